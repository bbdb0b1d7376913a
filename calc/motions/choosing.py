"""The search for a suite: build one greedily from each of several starts, then swap motions while that helps.

Each motion is fitted to the target, and all are then lifted together until the code's rule is met, within the limits on
scale. A suite's cost is the mean squared logarithmic misfit of its lifted mean spectrum, the same of its equivalent
velocity if that counts, and a share of its motions' own misfits, lest opposite faults cancel in the mean.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hingework.calc.constants import Floats, Integers
from hingework.calc.errors import InputError

_OWN_SHARE = 0.1
# On a factor beyond its limit, which can be cut back; and on a mean that no factors within the limits can lift enough.
_BEYOND_LIMIT, _OUT_OF_REACH = 0.3, 100.0
_STARTS, _MOST_SWEEPS = 8, 10
# The mean spectrum can dip by up to this much between the periods at which it is calculated.
_BETWEEN_PERIODS = 1.01


@dataclass(frozen=True, eq=False, kw_only=True)
class Candidates:
    """Motions over their targets, and the rules for a suite of them.

    Attributes:
        spectra, energies: Motion × period. The second is None if energy does not count.
        peaks: Of the ground's acceleration, if the code has a rule for it.
        least_ratios: What the mean must reach at every period if this motion is in the suite.
        average_ratio: What it must reach on average.
        earthquakes: A number that the motions of one earthquake share.
    """

    spectra: Floats
    peaks: Floats | None
    energies: Floats | None
    least_ratios: Floats
    average_ratio: float
    earthquakes: Integers
    most_per_earthquake: int
    scale_limits: tuple[float, float]

    @property
    def available(self) -> int:
        """The most motions that a suite can have."""
        return int(np.minimum(np.bincount(self.earthquakes), self.most_per_earthquake).sum())

    @cached_property
    def fits(self) -> Floats:
        """Each motion's best factor."""
        return np.asarray(np.exp(-np.log(self.spectra).mean(axis=1)))

    @cached_property
    def misfits(self) -> Floats:
        """Each motion's misfit at that factor."""
        return np.asarray(np.log(self.spectra).var(axis=1))

    @cached_property
    def _factors(self) -> Floats:
        return np.clip(self.fits, *self.scale_limits)

    @cached_property
    def _fitted(self) -> Floats:
        return self._factors[:, None] * self.spectra

    def costs(self, kept: list[int]) -> Floats:
        """Return the cost of the suite that each motion would make with those kept; infinite where it may not."""

        def mean(values: Floats) -> Floats:
            means: Floats = values + values[kept].sum(axis=0)
            means *= 1 / (len(kept) + 1)
            return means

        def log_mean(values: Floats) -> Floats:
            return np.log(means := mean(values), out=means)

        def misfit(logs: Floats, lift: Floats) -> Floats:
            """Return the mean square of the lifted logarithms, without a table of them."""
            return np.asarray(np.einsum("mp,mp->m", logs, logs) / logs.shape[1] + lift * (2 * logs.mean(axis=1) + lift))

        def lifts(factors: Floats, logs: Floats) -> Floats:
            peaks = None if self.peaks is None else mean(factors * self.peaks)
            least = np.maximum(self.least_ratios, self.least_ratios[kept].max(initial=0))
            return np.asarray(np.maximum(np.log(self._shortfall(logs, peaks, least)), 0))

        factors, high, logs = self._factors, self.scale_limits[1], log_mean(self._fitted)
        lift = lifts(factors, logs)
        cost = misfit(logs, lift) + _OWN_SHARE * mean(self.misfits + np.log(factors / self.fits) ** 2)
        beyond = np.maximum(np.log(np.maximum(factors, factors[kept].max(initial=0)) / high) + lift, 0)
        if beyond.any():
            lacking = lifts(np.full(factors.size, high), log_mean(high * self.spectra))
            cost += _BEYOND_LIMIT * beyond**2 + _OUT_OF_REACH * lacking
        if self.energies is not None:
            cost += misfit(log_mean(factors[:, None] ** 2 * self.energies), 2 * lift) / 4
        counts = np.bincount(self.earthquakes[kept], minlength=self.earthquakes.max() + 1)
        cost[counts[self.earthquakes] >= self.most_per_earthquake] = np.inf
        cost[kept] = np.inf
        return np.asarray(cost)

    def factors(self, chosen: list[int]) -> Floats:
        """Return the least lifted factors within the limits that meet the rule, or else the greatest allowed."""
        low, high = 1.0, max(1.0, self.scale_limits[1] / self.fits[chosen].min())
        for _ in range(50):
            factors = np.clip((middle := (low * high) ** 0.5) * self.fits[chosen], *self.scale_limits)
            logs = np.log(factors @ self.spectra[chosen] / len(chosen))
            peak = None if self.peaks is None else factors @ self.peaks[chosen] / len(chosen)
            is_short = self._shortfall(logs, peak, self.least_ratios[chosen].max()) > 1
            low, high = (middle, high) if is_short else (low, middle)
        return np.asarray(np.clip(high * self.fits[chosen], *self.scale_limits))

    def _shortfall(self, logs: Floats, peaks: Floats | None, least: Floats) -> Floats:
        """Return the factor that mean spectra, given in logarithms, need to meet the rule."""
        needed = np.maximum(least / np.exp(logs.min(axis=-1)), self.average_ratio / np.exp(logs.mean(axis=-1)))
        return np.asarray(_BETWEEN_PERIODS * (needed if peaks is None else np.maximum(needed, 1 / peaks)))


def best_suite(among: Candidates, size: int) -> tuple[list[int], Floats]:
    """Return the motions of the best suite found, the best fit first, and their factors."""
    if (available := among.available) < size:
        rule = f", with at most {among.most_per_earthquake} of one earthquake" * (available < among.earthquakes.size)
        raise InputError(
            f"The suite needs {size} motions, but records has only {available} different ones{rule}. "
            "A pair is one motion. Add records, or lower suite_size."
        )
    _, chosen = min(_improved(among, [start], size) for start in np.argsort(among.costs([]))[:_STARTS].tolist())
    chosen.sort(key=lambda motion: among.misfits[motion])
    return chosen, among.factors(chosen)


def _improved(among: Candidates, chosen: list[int], size: int) -> tuple[float, list[int]]:
    while len(chosen) < size:
        chosen.append(int(among.costs(chosen).argmin()))
    for _ in range(_MOST_SWEEPS):
        before = set(chosen)
        for _ in range(size):
            costs = among.costs(chosen[1:])
            chosen = [*chosen[1:], int(costs.argmin())]
        if set(chosen) == before:
            break
    return float(costs.min()), sorted(chosen)
