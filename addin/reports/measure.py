"""How much room text and tables need. Widths are those of Verdana and DejaVu Sans, which are wider than most."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise

from hingework.addin.reports.maths import Fenced, Fraction, Maths, Script, Text, opened, plain
from hingework.addin.reports.model import Entry, Table

TABLE_SIZE, SMALL_SIZE = 7.5, 6.5
PADDING = 7.0

_EMS = {" ijlI.,:;'|/·J": 0.33, "frt()[]-²³": 0.42, "mwMW%@…—": 0.99, "=+×−<>≤≥≠^#&": 0.84}
_BOLD = 1.14
_HEADING_LINES = 3
_WIDEST_WORD, _LEAST_PROSE, _MOST_PROSE = 125.0, 70.0, 260.0


@cache
def _ems(character: str) -> float:
    if unicodedata.east_asian_width(character) in "WF":
        return 1.05
    listed = next((ems for characters, ems in _EMS.items() if character in characters), None)
    return listed or (0.74 if character.isupper() else 0.64 if character.isdigit() else 0.62)


def text_width(text: str, size: float, *, bold: bool = False) -> float:
    """Return the width of a line in points."""
    return sum(map(_ems, text)) * size * (_BOLD if bold else 1)


def wrapped(text: str, size: float, width: float, *, bold: bool = False) -> list[str]:
    """Break text into lines that fit: between words, or inside one that is too long for a line."""
    lines = []
    for paragraph in text.splitlines():
        lines.append("")
        for word in re.findall(r" *\S+", paragraph):
            for piece in [word] if text_width(word.strip(), size, bold=bold) <= width else word:
                if lines[-1] and text_width(lines[-1] + piece, size, bold=bold) > width:
                    lines.append(piece.lstrip())
                else:
                    lines[-1] += piece
    return lines


def equation_width(maths: Maths) -> float:
    """Return the width of a line in ems. A fraction is as wide as its wider half."""
    total = 0.0
    for node in maths:
        if isinstance(node, Fraction):
            total += max(equation_width(node.top), equation_width(node.bottom)) + 0.4
        elif isinstance(node, Fenced):
            total += equation_width(node.body) + 1.2
        else:
            total += text_width(plain((node,)), 1) + 0.3 * _is_operator(node)
    return total


def set_in_lines(equations: Sequence[Maths], ems: float) -> list[Maths]:
    """Join short equations that follow on, and break long ones, since not every program wraps an equation."""

    def breakable(maths: Maths) -> Iterator[Maths]:
        """Yield runs that each fit a line, parted at sums if that is enough, else wherever they can be."""
        starts = [0, *(n for n, node in enumerate(maths) if n and _is_operator(node, "=+−")), len(maths)]
        for term in (maths[start:end] for start, end in pairwise(starts)):
            if equation_width(term) <= ems:
                yield term
                continue
            for place, node in enumerate(term):
                if isinstance(node, Text):
                    yield from ((replace(node, text=word),) for word in re.findall(r"[^ ]+ *| +", node.text))
                elif equation_width((node,)) <= ems - 2:
                    yield (node,)
                elif isinstance(node, Script):
                    *before, last = opened(node.base[0], ()) if isinstance(node.base[0], Fenced) else (*node.base,)
                    yield from breakable(tuple(before)) if before else ()
                    yield (replace(node, base=(last,)),)
                else:
                    yield from breakable(opened(node, term[place + 1 : place + 2]))

    lines: list[Maths] = []
    for equation in equations:
        if lines and equation_width(lines[-1] + equation) <= ems:
            lines[-1] += equation
            continue
        lines.append(())
        for part in breakable(equation):
            if equation_width(lines[-1] + part) > ems and len(lines[-1]) > 1 and not _clings(part[0]):
                # An operator, and a function's name, go down with what they apply to.
                carried = lines[-1][-1:] if isinstance(part[0], Fenced) and _is_name(lines[-1][-1]) else ()
                carried = (*filter(_is_operator, lines[-1][-1 - len(carried) :][:1]), *carried)
                lines[-1:] = [lines[-1][: len(lines[-1]) - len(carried)], carried]
            lines[-1] += part
    return [line for line in lines if line]


def _is_name(node: object) -> bool:
    return isinstance(node, Text) and node.kind == "words" and node.text.isalpha()


def _clings(node: object) -> bool:
    """Tell whether no line may start with a node: a closing bracket, a comma, or a number's unit."""
    if isinstance(node, Script):
        return _clings(node.base[0])
    return isinstance(node, Text) and node.text.startswith((")", ",", "\u00a0"))


def _is_operator(node: object, signs: str = "=+−×·") -> bool:
    return isinstance(node, Text) and node.kind == "operator" and node.text in signs


def fitted(table: Table, width: float) -> Iterator[tuple[Table, list[float]]]:
    """Yield a table with its column widths. One that is too wide comes in parts, each with its labels."""
    least, most = zip(*(_needs(table, column) for column in range(table.columns)), strict=True)
    if table.shares:
        wanted = [max(share * width, low) for share, low in zip(table.shares, least, strict=True)]
        wanted[wanted.index(max(wanted))] -= min(sum(wanted) - width, max(wanted) / 3)
        yield table, [each * width / sum(wanted) for each in wanted]
        return
    for columns in _parts(least, 2 if 1 in table.prose and 0 not in table.prose else 1, width):
        rows = [[row[c] for c in columns] if len(row) == table.columns else row for row in table.rows]
        part = replace(
            table,
            headings=[table.headings[c] for c in columns] if table.headings else (),
            rows=rows,
            prose=frozenset(place for place, c in enumerate(columns) if c in table.prose),
        )
        yield part, _shared([least[c] for c in columns], [most[c] for c in columns], width)


def _needs(table: Table, column: int) -> tuple[float, float]:
    """Return the least width in which no word or number breaks, and the width in which nothing wraps."""
    entries = [row[column] for row in table.rows if len(row) == table.columns]
    lines = [line for entry in entries for line in entry.text.splitlines()]
    heading = table.headings[column] if table.headings else Entry()
    most = max((text_width(line, TABLE_SIZE) for line in lines), default=0)
    words = [text_width(word, TABLE_SIZE) for line in lines for word in line.split()]
    words += [text_width(word, SMALL_SIZE, bold=True) for word in heading.text.split()]
    words += [text_width(word, SMALL_SIZE) for entry in (heading, *entries) for word in entry.remark.split()]
    least = max(min(max(words, default=0), _WIDEST_WORD), min(most, _LEAST_PROSE))
    # A long heading over short numbers would otherwise stand a word to a line.
    most = max(most, text_width(heading.text, SMALL_SIZE, bold=True) / _HEADING_LINES)
    return least + PADDING, max(least, min(most, _MOST_PROSE)) + PADDING


def _parts(least: Sequence[float], leading: int, width: float) -> list[list[int]]:
    """Deal the columns into the fewest parts that fit, as evenly as may be. Each has the `leading` ones."""
    rest = list(range(leading, len(least)))
    for count in range(1, len(rest) + 1):
        parts = [[*range(leading), *rest[len(rest) * n // count : len(rest) * (n + 1) // count]] for n in range(count)]
        if count == len(rest) or all(sum(least[c] for c in part) <= width for part in parts):
            return parts
    return [list(range(len(least)))]


def _shared(least: Sequence[float], most: Sequence[float], width: float) -> list[float]:
    """Let text unwrap first, then spread what is left, but not so far that a narrow table falls apart."""
    if sum(least) >= width:
        return [each * width / sum(least) for each in least]
    if sum(most) > width:
        share = (width - sum(least)) / (sum(most) - sum(least))
        return [low + (high - low) * share for low, high in zip(least, most, strict=True)]
    return [each + min((width - sum(most)) / len(most), _LEAST_PROSE) for each in most]
