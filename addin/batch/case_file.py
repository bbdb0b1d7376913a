"""The cells of a case table's file, as text. A CSV is split in every way that it may be meant."""

import csv
import io
import re
from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from hingework.addin.cells.grid import as_text
from hingework.addin.functions.record_files import RecordFiles
from hingework.addin.workbooks.addresses import parse_area
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.calculation import recalculate
from hingework.addin.workbooks.files import read_file
from hingework.addin.workbooks.package import MAX_CELLS, WorkbookError
from hingework.addin.workbooks.regenerate import damage_reported
from hingework.addin.workbooks.sheet import Sheet
from hingework.addin.workbooks.styles import cell_formats
from hingework.addin.workbooks.values import plain, xml_text
from hingework.calc.records.text import decoded

MAX_CASES = 50_000
MAX_TEXT_BYTES = 16 * 2**20
TOO_MANY = f"It has more than {MAX_CASES:,} cases. Split the study."

_DELIMITERS = ",;\t|"
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_INVISIBLE = re.compile("[\ufeff\u200b]")


class StoredNumber(str):
    """The text of a workbook's numeric cell, in which a point is certainly the decimal mark."""


@dataclass(frozen=True)
class Cells:
    """One reading of a file.

    Attributes:
        rows: The rows that are not blank, by their number in the file.
        separator: What parts the cells of a text file.
        fault: Why the rows stop short of the file's end, if they do.
    """

    rows: dict[int, list[str]]
    separator: str = ""
    fault: str = ""

    @property
    def from_workbook(self) -> bool:
        """Whether it is a sheet, and not a text file."""
        return not self.separator

    @property
    def decimal_mark(self) -> str:
        """The mark that is usual in such a file."""
        return "," if self.separator == ";" else "."


def readings_of(path: Path) -> list[Cells]:
    """Return each sheet of a workbook, or a text file split at each delimiter."""
    data = read_file(path)
    if data.startswith(_WORKBOOK_STARTS):
        with damage_reported():
            return list(_sheets(Book(data), path.absolute().parent))
    if len(data) > MAX_TEXT_BYTES:
        raise WorkbookError(f"It is over {MAX_TEXT_BYTES >> 20} MB. Split the study.")
    if (text := decoded(data)) is None or "\0" in (text := _INVISIBLE.sub("", text).rstrip("\0\x1a")):
        raise WorkbookError("It is neither text nor a workbook. Save the cases as CSV UTF-8 or .xlsx.")
    return [_split(text, delimiter) for delimiter in _DELIMITERS]


def _split(text: str, delimiter: str) -> Cells:
    rows, fault, number = {}, "", 1
    lines = io.StringIO(text.replace("\r\r\n", "\n") + "\n\0", newline=None)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        for row in reader:
            # The last line is ours, and ends up inside a cell only if a quotation mark is never closed.
            if row and row != ["\0"] and row[-1].endswith("\0"):
                raise csv.Error
            if any(cells := [xml_text(cell).strip() for cell in row]):
                rows[number] = cells
            number = reader.line_num + 1
            if len(rows) > 2 * MAX_CASES:
                return Cells(rows, delimiter, TOO_MANY)
    except csv.Error:
        fault = f"Row {number} opens a quotation mark that is never closed. Close it or remove it."
    return Cells(rows, delimiter, fault)


def _sheets(book: Book, folder: Path) -> Iterator[Cells]:
    if any(sheet.value(formula.anchor) is None for sheet in book.sheets.values() for formula in sheet.formulas()):
        recalculate(book, RecordFiles(folder))
    formats = {index: each.number_format for index, each in cell_formats(book).items()}
    hidden = {e.get("name") for e in book.root.iterfind("{*}sheets/{*}sheet") if e.get("state", "visible") != "visible"}
    for sheet in book.sheets.values():
        if sheet.name not in hidden:
            yield Cells(_rows(sheet, formats))


def _rows(sheet: Sheet, formats: dict[str, str]) -> dict[int, list[str]]:
    texts = {
        at: text
        for at, cell in sheet.cells.items()
        if (text := _shown(plain(sheet.value(at)), formats.get(cell.get("s", "0"), "")))
    }
    numbers, columns = sorted({row for row, _ in texts}), sorted({column for _, column in texts})
    if len(numbers) * len(columns) > MAX_CELLS:
        raise WorkbookError(f"Its sheet {sheet.name} spreads over more than {MAX_CELLS:,} cells. Hide or delete it.")
    # A value that is merged down a column belongs to each of those rows.
    for merged in sheet.root.iterfind("{*}mergeCells/{*}mergeCell"):
        if (area := parse_area(merged.get("ref", ""))) and area[:2] in texts:
            below = numbers[bisect(numbers, area.top) : bisect(numbers, area.bottom)]
            texts |= {(row, area.left): texts[area[:2]] for row in below}
    return {row: [texts.get((row, column), "") for column in columns] for row in numbers}


def _shown(value: float | str | bool | None, number_format: str) -> str:
    """Return a cell's text. A date or a percentage must not pass for the plain number that is stored."""
    from openpyxl.styles.numbers import is_date_format
    from openpyxl.utils.datetime import from_excel

    if isinstance(value, float) and "%" in re.sub(r'"[^"]*"|\\.', "", number_format):
        return StoredNumber(as_text(value * 100) + "%")
    if isinstance(value, float) and is_date_format(number_format) and 0 <= value < 2_900_000:
        return str(from_excel(value)).removesuffix(" 00:00:00")
    return StoredNumber(as_text(value)) if isinstance(value, float) else _INVISIBLE.sub("", as_text(value)).strip()
