"""A study's checks: the table of them all, and each one worked at its worst place from the steps that `calc` took."""

import math
import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from hingework.addin.functions.dossier.model import Finding
from hingework.addin.reports.amounts import Amounts
from hingework.addin.reports.constants import in_two_columns
from hingework.addin.reports.glossary import Glossary
from hingework.addin.reports.maths import Fraction, Maths, Text, operator
from hingework.addin.reports.model import Block, Entry, Heading, Paragraph, Table
from hingework.addin.reports.substitution import UNITS, equation
from hingework.calc.findings import GREATEST_RATIO, Check, Measure, Status, Term

_EQUALS = operator("=")
_STEP_SHARES, _GIVEN_SHARES = (0.2, 0.66, 0.14), (0.19, 0.31)
# The symbols that `Check.compared` gives.
_UNNAMED = ("value", "limit")
_LEGEND = (
    "A limit marked ≤ is the most that the demand may be. So where such a rule asks for a least size, cover or amount "
    "of steel, the demand is what the rule asks, and the limit is what the frame has."
)
_PREAMBLE = (
    "Each kind of check is worked once, where its ratio is greatest. The values above the steps come from the inputs, "
    "the section tables and the analysis, or from the check that is named. Numbers carry their units, and results "
    "come from unrounded values."
)


def ratio_text(finding: Finding) -> str:
    """Return a ratio with the digits that show on which side of 1 it lies."""
    ratio = finding.ratio
    if ratio is None or ratio >= GREATEST_RATIO:
        return "" if ratio is None else "far over"
    return f"{max(ratio, 1.001) if finding.fails else ratio:.3f}"


def source(check: Check) -> str:
    """Return the edition and clause, without the form of the spectrum. A rule that is in no standard says so."""
    edition = re.sub(r", (?:two|multi)-period|, modified", "", check.edition)
    said = re.sub(r"^(?:[^;]* )?[Oo]urs\b", "Ours", f"{edition} {check.clause}".strip())
    return said.replace("Ours ", "Ours; ").replace("Ours", "Our rule")


def where(check: Check) -> str:
    """Return the place, with its section."""
    return ", ".join(filter(None, (str(check.place), check.section)))


@dataclass
class Checks:
    """Writes out the checks of one study, with any that fail first."""

    findings: Sequence[Finding]
    amounts: Amounts
    glossary: Glossary
    # The check in which each step of each member was worked.
    _worked: dict[Hashable, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.findings = sorted(self.findings, key=lambda each: (not each.fails, each.ratio is not None))

    def label(self, finding: Finding) -> str:
        """Return the number by which the report knows a check."""
        return str(self.findings.index(finding) + 1)

    def table(self) -> Table:
        """Return one row for each check."""
        headings = ("no.", "check", "where", "source", "demand", "limit", "ratio", "result")
        shares = (0.05, 0.23, 0.14, 0.22, 0.11, 0.125, 0.06, 0.065)
        return Table(tuple(map(Entry, headings)), list(map(self._row, self.findings)), frozenset({1, 2, 3}), shares)

    def legend(self) -> list[Block]:
        """Return how to read the table's rules of size and spacing, if it has any."""
        return [Paragraph(_LEGEND, "aside")] if any(each.check.detailing for each in self.findings) else []

    def worked(self) -> Iterator[Block]:
        """Yield each check that has steps, and then those that only set a value beside its limit."""
        made = [finding for finding in self.findings if finding.ratio is not None]
        bare = [each for each in made if not any(map(_is_step, each.check.working))]
        yield from (Heading("Each check worked"), Paragraph(_PREAMBLE)) if made else ()
        for finding in (each for each in made if each not in bare):
            yield from self._one(finding)
        if bare:
            yield Heading("Values that are compared as they stand", 3)
            yield Table((), [self._compared(finding) for finding in bare], frozenset({0, 1}), (0.4, 0.45, 0.15))

    def _row(self, finding: Finding) -> list[Entry]:
        check, text = finding.check, self.amounts.text
        demand = "" if check.demand is None else text(check.demand, check.measure)
        limit = (
            "" if check.capacity is None else f"{'≥' if check.at_least else '≤'} {text(check.capacity, check.measure)}"
        )
        return [
            Entry(self.label(finding)),
            Entry(check.title, remark=f"Give {check.missing}." if check.missing else ""),
            Entry(str(check.place) if demand or check.section else "", remark=check.section),
            *map(Entry, (source(check), demand, limit, ratio_text(finding))),
            _result(finding),
        ]

    def _one(self, finding: Finding) -> Iterator[Block]:
        check, label = finding.check, self.label(finding)
        said = [source(check), where(check), check.combination and f"Combination {check.combination}"]
        yield Heading(f"Check {label}: {check.title}", 3)
        if any(said):
            yield Paragraph(" ".join(f"{part[0].upper()}{part[1:]}." for part in said if part), "aside", leads_in=True)
        givens, known = [], dict[str, Term]()
        steps, sized = list[list[Entry]](), list[list[Entry]]()
        glossary, sides = self.glossary.of_check(check.name), _sides(check)
        # What is worked out after both sides follows from the check, as a doubler plate does.
        last = max(check.working.index(side) if side else len(check.working) for side in sides)
        keys = _identities(check)
        for term in self._needed(check, keys):
            earlier = self._worked.setdefault(keys[term], label) if _is_step(term) else label
            if _is_step(term) and earlier == label:
                is_after = check.working.index(term) > last
                (sized if is_after else steps).append(self._step(term, known, glossary))
            elif term.symbol not in UNITS:
                givens.append(self._given(term, glossary, "" if earlier == label else f" (check {earlier})"))
            known[term.symbol] = term
        if givens:
            yield replace(in_two_columns(givens, _GIVEN_SHARES), kind="givens")
        ratio = [Entry("Ratio"), Entry(maths=self._ratio(finding)), _result(finding)]
        yield Table((), [*steps, ratio, *sized], frozenset({0, 1}), _STEP_SHARES)

    def _needed(self, check: Check, keys: dict[Term, Hashable]) -> list[Term]:
        """Leave out what leads only to steps that an earlier check has worked for this member."""
        uses = {term: _symbols_in(term) for term in check.working}
        used = {name for names in uses.values() for name in names}
        wanted = {term.symbol for term in check.working if term.symbol not in used}
        wanted |= {side.symbol for side in _sides(check) if side}
        for term in reversed(check.working):
            if term.symbol in wanted and keys[term] not in self._worked:
                wanted |= uses[term]
        return [term for term in check.working if term.symbol in wanted]

    def _given(self, term: Term, glossary: Glossary, cited: str) -> list[Entry]:
        value = Text(f" = {self.amounts.text(term.value, term.measure)}")
        meaning = glossary.meaning(term.symbol, term.measure) + cited
        return [Entry(inline=[(*glossary.symbol(term.symbol, term.measure), value)]), Entry(remark=meaning.strip())]

    def _step(self, term: Term, known: dict[str, Term], glossary: Glossary) -> list[Entry]:
        return [
            Entry(glossary.meaning(term.symbol, term.measure)),
            Entry(maths=equation(term, known, self.amounts, glossary)),
            Entry(self.amounts.text(term.value, term.measure)),
        ]

    def _compared(self, finding: Finding) -> list[Entry]:
        check = finding.check
        said = "; ".join(filter(None, (source(check), where(check))))
        return [
            Entry(f"Check {self.label(finding)}: {check.title}", remark=said),
            Entry(maths=self._ratio(finding)),
            _result(finding),
        ]

    def _ratio(self, finding: Finding) -> list[Maths]:
        """Return what is asked over what is given, in symbols where both have one, and in numbers."""
        check, way = finding.check, -1 if finding.check.at_least else 1
        asked, given = (check.demand or 0.0, check.capacity or 0.0)[::way]
        top, bottom = (self.amounts.in_equation(value, check.measure)[0] for value in (asked, given))
        if given <= 0 or asked <= 0 or (finding.ratio or 0) >= GREATEST_RATIO:
            return [(*top, operator(">" if finding.fails else "≤"), *bottom)]
        judged = Text(ratio_text(finding), "number"), operator(">" if finding.fails else "≤"), Text("1", "number")
        first, second = _sides(check)[::way]
        symbol = self.glossary.of_check(check.name).symbol
        if first and first.symbol not in _UNNAMED and given == 1 and check.measure is Measure.NUMBER:
            return [(*symbol(first.symbol), _EQUALS, *judged)]
        named = (
            (Fraction(symbol(first.symbol, first.measure), symbol(second.symbol, second.measure)), _EQUALS)
            if first and second and first.symbol not in _UNNAMED
            else ()
        )
        return [(*named, Fraction(top, bottom), _EQUALS, *judged)]


def _symbols_in(term: Term) -> set[str]:
    return set(compile(term.expression or "0", "", "eval").co_names)


def _is_step(term: Term) -> bool:
    """A constant of the code is listed with the inputs, since it has no numbers to put in."""
    return bool(_symbols_in(term) - set(UNITS))


def _identities(check: Check) -> dict[Term, Hashable]:
    """Return a key for each line, which another check shares only if it reaches it from the same values."""
    by_symbol: dict[str, Hashable] = {}
    keys: dict[Term, Hashable] = {}
    for term in check.working:
        sources = frozenset(map(by_symbol.get, _symbols_in(term)))
        keys[term] = by_symbol[term.symbol] = check.place, check.section, term, sources
    return keys


def _sides(check: Check) -> tuple[Term | None, Term | None]:
    """Return the lines of a working that are its demand and its capacity.

    Of lines with one value, as a square column's two sides have, one that leads to no other is taken first.
    """
    used = {name for term in check.working for name in _symbols_in(term)}
    lines = sorted(check.working, key=lambda term: term.symbol not in used)[::-1]

    def last(value: float | None, but: Term | None) -> Term | None:
        alike = (t for t in lines if t is not but and math.isclose(t.value, value or 0, rel_tol=2e-6))
        return next((term for term in alike if term.measure is check.measure), None)

    is_ratio = check.measure is Measure.NUMBER and check.capacity == 1 != check.demand
    capacity = None if is_ratio else last(check.capacity, None)
    return last(check.demand, capacity), capacity


def _result(finding: Finding) -> Entry:
    if finding.ratio is None:
        return Entry("not checked", status=Status.INCOMPLETE if finding.check.needed else None)
    return Entry("FAIL", status=Status.FAIL) if finding.fails else Entry("OK", status=Status.PASS)
