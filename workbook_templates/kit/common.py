"""The sizes, columns, rows and charts that several templates have."""

from collections.abc import Callable

from hingework.workbook_templates.kit.charts import Axis, Chart, Line
from hingework.workbook_templates.kit.page import Document, Page
from hingework.workbook_templates.kit.rows import Row
from hingework.workbook_templates.kit.style import WHOLE
from hingework.workbook_templates.kit.tables import Fetched, TableCells, margin_table

MAX_STOREYS, MAX_BAYS, MAX_RECORDS = 20, 8, 44
# Gives the call for one table of a template's function.
Source = Callable[[str], str]
_MOST_LABELS = 4 * MAX_STOREYS + 1

NUMBER, RECORD, STOREY = Fetched("number", "", WHOLE), Fetched("record"), Fetched("storey", "i", WHOLE)
STOREY_AXIS, ELEVATION_AXIS = Axis("Storey", "0", step=1), Axis("Elevation [m; US: ft]")
TIME_AXIS, RECORD_AXIS = Axis("Time [s]"), Axis("Record", "0")

BLANK_SCALE = "as scaling on Settings says, or 1 if another record has a scale"

# What a sheet's check adds once it holds.
SHOWING_RECORD = '" It shows record "&used_record_number&"; choose another on Settings."'

_DIVISOR = '=IF(used_units&""="US",used_gravity_acceleration,1)'
MASS_DIVISOR = Row("Divisor from weight to mass", "", _DIVISOR, equation="g in US units, else 1", name="mass_divisor")


def grid_page(document: Document, name: str, title: str, columns: int = 12, *, reported: bool = True) -> Page:
    """Return a page of equal columns, about as wide in all as the cover."""
    return Page(document, name, title, (max(126 / columns, 9.6),) * columns, reported=reported)


def outline_table(page: Page, source: str) -> TableCells:
    """Put the elevation chart's points beside a page that has no rows to insert."""
    return margin_table(page, "Elevation chart", source, "distance; elevation", 1 + 3 * (MAX_STOREYS + MAX_BAYS))


def elevation_chart(outline: TableCells, title: str = "Frame elevation", *over: Line) -> Chart:
    """Return the chart of the frame's centre lines, which are grey if anything is drawn `over` them."""
    members = Line("Members", outline.column("distance"), outline.column("elevation"), 3 if over else 0)
    distance = Axis("Distance [m; US: ft]", minimum=None)
    return Chart(f"{title} (not to scale)", distance, ELEVATION_AXIS, [members, *over], grid=False)


def labelled_elevation(page: Page, call: Callable[[str], str], outline: TableCells | None = None) -> Chart:
    """Return the elevation with the names of its sections. `call` gives the formula for a table of the function."""
    # A chart shows a cell's text only as the name of a series, so each label is one.
    table = margin_table(page, "Labels", call("labels"), "distance; elevation; label", _MOST_LABELS)
    cells = ([table.cell(name, row) for name in ("label", "distance", "elevation")] for row in range(_MOST_LABELS))
    labels = (Line(name, x, y, kind="label") for name, x, y in cells)
    return elevation_chart(outline or outline_table(page, call("outline")), "Frame elevation", *labels)
