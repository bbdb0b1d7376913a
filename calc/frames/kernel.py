"""The compiled frame solver: member forces, equilibrium iteration and the static path."""

from hingework.calc.compiled import compiled, inlined, internal
from hingework.calc.constants import Floats
from hingework.calc.frames.band_kernel import dot, solve
from hingework.calc.frames.model import Members
from hingework.calc.frames.state import LARGEST_FLOW, UPDATES_LEFT, System
from hingework.calc.frames.stiffness_kernel import factor_afresh, refactor, restiffen
from hingework.calc.oscillators.hinge_kernel import accept, holds, return_map, settle
from hingework.calc.oscillators.hinges import BILINEAR, IMK_BILINEAR, Hinges

# The mean out-of-balance force allowed, relative to the largest member force; and what rounding may add to it.
_TOLERANCE = 1e-9
_ROUNDING = 1e-15
_ITERATIONS = 60
_PLAIN_ITERATIONS = 3
# After these, the tangent takes a softening hinge as hardening, at this share of its fall.
_SOFTENING_ITERATIONS = 6
_STAND_IN_SLOPE = 0.1
# rad. No iteration adds more to the flow of deteriorating hinges. One that leapt past their caps could find a false
# equilibrium, in which they have failed and carry nothing.
_LONGEST_STRIDE = 0.005
SMALLEST_STEP = 2.0**-14


@internal
def copy(source: Floats, target: Floats) -> None:
    """Copy what two vectors share. Slice assignment does the same, but takes seconds longer to compile."""
    for i in range(min(source.size, target.size)):
        target[i] = source[i]


@internal
def _resist(members: Members, hinges: Hinges, system: System, multiple: float) -> bool:
    """Fill in the trial state and the residual at the present movement; return whether the joints are in balance."""
    u, residual, at, k, offset = system.movement, system.residual, members.equations, system.stiffness, system.offset
    for i in range(residual.size):
        residual[i] = system.load[i] + multiple * system.pattern[i] - system.inertia[i] * (u[i] - system.settled[i])
    largest = system.counters[LARGEST_FLOW] = 0.0
    for m in range(len(hinges)):
        a, b = hinges[m, 0], hinges[m, 1]
        along_a, across_a, round_a, along_b, across_b, round_b = (
            at[m, 0],
            at[m, 1],
            at[m, 2],
            at[m, 3],
            at[m, 4],
            at[m, 5],
        )
        of_sway, of_a, of_b = members.chord[m, 0], members.chord[m, 1], members.chord[m, 2]
        sway = u[across_b] - u[across_a]
        chord = of_sway * sway + of_a * u[round_a] + of_b * u[round_b]
        turn_a, turn_b = u[round_a] - chord + offset[m, 1] - a.plastic, u[round_b] - chord + offset[m, 2] - b.plastic
        moment_a, moment_b = k[m, 1] * turn_a + k[m, 2] * turn_b, k[m, 2] * turn_a + k[m, 3] * turn_b
        if holds(a, moment_a) & holds(b, moment_b):
            a.flow = b.flow = a.give = b.give = 0.0
        else:
            return_map(a, b, moment_a, moment_b, k[m, 1], k[m, 2], k[m, 3])
            if a.rule >= IMK_BILINEAR:
                system.counters[LARGEST_FLOW] = max(system.counters[LARGEST_FLOW], abs(a.flow), abs(b.flow))
            turn_a, turn_b = turn_a - a.flow, turn_b - b.flow
            moment_a, moment_b = k[m, 1] * turn_a + k[m, 2] * turn_b, k[m, 2] * turn_a + k[m, 3] * turn_b
        axial, both = k[m, 0] * (u[along_b] - u[along_a] + offset[m, 0]), moment_a + moment_b
        shear = of_sway * both + members.geometric[m] * sway
        system.forces[m, 0], system.forces[m, 1], system.forces[m, 2] = axial, moment_a, moment_b
        largest = max(largest, abs(axial) + abs(moment_a) + abs(moment_b))
        if axial:
            residual[along_a] += axial
            residual[along_b] -= axial
        residual[across_a] -= shear
        residual[across_b] += shear
        residual[round_a] -= moment_a - of_a * both
        residual[round_b] -= moment_b - of_b * both
    residual[residual.size - 1] = excess = 0.0
    for i in range(residual.size):
        excess += abs(residual[i]) - _ROUNDING * abs(system.diagonal[i] * u[i])
    return bool(excess <= _TOLERANCE * residual.size * largest)


@internal
def _ignore_softening(hinges: Hinges, system: System) -> None:
    """Make the tangent of every hinge positive, so that an iteration leads downhill in energy."""
    for m in range(len(hinges)):
        for end in range(2):
            hinge, stiffness = hinges[m, end], system.stiffness[m, 1 + 2 * end]
            if hinge.give * stiffness > 1:
                hinge.give = 1 / (stiffness + _STAND_IN_SLOPE * (stiffness - 1 / hinge.give))


@internal
def balance(
    members: Members, hinges: Hinges, system: System, multiple: float, target: float, driven: bool
) -> tuple[bool, float]:
    """Iterate from the present movement to equilibrium; return whether it was found, and the pattern's multiple.

    If `driven`, that multiple is varied so that the control movement comes to `target`. The first iteration then takes
    the start as in equilibrium, and the hinges as going on as they were.
    """
    movement, change = system.movement, system.change
    if not driven:
        _resist(members, hinges, system, multiple)
    for iteration in range(_ITERATIONS):
        if iteration == _PLAIN_ITERATIONS:
            system.counters[UPDATES_LEFT], hinges[0, 0].factored = 0, -1.0
        if iteration >= _SOFTENING_ITERATIONS:
            _ignore_softening(hinges, system)
        if refactor(members, hinges, system) and driven:
            _find_push(system)
        for i in range(change.size):
            change[i] = system.residual[i] if iteration or not driven else 0.0
        if iteration or not driven:
            solve(system.band, change)
        if driven:
            gap, pace = target, 0.0
            for i in range(change.size):
                if system.control[i]:
                    gap -= system.control[i] * (movement[i] + change[i])
                    pace += system.control[i] * system.push[i]
            more = gap / pace
            multiple += more
            for i in range(change.size):
                change[i] += more * system.push[i]

        # Newton's method can cycle among hinge states. Once it might be doing so, search along the change for the
        # point where the out-of-balance force stops doing work on it.
        low, high, length, taken = 0.0, 1.0, 1.0, 0.0
        most_flow = _LONGEST_STRIDE + (system.counters[LARGEST_FLOW] if iteration or not driven else 0.0)
        for _ in range(50):
            for i in range(change.size):
                movement[i] += (length - taken) * change[i]
            is_balanced = _resist(members, hinges, system, multiple)
            is_near = system.counters[LARGEST_FLOW] <= most_flow
            if is_near and is_balanced and (length == 1 or not driven):
                return True, multiple
            if is_near and iteration < _PLAIN_ITERATIONS:
                break
            low, high = (length, high) if is_near and dot(system.residual, change) > 0 else (low, length)
            if high - low < 1e-3 * high:
                break
            taken, length = length, (low + high) / 2
    return False, multiple


@inlined
def _find_push(system: System) -> None:
    copy(system.pattern, system.push)
    solve(system.band, system.push)


@internal
def go_back(members: Members, hinges: Hinges, system: System) -> bool:
    """Return to the settled movement with every hinge holding, factor afresh, and tell whether that is stable."""
    copy(system.settled, system.movement)
    for m in range(len(hinges)):
        hinges[m, 0].give = hinges[m, 1].give = 0.0
        restiffen(members, hinges, system, m)
    stable = factor_afresh(members, hinges, system) == 0
    _find_push(system)
    return stable


@inlined
def accept_member(members: Members, hinges: Hinges, system: System, m: int) -> None:
    """Accept the trial state of a member's hinges, and follow any softening of their springs."""
    a, b = hinges[m, 0], hinges[m, 1]
    spring_a, spring_b = a.spring, b.spring
    accept(a, system.forces[m, 1])
    accept(b, system.forces[m, 2])
    if (a.spring != spring_a) | (b.spring != spring_b):
        restiffen(members, hinges, system, m)


@internal
def _settle_all(hinges: Hinges, system: System) -> None:
    for m in range(len(hinges)):
        for end in range(2):
            settle(hinges[m, end], system.forces[m, 1 + end])


@internal
def _load(members: Members, system: System, gravity: Floats, share: float) -> None:
    for i in range(gravity.size):
        system.load[i] = share * gravity[i]
    for m in range(len(members.offset)):
        system.offset[m, 1], system.offset[m, 2] = share * members.offset[m, 0], share * members.offset[m, 1]


@internal
def _accept_step(members: Members, hinges: Hinges, system: System) -> bool:
    """Accept the trial state, and keep its peaks; return whether any hinge flowed."""
    flowed, peaks = False, system.peaks
    copy(system.movement, system.settled)
    for m in range(len(hinges)):
        moment_a, moment_b = system.forces[m, 1], system.forces[m, 2]
        peaks[m, 0], peaks[m, 1] = max(peaks[m, 0], abs(moment_a)), max(peaks[m, 1], abs(moment_b))
        peaks[m, 2] = max(peaks[m, 2], abs(moment_a + moment_b))
        flowed |= (hinges[m, 0].flow != 0) | (hinges[m, 1].flow != 0)
        accept_member(members, hinges, system, m)
    return flowed


@internal
def _straight_ahead(hinges: Hinges, system: System, most: float) -> float:
    """Return how many times the trial step could be repeated before a hinge yields, up to `most`.

    That is 0 unless the frame was linear within the step, and stays so until then.
    """
    for m in range(len(hinges)):
        for end in range(2):
            hinge, moment = hinges[m, end], system.forces[m, 1 + end]
            change = moment - hinge.moment
            sign = 1.0 if (hinge.flow or change) > 0 else -1.0
            limit = hinge.limit[0 if sign > 0 else 1]
            if hinge.rule != BILINEAR or (hinge.flow and limit - sign * hinge.moment > _TOLERANCE * abs(limit)):
                return 0.0
            if not hinge.flow and limit - sign * moment < most * abs(change):
                most = max(limit - sign * moment, 0.0) / abs(change) if change else 0.0
    return most


@compiled
def elastic_movements(members: Members, hinges: Hinges, system: System, loads: Floats) -> bool:
    """Replace each row of `loads` by the elastic movements; return whether the frame is stable."""
    stable = go_back(members, hinges, system)
    for row in range(loads.shape[0]):
        solve(system.band, loads[row])
    return stable


@compiled
def static_path(
    members: Members,
    hinges: Hinges,
    system: System,
    gravity: Floats,
    first: int,
    reach: float,
    movements: Floats,
    multiples: Floats,
    flowed: Floats,
) -> tuple[int, bool]:
    """Apply gravity, then push with the system's pattern until its control movement has grown by `reach`.

    Fills one row of `movements`, `multiples` (of the pattern) and `flowed` (1 if a hinge did) for gravity
    alone, and one for each equal step after it. With `first` = 1 it goes on from the settled state, held in row 0.

    Where the path is straight up to the next hinge, it is solved for once, and the rows between are interpolated.

    Returns the number of rows filled, and whether the path is complete. If a step found no equilibrium however
    finely it was divided, the last row is the last state that did.
    """
    steps, multiple, start = multiples.size - 1, multiples[0], dot(movements[0], system.control)
    if not first:
        _settle_all(hinges, system)
    go_back(members, hinges, system)
    step, leap = first, 1
    while step <= steps:
        done, stride, ahead = 0.0, 1.0, 0.0
        while done < 1:
            share = min(done + stride, 1.0)
            if step == 0:
                _load(members, system, gravity, share)
            target = start + reach * (step - 1 + share * leap) / max(steps, 1)
            balanced, trial = balance(members, hinges, system, multiple, target, step > 0)
            if balanced:
                if step > 0 and leap == 1 and not done and share == 1:
                    ahead = _straight_ahead(hinges, system, float(steps - step))
                if _accept_step(members, hinges, system):
                    flowed[step] = 1.0
                multiple, done, stride = trial, share, min(2 * stride, 1.0)
            elif stride / 4 < SMALLEST_STEP:
                break
            else:
                stride, leap = stride / 4 if leap == 1 else stride, 1
                go_back(members, hinges, system)
        for row in range(step, step + leap):
            left = (step + leap - 1 - row) / leap
            for i in range(gravity.size):
                movements[row, i] = system.settled[i] - left * (system.settled[i] - movements[step - 1, i])
            multiples[row], flowed[row] = multiple - left * (multiple - multiples[step - 1]), flowed[step]
        start = start if step else dot(movements[0], system.control)
        if done < 1:
            return step + (done > 0 and step > 0), False
        step, leap = step + leap, max(int(ahead), 1)
    return steps + 1, True
