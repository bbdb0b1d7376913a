from dataclasses import replace

import pytest

from hingework.calc.assessment import fragility
from hingework.calc.frames import natural_modes
from hingework.calc.motions import Suite
from hingework.calc.steel import DesignOptions, ProgrammeOptions
from hingework.calc.steel.optimal import VerificationOptions, optimise_frame, verify_frame
from hingework.calc.steel.optimal.feedback import Tested as Verified
from hingework.calc.steel.optimal.feedback import learnt
from support.frames import paper_frame
from support.optimal import BEAMS, CODE, COLUMNS, SHORT_RECORDS, criteria, passes, rules_for

RULES = rules_for(paper_frame(), COLUMNS, BEAMS, objective="mass")
SUITE, TWO = Suite(SHORT_RECORDS[:2]), VerificationOptions(least_records=2)


def designed(asked, options=TWO):
    return optimise_frame(paper_frame(), asked, RULES, suite=SUITE, verification=options)


@pytest.fixture(scope="module")
def failed():
    return designed(criteria(10, CODE), replace(TWO, drift_limit=0.01, rounds=1)).rounds[0]


def test_a_storey_that_fails_is_stiffened_and_the_records_scaled_again_until_the_frame_stands():
    options, asked = replace(TWO, drift_limit=0.025), criteria(10, CODE)
    design = designed(asked, options)
    first = design.rounds[0]
    assert not first.stands and design.demand.steel_mass > first.mass and passes(design.frame, asked)
    assert verify_frame(design.frame, SUITE, options, checks=CODE).drifts.max() <= 0.025 and not design.verdict.failed
    assert "Drift or rotation in verification" in design.governs
    # The redesign buys little more than it needs.
    assert design.verification.drifts.max() > 0.9 * 0.025
    assert design.demand.steel_mass == pytest.approx(min(each.mass for each in design.rounds if each.stands))
    for each in design.rounds:
        period = natural_modes(each.trial.actions.frame).periods[0]
        assert each.verification.suite.period_range == pytest.approx((0.2 * period, 2 * period))


@pytest.mark.parametrize("margin", [0.05, -0.5])
def test_a_frame_that_failed_is_never_forecast_to_pass_however_hopeful_the_margin(failed, margin):
    tested = failed.verification
    again = replace(failed.trial, feedback=learnt([Verified(failed.trial, tested)], tested, margin))
    assert (again.ratios["forecast"].ratio[:, 0] > 0.999 * tested.drifts / 0.01).all() and not again.passes


def test_members_whose_hinges_are_spent_are_strengthened():
    design = designed(criteria(3, CODE, design=DesignOptions(ProgrammeOptions(cyclic_factor=0.6))))
    assert design.rounds[0].verification.energy_ratios.max() > 1 >= design.verification.energy_ratios.max()
    assert "Least strength from verification" in design.governs and not design.verdict.failed


def test_the_rounds_are_bounded_and_a_frame_that_never_stands_is_no_design():
    design = designed(criteria(10, CODE), replace(TWO, drift_limit=0.004, rounds=2))
    assert len(design.rounds) == 2 and design.frame is None
    assert str(design.verdict).startswith("FAIL: no design") and design.verdict.governing["history_drift"].fails


def test_a_limit_that_is_far_out_of_reach_ends_the_rounds_early():
    design = designed(criteria(10, CODE), replace(TWO, drift_limit=0.001))
    assert len(design.rounds) == 2 and design.frame is None and design.rounds[1].mass > 1.5 * design.rounds[0].mass


@pytest.mark.parametrize("guess", [5, 70])
def test_the_design_is_for_the_demand_at_its_own_period_whatever_was_guessed(guess):
    asked = criteria(guess, demand_at=lambda period: criteria(40 * period))
    design = optimise_frame(paper_frame(), asked, RULES)
    own = criteria(40 * natural_modes(design.frame).periods[0])
    assert design.criteria.velocity_index == pytest.approx(own.velocity_index) and passes(design.frame, own)
    assert design.demand.steel_mass < 1.15 * optimise_frame(paper_frame(), own, RULES).demand.steel_mass


def test_a_demand_that_is_higher_for_the_frame_although_its_index_fell_is_met():
    """Each record has its own factor, so the spectrum of energy can rise where the index does not."""
    usual = criteria(30)
    own = replace(usual, velocity_index=29, spectrum=_Raised(usual.spectrum))
    design = optimise_frame(paper_frame(), replace(criteria(30), demand_at=lambda _: own), RULES, rough=True)
    assert passes(design.frame, own) and not passes(optimise_frame(paper_frame(), usual, RULES).frame, own)


class _Raised:
    notes = ()

    def __init__(self, spectrum):
        self.ordinates = lambda periods, index: spectrum.ordinates(periods, 2 * index)


def test_a_frame_that_survives_the_rare_earthquake_with_too_little_margin_is_redesigned(monkeypatch):
    """So small a probability leaves only the margin to bind."""
    monkeypatch.setitem(fragility.INTENDED_PROBABILITIES, "II", 0.005)
    design = designed(criteria(3, CODE))
    first = next(r for r in design.rounds if not any(check.fails for check in r.verification.rare_checks))
    assert [check.name for check in first.verification.verdict.failed] == ["sure_collapse_margin"]
    assert first.verification.failing.any() and design.demand.steel_mass > first.mass
    assert design.verdict.governing["sure_collapse_margin"].ratio <= 1
    assert design.verification.collapse.probability < 0.005
