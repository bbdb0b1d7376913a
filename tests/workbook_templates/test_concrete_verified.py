import re

import pytest

from hingework.addin import call
from hingework.addin.reports.model import Heading
from hingework.addin.workbooks.book import Book
from support import books, reports, templates
from support.books import load, named_range, rows_into
from support.cells import named
from support.steel_covers import assert_the_cover_explains

TEMPLATE = "concrete-verified"
OFF = {"verify": "no"}
PORTAL = rows_into("storeys", [[None], [None], [None]], left=1) | {("storeys", 1, 1): 3.4}
MEMBERS = ["500x500", None, "350x550", None, "16Ø20", "5Ø10/100/200", None, None, "5Ø16", "7Ø16", "Ø8/100/200"]
EXISTING = PORTAL | rows_into("storeys", [MEMBERS], left=6)
OLD = PORTAL | rows_into("storeys", [["250x250", None, "250x500", None, "4Ø12", "Ø6/300"]], left=6)
OLD |= rows_into("storeys", [["4Ø16", "2Ø12", "Ø6/300"]], left=14)
# The edits, how the verdict starts, and the checks that fail on the cover.
CASES = {
    "the example": ({}, "PASS: the frame meets the code and the energy method, and is verified by time history"),
    "a frame that exists": (EXISTING | OFF, "PASS: the frame meets the code and the energy method, but is not"),
    "an old frame": (OLD, "FAIL", "confinement", "joint shear", "collapse"),
    "no design": (
        PORTAL | OFF | {"beam_depth_limit": 0.3, "column_depth_limit": 0.35},
        "FAIL: no design",
        "deflection",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_every_sheet_is_complete_and_the_verdict_says_what_was_shown(case):
    edits, verdict, *reasons = CASES[case]
    assert_the_cover_explains(templates.assert_complete(TEMPLATE, edits, verdict, charts=10), *reasons)


def test_the_examples_schedules_pass_when_they_are_typed_as_a_frame_that_exists():
    book = load(books.template_bytes(TEMPLATE))
    options = [row for row in named_range(book, "options") if row[0] and row[1] is not None and row[0] != "verify"]
    storeys = [{"height": row[1]} for row in named_range(book, "storeys")[1:4]]

    def numbers(text, count):
        runs = [(1, count)] if text == "all" else re.findall(r"(\d+)(?:–(\d+))?", text)
        return [n for first, last in runs for n in range(int(first), int(last or first) + 1)]

    parts = {"beam": {"top_bars": 6, "bottom_bars": 9, "hoops": 10}, "column": {"bars": 6, "hoops": 8}}
    for kind, count in (("beam", 2), ("column", 3)):
        for row in (row for row in named_range(book, f"{kind}_schedule")[1:] if row[1]):
            for storey, place in ((i, j) for i in numbers(row[2], 3) for j in numbers(row[3], count)):
                storeys[storey - 1][f"{kind}_{place}"] = f"{row[4]:.0f}x{row[5]:.0f}"
                storeys[storey - 1] |= {f"{kind}_{part}_{place}": row[at] for part, at in parts[kind].items()}
    table = [list(storeys[0]), *([storey[heading] for heading in storeys[0]] for storey in storeys)]
    summary = named(call("HW_CONCRETE_DESIGN", table, named_range(book, "bays"), options, "summary"))
    assert summary["status"] == "PASS" and summary["cost"] == pytest.approx(named_range(book, "cost"))


def test_the_report_of_a_frame_that_was_not_shaken_claims_no_verification():
    report = reports.read(books.regenerated(EXISTING | OFF, template=TEMPLATE))
    headings = [block.text for block in report.parts["part:sheets"] if isinstance(block, Heading)]
    assert "Checks" in headings and "Verification" not in headings and "verified" not in report.values["title"]


def test_us_concrete_is_counted_and_priced_in_us_units():
    storey = {"height": 12, "dead": 1, "live": 0.5, "column": "18x18 in", "beam": "12x24 in", "column_bars": "8#8"}
    storey |= {"column_hoops": "3#4@4/6", "beam_top_bars": "3#7", "beam_bottom_bars": "3#6", "beam_hoops": "#3@4/8"}
    storeys = [list(storey), list(storey.values())]
    options = "units=US; concrete_strength=4; bar_yield_stress=60; code=asce_7_22; s_ms=0.6; s_m1=0.3; s_1=0.2"
    options += "; long_period=8"
    headings, row = call("HW_CONCRETE_DESIGN", storeys, [21.5], options, "quantities")
    assert row[headings.index("concrete [yd³]")] == pytest.approx((2 * 1.5**2 * 12 + 1 * 2 * 20) / 27)
    options += "; concrete_price=200; steel_price=2; formwork_price=10"
    costs = named(call("HW_CONCRETE_DESIGN", storeys, [21.5], options, "summary"))
    amounts = dict(zip(headings, row, strict=True))
    pounds = 1000 * (amounts["bars [kip]"] + amounts["hoops [kip]"])
    assert [costs[f"{part}_cost"] for part in ("concrete", "steel", "formwork")] == pytest.approx(
        [200 * amounts["concrete [yd³]"], 2 * pounds, 10 * amounts["formwork [ft²]"]]
    )


def test_no_axis_rounds_its_ticks_to_fixed_decimals():
    package = Book(books.template_bytes(TEMPLATE)).package
    charts = [package.xml(part) for part in package.parts if "charts/chart" in part]
    formats = {each.get("formatCode") for chart in charts for each in chart.iterfind(".//{*}valAx/{*}numFmt")}
    assert "General" in formats and not formats & {"0.0", "0.00"}


def test_the_note_under_the_records_says_that_a_blank_scale_is_found():
    texts = [cell.value for row in load(books.template_bytes(TEMPLATE))["Records"].iter_rows() for cell in row]
    (note,) = [text for text in texts if str(text).startswith("scale: ")]
    assert "(blank: as scaling on Settings says" in note


def test_a_broken_input_is_an_error_that_explains_itself():
    edits = [(("storeys", 2, 1), "oops"), (("storeys", 2, 10), "oops"), (("bays", 0, 0), None)]
    edits += [(("records", 1, 0), "gone.AT2"), ("concrete_strength", None), ("bar_sizes", "oops"), ("slab_sides", 3)]
    templates.assert_each_is_an_explained_error(TEMPLATE, edits)


def test_a_damaged_formula_is_an_error():
    templates.assert_damage_is_an_error(TEMPLATE, rb'"beams"', b'"columns"')


def test_libreoffice_agrees_with_every_native_formula(tmp_path):
    templates.assert_libreoffice_agrees([books.template_bytes(TEMPLATE)], tmp_path)


def test_every_cell_follows_an_edit_in_libreoffice(extension, tmp_path):
    templates.assert_live_edits_follow(TEMPLATE, [OFF | EXISTING], tmp_path)
