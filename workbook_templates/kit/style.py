"""The house style: colours, number formats, and the look of each kind of cell."""

from dataclasses import dataclass, replace

from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.styleable import StyleableObject

from hingework.workbook_templates.spec import Role

INK, MUTED, RULE, BAND = "1F3552", "667080", "D9DEE5", "E6EBF2"
SERIES = ("1F3552", "D9772B", "3E8E7E", "8A94A3")
ROW_HEIGHT = 13.5

WHOLE, ONE_PLACE, TWO_PLACES, THREE_PLACES, FOUR_PLACES = "#,##0", "#,##0.0", "#,##0.00", "0.000", "0.0000"
TEXT = "General"
# No chance of collapse may be rounded to none.
PROBABILITY = '[<0.001]"under 0.001";0.000'


@dataclass(frozen=True)
class Look:
    """How a kind of cell looks. Its `role` is its cell style, by which the reports know what it holds."""

    font: Font
    alignment: Alignment
    fill: PatternFill | None = None
    border: Border | None = None
    role: Role | None = None

    def paint(self, cell: StyleableObject, number_format: str) -> None:
        """Give a cell this look."""
        cell.font, cell.alignment, cell.number_format = self.font, self.alignment, number_format
        cell.fill, cell.border = self.fill or PatternFill(), self.border or Border()


def solid(colour: str) -> PatternFill:
    """Return a plain fill, usable in a conditional format too."""
    return PatternFill("solid", fgColor=colour, bgColor=colour)


def _font(size: float = 9, colour: str = "000000", *, bold: bool = False, italic: bool = False) -> Font:
    return Font(name="Arial", size=size, color=colour, bold=bold, italic=italic)


_HAIR, _FIRM = Side("thin", color=RULE), Side("thin", color=INK)
_RULED, _BOXED = Border(bottom=_HAIR), Border(_HAIR, _HAIR, _HAIR, _HAIR)
_LEFT = Alignment("left", "center", wrap_text=True)
_LINE = Alignment("left", "center")
_RIGHT = Alignment("right", "center", shrink_to_fit=True)
_CENTRE = Alignment("center", "center", shrink_to_fit=True)
_SHRUNK = Alignment("left", "center", shrink_to_fit=True)

BODY_FONT = _font()
TITLE = Look(_font(15, INK, bold=True), _LINE, role=Role.TITLE)
BRAND = Look(_font(9, MUTED), Alignment("right", "center"), role=Role.BRAND)
SUBTITLE = Look(_font(10, INK), _SHRUNK, border=Border(bottom=Side("medium", color=INK)), role=Role.SUBTITLE)
SIGNATURES = Look(_font(8, MUTED), _RIGHT, border=SUBTITLE.border, role=Role.SIGNATURES)
HEADING = Look(_font(10.5, INK, bold=True), Alignment("left", "bottom"), border=Border(bottom=_FIRM), role=Role.HEADING)
GROUP = Look(_font(9, INK, bold=True), _LINE, solid("EEF1F5"), role=Role.GROUP)
PROSE = Look(BODY_FONT, Alignment("left", "top", wrap_text=True), role=Role.PROSE)
ASIDE = Look(_font(8, MUTED), _LEFT, role=Role.ASIDE)
COLUMN_HEADING = Look(
    _font(8, "FFFFFF", bold=True), Alignment("center", "center", wrap_text=True), solid(INK), role=Role.COLUMN_HEADING
)
COLUMN_NOTE = Look(
    _font(8, INK, italic=True), Alignment("center", "center", wrap_text=True), solid("DDE4EE"), role=Role.COLUMN_NOTE
)
LABEL = Look(BODY_FONT, _LEFT, border=_RULED, role=Role.LABEL)
LINK = Look(_font(9, INK, bold=True), _LINE, border=_RULED, role=Role.LINK)
NOTE = Look(_font(8.5), _LEFT, role=Role.NOTE)
SYMBOL = Look(_font(italic=True), _CENTRE, border=_RULED, role=Role.SYMBOL)
SOURCE = Look(ASIDE.font, _LEFT, border=_RULED, role=Role.SOURCE)
VALUE = Look(BODY_FONT, _CENTRE, solid("F6F8FB"), _RULED, role=Role.VALUE)
NATIVE = Look(BODY_FONT, _CENTRE, border=_RULED, role=Role.NATIVE)
INPUT = Look(_font(colour="0000C0"), _CENTRE, solid("FFF9DB"), _BOXED, role=Role.INPUT)
TEXT_INPUT = Look(INPUT.font, _SHRUNK, INPUT.fill, _BOXED, role=Role.TEXT_INPUT)
VERDICT = Look(
    _font(11, bold=True), Alignment("left", "center", wrap_text=True, indent=1), border=_BOXED, role=Role.VERDICT
)
UNREPORTED_TITLE = replace(TITLE, role=Role.UNREPORTED_TITLE)
STATUS = replace(ASIDE, role=Role.STATUS)
GUIDE = replace(PROSE, role=Role.GUIDE)
HINT = replace(SOURCE, role=Role.HINT)
VERDICT_LINE = replace(LABEL, role=Role.VERDICT_LINE)
STEP = replace(LABEL, role=Role.STEP)
EQUATION = replace(LABEL, role=Role.EQUATION)
COLUMN_SYMBOL = replace(COLUMN_NOTE, role=Role.COLUMN_SYMBOL)
# For rows that are mostly spare, and must then print nothing.
BARE_LABEL = replace(LABEL, alignment=_SHRUNK, border=None)
BARE_NATIVE = replace(NATIVE, border=None)

# Text and background of a cell that starts with each word.
STATUS_COLOURS = {
    "OK": ("1E6B34", "E3F3E6"),
    "PASS": ("1E6B34", "E3F3E6"),
    "INCOMPLETE": ("8A5300", "FDEFD5"),
    "FAIL": ("A11D1D", "FBE3E1"),
    "ERROR": ("A11D1D", "FBE3E1"),
}
NOTE_COLOURS = {"caution": STATUS_COLOURS["INCOMPLETE"]}
ERROR_COLOUR = STATUS_COLOURS["ERROR"][0]
