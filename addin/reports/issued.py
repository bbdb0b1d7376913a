"""The issued workbook, for someone who has no add-in.

Hingework's functions become their values. A hidden sheet keeps a copy of those values and of the inputs, and native
formulas compare them, so that any spreadsheet program shows a banner once they differ.
"""

import datetime
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from importlib.metadata import version
from itertools import groupby

from lxml import etree

from hingework.addin.reports.cells import Page, Pages, is_ours, reference
from hingework.addin.reports.fingerprint import SHORT, fingerprint, formula_digest, input_cells
from hingework.addin.workbooks.addresses import Area, Position
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.package import sibling_tag
from hingework.addin.workbooks.parts import Parts
from hingework.addin.workbooks.regenerate import ISSUED_NAME
from hingework.addin.workbooks.sheet import Sheet
from hingework.addin.workbooks.values import ErrorValue, Stored
from hingework.addin.workbooks.watches import is_watch
from hingework.workbook_templates.spec import Role

_CHANGES = "hingework_changes"
_UNCHANGED = f"IFERROR({_CHANGES}=0,FALSE)"
_BANNER = (
    "ERROR: an input or a result has been changed since this copy was issued, so its results are out of date. "
    "Undo the change, or ask for a new issue."
)
_TWO_LINES = 24.0
_EXPLANATION = (
    "The values from Hingework's functions are fixed in this copy, so it needs no add-in. Its plain formulas and "
    "charts are live. If an input or a fixed value is changed, the verdict and a banner on every sheet say so."
)
_FACTS_SHEET = (
    '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView showGridLines="0" workbookViewId="0"/>'
    '</sheetViews><cols><col min="1" max="1" width="40" customWidth="1"/><col min="2" max="2" width="86" '
    'customWidth="1"/></cols><sheetData/><pageSetup paperSize="{paper}" fitToHeight="0"/>'
)


def issued_workbook(pages: Pages, records: Mapping[str, str], name: str) -> bytes:
    """Return the issued copy of the workbook called `name`. The workbook of `pages` is used up."""
    book, parts = pages.book, Parts(pages.book)
    inputs, formulas = input_cells(pages), formula_digest(pages)
    digest = fingerprint(pages, formulas, records)
    fixed = _fix_our_values(book)
    parts.remove(("calcChain", "externalLink"))
    parts.remove_macros()
    _remove_links(book)

    facts = parts.add_sheet("Issue", _FACTS_SHEET.format(paper=pages.paper.number))
    copies = parts.add_sheet("As issued", "<sheetData/>", hidden=True)
    watched: list[tuple[Sheet, Area]] = []
    for page in pages.by_name.values():
        cells = {*fixed[page.name], *((cell.row, cell.column) for cell in inputs[page.name])}
        # The cells that show the banner cannot be watched themselves.
        cells -= {at for at, cell in page.cells.items() if cell.role in (Role.STATUS, Role.VERDICT)}
        watched += [(page.sheet, area) for area in _rectangles(page.sheet, cells)]
    total = _keep_copies(copies, watched)
    parts.define(_CHANGES, reference(copies, total))
    parts.define(ISSUED_NAME, reference(facts, Area(2, 2, 2, 2)))
    today = datetime.date.today().isoformat()
    for page in pages.by_name.values():
        _add_banner(page, f"Issued copy of {today}, fingerprint {digest[:SHORT]}.")
        for cell in page.cells.values():
            if cell.role is Role.VERDICT or pages.named["verdict"] == (page, Area(*(cell.row, cell.column) * 2)):
                _unless_changed(page, (cell.row, cell.column), "")
    page = pages.named["verdict"][0]
    if how_to_use := page.first(Role.GUIDE):
        page.sheet.store((how_to_use.row, how_to_use.column), _EXPLANATION, typed=True)
    lines = {"Fingerprint of the inputs, formulas and records (SHA-256)": digest}
    lines |= {"Of the formulas alone": formulas[:SHORT]}
    lines |= {"Issued from": name, "Date": today, "Hingework version": version("hingework")}
    _write_facts(facts, pages, [*lines.items(), *((f"Record {path}", each) for path, each in sorted(records.items()))])
    return parts.to_bytes()


def _fix_our_values(book: Book) -> dict[str, list[Position]]:
    """Replace each formula that needs the add-in, and each watch, by its values. Return those cells by sheet."""
    fixed: dict[str, list[Position]] = {}
    for sheet in book.sheets.values():
        fixed[sheet.name] = []
        for formula in list(sheet.formulas()):
            if (is_ours(formula.text) or is_watch(formula)) and (
                element := sheet.formula_element(formula.anchor)
            ) is not None:
                sheet.cells[formula.anchor].remove(element)
                sheet.cells[formula.anchor].attrib.pop("cm", None)
                sheet.changed = True
                for at in formula.area.positions():
                    value = sheet.value(at)
                    sheet.store(at, None)
                    sheet.store(at, value, typed=True)
                    fixed[sheet.name].append(at)
    return fixed


def _remove_links(book: Book) -> None:
    """Take out Excel's link to the add-in, and any name that needs the add-in or another file."""
    for links in book.root.findall("{*}externalReferences"):
        book.root.remove(links)
    listing = next(book.root.iterfind("{*}definedNames"))
    for name in list(listing):
        if is_ours(name.text or "") or re.search(r"\[[1-9]\d*\].*!", name.text or ""):
            listing.remove(name)


def _rectangles(sheet: Sheet, cells: Iterable[Position]) -> Iterator[Area]:
    """Cover cells with few rectangles, so that an inserted row or column shows too. A formula stands alone."""
    areas: dict[tuple[int, int, int], int] = {}
    constants = []
    for at in cells:
        if isinstance(sheet.value(at), ErrorValue):
            continue
        if not sheet.has_formula(at):
            constants.append(at[::-1])
        else:
            yield Area(*at, *at)
    for (column, _), run in groupby(enumerate(sorted(constants)), key=lambda pair: (pair[1][0], pair[1][1] - pair[0])):
        rows = [row for _, (_, row) in run]
        areas[rows[0], rows[-1], column] = areas.pop((rows[0], rows[-1], column - 1), column)
    yield from (Area(top, left, bottom, right) for (top, bottom, right), left in areas.items())


def _keep_copies(copies: Sheet, watched: Sequence[tuple[Sheet, Area]]) -> Area:
    """Copy each area, with a count of its changed cells beside it. Return the cell of the total."""
    copies.store((1, 2), "Changes since the issue (left). Below: each block as it was issued.", typed=True)
    row = 2
    for sheet, area in watched:
        rows, columns = area.shape
        kept = Area(row, 2, row + rows - 1, columns + 1)
        for source, target in zip(area.positions(), kept.positions(), strict=True):
            copies.store(target, sheet.value(source), typed=True)
        now = reference(sheet, area)
        if sheet.has_formula(area[:2]) and isinstance(sheet.value(area[:2]), float):
            # Programs differ in the last digits of a formula's result.
            count = f"IF(ABS({now}-{kept})<=10^-9*ABS({kept}),0,1)"
        else:
            count = f'SUMPRODUCT(1-EXACT({now}&"",{kept}&""))+ABS(ROWS({now})-{rows})+ABS(COLUMNS({now})-{columns})'
        _enter(copies, (row, 1), count, 0.0)
        row += rows
    _enter(copies, (1, 1), f"SUM(A2:A{row})", 0.0)
    return Area(1, 1, 1, 1)


def _add_banner(page: Page, stamp: str) -> None:
    if status := page.first(Role.STATUS):
        _unless_changed(page, (status.row, status.column), f" {stamp}" if status.text else stamp)
        _make_room(page.sheet, (status.row, status.column))


def _make_room(sheet: Sheet, at: Position) -> None:
    row = sheet.cells[at].getparent()
    if row is not None and float(row.get("ht", 0)) < _TWO_LINES:
        row.attrib.update({"ht": str(_TWO_LINES), "customHeight": "1"})


def _unless_changed(page: Page, at: Position, ending: str) -> None:
    """Have a cell show the banner in place of its own text and `ending`."""
    cell = page.cells[at]
    own = cell.native or '"' + cell.text[:250].replace('"', '""') + '"'
    _enter(page.sheet, at, f'IF({_UNCHANGED},({own})&"{ending}","{_BANNER}")', cell.text + ending)


def _write_facts(sheet: Sheet, pages: Pages, lines: Sequence[tuple[str, str]]) -> None:
    rows = [(("Issued copy", Role.HEADING), ("", Role.HEADING))]
    rows += [((label, Role.SOURCE), (text, Role.LABEL)) for label, text in lines]
    for row, cells in enumerate(rows, 1):
        for column, (text, role) in enumerate(cells, 1):
            sheet.store((row, column), text, typed=True)
            sheet.cells[row, column].set("s", pages.style_of.get(role, "0"))
        _make_room(sheet, (row, 1))


def _enter(sheet: Sheet, at: Position, formula: str, value: Stored) -> None:
    """Put a formula in a cell, with the result that it has now."""
    sheet.store(at, None)
    sheet.store(at, value)
    if (old := sheet.formula_element(at)) is not None:
        sheet.cells[at].remove(old)
    element = etree.Element(sibling_tag(sheet.root, "f"))
    element.text = formula
    sheet.cells[at].insert(0, element)
