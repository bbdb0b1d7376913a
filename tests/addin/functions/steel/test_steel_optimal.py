import numpy as np
import pytest

from hingework.addin import call
from hingework.addin.catalogue import FUNCTIONS
from hingework.addin.functions.steel import outcome as steel_outcome
from support.cells import BAYS, STOREYS, columns, named, with_column
from support.optimal import OFFICE_SITE, SAMPLES, SHAKING, as_built

FOOT, KIP = 0.3048, 4.4482216152605
BARE = with_column(with_column(STOREYS, "column", None), "beam", None)
ONE = BARE[:2]
PAPER_ONLY = {
    "members",
    "step",
    "programmes",
    "constraints",
    "sensitivity",
    "axial",
    "selection",
    "strength",
    "mechanisms",
}
PAPERS_RULE = "distribution=doubled_first_storey"
LIGHTEST = f"velocity_index=52.3; objective=mass; {PAPERS_RULE}"
# Time histories take most of these tests' time. The templates' tests verify with all eleven samples.
FEW, ONLY_FEW = SAMPLES[:4], "verify=yes; verify_records=3"
VERIFIED = f"{OFFICE_SITE}; {ONLY_FEW}"


def design(table=None, options=LIGHTEST, storeys=BARE, bays=BAYS, sections=None, records=None):
    return call("HW_STEEL_DESIGN", storeys, bays, f"method=optimal; {options}", table, sections, records)


def sections_of(*arguments, **keywords):
    table = columns(design(None, *arguments, **keywords))
    return table["column"], table["beam"]


@pytest.mark.parametrize(
    "storeys",
    [with_column(STOREYS, "beam", ["W18X76", None, None]), with_column(BARE, "column", ["w14", None, "W14"])],
    ids=["sections", "family"],
)
def test_no_starting_sizes_are_needed(storeys):
    assert sections_of(storeys=storeys) == (["W14X132", "W14X68", "W14X38"], ["W21X44"] * 3)


def test_without_a_code_or_records_the_summary_says_what_was_not_checked():
    summary, checks = named(design("summary")), columns(design("checks"))
    assert summary["steel_mass"] <= 0.85 * 6.118 and "Not checked: seismic strength" in summary["verdict"]
    assert summary["status"] == "INCOMPLETE" and summary["verdict"] == summary["overall_verdict"]
    assert summary["verification_verdict"].startswith("NOT CHECKED: verify is off")
    assert checks["result"][checks["name"].index("drift")] == summary["peak_drift"] == "not checked"
    assert sum(columns(design())["storey_mass"]) == pytest.approx(summary["steel_mass"])


def test_a_verified_design_passes_again_when_it_is_typed_in():
    summary, (stack, floors) = (
        named(design("summary", VERIFIED, records=FEW)),
        sections_of(VERIFIED, records=FEW),
    )
    assert summary["status"] == "PASS" and summary["run_count"] == 3 and stack[0] == stack[1]
    typed = with_column(with_column(BARE, "column", stack), "beam", floors)
    again = named(design("summary", f"{VERIFIED}; locked=all", typed, records=FEW))
    assert again["verdict"] == summary["verdict"] and again["peak_drift"] == pytest.approx(summary["peak_drift"])
    assert named(call("HW_STEEL_CHECKS", typed, BAYS, OFFICE_SITE, "summary", None, FEW))["status"] == "PASS"


def test_the_findings_are_those_of_the_verdict():
    findings = columns(design("findings", VERIFIED, records=FEW))
    assert {"drift", "column_mechanism", "suite_level", "history_drift", "column_rotation"} <= set(findings["name"])
    assert set(findings["result"]) == {"pass"}


def test_the_runs_repeat_in_the_time_history_function_at_their_stated_scales():
    runs = columns(design("runs", VERIFIED, records=FEW))
    typed = as_built(BARE, lambda name: design(name, VERIFIED, records=FEW))
    records = with_column(FEW, "scale", runs["scale"])
    alone = columns(call("HW_HISTORY_SUITE", typed, BAYS, records, SHAKING))
    energies = columns(design("storey_energies", VERIFIED, records=FEW))
    assert columns(design("verification", VERIFIED, records=FEW))["peak_drift_mean"] == pytest.approx(
        alone["peak_drift"]
    )
    assert energies["computed_energy"] == pytest.approx(alone["hysteretic_energy"])
    shares = columns(design("distribution", VERIFIED, records=FEW))
    assert energies["paper_share"] == pytest.approx(shares["doubled_first_storey_share"])
    assert energies["predicted_share"] == pytest.approx(shares["share"])
    assert energies["predicted_energy"] == pytest.approx(
        energies["computed_energy"], abs=0.25 * sum(alone["hysteretic_energy"])
    )


@pytest.mark.parametrize(
    ("options", "records", "storeys"),
    [
        (VERIFIED, FEW, BARE),
        (LIGHTEST, None, BARE),
        ("velocity_index=9; verify=yes; beam_families=W8X10", SAMPLES, ONE),
        ("velocity_index=9; verify=yes; locked=all; scale=12", SAMPLES[:2], STOREYS),
    ],
    ids=["verified", "unverified", "no design", "collapse"],
)
def test_every_table_fits_its_cells_and_costs_no_further_design(options, records, storeys):
    design(None, options, storeys, records=records)
    before = steel_outcome._study.__wrapped__.cache_info().misses
    for table in FUNCTIONS["HW_STEEL_DESIGN"].table_names:
        if table in PAPER_ONLY:
            with pytest.raises(ValueError, match="a step of method=paper"):
                design(table, options, storeys, records=records)
        else:
            assert max(len(str(cell)) for row in design(table, options, storeys, records=records) for cell in row) < 256
    assert steel_outcome._study.__wrapped__.cache_info().misses == before


def test_with_no_design_no_section_or_mass_is_shown():
    options = "velocity_index=9; beam_families=W8X10"
    assert sections_of(options, ONE) == (["no design"], ["no design"])
    assert named(design("summary", options, ONE))["steel_mass"] == "no design"


def test_a_locked_frame_that_fails_is_still_shown_and_verified():
    options = "velocity_index=9; locked=all; verify=yes; verify_records=1"
    summary = named(design("summary", options, STOREYS, records=SAMPLES[:2]))
    assert summary["verdict"].startswith("FAIL: column flange") and summary["run_count"] == 1
    assert summary["verification_verdict"].startswith("INCOMPLETE") and "(give code)" in summary["verification_verdict"]
    assert sections_of(options, STOREYS, records=SAMPLES[:2]) == (["W14X90"] * 3, ["W18X76"] * 3)


@pytest.mark.parametrize(
    ("options", "verdict"),
    [
        ("code=asce_7_22; site_class=C; s_ms=1.2; s_m1=0.7; s_1=0.5; long_period=8", "PASS"),
        (f"{OFFICE_SITE}; verify_drift_limit=0.02", "FAIL"),
        (f"{OFFICE_SITE}; scale=0.5", "FAIL: mean spectrum over the target"),
        ("", "INCOMPLETE"),
        ("verify_records=2", "FAIL: different motions"),
        ("scale=12", "FAIL: runs that collapse"),
    ],
)
def test_verify_decides_the_papers_verdict_too(options, verdict):
    options = f"velocity_index=52; verify=1; {options}" + "; verify_records=1" * ("verify_records" not in options)
    summary = named(call("HW_STEEL_DESIGN", STOREYS, BAYS, options, "summary", 0, SAMPLES[:2]))
    assert summary["verdict"].startswith(verdict) and summary["steel_mass"] == pytest.approx(6.118, abs=5e-4)
    assert (summary["peak_drift"] == "collapse") == ("scale=12" in options)


def test_the_papers_frame_stands_beside_the_optimal_one():
    assert columns(design("comparison", storeys=STOREYS))["paper_column"] == ["W14X132", "W14X90", "W14X90"]
    assert named(design("paper_summary", storeys=STOREYS))["steel_mass"] == pytest.approx(6.118, abs=5e-4)


def test_a_lock_keeps_only_the_members_that_it_names():
    storeys = with_column(with_column(ONE, "column", ["W14X211"]), "beam", ["W24X76"])
    storeys = with_column(storeys, "interior_column", ["W14X257"])

    def result(lock):
        table = columns(design(None, "velocity_index=9", with_column(storeys, "locked", [lock]), [7, 7]))
        return [table[f"{role}_governs"] == ["Locked"] for role in ("column", "interior_column", "beam")]

    assert result("Columns") == [True, False, False]
    assert result("interior column, beam") == [False, True, True]
    assert result(True) == [True] * 3


@pytest.mark.parametrize(
    ("cells", "options", "families"),
    [
        ((None, None), "column_families=W12 W10; beam_families=W16, W14", (("W12", "W10"), ("W16", "W14"))),
        (("HEB300", "IPE400"), "yield_stress=355", ("HEB", "IPE")),
        (("HEM", "W18X76"), "column_families=W12; beam_families=W24", ("HEM", "W24")),
    ],
)
def test_members_stay_in_their_families(cells, options, families):
    storeys = with_column(with_column(ONE, "column", [cells[0]]), "beam", [cells[1]])
    (column,), (beam,) = sections_of(f"velocity_index=9; {options}", storeys)
    assert column.startswith(families[0]) and beam.startswith(families[1])


EUROCODE = "code=eurocode_8; site_class=B; reference_pga=0.25; spectrum_type=1; reduction_factor=4"
TBDY = "code=tbdy_2018; site_class=ZC; s_s=1.2; s_1=0.35"


@pytest.mark.parametrize(
    ("options", "families"),
    [
        (EUROCODE, (("HE", "HD"), ("IPE", "HE"))),
        (TBDY, (("HE", "HD"), ("IPE", "HE"))),
        (f"{EUROCODE}; column_families=W12", ("W12", "W")),
    ],
)
def test_blank_members_take_the_shapes_of_the_codes_country_unless_a_w_shape_is_named(options, families):
    (column,), (beam,) = sections_of(f"demand=records; {options}", ONE, records=SAMPLES[:2])
    assert column.startswith(families[0]) and beam.startswith(families[1])


def test_the_cost_adds_up_at_the_users_rates_and_the_alternatives_stand_beside_it():
    options = f"{OFFICE_SITE}; velocity_index=9; doubler_cost [kg]=40; continuity_cost=0.05"
    bill, others, sizes = (
        columns(design(name, options, ONE)) for name in ("cost", "alternatives", "alternative_sections")
    )
    joints, summary = columns(design("joints", options, ONE)), named(design("summary", options, ONE))
    assert bill["count"][1] == np.count_nonzero(joints["doubler"]) > 0 and bill["rate"][1:5] == [0.04, 0.05, 0.23, 0.25]
    assert summary["cost"] == bill["cost"][-1] == others["cost"][0] == pytest.approx(sum(bill["cost"][:-1]))
    assert (
        others["frame"] == ["This design", "Least mass", "Deep columns", "No doublers"] and others["doublers"][3] == 0
    )
    for number, setting in enumerate(others["setting"][1:], 2):
        assert sections_of(f"{options}; {setting}", ONE) == (sizes[f"columns_{number}"], sizes[f"beams_{number}"])


def test_an_office_under_eurocode_8_whose_columns_outgrow_hem_takes_hd_shapes():
    plan = (
        "plan_length=36; plan_width=24; frame_count=2; cross_frame_count=2; tributary_width=3; occupancy=office; "
        "floor_dead=4.5; floor_live=3; roof_dead=4; roof_live=0.75; cladding=1; beam_brace_spacing=1.5"
    )
    options = f"{EUROCODE.replace('=B', '=C')}; steel_grade=S355; splice_storeys=2; partitions=ductile; {plan}"
    brief = options, [["height"], [4], *[[3.5]] * 4], [6] * 4
    summary = named(design("summary", *brief))
    assert summary["status"] == "PASS" and sections_of(*brief)[0][0].startswith("HD400")
    # Stepping down from the heaviest columns, one size at a time, ends at 102 t.
    assert summary["cost"] < 97


def test_own_sections_are_chosen_and_their_missing_checks_are_named():
    sections = [["name", "family", "area", "inertia", "plastic_modulus", "weak_radius"]]
    sections += [[f"P{k}", "Plate", 0.004 * k, 1e-4 * k * k, 5e-4 * k * k**0.5, 0.08] for k in range(1, 7)]
    storeys = with_column(with_column(ONE, "column", ["Plate"]), "beam", ["P6"])
    (column,), (beam,) = sections_of("velocity_index=9; objective=mass", storeys, sections=sections)
    summary = named(design("summary", "velocity_index=9; objective=mass", storeys, sections=sections))
    assert column[0] == "P" and beam == "P2"
    assert summary["code_verdict"].startswith("INCOMPLETE") and not summary["verdict"].startswith("PASS:")


def test_us_units_give_the_same_design():
    storeys = [BARE[0], *([h / FOOT, dead * FOOT / KIP, live * FOOT / KIP] for h, dead, live in BARE[1:])]
    us = f"units=US; velocity_index={52.3 / FOOT**2}; beam_depth_limit [in]=19; objective=mass; {PAPERS_RULE}"
    si = f"{LIGHTEST}; beam_depth_limit=0.4826"
    assert sections_of(us, storeys, 7.315 / FOOT) == sections_of(si) != sections_of()
    mass = named(design("summary", si))["steel_mass"] * 9.80665 / KIP
    assert ["steel_mass", pytest.approx(mass), "kip"] in design("summary", us, storeys, 7.315 / FOOT)


def test_energy_spectra_from_records_give_a_design_that_passes_on_them():
    options = "demand=records; ductility=3; velocity_index=60"
    (column,), (beam,) = sections_of(options, ONE, records=SAMPLES[:4])
    typed = with_column(with_column(ONE, "column", [column]), "beam", [beam])
    checked = call("HW_STEEL_CHECKS", typed, BAYS, options, "summary", None, SAMPLES[:4])
    assert named(checked)["energy_verdict"].startswith("PASS")


@pytest.mark.parametrize(
    ("options", "storeys", "message"),
    [
        ("locked=beam", BARE, "beam of storey 1 is blank, but it is locked"),
        ("locked=girder", STOREYS, "Give column, interior_column, beam or all"),
        ("locked=beam_2", STOREYS, "has beams 1 to 1"),
        ("locked=interior_column", with_column(STOREYS, "locked", ["x", None, None]), "locked of storey 1 is"),
        ("column_families=W15", BARE, "column_families: Section W15 is not known"),
        ("", with_column(BARE, "beam", ["300x600"] * 3), "concrete rectangle"),
        ("beam_depth_limit=600", BARE, "beam_depth_limit is 600 m"),
        ("doubler_cost=270", BARE, "doubler_cost is 270 t"),
        ("verify=yes", BARE, "verify is on, but there are no records"),
        ("site_class=D", BARE, "Or set demand to records"),
        ("", with_column(BARE, "beam_moment", [500] * 3), "gives a hinge strength"),
    ],
)
def test_bad_input_says_what_to_fix(options, storeys, message):
    with pytest.raises(ValueError, match=message):
        design(None, f"velocity_index=9; {options}", storeys)


def cautions(options, storeys=ONE, records=None):
    return " ".join(note for note, kind in design("notes", options, storeys, records=records)[1:] if kind == "caution")


def test_setbacks_bases_and_point_loads_are_read_from_cells():
    storeys = with_column(with_column(BARE[:3], "column_3", [None, "none"]), "joint_dead", [80, 40])
    table = columns(design(None, "velocity_index=9; base=pinned", storeys, [6, 6]))
    assert table["check"] == ["OK"] * 2 and table["interior_column"][0] and not table["interior_column"][1]


def test_a_velocity_index_far_below_that_of_the_records_gets_a_caution():
    typed = [["record", "cav", "pgv"], ["a", 20, 1], ["b", 20, 1]]
    assert "velocity_index is 2 m²/s², but the records give 20 m²/s²" in cautions("velocity_index=2", records=typed)
    assert "but the records give" not in cautions("velocity_index=20", records=typed)


def test_a_blank_mass_gets_a_caution():
    assert "mass is blank" in cautions("velocity_index=20")
    assert "mass is blank" not in cautions("velocity_index=20", with_column(ONE, "mass", [60]))


def test_a_ductility_that_jumps_at_the_frames_period_gets_a_note():
    rule, one = "hysteresis=takeda; hardening=0.02", [["record"], ["synthetic-1"]]
    periods = np.geomspace(0.05, 5, 100).tolist()
    spectrum = columns(call("HW_SPECTRUM", "synthetic-1", periods, f"target_ductility=6; {rule}"))
    jump = max(zip(spectrum["ductility"], periods, strict=True))[1]
    frame = with_column(STOREYS[:2], "mass", [100])
    tuned = with_column(frame, "mass", [100 * (jump / columns(call("HW_MODES", frame, BAYS))["period"][0]) ** 2])
    options = f"demand=records; ductility=6; locked=all; {rule}; {PAPERS_RULE}"
    assert "jumps past 6" in str(design("notes", options, tuned, records=one))
    assert "jumps" not in str(design("notes", options, frame, records=one))
    assert "jumps past 6" in str(call("HW_STEEL_CHECKS", tuned, BAYS, options, "notes", None, one))


def test_the_settings_show_the_codes_own_factors():
    used = named(design("settings", f"{OFFICE_SITE}; velocity_index=20; importance=1.25; redundancy=1.3", ONE))
    names = ("reduction_factor", "deflection_amplification", "drift_limit", "expected_yield_ratio")
    assert [used[name] for name in names] == pytest.approx([8, 5.5, 0.015, 1.1])


def test_a_european_design_is_incomplete_until_its_steel_is_given():
    summary = named(design("summary", EUROCODE, ONE))
    assert all("(give steel_grade)" in summary[f"{part}verdict"] for part in ("", "overall_", "energy_", "code_"))
    for steel in ("steel_grade=A992", "yield_stress=275"):
        assert "steel_grade" not in named(design("summary", f"{EUROCODE}; {steel}", ONE))["verdict"]


def test_the_papers_method_does_not_pass_european_shapes_of_a_guessed_steel():
    storeys = with_column(with_column(ONE, "column", ["HEB400"]), "beam", ["IPE500"])
    guessed, given = (
        named(call("HW_STEEL_DESIGN", storeys, BAYS, f"velocity_index=20{steel}", "summary"))
        for steel in ("", "; steel_grade=S235")
    )
    for name in ("verdict", "energy_verdict"):
        assert guessed[name].startswith("INCOMPLETE") and "(give steel_grade)" in guessed[name]
        assert given[name].startswith("PASS")
