"""The strength and the rule of every hinge and panel zone in a frame's model."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from hingework.calc.constants import Floats
from hingework.calc.errors import InputError, storey_list
from hingework.calc.findings import Note, warning
from hingework.calc.frames import deterioration as regression
from hingework.calc.frames.details import Deterioration
from hingework.calc.frames.deterioration import Estimate, has_plates
from hingework.calc.frames.frame import Frame
from hingework.calc.frames.loads import column_axial_loads
from hingework.calc.frames.model import Model, inverted
from hingework.calc.frames.sections import Section
from hingework.calc.frames.spans import beam_ends
from hingework.calc.oscillators.hinges import PEAK_ORIENTED, Backbone, Hinges, make_deteriorating, new_hinges
from hingework.calc.oscillators.models import HingeRule

# The springs of deteriorating hinges are ten times as stiff as the member (Ibarra and Krawinkler 2005).
_SPRING_FLEXIBILITY = 0.1
# A falling branch is at most this share of the steepest for which a member's two hinges have one answer.
_STEEPEST_FALL = 0.9
# What the spring keeps of θp at least, when the member's own hardening is taken out of it.
_LEAST_CAPPING = 0.1
# A column's modes of post-capping strength and of unloading stiffness have this share of its Λ (Lignos et al. 2019).
_COLUMN_MODES = 0.9
# The strength that is left to a column that gravity squashes, so that its hinge's constants stay finite.
LEAST_SHARE = 1e-6


@dataclass(frozen=True, eq=False)
class FrameHinges:
    """A model's hinges before any load.

    Attributes:
        hinges: Row × end, as in `Members`.
        axial: Each member's compression under gravity if the beams were simply supported, N; 0 for a beam.
        per_squash_load: 1 / (Fy·A) of each column whose hinges follow its axial force, and otherwise 0.
        estimates: Each member's parameters, if the hinges deteriorate.
    """

    hinges: Hinges
    axial: Floats
    per_squash_load: Floats
    estimates: tuple[Estimate, ...] = ()
    notes: tuple[Note, ...] = ()


def modelled_for(frame: Frame, rule: HingeRule) -> Frame:
    """Return the frame with what this rule adds unless told otherwise: panel zones, and springs in the hinges."""
    options = frame.options
    if rule != "imk":
        return frame
    panels = options.panel_zones
    if panels is None:
        panels = not options.rigid_joints and all(map(has_plates, frame.sections))
    return frame.with_options(panel_zones=panels, hinge_flexibility=options.hinge_flexibility or _SPRING_FLEXIBILITY)


def strength_left(axial_ratios: Floats) -> Floats:
    """Return the share of Fy·Z that is left at these shares of the squash load (AISC 360 Eq. H1-1)."""
    return np.asarray(np.minimum(1 - axial_ratios / 2, 9 / 8 * (1 - axial_ratios)).clip(LEAST_SHARE))


def frame_hinges(
    frame: Frame,
    model: Model,
    rule: HingeRule = "bilinear",
    *,
    expected_strength: float = 1.0,
    gravity_load: bool = False,
    axial_interaction: bool = False,
) -> FrameHinges:
    """Return the hinges of a frame that is `modelled_for` the `rule`, with their strength under gravity."""
    topology, count, panels = frame.topology, model.clear.size, model.panels
    stress = frame.yield_stress * expected_strength
    strength, implied = _strengths(frame)
    axial, per_squash_load = np.zeros(count), np.zeros(count)
    if axial_interaction or rule == "imk":
        areas = np.array([section.area for section in frame.member_sections])
        axial = topology.by_member(column_axial_loads(frame) * gravity_load, 0.0)
        per_squash_load = (topology.is_column & implied.any(axis=(1, 2))) / (stress * areas)
    strength *= expected_strength * strength_left(axial * per_squash_load)[:, None, None]
    hinges = new_hinges(model.springs)
    of_members, of_panels = hinges[:count], hinges[count:]
    of_panels["strength"], of_panels["hardening"] = panels.strength[..., None] * expected_strength, panels.hardening
    plain = FrameHinges(hinges, axial, per_squash_load * axial_interaction, notes=frame.steel_notes)
    if rule != "imk":
        of_members["strength"], of_members["rule"] = strength, PEAK_ORIENTED * (rule == "peak_oriented")
        of_members["hardening"] = (frame.options.hinge_hardening * 6 * model.spans.rigidity / model.clear)[:, None]
        return plain

    overstrength = np.where(topology.is_column, regression.COLUMN_OVERSTRENGTH, regression.BEAM_OVERSTRENGTH)
    is_shape = np.array([has_plates(section) for section in frame.member_sections])
    of_members["strength"] = strength * np.where(implied & is_shape[:, None, None], overstrength[:, None, None], 1.0)
    estimates = tuple(_estimates(frame, model, axial, stress))
    too_steep = _deteriorate(frame, model, of_members, estimates)
    return replace(plain, estimates=estimates, notes=(*plain.notes, *_notes(frame, estimates, too_steep)))


def _strengths(frame: Frame) -> tuple[Floats, np.ndarray]:
    """Return each hinge's nominal strength (member × end × side), N·m, and whether its section implies it."""
    topology, storeys = frame.topology, frame.storeys
    moduli = np.array([section.plastic_modulus or np.nan for section in frame.member_sections])
    if any(storey.beam_ends for storey in storeys):
        ends = zip(beam_ends(frame), frame.member_sections, strict=True)
        moduli -= [end.lost_modulus(section) if end else 0.0 for end, section in ends]
    pairs = topology.listed([s.given_column_moments for s in storeys], [s.given_beam_moments for s in storeys])
    given = np.array([moment or np.nan for pair in pairs for moment in pair]).reshape(-1, 2)
    # A column has a strength for each end. An anticlockwise moment hogs a beam's left end and sags its right end.
    given = np.where(topology.is_column[:, None, None], given[:, [[0, 0], [1, 1]]], given[:, [[0, 1], [1, 0]]])
    strength = np.where(np.isnan(given), frame.yield_stress * moduli[:, None, None], given)
    for number in np.flatnonzero(np.isnan(strength).any(axis=(1, 2))):
        name, kind = frame.member_sections[number].name, topology.members[number].kind
        raise InputError(f"Section {name} implies no hinge strength. Give {kind}_moment in storeys.")
    return strength, np.isnan(given)


def _estimates(frame: Frame, model: Model, axial: Floats, stress: float) -> Iterator[Estimate]:
    own = frame.topology.listed(frame.each("column_deterioration"), frame.each("beam_deterioration"))
    # A column that runs past a floor with no beam is that much more slender.
    lengths = model.clear + frame.topology.by_member(frame.topology.unbraced_heights - frame.heights[:, None], 0.0)
    for number, (section, end) in enumerate(zip(frame.member_sections, beam_ends(frame), strict=True)):
        is_column, length = bool(frame.topology.is_column[number]), float(lengths[number])
        yield _estimate(section, is_column, length, float(axial[number]), stress, bool(end and end.c), own[number])


@lru_cache(maxsize=1024)
def _estimate(
    section: Section,
    is_column: bool,
    length: float,
    axial: float,
    stress: float,
    reduced: bool,
    own: Deterioration | None,
) -> Estimate:
    if section.kind == "rectangle":
        found = regression.assumed_concrete(axial / (section.area * regression.ASSUMED_CONCRETE_STRENGTH))
    elif not has_plates(section):
        found = regression.assumed_steel(axial / (section.area * stress))
    elif is_column:
        found = regression.steel_column(section, length=length, axial_ratio=axial / (section.area * stress))
    else:
        found = regression.steel_beam(section, length=length, yield_stress=stress, reduced=reduced)
    if own is None or not own.given:
        return found
    if len(own.given) == len(found.parameters.given):
        return Estimate(own, "given")
    return replace(found, parameters=own.over(found.parameters), source=f"given in part; {found.source}")


def _deteriorate(frame: Frame, model: Model, hinges: Hinges, estimates: tuple[Estimate, ...]) -> np.ndarray:
    """Turn each member's parameters into those of its springs. Return whether its falling branch had to be eased."""
    table = np.array([list(estimate.parameters.given.values()) for estimate in estimates])
    capping, post_capping, ultimate, cyclic, capping_ratio, residual_ratio = table.T[..., None, None]
    strength = hinges["strength"]
    cap = strength * capping_ratio
    interior = (6 * model.spans.rigidity * (1 + frame.options.hinge_flexibility) / model.clear)[:, None, None]
    post_capping = post_capping + cap / interior

    k = inverted(model.spans.flexibility)
    steepest = _STEEPEST_FALL * k[:, ::2] * (1 - np.abs(k[:, 1:2]) / np.sqrt(k[:, :1] * k[:, 2:]))
    lengthened = np.maximum(cap / steepest[..., None] - post_capping, 0.0)
    if frame.options.base == "pinned":
        lengthened[frame.topology.is_column & (frame.topology.storeys == 0), 0] = 0.0
    # A branch that is eased starts to fall sooner, so that it does not end later.
    shortened = capping - (cap - strength) / interior - lengthened
    capping = np.maximum(
        shortened, np.maximum(_LEAST_CAPPING * capping, 2 * (cap - strength) * model.springs[: len(k), :, None])
    )

    is_concrete = np.array([[section.kind == "rectangle"] for section in frame.member_sections])
    share = np.where(frame.topology.is_column, _COLUMN_MODES, 1.0)[:, None]
    modes = np.where(is_concrete, [1.0, 1.0, np.inf, np.inf], share ** [0, 1, 1, 0] * [1.0, 1.0, 1.0, np.inf])
    capacities = cyclic * strength.mean(axis=2, keepdims=True) * modes[:, None]
    backbone = Backbone(capping, post_capping + lengthened, ultimate, capping_ratio, residual_ratio)
    make_deteriorating(hinges, backbone, capacities, peak_oriented=is_concrete)
    return np.asarray(lengthened.any(axis=(1, 2)))


def _notes(frame: Frame, estimates: tuple[Estimate, ...], too_steep: np.ndarray) -> Iterator[Note]:
    def names(chosen: list[bool]) -> str:
        found = list(dict.fromkeys(s.name for s, is_in in zip(frame.member_sections, chosen, strict=True) if is_in))
        return ", ".join(found[:3]) + f" and {len(found) - 3} more" * (len(found) > 3)

    if assumed := names([estimate.assumed for estimate in estimates]):
        text = f"No regression for deterioration fits what is known of {assumed}, so cautious parameters are assumed."
        yield warning("assumed_hinges", f"{text} The table hinge_parameters shows them.")
    if outside := names([bool(estimate.outside) for estimate in estimates]):
        terms = ", ".join(dict.fromkeys(term for estimate in estimates for term in estimate.outside))
        text = f"The hinges of {outside} lie outside the tests behind their regression ({terms})."
        yield Note(
            "outside_regression", f"{text} They take the lesser of its value there and at the edge of its range."
        )
    if too_steep.any():
        text = (
            f"Hinges of {storey_list(frame.topology.storeys[too_steep])} lose strength almost at once past their peak."
        )
        yield warning("brittle_hinges", f"{text} The model lets them fall less steeply, and start sooner.")
