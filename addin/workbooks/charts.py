"""The copies of cell values that charts keep, which previews and viewers draw without calculating."""

import re
from functools import cache, partial
from html import escape, unescape

from hingework.addin.cells.grid import as_text
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.values import Stored, plain, xml_text

_MOST_POINTS = 1_048_576
# A reference's start, with its tags' prefix, its kind and its source; then any cache. Parsing would take twice as long.
_REFERENCE = re.compile(
    rb"(<(\w+:|)(num|str)Ref\b[^>]*+>\s*+<\2f>([^<]*+)</\2f>\s*+)"
    rb"(<\2\3Cache\b[^>]*?(?:/>|>.*?</\2\3Cache>))?",
    re.DOTALL,
)
_FORMAT = re.compile(rb"formatCode>([^<]+)</")


def refresh_charts(book: Book) -> list[str]:
    """Bring each chart's cached values up to date. Return the sources that are not plain ranges."""
    unresolved = []
    points_of = cache(partial(_points, book))

    def refreshed(reference: re.Match[bytes]) -> bytes:
        start, prefix, kind, written, old = reference.groups(b"")
        if (points := points_of(source := unescape(written.decode()), kind == b"num", prefix.decode())) is None:
            unresolved.append(source)
            return reference[0]
        if kind == b"num":
            code = found[1] if (found := _FORMAT.search(old)) else b"General"
            points = b"<%bformatCode>%b</%bformatCode>%b" % (prefix, code, prefix, points)
        return b"%b<%b%bCache>%b</%b%bCache>" % (start, prefix, kind, points, prefix, kind)

    for part, content in book.package.parts.items():
        if "/charts/" in part and part.endswith(".xml") and (fresh := _REFERENCE.sub(refreshed, content)) != content:
            book.replaced[part] = fresh
    # LibreOffice gives made-up sources, such as "label 0", to values that are typed into a chart.
    return [source for source in unresolved if "!" in source and "#REF!" not in source]


def _points(book: Book, source: str, numeric: bool, prefix: str) -> bytes | None:
    """Return the XML of the number of places, and of each point."""
    pieces = source[1:-1].split(",") if source.startswith("(") else [source]
    values: list[Stored] = []
    for piece in pieces:
        found = book.locate(piece) or book.locate(piece.rpartition("!")[2])
        if found is None or found[1].size > _MOST_POINTS:
            return None
        values += map(found[0].value, found[1].positions())
    if numeric:
        texts = {place: as_text(value) for place, value in enumerate(values) if isinstance(value, float)}
    else:
        filled = ((place, as_text(plain(value))) for place, value in enumerate(values) if value is not None)
        texts = {place: escape(xml_text(text), quote=False) for place, text in filled}
    points = [f'<{prefix}pt idx="{place}"><{prefix}v>{text}</{prefix}v></{prefix}pt>' for place, text in texts.items()]
    return f'<{prefix}ptCount val="{len(values)}"/>{"".join(points)}'.encode()
