"""The contract with xlwings. COM marshalling, xlwings' DLL and Excel itself are not exercised."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from hingework.addin.catalogue import FUNCTIONS, evaluate
from support.cells import STOREYS, to_rounding
from support.data import at2

VI = "velocity_index=50"


def as_vba_calls(name, *arguments, folder=""):
    return [name, [*arguments, *[None] * (len(FUNCTIONS[name].arguments) - len(arguments)), folder]]


@pytest.fixture(scope="module")
def excel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("workbook")
    (folder / "pulse.AT2").write_text(at2([0, 1, 0]))
    calls = {name: as_vba_calls(name, *function.example) for name, function in FUNCTIONS.items()} | {
        "error": as_vba_calls("HW_ENERGY_SPECTRUM", [[0.1], [-2146826246], [0.2]], VI),
        "error in a range": as_vba_calls("HW_ENERGY_SPECTRUM", {"range": [[0.1, -2146826246]]}, VI),
        "currency": as_vba_calls("HW_ENERGY_SPECTRUM", {"range": [[0.123456]]}, VI),
        "relative": as_vba_calls("HW_RECORD", "pulse.AT2", folder=str(folder)),
        "unsaved": as_vba_calls("HW_RECORD", "pulse.AT2"),
        "long": as_vba_calls("HW_RECORD", "a/" * 200 + "pulse.AT2", folder=str(folder)),
        "table": as_vba_calls("HW_MODES", {"range": STOREYS}, 7.315),
    }
    script = Path(__file__).with_name("stubbed_com.py")
    nothing_kept = os.environ | {"HINGEWORK_RESULTS": str(folder)}
    done = subprocess.run(
        [sys.executable, script],
        input=json.dumps(list(calls.values())),
        capture_output=True,
        text=True,
        env=nothing_kept,
    )
    assert done.returncode == 0, done.stderr
    answer = json.loads(done.stdout)
    return answer | {"results": dict(zip(calls, answer["results"], strict=True))}


def test_every_function_gives_through_xlwings_what_it_gives_directly(excel):
    for name, function in FUNCTIONS.items():
        assert excel["results"][name] == to_rounding(evaluate(name, function.example, "", postponed=True)), name
    assert excel["results"]["table"] == excel["results"]["HW_MODES"]


def test_xlwings_sees_the_catalogues_names_help_and_signatures(excel):
    assert set(excel["metadata"]) == set(FUNCTIONS)
    for name, function in FUNCTIONS.items():
        seen = excel["metadata"][name]
        assert (seen["ret"]["doc"], seen["category"], seen["volatile"]) == (function.help, "Hingework", False)
        assert [argument["doc"] for argument in seen["args"][:-1]] == [argument.help for argument in function.arguments]
        signature = ", ".join("Optional " * argument.optional + argument.name for argument in function.arguments)
        assert f"Function {name}({signature})" in excel["wrappers"]


def test_an_error_cell_is_not_taken_for_a_blank(excel):
    for case in ("error", "error in a range"):
        assert "cell 2, holds the error #N/A" in excel["results"][case][0][0]


def test_a_currency_format_does_not_round(excel):
    assert excel["results"]["currency"][1][0] == 0.123456


def test_relative_paths_start_at_the_calling_workbook(excel):
    assert excel["results"]["relative"][1] == ["points", 3, ""]
    assert "has not been saved" in excel["results"]["unsaved"][0][0]


def test_a_long_message_fits_vba_and_keeps_its_remedy(excel):
    [[message]] = excel["results"]["long"]
    assert len(message) == 255 and message.startswith("#HW!") and message.endswith("Correct the path.")
