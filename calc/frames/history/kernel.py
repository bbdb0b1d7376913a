"""Compiled time stepping of the frame, by Newmark's average acceleration method.

Stiffness-proportional damping is a dashpot beside each member's elastic interior, in series with its hinges. So a
hinge carries the damping moment too, and nothing that reaches a joint can pass the hinge's strength.
Work is summed by the trapezoidal rule, for which this method's energy balance holds exactly at equilibrium.
"""

from typing import cast

import numpy as np

from hingework.calc.compiled import compiled, inlined, internal
from hingework.calc.constants import Floats
from hingework.calc.frames.hinges import LEAST_SHARE
from hingework.calc.frames.history import state
from hingework.calc.frames.history.state import FINISHED, Motion, Properties, Tally
from hingework.calc.frames.kernel import SMALLEST_STEP, accept_member, balance, go_back
from hingework.calc.frames.model import Members
from hingework.calc.frames.state import BOOST, System
from hingework.calc.oscillators.hinge_kernel import weaken
from hingework.calc.oscillators.hinges import Hinges

# A literal False would have numba compile a second copy of the function that takes it.
_NO = cast(bool, np.False_)
# The frame is nearly still while its kinetic energy is under this share of its peak.
_STILL = 0.1
# A run that has divided so many steps is only crawling on.
_MOST_DIVIDED = 5000


@internal
def _set_step(members: Members, hinges: Hinges, system: System, given: Properties, step: float) -> None:
    """Fold mass and damping into the stiffness for a step of this length."""
    system.counters[BOOST] = 1 + 2 * given.stiffness_damping / step
    for i in range(given.mass.size):
        system.inertia[i] = given.mass[i] * (4 / step + 2 * given.mass_damping) / step
    go_back(members, hinges, system)


@internal
def _begin(system: System, given: Properties, motion: Motion, step: float, ground: float) -> None:
    """Set the loads of a step that ends at this `ground` acceleration, and guess that the frame keeps its pace."""
    drag, lag = 4 / step + given.mass_damping, 2 * given.stiffness_damping / step
    for i in range(given.mass.size):
        momentum = drag * motion.velocity[i] + motion.acceleration[i]
        system.load[i] = given.gravity[i] + given.mass[i] * (momentum - ground)
        system.movement[i] = system.settled[i] + step * motion.pace[i]
    of_strain, of_rate = lag / (1 + lag), given.stiffness_damping / (1 + lag)
    for m in range(given.clear.size):
        for k in range(3):
            system.offset[m, k] = given.offset[m, k] - of_strain * motion.strain[m, k] - of_rate * motion.rate[m, k]


@inlined
def _twice_energy(given: Properties, m: int, stretch: float, turn_a: float, turn_b: float) -> float:
    k = given.interior
    return float(k[m, 0] * stretch**2 + k[m, 1] * turn_a**2 + 2 * k[m, 2] * turn_a * turn_b + k[m, 3] * turn_b**2)


@internal
def _move_joints(system: System, given: Properties, motion: Motion, tally: Tally, step: float, ground: float) -> None:
    """Accept the joints' trial movements. `ground` is the step's mean ground acceleration."""
    rate, carried, squares = 1 / step, 0.0, 0.0
    for i in range(given.mass.size):
        pace = motion.pace[i] = (system.movement[i] - system.settled[i]) * rate
        system.settled[i] = system.movement[i]
        if given.mass[i]:
            change = 2 * (pace - motion.velocity[i])
            motion.velocity[i] += change
            motion.acceleration[i] = 2 * change * rate - motion.acceleration[i]
            carried += given.mass[i] * pace
            squares += given.mass[i] * pace * pace
    tally.sums[state.INPUT] -= ground * carried * step
    tally.sums[state.DAMPING] += given.mass_damping * squares * step
    tally.sums[state.PEAK_INPUT] = max(tally.sums[state.PEAK_INPUT], tally.sums[state.INPUT])
    tally.sums[state.MOTION] = max(tally.sums[state.MOTION], squares)
    if squares >= _STILL * tally.sums[state.MOTION]:
        tally.sums[state.MOVING] = tally.sums[state.TIME]


@internal
def _move_members(
    members: Members, hinges: Hinges, system: System, given: Properties, motion: Motion, tally: Tally, step: float
) -> None:
    """Accept the members' trial forces and their hinges' flow."""
    rate, squares, relaxed, f = 1 / step, 0.0, 1 / system.counters[BOOST], members.flexibility
    for m in range(given.clear.size):
        moment_a, moment_b = system.forces[m, 1] * relaxed, system.forces[m, 2] * relaxed
        stretch = system.settled[members.equations[m, 3]] - system.settled[members.equations[m, 0]]
        turn_a = f[m, 0] * moment_a + f[m, 1] * moment_b + given.offset[m, 1] - system.offset[m, 1]
        turn_b = f[m, 1] * moment_a + f[m, 2] * moment_b + given.offset[m, 2] - system.offset[m, 2]
        changes = (stretch - motion.strain[m, 0], turn_a - motion.strain[m, 1], turn_b - motion.strain[m, 2])
        squares += _twice_energy(given, m, changes[0], changes[1], changes[2])
        for k in range(3):
            motion.strain[m, k] += changes[k]
            motion.rate[m, k] = 2 * changes[k] * rate - motion.rate[m, k]
    for m in range(len(hinges)):
        for end in range(2):
            hinge, moment = hinges[m, end], system.forces[m, 1 + end]
            plastic = hinge.plastic + hinge.flow + (hinge.spring - given.springs[m, end]) * moment
            tally.hinge_energies[m, end] += (moment + motion.moments[m, end]) / 2 * (plastic - motion.plastic[m, end])
            tally.travels[m, end] += abs(hinge.flow)
            tally.moments[m, end] = max(tally.moments[m, end], abs(moment))
            motion.moments[m, end], motion.plastic[m, end] = moment, plastic
        accept_member(members, hinges, system, m)
    tally.sums[state.DAMPING] += given.stiffness_damping * squares * rate


@internal
def _load_columns(hinges: Hinges, given: Properties, motion: Motion, tally: Tally) -> int:
    """Find each column's axial force by statics, and reduce its hinges for the next step (AISC 360 Eq. H1-1).

    Returns the lowest storey in which a column has reached its squash load, or -1.
    """
    crushed = -1
    for line in range(motion.overturning.size):
        motion.overturning[line] = 0.0
    for storey in range(motion.shears.size):
        motion.shears[storey] = 0.0
    # From the last member back, every beam comes before the columns that carry it.
    for m in range(given.clear.size - 1, -1, -1):
        storey, line, far_line = given.ends[m, 1, 0] - 1, given.ends[m, 0, 1], given.ends[m, 1, 1]
        shear = (motion.moments[m, 0] + motion.moments[m, 1]) / given.clear[m]
        if line != far_line:
            motion.overturning[line] += shear
            motion.overturning[far_line] -= shear
            continue
        motion.shears[storey] += shear
        axial = given.axial[m] + motion.overturning[line]
        tally.compressions[m], tally.tensions[m] = max(tally.compressions[m], axial), max(tally.tensions[m], -axial)
        used = abs(axial) * given.per_squash_load[m]
        if used:
            crushed = storey if used >= 1 else crushed
            share = max(min(1 - used / 2, 9 / 8 * (1 - used)) * given.per_share[m], LEAST_SHARE)
            weaken(hinges[m, 0], share)
            weaken(hinges[m, 1], share)
    for storey in range(motion.shears.size):
        tally.shears[storey] = max(tally.shears[storey], abs(motion.shears[storey]))
    return crushed


@internal
def _watch_floors(system: System, given: Properties, motion: Motion, tally: Tally, ground: float) -> int:
    """Keep the floors' peaks. Returns the storey that is furthest past the drift of collapse, or -1."""
    count, lines = given.horizontal.shape
    below, worst, collapsed = 0.0, given.collapse_drift, -1
    for storey in range(count):
        left, total = given.horizontal[storey, 0], ground
        for line in range(lines):
            total += given.floor_shares[storey, line] * motion.acceleration[given.horizontal[storey, line]]
        displacement = system.settled[left] - given.start[left]
        drift, below = abs(displacement - below) / given.heights[storey], displacement
        tally.displacements[storey] = max(tally.displacements[storey], abs(displacement))
        tally.drifts[storey] = max(tally.drifts[storey], drift)
        tally.accelerations[storey] = max(tally.accelerations[storey], abs(total))
        if drift > worst:
            worst, collapsed = drift, storey
    return collapsed


@internal
def _write_row(members: Members, system: System, given: Properties, motion: Motion, tally: Tally, row: Floats) -> None:
    """Fill one row of the histories, in the order of `state.SERIES`, then each floor's displacement."""
    kinetic = elastic = hysteretic = gravity = 0.0
    for i in range(given.mass.size):
        kinetic += given.mass[i] * motion.velocity[i] ** 2 / 2
    for m in range(len(given.springs)):
        stretch, turn_a = motion.strain[m, 0] - given.strain[m, 0], motion.strain[m, 1] - given.strain[m, 1]
        elastic += _twice_energy(given, m, stretch, turn_a, motion.strain[m, 2] - given.strain[m, 2]) / 2
        foot, head = members.equations[m, 1], members.equations[m, 4]
        sway = system.settled[head] - system.settled[foot] - (given.start[head] - given.start[foot])
        gravity += members.geometric[m] * sway**2 / 2
        for end in range(2):
            elastic += given.springs[m, end] * (motion.moments[m, end] - given.moments[m, end]) ** 2 / 2
            gravity += given.moments[m, end] * (motion.plastic[m, end] - given.plastic[m, end])
            hysteretic += tally.hinge_energies[m, end]
    row[0], row[1], row[2], row[3] = tally.sums[state.TIME], tally.sums[state.INPUT], gravity, kinetic
    row[4], row[5], row[6], row[7] = tally.sums[state.DAMPING], elastic, hysteretic, motion.shears[0]
    for storey in range(given.heights.size):
        left = given.horizontal[storey, 0]
        row[8 + storey] = system.settled[left] - given.start[left]


@internal
def _is_safely_still(given: Properties, tally: Tally) -> bool:
    is_safe = tally.sums[state.TIME] > tally.sums[state.MOVING] + 2 * given.period
    for storey in range(tally.drifts.size):
        is_safe &= tally.drifts[storey] < given.collapse_drift / 2
    return bool(is_safe)


@compiled
def shake(
    members: Members,
    hinges: Hinges,
    system: System,
    given: Properties,
    motion: Motion,
    tally: Tally,
    ground: Floats,
    time_step: float,
    substeps: int,
    every: int,
    dead_from: int,
    rows: Floats,
) -> tuple[int, int, int, int]:
    """Step from rest under gravity through the `ground` accelerations, writing a row for `every` so many samples.

    A step that finds no equilibrium is quartered until it does. The last row is always the last settled state.
    From the sample `dead_from`, a frame that has been still for two periods, far from collapse, has finished.
    Returns how the run ended, in which storey, the number of rows written, and the number of steps divided.
    """
    written, divided, step, ending = 1, 0, 0.0, FINISHED
    storey = _load_columns(hinges, given, motion, tally)
    if storey >= 0:
        ending = state.CRUSHED
    _write_row(members, system, given, motion, tally, rows[0])

    for n in range(ground.size - 1):
        done, stride, rise = 0.0, 1.0, (ground[n + 1] - ground[n]) / substeps
        while done < substeps and ending == FINISHED:
            stride = min(stride, substeps - done)
            if step != stride * time_step / substeps:
                step = stride * time_step / substeps
                _set_step(members, hinges, system, given, step)
            at_end = ground[n] + rise * (done + stride)
            _begin(system, given, motion, step, at_end)
            if not balance(members, hinges, system, 0.0, 0.0, _NO)[0]:
                divided, stride = divided + 1, stride / 4
                ending = state.STALLED if stride < SMALLEST_STEP or divided > _MOST_DIVIDED else FINISHED
                continue
            _move_joints(system, given, motion, tally, step, at_end - rise * stride / 2)
            _move_members(members, hinges, system, given, motion, tally, step)
            done, stride = done + stride, min(2 * stride, 1.0)
            tally.sums[state.TIME] = (n + done / substeps) * time_step
            storey = _watch_floors(system, given, motion, tally, at_end)
            if storey >= 0:
                ending = state.DRIFTED
            crushed = _load_columns(hinges, given, motion, tally)
            if crushed >= 0:
                ending, storey = state.CRUSHED, crushed
        is_over = ending != FINISHED or n + 2 == ground.size or (n >= dead_from and _is_safely_still(given, tally))
        if (n + 1) % every == 0 or is_over:
            _write_row(members, system, given, motion, tally, rows[written])
            written += 1
        if is_over:
            break
    return ending, storey, written, divided
