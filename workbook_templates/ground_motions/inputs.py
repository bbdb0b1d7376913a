"""The sheets that the user types in: records, settings, and periods with the target."""

from hingework.workbook_templates.ground_motions.common import MAX_PERIODS, suite
from hingework.workbook_templates.kit import inputs, style
from hingework.workbook_templates.kit.inputs import GRAVITY, UNITS, Setting
from hingework.workbook_templates.kit.page import Document, Page, span
from hingework.workbook_templates.kit.record_list import site_settings

_SHORT_PERIODS = (0.05, 0.075, *(n / 100 for n in range(10, 100, 5)))
_PERIODS = (*_SHORT_PERIODS, *(n / 10 for n in range(10, 20)), 2, 2.25, 2.5, 2.75, 3, 3.5, 4)
RECORDS = [["record"], *([f"synthetic-{number}"] for number in range(1, 8))]

_SETTINGS = {
    "Units": [UNITS, GRAVITY],
    "Corrections, to every record": [Setting("baseline", typed=True), Setting("low_cut"), Setting("high_cut")],
    "Target spectrum": site_settings(),
    "Scaling": [
        Setting(
            "elastic_period", "T1", "It gives the code's range", example=0.75, needed="COUNTA(period_from,period_to)<2"
        ),
        *(
            Setting(name, blank_means="the code's", number_format=style.TWO_PLACES)
            for name in ("period_from", "period_to")
        ),
        Setting("scaling"),
    ],
    "Selection and matching": [
        Setting("selection", blank_means="no: every record is taken"),
        Setting("suite_size", blank_means="11, which a verified design needs"),
        *map(Setting, ("least_scale", "greatest_scale", "records_per_earthquake")),
        *map(Setting, ("match_energy", "energy_ratio")),
        Setting("matching", blank_means="no: records are only scaled"),
    ],
    "Oscillators": [
        Setting("damping", "ζ", typed=True),
        Setting("target_ductility", "μ", preset=4),
        Setting("yield_acceleration"),
        Setting("hysteresis", typed=True),
        Setting("hardening", typed=True),
        *map(Setting, ("alpha_y", "crack_ratio", "unloading_exponent", "tail")),
    ],
    "One record's histories and estimators": [
        Setting("record_number", typed=True),
        Setting("oscillator_period", "T", typed=True),
        Setting("ground_period", "TG", "The estimators need it", example=0.6, needed=True),
        Setting("strength_factor", "λ", typed=True),
    ],
    "Fatigue screening of one column": [
        Setting("section_depth", "h", example=0.2),
        Setting("clear_height", "l", example=5),
        Setting("strain_exponent", "η", example=5),
        Setting("limit_strain", "εB", example=0.2),
        Setting("drift_share", typed=True),
    ],
}


def settings_page(document: Document) -> None:
    """Lay out the options."""
    page = Page(document, "Settings", "Settings", inputs.SETTINGS_WIDTHS)
    page.prose(
        "Under Fatigue screening, type your own column in the first four cells, or clear them to leave it out.",
        style.GUIDE,
    )
    rows = inputs.settings_block(page, _SETTINGS, suite("settings"))
    document.define("options", page.reference(rows["units"], 3, page.row - 1, 4))
    inputs.unit_names(page, {"length": "height", "energy_per_mass": "velocity_index"})
    page.finish("Input: corrections, target, scaling, oscillators and fatigue")


def target_page(document: Document) -> None:
    """Lay out the periods, the user's own spectrum, and the constants of the target in use."""
    page = Page(document, "Target", "Periods and target spectrum", (14, 14, 6, 14, 6, 26, 32, 14))
    page.heading(
        "Your own spectrum if any (left), the periods to calculate (middle), and the target in use (right)",
        "Periods, and any site-specific spectrum",
    )
    page.prose(
        "The spectrum on the left is read if code is table, or for the multi-period spectrum of ASCE 7-22. Start it at "
        "period 0, and change its heading if it is not in g. For the target of a PEER download, type the path of its "
        "folder or zip in the first cell.",
        style.GUIDE,
    )
    top = page.row + 1
    inputs.spectrum_table(page, top=top, left=1, rows=MAX_PERIODS)
    page.put(top, 4, "periods [s]", style.COLUMN_HEADING, height=16)
    for place in range(MAX_PERIODS):
        page.put(top + 1 + place, 4, _PERIODS[place] if place < len(_PERIODS) else None, style.INPUT)
    document.define("periods", page.reference(top + 1, 4, top + MAX_PERIODS))
    for row in range(top, top + MAX_PERIODS + 1):
        for column in (6, 7, 8):
            page.put(row, column, None, style.COLUMN_HEADING if row == top else style.VALUE, number_format="0.0###")
    constants = suite("parameters")
    page.array(top, 6, top + MAX_PERIODS, 8, f'HW_FIT({constants},{MAX_PERIODS + 1},"name; value; unit")')
    page.require(f'LEFT({span(top, 6)},4)="name"')
    page.require("COUNTA(periods)>0", "periods on the sheet Target is empty. List the periods to calculate.")
    page.row = top + MAX_PERIODS + 1
    page.finish("Input: periods and your own spectrum; the target's constants")
