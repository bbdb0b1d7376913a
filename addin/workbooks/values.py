"""The values that cells store, and how each is written in a sheet's XML."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from hingework.addin.workbooks.package import Element

_ESCAPE = "_x([0-9A-Fa-f]{4})_"
# Below this, numbers differ by rounding alone, as they do between processors or spreadsheet programs.
_NOISE = 1e-9
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class ErrorValue:
    """A spreadsheet error such as #N/A, as distinct from text that reads the same."""

    code: str


Stored: TypeAlias = float | str | bool | ErrorValue | None


def differ(old: Stored, new: Stored) -> bool:
    """Tell whether two values differ by more than rounding."""
    if isinstance(old, float) and isinstance(new, float):
        return not math.isclose(old, new, rel_tol=_NOISE, abs_tol=_NOISE)
    return (type(old), old) != (type(new), new) and not (old in (None, "") and new in (None, ""))


def plain(value: Stored) -> float | str | bool | None:
    """Return a stored value with an error as its text."""
    return value.code if isinstance(value, ErrorValue) else value


def xml_text(text: str) -> str:
    """Return text without the control characters that a workbook cannot hold."""
    return _NOT_IN_XML.sub("", text)


def as_stored(text: str) -> str:
    """Return text as it reads back from a cell."""
    return xml_text(text).replace("\r\n", "\n")


def rich_text(element: Element) -> str:
    """Return the text of a shared or inline string, without its phonetic guides."""
    if len(element) == 1 and str((only := element[0]).tag).endswith("}t"):
        return _unescaped(only.text or "")
    runs = (element, *element.iterchildren("{*}r"))
    return _unescaped("".join([t.text or "" for run in runs for t in run.iterchildren("{*}t")]))


def escaped(text: str) -> str:
    """Return text as a workbook holds it, where `_x0041_` would stand for A."""
    return re.sub(f"(?={_ESCAPE})_", "_x005F_", text) if "_x" in text else text


def _unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    return as_stored(re.sub(_ESCAPE, lambda code: chr(int(code[1], 16)), text))


def decoded(kind: str | None, text: str | None, strings: Sequence[str]) -> Stored:
    """Return the value of a cell of this type, whose element `v` holds this text."""
    if kind in ("str", "d"):
        return text and _unescaped(text)
    if not text:
        return None
    if kind == "s":
        return strings[int(text)]
    return ErrorValue(text) if kind == "e" else text.strip() in ("1", "true") if kind == "b" else float(text)


def encoded(value: float | str | bool | ErrorValue) -> tuple[str, str]:
    """Return the type of a cell with this result, and the text of its element `v`."""
    if isinstance(value, ErrorValue):
        return "e", value.code
    if isinstance(value, bool):
        return "b", str(int(value))
    return ("str", escaped(value)) if isinstance(value, str) else ("n", repr(value).removesuffix(".0"))
