"""Making one report: get the workbook's results up to date, then hand it to the writer for the kind of file."""

from pathlib import Path

from hingework.addin.functions.record_files import RecordFiles
from hingework.addin.reports.cells import Pages
from hingework.addin.reports.conversion import converted, require_office
from hingework.addin.reports.issued import issued_workbook
from hingework.addin.reports.pdf import pdf_report
from hingework.addin.reports.reading import read_report
from hingework.addin.reports.stored import stored_outcome
from hingework.addin.reports.word import known_placeholders, word_report
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.files import read_file, require_writable, write_file
from hingework.addin.workbooks.package import WorkbookError
from hingework.addin.workbooks.regenerate import (
    ISSUED_NAME,
    Outcome,
    damage_reported,
    regenerate_bytes,
    seldom_collecting,
)
from hingework.addin.workbooks.values import xml_text
from hingework.calc import Status

SUFFIXES = (".pdf", ".docx", ".xlsx")

_MOST_ERRORS = 5


@seldom_collecting()
def write_report(book: Path, out: Path, template: Path | None = None, *, unsaved: bytes | None = None) -> Outcome:
    """Write the report that the suffix of `out` asks for. If the results in `book` are stale, a copy is recalculated.

    `unsaved` is the workbook's content, if a spreadsheet program holds a newer one than the file.

    Raises:
        WorkbookError: There is no report, and no file has been changed.
    """
    require_kind(out.suffix, has_template=template is not None)
    content = read_file(book) if unsaved is None else unsaved
    own = _template_bytes(template) if template else None
    _require_replaceable(out, book, template)
    if template and out.suffix.lower() == ".pdf":
        require_office()
    pages, outcome = up_to_date(content, book.absolute().parent)
    write_file(out, _written(pages, outcome, out.suffix, book.name, own), overwrite=True)
    return outcome


def report_bytes(data: bytes, outcome: Outcome, suffix: str, *, name: str, template: bytes | None = None) -> bytes:
    """Return the report of a workbook called `name`, from what `regenerate_bytes` has just returned."""
    require_kind(suffix, has_template=template is not None)
    return _written(_reportable(data, outcome), outcome, suffix, name, template)


def up_to_date(content: bytes, folder: Path) -> tuple[Pages, Outcome]:
    """Return a workbook's cells and outcome: as they are stored if that is safe, and else from a recalculated copy."""
    with damage_reported():
        pages = Pages(Book(content))
        if pages.has_our_styles and (outcome := stored_outcome(pages, RecordFiles(folder))):
            return pages, outcome
    data, outcome = regenerate_bytes(content, folder, {})
    return _reportable(data, outcome), outcome


def _written(pages: Pages, outcome: Outcome, suffix: str, name: str, template: bytes | None) -> bytes:
    name = xml_text(name)
    if suffix.lower() == ".xlsx":
        return issued_workbook(pages, outcome.records, name)
    report = read_report(pages, outcome, name)
    if suffix.lower() == ".docx":
        return word_report(report, template)
    # Where LibreOffice Math is not installed, Writer would print equations as blanks.
    return pdf_report(report) if template is None else converted(word_report(report, template, equations=False))


def placeholders_of(book: Path) -> str:
    """List the placeholders that a workbook offers."""
    return known_placeholders(read_report(*up_to_date(read_file(book), book.absolute().parent), book.name))


def require_kind(suffix: str, *, has_template: bool) -> None:
    """Refuse a kind of file that is no report, or that takes no template."""
    if suffix.lower() not in SUFFIXES:
        raise WorkbookError(f"A report's name must end in .pdf, .docx or .xlsx{f', not {suffix}' if suffix else ''}.")
    if has_template and suffix.lower() == ".xlsx":
        raise WorkbookError("A template is for a .docx or a .pdf. An issued .xlsx keeps the workbook's own layout.")


def _reportable(data: bytes, outcome: Outcome) -> Pages:
    if outcome.verdict is None:
        raise WorkbookError("It has no cell named verdict. Reports are made from workbooks that hingework new wrote.")
    if not outcome.calculated:
        reasons = [outcome.verdict] * (outcome.status is Status.ERROR) + outcome.further_errors[:_MOST_ERRORS]
        raise WorkbookError("\n  ".join(["No report was written, because the workbook has an error:", *reasons]))
    with damage_reported():
        pages = Pages(Book(data))
    if not pages.has_our_styles:
        raise WorkbookError(
            "It has lost the Hingework cell styles, from which a report is read. Copy its inputs into a new workbook."
        )
    return pages


def _template_bytes(template: Path) -> bytes:
    try:
        return read_file(template)
    except WorkbookError as error:
        raise WorkbookError(f"The template {template}: {error}") from error


def _require_replaceable(out: Path, book: Path, template: Path | None) -> None:
    """An earlier report may be replaced, but never a workbook that someone works in."""
    if not out.exists():
        return
    if out.is_dir():
        raise WorkbookError(f"{out} is a folder. Name the report's file.")
    for source, what in ((book, "the workbook itself"), (template, "the template")):
        if source and source.exists() and out.samefile(source):
            raise WorkbookError(f"{out} is {what}, which is never overwritten. Choose another name.")
    if out.suffix.lower() == ".xlsx" and _is_working_copy(out):
        raise WorkbookError(f"{out} is a workbook and not an issued copy, so it is not replaced. Choose another name.")
    require_writable(out)


def _is_working_copy(path: Path) -> bool:
    """A file that cannot be read, perhaps for its password, may be one."""
    try:
        with damage_reported():
            return ISSUED_NAME not in Book(read_file(path)).names
    except WorkbookError:
        return path.stat().st_size > 0
