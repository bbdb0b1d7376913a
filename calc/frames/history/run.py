"""Nonlinear time history of the frame model under one horizontal ground motion."""

import math
from copy import deepcopy
from typing import NamedTuple

import numpy as np

from hingework.calc.constants import Floats
from hingework.calc.errors import InputError, require_positive, storey_list
from hingework.calc.findings import Note, Severity, limits
from hingework.calc.frames.elastic import elastic_response
from hingework.calc.frames.frame import Frame
from hingework.calc.frames.history import state as layout
from hingework.calc.frames.history.options import HistoryOptions
from hingework.calc.frames.history.results import Demands, Histories, Status, TimeHistory
from hingework.calc.frames.history.standing import Standing, stand
from hingework.calc.frames.history.state import Tally, before_shaking
from hingework.calc.oscillators.hinges import Hinges, copied
from hingework.calc.oscillators.stepping import with_tail
from hingework.calc.records import Record

HISTORY_LIMITS = limits(
    history_hinges="Hinges form at member ends only. They lose strength only if hysteresis is imk, which takes beams "
    "as braced at 50 times ry. Whole members do not buckle, and welds, splices and shear do not fail.",
    history_collapse="Collapse is a storey drift past collapse_drift, or a column at its squash load.",
    history_procedure="A time history has gravity_load and p_delta on unless you turn them off. One plane frame under "
    "one component is not the whole of any code's response history procedure.",
)

STATUSES: dict[int, Status] = {
    layout.FINISHED: "finished",
    layout.DRIFTED: "collapse",
    layout.CRUSHED: "collapse",
    layout.STALLED: "no convergence",
}

# Members times steps: about ten minutes' work.
_MOST_WORK = 1e10
# Five hours of record at a millisecond.
_MOST_STEPS = 2e7
# A run that ends with this share of its peak kinetic energy may have its peaks still to come.
_STILL_MOVING = 0.25
# J. Less than this is rounding.
_NO_ENERGY = 1e-9


def time_history(
    frame: Frame, record: Record, options: HistoryOptions | None = None, *, points: int | None = None
) -> TimeHistory:
    """Shake the frame from rest under gravity, with the record taken as linear between its samples.

    Collapse, or a step that finds no equilibrium however finely it is divided, is a result and not an error.

    Args:
        points: The most rows to keep in the histories. None keeps every sample. Peaks always come from every step.
    """
    return shaken(stand(frame, options or HistoryOptions()), record, points)


class Ran(NamedTuple):
    """What the kernel leaves: how the run ended and in which storey, the steps divided, its state and its histories."""

    ending: int
    storey: int
    divided: int
    hinges: Hinges
    tally: Tally
    rows: Floats


def run_kernel(
    standing: Standing, record: Record, *, points: int | None, scale: float = 1.0, dead_from: int | None = None
) -> Ran:
    """Shake a copy of a frame that is ready. From the sample `dead_from`, the run ends if the frame is still."""
    from hingework.calc.frames.history.kernel import shake

    model, options = standing.model, standing.options
    ground = with_tail(record, options.tail).acceleration * scale
    substeps = standing.substeps(record.time_step)
    if (steps := substeps * (ground.size - 1)) > min(_MOST_STEPS, _MOST_WORK / model.clear.size):
        raise InputError(f"The time history would take {steps:,} steps. Shorten the record, or lower substeps.")
    if points is not None:
        require_positive(points=points)
    every = 1 if points is None else math.ceil((ground.size - 1) / max(points - 1, 1))
    hinges, system = copied(standing.hinges), deepcopy(standing.system)
    motion, tally = before_shaking(standing.properties, ground[0])
    rows = np.zeros((math.ceil((ground.size - 1) / every) + 1, len(layout.SERIES) + len(standing.frame.storeys)))
    ending, storey, written, divided = layout.CRUSHED, -1, 1, 0
    if not standing.fallen:
        state = (model.members, hinges, system, standing.properties, motion, tally)
        stepping = (float(record.time_step), substeps, every, ground.size if dead_from is None else dead_from)
        ending, storey, written, divided = shake(*state, ground, *stepping, rows)
    return Ran(ending, storey, divided, hinges, tally, rows[:written])


def shaken(standing: Standing, record: Record, points: int | None) -> TimeHistory:
    """Return the time history of a frame that is ready. It is left as it was, so threads can share it."""
    ending, storey, divided, hinges, tally, rows = run_kernel(standing, record, points=points)
    model = standing.model
    series = rows.T.copy()
    histories = Histories(
        **dict(zip(layout.SERIES, series, strict=False)), floor_displacements=series[len(layout.SERIES) :].T
    )
    reason = _reason(standing, ending, storey, histories.times[-1])
    supplied = max(tally.sums[layout.PEAK_INPUT], (histories.input + histories.gravity).max(), _NO_ENERGY)
    columns, beams = model.topology.split(hinges["strength"][: model.clear.size])
    step = record.time_step / standing.substeps(record.time_step)
    return TimeHistory(
        status=STATUSES[ending],
        reason=reason,
        failed_storey=storey if storey >= 0 else None,
        reached=_demands(standing, hinges, tally),
        histories=histories,
        balance_error=float(np.abs(histories.imbalance).max() / supplied),
        column_strengths=columns[..., 0],
        beam_strengths=beams[:, :, 0],
        periods=standing.modes.periods,
        hinge_parameters=standing.unloaded.estimates,
        rayleigh=standing.rayleigh,
        time_step=step,
        divided_steps=divided,
        notes=(*_notes(standing, histories, reason, step), *_panel_notes(standing, hinges), *standing.notes),
    )


def _reason(standing: Standing, ending: int, storey: int, time: float) -> str:
    if ending == layout.FINISHED:
        return ""
    if ending == layout.STALLED:
        return f"No equilibrium was found after {time:.4g} s, however finely the step was divided."
    if ending == layout.DRIFTED:
        return f"Storey {storey + 1} collapses at {time:.4g} s: its drift passes {standing.options.collapse_drift:g}."
    return standing.fallen or f"A column of storey {storey + 1} reaches its squash load at {time:.4g} s."


def _demands(standing: Standing, hinges: Hinges, tally: Tally) -> Demands:
    model, count = standing.model, standing.model.clear.size

    def split(values: Floats) -> tuple[Floats, Floats]:
        return model.topology.split(values[:count])

    rotations = hinges["furthest"].max(axis=2)
    by_storey = model.topology.storey_peaks(rotations[:count])
    panel_energies, panel_strains = np.zeros((2, *model.panels.present.shape))
    panel_energies[model.panels.present] = tally.hinge_energies[count:].sum(axis=1)
    panel_strains[model.panels.present] = (rotations + tally.moments * model.springs)[count:, 0] / model.panels.leverage
    column_energies, beam_energies = split(tally.hinge_energies)
    residual = _residual_drifts(standing, hinges["plastic"] - standing.properties.plastic)
    return Demands(
        peak_drifts=tally.drifts,
        residual_drifts=residual,
        peak_displacements=tally.displacements,
        storey_shears=tally.shears,
        floor_accelerations=tally.accelerations,
        storey_rotations=by_storey,
        storey_energies=column_energies.sum(axis=(1, 2)) + beam_energies.sum(axis=(1, 2)) + panel_energies.sum(axis=1),
        storey_column_energies=column_energies.sum(axis=(1, 2)),
        storey_beam_energies=beam_energies.sum(axis=(1, 2)),
        storey_panel_energies=panel_energies.sum(axis=1),
        panel_strains=panel_strains,
        column_rotations=split(rotations)[0],
        beam_rotations=split(rotations)[1],
        column_cumulative_rotations=split(tally.travels)[0],
        beam_cumulative_rotations=split(tally.travels)[1],
        column_energies=column_energies,
        beam_energies=beam_energies,
        column_moments=split(tally.moments)[0],
        beam_moments=split(tally.moments)[1],
        column_compressions=split(tally.compressions)[0],
        column_tensions=split(tally.tensions)[0],
        peak_drift=float(tally.drifts.max()),
        residual_drift=float(residual.max()),
        peak_rotation=float(by_storey.max()),
        input_energy_end=float(tally.sums[layout.INPUT]),
        input_energy_peak=float(tally.sums[layout.PEAK_INPUT]),
        hysteretic_energy=float(tally.hinge_energies.sum()),
    )


def _residual_drifts(standing: Standing, plastic: Floats) -> Floats:
    """Return the drifts that these plastic rotations leave in the frame at rest, free of any vibration."""
    model, heights = standing.model, standing.properties.heights
    if not plastic.any():
        return np.zeros_like(heights)
    locked = model.member_forces(np.zeros((1, model.gravity.size)), plastic)[..., 1:]
    movements = elastic_response(model, model.released(locked))[0]
    return np.asarray(np.abs(np.diff(movements[model.horizontal[:, 0]], prepend=0.0)) / heights)


def _notes(standing: Standing, histories: Histories, reason: str, step: float) -> list[Note]:
    if reason:
        return [Note("ended_early", f"{reason} The run stops there, so it gives no peaks.", Severity.WARNING)]
    notes = []
    period = standing.modes.periods[0]
    lately = histories.kinetic[histories.times >= histories.times[-1] - period / 2]
    if standing.options.tail < period and lately.max() > _STILL_MOVING * histories.kinetic.max() + _NO_ENERGY:
        text = "The frame is still moving when the record ends, so its peaks may come later. Set tail."
        notes.append(Note("still_moving", text, Severity.WARNING))
    if step > 2 * (wanted := standing.longest_step):
        text = f"The time step of {step:.3g} s is long for this frame, which needs {wanted:.3g} s."
        notes.append(Note("long_step", text, Severity.WARNING))
    return notes


def _panel_notes(standing: Standing, hinges: Hinges) -> list[Note]:
    # A panel's second spring yields at four times the web's yield strain.
    kinked = hinges["furthest"][standing.model.clear.size :, 1].any(axis=1)
    if not kinked.any():
        return []
    text = (
        f"Panel zones of {storey_list(np.nonzero(standing.model.panels.present)[0][kinked])} pass four times their "
        "yield strain, which spares the beams but can crack the welds. The model does not see that. Give doubler."
    )
    return [Note("weak_panels", text, Severity.WARNING)]
