"""One form for what any host passes in: a rectangle of numbers, text, switches and blanks."""

import difflib
import marshal
import math
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import chain
from numbers import Real
from os import PathLike
from typing import Any, TypeAlias

from hingework.calc.errors import InputError

Cell: TypeAlias = float | str | bool | None
Grid: TypeAlias = list[list[Cell]]

ERROR_MARK = "#HW!"

# As COM, and so Excel, numbers them.
_COM_ERRORS: dict[float, str] = {
    -2146826288: "#NULL!",
    -2146826281: "#DIV/0!",
    -2146826273: "#VALUE!",
    -2146826265: "#REF!",
    -2146826259: "#NAME?",
    -2146826252: "#NUM!",
    -2146826246: "#N/A",
    -2146826245: "#GETTING_DATA",
    -2146826243: "#SPILL!",
    -2146826238: "#CALC!",
}
_HOST_ERRORS = frozenset(_COM_ERRORS.values())
_SEQUENCES = (list, tuple)


class Shared(list[list[Cell]]):
    """A range that many calls take, and none changes. It is cleaned and checked once, and raises InputError then."""

    def __init__(self, rows: object) -> None:
        require_no_errors(grid := to_grid(rows), "range")
        super().__init__(grid)
        self.key = content_key(grid)


def to_grid(value: object) -> Grid:
    """Return a lone value, a row or a list of rows as a rectangle. Blanks are None and errors are text."""
    if isinstance(value, Shared):
        return value
    if hasattr(value, "tolist"):
        value = value.tolist()
    if not isinstance(value, _SEQUENCES):
        return [[_to_cell(value)]]
    if _holds_plain_numbers(value):
        return list(map(list, value))
    if not any(isinstance(row, _SEQUENCES) for row in value):
        value = [value]
    rows = [
        [cell if cell is None else _to_cell(cell) for cell in row] if isinstance(row, _SEQUENCES) else [_to_cell(row)]
        for row in value
    ]
    width = max(1, *map(len, rows))
    return [row if len(row) == width else row + [None] * (width - len(row)) for row in rows]


def _holds_plain_numbers(rows: Sequence[Any]) -> bool:
    """Tell quickly whether these are full rows of floats, none of them NaN or as large as an error's code."""
    if not set(map(type, rows)) <= set(_SEQUENCES) or len(set(map(len, rows))) != 1:
        return False
    cells = list(chain.from_iterable(rows))
    return set(map(type, cells)) == {float} and sum(map(abs, cells)) < 1e9


def _to_cell(value: object) -> Cell:
    if isinstance(value, str):
        return value.strip() or None
    if (type(value) is float and -1e9 < value < 1e9) or value is None or isinstance(value, bool):
        return value
    if isinstance(value, Real | Decimal):
        try:
            number = float(value)
        except OverflowError:
            return "#NUM!"
        return _COM_ERRORS.get(number, number) if math.isfinite(number) else "#NUM!"
    return str(value) if isinstance(value, PathLike) else f"the {type(value).__name__} {value}"


def content_key(*cells: Any) -> bytes:
    """Return what two sets of cells or grids share only if they hold the same. Unlike `==`, it tells TRUE from 1."""
    # The last version of marshal's format in which equal values always give equal bytes.
    return b"".join([each.key if isinstance(each, Shared) else marshal.dumps(each, 2) for each in cells])


def require_no_errors(grid: Grid, argument: str) -> None:
    """Raise InputError for the first error in the grid. One of our own passes on with its message unchanged."""
    if isinstance(grid, Shared) or "#" not in "".join([c for row in grid for c in row if isinstance(c, str)]):
        return
    for r, row in enumerate(grid, 1):
        for c, cell in enumerate(row, 1):
            if isinstance(cell, str) and cell.startswith("#"):
                if cell.startswith(ERROR_MARK):
                    raise InputError(cell.removeprefix(ERROR_MARK).strip())
                if cell in _HOST_ERRORS:
                    place = f"row {r}, column {c}" if len(grid) > 1 and len(row) > 1 else f"cell {r * c}"
                    raise InputError(f"{argument}, {place}, holds the error {cell}. Mend that cell.")


def is_blank(grid: Grid) -> bool:
    """Tell whether every cell is blank."""
    return all(cell is None for row in grid for cell in row)


def single(grid: Grid, argument: str) -> Cell:
    """Return the one cell of the grid."""
    if len(grid) > 1 or len(grid[0]) > 1:
        raise InputError(f"{argument} is a range of {len(grid)} by {len(grid[0])} cells. Give one value.")
    return grid[0][0]


def cell_list(grid: Grid, argument: str) -> list[Cell]:
    """Return the cells of a row or a column, without its trailing blanks."""
    if len(grid) > 1 and len(grid[0]) > 1:
        raise InputError(f"{argument} is a range of {len(grid)} by {len(grid[0])} cells. Give one row or column.")
    cells = list(chain.from_iterable(grid))
    while cells and cells[-1] is None:
        cells.pop()
    if not cells:
        raise InputError(f"{argument} is blank. Give at least one value.")
    return cells


def as_text(cell: Cell) -> str:
    """Return a cell as a person would type it."""
    if isinstance(cell, bool):
        return str(cell).upper()
    return "" if cell is None else cell if isinstance(cell, str) else f"{cell:.15g}"


def shown(cell: Cell) -> str:
    """Return a cell for use in a message."""
    text = as_text(cell)
    if isinstance(cell, str):
        return f'"{text}"' if len(text) <= 40 else f'"{text[:37]}…"'
    return text or "blank"


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """Return a name without its case, spaces, hyphens or underscores."""
    return re.sub(r"[\s_-]", "", name.replace("İ", "i").replace("ı", "i")).casefold()


@lru_cache(maxsize=4096)
def split_heading(heading: str) -> tuple[str, str | None]:
    """Split `height [ft]` or `height (ft)` into its name and its unit."""
    match = re.fullmatch(r"(.*?)\s*(?:\[(.*)\]|\((.*)\))", heading.strip(), re.DOTALL)
    return (match[1], (match[2] or match[3] or "").strip() or None) if match else (heading.strip(), None)


def nearest(name: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """Return the known name most like `name`, if any is close."""
    by_key = {name_key(candidate): candidate for candidate in known}
    matches = difflib.get_close_matches(name_key(name)[:80], by_key, n=1, cutoff=cutoff)
    return by_key[matches[0]] if matches else None


def suggestion(name: str, known: Iterable[str]) -> str:
    """Return a sentence that offers the nearest known name, or else lists the first of them."""
    names = list(known)
    if match := nearest(name, names):
        return f"Did you mean {match}?"
    return f"Use one of: {', '.join(names[:12])}{', …' if len(names) > 12 else '.'}"
