"""A forecast of any frame's response in its time histories, from the frames already verified. It is ours.

It only steers the search: each frame that it suggests is verified in full. A power law of the storeys' strength and
flexibility gives the trend, and kriging takes that through every response that is known.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hingework.calc.constants import Floats
from hingework.calc.frames import Frame

# The columns spread a storey's weakness. Its weight falls by this factor with each storey further away.
_SPREAD = 0.4
# A beam hinges at two ends, each with about three quarters of its modulus. A column gives some to its axial force.
_BEAM_HINGES, _COLUMN_HINGES = 1.5, 1.6
# The variance of the trend's error grows with this power of the distance between two frames.
_GROWTH, _NUGGET = 1.3, 1e-9


class Slopes(NamedTuple):
    """The powers of a trend: of the strength near a storey, of its flexibility, of its beams' modulus, and of means."""

    strength: float
    flexibility: float
    beams: float
    mean_strength: float
    mean_flexibility: float

    def trend(self, points: Floats) -> Floats:
        """Return the logarithm of each storey's response, but for a constant."""
        strength, flexibility, beams = np.moveaxis(points, -2, 0)
        whole = self.mean_strength * strength + self.mean_flexibility * flexibility
        own = self.strength * strength @ _nearness(strength.shape[-1]) + self.flexibility * flexibility
        return np.asarray(own + self.beams * beams + whole.mean(axis=-1, keepdims=True))


def frame_points(frame: Frame, *, columns: Floats, beams: Floats, flexibilities: Floats) -> Floats:
    """Return the logarithms of each storey's strength, flexibility and beams' modulus (… × 3 × storey).

    Args:
        columns, beams: The members' plastic moduli (… × storey × place). A storey's strength blends that of the beams
            above and below it with that of its own columns.
    """
    posts = np.where(frame.topology.has_column, columns, 0.0).sum(axis=-1)
    floors = _BEAM_HINGES * np.where(frame.topology.has_beam, beams, 0.0).sum(axis=-1)
    # A floor with no beams leaves the columns to hinge.
    floors = np.where(floors > 0, floors, posts)
    feet = np.concatenate([posts[..., :1] * (frame.options.base != "pinned"), floors[..., :-1] / 2], axis=-1)
    heads = np.concatenate([floors[..., :-1] / 2, floors[..., -1:]], axis=-1)
    strengths = 1 / np.hypot(1 / (feet + heads), 1 / (_COLUMN_HINGES * posts))
    return np.log(np.stack([strengths, flexibilities, floors], axis=-2))


@dataclass(frozen=True, eq=False)
class Forecast:
    """Of one kind of response, as each storey's ratio to its limit.

    Attributes:
        known: The `frame_points` of the verified frames.
        weights: Storey × (each of those, then a constant).
    """

    slopes: Slopes
    known: Floats
    weights: Floats

    @classmethod
    def through(cls, slopes: Slopes, known: Floats, ratios: Floats) -> "Forecast":
        """Return the forecast that gives these ratios (frame × storey) for these frames."""
        count, storeys = ratios.shape
        system = np.ones((storeys, count + 1, count + 1))
        system[:, :-1, :-1] = np.moveaxis(_variogram(known, known), -1, 0) - _NUGGET * np.eye(count)
        system[:, -1, -1] = 0.0
        errors = np.pad((np.log(ratios) - slopes.trend(known)).T, [(0, 0), (0, 1)])
        return cls(slopes, known, np.linalg.solve(system, errors[..., None])[..., 0].astype(np.float64))

    def ratios(self, points: Floats) -> Floats:
        """Return those of frames at these points (… × storey)."""
        errors = (_variogram(points, self.known) * self.weights[:, :-1].T).sum(axis=-2) + self.weights[:, -1]
        return np.asarray(np.exp(self.slopes.trend(points) + errors))


def _nearness(count: int) -> Floats:
    """Return the weight of each storey (row) in what happens at each storey (column)."""
    weights = _SPREAD ** np.abs(np.arange(count)[:, None] - np.arange(count))
    return np.asarray(weights / weights.sum(axis=0))


def _variogram(points: Floats, known: Floats) -> Floats:
    """Return it between frames and the known ones (… × known × storey). Nearby storeys count most."""
    squares = ((points[..., None, :, :] - known) ** 2).sum(axis=-2)
    near = squares @ _nearness(squares.shape[-1]) + squares.mean(axis=-1, keepdims=True) / 2
    return np.asarray(near ** (_GROWTH / 2))
