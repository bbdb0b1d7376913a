"""The sheets that the user types in: frame, settings, earthquake and a pasted pushover curve."""

from hingework.workbook_templates.concrete_frame import example
from hingework.workbook_templates.concrete_frame.common import MAX_MODES, frame
from hingework.workbook_templates.kit import inputs, style
from hingework.workbook_templates.kit.common import MAX_RECORDS, MAX_STOREYS
from hingework.workbook_templates.kit.inputs import GRAVITY, UNITS, Setting
from hingework.workbook_templates.kit.page import Document, Page, span
from hingework.workbook_templates.kit.settings import NO_BEHAVIOUR_FACTOR, drift_settings
from hingework.workbook_templates.kit.style import FOUR_PLACES, ONE_PLACE, THREE_PLACES, WHOLE

_STOREY_WIDTHS = {
    "storey": 7,
    "height": 8,
    "column": 10,
    "interior_column": 14,
    "beam": 10,
    "dead": 8,
    "live": 8,
    "joint_dead": 10,
    "joint_live": 10,
    "interior_joint_dead": 17,
    "interior_joint_live": 16,
    "mass": 8,
    "beam_moment": 13,
    "beam_sagging_moment": 21,
    "column_moment": 15,
    "interior_column_moment": 22,
}
_MODULUS = "The code's; with no code it is required"
_CURVE_ROWS, _CURVE_COLUMNS, _PRINTED_CURVE_ROWS = 500, 6, 50


_PAPERS = "The example has the paper's. Clear both for the best fit to time histories"


def _fitted(name: str, symbol: str, number_format: str = THREE_PLACES, blank_means: str = "") -> Setting:
    value = example.FITTED[name]
    remark = f"The example's {value} is FITTED"
    return Setting(name, symbol, remark, number_format=number_format, example=value, blank_means=blank_means)


_SETTINGS = {
    "Units and materials": [
        UNITS,
        GRAVITY,
        Setting("concrete_strength", "fc", "Required", number_format=ONE_PLACE, example=25, needed=True, blocks=True),
        Setting("bar_yield_stress", "fy", "Required", number_format=ONE_PLACE, example=420, needed=True, blocks=True),
        Setting("elastic_modulus", "E", number_format=WHOLE, blank_means=_MODULUS),
        Setting("live_fraction", "ψ", blank_means="0.3"),
        Setting("torsion_factor", "δ"),
    ],
    "Code and site": [
        Setting("code", remark="Records alone", example="tsdc_2007", needed=True),
        Setting("site_class", example="Z3", blank_means="A code needs it"),
        Setting("seismic_zone", example=1, needed=("tsdc_2007",)),
        Setting("s_s"),
        Setting("s_1", needed=("asce_7_22",)),
        *map(Setting, ("reference_pga", "spectrum_type", "s_ms", "s_m1", "long_period")),
        *map(Setting, ("spectrum_level", "vs_30", "zone_factor", "risk_category", "importance")),
        Setting("d_s", "Ds", needed=("japan",)),
        Setting("ductility_class", codes=("eurocode_8",), needed=NO_BEHAVIOUR_FACTOR),
        Setting(
            "reduction_factor",
            "R",
            blank_means="The code's; Eurocode 8's follows from ductility_class",
            needed=("table",),
        ),
        Setting("overstrength_factor", "D", blank_means="The code's"),
        Setting("redundancy", "ρ"),
        *drift_settings(),
        Setting("drift_limit", number_format=FOUR_PLACES, needed=("table",)),
        Setting("code_period", number_format=THREE_PLACES),
    ],
    "Ductility: for your own frame, clear its source and the fitted values below it": [
        Setting("target_drift", "θu", typed=True),
        Setting("ductility_source", example="typed"),
        _fitted("ductility", "μ", blank_means="From the drifts"),
        _fitted("cumulative_ductility", "η"),
        _fitted("plastic_drift", "θp", FOUR_PLACES),
        Setting("yield_drift", "θy", number_format=FOUR_PLACES, blank_means="From the ductility, or from its source"),
        Setting("post_yield_ratio", "r", number_format=THREE_PLACES, blank_means="0.1, or that of the pushover"),
        Setting("ultimate_displacement", "Δu", number_format=THREE_PLACES),
    ],
    "Energy balance": [
        _fitted("overstrength", "Ω"),
        Setting("damping_model", remark=_PAPERS, example="gulkan_sozen"),
        Setting("energy_model", remark=_PAPERS, example="benavent_climent"),
        Setting("damping", "ξ", typed=True),
        Setting("energy_source"),
        Setting("energy_modes", typed=True),
        Setting("input_energy", "EI", number_format=ONE_PLACE, blank_means="From the modes"),
        Setting("elastic_period", "Te", "Our uncracked model's", number_format=THREE_PLACES),
        Setting("effective_period", "Teff", number_format=THREE_PLACES),
        Setting("roof_share", blank_means="0.0075 in the balance; the code's own in its forces"),
        Setting("height_exponent", "k", blank_means="1 in the balance; the code's own in its forces"),
    ],
    "Members (our extension)": [
        Setting("least_strength"),
        Setting("p_delta", blank_means="No in the design, and yes in the time history"),
        Setting("hogging_ratio", "x", typed=True),
        Setting("base_moment_factor", "Ψ", typed=True),
        Setting("hinge_overstrength", typed=True),
        Setting("joint_moment_ratio"),
        Setting("crossing_beams"),
        Setting("gravity_factor", typed=True),
        Setting("bar_cover", number_format=THREE_PLACES),
        Setting("beam_steel_limit"),
        Setting("hinge_hardening", typed=True),
    ],
    "Records and time history": [
        Setting("time_history", preset="no", blank_means="Yes if there are records"),
        *map(Setting, ("baseline", "low_cut")),
        Setting("scaling"),
        Setting("period_from", remark="The code's"),
        Setting("period_to", remark="The code's"),
    ],
}


def frame_page(document: Document) -> None:
    """Lay out the bays and the storeys."""
    page = Page(document, "Frame", "Frame and loads", tuple(_STOREY_WIDTHS.values()))
    inputs.bay_widths(page, example.BAYS)
    page.heading(
        "Storeys from the ground up: sizes, loads, and any strengths that your bars provide",
        "Storeys from the ground up",
    )
    inputs.input_table(
        page,
        "storeys",
        tuple(_STOREY_WIDTHS),
        example.STOREYS,
        rows=MAX_STOREYS,
        needs=("height", "column", "beam", "dead", "live"),
    )
    page.space(4)
    page.prose(
        "Sizes are width by depth in mm, such as 300x600, with the depth in the frame's plane. To set one member or "
        "joint apart, insert a column just before mass and head it column_2, beam_3 or joint_dead_1, counted from the "
        "left. A heading may state another unit, as in height [ft]. Clear the example's joint loads if yours has none.",
        style.GUIDE,
    )
    page.prose(
        "The example's dead loads are those of the paper's Table 3, less the members' own weight. The last four "
        "columns are the strengths that your bars provide, with beam_moment in hogging: leave them blank to have the "
        "strengths designed.",
        style.HINT,
    )
    page.prose("The members' own weight is added to these loads.", style.ASIDE)
    inputs.explain_columns(page, ("interior_column", "joint_dead", "interior_joint_dead", "mass"))
    page.relay("floor_count")
    page.finish("Input: bays, storeys, sizes and loads")
    page.sheet.page_setup.orientation = "landscape"


def settings_page(document: Document) -> None:
    """Lay out the options."""
    page = Page(document, "Settings", "Settings", (44, 7, 19, 17, 17, 7, 31))
    example.fitted_label(page)
    rows = inputs.settings_block(page, _SETTINGS, frame("settings"))
    document.define("options", page.reference(rows["units"], 3, page.row - 1, 4))
    kinds = {"length": "height", "force": "joint_dead", "moment": "beam_moment", "energy": "input_energy"}
    inputs.unit_names(page, kinds | {"energy_per_mass": "velocity_index"})
    page.finish("Input: materials, code and site, ductility and design choices")


def earthquake_page(document: Document) -> None:
    """Lay out the optional tables: records, modes from another program, and the user's own spectrum."""
    page = Page(
        document, "Earthquake", "Records, typed modes and your own spectrum", (42, 15, 13, 13, 12, 10, 4, 13, 13)
    )
    page.heading(
        "Records, and your own spectrum if code is table or for ASCE 7-22", "Records, and any site-specific spectrum"
    )
    page.prose(
        f"Records serve the time history, and the input energy if energy_source says so. Give up to {MAX_RECORDS} "
        "files, or a folder or a pattern such as suite/*.AT2. The example's are synthetic samples, not earthquakes.",
        style.GUIDE,
    )
    top = page.row + 1
    headings = ("record", "scale", "component", "record_unit", "time_step", "pair")
    inputs.input_table(page, "records", headings, example.RECORDS, rows=MAX_RECORDS)
    inputs.spectrum_table(page, top=top, left=8, rows=MAX_RECORDS)
    page.heading("Modes from another program (optional)")
    page.prose(
        "Type the cracked frame's periods and effective masses to use them in place of our model's. The uncracked "
        "period goes beside elastic_period on Settings.",
        style.GUIDE,
    )
    inputs.input_table(page, "modes", ("period", "effective_mass"), (), rows=MAX_MODES)
    page.relay("floor_count")
    page.finish("Optional input: records, your own spectrum, and modes from another program")


def curve_page(document: Document) -> None:
    """Lay out the cells for a pushover curve from another program."""
    page = Page(document, "Curve", "A pushover curve from another program (optional)", (21,) * _CURVE_COLUMNS)
    page.prose(
        f"Paste up to {_CURVE_ROWS} rows over the first yellow cell, with their own headings and units, and set "
        "ductility_source to curve on Settings. Step columns, either sign, repeated points and a falling tail are all "
        f"fine. The first {_PRINTED_CURVE_ROWS} rows print; the sheet Ductility charts the whole curve.",
        style.GUIDE,
    )
    top, bottom = page.row, page.row + _CURVE_ROWS
    for row in range(top, bottom + 1):
        for column in range(1, _CURVE_COLUMNS + 1):
            page.put(row, column, None, style.INPUT)
    for column, heading in enumerate(("roof displacement", "base shear"), 1):
        page.sheet.cell(top, column, heading)
    document.define("curve", page.reference(top, 1, bottom, _CURVE_COLUMNS))
    too_long = f"the pasted curve runs beyond its {_CURVE_ROWS} rows. Thin it, or insert rows inside the yellow cells."
    page.relay("floor_count")
    page.require(f"COUNT({span(bottom + 1, 1, bottom + 3, _CURVE_COLUMNS)})=0", too_long)
    page.row = top + _PRINTED_CURVE_ROWS + 1
    page.finish("Optional input: a pushover curve from another program")
