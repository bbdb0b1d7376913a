import math

import numpy as np
import pytest

from hingework.addin import call
from hingework.calc.constants import FOOT, KIP, KSI, STANDARD_GRAVITY
from hingework.workbook_templates.concrete_frame.example import BAYS, STOREYS
from support.cells import columns, named, with_column
from support.data import data_path, reference

MASSES = [["height", "mass"], [3, 79.897], [3, 79.897], [3, 63.986]]
BALANCE = "input_energy=93.081; elastic_period=0.46; ductility=3.68; cumulative_ductility=2.83; plastic_drift=0.0175"
PAPERS_PAIR = "damping_model=gulkan_sozen; energy_model=benavent_climent"
MATERIALS = "elastic_modulus=30250; concrete_strength=25; bar_yield_stress=420; gravity_acceleration=9.81"
TSDC = "code=tsdc_2007; seismic_zone=1; site_class=Z3"
MODES = [["period", "effective_mass"], [0.71, 195.23], [0.22, 22.87], [0.12, 5.44]]
POINTS = [(0, 0), (0.01, 200), (0.04, 500), (0.08, 600), (0.2, 650)]
CURVE = [["displacement [m]", "base_shear [kN]"], *POINTS]
RECORDS = [["record"], ["synthetic-1"], ["synthetic-2"]]


def frame(options="", table="summary", *, site=TSDC, storeys=STOREYS, records=None, curve=None, modes=None):
    rows = call("HW_CONCRETE_FRAME", storeys, BAYS, f"{MATERIALS}; {site}; {options}", table, records, curve, modes)
    return named(rows) if table == "summary" else " ".join(columns(rows)["note"]) if table == "notes" else columns(rows)


@pytest.mark.parametrize("name", ["RCF_3.3", "RCF_10.4", "RCF_7.5"])
def test_the_sixteen_base_shears_need_only_heights_masses_and_the_listed_options(name):
    paper = reference("merter-ucar-2017")
    given, expected = paper["frames"][name]["calculation_inputs"], paper["frames"][name]["computed"]
    storeys = [["height", "mass"], *zip(given["storey_heights_m"], given["storey_masses_t"], strict=True)]
    keys = {"input_energy": "input_energy_kNm", "elastic_period": "elastic_period_s", "ductility": "mu"}
    keys |= {"effective_period": "effective_period_s", "cumulative_ductility": "eta", "damping": "damping_ratio"}
    keys |= {"post_yield_ratio": "post_yield_ratio", "plastic_drift": "theta_p"}
    table = columns(call("HW_BASE_SHEAR", storeys, [[option, given[key]] for option, key in keys.items()]))
    assert (table["damping_model"][::4], table["energy_model"][:4]) == (paper["matrix_rows"], paper["matrix_columns"])
    assert table["yield_base_shear"] == pytest.approx(np.ravel(expected["yield_base_shear_kN"]), rel=2e-5)


def test_the_chosen_pair_leads_the_summary_and_the_floors():
    options = f"{BALANCE}; overstrength=2.17; {PAPERS_PAIR}"
    summary, floors = (
        named(call("HW_BASE_SHEAR", MASSES, options, "summary")),
        columns(call("HW_BASE_SHEAR", MASSES, options, "storeys")),
    )
    assert summary["design_base_shear"] == pytest.approx(392.04, rel=5e-4)
    assert summary["spread"] == pytest.approx(1185.88 / 429.832, rel=2e-5)
    assert floors["yield_storey_shear"] == pytest.approx(850.593 * np.array([1, 0.819068, 0.457203]), rel=2e-5)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (BALANCE.replace("; ductility=3.68", ""), "ductility is blank"),
        (BALANCE.replace("3.68", "1"), "ductility is 1"),
        (BALANCE.replace("input_energy=93.081", ""), "input_energy is blank"),
        (BALANCE.replace("elastic_period=0.46", ""), "elastic_period is blank"),
        (BALANCE.replace("0.0175", "1.75"), "plastic_drift is 1.75"),
    ],
)
def test_a_missing_or_impossible_value_is_named_and_steels_ductility_never_stands_in(options, message):
    with pytest.raises(ValueError, match=message):
        call("HW_BASE_SHEAR", MASSES, options)


def test_a_row_without_damping_is_text_and_not_a_blank():
    table = columns(call("HW_BASE_SHEAR", MASSES, f"{BALANCE}; post_yield_ratio=0.4"))
    assert table["yield_base_shear"][4:8] == ["no answer"] * 4


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (("HW_HYSTERETIC_DAMPING", "kowalsky", 3.68), 0.10791),
        (("HW_HYSTERETIC_DAMPING", "dwairi", 4, "effective_period=0.6"), 0.85 * 3 / (4 * math.pi)),
        (("HW_PINCHING_FACTOR", 0.182855, 3.68), 0.55567),
        (("HW_PINCHING_FACTOR", 1.5 / math.pi, 4, "post_yield_ratio=0"), 1),
        (("HW_ENERGY_FACTOR", "akiyama"), 0.497103),
        (("HW_ENERGY_FACTOR", "akiyama", "damping=0"), 1),
        (("HW_ENERGY_FACTOR", "Fajfar Vidic", "ductility=3.68"), 0.623911),
        (("HW_ENERGY_FACTOR", "benavent_climent", "cumulative_ductility=2.83"), 0.410818),
        (("HW_CUMULATIVE_DUCTILITY", 0.02 / 0.0105), 0.85112),
        (("HW_YIELD_DRIFT", 420, 5, 0.5), 0.0105),
    ],
)
def test_the_single_formulas(arguments, expected):
    assert call(*arguments) == [[pytest.approx(expected, rel=2e-5)]]


@pytest.mark.parametrize(
    "arguments",
    [
        ("HW_ENERGY_FACTOR", "fajfar_vidic"),
        ("HW_HYSTERETIC_DAMPING", "dwairi", 4),
        ("HW_HYSTERETIC_DAMPING", "kowalsky", 90),
    ],
)
def test_a_single_formula_guesses_nothing(arguments):
    with pytest.raises(ValueError, match=r"is not given|gives no damping"):
        call(*arguments)


LISTINGS = {
    "title, case, steps and a row of units": [
        ["TABLE:  Pushover Curve - PUSH", None, None, None, None],
        ["LoadCase", "Step", "Displacement", "BaseForce", "AtoB"],
        ["Text", "Unitless", "mm", "KN", "Unitless"],
        *(["PUSH", k, -1e3 * d, v, 40 - k] for k, (d, v) in enumerate(POINTS)),
    ],
    "units that end the headings": [["V_base_N", "disp_cm"], *([-1e3 * v, 100 * d] for d, v in POINTS)],
    "Turkish, with decimal commas": [
        ["Adım", "Tepe Yerdeğiştirmesi (m)", "Taban Kesme Kuvveti (tonf)"],
        *([k, f"{d}".replace(".", ","), v / STANDARD_GRAVITY] for k, (d, v) in enumerate(POINTS)),
    ],
    "three decimals after a comma": [
        ["Step", "Displacement", "BaseForce"],
        ["Unitless", "mm", "KN"],
        *([k, f"{-1e3 * d:.3f}".replace(".", ","), f"{v:.3f}".replace(".", ",")] for k, (d, v) in enumerate(POINTS)),
    ],
    "points between thousands": [
        ["disp [m]", "shear [N]"],
        *([d, f"{1e3 * v:,.1f}".translate(str.maketrans(".,", ",."))] for d, v in POINTS),
    ],
    "commas between thousands": [["disp [m]", "shear [N]"], *([d, f"{1e3 * v:,.1f}"] for d, v in POINTS)],
    "US": [
        ["Step", "Monitored Displ", "Base Force"],
        [None, "in", "kip"],
        *([k, d / 0.0254, v * 1e3 / KIP] for k, (d, v) in enumerate(POINTS)),
    ],
    "drift": [["Roof drift [%]", "Base shear [MN]"], *([100 * d / 9, v / 1e3] for d, v in POINTS)],
    "our own": [["roof_displacement [m]", "roof_drift", "base_shear [kN]"], *([d, d / 9, v] for d, v in POINTS)],
    "units alone": [["y [kN]", "x [mm]"], *([v, 1e3 * d] for d, v in POINTS)],
    "no headings": POINTS,
    "no headings, with steps": [[k, *point] for k, point in enumerate(POINTS, 1)],
    "repeats and blank rows": [*CURVE[:3], CURVE[2], [None, None], *CURVE[3:], CURVE[-1], [None, None]],
}


@pytest.mark.parametrize("listing", LISTINGS)
def test_another_programs_listing_gives_the_same_fit(listing):
    fit = named(call("HW_BILINEAR", LISTINGS[listing], "building_height=9"))
    found = [fit[name] for name in ("yield_strength", "ductility", "cumulative_ductility", "yield_drift")]
    assert found == pytest.approx([564.198, 5.03106, 4.17393, 0.0397531 / 9], rel=2e-5)


def test_a_falling_tail_ends_at_four_fifths_of_the_peak_or_at_the_users_point():
    falling = [*CURVE, (0.3, 390), (0.31, 0)]
    assert named(call("HW_BILINEAR", falling))["ultimate_displacement"] == pytest.approx(0.25)
    assert named(call("HW_BILINEAR", falling, "ultimate_displacement=0.2")) == named(call("HW_BILINEAR", CURVE))


@pytest.mark.parametrize(
    ("curve", "message"),
    [
        ([["displacement", "shear"], *([1e3 * d, v] for d, v in POINTS)], "which no frame reaches"),
        ([["displacement", "shear"], *([d, 1e3 * v] for d, v in POINTS)], "times the frame's weight"),
        ([["disp x", "disp y", "shear"], *([d, 0, v] for d, v in POINTS)], "two columns that could be"),
        ([["step", "shear"], *([k, v] for k, (_, v) in enumerate(POINTS))], "cannot be told apart"),
        ([["displacement [kN]", "shear"], *POINTS], r"\[kN\] does not fit"),
        ([*CURVE, (0.3, "oops")], "base_shear of row 7"),
        ([CURVE[0], (0, 0), (0.1, 300), (0.2, 600)], "no yielding"),
        ([CURVE[0], (0, 0), (0.1, 300), (0.2, 570)], "hardly begun"),
        (None, "curve is blank"),
        ([["disp [mm]", "shear"], (0, 0), ("10,125", "200"), ("40,500", "500")], "decimals or thousands"),
        ([CURVE[0], (0, 0), (0.01, 200125), (0.04, "1500,125")], "row 3 has the number 200125 among text"),
        ([[f"{d} {v}"] for d, v in POINTS], "Text to Columns"),
    ],
)
def test_a_curve_that_cannot_be_this_frames_is_refused(curve, message):
    with pytest.raises(ValueError, match=message):
        frame("ductility_source=curve", curve=curve)


def test_the_example_gives_the_papers_mass_and_periods():
    summary = frame("ductility_source=estimate")
    assert summary["mass"] == pytest.approx(223.78, rel=0.002)
    assert (summary["elastic_period"], summary["cracked_period"]) == pytest.approx((0.46, 0.71), rel=0.02)
    assert (summary["ductility_source"], summary["yield_drift"]) == ("estimate", pytest.approx(0.0105))


@pytest.mark.parametrize("name", ["RCF_3.3", "RCF_10.4", "RCF_7.5"])
def test_sizes_and_masses_alone_give_the_printed_periods(name):
    paper = reference("merter-ucar-2017")["frames"][name]
    printed, masses = paper["printed"], paper["calculation_inputs"]["storey_masses_t"]
    beam = "{:.0f}x{:.0f}".format(*(1e3 * side for side in printed["beam_width_depth_m"]))
    sides = [f"{1e3 * a:.0f}x{1e3 * a:.0f}" for a in printed["square_column_side_m_by_storey"]]
    storeys = [
        ["height", "mass", "column", "beam"],
        *([3, m, side, beam] for m, side in zip(masses, sides, strict=True)),
    ]
    summary = named(call("HW_CONCRETE_FRAME", storeys, printed["spans_m"], f"{MATERIALS}; {TSDC}"))
    assert summary["elastic_period"] == pytest.approx(printed["uncracked_period_s"], rel=0.02)
    assert summary["cracked_period"] == pytest.approx(printed["table5"]["T_s"][0], rel=0.02)


def test_typed_modes_give_the_papers_design_base_shear():
    typed = BALANCE.replace("input_energy=93.081", f"overstrength=2.17; {PAPERS_PAIR}")
    space_frame = [MODES[0], MODES[3], [0.65, 0], *MODES[1:3]]
    assert frame(typed, modes=space_frame)["design_base_shear"] == pytest.approx(392.04, rel=5e-4)
    energy = named(call("HW_SPECTRAL_ENERGY", MODES, f"{TSDC}; gravity_acceleration=9.81"))["input_energy"]
    assert energy == pytest.approx(93.081, rel=0.0015)
    with pytest.raises(ValueError, match=r"add up to 0\.4%"):
        frame(modes=[MODES[0], [0.71, 0.8724], [0.22, 0.1022]])


def test_energy_from_records_is_the_mean_of_their_spectra():
    periods, masses = np.transpose(MODES[1:])
    spectra = [columns(call("HW_SPECTRUM", name, periods.tolist(), "scale=2")) for [name] in RECORDS[1:]]
    psv, own = (np.mean([each[key] for each in spectra], axis=0) for key in ("psv", "input_energy_per_mass"))
    for options, expected in (
        ("scale=2", masses @ own),
        ("scale=2; energy_source=record_spectrum", masses @ psv**2 / 2),
    ):
        assert named(call("HW_SPECTRAL_ENERGY", MODES, options, None, RECORDS))["input_energy"] == pytest.approx(
            expected
        )


def test_records_fitted_to_the_code_give_about_its_energy():
    records = [["record"], [str(data_path("records/far-field") / "*.AT2")]]
    fitted = frame("energy_source=record_spectrum; scaling=fit; time_history=no", records=records)
    assert fitted["input_energy"] == pytest.approx(frame()["input_energy"], rel=0.25)


@pytest.mark.parametrize(
    ("site", "design", "at_yield"),
    [
        (f"{TSDC}; reduction_factor=8", 274.41, 2 * 274.41),
        ("code=tbdy_2018; site_class=ZD; s_s=1.1; s_1=0.35; reduction_factor=8; overstrength_factor=3", 369.4, 738.8),
        ("code=japan; site_class=2; zone_factor=1; d_s=0.3", 658.58 / 2, 658.58),
    ],
)
def test_the_codes_base_shear_stands_at_the_same_level(site, design, at_yield):
    summary = frame("overstrength=2; elastic_period=0.3; code_period=0.46; torsion_factor=1", site=site)
    assert (summary["code_design_shear"], summary["code_yield_shear"]) == pytest.approx((design, at_yield), rel=5e-4)


def test_the_members_meet_the_greatest_of_the_base_shears():
    for options, governs, strength in (
        ("", "energy", "yield_base_shear"),
        ("overstrength=4; ductility_source=estimate", "code", "code_yield_shear"),
    ):
        summary = frame(options)
        assert summary["governs"] == governs and summary["mechanism_strength"] == pytest.approx(summary[strength])
    assert frame("least_strength=950")["mechanism_strength"] == pytest.approx(950)


def test_a_pasted_curve_gives_the_ductility_and_is_itself_checked():
    summary = frame(PAPERS_PAIR, curve=CURVE)
    assert (summary["ductility_source"], summary["ductility"]) == ("curve", pytest.approx(5.03106, rel=2e-5))
    assert summary["energy_verdict"].startswith("FAIL: yield strength of the pasted curve")
    short_and_strong = [CURVE[0], *([d / 2, 2 * v] for d, v in POINTS)]
    assert "reach of the pasted curve" in frame(PAPERS_PAIR, curve=short_and_strong)["energy_verdict"]
    notes = frame("ductility_source=pushover; ductility=4", "notes", curve=CURVE)
    assert "does not use ductility" in notes and "does not use the pasted curve" in notes


def test_a_flexible_frame_does_not_pass_on_its_low_base_shear():
    slender = with_column(STOREYS, "beam", ["400x300"] * 3)
    summary = frame(pushed := f"ductility_source=pushover; {PAPERS_PAIR}", storeys=slender)
    assert summary["yield_base_shear"] < frame(pushed)["yield_base_shear"]
    assert summary["drift_ratio"] > 1 and summary["verdict"].startswith("FAIL")


def test_a_frame_that_p_delta_brings_down_before_the_target_fails():
    storeys = [["height", "column", "beam", "dead", "column_moment"], *[[3, "400x400", "300x600", 40, 60]] * 8]
    summary = frame("p_delta=yes; hinge_hardening=0", storeys=storeys)
    assert summary["reach_ratio"] > 1 and summary["verdict"].startswith("FAIL")


def test_joint_loads_and_stiffness_factors_can_be_set_one_by_one():
    plain = frame("", "columns")
    storeys = with_column(
        with_column(STOREYS, "joint_dead_4", [None, None, 145.2]), "column_stiffness_factor", [1, None, None]
    )
    changed = frame("", "columns", storeys=storeys)
    assert np.subtract(changed["gravity"], plain["gravity"]) == pytest.approx([0, 0, 0, 100] * 3)
    assert changed["cracking"][:4] == [1] * 4 and changed["cracking"][4:7] == plain["cracking"][4:7]


def test_us_units_give_the_same_design():
    sizes = {"height": FOOT, "dead": KIP / FOOT / 1e3, "live": KIP / FOOT / 1e3}
    storeys = [STOREYS[0]] + [
        [v if isinstance(v, str) else v / sizes.get(name, KIP / 1e3) for name, v in zip(STOREYS[0], row, strict=True)]
        for row in STOREYS[1:]
    ]
    stresses = {"elastic_modulus": 30250, "concrete_strength": 25, "bar_yield_stress": 420}
    options = "".join(f"{name}={value * 1e6 / KSI}; " for name, value in stresses.items())
    options += f"units=US; gravity_acceleration={9.81 / FOOT}; {TSDC}; ductility_source=pushover"
    us = named(call("HW_CONCRETE_FRAME", storeys, [bay / FOOT for bay in BAYS], options))
    assert us["yield_base_shear"] * KIP / 1e3 == pytest.approx(frame("ductility_source=pushover")["yield_base_shear"])


def test_provided_columns_with_only_the_bases_strength_are_too_weak_at_their_heads():
    storeys = [["height", "column", "beam", "dead"], *[[3, "450x450", "300x550", 40]] * 3]
    options = f"{MATERIALS}; hinge_hardening=0"
    beams, posts = (
        columns(call("HW_CONCRETE_MEMBERS", storeys, [5, 7], 600, options, t)) for t in ("beams", "columns")
    )
    storeys = with_column(storeys, "beam_moment", beams["hogging"][::2])
    storeys = with_column(storeys, "beam_sagging_moment", beams["sagging"][::2])
    storeys = with_column(storeys, "column_moment", [posts["base"][0], 1e4, 1e4])
    storeys = with_column(storeys, "interior_column_moment", [posts["base"][1], 1e4, 1e4])
    summary = named(call("HW_CONCRETE_MEMBERS", storeys, [5, 7], 600, options, "summary"))
    assert summary["strength_ratio"] == pytest.approx(1, abs=0.02) and summary["column_strength_ratio"] > 1


def test_the_time_history_is_that_of_the_designed_frame_under_the_scaled_records():
    options = "scaling=fit; hinge_hardening=0"
    summary, runs = (frame(options, table, records=RECORDS) for table in ("summary", "history"))
    assert runs["status"] == ["finished"] * 2 and summary["history_count"] == 2
    assert summary["history_base_shear"] == pytest.approx(np.mean(runs["base_shear"]))
    assert summary["history_drift_ratio"] == pytest.approx(max(runs["peak_drift"]) / 0.02, abs=1e-6)
    # A yielding frame's peak shear is its strength, and what the higher modes add.
    assert 1 < summary["history_base_shear"] / summary["mechanism_strength"] < 1.5
    assert frame(f"{options}; time_history=no", records=RECORDS)["history_drift_ratio"] == "not checked"


def test_one_motion_at_seven_scales_is_judged_by_its_worst():
    records = [["record", "scale"], *(["synthetic-1", 1 + n / 10] for n in range(7))]
    summary, runs, notes = (frame("substeps=1", table, records=records) for table in ("summary", "history", "notes"))
    assert summary["history_drift"] == max(runs["peak_drift"])
    assert summary["record_count_ratio"] == 3 and "more than once" in notes


def test_a_collapse_fails():
    assert frame("scale=8", records=RECORDS[:2])["history_records_ratio"] > 1
    with pytest.raises(ValueError, match="no records"):
        frame("time_history=yes")


def test_weak_records_fail_whether_they_shake_the_frame_or_give_its_energy():
    for options in ("scale=0.1", "scale=0.3; energy_source=record_spectrum; time_history=no"):
        assert frame(options, records=RECORDS[:2])["suite_level_ratio"] > 1
    assert (
        frame("scale=100; energy_source=record_spectrum; time_history=no", records=RECORDS)["record_scale_ratio"] == 5
    )
    notes = call("HW_SPECTRAL_ENERGY", MODES, f"{TSDC}; energy_source=record_energy; scale=0.1", "notes", RECORDS)
    assert "do not meet the code's rule" in str(notes)
    assert "records listed are not used" in frame("time_history=no", "notes", records=RECORDS)


def test_column_shears_cover_those_of_the_whole_frame():
    """The top storey's are from OpenSeesPy, with no shear strain. Each line's own balance gives as little as half."""
    storeys = [
        ["height", "column", "beam", "dead", "live"],
        *([h, "500x500", "400x650", 35, 12] for h in [4.5] + [3] * 5),
    ]
    options = (
        "elastic_modulus=30000; concrete_strength=30; bar_yield_stress=420; code=tbdy_2018; site_class=ZC; s_s=1.2; "
        "s_1=0.35; reduction_factor=8; overstrength_factor=3; ductility_source=pushover"
    )
    listed = columns(call("HW_CONCRETE_FRAME", storeys, [7, 3, 5], options, "columns"))["shear"][-4:]
    assert (listed >= 0.97 * 1.25 * np.array([129, 163, 100, 93])).all()


@pytest.mark.parametrize("name", ["30x60", "30/60", "K300x600", "W14X90"])
def test_a_section_that_is_no_rectangle_in_mm_is_never_answered_with_a_steel_shape(name):
    with pytest.raises(ValueError, match=f"beam of storey 2: Section {name} is not a rectangle in mm"):
        frame(storeys=with_column(STOREYS, "beam", ["250x500", name, "250x500"]))


SLIPS = {
    "elastic_modulus is 8.51 times": {"options": "elastic_modulus=200000"},
    "Columns of storey 1 have the shape of walls": {"column": ["4000x400", "400x400", "400x400"]},
    "Beams of storey 3 are wider": {"beam": ["250x500", "250x500", "500x300"]},
    "less than a slab gives": {"dead": [2.5, 2.5, 1.9]},
    "not a weight": {"mass": [784, 784, 628]},
    "interior_joint_dead is blank in storey 3": {"interior_joint_dead": [72.8, 72.8, None]},
    "elastic_period is 0.9 s": {"options": "elastic_period=0.9"},
    "code_period is 1.2 s": {"options": "code_period=1.2; reduction_factor=8"},
    "input_energy is 9.3 kJ": {"options": "input_energy=9.3"},
    "s_1 is only 0.032 of s_s": {"site": "code=tbdy_2018; site_class=ZD; s_s=1.1; s_1=0.035"},
    "read at a roof drift of 0.04": {"curve": [*CURVE, (0.36, 700)]},
    "replaces the scale": {"options": "energy_source=record_spectrum; scale=2; scaling=fit; time_history=no"},
}


@pytest.mark.parametrize("caution", SLIPS)
def test_a_slip_that_can_be_calculated_is_among_the_first_cautions(caution):
    given = {"options": "", "site": TSDC, "curve": None} | SLIPS[caution]
    options, site, curve = (given.pop(name) for name in ("options", "site", "curve"))
    storeys = with_column(STOREYS, *given.popitem()) if given else STOREYS
    materials = MATERIALS.replace("elastic_modulus=30250;", "") if "elastic_modulus" in options else MATERIALS
    records = RECORDS if "scale" in options else None
    rows = call("HW_CONCRETE_FRAME", storeys, BAYS, f"{materials}; {site}; {options}", "notes", records, curve)
    assert caution in " ".join(columns(rows)["note"][:6]) and caution not in frame("", "notes")


def test_an_end_of_the_pushover_in_centimetres_is_refused():
    with pytest.raises(ValueError, match="ultimate_displacement is a roof drift of 2,"):
        frame("ductility_source=pushover; ultimate_displacement=18")


def test_a_target_drift_with_no_spectrum_to_check_it_is_incomplete():
    assert frame("input_energy=93", site="")["energy_verdict"].startswith("INCOMPLETE")
    assert frame("input_energy=93")["energy_verdict"].startswith("PASS")


def test_the_tables_of_one_study_run_its_records_once(caplog):
    with caplog.at_level("INFO", "hingework.progress"):
        for table in ("summary", "history", "checks", "working", "notes"):
            frame("scaling=fit; baseline=linear; substeps=2", table, records=RECORDS[:2])
    assert [record.args for record in caplog.records if record.name == "hingework.progress"] == [(0, 1), (1, 1)]
