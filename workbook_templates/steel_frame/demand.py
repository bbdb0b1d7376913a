"""The sheets from the frame to each storey's energy: modes, demand, pushover and distribution."""

from functools import partial

from hingework.workbook_templates.kit.charts import Axis, Chart, Line, add_charts
from hingework.workbook_templates.kit.common import MASS_DIVISOR, MAX_STOREYS, STOREY, grid_page
from hingework.workbook_templates.kit.page import Document, Page
from hingework.workbook_templates.kit.rows import Equation, Row, calculation_rows
from hingework.workbook_templates.kit.storey_charts import storey_chart
from hingework.workbook_templates.kit.style import FOUR_PLACES, ONE_PLACE, THREE_PLACES, TWO_PLACES, WHOLE
from hingework.workbook_templates.kit.tables import (
    Block,
    Fetched,
    Native,
    Remark,
    TableCells,
    margin_table,
    result_table,
)
from hingework.workbook_templates.steel_frame.common import SHOWING, energy_column, step

_SPECTRUM_POINTS = 60
_CURVE_POINTS = 101


def modes_page(document: Document) -> Page:
    """Lay out the masses, periods and shapes."""
    page = grid_page(document, "Modes", "Masses and modes")
    page.heading("Elastic model")
    page.prose(
        "Fixed bases, rigid floors and horizontal floor masses. Unless it is typed, a floor's mass is its dead load, "
        "ψ times its live load, its beams, and half of the columns above and below."
    )
    usual = "0.0724 H^0.8, H in m"
    rows = [
        Row("Iteration shown", "", "iteration", WHOLE, name="step_iteration"),
        Row("Iterations in all", "", "iteration_count", WHOLE, name="step_iterations"),
        Row("Storeys", "N", "storey_count", WHOLE, name="storey_rows"),
        Row("Bays", "B", "bay_count", WHOLE, name="bay_count"),
        Row("Seismic mass", "M", "total_mass", ONE_PLACE, Equation("Σ m"), name="step_mass", working="SUM(_mass)"),
        Row("First period", "T1", "period"),
        Row("Usual period for this height", "", "approximate_period", THREE_PLACES, usual, "ASCE 7-16 Eq. 12.8-7"),
    ]
    calculation_rows(page, rows, step("step"))
    shapes = margin_table(page, "Mode chart", step("shape_lines"), "floor; mode 1; mode 2; mode 3", MAX_STOREYS + 1)
    lines = [Line(f"Mode {n}", shapes.column(f"mode_{n}"), shapes.column("floor"), n - 1, "marked") for n in (1, 2, 3)]
    axes = Axis("Displacement over its peak", "0.0", None), Axis("Floor", "0", step=1)
    add_charts(page, [Chart("Mode shapes", *axes, lines)], height=300)

    page.heading("Floors and shapes (left), and modes (right)")
    top = page.row
    floors = [STOREY, Fetched("elevation", "", THREE_PLACES), Fetched("mass", "m", TWO_PLACES)]
    floors += [Fetched(f"mode {n}", f"φ{n}", THREE_PLACES) for n in (1, 2, 3)]
    result_table(page, [Block(step("shapes"), floors)], rows=MAX_STOREYS, count="storey_rows").name("mass")
    modes = [
        Fetched("mode", "r", WHOLE),
        Fetched("period", "T", THREE_PLACES),
        Fetched("effective mass", "M*", TWO_PLACES),
    ]
    parts: list[Block | Native] = [
        Block(step("modes"), modes),
        Native("mass fraction", "M*/M", "{effective_mass}/step_mass"),
        Native("running total", "", "{mass_fraction}+{running_total:previous}"),
    ]
    result_table(page, parts, rows=MAX_STOREYS, count="storey_rows", left=8, top=top)
    page.finish("Floor masses, periods and shapes", when_valid=SHOWING)
    return page


def energy_page(document: Document) -> None:
    """Lay out the spectrum and the energy of each mode."""
    page = grid_page(document, "Energy", "Energy demand", 9)
    page.heading("Spectra")
    page.prose(
        "In Mezgebo and Lui (2017), the normalised input energy is NE = a·T + b below Ta, C from Ta to Tb, and k·Tⁿ "
        "beyond; Settings shows the coefficients. If demand is records, NE and HE/IE are instead the mean + σ of your "
        "records' constant-ductility spectra; if it is code, they are ours, from the code's spectrum. Energies are "
        "relative, at the end of the record. The first modes count until they hold modal_mass_target of the mass."
    )
    curve = margin_table(page, "Spectrum chart", step("spectrum"), "period; normalised energy", _SPECTRUM_POINTS)
    marks = margin_table(page, "Periods marked", step("demand"), "period; normalised energy", MAX_STOREYS)
    lines = [
        Line("Spectrum", curve.column("period"), curve.column("normalised_energy")),
        Line("Modes that count", marks.column("period"), marks.column("normalised_energy"), 1, "points"),
    ]
    add_charts(page, [Chart("Input energy spectrum", Axis("Period [s]"), Axis("NE = √(IE / m·VI)"), lines)])

    page.heading("Energy of each mode")
    fetched = [
        Fetched("mode", "r", WHOLE),
        Fetched("period", "T", THREE_PLACES),
        Fetched("effective mass", "M*", TWO_PLACES),
        Fetched("normalised energy", "NE", FOUR_PLACES),
        Fetched("hysteretic ratio", "HE/IE", THREE_PLACES),
    ]
    per_mass = partial(Native, unit="unit_energy_per_mass")
    parts: list[Block | Native] = [
        Block(step("demand"), fetched),
        per_mass("input per mass", "IE/m = NE²·VI", "{normalised_energy}^2*design_index", reference="Section 9"),
        per_mass("hysteretic per mass", "HE/m = (HE/IE)·IE/m", "{hysteretic_ratio}*{input_per_mass}"),
        energy_column("input energy", "M*·IE/m", "{effective_mass}*{input_per_mass}/mass_divisor", reference="Eq. 20"),
        energy_column(
            "hysteretic energy", "M*·HE/m", "{effective_mass}*{hysteretic_per_mass}/mass_divisor", reference="Eq. 20"
        ),
    ]
    table = result_table(page, parts, rows=MAX_STOREYS, count="modes_used", heading_lines=2)
    table.name("effective_mass", "normalised_energy", "hysteretic_ratio")
    page.heading("Total", "Total energy")
    input_sum, hysteretic_sum = (f"=SUM({table.column(name)})" for name in ("input_energy", "hysteretic_energy"))
    total = partial(Row, number_format=ONE_PLACE, reference="Eq. 20", unit="=unit_energy")
    rows = [
        MASS_DIVISOR,
        total("Input energy", "IE", input_sum, equation=Equation("Σ M*·IE/m")),
        total("Hysteretic energy", "HE", hysteretic_sum, equation=Equation("Σ M*·HE/m"), name="step_energy"),
        Row("The same, as the design used it", "HE", "hysteretic_energy", ONE_PLACE, name="step_energy_used"),
        Row("Modes that count", "", "mode_count", WHOLE, name="modes_used"),
    ]
    calculation_rows(page, rows, step("step"), needs="modes_used")
    page.require_close("step_energy", "step_energy_used")
    page.finish("Input and hysteretic energy from the spectra", when_valid=SHOWING)


def pushover_page(document: Document) -> TableCells:
    """Lay out the pushover and the three distributions; return its table of storey energies."""
    page = Page(document, "Pushover", "Pushover and storey energies", (8, 10.5, 10.5, 13, *(10.5,) * 8))
    page.heading("First-mode pushover")
    page.prose(
        "Floor forces follow mass times the first mode shape, up to roof_drift. Each member end has a hinge that "
        "yields at Fy·Zx and then hardens. There is no P-Δ and no axial interaction. The result shares out the whole "
        "hysteretic energy, higher modes included."
    )
    rows = [
        Row("Roof displacement at the end", "", "roof_displacement", FOUR_PLACES, Equation("roof drift × height")),
        Row("Base shear there", "V1", "base_shear", ONE_PLACE, Equation("Σ F"), working="SUM(_force)"),
    ]
    calculation_rows(page, rows, step("step"))
    curve = margin_table(page, "Pushover chart", step("curve"), "roof drift; base shear", _CURVE_POINTS)
    pushed = Line("Pushover", curve.column("roof_drift"), curve.column("base_shear"))
    axes = Axis("Roof displacement over height"), Axis("Base shear [kN; US: kip]", WHOLE)
    rules = {"Eq. 23": "doubled_first_storey_share", "Eq. 22": "pushover_work_share", "Eq. 21": "mode_shape_share"}
    share = Axis("Share")
    shares = storey_chart(page, "Share of the hysteretic energy", share, step("distribution"), rules, always=True)
    add_charts(page, [Chart("Pushover curve", *axes, [pushed]), shares], height=320)

    page.heading("Distribution, with the shares R by Eqs. 21, 22 and 23")
    fetched = [
        STOREY,
        Fetched("hinge rotation", Remark("largest"), FOUR_PLACES),
        Fetched("force", "F", ONE_PLACE),
        Fetched("displacement", "d", FOUR_PLACES),
    ]
    doubled = "IF({storey}=1,2,1)*{work}/(SUM({work:all})+INDEX({work:all},1))"
    ours = margin_table(page, "Shares as designed", step("distribution"), "share", MAX_STOREYS).column("share")
    chosen = (
        'IF(used_distribution&""="mode_shape",{mode_shape_share},'
        'IF(used_distribution&""="pushover_work",{pushover_work_share},'
        f'IF(used_distribution&""="calibrated",INDEX({ours},{{storey}}),{{doubled_first_storey}})))'
    )
    parts: list[Block | Native] = [
        Block(step("pushover"), fetched),
        Native("shear", "V = Σ F", "SUM({force:rest})", ONE_PLACE, "unit_force"),
        Native("drift", "Δ", "{displacement}-{displacement:previous}", FOUR_PLACES, "unit_length"),
        energy_column("work", "V·Δ", "MAX({shear}*{drift},0)"),
        Block(step("distribution"), [Fetched("mode shape share", "R21", THREE_PLACES)]),
        Native("pushover work share", "R22", "{work}/SUM({work:all})", reference="Eq. 22"),
        Native("doubled first storey", "R23", doubled, reference="Eq. 23"),
        Native("share used", "R", chosen),
        energy_column("storey energy", "R·HE", "{share_used}*step_energy"),
    ]
    table = result_table(page, parts, rows=MAX_STOREYS, count="storey_rows")
    table.name("force")
    page.require_close(f"SUM({table.column('storey_energy')})", "step_energy_used")
    page.finish("Each storey's share of that energy", when_valid=SHOWING)
    return table
