"""Stored values as text: as a cell's number format shows them, or with the digits that arithmetic needs."""

import math
import operator
import re
from decimal import ROUND_HALF_UP, Context, Decimal

from hingework.addin.workbooks.values import ErrorValue, Stored

_DIGITS = re.compile(r"(?P<whole>[#,0]*[#0])(?:\.(?P<fixed>0*)(?P<free>#*))?(?P<exponent>E[+-]0+)?", re.IGNORECASE)
_LITERALS = re.compile(r'"[^"]*"|\[[^\]]*\]|\\.|[_*].')
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)(-?\d*\.?\d+(?:E[+-]?\d+)?)\]", re.IGNORECASE)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_GENERAL_DIGITS = 6
_ANY_SIZE = Context(prec=400, rounding=ROUND_HALF_UP)


def shown(value: Stored, number_format: str = "General") -> str:
    """Return a value rounded as its cell shows it, with a decimal point whatever the locale."""
    if isinstance(value, ErrorValue):
        return value.code
    if isinstance(value, bool):
        return str(value).upper()
    if not isinstance(value, float):
        return value or ""
    section = _LITERALS.sub("", _section(value, number_format))
    if (pattern := _DIGITS.search(section)) is None:
        quoted = re.fullmatch(r'"([^"]+)"', _CONDITION.sub("", _section(value, number_format)))
        return quoted[1] if quoted else significant(value, _GENERAL_DIGITS)
    places, free = len(pattern["fixed"] or ""), len(pattern["free"] or "")
    if pattern["exponent"]:
        return f"{value:.{places + free}E}"
    percent = "%" * ("%" in section)
    text = _rounded(value * (100 if percent else 1), places + free, grouped="," in pattern["whole"])
    return (re.sub(rf"\.?0{{1,{free}}}$", "", text) if free else text) + percent


def _section(value: float, number_format: str) -> str:
    """Return the part of a format that applies: by its conditions, or else by the value's sign."""
    sections: list[str] = re.findall(r'(?:"[^"]*"|\\.|[^;])+', number_format)[:3] or [""]
    if not any(map(_CONDITION.search, sections)):
        place = 1 if value < 0 else 2 if value == 0 else 0
        return sections[place if place < len(sections) else 0]
    for section in sections:
        condition = _CONDITION.search(section)
        if condition is None or _COMPARISONS[condition[1]](value, float(condition[2])):
            return section
    return "General"


def significant(value: float, digits: int) -> str:
    """Return a number to so many significant digits, keeping every digit before the point."""
    if value == 0:
        return "0"
    size = math.floor(math.log10(abs(value)))
    if not -6 <= size < 12:
        return f"{value:.{digits}g}".upper().replace("-", "−")
    text = _rounded(value, max(digits - 1 - size, 0))
    return text.rstrip("0").rstrip(".") if "." in text else text


def _rounded(value: float, places: int, *, grouped: bool = False) -> str:
    """Round halves away from zero, from 15 digits, as spreadsheets do."""
    number = Decimal(f"{abs(value):.15g}").quantize(Decimal(1).scaleb(-places), context=_ANY_SIZE)
    return "−" * (value < 0 and number != 0) + format(number, ",f" if grouped else "f")
