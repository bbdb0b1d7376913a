"""Carrying a user's cells to the new layout: the inputs, and whatever else was typed on the template's sheets."""

import copy
from collections.abc import Callable, Iterator, Sequence

from lxml import etree

from hingework.addin.workbooks.addresses import Area, Position
from hingework.addin.workbooks.migration.inputs import SETTINGS, Pair, input_names
from hingework.addin.workbooks.migration.layout import Layout, Page
from hingework.addin.workbooks.migration.places import Places, translated
from hingework.addin.workbooks.migration.references import references
from hingework.addin.workbooks.package import sibling_tag
from hingework.workbook_templates.spec import INPUT_ROLES, STRAYS


def carry(pair: Pair, rewrite: Callable[[str], str]) -> None:
    """Copy a cell, with its own format if it is an input or its new place has none."""
    page, at, new_page, new_at = pair
    new_page.sheet.store(new_at, 0.0)
    new_page.sheet.store(new_at, page.sheet.value(at), typed=True)
    cell, source = new_page.sheet.cells[new_at], page.sheet.cells.get(at)
    del cell[:]
    cell.attrib.pop("t", None)
    if source is None:
        return
    keeps_style = page.roles.get(at) in INPUT_ROLES or new_at not in new_page.roles
    cell.attrib.update({str(k): v for k, v in source.items() if k != "r" and (k != "s" or keeps_style)})
    cell.extend(copy.deepcopy(child) for child in source if child is not page.sheet.formula_element(at))
    if formula := page.formulas.get(at):
        cell.insert(0, element := etree.Element(sibling_tag(cell, "f")))
        element.text = rewrite(formula.text)
        if formula.kind != "cell":
            area = translated(formula.area, new_at[0] - at[0], new_at[1] - at[1])
            element.attrib.update({"t": "array", "ref": str(area)})


def strays(old: Layout, new: Layout, page: Page, cells: Sequence[Position]) -> Iterator[Pair]:
    """Yield the cells that touch an input. They were never read, and stay beside it for its guard to name."""
    taken = set()
    for name in (*SETTINGS, *input_names(old, new)):
        was, now = old.locate(name), new.locate(name)
        if not (was and now and was[0] is page and was[1].shape != (1, 1)):
            continue
        area, (new_page, new_area) = was[1], now
        for row, column in cells:
            beside = area.top <= row <= area.bottom and column in (area.left - 1, area.right + 1)
            if not beside and not (row == area.bottom + 1 and area.left <= column <= area.right):
                continue
            new_row = row - area.top + new_area.top if beside else new_area.bottom + 1
            new_column = column - area.left + new_area.left if column <= area.right else new_area.right + 1
            wanted = new_row, new_column
            ring = ((r, new_area.right + 1) for r in range(new_area.top, new_area.bottom + 2))
            free = (at for at in (wanted, *ring) if at[1] and at not in taken and _is_free(new_page, at))
            if place := next(free, None):
                taken.add(place)
                yield Pair(page, (row, column), new_page, place)


def rehoused(page: Page, new_page: Page, cells: Sequence[Position], places: Places) -> list[Pair]:
    """Place a user's own cells level with what they were beside; to the right of all else if there is no room."""
    rows = {row: places.row_near(page, new_page, row) for row in {row for row, _ in cells}}
    in_order = [rows[row] for row in sorted(rows)]
    is_spread = len({new - row for row, new in rows.items()}) > 1
    has_ranges = any(":" in f.text or f.kind != "cell" for at in cells if (f := page.formulas.get(at)))
    if in_order != sorted(set(in_order)) or (is_spread and has_ranges):
        rows = {row: row for row in rows}
    zones = [
        Area(area.top, 1, area.bottom, area.right)
        for formula in new_page.formulas.values()
        if formula.text.startswith(STRAYS)
        for _, area in list(references(formula.text, ""))[1:2]
    ]
    watched = {at for zone in zones for at in zone.positions()}
    across = 0
    if not all(_is_free(new_page, at := (rows[row], column)) and at not in watched for row, column in cells):
        last = max((column for _, column in (*new_page.sheet.cells, *watched)), default=0)
        across = last + 2 - min(column for _, column in cells)
    return [Pair(page, at, new_page, (rows[at[0]], at[1] + across)) for at in cells]


def _is_free(page: Page, at: Position) -> bool:
    return at not in page.roles and not page.holds(at) and not any(area.holds(at) for area in page.merged)
