"""A sheet's charts, lifted out with their values so that another document can hold them as its own."""

import copy
import re
from collections.abc import Iterator

from lxml import etree
from openpyxl.worksheet.worksheet import Worksheet

from hingework.addin.reports.cells import Page, Pages, absolute
from hingework.addin.reports.model import Chart
from hingework.addin.reports.wording import american
from hingework.addin.workbooks.addresses import Area
from hingework.addin.workbooks.package import Element, as_transitional, serialise
from hingework.addin.workbooks.values import escaped

_LINKS = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
_EITHER_UNIT = re.compile(r"\[([^\[\];]+); US: ([^\[\]]+)\]")
# A sheet prints at about this scale, and its rows are about this high.
_SCALE, _ROW_POINTS = 0.75, 13.5
_LOWEST, _HIGHEST = 170.0, 215.0
_LETTERING = 0.85
# That of a column which states none, in digits.
_COLUMN_WIDTH = 9.0


def charts_on(pages: Pages, page: Page) -> Iterator[tuple[int, Chart]]:
    """Yield each chart, with the row at which it starts."""
    package = pages.book.package
    for drawing in (part for _, kind, part in package.relations(page.sheet.part) if kind == "drawing"):
        parts = {identity: part for identity, kind, part in package.relations(drawing) if kind == "chart"}
        for anchor in package.xml(drawing).iter("{*}twoCellAnchor", "{*}oneCellAnchor"):
            top, left, bottom, right = _extent(anchor, page.width)
            for link in anchor.iter("{*}chart"):
                part = parts.get(next((value for name, value in link.items() if name.endswith("}id")), ""))
                if part:
                    xml = _standing_alone(etree.fromstring(as_transitional(serialise(package.xml(part)))), pages)
                    title = "".join(t.text or "" for t in xml.iterfind("{*}chart/{*}title//{*}t"))
                    height = min(max((bottom - top) * _ROW_POINTS * _SCALE, _LOWEST), _HIGHEST)
                    yield top + 1, Chart(title, xml, min(max(_share(page, left, right), 0.3), 1), height)


def is_empty(chart: Chart) -> bool:
    """Tell whether a chart has nothing to draw."""
    return next(chart.xml.iter("{*}ser"), None) is None


def drawn_values(chart: Chart) -> tuple[str | None, ...]:
    """Return what tells one chart from another."""
    return chart.title, *(value.text for value in chart.xml.iter("{*}v"))


def bound_to(chart: Chart, sheet: Worksheet) -> Element:
    """Write a chart's values in the next free columns of a sheet, and return its XML reading them there."""
    xml = copy.deepcopy(chart.xml)
    # LibreOffice Writer loses a scatter series that is shorter than a later one.
    counts = [count for values in xml.iter("{*}xVal", "{*}yVal") for count in values.iter("{*}ptCount")]
    for count in counts:
        count.set("val", str(max(int(each.get("val", 0)) for each in counts)))
    for column, reference in enumerate(xml.iter("{*}numRef", "{*}strRef"), sheet.max_column + 1):
        is_number = etree.QName(reference).localname == "numRef"
        last = 1
        sheet.cell(1, column)
        for point in reference.iterfind("*/{*}pt"):
            last, text = int(point.get("idx", 0)) + 1, point.findtext("{*}v") or ""
            cell = sheet.cell(last, column, float(text) if is_number else escaped(text))
            cell.data_type = "n" if is_number else "s"
        for count in reference.iterfind("*/{*}ptCount"):
            last = max(last, int(count.get("val", 0)))
        for source in reference.iterfind("{*}f"):
            source.text = f"{sheet.title}!{absolute(Area(1, column, last, column))}"
    return xml


def _extent(anchor: Element, width: int) -> tuple[int, int, int, int]:
    top, left = (int(anchor.findtext(f"{{*}}from/{{*}}{axis}") or 0) for axis in ("row", "col"))
    bottom, right = anchor.findtext("{*}to/{*}row"), anchor.findtext("{*}to/{*}col")
    # LibreOffice ends a chart just short of a column's edge, where Excel ends it at the start of the next.
    overhang = int(anchor.findtext("{*}to/{*}colOff") or 0) > 0
    return top, left, int(bottom or top + 20), int(right or width) + overhang


def _share(page: Page, left: int, right: int) -> float:
    """Return the part of a page's width that lies between two column edges."""
    widths = [_COLUMN_WIDTH] * page.width
    for run in page.sheet.root.iterfind("{*}cols/{*}col[@width]"):
        for column in range(int(run.get("min", 1)) - 1, min(int(run.get("max", 0)), page.width)):
            widths[column] = float(run.get("width", 0))
    return sum(widths[left:right]) / (sum(widths) or 1)


def _standing_alone(xml: Element, pages: Pages) -> Element:
    """Drop empty or stale series and links to other parts, scale the lettering, and keep only the unit in use."""
    unwanted = [series for series in xml.iter("{*}ser") if not (_has_points(series) and _is_fresh(series, pages))]
    unwanted += [each for each in xml.iter("{*}*") if any(str(name).startswith(_LINKS) for name in each.attrib)]
    for element in (*unwanted, *xml.iter("{*}printSettings", "{*}extLst")):
        if (parent := element.getparent()) is not None:
            parent.remove(element)
    for font in xml.iterfind(".//*[@sz]"):
        font.set("sz", str(round(int(font.get("sz", 0)) * _LETTERING / 50) * 50))
    for text in xml.iter("{*}t"):
        text.text = _EITHER_UNIT.sub(r"[\2]" if pages.is_us else r"[\1]", text.text or "")
    for text in xml.xpath(".//*[local-name()='t' or local-name()='tx']//text()") if pages.is_us else ():
        text.getparent().text = american(text)
    return xml


def _is_fresh(series: Element, pages: Pages) -> bool:
    """Recalculation refreshes a chart's copy of the values only if they come from plain ranges."""
    sources = (source.text or "" for source in series.iter("{*}f"))
    pieces = (piece for text in sources for piece in (text[1:-1].split(",") if text.startswith("(") else [text]))
    return all("!" not in piece or pages.locate(piece) or pages.locate(piece.rpartition("!")[2]) for piece in pieces)


def _has_points(series: Element) -> bool:
    """A chart takes numbers only, so a sheet feeds it zeros for an analysis that was not run."""
    axes = series.iterchildren("{*}xVal", "{*}yVal", "{*}val")
    return all(any(value.text not in ("0", "0.0") for value in axis.iter("{*}v")) for axis in axes)
