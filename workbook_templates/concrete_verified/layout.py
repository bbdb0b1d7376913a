"""The order of the sheets, and the cover that sums them up."""

from hingework.workbook_templates.concrete_verified import checks, example, inputs, schedules
from hingework.workbook_templates.concrete_verified.common import design
from hingework.workbook_templates.concrete_verified.report import report_page
from hingework.workbook_templates.kit import cover, style, verification
from hingework.workbook_templates.kit.building import loads_page
from hingework.workbook_templates.kit.charts import add_charts
from hingework.workbook_templates.kit.collapse import collapse_section
from hingework.workbook_templates.kit.common import grid_page
from hingework.workbook_templates.kit.page import Document
from hingework.workbook_templates.kit.tables import Fetched
from hingework.workbook_templates.spec import Chapter

_PURPOSE = (
    "This workbook finds the cheapest concrete moment frame, down to its bars, that passes the code and survives your "
    "records, or checks one that exists. Type in the yellow cells of Frame, Records and Settings, and read Report."
)
_MODEL = "the cracked stiffness, and hinges that have the expected strength of the real bars and lose it."
_MOST_CHECKS = 96


def lay_out(document: Document) -> None:
    """Add every sheet of the template."""
    first = cover.start_cover(document, "Seismic design of a concrete frame")
    inputs.frame_page(document)
    verification.records_page(document)
    inputs.settings_page(document)
    loads_page(document)
    checks.forces_page(document)
    checks.energy_page(document)
    checks.checks_page(document)
    verification.verification_page(document, design, _MODEL)
    _response_page(document)
    schedules.beams_page(document)
    schedules.columns_page(document)
    schedules.quantities_page(document)
    notes = report_page(document)
    document.chapters({Chapter.LOADS: ["Frame"], Chapter.SITE: ["Records"], Chapter.SETTINGS: ["Settings"]})
    parts = verification.verdict_parts(design)
    cover.fill_cover(
        first, design, notes, purpose=_PURPOSE, project=example.PROJECT, parts=parts, most_checks=_MOST_CHECKS
    )


def _response_page(document: Document) -> None:
    """Lay out two pages: each storey's response, and the frame's collapse."""
    # So many columns make the print small enough for Letter paper.
    page = grid_page(document, "Response", "Response to the records", 15)
    page.chapter(Chapter.VERIFICATION)
    page.prose("The charts are empty while verify is off, and those by storey also after a collapse.", style.GUIDE)
    page.prose("Drifts are under the rare earthquake, and rotations under the one for which the code sets their limit.")
    verification.storey_section(page, design)
    verification.rounds_section(page, design, Fetched("cost", "", style.WHOLE))
    page.new_page()
    collapse_section(page, design)
    add_charts(page, [verification.suite_chart(page, design)], height=220, inset=2)
    page.finish("Drift and rotation by storey; the rounds of redesign; collapse", when_valid=verification.IF_NOT_RUN)
