"""Running formualizer with the catalogue's functions, and reading what it gives."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Any

import formualizer

from hingework.addin.catalogue import FUNCTIONS
from hingework.addin.cells.grid import ERROR_MARK, content_key
from hingework.addin.functions.record_files import RecordFiles
from hingework.addin.jobs.keeper import Keeper
from hingework.addin.workbooks.helpers import ARITHMETIC, HELPERS, Observed, as_grid, load, unwrapped
from hingework.addin.workbooks.values import ErrorValue, Stored, as_stored, plain

_ERROR_CODES = {
    "Null": "#NULL!",
    "Div": "#DIV/0!",
    "Value": "#VALUE!",
    "Ref": "#REF!",
    "Name": "#NAME?",
    "Num": "#NUM!",
    "Na": "#N/A",
}


def stored(value: Any) -> Stored:
    """Return a value from the engine as a file stores it."""
    if value is None or isinstance(value, (str, float, bool)):
        return value
    return ErrorValue(_ERROR_CODES.get(value.get("kind", ""), "#VALUE!")) if isinstance(value, dict) else float(value)


class Calculator:
    """Calculates with our functions, each call of which is made once.

    Attributes:
        messages: The `#HW!` messages that they have given, as a cell holds them. A user's own text may start so too.
    """

    def __init__(self, files: RecordFiles) -> None:
        self.messages: set[str] = set()
        self._keeper = Keeper(files)
        self._answers: dict[bytes, Any] = {}

    def calculate(self, engine: formualizer.Workbook) -> Observed:
        """Calculate every formula, and return what the helpers saw."""

        def ours(name: str, *arguments: Any) -> Any:
            return None if interrupted else self.answer(name, *map(_with_errors_as_text, arguments))

        seen = Observed()
        functions: dict[str, Callable[..., Any]] = {name: partial(ours, name) for name in FUNCTIONS}
        for name, function in (functions | HELPERS | seen.functions()).items():
            engine.register_function(name, function, min_args=0, max_args=None)
        with _interruptible() as interrupted:
            engine.evaluate_all()
        self._keeper.keep()
        return seen

    def answer(self, name: str, *arguments: Any) -> Any:
        """Return the result of one of our functions. It and each argument is one value, or rows."""
        key = content_key(name, *arguments)
        if key not in self._answers:
            rows = self._keeper.evaluate(name, arguments)
            if rows and isinstance(first := rows[0][0], str) and first.startswith(ERROR_MARK):
                self.messages.add(as_stored(first))
            self._answers[key] = unwrapped([[c if isinstance(c, str) else float(c) for c in row] for row in rows])
        return self._answers[key]


def _with_errors_as_text(argument: Any) -> Any:
    return unwrapped([[plain(stored(c)) if type(c) is dict else c for c in row] for row in as_grid(argument)])


@cache
def knows(function: str) -> bool:
    """Tell whether the engine has a function. IFERROR would hide a missing one, so it is asked outright."""
    if function in FUNCTIONS or function in HELPERS or function in ARITHMETIC:
        return True
    probe = load()
    probe.add_sheet("s")
    probe.set_formula("s", 1, 1, f"={function}()")
    try:
        value = probe.evaluate_cell("s", 1, 1)
    except formualizer.ExcelEvaluationError as error:
        return "#NAME?" not in str(error)
    return not (isinstance(value, dict) and value.get("kind") == "Name")


@contextmanager
def _interruptible() -> Iterator[list[BaseException]]:
    """Let Ctrl-C end a calculation. The engine would turn it into #VALUE! in one cell, and carry on."""
    caught: list[BaseException] = []
    previous = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(previous):
        yield caught
        return

    def remember(*arguments: Any) -> None:
        try:
            previous(*arguments)
        except BaseException as stop:
            caught.append(stop)
            raise

    signal.signal(signal.SIGINT, remember)
    try:
        yield caught
    finally:
        signal.signal(signal.SIGINT, previous)
        if caught:
            raise caught[0]
