"""Cutting a plain file into title rows and cells, whatever its separator, quotes and decimal mark."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import compress, repeat

import numpy as np

from hingework.calc.constants import Floats
from hingework.calc.errors import InputError
from hingework.calc.records.channel import NotARecordError
from hingework.calc.records.numerals import decimal_mark, floats, readings
from hingework.calc.records.record import MAX_SAMPLES
from hingework.calc.records.text import HEADER_WIDTH, split_numbers

_SAMPLE_ROWS = 40
_TITLE_ROWS = 500
_NUMERIC_TITLE_ROWS = 3
_LONGEST_ROW = 50_000
# Time and three components.
_MOST_CELLS = 4 * MAX_SAMPLES
_FILLER = " \t,;|\"'"
_NUMBER = re.compile(r"[-+]?[.,]?[0-9][0-9.,]*(?:[EeDd][-+]?[0-9]+)?")
_DECIMAL = re.compile(r"[-+]?[0-9]?[.,][0-9]")
_COUNT_OR_DATE = re.compile(r"^[\s\"]*[1-9][0-9]*(?![0-9.])|[\s;][1-9][0-9]*[\s,;]*$|^[0-9]+[.-][0-9]+[.-][0-9]")
_MISSING = re.compile(r"#[A-Z/0]+[!?]?$|#{3,}$|[-+]?(?:nan|inf|n/?a|null|none)$", re.IGNORECASE)
_COMMA_NUMBERS = re.compile(r"\s*+(?>[-+]?[0-9]*+,?[0-9]++(?:[Ee][-+]?[0-9]++)?(?:\s++|$))+")
# Two columns of whole numbers are not written so: the comma must be a decimal mark.
_FRACTION = re.compile(r"^\s*-[0-9]+,[0-9]|,0[0-9]|[0-9],[0-9]+[Ee]")


@dataclass(frozen=True)
class Table:
    """The cells of a plain file, row after row. Only the last row may be short.

    Attributes:
        title: The lines above the data.
        lines: The line number of each row, from 1.
        numeric: The indices of the columns that hold numbers.
    """

    title: list[str]
    cells: list[str]
    width: int
    lines: Sequence[int]
    numeric: list[int]
    separator: str | None

    def column(self, place: int) -> Floats:
        """Return one column, which must have a number in every row."""
        cells = self.cells[place :: self.width]
        return _values(cells + [""] * (len(self.lines) - len(cells)), self.lines, 1)

    def series(self) -> Floats:
        """Return all the numbers, row after row."""
        return _values(self.cells, self.lines, self.width)


def cells_of(line: str, separator: str | None) -> list[str]:
    """Split a line, without its quotes and its empty last cells. None stands for blanks."""
    if separator is None:
        cells = split_numbers(line.replace('"', " "))
    elif '"' in line:
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except csv.Error:
            cells = [line]
    else:
        cells = line.split(separator)
    cells = [cell.strip().strip("'") for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def read_table(lines: list[str]) -> Table:
    """Find the rows of numbers among a file's lines."""
    filled = list(map(str.strip, lines, repeat(_FILLER)))
    numbers, rows = list(compress(range(1, len(lines) + 1), filled)), list(compress(lines, filled))
    if len(rows) > MAX_SAMPLES + _TITLE_ROWS:
        raise InputError(f"It has {len(rows):,} rows. The limit is {MAX_SAMPLES:,} samples.")
    if max(map(len, rows), default=0) > _LONGEST_ROW:
        raise not_a_record("has a line too long for a row of samples")
    later = rows[len(rows) // 3 :]
    sample = [row for row in later[:: len(later) // _SAMPLE_ROWS + 1] if re.search(r"[0-9]", row)]
    separator = _separator(sample)
    shapes = Counter(_shape(cells_of(row, separator)) for row in sample)
    shape = max((shape for shape in shapes if any(shape)), key=lambda s: (shapes[s], sum(s)), default=())
    numeric = [place for place, is_number in enumerate(shape) if is_number]

    def is_data(row: str) -> bool:
        return _is_data(cells_of(row, separator), shape, by_blanks=separator is None)

    start, stop = _extent(rows, is_data, lambda row: len(cells_of(row, separator)), len(shape))
    if stop - start < 2 or 2 * sum(map(is_data, sample)) < len(sample):
        raise not_a_record("has no two rows of numbers that form a table")
    if (size := (stop - start) * len(shape)) > _MOST_CELLS:
        raise InputError(f"It has {size:,} values. The limit is {_MOST_CELLS:,}: keep fewer rows or columns.")
    cells, width = _cells(rows[start:stop], numbers[start:stop], separator, len(shape), numeric)
    title = [row[:HEADER_WIDTH] for row in rows[:start]]
    return Table(title, cells, width, numbers[start:stop], [n for n in numeric if n < width], separator)


def not_a_record(cause: str = "is not a table of accelerations") -> NotARecordError:
    """Return the error for a file in no known format."""
    return NotARecordError(
        f"It is in no known record format, and {cause}. Give a record file, or columns of time and acceleration."
    )


def _shape(cells: list[str]) -> tuple[bool, ...]:
    return tuple(_NUMBER.fullmatch(cell) is not None for cell in cells)


def _is_data(cells: list[str], shape: tuple[bool, ...], *, by_blanks: bool) -> bool:
    """Tell whether a row has numbers where the data do. A broken row counts, so that it is refused, not skipped."""
    found = [cell for cell, is_number in zip(cells, shape, strict=False) if is_number and cell]
    if not found:
        return False
    if by_blanks and len(cells) > len(shape) and not all(_shape(cells[: max(2, len(shape))])):
        return False  # Prose that starts with a number.
    if _NUMBER.fullmatch(found[0]):
        return True
    if len(found) == 1:
        return bool(_MISSING.match(found[0]) or _DECIMAL.match(found[0]))
    is_broken = _MISSING.match(found[0]) or _DECIMAL.search(found[0])
    return bool(is_broken) and all(_MISSING.match(cell) or _NUMBER.fullmatch(cell) for cell in found[1:])


def _separator(sample: list[str]) -> str | None:
    for separator in ";\t|":
        if 2 * sum(separator in row.strip() for row in sample) > len(sample):
            aligned = separator == "\t" and any(re.search(r"[0-9](?:\t\t+| +)[-+.0-9]", row) for row in sample)
            return None if aligned and sum("\t\t" in row or " " in row.strip() for row in sample) > 1 else separator
    with_commas = [row for row in sample if "," in row and _NUMBER.match(row.lstrip(_FILLER))]
    is_fraction = any(_FRACTION.search(row) or len(row.split()) > 1 for row in with_commas)
    if is_fraction and all(_COMMA_NUMBERS.fullmatch(row) for row in with_commas):
        return None
    return "," if 2 * sum("," in row for row in sample) > len(sample) else None


def _extent(
    rows: list[str], is_data: Callable[[str], bool], width_of: Callable[[str], int], width: int
) -> tuple[int, int]:
    """Return where the data start and stop. A few rows of numbers, unlike the data, may be among the title rows."""
    start = seen = 0
    for place, row in enumerate(rows[:_TITLE_ROWS]):
        if not is_data(row):
            start = place + 1
        elif (seen := seen + 1) > _NUMERIC_TITLE_ROWS or width_of(row) == width:
            break
    else:
        if start >= _TITLE_ROWS:
            return 0, 0
    # A count and step, or a date, on a short row of its own. Any other short row is broken data.
    while start + 2 < len(rows) and start < _TITLE_ROWS and width_of(rows[start]) != width:
        is_label = _COUNT_OR_DATE.search(rows[start]) or (start and rows[start - 1].strip(_FILLER).isdigit())
        if is_data(rows[start]) and (not is_label or width_of(rows[start]) > 2 or seen > _NUMERIC_TITLE_ROWS + 1):
            break
        start, seen = start + 1, seen + 1
    stop = len(rows)
    while stop > start and not is_data(rows[stop - 1]):
        stop -= 1
    return start, stop


def _cells(
    rows: list[str], numbers: Sequence[int], separator: str | None, width: int, numeric: list[int]
) -> tuple[list[str], int]:
    # One split of the whole text is several times faster than one for each row. A mark shows where rows end.
    gap = separator or " "
    text = f"{gap}\0{gap}".join(map(str.rstrip, rows, repeat(gap)) if rows[0].endswith(gap) else rows)
    cells = text.split(separator)
    is_regular = len(cells) == len(rows) * (width + 1) - 1 and cells[width :: width + 1].count("\0") == len(rows) - 1
    if is_regular and '"' not in text and "'" not in text:
        del cells[width :: width + 1]
        return cells, width
    cells = []
    for number, row in zip(numbers, rows, strict=True):
        found = cells_of(row, separator)
        is_last = number == numbers[-1]
        if any(_shape(found[width:])) or (len(found) <= numeric[-1] and not is_last):
            raise InputError(
                f"Line {number} does not have the {width} column(s) of the other rows. "
                "Mend or remove it, and keep one table to a file."
            )
        cells += found[:width] + [""] * (0 if is_last else width - len(found))
    return cells, width


def _values(cells: list[str], lines: Sequence[int], a_line: int) -> Floats:
    if (values := floats(cells)) is not None:
        return values
    mark = decimal_mark(cells[:: len(cells) // _SAMPLE_ROWS + 1]) or decimal_mark(cells)
    if mark == "," and (values := floats([cell.replace(".", "?").replace(",", ".") for cell in cells])) is not None:
        return values
    numbers = []
    for place, cell in enumerate(cells):
        found = readings(cell)
        if len(found) > 1 and not mark:
            raise InputError("Its commas may mark decimals or thousands. Save it with no thousands separator.")
        if (number := found.get(mark, found.get(""))) is None:
            problem = "a second decimal mark" if found else "text" if cell.strip() else "an empty cell"
            raise InputError(f"Line {lines[place // a_line]} has {problem} among the data. Mend that line.")
        numbers.append(number)
    return np.array(numbers)
