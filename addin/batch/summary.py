"""summary.xlsx: a row for each case with its inputs, key results and verdict, and charts of the first result."""

import math
import textwrap
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from importlib.metadata import version
from typing import TypeAlias
from urllib.parse import quote

from openpyxl import Workbook
from openpyxl.cell import Cell as SheetCell
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.worksheet import Worksheet

from hingework.addin.batch.cases import CLEAR, CaseTable
from hingework.addin.batch.run import Result, Unjudged
from hingework.addin.cells.grid import Cell, as_text
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.charts import refresh_charts
from hingework.addin.workbooks.inputs import current_values, in_stated_unit, typed_values, unit_label
from hingework.addin.workbooks.package import WorkbookError
from hingework.addin.workbooks.saving import workbook_bytes
from hingework.addin.workbooks.targets import Inputs, Target
from hingework.addin.workbooks.values import escaped, plain, xml_text
from hingework.calc import Status
from hingework.workbook_templates.kit import style
from hingework.workbook_templates.kit.charts import Axis, Chart, Line, scatter_chart
from hingework.workbook_templates.kit.page import fit_to_pages, span

_Columns: TypeAlias = dict[str, list[Cell]]

_HEADING_LINES = 4
_WIDEST_COLUMN = 60
_PAGE_WIDTH = 200
_ONE_LINE = Alignment("left", "center", indent=1)
_MOST_CHARTS = 4
_CHART_ROWS = 22
_DATA_COLUMN = 13
_SERIES_COLOURS = {Status.PASS: 2, Status.INCOMPLETE: 3, Status.FAIL: 1, Unjudged.CALCULATED: 0}


def summary_bytes(table: CaseTable, inputs: Inputs, results: Sequence[Result], name: str) -> bytes:
    """Return the summary, with `name` for its table. It holds values only, and a case in error shows no results."""
    given, found = _input_columns(table, inputs), _result_columns(results)
    statuses = [result.status for result in results]
    notes: list[Cell] = [case.note for case in table.cases]
    columns: list[tuple[str, Sequence[Cell], style.Look]] = [
        ("case", [case.name for case in table.cases], style.LABEL),
        ("verdict", statuses, style.NATIVE),
        *((heading, cells, style.INPUT) for heading, cells in given.items()),
        *((heading, cells, style.VALUE) for heading, cells in found.items()),
        ("file", [r.job.target.name if r.outcome and r.job.target else None for r in results], style.LINK),
        *([("note", notes, style.LABEL)] if any(notes) else []),
        ("detail", [_detail(result) for result in results], style.SOURCE),
    ]
    workbook = Workbook()
    workbook.properties.creator = "Hingework"
    sheet = workbook.worksheets[0]
    sheet.title = "Summary"
    for place, (heading, cells, look) in enumerate(columns, 1):
        _write_column(sheet, place, heading, cells, look)
    for row, status in enumerate(statuses, 2):
        ink, paper = style.STATUS_COLOURS.get(status, (style.INK, "FFFFFF"))
        verdict, file = sheet.cell(row, 2), sheet.cell(row, 3 + len(given) + len(found))
        verdict.font, verdict.fill = Font(name="Arial", size=9, color=ink, bold=True), style.solid(paper)
        if isinstance(file, SheetCell) and file.value:
            file.hyperlink = quote(str(file.value))
    area = span(1, 1, len(results) + 1, len(columns))
    workbook.defined_names[name] = DefinedName(name, attr_text=f"Summary!{area}")
    sheet.auto_filter.ref, sheet.freeze_panes, sheet.print_title_rows = area.replace("$", ""), "C2", "1:1"
    sheet.row_dimensions[1].height = _HEADING_LINES * 11
    sheet.print_area, sheet.print_title_cols = span(1, 1, len(results) + 1, len(columns) - 1), "A:B"
    widths = [sheet.column_dimensions[get_column_letter(column)].width for column in range(1, len(columns))]
    _set_up_page(sheet, "landscape", across=math.ceil(sum(widths) / _PAGE_WIDTH), down=0)
    _add_charts(workbook, given, found, statuses)
    book = Book(workbook_bytes(workbook))
    refresh_charts(book)
    return book.to_bytes()


def _input_columns(table: CaseTable, inputs: Inputs) -> _Columns:
    """Return what each case set, or else the base workbook's value where that is one and sure to apply."""
    changes_units = any(target.name == "units" for target in table.targets.values())
    columns: _Columns = {}
    for heading, target in table.targets.items():
        others = [other for other in table.targets.values() if other is not target and other.sheet is target.sheet]
        is_overlaid = any(other.kind == "suite" or set(target.cells) & set(other.cells) for other in others)
        is_sure = not is_overlaid and not (changes_units and target.stated)
        base = _joined(current_values(inputs, target)) if is_sure else None
        unit = "" if changes_units or target.stated else unit_label(inputs, target)
        texts = [case.settings.get(heading) for case in table.cases]
        columns[heading + (f" [{unit}]" if unit else "")] = [
            base if text is None else _as_given(inputs, target, text, table.decimal_mark) for text in texts
        ]
    return columns


def _as_given(inputs: Inputs, target: Target, text: str, decimal_mark: str) -> Cell:
    with suppress(WorkbookError):
        values = typed_values(inputs, target, text, decimal_mark)
        return _joined([in_stated_unit(inputs, target, plain(value)) for value in values]) if text else CLEAR
    return text


def _joined(cells: Sequence[Cell]) -> Cell:
    """Return a list as text, or as its value if it has only one."""
    if all(cell is None for cell in cells[1:]):
        return cells[0]
    return "; ".join(f"{cell:.6g}" if isinstance(cell, float) else as_text(cell) for cell in cells).rstrip("; ")


def _result_columns(results: Sequence[Result]) -> _Columns:
    values = [r.outcome.results if r.outcome and r.status is not Status.ERROR else {} for r in results]
    names = dict.fromkeys(name for row in values for name in row)
    columns = {name: [row.get(name) for row in values] for name in names}
    return {name: cells for name, cells in columns.items() if any(cell not in (None, "") for cell in cells)}


def _detail(result: Result) -> str:
    outcome = result.outcome
    verdict = outcome.verdict or "" if outcome else ""
    if outcome and not outcome.calculated and outcome.status is not Status.ERROR:
        verdict = " ".join(outcome.errors)
    return " ".join([*result.problems, verdict]).strip()


def _write_column(sheet: Worksheet, column: int, heading: str, cells: Sequence[Cell], look: style.Look) -> None:
    longest = max(len(cell) for cell in ("", *cells) if isinstance(cell, str))
    widths = range(10, _WIDEST_COLUMN)
    fits = (w for w in widths if len(textwrap.wrap(heading, w, break_long_words=False)) <= _HEADING_LINES)
    width = max(next(fits, _WIDEST_COLUMN), *map(len, heading.split()), longest + 1) + 2
    sheet.column_dimensions[get_column_letter(column)].width = min(width, _WIDEST_COLUMN)
    number_format = _rounding(cells) if look is style.VALUE else style.TEXT
    _put(sheet, 1, column, heading, style.COLUMN_HEADING)
    look = replace(look, alignment=_ONE_LINE) if longest > 12 or look.alignment.wrap_text else look
    for row, value in enumerate(cells, 2):
        _put(sheet, row, column, value, look, number_format)


def _rounding(cells: Sequence[Cell]) -> str:
    """Return a number format that shows the largest number to four figures."""
    numbers = [abs(cell) for cell in cells if isinstance(cell, float)]
    if all(number.is_integer() for number in numbers):
        return style.TEXT
    places = min(3 - math.floor(math.log10(max(numbers))), 8)
    return f"0.{'0' * places}" if places > 0 else style.WHOLE


def _put(
    sheet: Worksheet, row: int, column: int, value: Cell, look: style.Look, number_format: str = style.TEXT
) -> None:
    cell = sheet.cell(row, column, escaped(xml_text(value)) or None if isinstance(value, str) else value)
    if isinstance(cell, SheetCell) and isinstance(cell.value, str):
        # Neither on saving nor when the cell is edited is the text taken for a formula or an error.
        cell.data_type, cell.quotePrefix = "s", cell.value.startswith(("=", "+", "-", "@"))
    look.paint(cell, number_format)


def _add_charts(workbook: Workbook, given: _Columns, found: _Columns, statuses: Sequence[str]) -> None:
    """Plot the first numeric result against each numeric input that varies, or else against the case's number."""
    numeric = [name for name, cells in found.items() if any(isinstance(cell, float) for cell in cells)]
    if not numeric:
        return
    result = numeric[0]
    valued = [row for row, cell in enumerate(found[result]) if isinstance(cell, float)]
    rows = [row for status in _SERIES_COLOURS for row in valued if statuses[row] is status]
    usable = {name: cells for name, cells in given.items() if all(isinstance(cells[row], float) for row in rows)}
    varying = [(name, cells) for name, cells in usable.items() if len({cells[row] for row in rows}) > 1]
    axes: list[tuple[str, Sequence[Cell]]] = [*varying[:_MOST_CHARTS]] or [
        ("case number", [float(n + 1) for n in range(len(statuses))])
    ]
    sheet = workbook.create_sheet("Charts")
    # The charts read a copy with numbers only, which sorting or filtering the summary does not disturb.
    for column, (heading, cells) in enumerate([(result, found[result]), *axes, ("verdict", statuses)], _DATA_COLUMN):
        _write_column(sheet, column, heading, [cells[row] for row in rows], style.NATIVE)
    lines = {status: [r for r, row in enumerate(rows, 2) if statuses[row] is status] for status in _SERIES_COLOURS}
    counts = ", ".join(f"{len(at)} {status}" for status, at in lines.items() if at)
    title = f"{result}: {counts}" + f", {len(statuses) - len(rows)} with no value" * (len(rows) < len(statuses))

    def held(column: int, at: Sequence[int]) -> str:
        return f"Charts!{span(at[0], _DATA_COLUMN + column, at[-1])}"

    for place, (heading, _) in enumerate(axes):
        series = [
            Line(s, held(1 + place, at), held(0, at), _SERIES_COLOURS[s], "points") for s, at in lines.items() if at
        ]
        chart = scatter_chart(Chart(title, Axis(heading, minimum=None), Axis(result, minimum=None), series))
        chart.width, chart.height = 18, 10.5
        sheet.add_chart(chart, f"A{1 + place * _CHART_ROWS}")
    sheet.print_area = span(1, 1, len(axes) * _CHART_ROWS, _DATA_COLUMN - 2)
    _set_up_page(sheet, "portrait", across=1, down=1)


def _set_up_page(sheet: Worksheet, orientation: str, *, across: int, down: int) -> None:
    fit_to_pages(sheet, across=across, down=down)
    sheet.page_setup.orientation = orientation  # type: ignore[assignment]
    sheet.page_margins = PageMargins(0.5, 0.5, 0.5, 0.7, footer=0.35)
    assert sheet.oddFooter is not None
    sheet.oddFooter.right.text, sheet.oddFooter.right.size = f"Hingework {version('hingework')} · page &P of &N", 8
