"""A checker who has only the report can work each check by hand."""

import re
from functools import cache
from itertools import pairwise

import pytest

from hingework.addin.catalogue import call
from hingework.addin.cells.units import Units
from hingework.addin.functions.dossier.model import Finding, from_pieces
from hingework.addin.functions.examples import BAYS, STOREYS
from hingework.addin.reports import substitution
from hingework.addin.reports.amounts import Amounts
from hingework.addin.reports.checks import Checks, _sides, source
from hingework.addin.reports.constants import Constants
from hingework.addin.reports.glossary import Glossary
from hingework.addin.reports.maths import Text, plain
from hingework.addin.reports.model import Entry, Heading, Table
from hingework.addin.reports.stored import dossier_in
from hingework.addin.reports.wording import in_prose
from hingework.addin.workbooks.book import Book
from hingework.calc.findings import Check, Term
from hingework.calc.findings import Measure as M
from hingework.workbook_templates import TEMPLATES
from support import reports
from support.reports import FUNCTIONS, UNITS, as_typed

EQUALS = Text("=", "operator")
OTHER_CODES = {
    "asce_7_22": "code=asce_7_22; s_ms=1.5; s_m1=0.9; s_1=0.6; long_period=8; connection=wuf_w",
    "eurocode_8": "code=eurocode_8; reference_pga=0.3; site_class=C; spectrum_type=1; reduction_factor=4",
    "tbdy_2018": "code=tbdy_2018; site_class=ZC; s_s=1.2; s_1=0.35",
}


@cache
def dossier(name):
    if name in TEMPLATES:
        return dossier_in(Book(reports.example(name)[0]))
    options = f"{OTHER_CODES[name]}; velocity_index=10; beam_brace_spacing=2"
    return from_pieces(row[0] for row in call("HW_STEEL_DESIGN", STOREYS, BAYS, options, "report"))


def worked(findings, system="SI", material=""):
    """Return the rows of steps, by the heading of their check."""
    rows = {}
    for block in Checks(findings, Amounts(Units(system)), Glossary(material)).worked():
        if isinstance(block, Heading):
            own = rows.setdefault(block.text, [])
        elif isinstance(block, Table) and block.kind == "ruled":
            own += block.rows
    return rows


def in_si(text):
    number, exponent, unit = re.fullmatch(r"(\S+)(?: × 10(\S+))? ?(\S*)", text.replace("\u00a0", " ")).groups()
    power = int(exponent.translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-"))) if exponent else 0
    return float(number.replace("−", "-")) * 10**power * (UNITS[unit] if unit else 1)


def sides(line):
    starts = [-1, *(place for place, node in enumerate(line) if node == EQUALS), len(line)]
    return [line[start + 1 : end] for start, end in pairwise(starts)]


def assert_gives(equation, result):
    """A moment that cancels exactly is printed as 0, and its rounded numbers may leave half a newton metre."""
    numbers, printed = as_typed(sides(equation.maths[-1])[-1]), in_si(result.text)
    is_cancelled = not printed and result.text.endswith(("kN·m", "kip·ft", "kN", "kip"))
    assert eval(numbers, dict(FUNCTIONS)) == pytest.approx(printed, rel=2e-3, abs=0.5 if is_cancelled else 1e-6), (
        numbers
    )


@pytest.mark.parametrize("system", ["SI", "US"])
@pytest.mark.parametrize("name", [*TEMPLATES, *OTHER_CODES])
def test_each_printed_substitution_gives_its_printed_result(name, system):
    findings = dossier(name).findings
    rows = [row for own in worked(findings, system).values() for row in own]
    ratios = [row for row in rows if row[2].status]
    assert len(ratios) == sum(finding.ratio is not None for finding in findings) > 0
    for _, equation, result in (row for row in rows if not row[2].status):
        assert_gives(equation, result)
    for _, equation, result in ratios:
        *_, numbers, judged = [(), *sides(equation.maths[0])]
        assert eval(as_typed(judged).replace("≤", "<=")), "the relation must hold as it is printed"
        assert (">" in plain(judged)) == (result.text == "FAIL")
        if numbers and "_index" not in (typed := as_typed(numbers)) and typed.startswith("("):
            assert eval(typed) == pytest.approx(float(judged[0].text), rel=2e-3, abs=1e-3)


@pytest.mark.parametrize("name", [*TEMPLATES, *OTHER_CODES])
def test_every_symbol_of_a_worked_check_is_explained(name):
    glossary = Glossary(dossier(name).material, dossier(name).site.edition)
    checks = [each.check for each in dossier(name).findings if any(term.expression for term in each.check.working)]
    terms = [(check.name, term) for check in checks for term in check.working if term.symbol not in substitution.UNITS]
    assert not [(of, t.symbol) for of, t in terms if not glossary.of_check(of).meaning(t.symbol, t.measure)]


def test_symbols_follow_the_code_and_the_check():
    glossary = Glossary("steel", dossier("eurocode_8").site.edition)
    assert [plain(glossary.symbol(name)) for name in ("reduction_factor", "corner_period")] == ["q", "TC"]
    assert glossary.meaning("r", M.SIZE) == "Root radius"
    assert glossary.of_check("column_web").meaning("alpha") != glossary.of_check("second_order").meaning("alpha")


@pytest.mark.parametrize("system", ["SI", "US"])
@pytest.mark.parametrize("name", ["steel-frame", *OTHER_CODES])
def test_the_codes_period_and_coefficient_are_worked(name, system):
    site = dossier(name).site
    constants = Constants(Amounts(Units(system)), Glossary("steel", site.edition))
    tables = [table for facts in (site.constants, site.forces) for table in constants.tables(site, facts)]
    rows = [row for table in tables if table.headings for row in table.rows]
    for _, equation, result, _ in rows:
        assert_gives(equation, Entry(result.text.split()[0]))
    wanted = {"Elastic acceleration at that period", "Base shear over weight, before torsion"}
    assert wanted <= {row[0].text for row in rows}
    if system == "US" and site.edition.startswith("ASCE"):
        # Table 12.8-2, for a steel moment frame with its height in feet.
        assert any(plain(row[1].maths[0]).replace("\u2009", " ") == "Ta = 0.028 hn^0.8" for row in rows)


@pytest.mark.parametrize("name", ["steel-frame", "asce_7_22", "tbdy_2018"])
def test_the_panel_zone_is_worked_down_to_the_doubler_that_is_drawn(name):
    (rows,) = [own for title, own in worked(dossier(name).findings).items() if "Panel-zone shear" in title]
    assert rows[-4][0].text == "Ratio"
    assert in_si(rows[-1][2].text) == pytest.approx(dossier(name).joint.doubler, rel=1e-3)


@pytest.mark.parametrize(
    ("edition", "clause", "printed"),
    [
        ("ASCE 7-22, two-period", "12.8.6", "ASCE 7-22 12.8.6"),
        ("ACI 318-19", "Ours, after TS 500", "Hingework's rule, after TS 500"),
        ("Ours", "Capacity design", "Hingework's rule; Capacity design"),
        ("AISC 360-22", "App. 8; our limit", "AISC 360-22 App. 8; Hingework's limit"),
        ("Your target_drift", "", "The project's target drift"),
    ],
)
def test_a_source_says_whose_rule_it_is(edition, clause, printed):
    assert in_prose(source(Check("own", "Own", edition, clause))) == printed


def step(expression, value, measure, *givens, system="SI"):
    check = Check("own", "Own", measure=measure).made(
        value, 2 * value, working=(*givens, Term("x", value, measure, expression))
    )
    (_, equation, result), _ = worked([Finding(check, 0.5, False)], system)["Check 1: Own"]
    return " ".join([*map(plain, equation.maths), result.text]).replace("\u00a0", " ").replace("\u2009", " ")


def test_a_constant_takes_the_unit_of_what_it_is_compared_with():
    width = Term("b", 0.254, M.SIZE)
    assert step("max(b, 0.3048)", 0.3048, M.SIZE, width, system="US") == "x = max(b, 12 in) = max(10 in, 12 in) 12 in"


def test_an_empirical_root_shows_the_unit_that_it_was_written_for():
    printed = step("0.5 * 1e6 * sqrt(f / 1e6)", 2.5e6, M.STRESS, Term("f", 25e6, M.STRESS))
    assert printed == "x = 0.5 MPa √(f/MPa) = 0.5 × 1 MPa × √(25 MPa/1 MPa) 2.5 MPa"


def test_a_formula_whose_dimensions_do_not_agree_keeps_to_si():
    printed = step("0.1 * H**0.5", 0.4, M.TIME, Term("H", 16.0, M.LENGTH), system="US")
    assert printed == "x = 0.1 H^0.5 = 0.1 × 16^0.5\u2003(in N, m and s) 0.4 s"


def test_a_difference_of_close_numbers_gets_the_digits_that_it_needs():
    terms = Term("a", 1000.26, M.NUMBER), Term("b", 1000.01, M.NUMBER)
    assert step("a - b", 0.25, M.NUMBER, *terms) == "x = a − b = 1000.26 − 1000.01 0.25"


def test_an_expression_that_does_not_give_its_value_is_not_printed():
    assert step("2 * a", 7.0, M.NUMBER, Term("a", 3.0)) == "x 7"


def test_each_worked_check_of_a_report_keeps_its_clause_and_names_the_right_sides():
    blocks = reports.of_example("concrete-verified").parts["part:sheets"]
    below = [after for block, after in pairwise(blocks) if isinstance(block, Heading) and block.text[:6] == "Check "]
    assert len(below) > 30 and all(getattr(block, "kind", "") == "aside" for block in below)
    findings = dossier("concrete-verified").findings
    assert not [said for each in findings if (said := source(each.check)).count("EN 199") > 1 or not said]
    sides = Term("b_min", 1.0, M.SIZE), Term("h_max", 1.0, M.SIZE), Term("b_least", 0.25, M.SIZE, "h_max / 4")
    square = Check("side", "Side", measure=M.SIZE).made(0.25, 1.0, working=sides)
    assert [side.symbol for side in _sides(square)] == ["b_least", "b_min"]


@pytest.mark.parametrize("name", ["asce_7_22", "eurocode_8"])
def test_no_symbol_of_a_steel_check_is_taken_for_a_unit(name):
    symbols = {term.symbol for finding in dossier(name).findings for term in finding.check.working}
    assert "psi_M" in symbols and not symbols & set(substitution.UNITS)
