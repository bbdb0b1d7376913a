"""How a worksheet function is declared, and the view of one call that its code gets."""

import copy
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from inspect import signature
from typing import Any, Generic, TypeVar

from hingework.addin.cells.fields import Field
from hingework.addin.cells.grid import Grid, cell_list, single
from hingework.addin.cells.options import read_options
from hingework.addin.cells.results import Column, Named, NamedValues, Result, Table
from hingework.addin.cells.tables import InputTable, TableLayout
from hingework.addin.functions.options import GENERAL, LOOK_ALIKES, OPTIONS
from hingework.addin.functions.record_files import Folder, RecordFiles
from hingework.calc.errors import InputError
from hingework.calc.findings import Note, Severity, ranked

T = TypeVar("T")

# VBA fails a whole array if one of its texts is longer, so the Excel add-in shortens any that is.
LONGEST_TEXT = 255
_KINDS = {Severity.REMARK: "remark", Severity.LIMIT: "limit"}


@dataclass(frozen=True)
class Argument:
    """One argument. It is a table if it has a `layout`, and a number, a list or a name if it has a `field`."""

    name: str
    help: str
    optional: bool = False
    layout: TableLayout | None = None
    field: Field | None = None


def value_argument(declared: Field, *, optional: bool = False) -> Argument:
    """Return the argument that a field describes."""
    si, us = declared.quantity.value
    unit = "" if not si else f", {si}" if si == us else f", {si} (US units: {us})"
    return Argument(declared.name, declared.help + unit, optional, field=declared)


OPTIONS_ARGUMENT = Argument("options", 'Two columns of names and values, or text such as "units=US"', optional=True)
TABLE_ARGUMENT = Argument("table", "Which table to return; the first if omitted", optional=True)


@lru_cache(maxsize=256)
def keywords(target: Callable[..., Any]) -> Mapping[str, bool]:
    """Return the keywords that a class or function takes, and whether each is required."""
    return {name: parameter.default is parameter.empty for name, parameter in signature(target).parameters.items()}


class Call:
    """The cleaned arguments of one call, read on demand into SI, and the notes gathered on the way.

    Attributes:
        files: The record files that it reads.
        kept: What one of its tables has worked out for another.
        postponed: It is a long call, and a user is waiting. Give what can be had at once, and never a PASS.
    """

    def __init__(self, function: "Function[Any]", grids: Mapping[str, Grid], folder: Folder) -> None:
        self.function, self.grids = function, grids
        self.files = folder if isinstance(folder, RecordFiles) else RecordFiles(folder)
        self.kept: dict[object, Any] = {}
        self.postponed = False
        self._arguments, self._declared = function.by_name
        options = read_options(grids.get("options", [[None]]), OPTIONS)
        self._given, self.units = options.given, options.units
        self._unusual = {name: text for name, text in options.unusual.items() if name in self._declared}
        self._notes: list[Note] = []
        self._unused: set[str] = set()
        self._later: list[Callable[[], Iterable[Note]]] = []

    def option(self, name: str) -> Any:
        """Return one of the function's declared options in SI, or its default."""
        return self._given.get(name, self._declared[name].default)

    def given(self, name: str) -> Any:
        """Return an option in SI only if the user set it, and None where its default would stand in."""
        return self._given.get(self._declared[name].name)

    def ignored(self, name: str) -> Any:
        """Return an option that the user set but this function does not take, as a shared block may; else None."""
        return None if name in self._declared else self._given.get(name)

    def with_options(self, **values: Any) -> "Call":
        """Return a view of the call in which these options, in SI, stand as if typed. Its notes go to this call."""
        view = copy.copy(self)
        view._given = {**self._given, **values}
        return view

    def options(self, fields: Iterable[Field]) -> dict[str, Any]:
        """Return several options by name."""
        return {field.name: self._given.get(field.name, self._declared[field.name].default) for field in fields}

    def declared_options(self, fields: Iterable[Field]) -> dict[str, Any]:
        """Return by name those of these options that the function takes."""
        return self.options(field for field in fields if self._declared.get(field.name) == field)

    def typed_for(self, target: Callable[..., Any]) -> dict[str, Any]:
        """Return the options that were typed and are keywords of `target`, whose own defaults serve for the rest."""
        names = keywords(target).keys() & {field.name for field in self.function.options}
        return {name: self._given[name] for name in names if name in self._given}

    def required_options(self, fields: Sequence[Field]) -> dict[str, Any]:
        """Return several options by name, none of which may be blank."""
        values = self.options(fields)
        if missing := next((option for option in fields if values[option.name] is None), None):
            raise InputError(f"{missing.name} is blank. Set it: {missing.help}.")
        return values

    def settings(self, **in_use: Any) -> NamedValues:
        """Return every option's value. `in_use` holds those that a blank or a default has come to mean."""
        fields = self.function.all_options
        in_use |= {name: "not used" for name in self._unused if name in self._given}
        return NamedValues([Named(f.name, in_use.get(f.name, self.option(f.name)), f.quantity) for f in fields])

    def table(self, name: str) -> InputTable:
        """Return a table argument; it is empty if it was omitted."""
        layout = self._arguments[name].layout
        assert layout is not None
        return InputTable(self.grids.get(name, [[None]]), name, layout, self.units, self._unusual)

    def value(self, name: str) -> Any:
        """Return a single-valued argument in SI."""
        return self._read(name, single(self.grids[name], name), name)

    def values(self, name: str) -> list[Any]:
        """Return an argument that is a row, a column or one value, in SI."""
        cells, declared = cell_list(self.grids[name], name), self._arguments[name].field
        if declared and (plain := declared.plain_numbers(cells, declared.unit(self.units))):
            return plain
        return [self._read(name, cell, f"{name}, cell {place},") for place, cell in enumerate(cells, 1)]

    def note(self, *notes: Note) -> None:
        """Add to the table `notes`."""
        self._notes += notes

    def note_unused(self, user: str, names: Sequence[str]) -> None:
        """Say that these options were given but play no part, here and in the table `settings`."""
        self._unused.update(names)
        self.note(*[Note("unused_option", f"{user} does not use {', '.join(names)}.")] * bool(names))

    def note_on_demand(self, notes: Callable[[], Iterable[Note]]) -> None:
        """Add notes that take time to find, and so are found only if they are asked for."""
        self._later.append(notes)

    @property
    def note_count(self) -> int:
        """A number that grows with each note that is added."""
        return len(self._notes) + len(self._later) + len(self._unusual) + len(self._unused)

    @property
    def cautions(self) -> tuple[Note, ...]:
        """The notes that an engineer must act on."""
        return tuple(note for note in self.notes if note.severity < Severity.REMARK)

    @property
    def notes(self) -> tuple[Note, ...]:
        """Each note once, the gravest first."""
        later = [note for notes in self._later for note in notes()]
        return ranked([*_checklists(self._unusual.values()), *self._mix_ups(), *self._notes, *later])

    def _mix_ups(self) -> Iterator[Note]:
        for names in LOOK_ALIKES:
            typed, own = [name for name in names if name in self._given], [n for n in names if n in self._declared]
            if typed and own and not set(typed) & set(own):
                text = (
                    f"{self.function.name} does not use {typed[0]}. Set {' or '.join(own)} if that is what you meant."
                )
                yield Note("look_alike", text, Severity.WARNING)

    def _read(self, name: str, cell: Any, where: str) -> Any:
        declared = self._arguments[name].field
        assert declared is not None
        unit = declared.unit(self.units)
        value = declared.read(cell, unit, where)
        if caution := declared.caution(value, unit):
            self._unusual.setdefault(name, caution)
        return value


def _checklists(unusual: Iterable[str]) -> list[Note]:
    """Return the cautions about unusual values, in as few notes as a cell shows whole."""
    notes: list[str] = []
    for value in unusual:
        if notes and len(longer := f"{notes[-1][:-1]}; {value}.") <= LONGEST_TEXT:
            notes[-1] = longer
        else:
            notes.append(f"Check these values and their units: {value}.")
    return [Note("unusual_values", text, Severity.WARNING) for text in notes]


@dataclass(frozen=True)
class View(Generic[T]):
    """One of a function's tables, built from the function's outcome."""

    name: str
    help: str
    build: Callable[[T], Result]


@dataclass(frozen=True)
class Function(Generic[T]):
    """A worksheet function: all that any host, and the reference page, needs to know of it.

    Attributes:
        compute: Does the work. Its outcome goes to one of the `views`, or with no views is the result.
        example: Arguments that work. The tests and the reference page run them.
        limits: Standing limits of the method, listed in `notes` after the cautions and remarks.
        block_shape: For a function that fills a block: its rows and columns, which an error must fill too.
        is_long: Tells from a call's options whether it is too slow to run while a user types. See `Call.postponed`.
    """

    name: str
    help: str
    arguments: tuple[Argument, ...]
    compute: Callable[[Call], T]
    example: tuple[Any, ...]
    views: Sequence[View[T]] = ()
    options: tuple[Field, ...] = ()
    limits: tuple[Note, ...] = ()
    block_shape: Callable[[Mapping[str, Grid]], tuple[int, int]] | None = None
    is_long: Callable[[Call], bool] | None = None

    @property
    def gives_one_value(self) -> bool:
        """Whether its result is always a single cell."""
        return not self.views and self.block_shape is None

    @cached_property
    def all_options(self) -> tuple[Field, ...]:
        """Its own options after the general ones; none if it takes no `options`."""
        takes_options = any(argument.name == "options" for argument in self.arguments)
        return tuple(dict.fromkeys((*GENERAL, *self.options))) if takes_options else ()

    @cached_property
    def by_name(self) -> tuple[dict[str, Argument], dict[str, Field]]:
        """Its arguments, and all its options."""
        return {each.name: each for each in self.arguments}, {each.name: each for each in self.all_options}

    @property
    def table_names(self) -> list[str]:
        """What its argument `table` may be."""
        return [*(view.name for view in self.views), "notes"] if self.views else []

    def notes(self, call: Call) -> Table:
        """Return the table `notes` of a call that has been computed."""
        notes = [*call.notes, *self.limits]
        kinds = [_KINDS.get(note.severity, "caution") for note in notes]
        return Table([Column("note", [note.words(call.units.show) for note in notes]), Column("kind", kinds)])
