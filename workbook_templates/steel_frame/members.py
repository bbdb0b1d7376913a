"""The sheets from required moments to sections: axial force, sections, stability and iterations."""

from hingework.workbook_templates.kit.charts import Axis, Chart, Line, add_charts
from hingework.workbook_templates.kit.common import MAX_STOREYS, STOREY, STOREY_AXIS, grid_page
from hingework.workbook_templates.kit.page import Document, Page
from hingework.workbook_templates.kit.rows import Row, calculation_rows
from hingework.workbook_templates.kit.storey_charts import storey_chart
from hingework.workbook_templates.kit.style import FOUR_PLACES, GUIDE, ONE_PLACE, THREE_PLACES, TWO_PLACES, WHOLE
from hingework.workbook_templates.kit.tables import (
    Block,
    Fetched,
    Native,
    Remark,
    TableCells,
    margin_table,
    result_table,
)
from hingework.workbook_templates.steel_frame.common import MAX_ITERATIONS, SHOWING, final, moment_column, step


def utilisation_chart(page: Page, source: str) -> Chart:
    """Return the chart of demand over capacity by storey, putting its numbers beside the page."""
    lines = {"Columns": "column utilisation", "Beams": "beam utilisation", "Limit": "utilisation limit"}
    axis = Axis("Required moment over capacity")
    return storey_chart(page, "Most utilised members", axis, source, lines, always=True)


def _moment_chart(page: Page) -> Chart:
    headings = "storey; column required; column capacity; beam required; beam capacity"
    table = margin_table(page, "Moment chart", step("selection"), headings, MAX_STOREYS)
    storeys = table.column("storey")
    lines = [
        Line("Exterior column demand", table.column("column_required"), storeys, 0, "marked"),
        Line("Its capacity", table.column("column_capacity"), storeys, 0, "dashed"),
        Line("Beam demand", table.column("beam_required"), storeys, 1, "marked"),
        Line("Its capacity", table.column("beam_capacity"), storeys, 1, "dashed"),
    ]
    return Chart("Demand against capacity", Axis("Plastic moment [kN·m; US: kip·ft]", WHOLE), STOREY_AXIS, lines)


def axial_page(document: Document, variables: TableCells) -> TableCells:
    """Lay out the amplification of column moments; return its table."""
    page = grid_page(document, "Axial", "Axial force in the columns", 11)
    page.heading("Amplification (Eqs. 28–30)")
    page.prose(
        "P is the dead load and ψ times the live load on half of each adjoining bay, with the members' own weight, "
        "from this floor up. Overturning is left out. A group of columns takes its largest P and its least Pc."
    )
    page.prose(
        "Pc = φc·Fcr·A, buckling about the weak axis over the storey height (AISC 360-16 E3). With p = P/Pc, "
        "βm = (8/9)/(1 − p) if p ≥ 0.2, else 1/(1 − p/2). The column must supply βm·Mc; beams are not amplified."
    )
    loads = {"Load P": "axial load", "Capacity Pc": "axial capacity"}
    title, axis = "Axial force (exterior columns, if the layout is split)", Axis("Force [kN; US: kip]", WHOLE)
    add_charts(page, [storey_chart(page, title, axis, step("axial"), loads, always=True)], height=320)

    page.heading(
        "All or exterior columns (left), and interior columns if the layout is split (right)",
        "Amplified column moments",
    )
    parts: list[Block | Native] = []
    for prefix, moment in (("", "Mc"), ("interior ", "Mi")):
        key = prefix.replace(" ", "_")
        fetched = [Fetched(f"{prefix}axial load", "P", ONE_PLACE), Fetched(f"{prefix}axial capacity", "Pc", WHOLE)]
        p, when = f"{{{key}load_ratio}}", f"{key}axial_load"
        amplifier = f"IF({p}>=0.2,(8/9)/(1-{p}),1/(1-{p}/2))"
        required = f"{{{key}amplifier}}*{{{key}column_moment}}"
        parts += [
            Block(step("axial"), fetched if prefix else [STOREY, *fetched]),
            Native(f"{prefix}load ratio", "p", f"{{{key}axial_load}}/{{{key}axial_capacity}}", when=when),
            Native(f"{prefix}amplifier", "βm", amplifier, when=when, reference="Eqs. 28–30"),
            moment_column(f"{prefix}required", f"βm·{moment}", required, when=when, reference="Eqs. 28–30"),
        ]
    table = result_table(page, parts, rows=MAX_STOREYS, count="storey_rows", alongside=[variables], heading_lines=4)
    page.finish("Column moments amplified for axial force", when_valid=SHOWING)
    return table


def sections_page(document: Document, axial: TableCells) -> None:
    """Lay out each section's check, and its successor."""
    page = grid_page(document, "Sections", "Sections", 16)
    page.heading("Choice", "Choice of sections")
    page.prose(
        "Capacity is Fy·Zx with no resistance factor. A section that supplies its required moment stays. Otherwise the "
        "next iteration takes the lightest of the same family that does. The design has converged when none changes. "
        "Where the members of a storey differ, they are listed from the left and the most utilised is checked."
    )
    add_charts(page, [_moment_chart(page), utilisation_chart(page, step("strength"))], height=440)
    page.heading("Exterior columns, interior columns and beams")
    parts: list[Block | Native] = []
    for role, short, symbol in (
        ("column", "column", "βm·Mc"),
        ("interior column", "interior", "βm·Mi"),
        ("beam", "beam", "Mb"),
    ):
        key = role.replace(" ", "_")
        fetched = [
            Fetched(role, Remark("analysed")),
            Fetched(f"next {role}", Remark("chosen")),
            Fetched(f"{role} required", symbol, ONE_PLACE),
            Fetched(f"{role} capacity", "Fy·Zx", ONE_PLACE),
        ]
        parts += [
            Block(step("selection"), fetched if parts else [STOREY, *fetched]),
            Native(f"{short} ratio", Remark("≤ 1"), f"{{{key}_required}}/{{{key}_capacity}}", when=f"{key}_required"),
        ]
    table = result_table(page, parts, rows=MAX_STOREYS, count="storey_rows", heading_lines=4)
    page.require_close(f"SUM({axial.column('required')})", f"SUM({table.column('column_required')})")
    page.finish("Sections against their required moments", when_valid=SHOWING)


def stability_page(document: Document) -> None:
    """Lay out the stability coefficients, and what the real sections' mechanisms dissipate."""
    page = grid_page(document, "Stability", "Stability and mechanisms", 13)
    page.heading("P-Δ stability: our addition to the paper")
    page.prose(
        "The energy demand falls as a frame softens, so the method alone can settle on a frame that would collapse. "
        "θ = P/(K·h), where P is the whole leaning load from that storey up, and K its first-order shear over drift "
        "under first-mode forces. Above the limit the design fails; above 0.10, P-Δ matters and a note says so. "
        "The code's own, lower limit is on Checks."
    )
    rows = [
        Row("Limit for any structure", "θmax", "stability_limit", TWO_PLACES, "", "ASCE 7-16 12.8.7", "theta_limit")
    ]
    calculation_rows(page, rows, step("step"))
    theta = margin_table(
        page, "Stability chart", step("stability"), "storey; stability coefficient; stability limit", MAX_STOREYS
    )
    lines = [
        Line("θ", theta.column("stability_coefficient"), theta.column("storey"), 0, "marked"),
        Line("Limit", theta.column("stability_limit"), theta.column("storey"), 1, "dashed"),
    ]
    add_charts(page, [Chart("Stability coefficient", Axis("θ"), STOREY_AXIS, lines)], height=320)

    page.heading("Stability (left), and the energy that each sway mechanism dissipates (right)")
    page.prose(
        "The mechanisms are rows 1 and 2 of the programme with the real sections in place of the required moments: "
        "Fy·Z at each beam's hinge, and Fy·Zx/βm of each column under its own axial load. This check is ours, not "
        "the paper's. In the last iteration, a storey that fails it fails the verdict."
    )
    top = page.row
    fetched = [
        STOREY,
        Fetched("load above", "P", WHOLE),
        Fetched("storey stiffness", "K", WHOLE),
        Fetched("height", "h", THREE_PLACES),
    ]
    coefficient = "{load_above}/({storey_stiffness}*{height})"
    parts: list[Block | Native] = [
        Block(step("stability"), fetched),
        Native("coefficient", "θ", coefficient, FOUR_PLACES, reference="ASCE 7-16 Eq. 12.8-16"),
        Native(
            "result",
            Remark("θ ≤ θmax"),
            'IF({coefficient}<=theta_limit,"OK","FAIL")',
            when="coefficient",
            is_check=True,
        ),
    ]
    table = result_table(page, parts, rows=MAX_STOREYS, count="storey_rows")
    table.name("load_above", "storey_stiffness", "height", "coefficient")
    page.require_close(f"MAX({table.column('coefficient')})", f"MAX({theta.column('stability_coefficient')})")
    energies = [
        STOREY,
        Fetched("hysteretic energy", Remark("demand"), ONE_PLACE),
        Fetched("column mechanism", Remark("row 1"), ONE_PLACE),
        Fetched("beam mechanism", Remark("row 2"), ONE_PLACE),
        Fetched("ratio", Remark("over the weaker"), THREE_PLACES),
    ]
    enough = 'IF({hysteretic_energy}<=MIN({column_mechanism},{beam_mechanism}),"OK","FAIL")'
    parts = [Block(step("mechanisms"), energies), Native("result", Remark("≤ 1"), enough, when="ratio", is_check=True)]
    result_table(page, parts, rows=MAX_STOREYS, count="storey_rows", left=8, top=top)
    page.finish("P-Δ stability, and the mechanisms of the real sections", when_valid=SHOWING)


def iterations_page(document: Document) -> None:
    """Lay out one row for each pass of the loop."""
    page = Page(document, "Iterations", "Iterations", (9, *(11,) * 6, 54))
    page.heading("The design loop")
    page.prose(
        "In each iteration the frame is analysed, and the members that lack their required moments are enlarged."
    )
    page.prose(
        "To step through one on the sheets from Modes to Stability, type its number beside iteration on Settings.",
        GUIDE,
    )
    chart = margin_table(page, "Iteration chart", final("iterations"), "iteration; utilisation", MAX_ITERATIONS)
    line = Line("Utilisation", chart.column("iteration"), chart.column("utilisation"), 0, "marked")
    axes = Axis("Iteration", "0", step=1), Axis("Required moment over capacity")
    add_charts(page, [Chart("Most utilised member", *axes, [line])], height=240)
    fetched = [
        Fetched("iteration", "", WHOLE),
        Fetched("period", "T1", THREE_PLACES),
        Fetched("hysteretic energy", "HE", ONE_PLACE),
        Fetched("base shear", Remark("pushover"), ONE_PLACE),
        Fetched("steel mass", "", THREE_PLACES),
        Fetched("utilisation", Remark("largest"), THREE_PLACES),
        Fetched("stability coefficient", Remark("largest θ"), THREE_PLACES),
        Fetched("outcome"),
    ]
    table = result_table(page, [Block(final("iterations"), fetched)], rows=MAX_ITERATIONS, count="final_iterations")
    page.require_close(f"INDEX({table.column('period')},final_iterations)", "final_period")
    page.finish("Every pass of the design loop")
