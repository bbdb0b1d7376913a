"""A template's watches, which find workings that have been typed over and entries that lie beside an input.

The engine has no ISFORMULA, so their values are worked out here, from the references in their text.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from hingework.addin.workbooks.addresses import Area, Position, parse_area
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.sheet import Formula, Sheet
from hingework.calc import Status
from hingework.workbook_templates.spec import OWN_VERDICT, ROW_CODE, STRAYS, WORKINGS

_REFERENCE = r"((?:'[^']*'|[^()'])+)"
_WATCHED = re.compile(rf"ISFORMULA\({_REFERENCE}\)", re.IGNORECASE)
_ZONE = re.compile(r"ISBLANK\(INDEX\([^()]*\):([^()]+)\)", re.IGNORECASE)
_EXEMPT = re.compile(rf"MIN\(ROW\({_REFERENCE}\)", re.IGNORECASE)
# A constant may be given as a formula, but not a judgement.
_JUDGEMENT = re.compile(rf'[\s(+]*"\s*(?:{Status.PASS}|OK\b)', re.IGNORECASE)
# No template lists a longer run of cells.
_MOST_ROWS = 5000


def is_watch(formula: Formula) -> bool:
    """Tell whether a formula is one of a template's watches."""
    return formula.text.startswith((WORKINGS, STRAYS))


def watched(book: Book, formulas: Sequence[tuple[Sheet, Formula]]) -> tuple[list[tuple[Sheet, Formula]], list[str]]:
    """Return the formulas with each watch as its value, and the cells that have lost their formula.

    Those that have been deleted outright are not known.
    """
    kept = {(sheet, formula.anchor) for sheet, formula in formulas if not _JUDGEMENT.match(formula.text)}
    lost: dict[Sheet, set[Position]] = {}

    def value(own: Sheet, watch: str) -> str:
        faults = list(_strays(book, own, watch))
        for sheet, area in _ranges(book, own, _found(_WATCHED, watch)):
            faults += (cells := [at for at in area.positions() if (sheet, at) not in kept])
            lost.setdefault(sheet, set()).update(cells)
        return str(max((row * ROW_CODE + column for row, column in faults), default=0))

    valued = [(sheet, f._replace(text=value(sheet, f.text)) if is_watch(f) else f) for sheet, f in formulas]
    return valued, [f"{sheet.name}!{area}" for sheet, cells in lost.items() for area in _runs(cells)]


def watched_cells(book: Book, formulas: Sequence[tuple[Sheet, Formula]]) -> set[tuple[Sheet, Position]]:
    """Return the cells in which the template has a formula."""
    areas = (found for own, f in formulas if is_watch(f) for found in _ranges(book, own, _WATCHED.findall(f.text)))
    return {(sheet, at) for sheet, area in areas for at in area.positions()}


def is_forged(book: Book) -> bool:
    """Tell whether a template's verdict, once calculated, is milder than ERROR or FAIL and is not its function's."""
    verdict = str(book.named_value("verdict"))
    if OWN_VERDICT not in book.names or verdict.startswith((Status.ERROR, Status.FAIL)):
        return False
    found = book.locate(OWN_VERDICT)
    formula = found[0].formula_text(found[1][:2]) if found else None
    return "HW_" not in (formula or "").upper() or verdict != book.named_value(OWN_VERDICT)


def _strays(book: Book, sheet: Sheet, watch: str) -> Iterator[Position]:
    for _, zone in _ranges(book, sheet, _found(_ZONE, watch)):
        exempt = {at for _, area in _ranges(book, sheet, _found(_EXEMPT, watch)) for at in area.positions()}
        for at in zone._replace(left=1).positions():
            if at not in exempt and (sheet.value(at) is not None or sheet.has_formula(at)):
                yield at


@lru_cache(maxsize=2**9)
def _found(pattern: re.Pattern[str], watch: str) -> tuple[str, ...]:
    """Return the references that a pattern finds. A watch repeats each many times."""
    return tuple(dict.fromkeys(pattern.findall(watch)))


def _ranges(book: Book, own: Sheet, references: Iterable[str]) -> Iterator[tuple[Sheet, Area]]:
    for reference in references:
        found = (own, area) if (area := parse_area(reference)) else book.locate(reference)
        if found and found[1].shape[0] <= _MOST_ROWS:
            yield found


def _runs(cells: Iterable[Position]) -> Iterator[Area]:
    down = enumerate(sorted((column, row) for row, column in cells))
    for (column, _), run in groupby(down, key=lambda pair: (pair[1][0], pair[1][1] - pair[0])):
        rows = [row for _, (_, row) in run]
        yield Area(rows[0], column, rows[-1], column)
