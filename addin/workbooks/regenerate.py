"""Regeneration: recalculate a workbook and patch the results into the user's own file."""

import gc
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

from hingework.addin.cells.grid import ERROR_MARK, Cell
from hingework.addin.functions.record_files import RecordFiles, is_relative
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.calculation import recalculate
from hingework.addin.workbooks.charts import refresh_charts
from hingework.addin.workbooks.inputs import set_inputs
from hingework.addin.workbooks.package import WorkbookError
from hingework.addin.workbooks.prefixes import strip_office_prefix
from hingework.addin.workbooks.record_paths import move_records
from hingework.addin.workbooks.results import Change, changes, key_results
from hingework.addin.workbooks.targets import Inputs
from hingework.addin.workbooks.watches import is_forged
from hingework.calc import Status
from hingework.workbook_templates import FORMAT_NAME, FORMAT_VERSION
from hingework.workbook_templates.spec import OWN_VERDICT

ISSUED_NAME = "hingework_issued"

_NAMED_CELLS = 10


class IssuedCopyError(WorkbookError):
    """The workbook was issued with its results fixed, and is not to be recalculated."""


@dataclass(frozen=True)
class Outcome:
    """What a regenerated workbook says.

    Attributes:
        verdict: The text of its cell `verdict`; None if it has none.
        errors: Bad inputs, formulas that have been typed over, and those left without a good value.
        cautions, remarks: From its table `notes`: those that need action, and those that need none.
        warnings: Anything else worth a look.
        records: The SHA-256 of each record file that was read, by its path in the workbook.
        results: Its key results; none if its verdict is ERROR.
        changes: The key results that differ from those stored before, out of `changed_cells` cells in all.
        upgrade: What was changed to bring it up from an earlier format, if it had one.
    """

    verdict: str | None
    errors: tuple[str, ...]
    cautions: tuple[str, ...]
    warnings: tuple[str, ...]
    records: Mapping[str, str] = field(default_factory=dict)
    results: Mapping[str, Cell] = field(default_factory=dict)
    changes: tuple[Change, ...] = ()
    changed_cells: int = 0
    remarks: tuple[str, ...] = ()
    upgrade: tuple[str, ...] = ()

    @property
    def status(self) -> Status | None:
        """The word that its verdict starts with; None if it has no such verdict."""
        return status_of(self.verdict)

    @property
    def calculated(self) -> bool:
        """Whether everything was calculated. A failed design check is a result."""
        return not self.errors and self.status is not Status.ERROR

    @property
    def further_errors(self) -> list[str]:
        """The errors that the verdict does not give."""
        return [error for error in self.errors if error.rpartition(ERROR_MARK)[2] not in (self.verdict or "")]


def status_of(verdict: object) -> Status | None:
    """Return the status that a verdict cell shows. A cell holds only words, so here alone they are read back."""
    word = re.match(r"\w+", verdict) if isinstance(verdict, str) else None
    return Status.__members__.get(word[0]) if word else None


def regenerate_bytes(
    data: bytes, folder: Path | RecordFiles, settings: Mapping[str, str], *, way: str = ""
) -> tuple[bytes, Outcome]:
    """Return a workbook's bytes with fresh results.

    Relative record paths start at `folder`. For a copy, `way` is the path from its own folder to that one.
    """
    with damage_reported():
        inputs = open_live(data)
        set_inputs(inputs, settings)
        return calculated(inputs, folder if isinstance(folder, RecordFiles) else RecordFiles(folder), way)


@contextmanager
def damage_reported() -> Iterator[None]:
    """Turn a failure to read a cell into a WorkbookError."""
    try:
        yield
    except (ValueError, IndexError) as error:
        raise WorkbookError("It is damaged: a cell holds what its type does not allow. Restore a backup.") from error


def open_live(data: bytes) -> Inputs:
    """Open a workbook whose results can follow its inputs. One of an earlier format is upgraded."""
    book = Book(data)
    if ISSUED_NAME in book.names:
        raise IssuedCopyError("It is an issued copy, whose results are fixed. Use the workbook that it came from.")
    version = book.named_value(FORMAT_NAME)
    if isinstance(version, float) and version > FORMAT_VERSION:
        raise WorkbookError(f"It has format {version:g}, from a newer Hingework. Upgrade Hingework.")
    if FORMAT_NAME in book.names and not _is_live(book):
        raise WorkbookError(
            "Its formulas have been replaced by values, so its results cannot follow its inputs. "
            "Use the workbook that it was copied from, or a new one."
        )
    if FORMAT_NAME in book.names and (number := _format_of(book)) < FORMAT_VERSION:
        from hingework.addin.workbooks.migration.upgrade import upgraded

        data, said = upgraded(data, number)
        return Inputs(Book(data), said)
    return Inputs(book)


def _format_of(book: Book) -> int:
    """Where the number has been lost, only the first format is known, by a name that it lacks."""
    number = book.named_value(FORMAT_NAME)
    if isinstance(number, float) and number >= 1:
        return int(number)
    return FORMAT_VERSION if OWN_VERDICT in book.names else 1


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """Reading a workbook makes many small objects and few cycles. Looking for those would take a fifth of its time."""
    before = gc.get_threshold()
    gc.set_threshold(200_000)
    try:
        yield
    finally:
        gc.set_threshold(*before)


@seldom_collecting()
def calculated(inputs: Inputs, files: RecordFiles, way: str) -> tuple[bytes, Outcome]:
    """Recalculate an open workbook, and return its bytes."""
    book = inputs.book
    files.moved = move_records(inputs, way)
    strip_office_prefix(book)
    findings = recalculate(book, files)
    if findings.unsure_verdict:
        _overrule(
            book, f"it rests on {findings.unsure_verdict}, which could not be recalculated. Use a spreadsheet program."
        )
    elif is_forged(book):
        _overrule(book, "the verdict has been typed over. Undo the edit, or copy its formula from a new workbook.")
    charts = refresh_charts(book)
    verdict = book.named_value("verdict")
    if "verdict" in book.names and not isinstance(verdict, str):
        verdict = f"{Status.ERROR}: the cell named verdict has been deleted or shows an error."
    is_error = status_of(verdict) is Status.ERROR
    lost = [name for name, text in book.names.items() if "#REF!" in text] + findings.broken if is_error else []
    errors = [
        f"{at} refers to a sheet, row or cell that has been deleted. Go back to an earlier copy." for at in lost[:1]
    ]
    if findings.typed_over:
        errors.append(
            f"A formula has been typed over or cleared, in {', '.join(findings.typed_over)}. Undo the edit, or copy "
            "the formula from a new workbook. Give a constant of your own as a formula, such as =1.5."
        )
    errors += [f"{cell}: {message}" for message, cell in findings.messages.items()]
    errors += [f"{cell} was not calculated: {reason}." for cell, reason in findings.uncalculated.items()]
    warnings = [_kept(cells, reason) for reason, cells in findings.kept.items()]
    # Once a cause is known, the cells that it has spoilt would only bury it.
    warnings += [] if is_error and errors else [f"{at} now gives {code}." for at, code in findings.new_errors.items()]
    warnings += [f"The chart source {source} is not a plain range; its preview is not refreshed." for source in charts]
    if way and (left := [text for text in files.digests() if is_relative(text) and text not in files.moved]):
        warnings.append(f"The record path {left[0]} comes from a formula, and starts at the original's folder.")
    if not findings.formula_count:
        warnings.append("It holds no formulas, so nothing in it follows its inputs.")
    changed, count = changes(inputs)
    outcome = Outcome(
        verdict if isinstance(verdict, str) else None,
        tuple(errors),
        notes_in(book, "caution"),
        tuple(warnings),
        files.digests(),
        key_results(inputs),
        tuple(changed),
        count,
        notes_in(book, "remark"),
        inputs.upgrade,
    )
    if is_error:
        outcome = replace(outcome, results={}, changes=tuple(c for c in changed if c.name == "verdict"))
    return book.to_bytes(), outcome


def _overrule(book: Book, error: str) -> None:
    if cell := book.locate("verdict"):
        cell[0].store(cell[1][:2], f"{Status.ERROR}: {error}")


def _kept(cells: list[str], reason: str) -> str:
    others = f" The same goes for {', '.join(cells[1:_NAMED_CELLS])}" if cells[1:] else ""
    more = f" and {len(cells) - _NAMED_CELLS:,} more" if cells[_NAMED_CELLS:] else ""
    return f"{cells[0]} keeps its stored value and was not recalculated: {reason}.{others}{more}{'.' * bool(others)}"


def _is_live(book: Book) -> bool:
    verdict = book.locate("verdict")
    if verdict and not verdict[0].has_formula(verdict[1][:2]):
        return False
    return any("HW_" in formula.text.upper() for sheet in book.sheets.values() for formula in sheet.formulas())


def notes_in(book: Book, kind: str) -> tuple[str, ...]:
    """Return a workbook's notes of one kind."""
    if (found := book.locate("notes")) is None:
        return ()
    sheet, (top, left, bottom, _) = found
    return tuple(
        str(sheet.value((row, left + 1))) for row in range(top, bottom + 1) if sheet.value((row, left)) == kind
    )
