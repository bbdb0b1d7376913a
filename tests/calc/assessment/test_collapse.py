"""The incremental dynamic analysis against plain time histories, and the study's findings."""

import logging
import math
from dataclasses import replace
from functools import cache
from statistics import NormalDist

import numpy as np
import pytest

from hingework.calc import Severity, Status
from hingework.calc.assessment import CollapseStudy, incremental
from hingework.calc.assessment.easings import USUAL_HISTORY
from hingework.calc.codes import Asce722, Eurocode8, SeismicBasis
from hingework.calc.frames import (
    BeamEnd,
    Frame,
    ModelOptions,
    Survival,
    rectangle,
    regular_storey,
    survival,
    time_history,
)
from hingework.calc.motions import Suite
from hingework.calc.oscillators import elastic_spectrum
from hingework.calc.records import read_record
from support.data import data_path
from support.findings import assert_working, keys
from support.frames import office_frame
from support.optimal import SHORT_RECORDS, SITE

BARE = office_frame(2, 1, "W14X132", "W24X76", mass=120e3)
FRAME = BARE.with_storeys([replace(storey, beam_ends=BeamEnd()) for storey in BARE.storeys])
RUNG = 2 ** (1 / 24)


def study(frame=FRAME, records=SHORT_RECORDS, site=SITE, risk=None, **more):
    return CollapseStudy(frame=frame, suite=Suite(tuple(records)), basis=SeismicBasis(site, risk_category=risk), **more)


usual = cache(study)


def test_each_record_stands_at_its_collapse_intensity_and_falls_on_the_next_rung():
    found = usual()
    at_unit = [elastic_spectrum(record, [found.period]).psa[0] for record in found.records.records]
    assert np.exp(np.log(at_unit).mean()) == pytest.approx(1)
    for intensity, status, place in found.analysis.endings:
        record = found.records.records[place]
        assert time_history(FRAME, record.scaled(intensity), USUAL_HISTORY).finished
        assert time_history(FRAME, record.scaled(intensity * RUNG), USUAL_HISTORY).status == status == "collapse"
    ranked = sorted(ending.intensity for ending in found.analysis.endings)
    assert (found.median.intensity, found.weakest[-1].intensity) == (ranked[5], ranked[2])


def test_the_longer_steps_of_a_collapse_run_keep_its_drift_within_a_percent():
    standing = study(office_frame(6, 1, "W14X257", "W27X94", mass=60e3)).standing
    quick, record = standing.for_drift(), SHORT_RECORDS[0]
    assert quick.substeps(record.time_step) < standing.substeps(record.time_step)
    fine = time_history(standing.frame, record.scaled(3), replace(standing.options, substeps=40)).demands
    assert fine.peak_rotation > 0.01
    assert survival(quick, record, 3).peak_drift == pytest.approx(fine.peak_drift, rel=0.01)


def test_the_verdicts_own_runs_are_fewer_and_give_the_same_answer():
    quick, whole = study(), usual()
    assert quick.sure_check == whole.sure_check
    assert whole.analysis.endings
    assert len(quick.analysis._runs) < 0.8 * len(whole.analysis._runs)


@pytest.mark.parametrize(("risk", "intended"), [("I", 0.1), ("II", 0.1), ("III", 0.05), ("IV", 0.025)])
def test_the_margins_and_the_probability(risk, intended):
    found = study(records=SHORT_RECORDS[:3], risk=risk)
    assert found.rare_intensity == pytest.approx(1.5 * 9.80665)
    assert found.shape_factor == 1
    assert found.adjusted_margin == found.margin == found.median.intensity / found.rare_intensity
    assert found.probability == pytest.approx(NormalDist(math.log(found.margin), 0.525).cdf(0))
    assert NormalDist(math.log(found.checks[0].capacity), 0.525).cdf(0) == pytest.approx(intended)


def test_a_median_that_is_only_just_enough_does_not_pass_on_eleven_records():
    found = usual()
    close = study(rare_scale=1.5 * found.margin / found.required_margin / 1.001)
    assert close.probability < 0.1
    assert [check.name for check in close.verdict.failed] == ["sure_collapse_margin"]
    assert study(site=Asce722(s_ms=0.5, s_m1=0.2, long_period=8)).verdict.passes


def test_real_records_earn_the_shape_factor_unless_they_were_picked():
    records = [read_record(path) for path in sorted(data_path("records/far-field").glob("*.AT2"))[::9]]
    found = study(records=records)
    assert found.shape_factor == pytest.approx(math.exp(0.14 * (min(found.ductility, 8) - 1) ** 0.42 * 0.9), rel=0.01)
    assert found.adjusted_margin > 1.1 * found.margin
    for check in found.checks:
        assert_working(check)
    assert study(records=records, picked_for_shape=True).shape_factor == 1


def test_the_ductility_of_one_storey_is_its_ultimate_over_its_yield_displacement():
    found = study(office_frame(1, 1, "W14X132", "W24X76"))
    stiffness = 265e3 * (2 * math.pi / found.first_period) ** 2
    assert found.ductility == pytest.approx(
        found.capacity.ultimate_displacement * stiffness / found.capacity.peak_shear
    )


def test_a_run_that_does_not_converge_is_told_apart_and_is_no_survival(monkeypatch):
    def stalls(standing, record, scale):
        return Survival("no convergence" if 20 < scale < 30 else "finished", 0.01)

    monkeypatch.setattr(incremental, "survival", stalls)
    found = study()
    assert found.median.status == "no convergence"
    assert 20 / RUNG < found.median.intensity <= 20
    assert "unconverged" in keys(found.notes)
    assert found.verdict.status is Status.FAIL


def test_a_frame_that_cannot_stand_has_no_margin():
    found = study(office_frame(2, 1, "W14X22", "W24X76", dead=400e3), SHORT_RECORDS[:2])
    assert (found.margin, found.probability, found.verdict.status) == (0, 1, Status.FAIL)
    assert "fallen" in keys(found.notes)


def test_a_frame_that_outlasts_the_search_has_at_least_that_margin():
    found = study(records=SHORT_RECORDS[:1], site=Asce722(s_ms=0.02, s_m1=0.01, long_period=8))
    assert 32 / 1.26 < found.margin <= 32
    assert "no_collapse" in keys(found.notes)


def test_without_a_site_there_is_an_intensity_but_no_pass():
    found = study(site=None)
    assert found.median.intensity == pytest.approx(usual().median.intensity, rel=0.03)
    assert found.probability is None
    assert found.verdict.status is Status.INCOMPLETE


def test_under_another_code_the_rare_earthquake_is_half_as_much_again_unless_it_is_given():
    site = Eurocode8(reference_pga=0.3, site_class="C", spectrum_type=1)
    plateau, even = 2.5 * 1.15 * 0.3 * 9.80665, FRAME.with_options(torsion_factor=1)
    assert study(even, site=site).rare_intensity == pytest.approx(1.5 * plateau)
    assert study(even, site=site, rare_scale=2).rare_intensity == pytest.approx(2 * plateau)


def test_each_easing_is_named():
    history = replace(USUAL_HISTORY, damping=0.05, hysteresis="bilinear", p_delta=False, collapse_drift=0.2)
    found = study(records=SHORT_RECORDS[:1], history=history, rare_scale=1)
    assert set(found.verdict.eased) == {"damping", "hysteresis", "p_delta", "collapse_drift", "verify_scale"}
    assert not usual().verdict.eased


def test_concrete_is_cracked_and_has_its_own_period_and_no_expected_strength():
    strengths = {"column_moment": 400e3, "beam_moment": 250e3}
    storey = regular_storey(
        height=3,
        bays=2,
        column=rectangle(width=0.5, depth=0.5),
        beam=rectangle(width=0.3, depth=0.6),
        dead=40e3,
        **strengths,
    )
    found = study(Frame((storey,) * 3, (6.0, 6.0), ModelOptions(elastic_modulus=30e9)), SHORT_RECORDS[:2])
    assert found.period == pytest.approx(1.4 * 0.0466 * 9**0.9)
    assert found.standing.options.expected_strength == 1
    assert found.median.status == "collapse"
    assert {"cracked", "assumed_hinges"} <= keys(found.notes)
    assert not [note for note in found.notes if note.severity is Severity.EASED]


def test_progress_is_reported_and_an_interruption_leaves_the_other_records_unrun(monkeypatch, caplog):
    with caplog.at_level(logging.INFO, "hingework.progress"):
        assert study(records=SHORT_RECORDS[:2]).analysis.endings
    assert [record.args for record in caplog.records] == [(0, 2), (1, 2), (2, 2)]

    def interrupted(standing, record, scale):
        started.append(record)
        raise KeyboardInterrupt

    started = []
    monkeypatch.setenv("HINGEWORK_THREADS", "1")
    monkeypatch.setattr(incremental, "survival", interrupted)
    with pytest.raises(KeyboardInterrupt):
        study().analysis.weakest(1)
    assert len(started) == 1
