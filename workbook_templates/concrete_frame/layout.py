"""The order of the sheets, the report, and the cover that sums them up."""

from hingework.workbook_templates.concrete_frame import balance, demand, example, inputs, members
from hingework.workbook_templates.concrete_frame.common import SUMMARY, force, frame
from hingework.workbook_templates.kit import cover
from hingework.workbook_templates.kit.charts import add_charts
from hingework.workbook_templates.kit.common import MAX_STOREYS, NUMBER, STOREY, labelled_elevation
from hingework.workbook_templates.kit.page import Document
from hingework.workbook_templates.kit.rows import Equation, Row, calculation_rows
from hingework.workbook_templates.kit.style import FOUR_PLACES, ONE_PLACE, TEXT, TWO_PLACES, WHOLE
from hingework.workbook_templates.kit.tables import Block, Fetched, Remark, TableCells, result_table
from hingework.workbook_templates.spec import Chapter

_PURPOSE = (
    "This workbook finds the base shear of a plane concrete frame by the energy method of Merter and Ucar (2017), "
    "and the member strengths that give it. Type in the yellow cells of Frame and Settings, and read Report."
)
_VERDICT_PARTS = {
    label: f'HW_VALUE({SUMMARY},"{name}")'
    for label, name in (("Energy method", "energy_verdict"), ("Code", "code_verdict"))
}


def lay_out(document: Document) -> None:
    """Add every sheet of the template."""
    first = cover.start_cover(document, "Energy-based base shear of a concrete frame")
    inputs.frame_page(document)
    inputs.settings_page(document)
    inputs.earthquake_page(document)
    inputs.curve_page(document)
    demand.modes_page(document)
    demand.ductility_page(document)
    balance.balance_page(document)
    balance.forces_page(document)
    members.mechanism_page(document)
    members.beams_page(document)
    members.columns_page(document)
    members.history_page(document)
    notes = _report_page(document)
    example.fitted_label(first)
    document.chapters(
        {
            Chapter.LOADS: ["Frame"],
            Chapter.SITE: ["Earthquake"],
            Chapter.ENERGY: ["Balance", "Forces"],
            Chapter.VERIFICATION: ["Drift"],
            Chapter.SCHEDULES: ["Mechanism", "Beams", "Columns"],
            Chapter.SETTINGS: ["Settings"],
        }
    )
    cover.fill_cover(first, frame, notes, purpose=_PURPOSE, project=example.PROJECT, parts=_VERDICT_PARTS)


def _report_page(document: Document) -> TableCells:
    page = cover.start_report(document, "Concrete frame report")
    cover.verdict_lines(page, _VERDICT_PARTS)
    balance.level_rows(page, named=True)
    rows = [
        members.strength_row("target_strength"),
        Row("Lowest of the 16, at yield level", "", "lowest_base_shear", ONE_PLACE, name="lowest_base_shear"),
        Row("Highest of the 16", "", "highest_base_shear", ONE_PLACE, name="highest_base_shear"),
        Row("Measured bias of the chosen pair", "", "measured_bias", TWO_PLACES, "against time histories; see Balance"),
        Row("Cautions", "", "caution_count", WHOLE, name="caution_count"),
    ]
    calculation_rows(page, rows, SUMMARY)
    example.fitted_label(page)
    page.heading("2  The 16 yield base shears, by model of damping (rows) and energy factor (columns)")
    balance.chosen_models(page)
    matrix = [Fetched("damping model"), *(force(heading) for heading in balance.ENERGY_HEADINGS)]
    parts = [Block(frame("damping_models"), [NUMBER]), Block(frame("matrix"), matrix)]
    result_table(page, parts, rows=4, count="4", left=4)
    page.space()
    add_charts(page, [demand.pushover_chart(page), balance.shear_chart(page)], height=285)

    page.new_page()
    page.chapter(Chapter.BASIS)
    page.heading("3  Method")
    page.prose(
        "The base shear comes from the energy balance of Merter and Ucar (2017), whose equation numbers are cited. The "
        "members' strengths, the code's checks and the time history are Hingework's additions. The frame is plane, "
        "with fixed bases, rigid floors and rigid joints."
    )
    total = "SUM(_input_energy)"
    steady = "it does not fall at low ductility"
    basis = [
        Row("Code", "", "edition", TEXT),
        Row("Seismic mass", "M", "mass", TWO_PLACES),
        Row("Uncracked period", "Te", "elastic_period"),
        Row("Cracked period", "T1", "cracked_period", name="first_cracked_period"),
        Row("Source of the input energy", "", "energy_source", TEXT),
        Row(
            "Input energy",
            "EI",
            "input_energy",
            ONE_PLACE,
            Equation("ΣEn, unless it is typed"),
            "Eqs. 24 and 28",
            working=total,
        ),
        Row("Source of the ductility", "", "ductility_source", TEXT),
        Row("Ductility", "μ", "ductility"),
        Row("Cumulative ductility", "η", "cumulative_ductility"),
        Row("Yield drift", "θy", "yield_drift", FOUR_PLACES),
        Row("Plastic drift", "θp", "plastic_drift", FOUR_PLACES),
        Row("Yield base shear with Akiyama's factor", "", "akiyama_base_shear", ONE_PLACE, steady),
        Row("Overstrength", "Ω", "overstrength", TWO_PLACES),
    ]
    calculation_rows(page, basis, SUMMARY, numeric=False)
    page.chapter(Chapter.RESULTS)
    page.heading("The forces on each floor")
    floors = [
        STOREY,
        Fetched("elevation", "H", TWO_PLACES),
        Fetched("mass", "m", TWO_PLACES),
        force("yield force", "F"),
        force("yield storey shear", "V"),
        force("code yield shear", Remark("code")),
        force("design force", "F/Ω"),
        force("design storey shear", "V/Ω"),
        Fetched("drift estimate", Remark("elastic"), FOUR_PLACES),
        Fetched("history drift", Remark("records"), FOUR_PLACES),
    ]
    beams = [force("hogging", Remark("mechanism's M⁻")), force("sagging", Remark("mechanism's M⁺"))]
    parts = [Block(frame("storeys"), floors), Block(frame("mechanism"), beams)]
    result_table(page, parts, rows=MAX_STOREYS, count="floor_count")
    page.space(4)
    page.prose(
        "Hogging and sagging are what the mechanism alone needs of the beams. Design the bars from the sheets Beams "
        "and Columns."
    )
    add_charts(page, [labelled_elevation(page, frame)], height=240, inset=2)
    page.new_page()
    heading = "4  Cautions for this frame, and limits of the method"
    return cover.finish_report(page, heading, frame("notes"), "The base shears, their basis and all notes")
