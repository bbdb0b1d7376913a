"""The printable report of the design."""

from hingework.workbook_templates.concrete_verified.checks import utilisation_chart
from hingework.workbook_templates.concrete_verified.common import design
from hingework.workbook_templates.kit import cover
from hingework.workbook_templates.kit.charts import add_charts
from hingework.workbook_templates.kit.common import MAX_STOREYS, STOREY, labelled_elevation
from hingework.workbook_templates.kit.page import Document, Page
from hingework.workbook_templates.kit.rows import Row, calculation_rows
from hingework.workbook_templates.kit.style import (
    FOUR_PLACES,
    ONE_PLACE,
    PROBABILITY,
    PROSE,
    TWO_PLACES,
    WHOLE,
)
from hingework.workbook_templates.kit.tables import Block, Fetched, Remark, TableCells, result_table
from hingework.workbook_templates.kit.verification import drift_chart, verdict_parts
from hingework.workbook_templates.spec import Chapter

_WIDTHS = (7, 16, 16, 16, 17, 17, 18, 19)

_RESULT_ROWS = (
    Row("Concrete", "", "concrete_volume", ONE_PLACE, "without the slabs", name="concrete_volume"),
    Row("Bars and hoops", "", "steel_mass", TWO_PLACES, name="steel_mass"),
    Row("Cost", "", "cost", WHOLE, "with the formwork", name="cost"),
    Row("First period", "T1", "period", TWO_PLACES, "cracked", name="first_period"),
    Row("Mean peak drift", "", "peak_drift", FOUR_PLACES, "worst storey", name="peak_drift"),
    Row(
        "Probability of collapse",
        "",
        "collapse_probability",
        PROBABILITY,
        "rare earthquake",
        name="collapse_probability",
    ),
)
_FIGURES = (
    Row("Storeys", "N", "storey_count", WHOLE, name="storey_rows"),
    Row("Bays", "B", "bay_count", WHOLE, name="bay_count"),
    Row("Seismic mass", "M", "total_mass", ONE_PLACE),
    Row("Energy base shear", "Vy", "energy_base_shear", ONE_PLACE, "at yield", name="energy_base_shear"),
    Row("Strength as a mechanism", "", "mechanism_strength", ONE_PLACE, "with the real bars"),
    Row("Cautions", "", "caution_count", WHOLE, name="caution_count"),
)
_CODE_FIGURES = (
    Row("The code's base shear", "V", "code_base_shear", ONE_PLACE, "at design level", name="code_base_shear"),
    Row("The code's design drift", "Δ/h", "design_drift", FOUR_PLACES, "worst storey"),
    Row("Mean peak rotation", "", "hinge_rotation", FOUR_PLACES, "worst hinge", name="hinge_rotation"),
)
_ASSUMPTIONS = (
    "Frame. It is a plane moment frame of rectangles, with rigid joints and fixed bases. Its stiffness is that of the "
    "cracked members. A factor on the columns' strength allows for their bending across the frame.",
    "Slab. It is a flange in sagging. Its bars strengthen the beams against the columns, the joints and the hoops, and "
    "do not count towards the strength that the loads need.",
    "Capacity design. The shears of beams, columns and joints are those of the bars provided, at the code's "
    "overstrength. None is capped at an amplified elastic force.",
)


def report_page(document: Document) -> TableCells:
    """Lay out two pages, the result and its basis. Return its block of notes."""
    page = cover.start_report(document, "Design report", _WIDTHS)
    cover.verdict_lines(page, verdict_parts(design))
    calculation_rows(page, _RESULT_ROWS, design("summary"), numeric=False)
    add_charts(page, [labelled_elevation(page, design)], height=300, inset=1)
    add_charts(page, [utilisation_chart(page), drift_chart(page, design)], height=300)

    page.new_page()
    page.chapter(Chapter.SCHEDULES)
    page.heading("Sizes and long bars by storey")
    _design_table(page)
    page.chapter(Chapter.BASIS)
    page.heading("2  Method")
    page.prose(
        "A search chooses the sizes, bars and hoops that meet every check at least cost, and the frame is "
        "analysed again after each change. The energy base shear is that of Merter and Ucar (2017). The search, the "
        "code checks and the verification are Hingework's additions."
    )
    page.prose(f'=HW_VALUE({design("summary")},"optimality")&""', PROSE, characters=255)
    page.chapter(Chapter.RESULTS)
    page.heading("The design in figures")
    calculation_rows(page, _FIGURES, design("summary"))
    calculation_rows(page, _CODE_FIGURES, design("summary"), numeric=False)
    page.chapter(Chapter.BASIS)
    page.heading("3  Assumptions")
    for assumption in _ASSUMPTIONS:
        page.prose(assumption)
    heading = "4  Cautions for this design, and limits"
    return cover.finish_report(page, heading, design("notes"), "The sizes, their basis and all notes")


def _design_table(page: Page) -> None:
    names = ("interior column", "beam", "column bars", "interior column bars", "beam top bars", "beam bottom bars")
    columns = [STOREY, Fetched("column", Remark("exterior")), *map(Fetched, names)]
    table = result_table(
        page, [Block(design("design"), columns)], rows=MAX_STOREYS, count="storey_rows", heading_lines=2
    )
    page.document.define("design", page.reference(table.top - 1, 1, page.row - 1, page.width))
