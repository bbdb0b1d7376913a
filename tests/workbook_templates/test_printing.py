"""Where a sheet prints on several pages, they end at its own breaks and not in the middle of a chart."""

import io

import openpyxl
import pytest

from hingework.addin.workbooks.addresses import parse_reference
from hingework.addin.workbooks.empty import empty_template
from hingework.workbook_templates import TEMPLATES

# An A4 page inside the margins, in inches; and the points in a unit of column width, which is 7 pixels.
POINTS_PER_WIDTH = (11.69 - 1.25) / (8.27 - 1.2) * 7 * 0.75


@pytest.mark.parametrize("template", TEMPLATES)
def test_no_chart_runs_off_its_page(template):
    for sheet in openpyxl.load_workbook(io.BytesIO(empty_template(template))):
        if breaks := [each.id for each in sheet.row_breaks.brk]:
            last = parse_reference(sheet.print_area)[1].right
            width = sum(d.width for d in sheet.column_dimensions.values() for n in range(d.min, d.max + 1) if n <= last)
            for chart in sheet._charts:
                top = max([0, *(row for row in breaks if row < chart.anchor.to.row)])
                rows = {1, 2, *range(top + 1, chart.anchor.to.row + 1)}
                height = sum(sheet.row_dimensions[row].height or sheet.sheet_format.defaultRowHeight for row in rows)
                assert top <= chart.anchor._from.row and height <= POINTS_PER_WIDTH * width, sheet.title
