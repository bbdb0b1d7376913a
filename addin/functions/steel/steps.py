"""Worksheet functions for single steps of the steel design: programmes, axial force and section choice."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hingework.addin.cells.fields import Field
from hingework.addin.cells.results import Column, Scalar, Table, numbered
from hingework.addin.cells.tables import TableLayout
from hingework.addin.cells.units import Quantity as Q
from hingework.addin.functions import options
from hingework.addin.functions.declaration import (
    OPTIONS_ARGUMENT,
    TABLE_ARGUMENT,
    Argument,
    Call,
    Function,
    View,
    value_argument,
)
from hingework.addin.functions.examples import BAYS, STOREYS
from hingework.addin.functions.frames.functions import FRAME_ARGUMENTS, SECTION_ARGUMENT
from hingework.addin.functions.frames.inputs import (
    BAYS_ARGUMENT,
    HEIGHT,
    SECTIONS_ARGUMENT,
    STOREY_ENERGY,
    read_catalogue,
    read_frame,
)
from hingework.addin.functions.frames.material import read_modulus, read_yield_stress
from hingework.calc.constants import STEEL_MODULUS
from hingework.calc.errors import InputError
from hingework.calc.findings import Note, limits
from hingework.calc.steel import (
    ProgrammeOptions,
    StoreySolution,
    axial_capacity,
    hinge_energy,
    lightest_section,
    moment_amplifier,
    plastic_moment,
    solve_storeys,
)
from hingework.calc.steel.columns import AxialEffects, axial_effects
from hingework.calc.steel.material import as_steel
from hingework.calc.steel.storey_programme import CONSTRAINTS, column_groups

_MOMENT = Field("moment", "Plastic moment", quantity=Q.MOMENT, nonzero=True)


def programme_table(solutions: Sequence[StoreySolution]) -> Table:
    """Return each storey's variables and objective, then the data of its programme."""
    costs = [s.programme.costs for s in solutions]
    return Table(
        [
            numbered("storey", len(solutions)),
            Column("column_moment", [s.column_moment for s in solutions], Q.MOMENT),
            Column("interior_column_moment", [s.interior_column_moment for s in solutions], Q.MOMENT),
            Column("beam_moment", [s.beam_moment for s in solutions], Q.MOMENT),
            Column("objective", [s.objective for s in solutions], Q.MOMENT_LENGTH),
            Column("tied_optima", [len(s.tied) for s in solutions]),
            Column("moment_demand", [s.moment_demand for s in solutions], Q.MOMENT),
            Column("column_moment_above", [s.moments_above[0] for s in solutions], Q.MOMENT),
            Column("interior_moment_above", [s.moments_above[-1] for s in solutions], Q.MOMENT),
            Column("column_length", [cost[0] for cost in costs], Q.LENGTH),
            Column("interior_column_length", [sum(cost[1:-1], 0.0) for cost in costs], Q.LENGTH),
            Column("beam_length", [cost[-1] for cost in costs], Q.LENGTH),
        ]
    )


def _constraint_rows(solution: StoreySolution) -> Iterator[tuple[str, float, float, float, str, float]]:
    slacks = solution.programme.slacks(solution.moments)
    for row, slack, price in zip(solution.programme.constraints, slacks, solution.shadow_prices, strict=True):
        yield row.name, row.bound + slack, row.bound, slack, "not binding" if slack else "binding", price


def constraints_table(solutions: Sequence[StoreySolution]) -> Table:
    """Return one row per constraint, as Solver's answer and sensitivity reports do."""
    rows = [(storey, *row) for storey, s in enumerate(solutions, 1) for row in _constraint_rows(s)]
    names = ("storey", "constraint", "left_side", "right_side", "slack", "status", "shadow_price")
    quantities = (Q.NUMBER, Q.NUMBER, Q.MOMENT, Q.MOMENT, Q.MOMENT, Q.NUMBER, Q.LENGTH)
    return Table(list(map(Column, names, zip(*rows, strict=True), quantities)))


def sensitivity_table(solutions: Sequence[StoreySolution]) -> Table:
    """Return one row per storey, with the slack and shadow price of each constraint by its number."""
    columns = [numbered("storey", len(solutions))]
    slacks = [s.programme.slacks(s.moments) for s in solutions]
    for name, rows, quantity in (
        ("slack", slacks, Q.MOMENT),
        ("price", [s.shadow_prices for s in solutions], Q.LENGTH),
    ):
        for place in range(len(CONSTRAINTS)):
            columns.append(
                Column(f"{name}_{place + 1}", [r[place] if place < r.size else None for r in rows], quantity)
            )
    return Table(columns)


def axial_table(effects: AxialEffects) -> Table:
    """Return each storey's axial load, capacity and amplifier; the interior ones only if they are split off."""
    count, groups = effects.loads.shape
    columns = [numbered("storey", count)]
    for group, prefix in enumerate(("", "interior_")):
        for name, values, quantity in (
            ("axial_load", effects.loads, Q.FORCE),
            ("axial_capacity", effects.capacities, Q.FORCE),
            ("amplifier", effects.amplifiers, Q.NUMBER),
        ):
            columns.append(Column(prefix + name, values[:, group] if group < groups else [None] * count, quantity))
    return Table(columns)


def note_unsplit_columns(call: Call, bay_count: int) -> None:
    """Say if `column_layout` has nothing to split."""
    if call.option("column_layout") == "split" and bay_count == 1:
        call.note(Note("unused_option", "column_layout is split, but one bay has no interior columns."))


def _programmes(call: Call) -> tuple[StoreySolution, ...]:
    table, bays = call.table("storeys"), call.values("bays")
    note_unsplit_columns(call, len(bays))
    return solve_storeys(
        heights=table.required("height"),
        bays=bays,
        energies=table.required("hysteretic_energy"),
        options=ProgrammeOptions(**call.options(options.PROGRAMME)),
    )


def _axial(call: Call) -> AxialEffects:
    frame = as_steel(read_frame(call, read_catalogue(call), needs_loads=True, covers=["joint_loads"]))
    groups = column_groups(len(frame.bays), call.option("column_layout"))
    return axial_effects(frame, groups, call.option("compression_factor"))


def _axial_capacity(call: Call) -> Scalar:
    capacity = axial_capacity(
        read_catalogue(call).find(call.value("section")),
        length=call.value("length"),
        yield_stress=read_yield_stress(call),
        elastic_modulus=read_modulus(call) or STEEL_MODULUS,
        compression_factor=call.option("compression_factor"),
    )
    return Scalar(capacity, Q.FORCE)


def _lightest(call: Call) -> Scalar:
    name, moment, stress = call.value("family"), call.value("moment"), read_yield_stress(call)
    family = read_catalogue(call).family(name)
    if not family:
        raise InputError(f"There is no family {name}. Give one such as W14, IPE, HEA, HEB, HEM or HD.")
    section = lightest_section(family, moment=moment, yield_stress=stress)
    if section is None:
        unit, most = call.units.of(Q.MOMENT), max(plastic_moment(member, stress) for member in family)
        raise InputError(f"Family {name} reaches {unit.show(most)}, short of {unit.show(moment)}. Use a larger one.")
    return Scalar(section.name)


FUNCTIONS = (
    Function(
        "HW_STOREY_LP",
        "Lightest plastic moments that dissipate each storey's hysteretic energy (Mezgebo and Lui 2017).",
        (
            Argument(
                "storeys",
                "Table with headings height and hysteretic_energy, ground up",
                layout=TableLayout("storey", (HEIGHT, STOREY_ENERGY), tolerant=True),
            ),
            BAYS_ARGUMENT,
            OPTIONS_ARGUMENT,
            TABLE_ARGUMENT,
        ),
        _programmes,
        example=([["height", "hysteretic_energy"], [4.267, 479], [3.658, 144], [3.658, 27.5]], BAYS),
        options=options.PROGRAMME,
        views=(
            View("programmes", "Variables, objective and data of each storey.", programme_table),
            View("constraints", "One row per constraint, written left_side ≥ right_side.", constraints_table),
            View("sensitivity", "Slack and shadow price by constraint number.", sensitivity_table),
        ),
        limits=limits(
            one_bay="The paper works one bay. Several bays, the split layout and the rule for tied optima are our "
            "extension.",
            sway_only="The moments are before amplification for axial force, and only sway mechanisms are counted.",
        ),
    ),
    Function(
        "HW_AXIAL",
        "Gravity load, buckling capacity and moment amplifier of each storey's steel columns.",
        FRAME_ARGUMENTS,
        _axial,
        example=(STOREYS, BAYS),
        options=(*options.MODEL, options.OPTIONS["column_layout"], options.COMPRESSION_FACTOR),
        views=(View("axial", "Each group's largest load and least capacity.", axial_table),),
        limits=limits(
            gravity_only="Overturning is left out. Buckling is about the weak axis with K = 1, "
            "without slender elements."
        ),
    ),
    Function(
        "HW_AXIAL_CAPACITY",
        "Design axial capacity of a steel column that buckles about its weak axis (AISC 360-16 E3).",
        (
            SECTION_ARGUMENT,
            value_argument(replace(HEIGHT, name="length", help="Effective length")),
            OPTIONS_ARGUMENT,
            SECTIONS_ARGUMENT,
        ),
        _axial_capacity,
        example=("W14X90", 4.267),
        options=(*options.MATERIAL, options.COMPRESSION_FACTOR),
    ),
    Function(
        "HW_MOMENT_AMPLIFIER",
        "Factor βm by which axial force raises a column's required moment (Mezgebo and Lui 2017, Eqs. 28–30).",
        (
            value_argument(Field("axial_load", "Axial load")),
            value_argument(Field("axial_capacity", "Axial capacity, in the same unit", nonzero=True)),
        ),
        lambda call: Scalar(moment_amplifier(load=call.value("axial_load"), capacity=call.value("axial_capacity"))),
        example=(565, 4306),
    ),
    Function(
        "HW_HINGE_ENERGY",
        "Energy that one plastic hinge can dissipate, c · Mp · θp (Mezgebo and Lui 2017, Eq. 26).",
        (value_argument(_MOMENT), OPTIONS_ARGUMENT),
        lambda call: Scalar(hinge_energy(plastic_moment=call.value("moment"), **call.options(options.HINGE)), Q.ENERGY),
        example=(1322,),
        options=options.HINGE,
    ),
    Function(
        "HW_LIGHTEST_SECTION",
        "Name of the lightest section of a family whose Fy · Zx supplies a moment.",
        (
            value_argument(Field("family", "Family, such as W14, IPE or HEB", "text")),
            value_argument(replace(_MOMENT, help="Required moment")),
            OPTIONS_ARGUMENT,
            SECTIONS_ARGUMENT,
        ),
        _lightest,
        example=("W14", 1268),
        options=options.STEEL_STRENGTH,
    ),
)
