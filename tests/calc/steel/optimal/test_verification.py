from dataclasses import replace

import numpy as np
import pytest

from hingework.calc.codes import Eurocode8, SeismicBasis, Tbdy2018
from hingework.calc.errors import InputError
from hingework.calc.frames import HistoryOptions, natural_modes, time_history
from hingework.calc.frames.loads import column_axial_loads
from hingework.calc.motions import Suite
from hingework.calc.oscillators import elastic_spectrum
from hingework.calc.records import Record
from hingework.calc.steel import CheckOptions, axial_capacity
from hingework.calc.steel.optimal import VerificationOptions, verify_frame
from support.findings import assert_working
from support.frames import paper_frame, shape
from support.optimal import CODE, SHORT_RECORDS, SITE, THREE, code_with

PERIOD = natural_modes(paper_frame()).periods[0]


def at_site(records=SHORT_RECORDS[:3], options=THREE, checks=CODE, **more):
    return verify_frame(paper_frame(), Suite(tuple(records), **more), options, checks=checks)


@pytest.fixture(scope="module")
def tested():
    return at_site(SHORT_RECORDS, VerificationOptions())


def failed(verification):
    return {check.name for check in verification.verdict.failed}


def test_files_that_name_no_earthquake_leave_tbdys_limit_on_those_to_the_engineer():
    site = Tbdy2018(site_class="ZC", s_s=0.5, s_1=0.15)
    unchecked = at_site(checks=replace(CODE, basis=SeismicBasis(site))).verdict.unchecked
    assert [(check.name, check.needed) for check in unchecked] == [("earthquake_count", False)]


def test_the_demands_are_the_means_of_single_runs_with_deteriorating_hinges(tested):
    options = HistoryOptions(damping=0.025, expected_strength=1.1, hysteresis="imk", tail=5)
    records = [record.scaled(1.5 * scale) for record, scale in zip(SHORT_RECORDS, tested.suite.scales, strict=True)]
    runs = [time_history(tested.frame, record, options) for record in records]
    assert tested.drifts == pytest.approx(np.mean([run.demands.peak_drifts for run in runs], axis=0))
    beam = np.mean([run.demands.beam_energies[1] for run in runs], axis=0).max()
    assert tested.energy_ratios[1] == pytest.approx(beam / (0.4 * runs[0].beam_strengths[1].min())) and beam > 0
    assert tested.verdict.passes and not tested.verdict.eased
    for check in tested.checks:
        assert_working(check)


def test_the_frame_is_shaken_with_its_reduced_beams_and_doubler_plates():
    thin = paper_frame().with_storeys([replace(s, columns=(shape("W14X68"),) * 2) for s in paper_frame().storeys])
    built = verify_frame(thin, Suite(SHORT_RECORDS[:1], (0.1,)), checks=CODE).frame
    assert all(end.c > 0 for row in built.each("beam_ends") for end in row) and np.min(built.each("doubler")) > 0


def test_the_records_meet_asce_7_at_every_period_about_the_frames_own(tested):
    periods = np.geomspace(0.2, 2, 157) * PERIOD
    mean = np.mean([elastic_spectrum(record, periods).psa for record in tested.suite.runs], axis=0)
    ratios = mean / (1.5 * SITE.acceleration(periods))
    assert 0.9 <= ratios.min() < 0.93 and ratios.mean() >= 1


def test_each_limit_fails_alone_just_below_its_demand(tested):
    limits = tested.member_limits
    assert limits.panel_strain == pytest.approx(11 * 0.55 * 50 / (0.95 * 29000 / 2.6), rel=1e-3)
    drift, rotation, energy = tested.drifts.max(), tested.rotations.max(), tested.energy_ratios.max()
    for name, changes in {
        "hinge_rotation": {"plastic_rotation": 0.9999 * rotation},
        "hinge_energy": {"cumulative_rotation": 0.9999 * 0.4 * energy},
        "panel_strain": {"panel_strain": 0.9999 * tested.histories.mean.panel_strains.max()},
        "column_compression_peak": {"column_compressions": 0.9999 * tested.members.compressions},
    }.items():
        stricter = replace(tested, member_limits=replace(limits, **changes))
        assert failed(stricter) == {name} and not stricter.stands and "(1.0001 in" in str(stricter.verdict)
    assert failed(replace(tested, options=VerificationOptions(drift_limit=0.9999 * drift))) == {"history_drift"}


def test_a_column_is_held_to_the_capacities_of_its_section_under_its_load(tested):
    """Lignos et al. (2019) for a W14X90: h/tw = 25.9, ry = 3.70 in, A = 26.5 in²."""
    load = column_axial_loads(paper_frame())[0, 0] / (1.1 * 344.7e6 * 26.5 * 0.0254**2)
    capping = 294 * 25.9**-1.7 * (4.267 / (3.70 * 0.0254)) ** -0.7 * (1 - load) ** 1.6
    first = {check.name: check for check in tested.checks if check.place.storey == 0}
    assert first["column_rotation"].capacity == pytest.approx(capping, rel=0.06)
    assert first["column_compression_peak"].capacity == pytest.approx(axial_capacity(shape("W14X90"), length=4.267))


def test_column_hinges_above_the_base_fail_the_frame_beyond_their_capacity(tested):
    def bent(run):
        rotations = run.reached.column_rotations.copy()
        rotations[1, 0, 1] = 1.01 * tested.members.column_capacities[1, 0]
        return replace(run, reached=replace(run.reached, column_rotations=rotations))

    histories = replace(tested.histories, runs=tuple(map(bent, tested.histories.runs)))
    spoilt = replace(tested, histories=histories, member_limits=replace(tested.member_limits, plastic_rotation=0.3))
    assert failed(spoilt) == {"column_rotation"} and spoilt.failing.tolist() == [False, True, False]


@pytest.mark.parametrize("status", ["collapse", "no convergence"])
def test_one_run_that_ends_early_fails_the_verification_and_leaves_no_demand_passing(tested, status):
    first, *others = tested.histories.runs
    spoilt = replace(tested, histories=replace(tested.histories, runs=(replace(first, status=status), *others)))
    assert failed(spoilt) == {"early_ends"} and not spoilt.stands and spoilt.failing.sum() == 1
    assert {"history_drift", "hinge_rotation", "hinge_energy"} <= {check.name for check in spoilt.verdict.unchecked}


@pytest.mark.parametrize("last", [(), SHORT_RECORDS[:1]], ids=["few", "repeated"])
def test_too_few_different_records_never_pass(last):
    assert "record_count" in failed(at_site(SHORT_RECORDS[:2] + last))


def test_typed_scales_are_the_design_level_and_a_suite_at_77_percent_fails_unless_that_is_allowed():
    fitted = at_site().suite
    weak = tuple(fitted.scales * 0.77 / fitted.fit.mean_ratios.min())
    refused, allowed = (at_site(options=replace(THREE, least_suite_level=n), scales=weak) for n in (None, 0.75))
    assert refused.stands and "suite_level" in failed(refused)
    assert refused.suite.runs[0].acceleration == pytest.approx(1.5 * weak[0] * SHORT_RECORDS[0].acceleration)
    assert allowed.verdict.passes and allowed.verdict.eased == ["verify_records", "least_suite_level"]


def test_a_suite_that_fits_overall_but_is_weak_at_long_periods_fails():
    quick = [Record(record.acceleration, record.time_step / 6) for record in SHORT_RECORDS[:3]]
    assert "suite_level" in failed(at_site(quick, scaling="fit"))


def test_without_a_code_a_frame_that_stands_is_incomplete():
    verification = at_site(checks=CheckOptions(), scales=(0.1,) * 3)
    assert verification.stands and verification.verdict.status == "INCOMPLETE"
    assert verification.verdict.next_step == "Give code."


def test_eurocode_8_takes_its_own_rule_but_still_eleven_records():
    site = Eurocode8(site_class="B", reference_pga=0.2, spectrum_type=1)
    verification = at_site(
        options=VerificationOptions(), checks=CheckOptions(basis=SeismicBasis(site, reduction_factor=4))
    )
    assert failed(verification) == {"record_count"} and "suite_pga" in verification.verdict.governing


@pytest.mark.parametrize(
    ("eased", "option"),
    [
        ({"least_records": 3}, "verify_records"),
        ({"scale": 1}, "verify_scale"),
        ({"least_suite_level": 0}, "least_suite_level"),
        ({"drift_limit": 0.05}, "verify_drift_limit"),
        ({"history": replace(THREE.history, damping=0.05)}, "verify_damping"),
        ({"history": replace(THREE.history, expected_strength=1.3)}, "expected_strength"),
        ({"history": replace(THREE.history, collapse_drift=0.2)}, "collapse_drift"),
        ({"history": replace(THREE.history, axial_interaction=False)}, "axial_interaction"),
    ],
)
def test_an_eased_verification_says_so(tested, eased, option):
    assert replace(tested, options=VerificationOptions(**eased)).verdict.eased == [option]
    assert not replace(tested, options=VerificationOptions(scale=2, drift_limit=0.03)).verdict.eased


def test_an_important_building_has_half_the_drift_limit():
    assert at_site(checks=code_with(risk_category="IV")).response.limits.drift == 0.02


def test_hinges_that_cannot_fail_are_refused():
    with pytest.raises(InputError, match="needs hinges that can fail"):
        VerificationOptions(history=HistoryOptions(hysteresis="bilinear"))


def test_no_verdict_on_european_shapes_passes_before_the_steel_is_given():
    frame = paper_frame()
    frame = frame.with_storeys([replace(s, columns=(shape("HEM500"),) * len(s.columns)) for s in frame.storeys])
    for stress in (None, 355e6):
        verdict = verify_frame(frame.with_options(yield_stress=stress), Suite(SHORT_RECORDS[:1], (0.1,))).verdict
        assert ("steel_grade" in {check.missing for check in verdict.unchecked if check.needed}) == (stress is None)
