"""The copy of a workbook that the engine calculates: values, and formulas that are plain and rewritten."""

import copy
import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property, lru_cache
from html import escape

from hingework.addin.workbooks import engine
from hingework.addin.workbooks.addresses import address, parse_reference
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.calls import THIS_FORMULA, UnsupportedError
from hingework.addin.workbooks.formulas import Rewritten, rewrite
from hingework.addin.workbooks.helpers import BLOCK, ONE, SPILL
from hingework.addin.workbooks.list_objects import ListObjects
from hingework.addin.workbooks.package import as_transitional, serialise
from hingework.addin.workbooks.sheet import Formula, Sheet
from hingework.addin.workbooks.values import ErrorValue, Stored

_NOT_NEEDED = re.compile(r"/(charts|drawings|media|theme|embeddings|printerSettings|worksheets/_rels)/")
_NAMESPACE = b'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
# Any other is given as #N/A. #NAME? would be taken for a failure of the formulas that read it.
_PLAIN_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!")


class Scratch:
    """Translates formulas for the engine, and makes the file that it loads."""

    def __init__(self, book: Book) -> None:
        self._book = book
        self.tables = ListObjects(book)
        self._root = copy.deepcopy(book.root)
        for links in self._root.findall("{*}externalReferences"):
            self._root.remove(links)
        names = list(self._root.iterfind("{*}definedNames/{*}definedName"))
        sizes = [(n.get("name", "").casefold(), parse_reference(n.text or "")) for n in names]
        self._names = {name for name, _ in sizes}
        self._single_names = _interned(
            frozenset(self._names - {name for name, at in sizes if not at or at[1].size > 1})
        )
        self._supported: set[frozenset[str]] = set()
        self._broken_names = {}
        for name in names:
            if not name.get("name", "").startswith("_xlnm.") and not parse_reference(name.text or ""):
                try:
                    rewritten = rewrite(name.text or "", self._single_names, as_array=True)
                    self._require_support(rewritten.functions)
                    name.text = rewritten.text.replace(THIS_FORMULA, "-1")
                except UnsupportedError as reason:
                    self._broken_names[name.get("name", "")] = str(reason)
                    name.text = "#NAME?"

    def translated(self, formula: Formula, number: int) -> str:
        """Return the formula for the engine, or raise UnsupportedError. The helpers report it by its `number`."""
        if formula.kind == "dataTable":
            raise UnsupportedError("it is a what-if data table")
        text, rewritten = _for_engine(self.tables.for_row(formula), number, self._single_names)
        self._require_support(rewritten.functions)
        for name, reason in self._broken_names.items():
            if name.casefold() in rewritten.references:
                raise UnsupportedError(f"it uses the name {name}, and {reason}")
        return text

    def to_bytes(self, translated: Iterable[tuple[Sheet, Formula, str]]) -> bytes:
        """Return the file with these formulas. The cells of any other are constants, with their stored values."""
        book = self._book
        formulas: dict[Sheet, list[tuple[Formula, str]]] = {sheet: [] for sheet in book.sheets.values()}
        for sheet, formula, text in translated:
            formulas[sheet].append((formula, text))
        sheets = {sheet.part: _sheet_xml(sheet, own) for sheet, own in formulas.items()}
        styles = [part for _, kind, part in book.package.relations(book.part) if kind == "styles"]
        parts = book.package.parts | dict.fromkeys(styles, b"<styleSheet %b/>" % _NAMESPACE)
        parts[book.part] = serialise(self._root)
        others = {n: None if _NOT_NEEDED.search(n) else as_transitional(parts[n]) for n in parts if n not in sheets}
        return book.package.to_bytes(others | sheets, compress=False)

    @cached_property
    def _hides_rows(self) -> bool:
        sheets = self._book.sheets.values()
        rows = (row for sheet in sheets for row in sheet.root.iterfind("{*}sheetData/{*}row[@hidden]"))
        return any(row.get("hidden") in ("1", "true") for row in rows)

    def _require_support(self, functions: frozenset[str]) -> None:
        if functions in self._supported:
            return
        for function in sorted(functions):
            if not (function.startswith("_XLPM.") or function.casefold() in self._names or engine.knows(function)):
                raise UnsupportedError(f"the function {function} is not known")
        if functions & {"SUBTOTAL", "AGGREGATE"} and self._hides_rows:
            raise UnsupportedError("it may have to leave out hidden rows, which is not supported")
        self._supported.add(functions)


@lru_cache(maxsize=16)
def _interned(names: frozenset[str]) -> frozenset[str]:
    """Return the set of an earlier workbook if it is equal, so that the caches need not compare them each time."""
    return names


class _Live(str):
    """A formula, as distinct from text."""

    __slots__ = ()


@lru_cache(maxsize=2**14)
def _for_engine(formula: Formula, number: int, single_names: frozenset[str]) -> tuple[_Live, Rewritten]:
    rewritten = rewrite(formula.text, single_names, as_array=formula.kind != "cell")
    text = rewritten.text.replace(THIS_FORMULA, str(number))
    if formula.kind == "spill":
        text = f"{SPILL}({text},{number})"
    elif formula.kind == "array" or rewritten.ours:
        text = f"{BLOCK}({text},{formula.area.shape[0]},{formula.area.shape[1]})"
    elif rewritten.many:
        # A plain formula that gives several values relies on implicit intersection, which the engine lacks.
        text = f"{BLOCK}({ONE}({text},{number}),1,1)"
    return _Live(text), rewritten


def _sheet_xml(sheet: Sheet, formulas: list[tuple[Formula, str]]) -> bytes:
    live: dict[int, dict[int, Stored]] = defaultdict(dict)
    # The old results of an array would be in the way of its new ones.
    for row, column in (at for formula, _ in formulas if formula.kind != "cell" for at in formula.area.positions()):
        live[row][column] = None
    for formula, text in formulas:
        live[formula.area.top][formula.area.left] = text
    rows, xml = sheet.contents(reading=live), []
    for number in sorted(rows.keys() | live.keys()):
        if isinstance(cells := rows.get(number, {}), bytes):
            xml.append(b'<row r="%d">%b</row>' % (number, cells))
        elif values := {**cells, **live[number]} if number in live else cells:
            xml.append(_row_xml(number, tuple(values), *values.values()))
    return b"<worksheet %b><sheetData>%b</sheetData></worksheet>" % (_NAMESPACE, b"".join(xml))


@lru_cache(maxsize=2**12, typed=True)
def _row_xml(number: int, columns: tuple[int, ...], *values: Stored) -> bytes:
    cells = sorted(zip(columns, values, strict=True))
    xml = [f'<c r="{address((number, column))}"{_content(value)}</c>' for column, value in cells if value is not None]
    return f'<row r="{number}">{"".join(xml)}</row>'.encode()


@lru_cache(maxsize=2**12, typed=True)
def _content(value: float | str | bool | ErrorValue) -> str:
    """Return a cell's XML between its address and its end tag."""
    if isinstance(value, _Live):
        return f"><f>{escape(value, quote=False)}</f>"
    if isinstance(value, str):
        # The engine reads this form soonest, and takes `_x0041_` in it as it stands.
        return f' t="str"><v>{escape(value, quote=False)}</v>'
    if isinstance(value, ErrorValue):
        return f' t="e"><v>{value.code if value.code in _PLAIN_ERRORS else "#N/A"}</v>'
    return f' t="b"><v>{value:d}</v>' if isinstance(value, bool) else f"><v>{value + 0.0!r}</v>"
