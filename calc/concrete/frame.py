"""A concrete frame on the shared model, uncracked and cracked, with the loads that reach its joints."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hingework.calc.building import seismic_building
from hingework.calc.codes import Building, CodeSpectrum
from hingework.calc.codes.loads import LoadRules
from hingework.calc.concrete.bars import Materials
from hingework.calc.concrete.ductility import frame_yield_drift
from hingework.calc.concrete.rules import MemberRules, rules_for
from hingework.calc.constants import Floats
from hingework.calc.errors import InputError, require_count, require_non_negative, storey_list
from hingework.calc.findings import Measure, Note, Severity, warning
from hingework.calc.frames import Frame, Modes, Section, natural_modes
from hingework.calc.frames.loads import (
    column_axial_loads,
    floor_loads,
    floor_masses,
    load_notes,
    member_masses,
    sum_from_top,
)

# A typed modulus is above the code's if it is more than this times that.
_STIFFER = 1.05
# Eurocode 2 calls a section with a greater ratio of sides a wall.
_WALL_RATIO = 4
# N/m: a strip of thin slab about 2 m wide.
_LEAST_DEAD_LOAD = 6e3
_LIGHTER, _TOO_STIFF = "is below its default, so the frame is lighter", "is off, so the drift is less"


def sides(section: Section) -> tuple[float, float]:
    """Return a rectangle's width and depth, m."""
    depth = section.needed("depth", "a concrete frame")
    return section.area / depth, depth


@dataclass(frozen=True, kw_only=True)
class ConcreteFrame:
    """A frame of rectangles. Cracking leaves the areas alone, as Merter and Ucar's (2017) periods imply.

    Attributes:
        frame: With gross sections. Any hinge strength in it is taken as provided. With no modulus, the code's serves.
        joint_loads: Dead load from crossing beams and walls (storey × line), besides that in the storeys, N.
        column_factors, beam_factors: One per storey, in place of the code's; None keeps the code's.
        crossing_beams: Beams at least ¾ as wide as the column is deep meet both other faces of every joint.
        rules, load_rules: A study sets those of its code. The second give the accidental torsion without a plan.
    """

    frame: Frame
    materials: Materials
    joint_loads: tuple[tuple[float, ...], ...] | None = None
    column_factors: tuple[float | None, ...] | None = None
    beam_factors: tuple[float | None, ...] | None = None
    crossing_beams: bool = False
    rules: MemberRules = rules_for(None)  # noqa: RUF009 (frozen)
    load_rules: LoadRules = LoadRules()  # noqa: RUF009 (frozen)

    def __post_init__(self) -> None:
        self.frame.refuse("The mechanism of Merter and Ucar", ["missing_members", "base"])
        if other := next((s for s in self.frame.sections if s.kind != "rectangle"), None):
            raise InputError(f"Section {other.name} is not concrete. Give width by depth in mm, such as 300x600.")
        per_storey = {name: getattr(self, name) for name in ("joint_loads", "column_factors", "beam_factors")}
        require_count(len(self.frame.storeys), "storey", **per_storey)
        for loads in self.joint_loads or ():
            require_count(self.frame.topology.has_column.shape[1], "column line", joint_loads=loads)
            require_non_negative(joint_loads=loads)

    def under(self, site: CodeSpectrum | None) -> "ConcreteFrame":
        """Return the frame with the rules of a site's code, or with its own if there is no site."""
        if site is None or (rules_for(site), site.load_rules) == (self.rules, self.load_rules):
            return self
        return replace(self, rules=rules_for(site), load_rules=site.load_rules)

    def further_live_loads(self, share: float) -> Floats:
        """Return what each column carries beyond `axial_loads` when this `share` of the live load is present, N."""
        topology = self.frame.topology
        reactions = np.array([[storey.live] for storey in self.frame.storeys]) * topology.beam_lengths / 2
        whole = sum_from_top(topology.at_joints(reactions, reactions) + np.array(self.frame.each("joint_live")))
        return max(share - self.frame.live_fraction, 0.0) * whole

    @cached_property
    def uncracked(self) -> Frame:
        """The frame with its modulus and masses. If it has no loads at all, its beams carry the masses' weight."""
        modulus = self.frame.options.elastic_modulus or self.rules.modulus(self.materials.concrete_strength)
        if modulus is None:
            raise InputError("elastic_modulus is blank. Give that of the uncracked concrete, or a code that sets it.")
        joints = (np.array(self.frame.each("joint_dead")) + np.array(self.joint_loads or 0.0)).tolist()
        loaded = [replace(storey, joint_dead=row) for storey, row in zip(self.frame.storeys, joints, strict=True)]
        frame = self.frame.with_storeys(loaded).with_options(elastic_modulus=modulus)
        masses, dead = floor_masses(frame), np.array([storey.dead for storey in frame.storeys])
        if self._has_only_masses:
            own = sum(members.sum(axis=1) for members in member_masses(frame))
            dead = np.maximum(masses - own, 0.0) * frame.options.gravity_acceleration / frame.topology.floor_widths
        rows = zip(frame.storeys, masses.tolist(), dead.tolist(), strict=True)
        return frame.with_storeys([replace(storey, mass=mass, dead=load) for storey, mass, load in rows])

    @cached_property
    def building(self) -> Building:
        """The storey heights and floor masses."""
        return seismic_building(self.uncracked, self.load_rules)

    @cached_property
    def axial_loads(self) -> Floats:
        """Each column's tributary gravity load (storey × line), N."""
        return column_axial_loads(self.uncracked)

    @cached_property
    def squash_loads(self) -> Floats:
        """Each column's A·fc, N."""
        areas = np.array([[column.area for column in storey.columns] for storey in self.frame.storeys])
        return np.asarray(areas * self.materials.concrete_strength)

    @cached_property
    def cracking(self) -> tuple[Floats, Floats]:
        """The factors in use on the inertia of each column (storey × line) and of each storey's beams."""
        columns, beam = self.rules.cracking(self.axial_loads / self.squash_loads)
        beams = np.full(len(self.frame.storeys), beam)
        for values, typed in ((columns, self.column_factors), (beams, self.beam_factors)):
            for storey, factor in enumerate(typed or ()):
                if factor is not None:
                    values[storey] = factor
        return columns, beams

    @cached_property
    def cracked(self) -> Frame:
        """The frame with its cracked inertias."""

        def softened(section: Section, factor: float) -> Section:
            shear_area = section.shear_area and section.shear_area * self.rules.shear_cracking
            return replace(section, inertia=section.inertia * factor, shear_area=shear_area)

        return self.uncracked.with_storeys(
            [
                replace(
                    storey,
                    columns=tuple(map(softened, storey.columns, columns.tolist())),
                    beams=tuple(softened(beam, 1.0) for beam in storey.beams),
                    beam_stiffness_factor=float(beams),
                )
                for storey, columns, beams in zip(self.uncracked.storeys, *self.cracking, strict=True)
            ]
        )

    @cached_property
    def uncracked_modes(self) -> Modes:
        """The first of these gives Te."""
        return natural_modes(self.uncracked)

    @cached_property
    def cracked_modes(self) -> Modes:
        """These give the input energy."""
        return natural_modes(self.cracked)

    @property
    def mean_span(self) -> float:
        """Lb, m."""
        return float(np.mean(self.frame.bays))

    @property
    def mean_beam_depth(self) -> float:
        """hb, m."""
        return float(np.mean([sides(beam)[1] for storey in self.frame.storeys for beam in storey.beams]))

    @property
    def estimated_yield_drift(self) -> float:
        """θy from the mean span and beam depth."""
        return frame_yield_drift(
            bar_yield_stress=self.materials.bar_yield_stress, span=self.mean_span, beam_depth=self.mean_beam_depth
        )

    @cached_property
    def notes(self) -> tuple[Note, ...]:
        """What eases the code's rules, and the sizes, masses and loads that suggest a slip."""
        return (*self._eased(), *self._member_notes(), *self._load_notes(), *self.rules.notes)

    def _eased(self) -> Iterator[Note]:
        own = self.rules.cracking(self.axial_loads / self.squash_loads)
        excesses = (self.cracking[0] - own[0]).max(axis=1), self.cracking[1] - own[1]
        for kind, excess in zip(("column", "beam"), excesses, strict=True):
            if (stiffer := np.flatnonzero(excess > 1e-9)).size:
                text = f"{kind}_stiffness_factor of {storey_list(stiffer)} is above the code's, so the drift is less."
                yield Note(f"{kind}_stiffness_factor", text, Severity.EASED)
        modulus = self.rules.modulus(self.materials.concrete_strength)
        if modulus and self.uncracked.elastic_modulus > _STIFFER * modulus:
            text = f"elastic_modulus is above the {{}} of {self.rules.title}, so the drift is less. Clear it."
            yield Note("elastic_modulus", text, Severity.EASED, ((modulus, Measure.STRESS),))
        model, storeys = self.frame.options, self.frame.storeys
        has_less_live = self.frame.live_fraction < self.frame.with_options(live_fraction=None).live_fraction
        for name, eases, effect in (
            ("self_weight_factor", model.self_weight_factor < 1 and not all(s.mass for s in storeys), _LIGHTER),
            ("live_fraction", has_less_live and self.further_live_loads(1.0).any(), _LIGHTER),
            ("shear_strain", model.shear_strain is False, _TOO_STIFF),
            ("axial_strain", not model.axial_strain, _TOO_STIFF),
        ):
            if eases:
                yield Note(name, f"{name} {effect}. Clear it unless meant.", Severity.EASED)
        if self.crossing_beams:
            text = "crossing_beams lets joints count as confined, which a plane frame cannot show."
            yield Note("crossing_beams", text, Severity.EASED)

    def _member_notes(self) -> Iterator[Note]:
        usual = 4700e6 * math.sqrt(self.materials.concrete_strength / 1e6)
        if not 0.7 <= (ratio := self.uncracked.elastic_modulus / usual) <= 1.7:
            text = f"elastic_modulus is {ratio:.3g} times 4700·√fc, in MPa. Give that of the uncracked concrete."
            yield warning("unusual_modulus", text)
        storeys = list(enumerate(self.frame.storeys))
        if walls := [i for i, s in storeys if any(max(sides(c)) > _WALL_RATIO * min(sides(c)) for c in s.columns)]:
            text = f"Columns of {storey_list(walls)} have the shape of walls, which the method omits."
            yield warning("walls", text)
        if flat := [i for i, s in storeys if any(width > depth for width, depth in map(sides, s.beams))]:
            text = f"Beams of {storey_list(flat)} are wider than they are deep. Check that the width comes first."
            yield warning("flat_beams", text)

    def _load_notes(self) -> Iterator[Note]:
        if self._has_only_masses:
            yield Note("no_loads", "No loads are given, so this frame's beams carry the whole weight of its masses.")
            return
        if self.frame.plan:
            return
        yield from (shared := load_notes(self.uncracked))
        if bare := [i for i, s in enumerate(self.frame.storeys) if not s.mass and s.dead < _LEAST_DEAD_LOAD]:
            text = f"The dead load on the beams of {storey_list(bare)} is less than a slab gives, and sets the mass."
            yield warning("light_dead_load", f"{text} Give a force per length, not per area.")
        carried = -np.diff(self.axial_loads.sum(axis=1), append=0.0)
        shares = carried / (np.array(self.building.masses) * self.frame.options.gravity_acceleration)
        # A floor's mass holds half of the columns below it, where its load holds them whole.
        if (light := np.flatnonzero(shares < 0.8)).size:
            text = f"The mass of {storey_list(light)} weighs up to {1 / shares.min():.1f} times the loads. Check that"
            rest = "The rest is taken to stand on other columns; if on these, give joint_dead."
            yield warning("light_loads", f"{text} it is not a weight. {rest}")
        if (heavy := np.flatnonzero(shares > 1.3)).size and not shared:
            text = f"The mass of {storey_list(heavy)} weighs well below the loads given. Check both."
            yield warning("heavy_loads", text)

    @property
    def _has_only_masses(self) -> bool:
        has_masses = all(storey.mass for storey in self.frame.storeys)
        return has_masses and not floor_loads(self.frame).any() and not np.any(self.joint_loads or 0.0)
