"""What a workbook gives never depends on the one that was opened before it."""

import io
import random
from pathlib import Path

import pytest
import xlsxwriter

from hingework.addin.workbooks import known_rows
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.package import WorkbookError
from hingework.addin.workbooks.regenerate import regenerate_bytes
from support.books import all_values, parts, with_sheets_edited

SHEET = "xl/worksheets/sheet1.xml"


def workbook(span=6, word="beam"):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        sheet = book.add_worksheet("S")
        sheet.write_column("A1", [span, 20, word, 3])
        for cell, formula in {"B2": "=A2*A1", "B3": '=A3&"s"', "B4": "=A4*2"}.items():
            sheet.write_formula(cell, formula, None, 6)
        book.define_name("load", "=S!$A$2")
    return buffer.getvalue()


def after(earlier, data, **settings):
    known_rows._memory.cache_clear()
    for each in earlier * 2:
        regenerate_bytes(each, Path(), settings)
    return regenerate_bytes(data, Path(), settings)


def results(data):
    return [all_values(data)["S", cell] for cell in ("B2", "B3", "B4")]


def test_known_rows_are_not_parsed_and_are_written_as_they_were():
    after([workbook()], workbook())
    sheet = Book(workbook(span=8)).sheets["s"]
    assert sorted(sheet._known.taken) == [1, 2, 3, 4] and sheet.value((1, 1)) == 8
    assert [formula.text for formula in sheet.formulas()] == ["A2*A1", 'A3&"s"', "A4*2"]
    assert b'<c r="B4"><f>A4*2</f><v>6</v></c></row>' in sheet.to_bytes()


@pytest.mark.parametrize(
    ("later", "expected"), [({}, [120, "beams", 6]), ({"span": 8}, [160, "beams", 6]), ({"word": "x"}, [120, "xs", 6])]
)
def test_a_row_with_the_same_bytes_follows_its_own_inputs_and_shared_strings(later, expected):
    data = workbook(**later)
    assert (warm := after([workbook()], data)) == after([], data)
    assert results(warm[0]) == expected


def test_an_edit_of_one_workbook_does_not_reach_the_next():
    known_rows._memory.cache_clear()
    Book(workbook())
    for _ in range(2):
        assert results(regenerate_bytes(workbook(), Path(), {"load": "50"})[0]) == [300, "beams", 6]
        assert results(regenerate_bytes(workbook(), Path(), {})[0]) == [120, "beams", 6]
    known_rows._memory.cache_clear()
    Book(workbook())
    sheet = Book(workbook()).sheets["s"]
    sheet.root.find(".//{*}c[@r='A4']/{*}v").text = "9"
    assert sheet.value((4, 1)) == 9
    assert Book(workbook()).sheets["s"].value((4, 1)) == 3


@pytest.mark.parametrize(
    ("pattern", "replacement"),
    [
        (rb'(<row r="4".*?</row>)', rb"<!--</row>\1-->"),
        (rb'(<row r="4".*?</row>)', rb'\1<row r="4"><c r="A4"><v>5</v></c></row>'),
        (rb'(<row r="4".*?</row>)', rb"\1\1"),
        (rb"<f>A4\*2</f>", rb'<f t="shared" ref="B4" si="0">A4*2</f>'),
        (rb' r="[AB]4"', b""),
        (rb"<v>3</v>", b"<v>&#51;</v>"),
        (rb"<v>3</v>", b'<v xml:space="preserve">3</v>'),
        (rb"<v>3</v>", b'<v>&#51;</v><extLst><ext xmlns="urn:other"><v>3</v></ext></extLst>'),
        (rb'<c r="A4"><v>3</v></c>', b'<c r="A4"><v>1</v></c><c r="A4"><v>3</v></c>'),
    ],
    ids=[
        "comment",
        "one number",
        "a row twice",
        "shared",
        "no addresses",
        "entity",
        "attribute",
        "foreign",
        "one address",
    ],
)
def test_odd_xml_gives_the_same_whatever_came_before(pattern, replacement):
    odd = with_sheets_edited(workbook(), pattern, replacement)
    assert parts(odd)[SHEET] != parts(workbook())[SHEET]
    assert after([workbook()], odd) == after([odd], odd) == after([], odd)


def test_a_sheet_in_another_encoding_is_read_in_that():
    def latin(word):
        data = with_sheets_edited(workbook(), rb'<c r="A3" t="s"><v>0</v>', b'<c r="A3" t="str"><v>%b</v>' % word)
        return with_sheets_edited(data, b"UTF-8", b"ISO-8859-1")

    assert results(after([latin(b"beam")], latin(b"\xc3\xa9"))[0])[1] == "Ã©s"


@pytest.mark.parametrize("number", [b"<v>3</v>", b'<c r="A1"><v>6</v>'], ids=["beside a formula", "alone"])
@pytest.mark.parametrize("count", [0, 1])
def test_a_damaged_number_is_reported_whatever_came_before(number, count):
    with pytest.raises(WorkbookError, match="damaged"):
        after([workbook()] * count, with_sheets_edited(workbook(), number, number.replace(b"<v>", b"<v>x")))


@pytest.mark.parametrize("count", [0, 1])
def test_a_damaged_number_that_nothing_reads_is_reported_whatever_came_before(count):
    odd = with_sheets_edited(workbook(), b"</sheetData>", b'<row r="9"><c r="A9"><v>x</v></c></row></sheetData>')
    with pytest.raises(WorkbookError, match="damaged"):
        after([workbook()] * count, odd)


@pytest.mark.parametrize(("cell", "load"), [(b' t="b"><v>false</v>', 0), (b"><v> 7 </v>", 140)])
def test_an_odd_constant_in_a_known_row_keeps_its_value(cell, load):
    data = with_sheets_edited(workbook(), b'<c r="A1"><v>6</v>', b'<c r="A1"' + cell)
    assert (warm := after([workbook(), data], data)) == after([], data)
    assert Book(warm[0]).sheets["s"].value((2, 2)) == load


def test_values_of_every_kind_replace_each_other_as_in_a_first_workbook():
    kinds = [0, -0.0, 1, 2.5, 1e-20, True, "", "a", " a ", "12", "a<b & c", "100%b", "_x0041_", "≥\n1", "=1/0", "#N/A"]
    draw, history = random.Random(1), []
    for _ in range(40):
        buffer, given = io.BytesIO(), draw.choices(kinds, k=4)
        with xlsxwriter.Workbook(buffer) as book:
            sheet = book.add_worksheet("S")
            for row, value in enumerate(given):
                sheet.write(row, 0, value)
                sheet.write_formula(row + 4, 0, f"=A{row + 1}", None, draw.choice([6, "old", "", True, "#REF!"]))
        history.append(buffer.getvalue())
    books = [each for data in history for each in (data, after([], data)[0])]
    cold = [after([], data) for data in books]
    assert [regenerate_bytes(data, Path(), {}) for data in books * 3] == cold * 3


def test_the_memory_is_bounded():
    known_rows._memory.cache_clear()
    for factor in range(100):
        sheet = Book(with_sheets_edited(workbook(), rb"A4\*2", b"A4*%d" % factor)).sheets["s"]
        sheet.formulas()
    assert 3 <= len(sheet._known._memory.patterns) < 50


def test_a_sheet_whose_rows_are_all_known_is_changed_for_its_own_workbook_alone():
    after([workbook()], workbook())
    first, second = Book(workbook()), Book(workbook())
    assert first.sheets["s"]._root is second.sheets["s"]._root
    first.sheets["s"].store((9, 1), 1.0, typed=True)
    second.sheets["s"].store((4, 1), "text", typed=True)
    Book(workbook()).sheets["s"].root.clear()
    cells = [all_values(book.to_bytes()) for book in (first, second)]
    assert [(own["S", "A4"], own.get(("S", "A9"))) for own in cells] == [(3, 1), ("text", None)]
    assert regenerate_bytes(data := workbook(), Path(), {}) == after([], data)
