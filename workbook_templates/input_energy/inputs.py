"""The sheets that the user types in: frame, settings and target."""

from collections.abc import Sequence

from hingework.workbook_templates.input_energy import example
from hingework.workbook_templates.input_energy.common import energy
from hingework.workbook_templates.kit import inputs, style
from hingework.workbook_templates.kit.charts import Axis, Chart, Line, add_charts
from hingework.workbook_templates.kit.common import MAX_RECORDS, MAX_STOREYS, NUMBER, RECORD
from hingework.workbook_templates.kit.inputs import GRAVITY, UNITS, Setting
from hingework.workbook_templates.kit.page import Document, Page
from hingework.workbook_templates.kit.record_list import site_settings
from hingework.workbook_templates.kit.tables import Block, Fetched, margin_table, result_table

_OWN_SECTIONS = 16
_STOREY_HEADINGS = (
    *("storey", "height", "dead", "live", "mass", "leaning_load", "column", "interior_column", "beam"),
    *("column_moment", "interior_column_moment", "beam_moment", "beam_sagging_moment"),
    *("column_stiffness_factor", "beam_stiffness_factor"),
)
_SECTION_HEADINGS = ("name", "area", "inertia", "plastic_modulus", "depth", "shear_area", "mass_per_length")
_SPECTRUM_ROWS, _RANGE_ROWS = 44, 100

_SETTINGS = {
    "Running and viewing": [
        Setting("time_history", preset="yes"),
        Setting("record_number", typed=True),
        UNITS,
        GRAVITY,
    ],
    "Frame model": [
        Setting(
            "elastic_modulus",
            "E",
            "Replace or clear the example's",
            number_format=style.WHOLE,
            example=example.ELASTIC_MODULUS,
        ),
        Setting("shear_strain"),
        Setting("axial_strain"),
        Setting("rigid_joints"),
        Setting("yield_stress", "Fy", "That is 50 ksi. European shapes need it typed", number_format=style.ONE_PLACE),
        Setting("live_fraction", "ψ"),
        Setting("damping", "ζ", typed=True),
    ],
    "Site, without which the frame cannot pass": site_settings(),
    "Scaling of the records": [
        Setting("scaling"),
        *(
            Setting(name, blank_means="the code's", number_format=style.TWO_PLACES)
            for name in ("period_from", "period_to")
        ),
    ],
    "Elastic input energy": [Setting("integrator", typed=True), Setting("mode_count")],
    "Time history": [
        Setting("target_drift", typed=True),
        Setting("collapse_drift", typed=True),
        *(Setting(name, blank_means="yes") for name in ("p_delta", "gravity_load")),
        Setting("hysteresis", blank_means="imk"),
        Setting("hinge_hardening", typed=True),
        *map(Setting, ("axial_interaction", "expected_strength", "damping_mode", "substeps", "tail")),
    ],
    "Equivalent oscillators and storey rules": [
        Setting("modal_drift", typed=True),
        Setting("modal_mass_target", typed=True),
        Setting("roof_drift", remark="For Eqs. 22 and 23", typed=True),
    ],
    "Corrections, to every record": [Setting("baseline", typed=True), Setting("low_cut"), Setting("high_cut")],
}


def frame_page(document: Document) -> None:
    """Lay out the bays, the storeys and the user's own sections."""
    page = Page(document, "Frame", "Frame and loads", (9.5, *(7.5,) * 4, 8.5, *(9.5,) * 3, *(8.5,) * 6))
    inputs.bay_widths(page, example.BAYS)
    page.heading("Storeys from the ground up")
    _wrapped_table(
        page, "storeys", _STOREY_HEADINGS, example.STOREYS, MAX_STOREYS, "height", "dead", "live", "column", "beam"
    )
    page.prose(
        "The example is frame F3-3 of Ucar (2020). Its geometry and masses are the paper's. Its loads and hinge "
        "strengths are ours. Clear all of its rows before you type your own. Steel shapes need no moments or factors. "
        "A concrete frame needs its moments unless time_history is off. It is cracked as its code says, unless you "
        "type stiffness factors: 1 is uncracked.",
        style.GUIDE,
    )
    inputs.explain_columns(page, ("dead", "mass", "leaning_load", "column", "column_moment", "beam_sagging_moment"))
    page.heading("Your own sections (optional)")
    _wrapped_table(page, "sections", _SECTION_HEADINGS, (), _OWN_SECTIONS)
    inputs.explain_columns(page, ("plastic_modulus", "depth", "shear_area"))
    page.relay("record_count")
    page.finish("Input: bays, storeys, hinge strengths and your own sections")


def settings_page(document: Document) -> None:
    """Lay out the options."""
    page = Page(document, "Settings", "Settings", inputs.SETTINGS_WIDTHS)
    rows = inputs.settings_block(page, _SETTINGS, energy("settings"))
    document.define("options", page.reference(rows["time_history"], 3, page.row - 1, 4))
    inputs.unit_names(page, {"energy": "hysteretic_energy", "time": "time_step"})
    page.finish("Input: the model, the site, and the switch for the time histories")


def target_page(document: Document) -> None:
    """Lay out the scaled suite against the site, and the user's own spectrum."""
    page = Page(document, "Target", "The records against the site", (14, 14, 6, 10, 62, 20))
    page.heading("The scaled suite over the code's range of periods")
    page.prose(f'=HW_VALUE({energy("summary")},"scaling_rule")&"."', characters=220)
    table = margin_table(page, "Spectrum chart", energy("spectrum"), "period; target; psa mean", _RANGE_ROWS)
    lines = [
        Line(label, table.column("period"), table.column(name), colour)
        for colour, (label, name) in enumerate((("Mean of the suite", "psa_mean"), ("Design spectrum", "target")))
    ]
    axis = Axis("PSA [m/s²; US: ft/s²]")
    add_charts(page, [Chart("5% spectra", Axis("Period [s]"), axis, lines)], height=220)
    page.heading(
        "Your own spectrum if any (left), and each record's factor (right)",
        "Scale factors, and any site-specific spectrum",
    )
    page.prose(
        "The spectrum is read if code is table, or for the multi-period spectrum of ASCE 7-22. Start it at period 0. "
        "Change its heading if it is not in g.",
        style.GUIDE,
    )
    top = page.row
    inputs.spectrum_table(page, top=top + 1, left=1, rows=_SPECTRUM_ROWS)
    factors = Block(energy("records"), [NUMBER, RECORD, Fetched("scale", "SF", style.THREE_PLACES)])
    result_table(page, [factors], rows=MAX_RECORDS, count="record_count", left=4, top=top, heading_lines=1)
    no_site = 'IF(used_code&""=""," The chart is empty because code is blank on Settings.","")'
    page.finish("The records' factors and mean spectrum; input: your own spectrum", when_valid=no_site)


def _wrapped_table(
    page: Page, name: str, headings: Sequence[str], typed: Sequence[Sequence[float | str]], rows: int, *needs: str
) -> None:
    """Add a table to type in, with spaces in its headings so that they wrap in narrow columns."""
    top = page.row + 1
    inputs.input_table(page, name, headings, typed, rows=rows, needs=needs)
    for column, heading in enumerate(headings, 1):
        page.put(top, column, heading.replace("_", " "), style.COLUMN_HEADING, height=35)
    page.space(4)
