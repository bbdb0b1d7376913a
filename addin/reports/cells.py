"""A workbook's cells as a reader sees them: each one's role, extent, formula and displayed text."""

import re
from dataclasses import dataclass

from hingework.addin.reports.model import Paper
from hingework.addin.reports.numbers import shown
from hingework.addin.workbooks.addresses import Area, Position, parse_area
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.sheet import Formula, Sheet
from hingework.addin.workbooks.styles import cell_formats
from hingework.addin.workbooks.values import Stored
from hingework.workbook_templates.spec import Role


@dataclass(frozen=True)
class Cell:
    """One cell. `right` is the last column that it is merged across, and `formula` may be that of its array."""

    row: int
    column: int
    right: int
    role: Role | None
    value: Stored
    number_format: str
    formula: Formula | None

    @property
    def text(self) -> str:
        """What it displays."""
        return shown(self.value, self.number_format).strip()

    @property
    def native(self) -> str:
        """Its formula, if that is a plain one that calls no Hingework function."""
        formula = self.formula
        return formula.text if formula and formula.area.shape == (1, 1) and not is_ours(formula.text) else ""


def is_ours(formula: str) -> bool:
    """Tell whether a formula calls a Hingework function."""
    return "HW_" in "".join(formula.split('"')[::2]).upper()


def absolute(area: Area) -> str:
    """Return an area's address as `$A$1:$C$5`."""
    return re.sub(r"([A-Z]+)(\d+)", r"$\1$\2", str(area))


def reference(sheet: Sheet, area: Area) -> str:
    """Return an area's address with its sheet."""
    return "'" + sheet.name.replace("'", "''") + "'!" + absolute(area)


class Page:
    """The cells of one sheet.

    Attributes:
        rows: The cells under the title block's width that have a role or a value, by row from the top.
        prompts: The message that each cell shows when it is selected.
    """

    def __init__(self, sheet: Sheet, styles: dict[str, tuple[Role | None, str]]) -> None:
        self.sheet, self.name = sheet, sheet.name
        formulas = {at: formula for formula in sheet.formulas() for at in formula.area.positions()}
        merged = [
            area for m in sheet.root.iterfind("{*}mergeCells/{*}mergeCell") if (area := parse_area(m.get("ref", "")))
        ]
        rights = {(area.top, area.left): area.right for area in merged}
        self.cells: dict[Position, Cell] = {}
        covered = (0, 0)
        for at, element in sorted(sheet.cells.items()):
            if at > covered:
                role, number_format = styles.get(element.get("s", "0"), (None, "General"))
                covered = at[0], rights.get(at, at[1])
                self.cells[at] = Cell(*at, covered[1], role, sheet.value(at), number_format, formulas.get(at))
        self.width = max((c.right for c in self.cells.values() if c.role in (Role.BRAND, Role.STATUS)), default=0)
        self.rows: dict[int, list[Cell]] = {}
        for cell in self.cells.values():
            if cell.column <= self.width and (cell.role or cell.value is not None):
                self.rows.setdefault(cell.row, []).append(cell)
        self.prompts = {
            (area.top, column): rule.get("prompt", "")
            for rule in sheet.root.iterfind("{*}dataValidations/{*}dataValidation[@prompt]")
            for area in filter(None, map(parse_area, rule.get("sqref", "").split()))
            for column in range(area.left, min(area.right, self.width) + 1)
        }

    @property
    def paper(self) -> Paper:
        """US Letter if its page setup says so, which Excel does by naming no size; else A4."""
        setup, letter = self.sheet.root.find("{*}pageSetup"), str(Paper.LETTER.number)
        return Paper.LETTER if setup is not None and setup.get("paperSize", letter) == letter else Paper.A4

    def first(self, role: Role) -> Cell | None:
        """Return the first cell that has this role."""
        return next((cell for cell in self.cells.values() if cell.role is role), None)

    def within(self, area: Area) -> list[Cell]:
        """Return the cells of an area that the file holds, row by row."""
        if area.shape[0] * area.shape[1] <= len(self.cells):
            return [self.cells[at] for at in area.positions() if at in self.cells]
        top, left, bottom, right = area
        return [cell for (r, c), cell in self.cells.items() if top <= r <= bottom and left <= c <= right]


class Pages:
    """Every sheet of a workbook.

    Attributes:
        named: The cells of each workbook-wide name that is a plain range.
        style_of: The index of a cell format that has each role.
    """

    def __init__(self, book: Book) -> None:
        self.book = book
        roles = {role.value: role for role in Role}
        styles = {index: (roles.get(style), code) for index, (style, code) in cell_formats(book).items()}
        self.style_of = {role: index for index, (role, _) in reversed(styles.items())}
        self.by_name = {sheet.name: Page(sheet, styles) for sheet in book.sheets.values()}
        self.named = {name: found for name in book.names if not name.startswith("_") and (found := self.locate(name))}

    @property
    def has_our_styles(self) -> bool:
        """Whether any sheet still has the cell styles from which a report is read."""
        return any(page.first(Role.TITLE) for page in self.by_name.values())

    @property
    def is_us(self) -> bool:
        """Whether the workbook is in US customary units."""
        return (self.text("used_units") or self.text("units")).upper() == "US"

    @property
    def paper(self) -> Paper:
        """US Letter for a workbook in US units; else that of the cover's page setup."""
        return Paper.LETTER if self.is_us else self.named["verdict"][0].paper

    def locate(self, reference: str, page: Page | None = None) -> tuple[Page, Area] | None:
        """Return the cells of a name or an address. An address with no sheet is on `page`."""
        if page and (area := parse_area(reference)):
            return page, area
        found = self.book.locate(reference)
        return (self.by_name[found[0].name], found[1]) if found else None

    def text(self, name: str) -> str:
        """Return what a named cell displays."""
        cells = self.named[name][0].within(self.named[name][1]) if name in self.named else []
        return cells[0].text if cells else ""
