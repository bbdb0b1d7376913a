"""The peak displacements of `kernel.bilinear` and nothing else, which is all that a search for strength needs.

With the velocity eliminated, the same step gives each displacement from the two before it and three loads. That takes
half the operations, and leaves a state that fits the processor's registers.
"""

import numpy as np

from hingework.calc.compiled import compiled, internal
from hingework.calc.constants import Floats, Integers
from hingework.calc.oscillators.kernel import LIMIT, SLIP, ZERO, K, bilinear_table, lane_sets
from hingework.calc.oscillators.lanes import WIDTH, Lanes, any_positive, greater, lesser, load, peak, store

# The rows of what elastic runs have shown; see `bilinear_peaks`.
_SO_FAR, _U, _V, _TO_COME = range(4)


@internal
def _peaks(
    ground: Floats, substeps: int, t: Floats, hardening: float, start: int, stops: Integers, elastic: Floats
) -> Lanes:
    """Return the peaks of one set of lanes: the yield displacement plus the greatest slip.

    Lengths are in units of the last load's factor, and the load is +a_g. `trial` is the stretch with the slip held,
    `stretch` is that within its limits, and `excess` sums their differences, to which the slip is proportional.

    A run begins at `start` unless an oscillator has yielded by then, and ends at a stop from which none can yield
    again. While one stays elastic, it moves about its offset by no more than its free vibration, whose energy cannot
    grow, and the peak to come.
    """
    uu, uv, early, unit, vv = load(t, 0, 0), load(t, 1, 0), load(t, 2, 0), load(t, 3, 0), load(t, 5, 0)
    k, slip, high, share = load(t, K, 0), load(t, SLIP, 0), load(t, LIMIT, 0) / unit, 1 / substeps
    on_p0, on_older = (early + uv * load(t, 7, 0)) / unit - vv, (uv * load(t, 6, 0) - vv * early) / unit
    on_before, on_excess = uv * load(t, 4, 0) - uu * vv, -hardening * k * unit * (1.0 + on_p0 + on_older) * slip
    on_trial = on_excess - (on_before + (1 - hardening) * k * unit * on_older) * slip
    on_stretch, on_first, low = uu + vv - on_trial, early / unit, -1.0 * high
    before = v = excess = top = most = load(t, ZERO, 0)
    if any_positive(load(elastic, _SO_FAR, 0) - load(t, LIMIT, 0)):
        start = 0
    else:
        before, v = -1.0 * load(elastic, _U, 0) / unit, -1.0 * load(elastic, _V, 0) / unit
    change = (ground[start + 1] - ground[start]) * share
    p0, p1, n, left = ground[start], ground[start] + change, start + 1, substeps - 1
    trial = uu * before + uv * v + on_first * p0 + p1
    for stage in range(stops.size):
        for _ in range((stops[stage] - n) * substeps + left):
            if not left:
                p1, change, n, left = ground[n], (ground[n + 1] - ground[n]) * share, n + 1, substeps
            older, p0, p1, left = p0, p1, p1 + change, left - 1
            stretch = greater(lesser(trial, high), low)
            known = on_excess * excess + (on_before * before + (on_p0 * p0 + (on_older * older + p1)))
            before, excess = stretch, excess + (trial - stretch)
            trial, top = on_stretch * stretch + (on_trial * trial + known), peak(excess, top)
        # The next step, less what it would be from rest, gives the velocity.
        stretch = greater(lesser(trial, high), low)
        known = on_excess * excess + (on_before * before + ((on_p0 - on_first) * p1 + on_older * p0))
        free, slid = on_stretch * stretch + (on_trial * trial + known), slip * (excess + (trial - stretch))
        away, most = stretch + hardening * slid, peak(slid, slip * top)
        v = (free + hardening * slid - uu * away) / uv
        room = high - hardening * peak(slid, 0.0) - load(elastic, _TO_COME + stage, 0) / unit
        if not any_positive(k * (away * away - room * peak(room, 0.0)) + v * v):
            break
    return (high + most) * unit


@compiled
def bilinear_peaks(
    ground: Floats,
    dt: float,
    substeps: Integers,
    omegas: Floats,
    damping: float,
    hardening: float,
    start: int,
    stops: Integers,
    elastic: Floats,
    chosen: Integers,
    strengths: Floats,
) -> Floats:
    """Return the peak displacements of the `chosen` oscillators, or their yield displacements if those are more.

    Args:
        start: A sample at which a run may begin late.
        stops: Later samples, rising, at which it may end early; the last is the record's.
        elastic: A column for each oscillator, were it elastic: its peak, displacement and velocity by `start`, and for
            each stop the peak that the record from there on would cause from rest.
    """
    peaks, own, known = np.zeros(chosen.size), np.zeros((3, WIDTH)), np.zeros((len(elastic), WIDTH))
    counts = np.zeros(chosen.size, np.int64)
    for place in range(chosen.size):
        counts[place] = substeps[chosen[place]]
    for places in lane_sets(counts):
        for lane in range(WIDTH):
            j = chosen[places[lane]]
            own[0, lane], own[1, lane] = omegas[j], strengths[places[lane]]
            for row in range(len(elastic)):
                known[row, lane] = elastic[row, j]
        parts = counts[places[0]]
        t = bilinear_table(own[0], damping, dt / parts, own[1], hardening)
        store(own, 2, 0, _peaks(ground, parts, t, hardening, start, stops, known))
        for lane in range(WIDTH):
            peaks[places[lane]] = own[2, lane]
    return peaks
