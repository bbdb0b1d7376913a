"""The energy balance in plain formulas, and the forces that follow from it beside the code's."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hingework.workbook_templates.concrete_frame import example
from hingework.workbook_templates.concrete_frame.common import (
    ENERGY,
    FORCE,
    LENGTH,
    SUMMARY,
    VERDICT_PARTS,
    force,
    frame,
    worked_force,
)
from hingework.workbook_templates.kit.charts import Axis, Chart, Line, add_charts
from hingework.workbook_templates.kit.common import ELEVATION_AXIS, MAX_STOREYS, NUMBER, STOREY, grid_page
from hingework.workbook_templates.kit.cover import verdict_lines
from hingework.workbook_templates.kit.page import Document, Page
from hingework.workbook_templates.kit.rows import Equation, Row, calculation_rows
from hingework.workbook_templates.kit.style import FOUR_PLACES, ONE_PLACE, TEXT, THREE_PLACES, TWO_PLACES, WHOLE
from hingework.workbook_templates.kit.tables import (
    Block,
    Fetched,
    Native,
    Remark,
    TableCells,
    margin_table,
    result_table,
)

# Each model's name, title, formula in the sheet, formula in symbols, and source.
_DAMPING = (
    ("gulkan_sozen", "Gulkan and Sozen (1974)", "0.2*(1-1/SQRT(mu_used))", "0.2·(1 − 1/√μ)", "Eq. 15"),
    (
        "kowalsky",
        "Kowalsky (1994)",
        "(1-(1-r_used)/SQRT(mu_used)-r_used*SQRT(mu_used))/PI()",
        "(1 − (1 − r)/√μ − r·√μ)/π",
        "Eq. 16",
    ),
    ("priestley", "Priestley (2003)", "1.2/PI()*(1-1/SQRT(mu_used))", "(1.2/π)·(1 − 1/√μ)", "Eq. 17"),
    ("dwairi", "Dwairi (2007)", "dwairi_c*(mu_used-1)/(PI()*mu_used)", "C·(μ − 1)/(π·μ)", "Eq. 18"),
)
_ENERGY = (
    ("akiyama", "Akiyama (1985)", "1/(1+damping_term)^2", "1/(1 + s)²", "Eq. 20"),
    (
        "kuwamura_galambos",
        "Kuwamura and Galambos (1989)",
        "(eta_used/(eta_used+0.15)/(1+20*damping_term/(eta_used+10)))^2",
        "[η/(η + 0.15)/(1 + 20s/(η + 10))]²",
        "Eq. 21",
    ),
    ("fajfar_vidic", "Fajfar and Vidic (1994)", "0.9*(mu_used-1)^0.95/mu_used", "0.9·(μ − 1)^0.95/μ", "Eq. 22"),
    (
        "benavent_climent",
        "Benavent-Climent (2002)",
        "(1.15*eta_used/((0.75+eta_used)*(1+damping_term)))^2",
        "[1.15η/((0.75 + η)(1 + s))]²",
        "Eq. 23",
    ),
)
ENERGY_HEADINGS = [name.replace("_", " ") for name, *_ in _ENERGY]
SHEAR_AXIS = Axis("Storey shear [kN; US: kip]")


def spread_chart(page: Page) -> Chart:
    """Return the chart of the 16 base shears and the code's, putting its numbers beside the page."""
    names = [name for name, *_ in _DAMPING]
    table = margin_table(page, "Spread chart", frame("spread"), "; ".join(["number", *names, "code"]), len(_ENERGY))
    lines = [
        Line(title.split(" (")[0], table.column("number"), table.column(name), colour, "marked")
        for colour, (name, title, *_) in enumerate(_DAMPING)
    ]
    lines.append(Line("Code, at yield level", table.column("number"), table.column("code"), 0, "dashed"))
    models = Axis("1 Akiyama, 2 Kuwamura, 3 Fajfar, 4 Benavent-Climent", "0", step=1)
    return Chart("The 16 yield base shears", models, Axis("Base shear [kN; US: kip]"), lines)


def profiles(page: Page, headings: str) -> TableCells:
    """Put storey values, as steps, beside the page."""
    return margin_table(page, "Storey chart", frame("profiles"), f"elevation; {headings}", 2 * MAX_STOREYS)


def shear_chart(page: Page) -> Chart:
    """Return the chart of the storey shears at yield level, putting its numbers beside the page."""
    table = profiles(page, "yield storey shear; lowest; highest; code yield shear; code elevation")
    levels = table.column("elevation")
    lines = [
        Line("Lowest of 16", table.column("lowest"), levels, 3, "dashed"),
        Line("Highest of 16", table.column("highest"), levels, 2, "dashed"),
        Line("Code", table.column("code_yield_shear"), table.column("code_elevation"), 1),
        Line("Chosen pair", table.column("yield_storey_shear"), levels),
    ]
    return Chart("Storey shears at yield level", SHEAR_AXIS, ELEVATION_AXIS, lines)


def _model_rows(models: Sequence[tuple[str, ...]], symbol: str, prefix: str) -> Iterator[Row]:
    for n, (name, title, formula, symbols, source) in enumerate(models, 1):
        yield Row(title, f"{symbol}{n}", f"={formula}", FOUR_PLACES, Equation(symbols), source, f"{prefix}_{name}")


def balance_page(document: Document) -> None:
    """Lay out the factors, the 16 base shears and the chosen pair's balance."""
    page = grid_page(document, "Balance", "Energy balance (Merter and Ucar 2017)")
    example.fitted_label(page)
    page.heading("Hysteretic damping, and the share of the input energy that does damage")
    constant, in_words = "=0.65+0.5*MAX(1-used_effective_period,0)", "0.65 + 0.5·(1 − Teff) below 1 s, else 0.65"
    viscous = "=3*used_damping+1.2*SQRT(used_damping)"
    rows = [
        Row("Dwairi's constant", "C", constant, THREE_PLACES, in_words, "Eq. 18", "dwairi_c"),
        *_model_rows(_DAMPING, "ξH", "xi"),
        Row("Viscous term", "s", viscous, FOUR_PLACES, Equation("3ξ + 1.2·√ξ"), "Eq. 20", "damping_term"),
        *_model_rows(_ENERGY, "λ", "lambda"),
    ]
    calculation_rows(page, rows, needs="mu_used")

    page.heading("The 16 yield base shears")
    page.prose(
        "Ee + ηp·Ep = λ·EI, with Ee = Vy²/(2K) and Ep = Vy·θp·h*, gives Vy² + 2a·Vy − b = 0 (Eqs. 8, 29, 31 and 32). "
        "Each row's model of damping gives a, and each column's energy factor gives b. Then Vy = √(a² + b) − a."
    )
    stiffness = "=4*PI()^2*mass_factor*total_mass/used_elastic_period^2"
    title, per_length, squared = "Elastic stiffness, uncracked", '=unit_force&"/"&unit_length', '=unit_force&"²"'
    rows = [Row(title, "K", stiffness, WHOLE, Equation("4π²·M/Te²"), "Eq. 29", "elastic_stiffness", per_length)]
    for n, (name, title, *_) in enumerate(_ENERGY, 1):
        term = f"=2*elastic_stiffness*lambda_{name}*energy_in"
        rows.append(
            Row(f"Energy term: {title}", f"b{n}", term, WHOLE, Equation(f"2·K·λ{n}·EI"), "Eq. 32", f"b_{name}", squared)
        )
    calculation_rows(page, rows, needs="mu_used")
    table = _matrix(page)
    page.space(4)
    _chosen_pair(page, table)
    _biases(page)
    add_charts(page, [spread_chart(page)], height=330, inset=1)
    page.finish("The energy balance in plain formulas, and the 16 base shears")


def _biases(page: Page) -> None:
    page.heading("The measured bias of each pair (our extension)")
    page.prose(
        "Each figure is the pair's base shear over the nominal strength that kept the drift, in time histories of 18 "
        "designed frames of 2 to 10 storeys, at ductilities of 1.1 to 3. It is a mean with a scatter of 20 to 55%. "
        "Above 1 is the safe side."
    )
    columns = [Fetched("damping model"), *(Fetched(heading, "", TWO_PLACES) for heading in ENERGY_HEADINGS)]
    parts = [Block(frame("damping_models"), [NUMBER]), Block(frame("biases"), columns)]
    result_table(page, parts, rows=len(_DAMPING), count=str(len(_DAMPING)), left=4)
    page.space(4)


def _matrix(page: Page) -> TableCells:
    models = [NUMBER, Fetched("damping model")]
    choose = f"CHOOSE({{number}},{','.join(f'xi_{name}' for name, *_ in _DAMPING)})"
    pinching = "{damping}*PI()*mu_used*(1+r_used*(mu_used-1))/(2*(mu_used-1)*(1-r_used))"
    work, answered = "elastic_stiffness*{pinching}*theta_p*lever_arm", "pinching_factor"
    parts: list[Block | Native] = [
        Block(frame("damping_models"), [*models, Fetched("pinching factor", Remark("function's"), FOUR_PLACES)]),
        Native("damping", "ξH", choose, FOUR_PLACES, reference="Eqs. 15–18"),
        Native("pinching", "ηp", pinching, FOUR_PLACES, when=answered, reference="Eq. 14"),
        worked_force("work term", "a = K·ηp·θp·h*", work, "Eq. 32", answered),
        *(
            worked_force(heading, "Vy", f"SQRT({{work_term}}^2+b_{name})-{{work_term}}", "Eq. 32", answered)
            for heading, (name, *_) in zip(ENERGY_HEADINGS, _ENERGY, strict=True)
        ),
    ]
    table = result_table(page, parts, rows=len(_DAMPING), count=str(len(_DAMPING)), left=2)
    calculated = margin_table(page, "The function's base shears", frame("matrix"), "; ".join(ENERGY_HEADINGS), 4)
    for name, *_ in _ENERGY:
        page.require_close(f"SUM({table.column(name)})", f"SUM({calculated.column(name)})")
    return table


def _by_model(option: str, values: list[str]) -> str:
    """Return a formula for the one of four values that belongs to the model chosen in `option`."""
    models, formula = _DAMPING if option == "damping_model" else _ENERGY, values[-1]
    for (name, *_), value in zip(models[-2::-1], values[-2::-1], strict=True):
        formula = f'IF(used_{option}&""="{name}",{value},{formula})'
    return formula


def chosen_models(page: Page) -> None:
    """Add a line that names the pair of models in use."""
    recommended = "The paper recommends gulkan_sozen with benavent_climent."
    page.prose(f'="Chosen: "&used_damping_model&" with "&used_energy_model&". {recommended}"', characters=110)


def _energy_row(name: str, description: str, symbol: str, formula: str, equation: str, source: str) -> Row:
    return Row(description, symbol, formula, TWO_PLACES, equation, source, name, ENERGY)


def _chosen_pair(page: Page, table: TableCells) -> None:
    page.heading("The chosen pair of models")
    chosen_models(page)
    shear = _by_model("energy_model", [f"INDEX({table.column(name)},chosen_row)" for name, *_ in _ENERGY])
    elastic = "=chosen_shear^2/(2*elastic_stiffness)"
    plastic = f"=INDEX({table.column('pinching')},chosen_row)*chosen_shear*theta_p*lever_arm"
    total = f"={_by_model('energy_model', [f'lambda_{name}' for name, *_ in _ENERGY])}*energy_in"
    rows = [
        Row("Its row of the table", "j", f"={_by_model('damping_model', [*'1234'])}", WHOLE, name="chosen_row"),
        Row("Yield base shear", "Vy", f"={shear}", ONE_PLACE, "from the table", "Eq. 32", "chosen_shear", FORCE),
        _energy_row("elastic_part", "Elastic energy", "Ee", elastic, Equation("Vy²/(2K)"), "Eq. 29"),
        _energy_row(
            "plastic_part", "Plastic work of the pinched loops", "ηp·Ep", plastic, Equation("ηp·Vy·θp·h*"), "Eq. 31"
        ),
        _energy_row(
            "damaging_part", "Damaging energy, which equals their sum", "λ·EI", total, Equation("Ee + ηp·Ep"), "Eq. 8"
        ),
    ]
    calculation_rows(page, rows, needs="mu_used")
    page.require_close("chosen_shear", "yield_base_shear")
    page.require_close("(elastic_part+plastic_part)", "damaging_part")


def level_rows(page: Page, *, named: bool = False) -> None:
    """Add the energy method's base shear beside the code's, at each level."""
    code, design = "used_overstrength*code_design_shear", "yield_base_shear/used_overstrength"
    rows = [
        Row("Yield level: energy method", "Vy", "yield_base_shear", ONE_PLACE, "the chosen pair of models", "Eq. 32"),
        Row("Yield level: code", "Vy,code", "code_yield_shear", ONE_PLACE, Equation("Ω·Vd,code"), working=code),
        Row(
            "Design level: energy method",
            "Vd",
            "design_base_shear",
            ONE_PLACE,
            Equation("Vy/Ω"),
            "Section 8.2",
            working=design,
        ),
        Row("Design level: code", "Vd,code", "code_design_shear", ONE_PLACE, "its lateral force, with any torsion"),
    ]
    calculation_rows(page, [replace(row, name=row.value) for row in rows] if named else rows, SUMMARY, numeric=False)


def forces_page(document: Document) -> None:
    """Lay out the floor forces and storey shears beside the code's."""
    page = grid_page(document, "Forces", "Floor forces, and the code beside them")
    page.heading("The verdict of each")
    verdict_lines(page, VERDICT_PARTS)
    page.heading("Base shears, level by level")
    page.prose(
        "A code's base shear counts on overstrength, while the energy method gives a yield strength. Compare the two "
        "at one level only. Japan's required ultimate strength is already at yield level."
    )
    level_rows(page)
    required = "Vy,code with ρ, P-Δ and the least Ω"
    rows = [
        Row("Code", "", "edition", TEXT),
        Row("Level of the code's own figure", "", "code_level", TEXT),
        Row("Period that the code uses", "", "code_period", equation="uncracked, unless code_period is set"),
        Row("Its reduction", "Ra", "code_reduction"),
        Row(
            "Yield strength that it asks",
            "Vreq",
            "code_required_shear",
            ONE_PLACE,
            required,
            name="code_required_shear",
        ),
        Row("Rules for the members", "", "member_rules", TEXT),
    ]
    calculation_rows(page, rows, SUMMARY, numeric=False)
    page.heading("Floor forces and storey shears")
    page.prose("The roof takes roof_share·N of the base shear, and the floors share the rest as m·H^k (TSDC 2007).")
    roof = "used_roof_share*floor_count"
    share = f"(1-{roof})*{{weighted_mass}}/SUM({{weighted_mass:all}})+IF({{storey}}=floor_count,{roof},0)"
    parts: list[Block | Native] = [
        Block(frame("storeys"), [STOREY, Fetched("elevation", "H", TWO_PLACES), Fetched("mass", "m", TWO_PLACES)]),
        Native("weighted mass", "m·H^k", "{mass}*{elevation}^used_height_exponent", ONE_PLACE, reference="TSDC 2007"),
        Native("share", "f", share, FOUR_PLACES, reference="TSDC 2007"),
        Native("lever", "f·H", "{share}*{elevation}", THREE_PLACES, "unit_length", reference="Eq. 31"),
        worked_force("yield force", "F = f·Vy", "{share}*yield_base_shear", "Eq. 31"),
        worked_force("yield shear", "V = ΣF", "SUM({yield_force:rest})", "Statics"),
        Block(frame("storeys"), [force("code yield shear", Remark("code"))]),
        worked_force("design force", "F/Ω", "{yield_force}/used_overstrength", "Section 8.2"),
        worked_force("design shear", "V/Ω", "{yield_shear}/used_overstrength", "Section 8.2"),
        worked_force("code design shear", "code/Ω", "{code_yield_shear}/used_overstrength", when="code_yield_shear"),
    ]
    table = result_table(page, parts, rows=MAX_STOREYS, count="floor_count")
    page.space(4)
    levers = f"=SUM({table.column('lever')})"
    lever = Row(
        "Height of the forces' resultant", "h*", levers, THREE_PLACES, Equation("Σ f·H"), "Eq. 31", "lever_arm", LENGTH
    )
    calculation_rows(page, [lever], needs="floor_count")
    page.require_close(table.cell("design_shear", 0), "design_base_shear")
    add_charts(page, [shear_chart(page)], height=270, inset=2)
    page.finish("Floor forces and storey shears, beside the code's")
