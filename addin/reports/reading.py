"""Reading a calculated workbook into a report: its sheets, and the dossier of its study."""

import datetime
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from importlib.metadata import version
from itertools import groupby

from hingework.addin.cells.units import Units
from hingework.addin.reports import identity
from hingework.addin.reports.amounts import Amounts
from hingework.addin.reports.cells import Cell, Page, Pages
from hingework.addin.reports.chapters import Outline, tidied
from hingework.addin.reports.fingerprint import SHORT, fingerprint, formula_digest
from hingework.addin.reports.first_page import first_page
from hingework.addin.reports.model import Block, Contents, Entry, Figure, Heading, Paragraph, Report, Table, key
from hingework.addin.reports.sheets import NOTHING, Placed, SheetReader, loose
from hingework.addin.reports.stored import dossier_in
from hingework.addin.reports.study import Study
from hingework.addin.reports.tables import LONGEST_LABEL, SheetTable, tables_on
from hingework.addin.reports.wording import Wording
from hingework.addin.workbooks.addresses import Area
from hingework.addin.workbooks.regenerate import Outcome, notes_in
from hingework.addin.workbooks.targets import TITLE_BLOCK
from hingework.calc import Status
from hingework.calc.constants import FOOT, STANDARD_GRAVITY
from hingework.workbook_templates.spec import IDLE, INPUT_ROLES, Chapter, Role

_MOST_NAMED_CELLS = 20_000
_NOTES = {"remark": "Remarks on this calculation", "limit": "Limits of the method"}
# The sheets' charts for which a dossier has better drawings.
_REDRAWN = re.compile(r"(Frame e|E)levation|Sections of the (beam|column)s at their ends")


def read_report(pages: Pages, outcome: Outcome, name: str) -> Report:
    """Return the report of the workbook called `name`, with every placeholder that it offers."""
    return _Reader(pages, outcome).report(name)


class _Reader:
    def __init__(self, pages: Pages, outcome: Outcome) -> None:
        self._pages, self._outcome, self._report = pages, outcome, Report(paper=pages.paper)
        self._tables = [table for page in pages.by_name.values() for table in tables_on(page)]
        self._cover = pages.named["verdict"][0]
        self._amounts, dossier = Amounts(_units(pages)), dossier_in(pages.book)
        self._study = Study(dossier, self._amounts) if dossier else None

    def report(self, name: str) -> Report:
        pages, report, outcome = self._pages, self._report, self._outcome
        # A user may have deleted a row of the title block.
        report.values |= dict.fromkeys(TITLE_BLOCK, "")
        self._offer_names()
        formulas, title = formula_digest(pages), self._cover.first(Role.TITLE)
        digest = fingerprint(pages, formulas, outcome.records)
        report.values |= {
            "title": title.text if title else "",
            "workbook": name,
            "date": datetime.date.today().isoformat(),
            "version": version("hingework"),
            "fingerprint": digest[:SHORT],
        }
        sheets, parts = self._sheets(), report.parts
        summing_up = sheets.get(pages.named["notes"][0], []) if "notes" in pages.named else []
        tables = (each.block for each in summing_up if isinstance(each.block, Table) and each.block.shares)
        remarks = notes_in(pages.book, "remark")
        results = next((table.rows for table in tables), ())
        parts["part:first_page"] = list(first_page(self._study, outcome, report.values, results, remarks))
        parts["part:checks"] = self._checks()
        parts["part:cautions"] = tidied([Heading("Cautions", 1), *self._cautions()])
        parts["part:summary"] = [*parts["part:first_page"], *parts["part:checks"], *parts["part:cautions"]]
        outline = self._outline(sheets)
        parts["part:sheets"] = list(outline.chapters())
        left_out = [page.name for page in pages.by_name.values() if page is not self._cover and page not in sheets]
        closing = identity.identity(digest, formulas, outcome.records, left_out)
        parts["part:fingerprint"] = list(outline.numbered(identity.TITLE, closing, is_appendix=True))
        body = *parts["part:sheets"], *parts["part:fingerprint"]
        parts["part:contents"] = [Contents([block for block in body if isinstance(block, Heading) and block.number])]
        wording = Wording({name, *outcome.records, *self._typed()}, is_us=pages.is_us)
        report.parts = {part: wording.blocks(blocks) for part, blocks in parts.items()}
        return report

    def _typed(self) -> Iterator[str]:
        for page in self._pages.by_name.values():
            own = (cell for cells in page.rows.values() for cell in cells if cell.role in (*INPUT_ROLES, None))
            yield from (cell.text for cell in own if isinstance(cell.value, str))

    def _sheets(self) -> dict[Page, list[Placed]]:
        """Offer each sheet whole, and return those that are not idle. The one that sums up comes first."""
        pages, reader, sheets = self._pages, SheetReader(self._pages, self._tables, self._report, self._amounts), {}
        summing_up = pages.named["notes"][0] if "notes" in pages.named else None
        for page in sorted(pages.by_name.values(), key=lambda page: page is not summing_up):
            if page is not self._cover and (title := page.first(Role.TITLE)):
                sheets[page] = list(reader.blocks(page))
                named = f"{title.text} (sheet {page.name})".replace(") (sheet ", "; sheet ")
                heading = Heading(title.text if title.text == page.name else named, 1)
                self._report.add("sheet", page.name, [heading, *tidied([each.block for each in sheets[page]])])
                if (status := page.first(Role.STATUS)) and status.text.endswith(IDLE):
                    del sheets[page]
        return sheets

    def _checks(self) -> list[Block]:
        if self._study:
            return [self._study.checks.table(), *self._study.checks.legend()]
        return [shown for table in self._tables if table.page is self._cover and (shown := table.shown())]

    def _cautions(self) -> Iterator[Block]:
        """Yield what needs action, with any text that a template or a user has added to the cover."""
        outcome = self._outcome
        for lead, texts in (
            ("Caution", outcome.cautions),
            ("Workbook", outcome.warnings),
            ("Upgrade", outcome.upgrade),
        ):
            yield from (Paragraph(text, lead=lead) for text in texts)
        for cells in self._cover.rows.values():
            if cells[-1].role is Role.PROSE or all(cell.role is None for cell in cells):
                yield from loose([cell for cell in cells if cell.text])

    def _verdict_lines(self) -> Iterator[Block]:
        """Yield the parts of the verdict. After a PASS, the first line has nothing to add to page one."""
        rows = [cells for cells in self._cover.rows.values() if cells[-1].role is Role.VERDICT_LINE]
        for cells in rows[self._outcome.status is Status.PASS :]:
            yield from loose([cell for cell in cells if cell.text])

    def _outline(self, sheets: dict[Page, list[Placed]]) -> Outline:
        study, parts = self._study, self._report.parts
        outline = Outline([*parts["part:first_page"], *parts["part:cautions"]])
        lines = list(self._verdict_lines())
        outline.add(Chapter.CHECKS, [Heading("Every check at its worst place"), *lines, *parts["part:checks"]])
        if study:
            for chapter, name, blocks in (
                (Chapter.LOADS, "elevation", study.elevation()),
                (Chapter.SITE, "spectrum", study.site()),
                (Chapter.ANALYSIS, "code_factors", study.code_forces()),
                (Chapter.CHECKS, "workings", study.checks.worked()),
            ):
                self._place(outline, chapter, name, blocks)
        repeats = {block.text for block in (*parts["part:first_page"], *lines) if isinstance(block, Paragraph)}
        for page, placed in sheets.items():
            title = page.first(Role.TITLE)
            kept = (Placed(each.chapter, own) for each in placed if (own := self._own(each, repeats)))
            outline.add_sheet(title.text if title else page.name, kept)
        for kind, heading in _NOTES.items():
            outline.add(
                Chapter.BASIS,
                [Heading(heading), *(Paragraph(note, "item") for note in notes_in(self._pages.book, kind))],
            )
        if study:
            self._place(outline, Chapter.ANALYSIS, "member_forces", study.forces())
            self._place(outline, Chapter.ENERGY, "hinges", study.hinges())
            self._place(outline, Chapter.SCHEDULES, "sections", study.sections())
            self._place(outline, Chapter.SCHEDULES, "joint", study.joint())
        return outline

    def _place(self, outline: Outline, chapter: Chapter, name: str, blocks: Iterator[Block]) -> None:
        self._report.parts[f"part:{name}"] = listed = list(blocks)
        outline.add(chapter, listed)

    def _own(self, placed: Placed, repeats: set[str]) -> Block | None:
        """Return a sheet's block, unless it says nothing, or what the report gives in its own way."""
        block = placed.block
        if isinstance(block, Paragraph) and block.text in repeats and placed.chapter is not Chapter.COMPARISON:
            return None
        if block is NOTHING:
            return None
        if isinstance(block, Figure) and self._study:
            charts = [chart for chart in block.charts if not _REDRAWN.fullmatch(chart.title)]
            return replace(block, charts=charts) if charts else None
        return block

    def _offer_names(self) -> None:
        """A named cell, row or column is a value, and a named block is a table."""
        pages, report = self._pages, self._report
        for name, (page, area) in pages.named.items():
            cells = page.within(area)
            if min(area.shape) == 1:
                text = "; ".join(cell.text for cell in cells if cell.text)
                # The value in use includes a default, and is in the unit shown beside it.
                report.values[key(name)] = pages.text(f"used_{name}") or text
                if area.shape == (1, 1):
                    report.values[f"unit:{key(name)}"] = _unit(page, area)
            elif len(cells) <= _MOST_NAMED_CELLS:
                table = _named_table(page, area, cells, self._tables)
                report.add("table", name, [table or NOTHING])


def _units(pages: Pages) -> Units:
    """Return the workbook's units. Its gravity turns a mass into a weight."""
    stated = pages.book.named_value("used_gravity_acceleration")
    gravity = stated * (FOOT if pages.is_us else 1) if isinstance(stated, float) else STANDARD_GRAVITY
    return Units("US" if pages.is_us else "SI", gravity)


def _unit(page: Page, area: Area) -> str:
    """A step's unit is beside its value, and a setting's is the last of the function's cells on its row."""
    after = [c for c in page.rows.get(area.top, ()) if c.column > area.left and c.role in (Role.VALUE, Role.NATIVE)]
    is_described = any(cell.role is Role.SYMBOL for cell in page.rows.get(area.top, ()))
    return after[-1].text if after and is_described else ""


def _named_table(page: Page, area: Area, cells: Sequence[Cell], tables: Sequence[SheetTable]) -> Table | None:
    for table in tables:
        if table.page is page and table.holds(area.top, area.left):
            return table.shown()
    rows = []
    for _, row in groupby(cells, key=lambda cell: cell.row):
        texts = {cell.column: cell.text for cell in row}
        if any(texts.values()):
            rows.append([Entry(texts.get(column, "")) for column in range(area.left, area.right + 1)])
    prose = frozenset(cell.column - area.left for cell in cells if len(cell.text) > LONGEST_LABEL)
    return Table(rows[0], rows[1:], prose) if len(rows) > 1 else Table((), rows, prose) if rows else None
