"""Excel's own tables, which the engine neither loads nor can read one row of."""

import re
from dataclasses import dataclass

import formualizer

from hingework.addin.workbooks.addresses import Area, parse_area
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.sheet import Formula

_THIS_ROW = re.compile(r'"[^"]*"|([\w.]+)\[\[#This Row\],\s*\[([^\]]+)\](?::\[([^\]]+)\])?\]', re.IGNORECASE)


@dataclass(frozen=True)
class _Table:
    sheet: str
    area: Area
    columns: list[str]
    has_headings: bool
    has_totals: bool


class ListObjects:
    """The tables of a workbook."""

    def __init__(self, book: Book) -> None:
        self._tables = {
            table.get("displayName", "").casefold(): _Table(
                sheet.name,
                area,
                [column.get("name", "") for column in table.iterfind("{*}tableColumns/{*}tableColumn")],
                table.get("headerRowCount") != "0",
                table.get("totalsRowCount", "0") != "0",
            )
            for sheet in book.sheets.values()
            for _, kind, part in book.package.relations(sheet.part)
            if kind == "table" and (area := parse_area((table := book.package.xml(part)).get("ref", "")))
        }

    def declare(self, engine: formualizer.Workbook) -> None:
        """Tell the engine of each table."""
        for name, t in self._tables.items():
            engine.add_table(name, t.sheet, t.area, t.columns, header_row=t.has_headings, totals_row=t.has_totals)

    def cells_of(self, name: str) -> tuple[str, Area] | None:
        """Return the sheet and the cells of the table with this name, if there is one."""
        return (table.sheet, table.area) if (table := self._tables.get(name.casefold())) else None

    def for_row(self, formula: Formula) -> Formula:
        """Return the formula with each `Table[[#This Row],[column]]` as a plain address."""
        if not self._tables:
            return formula
        row = formula.area.top

        def address(match: re.Match[str]) -> str:
            table = self._tables.get((match[1] or "").casefold())
            if table is None or not {match[2], match[3] or match[2]} <= set(table.columns):
                return match[0]
            left, right = (table.area.left + table.columns.index(name) for name in (match[2], match[3] or match[2]))
            return "'{}'!{}".format(table.sheet.replace("'", "''"), Area(row, left, row, right))

        return formula._replace(text=_THIS_ROW.sub(address, formula.text))
