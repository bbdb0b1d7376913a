"""A formula that cannot be calculated keeps its value, and nothing rests on that value once it is out of date."""

import io
from pathlib import Path

import pytest
import xlsxwriter

from hingework.addin.workbooks.regenerate import regenerate_bytes
from hingework.calc import Status
from support.books import load, parts, with_sheets_edited, zipped


def workbook(macro="=Capacity(B1)", ratio="=IFERROR(A2/B2,0)", stored=250):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        sheet = book.add_worksheet("Mine")
        sheet.write_column("A1", [6, 200])
        sheet.write_formula("B1", "=A1*1000", None, 6000)
        sheet.write_formula("B2", macro, None, stored)
        sheet.write_formula("B3", ratio, None, 0.8)
        sheet.write_formula("B4", '=IF(B3>1,"FAIL","PASS")', None, "PASS")
        sheet.write_formula("B5", "=Other(3)", None, 9)
        sheet.write_formula("B6", "=B5+A2", None, 209)
        for name, cell in {"span": "$A$1", "load": "$A$2", "verdict": "$B$4", "twice": "$B$1*2"}.items():
            book.define_name(name, f"=Mine!{cell}")
    return buffer.getvalue()


def regenerated(data, **settings):
    data, outcome = regenerate_bytes(data, Path(), settings)
    return data, outcome, [cell.value for cell in load(data).active["B"]][1:]


def test_a_workbook_with_macros_and_no_change_stays_as_it_is():
    data, outcome, _ = regenerated(original := workbook())
    assert parts(data) == parts(original)
    assert (outcome.status, outcome.calculated) == (Status.PASS, True)
    assert [warning.split()[0] for warning in outcome.warnings] == ["Mine!B2", "Mine!B5"]


def test_a_change_that_the_macro_does_not_read_is_calculated():
    _, outcome, values = regenerated(workbook(), load="500")
    assert values == [250, 2, "FAIL", 9, 509] and outcome.calculated


@pytest.mark.parametrize(
    "argument", ["B1", "span", "twice", "Mine!$B$1:$C$1", "1:1", 'INDIRECT("A1")', "OFFSET(C9,-8,-2)", "Mine:Mine!A1"]
)
def test_no_verdict_rests_on_a_value_that_is_out_of_date(argument):
    data, outcome, values = regenerated(workbook(f"=Capacity({argument})"), span="12")
    assert values == [250, "#N/A", outcome.verdict, 9, 209]
    assert outcome.status is Status.ERROR and "rests on Mine!B2" in outcome.verdict
    assert "Mine!B2 was not calculated" in outcome.errors[0] and "out of date" in outcome.errors[0]
    again, outcome, _ = regenerated(data)
    assert again == data and outcome.status is Status.ERROR and not outcome.changed_cells


@pytest.mark.parametrize("ratio", ["=A2/SUM(B2:C2)", '=A2/INDIRECT("B2")', "=Ratio(B2)"])
def test_the_doubt_reaches_the_verdict_by_any_way(ratio):
    assert regenerated(workbook(ratio=ratio), span="12")[1].status is Status.ERROR


def test_a_value_is_good_again_once_excel_has_saved_it():
    data = with_sheets_edited(regenerated(workbook(), span="12")[0], b'ca="true"', b'ca="1"')
    assert regenerated(data)[2][:3] == [250, 0.8, "PASS"]


def test_a_verdict_that_does_not_need_the_macro_stands():
    _, outcome, values = regenerated(workbook(ratio="=A2/400"), span="12")
    assert values[:3] == [250, 0.5, "PASS"] and not outcome.calculated


@pytest.mark.parametrize(
    ("macro", "stored"), [("=[1]Other!A1", 250), ("=Capacity(B1)", 0), ("=Capacity(B1)", "#NAME?")]
)
def test_no_verdict_rests_on_a_link_a_placeholder_or_an_error(macro, stored):
    _, outcome, values = regenerated(workbook(macro, stored=stored))
    assert values[0] == stored and outcome.status is Status.ERROR


def test_a_circular_reference_is_an_error_unless_iteration_is_on():
    data = workbook("=B2/2+125")
    _, outcome, values = regenerated(data)
    assert values[:2] == [250, "#N/A"] and "circular" in outcome.errors[0]
    contents = parts(data)
    contents["xl/workbook.xml"] = contents["xl/workbook.xml"].replace(b"<calcPr", b'<calcPr iterate="1"')
    assert regenerated(zipped(contents), load="500")[2][:3] == pytest.approx([250, 2, "FAIL"], abs=0.001)
