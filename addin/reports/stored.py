"""What a workbook has stored, and whether that is provably the result of its inputs as they stand."""

import re
from importlib.metadata import version

from hingework.addin.catalogue import FUNCTIONS
from hingework.addin.cells.grid import ERROR_MARK, Grid, to_grid
from hingework.addin.functions.dossier.model import Dossier, from_pieces, input_digest
from hingework.addin.functions.record_files import RecordFiles
from hingework.addin.reports.cells import Pages, is_ours
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.regenerate import ISSUED_NAME, Outcome, notes_in, status_of
from hingework.addin.workbooks.sheet import Formula, Sheet
from hingework.addin.workbooks.values import ErrorValue, plain
from hingework.addin.workbooks.watches import is_forged, watched, watched_cells
from hingework.calc import Status
from hingework.workbook_templates.spec import DOSSIER, FORMAT_NAME, FORMAT_VERSION, Role

_INNERMOST_CALL = re.compile(r"(HW_\w+)\(([^()]*)\)", re.IGNORECASE)


def dossier_in(book: Book) -> Dossier | None:
    """Return the dossier of a workbook's study, if it holds one."""
    found = book.locate(DOSSIER)
    return from_pieces(map(found[0].value, found[1].positions())) if found else None


def stored_outcome(pages: Pages, files: RecordFiles) -> Outcome | None:
    """Return what a workbook says, if its results are up to date. In any doubt return None, to have it recalculated.

    The function that gave the results also stored a digest of its arguments and of each file that it read.
    """
    book = pages.book
    verdict, dossier = book.named_value("verdict"), dossier_in(book)
    is_ours_and_live = (
        book.named_value(FORMAT_NAME) == FORMAT_VERSION
        and book.named_value("hingework_version") == version("hingework")
        and ISSUED_NAME not in book.names
    )
    if not (dossier and is_ours_and_live and status_of(verdict) not in (None, Status.ERROR) and _is_calculated(pages)):
        return None
    if _status(dossier) is not status_of(verdict) or is_forged(book):
        return None
    if input_digest(main_call(book)[1], map(files.look, dossier.paths)) != dossier.inputs:
        return None
    return Outcome(str(verdict), (), notes_in(book, "caution"), (), files.digests(), remarks=notes_in(book, "remark"))


def _status(dossier: Dossier) -> Status:
    if any(finding.fails for finding in dossier.findings):
        return Status.FAIL
    is_lacking = any(finding.ratio is None and finding.check.needed for finding in dossier.findings)
    return Status.INCOMPLETE if is_lacking else Status.PASS


def _is_calculated(pages: Pages) -> bool:
    """Tell whether the last program calculated every formula, and none is lost or is a call that the user added."""
    book = pages.book
    for settings in book.root.iterfind("{*}calcPr"):
        if settings.get("calcMode") == "manual" or settings.get("fullCalcOnLoad") in ("1", "true"):
            return False
    formulas = [(sheet, formula) for sheet in book.sheets.values() for formula in sheet.formulas()]
    of_the_template = watched_cells(book, formulas)
    # A sheet that is only a tool has no watch, and nothing reads it.
    tools = {page.sheet for page in pages.by_name.values() if page.first(Role.UNREPORTED_TITLE)}
    if any(is_ours(f.text) and (sheet, f.anchor) not in of_the_template for sheet, f in formulas if sheet not in tools):
        return False
    valued, lost = watched(book, formulas)
    has_strays = any(new is not old and new.text != "0" for (_, new), (_, old) in zip(valued, formulas, strict=True))
    return not (lost or has_strays) and all(_has_value(sheet, formula) for sheet, formula in formulas)


def _has_value(sheet: Sheet, formula: Formula) -> bool:
    value, element = sheet.value(formula.anchor), sheet.formula_element(formula.anchor)
    is_out_of_date = element is None or element.get("ca") == "true"
    return not (value is None or isinstance(value, ErrorValue) or str(value).startswith(ERROR_MARK) or is_out_of_date)


def main_call(book: Book) -> tuple[str, dict[str, Grid]]:
    """Return the function that gives the dossier, and the cells that it reads by the name of their argument."""
    found = book.locate(DOSSIER)
    element = found[0].formula_element((found[1].top - 1, found[1].left)) if found else None
    call = _INNERMOST_CALL.search((element.text or "") if element is not None else "")
    if not (call and (function := FUNCTIONS.get(call[1].upper()))):
        return "", {}
    arguments = {}
    for argument, text in zip(function.arguments, call[2].split(","), strict=False):
        if cells := book.locate(text.strip()):
            sheet, (top, left, bottom, right) = cells
            rows = [[plain(sheet.value((r, c))) for c in range(left, right + 1)] for r in range(top, bottom + 1)]
            arguments[argument.name] = to_grid(rows)
    return function.name, arguments
