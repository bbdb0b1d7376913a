"""The sheets of the earthquake's demand, and of the members' checks."""

from hingework.workbook_templates.concrete_verified.common import design
from hingework.workbook_templates.kit import style
from hingework.workbook_templates.kit.analysis import forces_section
from hingework.workbook_templates.kit.charts import Axis, Chart, Line, add_charts
from hingework.workbook_templates.kit.common import MAX_STOREYS, STOREY
from hingework.workbook_templates.kit.page import Document, Page
from hingework.workbook_templates.kit.rows import Equation, Row, calculation_rows
from hingework.workbook_templates.kit.storey_charts import storey_chart
from hingework.workbook_templates.kit.style import FOUR_PLACES, ONE_PLACE, TEXT, THREE_PLACES, TWO_PLACES, WHOLE
from hingework.workbook_templates.kit.tables import Block, Fetched, Remark, margin_table, result_table
from hingework.workbook_templates.spec import Chapter

_CURVE_POINTS, _MOST_COMBINATIONS, _PAIRS = 61, 24, 16

_FACTOR_ROWS = (
    Row("Factor on those forces in the members", "", "seismic_factor", THREE_PLACES, "for redundancy and P-Δ"),
    Row("Modulus of the concrete", "Ec", "elastic_modulus", WHOLE),
    Row("Cracked over gross inertia of columns", "", "column_stiffness_factor", TWO_PLACES),
    Row("Cracked over gross inertia of beams", "", "beam_stiffness_factor", TWO_PLACES),
)
_ENERGY_ROWS = (
    Row("Seismic mass", "M", "mass", ONE_PLACE),
    Row("First period, uncracked", "Te", "elastic_period", THREE_PLACES),
    Row("Height of the forces' resultant", "h*", "lever_arm", TWO_PLACES),
    Row("Input energy", "EI", "input_energy", ONE_PLACE, "of the cracked frame's first modes", "Eq. 28"),
    Row("Drift at yield", "θy", "yield_drift", FOUR_PLACES, Equation("0.5·εy·Lb/hb"), "Priestley (2007)"),
    Row("Drift after yield", "θp", "plastic_drift", FOUR_PLACES, "up to target_drift"),
    Row("Ductility", "μ", "ductility", TWO_PLACES, Equation("1 + θp/θy")),
    Row("Model of hysteretic damping", "", "damping_model", TEXT),
    Row("Pinching factor", "ηp", "pinching_factor", THREE_PLACES, "", "Eq. 14"),
    Row("Model of the damaging energy", "", "energy_model", TEXT),
    Row("Damaging share of the input energy", "λ", "energy_factor", THREE_PLACES, "", "Eqs. 20–23"),
    Row("Elastic energy", "Ee", "elastic_energy", ONE_PLACE, Equation("Vy²·Te²/(8π²·M)"), "Eq. 29"),
    Row("Plastic energy", "Ep", "plastic_energy", ONE_PLACE, Equation("Vy·θp·h*"), "Eq. 31"),
    Row("Base shear at yield", "Vy", "yield_base_shear", ONE_PLACE, "from Ee + ηp·Ep = λ·EI", "Eq. 32"),
)


def forces_page(document: Document) -> None:
    """Lay out the code's forces, and each storey's drift and stability."""
    page = Page(document, "Forces", "The code's forces, drift and stability", (8, *(10,) * 3, 23, *(10.5,) * 6))
    forces_section(page, design, "storey_rows", _FACTOR_ROWS)
    page.finish("The code's forces, drift and stability")


def energy_page(document: Document) -> None:
    """Lay out the energy method's base shear."""
    page = Page(document, "Energy", "The energy method's base shear", (8, 16, 21, 12, 20, 10, 13, 13, 13))
    page.chapter(Chapter.ENERGY)
    page.heading("The energy balance of Merter and Ucar (2017)")
    page.prose(
        "The bars must give this base shear as a mechanism, at nominal strengths, and must also resist the code's "
        "forces with the code's factors of safety. Whichever asks for more decides."
    )
    calculation_rows(page, _ENERGY_ROWS, design("energy"), numeric=False)
    strength = Row("Base shear of the weakest mechanism", "", "mechanism_strength", ONE_PLACE, "with the real bars")
    calculation_rows(page, [strength], design("summary"))
    page.heading("The base shear by each pair of models")
    page.prose(
        "The bias is a pair's base shear over the strength that kept the drift, in time histories of 18 designed "
        "frames. Above 1 is the safe side. The scatter is the standard deviation of its logarithm."
    )
    pairs = [
        Fetched("number", "", WHOLE),
        *map(Fetched, ("damping model", "energy model")),
        Fetched("yield base shear", "Vy", ONE_PLACE),
        Fetched("chosen"),
        Fetched("measured bias", "", TWO_PLACES),
        Fetched("measured scatter", "", TWO_PLACES),
    ]
    result_table(page, [Block(design("base_shears"), pairs)], rows=_PAIRS, count=str(_PAIRS))
    page.finish("The energy balance, and the base shear by each pair of models")


def utilisation_chart(page: Page) -> Chart:
    """Return the chart of each storey's greatest ratios, putting its numbers beside the page."""
    lines = {"Columns": "column ratio", "Beams": "beam ratio", "Joints": "joint ratio", "Limit": "limit"}
    axis = Axis("Demand over capacity")
    return storey_chart(page, "Code checks", axis, design("utilisation"), lines, always=True)


def checks_page(document: Document) -> None:
    """Lay out each storey's worst members and joints, and the diagram of the column that is most used."""
    page = Page(document, "Checks", "Members and joints", (7, 9, 30, 9, 30, 9, 18, 10, 10))
    page.chapter(Chapter.CHECKS)
    page.prose(
        "The cover lists every check at its worst place, and hingework report works each one through.", style.GUIDE
    )
    page.heading("Each storey's most used members")
    columns = [STOREY]
    for part in ("column", "beam", "joint"):
        columns += [Fetched(f"{part} ratio", Remark("≤ 1"), THREE_PLACES), Fetched(f"{part} check")]
    result_table(page, [Block(design("utilisation"), columns)], rows=MAX_STOREYS, count="storey_rows", heading_lines=2)
    page.heading("Each floor's worst joints")
    joints = [
        STOREY,
        Fetched("shear line", Remark("column"), WHOLE),
        Fetched("joint shear", "Vj", WHOLE),
        Fetched("joint strength", "", WHOLE),
        Fetched("joint ratio", Remark("≤ 1"), THREE_PLACES),
        Fetched("moment line", Remark("column"), WHOLE),
        Fetched("needed moment", Remark("from the beams"), ONE_PLACE),
        Fetched("column moment", "ΣMc", ONE_PLACE),
        Fetched("strong column ratio", Remark("≤ 1"), THREE_PLACES),
    ]
    result_table(page, [Block(design("joints"), joints)], rows=MAX_STOREYS, count="storey_rows")
    page.new_page()
    page.heading("The column that is most used in bending")
    rows = [
        Row("Where it stands", "", "worst_column", TEXT),
        Row("Its width and depth", "", "worst_column_section", TEXT, name="_column_section"),
        Row("Its bars", "", "worst_column_bars", TEXT, name="_column_bars"),
        Row("Its moment over its strength", "", "worst_column_ratio", THREE_PLACES),
    ]
    calculation_rows(page, rows, design("summary"), numeric=False)
    add_charts(page, [_interaction_chart(page)], height=340, inset=1)
    page.prose("In the earthquake, each moment is raised for the column's bending across the frame.")
    add_charts(page, [utilisation_chart(page)], height=280, inset=1)
    page.finish("Each storey's members and joints, and a column's interaction diagram")


def _interaction_chart(page: Page) -> Chart:
    section = 'HW_RC_SECTION(_column_section,_column_bars,0,options,"curve")'
    headings = "axial force; moment; nominal axial force; nominal moment"
    curve = margin_table(page, "Interaction diagram", section, headings, _CURVE_POINTS)
    loads = margin_table(page, "Its forces", design("column_forces"), "axial force; biaxial moment", _MOST_COMBINATIONS)
    lines = [
        Line("Design strength", curve.column("moment"), curve.column("axial_force")),
        Line("Nominal strength", curve.column("nominal_moment"), curve.column("nominal_axial_force"), 3, "dashed"),
        Line("Load combinations", loads.column("biaxial_moment"), loads.column("axial_force"), 1, "points"),
    ]
    axial = Axis("Compression [kN; US: kip]", "#,##0", minimum=None)
    return Chart("Moment against axial force", Axis("Moment [kN·m; US: kip·ft]", "#,##0"), axial, lines)
