"""Cells that answer at once, and verification in the background."""

import base64
import json
import subprocess
import time

import pytest
from typer.testing import CliRunner

from hingework.addin import call, tasks
from hingework.addin.catalogue import FUNCTIONS, evaluate, long_call
from hingework.addin.cli import app
from hingework.addin.functions.record_files import RecordFiles
from hingework.addin.interpreter import python_command
from hingework.addin.jobs import keeper, store
from hingework.addin.jobs.job import Job
from hingework.addin.live import desk as desk_module
from hingework.addin.live.desk import Desk
from hingework.addin.workbooks.empty import empty_template
from hingework.addin.workbooks.regenerate import regenerate_bytes
from hingework.workbook_templates import TEMPLATES
from support import jobs
from support.cells import named, to_rounding
from support.jobs import OPTIONS, STOREYS, arguments, is_verified, until_ended

DESIGN = "HW_STEEL_DESIGN"
SITE = "code=asce_7_16; site_class=C; s_s=1.5; s_1=0.6; long_period=8; beam_brace_spacing=1.5"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HINGEWORK_RESULTS", str(tmp_path / "results"))
    jobs.write_record(tmp_path)
    with keeper.reusing(False):
        yield tmp_path


@pytest.fixture
def cell(folder):
    """A cell in a program that has just been started, unless a desk is given."""
    return lambda *table, desk=None, **more: (desk or Desk()).cell(DESIGN, arguments(*table, **more), str(folder))


@pytest.fixture
def verified(folder):
    job = Job.of(DESIGN, arguments())
    assert tasks.run("verify", (job.key, DESIGN, arguments(), str(folder)))[0] == "done"
    return job


def test_verify_runs_in_the_background_and_gives_every_table_of_a_direct_call(cell, folder):
    desk = Desk()
    desk.listen()
    assert "not yet verified" in named(cell(desk=desk))[jobs.VERDICT]
    assert desk.verify()[0] == "running"
    assert not is_verified(cell(desk=desk)) and desk.start("Writing", "create")[0] == "refused"
    *running, (state, _) = until_ended(desk.progress)
    assert state == "done" and any("Time histories" in words or "collapse" in words for _, words in running)
    for table in (*FUNCTIONS[DESIGN].table_names, None, "Storey Energies", "no such table"):
        assert cell(table, desk=desk) == to_rounding(evaluate(DESIGN, arguments(table), folder)), table
    desk.listen()
    assert is_verified(cell(desk=desk)) and desk.verify()[0] == desk.progress()[0] == "idle"


def test_cancel_and_a_second_verify_end_the_process_and_keep_nothing(cell, folder):
    desk, processes = Desk(), []
    for options in (OPTIONS, f"{OPTIONS}; verify_scale=2"):
        desk.listen()
        cell(desk=desk, options=options)
        desk.verify()
        processes.append(desk._task._process)
    assert [process.poll() is None for process in processes] == [False, True]
    desk.cancel()
    assert processes[1].poll() is not None and desk.progress()[0] == "idle" and not (folder / "results").exists()


def test_a_task_that_dies_is_reported():
    desk = Desk()
    desk.start("Verifying", "verify")
    desk._task._process.kill()
    assert until_ended(desk.progress)[-1][1].startswith("Hingework's Python stopped")


def test_a_task_ends_with_the_program_that_started_it():
    with subprocess.Popen(python_command(tasks.__name__), stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.wait(100) == 1


@pytest.mark.parametrize("method", ["paper", "optimal"])
def test_a_frame_that_passes_with_verify_off_is_incomplete_while_its_verification_waits(cell, method):
    storeys = [[*STOREYS[0], "locked"], [4, 18, 4, 20, "W14X132", "W21X50", "all"]]
    options = f"{SITE}; method={method}; velocity_index=1; verify="
    off, on = (named(cell(storeys=storeys, options=options + switch)) for switch in ("no", "yes"))
    assert (off["status"], on["status"], on["run_count"]) == ("PASS", "INCOMPLETE", 0) and "Verify" in on["next_step"]
    for name in ("verdict", "overall_verdict"):
        assert on[name].startswith("INCOMPLETE: the frame is not yet verified")


@pytest.mark.parametrize("name", [name for name, function in FUNCTIONS.items() if "verify" in {
    option.name for option in function.options} or name == "HW_COLLAPSE"])  # fmt: skip
def test_whatever_verifies_is_long_and_never_passes_while_it_waits(name, caplog):
    function = FUNCTIONS[name]
    given = dict(zip((argument.name for argument in function.arguments), function.example, strict=False))
    if name != "HW_COLLAPSE":
        kept = [part for part in (given.get("options") or "").split(";") if "verify=" not in part]
        given |= {"options": ";".join([*kept, "verify=yes"]), "records": [["record"], ["synthetic-1"]]}
    cells = [(given | {"table": "summary"}).get(argument.name) for argument in function.arguments]
    with caplog.at_level("INFO", "hingework.progress"):
        summary = Desk().cell(name, cells, "")
    assert long_call(name, cells) and "Time histories" not in caplog.text and "collapse" not in caplog.text
    if name == "HW_COLLAPSE":
        assert summary == [["#HW! HW_COLLAPSE has not been run for these inputs. Give the command Verify."]]
    else:
        assert named(summary)["status"] in ("INCOMPLETE", "FAIL") and not named(summary)["verdict"].startswith("PASS")


@pytest.mark.parametrize("template", [name for name in TEMPLATES if name.endswith("-verified")])
def test_a_template_is_complete_and_says_so_while_its_verification_waits(template, folder, monkeypatch):
    desk = Desk()
    monkeypatch.setattr(keeper.Keeper, "evaluate", lambda _, name, cells: desk.cell(name, cells, str(folder)))
    outcome = regenerate_bytes(empty_template(template), folder, {})[1]
    assert outcome.calculated and outcome.verdict.startswith("INCOMPLETE: the frame is not yet verified")


def test_a_result_lasts_until_a_cell_a_record_or_the_code_changes(verified, cell, folder, monkeypatch):
    assert is_verified(cell())
    assert not is_verified(cell(storeys=[STOREYS[0], [4 + 1e-15, *STOREYS[1][1:]]]))
    assert not is_verified(cell(options=f"{OPTIONS}; verify_damping=0.02001"))
    jobs.write_record(folder, 0.3001)
    assert not is_verified(cell())
    jobs.write_record(folder)
    assert is_verified(cell())
    monkeypatch.setattr("hingework.addin.jobs.job.code_digest", lambda: "another")
    assert not is_verified(cell())
    assert "Restart it" in tasks.run("verify", (verified.key, DESIGN, arguments(), str(folder)))[1]


def test_the_quick_answer_follows_a_changed_record(cell, folder):
    desk = Desk()
    before = cell("records", desk=desk)
    jobs.write_record(folder, 0.6)
    assert before != cell("records", desk=desk) == cell("records")


def test_a_record_added_to_a_listed_folder_ends_the_result(folder):
    cells = [*arguments()[:-1], [["record"], ["*.AT2"]]]
    tasks.run("verify", (Job.of(DESIGN, cells).key, DESIGN, cells, str(folder)))
    assert is_verified(Desk().cell(DESIGN, cells, str(folder)))
    (folder / "more.AT2").write_text(jobs.record_text(0.2))
    assert named(Desk().cell(DESIGN, cells, str(folder)))["run_count"] == 0


def test_the_program_is_told_once_when_a_record_behind_its_cells_changes(verified, cell, folder):
    desk = Desk()
    assert desk.records()[0] == "changed"
    cell(desk=desk)
    assert desk.records()[0] == "idle"
    jobs.write_record(folder, 0.31)
    assert [desk.records()[0], desk.records()[0]] == ["changed", "idle"]


def test_one_recalculation_never_mixes_quick_tables_with_verified_ones(cell, folder, monkeypatch):
    monkeypatch.setattr(desk_module, "_PAUSE", 1000)
    desk = Desk()
    cell("design", desk=desk)
    jobs.write_workbook(folder / "a.xlsx")
    regenerate_bytes((folder / "a.xlsx").read_bytes(), folder, {})
    assert not is_verified(cell(desk=desk))
    monkeypatch.setattr(desk_module, "_PAUSE", 0)
    time.sleep(0.02)
    assert is_verified(cell(desk=desk))
    # The workbook had no such table, so none was kept.
    desk.listen()
    assert "Give the command Verify" in cell("design", desk=desk)[0][0] and desk._wanted


def test_no_command_believes_a_kept_result(verified, folder):
    kept = store.find(verified.key, RecordFiles(folder))
    false = [
        [name, "PASS: false" if name == jobs.VERDICT else value, unit] for name, value, unit in kept.tables["summary"]
    ]
    jobs.write_workbook(path := folder / "a.xlsx")
    store.keep(kept._replace(tables={"summary": false}))
    assert named(call(DESIGN, *arguments(), folder=folder))[jobs.VERDICT] != "PASS: false"
    assert tasks.run("regenerate", str(path)) == ("done", "")
    checked = CliRunner().invoke(app, ["regenerate", str(path), "--check"])
    assert "PASS → " in checked.output, checked.output


@pytest.mark.parametrize(("suffix", "reuses"), [(".pdf", True), (".XLSX", False)])
def test_the_ribbon_issues_a_workbook_afresh(monkeypatch, suffix, reuses):
    seen = []
    monkeypatch.setattr(
        "hingework.addin.reports.writing.write_report", lambda *_, **__: seen.append(keeper._REUSING.get())
    )
    assert tasks.run("report", base64.b64encode(b"").decode(), "a.xlsx", f"b{suffix}")[0] == "done" and seen == [reuses]


def test_a_folder_that_cannot_be_written_fails_verify_but_no_regeneration(folder):
    (folder / "results").write_text("a file")
    request = json.loads(json.dumps([Job.of(DESIGN, arguments()).key, DESIGN, arguments(), str(folder)]))
    state, words = tasks.run("verify", request)
    assert state == "failed" and "HINGEWORK_RESULTS" in words
    jobs.write_workbook(folder / "a.xlsx")
    assert regenerate_bytes((folder / "a.xlsx").read_bytes(), folder, {})[1].calculated
