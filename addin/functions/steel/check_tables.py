"""The tables of the steel checks. Where there is no frame to check, each keeps its headings and has no rows."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, TypeVar

import numpy as np

from hingework.addin.cells.results import NOT_CHECKED, Named, NamedValues, Result, Table
from hingework.addin.cells.units import Quantity as Q
from hingework.addin.functions.codes.analysis import force_values, sway_table
from hingework.addin.functions.declaration import View
from hingework.addin.functions.findings import checks_table, ratio_cell, working_table
from hingework.addin.functions.steel import schedule_tables
from hingework.addin.functions.steel.joint_tables import cuts_table, joints_table
from hingework.addin.functions.steel.schedule_tables import table_of
from hingework.calc.codes.table import OwnSpectrum
from hingework.calc.findings import Check, worst_of
from hingework.calc.steel.check_options import RECOMMENDED_FACTORS
from hingework.calc.steel.checks import FrameChecks
from hingework.calc.steel.checks.results import GROUPS
from hingework.calc.steel.rules import rules_for
from hingework.calc.steel.rules.eurocode.rule_set import Eurocode

T = TypeVar("T")


def _governing(result: FrameChecks | None) -> list[Check]:
    return list(result.verdict.governing.values()) if result else []


def _telling(result: FrameChecks, checks: Iterable[Check]) -> list[Check]:
    """Return the checks that were made. A rule of shape or spacing tells of no reserve, so counts only if it fails."""
    return [c for c in checks if c.ratio is not None and (c.fails or not result.kinds[c.name].detailing)]


def _utilisation(result: FrameChecks | None) -> Table:
    """Return each storey's worst checks."""
    parts = ("column", "interior_column", "beam", "joint")
    names = [
        "storey",
        *(f"{part}_{what}" for part in parts for what in ("ratio", "check")),
        "any_column_ratio",
        "ratio",
        "limit",
        "result",
    ]
    if result is None:
        return table_of(dict.fromkeys(names, Q.NUMBER), [])
    kinds, is_interior, rows = result.kinds, result.actions.frame.topology.is_interior, []

    def part_of(check: Check) -> str:
        member = kinds[check.name].member
        return "interior_column" if member == "column" and is_interior[check.place.storey, check.place.line] else member

    for storey in range(len(is_interior)):
        checks = [check for check in result.checks if check.place.storey == storey]
        made = _telling(result, checks)
        row: list[Any] = [storey + 1]
        for part in parts:
            own = [check for check in made if part_of(check) == part]
            row += [worst_of(own).ratio, worst_of(own).title] if own else [None, None]
        row.append(max((check.ratio or 0.0 for check in made if kinds[check.name].member == "column"), default=None))
        rows.append([*row, worst_of(made).ratio, 1, worst_of(checks).outcome.value])
    return table_of(dict.fromkeys(names, Q.NUMBER), rows)


def _sway(result: FrameChecks | None) -> Table:
    return sway_table(*(result.actions.rules, result.actions.method, result.actions.sway) if result else ())


def _code_forces(result: FrameChecks | None) -> NamedValues:
    actions = result.actions if result else None
    own = [
        Named("expected_yield_ratio", actions.steel.r_y if actions else NOT_CHECKED),
        Named("peak_strength_factor", actions.connection.peak_factor(actions.steel) if actions else NOT_CHECKED),
        Named("member_rules", rules_for(actions.options.basis).title if actions else NOT_CHECKED),
    ]
    return NamedValues([*force_values(*(actions.rules, actions.method, actions.sway) if actions else ()), *own])


def check_settings(result: FrameChecks) -> dict[str, Any]:
    """Return the value in use of each option of the checks whose blank stands for the code's or the steel's own."""
    rules, steel = result.actions.rules, result.actions.steel
    in_use = rules.settings | {"expected_yield_ratio": steel.r_y, "connection": result.actions.connection.name}
    in_use["peak_strength_factor"] = result.actions.connection.peak_factor(steel)
    in_use |= {"yield_stress": steel.f_y, "torsion_factor": rules.frame.building.allowances.torsion_factor}
    if isinstance(rules_for(rules.basis), Eurocode):
        in_use |= {name: getattr(result.actions.options, name) or usual for name, usual in RECOMMENDED_FACTORS.items()}
    if rules.forces:
        in_use["analysis"] = result.actions.method.name
    if result.actions.options.live_load_factor is None:
        in_use["live_load_factor"] = rules.sway.live_factor
    return in_use


def _row_count(table: Table) -> int:
    return len(list(next(iter(table.columns)).values))


def _group_ratio(result: FrameChecks | None, group: str) -> float | str:
    """Return a group's greatest ratio. A code may set no limit on a frame's system, but only a code can say so."""
    if own := [check for check in _governing(result) if check.group == group]:
        return ratio_cell(worst_of(own))
    site = result.actions.options.basis.site if result else None
    return "none applies" if group == "system" and site and not isinstance(site, OwnSpectrum) else NOT_CHECKED


def check_values(result: FrameChecks | None) -> list[Named]:
    """Return the named values that sum up the code checks."""
    checks = result.code_verdict.checks if result else ()
    made = _telling(result, checks) if result else []
    worst, doublers = worst_of(made) if made else None, result.joints.doubler if result else np.array(np.nan)
    drifts = result.actions.sway.drifts if result else None
    return [
        *(Named(f"{group}_check_ratio", _group_ratio(result, group)) for group in GROUPS),
        Named("check_count", len(_governing(result))),
        Named("checked_storeys", len(result.actions.frame.storeys) if result else 0),
        Named("checked_bases", int(result.actions.frame.topology.has_column[0].sum()) if result else 0),
        Named("cut_count", _row_count(cuts_table(result, by_floor=True))),
        Named("reaction_count", _row_count(schedule_tables.reactions_table(result))),
        Named("modes_combined", _row_count(schedule_tables.modal_table(result))),
        Named("code_utilisation", ratio_cell(worst)),
        Named("governing_check", f"{worst.title}, {worst.place}" if worst else NOT_CHECKED),
        Named("failed_checks", len({check.name for check in checks if check.fails})),
        Named("unchecked_checks", len({check.name for check in checks if check.ratio is None})),
        Named("design_drift", NOT_CHECKED if drifts is None else drifts.max()),
        Named("greatest_doubler", NOT_CHECKED if np.isnan(doublers).any() else doublers.max(), Q.LENGTH),
    ]


# fmt: off
_TABLES: tuple[tuple[str, str, Callable[[FrameChecks | None], Result]], ...] = (
    ("checks", "Each check at its worst place: demand, capacity, ratio, clause and edition.",
     lambda result: checks_table(_governing(result))),
    ("all_checks", "The same for every member, joint and storey.",
     lambda result: checks_table(result.checks if result else ())),
    ("working", "The inputs and steps of each check at its worst place.",
     lambda result: working_table(_governing(result))),
    ("utilisation", "Each storey's most utilised columns, beam and joint, and the check that governs.", _utilisation),
    ("joints", "Strong column and panel zone at every joint, with the doubler and continuity plates needed.",
     partial(joints_table, by_floor=False)),
    ("floor_joints", "The same for each floor's worst ratio and thickest plates, with the lines that need plates.",
     partial(joints_table, by_floor=True)),
    ("cuts", "Each beam's connection: its cut, its hinge, and the probable moments there and at the column's face.",
     partial(cuts_table, by_floor=False)),
    ("floor_cuts", "The same, with one row for all of a floor's beams that have one section and one cut.",
     partial(cuts_table, by_floor=True)),
    ("sway", "The code's floor forces, and each storey's drift, stability and sway amplifier.", _sway),
    ("code_forces", "Named values: the code's base shears, and the factors and limits in use.", _code_forces),
    ("modal", "In a modal analysis, each mode's ordinate and base shear, before scaling.", schedule_tables.modal_table),
    ("splices", "What a splice must resist, in every column above the first storey.", schedule_tables.splices_table),
    ("floor_splices", "The greatest of those in each storey.", schedule_tables.floor_splices_table),
    ("bases", "What each column's base must resist, and its chief reactions.", schedule_tables.bases_table),
    ("reactions", "Each base's unfactored reactions to dead load, live load, earthquake and wind.",
     schedule_tables.reactions_table),
)
# fmt: on


def check_views(checks_of: Callable[[T], FrameChecks | None]) -> tuple[View[T], ...]:
    """Return the tables of the checks, for a function whose outcome holds them."""
    return tuple(View(name, text, _through(checks_of, build)) for name, text, build in _TABLES)


def _through(
    checks_of: Callable[[T], FrameChecks | None], build: Callable[[FrameChecks | None], Result]
) -> Callable[[T], Result]:
    return lambda outcome: build(checks_of(outcome))
