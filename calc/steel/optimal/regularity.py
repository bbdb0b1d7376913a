"""Estimates of the limits on soft and weak storeys, on the period and on stability, for each section on offer."""

import numpy as np

from hingework.calc.assessment import storey_strengths, storeys_under
from hingework.calc.assessment.ratios import Ratio
from hingework.calc.codes.regularity import METHOD_PERIOD, WEAK_STOREY, Storeys
from hingework.calc.constants import Floats
from hingework.calc.frames.loads import sum_from_top
from hingework.calc.steel.checks.system import SYSTEM_KINDS
from hingework.calc.steel.optimal.trials import Trial
from hingework.calc.steel.properties import Properties

# Most frames are regular. Below this ratio a limit is left to the analyses, which saves estimating it.
_NEAR = 0.85


def regularity_ratios(base: Trial, columns: Properties, beams: Properties, factors: Floats) -> dict[str, Ratio]:
    """Return the limits that are near (offer × storey × 1).

    Args:
        columns, beams: The frame's sections with each offer taken.
        factors: On each storey's drift (offer × storey).
    """
    near = {name: own for name, own in base.code.items() if name in SYSTEM_KINDS and (own.ratio > _NEAR).any()}
    if not near:
        return {}
    actions = base.actions
    weak = base.code.get(WEAK_STOREY.name)
    given = weak.capacity[:, 0] if weak else np.full(base.storey_count, np.nan)
    own = storeys_under(actions.rules, flexibility=actions.lateral.storey_displacements, strengths=given)
    gains = _strength_gains(base, columns, beams)
    # Virtual work can overshoot, as far as a negative drift.
    factors = np.maximum(factors, 0.1)
    offers = (
        Storeys(own.masses, own.drifts * f, own.stiffnesses / f, given * g) for f, g in zip(factors, gains, strict=True)
    )
    limits = [{limit.check.name: limit for limit in actions.rules.limits(storeys)} for storeys in offers]
    ratios = {
        name: Ratio(*np.array([(each[name].demand, each[name].capacity) for each in limits]).swapaxes(0, 1)[..., None])
        for name in near.keys() & limits[0].keys()
    }
    if period := ratios.get(METHOD_PERIOD.name):
        # By Rayleigh's quotient, the period goes with the root of the strain energy under given forces.
        energies = sum_from_top(actions.sway.stability_forces) ** 2 * actions.sway.flexibilities
        longer = np.sqrt(factors @ energies / energies.sum())
        ratios[METHOD_PERIOD.name] = period._replace(demand=period.demand * longer[:, None, None])
    return dict(sorted(ratios.items()))


def stability_ratios(base: Trial, columns: Properties, beams: Properties, factors: Floats) -> dict[str, Ratio]:
    """Return the check of θ where its limit grows with a storey's strength, as if that growth had no bounds."""
    sway = base.actions.sway
    if sway.shears is None:
        return {}
    shears, strengths, _ = sway.shears
    limits = sway.stability_limit * np.maximum(strengths / shears, 1.0) * _strength_gains(base, columns, beams)
    return {"stability": Ratio((sway.stability * factors)[..., None], limits[..., None])}


def _strength_gains(base: Trial, columns: Properties, beams: Properties) -> Floats:
    """Return the factor of each offer on each storey's strength."""
    actions = base.actions
    new, old = (
        storey_strengths(actions.frame.topology, columns=posts.plastic_modulus, beams=spans.plastic_modulus)
        for posts, spans in ((columns, beams), (actions.columns, actions.beams))
    )
    return new / old
