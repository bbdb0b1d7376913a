"""The VBA that follows a task and mends a workbook as it opens, with Python's answers scripted."""

import openpyxl
import pytest

from support.vba import Excel

CODE = """
Sub Opened(formula)
    Range("A1").Formula = formula
    Range("B1").Value = "my hw_note"
    host_WorkbookOpen ActiveWorkbook
End Sub
Sub Clicked()
    host_SheetSelectionChange ActiveSheet, Range("A1")
End Sub
Sub Saving()
    host_WorkbookBeforeSave ActiveWorkbook, False, False
End Sub
Sub Upgrade()
    HwReplaceFile ActiveWorkbook, "upgrade", "Sure?"
End Sub
Sub Report()
    HwWriteReport ActiveWorkbook
End Sub
"""


@pytest.fixture
def excel(monkeypatch, tmp_path):
    def start(*answers, **stand_ins):
        book = openpyxl.Workbook()
        book.defined_names["hingework_format"] = openpyxl.workbook.defined_name.DefinedName(
            "hingework_format", attr_text="Sheet!$A$9"
        )
        book.save(tmp_path / "a.xlsx")
        left = list(answers)

        def answer(*_):
            if isinstance(left[0], OSError):
                raise left.pop(0)
            return left.pop(0)

        more = {"CallUDF": answer, "SaveAsName": lambda *_: "new.xlsx"} | stand_ins
        return Excel(monkeypatch, mac=False, book=tmp_path / "a.xlsx", test_code=CODE, **more)

    return start


def steps(excel):
    """Name each call of Python by its command or function, and any other by its stand-in."""
    return [c[0] if c[0] != "CallUDF" else c[3][0] if c[2] == "command" else c[2] for c in excel.done]


def test_verify_returns_at_once_shows_progress_and_calculates_at_the_end(excel):
    excel = excel("idle\t", "running\tVerifying, 0 s", "running\tVerifying, 1 s", "done\tEnded.")
    excel.run("HwStartVerifying")
    assert steps(excel) == ["listen", "CalculateFull", "verify", "OnTime"] and "HwTick" in excel.done[-1][2]
    excel.run("HwTick")
    assert excel.status_bar.startswith("Verifying, 1 s")
    excel.run("HwTick")
    assert steps(excel)[4:] == ["progress", "OnTime", "progress", "CalculateFull"]
    assert excel.status_bar is False and not excel.messages


def test_cancel_ends_the_task_and_its_appointment_and_nothing_else_starts_meanwhile(excel):
    excel = excel("idle\t", "running\t", "idle\t")
    excel.run("HwStartVerifying")
    excel.run("HwCreate", "steel-frame")
    assert "still working" in excel.messages[0]
    excel.run("HwStop")
    excel.run("HwTick")
    booked, cleared = (call for call in excel.done if call[0] == "OnTime")
    assert steps(excel)[4:] == ["cancel", "OnTime"] and cleared[1:3] == booked[1:3] and cleared[-1] is False


@pytest.mark.parametrize(
    ("last", "message"), [("failed\tNo room.", "No room."), (OSError("Gone."), "could not be reached")]
)
def test_a_task_that_fails_says_why_and_opens_nothing(excel, last, message):
    excel = excel("running\t", last)
    excel.run("HwCreate", "steel-frame")
    excel.run("HwTick")
    assert message in excel.messages[0] and steps(excel) == ["SaveAsName", "create", "OnTime", "progress"]


def test_a_new_workbook_is_opened_when_it_is_written(excel):
    excel = excel("running\t", "done\t")
    excel.run("HwCreate", "steel-frame")
    excel.run("HwTick")
    assert excel.done[-1] == ("OpenBook", "new.xlsx") and not excel.messages


@pytest.mark.parametrize(("attributes", "answer", "asked", "written"), [(-1, 7, 0, 1), (32, 7, 1, 0), (32, 6, 1, 1)])
def test_a_report_replaces_a_file_only_after_a_yes(excel, attributes, answer, asked, written):
    excel = excel("running\t", Attributes=lambda _: attributes)
    excel.application.answer_dialogs(answer)
    excel.run("Report")
    assert excel.done[0][:2] == ("SaveAsName", "a report.pdf")
    assert (len(excel.messages), steps(excel).count("report")) == (asked, written)


def test_a_workbook_closed_for_an_upgrade_comes_back_even_if_that_is_cancelled(excel):
    excel = excel("running\t", "idle\t")
    excel.application.answer_dialogs(1)
    excel.run("Upgrade")
    excel.run("HwStop")
    assert steps(excel) == ["CloseBook", "upgrade", "OnTime", "cancel", "OnTime", "OpenBook"]


def test_records_are_looked_at_on_a_click_and_before_each_save_once_a_cell_has_called(excel):
    excel = excel("0.2.0", "idle\t", "changed\t")
    excel.run("Clicked")
    assert not excel.done
    excel.run("HW_VERSION")
    for macro in ("Clicked", "Clicked", "Saving"):
        excel.run(macro)
    assert steps(excel)[2:] == ["records", "records", "CalculateFull"]


def test_after_a_failure_the_next_cells_do_not_wait_and_recalculate_tries_again(excel):
    excel = excel(OSError("No server"), "0.2.0")
    first, second = excel.run("HW_VERSION"), excel.run("HW_VERSION")
    assert first == second and first.startswith("#HW!") and first.endswith("No server") and excel.count("CallUDF") == 1
    excel.run("HwRecalculateAll")
    assert excel.run("HW_VERSION") == "0.2.0"


@pytest.mark.parametrize(("formula", "passes"), [("=1/0", 1), ("=ORG.HINGEWORK.HW.HW_NEW(1)", 2), ("=HW_NEW(1)", 2)])
def test_formulas_are_entered_again_on_opening_only_if_a_name_is_unbound_and_text_is_left(excel, formula, passes):
    excel = excel()
    excel.run("Opened", formula)
    assert [call[2] for call in excel.done if call[0] == "EnableCalculation"] == [False, True] * passes
    assert excel.evaluate('Range("A1").Formula') == formula.replace("ORG.HINGEWORK.HW.", "")
    assert excel.evaluate('Range("B1").Value') == "my hw_note"
