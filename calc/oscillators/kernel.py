"""Compiled time stepping of unit-mass oscillators, u'' + 2ζωu' + f(u) = −a_g, from rest.

Every model takes the exact step of the linear oscillator under a load that is linear in time. Yielding enters as
the pseudo-force ω²u − f, also linear within a step, so there is no Newton iteration to fail.

The kernels run several oscillators side by side; see `lanes`. Linear ones are in `elastic_kernel`, histories and
the degrading rules in `stepwise_kernel`, and the search for strength has `search_kernel`.
"""

import math

import numpy as np

from hingework.calc.compiled import compiled, inlined, internal
from hingework.calc.constants import Floats, Integers
from hingework.calc.oscillators.lanes import WIDTH, Lanes, greater, lesser, load, peak, store

# The rows of a kernel's results. Peaks are absolute values; energies are relative and, but for PEAK_INPUT, at the end.
PEAK_U, PEAK_V, PEAK_A, INPUT, DAMPING, HYSTERETIC, PEAK_INPUT, END_U, END_V, TRAVEL = range(10)
RESULTS = 10

# The rows of `step_table`, after the eight factors of `exact_step`.
K, C, ZERO, LIMIT, SZ, VZ, UE, VE, SLIP = range(8, 17)


@internal
def exact_step(omega: float, damping: float, h: float) -> tuple[float, float, float, float, float, float, float, float]:
    """Return the factors on u, v and the load at each end of a step, for the new u and then the new v.

    They follow from the impulse response g, its slope and its first two integrals. The closed forms of the
    integrals cancel badly in a short step, so there a Taylor series is summed.
    """
    k, c = omega * omega, 2 * damping * omega
    if omega * h < 1:
        before, term = 0.0, h
        g = slope = first = second = 0.0
        for n in range(1, 26):
            g, slope, share = g + term, slope + term * n, 1 / (n * (n + 1))
            first, second = first + term * (n * share), second + term / ((n + 1) * (n + 2))
            before, term = term, -(c * h * n * term + k * h * h * before) * share
            if abs(before) + abs(term) < 1e-19 * h:
                break
        slope, first, second = slope / h, first * h, second * h * h
    else:
        damped, decay = omega * math.sqrt(1 - damping * damping), math.exp(-damping * omega * h)
        g = decay * math.sin(damped * h) / damped
        slope = decay * math.cos(damped * h) - damping * omega * g
        first = (1 - slope - c * g) / k
        second = (h - g - c * first) / k
    return 1 - k * first, g, first - second / h, second / h, -k * g, slope, g - first / h, first / h


@compiled
def step_table(omegas: Floats, damping: float, h: float) -> Floats:
    """Return each oscillator's constants in a column. Spare columns of zeros fill up the last lanes."""
    table = np.zeros((SLIP + 1, -(-omegas.size // WIDTH) * WIDTH))
    for j in range(omegas.size):
        step = exact_step(omegas[j], damping, h)
        for row in range(8):
            table[row, j] = step[row]
        table[K, j], table[C, j] = omegas[j] ** 2, 2 * damping * omegas[j]
    return table


@compiled
def lane_sets(substeps: Integers) -> Integers:
    """Return rows of the places of oscillators that have the same number of substeps. Repeats fill spare lanes."""
    sets, is_placed, count = np.zeros((substeps.size, WIDTH), np.int64), np.zeros(substeps.size, np.int64), 0
    for first in range(substeps.size):
        if not is_placed[first]:
            j = first
            for lane in range(WIDTH):
                while j < substeps.size and (is_placed[j] or substeps[j] != substeps[first]):
                    j += 1
                sets[count, lane] = j if j < substeps.size else first
                is_placed[sets[count, lane]] = 1
            count += 1
    return sets[:count]


@compiled
def bilinear_table(omegas: Floats, damping: float, h: float, strengths: Floats, hardening: float) -> Floats:
    """The spring is an elastic part, αω², beside a part (1 − α)ω² that slips by z once |u − z| reaches a limit."""
    t = step_table(omegas, damping, h)
    for j in range(omegas.size):
        soft = (1 - hardening) * t[K, j]
        t[LIMIT, j], t[SLIP, j] = strengths[j] / t[K, j], 1 / (1 - t[3, j] * soft)
        t[SZ, j], t[VZ, j] = (t[2, j] + t[3, j]) * soft - 1, (t[6, j] + t[7, j]) * soft
        t[UE, j], t[VE, j] = t[3, j] * soft * t[SLIP, j], t[7, j] * soft * t[SLIP, j]
    return t


@inlined
def _slide(t: Floats, j: int, u: Lanes, v: Lanes, z: Lanes, p0: float, p1: float) -> tuple[Lanes, Lanes, Lanes]:
    """Take one step: first with z held, then corrected for the excess of the stretch u − z over its limit."""
    driven = load(t, 0, j) * u + (load(t, 2, j) * p0 + load(t, 3, j) * p1)
    stretch = driven + (load(t, 1, j) * v + load(t, SZ, j) * z)
    excess = stretch - greater(lesser(stretch, load(t, LIMIT, j)), -1.0 * load(t, LIMIT, j))
    v = load(t, 4, j) * u + (load(t, 5, j) * v + (load(t, VZ, j) * z + (load(t, 6, j) * p0 + load(t, 7, j) * p1)))
    return load(t, UE, j) * excess + (stretch + z), load(t, VE, j) * excess + v, load(t, SLIP, j) * excess + z


@compiled
def bilinear(
    ground: Floats, dt: float, substeps: int, omegas: Floats, damping: float, strengths: Floats, hardening: float
) -> Floats:
    """Return a column of results per oscillator, and spare columns.

    Work within a step takes v as the parabola that fits its ends and its mean.
    """
    h, share = dt / substeps, 1 / substeps
    t = bilinear_table(omegas, damping, h, strengths, hardening)
    out = np.zeros((RESULTS, t.shape[1]))
    for j in range(0, omegas.size, WIDTH):
        k, c = load(t, K, j), load(t, C, j)
        soft = (1 - hardening) * k
        u = v = z = sd = sv = sa = energy = top = squares = travel = load(t, ZERO, j)
        for n in range(ground.size - 1):
            p1, change = -ground[n], (ground[n] - ground[n + 1]) * share
            for _ in range(substeps):
                p0, p1, u0, v0, z0 = p1, p1 + change, u, v, z
                u, v, z = _slide(t, j, u, v, z, p0, p1)
                mean, rise = (u - u0) * (1 / h), v - v0
                bulge = (v + v0) * 0.5 - mean
                energy = energy + ((p0 + p1) * h / 2) * mean + (change * h / 12) * rise
                squares = squares + mean * mean + rise * rise * (1 / 12) + bulge * bulge * 0.2
                travel, top = travel + peak(z - z0, 0.0), greater(energy, top)
                sd, sv, sa = peak(u, sd), peak(v, sv), peak(k * u - soft * z + c * v, sa)
        # The slip's work, and what the two parts hold locked in once the force is zero.
        store(out, HYSTERETIC, j, soft * (load(t, LIMIT, j) * travel + (hardening / 2) * z * z))
        for row, lanes in ((PEAK_U, sd), (PEAK_V, sv), (PEAK_A, sa), (END_U, u), (END_V, v), (TRAVEL, travel)):
            store(out, row, j, lanes)
        for row, lanes in ((INPUT, energy), (PEAK_INPUT, top), (DAMPING, squares * c * h)):
            store(out, row, j, lanes)
    return out
