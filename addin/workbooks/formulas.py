"""Rewriting a formula so that the calculation engine, formualizer, gets it right or refuses it.

The engine does not resolve the prefixes that hosts put before add-in functions, and it compares, subtracts and joins
numbers at full precision, where a spreadsheet works to 15 digits. Operators are mended here, and functions in `calls`.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TypeAlias

import formualizer

from hingework.addin.workbooks.addresses import parse_area
from hingework.addin.workbooks.calls import Term, UnsupportedError, called
from hingework.addin.workbooks.helpers import ADDED

# Its text, its kind and its role.
Token: TypeAlias = tuple[str, str, str]

# Excel writes [1]!HW_X or 'C:\\…\\hingework.xlam'!HW_X or _xll.HW_X; LibreOffice writes ORG.….HW_X.
OURS = re.compile(r"(?:.*[!.]|_xldudf_)?(HW_[A-Z0-9_]+)", re.IGNORECASE | re.DOTALL)
OTHER_WORKBOOK = re.compile(r"^'?\[[^\]]+\][^\[\]]*!|^'[^']*\[[^\]]+\][^']*'!|\.xl\w+'?!", re.IGNORECASE)
# Excel saves a name of this workbook as [0]!name in some places.
THIS_WORKBOOK = "[0]!"
_OURS_IN_TEXT = re.compile(r"(?:'[^']*'|\[\d+\]|[\w.]+)!(?=HW_\w+\()", re.IGNORECASE)
_SINGLE_CELL = re.compile(r""""[^"]*"|'[^']*'|\[[^]]*]|(?<![\w.:$])(\$?[A-Z]{1,3}\$?\d+)(?![\w.:!(\[])""")
_STAND_IN = re.compile(r"XFD(\d+)")
_NEWER_FUNCTION = re.compile(r"^(?:_xlfn\.|_xlws\.)+", re.IGNORECASE)


@dataclass(frozen=True)
class Rewritten:
    """A formula for the engine.

    Attributes:
        many: It may give more than one value.
        ours: It calls a Hingework function.
        functions: Every function that it calls.
        references: Every name that it reads, in lower case.
    """

    text: str
    many: bool
    ours: bool
    functions: frozenset[str]
    references: frozenset[str]


def tokens_of(text: str) -> list[Token]:
    """Return the pieces of a formula."""
    try:
        formualizer.parse("=" + (_OURS_IN_TEXT.sub("", text) if "!HW_" in text.upper() else text))
        return [(t.value, str(t.token_type), str(t.subtype)) for t in formualizer.tokenize("=" + text).tokens()]
    except (formualizer.ParserError, formualizer.TokenizerError) as error:
        raise UnsupportedError("its syntax is not understood") from error


def rewrite(text: str, single_names: frozenset[str], *, as_array: bool) -> Rewritten:
    """Return the formula as the engine should see it. `single_names` are the names for one cell."""
    if _STAND_IN.search(text):
        return _rewritten(text, single_names, as_array)
    cells: list[str] = []

    def stand_in(found: re.Match[str]) -> str:
        # Without their $ the engine sees that the formulas of a column are alike, and prepares them once.
        cells.append(found[0] if as_array else found[0].replace("$", ""))
        return f"XFD{len(cells)}" if found[1] else found[0]

    # Formulas that differ only in their single cells, as down a column, are rewritten once.
    pattern = _rewritten(_SINGLE_CELL.sub(stand_in, text), single_names, as_array)
    return replace(pattern, text=_STAND_IN.sub(lambda found: cells[int(found[1]) - 1], pattern.text))


@lru_cache(maxsize=2**12)
def _rewritten(text: str, single_names: frozenset[str], as_array: bool) -> Rewritten:
    rewriter = _Rewriter(iter(tokens_of(text)), single_names, as_array or "SUMPRODUCT(" in text.upper())
    body, _ = rewriter.expression()
    functions = frozenset(rewriter.functions)
    ours = any(name.startswith("HW_") for name in functions)
    return Rewritten(body.text, body.many, ours, functions, frozenset(rewriter.references))


class _Rewriter:
    """Walks the tokens once, tracking what each expression may hold."""

    def __init__(self, tokens: Iterator[Token], single_names: frozenset[str], as_array: bool) -> None:
        self._tokens, self._single_names, self._as_array = tokens, single_names, as_array
        self.functions: set[str] = set()
        self.references: set[str] = set()

    def expression(self) -> tuple[Term, str]:
        """Read up to a separator or a closing bracket, and return that too."""
        terms, operators, ending = [Term("")], [], ")"
        for value, kind, role in self._tokens:
            if kind == "Sep" or role == "Close":
                ending = value
                break
            if kind == "OpInfix" and value in _OPERATORS:
                operators.append(value)
                terms.append(Term(""))
            elif kind != "Whitespace":
                last, piece = terms[-1], self._piece(value, kind, role)
                terms[-1] = Term(last.text + piece.text, last.many or piece.many) if last.text else piece
        return _combined(terms, operators), ending

    def _piece(self, value: str, kind: str, role: str) -> Term:
        if role == "Range":
            return self._reference(value.removeprefix(THIS_WORKBOOK))
        if kind == "Func":
            return self._call(value[:-1])
        if role == "Open":
            many, ending = kind == "Array", ""
            while ending not in (")", "}"):
                part, ending = self.expression()
                value, many = value + part.text + ending, many or part.many
            return Term(value, many)
        if role == "Number":
            return Term(value, kind="whole" if value.isdigit() else "typed" if len(value) <= 15 else "any")
        return Term(value, kind="text") if role == "Text" else Term(value, value == ":")

    def _reference(self, reference: str) -> Term:
        sheet, _, local = reference.rpartition("!")
        if sheet and OTHER_WORKBOOK.search(reference):
            raise UnsupportedError("it reads another workbook, and links are not followed")
        if area := parse_area(local):
            return Term(reference, area.shape != (1, 1))
        self.references.add(local.casefold())
        return Term(reference, local.casefold() not in self._single_names)

    def _call(self, written: str) -> Term:
        arguments, ending = [], ""
        while ending != ")":
            argument, ending = self.expression()
            arguments.append(argument)
        if ours := OURS.fullmatch(written):
            self.functions.add(ours[1].upper())
            return Term(f"{ours[1].upper()}({','.join(argument.text for argument in arguments)})", True)
        name, first = _NEWER_FUNCTION.sub("", written).upper(), arguments[0].text
        if name == "SINGLE":
            return Term(f"INDEX({first},1,1)" if first.endswith(")") else f"(@{first})")
        self.functions.add(name)
        return called(name, written, arguments, as_array=self._as_array)


def _combined(terms: list[Term], operators: list[str], level: int = 0) -> Term:
    """Return the terms with these operators between them, none of which binds less than those of `level`."""
    if not operators:
        return terms[0]
    own, combine = _LEVELS[level]
    cuts = [place for place, operator in enumerate(operators) if operator in own]
    spans = zip([0, *(cut + 1 for cut in cuts)], [*cuts, len(operators)], strict=True)
    parts = [_combined(terms[start : end + 1], operators[start:end], level + 1) for start, end in spans]
    return combine(parts, [operators[cut] for cut in cuts]) if cuts else parts[0]


def _compared(terms: list[Term], operators: list[str]) -> Term:
    # Rounding cannot change how a number compares with text or with zero.
    if not any(term.kind == "text" or term.text == "0" for term in terms):
        terms = [term.rounded() for term in terms]
    return _chain(terms, operators)._replace(kind="whole")


def _joined(terms: list[Term], operators: list[str]) -> Term:
    return _chain([term.as_text() for term in terms], operators)._replace(kind="text")


def _added(terms: list[Term], operators: list[str]) -> Term:
    if all(term.kind == "whole" for term in terms):
        return _chain(terms, operators)._replace(kind="whole")
    # A sign has the engine turn text, blanks and logical values into numbers.
    signs = ["--" if operator == "+" else "-" for operator in ("+", *operators)]
    signed = ",".join(f"{sign}({term.text})" for sign, term in zip(signs, terms, strict=True))
    return Term(f"{ADDED}({signed})", any(term.many for term in terms))


def _chain(terms: list[Term], operators: list[str]) -> Term:
    text = "".join(operator + term.text for operator, term in zip(["", *operators], terms, strict=True))
    return Term(text, any(term.many for term in terms))


# From the operators that bind least.
_LEVELS: tuple[tuple[tuple[str, ...], Callable[[list[Term], list[str]], Term]], ...] = (
    (("=", "<>", "<", ">", "<=", ">="), _compared),
    (("&",), _joined),
    (("+", "-"), _added),
)
_OPERATORS = frozenset(operator for operators, _ in _LEVELS for operator in operators)
