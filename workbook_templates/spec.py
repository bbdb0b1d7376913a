"""What the templates and the add-in agree on: the file format, its cell styles, and how an input is described."""

from dataclasses import dataclass
from enum import Enum

FORMAT_NAME = "hingework_format"
FORMAT_VERSION = 2
COMPLETE = "This sheet is complete."
# How a sheet's check ends while its subject is turned off. A report leaves such a sheet out.
IDLE = "so this sheet changes nothing."
# The cell that holds the function's verdict, which the cover may only make worse.
OWN_VERDICT = "_own_verdict"
# The block that holds the function's table `report`, and how the prompt starts that names a chapter.
DOSSIER, CHAPTER_PROMPT = "_dossier", "Chapter: "
# How the prompt starts that gives a heading other words in a report.
HEADING_PROMPT = "Heading: "
# The largest frame that a template holds fills about half of them.
DOSSIER_ROWS = 700
# How the formulas start that look for a working typed over, and for an entry beside an input.
WORKINGS, STRAYS = 'MAX(N("workings typed over"),', 'MAX(N("entries beside an input"),'
# They give a cell as its row times this, plus its column.
ROW_CODE = 100_000


class Role(Enum):
    """What a cell is for, by the name of its cell style, which every spreadsheet program keeps through edits.

    Reports leave out a `GUIDE` or a `HINT`, which say how to use the workbook, and any sheet that has an
    `UNREPORTED_TITLE`.
    """

    TITLE = "Hingework title"
    UNREPORTED_TITLE = "Hingework unreported title"
    BRAND = "Hingework brand"
    SUBTITLE = "Hingework subtitle"
    SIGNATURES = "Hingework signatures"
    STATUS = "Hingework status"
    HEADING = "Hingework heading"
    GROUP = "Hingework group"
    PROSE = "Hingework prose"
    GUIDE = "Hingework guide"
    HINT = "Hingework hint"
    ASIDE = "Hingework aside"
    NOTE = "Hingework note"
    VERDICT = "Hingework verdict"
    VERDICT_LINE = "Hingework verdict line"
    COLUMN_HEADING = "Hingework column heading"
    COLUMN_NOTE = "Hingework column note"
    COLUMN_SYMBOL = "Hingework column symbol"
    STEP = "Hingework step"
    EQUATION = "Hingework equation"
    LABEL = "Hingework label"
    LINK = "Hingework link"
    SYMBOL = "Hingework symbol"
    SOURCE = "Hingework source"
    VALUE = "Hingework function value"
    NATIVE = "Hingework formula"
    INPUT = "Hingework input"
    TEXT_INPUT = "Hingework text input"


INPUT_ROLES = (Role.INPUT, Role.TEXT_INPUT)


class Chapter(Enum):
    """A chapter of a report, by its title and in its order. A cell's prompt sends the rows from there down to one."""

    BASIS = "Basis of design"
    LOADS = "Frame and loads"
    SITE = "Spectrum and records"
    ANALYSIS = "Analysis"
    ENERGY = "Energy"
    CHECKS = "Checks"
    VERIFICATION = "Verification"
    RESULTS = "Results"
    SCHEDULES = "Schedules"
    COMPARISON = "Comparison with the paper's method"
    SETTINGS = "Settings"
    OMITTED = "Left out"


# What may stand above a column's heading.
ABOVE_HEADING = (Role.COLUMN_NOTE, Role.COLUMN_SYMBOL)


@dataclass(frozen=True)
class Start:
    """How a new workbook starts: with an example or blank, in SI or US units, and under this code or its own."""

    blank: bool = False
    units: str = "SI"
    code: str | None = None


@dataclass(frozen=True)
class InputSpec:
    """An option or input column, as the function catalogue declares it.

    Attributes:
        kind: number, integer, switch, choice or text.
        limits: What cell validation lets through. The functions check again, in the unit in use.
        default: Set only where it does not depend on the units, and so may be typed into a cell.
        us_size: The size of its US unit in its SI one.
        us_unit: That unit, if a workbook states it after the name. No formula may read such an option's value in use.
        codes, needed_by: For an option of the codes: those that use it, and those whose spectrum needs it.
    """

    help: str
    kind: str
    choices: tuple[str, ...]
    blank_means: str
    limits: tuple[float, float]
    default: float | str | None
    us_size: float = 1.0
    us_unit: str | None = None
    codes: tuple[str, ...] = ()
    needed_by: tuple[str, ...] = ()
