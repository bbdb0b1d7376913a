"""The sheet on which a checker follows the calibrated energy method, from the modes to each storey's check."""

from collections.abc import Sequence
from functools import partial

from hingework.workbook_templates.kit.charts import Axis, add_charts
from hingework.workbook_templates.kit.common import MAX_STOREYS, STOREY, grid_page
from hingework.workbook_templates.kit.inputs import unit_names
from hingework.workbook_templates.kit.page import Document, Page
from hingework.workbook_templates.kit.rows import Equation, Row, calculation_rows
from hingework.workbook_templates.kit.storey_charts import storey_chart
from hingework.workbook_templates.kit.style import FOUR_PLACES, ONE_PLACE, THREE_PLACES, TWO_PLACES, WHOLE
from hingework.workbook_templates.kit.tables import Block, Fetched, Native, Remark, TableCells, result_table
from hingework.workbook_templates.spec import Chapter
from hingework.workbook_templates.steel_frame.common import energy_column
from hingework.workbook_templates.steel_verified.common import design

_VALUES, _SHARING, _CHECKS = (design(f"energy_{table}") for table in ("values", "sharing", "checks"))
_PARTS = ("beam", "panel", "head", "foot")
_CONSTANTS = {
    "exponent": ("Power by which the weakest part leads", "k"),
    "scatter": ("Factor between the two cases and the mean", "s"),
    "onset": ("Onset of yield: factor", "co"),
    "onset_power": ("Onset of yield: power", "p"),
    "height_growth": ("Growth of the weights with height", "cz"),
    "base_weight": ("Weight of the base", "c0"),
    "roof_weight": ("Weight of the roof", "cN"),
    "panel_weight": ("Weight of a panel zone", "cp"),
    "hysteretic_limit": ("HE/IE: limit", "ch"),
    "half_ductility": ("HE/IE: ductility at half of it", "μh"),
    "ductility_power": ("HE/IE: power", "q"),
    "margin": ("Margin for the scatter of the prediction", "γ"),
}
_CASES = {
    "a": "The first mode's Sa is multiplied by s, and the others are divided by it.",
    "b": "The first mode's Sa is divided by s, and the others are multiplied by it.",
}
_by_storey = partial(result_table, rows=MAX_STOREYS, count="storey_rows", heading_lines=4)


def energy_page(document: Document) -> None:
    """Lay out four pages: the constants and the total, the two cases, and the parts' energies with their checks."""
    page = grid_page(document, "Energy", "Energy by storey and hinge", 14)
    page.chapter(Chapter.ENERGY)
    unit_names(page, {"energy": "hysteretic_energy"})
    page.heading("The calibrated energy method")
    page.prose(
        "The method is Hingework's own, fitted to time histories of steel frames. Each floor takes hysteretic energy "
        "in proportion to the elastic work on its joints, if they are loaded beyond their strength. The weakest part "
        "of a joint takes the most. Records differ in which modes they excite, so two cases are worked through. If "
        "distribution is set to a rule of the paper, this sheet is only information."
    )
    page.prose(
        "It is calibrated on frames of 2 to 20 storeys under far-field records. A site near a fault, near a subduction "
        "zone or on soft soil is outside that range. The cautions on Report say if this site or frame appears to be."
    )
    lines = {"Storey": "predicted energy", **{f"{p.title()}s": f"{p} energy" for p in ("beam", "panel")}}
    lines["Columns' feet"] = "foot energy"
    ratios = {"Columns": "column ratio", "Beams": "beam ratio"}
    charts = (
        ("Predicted hysteretic energy", Axis("Energy [kJ; US: kip·ft]"), _SHARING, lines),
        ("Hinge energy checks", Axis("Demand over capacity"), _CHECKS, ratios),
    )
    add_charts(page, [storey_chart(page, *chart, always=True) for chart in charts], height=250)
    page.heading("The shaking, and the fitted constants")
    rows = [
        Row("Shaking over the design level", "", "level", TWO_PLACES, "the rare earthquake, with any torsion"),
        Row("Modes that count", "", "mode_count", WHOLE, name="counted_modes"),
        *(Row(*words, name, TWO_PLACES, name=f"fit_{name}") for name, words in _CONSTANTS.items()),
    ]
    calculation_rows(page, rows, _VALUES)
    total = _total(page)
    page.new_page()
    cases = []
    for case in _CASES:
        cases.append(_weights(page, case, _ratios(page, case)))
        page.new_page()
    _checks(page, _energies(page, cases))
    page.require_close(f"SUM({total.column('hysteretic_energy')})", "energy_total")
    page.finish("Each storey's hysteretic energy, and the checks of its hinges")


def _total(page: Page) -> TableCells:
    page.heading("Energy of each mode")
    page.prose(
        "IE/m is from the records' mean spectrum or from the code's, at the period T·μ^0.25, and HE/IE follows from "
        "the ductility μ, which is found below. With demand set to paper, both are the paper's, at the design level."
    )
    modes = [
        *(Fetched("mode", "n", WHOLE), Fetched("period", "T", THREE_PLACES)),
        *(Fetched("effective mass", "M*", TWO_PLACES), Fetched("psa", "Sa", TWO_PLACES)),
        *(Fetched("input energy per mass", "IE/m", THREE_PLACES), Fetched("input energy", "IE", ONE_PLACE)),
        Fetched("hysteretic ratio", "HE/IE", THREE_PLACES),
    ]
    energy = energy_column("hysteretic energy", "HE", "{hysteretic_ratio}*{input_energy}")
    table = result_table(
        page, [Block(design("energy_modes"), modes), energy], rows=MAX_STOREYS, count="counted_modes", heading_lines=4
    )
    total = Row("Hysteretic energy of the frame", "HE", "hysteretic_energy", ONE_PLACE, name="energy_total")
    calculation_rows(page, [total], _VALUES)
    return table


def _ratios(page: Page, case: str) -> TableCells:
    page.heading(f"Case {case}: elastic moments over strengths")
    page.prose(
        f"{_CASES[case]} Moments and rotations are the root sum of squares over all modes. Moments and expected "
        "strengths S are summed across the storey, at the joints' centres. "
        "Mj acts on the joints at its top, whose rotation θ is the mean "
        "drift ratio of the storeys that meet there. Mh and Mf act on its columns' heads and feet, and Mg is from "
        "gravity. Each ratio is M/S, and that of the beams is (Mj + Mg)/Sb. The joint's ratio r is the k-th root of "
        "the sum of their k-th powers, with the feet of the storey above."
    )
    joint, head, foot = (f"{{{name}_moment_{case}}}" for name in ("joint", "head", "foot"))
    fetched = [
        *(STOREY, Fetched(f"rotation {case}", "θ", FOUR_PLACES)),
        *(Fetched(f"{name} moment {case}", f"M{name[0]}", WHOLE) for name in ("joint", "head", "foot")),
        Fetched("gravity moment", "Mg", WHOLE),
        *(Fetched(f"{name} strength", f"S{name[0]}", WHOLE) for name in ("beam", "panel", "column")),
    ]
    powers = "+".join(f"{{{name}}}^fit_exponent" for name in ("beam_ratio", "panel_ratio", "head_ratio"))
    parts: list[Block | Native] = [
        Block(_SHARING, fetched),
        Native("beam ratio", "rb", f"({joint}+{{gravity_moment}})/{{beam_strength}}"),
        Native("panel ratio", "rp", f"IF(ISNUMBER({{panel_strength}}),{joint}/{{panel_strength}},0)"),
        Native("head ratio", "rh", f"{head}/{{column_strength}}"),
        Native("foot ratio", "rf", f"{foot}/{{column_strength}}"),
        Native("joint ratio", "r", f"({powers}+{{foot_ratio:next}}^fit_exponent)^(1/fit_exponent)"),
    ]
    return _by_storey(page, parts)


def _weights(page: Page, case: str, ratios: TableCells) -> TableCells:
    page.heading(f"Case {case}: each part's weight")
    page.prose(
        "A floor's work is W = Mj·θ, and its weight is w = f·W/(1 + (ro/r)^k), with f = exp(cz·i/N), times cN at the "
        "roof. Each part takes w times the k-th power of its own ratio over r; a panel zone takes cp times that. The "
        "base is floor 0, with f = c0, and its only hinges are the first storey's feet."
    )
    factor = "IF({storey}=storey_rows,fit_roof_weight,1)*EXP(fit_height_growth*{storey}/storey_rows)"
    below = f"IF({{storey}}=1,base_weight_{case},{{floor_weight:previous}})"
    weights = {
        "beam": "{floor_weight}*({beam_ratio}/{joint_ratio})^fit_exponent",
        "panel": "fit_panel_weight*{floor_weight}*({panel_ratio}/{joint_ratio})^fit_exponent",
        "head": "{floor_weight}*({head_ratio}/{joint_ratio})^fit_exponent",
        "foot": below + "*IF({storey}=1,1,({foot_ratio}/{joint_ratio:previous})^fit_exponent)",
    }
    parts: list[Block | Native] = [
        Block(_SHARING, [STOREY]),
        energy_column("work", "W", f"{{joint_moment_{case}}}*{{rotation_{case}}}"),
        energy_column("work by ratio", "Wr", "{work}*{joint_ratio}"),
        Native("floor factor", "f", factor),
        energy_column(
            "floor weight", "w", f"{{floor_factor}}*{{work}}/(1+(onset_{case}/{{joint_ratio}})^fit_exponent)"
        ),
        *(energy_column(f"{name} weight {case}", f"Q{name[0]}{case}", formula) for name, formula in weights.items()),
        energy_column("storey weight", "Qs", "+".join(f"{{{name}_weight_{case}}}" for name in _PARTS)),
    ]
    table = _by_storey(page, parts, alongside=[ratios])
    _case_rows(page, case, ratios, table)
    return table


def _case_rows(page: Page, c: str, ratios: TableCells, weights: TableCells) -> None:
    work, by_ratio, total = (f"SUM({weights.column(name)})" for name in ("work", "work_by_ratio", "storey_weight"))
    energy, ratio = partial(Row, number_format=ONE_PLACE, unit="=unit_energy"), ratios.cell("foot_ratio", 0)
    base_work = f"={ratios.cell(f'foot_moment_{c}', 0)}*base_rotation_{c}"
    # Written so that a pinned base, whose ratio is 0, divides nothing.
    base = f"=fit_base_weight*base_work_{c}*{ratio}^fit_exponent/({ratio}^fit_exponent+onset_{c}^fit_exponent)"
    ductility = f"=({by_ratio}+base_work_{c}*{ratio})/work_{c}"
    rows = [
        Row("Drift ratio of the first storey", "θ0", f"base_rotation_{c}", FOUR_PLACES, name=f"base_rotation_{c}"),
        energy("Work at the base", "W0", base_work, equation=Equation("Mf·θ0"), name=f"base_work_{c}"),
        energy("Work in all", f"W{c}", f"={work}+base_work_{c}", equation=Equation("Σ W + W0"), name=f"work_{c}"),
        Row("Ductility", f"μ{c}", ductility, equation="the mean of r by W, with the base", name=f"ductility_{c}"),
        Row(
            "Onset of yield",
            "ro",
            f"=fit_onset*ductility_{c}^fit_onset_power",
            equation=Equation(f"co·μ{c}^p"),
            name=f"onset_{c}",
        ),
        energy("Weight of the base", "w0", base, equation="as a floor's", name=f"base_weight_{c}"),
        energy("Sum of the weights", f"Q{c}", f"={total}", equation=Equation("Σ Qs"), name=f"weights_{c}"),
    ]
    calculation_rows(page, rows, _VALUES, needs="energy_total")


def _energies(page: Page, cases: Sequence[TableCells]) -> TableCells:
    page.heading("The two cases together")
    hysteretic = "=fit_hysteretic_limit/(1+(fit_half_ductility/frame_ductility)^fit_ductility_power)"
    rows = [
        Row("Ductility", "μ", "=SQRT(ductility_a*ductility_b)", equation=Equation("√(μa·μb)"), name="frame_ductility"),
        Row("The same, as the design used it", "μ", "ductility", name="frame_ductility_used"),
        Row("Hysteretic over input energy", "HE/IE", hysteretic, equation=Equation("ch/(1 + (μh/μ)^q)")),
        *(
            Row(
                f"Energy for a unit of weight, case {c}",
                f"e{c}",
                f"=energy_total*work_{c}/(work_a+work_b)/weights_{c}",
                equation=Equation(f"HE·W{c}/(Wa + Wb)/Q{c}"),
                name=f"per_weight_{c}",
            )
            for c in _CASES
        ),
    ]
    calculation_rows(page, rows, _VALUES, needs="energy_total")
    page.require_close("frame_ductility", "frame_ductility_used")
    parts: list[Block | Native] = [Block(_SHARING, [STOREY])]
    for name in _PARTS:
        formula = "+".join(f"per_weight_{c}*{{{name}_weight_{c}}}" for c in _CASES)
        parts.append(energy_column(f"{name} energy", f"E{name[0]}", formula))
    parts += [
        energy_column("storey energy", "Es", "+".join(f"{{{name}_energy}}" for name in _PARTS)),
        Native("share", "R", "{storey_energy}/energy_total"),
        Block(_SHARING, [Fetched("predicted energy", Remark("as designed"), ONE_PLACE)]),
    ]
    table = _by_storey(page, parts, alongside=cases)
    page.require_close(table.cell("storey_energy", 0), table.cell("predicted_energy", 0))
    return table


def _checks(page: Page, energies: TableCells) -> None:
    page.heading("The hinges' energy against their capacity")
    page.prose(
        "The check is U = γ·E/(θu·My) ≤ 1, for the beams and for the columns' worse end. My is summed over those "
        "hinges, which turn alike. θu is the lesser of the summed rotation of a qualifying test and 0.36·Λ, at which a "
        "hinge has lost a fifth of its strength. Λ is the storey's least, by Lignos et al. (2019) for columns and by "
        "Lignos and Krawinkler (2011) for beams."
    )
    demands = {"column": "MAX({head_energy},{foot_energy})", "beam": "{beam_energy}"}
    parts: list[Block | Native] = []
    for member, demand in demands.items():
        fetched = [
            Fetched(f"{member} strength", f"My{member[0]}", WHOLE),
            Fetched(f"{member} cyclic rotation", f"Λ{member[0]}", THREE_PLACES),
            Fetched(f"{member} usable rotation", f"θu{member[0]}", THREE_PLACES),
        ]
        ratio = f"fit_margin*{demand}/({{{member}_usable_rotation}}*{{{member}_strength}})"
        parts += [
            Block(_CHECKS, fetched if parts else [STOREY, *fetched]),
            Native(f"{member} check", f"U{member[0]}", ratio),
            Block(_CHECKS, [Fetched(f"{member} ratio", Remark("as designed"), THREE_PLACES)]),
        ]
    table = _by_storey(page, parts, alongside=[energies])
    for member in demands:
        # A check's ratio is rounded, and may be next to nothing.
        native, used = (f"SUM({table.column(f'{member}_{name}')})" for name in ("check", "ratio"))
        page.require(f"ABS({native}-{used})<=tolerance*(1+{used})")
