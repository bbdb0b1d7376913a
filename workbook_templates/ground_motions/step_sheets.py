"""The sheets about pairs, selection and matching."""

from collections.abc import Mapping

from hingework.workbook_templates.ground_motions.common import MAX_PERIODS, PERIOD_AXIS, suite
from hingework.workbook_templates.kit.charts import Axis, Chart, Line, add_charts
from hingework.workbook_templates.kit.common import MAX_RECORDS, NUMBER, RECORD, SHOWING_RECORD, TIME_AXIS
from hingework.workbook_templates.kit.page import Document, Page
from hingework.workbook_templates.kit.rows import Row, calculation_rows
from hingework.workbook_templates.kit.style import ONE_PLACE, THREE_PLACES, TWO_PLACES, WHOLE
from hingework.workbook_templates.kit.tables import Block, Fetched, Remark, TableCells, margin_table, result_table
from hingework.workbook_templates.spec import IDLE

_RANGE_ROWS, _CHART_POINTS, _HEIGHT = 100, 600, 185
_PSA = Axis("PSA [m/s²; US: ft/s²]")
_STAGES = {"before": "Before", "after": "After"}


def motions_page(document: Document) -> None:
    """Lay out the pairs, and how well the chosen suite fits."""
    page = Page(document, "Motions", "Pairs and selection", (7, 33, 33, 30, 15, 15))
    page.heading("The motions of the suite")
    page.prose(
        "Two horizontal components of one recording are one motion, with one factor. With selection on, the motions "
        "are chosen from all those on Records, to fit the target within the code's rules and your limits on the factor."
    )
    rows = [
        Row("Different motions on Records", "", "candidate_count", WHOLE),
        Row("Motions in the suite", "", "motion_count", WHOLE, name="suite_motions"),
    ]
    calculation_rows(page, rows, suite("summary"))
    ratios = {"mean_over_target": "Suite", "least_ratio": "The least allowed"}
    velocities = {"equivalent_velocity": "Suite", "equivalent_velocity_target": "Target, with selection"}
    table = margin_table(page, "Range charts", suite("range"), "; ".join(["period", *ratios, *velocities]), _RANGE_ROWS)
    charts = [
        Chart("Mean spectrum over the target", PERIOD_AXIS, Axis("Ratio", minimum=None), _lines(table, ratios)),
        Chart("Mean input energy", PERIOD_AXIS, Axis("√(2E/m) [m/s; US: ft/s]"), _lines(table, velocities)),
    ]
    add_charts(page, charts, height=_HEIGHT)
    spectra = {"rotd_100": "RotD100", "rotd_50": "RotD50", "first": "First component", "second": "Second component"}
    table = margin_table(page, "Pair chart", suite("pair_spectrum"), "; ".join(["period", *spectra]), MAX_PERIODS)
    title = "The chosen record's pair; a lone component has one line"
    add_charts(page, [Chart(title, PERIOD_AXIS, _PSA, _lines(table, spectra))], height=_HEIGHT)
    columns = [Fetched("pair", Remark("motion"), WHOLE), RECORD, Fetched("second record"), Fetched("earthquake")]
    columns += [Fetched("scale", "SF", THREE_PLACES), Fetched("design scale", "", THREE_PLACES)]
    block = Block(suite("motions"), columns)
    result_table(page, [block], rows=MAX_RECORDS, count="suite_motions", heading_lines=1)
    page.finish(
        "Pairs, and the fit of the chosen suite",
        when_valid=SHOWING_RECORD.replace("It shows", "The chart of one pair shows")
        + _if_off("selection", "so it changes nothing here."),
    )


def matching_page(document: Document) -> None:
    """Lay out the records before and after matching."""
    page = Page(document, "Matching", "Spectral matching", (8, 33, *(10.5,) * 3, *(12,) * 5))
    page.heading("Before and after", "Spectral matching")
    page.prose(
        "With matching on, wavelets are added to each scaled record until it fits the target over the range. That "
        "changes its energy and duration too. Input energy is that of 5% oscillators; below is its mean in the range."
    )
    psa, energy = _staged("psa"), _staged("input_energy_per_mass")
    headings = "; ".join(["period", "target", *psa, *energy])
    table = margin_table(page, "Spectrum charts", suite("matched_spectrum"), headings, MAX_PERIODS)
    charts = [
        Chart("The chosen record's spectrum", PERIOD_AXIS, _PSA, _lines(table, psa | {"target": "Target"})),
        Chart("Its input energy", PERIOD_AXIS, Axis("E/m [m²/s²; US: ft²/s²]"), _lines(table, energy)),
    ]
    add_charts(page, charts, height=_HEIGHT)
    velocity = _staged("velocity")
    table = margin_table(page, "Velocity chart", suite("matched_line"), "; ".join(["time", *velocity]), _CHART_POINTS)
    lines = [Line(line.name, line.x, line.y, line.colour, "thin") for line in _lines(table, velocity)]
    axis = Axis("[m/s; US: ft/s]", minimum=None)
    add_charts(page, [Chart("Its ground velocity", TIME_AXIS, axis, lines)], height=_HEIGHT - 20)
    kinds = {
        "input energy per mass": ("E/m", THREE_PLACES),
        "significant duration": ("D5–95", ONE_PLACE),
        "arias intensity": ("IA", TWO_PLACES),
        "pgv": ("PGV", THREE_PLACES),
    }
    columns = [Fetched(f"{kind} {stage}", *look) for kind, look in kinds.items() for stage in _STAGES]
    block = Block(suite("changes"), [NUMBER, RECORD, *columns])
    result_table(page, [block], rows=MAX_RECORDS, count="record_count", heading_lines=5)
    page.finish("Each record before and after matching", when_valid=SHOWING_RECORD + _if_off("matching", IDLE))


def _staged(name: str) -> dict[str, str]:
    return {f"{name}_{stage}": label for stage, label in _STAGES.items()}


def _lines(table: TableCells, labels: Mapping[str, str]) -> list[Line]:
    """Return a line for each of these columns, against the table's first."""
    x = table.column(next(iter(table.columns)))
    return [Line(label, x, table.column(name), colour) for colour, (name, label) in enumerate(labels.items())]


def _if_off(switch: str, result: str) -> str:
    return f'&IF(used_{switch}&""="yes",""," {switch.capitalize()} is off on Settings, {result}")'
