"""A real LibreOffice with a profile of its own, driven by `office_script.py` under LibreOffice's Python."""

import contextlib
import json
import os
import signal
import subprocess
import sys
import uuid
from functools import cache
from pathlib import Path

import pytest

from hingework.addin.libreoffice.office import find_office, office_environment

SCRIPT = Path(__file__).with_name("office_script.py")


@cache
def _programs():
    soffice = (office := find_office()) and str(office.soffice)
    for python in (soffice and Path(soffice).resolve().with_name("python"), "/usr/bin/python3"):
        with contextlib.suppress(OSError, TypeError):
            if soffice and subprocess.run([python, "-c", "import uno"], capture_output=True).returncode == 0:
                return soffice, str(python)
    return None


def programs():
    if sys.platform == "win32" or _programs() is None:
        pytest.skip("needs LibreOffice Calc and its Python bridge, on Linux or macOS")
    return _programs()


@contextlib.contextmanager
def scratch_profile(folder):
    """Keep LibreOffice's settings and extensions, those for every user too, in this folder."""
    programs()
    with pytest.MonkeyPatch.context() as patched:
        patched.setenv("UserInstallation", (folder / "profile").as_uri())
        patched.setenv("UNO_SHARED_PACKAGES", (folder / "for-all").as_uri())
        yield


def typing(edits):
    """Return the steps that type edits, given as for `books.typed`."""
    return [["type", value, *(place if isinstance(place, tuple) else [place])] for place, value in edits.items()]


def in_office(steps):
    """Run steps, each a method of `office_script.Session` with its arguments. Return their results."""
    soffice, python = programs()
    pipe = f"hingework{uuid.uuid4().hex}"
    command = [
        soffice,
        "--headless",
        "--norestore",
        f"--accept=pipe,name={pipe};urp;",
    ]
    office = subprocess.Popen(command, env=office_environment(), start_new_session=True)
    try:
        done = subprocess.run(
            [python, SCRIPT, pipe], input=json.dumps(steps, default=str), capture_output=True, text=True, timeout=240
        )
        assert done.returncode == 0, f"Exit code {done.returncode}: {done.stderr}"
        office.wait(30)
        return json.loads(done.stdout)
    finally:
        # Ending soffice alone would leave soffice.bin running.
        with contextlib.suppress(ProcessLookupError):
            os.killpg(office.pid, signal.SIGKILL)
        office.wait()
