"""The order of the sheets, and the cover that sums them up."""

from hingework.workbook_templates.kit import cover
from hingework.workbook_templates.kit.building import loads_page
from hingework.workbook_templates.kit.common import outline_table
from hingework.workbook_templates.kit.page import Document, Page
from hingework.workbook_templates.kit.verification import records_page, verdict_parts
from hingework.workbook_templates.spec import Chapter
from hingework.workbook_templates.steel_frame import checks
from hingework.workbook_templates.steel_frame.schedules import schedules_page
from hingework.workbook_templates.steel_frame.shared_inputs import FRAME_WIDTHS
from hingework.workbook_templates.steel_verified import example, inputs, verification
from hingework.workbook_templates.steel_verified.common import design
from hingework.workbook_templates.steel_verified.cost import cost_page
from hingework.workbook_templates.steel_verified.energy import energy_page
from hingework.workbook_templates.steel_verified.report import report_page

_PURPOSE = (
    "This workbook finds the cheapest steel moment frame that passes the code and survives your records. Type in the "
    "yellow cells of Frame, Records and Settings, and read the sections on Report."
)


def lay_out(document: Document) -> None:
    """Add every sheet of the template."""
    first = cover.start_cover(document, "Seismic design of a steel frame")
    frame = Page(document, "Frame", "Frame and loads", FRAME_WIDTHS)
    records_page(document)
    inputs.settings_page(document)
    loads_page(document)
    checks.checks_page(document, design)
    inputs.fill_frame(frame, outline_table(checks.sway_page(document, design), design("outline")))
    energy_page(document)
    schedules_page(document, design)
    verification.verification_page(document)
    verification.response_page(document)
    cost_page(document)
    verification.paper_page(document)
    notes = report_page(document)
    document.chapters(
        {
            Chapter.LOADS: ["Frame"],
            Chapter.SITE: ["Records"],
            Chapter.SETTINGS: ["Settings"],
        }
    )
    cover.fill_cover(
        first,
        design,
        notes,
        purpose=_PURPOSE,
        project=example.PROJECT,
        verdict_name="overall_verdict",
        parts=verdict_parts(design),
    )
