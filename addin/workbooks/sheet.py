"""The cells of one worksheet's XML: reading formulas and stored values, and patching values in place."""

import bisect
import copy
import re
from collections.abc import Container, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from operator import attrgetter
from typing import NamedTuple

from lxml import etree

from hingework.addin.workbooks.addresses import MAX_AREA, Area, Position, address, parse_area, position
from hingework.addin.workbooks.known_rows import PLAIN_TEXT, SHARED_SHEETS, KnownRows
from hingework.addin.workbooks.package import Element, WorkbookError, serialise, sibling_tag
from hingework.addin.workbooks.values import Stored, as_stored, decoded, differ, encoded, escaped, rich_text

_ARRAYS = ("array", "dataTable")
# The forms of a constant that the engine reads as we do. It differs on padding, escapes, errors and minus zero.
_PLAIN_CELLS = re.compile(
    rb"""(?:<c\ r="\w++"(?:\ s="\d++")?(?:
        (?:\ t="n")?(?:/>|><v>(?!-[0.]++[<eE])-?+\d++(?:\.\d++)?(?:[eE][-+]?+\d++)?</v></c>)
        |\ t="s"><v>\d++</v></c>
        |\ t="b"><v>[01]</v></c>
        |\ t="inlineStr"><is><t(?:\ xml:space="preserve">|>(?!\s)(?![^<]*\s<))(?:[^<&_]++|_(?!x))+</t></is></c>
    ))+""",
    re.VERBOSE,
)


class Formula(NamedTuple):
    """A formula without its equals sign, and the cells that hold its result.

    `kind` is "cell", "array" (a fixed block), "spill" (a dynamic array) or "dataTable".
    """

    text: str
    area: Area
    kind: str

    @property
    def anchor(self) -> Position:
        """The cell that holds the formula."""
        return self.area[:2]


class Row(NamedTuple):
    """What a row holds, by column: its values, its formulas, and the type of each cell whose value is plain text."""

    values: dict[int, Stored]
    formulas: dict[int, Formula]
    plain: dict[int, str]


class Sheet:
    """One worksheet. Everything in its XML but the values that are stored stays as it was.

    A row is read when one of its values is first asked for, which in a large table is never. A known row is not read
    at all, and is given its cells only when one of them is wanted. Where all are known, `root` is shared with other
    workbooks, and is copied before it is changed.

    Attributes:
        replaced: What each cell held before `store` first changed it.
    """

    def __init__(
        self, name: str, part: str, root: Element, strings: Sequence[str], known: KnownRows[Row] | None = None
    ) -> None:
        self.name, self.part, self._root, self._strings = name, part, root, strings
        self.changed = False
        self.replaced: dict[Position, Stored] = {}
        self._c, self._f, self._v, self._is = (sibling_tag(root, name) for name in ("c", "f", "v", "is"))
        self._known = known or KnownRows()
        self._values: dict[int, dict[int, Stored]] = {}
        self._cells: dict[Position, Element] = {}
        self._is_listed = False
        self._is_shared = self._known.is_bare
        self._rows = _shared_rows(root) if self._is_shared else _rows_of(root)
        if max(map(len, self._rows.values()), default=1) > 1 or (self._is_shared and _has_cells(root)):
            self._make_whole()

    @property
    def root(self) -> Element:
        """Its XML. A value that has been read follows `store` alone, and no edit of this."""
        self._make_whole()
        return self._root

    @root.setter
    def root(self, root: Element) -> None:
        self._make_whole()
        self._root = root

    @property
    def cells(self) -> dict[Position, Element]:
        """Every cell, row by row."""
        if not self._is_listed:
            self._make_whole()
            for number in self._rows:
                self._row(number)
            self._cells, self._is_listed = dict(sorted(self._cells.items())), True
        return self._cells

    def to_bytes(self) -> bytes:
        """Return its part."""
        return self._known.filled(_shared_xml(self._root) if self._is_shared else serialise(self._root))

    def contents(self, *, reading: Container[int]) -> dict[int, bytes | Mapping[int, Stored]]:
        """Return the XML of each row's cells if they are plain constants; or else, as for `reading`, its values."""
        rows: dict[int, bytes | Mapping[int, Stored]] = {}
        for number in self._rows:
            cells = b"" if number in reading else self._constants(number)
            rows[number] = cells if cells and _PLAIN_CELLS.fullmatch(cells) else self._row(number)
        return rows

    def formulas(self) -> list[Formula]:
        """Return every formula, row by row. A shared one comes as each cell would show it."""
        formulas: list[Formula] = []
        found = []
        for number, row in self._known.taken.items():
            if row.formulas:
                self._row(number)
                formulas += row.formulas.values()
        for element in list(self._root.iter(self._f)):
            cell = element.getparent()
            if cell is not None and cell.tag == self._c and (parent := cell.getparent()) is not None:
                self._row(int(parent.get("r", 0)))
                found += [(at, cell, element)] if (at := position(cell.get("r", ""))) else []
        masters = {f.get("si"): (at, f.text) for at, _, f in found if f.get("t") == "shared" and f.text}
        for at, cell, element in found:
            formula, is_shared = _formula(at, cell, element), element.get("t") == "shared"
            if is_shared and not formula.text and element.get("si") in masters:
                formula = formula._replace(text=_moved(*masters[element.get("si")], to=at))
            if formula.area.size > MAX_AREA or formula.anchor != at:
                raise WorkbookError(f"The array at {self.label(at)} covers {formula.area}. Enter it over fewer cells.")
            if formula.text or is_shared or formula.kind != "cell":
                formulas.append(formula)
        return sorted(formulas, key=attrgetter("area"))

    def arrays(self) -> list[Area]:
        """Return the cells of each array formula. One that is too large is for `formulas` to refuse."""
        areas = [parse_area(f.get("ref", "")) for f in self._root.iter(self._f) if f.get("t") in _ARRAYS]
        areas += [f.area for row in self._known.taken.values() for f in row.formulas.values() if f.kind != "cell"]
        return [area for area in areas if area and area.size <= MAX_AREA]

    def has_formula(self, at: Position) -> bool:
        """Tell whether a cell has a formula of its own."""
        return self.formula_text(at) is not None

    def formula_text(self, at: Position) -> str | None:
        """Return the text of a cell's own formula, if it has one."""
        self._row(at[0])
        if known := self._known.taken.get(at[0]):
            return known.formulas[at[1]].text if at[1] in known.formulas else None
        return None if (element := self.formula_element(at)) is None else element.text or ""

    def formula_element(self, at: Position) -> Element | None:
        """Return the cell's formula element, if it has one."""
        return None if (cell := self._cell(at)) is None else next(cell.iterchildren(self._f), None)

    def label(self, at: Position) -> str:
        """Name a cell for a message."""
        return f"{self.name}!{address(at)}"

    def value(self, at: Position) -> Stored:
        """Return the value stored in a cell; None if there is none."""
        return (self._values.get(at[0]) or self._row(at[0])).get(at[1])

    def find(self, text: str) -> list[Position]:
        """Return the cells that hold this text, row by row."""
        rows = ((number, row) for number in self._rows if text in (row := self._row(number)).values())
        return sorted((number, column) for number, row in rows for column, value in row.items() if value == text)

    def store(self, at: Position, value: Stored, *, typed: bool = False) -> None:
        """Store a formula's result in a cell; or, with `typed`, a constant. Text is never read as a formula."""
        old = self.value(at)
        if old != value and isinstance(value, str):
            value = as_stored(value)
        if type(old) is type(value) and old == value:
            return
        self.changed = True
        self.replaced.setdefault(at, old)
        # Where a number or a result in words takes the place of another, only the text changes.
        kind, text = encoded(value) if isinstance(value, float if typed else (float, str)) else ("", "")
        known = self._known.taken.get(at[0])
        if known and known.plain.get(at[1]) == kind and PLAIN_TEXT.fullmatch(text):
            self._known.set_text(at[0], list(known.plain).index(at[1]), text)
            self._values[at[0]] = {**self._values[at[0]], at[1]: decoded(kind, text, ())}
            return
        cell = self._create(at) if (found := self._cell(at)) is None else found
        if text and cell.get("t", "n") == kind and len(cell) and (last := cell[-1]).tag == self._v:
            last.text = text
        else:
            self._write(cell, value, typed)
        self._values[at[0]][at[1]] = self._read(cell) if len(cell) else None

    def store_block(self, area: Area, rows: Iterable[list[float | str]]) -> None:
        """Store the result of an array formula."""
        columns = range(area.left, area.right + 1)
        for number, row in enumerate(rows, area.top):
            old = list(map(self._row(number).get, columns))
            # Most of a block stays as it is. TRUE equals 1, so the types count too.
            if old != row or bool in map(type, old):
                for column, was, value in zip(columns, old, row, strict=True):
                    if value != was or type(value) is not type(was):
                        self.store((number, column), value)

    def changes(self) -> dict[Position, Stored]:
        """Return what each cell held that now holds something else."""
        return {at: old for at, old in sorted(self.replaced.items()) if differ(old, self.value(at))}

    def set_formula_attribute(self, at: Position, attribute: str, value: str) -> None:
        """Set an attribute of a cell's formula."""
        element = self.formula_element(at)
        assert element is not None
        if element.get(attribute) != value:
            element.set(attribute, value)
            self.changed = True

    def _constants(self, number: int) -> bytes:
        """Return the XML of a row's cells; nothing if it has a formula, or is not written in the usual way."""
        if known := self._known.taken.get(number):
            return b"" if known.formulas else self._known.cells(number)
        if self._known.wants(number):
            with suppress(ValueError, IndexError):  # It is read only to be learnt, which in a first workbook it is not.
                self._row(number)
        row, *repeats = self._rows[number]
        if repeats or not len(row) or next(row.iter(self._f), None) is not None:
            return b""
        start, _, cells = etree.tostring(row, encoding="utf-8", with_tail=False).partition(b">")
        return cells.removesuffix(b"</row>") if start.startswith(b"<row") else b""

    def _cell(self, at: Position) -> Element | None:
        self._put_back(at[0])
        self._row(at[0])
        return self._cells.get(at)

    def _make_whole(self) -> None:
        self._unshare()
        self._known.stop_learning()
        for number in list(self._known.taken):
            self._put_back(number)

    def _unshare(self) -> None:
        if self._is_shared:
            self._root, self._is_shared = copy.deepcopy(self._root), False
            self._rows = _rows_of(self._root)

    def _put_back(self, number: int) -> None:
        if number in self._known.taken:
            self._unshare()
            self._known.put_back(number, self._rows[number])
            if self._values.pop(number, None) is not None:
                self._row(number)

    def _row(self, number: int) -> dict[int, Stored]:
        """Return a row's values by column. Those of a known row are shared with other workbooks."""
        if number in self._values or number not in self._rows:
            return self._values.get(number, {})
        known = self._known.taken.get(number)
        self._values[number] = known.values if known else self._listed(number)
        return self._values[number]

    def _listed(self, number: int) -> dict[int, Stored]:
        """List a row's cells and return their values. Give an address to any cell that lacks its own."""
        values = {}
        for row in self._rows[number]:
            at = number, 0
            for cell in row.iterchildren(self._c):
                if (given := position(cell.get("r", ""))) and given[0] == number:
                    at = given
                else:
                    at = number, area.left if (area := parse_area(cell.get("r", ""))) else at[1] + 1
                    cell.set("r", address(at))
                self._cells[at] = cell
                if len(cell):
                    values[at[1]] = self._read(cell)
        if self._known.wants(number):
            self._learn(number, values)
        return values

    def _learn(self, number: int, values: dict[int, Stored]) -> None:
        """Make a row known, unless it has a formula that is shared with other rows, or is faulty."""
        row, formulas = self._rows[number][0], {}
        for element in row.iter(self._f):
            cell = next(element.iterancestors())
            at = position(cell.get("r", ""))
            if not (at and element.text) or element.get("t") == "shared" or at[1] in formulas:
                return
            formulas[at[1]] = formula = _formula(at, cell, element)
            if formula.area.size > MAX_AREA or formula.anchor != at:
                return
        kinds, texts = {}, []
        for element in row.iter("{*}v"):
            cell = next(element.iterancestors())
            at = position(cell.get("r", ""))
            if not at or self._cells.get(at) is not cell or element.tag != self._v or element is not cell[-1]:
                return
            if PLAIN_TEXT.fullmatch(element.text or ""):
                kinds[at[1]] = cell.get("t", "n")
                texts.append(element.text or "")
        if "inlineStr" not in kinds.values():
            self._known.learn(number, row, texts, partial(_row_with, Row(dict(values), formulas, kinds), self._strings))

    def _read(self, cell: Element) -> Stored:
        # The value nearly always comes last, and indexing is much quicker than searching.
        kind, last = cell.get("t"), cell[-1]
        if kind == "inlineStr":
            return rich_text(last) if last.tag == self._is else "".join(map(rich_text, cell.iterchildren(self._is)))
        return decoded(kind, last.text or "" if last.tag == self._v else cell.findtext(self._v), self._strings)

    def _write(self, cell: Element, value: Stored, typed: bool) -> None:
        for child in list(cell.iterchildren(self._v, self._is)):
            cell.remove(child)
        for attribute in ("t", "vm"):
            cell.attrib.pop(attribute, None)
        if value is None:
            return
        if typed and isinstance(value, str):
            kind, content = "inlineStr", etree.Element(self._is)
            etree.SubElement(content, sibling_tag(cell, "t")).text = escaped(value)
        else:
            content = etree.Element(self._v)
            kind, content.text = encoded(value)
        if kind != "n":
            cell.set("t", kind)
        cell.insert(int(next(cell.iterchildren(self._f), None) is not None), content)

    def _create(self, at: Position) -> Element:
        """Add a missing cell in order, with the style that its row or column gives it."""
        self._unshare()
        number, column = at
        if number not in self._rows:
            row = etree.Element(sibling_tag(self._root, "row"), r=str(number))
            data = next(self._root.iterfind("{*}sheetData"))
            data.insert(bisect.bisect(sorted(self._rows), number), row)
            self._rows[number], self._values[number] = [row], {}
        row = self._rows[number][-1]
        row.attrib.pop("spans", None)
        cell = self._cells[at] = etree.Element(self._c, r=address(at))
        styles = [row.get("s")] if row.get("customFormat") in ("1", "true") else []
        columns = self._root.iterfind("{*}cols/{*}col")
        styles += [c.get("style") for c in columns if int(c.get("min", 0)) <= column <= int(c.get("max", 0))]
        if styles and styles[0]:
            cell.set("s", styles[0])
        before = [c for c in row.iterchildren("{*}c") if (area := parse_area(c.get("r", ""))) and area.left < column]
        row.insert(len(before), cell)
        for dimension in self._root.iterfind("{*}dimension"):
            top, left, bottom, right = parse_area(dimension.get("ref", "")) or Area(*at, *at)
            dimension.set(
                "ref", str(Area(min(top, number), min(left, column), max(bottom, number), max(right, column)))
            )
        return cell


def _rows_of(root: Element) -> dict[int, list[Element]]:
    """Return the rows by number, and give one to any that lacks its own. A faulty file may use a number twice."""
    rows: dict[int, list[Element]] = {}
    number = 0
    for row in root.iterfind("{*}sheetData/{*}row"):
        number = int((given := row.get("r")) or number + 1)
        if given != str(number):
            row.set("r", str(number))
        rows.setdefault(number, []).append(row)
    return rows


_shared_rows, _shared_xml = lru_cache(SHARED_SHEETS)(_rows_of), lru_cache(SHARED_SHEETS)(serialise)


@lru_cache(SHARED_SHEETS)
def _has_cells(root: Element) -> bool:
    return next(root.iter("{*}c"), None) is not None


def _formula(at: Position, cell: Element, element: Element) -> Formula:
    text, kind, area = element.text or "", element.get("t", ""), Area(*at, *at)
    if kind not in _ARRAYS:
        return Formula(text, area, "cell")
    return Formula(text, parse_area(element.get("ref", "")) or area, "spill" if cell.get("cm") else kind)


def _row_with(row: Row, strings: Sequence[str], texts: list[str]) -> Row:
    """Return a row like this one, with other texts for its plain values."""
    values = row.values.copy()
    for (column, kind), text in zip(row.plain.items(), texts, strict=True):
        values[column] = float(text) if kind == "n" else decoded(kind, text, strings)
    return Row(values, row.formulas, row.plain)


def _moved(origin: Position, text: str, to: Position) -> str:
    """Return a shared formula as it reads in another cell; empty if it cannot be moved."""
    from openpyxl.formula.tokenizer import TokenizerError
    from openpyxl.formula.translate import Translator, TranslatorError

    try:
        return str(Translator("=" + text, address(origin)).translate_formula(address(to)))[1:]
    except (TokenizerError, TranslatorError, IndexError):
        return ""
