"""Worksheet functions that arrange results on a sheet."""

from collections.abc import Mapping
from functools import cache, lru_cache
from importlib.metadata import version
from itertools import groupby

from hingework.addin.cells.fields import Field
from hingework.addin.cells.grid import Cell, Grid, as_text, name_key, shown, split_heading, suggestion
from hingework.addin.cells.results import NAMED_HEADINGS, Block, Scalar
from hingework.addin.cells.units import Quantity, Units
from hingework.addin.functions.declaration import OPTIONS_ARGUMENT, Argument, Call, Function, value_argument
from hingework.addin.functions.frames.inputs import BAYS_ARGUMENT, SECTION_COLUMNS, STOREY_COLUMNS
from hingework.addin.functions.motions.record_input import RECORD_COLUMNS
from hingework.addin.functions.options import OPTIONS
from hingework.addin.functions.options.concrete import BAR_COLUMNS, MODE_COLUMNS
from hingework.calc.errors import InputError

assert BAYS_ARGUMENT.field is not None
INPUT_FIELDS = {
    field.name: field
    for field in (
        *STOREY_COLUMNS,
        *SECTION_COLUMNS,
        *RECORD_COLUMNS,
        *MODE_COLUMNS,
        *BAR_COLUMNS,
        BAYS_ARGUMENT.field,
        *OPTIONS.values(),
    )
}

_FIELDS_BY_KEY = {name_key(name): field for name, field in INPUT_FIELDS.items()}
_version = cache(version)
_MOST_ROWS = 100_000
_UPGRADE = "Press Upgrade on the Hingework tab or menu, or close it and run hingework regenerate on it."
_IF_EARLIER = " If the workbook is from an earlier Hingework, upgrade it with hingework regenerate."
# A function is told nothing of its workbook, so each template of an earlier format is known by how many settings
# lie in each group of its list. Their covers cannot show the present checks.
_EARLIER_SETTINGS = {
    (1, 2, 10, 4, 13, 12, 9, 7),
    (2, 15, 8, 12, 10, 5, 3),
    (6, 18, 8, 11, 10, 6),
    (2, 7, 4, 5, 15, 7, 3),
    (4, 7, 2, 11, 3, 3),
    (2, 3, 18, 3, 9, 4, 5),
}
_RESULT = Argument("result", "The result of another Hingework function")
_MODES = [["mode", "period [s]", "effective_mass [t]"], [1, 0.83, 106], [2, 0.25, 11.4]]


def _names(grid: Grid | None) -> list[str]:
    """Return the names in a range, or in one text that separates them by semicolons or commas."""
    cells = [as_text(cell) for row in grid or [] for cell in row]
    return [name.strip() for name in cells[0].replace(",", ";").split(";")] if len(cells) == 1 else cells


@lru_cache(maxsize=256)
def _keys(offered: tuple[str, ...]) -> list[str]:
    return [name_key(split_heading(name)[0]) for name in offered]


def _find(wanted: str, offered: tuple[str, ...], what: str) -> int:
    keys, name = _keys(offered), split_heading(wanted)[0]
    key = "storey" if name_key(name) == "story" else name_key(name)
    if key not in keys:
        hint = suggestion(name, [split_heading(name)[0] for name in offered])
        raise InputError(f"The result has no {what} {shown(name)}. {hint}")
    return keys.index(key)


def _converted(cells: list[Cell], unit: str | None, wanted: str) -> tuple[list[Cell], str | None]:
    """Return the cells and their unit, changed to any unit that the heading `wanted` states."""
    name, stated = split_heading(wanted)
    if stated is None or stated == unit:
        return cells, unit
    # Either unit may be the weight that stands for a mass.
    for like in (unit or "", stated):
        old, new = Units().size(unit or "", like), Units().size(stated, like)
        if old and new:
            return [cell * old / new if isinstance(cell, float) else cell for cell in cells], stated
    raise InputError(f"The unit [{stated}] does not fit {name}, which is in [{unit or '-'}].")


def _fit(call: Call) -> Block:
    (headings, *body), rows = call.grids["result"], call.value("rows")
    offered = tuple(map(as_text, headings))
    columns: list[list[Cell]] = []
    for wanted in _names(call.grids.get("headings")) or offered:
        place = _find(wanted, offered, "column")
        cells, unit = _converted([row[place] for row in body], split_heading(offered[place])[1], wanted)
        columns.append([split_heading(wanted)[0] + (f" [{unit}]" if unit else ""), *cells])
    if len(body) >= rows:
        raise InputError(
            f"The result needs {len(body) + 1} rows with its headings, but the block has {rows}. Enlarge the block."
            + _IF_EARLIER
        )
    repeat = "padding" in call.grids and call.value("padding") == "last" and body
    spare = rows - len(body) - 1
    return Block(zip(*(column + [column[-1] if repeat else None] * spare for column in columns), strict=True))


def _fit_shape(grids: Mapping[str, Grid]) -> tuple[int, int]:
    rows = grids.get("rows", [[1.0]])[0][0]
    height = int(rows) if isinstance(rows, float) and 1 <= rows <= _MOST_ROWS else 1
    return height, len(_names(grids.get("headings"))) or 1


def _value(call: Call) -> Block:
    headings, *body = call.grids["result"]
    if tuple(headings) != NAMED_HEADINGS:
        raise InputError("result is not a list of named values. Use HW_FIT to pick the columns of a table.")
    places = [_find(part, NAMED_HEADINGS, "column") for part in _names(call.grids.get("headings")) or ["value"]]
    rows, names = [], _names(call.grids["names"])
    groups = tuple(len(list(run)) for is_named, run in groupby(names, bool) if is_named)
    if groups in _EARLIER_SETTINGS and names[-1]:
        raise InputError(f"This workbook is from an earlier Hingework, and lacks checks. {_UPGRADE}")
    offered = tuple(as_text(row[0]) for row in body)
    for wanted in names:
        row: list[Cell] = [None] * len(NAMED_HEADINGS)
        if wanted:
            name, value, unit = body[_find(wanted, offered, "value")]
            [value], label = _converted([value], as_text(unit), wanted)
            row = [name, value, None if isinstance(value, str) else label]
        rows.append([row[place] for place in places])
    return Block(rows)


def _value_shape(grids: Mapping[str, Grid]) -> tuple[int, int]:
    return len(_names(grids.get("names"))) or 1, len(_names(grids.get("headings"))) or 1


def _units(call: Call) -> Block:
    def label(heading: Cell) -> str:
        name, stated = split_heading(as_text(heading))
        field = _FIELDS_BY_KEY.get(name_key(name))
        return stated or call.units.of(field.quantity if field else Quantity.NUMBER).label

    return Block([map(label, row) for row in call.grids.get("names", [[None]])])


def _units_shape(grids: Mapping[str, Grid]) -> tuple[int, int]:
    names = grids.get("names", [[None]])
    return len(names), len(names[0])


FUNCTIONS = (
    Function(
        "HW_FIT",
        "Fits a table to a fixed block of cells: its headings, its rows, then padding. "
        "An error, or a table that is too long, fills the whole block.",
        (
            _RESULT,
            value_argument(
                Field("rows", "Rows in the block, the heading row included", "integer", limits=(1, _MOST_ROWS))
            ),
            Argument("headings", 'Columns to show, as a range or as "mode; period"; all if omitted', optional=True),
            value_argument(
                Field(
                    "padding",
                    "empty (the default), or last to repeat the last row for a chart",
                    "choice",
                    choices=("empty", "last"),
                ),
                optional=True,
            ),
        ),
        _fit,
        example=(_MODES, 4, "mode; period"),
        block_shape=_fit_shape,
    ),
    Function(
        "HW_VALUE",
        "Fetches named values from a result by name, one row for each.",
        (
            _RESULT,
            Argument("names", 'Names to fetch, as a range or as "pga; pgv"'),
            Argument("headings", 'What to show of each: value (the default), or such as "value; unit"', optional=True),
        ),
        _value,
        example=([list(NAMED_HEADINGS), ["pga", 2.1, "m/s²"]], "pga"),
        block_shape=_value_shape,
    ),
    Function(
        "HW_UNITS",
        "The unit in which each input column or option is read.",
        (Argument("names", "Column headings or option names; a blank has no unit", optional=True), OPTIONS_ARGUMENT),
        _units,
        example=([["height", "dead", "mass [kg]"]], "units=US"),
        block_shape=_units_shape,
    ),
    Function("HW_VERSION", "The version of Hingework.", (), lambda _: Scalar(_version("hingework")), example=()),
)
