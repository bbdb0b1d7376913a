from dataclasses import replace

import numpy as np
import pytest

from hingework.calc.codes import Asce716, SeismicBasis, Tbdy2018
from hingework.calc.energy import DemandBrief
from hingework.calc.errors import InputError
from hingework.calc.steel import CheckOptions, DesignOptions, ProgrammeOptions, SteelBrief, steel_frame, steel_study
from hingework.calc.steel.optimal import SizingRules, family_sections, model, optimise_frame, search
from hingework.calc.steel.optimal.space import usual_families
from support.findings import assert_working
from support.frames import office_frame, paper_frame, shape
from support.optimal import (
    BEAMS,
    CODE,
    COLUMNS,
    code_with,
    criteria,
    exhaustive_mass,
    one_size_down,
    passes,
    rules_for,
    small_problem,
)

SPLIT = DesignOptions(ProgrammeOptions(column_layout="split"))
PAPER, LIGHTEST = criteria(52.325), SizingRules(objective="mass")


def names(frame, line=0):
    return [s.columns[line].name for s in frame.storeys], [s.beams[0].name for s in frame.storeys]


@pytest.fixture(scope="module")
def example():
    return optimise_frame(paper_frame(), PAPER, LIGHTEST)


@pytest.fixture(scope="module")
def office():
    """Four storeys in unequal bays, with split columns spliced every second storey and limited depths."""
    frame = replace(office_frame(4, 3, "W14X90", "W18X76", mass=200e3), bays=(9.0, 6.5, 8.0))
    rules = SizingRules(splice_storeys=2, beam_depth_limit=0.62, column_depth_limit=0.45, objective="mass")
    return optimise_frame(frame, criteria(20, CODE, design=SPLIT), rules)


def test_the_papers_example_is_at_least_15_percent_lighter_and_passes(example):
    assert example.demand.steel_mass <= 0.85 * 6118
    assert passes(example.frame, PAPER) and example.frame_checks.energy_verdict.passes


def test_the_example_ends_at_the_frame_of_an_independent_exhaustive_search(example):
    assert names(example.frame) == (["W14X132", "W14X68", "W14X38"], ["W21X44"] * 3)
    assert example.demand.steel_mass == pytest.approx(4267, abs=1)


def test_the_verdict_names_what_was_not_checked(example):
    unchecked = {check.name for check in example.verdict.unchecked}
    assert example.verdict.status == "INCOMPLETE"
    assert unchecked == {"seismic_strength", "drift", "beam_bracing", "time_history"}
    assert "local optimum" in example.optimality


def test_the_sizes_in_the_frame_play_no_part_and_the_search_repeats_exactly(example):
    heavy = [replace(s, columns=(shape("W14X426"),) * 2, beams=(shape("W36X150"),)) for s in paper_frame().storeys]
    again = optimise_frame(paper_frame().with_storeys(heavy), PAPER, LIGHTEST)
    assert again.frame == example.frame and again.rounds[0].steps == example.rounds[0].steps


@pytest.mark.parametrize(("seed", "sizes"), [(1, (1, 9, 8)), (3, (2, 4, 4)), (5, (3, 3, 2))])
def test_small_frames_are_within_2_percent_of_exhaustive_search(seed, sizes):
    frame, asked, columns, beams = small_problem(seed, *sizes)
    design = optimise_frame(frame, asked, rules_for(frame, columns, beams, objective="mass"))
    assert passes(design.frame, asked)
    assert exhaustive_mass(frame, asked, columns, beams, below=design.demand.steel_mass / 1.02) is None


@pytest.mark.parametrize(("seed", "least"), [(25, 3035), (45, 9795)])
def test_the_lightest_frame_is_found_across_a_gap_in_the_column_sizes(seed, least):
    """The masses are from `exhaustive_mass`."""
    frame, asked, columns, beams = small_problem(seed, 2, 10, 9)
    design = optimise_frame(frame, asked, rules_for(frame, columns, beams, objective="mass"))
    assert design.found and design.demand.steel_mass <= 1.02 * least


def two_storeys(rules, distribution=None):
    """A frame whose columns must cross the gap from W14X132 to W14X82, with the whole catalogue."""
    frame = steel_frame([3.6] * 2, [5] * 3, column="W14X90", beam="W21X50", dead=29e3, live=11e3, mass=130e3)
    basis = SeismicBasis(Asce716(site_class="C", s_s=1.275, s_1=0.4845, long_period=8))
    choices = {"checks": CheckOptions(basis=basis, beam_brace_spacing=1.5), "sizing": rules, "method": "optimal"}
    choices |= {"demand": DemandBrief(velocity_index=31.212), "design": DesignOptions(distribution=distribution)}
    design = steel_study(SteelBrief(frame=frame, **choices)).design
    assert design.verdict.passes and passes(design.frame, design.criteria)
    return design


def test_a_two_storey_frame_on_the_whole_catalogue_weighs_under_4130_kg():
    assert two_storeys(LIGHTEST).chosen.mass < 4130


def test_that_frame_is_found_under_the_papers_erratic_rule_with_its_first_column_free_or_locked():
    """An analysis of every lighter frame on a W14X82 leaves 4527 kg as the least."""
    locked = replace(LIGHTEST, columns=((shape("W14X82"),) * 4, (family_sections(["W14"]),) * 4))
    for rules in (LIGHTEST, locked):
        assert two_storeys(rules, "doubled_first_storey").chosen.mass < 1.02 * 4527


def test_deep_columns_are_found_though_the_search_first_settles_on_shallow_ones():
    """Searches from random starts all end at HEB800 and IPE450. HEM400 and IPE550 cost a ninth more."""
    frame = steel_frame([4.2, 4.0], [5.1] * 2, column="HEB300", beam="IPE400", dead=16.1e3, live=6.4e3, mass=53.6e3)
    basis = SeismicBasis(Tbdy2018(site_class="ZC", s_s=1.313, s_1=0.383), service_ratio=0.4)
    families = {f"{kind}_families": family_sections(usual_families(kind, "tbdy_2018")) for kind in ("column", "beam")}
    choices = {"checks": CheckOptions(basis=basis, beam_brace_spacing=1.5), "sizing": SizingRules(**families)}
    found = steel_study(SteelBrief(frame=frame.with_options(torsion_factor=1.0), method="optimal", **choices)).frame
    assert {section.name for section in found.member_sections} == {"HEB800", "IPE450"}


def test_no_member_of_a_larger_frame_can_go_down_one_size(office):
    lighter = [frame for frame in one_size_down(office) if all(s.beams[0].depth <= 0.62 for s in frame.storeys)]
    assert len(lighter) > len(office.space.groups) and passes(office.frame, office.criteria)
    assert not any(passes(frame, office.criteria) for frame in lighter)


def test_a_design_keeps_the_rules_of_building(office):
    storeys = office.frame.storeys
    assert storeys[0].columns == storeys[1].columns and storeys[2].columns == storeys[3].columns
    assert storeys[0].columns[0] == storeys[0].columns[3] != storeys[0].columns[1] == storeys[0].columns[2]
    assert (np.diff([[c.mass_per_length for c in s.columns] for s in storeys], axis=0) <= 0).all()
    assert all(len(set(s.beams)) == 1 and s.beams[0].depth <= 0.62 and s.columns[1].depth <= 0.45 for s in storeys)


def test_what_governs_is_a_check_that_the_lighter_section_fails(example):
    assert example.governs[0] == "Column mechanism energy" and example.governs[3] == "Beam bending"
    first, *others = example.frame.storeys
    lighter = example.frame.with_storeys([replace(first, columns=(shape("W14X82"),) * 2), *others])
    assert PAPER.check(PAPER.demand(lighter)).verdict.governing["column_mechanism"].fails


def test_a_locked_column_fixes_its_whole_length_and_the_ones_below_are_no_lighter():
    free, beams = tuple(COLUMNS), ((tuple(BEAMS),),) * 3
    rules = SizingRules(columns=((free, free), (free, free), (shape("W14X159"),) * 2), beams=beams, objective="mass")
    design = optimise_frame(paper_frame(), criteria(5), rules)
    assert names(design.frame)[0] == ["W14X159"] * 3 and design.governs[:3] == ("The column above",) * 2 + ("Locked",)
    spliced = replace(rules, columns=((shape("W14X211"),) * 2, (free, free), (free, free)), splice_storeys=2)
    assert names(optimise_frame(paper_frame(), criteria(5), spliced).frame)[0][:2] == ["W14X211"] * 2


def test_beams_of_unequal_spans_can_be_sized_apart():
    frame = replace(office_frame(1, 3, "W14X90", "W18X76", dead=45e3, mass=None), bays=(10.0, 5.0, 10.0))
    alike, apart = (
        optimise_frame(frame, criteria(5), replace(LIGHTEST, beam_layout=name)) for name in ("uniform", "by_span")
    )
    long, short, other = apart.frame.storeys[0].beams
    assert long == other and short.mass_per_length < long.mass_per_length
    assert apart.demand.steel_mass < alike.demand.steel_mass and passes(apart.frame, criteria(5))


def test_no_column_is_deeper_than_the_one_below():
    frame = office_frame(3, 2, "W14X90", "W18X76", mass=150e3)
    rules = SizingRules(columns=((family_sections(["W14"]),) * 3, *((family_sections(["W14", "W24"]),) * 3,) * 2))
    assert {name[:3] for name in names(optimise_frame(frame, criteria(20, CODE), rules).frame)[0]} == {"W14"}


@pytest.mark.parametrize(
    ("asked", "rules", "limit"),
    [
        (criteria(3000), rules_for(paper_frame(), COLUMNS, BEAMS), "column mechanism energy"),
        (criteria(5), SizingRules(beam_depth_limit=0.21), "beam"),
        (criteria(5, code_with(drift_limit=0.001)), rules_for(paper_frame(), COLUMNS, BEAMS), "storey drift"),
        (criteria(5), rules_for(paper_frame(), [shape("W14X90")], BEAMS), "column flange slenderness (1.39"),
        (criteria(5), rules_for(paper_frame(), [shape("W8X10")], BEAMS[:1]), "far over"),
    ],
)
def test_if_nothing_passes_the_limit_is_named_and_there_is_no_design(asked, rules, limit):
    design = optimise_frame(paper_frame(), asked, rules)
    assert design.frame is None and str(design.verdict).startswith("FAIL: no design")
    assert limit in str(design.verdict)
    assert "does not prove" in design.optimality


def test_locks_that_leave_no_column_between_them_give_no_design():
    light, heavy = (shape("W14X132"),) * 2, (shape("W14X211"),) * 2
    design = optimise_frame(
        paper_frame(),
        criteria(5),
        replace(rules_for(paper_frame(), COLUMNS, BEAMS[3:8]), columns=(light, (COLUMNS,) * 2, heavy)),
    )
    assert design.frame is None and [check.name for check in design.verdict.failed] == ["splice"]
    assert_working(design.verdict.failed[0])


def test_a_model_that_sees_nothing_fail_cannot_make_a_frame_pass(monkeypatch):
    monkeypatch.setattr(model.Model, "anneal", lambda self, _: np.zeros((1, len(self.offers)), dtype=int))
    assert optimise_frame(paper_frame(), PAPER).verdict.status == "FAIL"


def test_a_search_whose_proposals_all_just_fail_sizes_a_frame_with_room(monkeypatch):
    """A 20-storey frame with most of its beams at their limit does this by itself."""
    monkeypatch.setattr(search.Search, "_approach", lambda _, base: base)
    monkeypatch.setattr(search.Search, "_explore", lambda *_: [])
    asked = criteria(1, CODE)
    design = optimise_frame(office_frame(2, 3, "W14X90", "W18X76"), asked, rough=True)
    assert design.found and passes(design.frame, asked) and len(design.rounds[0].steps) > 1
    assert design.frame.storeys[0].columns[0].mass_per_length < shape("W14X426").mass_per_length


def test_a_rough_search_stops_at_a_frame_that_passes_and_says_so():
    design = optimise_frame(paper_frame(), PAPER, LIGHTEST, rough=True)
    assert passes(design.frame, PAPER) and "first sizing" in design.optimality and not design.alternatives
    assert "one size down" not in {step.stage for step in design.rounds[0].steps}


def test_rules_that_allow_nothing_are_refused():
    with pytest.raises(InputError, match="beams of storey 1 is within beam_depth_limit"):
        optimise_frame(paper_frame(), PAPER, SizingRules(beam_depth_limit=0.1))
    mixed = tuple((family_sections([family]),) * 2 for family in ("W14", "W24", "W24"))
    with pytest.raises(InputError, match="runs through storeys 1–2, but no section is allowed in all of it"):
        optimise_frame(paper_frame(), PAPER, SizingRules(columns=mixed, splice_storeys=2))


def test_members_stay_in_the_families_of_the_frames_sections():
    frame = optimise_frame(office_frame(1, 1, "HEB300", "IPE400", mass=None), criteria(5)).demand.frame
    assert [section.family for section in frame.sections] == ["HEB", "IPE"]
