"""Input cells: validated, named, and in one recognisable style."""

from collections.abc import Mapping, Sequence

from hingework.workbook_templates.kit import style
from hingework.workbook_templates.kit.cells import UNIT_SYSTEM, validate
from hingework.workbook_templates.kit.common import MAX_BAYS
from hingework.workbook_templates.kit.page import Page, span
from hingework.workbook_templates.kit.settings import GRAVITY, SETTINGS_WIDTHS, UNITS, Setting, is_code, settings_block
from hingework.workbook_templates.kit.start import HAS_PLAN, Rows

__all__ = [
    "GRAVITY",
    "SETTINGS_WIDTHS",
    "UNITS",
    "Setting",
    "bay_widths",
    "explain_columns",
    "input_table",
    "settings_block",
    "spectrum_table",
    "unit_names",
    "validate",
]


def input_table(
    page: Page,
    name: str,
    headings: Sequence[str],
    example: Rows,
    *,
    rows: int,
    needs: Sequence[str] = (),
    blocking: str = "height",
) -> None:
    """Add a named table to type in, with its units above it. `example` starts with its own heading row.

    A heading may state a unit in brackets, which then holds whatever `units` is. `needs` are the columns to list while
    they are blank. Among them, `loads` stands for `dead`, `live` and `mass` in a template that also takes a plan.
    Nothing calculates without the one that is `blocking`.
    """
    top, typing = page.row + 1, page.document.typing
    example, bodies = typing.example(name, example), {}
    for column, stated in enumerate(headings, 1):
        heading = stated.partition(" [")[0]
        # One formula a cell, because an array would stop columns being inserted.
        page.put(top - 1, column, f"=HW_UNITS({span(top, column)},{UNIT_SYSTEM})", style.COLUMN_NOTE)
        page.put(top, column, stated, style.COLUMN_HEADING, height=16)
        typed = [row[example[0].index(heading)] for row in example[1:]] if example and heading in example[0] else []
        typed = typed if stated != heading else [typing.converted(heading, value) for value in typed]
        bodies[heading] = page.reference(top + 1, column, top + rows)
        for row in range(rows):
            if heading == "storey":
                page.put(top + 1 + row, column, row + 1, style.NATIVE)
            else:
                look = style.TEXT_INPUT if heading == "record" else style.INPUT
                page.put(top + 1 + row, column, typed[row] if row < len(typed) else None, look)
        if heading != "storey":
            validate(page, span(top + 1, column, top + rows), page.document.specs[heading])
    page.document.define(name, page.reference(top, 1, top + rows, len(headings)))
    page.row = top + rows + 1
    for heading in needs:
        if heading == "loads":
            label = "the plan on Settings (or else dead, live and mass on Frame)"
            typing.need(label, f"AND(COUNTA({bodies['dead']})=0,NOT({HAS_PLAN}))", blocks=True)
        else:
            label = name if heading == "record" else heading
            typing.need(label, f"COUNTA({bodies[heading]})=0", blocks=heading == blocking)


def bay_widths(page: Page, example: Sequence[float]) -> None:
    """Add the row `bays` to type in, under its heading."""
    typing = page.document.typing
    widths = [typing.converted("bays", width) for width in typing.example("bays", example) or ()]
    typing.need("bays", "COUNTA(bays)=0", blocks=True)
    page.heading("Bay widths, from the left")
    page.put(page.row, 1, "bay", style.COLUMN_HEADING, height=16)
    page.put(page.row + 1, 1, f'=HW_UNITS("bays",{UNIT_SYSTEM})', style.COLUMN_NOTE)
    for place in range(MAX_BAYS):
        page.put(page.row, place + 2, place + 1, style.COLUMN_HEADING)
        page.put(page.row + 1, place + 2, widths[place] if place < len(widths) else None, style.INPUT)
    validate(page, span(page.row + 1, 2, None, MAX_BAYS + 1), page.document.specs["bays"])
    page.document.define("bays", page.reference(page.row + 1, 2, None, MAX_BAYS + 1))
    page.row += 2


def explain_columns(page: Page, names: Sequence[str], **blank_means: str) -> None:
    """Add the catalogue's help for these input columns, with what a blank means where that differs on this page."""
    specs = page.document.specs
    means = {name: specs[name].blank_means for name in names} | blank_means
    blanks = {name: f" (blank: {said})" if said else "" for name, said in means.items()}
    page.prose("   ".join(f"{name}: {specs[name].help}{blanks[name]}." for name in names), style.HINT)


def unit_names(page: Page, examples: Mapping[str, str]) -> None:
    """Name a cell `unit_<kind>` for each kind of quantity, from an input that has that unit."""
    cells = page.look_up("Units for headings", examples.values(), f"HW_UNITS({{}},{UNIT_SYSTEM})")
    for kind, cell in zip(examples, cells, strict=True):
        page.document.define(f"unit_{kind}", cell)


def spectrum_table(page: Page, *, top: int, left: int, rows: int) -> None:
    """Add the table `spectrum` beside something else, with its headings in the row `top`."""
    points = page.document.typing.example("spectrum", None) or ()
    page.document.typing.need("spectrum", f"AND({is_code('table')},COUNTA(spectrum)<3)")
    page.put(top - 1, left, "spectrum", style.COLUMN_NOTE, across=2)
    for column, heading in enumerate(("period [s]", "sa [g]"), left):
        page.put(top, column, heading, style.COLUMN_HEADING)
        for place in range(rows):
            page.put(
                top + 1 + place, column, points[place][column - left] if place < len(points) else None, style.INPUT
            )
    page.document.define("spectrum", page.reference(top, left, top + rows, left + 1))
