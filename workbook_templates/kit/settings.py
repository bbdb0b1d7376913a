"""The block of options: grouped, greyed where the chosen code has no use for them, and marked while still needed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from openpyxl.formatting.rule import FormulaRule, Rule
from openpyxl.styles import Font
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

from hingework.workbook_templates.kit import style
from hingework.workbook_templates.kit.cells import UNIT_SYSTEM, validate
from hingework.workbook_templates.kit.page import Page, span

_SPARE_SETTINGS = 6
# Beyond the numbers that the cells' own formats take.
_HIDDEN_FORMAT_ID = 300
_UNUSED_INK, _UNUSED_PAPER, _NEEDED_PAPER = "A6ADB8", "EEEEEE", "FFD199"
# ASCE 7-22's multi-period spectrum takes the place of these.
_TWO_PERIOD = ("s_ms", "s_m1")
# What a frame needs under these codes, beyond their spectra.
_NEEDED: dict[str, bool | tuple[str, ...]] = {"s_1": ("asce_7_22",), "seismic_zone": ("tsdc_2007",)}
_SITE = (
    *("site_class", "s_s", "s_1", "s_ms", "s_m1", "long_period", "reference_pga", "spectrum_type"),
    *("seismic_zone", "zone_factor"),
)

SETTINGS_WIDTHS = (40, 7, 20, 18, 17, 7, 27)
DESIGN_SETTINGS_WIDTHS = (54, 7, 22, 22, 22, 6, 32)


@dataclass(frozen=True)
class Setting:
    """An option on the settings page.

    Attributes:
        typed: Its default stands in its cell.
        example: Stands there in the worked example only. A `preset` does so in a blank workbook too.
        blank_means: Replaces the catalogue's text, where this template gives a blank another meaning.
        codes: Those that use it, if the catalogue does not say. It is greyed under any other.
        needed: Always; or under these codes, beside those whose spectrum needs it; or while this formula holds.
        blocks: Nothing calculates while it is needed and blank.
    """

    name: str
    symbol: str = ""
    remark: str = ""
    typed: bool = False
    number_format: str = style.TEXT
    example: float | str | None = None
    blank_means: str = ""
    preset: float | str | None = None
    codes: tuple[str, ...] = ()
    needed: bool | tuple[str, ...] | str = False
    blocks: bool = False


UNITS = Setting("units", remark="Changing it converts nothing that you typed", typed=True)
GRAVITY = Setting("gravity_acceleration", "g", number_format=style.FOUR_PLACES)
_USUAL_REDUCTION = "8 in ASCE 7 and the Turkish codes. Eurocode 8 needs q: 4 for DCM, up to 6.5 for DCH"
_REDUCTION = Setting("reduction_factor", "R, q", _USUAL_REDUCTION, needed=("eurocode_8", "table"))


def design_site_settings(example: Mapping[str, str | float], *reduction: Setting) -> list[Setting]:
    """Return what the codes need of the site and the system, with the example's typed in.

    `reduction` are the settings that give R or q, if that is not simply typed.
    """
    return [
        Setting("code", example=example["code"], needed=True),
        Setting("risk_category"),
        *(Setting(name, example=example.get(name), needed=_NEEDED.get(name, False)) for name in _SITE),
        *(reduction or [_REDUCTION]),
        Setting("d_s", "Ds", needed=("japan",)),
        *drift_settings(),
    ]


def drift_settings() -> list[Setting]:
    """Return what the codes' limits on drift rest on."""
    no_ratio = f"AND({is_code('tbdy_2018')},COUNTA(service_ratio)=0)"
    return [
        Setting("partitions"),
        *(Setting(name, needed=no_ratio) for name in ("service_s_s", "service_s_1")),
        Setting("service_ratio", "λ, ν", number_format=style.THREE_PLACES),
    ]


def settings_block(page: Page, groups: Mapping[str, Sequence[Setting]], source: str) -> dict[str, int]:
    """Add the options to a page of `SETTINGS_WIDTHS`, and return the row of each. Spare rows follow.

    An option's cell gets its name, and the value in use, from the named values `source`, gets `used_` before it.
    Formulas read that value, so it stays in the workbook's unit even where the user adds another to the name.
    """
    page.prose("An orange cell is still needed. A grey row is one that your code does not use.", style.GUIDE)
    headings = ("description", "symbol", "name", "your value", "value in use", "unit", "if left blank")
    for column, heading in enumerate(headings, 1):
        page.put(page.row, column, heading, style.COLUMN_HEADING, height=16)
    page.row += 1
    rows, starts = {}, []
    for title, settings in groups.items():
        starts.append(page.row)
        _group_row(page, title)
        for setting in settings:
            rows[setting.name] = page.row
            _setting_row(page, setting)
    _group_row(page, "Other options: type a name and its value")
    spare = (style.LABEL, style.SYMBOL, style.TEXT_INPUT, style.INPUT, style.VALUE, style.VALUE, style.HINT)
    for _ in range(_SPARE_SETTINGS):
        for column, look in enumerate(spare, 1):
            page.put(page.row, column, None, look)
        page.row += 1
    page.break_before(starts)
    first, last = min(rows.values()), page.row - 1
    as_named = {row for name, row in rows.items() if page.document.specs[name].us_unit}
    names = _without_units(page, first, 3, last, as_named)
    page.array(first, 5, last, 5, f"HW_VALUE({source},{names})")
    page.array(first, 6, last, 6, f"HW_UNITS({names},{UNIT_SYSTEM})")
    page.require(f'LEFT({span(first, 5)},4)<>"#HW!"')
    _hide_messages(page, first, last)
    _name_the_code(page, first)
    for setting in (setting for settings in groups.values() for setting in settings):
        _grey_if_unused(page, setting, rows[setting.name])
        _mark_if_needed(page, setting, rows)
    return rows


def is_code(*codes: str) -> str:
    """Return a formula for whether one of these codes is chosen."""
    return "OR(" + ",".join(f'_code="{code.replace("_", "")}"' for code in codes) + ")"


# A concrete frame under Eurocode 8 needs its class, or else q itself.
NO_BEHAVIOUR_FACTOR = f"AND({is_code('eurocode_8')},COUNTA(reduction_factor)=0)"


def _setting_row(page: Page, setting: Setting) -> None:
    spec, row = page.document.specs[setting.name], page.row
    blank = ". ".join(filter(None, [setting.blank_means or spec.blank_means, setting.remark]))
    value = page.document.typing.setting(
        setting.name, setting.example, spec.default if setting.typed else setting.preset
    )
    page.put(row, 1, spec.help, style.LABEL, height=page.height_for(len(spec.help), 1, 1))
    page.put(row, 2, setting.symbol or None, style.SYMBOL)
    states_unit = spec.us_unit and page.document.typing.start.units == "US"
    page.put(row, 3, f"{setting.name} [{spec.us_unit}]" if states_unit else setting.name, style.SOURCE)
    page.put(row, 4, value, style.INPUT)
    page.put(row, 5, None, style.VALUE, number_format=setting.number_format)
    page.put(row, 6, None, style.VALUE)
    page.put(row, 7, blank or None, style.HINT, height=page.height_for(len(blank), 7, 1, 8))
    validate(page, span(row, 4), spec)
    page.document.define(setting.name, page.reference(row, 4))
    page.document.define(f"used_{setting.name}", page.reference(row, 5))
    page.row += 1


def _group_row(page: Page, title: str) -> None:
    for column in range(1, page.width + 1):
        # The block of values in use runs through this row, and would repeat an error across it.
        shown = style.TEXT if column == 1 else ";;;"
        page.put(page.row, column, title if column == 1 else None, style.GROUP, number_format=shown, height=16)
    page.row += 1


def _hide_messages(page: Page, top: int, bottom: int) -> None:
    """Until the inputs are whole, every value in use is the same message. The sheet's check gives it once."""
    hidden = DifferentialStyle(numFmt=NumberFormat(_HIDDEN_FORMAT_ID, ";;;"))
    rule = Rule("expression", formula=[f'LEFT(E{top},4)="#HW!"'], dxf=hidden)
    page.sheet.conditional_formatting.add(f"E{top}:E{bottom}", rule)


def _without_units(page: Page, top: int, column: int, bottom: int, whole: set[int]) -> str:
    """Copy a column of names beside the page, and return the copy's address.

    Each is cut at its first bracket, except in the rows `whole`.
    """
    beside = page.margin("Names without units", 1, row=top - 1)
    for row in range(top, bottom + 1):
        name = span(row, column).replace("$", "")
        cut = f'=LEFT({name}&"",MIN(FIND("[",{name}&"["),FIND("(",{name}&"("))-1)'
        page.aside(row, beside, f'={name}&""' if row in whole else cut)
    return span(top, beside, bottom)


def _name_the_code(page: Page, row: int) -> None:
    """Put the typed code in `_code`, however it is spelt. The value in use is an error while any input is lacking."""
    column, key = page.margin("The code's name", 1, row=row - 1), 'LOWER(code&"")'
    for mark in " _-":
        key = f'SUBSTITUTE({key},"{mark}","")'
    page.aside(row, column, f'=IFERROR({key},"")')
    page.document.define("_code", page.reference(row, column))


def _grey_if_unused(page: Page, setting: Setting, row: int) -> None:
    specs = page.document.specs
    users = setting.codes or specs[setting.name].codes
    if users and (others := [code for code in specs["code"].choices if code not in users]):
        grey = FormulaRule([is_code(*others)], font=Font(color=_UNUSED_INK), fill=style.solid(_UNUSED_PAPER))
        page.sheet.conditional_formatting.add(span(row, 1, None, page.width).replace("$", ""), grey)


def _mark_if_needed(page: Page, setting: Setting, rows: Mapping[str, int]) -> None:
    name, needed = setting.name, setting.needed
    of_spectrum = page.document.specs[name].needed_by
    codes = (*of_spectrum, *needed) if isinstance(needed, tuple) else of_spectrum
    conditions = [needed] if isinstance(needed, str) else [is_code(*codes)] if codes and needed is not True else []
    if not (conditions or needed is True):
        return
    blanks = [name, "spectrum_level"] if name in _TWO_PERIOD and "spectrum_level" in rows else [name]
    lacking = "AND(" + ",".join([*conditions, *(f'LEN(TRIM({blank}&""))=0' for blank in blanks)]) + ")"
    blocks = setting.blocks or bool(of_spectrum)
    page.document.typing.need("code and its site" if name == "code" else name, lacking, blocks=blocks)
    mark = FormulaRule([lacking], fill=style.solid(_NEEDED_PAPER))
    page.sheet.conditional_formatting.add(span(rows[name], 4).replace("$", ""), mark)
