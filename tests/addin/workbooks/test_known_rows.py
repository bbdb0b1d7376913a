"""What a workbook gives never depends on the one that was opened before it."""

import io
from pathlib import Path

import pytest
import xlsxwriter

from hingework.addin.workbooks import known_rows
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.regenerate import regenerate_bytes
from support.books import all_values, with_sheets_edited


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
    assert sorted(sheet._known.taken) == [2, 3, 4]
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
    ],
    ids=["comment", "two rows with one number", "a row twice", "shared formula", "no addresses"],
)
def test_odd_xml_gives_the_same_whatever_came_before(pattern, replacement):
    odd = with_sheets_edited(workbook(), pattern, replacement)
    assert odd != with_sheets_edited(workbook(), b"^", b"")
    assert after([workbook()], odd) == after([odd], odd) == after([], odd)


def test_the_memory_is_bounded():
    known_rows._memory.cache_clear()
    for span in range(100):
        sheet = Book(workbook(span)).sheets["s"]
    assert 5 <= len(sheet._known._memory) < 70
