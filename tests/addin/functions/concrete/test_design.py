"""HW_CONCRETE_DESIGN and HW_RC_SECTION, from their cells."""

import math

import pytest

from hingework.addin import call
from hingework.addin.functions.concrete.design import drawings
from hingework.workbook_templates.concrete_verified import schedules
from support.cells import columns, named, with_column
from support.data import reference

MATERIALS = "concrete_strength=30; bar_yield_stress=420"
TBDY = f"{MATERIALS}; code=tbdy_2018; site_class=ZC; s_s=0.9; s_1=0.25; service_ratio=0.4"
BAYS = [[5, 5]]
LOADS = [["height", "dead", "live"], [3.2, 20, 6], [3.2, 20, 6]]
MEMBERS = {
    **{"column": "500x500", "column_bars": "12Ø20", "column_hoops": "4Ø10/100/150"},
    **{"beam": "300x500", "beam_top_bars": "4Ø16", "beam_bottom_bars": "3Ø16", "beam_hoops": "Ø10/100/200"},
}


def existing(**changes):
    table = LOADS
    for heading, text in (MEMBERS | changes).items():
        table = with_column(table, heading, text if isinstance(text, list) or text is None else [text] * 2)
    return table


def design(storeys, table=None, options=TBDY, bays=BAYS):
    return call("HW_CONCRETE_DESIGN", storeys, bays, options, table)


def notes(storeys, options=TBDY):
    return " ".join(columns(design(storeys, "notes", options))["note"])


def test_a_design_typed_back_with_its_bars_is_the_same_frame():
    found, summary = columns(design(LOADS)), named(design(LOADS, "summary"))
    typed = LOADS
    for heading, values in found.items():
        typed = typed if "area" in heading else with_column(typed, heading, values)
    again = named(design(typed, "summary"))
    assert summary["status"] == again["status"] == "PASS" and "nothing was optimised" in again["optimality"]
    assert (again["cost"], again["code_utilisation"]) == pytest.approx((summary["cost"], summary["code_utilisation"]))


def test_a_frame_that_exists_is_kept_and_fails_for_what_it_lacks():
    assert named(design(existing(), "summary"))["status"] == "PASS"
    sparse = existing(column_hoops="Ø8/20 cm", column_bars_2=["4Ø16", None])
    findings = columns(design(sparse, "findings"))
    failed = dict(zip(findings["name"], zip(findings["result"], findings["where"], strict=True), strict=True))
    assert failed["confinement"][0] == "fail" and failed["column_least_steel"] == ("fail", "storey 1, line 2")
    kept = columns(design(sparse))
    assert kept["interior_column_bars"] == ["4Ø16", "12Ø20"] and kept["column_hoops"] == ["2Ø8/200/200"] * 2
    assert kept["beam_top_area"] == pytest.approx([4 * math.pi * 0.008**2] * 2)


@pytest.mark.parametrize("size", ["30/50 cm", "300 X 500 mm", "0,3x0,5 m", "30 cm x 500 mm"])
def test_a_size_may_state_its_unit(size):
    assert columns(design(existing(beam=size)))["beam"] == ["300x500"] * 2


@pytest.mark.parametrize("options", [f"{TBDY}; hoop_yield_stress=900", TBDY.replace("=420", "=220")])
def test_steel_that_the_code_does_not_allow_fails(options):
    findings = columns(design(existing(), "findings", options))
    assert findings["result"][findings["name"].index("materials")] == "fail"


def test_the_notes_say_what_was_typed_but_not_kept_and_what_was_chosen_for_a_typed_member():
    assert "column_hoops is blank in storeys 1–2, so the design chose" in notes(existing(column_hoops=None))
    sized = existing(column="900x900", column_bars=None, column_hoops=None)
    assert "columns typed in storeys 1–2 are not locked" in notes(sized)
    assert columns(design(sized))["column"] != ["900x900"] * 2
    assert columns(design(sized, options=f"{TBDY}; locked=column"))["column"] == ["900x900"] * 2


def test_us_units_give_the_same_checks_and_sizes_in_inches():
    site = "code=asce_7_16; site_class=C; s_s=1; s_1=0.4; long_period=8"
    bars = {"column_bars": "12#8", "column_hoops": "4#4@4/6", "beam_top_bars": "3#7", "beam_bottom_bars": "3#6"}
    si = existing(column="609.6x609.6", beam="355.6x508", beam_hoops="#3@4/8", **bars)
    us = with_column(with_column(si, "column", ["24x24 in"] * 2), "beam", ['14"x20"'] * 2)
    us[0][:3] = ["height [m]", "dead [kN/m]", "live [kN/m]"]
    in_us = f"units=US; concrete_strength [MPa]=30; bar_yield_stress [MPa]=420; {site}"
    feet = [[5 / 0.3048] * 2]
    ours, theirs = columns(design(si, "findings", f"{MATERIALS}; {site}")), columns(design(us, "findings", in_us, feet))
    ours["ratio"][ours["name"].index("column_least_side")] = 12 / 24  # The metric edition asks for 300 mm.
    assert theirs["ratio"] == pytest.approx(ours["ratio"]) and {"24x24", "14x20"} <= set(theirs["section"])
    assert columns(design(us, None, in_us, feet))["beam"] == ["14x20 in"] * 2
    beams = columns(design(us, "beams", in_us, feet))
    assert beams["width"] + beams["depth"] + beams["end_zone"] == pytest.approx([14, 20, 40])


def test_the_schedules_merge_like_members_and_the_drawing_has_every_bar():
    frame = existing(interior_column_bars="16Ø20", beam_top_bars=["6Ø16", "3Ø16"])
    listed = columns(design(frame, "columns"))
    assert list(zip(listed["mark"], listed["storeys"], listed["lines"], listed["bars"], strict=True)) == [
        ("C1", "1–2", "1, 3", "12Ø20 (4x4)"),
        ("C2", "1–2", "2", "16Ø20 (5x5)"),
    ]
    assert listed["end_zone"] == pytest.approx([750] * 2) and listed["lap_spacing"] == pytest.approx([150] * 2)
    sizes = ("SLOTS", "OUTLINE_POINTS", "HOOP_POINTS", "MOST_BARS")
    assert [getattr(drawings, name) for name in sizes] == [getattr(schedules, name) for name in sizes]
    lines = 1 + drawings.SLOTS * (drawings.OUTLINE_POINTS + drawings.HOOP_POINTS)
    for kind, count in (("column", 12 + 16), ("beam", 6 + 3 + 3 + 3)):
        assert len(set(map(tuple, design(frame, f"{kind}_drawing")[lines:]))) == count
    quantities = columns(design(frame, "quantities"))
    assert quantities["concrete"] == pytest.approx([3 * 0.25 * 3.2 + 2 * 0.15 * 4.5] * 2)


def test_only_the_sizes_listed_are_used():
    found = columns(
        design(existing(beam_top_bars=None, beam_hoops=None), options=f"{TBDY}; bar_sizes=18; hoop_sizes=12")
    )
    assert all(text.endswith("Ø18") for text in found["beam_top_bars"]) and "Ø12" in found["beam_hoops"][0]


@pytest.mark.parametrize(
    ("changes", "options", "words"),
    [
        ({"beam_hoops": "Ø8/10/20"}, TBDY, "beam_hoops of storey 1: The spacing of Ø8/10/20 cannot be in mm"),
        ({"column_bars": ["12Ø20", "11Ø20"]}, TBDY, "column_bars of storey 2: A column cannot have 11Ø20"),
        ({"beam_top_bars": "4Ø20 (2x2)"}, TBDY, "beam_top_bars of storey 1"),
        ({"column_hoops": "4 No. 10 @ 100 mm"}, TBDY, "No hoop is as thick as #10"),
        ({"beam": "30/50"}, TBDY, "or with a unit, as 30x60 cm"),
        ({"column": "W14X90"}, TBDY, "column of storey 1: Section W14X90 is not a rectangle"),
        ({"column": None}, f"{TBDY}; locked=all", "column of storey 1 is blank, but it is locked"),
        ({"beam_2": "none"}, TBDY, "missing bays"),
        ({"beam_moment": 100}, TBDY, "takes its hinges from the bars"),
        ({}, MATERIALS, "Set code"),
        ({}, f"{TBDY}; slab_thickness=150", "slab_thickness is 150 m"),
        ({}, f"{TBDY}; bar_sizes=thick", "bar_sizes: thick is not a size"),
    ],
)
def test_bad_input_names_its_cell(changes, options, words):
    with pytest.raises(ValueError, match=words):
        design(existing(**changes), options=options)


def test_sections_of_structuralcodes():
    for each in reference("concrete-sections")["sections"]:
        given = each["inputs"]
        bars = [[n["from_top_m"], n["count"] * math.pi * n["diameter_m"] ** 2 / 4] for n in given["layers"]]
        size = f"{given['width_m'] * 1e3:g}x{given['depth_m'] * 1e3:g}"
        options = f"concrete_strength={given['fck_Pa'] / 1e6}; bar_yield_stress={given['fy_Pa'] / 1e6}"
        found = call(
            "HW_RC_SECTION", size, [["depth", "area"], *bars], [[n / 1e3 for n in given["axial_forces_N"]]], options
        )
        expected = [moment / 1e3 for moment in each["expected"]["sagging"]["moment_Nm"]]
        assert columns(found)["moment"] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("code", "concrete", "steel", "centroid", "phi"),
    [
        ("tbdy_2018", 0.85 * 20, 420 / 1.15, 0.5, 1),
        ("eurocode_8", 20 * 17 / 21, 420 / 1.15, 99 / 238, 1),
        ("asce_7_22", 25.5, 420, 0.5, 0.9),
    ],
)
def test_a_code_gives_its_design_strength_and_a_slab_widens_the_block(code, concrete, steel, centroid, phi):
    pull = math.pi * 400 * steel
    for width, flange in ((300, ""), (1200, "; flange_width=1.2")):
        found = call(
            "HW_RC_SECTION", "300x600", [["depth [mm]", "bars"], [550, "4Ø20"]], 0, f"{MATERIALS}; code={code}{flange}"
        )
        assert found[1][1] == pytest.approx(phi * pull * (550 - centroid * pull / (concrete * width)) / 1e6, rel=1e-3)


def test_a_force_that_the_section_cannot_carry_has_no_moment():
    moments = columns(call("HW_RC_SECTION", "400x400", "8Ø20", [[-1100, 0, 5900]], MATERIALS))["moment"]
    assert moments[0] == moments[2] == "beyond its strength" and 150 < moments[1] < 180


@pytest.mark.parametrize(
    ("bars", "words"),
    [
        ([["depth", "area"], [550, 1e-3]], "depth of layer 1 is 550 m"),
        ([["depth", "area"], [0.55, 1257]], "area of layer 1 is 1257"),
        ([["depth", "area"], [0.55, 0.1]], "56% of the section"),
        ([["depth", "area"], [0.65, 1e-3]], "inside the section"),
        ([["depth", "area", "bars"], [0.55, 1e-3, "4Ø20"]], "not both"),
    ],
)
def test_a_slip_in_the_bars_is_refused(bars, words):
    with pytest.raises(ValueError, match=words):
        call("HW_RC_SECTION", "300x600", bars, 0, MATERIALS)
