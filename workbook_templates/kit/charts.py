"""Native scatter charts in the house style."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from openpyxl.chart import ScatterChart
from openpyxl.chart.axis import ChartLines, NumericAxis
from openpyxl.chart.data_source import AxDataSource, NumDataSource, NumRef, StrRef
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import SeriesLabel, XYSeries
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.drawing.text import CharacterProperties, Font, Paragraph, ParagraphProperties, RegularTextRun

from hingework.workbook_templates.kit import style
from hingework.workbook_templates.kit.page import Page

_POINT = 12700


@dataclass(frozen=True)
class Line:
    """One series: the addresses of its X and Y values, and how it is drawn.

    A `label` is one point that shows only its `name`, which is then the address of a cell.
    """

    name: str
    x: str
    y: str
    colour: int = 0
    kind: Literal["line", "thin", "dashed", "points", "marked", "dots", "label"] = "line"


@dataclass(frozen=True)
class Axis:
    """An axis. Its title is fixed text, since LibreOffice does not follow a link to a cell.

    The program chooses the ticks, so a format with fixed decimals may label 0.005 as 0.01.
    """

    title: str
    number_format: str = "General"
    minimum: float | None = 0
    step: float | None = None
    logarithmic: bool = False


@dataclass(frozen=True)
class Chart:
    """A titled scatter chart. With a `canvas` it is a drawing: its axes run from 0 to that X and Y, and are hidden."""

    title: str
    x: Axis
    y: Axis
    lines: Sequence[Line]
    grid: bool = True
    canvas: tuple[float, float] | None = None


def add_charts(page: Page, charts: Sequence[Chart], *, height: float = 270, inset: int = 0) -> None:
    """Add charts side by side, `height` points tall, leaving `inset` columns free at each edge of the page."""
    rows = round(height / style.ROW_HEIGHT)
    edges = [inset + round(place * (page.width - 2 * inset) / len(charts)) for place in range(len(charts) + 1)]
    for chart, left, right in zip(charts, edges, edges[1:], strict=False):
        drawn = scatter_chart(chart)
        corners = AnchorMarker(left, 0, page.row - 1, 0), AnchorMarker(right, 0, page.row - 1 + rows, 0)
        drawn.anchor = TwoCellAnchor("twoCell", *corners)
        page.sheet.add_chart(drawn)
    for _ in range(rows):
        page.space(style.ROW_HEIGHT)


def scatter_chart(chart: Chart) -> ScatterChart:
    """Return a chart that is not yet on any sheet."""
    drawn = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    drawn.title = _title(chart.title, 10, bold=True)
    drawn.roundedCorners = False
    drawn.graphical_properties = GraphicalProperties(ln=LineProperties(noFill=True))
    for axis, wanted in ((drawn.x_axis, chart.x), (drawn.y_axis, chart.y)):
        assert isinstance(axis, NumericAxis)
        _style_axis(axis, wanted, chart.grid)
    drawn.x_axis.axPos = "b"
    drawn.series = [_series(line) for line in chart.lines]
    for axis, end in zip((drawn.x_axis, drawn.y_axis), chart.canvas or (), strict=False):
        axis.scaling.max, axis.delete, axis.title = end, True, None
    if not chart.canvas and sum(line.kind != "label" for line in chart.lines) > 1 and drawn.legend is not None:
        drawn.legend.position, drawn.legend.overlay, drawn.legend.txPr = "b", False, _lettering(8)
    else:
        drawn.legend = None
    return drawn


def _style_axis(axis: NumericAxis, wanted: Axis, grid: bool) -> None:
    axis.title = _title(wanted.title, 8.5)
    axis.delete, axis.tickLblPos, axis.txPr = False, "low", _lettering(8)
    axis.number_format, axis.majorUnit = wanted.number_format, wanted.step
    axis.scaling.min, axis.scaling.logBase = wanted.minimum, 10 if wanted.logarithmic else None
    axis.crosses = "min"
    axis.graphicalProperties = GraphicalProperties(ln=LineProperties(solidFill=style.MUTED if grid else style.RULE))
    faint = GraphicalProperties(ln=LineProperties(solidFill=style.RULE, w=_POINT // 2))
    axis.majorGridlines = ChartLines(faint) if grid else None


def _series(line: Line) -> XYSeries:
    series = XYSeries(xVal=AxDataSource(NumRef(line.x)), yVal=NumDataSource(NumRef(line.y)), smooth=False)
    series.tx = SeriesLabel(v=line.name)
    if line.kind == "label":
        series.tx = SeriesLabel(StrRef(line.name))
        hidden: dict[str, Any] = dict.fromkeys(("showVal", "showCatName", "showLegendKey", "showPercent"), False)
        series.dLbls = DataLabelList(txPr=_lettering(7), dLblPos="r", showSerName=True, showBubbleSize=False, **hidden)
    colour = style.SERIES[line.colour]
    width = int((0.6 if line.kind == "thin" else 1.5) * _POINT)
    stroke = LineProperties(solidFill=colour, w=width, prstDash="dash" if line.kind == "dashed" else None)
    series.graphicalProperties = GraphicalProperties(
        ln=LineProperties(noFill=True) if line.kind in ("points", "dots", "label") else stroke
    )
    dot = GraphicalProperties(solidFill=colour, ln=LineProperties(solidFill=colour))
    has_dots = line.kind in ("points", "marked", "dots")
    series.marker = Marker("circle", 8 if line.kind == "points" else 5, dot) if has_dots else Marker("none")
    return series


def _characters(size: float, bold: bool = False) -> CharacterProperties:
    return CharacterProperties(sz=int(size * 100), b=bold, solidFill=style.INK, latin=Font("Arial"))


def _lettering(size: float) -> RichText:
    return RichText(p=[Paragraph(ParagraphProperties(defRPr=_characters(size)), endParaRPr=_characters(size))])


def _title(text: str, size: float, *, bold: bool = False) -> Title:
    characters = _characters(size, bold)
    paragraph = Paragraph(ParagraphProperties(defRPr=characters), r=[RegularTextRun(characters, text)])
    return Title(Text(rich=RichText(p=[paragraph])), overlay=False)
