"""Makes every check of a frame, and the findings that they add up to."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import get_args

import numpy as np

from hingework.calc.assessment.grade import unstated_steel
from hingework.calc.assessment.ratios import Group, Kind, Member, Ratio
from hingework.calc.assessment.sway import sway_ratios
from hingework.calc.assessment.working import UNSHOWN, Working
from hingework.calc.constants import Floats
from hingework.calc.errors import require_count, require_non_negative
from hingework.calc.findings import Check, Measure, Note, Place, Verdict, ranked
from hingework.calc.frames import Frame, Modes, Section
from hingework.calc.frames.topology import Joint
from hingework.calc.steel.actions import Actions
from hingework.calc.steel.built import built_frame
from hingework.calc.steel.check_options import CheckOptions
from hingework.calc.steel.checks.cautions import check_notes, eased_hinges, verdict_scope
from hingework.calc.steel.checks.energy import ENERGY_KINDS, HINGE_KINDS, energy_ratios
from hingework.calc.steel.checks.system import SYSTEM_KINDS, lacking_inputs, system_limits
from hingework.calc.steel.demand import DesignOptions
from hingework.calc.steel.hinge_energy import HingeEnergies
from hingework.calc.steel.material import as_steel
from hingework.calc.steel.rules import rules_for
from hingework.calc.steel.rules.base import Joints

GROUPS: tuple[Group, ...] = get_args(Group)
CODE_GROUPS = tuple(group for group in GROUPS if group != "energy")
AFTER_A_PASS = "Detail the connections, and design the splices and foundations."

_UNSHOWN = dict.fromkeys(get_args(Member), UNSHOWN)
_WIND_DRIFT = Kind(
    "Storey drift under wind",
    "sway",
    "storey",
    Measure.NUMBER,
    ("drift_w", "drift_w_max"),
    "wind_drift_limit",
    "Your limit",
)
_HEAVIER = {
    "column": "heavier columns",
    "beam": "heavier beams",
    "joint": "heavier columns or lighter beams",
    "storey": "heavier members in that storey",
}


def check_kinds(options: CheckOptions) -> dict[str, Kind]:
    """Return the checks of the steel rules, of the system and of the mechanisms, by name."""
    return {**rules_for(options.basis).kinds, "wind_drift": _WIND_DRIFT, **SYSTEM_KINDS, **ENERGY_KINDS}


def code_ratios(actions: Actions, show: Mapping[Member, Working] = _UNSHOWN) -> dict[str, Ratio]:
    """Return every check of a frame but those of its mechanisms."""
    rules, unknown = rules_for(actions.options.basis), np.full((len(actions.frame.storeys), 1), np.nan)
    return {
        **rules.column_ratios(actions.columns, actions, show["column"]),
        **rules.beam_ratios(actions.beams, actions, show["beam"]),
        **rules.joint_ratios(actions.columns, actions.beams, actions, show["joint"]),
        **({} if actions.rules.forces else {"seismic_strength": Ratio(unknown, unknown)}),
        **sway_ratios(actions.sway, show["storey"], actions.rules.redundancy),
        **{limit.check.name: Ratio(limit.demand[:, None], limit.capacity[:, None]) for limit in system_limits(actions)},
    }


@dataclass(frozen=True, eq=False)
class FrameChecks:
    """The `ratios` by name, each an array of storey × line, bay or 1. The findings are made when they are asked for."""

    actions: Actions
    ratios: Mapping[str, Ratio]
    workings: Mapping[Member, Working]
    design: DesignOptions
    by_hinge: bool = False

    @cached_property
    def kinds(self) -> dict[str, Kind]:
        """The declaration of each check that applies, with the seismic code's own clauses."""
        kinds, rules, sway = check_kinds(self.actions.options), self.actions.rules, self.actions.rules.sway
        kinds |= HINGE_KINDS if self.by_hinge else {}
        kinds["drift"] = kinds["drift"]._replace(clause=sway.drift_clause, otherwise=sway.drift_needs)
        kinds["stability"] = kinds["stability"]._replace(clause=sway.stability_clause, edition=sway.stability_edition)
        return {
            name: k._replace(edition=k.edition or rules.edition) for name, k in kinds.items() if name in self.ratios
        }

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """Every check of every member, joint and storey."""
        own = (
            check for name, kind in self.kinds.items() if name not in SYSTEM_KINDS for check in self._each(name, kind)
        )
        system = (check for limit in system_limits(self.actions) for check in limit.checks())
        return *own, *system, *lacking_inputs(self.actions)

    @cached_property
    def joints(self) -> Joints:
        """The joints' forces, and the doubler plates that they need."""
        actions = self.actions
        return rules_for(actions.options.basis).joints(actions.columns, actions.beams, actions)

    @cached_property
    def continuity_plates(self) -> Floats:
        """The thickness that each joint needs, m: 0 for none, and NaN if it is not known."""
        return rules_for(self.actions.options.basis).continuity_plates(self.actions)

    @cached_property
    def built_frame(self) -> Frame:
        """The frame with its cuts and doublers, for pushover and time history."""
        return built_frame(self.actions)

    @property
    def scope(self) -> str:
        """What any verdict on these checks rests on."""
        return verdict_scope(self.actions, self.joints.doubler, self.continuity_plates)

    @cached_property
    def notes(self) -> tuple[Note, ...]:
        """The cautions that apply to this frame and these options."""
        return ranked(
            (*check_notes(self.actions, self.joints.doubler, self.continuity_plates), *eased_hinges(self.design))
        )

    @cached_property
    def verdict(self) -> Verdict:
        """On every check."""
        return Verdict(self.checks, self.notes, scope=self.scope)

    @cached_property
    def code_verdict(self) -> Verdict:
        """On all but the mechanisms."""
        return self.verdict.only(*CODE_GROUPS, scope=self.scope)

    @property
    def energy_verdict(self) -> Verdict:
        """On the mechanisms."""
        own = self.verdict.only("energy")
        return replace(own, checks=own.checks + unstated_steel(self.actions.frame, self.actions.options.basis.site))

    def _each(self, name: str, kind: Kind) -> Iterator[Check]:
        """Yield the check at each place. A section that lacks a property is given the most that it could have."""
        remedy = f"Use {kind.use or _HEAVIER[kind.member]}."
        declared = Check(name, kind.title, kind.edition, kind.clause, kind.measure, kind.group, remedy=remedy)
        declared = replace(declared, detailing=kind.detailing)
        found, names = self.ratios[name], self.actions.combinations.names
        workings = self.workings[kind.member].terms((*kind.compares, *kind.sizes), found.demand.shape, found.case)
        topology = self.actions.frame.topology
        present = {"column": topology.has_column, "beam": topology.has_beam, "joint": topology.beam_counts > 0}
        for (storey, place), ratio in np.ndenumerate(found.ratio):
            if kind.member in present and not present[kind.member][storey, place]:
                continue
            sections = _sections(self.actions.frame, kind.member, storey, place)
            lacking, working = _lacking(kind, sections), workings.get((storey, place), ())
            known = ratio > 1 or not (lacking or math.isnan(ratio))
            line, bay = (place if kind.member in members else None for members in (("column", "joint"), ("beam",)))
            yield declared.made(
                found.demand.item(storey, place),
                found.capacity.item(storey, place) if known or not lacking else None,
                place=Place(storey, line, bay),
                section="" if kind.member == "storey" else sections[0].name,
                combination=names[found.case[storey, place] % len(names)] if known and found.case is not None else "",
                missing=lacking or (kind.otherwise if math.isnan(ratio) else ""),
                working=working if known else (),
            )


def check_frame(
    frame: Frame,
    options: CheckOptions | None = None,
    storey_energies: Sequence[float] | Floats | HingeEnergies | None = None,
    *,
    design: DesignOptions | None = None,
    modes: Modes | None = None,
) -> FrameChecks:
    """Analyse a steel frame and check it.

    Args:
        storey_energies: The hysteretic energy of each storey, J, for the paper's mechanisms; or of its hinges, for
            our checks. Without it, energy is not checked.
        design: Its θp, c and φc set what the mechanisms dissipate.
        modes: The frame's modes, to save finding them again.
    """
    options, design, count = options or CheckOptions(), design or DesignOptions(), len(frame.storeys)
    energies: Floats | HingeEnergies = np.full(count, np.nan)
    if isinstance(storey_energies, HingeEnergies):
        energies = storey_energies
    elif storey_energies is not None:
        require_count(count, "storey", storey_energies=storey_energies)
        require_non_negative(storey_energies=storey_energies)
        energies = np.asarray(storey_energies, dtype=float)
    actions = rules_for(options.basis).actions(as_steel(frame), options, modes)
    show = {member: Working() for member in _UNSHOWN}
    energy = energy_ratios(actions.columns, actions.beams, actions, energies, design, show["storey"])
    return FrameChecks(actions, code_ratios(actions, show) | energy, show, design, isinstance(energies, HingeEnergies))


def _sections(frame: Frame, member: Member, storey: int, place: int) -> tuple[Section, ...]:
    """Return the sections that a check rests on, its own first."""
    here = frame.storeys[storey]
    if member == "joint":
        return tuple(frame.member_sections[n] for n in frame.topology.joints[Joint(storey + 1, place)])
    return {"column": here.columns[place:][:1], "beam": here.beams[place:][:1]}.get(member, here.columns + here.beams)


def _lacking(kind: Kind, sections: Sequence[Section]) -> str:
    for section in sections:
        if lacking := [name for name in kind.needs if getattr(section, name) is None]:
            return f"{', '.join(lacking)} of {section.name}"
    return ""
