"""What the verifications so far ask of the next design. The rules are ours, and only steer the search."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from hingework.calc.assessment import Verification
from hingework.calc.assessment.collapse import SURE_MARGIN
from hingework.calc.assessment.members import COLUMN_ROTATION, PANEL, ROTATION
from hingework.calc.assessment.response import DRIFT, RESIDUAL
from hingework.calc.assessment.verification import TARGET
from hingework.calc.constants import Floats
from hingework.calc.findings import Check
from hingework.calc.steel.optimal.forecast import Forecast, Slopes
from hingework.calc.steel.optimal.trials import Feedback, Trial

# The first three are rounded from fits to 150 random frames of 3 to 12 storeys under far-field records. Drift goes with
# flexibility, and plastic rotation with strength. Both gather in the storeys that are weak beside the others.
_OF_DRIFT = Slopes(strength=-1.6, flexibility=0.4, beams=0.0, mean_strength=1.4, mean_flexibility=0.5)
_OF_YIELDING = Slopes(strength=-1.7, flexibility=0.5, beams=-0.25, mean_strength=0.9, mean_flexibility=-0.3)
_OF_ONE_RUN = Slopes(strength=-1.7, flexibility=0.2, beams=0.0, mean_strength=0.4, mean_flexibility=0.0)
_OF_MARGIN = Slopes(strength=-0.8, flexibility=0.2, beams=0.0, mean_strength=0.0, mean_flexibility=0.0)
# Yielding starts only at some drift, so this share of its limit is added to both sides before they are compared.
_ELASTIC_SHARE = 0.35
# A run that collapses is stopped, so its storey counts as failing by this ratio.
_COLLAPSE_RATIO = 1.15
# Near collapse the response runs away, and overstates what is lacking. So the logarithm of a ratio is then at most
# this much above 0, or above that of the mildest run's drift.
_RUNAWAY = 0.45
# A smaller ratio tells no more than this one.
_LEAST_RATIO = 0.2
# A storey that takes no part in a collapse counts as this far from its limit.
_BYSTANDER = 0.85
# Energy moves on to the next hinges, so every member above this ratio is strengthened, within these factors.
_ENERGY_TARGET, _LEAST_STRENGTHENING, _MOST_STRENGTHENING = 0.85, 1.02, 1.3


class Tested(NamedTuple):
    """A frame and its verification."""

    trial: Trial
    verification: Verification


def learnt(tested: Sequence[Tested], near: Verification, margin: float) -> Feedback:
    """Ask that every storey's forecast keeps this `margin` to its limits, and that members which were spent grow.

    One unacceptable motion may be excused, but the design values then jump. So there are two ways to pass, each with
    its own smooth limits, and the forecasts are for the one that suits `near`, from which the search starts.
    """
    excused = int(np.argmin(_greatest_ratios(near)))
    ratios = np.array([_responses(own.verification, excused) for own in tested]).swapaxes(0, 1)
    # A negative margin gives new frames the benefit of the doubt, but not those that have failed.
    doubts = np.array([[1.0 if own.verification.stands else max(1 - margin, 1.0)] for own in tested])
    points = np.array([own.trial.point for own in tested])
    kinds = zip((_OF_DRIFT, _OF_YIELDING, _OF_ONE_RUN), ratios, strict=True)
    forecasts = [Forecast.through(slopes, points, doubts * own) for slopes, own in kinds]
    # The collapse margin is known only of frames that meet the rest, and seldom governs.
    is_known = [not any(check.fails for check in own.verification.rare_checks) for own in tested]
    known = [own.verification for own in compress(tested, is_known)]
    if not all(own.stands for own in known):
        forecasts.append(Forecast.through(_OF_MARGIN, points[is_known], doubts[is_known] * [*map(_margins, known)]))
    return Feedback(tuple(forecasts), np.full(tested[0].trial.storey_count, 1 - margin), _floors(tested, margin))


def usual_miss(tested: Sequence[Tested]) -> float:
    """Return by what share the redesigns have been over their limits on average, but for the first, which is a leap."""
    misses = [max(np.log(min(_greatest_ratios(own.verification))), 0.0) for own in tested[2:]]
    return float(np.mean(misses or 0.0))


def within_reach(nearest: Trial) -> Feedback:
    """Return the feedback that a frame which fell short of it does meet. It may still stand."""
    asked = nearest.feedback
    return asked._replace(
        limits=np.maximum(asked.limits, nearest.forecast), floors=np.minimum(asked.floors, nearest.moduli)
    )


def _greatest_ratios(tested: Verification) -> list[float]:
    """Return the greatest of the `_responses` for each number of motions that may be excused."""
    return [_responses(tested, number).max() for number in range(tested.response.limits.unacceptable + 1)]


def _responses(tested: Verification, excused: int) -> Floats:
    """Return each storey's ratios in drift, in yielding and in single runs, if so many motions were unacceptable."""
    as_if = replace(tested.response.limits, run_drift=1e-9 if excused else None, run_residual=None)
    response = replace(tested.response, limits=as_if)
    targets = (check for check in tested.rare_checks if check.name == TARGET.name)
    checks = *response.checks, *replace(tested.members, response=response, limited=response).checks(), *targets

    def worst(*kinds: Check) -> Floats:
        ratios, names = np.zeros_like(tested.drifts), {kind.name for kind in kinds}
        for check in checks:
            if check.name in names and (storey := check.place.storey) is not None and check.demand and check.capacity:
                ratios[storey] = max(ratios[storey], check.demand / check.capacity)
        return ratios

    # A stronger column also turns further, which does most to mend its own rotation.
    yielding = np.maximum(worst(ROTATION, PANEL, RESIDUAL), np.sqrt(worst(COLUMN_ROTATION)))
    each = worst(DRIFT), (yielding + _ELASTIC_SHARE) / (1 + _ELASTIC_SHARE), _single_runs(tested, excused)
    ratios = np.maximum(each, _LEAST_RATIO)
    if tested.histories.unfinished:
        sure = max(min(run.reached.peak_drift for run in tested.histories.runs) / as_if.drift, 1.0)
        ratios = np.minimum(ratios, sure * np.exp(_RUNAWAY * np.tanh(np.log(np.maximum(ratios / sure, 1)) / _RUNAWAY)))
    ratios[0] = np.maximum(ratios[0], worst(TARGET))
    return np.asarray(ratios)


def _single_runs(tested: Verification, excused: int) -> Floats:
    """Return how near each storey comes to collapse in any run, or to its limits in the motions not excused."""
    limits, runs = tested.response.limits, [run.reached for run in tested.histories.runs]
    drifts, residuals = np.array([(run.peak_drifts, run.residual_drifts) for run in runs]).swapaxes(0, 1)
    # A residual drift is erratic, and changes far faster than a peak.
    each = np.maximum(drifts / (limits.run_drift or np.inf), np.sqrt(residuals / (limits.run_residual or np.inf)))
    motions = sorted((each[list(own)].max(axis=0) for own in tested.suite.given.motions), key=max, reverse=True)
    ratios = np.max([drifts.max(axis=0) / tested.options.history.collapse_drift, *motions[excused:]], axis=0)
    collapsed = drifts[tested.histories.unfinished].argmax(axis=1)
    ratios[collapsed] = np.maximum(ratios[collapsed], _COLLAPSE_RATIO)
    return np.asarray(ratios)


def _margins(tested: Verification) -> Floats:
    check = tested.collapse.sure_check
    others = (check for check in tested.deciding_checks if check.name != SURE_MARGIN.name)
    return np.maximum(tested.excesses(*others), _BYSTANDER if check.fails else check.ratio or _BYSTANDER)


def _floors(tested: Sequence[Tested], margin: float) -> Floats:
    """Return the least modulus of each group that has been all but spent in a frame where some member was.

    A stiffer frame takes in no less energy, so less drift would only pass a failure in energy from storey to storey.
    """
    groups, lines = tested[0].trial.space.groups, tested[0].trial.space.owners["column"].shape[1]
    tables = (own.verification.members.spent for own in tested)
    by_kind = [{"column": own[:, :lines], "beam": own[:, lines:]} for own in tables]
    spent = np.array([[own[group.kind][group.index].max() for group in groups] for own in by_kind])
    moduli = np.array([own.trial.moduli for own in tested])
    is_near = (spent > _ENERGY_TARGET) & (spent.max(axis=1, keepdims=True) > 1)
    # A stronger hinge also takes less of the energy, so the root of the ratio is enough.
    wanted = moduli * np.minimum(np.sqrt(spent / _ENERGY_TARGET), _MOST_STRENGTHENING)
    floors = np.where(is_near, wanted, 0.0).max(axis=0)
    if standing := [number for number, own in enumerate(tested) if own.verification.stands]:
        best = min(standing, key=lambda number: tested[number].trial.cost)
        spared = moduli[best] * np.sqrt(spent[best] / (1 - margin))
        too_weak = np.where(spent > 1, moduli * _LEAST_STRENGTHENING, 0.0).max(axis=0)
        floors = np.minimum(np.maximum(spared, too_weak), moduli[best])
    return np.where(is_near.any(axis=0), np.minimum(floors, [group.moduli.max() for group in groups]), np.nan)
