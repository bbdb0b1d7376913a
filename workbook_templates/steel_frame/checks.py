"""The sheets of code checks that both steel templates have."""

from collections.abc import Callable

from hingework.workbook_templates.kit.analysis import forces_section
from hingework.workbook_templates.kit.charts import Axis, Chart, add_charts
from hingework.workbook_templates.kit.common import MAX_STOREYS, grid_page
from hingework.workbook_templates.kit.page import Document, Page
from hingework.workbook_templates.kit.rows import Row, calculation_rows
from hingework.workbook_templates.kit.storey_charts import storey_chart
from hingework.workbook_templates.kit.style import ONE_PLACE, THREE_PLACES, TWO_PLACES, WHOLE
from hingework.workbook_templates.kit.tables import Block, Fetched, Native, Remark, result_table
from hingework.workbook_templates.spec import Chapter

_MOST_CHECKS = 48
# Three or four figures, whether the value is a drift ratio or a moment.
_ANY_SIZE = "[<1]0.0000;[<100]0.00;#,##0"

_GROUPS = {
    "strength": "Strength of the members",
    "deflection": "Deflection of the beams",
    "ductility": "Slenderness, bracing, connections and joints",
    "sway": "Drift and stability",
    "system": "Height, regularity and the lateral force method",
    "energy": "Energy demand over what the real sections can dissipate",
}

_FACTOR_ROWS = (
    Row("Expected over specified yield stress", "Ry", "expected_yield_ratio", TWO_PLACES, "", "The member rules"),
    Row("Peak strength factor", "Cpr", "peak_strength_factor", TWO_PLACES, "Mpr = Cpr·Ry·Fy·Z", "The member rules"),
)


def checks_page(document: Document, source: Callable[[str], str]) -> None:
    """Lay out each check at its worst place. `source` gives the call for a table."""
    page = Page(document, "Checks", "Code checks", (7.5, 30, 13, 9.5, 8.5, 8.5, 6, 7.5, 9, 16, 17, 18))
    page.chapter(Chapter.ANALYSIS)
    page.heading("Analysis of the member forces")
    page.prose(
        "Member forces come from a second-order elastic analysis with 0.8 of the stiffness, notional loads and the "
        "whole leaning load (the direct analysis method), under the code's combinations of gravity, earthquake and "
        "any wind, in both directions."
    )
    # A report has its own table of every check.
    page.chapter(Chapter.OMITTED)
    page.heading("Each check at its worst place, with the combination that governs or the input that it lacks")
    _governing_table(page, source)
    page.chapter(Chapter.CHECKS)
    page.heading("Greatest ratio of each group")
    rows = [Row(text, "", f"{group}_check_ratio", name=f"{group}_check_ratio") for group, text in _GROUPS.items()]
    calculation_rows(page, rows, source("summary"), numeric=False)
    counts = [
        Row("Checks listed", "", "check_count", WHOLE, name="check_count"),
        Row("Of those, not made for lack of an input", "", "unchecked_checks", WHOLE, name="unchecked_checks"),
        Row("Storeys checked", "", "checked_storeys", WHOLE, name="checked_storeys"),
    ]
    counts.append(Row("Column bases", "", "checked_bases", WHOLE, name="checked_bases"))
    calculation_rows(page, counts, source("summary"))
    add_charts(page, [utilisation_chart(page, source)], height=330, inset=1)
    page.finish("The final frame against its steel rules, the seismic code and the energy demand")


def utilisation_chart(page: Page, source: Callable[[str], str]) -> Chart:
    """Return the chart of each storey's greatest ratios, putting its numbers beside the page."""
    lines = {"Columns": "any column ratio", "Beams": "beam ratio", "Joints": "joint ratio", "Limit": "limit"}
    return storey_chart(page, "Code checks", Axis("Demand over capacity"), source("utilisation"), lines)


def sway_page(document: Document, source: Callable[[str], str]) -> Page:
    """Lay out the code's forces, each storey's drift and stability, and the modes of a modal analysis."""
    page = grid_page(document, "Storeys", "Seismic forces, drift and stability")
    forces_section(page, source, "checked_storeys", _FACTOR_ROWS, Fetched("sway amplifier", "B2", THREE_PLACES))
    page.heading("Each mode's base shear before scaling, if the analysis is modal")
    count = page.look_up("Modes", ["modes_combined"], f"HW_VALUE({source('summary')},{{}})")[0]
    modes = [
        Fetched("mode", "", WHOLE),
        Fetched("period", "T", THREE_PLACES),
        Fetched("mass fraction", "", THREE_PLACES),
        Fetched("design acceleration", Remark("with δ"), THREE_PLACES),
        Fetched("base shear", "", ONE_PLACE),
    ]
    result_table(page, [Block(source("modal"), modes)], rows=MAX_STOREYS, count=count)
    page.finish("The code's forces, the modes, and drift and stability under earthquake and wind")
    return page


def _governing_table(page: Page, source: Callable[[str], str]) -> None:
    values = [
        Fetched("number", "", WHOLE),
        *map(Fetched, ("check", "where", "section")),
        Fetched("demand", "D", _ANY_SIZE),
        Fetched("capacity", "C", _ANY_SIZE),
        Fetched("unit"),
        Fetched("ratio", "D/C", THREE_PLACES),
    ]
    parts: list[Block | Native] = [
        Block(source("checks"), values),
        Native(
            "result",
            Remark("D ≤ C"),
            'IF(AND({ratio}<=1,{demand}<={capacity}),"OK","FAIL")',
            when="ratio",
            is_check=True,
        ),
        Block(source("checks"), [Fetched("clause"), Fetched("edition"), Fetched("remark")]),
    ]
    result_table(page, parts, rows=_MOST_CHECKS, count="check_count", heading_lines=1)
