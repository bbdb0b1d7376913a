"""The page on collapse: the margin's working, the curves, the fragility and the mechanism."""

from hingework.workbook_templates.kit import common, style
from hingework.workbook_templates.kit.charts import Axis, Chart, Line, add_charts
from hingework.workbook_templates.kit.common import MAX_BAYS, MAX_RECORDS, MAX_STOREYS, Source
from hingework.workbook_templates.kit.page import Page
from hingework.workbook_templates.kit.rows import Equation, Row, calculation_rows
from hingework.workbook_templates.kit.style import THREE_PLACES, TWO_PLACES
from hingework.workbook_templates.kit.tables import margin_table

_CURVE_ROWS, _FRAGILITY_ROWS, _HINGES = 1 + 7 * MAX_RECORDS, 81, 2 * MAX_STOREYS * (2 * MAX_BAYS + 1)
_INTENSITY = Axis("Intensity, Sa at T [m/s²; US: ft/s²]", "0")

_ROWS = (
    Row("Period at which intensity is measured", "T", "collapse_period", TWO_PLACES, Equation("Cu·Ta")),
    Row("Intensity of the rare earthquake", "SMT", "rare_intensity", TWO_PLACES),
    Row("Intensity at which half the records collapse it", "SCT", "collapse_intensity", TWO_PLACES),
    Row("Period-based ductility", "μT", "period_based_ductility", TWO_PLACES, "from a pushover"),
    Row("Spectral shape factor", "SSF", "spectral_shape_factor", TWO_PLACES, "1 unless the records earn it"),
    Row("Adjusted collapse margin", "ACMR", "adjusted_collapse_margin", TWO_PLACES, Equation("SSF·SCT/SMT")),
    Row("Total dispersion", "β", "total_dispersion", THREE_PLACES),
    Row("Probability of collapse", "", "collapse_probability", style.PROBABILITY, "lognormal, from ACMR and β"),
    Row("Probability that ASCE 7 intends", "", "intended_probability", THREE_PLACES, "by risk category"),
    Row("Margin that gives that probability", "", "required_margin", TWO_PLACES),
    Row("Margin allowing for the sample", "", "sure_collapse_margin", TWO_PLACES, "must reach that"),
)


def collapse_section(page: Page, design: Source) -> None:
    """Lay out the assessment."""
    page.heading("Collapse, by FEMA P-695")
    page.prose(
        "The records are raised together until each collapses the frame. A few records can flatter it, "
        "so a small suite is judged by a record weaker than its median, such as the third of 11."
    )
    calculation_rows(page, _ROWS, design("summary"), numeric=False)
    add_charts(page, [_curves_chart(page, design), _fragility_chart(page, design)], height=280)
    add_charts(page, [_mechanism_chart(page, design)], height=300, inset=2)
    page.prose("The mechanism is that of the median record. The charts are empty while verify is off.", style.GUIDE)


def _curves_chart(page: Page, design: Source) -> Chart:
    headings = "peak drift; intensity; rare intensity; collapse intensity"
    table = margin_table(page, "Collapse curves", design("collapse_curves"), headings, _CURVE_ROWS)
    drifts = table.column("peak_drift")
    lines = [
        Line("Records", drifts, table.column("intensity"), 0, "thin"),
        Line("Median collapse", drifts, table.column("collapse_intensity"), 1),
        Line("Rare earthquake", drifts, table.column("rare_intensity"), 3),
    ]
    return Chart("Each record, raised to collapse", Axis("Peak drift"), _INTENSITY, lines)


def _fragility_chart(page: Page, design: Source) -> Chart:
    headings = "intensity; collapse probability; share collapsed; rare intensity"
    table = margin_table(page, "Fragility", design("fragility"), headings, _FRAGILITY_ROWS)
    levels, chances = table.column("intensity"), table.column("collapse_probability")
    lines = [
        Line("Share of the records", levels, table.column("share_collapsed"), 0, "thin"),
        Line("Adjusted probability", levels, chances, 1),
        Line("Rare earthquake", table.column("rare_intensity"), chances, 3),
    ]
    return Chart("Fragility", _INTENSITY, Axis("Probability of collapse"), lines)


def _mechanism_chart(page: Page, design: Source) -> Chart:
    outline = common.outline_table(page, design("outline"))
    points = margin_table(page, "Mechanism", design("collapse_hinges"), "x; y", _HINGES)
    hinges = Line("Hinges that turn most", points.column("x"), points.column("y"), 1, "points")
    return common.elevation_chart(outline, "Collapse mechanism", hinges)
