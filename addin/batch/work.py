"""The work on one workbook. Bytes go in and bytes come out, so it can be done on any machine."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib.metadata import version
from pathlib import Path

from hingework import addin, calc, workbook_templates
from hingework.addin.functions.record_files import Found, RecordFiles, SentFiles
from hingework.addin.workbooks.inputs import set_inputs
from hingework.addin.workbooks.package import WorkbookError
from hingework.addin.workbooks.record_paths import typed_records
from hingework.addin.workbooks.regenerate import (
    IssuedCopyError,
    Outcome,
    calculated,
    damage_reported,
    open_live,
    seldom_collecting,
)


class ExecutorError(Exception):
    """No further task can be done. The message gives the cause and the remedy."""


@dataclass(frozen=True)
class Task:
    """All that a worker needs.

    Attributes:
        records: The folder where relative paths start; or, for a worker without that disk, what lies at each path.
        way: The path to that folder from the one where the result will be saved.
        reports: The suffix of each report wanted.
        program: The sender's `program_digest`.
    """

    name: str
    data: bytes
    settings: Mapping[str, str]
    decimal_mark: str
    records: Path | Mapping[str, Found]
    way: str
    reports: tuple[str, ...]
    template: bytes | None
    program: str


@dataclass(frozen=True)
class Product:
    """What a task gave.

    Attributes:
        consulted: The digest of what lay at each record path that the calculation asked for.
        wanted: Record paths that have to be sent before the task can be done.
    """

    outcome: Outcome | None = None
    data: bytes = b""
    reports: Mapping[str, bytes] = field(default_factory=dict)
    consulted: Mapping[str, str] = field(default_factory=dict)
    problems: tuple[str, ...] = ()
    wanted: frozenset[str] = frozenset()
    is_issued: bool = False


@cache
def program_digest() -> str:
    """Return a digest of Hingework's version, code and data. It is the same on every system."""
    digest = hashlib.sha256(version("hingework").encode())
    for package in (addin, calc, workbook_templates):
        root = Path(package.__path__[0])
        files = {path.relative_to(root).as_posix(): path for path in (*root.rglob("*.py"), *root.rglob("data/[!.]*"))}
        for name in sorted(files):
            if files[name].is_file():
                digest.update(name.encode() + files[name].read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


@seldom_collecting()
def perform(task: Task) -> Product:
    """Do a task. Whatever goes wrong with one workbook is in its product."""
    try:
        if task.program != program_digest():
            raise WorkbookError("A worker runs another version of Hingework. Install this one there, and restart it.")
        with damage_reported():
            return _calculate(task)
    except WorkbookError as error:
        return Product(problems=(str(error),), is_issued=isinstance(error, IssuedCopyError))
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in the engine's Rust is no Exception.
        return Product(problems=(unexpected(error),))


def unexpected(error: BaseException) -> str:
    """Return the message for a failure that no check foresaw."""
    return f"It could not be done ({type(error).__name__}: {error}). If the workbook is sound, please report it."


def _calculate(task: Task) -> Product:
    inputs = open_live(task.data)
    set_inputs(inputs, task.settings, task.decimal_mark)
    if isinstance(task.records, Path):
        files = RecordFiles(task.records)
    elif wanted := typed_records(inputs) - set(task.records):
        return Product(wanted=frozenset(wanted))
    else:
        files = SentFiles(task.records)
    data, outcome = calculated(inputs, files, task.way)
    if isinstance(files, SentFiles) and files.missing:
        return Product(wanted=frozenset(files.missing))
    consulted = {files.moved.get(text, text): found.digest for text, found in files.seen.items()}
    reports, problems = {}, []
    for suffix in task.reports if outcome.calculated else ():
        try:
            from hingework.addin.reports.writing import report_bytes

            template = None if suffix == ".xlsx" else task.template
            reports[suffix] = report_bytes(data, outcome, suffix, name=task.name, template=template)
        except Exception as error:
            problems.append(f"No {suffix} report: {error if isinstance(error, WorkbookError) else unexpected(error)}")
    return Product(outcome, data, reports, consulted, tuple(problems))
