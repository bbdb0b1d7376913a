"""Calls as the VBA makes them: through xlwings' own DLL and COM, to a Python that the DLL starts."""

import json
import os
import time
import winreg
from pathlib import Path

import pytest
import win32api

from hingework.addin.catalogue import FUNCTIONS, evaluate, long_call
from hingework.addin.excel.com_client import com_server
from hingework.addin.reference import run_example
from support.cells import to_rounding
from support.data import at2
from support.reports import tiny_book


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patched:
        # The server can mend only the user's own variables, so this one keeps to the code page.
        patched.setenv("HINGEWORK_RESULTS", win32api.GetShortPathName(str(tmp_path_factory.mktemp("results"))))
        with com_server() as started:
            yield started


def ribbon(server, function, *arguments):
    return server.CallUDF("hingework.addin.excel.ribbon", function, arguments).split("\t")


def finished(server):
    deadline = time.monotonic() + 900
    while (progress := ribbon(server, "command", "progress"))[0] == "running":
        assert time.monotonic() < deadline
        time.sleep(0.2)
    return progress


def cell(server, name, *arguments, folder=""):
    omitted = [None] * (len(FUNCTIONS[name].arguments) - len(arguments))
    answer = server.CallUDF("hingework.addin.excel.udfs", name, [*arguments, *omitted, folder])
    # xlwings sends one cell as a value, and one row as a list.
    rows = json.loads(json.dumps(answer if isinstance(answer, tuple) else [answer]))
    return rows if isinstance(rows[0], list) else [rows]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_example_gives_through_com_what_it_gives_directly(server, name):
    example = FUNCTIONS[name].example
    expected = evaluate(name, example, "", postponed=True)
    assert cell(server, name, *example) == to_rounding(expected)
    assert long_call(name, example) or not str(expected[0][0]).startswith("#HW!")


def test_a_long_call_waits_for_verify_and_can_be_cancelled(server):
    function = FUNCTIONS["HW_COLLAPSE"]
    for is_cancelled in (True, False):
        ribbon(server, "command", "listen")
        assert "Verify" in cell(server, function.name, *function.example)[0][0]
        assert ribbon(server, "command", "verify")[0] == "running"
        if is_cancelled:
            ribbon(server, "command", "cancel")
        assert finished(server)[0] == ("idle" if is_cancelled else "done")
    assert cell(server, function.name, *function.example) == run_example(function)


def test_the_ribbon_writes_a_report(server, tmp_path):
    (copy := tmp_path / "copy.xlsx").write_bytes(tiny_book())
    assert ribbon(server, "report", str(copy), str(tmp_path), "Çatı.xlsx", str(tmp_path / "Çatı.pdf"))[0] == "running"
    copy.unlink()
    assert finished(server)[0] == "done" and (tmp_path / "Çatı.pdf").read_bytes().startswith(b"%PDF")


def test_the_server_knows_the_user_s_folder_by_its_true_name(server):
    assert f"{Path.home() / 'none.AT2'} was not found" in cell(server, "HW_RECORD", "~/none.AT2")[0][0]


def test_the_current_folder_is_put_back(server):
    assert not Path("python.exe").exists()


def test_a_relative_record_is_found_from_a_onedrive_address(server, tmp_path):
    key, library = (
        rf"Software\SyncEngines\Providers\OneDrive\hingework-test-{os.getpid()}",
        "https://firm.example/Jobs/",
    )
    (tmp_path / "Çatı").mkdir()
    (tmp_path / "Çatı/a.xlsx").touch()
    (tmp_path / "Çatı/kayıt.AT2").write_text(at2([0, 1, 0]))
    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, key) as made:
        winreg.SetValueEx(made, "MountPoint", 0, winreg.REG_SZ, str(tmp_path))
        winreg.SetValueEx(made, "UrlNamespace", 0, winreg.REG_SZ, library)
    try:
        assert cell(server, "HW_RECORD", "kayıt.AT2", folder=f"{library}Çatı/a.xlsx")[1] == ["points", 3, ""]
    finally:
        winreg.DeleteKey(winreg.HKEY_CURRENT_USER, key)
