"""Choosing each oscillator's steps, and handing the oscillators to the kernels."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from hingework.calc.constants import Floats, Integers
from hingework.calc.errors import InputError
from hingework.calc.oscillators.models import Hysteresis
from hingework.calc.records import Record
from hingework.calc.records.record import MAX_SAMPLES

MAX_PERIODS = 5000
SHORTEST_PERIOD, LONGEST_PERIOD = 0.001, 100.0
# Periods times steps in one pass: about 20 s for elastic oscillators.
MAX_STEPS = 2e10
# The cost of a degrading oscillator, in elastic passes.
DEGRADING_PASSES = 5
STEPS_PER_PERIOD = 40
# A yielding oscillator's pseudo-force is only near enough to linear within a short step.
_LEAST_YIELDING_STEPS = 20
# At the first of these shares of a record's ∫a² dt, a search asks whether anything has yielded yet, and at the others
# whether the rest of the record can still matter.
_START_AND_STOPS = np.array([0.01, 0.95, 0.985, 0.997])
# The last is beyond MAX_STEPS.
_POWERS_OF_TWO: Integers = 2 ** np.arange(40, dtype=np.int64)


def checked_periods(periods: Sequence[float] | Floats, damping: float) -> Floats:
    """Return the periods as an array, or raise InputError for one, or a damping ratio, that is out of range."""
    values = np.array(periods, dtype=float, ndmin=1)
    if not 1 <= values.size <= MAX_PERIODS:
        raise InputError(f"There are {values.size} periods. Give 1 to {MAX_PERIODS}.")
    for period in values[~((values >= SHORTEST_PERIOD) & (values <= LONGEST_PERIOD))].tolist():
        if period:
            raise InputError(f"A period is {period:g} s. Give 0, or {SHORTEST_PERIOD:g} to {LONGEST_PERIOD:g} s.")
    if not 0 <= damping < 1:
        raise InputError(f"damping is {damping:g}. Give a fraction from 0 to below 1.")
    return values


def with_tail(record: Record, tail: float) -> Record:
    """Return the record followed by `tail` seconds of rest, in which a structure vibrates freely."""
    count = math.ceil(tail / record.time_step - 1e-9)
    if count and record.acceleration.size + count > MAX_SAMPLES:
        raise InputError(f"tail would add {count:,} samples. Give a shorter one.")
    return replace(record, acceleration=np.pad(record.acceleration, (0, count))) if count else record


def substeps_for(record: Record, periods: Floats, steps_per_period: int, *, passes: int = 0) -> Integers:
    """Return how often to divide the record's step for each period: a power of two.

    `passes` is the cost of a yielding analysis in elastic ones, or 0 for an elastic one.
    """
    least = _LEAST_YIELDING_STEPS if passes else 1
    if steps_per_period < least:
        raise InputError(f"steps_per_period is {steps_per_period}. Give {least} or more.")
    needed = steps_per_period * record.time_step * (1 - 1e-12) / periods
    substeps = _POWERS_OF_TWO.take(_POWERS_OF_TWO.searchsorted(needed), mode="clip")
    if sum(substeps.tolist()) * record.acceleration.size * max(passes, 1) > MAX_STEPS:
        raise InputError(
            f"{record.acceleration.size:,} samples at {periods.size} periods down to {periods.min():g} s are too "
            "much for one call. Use fewer or longer periods, fewer steps_per_period, or a shorter record."
        )
    return substeps


def run_elastic(record: Record, omegas: Floats, damping: float, substeps: Integers) -> Floats:
    """Return the kernel's rows of results for elastic oscillators."""
    from hingework.calc.oscillators.elastic_kernel import elastic

    return elastic(record.acceleration, float(record.time_step), substeps, omegas, float(damping))


def run_yielding(
    record: Record,
    omegas: Floats,
    damping: float,
    substeps: Integers,
    strengths: Floats,
    hysteresis: Hysteresis,
) -> Floats:
    """Return the kernel's rows of results for yielding oscillators."""
    from hingework.calc.oscillators import kernel

    ground, dt, damping = record.acceleration, float(record.time_step), float(damping)
    results, hardening = np.empty((kernel.RESULTS, omegas.size)), float(hysteresis.hardening)
    for count, chosen in _groups(substeps):
        if hysteresis.rule == "bilinear":
            part = kernel.bilinear(ground, dt, count, omegas[chosen], damping, strengths[chosen], hardening)
        else:
            part = run_stepwise(record, omegas[chosen], damping, count, strengths[chosen], hysteresis)
        results[:, chosen] = part[:, : chosen.size]
    return results


def peak_finder(
    record: Record, omegas: Floats, damping: float, substeps: Integers, hysteresis: Hysteresis
) -> Callable[[Integers, Floats], Floats]:
    """Return a function that gives the peak displacements of the oscillators at some indices, for some strengths.

    Where one stays elastic, it may give the yield displacement instead.
    """
    if hysteresis.rule != "bilinear":
        return lambda own, strengths: run_yielding(record, omegas[own], damping, substeps[own], strengths, hysteresis)[
            0
        ]
    from hingework.calc.oscillators.elastic_kernel import elastic
    from hingework.calc.oscillators.kernel import END_U, END_V, PEAK_U, RESULTS
    from hingework.calc.oscillators.search_kernel import bilinear_peaks

    ground, dt, damping = record.acceleration, float(record.time_step), float(damping)
    intensity, hardening, last = np.cumsum(ground**2), float(hysteresis.hardening), ground.size - 1
    start, *early = intensity.searchsorted(_START_AND_STOPS * intensity[-1]).tolist()
    start = min(start, last - 1)
    stops = [stop for stop in early if start < stop < last]
    opening = elastic(ground[: start + 1], dt, substeps, omegas, damping) if start else np.zeros((RESULTS, omegas.size))
    rests = [elastic(ground[stop:], dt, substeps, omegas, damping)[PEAK_U] for stop in stops]
    known = np.array([opening[PEAK_U], opening[END_U], opening[END_V], *rests, 0 * omegas])
    return partial(
        bilinear_peaks, ground, dt, substeps, omegas, damping, hardening, start, np.array([*stops, last]), known
    )


def run_stepwise(
    record: Record,
    omegas: Floats,
    damping: float,
    substeps: int,
    strengths: Floats,
    hysteresis: Hysteresis,
    history: Floats | None = None,
) -> Floats:
    """Return the kernel's rows of results, with spare columns, and fill in any `history` of a lone oscillator."""
    from hingework.calc.oscillators.kernel import step_table
    from hingework.calc.oscillators.stepwise_kernel import stepwise

    step, degrading = float(record.time_step) / substeps, hysteresis.rule != "bilinear"
    yields = in_lanes(hysteresis.yield_displacements(omegas=omegas, strengths=strengths), strengths)
    table, series = step_table(omegas, float(damping), step), np.empty((0, 0)) if history is None else history
    if hysteresis.rule in ("imk", "imk_peak_oriented"):
        from hingework.calc.oscillators.deteriorating_kernel import deteriorating

        springs = hysteresis.deteriorating_springs(omegas=omegas, strengths=strengths)
        return deteriorating(record.acceleration, step, substeps, table, springs, series)
    return stepwise(record.acceleration, step, substeps, table, yields, hysteresis.skeleton, degrading, series)


def in_lanes(*rows: Floats) -> Floats:
    """Return a table with a column per oscillator, the last repeated to fill up the kernels' lanes."""
    from hingework.calc.oscillators.lanes import WIDTH

    count = rows[0].size
    return np.array(rows).take(np.arange(count + -count % WIDTH), axis=1, mode="clip")


def _groups(substeps: Integers) -> Iterator[tuple[int, Integers]]:
    for count in set(substeps.tolist()):
        yield count, np.flatnonzero(substeps == count)
