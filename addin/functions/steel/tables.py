"""The tables of a steel design that no single step has: sections, checks and the loop's history."""

from collections.abc import Iterable, Sequence

import numpy as np

from hingework.addin.cells.results import Column, Table, numbered
from hingework.addin.cells.units import Quantity as Q
from hingework.calc.assessment.ratios import Ratio
from hingework.calc.errors import storey_list
from hingework.calc.findings import Check, worst_of
from hingework.calc.steel import Iteration, SteelDesign, SteelStudy
from hingework.calc.steel.checks import check_frame

_Checks = Sequence[Check]


def _by_role(iteration: Iteration) -> dict[str, list[_Checks]]:
    """Return each storey's exterior columns, interior columns (none in one bay) and beams."""
    return {
        "column": [(row[0], row[-1]) for row in iteration.columns],
        "interior_column": [row[1:-1] for row in iteration.columns],
        "beam": list(iteration.beams),
    }


def joined(names: Iterable[str]) -> str:
    """Return one name if all are the same, else every name from the left."""
    listed = list(names)
    return listed[0] if len(set(listed)) == 1 else " / ".join(listed)


def _next_name(iteration: Iteration, check: Check) -> str:
    if check not in iteration.enlarged:
        return check.section
    family = next(section.family for section in iteration.frame.sections if section.name == check.section)
    return chosen.name if (chosen := iteration.enlarged[check]) else f"none in {family or 'family'}"


def _governing(checks: _Checks, quantity: str) -> float | None:
    return getattr(worst_of(checks), quantity) if checks else None


def design_table(design: SteelDesign) -> Table:
    """Return the final sections with their checks. A loop that ran out of sections gives none."""
    final, roles = design.final, _by_role(design.final)
    count, failing = len(final.frame.storeys), {check.place.storey for check in final.checks if check.fails}

    def name(check: Check) -> str:
        is_exhausted = check in final.enlarged and final.enlarged[check] is None
        return _next_name(final, check) if design.converged or is_exhausted else "no design"

    names = {role: [joined(map(name, checks)) for checks in rows] for role, rows in roles.items()}
    words = ["FAIL" if i in failing else "OK" if design.converged else "no design" for i in range(count)]
    return Table(
        [
            numbered("storey", count),
            *(Column(role, names[role]) for role in ("column", "beam", "interior_column")),
            *(Column(f"{role}_utilisation", [_governing(c, "ratio") for c in rows]) for role, rows in roles.items()),
            Column("stability_coefficient", final.stability.coefficients),
            Column("check", words),
        ]
    )


def selection_table(iteration: Iteration) -> Table:
    """Return, for each role, the section analysed, its most utilised member's check, and the next section."""
    columns = [numbered("storey", len(iteration.columns))]
    for role, rows in _by_role(iteration).items():
        columns += [
            Column(role, [joined(check.section for check in checks) for checks in rows]),
            Column(f"{role}_required", [_governing(checks, "demand") for checks in rows], Q.MOMENT),
            Column(f"{role}_capacity", [_governing(checks, "capacity") for checks in rows], Q.MOMENT),
            Column(f"{role}_utilisation", [_governing(checks, "ratio") for checks in rows]),
            Column(f"next_{role}", [joined(_next_name(iteration, check) for check in checks) for checks in rows]),
        ]
    return Table(columns)


def strength_table(iteration: Iteration) -> Table:
    """Return the check of each storey's most utilised column and beam."""
    columns = [numbered("storey", len(iteration.columns))]
    for role, rows in (("column", iteration.columns), ("beam", iteration.beams)):
        for name, quantity in (("required", "demand"), ("capacity", "capacity")):
            columns.append(Column(f"{role}_{name}", [_governing(checks, quantity) for checks in rows], Q.MOMENT))
        columns.append(Column(f"{role}_utilisation", [_governing(checks, "ratio") for checks in rows]))
    return Table([*columns, Column("utilisation_limit", [1.0] * len(iteration.columns))])


def members_table(iterations: Sequence[Iteration]) -> Table:
    """Return one row for every member in every pass."""
    rows = [
        (number, storey, f"{kind}_{place}", check.section, check.demand, check.capacity, _next_name(iteration, check))
        for number, iteration in enumerate(iterations, 1)
        for storey, (columns, beams) in enumerate(zip(iteration.columns, iteration.beams, strict=True), 1)
        for kind, checks in (("column", columns), ("beam", beams))
        for place, check in enumerate(checks, 1)
    ]
    names = ("iteration", "storey", "member", "section", "required", "capacity", "next_section")
    quantities = [Q.MOMENT if name in ("required", "capacity") else Q.NUMBER for name in names]
    return Table(list(map(Column, names, zip(*rows, strict=True), quantities)))


def mechanisms_table(study: SteelStudy, iteration: Iteration) -> Table:
    """Return each storey's demand beside what its sway mechanisms dissipate with the real sections and their cuts."""
    checks = study.frame_checks if iteration is study.final else None
    checks = checks or check_frame(iteration.frame, study.brief.checks, design=study.brief.rule, modes=iteration.modes)
    column, beam = (checks.ratios[f"{name}_mechanism"].capacity[:, 0] for name in ("column", "beam"))
    return Table(
        [
            numbered("storey", column.size),
            Column("hysteretic_energy", iteration.storey_energies, Q.ENERGY),
            Column("column_mechanism", column, Q.ENERGY),
            Column("beam_mechanism", beam, Q.ENERGY),
            Column("ratio", Ratio(iteration.storey_energies, np.minimum(column, beam)).ratio),
        ]
    )


def _outcome(iteration: Iteration) -> str:
    if iteration.exhausted:
        return f"no section is enough in {storey_list(iteration.exhausted)}"
    enlarged = [
        f"{kind} of {storey_list(storeys)}"
        for kind, rows in (("columns", iteration.columns), ("beams", iteration.beams))
        if (storeys := [i for i, checks in enumerate(rows) if any(c.fails for c in checks)])
    ]
    return "enlarge " + "; ".join(enlarged) if enlarged else "no change: converged"


def iterations_table(design: SteelDesign) -> Table:
    """Return one row per pass of the loop."""
    passes = design.iterations
    return Table(
        [
            numbered("iteration", len(passes)),
            Column("period", [p.modes.periods[0] for p in passes], Q.TIME),
            Column("hysteretic_energy", [p.demand.hysteretic_energy for p in passes], Q.ENERGY),
            Column("base_shear", [p.pushover.base_shears[-1] for p in passes], Q.FORCE),
            Column("steel_mass", [p.steel_mass for p in passes], Q.MASS),
            Column("utilisation", [p.utilisation for p in passes]),
            Column("stability_coefficient", [p.stability.coefficients.max() for p in passes]),
            Column("outcome", map(_outcome, passes)),
        ]
    )
