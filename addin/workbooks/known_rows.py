"""Not parsing a row that earlier workbooks had too, but for its values. In a batch, nearly all rows are such."""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice
from typing import Any, Generic, TypeAlias, TypeVar

from lxml import etree

from hingework.addin.workbooks.package import Element

T = TypeVar("T")
# A row's number, its XML as lxml writes it, and what was read from it.
_Row: TypeAlias = tuple[int, bytes, T]

# Text that reads and is written just as it stands in the file. Any other is part of its row's pattern.
PLAIN_TEXT = re.compile(r"[^<>&\x00-\x08\x0b-\x1f]+")
_VALUE = re.compile(f"<v>({PLAIN_TEXT.pattern})</v>".encode())
SHARED_SHEETS = 64
# Stands in a row for its cells.
_MARK = b"hw__known"
# In a comment, an instruction or CDATA, what looks like a tag is none.
_NOT_A_TAG = re.compile(rb"<[!?]")
_ROW_START = re.compile(rb'<row r="(\d+)"[^<>]*(?<!/)>(?=<c )')
# The rows of a larger sheet are not remembered.
_MOST_BYTES = 2**19
# With patterns for more than this many of a sheet, they are forgotten.
_SHEETS_REMEMBERED = 8


@dataclass
class _Memory(Generic[T]):
    """What is known of the sheets that start alike.

    Attributes:
        latest: The last one's rows by their bytes, and what stood for each; None before the first.
        patterns: By the bytes between a row's values: its number, its XML with gaps, and how to read it.
        size: Of the patterns, in bytes.
    """

    latest: dict[bytes, tuple[bytes, _Row[T]]] | None = None
    patterns: dict[tuple[bytes, ...], tuple[int, bytes, Callable[[list[str]], T]]] = field(default_factory=dict)
    size: int = 0


class KnownRows(Generic[T]):
    """A sheet's XML, without the cells of the rows that are known. `T` is what is read from a row.

    The `context` names the sheet, and all outside its XML on which the reading rests.

    Attributes:
        rest: The XML that is left to parse.
        taken: What was read from each row whose cells have been taken out, by its number.
    """

    def __init__(self, xml: bytes = b"", *, context: Hashable = None) -> None:
        self.rest = xml
        self.taken: dict[int, T] = {}
        self._xml: dict[int, bytes] = {}
        self._unknown: dict[int, list[bytes]] = {}
        head, start, body = xml.partition(b"<sheetData>")
        if not start or len(xml) > _MOST_BYTES:
            return
        self._memory: _Memory[T] = _memory(context, head)
        earlier, self._memory.latest = self._memory.latest, {}
        # Most commands read one workbook, and would learn for nothing.
        if earlier is None:
            return
        if self._memory.size > _SHEETS_REMEMBERED * len(xml):
            self._memory.patterns, self._memory.size = {}, 0
        body, end, tail = body.partition(b"</sheetData>")
        rest = b"".join([head, start, b"</row>".join(self._cut(body.split(b"</row>"), earlier)), end, tail])
        if _NOT_A_TAG.search(rest, 2):
            self.taken, self._xml, self._unknown = {}, {}, {}
        else:
            self.rest = rest

    @property
    def is_bare(self) -> bool:
        """Whether the cells of every row have been taken out, so that the rest is as in other workbooks."""
        return bool(self.taken) and b"<c " not in self.rest

    def wants(self, number: int) -> bool:
        """Tell whether a row can be learnt."""
        return number in self._unknown

    def learn(self, number: int, row: Element, texts: Sequence[str], read: Callable[[list[str]], T]) -> None:
        """Remember a row that is still as it was in the file. `read` takes its `texts` of plain values, or others."""
        given, written = self._unknown.pop(number), _VALUE.split(etree.tostring(row, encoding="utf-8", with_tail=False))
        is_utf_8 = row.getroottree().docinfo.encoding.upper() == "UTF-8"
        if is_utf_8 and given[1::2] == written[1::2] == [text.encode() for text in texts]:
            gapped = b"<v>%b</v>".join(piece.replace(b"%", b"%%") for piece in written[::2])
            self._memory.patterns[tuple(given[::2])] = number, gapped, read
            self._memory.size += len(gapped)

    def stop_learning(self) -> None:
        """Remember no more rows, as they may no longer be as they were in the file."""
        self._unknown.clear()

    def cells(self, number: int) -> bytes:
        """Return the XML of the cells of a row that is taken."""
        return self._xml[number].partition(b">")[2].removesuffix(b"</row>")

    def set_text(self, number: int, place: int, text: str) -> None:
        """Change a plain value of a row that is taken, given its place among them."""
        xml = self._xml[number]
        start, end = next(islice(_VALUE.finditer(xml), place, None)).span(1)
        self._xml[number] = xml[:start] + text.encode() + xml[end:]

    def put_back(self, number: int, rows: Iterable[Element]) -> None:
        """Give a row its cells again. It is among these, which have its number."""
        row = next(row for row in rows if row.text == _MARK.decode())
        row.text = None
        row.extend(etree.fromstring(self._xml.pop(number)))
        del self.taken[number]

    def filled(self, xml: bytes) -> bytes:
        """Return the sheet's XML with the cells that are still out."""
        first, *others = xml.split(b">%b</row>" % _MARK)
        rows = (row[row.index(b">") :] for row in self._xml.values())
        return b"".join([first, *(row + after for row, after in zip(rows, others, strict=True))])

    def _cut(self, sources: list[bytes], earlier: dict[bytes, tuple[bytes, _Row[T]]]) -> list[bytes]:
        """Return the rows, with only the start of each that is known."""
        latest = {}
        for place, source in enumerate(sources):
            if (known := earlier.get(source) or self._by_pattern(source)) and known[1][0] not in self.taken:
                sources[place], (number, self._xml[number], self.taken[number]) = latest[source] = known
        self._memory.latest = latest
        return sources

    def _by_pattern(self, source: bytes) -> tuple[bytes, _Row[T]] | None:
        pieces = _VALUE.split(source)
        if (pattern := self._memory.patterns.get(tuple(pieces[::2]))) is None:
            if (found := _ROW_START.search(source)) and found.end() == source.index(b"<c "):
                self._unknown[int(found[1])] = pieces
            return None
        (number, gapped, read), values = pattern, pieces[1::2]
        try:
            content = read([value.decode() for value in values])
        except (ValueError, IndexError):  # The parser will come to the fault, if the row is ever read.
            return None
        return source[: source.index(b"<c ")] + _MARK, (number, gapped % tuple(values), content)


@lru_cache(SHARED_SHEETS)
def _memory(context: Hashable, head: bytes) -> _Memory[Any]:
    return _Memory()
