"""The arrays in which the kernels keep a frame's state. Making them here keeps the kernels quick to compile."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hingework.calc.constants import Floats
from hingework.calc.frames.model import Model

# The entries of `System.counters`: the factor by which damping stiffens the members' interiors within a step, the
# updates that the factors of the stiffness may still have before they are made afresh, and the largest trial flow of a
# deteriorating hinge.
BOOST, UPDATES_LEFT, LARGEST_FLOW = range(3)


class Band(NamedTuple):
    """A symmetric matrix or its factors. Entry (i, j) is `values[starts[i] + j]`, for j from `firsts[i]` to i."""

    values: Floats
    firsts: NDArray[np.uint64]
    starts: NDArray[np.uint64]
    inverse_pivots: Floats
    vector: Floats
    gains: Floats


class System(NamedTuple):
    """The equations `load + factor · pattern = member forces + inertia · (movement − settled)`, and work space.

    Each vector has a last entry for the movements that are held, which stays zero in a movement.

    Attributes:
        stiffness: Each member's present stiffness, as in `Members`.
        tangent: The bending stiffness with which it was last factored, its hinges' flow included (member × 3).
        offset: What gravity and damping add to each member's elongation and end rotations (member × 3).
        forces: Each member's trial tension and two end moments (member × 3).
        peaks: The largest size, on a static path, of each end moment and of their sum (member × 3).
        band: The factors of the tangent stiffness.
        diagonal: The diagonal of that stiffness, which sets the size of rounding errors.
        control: The weights of the movements that `pattern` must drive to a target.
        push: The movements under `pattern`.
    """

    stiffness: Floats
    tangent: Floats
    offset: Floats
    forces: Floats
    peaks: Floats
    band: Band
    counters: Floats
    movement: Floats
    settled: Floats
    load: Floats
    inertia: Floats
    diagonal: Floats
    residual: Floats
    change: Floats
    pattern: Floats
    control: Floats
    push: Floats


def at_rest(model: Model) -> System:
    """Return the state of the unloaded frame."""
    count, firsts = len(model.members.stiffness), model.firsts
    ends = np.cumsum(np.arange(1, firsts.size + 1, dtype=np.uint64) - firsts)
    starts = ends - np.arange(1, firsts.size + 1, dtype=np.uint64)
    vectors = np.zeros((13, firsts.size + 1))
    band = Band(np.zeros(ends[-1]), firsts, starts, *vectors[:3])
    counters = np.array([1.0, 0.0, 0.0])
    return System._make([np.zeros((count, 4)), *np.zeros((4, count, 3)), band, counters, *vectors[3:]])
