"""What a report says, whatever kind of file it is written to."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import Literal, TypeAlias

from hingework.addin.reports.maths import Maths
from hingework.addin.workbooks.package import Element
from hingework.calc import Status

_FEW_ROWS = 8


@dataclass(frozen=True)
class Heading:
    """The title of a chapter (level 1), of a section (2) or of a part of one (3). The contents list a numbered one."""

    text: str
    level: int = 2
    number: str = ""


@dataclass(frozen=True)
class Paragraph:
    """Running text. A `lead` goes before it in bold. A caption, or text that `leads_in`, stays with what follows."""

    text: str
    kind: Literal["prose", "aside", "caption", "item", "verdict"] = "prose"
    lead: str = ""
    leads_in: bool = False
    status: Status | None = None


@dataclass(frozen=True)
class Entry:
    """A cell of a table. From the top: equations, mathematics that reads `inline` as text, text, a small remark.

    It has the colour of its `status`.
    """

    text: str = ""
    maths: Sequence[Maths] = ()
    inline: Sequence[Maths] = ()
    remark: str = ""
    status: Status | None = None


@dataclass(frozen=True)
class Table:
    """A table. A row of one entry, among longer ones, is the title of a group.

    Attributes:
        headings: Empty if it has no heading row.
        prose: The columns that hold running text, which is set flush left and may wrap.
        shares: Each column's part of the width, unless its longest word needs more; else the contents decide.
        kind: `givens` have no rules between them, and `answers` are as large as running text, beside bold labels.
            An `ending` closes the report, and keeps enough rows together for its last page.
    """

    headings: Sequence[Entry]
    rows: Sequence[Sequence[Entry]]
    prose: frozenset[int] = frozenset()
    shares: Sequence[float] = ()
    kind: Literal["ruled", "givens", "answers", "ending"] = "ruled"

    @property
    def columns(self) -> int:
        """How many columns it has."""
        return max(len(row) for row in (self.headings, *self.rows))

    def keeps_with_next(self, place: int) -> bool:
        """Tell whether a row stays on the page of the next. No row stands alone, and a short table is not split."""
        is_short = self.kind == "givens" or (len(self.rows) <= _FEW_ROWS and not self.shares)
        is_group = len(self.rows[place]) < self.columns
        is_last = place + 1 == len(self.rows)
        return self.kind == "givens" if is_last else is_group or is_short or place in (0, len(self.rows) - 2)


@dataclass(frozen=True)
class Chart:
    """A chart's own XML, with its values in it. `width` is a part of the page's, and `height` is in points."""

    title: str
    xml: Element
    width: float
    height: float


@dataclass(frozen=True)
class Drawing:
    """A picture as SVG, with its size in points."""

    title: str
    svg: str
    width: float
    height: float


@dataclass(frozen=True)
class Figure:
    """Charts or drawings side by side. One that `fills` shrinks to the room that is left on its page."""

    charts: Sequence[Chart | Drawing]
    caption: str = ""
    number: int = 0
    fills: bool = False

    @property
    def label(self) -> str:
        """What stands before the caption."""
        return f"Figure {self.number}." if self.number else ""


@dataclass(frozen=True)
class Seal:
    """The block that ends page one: each role with the name of who signs for it, beside room for a seal."""

    signers: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Contents:
    """The list of these headings, with their pages."""

    headings: Sequence[Heading]


Block: TypeAlias = Heading | Paragraph | Table | Figure | Seal | Contents


class Paper(Enum):
    """The sizes of page: each one's number in a sheet's page setup, and its width and height in points."""

    A4 = 9, 595.3, 841.9
    LETTER = 1, 612.0, 792.0

    def __init__(self, number: int, width: float, height: float) -> None:
        self.number, self.width, self.height = number, width, height


@dataclass
class Report:
    """A whole report.

    Attributes:
        values: The text of each placeholder that stands for a value.
        parts: The blocks of each placeholder that stands for a table, a chart, a sheet or a part of the report.
    """

    values: dict[str, str] = field(default_factory=dict)
    parts: dict[str, Sequence[Block]] = field(default_factory=dict)
    paper: Paper = Paper.A4

    def add(self, kind: str, title: str, blocks: Sequence[Block]) -> None:
        """Offer blocks as the placeholder `kind:title`, numbering a title that is taken."""
        stem = f"{kind}:{key(title) or kind}"
        names = (stem + f"_{number}" * (number > 1) for number in range(1, len(self.parts) + 2))
        self.parts[next(name for name in names if name not in self.parts)] = blocks


# The title block, row by row: each label with its placeholder.
_TITLE_BLOCK = (
    {"Project": "project", "Revision": "revision"},
    {"Workbook": "workbook", "Date": "date"},
    {"Fingerprint": "fingerprint", "Hingework version": "version"},
)
_TITLE_WORDS = 5
BODY = ("part:first_page", "part:contents", "part:cautions", "part:sheets", "part:fingerprint")


def title_block(text_of: Callable[[str], str]) -> Table:
    """Return the title block, given the text for each placeholder."""
    rows = [[Entry(text) for label, name in line.items() for text in (label, text_of(name))] for line in _TITLE_BLOCK]
    return Table((), rows, frozenset(range(4)), (0.13, 0.53, 0.18, 0.16), "givens")


def short_title(title: str) -> str:
    """Return the first few words of a title, without its number and its afterthoughts."""
    return " ".join(re.split(r"[:,(]", title)[0].lstrip("0123456789. ").split()[:_TITLE_WORDS])


def key(text: str) -> str:
    """Return a title or a name as placeholders spell it: in lower case, with underscores between its words."""
    return "_".join(re.findall(r"[^\W_]+", text.casefold()))
