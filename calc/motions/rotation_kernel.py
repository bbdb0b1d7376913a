"""The peaks of a linear oscillator that two horizontal components shake, in every direction."""

import math

import numpy as np

from hingework.calc.compiled import compiled, inlined, internal
from hingework.calc.constants import Floats, Integers

# The rows of a path, and the columns of `highest_crests`.
X, Y, X_RATE, Y_RATE = range(4)
OSCILLATOR, SAMPLE, HEIGHT, COSINE, SINE = range(5)


@internal
def _trace(ground: Floats, step: Floats, path: Floats) -> float:
    """Fill in the path at the samples, and return the square of its greatest radius."""
    (uu, uv, ua, ud), (vu, vv, va, vd) = step[0], step[1]
    x = y = x_rate = y_rate = top = 0.0
    for i in range(ground.shape[1] - 1):
        a, b = ground[0, i], ground[1, i]
        da, db = ground[0, i + 1] - a, ground[1, i + 1] - b
        x, x_rate = ua * a + ud * da + uu * x + uv * x_rate, va * a + vd * da + vu * x + vv * x_rate
        y, y_rate = ua * b + ud * db + uu * y + uv * y_rate, va * b + vd * db + vu * y + vv * y_rate
        path[X, i + 1], path[Y, i + 1], path[X_RATE, i + 1], path[Y_RATE, i + 1] = x, y, x_rate, y_rate
        top = max(top, x * x + y * y)
    return top


@internal
def _project(x: float, y: float, directions: Floats, peaks: Floats) -> None:
    for j in range(peaks.size):
        # Without the second abs, this compiles to a masked store, which is very slow on some processors.
        along, before = abs(x * directions[0, j] + y * directions[1, j]), abs(peaks[j])
        peaks[j] = along if along > before else before


@inlined
def _may_raise(path: Floats, i: int, least: float) -> bool:
    """Tell whether a point can lie beyond both its neighbours in a direction in which its square is above `least`.

    Such directions lie between the normals of its two chords. Unless its own is among them, a normal gives the most.
    """
    if i == 0 or i == path.shape[1] - 1:
        return True
    x, y = path[X, i], path[Y, i]
    ax, ay, bx, by = path[X, i - 1] - x, path[Y, i - 1] - y, path[X, i + 1] - x, path[Y, i + 1] - y
    return bool(
        max(ax * x + ay * y, bx * x + by * y) <= 0
        or (ax * y - ay * x) ** 2 >= least * (ax * ax + ay * ay)
        or (bx * y - by * x) ** 2 >= least * (bx * bx + by * by)
    )


@internal
def _reaches(ground: Floats, path: Floats, omega: float, damping: float, dt: float, out: Floats) -> None:
    """Fill in a radius that the path stays within during each step.

    The motion there is the steady one under a ramp, and a free vibration whose energy cannot grow.
    """
    flexibility, lag = 1 / omega**2, 2 * damping / omega
    for i in range(out.size):
        a, b = -ground[0, i] * flexibility, -ground[1, i] * flexibility
        da, db = (-ground[0, i + 1] * flexibility - a) / dt, (-ground[1, i + 1] * flexibility - b) / dt
        a, b = a - lag * da, b - lag * db
        steady = max(a * a + b * b, (a + da * dt) ** 2 + (b + db * dt) ** 2)
        speed = (path[X_RATE, i] - da) ** 2 + (path[Y_RATE, i] - db) ** 2
        out[i] = math.sqrt(steady) + math.sqrt((path[X, i] - a) ** 2 + (path[Y, i] - b) ** 2 + speed * flexibility)


@compiled
def directional_peaks(
    ground: Floats, dt: float, omegas: Floats, damping: float, substeps: Integers, steps: Floats, directions: Floats
) -> tuple[Floats, Floats]:
    """Return each oscillator's greatest displacement in any direction, and its peak along each of the `directions`.

    A point nearer the origin than the least peak so far can raise none, so most are skipped, and few steps divided.

    Args:
        ground: 2 × sample.
        steps: 2 × oscillator × 2 × 4: takes u, v, the ground's acceleration and its change to u and v a whole step
            later, and a substep later.
        directions: 2 × direction: cosines and sines.
    """
    count, size = directions.shape[1], ground.shape[1]
    greatest, peaks = np.zeros(omegas.size), np.zeros((omegas.size, count))
    path, reaches, within = np.zeros((4, size)), np.empty(size - 1), np.zeros((2, substeps.max() + 2))
    for n in range(omegas.size):
        top, own, least = _trace(ground, steps[0, n], path), peaks[n], 0.0
        if count:
            for stride in (199, 23, 1):
                for i in range(0, size, stride):
                    if path[X, i] ** 2 + path[Y, i] ** 2 > least and (stride > 1 or _may_raise(path, i, least)):
                        _project(path[X, i], path[Y, i], directions, own)
                least = own.min() ** 2
        else:
            least = top
        if substeps[n] > 1:
            _reaches(ground, path, omegas[n], damping, dt, reaches)
            (uu, uv, ua, ud), (vu, vv, va, vd) = steps[1, n, 0], steps[1, n, 1]
            for i in range(size - 1):
                if reaches[i] ** 2 <= least:
                    continue
                a, b = ground[0, i], ground[1, i]
                da, db = (ground[0, i + 1] - a) / substeps[n], (ground[1, i + 1] - b) / substeps[n]
                x, y, x_rate, y_rate = path[X, i], path[Y, i], path[X_RATE, i], path[Y_RATE, i]
                for at in range(substeps[n] + 1):
                    within[X, at], within[Y, at] = x, y
                    x, x_rate = ua * a + ud * da + uu * x + uv * x_rate, va * a + vd * da + vu * x + vv * x_rate
                    y, y_rate = ua * b + ud * db + uu * y + uv * y_rate, va * b + vd * db + vu * y + vv * y_rate
                    a, b = a + da, b + db
                for at in range(1, substeps[n]):
                    x, y = within[X, at], within[Y, at]
                    if x * x + y * y > least and _may_raise(within, at, least):
                        top = max(top, x * x + y * y)
                        _project(x, y, directions, own)
        greatest[n] = math.sqrt(top)
    return greatest, peaks


@compiled
def highest_crests(ground: Floats, steps: Floats, limits: Floats, most: int) -> Floats:
    """Return a row for each oscillator's highest crest in any direction, and then for others above its limit.

    An oscillator has at most `most` rows, the highest first. A crest's height is that of the parabola through it.
    """
    size, count = ground.shape[1], 0
    path, rows = np.zeros((4, size)), np.zeros((limits.size * most + 1, 5))
    for n in range(limits.size):
        floor = 0.8 * min(_trace(ground, steps[n], path), limits[n] ** 2)
        start = count
        for i in range(1, size):
            square = path[X, i] ** 2 + path[Y, i] ** 2
            if square <= floor:
                continue
            height, later = math.sqrt(square), min(i + 1, size - 1)
            cosine, sine = path[X, i] / height, path[Y, i] / height
            if max(path[X, i - 1] ** 2 + path[Y, i - 1] ** 2, path[X, later] ** 2 + path[Y, later] ** 2) > square:
                continue
            before = height - path[X, i - 1] * cosine - path[Y, i - 1] * sine
            after = height - path[X, later] * cosine - path[Y, later] * sine
            if later > i and before + after > 0:
                height += (before - after) ** 2 / (8 * (before + after))
            at = count
            while at > start and rows[at - 1, HEIGHT] < height:
                for column in range(5):
                    rows[at, column] = rows[at - 1, column]
                at -= 1
            rows[at, OSCILLATOR], rows[at, SAMPLE], rows[at, HEIGHT] = n, i, height
            rows[at, COSINE], rows[at, SINE] = cosine, sine
            count = min(count + 1, start + most)
        while count > start + 1 and rows[count - 1, HEIGHT] <= limits[n]:
            count -= 1
    return rows[:count]
