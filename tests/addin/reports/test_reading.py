"""What a report says, from every template and from workbooks that people have edited."""

import math
import re
from pathlib import Path

import pytest

from hingework.addin.reports.cells import Cell, Pages
from hingework.addin.reports.fingerprint import fingerprint, formula_digest
from hingework.addin.reports.maths import plain
from hingework.addin.reports.model import BODY, Entry, Figure, Heading, Paragraph, Table, key
from hingework.addin.reports.numbers import shown
from hingework.addin.reports.symbols import Symbols
from hingework.addin.reports.tables import in_words
from hingework.addin.reports.wording import in_prose
from hingework.addin.reports.working import worked, worked_as_declared
from hingework.addin.workbooks.addresses import Area
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.regenerate import regenerate_bytes
from hingework.addin.workbooks.sheet import Formula
from hingework.workbook_templates import TEMPLATES
from hingework.workbook_templates.kit.style import PROBABILITY
from hingework.workbook_templates.spec import Role
from support import books, reports
from support.data import at2
from support.office import in_office, scratch_profile
from support.reports import FUNCTIONS, as_typed
from support.steel_covers import cover_checks

SET_ANEW = ("Loads", "Target")


def tables(report):
    return [block for block in report.parts["part:sheets"] if isinstance(block, Table)]


def texts(table):
    return [[entry.text for entry in row] for row in (table.headings, *table.rows)]


def stored_rows(book, name):
    sheet, (top, left, bottom, right) = book.locate(name)
    return [[sheet.value((row, column)) for column in range(left, right + 1)] for row in range(top, bottom + 1)]


def steps(report):
    return [row for table in tables(report) if texts(table)[0][1:2] == ["equation and numbers"] for row in table.rows]


def steps_of_cells(report):
    """Leave out those that carry units in their numbers, which test_workings.py evaluates."""
    return [row for row in steps(report) if "\u00a0" not in "".join(map(plain, row[1].maths))]


def test_a_checker_who_works_the_printed_numbers_gets_the_printed_result():
    checked = 0
    for quantity, working, result, _ in (row for name in TEMPLATES for row in steps_of_cells(reports.of_example(name))):
        typed = as_typed(working.maths[-1]) if working.maths else ""
        assert not re.search(r"IF\(|\$", typed), f"{quantity.text} is not written out"
        if typed.startswith("=") and set(re.findall(r"[^\W\dE]\w*", typed)) <= {*FUNCTIONS, "abs"}:
            printed = result.text.split()[0].replace(",", "").replace("−", "-")
            value = eval(typed[1:], dict(FUNCTIONS)) * (100 if printed.endswith("%") else 1)
            largest = max(map(float, re.findall(r"[\d.]+(?:E-?\d+)?", typed)), default=0)
            # Five digits are printed, so a difference of large terms is only as good as they are.
            rounding = 0.51 * 10 ** -len(printed.rstrip("%").partition(".")[2]) + 2e-4 * largest * ("-" in typed)
            assert value == pytest.approx(float(printed.rstrip("%")), rel=1e-3, abs=rounding), (quantity.text, typed)
            checked += 1
    assert checked >= 85


@pytest.mark.parametrize(
    ("template", "quantity", "numbers"),
    [
        ("steel-frame", "Seismic mass", "= 40.943 + 40.595 + 33.299"),
        ("steel-frame", "Base shear for strength", "= 1 × 1126.2 × max(0.77851/8, 0.0528)"),
        ("concrete-frame", "Design level: energy method", "= 846.05/2.17"),
        ("concrete-frame", "Strength to design the members for", "= max(846.05, 654.9)"),
        ("concrete-linearization", "Base shear over total weight", "= max(1/3.3333, 0)"),
        ("input-energy", "Energy that Eq. 21 puts in the wrong storeys", "= 0.5 × (|0.51"),
    ],
)
def test_a_functions_step_has_the_workbooks_values_put_into_its_equation(template, quantity, numbers):
    working = next(row[1] for row in steps(reports.of_example(template)) if row[0].text == quantity)
    assert plain(working.maths[-1]).startswith(numbers)


@pytest.mark.parametrize("template", TEMPLATES)
def test_every_declared_working_gives_the_examples_result(template):
    pages = Pages(Book(reports.example(template)[0]))
    for page in pages.by_name.values():
        for cell in (page.cells[at] for at in page.prompts if at in page.cells and page.cells[at].role is Role.VALUE):
            assert worked_as_declared(pages, Symbols(pages, []), page, cell).numbers, (page.name, cell.row)


def test_numbers_that_do_not_give_the_result_are_not_put_in():
    data, outcome = reports.example("concrete-frame")
    right, wrong = b'"yield_base_shear/used_overstrength"', b'"yield_base_shear*used_overstrength"'
    parts = {name: content.replace(right, wrong) for name, content in books.parts(data).items()}
    working = next(
        row[1]
        for row in steps(reports.read((books.zipped(parts), outcome)))
        if row[0].text == "Design level: energy method"
    )
    assert [plain(line) for line in working.maths] == ["Vd = Vy/Ω"]


@pytest.mark.parametrize("template", TEMPLATES)
def test_every_template_gives_each_sheet_its_notes_and_figures_and_no_empty_row(template):
    data, outcome = reports.example(template)
    report = reports.of_example(template)
    blocks, book = report.parts["part:sheets"], Book(data)
    said = [block.text.lower() for part in BODY for block in report.parts[part] if isinstance(block, Paragraph)]
    notes = {note.strip() for _, note in stored_rows(book, "notes")[1:] if note}
    assert notes and not [note for note in (*notes, outcome.verdict) if said.count(in_prose(note).lower()) != 1]
    assert report.parts["part:summary"][0].text == in_prose(outcome.verdict)
    headings, *checks = texts(report.parts["part:checks"][0])
    assert {"check", "demand", "limit", "ratio", "result"} <= set(headings)
    assert list(dict.fromkeys(row[1] for row in checks)) == list(map(in_prose, cover_checks(data)))
    numbers = [block.number for block in blocks if isinstance(block, Figure)]
    assert len(numbers) > 2 and numbers == list(range(1, len(numbers) + 1))
    for table in tables(report):
        assert all(any(entry != Entry() for entry in row) for row in table.rows)
        assert "#" not in {text[:1] for row in texts(table) for text in row}


@pytest.mark.parametrize("template", TEMPLATES)
def test_no_calculated_number_on_a_sheet_is_lost_or_rounded_away(template):
    report = reports.of_example(template)
    for page in Pages(Book(reports.example(template)[0])).by_name.values():
        blocks = report.parts.get(f"sheet:{key(page.name)}", ())
        printed = {text.split(" ")[0] for b in blocks if isinstance(b, Table) for row in texts(b) for text in row}
        # The loads' steps and the target's constants are set anew with their units, and a count may size a table.
        for cell in (cell for row in page.rows.values() for cell in row if blocks and page.name not in SET_ANEW):
            if cell.formula and isinstance(cell.value, float) and not (cell.value < 100 and cell.text.isdigit()):
                assert cell.text in printed, (page.name, cell)
                assert abs(cell.value) < 0.01 or "." in cell.text or abs(cell.value) > 3 or cell.value.is_integer()


def test_a_step_has_its_equation_numbers_result_and_source():
    report = reports.of_example()
    _, working, result, source = next(row for row in steps(report) if row[0].text.startswith("Design value"))
    assert [plain(line) for line in working.maths] == ["VI = mean + σ", "= 41.263 + 11.096"]
    assert (result.text, source.text) == ("52.36 m²/s²", "Section 9")
    _, working, result, _ = next(row for row in steps(report) if row[0].text == "amplifier")
    assert [plain(line) for line in working.maths] == ["βm = 1/(1 − p/2)", "= 1/(1 − 0.084506/2)"]
    assert [plain(line) for line in working.inline] == ["since p < 0.2:  0.084506 < 0.2"]


def test_a_formula_of_the_users_own_keeps_its_meaning():
    expected = {
        "1-(2-3)*-4": "1 − (2 − 3) × (−4)",
        "-2^2+(1/2)^2-(3+4)": "(−2)^2 + (1/2)^2 − (3 + 4)",
        "1/2*3+1/(2*3)": "(1/2) × 3 + 1/(2 × 3)",
        "SQRT(ABS(1-5))*CHOOSE(2,7,8)": "√(|1 − 5|) × 8",
        "IFERROR(1/0,2)*SUMPRODUCT(bays,bays)": "2 × (7.315 × 7.315)",
        "2*SUM(OFFSET(bays,0,0))": "2*SUM(OFFSET(bays,0,0))",
    }
    pages = Pages(Book(reports.example()[0]))
    for text, numbers in expected.items():
        cell = Cell(99, 1, 1, None, 1.0, "General", Formula(text, Area(99, 1, 99, 1), "cell"))
        working = worked(pages, Symbols(pages, []), pages.by_name["Energy"], cell, cell.native)
        assert plain(working.numbers or working.symbols) == numbers


@pytest.mark.parametrize("storeys", [2, 20])
def test_tables_have_a_row_for_each_storey_and_no_more(storeys):
    report = reports.tall(storeys)
    for name in ("table:storeys", "table:design", "table:distribution"):
        assert [row[0].text for row in report.parts[name][0].rows] == [str(n + 1) for n in range(storeys)]
    assert report.values["bays"] == "7; 8; 9; 7; 8; 9; 7; 8"


def test_the_report_survives_edits_and_a_save_in_libreoffice(tmp_path):
    (tmp_path / "book.xlsx").write_bytes(reports.example()[0])
    edits = [["insert", "Rows", "storeys", 9], ["insert", "Rows", "verdict", 0]]
    with scratch_profile(tmp_path):
        in_office([["open", tmp_path / "book.xlsx"], *edits, ["save", tmp_path / "saved.xlsx"], ["close"]])
    parts = books.parts((tmp_path / "saved.xlsx").read_bytes())
    # As a spreadsheet program renames a sheet: in references, but not in a formula's text.
    for old, new in ((b'name="Energy"', b'name="Demand"'), (b"(?<!&quot;)Energy!", b"Demand!")):
        parts = {name: re.sub(old, new, content) for name, content in parts.items()}
    before, after = reports.of_example(), reports.read(regenerate_bytes(books.zipped(parts), Path(), {}))
    assert after.values == before.values
    assert [texts(table) for table in tables(after)] == [texts(table) for table in tables(before)]
    assert [row[1] for row in steps(after)] == [row[1] for row in steps(before)]
    assert list(map(type, after.parts["part:sheets"])) == list(map(type, before.parts["part:sheets"]))
    assert after.parts["sheet:demand"][0] == Heading("Energy demand (sheet Demand)", 1)


def test_the_fingerprint_follows_inputs_formulas_and_record_bytes_but_not_signatures(tmp_path):
    def digest(**cells):
        data = reports.with_cells(reports.tiny_book(), "Sheet", {"B5": "a.AT2"} | cells)
        return reports.read(reports.tiny(data, tmp_path)).values["fingerprint"]

    (tmp_path / "a.AT2").write_text(text := at2([0, 0.3, 0, -0.3, 0]))
    first = digest()
    assert digest(B3="A. N. Other", B4="=2+2") == digest(B6="=2.0 * Sheet!$B$4") == first
    others = [digest(B4=4.0000001), *(digest(B6=edit) for edit in ("=2.1*B4", "=2+B4", "=2*B7", 8, 9))]
    (tmp_path / "a.AT2").write_text(text.replace("Station", "Statiom"))
    assert len({first, *others, digest()}) == 8


def test_a_unit_in_a_heading_changes_the_fingerprint_but_not_that_of_the_formulas():
    data = reports.example()[0]
    before, after = (Pages(Book(each)) for each in (data, books.typed(data, {("storeys", 0, 2): "dead [klf]"})))
    assert fingerprint(before, "", {}) != fingerprint(after, "", {})
    as_excel_saves = books.with_sheets_edited(data, rb"HW_(\w+)\(", rb"[1]!HW_\1(")
    assert formula_digest(before) == formula_digest(after) == formula_digest(Pages(Book(as_excel_saves)))


def test_an_equation_is_not_printed_beside_a_value_that_was_typed_in_its_place():
    data, outcome = reports.example()
    report = reports.read((books.typed(data, {"velocity_index": 10}), outcome))
    working = next(row[1] for row in steps(report) if row[0].text.startswith("Design value"))
    assert not working.maths and plain(working.inline[0]) == "VI:\u2002given, in place of mean + σ"


def test_a_pasted_block_is_a_table_under_its_own_headings():
    curve = books.rows_into("curve", [[n / 1000, 900 * math.tanh(n / 40)] for n in range(120)])
    table = reports.read(books.regenerated(curve, template="concrete-frame")).parts["table:curve"][0]
    assert texts(table)[:2] == [["roof displacement", "base shear"], ["0", "0"]]
    assert texts(table)[-2:] == [["… 69 more rows are on the sheet …"], ["0.119", "895.322"]]


def test_a_worked_column_has_the_source_that_its_template_gives():
    strain = next(row for row in steps(reports.of_example("ground-motions")) if row[0].text == "strain")
    assert strain[3].text == "Shiwua and Rutman (2016), Eq. 35"


def test_us_charts_show_us_units():
    report = reports.read(books.regenerated({"units": "US"}, template="ground-motions"))
    titles = [t.text for t in report.parts["chart:energy_spectra"][0].charts[0].xml.iter("{*}t")]
    assert "Energy per mass [ft²/s²]" in titles


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (1234.55, "#,##0.0", "1,234.6"),
        (-0.0001, "0.000", "0.000"),
        (2.5, "#,##0", "3"),
        (10.0, "0.0###", "10.0"),
        (100.0, "0.##", "100"),
        (0.12, "0.0###", "0.12"),
        (-0.01234, "0.00%", "−1.23%"),
        (0.0346, "[>=10]0;[>=1]0.00;0.0000", "0.0346"),
        (1.5, "[>=10]0;[>=1]0.00;0.0000", "1.50"),
        (11.0, "[>=10]0;[>=1]0.00;0.0000", "11"),
        (-1e-9, '[>=0.05]#,##0.0;[<=-0.05]-#,##0.0;"0.0"', "0.0"),
        (-2.0, "0.0;[Red]-0.00", "−2.00"),
        (0.0002, PROBABILITY, "under 0.001"),
        (0.0086, PROBABILITY, "0.009"),
        (1e-6, "0E+00", "1E-06"),
        (1234567.891, "General", "1234568"),
        (-3.26, '[>=0.05]#,##0.0;[<=-0.05]-#,##0.0;"0.0"', "−3.3"),
    ],
)
def test_numbers_read_as_their_cells_show_them(value, number_format, text):
    assert shown(value, number_format) == text


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("peak drift p84", "peak drift, 84th percentile"),
        ("input energy end mean [kJ]", "input energy at the end, mean [kJ]"),
        ("input energy peak per mass", "peak input energy per mass"),
        ("psa mean plus sigma [g]", "psa, mean + σ [g]"),
        ("modified over mean", "modified over mean"),
    ],
)
def test_a_statistic_in_a_heading_is_put_in_words(name, words):
    assert in_words(name) == words


def test_a_remark_that_holds_symbols_is_no_equation():
    rows = [row for row in steps(reports.of_example()) if row[0].text == "Usual period for this height"]
    assert [(row[1].text, list(row[1].maths)) for row in rows] == [("0.0724 H^0.8, H in m", [])]
    working = next(row[1] for row in steps(reports.of_example()) if row[0].text == "result" and row[1].inline)
    assert not working.maths and plain(working.inline[0]).startswith("since ")


def test_a_sheet_whose_subject_is_turned_off_is_left_out():
    headings = [
        each.text for each in reports.of_example("ground-motions").parts["part:sheets"] if isinstance(each, Heading)
    ]
    assert "The motions of the suite" in headings and "Spectral matching" not in headings
