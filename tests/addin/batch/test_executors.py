"""Real worker processes and a real Dask cluster, stopped and killed midway."""

import json
import multiprocessing
import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, closing, suppress
from functools import partial
from pathlib import Path

import pytest

from hingework.addin.batch import cluster, executors
from hingework.addin.batch.executors import start_executor
from hingework.addin.batch.run import run
from hingework.addin.batch.study import Study
from hingework.addin.batch.work import ExecutorError, Task, perform, program_digest
from hingework.addin.reports.word_template import default_template
from hingework.addin.workbooks.regenerate import regenerate_bytes
from support.books import typed
from support.reports import tiny_book
from support.study import as_json, command, regenerate, small_book, value, write_record, write_study

COUNT = 20
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def jobs_of(arguments):
    _, book, cases, _, out = arguments
    return Study(book, cases, out).jobs


@posix_only
@pytest.mark.parametrize("sent", ["SIGKILL", "SIGINT"])
def test_a_run_stopped_midway_leaves_every_workbook_whole_and_a_rerun_does_the_rest(tmp_path, monkeypatch, sent):
    old = regenerate_bytes(small_book(ballast=400), tmp_path, {})[0]
    new = regenerate_bytes(old, tmp_path, {"ductility": "5"})[0]
    books = [tmp_path / f"{number:02}.xlsx" for number in range(COUNT)]
    for book in books:
        book.write_bytes(old)
    arguments = ["regenerate", str(tmp_path), "--set", "ductility=5", "--jobs", "2"]
    with subprocess.Popen(
        [sys.executable, "-m", "hingework.addin", *arguments],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        # A test run in the background inherits an order to ignore Ctrl-C.
        preexec_fn=partial(signal.signal, signal.SIGINT, signal.default_int_handler),
    ) as process:
        until(lambda: books[2].read_bytes() != old or process.poll() is not None)
        # Ctrl-C reaches the workers too. A kill reaches only the command, and its workers must then end themselves.
        os.killpg(process.pid, signal.SIGINT) if sent == "SIGINT" else process.kill()
        said = process.communicate(timeout=60)[1]
    assert "Traceback" not in said
    assert (process.returncode, "Run the same command again" in said) == (
        (1, True) if sent == "SIGINT" else (-9, False)
    )
    contents = [book.read_bytes() for book in books]
    assert set(contents) == {old, new}

    (tmp_path / ".hingework-0123456789ab.tmp").write_bytes(new[:100])
    monkeypatch.setattr(executors, "_MOST_WITHOUT_WORKERS", COUNT)
    assert [book["done_earlier"] for book in as_json(*arguments)] == [content == new for content in contents]
    assert sorted(tmp_path.iterdir()) == books and {book.read_bytes() for book in books} == {new}


@posix_only
def test_a_worker_that_is_stopped_during_a_pdf_leaves_no_office_and_no_folder(tmp_path, monkeypatch):
    office, started, scratch = tmp_path / "soffice", tmp_path / "started", tmp_path / "scratch"
    office.write_text(f"#!/bin/sh\necho $$ > '{started}'\nexec sleep 100\n")
    office.chmod(0o755)
    scratch.mkdir()
    monkeypatch.setenv("HINGEWORK_SOFFICE", str(office))
    monkeypatch.setenv("TMPDIR", str(scratch))
    with closing(executors.Processes(1)) as executor:
        executor.submit(
            0, Task("a.xlsx", tiny_book(), {}, ".", tmp_path, "", (".pdf",), default_template(), program_digest())
        )
        until(lambda: started.exists() and started.read_text())
        assert list(scratch.glob("hingework-*"))
    assert not list(scratch.glob("hingework-*"))
    with pytest.raises(ProcessLookupError):
        os.kill(int(started.read_text()), 0)


def test_ctrl_c_inside_a_function_writes_nothing(tmp_path, monkeypatch):
    (tmp_path / "book.xlsx").write_bytes(data := small_book())
    monkeypatch.setattr("hingework.addin.jobs.keeper.evaluate", lambda *_: signal.raise_signal(signal.SIGINT))
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            regenerate(tmp_path / "book.xlsx")
    finally:
        signal.signal(signal.SIGINT, previous)
    assert (tmp_path / "book.xlsx").read_bytes() == data


def test_a_killed_worker_is_replaced_and_its_case_done_again(tmp_path):
    jobs, results = jobs_of(write_study(tmp_path, range(1, 9))), {}
    others, environment = set(multiprocessing.active_children()), dict(os.environ)
    for number, result in run(jobs, partial(start_executor, jobs=2)):
        if not results:
            (set(multiprocessing.active_children()) - others).pop().kill()
        results[number] = result
    assert [value(job.target, "total") for job in jobs] == [7 * n for n in range(1, 9)]
    assert all(result.done for result in results.values())
    assert set(multiprocessing.active_children()) == others and dict(os.environ) == environment


def test_a_worker_that_dies_while_it_starts_is_missed(tmp_path):
    others = set(multiprocessing.active_children())
    with closing(executors.Processes(1)) as executor:
        (set(multiprocessing.active_children()) - others).pop().kill()
        executor.submit(7, Task("a.xlsx", bytes(10**6), {}, ".", tmp_path, "", (), None, program_digest()))
        assert executor.collect() == (7, None)


def test_a_run_stops_at_once_if_no_worker_can_start(tmp_path, monkeypatch):
    arguments = write_study(tmp_path, range(1, 9))
    monkeypatch.setattr(executors, "_serve", id)
    result = command(*arguments, "--jobs", 2)
    said = " ".join(result.output.split())
    assert result.exit_code == 1 and "workers die while they start" in said and "died twice" not in said


def test_a_case_that_always_kills_its_worker_stops_no_other(tmp_path):
    class Fatal(executors.Inline):
        def collect(self):
            number, product = super().collect()
            return number, None if number == 1 else product

    results = dict(run(jobs_of(write_study(tmp_path, [1, 2, 3])), lambda _: Fatal()))
    assert [results[number].status for number in range(3)] == ["PASS", "ERROR", "PASS"]
    assert "died twice" in results[1].problems[0]


def test_a_workbook_saved_during_the_run_is_not_replaced(tmp_path, monkeypatch):
    (tmp_path / "book.xlsx").write_bytes(small_book())
    saved = typed(small_book(), {"ductility": 9})

    def slow(task):
        (tmp_path / "book.xlsx").write_bytes(saved)
        return perform(task)

    monkeypatch.setattr(executors, "perform", slow)
    assert "saved by another program" in command("regenerate", tmp_path).output
    assert (tmp_path / "book.xlsx").read_bytes() == saved


def test_a_worker_with_other_code_refuses_the_task():
    task = Task("book.xlsx", small_book(), {}, ".", Path(), "", (), None, "other")
    assert "another version" in perform(task).problems[0]


# Stands in for another machine: the worker can open nothing in the job's folder.
NO_DISK = """
import sys
def refuse(event, arguments):
    if event in ("open", "os.listdir", "os.scandir") and str(arguments[0]).startswith({!r}):
        raise PermissionError(13, "on another machine")
sys.addaudithook(refuse)
"""


@pytest.fixture
def dask(tmp_path):
    """A scheduler and two workers on loopback: its address, its process, and theirs."""
    distributed = pytest.importorskip("distributed")
    (tmp_path / "no_disk.py").write_text(NO_DISK.format(str(tmp_path / "job")))
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    contact = tmp_path / "scheduler.json"
    with ExitStack() as stack:

        def start(*arguments):
            line = [sys.executable, "-m", "dask", *map(str, arguments), *local]
            process = stack.enter_context(subprocess.Popen(line, cwd=tmp_path, stderr=subprocess.DEVNULL))
            stack.callback(process.kill)
            return process

        def address():
            with suppress(OSError, ValueError):
                return json.loads(contact.read_text())["address"]

        scheduler = start("scheduler", "--port", 0, "--scheduler-file", contact)
        until(address)
        options = ["--no-nanny", "--nthreads", 2, "--local-directory", tmp_path, "--preload", tmp_path / "no_disk.py"]
        workers = [start("worker", address(), *options) for _ in range(2)]
        with distributed.Client(address(), set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield address(), scheduler, workers


def test_a_cluster_with_no_shared_disk_outlives_a_worker(tmp_path, dask, monkeypatch):
    address, scheduler, workers = dask
    for name, peak in (("motions/a.AT2", 0.4), ("motions/b.AT2", 0.2), ("c.AT2", 0.3)):
        write_record(tmp_path / "job" / name, peak)
    book = {"record": "motions", "extra": 'HW_VALUE(HW_RECORD("c.AT2"),"pga [g]")', "ballast": 100}
    arguments = write_study(tmp_path / "job", [1 + n / 2 for n in range(20)], **book)
    jobs, results = jobs_of(arguments), {}
    for number, result in run(jobs, partial(start_executor, scheduler=address)):
        if not results:
            workers[0].kill()
        results[number] = result
    assert len(results) == 20 and all(result.done for result in results.values())
    for job in jobs:
        assert job.target.read_bytes() == regenerate_bytes(job.data, job.folder, job.settings, way="..")[0]
    assert value(jobs[0].target, "extra") == pytest.approx(0.3)

    (tmp_path / "job/c.AT2").unlink()
    [failed] = as_json("regenerate", tmp_path / "job/base.xlsx", "--scheduler", address)
    assert failed["status"] == "ERROR" and "c.AT2 was not found" in failed["errors"][0]

    workers[1].kill()
    monkeypatch.setattr(cluster, "_SECONDS_WITHOUT_WORKERS", 0.5)
    assert "has no workers" in command(*arguments, "--scheduler", address).output
    orphaned = start_executor(len(jobs), scheduler=address)
    scheduler.kill()
    scheduler.wait()
    with pytest.raises(ExecutorError, match="no longer answers"):
        list(run(jobs, lambda _: orphaned))


def test_a_scheduler_that_does_not_answer_is_named(tmp_path, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        result = command(*write_study(tmp_path, [2]), "--scheduler", address)
    assert result.exit_code == 1 and f"No Dask scheduler answers at {address}" in result.output
