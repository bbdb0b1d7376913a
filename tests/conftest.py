import gc
import os

import pytest
from hypothesis import settings

from hingework.addin.jobs.keeper import reusing
from hingework.addin.libreoffice.office import find_office
from hingework.addin.setup.libreoffice import LibreOfficeHost
from support.office import scratch_profile

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")
# The tests keep many workbooks in memory. At Python's own threshold, collecting takes a quarter of their time.
gc.set_threshold(100_000)


def pytest_collection_finish():
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def _results_folder(tmp_path_factory):
    """Keep verified results out of the user's own folder, and let this run's workers take each other's."""
    base = tmp_path_factory.getbasetemp()
    with pytest.MonkeyPatch.context() as patched, reusing():
        patched.setenv(
            "HINGEWORK_RESULTS", str((base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "kept")
        )
        yield


@pytest.fixture(scope="session")
def _extension_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("office")
    with scratch_profile(folder):
        assert [finding.state for finding in LibreOfficeHost(find_office()).install()] == ["ok"]
    return folder


@pytest.fixture
def extension(_extension_folder):
    """LibreOffice, in a scratch profile that has our extension."""
    with scratch_profile(_extension_folder):
        yield


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """Where everything is installed, a skip means that something is missing, so it fails."""
    report = yield
    if report.skipped and os.environ.get("HINGEWORK_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"Skipped, but HINGEWORK_NO_SKIPS is set: {report.longrepr}"
    return report
