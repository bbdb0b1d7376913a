"""Formulas that only give typed cells to our functions, which are worked out without the engine.

They fill most of a template's cells. The engine would copy the same ranges for each, and is slow to place a block of
results. Whatever is not plainly such a formula is left to it.
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import formualizer

from hingework.addin.catalogue import FUNCTIONS
from hingework.addin.cells.grid import Shared
from hingework.addin.workbooks.addresses import Area, Region, parse_area
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.engine import Calculator
from hingework.addin.workbooks.helpers import BLOCK, WRITTEN, as_grid
from hingework.addin.workbooks.sheet import Formula, Sheet
from hingework.addin.workbooks.values import ErrorValue
from hingework.calc.errors import InputError

CALLS_OURS = re.compile(rf"{BLOCK}\((?:{WRITTEN}\()?HW_[A-Z]")
_WHOLE_ARRAY = re.compile(r"#(?<=[\w)]#)")
_WORD = re.compile("[A-Za-z]+")
_ABSOLUTE = re.compile(r".*!\$\w+\$\d+(?::\$\w+\$\d+)?")
# The engine reads a long range, such as a record, sooner than we do.
_MOST_CELLS = 2000


class _NotDirectError(Exception):
    """The formula needs the engine."""


class Direct:
    """Works out such formulas of one workbook."""

    def __init__(self, book: Book, formulas: Iterable[tuple[Sheet, Formula]], calculator: Calculator) -> None:
        self._book, self._calculator = book, calculator
        own: dict[Sheet, list[Formula]] = {sheet: [] for sheet in book.sheets.values()}
        for sheet, formula in formulas:
            own[sheet].append(formula)
        # A sheet is left out if its results may grow, or lie in each other's way.
        self._results = {
            sheet: region
            for sheet, its in own.items()
            if all(f.kind != "spill" for f in its) and not (region := Region(f.area for f in its)).overlaps
        }
        names = book.root.findall("{*}definedNames/{*}definedName")
        self._local_names = {name.get("name", "").casefold() for name in names if name.get("localSheetId")}
        # To read A1#, the engine must have placed the array at A1 itself.
        texts = " ".join([*(f.text for its in own.values() for f in its), *(name.text or "" for name in names)])
        if b"ANCHORARRAY" in texts.encode().upper() or ("#" in texts and _WHOLE_ARRAY.search(texts)):
            self._results = {}
        self._typed: dict[tuple[Sheet, Area], Any] = {}

    def rows(self, sheet: Sheet, formula: Formula, translated: str) -> list[list[float | str]] | None:
        """Return the cells of a formula's result; None if it needs the engine."""
        if sheet not in self._results:
            return None
        try:
            rows = as_grid(self._value(_parsed(translated)["args"][0], sheet))
        except (_NotDirectError, formualizer.ParserError):
            return None
        return rows if (len(rows), len(rows[0])) == formula.area.shape else None

    def _value(self, node: dict[str, Any], sheet: Sheet) -> Any:
        match node:
            case {"reference": reference}:
                if (found := self._located(reference, sheet)) not in self._typed:
                    self._typed[found] = self._read(*found)
                return self._typed[found]
            # An error such as #N/A comes as text too.
            case {"value": float() | str() as value} if not str(value).startswith("#"):
                return value
            case {"name": name, "args": arguments} if name in FUNCTIONS:
                return self._calculator.answer(name, *[self._value(each, sheet) for each in arguments])
            case {"name": name, "args": [argument]} if name == WRITTEN:
                return self._text(argument, sheet)
            case {"operator": "&", "left": left, "right": right}:
                return self._text(left, sheet) + self._text(right, sheet)
            case {"name": "IF", "args": [{"operator": "=", "left": left, "right": right}, then, otherwise]}:
                first, second = self._text(left, sheet), self._text(right, sheet)
                if _WORD.fullmatch(first) and _WORD.fullmatch(second):
                    return self._text(then if first.lower() == second.lower() else otherwise, sheet)
        raise _NotDirectError

    def _text(self, node: dict[str, Any], sheet: Sheet) -> str:
        if not isinstance(value := self._value(node, sheet), str):
            raise _NotDirectError
        return value

    def _located(self, reference: str, sheet: Sheet) -> tuple[Sheet, Area]:
        if area := parse_area(reference):
            return sheet, area
        named = self._book.names.get(reference.casefold())
        is_fixed = named is None or (_ABSOLUTE.fullmatch(named) and reference.casefold() not in self._local_names)
        if not is_fixed or (found := self._book.locate(reference)) is None:
            raise _NotDirectError
        return found

    def _read(self, sheet: Sheet, area: Area) -> Any:
        if area.size > _MOST_CELLS or sheet not in self._results or self._results[sheet].meets(area):
            raise _NotDirectError
        columns = range(area.left, area.right + 1)
        rows = [[sheet.value((row, column)) for column in columns] for row in range(area.top, area.bottom + 1)]
        if any(ErrorValue in map(type, row) for row in rows):
            raise _NotDirectError
        try:
            return rows[0][0] if area.size == 1 else Shared(rows)
        except InputError:
            raise _NotDirectError from None


@lru_cache(maxsize=2**10)
def _parsed(translated: str) -> dict[str, Any]:
    tree: dict[str, Any] = formualizer.parse("=" + translated).to_dict()
    return tree
