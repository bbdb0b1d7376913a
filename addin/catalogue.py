"""The one catalogue of worksheet functions, and the one way into them for every host."""

import logging
from collections.abc import Sequence
from importlib import import_module
from os import PathLike, fspath
from pathlib import Path
from typing import Any

from hingework.addin.cells.grid import (
    ERROR_MARK,
    Grid,
    as_text,
    content_key,
    is_blank,
    name_key,
    require_no_errors,
    shown,
    single,
    suggestion,
    to_grid,
)
from hingework.addin.cells.results import Result, Rows
from hingework.addin.functions.declaration import Call, Function
from hingework.addin.functions.record_files import Folder, RecordFiles, as_path
from hingework.addin.interpreter import load_failure
from hingework.addin.onedrive import synced_file
from hingework.calc.errors import AnalysisError, InputError
from hingework.calc.findings import Note

# By subject, in the order of the reference page.
_MODULES = {
    "Steel frames": ("steel.design", "steel.checks", "steel.formulas"),
    "Concrete frames": ("concrete.functions",),
    "Codes and loads": ("codes.functions", "frames.building"),
    "Frame analysis": ("frames.functions", "history.functions", "collapse.functions"),
    "Records and spectra": ("motions.records", "motions.spectra", "motions.pairs"),
    "Suites": ("motions.suite", "motions.selection", "motions.matching", "motions.synthetic"),
    "Input energy": ("energy.functions", "motions.estimators"),
    "Steps of the steel energy method": ("energy.demand", "steel.steps"),
    "Equivalent linearization": ("linearization.functions",),
    "Laying out a sheet": ("sheet",),
}
BY_SUBJECT: dict[str, list[Function[Any]]] = {
    subject: [each for name in names for each in import_module(f"hingework.addin.functions.{name}").FUNCTIONS]
    for subject, names in _MODULES.items()
}
FUNCTIONS = {function.name: function for functions in BY_SUBJECT.values() for function in functions}


def call(name: str, *arguments: object, folder: str | PathLike[str] = ".") -> Rows:
    """Return the rows that a worksheet function puts in its cells.

    A range is a list of rows. Relative record paths start at `folder`.

    Raises:
        ValueError: With the message that the cell would show.

    >>> call("HW_HINGE_ENERGY", 1000, "plastic_rotation=0.02")
    [[80.0]]
    """
    rows = evaluate(name, arguments, as_path(fspath(folder)))
    if rows and isinstance(first := rows[0][0], str) and first.startswith(ERROR_MARK):
        raise ValueError(first)
    return rows


def evaluate(name: str, arguments: Sequence[object], folder: Folder, *, postponed: bool = False) -> Rows:
    """Return a function's cells. It never raises: a failure is text that starts `#HW!`.

    `folder` is where relative record paths start; or, as text, why the host has no such folder. If a long call is
    `postponed`, it gives only what can be had at once.
    """
    function = FUNCTIONS.get(name.strip().upper())
    if function is None:
        return [[f"{ERROR_MARK} There is no function {shown(name)}. {suggestion(name, FUNCTIONS)}"]]
    grids: dict[str, Grid] = {}
    try:
        grids = _given(function, arguments)
        return _run(function, grids, folder, postponed)
    except (InputError, AnalysisError) as error:
        message = str(error)
    except ImportError as error:
        message = load_failure(error)
    except Exception as error:
        logging.getLogger("hingework").debug("%s failed", function.name, exc_info=True)
        message = (
            f"{function.name} could not calculate these inputs ({type(error).__name__}: {error}). "
            "Check their sizes and units; if they are right, please report it."
        )
    height, width = function.block_shape(grids) if function.block_shape else (1, 1)
    return [[f"{ERROR_MARK} {message}"] * width for _ in range(height)]


def long_call(name: str, arguments: Sequence[object]) -> Call | None:
    """Return a call that is too slow to run while a user types; None for any other, or if its options are wrong."""
    function = FUNCTIONS.get(name.strip().upper())
    if function is None or function.is_long is None:
        return None
    try:
        options = [
            value if a.name == "options" else None for a, value in zip(function.arguments, arguments, strict=False)
        ]
        if function.is_long(Call(function, _given(function, options), "")):
            return Call(function, _given(function, arguments), "")
    except Exception:  # `evaluate` puts it into words.
        return None
    return None


def workbook_folder(location: str) -> Path | str:
    """Return the folder in which a host says that the workbook is saved, or why paths cannot start there.

    `location` is that folder or, for OneDrive and SharePoint, the web address of the workbook itself.
    """
    if not location:
        return "the workbook has not been saved. Save it beside the records and recalculate, or give full paths."
    if "://" in location:
        if book := synced_file(location):
            return book.parent
        return (
            "the workbook's OneDrive or SharePoint folder was not found on this computer. Sync it, or give full paths."
        )
    return Path(location)


def _given(function: Function[Any], arguments: Sequence[object]) -> dict[str, Grid]:
    """Return the arguments that were not omitted. Some hosts pass a blank or skipped argument as 0."""
    if any(extra is not None for extra in arguments[len(function.arguments) :]):
        names = ", ".join(argument.name for argument in function.arguments)
        raise InputError(f"{function.name} takes {len(function.arguments)} arguments ({names}), not {len(arguments)}.")
    grids = {}
    for declared, value in zip(function.arguments, arguments, strict=False):
        grid = to_grid(value)
        if not (is_blank(grid) or (declared.optional and grid == [[0.0]])):
            grids[declared.name] = grid
    return grids


def _run(function: Function[Any], grids: dict[str, Grid], folder: Folder, postponed: bool) -> Rows:
    for declared in function.arguments:
        if declared.name in grids:
            require_no_errors(grids[declared.name], declared.name)
        elif not declared.optional:
            raise InputError(f"{declared.name} is blank or missing. {function.name} needs it: {declared.help}.")
    wanted = as_text(single(grids.get("table", [[None]]), "table"))
    tables = {name_key(name): name for name in function.table_names}
    if wanted and name_key(wanted) not in tables:
        raise InputError(f"{function.name} has no table {shown(wanted)}. {suggestion(wanted, tables.values())}")

    this, outcome = _computed(function, grids, folder, postponed)
    result: Result
    if not function.views:
        result = outcome
    elif name_key(wanted) == "notes":
        result = function.notes(this)
    else:
        result = function.views[list(tables).index(name_key(wanted)) if wanted else 0].build(outcome)
    return result.rows(this.units)


def _computed(function: Function[Any], grids: dict[str, Grid], folder: Folder, postponed: bool) -> tuple[Call, Any]:
    """Return the call and its outcome. Within one calculation, a function's tables share them."""
    if not (function.views and isinstance(folder, RecordFiles)):
        return _compute(function, grids, folder, postponed)
    cells = [grids.get(argument.name) for argument in function.arguments if argument.name != "table"]
    key = content_key(function.name, postponed, *cells)
    this, outcome, note_count = folder.outcomes.get(key, (None, None, 0))
    # A table that has added notes would make the next one depend on the order.
    if this is None or this.note_count != note_count:
        this, outcome = _compute(function, grids, folder, postponed)
        folder.outcomes[key] = this, outcome, this.note_count
    return this, outcome


def _compute(function: Function[Any], grids: dict[str, Grid], folder: Folder, postponed: bool) -> tuple[Call, Any]:
    this = Call(function, grids, folder)
    this.postponed = postponed and bool(function.is_long and function.is_long(this))
    try:
        return this, function.compute(this)
    except InputError as error:
        # A refusal that is a note has amounts, which cells show in the user's units.
        raise InputError(error.args[0].words(this.units.show)) if isinstance(error.args[0], Note) else error from None
