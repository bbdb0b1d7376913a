"""A frame made ready for shaking: its strengths, damping and state under gravity. One serves a whole suite."""

import math
from dataclasses import dataclass, replace

import numpy as np

from hingework.calc.constants import Floats
from hingework.calc.errors import AnalysisError, storey_list
from hingework.calc.findings import Note, Severity
from hingework.calc.frames.frame import Frame, Storey
from hingework.calc.frames.hinges import FrameHinges, frame_hinges, strength_left
from hingework.calc.frames.history.options import MOST_SUBSTEPS, HistoryOptions, Rayleigh
from hingework.calc.frames.history.state import Properties
from hingework.calc.frames.loads import beam_loads, floor_loads
from hingework.calc.frames.model import Model, build_model, inverted
from hingework.calc.frames.modes import Modes, natural_modes
from hingework.calc.frames.paths import push
from hingework.calc.frames.state import System, at_rest
from hingework.calc.oscillators.hinges import Hinges, copied

# ASCE 7-16 16.3.5 allows no more inherent damping in a nonlinear time history.
_CODE_DAMPING = 0.025
_MOST_USUAL_DAMPING = 0.05
# M/(b·h²), Pa. A rectangle with 4% of 500 MPa steel in each face stays below it.
_STRONGEST_RECTANGLE = 25e6


@dataclass(frozen=True, eq=False)
class Standing:
    """The frame, as it is modelled, under gravity.

    Attributes:
        fallen: Why it cannot carry that; empty if it can.
        longest_step: The limit on the time step unless `substeps` is given, s.
    """

    frame: Frame
    options: HistoryOptions
    model: Model
    unloaded: FrameHinges
    modes: Modes
    rayleigh: Rayleigh
    properties: Properties
    hinges: Hinges
    system: System
    fallen: str
    notes: tuple[Note, ...]
    longest_step: float

    def substeps(self, time_step: float) -> int:
        """Return the number of steps in each `time_step` (s) of a record."""
        return int(self.options.substeps or min(math.ceil(time_step / self.longest_step - 1e-9), MOST_SUBSTEPS) or 1)

    def for_drift(self) -> "Standing":
        """Return the same frame with the longer steps that suffice where only its drift is wanted."""
        return replace(self, longest_step=self.options.longest_step(self.modes, drift_only=True))


def stand(frame: Frame, options: HistoryOptions) -> Standing:
    """Build the model and load it with gravity."""
    frame, topology = options.modelled(frame), frame.topology
    model = build_model(frame, gravity_load=options.gravity_load, p_delta=options.p_delta)
    made = frame_hinges(
        frame,
        model,
        options.rule_for(frame),
        expected_strength=options.expected_strength,
        gravity_load=options.gravity_load,
        axial_interaction=options.axial_interaction,
    )
    count, used = model.clear.size, made.axial * made.per_squash_load

    # A hinge in the span is not modelled, so its effect is looked for here.
    span_moments = topology.by_member(0.0, beam_loads(frame)) * options.gravity_load * model.clear**2 / 8
    span_use = topology.storey_peaks(span_moments / made.hinges["strength"][:count, 0].sum(axis=1))
    fallen = ""
    try:
        modes = natural_modes(frame, p_delta=options.p_delta)
    except AnalysisError:
        modes, fallen = natural_modes(frame), "The frame buckles sideways under its gravity load alone."
    if (broken := np.flatnonzero(span_use >= 1)).size:
        fallen = f"The beams of {storey_list(broken)} cannot carry their gravity load."
    if (crushed := np.flatnonzero(topology.storey_peaks(used) >= 1)).size:
        fallen = f"Gravity alone squashes a column of {storey_list(crushed)}."
    hinges, system = copied(made.hinges), at_rest(model)
    if not fallen and not push(model, hinges, system, 0.0, 0)[1]:
        fallen = "The frame finds no equilibrium under its gravity load."

    members, moments = model.members, system.forces[:, 1:].copy()
    interior, strain = members.stiffness.copy(), np.zeros_like(system.forces)
    interior[:count, 1:], interior[count:] = inverted(model.spans.flexibility), 0.0
    strain[:, 0] = system.settled[members.equations[:, 3]] - system.settled[members.equations[:, 0]]
    strain[:, 1:] = members.flexibility[:, :2] * moments[:, :1] + members.flexibility[:, 1:] * moments[:, 1:]
    rayleigh = options.rayleigh(modes)
    properties = Properties(
        mass=model.spread(modes.floor_masses),
        mass_damping=rayleigh.mass,
        # The interiors alone are damped, and they hold only this share of the strain energy (Zareian and Medina 2010).
        stiffness_damping=rayleigh.stiffness * (1 + frame.options.hinge_flexibility),
        gravity=model.gravity,
        interior=interior,
        springs=model.springs,
        axial=made.axial,
        per_squash_load=made.per_squash_load,
        per_share=1 / strength_left(used),
        clear=model.clear,
        heights=frame.heights,
        horizontal=model.horizontal,
        floor_shares=topology.floor_shares,
        ends=topology.ends,
        collapse_drift=float(options.collapse_drift),
        period=float(modes.periods[0]),
        start=system.settled.copy(),
        strain=strain,
        moments=moments,
        plastic=hinges["plastic"].copy(),
        offset=system.offset.copy(),
    )
    yielded = topology.storey_peaks(hinges["furthest"][:count])
    notes = (*modes.notes, *made.notes, *_notes(frame, options, span_use, yielded))
    step = options.longest_step(modes)
    return Standing(frame, options, model, made, modes, rayleigh, properties, hinges, system, fallen, notes, step)


def _is_too_strong(storey: Storey) -> bool:
    given = zip(storey.columns + storey.beams, storey.given_column_moments + storey.given_beam_moments, strict=True)
    return any(
        (moment or 0.0) > _STRONGEST_RECTANGLE * section.area * section.needed("depth", "its strength")
        for section, moments in given
        if section.kind == "rectangle"
        for moment in moments
    )


def _is_uncracked(storey: Storey) -> bool:
    return storey.beams[0].kind == "rectangle" and storey.column_stiffness_factor == storey.beam_stiffness_factor == 1


def _notes(frame: Frame, options: HistoryOptions, span_use: Floats, plastic: Floats) -> list[Note]:
    texts = {}
    if not options.p_delta:
        texts["no_p_delta"] = "P-Δ is left out, so drifts may be too small and a collapse may be missed."
    if not options.gravity_load or not floor_loads(frame).any():
        why = "storeys gives no dead or live load" if options.gravity_load else "gravity_load is off"
        texts["no_gravity"] = (
            f"The floors put no gravity moment on the hinges and no axial force on the columns: {why}."
        )
    if any(_is_uncracked(storey) for storey in frame.storeys):
        texts["uncracked"] = (
            "Concrete members have their uncracked stiffness, so drifts are too small. "
            "Give column_stiffness_factor and beam_stiffness_factor."
        )
    given = [all(moments) for storey in frame.storeys for moments in storey.given_column_moments]
    if any(given):
        texts["given_column_moment"] = (
            "A given column_moment is used as it is: it must already allow for the column's axial force."
        )
    if not options.axial_interaction and not all(given):
        kept = "strength under gravity" if options.rule_for(frame) == "imk" else "full plastic moment"
        texts["no_axial_interaction"] = f"axial_interaction is off, so a column keeps its {kept} under any axial force."
    damped = f"damping is {options.damping:g}. The hinges dissipate energy as well, so"
    if (
        options.damping > _CODE_DAMPING
        and options.rule_for(frame) != "peak_oriented"
        and "rectangle" not in frame.kinds
    ):
        texts["high_damping"] = f"{damped} a check to ASCE 7 takes {_CODE_DAMPING:g} at most."
    elif options.damping > _MOST_USUAL_DAMPING:
        texts["high_damping"] = f"{damped} more than {_MOST_USUAL_DAMPING:g} makes the drifts too small."
    if strong := [place for place, storey in enumerate(frame.storeys) if _is_too_strong(storey)]:
        texts["too_strong"] = (
            f"A hinge strength in {storey_list(strong)} is more than any reinforced concrete section of that size "
            "has. Check its unit."
        )
    # With hogging and sagging strengths M⁻ and M⁺, the largest sagging moment leaves the end at wℓ²/2 = M⁺ + M⁻.
    if (loaded := np.flatnonzero(span_use > 1 / 4)).size:
        texts["span_hinges"] = (
            f"The beams of {storey_list(loaded)} carry enough gravity load to hinge within the span as they sway. "
            "The model has hinges at the ends only, so it overstates their strength."
        )
    if (yielded := np.flatnonzero(plastic)).size:
        texts["gravity_yield"] = f"Hinges of {storey_list(yielded)} yield under gravity alone."
    return [Note(key, text, Severity.WARNING) for key, text in texts.items()]
