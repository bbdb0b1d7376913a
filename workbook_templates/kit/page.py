"""A workbook under construction. Each sheet is filled from the top down, and has a title block and its own check."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from copy import copy
from itertools import accumulate, combinations, pairwise
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font, NamedStyle
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from hingework.workbook_templates.kit import style
from hingework.workbook_templates.kit.start import Typing
from hingework.workbook_templates.kit.style import Look
from hingework.workbook_templates.spec import CHAPTER_PROMPT, COMPLETE, HEADING_PROMPT, Chapter, InputSpec, Role

# Excel recalculates a file from an older engine on opening, which without the add-in would wipe the results.
_CURRENT_EXCEL_ENGINE = 191029
STATUS_ROW = 3
_LONGEST_NAME = 31
# Text in a formula, and as much of it as Excel allows at once.
_TEXT, _PIECE = re.compile(r'"((?:[^"]|"")*)"'), re.compile(r'(?:[^"]|""){1,250}')
# Characters of 9-point Arial to one unit of column width, on the safe side.
_CHARACTERS_PER_WIDTH = 1.08
# Points of row height that a printed page holds, to one unit of its columns' width, on the safe side.
_PAGE_POINTS_PER_WIDTH = 7.0
_NO_ADD_IN = (
    "A formula shows an error. If it is #NAME?, the Hingework add-in is not loaded: "
    "save, close, and run hingework regenerate on this file."
)
_DISAGREES = "a formula has been overwritten or a value is missing. Undo the edit, or start from a new workbook."


def span(top: int, left: int, bottom: int | None = None, right: int | None = None) -> str:
    """Return an absolute address such as $A$1 or $A$1:$C$5."""
    first = f"${get_column_letter(left)}${top}"
    last = f"${get_column_letter(right or left)}${bottom or top}"
    return first if first == last else f"{first}:{last}"


def fit_to_pages(sheet: Worksheet, *, across: int = 1, down: int = 0) -> None:
    """Have a sheet print on so many A4 pages across and down; 0 is as many as it needs."""
    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
    sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = across, down


class Document:
    """The workbook that a template's pages are added to."""

    def __init__(self, template: str, specs: Mapping[str, InputSpec], typing: Typing) -> None:
        self.template, self.specs, self.typing = template, specs, typing
        self.pages: list[Page] = []
        self._styles: dict[tuple[int, Role | None, str], tuple[Look, object]] = {}
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        self.workbook.properties.creator = "Hingework"
        self.workbook.calculation.fullCalcOnLoad = False
        self.workbook.calculation.calcId = _CURRENT_EXCEL_ENGINE
        self.workbook._named_styles["Normal"].font = style.BODY_FONT  # type: ignore[attr-defined]
        for look in vars(style).values():
            if isinstance(look, style.Look) and look.role and look.role.value not in self.workbook.named_styles:
                named = NamedStyle(look.role.value, look.font, look.fill, look.border, look.alignment)
                self.workbook.add_named_style(named)

    def paint(self, cell: Any, look: Look, role: Role | None, number_format: str) -> None:
        """Give a cell a look, and the cell style of a role. openpyxl is slow to find a style, so each is found once."""
        key = id(look), role, number_format
        if key not in self._styles:
            cell.style = role.value if role else "Normal"
            look.paint(cell, number_format)
            self._styles[key] = look, copy(cell._style)
        cell._style = copy(self._styles[key][1])

    def define(self, name: str, reference: str) -> None:
        """Give a workbook-wide name to a range."""
        if name in self.workbook.defined_names:
            raise ValueError(f"The template defines {name} twice.")
        self.workbook.defined_names[name] = DefinedName(name, attr_text=reference)

    def chapters(self, sheets: Mapping[Chapter, Collection[str]]) -> None:
        """Have the sheets of these names start in these chapters of a report."""
        pages = {page.name: page for page in self.pages}
        for chapter, names in sheets.items():
            for name in names:
                pages[name].chapter(chapter, row=1)

    def close(self) -> None:
        """Write each sheet's check, and split any text that is too long for a formula."""
        for page in self.pages:
            page.write_status()
            for cell in page.sheet._cells.values():
                if isinstance(cell.value, ArrayFormula):
                    cell.value.text = _TEXT.sub(_in_pieces, cell.value.text or "")
                elif cell.data_type == "f":
                    cell.value = _TEXT.sub(_in_pieces, str(cell.value))


def _in_pieces(text: re.Match[str]) -> str:
    pieces = _PIECE.findall(text[1])
    return '("' + '"&"'.join(pieces) + '")' if len(pieces) > 1 else text[0]


class Page:
    """A sheet that prints one page wide. `row` is the next free row.

    Its check says that it is complete only if every condition given to `require` positively holds.
    A sheet that is only a tool, and no part of the calculation, is not `reported`.
    """

    def __init__(
        self, document: Document, name: str, title: str, widths: Sequence[float], *, reported: bool = True
    ) -> None:
        if len(name) > _LONGEST_NAME or name.casefold() == "history" or set(name) & set("[]:*?/\\"):
            raise ValueError(f"Excel does not allow a sheet to be called {name}.")
        self.document, self.name, self.widths, self.reported = document, name, widths, reported
        self.sheet: Worksheet = document.workbook.create_sheet(name)
        self.width, self.purpose = len(widths), ""
        document.pages.append(self)
        self.row = STATUS_ROW + 1
        self.margin_column = self.width + 2
        self._conditions: list[str] = []
        self._explanations: list[tuple[str, str]] = []
        self._alarms: list[tuple[str, str]] = []
        self._sources: list[str] = []
        self._when_valid = '""'
        for column, width in enumerate(widths, 1):
            self.sheet.column_dimensions[get_column_letter(column)].width = width
        split = next(c for c in range(self.width, 0, -1) if sum(widths[c - 1 :]) >= 0.3 * sum(widths))
        self.put(1, 1, title, style.TITLE if reported else style.UNREPORTED_TITLE, across=split - 1, height=24)
        self.put(1, split, f"Hingework · {document.template}", style.BRAND, across=self.width - split + 1)
        self.put(2, 1, '=project&""', style.SUBTITLE, across=split - 1, height=17)
        signatures = '="Revision: "&revision&"    By: "&author&"    Checked: "&checker'
        self.put(2, split, signatures, style.SIGNATURES, across=self.width - split + 1)

    def put(
        self,
        row: int,
        column: int,
        value: float | str | None,
        look: Look,
        *,
        across: int = 1,
        number_format: str = style.TEXT,
        height: float | None = None,
    ) -> Cell:
        """Write a value or formula in one cell, or in `across` cells merged."""
        first = self.sheet.cell(row, column, value)
        assert isinstance(first, Cell)
        self.document.paint(first, look, look.role, number_format)
        for place in range(column + 1, column + across):
            self.document.paint(self.sheet.cell(row, place), look, None, style.TEXT)
        if across > 1:
            # `merge_cells` would work out the same borders again, which takes a third of a template's time.
            self.sheet.merged_cells.ranges.add(CellRange(None, column, row, column + across - 1, row))
        dimension = self.sheet.row_dimensions[row]
        dimension.height = max(dimension.height or 0, height or style.ROW_HEIGHT)
        return first

    def array(self, top: int, left: int, bottom: int, right: int, formula: str) -> None:
        """Enter a Hingework formula over a block. Its first cell supplies the message if the check fails."""
        area = span(top, left, bottom, right).replace("$", "")
        self.sheet[area.split(":")[0]] = ArrayFormula(area, "=" + formula)
        self._sources.append(span(top, left))

    def aside(self, row: int, column: int, value: str | None = None) -> None:
        """Write small text, or a formula, outside the printed page."""
        self.sheet.cell(row, column, value).font = style.ASIDE.font

    def margin(self, title: str, columns: int, *, row: int = 4) -> int:
        """Set aside titled columns to the right of the printed page, and return the first."""
        left = self.margin_column
        self.aside(row, left, f"{title} (not printed)")
        for column in range(left, left + columns):
            self.sheet.column_dimensions[get_column_letter(column)].width = 22
        self.margin_column += columns + 1
        return left

    def look_up(self, title: str, names: Collection[str], call: str) -> list[str]:
        """List names in the margin, with what `call` gives for their range `{}`. Return each result's address."""
        left, rows = self.margin(title, 2), range(5, 5 + len(names))
        for row, name in zip(rows, names, strict=True):
            self.aside(row, left, name)
            self.aside(row, left + 1)
        self.array(5, left + 1, rows[-1], left + 1, call.format(span(5, left, rows[-1])))
        return [self.reference(row, left + 1) for row in rows]

    def prompt(self, row: int, column: int, title: str, text: str) -> None:
        """Give a cell a message that shows when it is selected, and that the reports read."""
        cell = span(row, column).replace("$", "")
        self.sheet.add_data_validation(
            DataValidation(sqref=cell, showInputMessage=True, promptTitle=title, prompt=text)
        )

    def chapter(self, chapter: Chapter, *, row: int | None = None) -> None:
        """Send the rows from the next one down to a chapter of the reports."""
        self.prompt(row or self.row, 1, "In a report", CHAPTER_PROMPT + chapter.value)

    def reference(self, top: int, left: int, bottom: int | None = None, right: int | None = None) -> str:
        """Return an address that other sheets can use."""
        return f"'{self.name}'!{span(top, left, bottom, right)}"

    def height_for(self, characters: int, column: int, across: int, size: float = 9) -> float:
        """Return the row height that wrapped text of this length needs in these columns."""
        per_line = sum(self.widths[column - 1 : column - 1 + across]) * _CHARACTERS_PER_WIDTH * 9 / size
        return max(1, math.ceil(characters / per_line)) * size * 1.3 + 1.8

    def heading(self, text: str, reported: str = "") -> None:
        """Start a part of the sheet. Reports call it `reported`, if its text speaks to whoever fills the sheet in."""
        if reported:
            self.prompt(self.row, 2, "In a report", HEADING_PROMPT + reported)
        self.put(self.row, 1, text, style.HEADING, across=self.width, height=24)
        self.row += 1
        self.space(4)

    def prose(self, text: str, look: Look = style.PROSE, characters: int | None = None) -> None:
        """Add a paragraph across the page. For a formula, `characters` is the longest that it can give."""
        height = self.height_for(characters or len(text), 1, self.width, look.font.size or 9)
        self.put(self.row, 1, text, look, across=self.width, height=height + 2)
        self.row += 1

    def space(self, height: float = 8) -> None:
        """Leave a thin empty row."""
        self.sheet.row_dimensions[self.row].height = height
        self.row += 1

    def new_page(self) -> None:
        """Start a new printed page."""
        self.sheet.row_breaks.append(Break(id=self.row - 1))

    def break_before(self, rows: Sequence[int]) -> None:
        """Start printed pages at as few of these rows as will do, and at those that fill the pages most evenly."""
        room = _PAGE_POINTS_PER_WIDTH * sum(self.widths)
        heights = (self.sheet.row_dimensions[row].height or style.ROW_HEIGHT for row in range(1, self.row))
        above = [0.0, *accumulate(heights)]

        def fullest(starts: tuple[int, ...]) -> float:
            return max(above[end - 1] - above[start - 1] for start, end in pairwise([1, *starts, self.row]))

        evenest = (min(combinations(rows[1:], count), key=fullest) for count in range(len(rows)))
        for start in next((starts for starts in evenest if fullest(starts) <= room), rows[1:]):
            self.sheet.row_breaks.append(Break(id=start - 1))

    def colour_status(
        self,
        top: int,
        left: int,
        bottom: int | None = None,
        right: int | None = None,
        *,
        colours: Mapping[str, tuple[str, str]] = style.STATUS_COLOURS,
    ) -> None:
        """Colour cells by the word that they start with."""
        first = span(top, left).replace("$", "")
        for word, (ink, paper) in colours.items():
            rule = FormulaRule([f'LEFT({first},{len(word)})="{word}"'], font=Font(color=ink), fill=style.solid(paper))
            self.sheet.conditional_formatting.add(span(top, left, bottom, right).replace("$", ""), rule)

    def require(self, condition: str, otherwise: str = "") -> None:
        """Add a condition to the sheet's check, with what to say if it is the one that fails."""
        self._conditions.append(condition)
        if otherwise:
            self._explanations.append((condition, otherwise))

    def alarm(self, code: str, message: str) -> None:
        """Require the formula `code` to be 0. Otherwise the formula `message` comes before any other."""
        self._conditions.append(f"{code}=0")
        self._alarms.append((code, message))

    def relay(self, result: str) -> None:
        """Require a number from another sheet, so that this one shows the message if an input is wrong."""
        self._sources.insert(0, result)
        self.require(f"ISNUMBER({result})")

    def require_close(self, native: str, calculated: str) -> None:
        """Require a native formula's value to match the one from a Hingework function."""
        self.require(f"ABS({native}-{calculated})<=tolerance*ABS({calculated})")

    @property
    def status(self) -> str:
        """The address of the sheet's check: text that starts with `COMPLETE` or with ERROR."""
        return self.reference(STATUS_ROW, 1)

    def finish(self, purpose: str = "", *, when_valid: str = '""') -> None:
        """Set up printing. The sheet's check will be followed by the formula `when_valid` if it holds.

        The cover lists the sheet with its `purpose`.
        """
        self.purpose, self._when_valid = purpose, when_valid
        sheet, pages = self.sheet, len(self.sheet.row_breaks.brk) + 1
        sheet.print_area = span(1, 1, self.row - 1, self.width)
        fit_to_pages(sheet, down=int(pages == 1))
        if self.document.typing.start.units == "US":
            sheet.page_setup.paperSize = sheet.PAPERSIZE_LETTER
        if pages > 1:
            sheet.print_title_rows = "1:2"
        margins = sheet.page_margins
        margins.left, margins.right, margins.top, margins.bottom, margins.footer = 0.7, 0.5, 0.55, 0.7, 0.35
        assert sheet.oddFooter is not None
        for part, text in ((sheet.oddFooter.left, "&F · &A"), (sheet.oddFooter.right, "Page &P of &N")):
            part.text, part.size, part.font = text, 8, "Arial,Regular"

    def explained(self, otherwise: str, *sources: str) -> str:
        """Return a formula for the first Hingework message in these cells or the sheet's blocks, or `otherwise`."""
        for source in reversed([*sources, *self._sources[:4]]):
            otherwise = f'IF(LEFT({source},4)="#HW!",MID({source},6,999),{otherwise})'
        return otherwise

    def _status_formula(self) -> str:
        # The first Hingework message on the sheet, else the condition that explains itself, else a general one.
        message = f'"on the sheet {self.name}, {_DISAGREES}"'
        for condition, explanation in self._explanations:
            message = f'IF({condition},{message},"{explanation}")'
        message = self.explained(message)
        for code, said in self._alarms:
            message = f"IF({code}>0,{said},{message})"
        valid = f"IFERROR(AND({','.join(self._conditions)}),FALSE)"
        return f'=IF({valid},"{COMPLETE}"&{self._when_valid},"ERROR: "&IFERROR({message},"{_NO_ADD_IN}"))'

    def write_status(self) -> None:
        """Write the sheet's check, once nothing more is required of it."""
        height = self.height_for(270, 1, self.width, 8)
        self.put(STATUS_ROW, 1, self._status_formula(), style.STATUS, across=self.width, height=height)
        ink, paper = Font(color="FFFFFF", bold=True), style.solid(style.ERROR_COLOUR)
        rule = FormulaRule([f'LEFT($A${STATUS_ROW},5)="ERROR"'], font=ink, fill=paper)
        self.sheet.conditional_formatting.add(f"A{STATUS_ROW}", rule)
