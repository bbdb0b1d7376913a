"""Frames that a code rejects, or of which too little is known, never pass."""

import numpy as np
import pytest

from hingework.addin import call
from hingework.calc.codes import Asce716, SeismicBasis
from hingework.calc.concrete import ConcreteFrame, Earthquake, FrameStudy, Materials
from hingework.calc.errors import InputError
from hingework.calc.frames import Frame, ModelOptions, rectangle, regular_storey
from hingework.calc.motions import Suite, sample_record
from support.cells import columns, named, with_column
from support.data import data_path

C25 = "concrete_strength=25; bar_yield_stress=420"
TBDY = "code=tbdy_2018; site_class=ZC; s_s=0.9; s_1=0.25; service_ratio=0.4"
EUROCODE = "code=eurocode_8; site_class=B; spectrum_type=1; reference_pga=0.2"
ASCE = "code=asce_7_16; site_class=C; s_s=1; s_1=0.4; long_period=8"
SAMPLES = [["record"], *([f"synthetic-{n}"] for n in range(1, 4))]
PORTAL = regular_storey(
    height=3, bays=1, column=rectangle(width=0.5, depth=0.5), beam=rectangle(width=0.3, depth=0.5), dead=30e3
)


def storeys(count, column, beam, dead=20, live=5, *, height=3, joint_dead=0):
    headings = ["height", "column", "beam", "dead", "live", "joint_dead"]
    return [headings, *[[height, column, beam, dead, live, joint_dead]] * count]


SLENDER, STOUT = storeys(3, "400x400", "250x500"), storeys(3, "650x650", "350x600")


def table(name, frame, options, records=None, bays=(5, 5)):
    rows = call("HW_CONCRETE_FRAME", frame, bays, f"{C25}; {options}", name, records)
    return named(rows) if name in ("summary", "settings") else columns(rows)


def by_name(found):
    return {name: {key: values[row] for key, values in found.items()} for row, name in enumerate(found["name"])}


def findings(*arguments, **more):
    return by_name(table("findings", *arguments, **more))


def far_field(*more):
    folder = data_path("records/far-field")
    return [["record", *more[:1]], *([str(folder / f"FF{n:02d}a*"), *more[1:]] for n in range(1, 22, 2))]


@pytest.mark.parametrize(
    ("frame", "bays", "site", "failing"),
    [
        (storeys(4, "500x500", "350x550", 35, 10), (5, 5), "ZD; s_s=1.2; s_1=0.35", {"joint_shear": 1250}),
        (storeys(6, "400x400", "300x500", joint_dead=200), (5, 5), "ZB; s_s=0.5; s_1=0.15", {"axial_force": 1600}),
        (
            storeys(2, "200x400", "200x400", 15),
            (5, 5),
            "ZB; s_s=0.6; s_1=0.2",
            {"column_dimensions": 300, "beam_dimensions": 250},
        ),
        (storeys(6, "500x500", "300x450", 30, 10, height=4), (6, 6), "", {"stability": 0.2, "code_drift": 0.01}),
        (storeys(15, "900x900", "400x800"), (5, 5), "ZB; s_s=0.6; s_1=0.2", {"lateral_force_height": 42}),
    ],
)
def test_a_frame_that_its_code_rejects_fails_in_both_functions(frame, bays, site, failing):
    site = f"code=tbdy_2018; site_class={site}" if site else f"{EUROCODE}; reduction_factor=5.85"
    options = f"{site}; elastic_modulus=31000"
    strength = table("summary", frame, options, bays=bays)["target_strength"]
    members = columns(call("HW_CONCRETE_MEMBERS", frame, bays, strength, f"{C25}; {options}", "findings"))
    for found in (findings(frame, options, bays=bays), by_name(members)):
        for name, limit in failing.items():
            assert (found[name]["result"], found[name]["capacity"]) == ("fail", pytest.approx(limit))


def test_eurocodes_theta_holds_q_and_half_the_stiffness():
    frame = storeys(6, "500x500", "300x450", 30, 10, height=4)
    found = findings(frame, f"{EUROCODE}; reduction_factor=5.85; elastic_modulus=31000", bays=(6, 6))
    assert found["stability"]["demand"] == pytest.approx(0.34, abs=0.01)


@pytest.mark.parametrize(("site", "factor"), [(f"{EUROCODE}; ductility_class=dcm", 1.6), (TBDY, 1.1), (ASCE, 1)])
def test_the_codes_shear_and_drift_hold_an_edge_frames_torsion_and_the_energy_does_not(site, factor):
    usual, plane = (f"{site}; ductility_source=estimate{more}" for more in ("", "; torsion_factor=1"))
    own, bare = (table("summary", STOUT, options) for options in (usual, plane))
    assert own["code_base_shear"] == pytest.approx(factor * bare["code_base_shear"])
    assert own["yield_base_shear"] == pytest.approx(bare["yield_base_shear"])
    drifts = [findings(STOUT, options)["code_drift"]["demand"] for options in (usual, plane)]
    assert drifts[0] == pytest.approx(factor * drifts[1])
    assert ("torsion_factor" in bare["verdict"]) == (factor > 1)


@pytest.mark.parametrize(("units", "least"), [("US", (12, 10)), ("SI", (300, 250))])
def test_acis_least_sides_are_those_of_the_edition_in_the_projects_units(units, least):
    frame = [["height [m]", "column", "beam", "dead [kN/m]"], [4, "11.9x11.9 in", "9.9x36 in", 5]]
    options = f"units={units}; concrete_strength [MPa]=30; bar_yield_stress [MPa]=420; {ASCE}"
    bays = [30] if units == "US" else [9]
    screened = by_name(columns(call("HW_CONCRETE_MEMBERS", frame, bays, 20, options, "findings")))
    assert (screened["column_dimensions"]["capacity"], screened["beam_dimensions"]["capacity"]) == pytest.approx(least)
    built = by_name(columns(call("HW_CONCRETE_DESIGN", frame, bays, f"{options}; locked=all", "findings")))
    assert {built[name]["result"] == "fail" for name in ("column_least_side", "beam_least_width")} == {units == "US"}


def test_a_stout_frame_passes_once_its_time_history_is_run():
    assert table("summary", STOUT, f"{TBDY}; least_strength=700", far_field())["status"] == "PASS"
    unverified = table("summary", STOUT, TBDY)
    assert (unverified["status"], unverified["next_step"]) == ("INCOMPLETE", "Give records, with time_history on.")
    assert unverified["code_verdict"].startswith("PASS") and unverified["energy_verdict"].startswith("PASS")
    assert table("summary", STOUT, f"{TBDY}; time_history=no", SAMPLES)["status"] == "INCOMPLETE"


@pytest.mark.parametrize(
    ("options", "failing"),
    [("", "history_drift"), ("scaling=none; scale=0.5", "suite_level"), ("scaling=fit", "suite_level")],
)
def test_records_are_scaled_and_judged_by_the_codes_rule(options, failing):
    assert findings(SLENDER, f"{TBDY}; {options}", far_field())[failing]["result"] == "fail"


def test_hinges_deteriorate_unless_another_rule_is_typed_which_is_an_easing():
    assert table("settings", STOUT, TBDY)["hysteresis"] == "imk"
    assert table("notes", STOUT, f"{TBDY}; hysteresis=bilinear", SAMPLES[:2])["note"][0].startswith("hysteresis is")


def test_typed_deterioration_is_an_easing():
    frame = with_column(STOUT, "beam_capping_rotation", [0.3] * 3)
    assert "ease the rules: beam_capping_rotation." in table("summary", frame, TBDY, SAMPLES[:2])["code_verdict"]


@pytest.mark.parametrize("frame", [STOUT, storeys(3, "650x650", "350x600", 0, 0)])
def test_a_mass_below_the_frames_own_load_fails(frame):
    """The beams carry 200 kN, and the members of a floor weigh about 100 kN."""
    assert findings(with_column(frame, "mass", [2] * 3), TBDY)["seismic_weight"]["result"] == "fail"
    assert table("summary", with_column(frame, "mass", [30] * 3), TBDY)["code_verdict"].startswith("PASS")


def test_a_frame_with_no_load_and_no_mass_is_incomplete():
    verdict = table("summary", storeys(3, "650x650", "350x600", 0, 0), TBDY)["code_verdict"]
    assert verdict.startswith("INCOMPLETE") and "dead or mass" in verdict


@pytest.mark.parametrize(
    ("site", "on_dead", "on_live"),
    [(TBDY, 1 + 0.2 * 1.08, 1), (ASCE, 1.2 + 0.2 * 0.8, 1), (f"{EUROCODE}; ductility_class=dcm", 1, 0.3)],
)
def test_a_beams_shear_takes_the_codes_gravity_load(site, on_dead, on_live):
    beam = {name: values[0] for name, values in table("beams", STOUT, site).items()}
    load = on_dead * (beam["load"] - 0.3 * 5) + on_live * 5
    assert beam["shear"] == pytest.approx(1.25 * (beam["hogging"] + beam["sagging"]) / 4.35 + load * 4.35 / 2)


def test_eurocodes_q_of_one_bay_is_less():
    def verdict(bays):
        return table("summary", STOUT, f"{EUROCODE}; reduction_factor=5.85", bays=bays)["verdict"]

    assert "ease the rules: reduction_factor." in verdict((5,)) and "ease" not in verdict((5, 5))


def test_columns_of_weak_concrete_deteriorate_by_their_true_axial_ratio():
    def parameters(strength):
        materials = Materials(concrete_strength=strength, bar_yield_stress=420e6)
        concrete = ConcreteFrame(frame=Frame((PORTAL,) * 2, (5,), ModelOptions(30e9)), materials=materials)
        earthquake = Earthquake(records=Suite((sample_record("synthetic-1"),)))
        study = FrameStudy(concrete=concrete, earthquake=earthquake, ductility_source="estimate")
        return study.history.frame.storeys[0].column_deterioration

    assert parameters(25e6) is None
    assert parameters(16e6)[0].capping_rotation < parameters(20e6)[0].capping_rotation


def test_too_few_records_fail():
    assert table("summary", STOUT, TBDY, SAMPLES)["verdict"].startswith("FAIL: different motions")


def test_asce_7_is_judged_at_its_own_level_and_the_target_drift_at_two_thirds_of_that():
    concrete = ConcreteFrame(
        frame=Frame((PORTAL,) * 2, (5,)), materials=Materials(concrete_strength=30e6, bar_yield_stress=420e6)
    )
    site = Asce716(site_class="C", s_s=1, s_1=0.4, long_period=8)
    study = FrameStudy(
        concrete=concrete, earthquake=Earthquake(SeismicBasis(site), Suite((sample_record("synthetic-1"),)))
    )
    suite, checks = study.demand.suite, study.verdict.governing
    assert suite.target() == pytest.approx(1.5 * site.acceleration(suite.periods))
    assert 1.5 * study.demand.records[0].acceleration == pytest.approx(suite.runs[0].acceleration)
    assert (checks["history_drift"].capacity, checks["rare_history_drift"].capacity) == (0.02, 0.04)
    assert checks["rare_history_drift"].demand > checks["history_drift"].demand
    with pytest.raises(InputError, match="does not cover pinned"):
        ConcreteFrame(frame=Frame((PORTAL,), (5,), ModelOptions(base="pinned")), materials=concrete.materials)


@pytest.mark.parametrize(
    ("site", "cracking", "expected"),
    [
        (TBDY, 0.7, {"elastic_modulus": 30250, "reduction_factor": 8, "overstrength_factor": 3}),
        (ASCE, 0.7, {"elastic_modulus": 23500, "reduction_factor": 8, "redundancy": 1.3}),
        (f"{EUROCODE}; ductility_class=dcm", 0.5, {"elastic_modulus": 31476, "reduction_factor": 3.9}),
        (f"{EUROCODE}; ductility_class=dch", 0.5, {"joint_moment_ratio": 1.3, "reduction_factor": 5.85}),
    ],
)
def test_the_code_chooses_the_cracking_the_modulus_and_the_systems_factors(site, cracking, expected):
    settings = table("settings", STOUT, site)
    assert {name: settings[name] for name in expected} == pytest.approx(expected, rel=1e-4)
    assert set(table("columns", STOUT, site)["cracking"]) == {cracking}
    assert "ease" not in table("summary", STOUT, site)["verdict"]


def test_the_strength_covers_redundancy_and_the_resistance_factor():
    summary = table("summary", STOUT, ASCE)
    assert summary["code_required_shear"] == pytest.approx(1.3 / 0.9 * summary["code_base_shear"])


@pytest.mark.parametrize(
    ("site", "missing"),
    [(EUROCODE, "ductility_class or reduction_factor"), (TBDY.rpartition(";")[0], "service_ratio or drift_limit")],
)
def test_a_codes_check_that_lacks_its_input_leaves_the_verdict_incomplete(site, missing):
    verdict = table("summary", STOUT, site)["code_verdict"]
    assert verdict.startswith("INCOMPLETE") and missing in verdict


def test_members_with_no_code_take_the_strictest_rules_and_are_incomplete():
    def members(frame, name):
        return call("HW_CONCRETE_MEMBERS", frame, (5, 5), 200, f"{C25}; elastic_modulus=30000", name)

    assert named(members(STOUT, "summary"))["status"] == "INCOMPLETE" and "strictest" in str(members(STOUT, "notes"))
    assert named(members(storeys(2, "280x500", "300x500"), "summary"))["column_dimensions_ratio"] > 1


@pytest.mark.parametrize(
    "easing",
    [
        *("beam_steel_limit=0.025", "joint_moment_ratio=1", "hinge_overstrength=1.1", "gravity_factor=1.2"),
        *("elastic_modulus=36000", "crossing_beams=yes", "reduction_factor=10", "code_period=1.5"),
        *("self_weight_factor=0", "live_fraction=0.1", "shear_strain=no", "axial_strain=no"),
    ],
)
def test_the_verdict_names_an_easing(easing):
    assert f"ease the rules: {easing.partition('=')[0]}." in table("summary", STOUT, f"{TBDY}; {easing}")["verdict"]


def test_uncracked_sections_are_a_named_easing():
    uncracked = with_column(STOUT, "beam_stiffness_factor", [1] * 3)
    assert "ease the rules: beam_stiffness_factor." in table("summary", uncracked, TBDY)["verdict"]


def test_a_blank_ductility_source_takes_the_greatest_base_shear_and_a_table_shows_the_others():
    sources = table("ductility_sources", SLENDER, TBDY)
    shears = dict(zip(sources["source"][1::2], sources["yield_base_shear"][1::2], strict=True))
    stated = {source: table("summary", SLENDER, f"{TBDY}; ductility_source={source}") for source in shears}
    assert {source: summary["yield_base_shear"] for source, summary in stated.items()} == shears
    assert table("summary", SLENDER, TBDY)["yield_base_shear"] == max(shears.values()) > 1.1 * min(shears.values())


def test_a_typed_ductility_that_lowers_the_strength_is_a_named_easing():
    site = "code=tsdc_2007; seismic_zone=1; site_class=Z4"
    notes = table("notes", SLENDER, f"{site}; ductility=8; plastic_drift=0.04")["note"]
    assert "in place of typed, the base shear would be" in notes[0]


def test_columns_are_designed_for_beams_with_the_codes_least_steel():
    beams = table("beams", storeys(3, "400x400", "400x900"), TBDY)
    least = 0.8 * 0.35 * 5 / 1.5 / (420 / 1.15)
    assert beams["governs"][-1] == "least steel" and beams["steel"][-1] == pytest.approx(least)


def test_the_columns_shears_cover_the_time_historys():
    listed = np.reshape(table("columns", STOUT, TBDY, far_field())["shear"], (3, 3)).sum(axis=1)
    assert (listed >= np.array(table("storeys", STOUT, TBDY, far_field())["history_shear"]) - 1e-6).all()


def test_column_shear_takes_the_strength_at_the_axial_force_that_gives_the_most():
    """With both faces yielding, M = As·fy·(d − d′) + N·(h − a)/2, where a = (N + 0.85·fc·As)/(0.85·fc·b)."""
    frame = storeys(6, "500x500", "300x600", 30, 10)
    found = {name: np.array(values[:3]) for name, values in table("columns", frame, TBDY).items()}
    area, force, block = found["steel"] * 0.25 / 2, found["axial_maximum"], 0.85 * 25e3
    pushed = force + block * area
    moment = area * (2 * 420e3 - block) * 0.21 + pushed * (0.5 - pushed / (block * 0.5)) / 2
    assert found["greatest_moment"] == pytest.approx(moment, rel=0.005)
    assert (moment > 1.3 * found["base"])[[0, 2]].all()
    assert (found["shear"] >= 0.995 * (1.25 * moment + found["moment"]) / 2.7).all()
