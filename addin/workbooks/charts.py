"""The copies of cell values that charts keep, which previews and viewers draw without calculating."""

from functools import cache, partial

from lxml import etree

from hingework.addin.cells.grid import as_text
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.package import Element, serialise, sibling_tag
from hingework.addin.workbooks.values import plain

_MOST_POINTS = 1_048_576


def refresh_charts(book: Book) -> list[str]:
    """Bring each chart's cached values up to date. Return the sources that are not plain ranges."""
    unresolved = []
    points_of = cache(partial(_points, book))
    for part in book.package.parts:
        if "/charts/" in part and part.endswith(".xml"):
            root = book.package.xml(part)
            changed = False
            for reference in root.iter("{*}numRef", "{*}strRef"):
                source = next((f.text for f in reference.iterchildren("{*}f")), None) or ""
                found = points_of(source, numeric := str(reference.tag).endswith("numRef"))
                if found is None:
                    unresolved.append(source)
                else:
                    changed = _refresh(reference, *found, numeric) or changed
            if changed:
                book.replaced[part] = serialise(root)
    # LibreOffice gives made-up sources, such as "label 0", to values that are typed into a chart.
    return [source for source in unresolved if "!" in source and "#REF!" not in source]


def _points(book: Book, source: str, numeric: bool) -> tuple[dict[str, str], int] | None:
    """Return the text of each point by its place, and the number of places."""
    pieces = source[1:-1].split(",") if source.startswith("(") else [source]
    values = []
    for piece in pieces:
        found = book.locate(piece) or book.locate(piece.rpartition("!")[2])
        if found is None or found[1].shape[0] * found[1].shape[1] > _MOST_POINTS:
            return None
        values += [found[0].value(at) for at in found[1].positions()]
    points = {
        str(place): as_text(plain(value))
        for place, value in enumerate(values)
        if isinstance(value, float) or (value is not None and not numeric)
    }
    return points, len(values)


def _refresh(reference: Element, points: dict[str, str], count: int, numeric: bool) -> bool:
    tag = sibling_tag(reference, "numCache" if numeric else "strCache")
    old = next(reference.iterchildren(tag), None)
    point_tag, value_tag = sibling_tag(reference, "pt"), sibling_tag(reference, "v")
    if old is not None and points == {p.get("idx"): p[0].text or "" for p in old.iterchildren(point_tag) if len(p)}:
        return False
    fresh = etree.Element(tag)
    if numeric:
        code = None if old is None else old.findtext("{*}formatCode")
        etree.SubElement(fresh, sibling_tag(reference, "formatCode")).text = code or "General"
    etree.SubElement(fresh, sibling_tag(reference, "ptCount"), val=str(count))
    for place, text in points.items():
        etree.SubElement(etree.SubElement(fresh, point_tag, idx=place), value_tag).text = text
    if old is not None:
        reference.remove(old)
    reference.insert(1, fresh)
    return True
