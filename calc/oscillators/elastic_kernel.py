"""Compiled spectra of linear oscillators, which step through only those parts of a record that can hold a peak.

The record is cut into blocks of a few steps. Superposition carries the state and the input energy across a whole block
at once. A block is then stepped through only if a bound on the motion within it passes a peak found so far, so the
results are those of taking every step.

Here the load p is +a_g, and u stands for ω times the displacement. The amplitude of a free vibration is then
√(u² + v²), and the absolute acceleration is ω·(u + 2ζv).
"""

import math

import numpy as np

from hingework.calc.compiled import compiled, inlined, internal, merged
from hingework.calc.constants import Floats, Integers
from hingework.calc.oscillators import kernel
from hingework.calc.oscillators.lanes import WIDTH, Lanes, any_positive, lesser, load, peak, store

# The steps in a block, an odd number so that its samples pair up. The first block has what is left over.
_STEPS = 15
_PAIRS = (_STEPS + 1) // 2

# The columns of a block: its first and last load, first slope, ∫|p|dt and greatest |p|; its greatest |slope| plus every
# change of slope; and then, for each sample and its mirror image in the block, their mean and half their difference.
_FIRST, _LAST, _SLOPE, _IMPULSE, _GREATEST, _ROUGHNESS, _MIRRORED = range(7)
# The rows of a table of lanes: the eight factors of the record's step, those of a substep, ω and zeros.
_DIVIDED, _OMEGA, _ZERO = 8, 16, 17
# Where the lanes of u and v start, in a row that holds both.
_U, _V = 0, WIDTH


@internal
def _describe(ground: Floats, dt: float, blocks: Floats, kinks: Floats) -> None:
    """Fill in the blocks, and sum each kink (a fall in slope) times each load up to it in its block, by their lag.

    A block's first load has the second row of `kinks` to itself. Its last kink is to a slope of zero.
    """
    for b in range(len(blocks)):
        end = ground.size - (len(blocks) - 1 - b) * _STEPS
        p, block = ground[max(end - _STEPS - 1, 0) : end], blocks[b]
        total, greatest, steepest, turns, slope = 0.0, abs(p[0]), 0.0, 0.0, 0.0
        for n in range(p.size - 1, 0, -1):
            after, slope = slope, (p[n] - p[n - 1]) * (1 / dt)
            total, greatest = total + abs(p[n]) + abs(p[n - 1]), max(greatest, abs(p[n]))
            steepest, turns = max(steepest, abs(slope)), turns + abs(slope - after) * (n < p.size - 1)
            kinks[1, n] += (slope - after) * p[0]
            for lag in range(n):
                kinks[0, lag] += (slope - after) * p[np.uint64(n - lag)]
        block[_FIRST], block[_LAST], block[_SLOPE] = p[0], p[-1], slope
        block[_IMPULSE], block[_GREATEST], block[_ROUGHNESS] = total * dt / 2, greatest, steepest + turns
        for n in range(p.size // 2):
            block[_MIRRORED + 2 * n], block[_MIRRORED + 2 * n + 1] = (p[n] + p[-1 - n]) / 2, (p[n] - p[-1 - n]) / 2


@merged
def _step(t: Floats, u: Lanes, v: Lanes, p0: float, p1: float) -> tuple[Lanes, Lanes]:
    return (
        load(t, 0, 0) * u + (load(t, 1, 0) * v + (load(t, 2, 0) * p0 + load(t, 3, 0) * p1)),
        load(t, 4, 0) * u + (load(t, 5, 0) * v + (load(t, 6, 0) * p0 + load(t, 7, 0) * p1)),
    )


@inlined
def _keep(states: Floats, row: int, u: Lanes, v: Lanes) -> None:
    store(states, row, _U, u)
    store(states, row, _V, v)


@internal
def _weigh(t: Floats, damping: float, kinks: Floats, weights: Floats) -> Lanes:
    """Fill in what each mirrored column of a block adds to its end state: means from the top, differences from below.

    Return the sum of each kink times v + 2ζu there, if every block began at rest.
    """
    u = v = first_u = first_v = total = load(t, _ZERO, 0)
    for lag in range(_STEPS):
        now, before = 1.0 * (lag == 0), 1.0 * (lag == 1)
        u, v = _step(t, u, v, before, now)
        first_u, first_v = _step(t, first_u, first_v, now, 0.0)
        total = total + kinks[0, lag] * (v + 2 * damping * u) + kinks[1, lag + 1] * (first_v + 2 * damping * first_u)
        _keep(weights, _STEPS - lag, u, v)
    _keep(weights, 0, first_u, first_v)
    for n in range(_PAIRS):
        for column in range(2 * WIDTH):
            early, late = weights[n, column], weights[_STEPS - n, column]
            weights[n, column], weights[_STEPS - n, column] = early + late, early - late
    return total


@internal
def _cross(
    ground: Floats, damping: float, blocks: Floats, kinks: Floats, t: Floats, weights: Floats, states: Floats
) -> Lanes:
    """Fill in the state at the end of each block, after a first row of rest, and return the exact input energy.

    A block's motion is that from rest plus a free vibration. Integrating the work ∫p·v dt on the first by parts, with
    ∫u dt from the equation of motion, leaves the sum over kinks. By reciprocity, the work on the second follows from
    the end state under the same load run backwards, in which the differences change sign.
    """
    omega, zero = load(t, _OMEGA, 0), load(t, _ZERO, 0)
    work = (_weigh(t, damping, kinks, weights) - (ground[-1] ** 2 - ground[0] ** 2) / 2) / (omega * omega)
    cosine, sine, u, v = zero + 1.0, zero, zero, zero
    for _ in range(_STEPS):
        cosine, sine = _step(t, cosine, sine, 0.0, 0.0)
    for n in range(ground.size - 1 - (len(blocks) - 1) * _STEPS):
        u, v = _step(t, u, v, ground[n], ground[n + 1])
    _keep(states, 1, u, v)
    ends, on_v = blocks[0, _LAST] * u, cosine + 2 * damping * sine
    for b in range(1, len(blocks)):
        even_u = even_v = odd_u = odd_v = zero
        for n in range(_PAIRS):
            even, odd = blocks[b, _MIRRORED + 2 * n], blocks[b, _MIRRORED + 2 * n + 1]
            even_u, even_v = even_u + even * load(weights, n, _U), even_v + even * load(weights, n, _V)
            odd_u, odd_v = odd_u + odd * load(weights, _STEPS - n, _U), odd_v + odd * load(weights, _STEPS - n, _V)
        work, ends = work + v * (even_v - odd_v) - u * (even_u - odd_u), ends + blocks[b, _LAST] * (even_u + odd_u)
        u, v = even_u + odd_u + cosine * u - sine * v, even_v + odd_v + sine * u + on_v * v
        _keep(states, b + 1, u, v)
    return work + ends / omega


@merged
def _beyond(u: Lanes, v: Lanes, room: Lanes) -> Lanes:
    """Return something positive where √(u² + v²) is more than `room`."""
    return u * u + v * v - room * peak(room, 0.0)


@merged
def _may_pass(block: Floats, u: Lanes, v: Lanes, room_u: Lanes, room_v: Lanes, tau: Lanes, damping: float) -> bool:
    """Tell whether any oscillator that enters a block at u, v escapes both of two bounds. `tau` is 1/ω.

    The amplitude grows by no more than the load's impulse, which bounds long periods. Short ones follow the load, so
    their steady motion under each ramp is taken off. What is left is a free vibration that grows only at the kinks.
    """
    over = _beyond(u, v, lesser(room_u, room_v) - block[_IMPULSE])
    if not any_positive(over):
        return False
    steady_v, rough = block[_SLOPE] * (tau * tau), math.sqrt(1 + 4 * damping**2) * block[_ROUGHNESS] * (tau * tau)
    steady_u, room = block[_FIRST] * tau - 2 * damping * steady_v, lesser(room_u - block[_GREATEST] * tau, room_v)
    return bool(any_positive(lesser(over, _beyond(u - steady_u, v - steady_v, room - rough))))


@internal
def _peaks(
    ground: Floats, substeps: int, damping: float, blocks: Floats, t: Floats, states: Floats
) -> tuple[Lanes, Lanes, Lanes]:
    """Return the peaks of u, v and u + 2ζv over every substep. The last is at most √(1 + 4ζ²) times the amplitude."""
    tau, lag, share = 1.0 / load(t, _OMEGA, 0), 2 * damping, 1 / substeps
    sd = sv = sa = load(t, _ZERO, 0)
    for b in range(len(states)):
        u, v = load(states, b, _U), load(states, b, _V)
        sd, sv, sa = peak(u, sd), peak(v, sv), peak(u + lag * v, sa)
    for b in range(len(blocks)):
        u, v = load(states, b, _U), load(states, b, _V)
        if _may_pass(blocks[b], u, v, lesser(sd, sa * (1 / math.sqrt(1 + lag**2))), sv, tau, damping):
            end = ground.size - 1 - (len(blocks) - 1 - b) * _STEPS
            p1, change, n, left = 0.0, 0.0, max(end - _STEPS, 0), 0
            # One loop, since an inner one of a single pass costs as much as the step.
            for _ in range((end - n) * substeps):
                if not left:
                    p1, change, n, left = ground[n], (ground[n + 1] - ground[n]) * share, n + 1, substeps
                p0, p1, left = p1, p1 + change, left - 1
                u, v = _step(t[_DIVIDED:], u, v, p0, p1)
                sd, sv, sa = peak(u, sd), peak(v, sv), peak(u + lag * v, sa)
    return sd, sv, sa


@compiled
def elastic(ground: Floats, dt: float, substeps: Integers, omegas: Floats, damping: float) -> Floats:
    """Return a column of the kernels' results for each frequency. PEAK_INPUT is left out."""
    count = -(-(ground.size - 1) // _STEPS)
    blocks, kinks = np.zeros((count, _MIRRORED + 2 * _PAIRS)), np.zeros((2, _STEPS + 1))
    _describe(ground, dt, blocks, kinks)
    out, part = np.zeros((kernel.RESULTS, omegas.size)), np.zeros((kernel.RESULTS, WIDTH))
    t, weights, states = (
        np.zeros((_ZERO + 1, WIDTH)),
        np.zeros((_STEPS + 1, 2 * WIDTH)),
        np.zeros((count + 1, 2 * WIDTH)),
    )
    for places in kernel.lane_sets(substeps):
        parts = substeps[places[0]]
        for lane in range(WIDTH):
            omega = t[_OMEGA, lane] = omegas[places[lane]]
            whole = kernel.exact_step(omega, damping, dt)
            divided = kernel.exact_step(omega, damping, dt / parts) if parts > 1 else whole
            for row, scale in enumerate((1.0, omega, omega, omega, 1 / omega, 1.0, 1.0, 1.0)):
                t[row, lane], t[_DIVIDED + row, lane] = whole[row] * scale, divided[row] * scale
        work = _cross(ground, damping, blocks, kinks, t, weights, states)
        sd, sv, sa = _peaks(ground, parts, damping, blocks, t, states)
        w, u, v, zero = load(t, _OMEGA, 0), load(states, count, _U), load(states, count, _V), load(t, _ZERO, 0)
        damped = work - 0.5 * (u * u + v * v) if damping else zero
        # In the order of the rows PEAK_U to END_V.
        for row, lanes in enumerate((sd / w, sv, sa * w, work, damped, zero, zero, zero - u / w, zero - v)):
            store(part, row, 0, lanes)
            for lane in range(WIDTH):
                out[row, places[lane]] = part[row, lane]
    return out
