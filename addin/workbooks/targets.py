"""Finding the cells that the name of an input stands for: `ductility`, `bays.2`, `storeys.height [ft]`, `records`."""

import re
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Literal

from hingework.addin.catalogue import FUNCTIONS
from hingework.addin.cells.fields import Field
from hingework.addin.cells.grid import name_key, nearest, shown, split_heading, suggestion
from hingework.addin.cells.tables import TableLayout
from hingework.addin.functions.sheet import INPUT_FIELDS
from hingework.addin.workbooks.addresses import MAX_AREA, Area, Position, Region
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.package import WorkbookError
from hingework.addin.workbooks.sheet import Sheet
from hingework.workbook_templates import FORMAT_NAME

TITLE_BLOCK = {name: Field(name, "", "text") for name in ("project", "revision", "author", "checker")}

_NUMBERING = ("storey", "story")


class UnknownNameError(WorkbookError):
    """A name is none of the workbook's."""


@dataclass(frozen=True)
class Target:
    """The cells of one input.

    Attributes:
        kind: A suite is the `record` column of a table that is to be cleared first.
        unit: The unit that the workbook states for the cells, if it does.
        stated: The unit in which values are given, if they say.
    """

    name: str
    kind: Literal["value", "list", "column", "suite", "cell"]
    sheet: Sheet
    cells: tuple[Position, ...]
    field: Field | None
    table: str = ""
    unit: str | None = None
    stated: str | None = None

    @property
    def is_text(self) -> bool:
        """Whether what is typed there is text, even if it reads as a number."""
        return self.field.kind == "text" if self.field else isinstance(self.sheet.value(self.cells[0]), str)


class Inputs:
    """A workbook's inputs: its named cells, rows and columns, and its named tables, that hold no results.

    Attributes:
        upgrade: What was changed to bring the workbook up from an earlier format, if it had one.
    """

    def __init__(self, book: Book, upgrade: tuple[str, ...] = ()) -> None:
        self.book, self.upgrade = book, upgrade
        ranges = {name: found for name in book.names if name != FORMAT_NAME and (found := book.locate(name))}
        # A name for whole columns is no input.
        self._ranges = {name: found for name, found in ranges.items() if found[1].size <= MAX_AREA}
        self._arrays: dict[str, Region] = {}

    def is_calculated(self, sheet: Sheet, at: Position) -> bool:
        """Tell whether a cell holds a formula, or part of its result."""
        if sheet.name not in self._arrays:
            self._arrays[sheet.name] = Region(sheet.arrays())
        return self._arrays[sheet.name].holds(at) or sheet.has_formula(at)

    @cached_property
    def tables(self) -> dict[str, dict[str, Target]]:
        """Each table's columns by the key of their name, with storeys from the ground up."""
        singles = {(s.name, area.top, area.left) for s, area in self._ranges.values() if area.shape == (1, 1)}
        return {
            name: _columns(name, sheet, area)
            for name, (sheet, area) in self._ranges.items()
            if _is_table(name, area)
            and not self.is_calculated(sheet, (area.top, area.left))
            # The block of options is no table: its cells have names of their own.
            and not any((sheet.name, area.top, column) in singles for column in range(area.left, area.right + 1))
        }

    def plain(self, name: str) -> Target | None:
        """Return the named cell, row or column, if there is one; it may be calculated."""
        name = name.casefold()
        if name not in self._ranges:
            name = self._by_key.get(name_key(name), "")
        if not name or _is_table(name, (found := self._ranges[name])[1]):
            return None
        sheet, area = found
        # An option's name, to the left of its value, may state a unit.
        label, unit = split_heading(str(sheet.value((area.top, area.left - 1))))
        kind: Literal["value", "list"] = "value" if area.shape == (1, 1) else "list"
        unit = unit if kind == "value" and name_key(label) == name_key(name) else None
        return Target(name, kind, sheet, tuple(area.positions()), _fields().get(name), unit=unit)

    def find(self, heading: str) -> Target:
        """Return the input that a heading names, or raise WorkbookError."""
        target = self.plain(heading.strip())
        if target is None:
            # In storeys[2].height, 2 is no unit.
            name, stated = split_heading(re.sub(r"\[\s*(\d+)\s*\]", r".\1", heading))
            target = replace(self.plain(name) or self._part(name), stated=stated)
        if target.kind in ("value", "list", "cell") and any(
            self.is_calculated(target.sheet, at) for at in target.cells
        ):
            raise WorkbookError(f"The input {target.name} is calculated. Set what it is calculated from.")
        return target

    @cached_property
    def _by_key(self) -> dict[str, str]:
        return {name_key(name): name for name in self._ranges}

    def _part(self, name: str) -> Target:
        pieces = [piece.strip() for piece in name.split(".")]
        numbers = [int(piece) for piece in pieces if re.fullmatch(r"[0-9]{1,7}", piece)]
        whole = self._whole([piece for piece in pieces if not re.fullmatch(r"[0-9]{1,7}", piece)], name)
        if not numbers:
            return whole
        if whole.kind == "value" or len(numbers) > 1 or not 1 <= numbers[0] <= len(whole.cells):
            remedy = "It is a single value." if whole.kind == "value" else f"Give one from 1 to {len(whole.cells)}."
            raise WorkbookError(f"The input {name} numbers a cell that {whole.name} does not have. {remedy}")
        return replace(whole, name=f"{whole.name}.{numbers[0]}", kind="cell", cells=(whole.cells[numbers[0] - 1],))

    def _whole(self, words: list[str], name: str) -> Target:
        keys = [name_key(word) for word in words]
        table = self.tables.get(self._by_key.get(keys[0], "")) if keys else None
        if table is not None:
            if len(keys) == 1 and "record" in table:
                return replace(table["record"], name=table["record"].table, kind="suite")
            if len(keys) == 2 and keys[1] in table:
                return table[keys[1]]
            hint = suggestion(name, [column.name for column in table.values()])
            raise WorkbookError(f"The input {name} names no column of the table {words[0]}. {hint}")
        if len(keys) == 1:
            if target := self.plain(words[0]):
                return target
            columns = [columns[keys[0]] for columns in self.tables.values() if keys[0] in columns]
            if len(columns) > 1:
                raise WorkbookError(f"The input {name} is unclear. Write {' or '.join(c.name for c in columns)}.")
            if columns:
                return columns[0]
        if keys and keys[0] in self._by_key:
            raise WorkbookError(f"The input {name} is calculated, or is no table with headings.")
        known = [key for key, (s, at) in self._ranges.items() if self.plain(key) and not self.is_calculated(s, at[:2])]
        known += [column.name for columns in self.tables.values() for column in columns.values()]
        hint = suggestion(name, known) if nearest(name, known) else f"It has: {', '.join(known) or 'none'}."
        raise UnknownNameError(f"The workbook has no input {shown(name)}. {hint}")


def _is_table(name: str, area: Area) -> bool:
    return area.shape[0] > 1 and (area.shape[1] > 1 or name in _layouts())


def _columns(table: str, sheet: Sheet, area: Area) -> dict[str, Target]:
    texts = {column: sheet.value((area.top, column)) for column in range(area.left, area.right + 1)}
    headings = {column: split_heading(text) for column, text in texts.items() if isinstance(text, str)}
    rows = list(range(area.top + 1, area.bottom + 1))
    for column in [column for column, (name, _) in headings.items() if name_key(name) in _NUMBERING]:
        del headings[column]
        numbers = {row: _storey_number(sheet.value((row, column))) for row in rows}
        rows.sort(key=numbers.__getitem__)
    columns = {}
    for column, (name, unit) in headings.items():
        declared = (layout.field(name) for layout in _layouts().get(table, ()))
        field = next(filter(None, declared), None)
        cells = tuple((row, column) for row in rows)
        columns[name_key(name)] = Target(f"{table}.{name}", "column", sheet, cells, field, table, unit)
    return columns


def _storey_number(value: object) -> float:
    try:
        return float(str(value))
    except ValueError:
        return float("inf")


@cache
def _layouts() -> dict[str, list[TableLayout]]:
    layouts: dict[str, list[TableLayout]] = {}
    for argument in (argument for function in FUNCTIONS.values() for argument in function.arguments):
        if argument.layout:
            layouts.setdefault(argument.name, []).append(argument.layout)
    return layouts


@cache
def _fields() -> dict[str, Field]:
    lists = {a.name: a.field for function in FUNCTIONS.values() for a in function.arguments if a.field}
    return {name: lists[name] for name in ("periods", "ductilities") if name in lists} | INPUT_FIELDS | TITLE_BLOCK
