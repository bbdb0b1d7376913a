"""The tables of a concrete design's demand and checks. With no design, they describe the frame that came nearest."""

from typing import Any

import numpy as np

from hingework.addin.cells.results import NOT_CHECKED, Column, Named, NamedValues, Table, columns_from, numbered
from hingework.addin.cells.units import Quantity as Q
from hingework.addin.functions.codes.analysis import force_values
from hingework.addin.functions.collapse import verification
from hingework.addin.functions.concrete.balance import balance_values, shears_table
from hingework.addin.functions.concrete.design.inputs import Outcome
from hingework.addin.functions.concrete.design.schedules import NO_DESIGN
from hingework.addin.functions.findings import ratio_cell, verdict_values, verdict_words
from hingework.calc.concrete import ConcreteStudy
from hingework.calc.concrete.reinforced import AFTER_A_PASS, Bars, ReinforcedFrame
from hingework.calc.concrete.reinforced.schedule import beam_schedule, column_schedule
from hingework.calc.concrete.rules import kinds
from hingework.calc.findings import Check, Verdict, worst_of

AT_JOINTS = (kinds.JOINT.name, kinds.STRONG_COLUMN.name)


def _telling(frame: ReinforcedFrame) -> list[Check]:
    """Return the members' checks. A rule of shape or spacing tells of no reserve, so counts only if it fails."""
    return [c for c in frame.checks if c.section and (c.fails or not c.detailing)]


def utilisation_table(frame: ReinforcedFrame) -> Table:
    """Return each storey's worst checks of its columns, beams and joints."""
    parts: dict[tuple[int | None, str], list[Check]] = {}
    for check in _telling(frame):
        part = "joint" if check.name in AT_JOINTS else frame.member_of(check.name)
        parts.setdefault((check.place.storey, part), []).append(check)
    count, columns = len(frame.analysis.sway.heights), []
    for part in ("column", "beam", "joint"):
        worst = [worst_of(parts[storey, part]) for storey in range(count)]
        columns += [Column(f"{part}_ratio", map(ratio_cell, worst)), Column(f"{part}_check", [c.title for c in worst])]
    return Table([numbered("storey", count), *columns, Column("limit", [1] * count)])


def joints_table(frame: ReinforcedFrame) -> Table:
    """Return each floor's worst joint in shear, and its weakest columns against their beams."""
    rows = []
    for storey in range(len(frame.analysis.sway.heights)):
        row: list[Any] = [storey + 1]
        for name in AT_JOINTS:
            own = [check for check in frame.checks if check.name == name and check.place.storey == storey]
            worst = worst_of(own) if own else None
            row += (
                [(worst.place.line or 0) + 1, worst.demand, worst.capacity, worst.ratio]
                if worst
                else [None] * 3 + ["exempt"]
            )
        rows.append(row)
    shear = {"shear_line": Q.NUMBER, "joint_shear": Q.FORCE, "joint_strength": Q.FORCE, "joint_ratio": Q.NUMBER}
    moments = {"moment_line": Q.NUMBER, "needed_moment": Q.MOMENT, "column_moment": Q.MOMENT}
    return Table(columns_from(rows, storey=Q.NUMBER, **shear, **moments, strong_column_ratio=Q.NUMBER))


def _worst_column(frame: ReinforcedFrame) -> Check:
    return frame.verdict.governing[kinds.BENDING.name]


def column_forces_table(frame: ReinforcedFrame) -> Table:
    """Return the forces of the column that is most used in bending, in each combination."""
    place, columns = _worst_column(frame).place, frame.analysis.columns
    axial, moments = columns.axial[place.storey, place.line], columns.moment[place.storey, place.line]
    return Table(
        [
            Column("combination", frame.analysis.combinations.names),
            Column("axial_force", axial, Q.FORCE),
            Column("moment", moments, Q.MOMENT),
            Column("biaxial_moment", moments / frame.analysis.biaxial_factors, Q.MOMENT),
        ]
    )


def _column_values(outcome: Outcome) -> list[Named]:
    worst = _worst_column(frame := outcome.study.final)
    at = worst.place.storey or 0, worst.place.line or 0
    return [
        Named("worst_column", str(worst.place)),
        Named("worst_column_section", outcome.typed_name(worst.section)),
        Named("worst_column_bars", str(Bars(frame.grid("column_bars")[at].groups, int(frame.columns.across[at])))),
        Named("worst_column_ratio", ratio_cell(worst)),
        Named("combination_count", len(frame.analysis.combinations.names)),
    ]


def _amounts(study: ConcreteStudy) -> list[Named]:
    frame = study.final
    both = (np.sum(np.broadcast_arrays(*own), axis=(1, 2)) for own in (frame.beam_quantities, frame.column_quantities))
    concrete, bars, hoops, formwork = np.sum(list(both), axis=0).tolist()
    values = [
        Named("cost", study.cost),
        *map(Named, ("concrete_cost", "steel_cost", "formwork_cost"), study.costs),
        Named("concrete_volume", concrete, Q.VOLUME),
        Named("steel_mass", bars + hoops, Q.MASS),
        Named("formwork_area", formwork, Q.FLOOR_AREA),
    ]
    counts = (len(schedule(frame)) if study.frame else 0 for schedule in (beam_schedule, column_schedule))
    return [
        *(named if study.frame else named._replace(value=NO_DESIGN) for named in values),
        *map(Named, ("beam_entries", "column_entries"), counts),
        Named("built_storeys", len(frame.analysis.sway.heights) if study.frame else 0),
        Named("group_count", len(study.governs)),
    ]


def summary_values(outcome: Outcome) -> NamedValues:
    """Return the verdict, and the design in figures."""
    study, frame, analysis = outcome.study, outcome.study.final, outcome.study.final.analysis
    modes, sway, worst = analysis.concrete.cracked_modes, analysis.sway, worst_of(_telling(frame))
    verified = verification.verification_values(study, sum(each.verification is not None for each in study.rounds))
    met = "the bars give the energy method's base shear, and the estimated drift is within its target"
    return NamedValues(
        [
            *verdict_values(study.verdict, AFTER_A_PASS),
            Named("code_verdict", verdict_words(frame.verdict)),
            Named("energy_verdict", verdict_words(Verdict(study.energy_checks, met=met))),
            Named("optimality", study.optimality),
            *_amounts(study),
            Named("storey_count", sway.heights.size),
            Named("bay_count", len(analysis.concrete.frame.bays)),
            Named("total_mass", modes.floor_masses.sum(), Q.MASS),
            Named("period", modes.periods[0], Q.TIME),
            Named("energy_base_shear", study.demand.energy_shear, Q.FORCE),
            Named(
                "code_base_shear",
                analysis.seismic.forces.base_shear if analysis.seismic.forces else NOT_CHECKED,
                Q.FORCE,
            ),
            Named("mechanism_strength", study.strength, Q.FORCE),
            Named("design_drift", NOT_CHECKED if sway.drifts is None else sway.drifts.max()),
            Named("stability_coefficient", sway.stability.max()),
            Named("code_utilisation", ratio_cell(worst)),
            Named("governing_check", f"{worst.title}, {worst.place}"),
            *_column_values(outcome),
            *verified,
            Named("record_count", len(outcome.listed)),
            Named("caution_count", len(outcome.call.cautions)),
        ]
    )


def energy_values(study: ConcreteStudy) -> NamedValues:
    """Return every term of the energy balance."""
    values = balance_values(study.demand.shears)
    return NamedValues([named for named in values if named.name not in ("design_base_shear", "overstrength")])


def pairs_table(study: ConcreteStudy) -> Table:
    """Return one row for each pair of models."""
    columns = [column for column in shears_table(study.demand.shears).columns if column.name != "design_base_shear"]
    return Table([numbered("number", len(list(columns[0].values))), *columns])


def code_values(frame: ReinforcedFrame) -> NamedValues:
    """Return the code's forces, and the factors that the members' rules take."""
    analysis, (columns, beams) = frame.analysis, frame.analysis.concrete.cracking
    return NamedValues(
        [
            *force_values(analysis.seismic, analysis.method, analysis.sway),
            Named("member_rules", analysis.rules.title),
            Named("seismic_factor", analysis.seismic_factor),
            Named("elastic_modulus", analysis.concrete.uncracked.elastic_modulus, Q.STRESS),
            Named("column_stiffness_factor", columns.max()),
            Named("beam_stiffness_factor", beams.max()),
        ]
    )


def governs_table(study: ConcreteStudy) -> Table:
    """Return what keeps each group of members from being smaller."""
    rows = [(number, *row) for number, row in enumerate(study.governs, 1)]
    return Table(columns_from(rows, number=Q.NUMBER, members=Q.NUMBER, width=Q.SIZE, depth=Q.SIZE, reason=Q.NUMBER))


def rounds_table(study: ConcreteStudy) -> Table:
    """Return each frame that was verified."""
    rounds = [(each.cost, each.verification) for each in study.rounds if each.verification]
    return verification.rounds_table(
        [tested for _, tested in rounds],
        Column("cost", [cost for cost, _ in rounds]),
        Column("period", [tested.rules.frame.period for _, tested in rounds], Q.TIME),
    )


def settings_values(outcome: Outcome) -> NamedValues:
    """Return the value in use of every option."""
    study, analysis = outcome.study, outcome.study.final.analysis
    options, frame, balance = analysis.options, analysis.concrete.uncracked, study.brief.balance
    in_use = {
        **analysis.seismic.settings,
        **verification.verification_settings(study, analysis.seismic),
        "elastic_modulus": frame.elastic_modulus,
        "live_fraction": frame.live_fraction,
        "bar_cover": options.materials.bar_cover,
        "hoop_yield_stress": study.final.beam_values["f_yw"],
        "bar_stock": outcome.call.option("bar_stock") or analysis.rules.usual_stock,
        "bar_sizes": " ".join(bar.name.removeprefix("Ø") for bar in options.bar_stock.bars),
        "hoop_sizes": " ".join(bar.name.removeprefix("Ø") for bar in options.bar_stock.hoops),
        "biaxial_factor": analysis.biaxial_factors.min(),
        "ductility_class": getattr(analysis.rules, "ductility_class", None),
        "analysis": analysis.method.name,
        "size_step": study.space.step,
        "damping_model": balance.damping_model,
        "energy_model": balance.energy_model,
        "energy_source": study.brief.criteria.earthquake.source,
    }
    if options.live_load_factor is None:
        in_use["live_load_factor"] = analysis.seismic.sway.live_factor
    return outcome.call.settings(**in_use)
