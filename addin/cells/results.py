"""Results coming out: tables, lists of named values and single values, converted from SI."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from hingework.addin.cells.units import Quantity, Units
from hingework.calc.errors import AnalysisError

Rows: TypeAlias = list[list[float | int | str]]

NAMED_HEADINGS = ("name", "value", "unit")
# Stands in place of a check's number. The templates' formulas look for these very words.
NOT_CHECKED = "not checked"


class Column(NamedTuple):
    """A result column in SI. None is a cell that does not apply, and shows as empty text."""

    name: str
    values: Iterable[Any]
    quantity: Quantity = Quantity.NUMBER


class Amount(NamedTuple):
    """A value in SI, in a column whose rows each have their own quantity. A bare `Quantity` shows as its unit."""

    value: Any
    quantity: Quantity


class Named(NamedTuple):
    """One named result in SI."""

    name: str
    value: Any
    quantity: Quantity = Quantity.NUMBER


@dataclass(frozen=True)
class Table:
    """Columns of equal length, under a heading row that states their units."""

    columns: Iterable[Column]

    def rows(self, units: Units) -> Rows:
        """Return the heading row and the body."""
        columns = [(name, values, units.of(quantity)) for name, values, quantity in self.columns]
        headings: list[Any] = [f"{name} [{unit.label}]" if unit.label else name for name, _, unit in columns]
        if columns and all(_is_floats(values) for _, values, _ in columns):
            body = np.array([values for _, values, _ in columns]).T / [unit.size for _, _, unit in columns] + 0.0
            if np.isfinite(body).all():
                return [headings, *body.tolist()]
        converted = [
            (np.asarray(values) / unit.size + 0.0).tolist()
            if _is_floats(values) and np.isfinite(np.asarray(values)).all()
            else [_entry(name, value, unit.size, units) for value in values]
            for name, values, unit in columns
        ]
        return [headings, *map(list, zip(*converted, strict=True))] if columns else []


@dataclass(frozen=True)
class NamedValues:
    """Values under the headings name, value and unit."""

    values: Iterable[Named]

    def rows(self, units: Units) -> Rows:
        """Return the heading row and one row per value."""
        rows: Rows = [list(NAMED_HEADINGS)]
        for name, value, quantity in self.values:
            unit = units.of(quantity)
            rows.append([name, _cell(name, value, unit.size), unit.label])
        return rows


@dataclass(frozen=True)
class Scalar:
    """One value in SI."""

    value: Any
    quantity: Quantity = Quantity.NUMBER

    def rows(self, units: Units) -> Rows:
        """Return the value as one row of one cell."""
        return [[_cell("The result", self.value, units.of(self.quantity).size)]]


@dataclass(frozen=True)
class Block:
    """Cells that are ready for the sheet."""

    cells: Iterable[Iterable[Any]]

    def rows(self, units: Units) -> Rows:
        """Return the cells."""
        return [["" if value is None else _cell("The result", value, 1.0) for value in row] for row in self.cells]


Result: TypeAlias = Table | NamedValues | Scalar | Block


def numbered(name: str, count: int) -> Column:
    """Return a column that counts from 1."""
    return Column(name, range(1, count + 1))


def columns_of(source: object, **quantities: Quantity) -> list[Column]:
    """Return the columns that are attributes of `source`."""
    return [Column(name, getattr(source, name), quantity) for name, quantity in quantities.items()]


def columns_over(items: Sequence[object], **quantities: Quantity) -> list[Column]:
    """Return the columns that are attributes of each of the `items`."""
    return [Column(name, [getattr(item, name) for item in items], quantity) for name, quantity in quantities.items()]


def columns_from(rows: Iterable[Sequence[Any]], **quantities: Quantity) -> list[Column]:
    """Return the columns of these rows, of which there may be none."""
    body = list(rows)
    return [Column(name, [row[i] for row in body], quantity) for i, (name, quantity) in enumerate(quantities.items())]


def values_of(source: object, **quantities: Quantity) -> list[Named]:
    """Return the named values that are attributes of `source`."""
    return [Named(name, getattr(source, name), quantity) for name, quantity in quantities.items()]


def _is_floats(values: Iterable[Any]) -> bool:
    return isinstance(values, np.ndarray) and values.dtype == float


def _entry(name: str, value: Any, size: float, units: Units) -> float | int | str:
    if isinstance(value, Quantity):
        return units.of(value).label
    if isinstance(value, Amount):
        return _cell(name, value.value, units.of(value.quantity).size)
    return _cell(name, value, size)


def _cell(name: str, value: Any, size: float) -> float | int | str:
    if type(value) is float and math.isfinite(number := value / size + 0.0):
        return number
    if value is None or isinstance(value, str):
        return str(value or "")
    if isinstance(value, bool):
        return "yes" if value else "no"
    if size == 1 and not isinstance(value, float) and isinstance(value, Integral):
        return int(value)
    if not math.isfinite(number := float(value) / size + 0.0):
        raise AnalysisError(f"{name} has no finite value. Check the sizes and units of the inputs.")
    return number
