"""What every study finds: its checks, its notes, and the verdict that they add up to.

Logic reads outcomes, keys and severities. Words are made last, for display, and nothing reads them back.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum, StrEnum
from functools import cached_property
from typing import Any, NamedTuple

from hingework.calc.errors import storey_list

# Stands for any greater ratio, such as that of a demand on no capacity at all.
GREATEST_RATIO = 999.0
# Rounding must not fail what was made to meet its limit exactly, nor choose between two mirrored members.
_DECIMALS = 9
_NAMED_FAILURES = 3


class Measure(StrEnum):
    """A kind of number, which a display converts to its own units."""

    NUMBER = "number"
    ROTATION = "rad"
    TIME = "s"
    LENGTH = "m"
    SIZE = "m of a section"
    AREA = "m²"
    FLOOR_AREA = "m² of a floor"
    SECTION_MODULUS = "m³"
    INERTIA = "m⁴"
    ACCELERATION = "m/s²"
    ENERGY_PER_MASS = "m²/s²"
    MASS = "kg"
    FORCE = "N"
    LINE_LOAD = "N/m"
    AREA_LOAD = "N/m²"
    MOMENT = "N·m"
    ENERGY = "J"
    STRESS = "Pa"

    def show(self, value: float) -> str:
        """Return a value with its SI unit."""
        return f"{value:.6g}" if self is Measure.NUMBER else f"{value:.6g} {self.value.split()[0]}"


class Severity(IntEnum):
    """How much a note matters, the gravest first."""

    EASED = 1
    """An option asks less of the frame than the code does. The note's key is the option, and the verdict names it."""
    WARNING = 2
    """An input looks like a slip, or lies outside what the method was made for."""
    REMARK = 3
    """How a result came about. It cannot make the frame unsafe."""
    LIMIT = 4
    """What the method never covers."""


@dataclass(frozen=True)
class Note:
    """What an engineer should know that no check says. `key` stays the same whatever the wording.

    Each `{}` in `text` stands for one of the `amounts`, which are in SI.

    >>> str(Note("tall", "The frame is {} tall.", amounts=((52.0, Measure.LENGTH),)))
    'The frame is 52 m tall.'
    """

    key: str
    text: str
    severity: Severity = Severity.REMARK
    amounts: tuple[tuple[float, Measure], ...] = ()

    def words(self, show: Callable[[Measure, float], str] = Measure.show) -> str:
        """Return the note with its amounts as `show` writes them."""
        first, *rest = self.text.split("{}", len(self.amounts))
        return first + "".join(show(of, value) + text for (value, of), text in zip(self.amounts, rest, strict=True))

    __str__ = words


def warning(key: str, text: str, *amounts: tuple[float, Measure]) -> Note:
    """Return a note on an input that looks like a slip, or that lies outside what the method was made for."""
    return Note(key, text, Severity.WARNING, amounts)


def ranked(notes: Iterable[Note]) -> tuple[Note, ...]:
    """Return each note once, the gravest first."""
    return tuple(sorted(dict.fromkeys(notes), key=lambda note: note.severity))


def limits(**texts: str) -> tuple[Note, ...]:
    """Return a method's standing limits, by key."""
    return tuple(Note(key, text, Severity.LIMIT) for key, text in texts.items())


class Outcome(StrEnum):
    """Of one check."""

    PASS = "pass"
    FAIL = "fail"
    NOT_CHECKED = "not checked"


class Status(StrEnum):
    """Of a whole job. ERROR is a workbook's word for what `calc` raises as an `InputError`."""

    PASS = "PASS"
    INCOMPLETE = "INCOMPLETE"
    FAIL = "FAIL"
    ERROR = "ERROR"


@dataclass(frozen=True)
class Place:
    """Where a check is made: a storey with its column line or bay, all from 0; or else in words."""

    storey: int | None = None
    line: int | None = None
    bay: int | None = None
    label: str = ""

    def __str__(self) -> str:
        numbers = {"storey": self.storey, "line": self.line, "bay": self.bay}
        return self.label or ", ".join(f"{name} {n + 1}" for name, n in numbers.items() if n is not None)


class Term(NamedTuple):
    """One line of a check's working, in SI. `expression` is arithmetic on the symbols before it; an input has none."""

    symbol: str
    value: float
    measure: Measure = Measure.NUMBER
    expression: str = ""


@dataclass(frozen=True)
class Check:
    """A demand against a capacity, in SI. Declared without them it is not checked, and `made` fills them in.

    Attributes:
        name: Stays the same whatever the wording.
        edition, clause: Where the rule is written.
        at_least: `capacity` is the least that `demand` may be.
        missing: The input that it lacks. With that it can still fail, but never pass.
        needed: Whether a job is incomplete without it.
        section, combination: The member's section, and the load combination that governs.
        remedy: What to do if it fails, as a sentence.
        detailing: It is a rule of shape or spacing, whose ratio says nothing of the reserve of strength.

    >>> drift = Check("drift", "Storey drift", remedy="Use deeper beams.")
    >>> print(Verdict((drift.made(0.03, 0.02, place=Place(storey=1)),)))
    FAIL: storey drift (1.50 in storey 2). Use deeper beams.
    """

    name: str
    title: str
    edition: str = ""
    clause: str = ""
    measure: Measure = Measure.NUMBER
    group: str = ""
    demand: float | None = None
    capacity: float | None = None
    at_least: bool = False
    place: Place = Place()
    missing: str = ""
    needed: bool = True
    section: str = ""
    combination: str = ""
    remedy: str = ""
    working: Sequence[Term] = ()
    detailing: bool = False

    def made(self, demand: float | None, capacity: float | None, **more: Any) -> "Check":
        """Return the check with its two sides, and any `more` of its attributes. NaN is a side that is not known."""
        demand, capacity = (None if side is None or math.isnan(side) else float(side) for side in (demand, capacity))
        return replace(self, demand=demand, capacity=capacity, **more)

    def compared(self, demand: float, capacity: float, place: Place | None = None) -> "Check":
        """Return the check of a value that comes straight from an analysis or an input, which is all its working."""
        working = Term("value", float(demand), self.measure), Term("limit", float(capacity), self.measure)
        return self.made(demand, capacity, place=place or Place(), working=working)

    @cached_property
    def ratio(self) -> float | None:
        """Above 1 where it fails; None if it is not checked."""
        if self.demand is None or self.capacity is None:
            return None
        asked, given = (self.capacity, self.demand) if self.at_least else (self.demand, self.capacity)
        ratio = 0.0 if asked <= 0 else round(asked / given, _DECIMALS) if asked < GREATEST_RATIO * given else None
        return GREATEST_RATIO if ratio is None else None if self.missing and ratio <= 1 else ratio

    @property
    def outcome(self) -> Outcome:
        """Whether it passes."""
        return Outcome.NOT_CHECKED if self.ratio is None else Outcome.PASS if self.ratio <= 1 else Outcome.FAIL

    @property
    def fails(self) -> bool:
        """Whether it was checked and found wanting."""
        return self.ratio is not None and not self.ratio <= 1


def worst_of(checks: Iterable[Check]) -> Check:
    """Return the check that fails most, else one that was not made, else the nearest to failing."""
    return max(checks, key=lambda check: (check.fails, check.ratio is None, check.ratio or 0.0))


@dataclass(frozen=True)
class Verdict:
    """What a job's checks and notes add up to. Printed, it starts with its `status`.

    Attributes:
        met: What a PASS says.
        unmet: Words to put before the failures, such as that no design was found.
        scope: A last sentence, on what no verdict of this job covers.
        lacking: What an INCOMPLETE says first.
    """

    checks: tuple[Check, ...]
    notes: tuple[Note, ...] = ()
    met: str = "every check is met"
    unmet: str = ""
    scope: str = ""
    lacking: str = "nothing fails"

    @cached_property
    def governing(self) -> dict[str, Check]:
        """Each check at its worst place, by name."""
        by_name: dict[str, list[Check]] = {}
        for check in self.checks:
            by_name.setdefault(check.name, []).append(check)
        return {name: worst_of(own) for name, own in by_name.items()}

    @property
    def failed(self) -> list[Check]:
        """The checks that fail, each at its worst place, the worst first."""
        return sorted((c for c in self.governing.values() if c.fails), key=lambda check: -(check.ratio or 0.0))

    @property
    def unchecked(self) -> list[Check]:
        """One of each check that was not made everywhere."""
        return list({check.name: check for check in self.checks if check.ratio is None}.values())

    @property
    def eased(self) -> list[str]:
        """The options that ask less than the code does."""
        return list(dict.fromkeys(note.key for note in self.notes if note.severity is Severity.EASED))

    @property
    def status(self) -> Status:
        """FAIL if a check fails; else INCOMPLETE if a needed one, or every one, was not made; else PASS."""
        if self.failed:
            return Status.FAIL
        lacking = any(check.needed for check in self.unchecked) or all(check.ratio is None for check in self.checks)
        return Status.INCOMPLETE if lacking else Status.PASS

    @property
    def passes(self) -> bool:
        """Whether the status is PASS."""
        return self.status is Status.PASS

    def only(self, *groups: str, **words: str) -> "Verdict":
        """Return the verdict on the checks of these groups alone, with other `words` for it."""
        return Verdict(tuple(check for check in self.checks if check.group in groups), self.notes, **words)

    @property
    def next_step(self) -> str:
        """What to do first; empty after a PASS."""
        remedies = list(dict.fromkeys(check.remedy for check in self.failed if check.remedy))
        wanted = [check.missing for check in self.unchecked if check.needed and check.missing]
        return " ".join(remedies[:2]) if self.failed else f"Give {wanted[0]}." if wanted else ""

    def __str__(self) -> str:
        if failed := [self._failure(check) for check in self.failed]:
            if len(failed) > _NAMED_FAILURES + 1:
                failed[_NAMED_FAILURES:] = [f"and {len(failed) - _NAMED_FAILURES} more checks"]
            return f"{self.status}: {self.unmet} {'; '.join(failed)}. {self.failed[0].remedy}".replace(
                "  ", " "
            ).strip()
        eased = f"Your options ease the rules: {', '.join(self.eased)}." if self.eased else ""
        first = f"{self.status}: {self.met if self.passes else self.lacking}."
        return " ".join(filter(None, [first, eased, self._not_checked(), self.scope]))

    def _failure(self, worst: Check) -> str:
        storeys = [c.place.storey for c in self.checks if c.name == worst.name and c.fails]
        where = str(worst.place) if None in storeys else storey_list(s for s in storeys if s is not None)
        ratio = worst.ratio or 0.0
        digits = next(n for n in range(2, _DECIMALS + 1) if round(ratio, n) > 1)
        amount = "far over" if ratio >= GREATEST_RATIO else f"{ratio:.{digits}f}"
        return f"{_in_sentence(worst)} ({amount}{' in ' * bool(where)}{where})"

    def _not_checked(self) -> str:
        by_input: dict[str, list[str]] = {}
        for check in sorted(self.unchecked, key=lambda check: not check.needed):
            by_input.setdefault(check.missing, []).append(_in_sentence(check))
        parts = [
            (", ".join(titles) if len(titles) <= 2 else f"{len(titles)} checks") + f" (give {missing})" * bool(missing)
            for missing, titles in by_input.items()
        ]
        return f"Not checked: {'; '.join(parts)}." if parts else ""


def _in_sentence(check: Check) -> str:
    """Return the title to stand in a sentence. A symbol such as P-Δ keeps its capital."""
    return check.title[0].lower() + check.title[1:] if check.title[1].islower() else check.title
