"""A native formula written out for a checker: in symbols, and again with the stored values in their places.

The result is always the cell's own. Only conditions and look-ups are evaluated, to see which way they went.
"""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import formualizer

from hingework.addin.reports.cells import Cell, Page, Pages, reference
from hingework.addin.reports.expressions import Node, StoredValues, UnreadableError, call_of, references
from hingework.addin.reports.maths import Fenced, Fraction, Maths, Text, operator
from hingework.addin.reports.numbers import shown, significant
from hingework.addin.reports.symbols import Symbols, indexed
from hingework.addin.reports.terms import ATOM, COMPARISON, POWER, PRODUCT, QUOTIENT, SUM, Term, applied, joined, listed
from hingework.addin.workbooks.values import Stored

_DIGITS, _CLOSE_DIGITS = 5, 12
_MOST_TERMS = 8
_AGREEMENT = 1e-6
_UNFOLLOWED = (UnreadableError, formualizer.ParserError, formualizer.TokenizerError, RecursionError, IndexError)
# Each comparison as it is written when it holds, and when it does not.
_RELATIONS = {"=": "=≠", "<>": "≠=", "<": "<≥", "<=": "≤>", ">": ">≤", ">=": "≥<"}
_OF_LISTS = {"MAX": "max", "MIN": "min", "MEDIAN": "median", "STDEV": "stdev", "STDEV.S": "stdev"}
_OF_NUMBERS = ("EXP", "LN", "LOG", "LOG10", "SIN", "COS", "TAN", "ATAN", "TANH", "INT", "MOD", "SIGN", "FLOOR")
_ROUNDING = ("ROUND", "ROUNDUP", "ROUNDDOWN", "CEILING")


@dataclass(frozen=True)
class Working:
    """A formula in `symbols` and in `numbers`, and each comparison that decided its branch, in both forms.

    It `is_set_aside` if a choice passed over its arithmetic and took a value from elsewhere, such as a typed one.
    """

    symbols: Maths
    numbers: Maths
    conditions: Sequence[tuple[Maths, Maths]] = ()
    is_arithmetic: bool = True
    is_set_aside: bool = False


def worked(pages: Pages, symbols: Symbols, page: Page, cell: Cell, formula: str) -> Working:
    """Write out a cell's plain formula. One that cannot be followed is given as it was typed."""
    writer = _Writer(pages, symbols, page, cell.row)
    try:
        node = writer.decided(formualizer.parse("=" + formula).to_dict())
        is_text = not isinstance(cell.value, float)
        term = Term((), ()) if is_text else writer.term(node)
    except _UNFOLLOWED:
        return Working((Text(formula),), ())
    is_arithmetic = not is_text and node["node_type"] not in ("Literal", "Reference") and len(term.numbers) > 0
    is_arithmetic = is_arithmetic and not (len(term.numbers) == 1 and isinstance(term.numbers[0], Text))
    conditions = list(dict.fromkeys(writer.conditions))
    is_set_aside = writer.skipped_arithmetic and node["node_type"] == "Reference" and not conditions and not is_text
    return Working(term.symbols, term.numbers, conditions, is_arithmetic, is_set_aside)


def worked_as_declared(pages: Pages, symbols: Symbols, page: Page, cell: Cell) -> Working | None:
    """Write out the numbers of the working that a function's cell declares in its prompt; None if it has none.

    They must give the cell's own result, so an equation that did not apply is never shown as its working.
    """

    def filled(name: re.Match[str]) -> str:
        """Return the address of a named column, less its spare rows."""
        if (found := pages.locate(name[0])) is None:
            raise UnreadableError
        at, area = found
        bottom = max((each.row for each in at.within(area) if each.text), default=area.top)
        return reference(at.sheet, area._replace(bottom=bottom))

    if not (declared := page.prompts.get((cell.row, cell.column))) or not isinstance(cell.value, float):
        return None
    try:
        formula = re.sub(r"\b_\w+", filled, declared)
        value = StoredValues(pages, page).number(formualizer.parse("=" + formula).to_dict())
    except _UNFOLLOWED:
        return None
    if not math.isclose(value, cell.value, rel_tol=_AGREEMENT):
        return None
    return replace(worked(pages, symbols, page, cell, formula), symbols=())


class _Writer:
    def __init__(self, pages: Pages, symbols: Symbols, page: Page, row: int) -> None:
        self._stored, self._symbols, self._page, self._row = StoredValues(pages, page), symbols, page, row
        self._digits = _DIGITS
        self.skipped_arithmetic = False
        self.conditions: list[tuple[Maths, Maths]] = []

    def decided(self, node: Node) -> Node:
        """Return the branch that a choice took, noting why."""
        name, arguments = call_of(node)
        if name == "IF":
            holds = bool(self._stored.value(arguments[0]))
            self._note(arguments[0])
            other = arguments[2:] if holds else arguments[1:2]
            self.skipped_arithmetic |= any(branch["node_type"] == "BinaryOp" for branch in other)
            return self.decided(arguments[1 if holds else 2])
        if name == "CHOOSE":
            return self.decided(arguments[int(self._stored.number(arguments[0]))])
        if name == "IFERROR":
            return self.decided(arguments[isinstance(self._stored.evaluate(arguments[0]), dict)])
        return node

    def term(self, node: Node, element: int | None = None) -> Term:
        """Write an expression. With `element`, each range stands for its cell in that place."""
        node = self.decided(node)
        match node["node_type"]:
            case "Literal":
                number = (_written(node["value"], _CLOSE_DIGITS),)
                return Term(number, number)
            case "Reference":
                values = self._stored.values(node)
                if len(values) > 1 and element is None:
                    raise UnreadableError
                value = values[(element or 0) if len(values) > 1 else 0]
                return Term(self._label(node), (_written(value or 0.0, self._digits),))
            case "UnaryOp" if node["operator"] in "+-":
                sign = Text("−" * (node["operator"] == "-"))
                return self.term(node["operand"], element).within(PRODUCT).each(lambda form: (sign, *form), SUM)
            case "UnaryOp" if node["operator"] == "%":
                return self.term(node["operand"], element).within(ATOM).each(lambda form: (*form, Text("%")), POWER)
            case "BinaryOp" if node["operator"] in ("+", "-", "*", "/", "^"):
                return joined(self.term(node["left"], element), node["operator"], self.term(node["right"], element))
            case "BinaryOp" if node["operator"] in _RELATIONS and element is None:
                sides = self.term(node["left"]), self.term(node["right"])
                return listed(sides, operator(_RELATIONS[node["operator"]][0]), COMPARISON)
            case "Function":
                return self._function(node, element)
        raise UnreadableError

    def _function(self, node: Node, element: int | None) -> Term:
        name, arguments = call_of(node)
        if name == "PI":
            return Term((Text("π", "symbol"),), (Text("π", "symbol"),))
        if name == "POWER":
            return joined(self.term(arguments[0], element), "^", self.term(arguments[1], element))
        if name in ("SQRT", "ABS"):
            fence: Any = "√" if name == "SQRT" else "||"
            return self.term(arguments[0], element).each(lambda form: (Fenced(form, fence),), POWER)
        if name in (*_OF_NUMBERS, *_ROUNDING):
            return applied(name.lower(), listed([self.term(each, element) for each in arguments], Text(", ")))
        if element is not None:
            raise UnreadableError
        if name in (*_OF_LISTS, "SUM", "AVERAGE", "SUMSQ", "SUMPRODUCT"):
            with suppress(UnreadableError):
                return self._aggregate(name, arguments)
        # A look-up or a count stands as its value.
        value = (_written(self._stored.value(node), self._digits),)
        first = next(references(node), None)
        label = self._label(first) if first else ()
        if name == "INDEX" and len(arguments) == 2:
            return Term(indexed(label, shown(self._stored.number(arguments[1]))), value)
        return Term(label if name in ("N", "INDEX") else (Text(name.lower()), Fenced(label)), value)

    def _aggregate(self, name: str, arguments: Sequence[Node]) -> Term:
        if name == "SUMPRODUCT":
            product = arguments[0]
            for factor in arguments[1:]:
                product = {"node_type": "BinaryOp", "operator": "*", "left": product, "right": factor}
            arguments = [product]
        groups = [group for argument in arguments if (group := self._elements(argument))]
        if not groups:
            raise UnreadableError
        if name == "SUMSQ":
            two = Term((Text("2", "number"),), (Text("2", "number"),))
            groups = [[joined(term, "^", two) for term in group] for group in groups]
        terms = [term for group in groups for term in group]
        count = len(terms)
        if count > _MOST_TERMS:
            rest = (Text(f"… {count - 4} more …"),)
            terms[3:-1] = [Term(rest, rest)]
        labels = listed([group[0] for group in groups], Text(", ")).symbols
        if name in _OF_LISTS:
            return applied(_OF_LISTS[name], Term(labels, listed(terms, Text(", ")).numbers))
        total = listed([term.within(PRODUCT) for term in terms], operator("+")).numbers
        if name == "AVERAGE":
            return Term((Text("mean"), Fenced(labels)), (Fraction(total, (Text(str(count), "number"),)),), QUOTIENT)
        single = len(groups) == 1 and groups[0][0].binding > SUM
        return Term((Text("Σ "), *(labels if single else (Fenced(labels),))), total, SUM)

    def _elements(self, node: Node) -> list[Term]:
        """Write an argument once for each place at which its ranges all hold numbers."""
        name, _ = call_of(node)
        ranges = [values for values in map(self._stored.values, references(node)) if len(values) > 1]
        if not ranges or name in (*_OF_LISTS, "SUM", "INDEX"):
            is_skipped = node["node_type"] == "Reference" and not isinstance(self._stored.values(node)[0], float)
            return [] if is_skipped else [self.term(node)]
        places = enumerate(zip(*ranges, strict=False))
        return [self.term(node, place) for place, row in places if all(isinstance(value, float) for value in row)]

    def _note(self, condition: Node) -> None:
        """Note each comparison of numbers the way that it came out. Guards against text and blanks are left out."""
        name, arguments = call_of(condition)
        for argument in arguments if name in ("AND", "OR", "NOT") else ():
            self._note(argument)
        if condition.get("operator") not in _RELATIONS:
            return
        sides = condition["left"], condition["right"]
        left, right = map(self._stored.evaluate, sides)
        is_guard = any(call_of(side)[0].startswith(("LEN", "COUNT", "ROWS")) for side in sides)
        if is_guard or not all(type(value) in (int, float) for value in (left, right)):
            return
        sign = _RELATIONS[condition["operator"]][not self._stored.value(condition)]
        self._digits = _CLOSE_DIGITS if 0 < abs(left - right) < 1e-3 * abs(right) else _DIGITS
        both = listed([self.term(side) for side in sides], operator(sign))
        self._digits = _DIGITS
        self.conditions.append((both.symbols, () if sign in "=≠" else both.numbers))

    def _label(self, node: Node) -> Maths:
        return self._symbols.label(*self._stored.locate(node), (self._page, self._row))


def _written(value: Stored, digits: int) -> Text:
    return Text(significant(value, digits), "number") if isinstance(value, float) else Text(shown(value))
