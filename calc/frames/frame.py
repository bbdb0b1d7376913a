"""The description of a plane moment frame, and the choices that make it a model."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, TypeAlias, get_args

import numpy as np

from hingework.calc.codes.plan import Plan
from hingework.calc.constants import STANDARD_GRAVITY, STEEL_MODULUS, STEEL_YIELD_STRESS, Floats
from hingework.calc.errors import InputError, require_count, require_non_negative, require_positive
from hingework.calc.findings import Measure, Note, Severity
from hingework.calc.frames.details import BeamEnd, Deterioration
from hingework.calc.frames.sections import Section
from hingework.calc.frames.topology import Topology, grid

MAX_STOREYS = 200
MAX_BAYS = 30
# No steel is softer than this, and no concrete stiffer, Pa.
_DIVIDING_MODULUS = 100e9

# One moment for all of a storey's columns or beams, or one for each from the left. None leaves it to the section.
Strength: TypeAlias = float | tuple[float | None, ...] | None
Base: TypeAlias = Literal["fixed", "pinned"]
# What a plain frame lacks, and a method may therefore not cover.
Feature: TypeAlias = Literal["missing_members", "base", "joint_loads"]
FEATURES: tuple[Feature, ...] = get_args(Feature)

_MOMENTS = ("column_moment", "column_foot_moment", "beam_moment", "beam_sagging_moment")
_NUMBERS, _LISTS = (float, int), (tuple, list, np.ndarray)
_AT_JOINTS = ("joint_dead", "joint_live", "doubler")
_MAY_BE_ZERO = ("dead", "live", "leaning_load", *_AT_JOINTS)
_PER_MEMBER = {*_MOMENTS, *_AT_JOINTS, "beam_ends", "column_deterioration", "beam_deterioration"}


@dataclass(frozen=True)
class Storey:
    """A storey's columns and the floor on top of them.

    Attributes:
        height: Between centre lines, m.
        columns: One section per column line, from the left.
        beams: One section per bay.
        dead: Dead load on the beams, without their own weight, N/m.
        live: Live load on the beams, N/m.
        mass: The whole floor mass that the frame braces, kg. If None, it comes from the loads.
        leaning_load: The floor's whole gravity load that the frame steadies, its own share included, N.
            If None, it is the weight of the mass.
        braced_mass, braced_load: As `mass` and `leaning_load`, which win over them, but with the weight of the frame's
            members still to be added. A plan sets them.
        column_moment: Hinge strength of the columns in place of Fy·Z, N·m: one value, or one per line.
        interior_column_moment: The same for the interior columns. A value given per line wins over it.
        column_foot_moment: The columns' strength at the foot, if it differs from that at the head.
        beam_moment: The same for the beams: one value, or one per bay.
        beam_sagging_moment: The beams' sagging strength, if it differs. `beam_moment` is then that in hogging.
        column_stiffness_factor: Factor on the columns' inertia, for cracking.
        beam_stiffness_factor: The same for the beams.
        beam_ends: Where the beams hinge, and any cut: one, or one per bay. None hinges in the full section, at the
            end of the flexible length.
        doubler: The thickness of the doubler plates at the columns' heads, m: one value, or one per line.
        joint_dead, joint_live: Point loads on the columns' heads, N: one value, or one per line.
        column_deterioration, beam_deterioration: In place of the regressions': one, or one per line or bay.
        missing_columns, missing_beams: The lines and bays, from 0, that have no member. Their sections are ignored.
    """

    height: float
    columns: tuple[Section, ...]
    beams: tuple[Section, ...]
    dead: float = 0.0
    live: float = 0.0
    mass: float | None = None
    leaning_load: float | None = None
    column_moment: Strength = None
    interior_column_moment: float | None = None
    column_foot_moment: Strength = None
    beam_moment: Strength = None
    beam_sagging_moment: Strength = None
    column_stiffness_factor: float = 1.0
    beam_stiffness_factor: float = 1.0
    beam_ends: BeamEnd | tuple[BeamEnd | None, ...] | None = None
    doubler: float | tuple[float, ...] = 0.0
    joint_dead: float | tuple[float, ...] = 0.0
    joint_live: float | tuple[float, ...] = 0.0
    column_deterioration: Deterioration | tuple[Deterioration | None, ...] | None = None
    beam_deterioration: Deterioration | tuple[Deterioration | None, ...] | None = None
    missing_columns: tuple[int, ...] = ()
    missing_beams: tuple[int, ...] = ()
    braced_mass: float | None = None
    braced_load: float | None = None

    def __post_init__(self) -> None:
        for name, values in vars(self).items():
            if values is None:
                continue
            if isinstance(values, _NUMBERS):
                if not (0 < values < math.inf or (values == 0 and name in _MAY_BE_ZERO)):
                    (require_non_negative if name in _MAY_BE_ZERO else require_positive)(**{name: values})
            elif name in _PER_MEMBER and isinstance(values, _LISTS):
                members, per = (self.beams, "bay") if name.startswith("beam") else (self.columns, "column line")
                require_count(len(members), per, **{name: values})
                object.__setattr__(self, name, tuple(values))
                if name in _MOMENTS:
                    require_positive(**{name: [1.0 if moment is None else moment for moment in values]})
                elif name in _AT_JOINTS:
                    require_non_negative(**{name: values})

    def each(self, name: str) -> tuple[Any, ...]:
        """Return a field's value for each bay if its name starts with `beam`, and else for each column line."""
        return _each(getattr(self, name), len(self.beams if name.startswith("beam") else self.columns))

    @property
    def given_column_moments(self) -> tuple[tuple[float | None, float | None], ...]:
        """Each column's given hinge strength at its foot and head, N·m; None where its section must imply one."""
        count = len(self.columns)
        if not (self.interior_column_moment or self.column_foot_moment or isinstance(self.column_moment, tuple)):
            return ((self.column_moment, self.column_moment),) * count
        given, inner = _each(self.column_moment, count), (None, *[self.interior_column_moment] * (count - 2), None)
        first, second = (given, inner) if isinstance(self.column_moment, tuple) else (inner, given)
        rows = zip(_each(self.column_foot_moment, count), first, second, strict=True)
        return tuple((foot or head or other, head or other) for foot, head, other in rows)

    @property
    def given_beam_moments(self) -> tuple[tuple[float | None, float | None], ...]:
        """Each beam's given hogging and sagging strength, N·m; None where its section must imply one."""
        if not (self.beam_sagging_moment or isinstance(self.beam_moment, tuple)):
            return ((self.beam_moment, self.beam_moment),) * len(self.beams)
        hogging, sagging = _each(self.beam_moment, len(self.beams)), _each(self.beam_sagging_moment, len(self.beams))
        return tuple((top, bottom or top) for top, bottom in zip(hogging, sagging, strict=True))


def _each(given: Any, count: int) -> tuple[Any, ...]:
    return given if isinstance(given, tuple) else (given,) * count


def regular_storey(*, height: float, bays: int, column: Section, beam: Section, **more: Any) -> Storey:
    """Return a storey with one column section and one beam section. `more` are `Storey`'s other fields."""
    return Storey(height, (column,) * (bays + 1), (beam,) * bays, **more)


@dataclass(frozen=True)
class ModelOptions:
    """How a frame is modelled. None takes the default of the frame's kind of section.

    | | steel shapes | rectangles | own sections |
    |---|---|---|---|
    | `elastic_modulus`, Pa | 29 000 ksi | must be given | must be given |
    | `poisson_ratio` | 0.3 | 0.2 | 0.3 |
    | `shear_strain` | yes | yes | no |
    | `rigid_joints` | no | yes | no |
    | `live_fraction` | 0.25 | 0.3 | 0.25 |

    Attributes:
        yield_stress: Pa, or else 50 ksi. A hinge yields at this times the section's plastic modulus.
        hinge_hardening: A hinge's moment per radian of plastic rotation, as a share of 6EI/ℓ.
        hinge_flexibility: The elastic flexibility of the hinges over that of the member between them, in
            double curvature. The member is stiffened so that the total stays ℓ/6EI. 0 is rigid-plastic.
        live_fraction: The share of the live load that is present in an earthquake.
        self_weight_factor: How many times the members' own weight counts in a mass that comes from loads.
        base_stiffness: Of a rotational spring under each column of a base that is not pinned, N·m/rad.
        panel_zones: Give each joint of I-shapes a panel that shears and yields, with members rigid up to its edges.
            None is yes with deteriorating hinges, and otherwise no.
        torsion_factor: On a code's seismic forces and drift, for accidental torsion. None is that of the frame's plan.
            With no plan, it is an edge frame's under a code that always requires torsion, and otherwise 1.
    """

    elastic_modulus: float | None = None
    poisson_ratio: float | None = None
    shear_strain: bool | None = None
    axial_strain: bool = True
    rigid_joints: bool | None = None
    rigid_floors: bool = True
    yield_stress: float | None = None
    hinge_hardening: float = 0.03
    hinge_flexibility: float = 0.0
    live_fraction: float | None = None
    self_weight_factor: float = 1.0
    gravity_acceleration: float = STANDARD_GRAVITY
    base: Base = "fixed"
    base_stiffness: float | None = None
    panel_zones: bool | None = None
    torsion_factor: float | None = None

    def __post_init__(self) -> None:
        given = {key: value for key, value in vars(self).items() if not isinstance(value, bool | str | None)}
        positive = ("elastic_modulus", "yield_stress", "gravity_acceleration", "base_stiffness")
        require_positive(**{key: given.pop(key) for key in positive if key in given})
        require_non_negative(**given)
        if self.torsion_factor is not None and self.torsion_factor < 1:
            raise InputError(f"torsion_factor is {self.torsion_factor:g}. Give 1 or more.")
        if self.base not in get_args(Base):
            raise InputError(f"base is {self.base}. Give fixed or pinned.")
        if self.base == "pinned" and self.base_stiffness:
            raise InputError("base is pinned, but base_stiffness is given. Clear one of them.")


@dataclass(frozen=True)
class Frame:
    """Storeys from the ground up, bay widths in m from the left, and the modelling choices.

    Attributes:
        plan: The building that the storeys' loads came from. `building.planned` sets it with them.
    """

    storeys: tuple[Storey, ...]
    bays: tuple[float, ...]
    options: ModelOptions = ModelOptions()
    plan: Plan | None = None

    def __post_init__(self) -> None:
        for name, count, most in (("storeys", len(self.storeys), MAX_STOREYS), ("bays", len(self.bays), MAX_BAYS)):
            if not 1 <= count <= most:
                raise InputError(f"The frame has {count} {name}. Give 1 to {most}.")
        require_positive(bays=self.bays)
        for storey in self.storeys:
            require_count(len(self.bays) + 1, "column line", columns=storey.columns)
            require_count(len(self.bays), "bay", beams=storey.beams)
        if {"steel", "rectangle"} <= self.kinds:
            raise InputError(
                "The frame mixes steel shapes and concrete rectangles, but it has one elastic modulus. "
                "Use one material, or list transformed sections of your own."
            )

    @cached_property
    def topology(self) -> Topology:
        """The frame's members and joints. Go by these, and not by the numbers of storeys and bays."""
        missing = tuple((tuple(storey.missing_columns), tuple(storey.missing_beams)) for storey in self.storeys)
        return grid(tuple(storey.height for storey in self.storeys), tuple(self.bays), missing)

    def each(self, name: str) -> list[tuple[Any, ...]]:
        """Return `Storey.each` of every storey."""
        return [storey.each(name) for storey in self.storeys]

    def refuse(self, method: str, features: Sequence[Feature] = FEATURES) -> None:
        """Raise InputError if the frame has one of these `features`, which the `method` does not cover."""
        found = {
            "missing_members": not self.topology.present.all() and "setbacks or missing bays. Give every member",
            "base": (self.options.base == "pinned" or self.options.base_stiffness)
            and "pinned or flexible bases. Clear base and base_stiffness",
            "joint_loads": np.any([self.each("joint_dead"), self.each("joint_live")])
            and "point loads on columns. Clear joint_dead and joint_live",
        }
        for feature in features:
            if found[feature]:
                raise InputError(f"{method} does not cover {found[feature]}.")

    @cached_property
    def member_sections(self) -> tuple[Section, ...]:
        """The section of each of the topology's members."""
        return tuple(self.topology.listed([s.columns for s in self.storeys], [s.beams for s in self.storeys]))

    @property
    def sections(self) -> tuple[Section, ...]:
        """Each different section once, from the ground up."""
        return tuple(dict.fromkeys(self.member_sections))

    @property
    def heights(self) -> Floats:
        """Storey heights, m."""
        return np.array([storey.height for storey in self.storeys], dtype=float)

    @property
    def elevations(self) -> Floats:
        """Height of each floor above the base, m."""
        return np.cumsum(self.heights)

    @property
    def elastic_modulus(self) -> float:
        """The modulus in use, Pa."""
        if self.options.elastic_modulus is not None:
            return self.options.elastic_modulus
        if self.kinds != {"steel"}:
            other = next(section for section in self.sections if section.kind != "steel")
            raise InputError(f"Section {other.name} is not a listed steel shape. Set elastic_modulus.")
        return STEEL_MODULUS

    @property
    def yield_stress(self) -> float:
        """The yield stress in use, Pa."""
        return self.options.yield_stress or STEEL_YIELD_STRESS

    @property
    def steel_notes(self) -> tuple[Note, ...]:
        """A warning if the usual yield stress stands for that of shapes that are not rolled in A992."""
        others = (each for each in self.sections if each.kind == "steel" and not each.family.startswith("W"))
        if self.options.yield_stress or (shape := next(others, None)) is None:
            return ()
        text = f"No steel is given for {shape.name}, so {{}} is assumed. Give steel_grade or yield_stress."
        return (Note("assumed_steel", text, Severity.WARNING, ((STEEL_YIELD_STRESS, Measure.STRESS),)),)

    @property
    def modulus_notes(self) -> tuple[Note, ...]:
        """A warning if the modulus given is the other material's, as when ksi is read as MPa."""
        modulus = self.options.elastic_modulus
        if modulus is None or ("rectangle" if modulus > _DIVIDING_MODULUS else "steel") not in self.kinds:
            return ()
        rest = "steel shapes. Clear it" if "steel" in self.kinds else "concrete rectangles. Give that of the concrete"
        text = f"elastic_modulus is {{}}, but the sections are {rest}."
        return (Note("modulus_mismatch", text, Severity.WARNING, ((modulus, Measure.STRESS),)),)

    @property
    def poisson_ratio(self) -> float:
        """The Poisson's ratio in use."""
        given = self.options.poisson_ratio
        return given if given is not None else 0.2 if "rectangle" in self.kinds else 0.3

    @property
    def live_fraction(self) -> float:
        """The share of the live load in use."""
        given = self.options.live_fraction
        if given is None and self.plan:
            return self.plan.rules.present_share(self.plan.use)
        return given if given is not None else 0.3 if "rectangle" in self.kinds else 0.25

    @property
    def has_whole_mass(self) -> bool:
        """Whether each floor's mass is all that the frame braces, and not only that of its own loads."""
        return all(storey.mass or storey.braced_mass for storey in self.storeys)

    def with_options(self, **changes: Any) -> "Frame":
        """Return the frame with these `ModelOptions` changed."""
        return replace(self, options=replace(self.options, **changes))

    def with_storeys(self, storeys: Sequence[Storey]) -> "Frame":
        """Return the frame with these storeys."""
        return replace(self, storeys=tuple(storeys))

    @cached_property
    def kinds(self) -> set[str]:
        """The kinds of section in the frame."""
        return {section.kind for section in self.member_sections}
