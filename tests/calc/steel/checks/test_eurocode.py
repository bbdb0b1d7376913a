"""Eurocodes 3 and 8: the formulas against published values and another program, and whole frames by hand."""

from dataclasses import replace

import numpy as np
import pytest

from hingework.calc.codes import Eurocode8, SeismicBasis, Tsdc2007
from hingework.calc.constants import STEEL_YIELD_STRESS
from hingework.calc.findings import Status
from hingework.calc.frames import Section, linear_static
from hingework.calc.steel import steel_frame
from hingework.calc.steel.checks import CheckOptions, ReducedBeam, WeldedFlange, check_frame
from hingework.calc.steel.properties import Properties
from hingework.calc.steel.rules import rules_for
from hingework.calc.steel.rules.eurocode import en_1993, en_1998
from support.findings import assert_working, keys
from support.frames import shape

SITE = Eurocode8(site_class="B", reference_pga=0.25, spectrum_type=1)


def member(name, f_y=355):
    return en_1993.Member(Properties.of(shape(name)), f_y * 1e6, 210e9)


def frame_of(column="HEM450", beam="IPE450", storeys=3, **more):
    loads = {"dead": 20e3, "live": 10e3, "mass": 70e3} | more
    frame = steel_frame([3.5] * storeys, [7.0] * 2, column=column, beam=beam, **loads)
    return frame.with_options(yield_stress=355e6, elastic_modulus=210e9)


def checked(frame=None, q=4, **options):
    options = {"basis": SeismicBasis(SITE, reduction_factor=q), "beam_brace_spacing": 1.2} | options
    return check_frame(frame or frame_of(), CheckOptions(**options))


def failed(result):
    return {check.name for check in result.verdict.failed}


def test_the_column_of_the_jrc_workshop():
    """Eurocodes: design of steel buildings with worked examples (Brussels, 2014), Example 1."""
    _, z = en_1993.flexural_buckling(member("HEB340"), 4.335)
    assert z.resistance == pytest.approx(4186.2e3, rel=0.005)


@pytest.mark.parametrize(
    ("name", "f_y", "length", "expected"),
    [
        ("IPE500", 355, 4, (4049.8, 1925.9, 564.36, 0.81304, 601.47, 1227.2, 1104.4)),
        ("HEA240", 235, 8, (1254.5, 617.97, 141.09, 0.81304, 120.01, 341.58, 307.42)),
        ("HEB400", 355, 4, (6852.3, 5471.5, 1094.2, 0.83845, 796.67, 1434.3, 1290.8)),
        ("HEM300", 235, 2, (7122.3, 6882.8, 958.25, 0.83308, 639.61, 1228.3, 1105.4)),
    ],
)
def test_resistances_match_metku(name, f_y, length, expected):
    """In kN and kN·m. Mb,Rd differs a little, since metku has another formula for It."""
    m = member(name, f_y)
    y, z = en_1993.flexural_buckling(m, length)
    both = en_1993.interaction(y, z, compression=0.4 * z.resistance, bending_ratio=0.5, end_ratio=-0.3)
    found = [y.resistance, z.resistance, 1e3 * both, en_1993.reduced_moment(m, 0.4 * m.axial_resistance)]
    found += [en_1993.shear_resistance(m), en_1993.panel_resistance(m, 0.0)]
    assert np.array(found) / 1e3 == pytest.approx(expected[:2] + expected[3:], rel=1e-4)
    assert en_1993.bending_resistance(m, length, 1.3) / 1e3 == pytest.approx(expected[2], rel=0.003)


def test_the_limits_of_a_web_run_from_those_of_bending_to_those_of_compression():
    m = member("IPE500", 235)
    assert [en_1993.web_limit(m, load, k) for load in (0, 1e7) for k in (1, 2)] == pytest.approx(
        [72, 83, 33, 38], 0.002
    )


def test_a_slender_web_buckles_in_shear():
    """HEA1000: hw = 928 mm and tw = 16.5 mm, so λw = 0.800 and χw = 1.037."""
    assert en_1993.shear_resistance(member("HEA1000")) == pytest.approx(1.037 * 928 * 16.5 * 355 / 3**0.5, rel=0.001)


def test_the_stable_length_of_annex_bb():
    """With the mill's table for IPE500, in cm."""
    expected = 38 * 4.31 / np.sqrt(2194**2 / (756 * 115.5 * 89.29) * (355 / 235) ** 2)
    assert 100 * en_1993.stable_length(member("IPE500")) == pytest.approx(expected, rel=0.003)


def test_a_sound_frame_passes_under_its_own_combinations_and_editions():
    result = checked(frame_of().with_options(torsion_factor=1))
    assert result.code_verdict.status is Status.PASS and "AISC" not in str(result.code_verdict)
    assert result.actions.combinations.names[::2] == (
        *("1.35G + 1.5Q", "1.35G + 1.5Q, odd bays", "1.35G + 1.5Q, even bays", "G + 0.3Q + E", "G + E"),
    )
    assert result.verdict.governing["column_interaction"].edition == "EN 1993-1-1:2005"
    assert result.verdict.eased == ["torsion_factor"] and "american_rules" not in keys(result.notes)


@pytest.mark.parametrize("connection", [ReducedBeam(), WeldedFlange()])
@pytest.mark.parametrize("sections", [("HEM450", "IPE450"), ("HEB200", "HEA900"), ("W14X426", "W24X76")])
def test_every_working_follows_from_its_inputs(connection, sections):
    checks = checked(frame_of(*sections), connection=connection, gamma_m0=1.05, gamma_m1=1.1).code_verdict.checks
    for check in checks:
        assert_working(check)


def test_columns_take_the_overstrength_of_the_beams():
    """Against a first-order analysis. Sway and tilt add 3% to E and take it from Ω, which leaves their product."""
    frame = steel_frame([4.0], [6.0], column="HEB400", beam="IPE400", dead=2e3, mass=60e3)
    frame = frame.with_options(yield_stress=355e6)
    result, load = checked(frame, connection=WeldedFlange()), 2e3 + 66.3 * 9.81
    cases = linear_static(
        frame,
        floor_forces=np.array([[0.0], result.actions.rules.forces.floor_forces]),
        beam_loads=np.array([[[load]], [[0.0]]]),
    )
    (m_g, m_e), (foot_g, foot_e) = np.abs(cases.beam_moments[:, 0, 0, 0]), np.abs(cases.column_moments[:, 0, 0, 0])
    at_face = m_e * (1 - 0.4 / 6) + m_g - load * 0.2 * 5.8 / 2
    omega = 1307e-6 * 355e6 / at_face
    assert omega > 2 and 0.96 < en_1998.beam_overstrength(result.actions) / omega < 0.98
    assert result.ratios["column_bending"].demand[0, 0] == pytest.approx(foot_g + 1.375 * omega * foot_e, rel=0.003)


def test_one_weak_beam_does_not_relieve_a_column_of_the_others_axial_force():
    frame = frame_of(beam=["IPE600", "IPE600", "IPE240"], mass=150e3)
    result = checked(frame)
    ends = result.actions.column_forces.axial[0, 0, -4:-2]
    gravity, seismic = ends.mean(), np.ptp(ends) / 2
    assert en_1998.beam_overstrength(result.actions) < 1.3
    assert result.ratios["column_overstrength"].demand[0, 0] == pytest.approx(gravity + 3 * seismic, rel=0.01)


def test_the_frame_leans_by_the_imperfection_of_eurocode_3():
    """φ = 1/200 · 2/3 · √(2/3), and P-Δ adds a little."""
    actions = checked().actions
    forces = actions.column_forces
    shear, load = (forces.foot + forces.head)[0, :, 0].sum() / 3.5, forces.axial[0, :, 0].sum()
    leaning = actions.sway.gravity_loads[0] / forces.tributary_load[0].sum()
    assert 1 < shear / (load * leaning) / (2 / 3 * (2 / 3) ** 0.5 / 200) < 1.08


def test_wind_has_the_factors_of_en_1990_and_no_overstrength():
    result = checked(wind=(3e5,) * 3)
    names, shears = result.actions.combinations.names, en_1998.column_forces(result.actions).shear[0].sum(axis=0)
    assert names[6:12:2] == ("1.35G + 1.5Q + 0.9W", "1.35G + 1.05Q + 1.5W", "G + 1.5W")
    assert np.abs(shears[6:12:2]) == pytest.approx(np.array([0.9, 1.5, 1.5]) * 9e5, rel=0.04)
    assert not result.code_verdict.unchecked


def test_a_modal_analysis_amplifies_the_columns_alike():
    """The first mode has nearly all of the mass, and 1.1·γov·Ω·E rests on the beams' strength."""
    usual, modal = (checked(analysis=analysis).ratios["column_bending"].demand[0] for analysis in (None, "modal"))
    assert modal == pytest.approx(usual, rel=0.06)


def test_an_interior_joint_of_unreduced_beams_by_hand():
    """IPE450: Wpl = 1702 cm³. HEB450: Av = 79.66 cm², with 344 mm between the fillets and tw = 14 mm."""
    result = checked(frame_of("HEB450"), connection=WeldedFlange())
    joints, beams = result.joints, 2 * 1702e-6 * 355e6
    assert joints.beam_moment[0, 1] == pytest.approx(1.3 * beams, rel=0.001)
    assert joints.column_moment[0, 1] == pytest.approx(2 * 3982e-6 * 355e6, rel=0.001)
    assert joints.shear[0, 1] == pytest.approx(beams / (0.45 - 0.0146) - beams / 3.5, rel=0.001)
    assert joints.web_strength[0, 1] == pytest.approx(0.9 * 7966 * 355 / 3**0.5, rel=0.001)
    assert joints.doubled_strength[0, 1] == pytest.approx(0.9 * (7966 + 344 * 14) * 355 / 3**0.5, rel=0.001)
    assert joints.doubler[0].tolist() == [0, 0.014, 0] and "panel_zone" in failed(result)
    assert joints.exempt[:, 1].tolist() == [False, False, True]
    assert (result.continuity_plates >= 0.0146).all()


def test_a_cut_beam_brings_the_moment_at_the_face():
    joints = checked(connection=ReducedBeam(rbs_a=0.5, rbs_b=0.8, rbs_c=0.2)).joints
    moment, offset = (1702e-6 - 2 * 0.038 * 0.0146 * 0.4354) * 355e6, 0.095 + 0.18
    clear = 7 - 0.478
    assert joints.beam_moment[0, 1] == pytest.approx(1.3 * 2 * moment * clear / (clear - 2 * offset), rel=0.001)


def test_a_plate_thinner_than_the_web_does_not_count():
    thin = checked(frame_of("HEB450", doubler=0.01)).joints
    assert (thin.doubled_strength == thin.web_strength).all()


@pytest.mark.parametrize(
    ("changes", "options", "name"),
    [
        ({"column": "HEB240"}, {}, "strong_column"),
        ({"column": "HEB220"}, {}, "column_section"),
        ({"column": "IPE600"}, {}, "column_interaction"),
        ({"column": "HEA300"}, {}, "column_flange"),
        ({"column": "HEA700", "joint_dead": 8e5, "mass": 300e3}, {}, "column_web"),
        ({"beam": "IPE220"}, {}, "cut_bending"),
        ({"dead": 120e3}, {}, "beam_hinge_shear"),
        ({}, {"beam_brace_spacing": 1.5}, "beam_bracing"),
    ],
)
def test_each_fault_fails_its_check(changes, options, name):
    assert name in failed(checked(frame_of(**changes), **options))


def test_class_2_may_hinge_only_up_to_a_q_of_4():
    """The flanges of an HEA320 have c/t = 7.65, between 9ε = 7.32 and 10ε = 8.14."""
    frame = frame_of(beam="HEA320")
    assert "beam_flange" not in failed(checked(frame, q=4)) and "beam_flange" in failed(checked(frame, q=6.5))


def test_one_bay_may_not_have_the_q_of_several():
    narrow = steel_frame([3.5] * 2, [7.0], column="HEM450", beam="IPE450", dead=20e3)
    assert checked(narrow, q=6.5).verdict.eased == ["reduction_factor"]
    assert not checked(narrow, q=6).verdict.eased and not checked(q=6.5).verdict.eased


def test_thick_flanges_yield_sooner():
    for column, f_y in (("HEM450", 355e6), ("W14X311", 335e6)):
        working = checked(frame_of(column)).verdict.governing["column_section"].working
        assert {term.symbol: term.value for term in working}["f_y"] == f_y


@pytest.mark.parametrize(("specified", "f_y"), [(355e6, 335e6), (344.7e6, 344.7e6)])
def test_a_european_grade_does_so_under_american_member_rules_too(specified, f_y):
    basis = SeismicBasis(Tsdc2007(seismic_zone=1, site_class="Z2"))
    result = checked(frame_of("W14X311").with_options(yield_stress=specified), basis=basis)
    assert {term.symbol: term.value for term in result.verdict.governing["column_compression"].working}["F_y"] == f_y


def test_national_parameters_change_the_checks_and_an_easing_is_named():
    usual, german = checked(), checked(gamma_m1=1.1)
    assert usual.ratios["column_compression"].capacity == pytest.approx(
        1.1 * german.ratios["column_compression"].capacity
    )
    eased = checked(gamma_g=1.2, expected_yield_ratio=1.1, live_load_factor=0.2)
    assert set(eased.verdict.eased) == {"gamma_g", "expected_yield_ratio", "live_load_factor"}
    assert eased.actions.combinations.names[0] == "1.2G + 1.5Q"
    assert "unused_option" in keys(checked(basis=SeismicBasis(), gamma_m1=1.1).notes)


def test_candidates_get_the_ratios_of_the_frames_own_sections():
    result = checked()
    actions, rules = result.actions, rules_for(result.actions.options.basis)
    tried = rules.column_ratios(Properties.candidates([shape("HEB100"), shape("HEM450")]), actions)
    tried |= rules.beam_ratios(Properties.candidates([shape("HEA1000"), shape("IPE450")]), actions)
    for name, check in tried.items():
        assert check.ratio[1] == pytest.approx(result.ratios[name].ratio), name


def test_a_beam_of_unknown_strength_leaves_the_columns_unchecked():
    frame, beam = frame_of().with_options(torsion_factor=1), Section("own", 0.0099, 3.4e-4)
    result = checked(frame.with_storeys([replace(storey, beams=(beam,) * 2) for storey in frame.storeys]))
    assert result.code_verdict.status is Status.INCOMPLETE
    assert {"column_interaction", "strong_column"} <= {check.name for check in result.verdict.unchecked}


def test_a_setback_on_pinned_bases_is_checked_in_full():
    frame = frame_of().with_options(base="pinned")
    top = replace(frame.storeys[-1], missing_columns=(2,), missing_beams=(1,))
    result = checked(frame.with_storeys([*frame.storeys[:-1], top]))
    assert not result.code_verdict.unchecked and not result.joints.exempt[1].any()


@pytest.mark.parametrize(
    ("column", "kind", "site", "is_needed"),
    [
        ("HEM450", "steel", SITE, True),
        ("HEM450", "steel", None, True),
        ("W14X311", "steel", SITE, False),
        ("W14X311", "own", SITE, True),
        ("W14X311", "own", None, False),
    ],
)
def test_only_american_shapes_are_taken_for_a992(column, kind, site, is_needed):
    frame, basis = frame_of(column, "W21X62"), SeismicBasis(site, reduction_factor=site and 4)
    frame = frame.with_storeys([replace(s, columns=(replace(shape(column), kind=kind),) * 3) for s in frame.storeys])
    for stress, is_missed in ((None, is_needed), (STEEL_YIELD_STRESS, False)):
        verdict = checked(frame.with_options(yield_stress=stress), basis=basis).verdict
        assert ("steel_grade" in {check.missing for check in verdict.unchecked if check.needed}) == is_missed
