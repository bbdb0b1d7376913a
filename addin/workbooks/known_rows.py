"""Not parsing a row again that earlier workbooks had too, byte for byte. In a batch, most rows are such."""

import re
from collections.abc import Hashable, Iterable
from functools import lru_cache
from typing import Any, Generic, TypeVar

from lxml import etree

from hingework.addin.workbooks.package import Element

T = TypeVar("T")

# Stands in a row for its cells.
_MARK = b"hw__known"
# In a comment, an instruction or CDATA, what looks like a tag is none.
_NOT_A_TAG = re.compile(rb"<[!?]")
_ROW_START = re.compile(rb'<row r="(\d+)"[^<>]*(?<!/)>(?=<c )')
# The rows of a larger sheet are not remembered.
_MOST_BYTES = 2**19
# With rows for more than this many of a sheet, those that it now lacks are forgotten.
_SHEETS_REMEMBERED = 6


class KnownRows(Generic[T]):
    """A sheet's XML, without the cells of the rows that are known. `T` is what was read from a row.

    The `context` names the sheet, and all outside its XML on which the reading rests.

    Attributes:
        rest: The XML that is left to parse.
        taken: What was read from each row whose cells have been taken out, by its number.
    """

    def __init__(self, xml: bytes = b"", *, context: Hashable = None) -> None:
        self.rest = xml
        self.taken: dict[int, T] = {}
        self._xml: dict[int, bytes] = {}
        self._unknown: dict[int, bytes] = {}
        self._memory: dict[bytes, tuple[int, bytes, T] | None] = {}
        head, start, body = xml.partition(b"<sheetData>")
        if start and len(xml) <= _MOST_BYTES:
            body, end, tail = body.partition(b"</sheetData>")
            sources, memory = body.split(b"</row>"), _memory(context, head)
            if sum(map(len, list(memory))) > _SHEETS_REMEMBERED * len(xml):
                for source in memory.keys() - sources:
                    memory.pop(source, None)
            if not _NOT_A_TAG.search(b"".join([head[2:], *(each for each in sources if each not in memory), tail])):
                self._memory = memory
                self.rest = b"".join([head, start, b"</row>".join(map(self._cut, sources)), end, tail])

    def wants(self, number: int) -> bool:
        """Tell whether a row can be learnt."""
        return number in self._unknown

    def learn(self, number: int, row: Element, content: T) -> None:
        """Remember what has been read from a row that is still as it was in the file."""
        xml = etree.tostring(row, encoding="utf-8", with_tail=False)
        self._memory[self._unknown.pop(number)] = number, xml, content

    def stop_learning(self) -> None:
        """Remember no more rows, as they may no longer be as they were in the file."""
        self._unknown.clear()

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

    def _cut(self, source: bytes) -> bytes:
        """Return a row, or only its start if it is known. Many come only once, so one is learnt when it comes again."""
        if source not in self._memory:
            self._memory[source] = None
        elif (known := self._memory.get(source)) and known[0] not in self.taken:
            number, xml, content = known
            self._xml[number], self.taken[number] = xml, content
            return source[: source.index(b"<c ")] + _MARK
        elif (found := _ROW_START.search(source)) and found.end() == source.index(b"<c "):
            self._unknown[int(found[1])] = source
        return source


@lru_cache(maxsize=64)
def _memory(context: Hashable, head: bytes) -> dict[bytes, Any]:
    """Return the latest rows of the sheets that had this context, and started so."""
    return {}
