"""A chart's cached values follow its cells, however the program that saved it spells the XML."""

import io
import re
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

from hingework.addin.workbooks.regenerate import regenerate_bytes
from support.books import parts, zipped

CHART = "xl/charts/chart1.xml"
SPELLINGS = {
    "as Excel": lambda xml: xml,
    "no prefix": lambda xml: re.sub(rb"(</?)c:", rb"\1", xml).replace(b"xmlns:c=", b"xmlns="),
    "indented": lambda xml: xml.replace(b"><", b">\r\n  <"),
    "no cache": lambda xml: re.sub(rb"<c:(...)Cache>.*?</c:\1Cache>", b"", xml),
    "empty cache": lambda xml: re.sub(rb"<c:(...)Cache>.*?</c:\1Cache>", rb"<c:\1Cache/>", xml),
}


def regenerated(spelt):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        sheet, chart = book.add_worksheet("Şube & kat"), book.add_chart({"type": "column"})
        sheet.write_column("A1", ["a < b", '="Ç"&"%d"', "c"])
        sheet.write_column("B1", [2, "=B1/8", "none"])
        chart.add_series({"categories": [sheet.name, 0, 0, 2, 0], "values": [sheet.name, 0, 1, 2, 1]})
        sheet.insert_chart("D1", chart)
    saved = parts(buffer.getvalue())
    return regenerate_bytes(zipped(saved | {CHART: spelt(saved[CHART])}), Path(), {})[0]


def series(data):
    return openpyxl.load_workbook(io.BytesIO(data)).active._charts[0].series[0]


@pytest.mark.parametrize("spelt", SPELLINGS.values(), ids=SPELLINGS)
def test_the_points_are_those_of_the_cells(spelt):
    found = series(data := regenerated(spelt))
    assert [point.v for point in found.cat.strRef.strCache.pt] == ["a < b", "Ç%d", "c"]
    numbers = found.val.numRef.numCache
    assert (numbers.ptCount, [(point.idx, float(point.v)) for point in numbers.pt]) == (3, [(0, 2), (1, 0.25)])
    assert parts(regenerate_bytes(data, Path(), {})[0])[CHART] == parts(data)[CHART]


def test_the_number_format_is_kept():
    data = regenerated(lambda xml: xml.replace(b">General<", b">0.0 &quot;m&quot;<"))
    assert series(data).val.numRef.numCache.formatCode == '0.0 "m"'
