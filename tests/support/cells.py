"""Reading what worksheet functions return."""

import pytest

from hingework.addin.cells.grid import split_heading
from hingework.workbook_templates.steel_frame.example import BAYS, RECORDS, STOREYS

__all__ = ["BAYS", "RECORDS", "STOREYS", "columns", "named", "to_rounding", "with_column"]


def columns(rows):
    """Return a table's columns by heading, without units."""
    return {split_heading(heading)[0]: values for heading, *values in zip(*rows, strict=True)}


def named(rows):
    return {name: value for name, value, _ in rows[1:]}


def to_rounding(rows):
    """For comparing with another process: kernels that were just compiled and those from the cache round apart."""
    return [[pytest.approx(cell, rel=1e-9) if type(cell) is float else cell for cell in row] for row in rows]


def with_column(table, heading, values):
    """Return the table with this column added or replaced; None for `values` removes it."""
    kept = [column for column in zip(*table, strict=True) if column[0] != heading]
    return [list(row) for row in zip(*kept, *([[heading, *values]] if values else []), strict=True)]
