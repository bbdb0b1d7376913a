"""The sheets of the time histories, and of the paper's frame beside ours."""

from hingework.workbook_templates.kit import cover, style
from hingework.workbook_templates.kit import verification as shared
from hingework.workbook_templates.kit.charts import Axis, Chart, add_charts
from hingework.workbook_templates.kit.collapse import collapse_section
from hingework.workbook_templates.kit.common import MAX_STOREYS, STOREY, grid_page
from hingework.workbook_templates.kit.page import Document, Page
from hingework.workbook_templates.kit.rows import Row, calculation_rows
from hingework.workbook_templates.kit.storey_charts import storey_chart
from hingework.workbook_templates.kit.style import FOUR_PLACES, ONE_PLACE, TEXT, THREE_PLACES, TWO_PLACES, WHOLE
from hingework.workbook_templates.kit.tables import Block, Fetched, Remark, result_table
from hingework.workbook_templates.spec import Chapter
from hingework.workbook_templates.steel_verified.common import design


def energy_chart(page: Page) -> Chart:
    """Return the chart of the storeys' shares of the energy, putting its numbers beside the page."""
    lines = {"Time history": "computed share", "Predicted": "predicted share", "Paper's rule": "paper share"}
    return storey_chart(page, "Hysteretic energy", Axis("Storey's share"), design("storey_energies"), lines)


def verification_page(document: Document) -> None:
    """Lay out the criteria, and one row for each record."""
    model = "the steel's expected strength, panel zones, and hinges that lose strength."
    shared.verification_page(document, design, model)


def response_page(document: Document) -> None:
    """Lay out three pages: each storey's response, its energy and the rounds of redesign, and the frame's collapse."""
    page = grid_page(document, "Response", "Response to the records")
    page.chapter(Chapter.VERIFICATION)
    page.prose("The charts are empty while verify is off, and those by storey also after a collapse.", style.GUIDE)
    add_charts(page, [shared.suite_chart(page, design), energy_chart(page)], height=260)
    shared.storey_section(page, design, Fetched("energy ratio", Remark("worst hinge, ≤ 1"), THREE_PLACES))

    page.new_page()
    page.chapter(Chapter.ENERGY)
    page.heading("Hysteretic energy: the records' mean, beside the prediction and the paper's rule")
    page.prose(
        "The records run at verify_scale, and so does the prediction unless it takes the paper's spectra. The paper's "
        "rule shares out the same total. A storey's capacity is what it has absorbed when its first hinge is spent."
    )
    energies = [
        STOREY,
        *(Fetched("computed energy", "", ONE_PLACE), Fetched("computed share", "", THREE_PLACES)),
        *(Fetched("predicted energy", "", ONE_PLACE), Fetched("predicted share", "", THREE_PLACES)),
        *(Fetched("paper energy", "", ONE_PLACE), Fetched("paper share", Remark("Eq. 23"), THREE_PLACES)),
        Fetched("energy capacity", "", ONE_PLACE),
    ]
    result_table(page, [Block(design("storey_energies"), energies)], rows=MAX_STOREYS, count="storey_rows")
    page.chapter(Chapter.VERIFICATION)
    energy_ratio = Fetched("hinge energy ratio", Remark("≤ 1"), THREE_PLACES)
    shared.rounds_section(page, design, Fetched("steel mass", "", TWO_PLACES), energy_ratio)
    page.new_page()
    collapse_section(page, design)
    page.finish("Drift, rotation and energy by storey; the rounds of redesign; collapse", when_valid=shared.IF_NOT_RUN)


def paper_page(document: Document) -> None:
    """Lay out the frame that the paper's method gives for the same job."""
    page = grid_page(document, "Comparison", "Beside the paper's method")
    page.chapter(Chapter.COMPARISON)
    page.heading("The frame of Mezgebo and Lui (2017), put to the same checks")
    page.prose(
        "The paper's loop starts from the sections on Frame if all are given, and otherwise from a gravity design. It "
        "enlarges members for energy alone. This sheet is information, and does not decide the verdict."
    )
    cover.verdict_lines(page, shared.verdict_parts(design, "paper_summary"))
    verdict = f'HW_VALUE({design("paper_summary")},"overall_verdict")&":"'
    word = f'=LEFT({verdict},FIND(":",{verdict})-1)'
    calculation_rows(page, [Row("Its verdict in all", "", word, TEXT, name="paper_result")], numeric=False)
    rows = [
        Row("Steel mass", "", "steel_mass", TWO_PLACES),
        Row("First period", "T1", "period"),
        Row("Greatest ratio of the code checks", "", "code_utilisation"),
        Row("Mean peak drift, worst storey", "", "peak_drift", FOUR_PLACES),
        Row("Mean hinge energy over capacity", "", "hinge_energy_ratio"),
        Row("Runs that collapse", "", "collapses", WHOLE),
        Row("Probability of collapse", "", "collapse_probability", style.PROBABILITY),
    ]
    for title, summary in (("The paper's method", "paper_summary"), ("This design", "summary")):
        page.heading(title)
        calculation_rows(page, rows, design(summary), numeric=False)
    page.heading("This design (left), and the paper's (right)")
    columns = [STOREY]
    for prefix in ("", "paper "):
        columns += [Fetched(f"{prefix}{member}") for member in ("column", "interior column", "beam")]
        columns.append(Fetched(f"{prefix}peak drift mean", "", FOUR_PLACES))
    result_table(page, [Block(design("comparison"), columns)], rows=MAX_STOREYS, count="storey_rows")
    page.finish("The paper method's frame beside this one")
