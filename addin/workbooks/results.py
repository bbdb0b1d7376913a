"""A workbook's key results, and what a recalculation changed.

They are the cells and tables that have a name on the sheet Report, and the ratios of the checks below the verdict.
That sheet is known by its table `notes`, so it may be renamed. With no such sheet, they are all the named results.
"""

from collections.abc import Iterator
from typing import NamedTuple

from hingework.addin.cells.grid import Cell, as_text, split_heading
from hingework.addin.cells.units import Quantity
from hingework.addin.workbooks.addresses import Area, Position
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.sheet import Sheet
from hingework.addin.workbooks.targets import Inputs
from hingework.addin.workbooks.values import differ, plain
from hingework.workbook_templates.spec import DOSSIER

_UNITS = {label for quantity in Quantity for label in quantity.value if label}
_NOT_RESULTS = ("verdict", "notes", "hingework_version")
_MOST_TABLE_CELLS = 5000


class Change(NamedTuple):
    """A result that a recalculation changed."""

    name: str
    old: Cell
    new: Cell


def key_results(inputs: Inputs) -> dict[str, Cell]:
    """Return the key results from the top down, each under its name and unit. A column of text is joined."""
    results: dict[str, Cell] = {}
    for name, sheet, cells in _key_cells(inputs):
        values = [plain(sheet.value(at)) for at in cells]
        if len(cells) == 1:
            results[name] = values[0]
        elif not any(isinstance(value, float) for value in values):
            results[name] = "; ".join(map(as_text, values)).rstrip("; ")
    return results | check_ratios(inputs.book)


def result_cells(inputs: Inputs) -> Iterator[tuple[str, Cell, str | None]]:
    """Yield every cell of the key results: its name, with its row if it is in a table; its value; and its unit."""
    for heading, sheet, cells in _key_cells(inputs):
        name, unit = split_heading(heading)
        for row, at in enumerate(cells, 1):
            yield (name if len(cells) == 1 else f"{name}.{row}"), plain(sheet.value(at)), unit


def changes(inputs: Inputs) -> tuple[list[Change], int]:
    """Return the key results that have changed, or else other cells; and how many calculated cells have in all."""
    book = inputs.book
    unsaid = {
        (f[0], at) for name in ("hingework_version", DOSSIER) if (f := book.locate(name)) for at in f[1].positions()
    }
    changed = {
        (sheet, at): (plain(old), plain(sheet.value(at)))
        for sheet in book.sheets.values()
        for at, old in sheet.changes().items()
        if (sheet, at) not in unsaid and inputs.is_calculated(sheet, at)
    }
    key_cells = sorted(_key_cells(inputs), key=lambda entry: len(entry[2]) > 1)
    verdict = [("verdict", found[0], [found[1][:2]])] if (found := book.locate("verdict")) else []
    named = [
        Change(name if len(cells) == 1 else _numbered(name, row), *changed[sheet, at])
        for name, sheet, cells in (*verdict, *key_cells)
        for row, at in enumerate(cells, 1)
        if (sheet, at) in changed
    ]
    # The checks change places as they pass or fail, so they are compared by title.
    before, now = check_ratios(book, as_opened=True), check_ratios(book)
    named += [Change(name, before.get(name), now[name]) for name in now if differ(before.get(name), now[name])]
    return named or [Change(sheet.label(at), *pair) for (sheet, at), pair in list(changed.items())[:5]], len(changed)


def _numbered(heading: str, row: int) -> str:
    name, unit = split_heading(heading)
    return f"{name}.{row}" + (f" [{unit}]" if unit else "")


def _key_cells(inputs: Inputs) -> Iterator[tuple[str, Sheet, list[Position]]]:
    book = inputs.book
    report = notes[0] if (notes := book.locate("notes")) else book.sheets.get("report")
    named = [
        (found[1], name, found[0])
        for name in book.names
        if name not in _NOT_RESULTS and (found := book.locate(name)) and report in (None, found[0])
    ]
    for area, name, sheet in sorted(named, key=lambda entry: entry[:2]):
        if not inputs.is_calculated(sheet, area[:2]) or area.size > _MOST_TABLE_CELLS:
            continue
        if area.shape == (1, 1):
            unit = sheet.value((area.top, area.left + 1))
            yield name + (f" [{unit}]" if unit in _UNITS else ""), sheet, [area[:2]]
        else:
            yield from _table_columns(name, sheet, area)


def _table_columns(name: str, sheet: Sheet, area: Area) -> Iterator[tuple[str, Sheet, list[Position]]]:
    for column in range(area.left, area.right + 1):
        heading = sheet.value((area.top, column))
        if isinstance(heading, str) and not heading.startswith("#") and area.bottom > area.top:
            yield f"{name}.{heading}", sheet, [(row, column) for row in range(area.top + 1, area.bottom + 1)]


def check_ratios(book: Book, *, as_opened: bool = False) -> dict[str, Cell]:
    """Return the ratio of each check below the verdict, by its title."""
    if (found := book.locate("verdict")) is None:
        return {}
    sheet, verdict = found

    def value(at: Position) -> Cell:
        return plain(sheet.replaced.get(at, sheet.value(at)) if as_opened else sheet.value(at))

    headings = (at for at in sheet.find("ratio") if at[0] > verdict.top)
    row, column = next((at for at in headings if sheet.value((at[0], verdict.left)) == "check"), (0, 0))
    ratios: dict[str, Cell] = {}
    while row and (title := value((row := row + 1, verdict.left))):
        # Of two checks with one title, the worse comes first.
        ratios.setdefault(f"ratio: {title}", value((row, column)))
    return ratios
