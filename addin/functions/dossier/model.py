"""The dossier of a study, in SI, and the text in which a workbook stores it."""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields, is_dataclass
from enum import Enum
from functools import cache
from types import UnionType
from typing import Any, NamedTuple, get_args, get_origin, get_type_hints

from hingework.addin.cells.grid import Grid
from hingework.addin.functions.record_files import Found
from hingework.calc.codes.forces import Equation
from hingework.calc.findings import Check, Measure

_DIGITS = 8
# Each piece fits a cell, and has a mark at both ends so that no host trims it or reads it as a number.
_PIECE, _MARK = 250, "|"


class Fact(NamedTuple):
    """One value. `name` is a symbol of the glossary, or else words; `unit` is for one that has no `measure`."""

    name: str
    value: float | str
    measure: Measure = Measure.NUMBER
    unit: str = ""


class Finding(NamedTuple):
    """A check at its worst place, with the judgement that was made before its numbers were rounded."""

    check: Check
    ratio: float | None
    fails: bool


class Site(NamedTuple):
    """A design spectrum with its code's constants, and those of the lateral forces."""

    edition: str
    constants: tuple[Fact, ...]
    forces: tuple[Fact, ...]
    periods: tuple[float, ...]
    accelerations_in_g: tuple[float, ...]
    equations: tuple[Equation, ...] = ()


class Envelope(NamedTuple):
    """The least and the greatest value at equal steps along a member, from its foot or its left end."""

    least: tuple[float, ...]
    greatest: tuple[float, ...]

    @property
    def peak(self) -> float:
        """The greatest size of either."""
        return max(map(abs, self.least + self.greatest))


class Member(NamedTuple):
    """A column or a beam. `storey` and `place`, its line or bay, are from 0.

    Attributes:
        ratio: Its greatest, less rules of detailing that are met; None if it is not checked.
        moment, shear, axial: Sagging, and compression, are positive.
        hinges: The plastic rotation at each end, rad.
    """

    is_column: bool
    storey: int
    place: int
    section: str
    ratio: float | None = None
    moment: Envelope | None = None
    shear: Envelope | None = None
    axial: Envelope | None = None
    hinges: tuple[float, ...] = ()


class JointMember(NamedTuple):
    """A member at a joint. A rectangle has no flanges; `cut` is a, b and c of a reduced beam section."""

    section: str
    depth: float
    width: float
    flange_thickness: float = 0.0
    cut: tuple[float, ...] = ()


class Joint(NamedTuple):
    """The head of a column, with the plates that it needs, and `remarks` such as its bars and hoops.

    In concrete, `bar_cover` is from a face to the centre of its bars, and `hoop_spacing` is that within the joint.
    """

    storey: int
    line: int
    below: JointMember
    above: JointMember | None
    left: JointMember | None
    right: JointMember | None
    doubler: float = 0.0
    continuity_plate: float = 0.0
    remarks: tuple[str, ...] = ()
    bar_cover: float = 0.0
    hoop_spacing: float = 0.0


class PlacedBar(NamedTuple):
    """The centre of a long bar, and its size."""

    x: float
    y: float
    diameter: float


class CrossSection(NamedTuple):
    """A concrete section, measured from its bottom left corner.

    Attributes:
        hoop, inset: The hoop's diameter, and the distance from a face to its centre line.
        legs, cross_legs: The x, or the y, of the bars that each tie inside the hoop holds.
    """

    title: str
    width: float
    depth: float
    bars: tuple[PlacedBar, ...]
    hoop: float
    inset: float
    legs: tuple[float, ...]
    cross_legs: tuple[float, ...]
    remarks: tuple[str, ...]


class Dossier(NamedTuple):
    """All that a report takes from a study, besides the sheets.

    Attributes:
        system: What is designed or studied, as a sentence.
        left: What is left to others, as sentences.
        material: The part of the glossary that explains its symbols.
        building, frame: The facts of page one.
        forces, hinges: Where the members' envelopes and rotations come from, as sentences.
        inputs: The `input_digest` of the call, or nothing if the report must not rely on it.
        paths, digests: Those that the call looked at, and how the SHA-256 of each starts if it is a file.
    """

    system: str
    left: str
    findings: tuple[Finding, ...]
    material: str = ""
    site: Site | None = None
    building: tuple[Fact, ...] = ()
    frame: tuple[Fact, ...] = ()
    heights: tuple[float, ...] = ()
    bays: tuple[float, ...] = ()
    is_pinned: bool = False
    members: tuple[Member, ...] = ()
    forces: str = ""
    combinations: tuple[str, ...] = ()
    hinges: str = ""
    joint: Joint | None = None
    sections: tuple[CrossSection, ...] = ()
    inputs: str = ""
    paths: tuple[str, ...] = ()
    digests: tuple[str, ...] = ()


def input_digest(grids: Mapping[str, Grid], files: Iterable[Found]) -> str:
    """Return the SHA-256 of a call's arguments and files, which is the same however a program has saved the cells."""
    contents = [None if found.problem else found.digest for found in files]
    cells = [
        (name, r, c, f"{cell:.11g}" if isinstance(cell, float) else cell)
        for name, grid in sorted(grids.items())
        for r, row in enumerate(grid)
        for c, cell in enumerate(row)
        if cell is not None and name != "table"
    ]
    return hashlib.sha256(json.dumps([cells, contents]).encode()).hexdigest()


def to_pieces(dossier: Dossier) -> list[str]:
    """Return the dossier as text for a column of cells."""
    text = json.dumps(_plain(dossier), separators=(",", ":"))
    return [f"{_MARK}{text[start : start + _PIECE]}{_MARK}" for start in range(0, len(text), _PIECE)]


def from_pieces(pieces: Iterable[object]) -> Dossier | None:
    """Return the dossier that such a column holds; None if it holds none, or one of another version."""
    text = "".join(piece[1:-1] for piece in pieces if isinstance(piece, str) and piece.startswith(_MARK))
    try:
        dossier: Dossier = _typed(json.loads(text), Dossier)
    except (ValueError, TypeError, KeyError):
        return None
    return dossier


def _plain(value: Any) -> Any:
    if type(value) is str:
        return value
    if isinstance(value, float):
        number = float(f"{value:.{_DIGITS}g}")
        return int(number) if number.is_integer() and abs(number) < 1e15 else number
    if isinstance(value, Enum):
        return value.name
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, (tuple, Sequence)):
        return [_plain(each) for each in value]
    if is_dataclass(value):
        return [_plain(getattr(value, field.name)) for field in fields(value)]
    return _plain(float(value))


@cache
def _parts(kind: type) -> list[Any]:
    return list(get_type_hints(kind).values())


def _typed(value: Any, kind: Any) -> Any:
    """Return what `_plain` made, as the type that it was declared with."""
    if isinstance(kind, UnionType):
        return value if value is None or isinstance(value, str) else _typed(value, get_args(kind)[0])
    if get_origin(kind) in (tuple, Sequence):
        return tuple(_typed(each, get_args(kind)[0]) for each in value)
    if issubclass(kind, Enum):
        return kind[value]
    if kind in (str, int, float, bool):
        return kind(value)
    return kind(*(_typed(each, part) for each, part in zip(value, _parts(kind), strict=True)))
