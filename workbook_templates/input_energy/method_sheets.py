"""The sheets that set the simple methods beside the time histories."""

from hingework.workbook_templates.input_energy.common import IF_OFF, MODE, STOREY, energy
from hingework.workbook_templates.kit import common
from hingework.workbook_templates.kit.charts import Axis, Chart, Line, add_charts
from hingework.workbook_templates.kit.common import MAX_RECORDS, MAX_STOREYS, NUMBER, RECORD, RECORD_AXIS, STOREY_AXIS
from hingework.workbook_templates.kit.page import Document, Page
from hingework.workbook_templates.kit.rows import Equation, Row, calculation_rows
from hingework.workbook_templates.kit.style import FOUR_PLACES, ONE_PLACE, THREE_PLACES, TWO_PLACES, WHOLE
from hingework.workbook_templates.kit.tables import Block, Fetched, Native, Remark, margin_table, result_table

_CURVE_POINTS = 100
# The number of each rule's equation.
_RULES = {"mode_shape": 21, "pushover_work": 22, "doubled_first_storey": 23}
_ENERGIES = (("input", "IE"), ("hysteretic", "HE"))
# Each factor's label, its formula, and the energies above and below its line.
_RATIOS = {
    "cracking": ("Cracking", "E2/E1", "cracked", "uncracked"),
    "model": ("P-Δ and Rayleigh damping", "E3/E2", "unyielding", "cracked"),
    "yielding": ("Yielding", "E4/E3", "inelastic", "unyielding"),
    "overall": ("All together", "E4/E1", "inelastic", "uncracked"),
}


def over(above: str, below: str) -> str:
    """Return the formula for the ratio of two columns of energies, each summed over the records."""
    return f"SUM(_{above}_energy)/SUM(_{below}_energy)"


def inelastic_page(document: Document) -> None:
    """Lay out the ratio of inelastic to elastic input energy, step by step."""
    page = Page(document, "Inelastic", "Inelastic over elastic input energy", (8, 30, *(11,) * 8))
    page.heading("Ratios of the mean peak energies, over the runs that finished")
    page.prose(
        "E1 is the linear frame with gross sections, and E2 has the stiffness factors. E3 adds the P-Δ and the "
        "Rayleigh damping of the time history, and E4 is the time history. Ucar (2020) gives only E4/E1."
    )
    rows = [
        Row(
            label,
            "",
            f"{kind}_ratio",
            THREE_PLACES,
            Equation(formula.replace("E", "ΣE")),
            "Table 8" * (kind == "overall"),
            f"mean_{kind}_ratio",
            working=over(above, below),
        )
        for kind, (label, formula, above, below) in _RATIOS.items()
    ]
    calculation_rows(page, rows, energy("summary"), numeric=False)
    headings = "; ".join(["number", *(f"{kind} ratio" for kind in _RATIOS)])
    points = margin_table(page, "Ratio chart", energy("ratio_points"), headings, MAX_RECORDS)
    lines = [
        Line(_RATIOS[kind][0], points.column("number"), points.column(f"{kind}_ratio"), colour, "points")
        for kind, colour in (("overall", 0), ("cracking", 2), ("yielding", 1))
    ]
    add_charts(page, [Chart("Ratios of each record", RECORD_AXIS, Axis("Ratio"), lines)], height=200)
    steps = enumerate(("uncracked", "cracked", "unyielding", "inelastic"), 1)
    energies = [Fetched(f"{name} energy", f"E{n}", ONE_PLACE) for n, name in steps]
    parts: list[Block | Native] = [
        Block(energy("inelastic"), [NUMBER, RECORD, *energies]),
        *(
            Native(f"{kind} ratio", formula, f"{{{above}_energy}}/{{{below}_energy}}", when="inelastic_energy")
            for kind, (_, formula, above, below) in _RATIOS.items()
        ),
    ]
    table = result_table(page, parts, rows=MAX_RECORDS, count="run_count")
    table.name("uncracked_energy", "cracked_energy", "unyielding_energy", "inelastic_energy")
    of_means = f"SUM({table.column('inelastic_energy')})/SUM({table.column('uncracked_energy')})"
    page.require(f"IF(ISNUMBER(mean_overall_ratio),ABS({of_means}/mean_overall_ratio-1)<=tolerance,TRUE)")
    page.finish("Inelastic over elastic input energy: cracking and yielding apart", when_valid=IF_OFF.format('""'))


def oscillators_page(document: Document) -> None:
    """Lay out each mode's oscillator, and its response to the chosen record."""
    page = Page(
        document, "Oscillators", "Equivalent oscillators", (6, 9.5, 13, 12, 10, 13, 10, 10.5, 13, 9, 11.5, 11.5)
    )
    page.heading("A pushover for each mode (Mezgebo and Lui 2017)")
    page.prose(
        "Floor forces follow mass times the mode's shape, up to modal_drift. The curve becomes that of a unit mass by "
        "A = V/M* and D = u/(Γ·φ) at the roof (Eq. 8). The equal-area fit is ours. Pushover and oscillator have the "
        "strengths, gravity, P-Δ, damping and hinge rule of the time history. The response is to the chosen record."
    )
    headings = "; ".join(f"{kind} {mode}" for mode in (1, 2) for kind in ("displacement", "acceleration", "bilinear"))
    curves = margin_table(page, "Pushover charts", energy("curves"), headings, _CURVE_POINTS)
    charts = [
        Chart(
            title,
            Axis("D [m; US: ft]"),
            Axis("A = F/L [m/s²; US: ft/s²]"),
            [
                Line("Pushover", curves.column(f"displacement_{n}"), curves.column(f"acceleration_{n}")),
                Line("Oscillator", curves.column(f"displacement_{n}"), curves.column(f"bilinear_{n}"), 1, "dashed"),
            ],
        )
        for n, title in ((1, "Mode 1"), (2, "Mode 2, if mode 1 holds too little mass"))
    ]
    add_charts(page, charts, height=330)
    fetched = [
        MODE,
        Fetched("effective mass", "M*", TWO_PLACES),
        Fetched("yield displacement", "Dy", FOUR_PLACES),
        Fetched("yield acceleration", "Ay", THREE_PLACES),
        Fetched("hardening", "α", THREE_PLACES),
        Fetched("peak displacement", "Dmax", FOUR_PLACES),
        Fetched("input energy per mass", "IE/m", FOUR_PLACES),
        Fetched("hysteretic energy per mass", "HE/m", FOUR_PLACES),
    ]
    period = "2*PI()*SQRT({yield_displacement}/{yield_acceleration})"
    parts: list[Block | Native] = [
        Block(energy("oscillators"), fetched),
        Native("period", "T = 2π·√(Dy/Ay)", period, unit="unit_time", when="yield_displacement"),
        Block(energy("oscillators"), [Fetched("ductility", "Dmax/Dy", TWO_PLACES)]),
        *(
            Native(
                f"{kind} energy",
                f"{symbol} = M*·{symbol}/m",
                f"{{effective_mass}}*{{{kind}_energy_per_mass}}/mass_divisor",
                ONE_PLACE,
                "unit_energy",
                f"{kind}_energy_per_mass",
                reference="Mezgebo and Lui (2017), Eq. 20",
            )
            for kind, symbol in _ENERGIES
        ),
    ]
    count = Row("Modes that count", "", "oscillator_count", WHOLE, "to modal_mass_target", "Section 4", "modes_pushed")
    calculation_rows(page, [count], energy("summary"))
    table = result_table(page, parts, rows=MAX_STOREYS, count="modes_pushed", heading_lines=4)
    document.define("mode_input_energies", table.column("input_energy"))
    page.finish("Each mode's pushover and bilinear oscillator", when_valid=IF_OFF.format(common.SHOWING_RECORD))


def estimates_page(document: Document) -> None:
    """Lay out the oscillators' energies beside the full frame's."""
    page = Page(document, "Estimates", "Oscillators beside the full frame", (8, 34, *(13.5,) * 6))
    page.heading("Energy at the end of each run that finished: by Eq. 20, and by the frame's time history")
    rows = [
        Row(
            f"{kind.capitalize()} energy, oscillators over frame",
            "",
            f"oscillator_{kind}_ratio",
            equation=Equation(f"Σ{symbol},o/Σ{symbol},f"),
            working=over(f"oscillator_{kind}", f"frame_{kind}"),
        )
        for kind, symbol in _ENERGIES
    ]
    calculation_rows(page, rows, energy("summary"), numeric=False)
    names = [f"{whose} {kind} energy" for kind, _ in _ENERGIES for whose in ("frame", "oscillator")]
    headings = "; ".join([*names, "equal"])
    points = margin_table(page, "Estimate chart", energy("estimate_points"), headings, MAX_RECORDS + 1)
    lines = [Line("Equal", points.column("equal"), points.column("equal"), 3, "thin")]
    for colour, (kind, _) in enumerate(_ENERGIES):
        full, ours = points.column(f"frame_{kind}_energy"), points.column(f"oscillator_{kind}_energy")
        lines.append(Line(kind.capitalize(), full, ours, colour, "points"))
    x, y = Axis("Full frame [kJ; US: kip·ft]"), Axis("Oscillators [kJ; US: kip·ft]")
    add_charts(page, [Chart("Estimated against computed energy", x, y, lines)], height=260)
    columns = [NUMBER, RECORD]
    for kind, symbol in _ENERGIES:
        columns += [
            Fetched(f"oscillator {kind} energy", f"{symbol},o = Σ M*·{symbol}/m", ONE_PLACE),
            Fetched(f"frame {kind} energy", f"{symbol},f", ONE_PLACE),
            Fetched(f"oscillator {kind} ratio", f"{symbol},o/{symbol},f", THREE_PLACES),
        ]
    table = result_table(page, [Block(energy("estimates"), columns)], rows=MAX_RECORDS, count="run_count")
    table.name(*(f"{whose}_{kind}_energy" for whose in ("oscillator", "frame") for kind, _ in _ENERGIES))
    chosen = f"N(INDEX({table.column('oscillator_input_energy')},used_record_number))"
    page.require(f"ABS(SUM(mode_input_energies)-{chosen})<=tolerance*ABS({chosen})")
    page.finish("The oscillators' energies beside the full frame's", when_valid=IF_OFF.format('""'))


def distribution_page(document: Document) -> Chart:
    """Lay out the three rules beside the computed shares; return its chart."""
    page = Page(document, "Distribution", "Hysteretic energy by storey", (10.5,) * 12)
    page.heading("The rules of Mezgebo and Lui (2017) against the time histories that finished")
    page.prose(
        "Eq. 21 weighs each storey by shear times drift in the elastic first mode. Eq. 22 does so at the end of a "
        "first-mode pushover to roof_drift, with no gravity or P-Δ. Eq. 23, with which the paper designs, also doubles "
        "the first storey. A storey owns its columns and the beams on top of them."
    )
    rows = [
        Row(
            f"Energy that Eq. {n} puts in the wrong storeys",
            "",
            f"{rule}_misplaced",
            "0.0%",
            Equation(f"½ Σ|R{n} − Rc|"),
            "ours",
            working=f"0.5*SUMPRODUCT(ABS(_{rule}_share-_computed_share))",
        )
        for rule, n in _RULES.items()
    ]
    calculation_rows(page, rows, energy("summary"), numeric=False)
    headings = "; ".join(["storey", "computed share", *(f"{rule}_share" for rule in _RULES)])
    shares = margin_table(page, "Share chart", energy("share_lines"), headings, MAX_STOREYS)
    storeys = shares.column("storey")
    lines = [
        Line(f"Eq. {n}", shares.column(f"{rule}_share"), storeys, 3 - place, "marked")
        for place, (rule, n) in enumerate(_RULES.items())
    ]
    lines.append(Line("Time histories", shares.column("computed_share"), storeys, 0, "marked"))
    chart = Chart("Share of the hysteretic energy", Axis("Share"), STOREY_AXIS, lines)
    add_charts(page, [chart], height=370, inset=2)
    members = [
        STOREY,
        Fetched("beam energy", Remark("Eb, mean"), ONE_PLACE),
        Fetched("column energy", Remark("Ec, mean"), ONE_PLACE),
    ]
    by_rule = [Fetched(f"{rule.replace('_', ' ')} share", f"R{n}", THREE_PLACES) for rule, n in _RULES.items()]
    parts: list[Block | Native] = [
        Block(energy("distribution"), members),
        Native("storey energy", "Eb + Ec", "{beam_energy}+{column_energy}", ONE_PLACE, "unit_energy"),
        Block(energy("distribution"), [Fetched("computed share", "Rc", THREE_PLACES), *by_rule]),
    ]
    filled = "IF(ISNUMBER(mean_overall_ratio),frame_storeys,0)"
    table = result_table(page, parts, rows=MAX_STOREYS, count=filled, left=3)
    table.name(*(f"{rule}_share" for rule in ("computed", *_RULES)))
    page.finish("Three rules for the storeys' shares against the computed ones", when_valid=IF_OFF.format('""'))
    return chart
