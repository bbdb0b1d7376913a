"""What every template that verifies a design has: its records, its settings, and the sheets of the time histories."""

from hingework.workbook_templates.kit import cover, inputs, style
from hingework.workbook_templates.kit.charts import Axis, Chart, Line, add_charts
from hingework.workbook_templates.kit.common import BLANK_SCALE, MAX_RECORDS, MAX_STOREYS, NUMBER, STOREY, Source
from hingework.workbook_templates.kit.page import Document, Page
from hingework.workbook_templates.kit.rows import Row, calculation_rows
from hingework.workbook_templates.kit.settings import Setting
from hingework.workbook_templates.kit.storey_charts import plotted_table, storey_chart
from hingework.workbook_templates.kit.style import FOUR_PLACES, ONE_PLACE, PROSE, THREE_PLACES, TWO_PLACES, WHOLE
from hingework.workbook_templates.kit.tables import Block, Fetched, Remark, result_table
from hingework.workbook_templates.spec import IDLE, Chapter

_CRITERIA, _MOST_ROUNDS, _SUITE_PERIODS = 18, 20, 100
_COUNT_OR_RATIO = "[<0.00005]0;[<10]0.0###;0"

# A report then leaves out the sheets of the time histories.
IF_NOT_RUN = f'IF(N(run_count)+N(round_count)=0," No time history was run, {IDLE}","")'
VERIFY = Setting("verify", remark="In Excel or LibreOffice, press Verify after an edit", preset="yes")
VERIFICATION_SETTINGS = (
    Setting("picked_for_shape"),
    Setting("scaling"),
    Setting("period_from", blank_means="the code's, about the frame's own period", number_format=style.TWO_PLACES),
    Setting("period_to", blank_means="likewise", number_format=style.TWO_PLACES),
    *map(Setting, ("verify_scale", "verify_records", "verify_damping")),
    *map(Setting, ("verify_drift_limit", "verify_rounds")),
)
SAMPLE_RECORDS = [["record"], *([f"synthetic-{number}"] for number in range(1, 12))]


def verdict_parts(design: Source, summary: str = "summary") -> dict[str, str]:
    """Return the formula of each part of the verdict in the table `summary`, by its label."""
    names = {"Code": "code_verdict", "Energy": "energy_verdict", "Time history": "verification_verdict"}
    return {label: f'HW_VALUE({design(summary)},"{name}")' for label, name in names.items()}


def records_page(document: Document) -> None:
    """Lay out the records, and the user's own spectrum beside them."""
    page = Page(document, "Records", "Records", (52, 10, 12, 12, 11, 8, 5, 12, 12))
    page.heading(
        "Records (left), and your own spectrum if the code needs one (right)", "Records, and any site-specific spectrum"
    )
    page.prose(
        "Give at least 11 records or pairs: a file on each row, or a folder or a pattern such as suite/*.AT2. Leave "
        "scale blank for the code's rule. A relative path starts at this workbook's folder. The example's are "
        "synthetic samples, not earthquakes: clear them. The spectrum is read if code is table, or for the "
        "multi-period spectrum of ASCE 7-22. Start it at period 0.",
        style.GUIDE,
    )
    top = page.row + 1
    headings = ("record", "scale", "component", "record_unit", "time_step", "pair")
    inputs.input_table(page, "records", headings, SAMPLE_RECORDS, rows=MAX_RECORDS, needs=["record"])
    inputs.spectrum_table(page, top=top, left=8, rows=MAX_RECORDS)
    page.space(4)
    inputs.explain_columns(page, headings[1:], scale=BLANK_SCALE)
    page.relay("run_count")
    page.require(f"N(run_count)<={MAX_RECORDS}", f"there are more than {MAX_RECORDS} records. List fewer.")
    page.finish("Input: your earthquake records")


def drift_chart(page: Page, design: Source) -> Chart:
    """Return the chart of the records' peak drifts, putting its numbers beside the page."""
    lines = {"Mean": "peak drift mean", "84th percentile": "peak drift p84", "Limit": "drift limit"}
    return storey_chart(page, "Drift under the records", Axis("Peak drift"), design("verification"), lines)


def suite_chart(page: Page, design: Source) -> Chart:
    """Return the chart of the records' mean spectrum beside the code's."""
    table = plotted_table(page, "Suite chart", design("suite"), "period; psa mean; target", _SUITE_PERIODS)
    lines = [
        Line("Mean of the records", table.column("period"), table.column("psa_mean")),
        Line("Code", table.column("period"), table.column("target"), 1, "dashed"),
    ]
    return Chart("The records at the design level", Axis("Period [s]"), Axis("Sa [m/s²; US: ft/s²]"), lines)


def verification_page(document: Document, design: Source, model: str) -> None:
    """Lay out the criteria, and one row for each record. `model` ends the sentence on what the frame has."""
    page = Page(document, "Verification", "Verification by time history", (8, 42, 11, 11, 11, 11, 15, 11, 32))
    page.chapter(Chapter.VERIFICATION)
    page.heading("Criteria")
    cover.verdict_lines(page, {"Time history": verdict_parts(design)["Time history"]})
    page.prose(
        "Each record runs through the frame as it is built, at the verification's shaking, with gravity, P-Δ, "
        f"{model} Demands are means over the records, or 1.2 times the median if that is more and a motion is "
        "unacceptable. A run that collapses is never left out: the verification fails."
    )
    page.prose(f'="Scaling: "&HW_VALUE({design("summary")},"scaling_rule")&"."', PROSE, characters=200)
    counts = [
        Row("Records run", "n", "run_count", WHOLE, name="run_count"),
        Row("Criteria", "", "criterion_count", WHOLE, name="criterion_count"),
        Row("Frames verified", "", "round_count", WHOLE, name="round_count"),
    ]
    calculation_rows(page, counts, design("summary"))
    # A report has its own table of every check.
    page.chapter(Chapter.OMITTED, row=page.row - 1)
    criteria = [
        *(NUMBER, Fetched("check"), Fetched("demand", "", _COUNT_OR_RATIO)),
        *(Fetched("limit", "", _COUNT_OR_RATIO), Fetched("unit")),
        *(Fetched("ratio", "", THREE_PLACES), Fetched("where"), Fetched("result"), Fetched("basis")),
    ]
    block = Block(design("verification_checks"), criteria)
    result_table(page, [block], rows=_CRITERIA, count="criterion_count", heading_lines=1).colour("result")
    page.chapter(Chapter.VERIFICATION)
    page.heading("Each record")
    runs = [
        *(NUMBER, Fetched("record"), Fetched("scale", Remark("in all"), THREE_PLACES), Fetched("status")),
        Fetched("peak drift", Remark("worst storey"), FOUR_PLACES),
        Fetched("hinge rotation", Remark("worst hinge"), FOUR_PLACES),
        Fetched("hysteretic energy", Remark("whole frame"), ONE_PLACE),
    ]
    result_table(page, [Block(design("runs"), runs)], rows=MAX_RECORDS, count="run_count")
    page.finish("The criteria of the time histories, and each record's peaks", when_valid=IF_NOT_RUN)


def storey_section(page: Page, design: Source, *own: Fetched) -> None:
    """Add the charts and the table of each storey's response, with any columns of the material's `own`."""
    rotations = {"Worst hinge": "hinge rotation mean", "Upper columns": "column rotation", "Limit": "rotation limit"}
    axis = Axis("Mean peak rotation [rad]")
    charts = [
        drift_chart(page, design),
        storey_chart(page, "Plastic rotation", axis, design("verification"), rotations),
    ]
    add_charts(page, charts, height=280)
    page.heading("Each storey, over the records")
    storeys = [
        STOREY,
        *(Fetched(name, "", FOUR_PLACES) for name in ("peak drift mean", "peak drift median")),
        Fetched("peak drift p84", Remark("84th percentile"), FOUR_PLACES),
        Fetched("drift limit", Remark("on the mean"), THREE_PLACES),
        Fetched("hinge rotation mean", Remark("worst hinge"), FOUR_PLACES),
        Fetched("rotation limit", "θp", THREE_PLACES),
        *own,
        Fetched("column rotation", Remark("above the base"), FOUR_PLACES),
        Fetched("residual drift", Remark("mean"), FOUR_PLACES),
        Fetched("check"),
    ]
    table = result_table(page, [Block(design("verification"), storeys)], rows=MAX_STOREYS, count="storey_rows")
    table.colour("check")


def rounds_section(page: Page, design: Source, measure: Fetched, *own: Fetched) -> None:
    """Add each frame that was verified, with the `measure` that the design keeps low."""
    page.heading("Rounds: where a frame fails, its limits are tightened and it is designed again")
    rounds = [
        *(Fetched("round", "", WHOLE), measure, Fetched("period", "T1", THREE_PLACES)),
        *(Fetched(name, Remark("mean"), FOUR_PLACES) for name in ("peak drift", "hinge rotation")),
        *(*own, Fetched("collapses", "", WHOLE)),
        Fetched("sure collapse margin", "", TWO_PLACES),
    ]
    result_table(page, [Block(design("rounds"), rounds)], rows=_MOST_ROUNDS, count="round_count")
