"""Recalculating a workbook: the engine works on a scratch copy, and its values are patched into the original.

A formula that the engine cannot calculate, such as a call of a macro, keeps its stored value. Other formulas use that
value while the cells that it reads stay the same. Once one changes it is out of date, and they hold #N/A.
"""

from bisect import bisect_left
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import Any

import formualizer

from hingework.addin.functions.record_files import RecordFiles
from hingework.addin.workbooks import engine, helpers
from hingework.addin.workbooks.addresses import Area
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.calls import UnsupportedError
from hingework.addin.workbooks.dependence import Dependence
from hingework.addin.workbooks.direct import CALLS_OURS, Direct
from hingework.addin.workbooks.helpers import FAILURES
from hingework.addin.workbooks.package import MAX_CELLS, WorkbookError
from hingework.addin.workbooks.scratch import Scratch
from hingework.addin.workbooks.sheet import Formula, Sheet
from hingework.addin.workbooks.values import ErrorValue
from hingework.addin.workbooks.watches import watched

# Asks a spreadsheet program to calculate the cell on opening. Excel spells it "1", so until the program has done so
# and saved the file, it also tells a later regeneration that the stored value is out of date.
_OUT_OF_DATE = ("ca", "true")
# After these failures the stored value is kept. The others give an error in a spreadsheet program too.
_KEEPING = ("Name", "NImpl", "Error", "Circ")
# A failure spreads to the formulas that read it, so those get another try. This bounds the time that takes.
_MOST_TRIES = 4
_NOT_AVAILABLE = ErrorValue("#N/A")


@dataclass
class Findings:
    """What a recalculation could not settle, each by cell.

    Attributes:
        uncalculated: Why a formula could not be calculated, where it has no stored value that is still good.
        kept: The formulas that could not be calculated and whose stored values are still good, by the reason.
        unsure_verdict: A formula on which the verdict rests, and whose stored value may be out of date.
        messages: Each different `#HW!` message, and the first cell that shows it.
        new_errors: Cells that now give an ordinary error such as #DIV/0!, and did not before.
        broken: Formulas that refer to cells which have been deleted.
        typed_over: Cells in which a template had a working formula, and that now have none.
    """

    uncalculated: dict[str, str] = field(default_factory=dict)
    kept: dict[str, list[str]] = field(default_factory=dict)
    unsure_verdict: str | None = None
    messages: dict[str, str] = field(default_factory=dict)
    new_errors: dict[str, str] = field(default_factory=dict)
    broken: list[str] = field(default_factory=list)
    typed_over: list[str] = field(default_factory=list)
    formula_count: int = 0


def recalculate(book: Book, files: RecordFiles) -> Findings:
    """Calculate every formula that can be, and store its result."""
    formulas, lost = watched(book, [(sheet, formula) for sheet in book.sheets.values() for formula in sheet.formulas()])
    broken = [sheet.label(formula.anchor) for sheet, formula in formulas if "#REF!" in formula.text]
    findings = Findings(broken=broken, typed_over=lost, formula_count=len(formulas))
    if sum(formula.area.size for _, formula in formulas) > MAX_CELLS:
        raise WorkbookError(f"Its formulas cover more than {MAX_CELLS:,} cells. Enter its arrays over fewer.")
    _Recalculation(book, formulas, files, findings).run()
    return findings


class _Recalculation:
    """One recalculation. A formula is known by its place in `formulas`."""

    def __init__(self, book: Book, formulas: list[tuple[Sheet, Formula]], files: RecordFiles, found: Findings) -> None:
        self._book, self._formulas, self._findings = book, formulas, found
        self._scratch, self._calculator = Scratch(book), engine.Calculator(files)
        self._translated: dict[int, str] = {}
        self._left_out: dict[int, str] = {}
        for number, (_, formula) in enumerate(formulas):
            try:
                self._translated[number] = self._scratch.translated(formula, number)
            except UnsupportedError as reason:
                self._left_out[number] = str(reason)

    def run(self) -> None:
        direct = self._stored_directly()
        for tries in count(1):
            solved, seen = self._solved()
            doubts = {number: reason for number, reason in seen.doubts.items() if number in self._translated}
            firsts = {number: self._first(number, solved) for number in self._translated}
            failures = {
                number: FAILURES[first["kind"]]
                for number, first in firsts.items()
                if isinstance(first, dict) and first.get("kind") in _KEEPING
            }
            if not doubts and not failures:
                break
            if failures and tries < _MOST_TRIES:
                failures = {number: failures[number] for number in self._causes(set(failures), set(doubts))}
            for number, reason in (failures | doubts).items():
                self._left_out[number] = reason
                del self._translated[number]
        for number, first in firsts.items():
            sheet, formula = self._formulas[number]
            if formula.kind == "cell" and isinstance(first, (str, float)):
                sheet.store(formula.anchor, first)
            else:
                self._patch(number, first, solved, seen.spills.get(number))
        for number in sorted((*direct, *self._translated)) if self._calculator.messages else ():
            self._note_messages(number)
        if self._left_out:
            self._judge_stored_values()

    @cached_property
    def _dependence(self) -> Dependence:
        return Dependence(self._book, self._formulas, self._scratch.tables)

    def _label(self, number: int) -> str:
        sheet, formula = self._formulas[number]
        return sheet.label(formula.anchor)

    def _stored_directly(self) -> list[int]:
        """Store the results that need no engine, to which they are then constants. Return their formulas."""
        direct, done = Direct(self._book, self._formulas, self._calculator), []
        for number, text in [entry for entry in self._translated.items() if CALLS_OURS.match(entry[1])]:
            sheet, formula = self._formulas[number]
            if rows := direct.rows(sheet, formula, text):
                sheet.store_block(formula.area, rows)
                del self._translated[number]
                done.append(number)
        return done

    def _solved(self) -> tuple[formualizer.Workbook, helpers.Observed]:
        data = self._scratch.to_bytes((*self._formulas[number], text) for number, text in self._translated.items())
        try:
            solved = helpers.load(data)
            self._scratch.tables.declare(solved)
            return solved, self._calculator.calculate(solved)
        except (formualizer.ExcelEvaluationError, formualizer.FormualizerHostError, OSError, RuntimeError) as error:
            raise WorkbookError(f"Its formulas cannot be calculated ({error}). Use a spreadsheet program.") from error

    def _first(self, number: int, solved: formualizer.Workbook) -> Any:
        sheet, formula = self._formulas[number]
        return solved.get_value(sheet.name, *formula.anchor)

    def _causes(self, failed: set[int], doubted: set[int]) -> set[int]:
        """Return the failures that come from no other; or, if there are none, those that come from themselves."""
        resting_on = self._dependence.resting_on
        causes = failed - resting_on(failed | doubted)
        return causes if causes or doubted else {n for n in failed if n in resting_on([n])} or failed

    def _patch(self, number: int, first: Any, solved: formualizer.Workbook, spilled: tuple[int, int] | None) -> None:
        (sheet, formula), findings = self._formulas[number], self._findings
        area, anchor = formula.area, formula.anchor
        blocked = isinstance(first, dict) and first.get("kind") == "Spill"
        if spilled and spilled != area.shape and not blocked:
            for at in area.positions():
                if at != anchor and solved.get_value(sheet.name, *at) is None:
                    sheet.store(at, None)
            area = Area(area.top, area.left, area.top + spilled[0] - 1, area.left + spilled[1] - 1)
            sheet.set_formula_attribute(anchor, "ref", str(area))
            self._formulas[number] = sheet, formula._replace(area=area)
        for at in area.positions():
            result = first if blocked or at == anchor else solved.get_value(sheet.name, *at)
            value = engine.stored(result)
            if isinstance(result, dict) and (reason := FAILURES.get(result.get("kind", ""))):
                findings.uncalculated.setdefault(self._label(number), reason)
                sheet.set_formula_attribute(anchor, "ca", "1")
            elif isinstance(value, ErrorValue) and value != sheet.value(at):
                findings.new_errors.setdefault(self._label(number), value.code)
            sheet.store(at, value)

    def _note_messages(self, number: int) -> None:
        sheet, formula = self._formulas[number]
        for at in formula.area.positions():
            if isinstance(value := sheet.value(at), str) and value in self._calculator.messages:
                self._findings.messages.setdefault(value, self._label(number))

    def _judge_stored_values(self) -> None:
        """Report each formula that was left out, and take away the results that rest on one that is out of date."""
        dependence, findings = self._dependence, self._findings
        changed = dependence.readers((sheet, at) for sheet in self._book.sheets.values() for at in sheet.changes())
        stale = {number for number in self._left_out if number in changed or not self._was_good(number)}
        spoilt = stale | dependence.resting_on(stale)
        for number, reason in sorted(self._left_out.items()):
            if number in spoilt:
                self._mark_out_of_date(number, reason)
            else:
                findings.kept.setdefault(reason, []).append(self._label(number))
        for number in spoilt - self._left_out.keys():
            sheet, formula = self._formulas[number]
            findings.new_errors.pop(self._label(number), None)
            sheet.set_formula_attribute(formula.anchor, "ca", "1")
            for at in formula.area.positions():
                sheet.store(at, _NOT_AVAILABLE)
        labels = set(map(self._label, spoilt))
        findings.messages = {message: label for message, label in findings.messages.items() if label not in labels}
        findings.unsure_verdict = self._under_verdict(stale | dependence.reading_outside & self._left_out.keys())

    def _was_good(self, number: int) -> bool:
        """Tell whether a formula's stored value was good when the file was saved."""
        sheet, formula = self._formulas[number]
        value, element = sheet.value(formula.anchor), sheet.formula_element(formula.anchor)
        is_marked = element is not None and element.get(_OUT_OF_DATE[0]) == _OUT_OF_DATE[1]
        # A script that writes a formula stores 0 for it, and leaves the calculation to whoever opens the file.
        is_placeholder = value == 0 and self._book.root.find("{*}calcPr[@fullCalcOnLoad]") is not None
        # The engine iterates where the workbook allows it, so any other circle is a mistake.
        is_mistake = self._left_out[number] == FAILURES["Circ"]
        return not (value is None or isinstance(value, ErrorValue) or is_marked or is_placeholder or is_mistake)

    def _mark_out_of_date(self, number: int, reason: str) -> None:
        sheet, formula = self._formulas[number]
        for at in formula.area.positions():
            if sheet.value(at) is None:
                sheet.store(at, _NOT_AVAILABLE)
        sheet.set_formula_attribute(formula.anchor, *_OUT_OF_DATE)
        has_value = not isinstance(sheet.value(formula.anchor), ErrorValue)
        remark = ". Its stored value is kept but out of date, until a spreadsheet program recalculates it"
        self._findings.uncalculated[self._label(number)] = reason + remark * has_value

    def _under_verdict(self, numbers: set[int]) -> str | None:
        """Return one of these formulas if the verdict rests on it."""
        found = self._book.locate("verdict")
        own = {
            n for n, (sheet, f) in enumerate(self._formulas) if found and (sheet, f.anchor) == (found[0], found[1][:2])
        }
        suspects = sorted(numbers)

        def is_under(some: list[int]) -> bool:
            return bool(own & {*some, *self._dependence.resting_on(some)})

        if not own or not is_under(suspects):
            return None
        return self._label(suspects[bisect_left(range(len(suspects)), True, key=lambda n: is_under(suspects[: n + 1]))])
