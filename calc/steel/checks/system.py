"""The seismic code's limits on a steel frame as a whole: its height, its regularity and its method of analysis."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hingework.calc.assessment.grade import unstated_steel
from hingework.calc.assessment.ratios import Kind
from hingework.calc.codes import regularity
from hingework.calc.codes.regularity import Limit
from hingework.calc.findings import Check, Measure
from hingework.calc.frames.loads import floor_masses
from hingework.calc.steel.actions import Actions

_WEIGHT = Check(
    *("seismic_weight", "Own dead load over weight of mass", "", "Our rule", Measure.FORCE, "system"),
    remedy="Give as mass the whole floor mass that this frame braces, and check its unit.",
)
_GRAVITY = Check("gravity_load", "Strength under the floors' load", group="strength", missing="dead")
_MASS = Check("braced_mass", "Forces on the whole braced mass", group="strength", missing="mass")
_WIND = Check("wind_strength", "Strength under wind", group="strength", missing="a code with combinations for wind")
_USE_MODES = "The code does not allow lateral forces here. Clear analysis, for a modal one."
# It leaves room for a mass that was rounded.
_LEAST_WEIGHT_SHARE = 0.9
# A frame that steadies this much more than all of its own load also braces more than its own mass.
_MOST_LEANING_SHARE = 1.25

_BY_SIZING = (
    regularity.METHOD_PERIOD,
    regularity.SOFT_STOREY,
    regularity.EXTREME_SOFT_STOREY,
    regularity.WEAK_STOREY,
    regularity.HEAVY_STOREY,
)
_BY_LAYOUT = (regularity.HEIGHT, regularity.METHOD_HEIGHT, regularity.SETBACK, _WEIGHT)
SYSTEM_KINDS = {c.name: Kind(c.title, "system", "storey", c.measure, ()) for c in (*_BY_SIZING, *_BY_LAYOUT)}
# No choice of sections meets these.
UNMENDABLE = tuple(check.name for check in _BY_LAYOUT)


def system_limits(actions: Actions) -> Iterator[Limit]:
    """Yield the limits that apply. Those on the lateral force method do so only where the engineer insists on it."""
    frame, storeys, widths = actions.frame, actions.method.storeys, actions.frame.topology.floor_widths
    yield from actions.rules.system_limits(storeys)
    if actions.options.analysis == "lateral_force":
        for limit in actions.method.limits:
            yield limit._replace(check=replace(limit.check, remedy=_USE_MODES))
    dead = np.array([storey.dead for storey in frame.storeys]) * widths
    dead += (np.array(frame.each("joint_dead")) * frame.topology.has_column).sum(axis=1)
    weights = storeys.masses * frame.options.gravity_acceleration
    if (weights < _LEAST_WEIGHT_SHARE * dead).any() and all(storey.mass for storey in frame.storeys):
        yield Limit(_WEIGHT, _LEAST_WEIGHT_SHARE * dead, weights, by_storey=True)


def lacking_inputs(actions: Actions) -> Iterator[Check]:
    """Yield the checks that no analysis can make: of the site, and of a frame that lacks its load, mass or steel."""
    frame = actions.frame
    yield from actions.rules.sway.checks
    if actions.options.wind and not np.any(actions.combinations.wind):
        yield _WIND
    yield from unstated_steel(frame, actions.options.basis.site)
    if not np.any(frame.each("joint_dead")) and not any(storey.dead for storey in frame.storeys):
        yield _GRAVITY
    if any(storey.leaning_load and not storey.mass for storey in frame.storeys):
        own = floor_masses(frame.with_options(live_fraction=1.0)) * frame.options.gravity_acceleration
        if sum(storey.leaning_load or 0.0 for storey in frame.storeys) > _MOST_LEANING_SHARE * own.sum():
            yield _MASS
