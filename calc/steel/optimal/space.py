"""What the optimiser may choose: groups of members that share a section, their candidates, and how frames are built."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Literal, TypeAlias, get_args

import numpy as np

from hingework.calc.constants import STANDARD_GRAVITY, Floats, Integers
from hingework.calc.errors import InputError, require_count, require_positive, storey_list
from hingework.calc.findings import Check, Measure, Place
from hingework.calc.frames import Frame, Section, SectionCatalogue
from hingework.calc.frames.loads import applied_loads
from hingework.calc.frames.topology import MemberKind
from hingework.calc.steel.material import steel_section
from hingework.calc.steel.optimal.cost import FREE, Objective, Rates
from hingework.calc.steel.optimal.fit import Fit, flange_rules, floor_rules, possible, splice_rules, step_rules
from hingework.calc.steel.properties import Properties
from hingework.calc.steel.storey_programme import ColumnLayout, column_groups

BeamLayout: TypeAlias = Literal["uniform", "by_span"]
# The place of each group's section among its candidates.
Choice: TypeAlias = tuple[int, ...]
# For each member, by storey and from the left: the one section that it is locked to, or those that it may take.
Allowed: TypeAlias = tuple[tuple[Section | tuple[Section, ...], ...], ...]

COLUMN_FAMILIES = ("W14",)
# AISC 358-16 prequalifies no connection of a beam deeper than a W36.
BEAM_FAMILIES = tuple(f"W{depth}" for depth in (8, 10, 12, 14, 16, 18, 21, 24, 27, 30, 33, 36))
_EUROPEAN_FAMILIES = {"column": ("HEB", "HEM", "HD"), "beam": ("IPE", "HEA", "HEB")}
_EUROPEAN_STANDARDS = ("eurocode", "tbdy_2018")


@dataclass(frozen=True, kw_only=True)
class SizingRules:
    """How the frame is built. The depth limits are in m, and do not apply to locked members.

    Attributes:
        columns, beams: What each member may be. None leaves that to `allowed_sections`.
        column_families, beam_families: The sections, as from `family_sections`, to take in place of a member's family.
        splice_storeys: The number of storeys, counted from the ground, that one length of column runs through.
        beam_layout: One section for a floor's beams, or one for each length of span.
        objective: `cost` counts the work at its `rates`, and keeps the rules of fit. `mass` does neither.
    """

    columns: Allowed | None = None
    beams: Allowed | None = None
    column_families: tuple[Section, ...] = ()
    beam_families: tuple[Section, ...] = ()
    column_depth_limit: float | None = None
    beam_depth_limit: float | None = None
    splice_storeys: int = 1
    beam_layout: BeamLayout = "uniform"
    objective: Objective = "cost"
    rates: Rates = Rates()  # noqa: RUF009 (frozen)

    def __post_init__(self) -> None:
        require_positive(**{name: value for name, value in vars(self).items() if isinstance(value, int | float)})
        if self.beam_layout not in get_args(BeamLayout):
            raise InputError(f"beam_layout is {self.beam_layout}. Give uniform or by_span.")
        if self.objective not in get_args(Objective):
            raise InputError(f"objective is {self.objective}. Give cost or mass.")

    @property
    def prices(self) -> Rates:
        """The rates that the search counts."""
        return self.rates if self.objective == "cost" else FREE


@dataclass(frozen=True)
class Group:
    """Members that share a section: their zero-based storeys and places, and their length in all, m."""

    kind: MemberKind
    members: tuple[tuple[int, int], ...]
    length: float
    candidates: tuple[Section, ...]
    locked: bool

    @cached_property
    def masses(self) -> Floats:
        """The group's mass with each candidate, kg. It never falls along the candidates."""
        return np.asarray(self.length * _sizes(self, "mass_per_length"))

    @cached_property
    def moduli(self) -> Floats:
        """Each candidate's plastic modulus, m³."""
        return _sizes(self, "plastic_modulus")

    @cached_property
    def properties(self) -> Properties:
        """Of the candidates."""
        return Properties.of(self.candidates)

    @cached_property
    def index(self) -> tuple[list[int], list[int]]:
        """The members' storeys and places, to index an array with."""
        return [storey for storey, _ in self.members], [place for _, place in self.members]

    @property
    def title(self) -> str:
        """The group in words."""
        return f"the {self.kind}s of {storey_list(self.index[0])}"


@dataclass(frozen=True, eq=False)
class DesignSpace:
    """A frame's geometry and loads, and the groups whose sections are to be chosen.

    Attributes:
        spans: The rules of fit that keep the hinges at the beams' ends. They need the connection to be known.
    """

    outline: Frame
    groups: tuple[Group, ...]
    rules: SizingRules
    spans: tuple[Fit, ...] = ()

    @property
    def locked(self) -> bool:
        """Whether the user has fixed every member."""
        return all(group.locked for group in self.groups)

    @cached_property
    def owners(self) -> dict[MemberKind, Integers]:
        """The group of each column (storey × line) and each beam (storey × bay); -1 where there is no member."""
        topology = self.outline.topology
        owners: dict[MemberKind, Integers] = {
            "column": np.full_like(topology.has_column, -1, dtype=np.int64),
            "beam": np.full_like(topology.has_beam, -1, dtype=np.int64),
        }
        for number, group in enumerate(self.groups):
            owners[group.kind][group.index] = number
        return owners

    @cached_property
    def splices(self) -> tuple[Fit, ...]:
        """No column is heavier than the one below it, nor deeper, unless the user has locked both."""
        return tuple(rule for pair in self._stacked() for rule in splice_rules(*self._pair(*pair)))

    @cached_property
    def wanted(self) -> tuple[Fit, ...]:
        """The further rules of fit, where cost is the objective."""
        if self.rules.objective != "cost":
            return ()
        columns, beams = self.owners["column"], self.owners["beam"]
        met = {
            (columns[i, j + end].item(), beams[i, j].item()): 0 for i, j in np.argwhere(beams >= 0) for end in (0, 1)
        }
        flanges = (rule for pair in met if not self._both_locked(*pair) for rule in flange_rules(*self._pair(*pair)))
        floors = dict.fromkeys(pair for bay in beams.T.tolist() for pair in pairwise(bay) if min(pair) >= 0)
        free = (pair for pair in floors if not any(self.groups[number].locked for number in pair))
        return (
            *(rule for pair in self._stacked() for rule in step_rules(*self._pair(*pair))),
            *flanges,
            *self.spans,
            *(rule for pair in free for rule in floor_rules(*self._pair(*pair), may_grow=self._may_grow(*pair))),
        )

    @cached_property
    def fits(self) -> tuple[Fit, ...]:
        """The `splices`, and as many of the `wanted` rules as the user's locks and families leave possible."""
        counts, kept = [len(group.candidates) for group in self.groups], self.splices
        if possible(kept + self.wanted, counts):
            return kept + self.wanted
        for rule in self.wanted:
            kept = (*kept, rule) if possible((*kept, rule), counts) else kept
        return kept

    @property
    def waived(self) -> tuple[Fit, ...]:
        """The `wanted` rules that are left out."""
        return tuple(rule for rule in self.wanted if not any(rule is kept for kept in self.fits))

    @cached_property
    def can_fit(self) -> bool:
        """False if the locks are seen to leave no frame that keeps the `splices`."""
        return possible(self.fits, [len(group.candidates) for group in self.groups]) is not None

    @cached_property
    def usable(self) -> list[Integers]:
        """Each group's candidates that some others fit; all of them, if no frame fits."""
        counts = [len(group.candidates) for group in self.groups]
        return [np.flatnonzero(own) for own in possible(self.fits, counts) or map(np.ones, counts)]

    def buildable(self, choice: Choice) -> bool:
        """Tell whether the choice keeps every rule of fit."""
        return all(rule.holds(choice) for rule in self.fits)

    def fit_checks(self, choice: Choice) -> Iterator[Check]:
        """Yield each rule of fit: of weight in N/m, of size in m, or a ratio."""
        for rule in self.fits:
            size = STANDARD_GRAVITY if rule.check.measure is Measure.LINE_LOAD else 1.0
            need, room = rule.need[choice[rule.second]], rule.room[choice[rule.first]]
            yield rule.check.compared(size * need, size * room, rule.place)

    def _stacked(self) -> Iterator[tuple[int, int]]:
        """Yield each group of columns with one that stands on it, from the ground up."""
        for line in np.unique(self.owners["column"], axis=1).T:
            pairs = pairwise(dict.fromkeys(line[line >= 0].tolist()))
            yield from (pair for pair in pairs if not self._both_locked(*pair))

    def _may_grow(self, lower: int, upper: int) -> bool:
        """Tell whether beams may outweigh those below: over the first floor, which the base helps, or for more load."""
        below, above = (self.groups[number].members[0][0] for number in (lower, upper))
        loads = applied_loads(self.outline)
        return below == 0 or bool(loads[above] > loads[below])

    def _both_locked(self, first: int, second: int) -> bool:
        return self.groups[first].locked and self.groups[second].locked

    def _pair(self, first: int, second: int) -> tuple[Place, int, int, tuple[Section, ...], tuple[Section, ...]]:
        storey, place = min(self.groups[second].members)
        where = Place(storey, line=place) if self.groups[second].kind == "column" else Place(storey, bay=place)
        return where, first, second, self.groups[first].candidates, self.groups[second].candidates

    def with_columns(self, sections: Iterable[Section]) -> "DesignSpace | None":
        """Return the space with these for every free column; None if all are over the limit on depth."""
        limit = (self.rules.column_depth_limit or np.inf) * (1 + 1e-9)
        kept = _ordered(section for section in sections if section.needed("depth", "the limit on depth") <= limit)
        groups = (replace(g, candidates=kept) if g.kind == "column" and not g.locked else g for g in self.groups)
        return replace(self, groups=tuple(groups)) if kept else None

    def mass(self, choice: Choice) -> float:
        """Return the mass of the members on centre lines, kg."""
        return float(sum(group.masses[place] for group, place in zip(self.groups, choice, strict=True)))

    def frame(self, choice: Choice) -> Frame:
        """Return the frame with these sections."""
        chosen = [group.candidates[place] for group, place in zip(self.groups, choice, strict=True)]
        rows = zip(self.outline.storeys, self.owners["column"].tolist(), self.owners["beam"].tolist(), strict=True)
        return self.outline.with_storeys(
            [
                replace(storey, columns=tuple(chosen[g] for g in columns), beams=tuple(chosen[g] for g in beams))
                for storey, columns, beams in rows
            ]
        )


def with_section(choice: Choice, group: int, place: int) -> Choice:
    """Return the choice with one group's section changed."""
    return (*choice[:group], int(place), *choice[group + 1 :])


def family_sections(families: Sequence[str], catalogue: SectionCatalogue | None = None) -> tuple[Section, ...]:
    """Return every section of these families."""
    return tuple(section for name in families for section in (catalogue or SectionCatalogue()).family(name))


def usual_families(kind: MemberKind, standard: str | None = None) -> tuple[str, ...]:
    """Return the families that are usual where a code has this `steel_standard`."""
    if standard in _EUROPEAN_STANDARDS:
        return _EUROPEAN_FAMILIES[kind]
    return COLUMN_FAMILIES if kind == "column" else BEAM_FAMILIES


@lru_cache(maxsize=64)
def allowed_sections(
    kind: MemberKind, named: Section | None, chosen: tuple[Section, ...], catalogue: SectionCatalogue
) -> Section | tuple[Section, ...]:
    """Return what a free member may be: the `chosen` sections, else the family of the one `named`, else the usual.

    A W beam may be of any usual family, and a section that has no family stays as it is.
    """
    if chosen:
        return chosen
    if named is None or (kind == "beam" and named.kind == "steel" and named.family in BEAM_FAMILIES):
        return family_sections(usual_families(kind), catalogue)
    return catalogue.family(named.family) if named.family else named


def design_space(
    frame: Frame, rules: SizingRules, layout: ColumnLayout, catalogue: SectionCatalogue | None = None
) -> DesignSpace:
    """Group the members of a steel frame, whose own sections only name their families.

    A floor's beams share a section, and so do the columns of a `layout` group between two splices, as far as they
    have the same candidates.
    """
    count, bays, free = len(frame.storeys), len(frame.bays), allowed_sections
    catalogue = catalogue or SectionCatalogue()
    columns = rules.columns or [
        [free("column", c, rules.column_families, catalogue) for c in s.columns] for s in frame.storeys
    ]
    beams = rules.beams or [[free("beam", b, rules.beam_families, catalogue) for b in s.beams] for s in frame.storeys]
    require_count(count, "storey", columns=columns, beams=beams)
    shared: dict[tuple[MemberKind, int, int, Section | tuple[Section, ...]], list[tuple[int, int]]] = {}
    for first in range(0, count, rules.splice_storeys):
        for number, lines in enumerate(column_groups(bays, layout)):
            for line in lines.lines:
                storeys = range(first, min(first + rules.splice_storeys, frame.topology.has_column[:, line].sum()))
                for storey, allowed in _one_length(storeys, [columns[i][line] for i in storeys]) if storeys else ():
                    shared.setdefault(("column", first, number, allowed), []).append((storey, line))
    for storey, bay in np.argwhere(frame.topology.has_beam).tolist():
        span = frame.bays.index(frame.bays[bay]) if rules.beam_layout == "by_span" else 0
        shared.setdefault(("beam", storey, span, beams[storey][bay]), []).append((storey, bay))

    groups = []
    for (kind, _, _, allowed), members in shared.items():
        lengths = frame.topology.column_lengths if kind == "column" else frame.topology.beam_lengths
        length = sum(float(lengths[member]) for member in members)
        locked = isinstance(allowed, Section)
        ordered = _ordered((allowed,) if isinstance(allowed, Section) else allowed)
        group = Group(kind, tuple(members), length, ordered, locked)
        groups.append(_usable(group, rules.column_depth_limit if kind == "column" else rules.beam_depth_limit))
    return DesignSpace(frame, tuple(groups), rules)


def _ordered(sections: Iterable[Section]) -> tuple[Section, ...]:
    """Return each section once, as steel, the lightest first."""
    steel = map(steel_section, dict.fromkeys(sections))
    return tuple(sorted(steel, key=lambda section: (section.mass_per_length, -section.inertia, section.name)))


def _one_length(
    storeys: range, allowed: Sequence[Section | tuple[Section, ...]]
) -> Iterator[tuple[int, Section | tuple[Section, ...]]]:
    """Yield what each storey of one length of column may be. A locked storey fixes those beside it too."""
    locks = {storey: entry for storey, entry in zip(storeys, allowed, strict=True) if isinstance(entry, Section)}
    if locks:
        yield from ((storey, locks[min(locks, key=lambda other: abs(other - storey))]) for storey in storeys)
        return
    lists = [entry for entry in allowed if isinstance(entry, tuple)]
    everywhere = set(lists[0]).intersection(*lists[1:])
    if not everywhere:
        raise InputError(
            f"One length of column runs through {storey_list(storeys)}, but no section is allowed in all of it. "
            "Give it one family, or change splice_storeys."
        )
    yield from ((storey, tuple(section for section in lists[0] if section in everywhere)) for storey in storeys)


def _usable(group: Group, depth_limit: float | None) -> Group:
    """Return the group without the candidates that are too deep, having made sure that the rest can be analysed."""
    option, kept = f"{group.kind}_depth_limit", group.candidates
    if depth_limit and not group.locked:
        kept = tuple(section for section in kept if section.needed("depth", option) <= depth_limit * (1 + 1e-9))
    if not kept:
        raise InputError(f"No section allowed for {group.title} is within {option}. Raise it, or allow another family.")
    for section in kept:
        section.needed("plastic_modulus", "its plastic moment")
        if group.kind == "column":
            section.needed("weak_radius", "column buckling")
    return replace(group, candidates=kept)


def _sizes(group: Group, quantity: str) -> Floats:
    return np.array([getattr(section, quantity) for section in group.candidates], dtype=float)
