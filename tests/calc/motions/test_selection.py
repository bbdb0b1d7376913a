from collections import Counter
from itertools import combinations

import numpy as np
import pytest

from hingework.calc import Status, Verdict
from hingework.calc.assessment import VerificationOptions
from hingework.calc.errors import AnalysisError, InputError
from hingework.calc.motions import Suite
from hingework.calc.motions.selection import SelectionBrief, select_suite
from hingework.calc.oscillators import elastic_spectrum
from hingework.calc.records import earthquake_of
from support.findings import keys
from support.motions import ASCE, EC8, TBDY, made_up_pairs

PAIRS = made_up_pairs(30, earthquakes=4)
RANGE = {"period_from": 0.3, "period_to": 1.5}


def select(site, records=PAIRS, **brief):
    return select_suite(Suite(records, **RANGE), site, SelectionBrief(**brief))


@pytest.mark.parametrize(("site", "size", "level"), [(ASCE, 11, 1.5), (TBDY, 11, 1), (EC8, 11, 1)])
def test_what_is_chosen_is_whole_pairs_that_pass_the_codes_checks(site, size, level):
    chosen = select(site)
    places, scales = np.array(chosen.places), chosen.scaled.scales
    assert places.size == 2 * size and (places[1::2] == places[::2] + 1).all() and not (places[::2] % 2).any()
    assert (scales[::2] == scales[1::2]).all() and chosen.design_scales == pytest.approx(scales / level)
    again = Suite(tuple(PAIRS[n] for n in places), tuple(scales), **RANGE).scaled_to(site, target_factor=level)
    assert Verdict(again.checks).passes and chosen.verdict.passes


def test_the_limits_on_scale_and_on_one_earthquake_hold():
    free = select(EC8, suite_size=4).scaled.scales
    low, high = 1.1 * free.min(), 0.9 * free.max()
    suite = select(EC8, suite_size=4, least_scale=low, greatest_scale=high, records_per_earthquake=1).scaled
    assert low <= suite.scales.min() and suite.scales.max() <= high
    assert set(Counter(map(earthquake_of, suite.records)).values()) == {2}
    with pytest.raises(InputError, match="only 12 different ones, with at most 3"):
        select(TBDY, suite_size=13, records_per_earthquake=5)


def test_the_choice_is_among_the_best_of_all_suites():
    records = PAIRS[:20:2]

    def misfit(suite):
        return np.sqrt(np.mean(np.log(Suite(suite, **RANGE).scaled_to(EC8).fit.mean_ratios) ** 2))

    every = sorted(map(misfit, combinations(records, 3)))
    assert select(EC8, records, suite_size=3, greatest_scale=20).spectrum_misfit <= every[5] * 1.001


def test_matching_energy_follows_the_ratio_asked_for():
    def ratio(**brief):
        suite = select(EC8, suite_size=4, **brief).scaled
        energy = np.mean([elastic_spectrum(record, suite.periods).input_energy for record in suite.records], axis=0)
        return np.mean(np.sqrt(2 * energy) / (suite.target() * suite.periods / (2 * np.pi)))

    assert ratio(energy_ratio=1.0) < ratio() < ratio(energy_ratio=2.5)
    assert select(EC8, match_energy=True).energy_misfit < select(EC8).energy_misfit


def test_copies_are_left_out():
    chosen = select(EC8, (*PAIRS[:6], *(record.scaled(2) for record in PAIRS[:5])), suite_size=3)
    assert chosen.candidate_count == 3 and chosen.verdict.passes and "candidates_left_out" in keys(chosen.notes)


def test_a_suite_that_cannot_reach_its_target_is_no_answer():
    chosen = select(ASCE, greatest_scale=0.3)
    assert chosen.verdict.status is Status.FAIL
    with pytest.raises(AnalysisError, match=r"No suite was found.*Raise greatest_scale"):
        _ = chosen.scaled


def test_fewer_motions_than_the_code_asks_are_given_but_fail():
    chosen = select(ASCE, suite_size=5)
    assert len(chosen.scaled.records) == 10 and [check.name for check in chosen.verdict.failed] == ["record_count"]


def test_under_eurocode_8_fewer_candidates_are_all_taken_and_said_to_be_too_few_for_a_design():
    few, enough = select(EC8, PAIRS[:16], greatest_scale=20), select(EC8, PAIRS[:24], greatest_scale=20)
    assert (few.misfits.size, enough.misfits.size) == (8, VerificationOptions.least_records)
    assert "too_few_to_verify" in keys(few.notes) and "too_few_to_verify" not in keys(enough.notes)
