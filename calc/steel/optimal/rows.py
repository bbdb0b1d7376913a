"""A frame's many checks as the one row of ratios that the search estimates and learns from."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from hingework.calc.annealing.tables import ENERGY, JOINTS, STOREY_ROWS, SWAY, SYSTEM
from hingework.calc.constants import Floats
from hingework.calc.steel.actions import Actions
from hingework.calc.steel.checks.results import check_kinds
from hingework.calc.steel.connections import CUT_LIMITS, ReducedBeam
from hingework.calc.steel.optimal.trials import FORECAST, Trial
from hingework.calc.steel.rules import rules_for

_ROW_OF_GROUP = {"sway": SWAY, "energy": ENERGY, "system": SYSTEM}
# A failed rule of shape counts as failing by this much more, since no change of the forces will mend it.
_SURE_FAILURE = 0.3


def with_cuts(actions: Actions, *, deepest: bool) -> Actions:
    """Return the actions for trying other sections, with the cuts that those need themselves, or else the deepest."""
    connection = actions.options.connection
    if deepest and isinstance(connection, ReducedBeam):
        connection = connection.deepened(np.full(len(actions.frame.storeys), CUT_LIMITS["rbs_c"][1]))
    # Equal beams that are not the frame's own get their hinges anew.
    return replace(actions, connection=connection, beams=actions.beams.at(...))


def storey_rows(trial: Trial) -> dict[str, int]:
    """Return the row of each check that is made storey by storey."""
    kinds = check_kinds(trial.criteria.checks)
    rows = {name: _ROW_OF_GROUP.get(kinds[name].group) for name in trial.ratios if name in kinds}
    return {name: row for name, row in rows.items() if row is not None} | {FORECAST: SYSTEM}


def member_row(checks: Mapping[str, Floats], actions: Actions) -> Floats:
    """Return a member's worst ratio. A rule of shape, which a cut may only just meet, counts only if it fails."""
    exact = (*rules_for(actions.options.basis).shape_checks, "face_moment", "beam_span", "beam_steel")
    ratios = [np.where(own > 1, own + _SURE_FAILURE, 0.0) if name in exact else own for name, own in checks.items()]
    return np.asarray(np.fmax.reduce(ratios, initial=0.0))


def analysed_rows(trial: Trial) -> Floats:
    """Return the ratios of each group's members, and then those of `STOREY_ROWS`. The joints have the deepest cuts."""
    actions, kinds = trial.actions, check_kinds(trial.criteria.checks)
    members = {
        kind: member_row({name: own.ratio for name, own in trial.code.items() if kinds[name].member == kind}, actions)
        for kind in ("column", "beam")
    }
    storeys = np.zeros((len(STOREY_ROWS), len(actions.frame.storeys)))
    relieved = with_cuts(actions, deepest=True)
    joints = rules_for(actions.options.basis).joint_ratios(actions.columns, actions.beams, relieved)
    storeys[JOINTS] = np.fmax.reduce([check.ratio for check in joints.values()], axis=(0, 2), initial=0.0)
    for name, row in storey_rows(trial).items():
        storeys[row] = np.fmax(storeys[row], trial.ratios[name].ratio.max(axis=1))
    return np.append([members[group.kind][group.index].max() for group in trial.space.groups], storeys)
