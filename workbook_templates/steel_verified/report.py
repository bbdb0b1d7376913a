"""The printable report of the design."""

from hingework.workbook_templates.kit import cover
from hingework.workbook_templates.kit.charts import add_charts
from hingework.workbook_templates.kit.common import MAX_STOREYS, STOREY, labelled_elevation
from hingework.workbook_templates.kit.page import Document, Page
from hingework.workbook_templates.kit.rows import Equation, Row, calculation_rows
from hingework.workbook_templates.kit.style import (
    FOUR_PLACES,
    ONE_PLACE,
    PROBABILITY,
    PROSE,
    TEXT,
    THREE_PLACES,
    TWO_PLACES,
    WHOLE,
)
from hingework.workbook_templates.kit.tables import Block, Fetched, Remark, TableCells, result_table
from hingework.workbook_templates.kit.verification import drift_chart, verdict_parts
from hingework.workbook_templates.spec import Chapter
from hingework.workbook_templates.steel_frame.checks import utilisation_chart
from hingework.workbook_templates.steel_frame.common import as_thickness
from hingework.workbook_templates.steel_verified.common import design
from hingework.workbook_templates.steel_verified.verification import energy_chart

_MEMBERS = {"column": "exterior", "interior column": "", "beam": ""}
# Each chart spans four columns.
_WIDTHS = (7, *(13.5,) * 3, 8.5, 8.5, *(10, 21) * 3)


def report_page(document: Document) -> TableCells:
    """Lay out the result, its basis and its notes. Return its block of notes."""
    page = cover.start_report(document, "Design report", _WIDTHS)
    cover.verdict_lines(page, verdict_parts(design))
    mass = Row("Steel mass", "", "steel_mass", TWO_PLACES, "members on centre lines", name="steel_mass")
    calculation_rows(page, [mass, *_RESULT_ROWS], design("summary"), numeric=False)
    add_charts(page, [labelled_elevation(page, design)], height=300, inset=1)
    add_charts(page, [utilisation_chart(page, design), drift_chart(page, design), energy_chart(page)], height=320)

    page.new_page()
    page.chapter(Chapter.SCHEDULES)
    page.heading("Sections")
    _design_table(page)
    page.chapter(Chapter.BASIS)
    page.heading("2  Method")
    page.prose(
        "A search chooses the cheapest real sections that meet every check on the sheet Checks, and the "
        "frame is analysed again after each change. Design by storey energy follows Mezgebo and Lui (2017), Earthquake "
        "Engineering and Engineering Vibration 16(1). The calibrated method on the sheet Energy, the optimiser, the "
        "code checks and the verification are Hingework's own. The inputs are on Frame, Records and Settings."
    )
    page.prose(f'=HW_VALUE({design("summary")},"optimality")&""', PROSE, characters=255)
    page.chapter(Chapter.RESULTS)
    page.heading("The design in figures")
    calculation_rows(page, _BASIS_ROWS, design("summary"))
    calculation_rows(page, _CHECK_ROWS, design("summary"), numeric=False)
    page.new_page()
    page.chapter(Chapter.BASIS)
    page.heading("3  Assumptions")
    for assumption in _ASSUMPTIONS:
        page.prose(assumption)
    heading = "4  Cautions for this design, and limits"
    return cover.finish_report(page, heading, design("notes"), "The sections, their basis and all notes")


def _design_table(page: Page) -> None:
    columns = [
        STOREY,
        *(Fetched(member, Remark(note)) for member, note in _MEMBERS.items()),
        *(Fetched("storey mass", "", TWO_PLACES), Fetched("check")),
    ]
    for member in _MEMBERS:
        columns.append(Fetched(f"{member} utilisation", Remark("≤ 1"), TWO_PLACES))
        columns.append(Fetched(f"{member} governs", Remark("why it is no lighter")))
    table = result_table(page, [Block(design("design"), columns)], rows=MAX_STOREYS, count="storey_rows")
    table.colour("check")
    page.document.define("design", page.reference(table.top - 1, 1, page.row - 1, page.width))
    total = f"SUM({table.column('storey_mass')})"
    page.require(f"IF(ISNUMBER(steel_mass),ABS({total}-N(steel_mass))<=tolerance*{total},{total}=0)")


_RESULT_ROWS = (
    Row("Cost, as equivalent steel", "", "cost", TWO_PLACES, "with plates, splices and sizes", name="frame_cost"),
    Row("First period", "T1", "period", TWO_PLACES, name="first_period"),
    Row("Mean peak drift, worst storey", "", "peak_drift", FOUR_PLACES, "under the records", name="peak_drift"),
    Row(
        "Probability of collapse",
        "",
        "collapse_probability",
        PROBABILITY,
        "in the rare earthquake",
        name="collapse_probability",
    ),
)

_BASIS_ROWS = (
    Row("Storeys", "N", "storey_count", WHOLE, name="storey_rows"),
    Row("Bays", "B", "bay_count", WHOLE),
    Row("Seismic mass", "M", "total_mass", ONE_PLACE, Equation("Σ m")),
    Row("Hysteretic energy", "HE", "hysteretic_energy", ONE_PLACE, "in the energy checks"),
    Row(
        "Largest stability coefficient",
        "θ",
        "stability_coefficient",
        THREE_PLACES,
        Equation("P·Δe/(V·h)"),
    ),
    Row("Cautions", "", "caution_count", WHOLE, name="caution_count"),
)

_CHECK_ROWS = (
    Row("Greatest ratio of the energy checks", "", "energy_check_ratio"),
    Row("Design drift under the code's forces", "Δ/h", "design_drift", FOUR_PLACES, "worst storey"),
    Row("Thickest doubler needed", "", as_thickness("greatest_doubler"), TWO_PLACES, "see Schedules"),
    Row(
        "Mean peak rotation, worst hinge", "", "hinge_rotation", FOUR_PLACES, "under the records", name="hinge_rotation"
    ),
    Row(
        "Mean hinge energy over capacity",
        "",
        "hinge_energy_ratio",
        THREE_PLACES,
        "that of a qualifying test",
        name="hinge_energy_ratio",
    ),
    Row("Runs that collapse or do not converge", "", "collapses", TEXT),
)

_ASSUMPTIONS = (
    "Frame. It is a plane special moment frame with rigid floors. Members bend about their strong axis. Beams are bare "
    "steel, with the connection chosen on Settings, and columns are braced at each floor.",
    "Mass. It acts horizontally at the floors. Where it is not typed, it is the dead load, ψ times the live load and "
    "the members' own weight. Where the leaning load is not typed, it is the weight of that mass.",
    "Utilisation. It is a member's greatest ratio of strength or deflection. It is low where drift, a joint or the "
    "verification governs the section.",
)
