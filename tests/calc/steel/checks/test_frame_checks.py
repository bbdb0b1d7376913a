"""The checks of whole frames: joints, energy, outcomes and missing inputs."""

from dataclasses import replace

import numpy as np
import pytest

from hingework.calc.codes import Asce716, SeismicBasis
from hingework.calc.constants import FOOT, INCH, KIP, KSI
from hingework.calc.errors import InputError
from hingework.calc.frames import Frame, Section, regular_storey
from hingework.calc.steel import DesignOptions, ProgrammeOptions
from hingework.calc.steel.checks import CheckOptions, ReducedBeam, WeldedFlange, check_frame
from hingework.calc.steel.checks.results import check_kinds
from hingework.calc.steel.properties import Properties
from hingework.calc.steel.rules.aisc import aisc_360
from hingework.calc.steel.rules.aisc.rule_set import Aisc
from support.findings import assert_working, keys, words
from support.frames import office_frame, paper_frame, random_frame, shape

SITE = Asce716(site_class="C", s_s=1.5, s_1=0.6, long_period=8)
COMPLETE = CheckOptions(basis=SeismicBasis(SITE), beam_brace_spacing=2.5)
KINDS = {name: kind for name, kind in check_kinds(COMPLETE).items() if kind.group != "system"}
WUF_W = CheckOptions(connection=WeldedFlange())
GOOD = office_frame(9, 3, "W14X370", "W33X130")
ENERGIES = [1e5] * 9


def with_members(frame, column=None, beam=None, **changes):
    bays = len(frame.bays)
    changes |= ({"columns": (column,) * (bays + 1)} if column else {}) | ({"beams": (beam,) * bays} if beam else {})
    return frame.with_storeys([replace(storey, **changes) for storey in frame.storeys])


def worst(result, name):
    return result.verdict.governing[name].ratio


def unchecked(result):
    return {check.name: check.missing for check in result.verdict.unchecked}


def hinges(**more):
    return DesignOptions(ProgrammeOptions(**more))


def papers_final_frame():
    frame = paper_frame()
    return frame.with_storeys([replace(frame.storeys[0], columns=(shape("W14X132"),) * 2), *frame.storeys[1:]])


def test_the_papers_frame_fails_on_its_flanges_alone():
    result = check_frame(papers_final_frame(), COMPLETE)
    assert str(result.code_verdict) == (
        "FAIL: column flange slenderness (1.39 in storeys 2–3). Use sections with thicker or narrower flanges."
    )
    uncut = check_frame(papers_final_frame(), replace(COMPLETE, connection=WeldedFlange()))
    assert worst(uncut, "beam_flange") == pytest.approx(1.10, abs=0.005)


def test_the_column_mechanism_of_the_papers_frame_has_the_real_sections_over_their_amplifiers():
    """0.12·(4·1321.9/1.046 − 2·886.9/1.042) = 402 kJ, with the paper's φc."""
    result = check_frame(papers_final_frame(), WUF_W, [439e3, 0, 0], design=DesignOptions(compression_factor=0.85))
    assert result.verdict.governing["column_mechanism"].capacity == pytest.approx(402e3, abs=0.5e3)
    assert result.energy_verdict.status == "FAIL"
    assert result.verdict.governing["beam_mechanism"].capacity == pytest.approx(
        0.12 * (2 * 1321.9 / 1.046 + 2 * 920.8) * 1e3, rel=1e-3
    )


@pytest.mark.parametrize(
    ("offset", "ratios", "doubler"),
    [(0, (2.391380, 1.211419), 1.336929), (12, (2.189886, 1.127097), 1.515689)],
)
def test_osmg_strong_column_and_doubler(offset, ratios, doubler):
    """Values from osmg 0.2.7 for an exterior and an interior joint, given the clear span and no axial load.

    Its doubler, here the interior one, leaves the columns' shear out of the panel's demand.
    """
    loads = {"dead": KIP / FOOT, "live": 0.6 * KIP / FOOT}
    storey = regular_storey(height=150 * INCH, bays=2, column=shape("W14X176"), beam=shape("W24X76"), **loads)
    uncut = WeldedFlange(hinge_offset=offset * INCH, peak_strength_factor=1.15)
    result = check_frame(Frame((storey,) * 2, (360 * INCH,) * 2), CheckOptions(connection=uncut))
    joints, axial = result.joints, result.actions.column_forces.overstrength_compression
    unloaded = 2 * 320 * 50 * KIP * INCH
    assert unloaded / joints.beam_moment[0, :2] == pytest.approx(ratios, rel=1e-6)
    projected = unloaded * 75 / (75 - 23.9 / 2)
    assert joints.column_moment[0] == pytest.approx(projected * (1 - axial.mean(axis=0) / (50 * 51.8 * KIP)))
    excess = (joints.shear + joints.beam_moment / (150 * INCH) - joints.web_strength) / (0.6 * 50 * KSI * 15.2 * INCH)
    assert excess[0, 1] / INCH == pytest.approx(doubler, abs=1e-6)


def test_the_doubler_needed_is_just_enough():
    welded = replace(COMPLETE, connection=WeldedFlange())
    needed = check_frame(GOOD, welded).joints.doubler.max()
    assert worst(check_frame(GOOD, replace(welded, doubler_limit=needed)), "panel_zone") == pytest.approx(1)


def test_a_sound_frame_with_every_input_passes():
    result = check_frame(GOOD, COMPLETE, ENERGIES)
    assert str(result.verdict) == "PASS: every check is met."
    assert set(result.ratios) == set(KINDS) - {"seismic_strength", "wind_drift"} | {"weak_storey"}
    assert all(check.clause and check.edition and check.capacity for check in result.checks)


FAILURES = {
    "wind_drift": (GOOD, {"wind": (2e5,) * 9}),
    "column_compression": (with_members(GOOD, shape("W14X53")), {}),
    "column_bending": (with_members(GOOD, shape("W14X68")), {}),
    "column_interaction": (with_members(GOOD, shape("W14X132")), {}),
    "column_shear": (with_members(GOOD, shape("W8X31")), {}),
    "beam_bending": (with_members(GOOD, beam=shape("W24X55")), {}),
    "beam_shear": (with_members(GOOD, live=400e3), {}),
    "live_deflection": (with_members(GOOD, live=500e3), {}),
    "total_deflection": (with_members(GOOD, dead=900e3), {}),
    "column_flange": (with_members(GOOD, shape("W14X120")), {}),
    "column_web": (with_members(GOOD, shape("W40X167")), {}),
    "column_overstrength": (with_members(GOOD, shape("W14X99")), {}),
    "beam_flange": (with_members(GOOD, beam=shape("W33X118")), {"connection": WeldedFlange()}),
    "beam_web": (GOOD, {"expected_yield_ratio": 1.5}),
    "beam_bracing": (GOOD, {"beam_brace_spacing": 3.1}),
    "beam_hinge_shear": (replace(GOOD, bays=(2.5,) * 3), {}),
    "beam_steel": (GOOD.with_options(yield_stress=65 * KSI), {}),
    "beam_depth": (with_members(GOOD, beam=shape("W40X149")), {}),
    "beam_weight": (with_members(GOOD, beam=shape("W36X330")), {}),
    "beam_flange_thickness": (with_members(GOOD, beam=shape("W24X250")), {}),
    "beam_span": (replace(GOOD, bays=(6.0,) * 3), {}),
    "column_depth": (with_members(GOOD, shape("W40X397")), {}),
    "face_moment": (GOOD, {"connection": ReducedBeam(rbs_c=0.1)}),
    "cut_bending": (with_members(GOOD, beam=shape("W27X94")), {"connection": ReducedBeam(rbs_c=0.25)}),
    "strong_column": (with_members(GOOD, shape("W14X211")), {}),
    "panel_zone": (GOOD, {"doubler_limit": 0, "connection": WeldedFlange()}),
    "panel_thickness": (with_members(GOOD, shape("W14X68")), {"doubler_limit": 0}),
    "drift": (GOOD, {"basis": SeismicBasis(SITE, drift_limit=0.013)}),
    "stability": (with_members(GOOD, leaning_load=8e6), {}),
    "second_order": (with_members(GOOD, leaning_load=2e7), {}),
    "column_mechanism": (GOOD, {}, hinges(plastic_rotation=0.0015)),
    "beam_mechanism": (GOOD, {}, hinges(plastic_rotation=0.0005)),
}


@pytest.mark.parametrize("name", [name for name in KINDS if name != "seismic_strength"])
def test_every_check_can_fail_and_shows_its_working(name):
    frame, options, *design = FAILURES[name]
    result = check_frame(frame, replace(COMPLETE, **options), ENERGIES, design=next(iter(design), None))
    assert result.verdict.governing[name].fails and result.verdict.governing[name].remedy.startswith("Use ")
    assert result.verdict.status == "FAIL"
    for check in (*result.verdict.governing.values(), *(check for check in result.checks if check.name == name)):
        assert_working(check)
        assert check.capacity == 1 or pytest.approx(check.capacity) in [term.value for term in check.working]


@pytest.mark.parametrize("seed", range(3))
def test_every_member_of_an_irregular_frame_shows_its_working(seed):
    frame = with_members(random_frame(np.random.default_rng(seed)), live=12e3).with_options(yield_stress=50 * KSI)
    options = replace(
        COMPLETE,
        connection=(ReducedBeam(), WeldedFlange(hinge_offset=0.3))[seed % 2],
        beam_brace_spacing=(1.5, 4, 20)[seed],
    )
    for check in check_frame(frame, options, [1e5] * len(frame.storeys)).checks:
        assert_working(check)


def test_a_check_that_lacks_its_input_is_not_checked():
    result = check_frame(GOOD)
    assert result.verdict.status == "INCOMPLETE"
    assert unchecked(result) == {
        "seismic_strength": "code",
        "beam_bracing": "beam_brace_spacing",
        "drift": "code",
        "column_mechanism": "code, records or velocity_index",
        "beam_mechanism": "code, records or velocity_index",
    }


def test_without_a_code_the_columns_take_what_the_beams_can_deliver():
    beam, column = shape("W18X76"), shape("W14X90")
    shear = 2 * 1.4 * 1.1 * 50 * KSI * beam.plastic_modulus / (7.315 - column.depth)
    axial = check_frame(paper_frame(), WUF_W).actions.column_forces.overstrength_axial[:, 0]
    assert (axial[:, 0] - axial[:, 1]) / 2 == pytest.approx([3 * shear, 2 * shear, shear])


def test_only_a_lightly_loaded_top_column_may_be_weaker_than_its_beam():
    weak = with_members(paper_frame(), shape("W14X38"), shape("W24X76"))
    assert (check_frame(weak).ratios["strong_column"].ratio[:, 0] > 1).tolist() == [True, True, False]
    assert check_frame(with_members(weak, dead=160e3)).ratios["strong_column"].ratio[2, 0] > 1


def bare(name):
    s = shape(name)
    return Section("Own " + name, s.area, s.inertia, plastic_modulus=s.plastic_modulus, weak_radius=s.weak_radius)


def test_a_section_without_its_plates_never_passes_but_can_fail():
    frame = GOOD.with_options(elastic_modulus=2e11)
    result = check_frame(with_members(frame, beam=bare("W33X130")), COMPLETE, ENERGIES)
    assert result.verdict.status == "INCOMPLETE" and "web_thickness of Own W33X130" in str(result.verdict)
    unknown = {"beam_bending", "beam_shear", "beam_flange", "beam_web", "beam_hinge_shear", "strong_column"}
    unknown |= {"beam_depth", "beam_flange_thickness", "beam_span", "face_moment", "cut_bending"}
    assert set(unchecked(result)) == unknown | {"panel_zone", "panel_thickness"}
    assert result.verdict.governing["beam_bending"].capacity is None
    weak = check_frame(with_members(frame, beam=bare("W24X55")), COMPLETE)
    assert weak.verdict.governing["beam_bending"].outcome == "fail"


def test_a_noncompact_web_is_not_checked_in_bending():
    result = check_frame(GOOD.with_options(yield_stress=1.1e9), COMPLETE)
    assert "compact web" in unchecked(result)["beam_bending"]


def test_european_shapes_are_checked_with_the_strengths_of_a_mild_steel():
    result = check_frame(office_frame(2, 2, "HEM500", "IPE600").with_options(yield_stress=275e6), COMPLETE)
    assert (result.actions.steel.f_ye, ReducedBeam().peak_factor(result.actions.steel)) == (1.5 * 275e6, 1.2)
    assert result.code_verdict.status != "INCOMPLETE" and "Ry is taken as 1.5" in words(result.notes)


@pytest.mark.parametrize("spacing", [1.5, 3.0, 5.0, 20.0])
def test_beam_bending_against_a_sampled_moment_diagram(spacing):
    frame = with_members(paper_frame(), shape("W10X45"), shape("W21X50"))
    result = check_frame(frame, replace(COMPLETE, beam_brace_spacing=spacing))
    forces, span, worst = result.actions.beam_forces, 7.315, 0
    length = min(spacing, span)
    for load, left, right in zip(forces.load[2, 0], forces.left[2, 0], forces.right[2, 0], strict=True):
        inner = [(length, span - length, False)] if length < span / 2 else []
        for start, end, own_gradient in [(0, length, True), (span - length, span, True), *inner]:
            x = np.linspace(start, end, 401)
            m = np.abs(-left * (1 - x / span) + right * x / span + load * x * (span - x) / 2)
            c_b = 12.5 * m.max() / (2.5 * m.max() + 3 * m[100] + 4 * m[200] + 3 * m[300]) if own_gradient else 1
            strength = aisc_360.bending_strength(
                Properties.of(shape("W21X50")), length, c_b, f_y=50 * KSI, e=29e3 * KSI
            )
            worst = max(worst, m.max() / strength)
    assert result.ratios["beam_bending"].ratio[2, 0] == pytest.approx(worst, rel=1e-5)


@pytest.mark.parametrize("seed", range(6))
def test_a_mirrored_frame_has_mirrored_checks_and_candidates_agree_with_the_frames_own(seed):
    frame = with_members(random_frame(np.random.default_rng(seed), rigid_joints=seed % 2 == 1), live=12e3)
    flipped = [replace(storey, columns=storey.columns[::-1], beams=storey.beams[::-1]) for storey in frame.storeys]
    result, mirrored = (
        check_frame(f, COMPLETE) for f in (frame, replace(frame.with_storeys(flipped), bays=frame.bays[::-1]))
    )
    for name, check in result.ratios.items():
        np.testing.assert_allclose(check.ratio, mirrored.ratios[name].ratio[:, ::-1], rtol=1e-6, err_msg=name)
    # A designed cut depends on the floor's other beams, which differ among the candidates.
    cut = ReducedBeam(rbs_a=0.6, rbs_b=0.7, rbs_c=0.2)
    first, result = frame.storeys[0], check_frame(frame, replace(COMPLETE, connection=cut))
    tried = Aisc().column_ratios(Properties.candidates([shape("W14X22"), first.columns[0]]), result.actions)
    tried |= Aisc().beam_ratios(Properties.candidates([shape("W14X22"), first.beams[0]]), result.actions)
    for name, check in tried.items():
        assert check.ratio[1, 0, 0] == pytest.approx(result.ratios[name].ratio[0, 0]), name


def test_a_beam_too_deep_for_its_span_fails():
    """Seven depths of a W33X130 and the depth of a W14X370 are 249.6 in."""
    spans = [check_frame(replace(GOOD, bays=(span * INCH,) * 3)).verdict.governing["beam_span"] for span in (249, 250)]
    assert [check.fails for check in spans] == [True, False]


def test_softer_members_deflect_more_and_typed_strengths_are_not_used():
    result = check_frame(with_members(GOOD, beam_stiffness_factor=0.5, column_stiffness_factor=0.5, beam_moment=1e9))
    assert worst(result, "live_deflection") == pytest.approx(2 * worst(check_frame(GOOD), "live_deflection"), rel=0.1)
    assert "unused_strengths" in keys(result.notes)


def test_hinges_that_meet_are_an_error():
    with pytest.raises(InputError, match="hinge_offset"):
        check_frame(replace(GOOD, bays=(4.0,) * 3), CheckOptions(connection=ReducedBeam(hinge_offset=1.9)))
