"""The frame model as an OpenSeesPy script, with which a checker can confirm our results in another program."""

import textwrap
from collections.abc import Iterable, Iterator
from contextlib import suppress
from importlib.resources import files
from string import Template
from typing import Any

import numpy as np

from hingework.calc.constants import Floats
from hingework.calc.errors import AnalysisError, InputError
from hingework.calc.findings import limits
from hingework.calc.frames.frame import Frame
from hingework.calc.frames.hinges import strength_left
from hingework.calc.frames.history.options import HistoryOptions
from hingework.calc.frames.history.run import shaken
from hingework.calc.frames.history.standing import Standing, stand
from hingework.calc.frames.loads import beam_loads, joint_loads, member_masses, storey_gravity_loads, sum_from_top
from hingework.calc.frames.pushover import pushover
from hingework.calc.frames.spans import shear_areas
from hingework.calc.frames.topology import Member
from hingework.calc.oscillators.hinges import IMK_BILINEAR, IMK_PEAK_ORIENTED, Hinges
from hingework.calc.oscillators.stepping import with_tail
from hingework.calc.records import Record

SCRIPT_LIMITS = limits(
    record_licence="The script holds the record's samples. Mind the record's licence before you pass it on."
)

_PUSH_STEPS = 200
_WIDTH = 120
# A Λ that is never used up.
_NO_DETERIORATION = 1e9
# Each rule's material, and our modes of deterioration in its order.
_MATERIALS = {IMK_BILINEAR: ("IMKBilin", [0, 1, 2]), IMK_PEAK_ORIENTED: ("IMKPeakOriented", [0, 1, 3, 2])}


def opensees_script(
    frame: Frame, record: Record, options: HistoryOptions | None = None, *, roof_drift: float = 0.04
) -> str:
    """Return a script that builds this model and prints its periods, pushover and time history beside ours.

    The script holds the record and only numbers besides, so no name or title can end up as code in it.

    Raises:
        InputError: The frame cannot stand under gravity, or OpenSees has no such hinge.
    """
    options = options or HistoryOptions()
    standing = stand(frame, options)
    rule = options.rule_for(frame)
    if standing.fallen:
        raise InputError(f"{standing.fallen} Strengthen it before exporting it.")
    if rule == "peak_oriented" and standing.properties.per_squash_load.any():
        raise InputError(
            "OpenSees has no peak-oriented spring whose strength follows an axial force. "
            "Set axial_interaction to no, or give column_moment."
        )
    run, pattern = shaken(standing, record, 2), standing.modes.first_mode_forces
    loading: dict[str, Any] = {"gravity_load": options.gravity_load, "p_delta": options.p_delta}
    if rule == "imk":
        loading |= {"hysteresis": rule, "expected_strength": options.expected_strength}
    shears = np.zeros(0)
    # The periods and the time history are still worth having where the frame cannot be pushed that far.
    with suppress(AnalysisError):
        pushed = pushover(frame, pattern=pattern, roof_drift=roof_drift, steps=_PUSH_STEPS, to_collapse=True, **loading)
        shears = pushed.base_shears[: pushed.snap_back_step : _PUSH_STEPS // 10][1:]
    analysis = (
        ("PUSH_FORCES", pattern, "Mass times the first mode"),
        ("PUSH_DRIFT", roof_drift, "Of the roof, at the end of the pushover"),
        ("PUSH_STEPS", _PUSH_STEPS, ""),
        ("SUBSTEPS", standing.substeps(record.time_step), "In each step of the record"),
    )
    results: tuple[tuple[str, Any, str], ...] = (
        ("HINGEWORK_PERIODS", run.periods[:3], ""),
        ("HINGEWORK_BASE_SHEARS", shears, ""),
        ("HINGEWORK_STATUS", run.status, ""),
        ("HINGEWORK_DRIFTS", run.demands.peak_drifts if run.finished else [], ""),
        ("HINGEWORK_ENERGIES", run.demands.storey_energies if run.finished else [], ""),
    )
    ground = (("RECORD_STEP", record.time_step, ""), ("GROUND", with_tail(record, options.tail).acceleration, ""))
    template = (files(__package__) / "data" / "opensees_script.txt").read_text(encoding="utf-8")
    return Template(template).substitute(
        model="\n".join([_constants([*_settings(standing), *analysis]), *_member_tables(standing)]),
        results=_constants(results),
        record=_constants(ground),
    )


def _settings(standing: Standing) -> list[tuple[str, Any, str]]:
    frame, options = standing.frame, standing.options
    above = storey_gravity_loads(frame) if options.p_delta else np.zeros(len(frame.storeys))
    return [
        ("HEIGHTS", frame.heights, ""),
        ("BAYS", np.array(frame.bays, dtype=float), ""),
        ("MASSES", standing.modes.floor_masses, "Horizontal, shared by the floor's joints"),
        ("LEANING_LOADS", above - np.append(above[1:], 0.0), "On each floor; all 0 without P-Delta"),
        ("MODULUS", float(frame.elastic_modulus), ""),
        ("SHEAR_MODULUS", frame.elastic_modulus / (2 * (1 + frame.poisson_ratio)), ""),
        ("AXIAL_STRAIN", frame.options.axial_strain, ""),
        ("RIGID_FLOORS", frame.options.rigid_floors, ""),
        ("BASE", frame.options.base, ""),
        ("BASE_STIFFNESS", float(frame.options.base_stiffness or 0.0), "Of a spring under each column; 0 is none"),
        ("HYSTERESIS", options.rule_for(frame), ""),
        ("HINGE_HARDENING", frame.options.hinge_hardening, "Moment per radian of plastic rotation, over 6EI/L"),
        ("HINGE_FLEXIBILITY", frame.options.hinge_flexibility, "Of the springs, over that of the interior"),
        ("EXPECTED_STRENGTH", options.expected_strength, "Factor on strengths in the time history"),
        ("DAMPING", options.damping, "In mode 1 and in DAMPING_MODE"),
        ("DAMPING_MODE", int(options.damping_mode), "1 is damping in proportion to mass alone"),
        ("COLLAPSE_DRIFT", options.collapse_drift, ""),
    ]


def _member_tables(standing: Standing) -> list[str]:
    frame, model, made, options = standing.frame, standing.model, standing.unloaded, standing.options
    topology, spans, count = frame.topology, model.spans, model.clear.size
    areas = np.array([section.area for section in frame.member_sections])
    cuts = spans.springs[:, 0] - spans.clear / (6 * spans.rigidity) * (1 - 1 / (1 + frame.options.hinge_flexibility))
    shared = [areas, spans.rigidity / frame.elastic_modulus, shear_areas(frame), spans.zones - spans.stubs]
    strengths = made.hinges["strength"][:count] / options.expected_strength
    follows = made.per_squash_load > 0
    left = strength_left(made.axial * made.per_squash_load)
    weights = sum_from_top(member_masses(frame)[0]) * frame.options.gravity_acceleration
    weights, heads, loads = (
        topology.by_member(*values) * options.gravity_load
        for values in ((weights, 0.0), (joint_loads(frame), 0.0), (0.0, beam_loads(frame)))
    )
    squash = areas * frame.yield_stress * follows
    cuts[cuts <= 1e-9 * spans.springs[:, 0]] = 0.0
    columns = np.column_stack([*shared, strengths[..., 0] / left[:, None], squash, left, weights, heads])
    beams = np.column_stack([*shared, strengths[:, 0], spans.stubs, cuts, loads])
    panels = np.hstack([model.panels.stiffness, model.panels.strength, model.panels.hardening[:, 1:]])
    return [
        *_table("Column", topology.has_column, columns[topology.is_column]),
        *_table("Beam", topology.has_beam, beams[~topology.is_column]),
        *_table("Panel", model.panels.present, panels),
        "DETERIORATION = {",
        *(_deterioration(topology.members, made.hinges) if made.estimates else ()),
        "}",
    ]


def _table(kind: str, present: np.ndarray, rows: Floats) -> Iterator[str]:
    yield f"{kind.upper()}S = ["
    for (storey, place), row in zip(np.argwhere(present) + 1, rows, strict=True):
        yield f"    {kind}({storey}, {place}, {_listed(row)}),"
    yield "]"


def _deterioration(members: Iterable[Member], hinges: Hinges) -> Iterator[str]:
    """Yield each deteriorating spring's material, with its arguments after the stiffness."""
    for member, pair in zip(members, hinges, strict=False):
        for end, h in enumerate(pair):
            name, modes = _MATERIALS[h["rule"]]
            moment, cap = h["strength"], h["cap"]
            rotations = [h["cap_rotation"] - h["peak_rotation"], cap / h["falling"], h["ultimate"]]
            sides = np.column_stack([*rotations, moment, cap / moment, h["residual"] / moment])
            lambdas = np.minimum(h["capacity"][modes] / moment[0], _NO_DETERIORATION)
            key = f'("{member.kind.title()}", {member.storey + 1}, {member.place + 1}, {end})'
            yield f'    {key}: ("{name}", {_listed([*sides.ravel(), *lambdas])}),'


def _constants(constants: Iterable[tuple[str, Any, str]]) -> str:
    lines = []
    for name, value, remark in constants:
        comment = f"  # {remark}" * bool(remark)
        if isinstance(value, str):
            lines.append(f'{name} = "{value}"{comment}')
        elif np.ndim(value) == 0:
            lines.append(f"{name} = {value if isinstance(value, int | np.bool_) else _listed([value])}{comment}")
        elif len(line := f"{name} = [{_listed(value)}]{comment}") <= _WIDTH:
            lines.append(line)
        else:
            wrapped = textwrap.wrap(_listed(value), _WIDTH - 4, break_on_hyphens=False)
            lines += [f"{name} = [{comment}", *(f"    {part}" for part in wrapped), "]"]
    return "\n".join(lines)


def _listed(values: Iterable[float]) -> str:
    """Write seven digits of each number, always as a float: OpenSeesPy tells floats from integers."""
    return ", ".join(repr(float(f"{value:.7g}") + 0.0) for value in values)
