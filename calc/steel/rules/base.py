"""What a set of steel rules gives to the checks and to the optimiser."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import ClassVar, NamedTuple

import numpy as np

from hingework.calc.assessment.combinations import Combinations
from hingework.calc.assessment.ratios import Kind, Ratio
from hingework.calc.assessment.working import UNSHOWN, Working
from hingework.calc.building import seismic_building
from hingework.calc.codes import CodeSpectrum, SeismicRules
from hingework.calc.constants import Floats
from hingework.calc.errors import InputError
from hingework.calc.findings import Note
from hingework.calc.frames import Frame, Modes, Section, natural_modes
from hingework.calc.steel.actions import Actions, frame_actions
from hingework.calc.steel.check_options import CheckOptions
from hingework.calc.steel.connections import CUT_LIMITS, Connection, ReducedBeam
from hingework.calc.steel.material import Steel
from hingework.calc.steel.properties import Properties


class Joints(NamedTuple):
    """By storey × line, each for the worse direction of sway.

    Attributes:
        column_moment, beam_moment: What the columns resist, and what the beams ask of them, N·m.
        exempt: Whether the rules waive their comparison.
        shear: The panel zone's demand, N.
        web_strength, doubled_strength: Its strength with no doubler and with the thickest, N.
        least_thickness: Of web and plug-welded doublers together, m.
        doubler: What strength and thickness need added to the web, m.
    """

    column_moment: Floats
    beam_moment: Floats
    exempt: Floats
    shear: Floats
    web_strength: Floats
    doubled_strength: Floats
    least_thickness: Floats
    doubler: Floats


class RuleSet(ABC):
    """One steel code. Its sections may be the frame's own, or carry leading axes of other sections to try.

    Attributes:
        title: The standards that it follows.
        standards: The `steel_standard`s of the seismic codes that it is written for.
        kinds: Its list of checks, in the order of the tables.
        shape_checks: Those of them that no force enters.
    """

    title: ClassVar[str]
    standards: ClassVar[tuple[str, ...]]
    kinds: ClassVar[Mapping[str, Kind]]
    shape_checks: ClassVar[tuple[str, ...]]

    @classmethod
    def is_written_for(cls, site: CodeSpectrum) -> bool:
        """Tell whether these are a seismic code's own rules, and no stand-in."""
        return site.steel_standard in cls.standards

    def actions(self, frame: Frame, options: CheckOptions, modes: Modes | None = None) -> Actions:
        """Analyse a frame under these rules' combinations, and design its connections."""
        if any(storey.beam_ends for storey in frame.storeys):
            raise InputError("The steel checks take the beams' ends from connection. Clear beam_ends of every storey.")
        modes = modes or natural_modes(frame)
        building = seismic_building(frame, options.basis.load_rules, modes)
        seismic = options.basis.rules(building, float(modes.periods[0]), "steel_frame")
        steel = self.steel(options, frame.sections, f_y=frame.yield_stress, e=frame.elastic_modulus)
        combinations = self.combinations(frame, options, seismic)
        loaded, tilt = (frame, options, modes, seismic, steel, combinations), self.sway_imperfection(frame)
        actions = frame_actions(*loaded, options.connection, tilt)
        deeper = self._cut_for_joints(actions)
        return frame_actions(*loaded, deeper, tilt) if deeper else actions

    def _cut_for_joints(self, actions: Actions) -> Connection | None:
        """Return the connection with cuts just deep enough for the joints, or None if no deeper cut would help them.

        The joints' demands are straight lines in the depth of a floor's cuts.
        """
        connection, columns, beams = actions.connection, actions.columns, actions.beams
        if not isinstance(connection, ReducedBeam):
            return None
        present = np.array([check.ratio for check in self.joint_ratios(columns, beams, actions).values()])
        if not (present > 1).any():
            return None
        own = np.fmax(actions.beam_hinges.cut.c / beams.flange_width, 0.0).max(axis=-1)
        most = np.full_like(own, CUT_LIMITS["rbs_c"][1])
        deepest = connection.deepened(most)
        hinges = deepest.hinges(beams, columns, actions.steel, actions.frame.topology, actions.beam_forces.seismic_load)
        relieved = self.joint_ratios(columns, beams, replace(actions, connection=deepest, beam_hinges=hinges))
        gains = present - [check.ratio for check in relieved.values()]
        helped = (present > 1) & (gains > 0)
        steps = np.divide(present - 1, gains, out=np.zeros_like(gains), where=helped).max(axis=(0, 2))
        shares = np.where(steps > 0, own + np.minimum(steps, 1.0) * (most - own), 0.0)
        return connection.deepened(shares) if helped.any() else None

    def steel(self, options: CheckOptions, sections: Iterable[Section], *, f_y: float, e: float) -> Steel:
        """Return the strengths of these sections' steel, which has this yield stress and modulus, Pa."""
        return Steel(f_y, (options.expected_yield_ratio or self.usual_yield_ratio(f_y, sections)) * f_y, e)

    def sway_imperfection(self, frame: Frame) -> float:
        """Return the frame's initial tilt in every combination, where the rules have one of their own."""
        return 0.0

    @abstractmethod
    def usual_yield_ratio(self, f_y: float, sections: Iterable[Section]) -> float:
        """Return the expected over the specified yield stress of these sections' steel, where none is given."""

    @abstractmethod
    def notes(self, actions: Actions) -> Iterator[Note]:
        """Yield the notes that belong to these rules."""

    @abstractmethod
    def combinations(self, frame: Frame, options: CheckOptions, seismic: SeismicRules) -> Combinations:
        """Return the load combinations for strength."""

    @abstractmethod
    def column_ratios(self, columns: Properties, actions: Actions, show: Working = UNSHOWN) -> dict[str, Ratio]:
        """Return each check of the columns, for strength and for ductility."""

    @abstractmethod
    def beam_ratios(self, beams: Properties, actions: Actions, show: Working = UNSHOWN) -> dict[str, Ratio]:
        """Return each check of the beams, and those of their connection."""

    @abstractmethod
    def joints(self, columns: Properties, beams: Properties, actions: Actions) -> Joints:
        """Return the demands and strengths at every joint."""

    @abstractmethod
    def joint_ratios(
        self, columns: Properties, beams: Properties, actions: Actions, show: Working = UNSHOWN
    ) -> dict[str, Ratio]:
        """Return each check of the joints."""

    @abstractmethod
    def continuity_plates(self, actions: Actions) -> Floats:
        """Return the thickness of the plates that each joint needs, m: 0 for none, and NaN if it is not known."""
