"""Which formulas read which cells. A formula is known by its place in the workbook's list of them."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from hingework.addin.workbooks.addresses import LAST_COLUMN, LAST_ROW, Area, Position, column_number, parse_area
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.calls import UnsupportedError
from hingework.addin.workbooks.formulas import OTHER_WORKBOOK, OURS, THIS_WORKBOOK, tokens_of
from hingework.addin.workbooks.list_objects import ListObjects
from hingework.addin.workbooks.sheet import Formula, Sheet

_WHOLE_LINES = re.compile(r"\$?([A-Za-z]{1,3}):\$?([A-Za-z]{1,3})|\$?(\d+):\$?(\d+)", re.ASCII)


@dataclass
class _Reads:
    """What one formula reads.

    Attributes:
        anything: Its cells cannot be told from its text.
        outside: It reads another workbook, or calls a function of ours, which may read a file.
    """

    areas: set[tuple[str, Area]] = field(default_factory=set)
    names: set[str] = field(default_factory=set)
    anything: bool = False
    outside: bool = False


class Dependence:
    """The links between a workbook's formulas and cells. In doubt, a formula reads every cell.

    Attributes:
        reading_outside: The formulas whose results can change while the workbook does not.
    """

    def __init__(self, book: Book, formulas: Sequence[tuple[Sheet, Formula]], tables: ListObjects) -> None:
        self._book, self._formulas, self._tables = book, formulas, tables
        self._names: dict[str, list[str]] = defaultdict(list)
        for defined in book.root.iterfind("{*}definedNames/{*}definedName"):
            self._names[defined.get("name", "").casefold()].append(defined.text or "")
        self.reading_outside: set[int] = set()
        self._reading_anything: set[int] = set()
        self._of_cell: dict[tuple[str, Position], list[int]] = defaultdict(list)
        self._of_range: dict[str, dict[Area, list[int]]] = defaultdict(lambda: defaultdict(list))
        for number, (sheet, formula) in enumerate(formulas):
            reads = _Reads(anything=formula.kind == "dataTable")
            if formula.text:
                self._read(tables.for_row(formula).text, sheet.name.casefold(), reads)
            self.reading_outside.update([number] * reads.outside)
            self._reading_anything.update([number] * reads.anything)
            for name, area in reads.areas:
                (self._of_cell[name, area[:2]] if area.shape == (1, 1) else self._of_range[name][area]).append(number)

    def readers(self, cells: Iterable[tuple[Sheet, Position]]) -> set[int]:
        """Return the formulas that read any of these cells directly."""
        by_sheet: dict[str, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
        found: set[int] = set()
        for sheet, (row, column) in cells:
            by_sheet[sheet.name.casefold()][column].append(row)
            found.update(self._of_cell.get((sheet.name.casefold(), (row, column)), ()))
        for name, columns in by_sheet.items():
            for rows in columns.values():
                rows.sort()
            for area, numbers in self._of_range[name].items():
                crossed = (rows for column, rows in columns.items() if area.left <= column <= area.right)
                if any(bisect_left(rows, area.top) < bisect_right(rows, area.bottom) for rows in crossed):
                    found.update(numbers)
        return found | self._reading_anything if by_sheet else found

    def resting_on(self, numbers: Iterable[int]) -> set[int]:
        """Return the formulas that read the results of these, directly or through others."""
        found: set[int] = set()
        latest = set(numbers)
        while latest := self.readers(self._cells_of(latest)) - found:
            found |= latest
        return found

    def _cells_of(self, numbers: Iterable[int]) -> Iterator[tuple[Sheet, Position]]:
        for sheet, formula in (self._formulas[number] for number in numbers):
            yield from ((sheet, at) for at in formula.area.positions())

    def _read(self, text: str, sheet: str, reads: _Reads) -> None:
        try:
            tokens = tokens_of(text)
        except UnsupportedError:
            reads.anything = True
            return
        for value, kind, role in tokens:
            if role == "Range":
                self._read_reference(value.removeprefix(THIS_WORKBOOK), sheet, reads)
            elif kind == "Func" and role == "Open":
                reads.anything |= value.upper().endswith(("INDIRECT(", "OFFSET(", "ANCHORARRAY("))
                reads.outside |= bool(OURS.fullmatch(value[:-1]))
                self._read_name(value[:-1], sheet, reads)
            reads.anything |= value in (":", "#")

    def _read_reference(self, reference: str, own_sheet: str, reads: _Reads) -> None:
        written, _, local = reference.rpartition("!")
        sheet = written.removeprefix("'").removesuffix("'").replace("''", "'").casefold() or own_sheet
        if OTHER_WORKBOOK.search(reference):
            reads.outside = True
        elif table := self._tables.cells_of(reference.partition("[")[0]):
            reads.areas.add((table[0].casefold(), table[1]))
        elif (area := parse_area(local) or _whole_lines(local)) and sheet in self._book.sheets:
            reads.areas.add((sheet, area))
        elif ":" in reference or "[" in reference:
            reads.anything = True
        else:
            self._read_name(local, own_sheet, reads)

    def _read_name(self, name: str, sheet: str, reads: _Reads) -> None:
        if (name := name.casefold()) not in reads.names:
            reads.names.add(name)
            for text in self._names.get(name, ()):
                self._read(text, sheet, reads)


def _whole_lines(reference: str) -> Area | None:
    """Return the area of `A:C` or `2:5`."""
    if (found := _WHOLE_LINES.fullmatch(reference)) is None:
        return None
    if found[1]:
        return Area(1, column_number(found[1]), LAST_ROW, column_number(found[2]))
    return Area(int(found[3]), 1, int(found[4]), LAST_COLUMN)
