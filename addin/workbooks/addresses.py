"""Cell addresses in A1 form."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple, TypeAlias

Position: TypeAlias = tuple[int, int]

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384
# The most cells of one array or input. A whole column has more.
MAX_AREA = 1_000_000

_R1C1 = re.compile(r"(R(?:\[([-+]?\d+)\]|(\d*)))?(C(?:\[([-+]?\d+)\]|(\d*)))?", re.IGNORECASE | re.ASCII)
_CELL = r"\$?([A-Za-z]{1,3})\$?(\d{1,7})"
_AREA = re.compile(rf"{_CELL}(?::{_CELL})?", re.ASCII)
_ON_SHEET = re.compile(r"(?:'((?:[^']|'')+)'|([^'!\[\](),]+))!(.+)")


class Area(NamedTuple):
    """A rectangle of cells. Rows and columns count from 1."""

    top: int
    left: int
    bottom: int
    right: int

    @property
    def shape(self) -> tuple[int, int]:
        """Its number of rows and of columns."""
        return self.bottom - self.top + 1, self.right - self.left + 1

    @property
    def size(self) -> int:
        """Its number of cells."""
        return (self.bottom - self.top + 1) * (self.right - self.left + 1)

    def holds(self, at: Position) -> bool:
        """Tell whether a cell lies in it."""
        return self.top <= at[0] <= self.bottom and self.left <= at[1] <= self.right

    def positions(self) -> Iterator[Position]:
        """Yield each cell's row and column, row by row."""
        return product(range(self.top, self.bottom + 1), range(self.left, self.right + 1))

    def __str__(self) -> str:
        first, last = address((self.top, self.left)), address((self.bottom, self.right))
        return first if first == last else f"{first}:{last}"


class Region:
    """The cells of many areas, each row as the bits of a number.

    Attributes:
        overlaps: Two of the areas share a cell.

    >>> region = Region([Area(1, 1, 9, 2), Area(4, 3, 4, 3)])
    >>> region.meets(Area(4, 3, 7, 7)), region.meets(Area(5, 3, 7, 7)), region.overlaps
    (True, False, False)
    """

    def __init__(self, areas: Iterable[Area]) -> None:
        self._rows: dict[int, int] = {}
        self.overlaps = False
        for top, left, bottom, right in areas:
            columns = (2 << right) - (1 << left)
            for row in range(top, bottom + 1):
                taken = self._rows.get(row, 0)
                self.overlaps |= bool(taken & columns)
                self._rows[row] = taken | columns

    def holds(self, at: Position) -> bool:
        """Tell whether a cell lies in it."""
        return bool(self._rows.get(at[0], 0) >> at[1] & 1)

    def meets(self, area: Area) -> bool:
        """Tell whether any cell of an area lies in it."""
        columns = (2 << area.right) - (1 << area.left)
        return any(self._rows.get(row, 0) & columns for row in range(area.top, area.bottom + 1))


@lru_cache(maxsize=2**16)
def parse_area(text: str) -> Area | None:
    """Return the area that `B2` or `$A$1:$C$5` names, or None for anything else."""
    if (match := _AREA.fullmatch(text)) is None:
        return None
    top, bottom = sorted((int(match[2]), int(match[4] or match[2])))
    left, right = sorted((column_number(match[1]), column_number(match[3] or match[1])))
    return Area(top, left, bottom, right)


@lru_cache(maxsize=2**14)
def position(text: str) -> Position | None:
    """Return the row and column of `B2`, or None for anything else."""
    letters = text.rstrip("0123456789")
    is_cell = letters != text and len(letters) <= 3 and letters.isascii() and letters.isalpha()
    return (int(text[len(letters) :]), column_number(letters)) if is_cell else None


@lru_cache(maxsize=2**12)
def parse_reference(text: str) -> tuple[str, Area] | None:
    """Return the sheet name and area of `'My sheet'!A1:B2`, or None for anything else."""
    match = _ON_SHEET.fullmatch(text.strip())
    area = match and parse_area(match[3])
    return (match[2] or match[1].replace("''", "'"), area) if match and area else None


@lru_cache(maxsize=2**14)
def address(position: Position) -> str:
    """Return a row and column as `B2`."""
    row, column = position
    letters = ""
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row}"


def from_r1c1(reference: str, here: Position) -> str | None:
    """Return a reference in the R1C1 style, made from the cell `here`, in the A1 style. A name stays as it is.

    >>> from_r1c1("Loads!R3C[1]:R[2]C4", (5, 2)), from_r1c1("C2", (5, 2))
    ('Loads!C3:D7', 'B1:B1048576')
    """
    sheet, mark, local = reference.strip().rpartition("!")
    rows, columns = [], []
    for corner in local.split(":"):
        if not corner or (found := _R1C1.fullmatch(corner)) is None:
            return None if parse_area(local) else reference
        rows += [int(found[3] or here[0] + int(found[2] or 0))] if found[1] else [1, LAST_ROW]
        columns += [int(found[6] or here[1] + int(found[5] or 0))] if found[4] else [1, LAST_COLUMN]
    area = Area(min(rows), min(columns), max(rows), max(columns))
    return f"{sheet}{mark}{area}" if min(area) > 0 and area.bottom <= LAST_ROW and area.right <= LAST_COLUMN else None


@lru_cache(maxsize=2**14)
def column_number(letters: str) -> int:
    """Return the number of a column, given its letters."""
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number
