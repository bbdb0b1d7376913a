"""A constant has one value, whether the engine reads its row's XML or is handed what we read."""

import io
from pathlib import Path

import pytest
import xlsxwriter

from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.regenerate import regenerate_bytes
from support.books import parts, with_sheets_edited, zipped

CELLS = {
    "padded number": (b"><v> 2.5\n</v>", 2.5),
    "signed number": (b"><v>+2.5E+1</v>", 25.0),
    "bare point": (b"><v>.5</v>", 0.5),
    "minus zero": (b"><v>-0.0</v>", 0.0),
    "false in words": (b' t="b"><v>false</v>', False),
    "true in words": (b' t="b"><v>true</v>', True),
    "padded true": (b' t="b"><v> 1 </v>', True),
    "padded index": (b' t="s"><v> 1 </v>', "column"),
    "padded text": (b' t="inlineStr"><is><t> a </t></is>', " a "),
    "padded result": (b' t="str"><v> a </v>', " a "),
    "digits as a result": (b' t="str"><v>12</v>', "12"),
    "digits as text": (b' t="inlineStr"><is><t>12</t></is>', "12"),
    "escape": (b' t="inlineStr"><is><t>a_x0041_</t></is>', "aA"),
    "entity": (b' t="inlineStr"><is><t>a &amp; b</t></is>', "a & b"),
    "runs": (b' t="inlineStr"><is><r><t>a </t></r><r><t>b</t></r><rPh sb="0" eb="1"><t>c</t></rPh></is>', "a b"),
    "date": (b' t="d"><v>2020-01-02</v>', "2020-01-02"),
}
SHARED = {
    "preserved": (b'<t xml:space="preserve"> a\nb </t>', " a\nb "),
    "escape": (b"<t>a_x0041_</t>", "aA"),
    "escaped escape": (b"<t>a_x005F_x0041_</t>", "a_x0041_"),
    "line end": (b"<t>a_x000D_\nb</t>", "a\nb"),
    "entity": (b"<t>a &amp; &#66;</t>", "a & B"),
    "digits": (b"<t>12</t>", "12"),
    "runs": (b'<r><t>a</t></r><r><t>b</t></r><rPh sb="0" eb="1"><t>c</t></rPh>', "ab"),
}


def workbook():
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        sheet = book.add_worksheet("S")
        sheet.write_row("A1", ["beam", "column"])
        sheet.write_row("A2", ["=A1", "=B1"])
    return buffer.getvalue()


def assert_read_as(data, expected):
    sheet = Book(regenerate_bytes(data, Path(), {})[0]).sheets["s"]
    assert [repr(sheet.value(at)) for at in ((2, 1), (2, 2))] == [repr(expected), "'column'"]


@pytest.mark.parametrize(("content", "expected"), CELLS.values(), ids=CELLS)
def test_a_formula_sees_the_value_that_a_cell_holds(content, expected):
    assert_read_as(with_sheets_edited(workbook(), b'<c r="A1" t="s"><v>0</v>', b'<c r="A1"' + content), expected)


@pytest.mark.parametrize(("content", "expected"), SHARED.values(), ids=SHARED)
def test_a_formula_sees_the_text_of_a_shared_string(content, expected):
    assert_read_as(zipped({n: xml.replace(b"<t>beam</t>", content) for n, xml in parts(workbook()).items()}), expected)


@pytest.mark.parametrize("text", ["", " ", " a\n", "12", "TRUE", "#N/A", "=1", "a<b & c", "_x0041_", "2020-01-02"])
def test_text_beside_a_formula_stays_that_text(text):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        sheet = book.add_worksheet("S")
        sheet.write_string("A1", text)
        sheet.write_row("B1", ["=ISTEXT(A1)", "=LEN(A1)", "=COUNTA(A1)", '="["&A1&"]"'])
    sheet = Book(regenerate_bytes(buffer.getvalue(), Path(), {})[0]).sheets["s"]
    assert [sheet.value((1, column)) for column in range(2, 6)] == [True, len(text), 1, f"[{text}]"]
