"""A call of ours on typed cells is worked out without the engine, and gives what the engine would."""

import io
from pathlib import Path

import pytest
import xlsxwriter

from hingework.addin.workbooks.direct import Direct
from hingework.addin.workbooks.regenerate import regenerate_bytes
from support.books import all_values

# A hinge dissipates 4 × 0.03 times its moment.
ENERGY = "HW_HINGE_ENERGY({})"


def workbook(formulas):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        sheet, other = book.add_worksheet("S"), book.add_worksheet("T")
        for row, cells in enumerate([["mode", "period [s]"], [1, 0.8], [2, 0.25], [1000, "us"], ["#HW! Mine", True]]):
            sheet.write_row(row, 0, cells)
        other.write_column("A1", [500, 50])
        sheet.write_formula("C1", "=A4*2", None, 7)
        names = {"modes": "S!$A$1:$B$3", "moment": "T!$A$1", "hidden": "T!$A$1", "S!hidden": "T!$A$2"}
        for name, cells in names.items():
            book.define_name(name, f"={cells}")
        for cells, formula in formulas.items():
            if ":" in cells:
                sheet.write_array_formula(cells, f"{{={formula}}}")
            else:
                sheet.write_formula(cells, f"={formula}")
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("formulas", "is_direct", "expected"),
    [
        ({"E1": ENERGY.format("A4")}, True, 120),
        ({"E1": ENERGY.format("moment")}, True, 60),
        ({"E1": ENERGY.format("T!A2")}, True, 6),
        ({"E1": ENERGY.format('A4,"cyclic_factor="&IF(B4="US","2","4")')}, True, 60),
        ({"E1": 'HW_UNITS("height","units="&B4)&""'}, True, "ft"),
        ({"E2:F6": "HW_FIT(modes,5)", "E1": "COUNTA(E2:F6)+COUNTBLANK(E2:F6)/10+SUM(F2:F6)/100"}, True, 10.4105),
        ({"E1": ENERGY.format("A5"), "E2": ENERGY.format("A5")}, True, "#HW! Mine"),
        ({"E1": ENERGY.format("C1")}, False, 240),
        ({"E1": ENERGY.format("hidden")}, False, 6),
        ({"E1": ENERGY.format('A4,"cyclic_factor="&A3')}, False, 60),
        ({"E2:F6": "HW_FIT(modes,3)", "E1": "ISNA(F6)"}, False, True),
        ({"E2:F4": "HW_FIT(modes,3)", "E1": "SUM(_xlfn.ANCHORARRAY(E2))"}, False, 4.05),
        ({"E2:F4": "HW_FIT(modes,3)", "F4": "5", "E1": "F4"}, False, 5),
    ],
)
def test_it_agrees_with_the_engine(formulas, is_direct, expected, monkeypatch):
    data, rows, given = workbook(formulas), Direct.rows, []
    monkeypatch.setattr(Direct, "rows", lambda *arguments: given.append(rows(*arguments)) or given[-1])
    ours, outcome = regenerate_bytes(data, Path(), {})
    monkeypatch.setattr(Direct, "rows", lambda *_: None)
    assert (ours, outcome) == regenerate_bytes(data, Path(), {})
    assert all_values(ours)["S", "E1"] == pytest.approx(expected)
    assert any(given) == is_direct
