"""The sheets that the user types in: frame and settings."""

from dataclasses import replace

from hingework.workbook_templates.concrete_verified import example
from hingework.workbook_templates.concrete_verified.common import design
from hingework.workbook_templates.kit import inputs, style
from hingework.workbook_templates.kit.building import PLAN_SETTINGS
from hingework.workbook_templates.kit.common import MAX_STOREYS
from hingework.workbook_templates.kit.inputs import UNITS, Setting
from hingework.workbook_templates.kit.page import Document, Page
from hingework.workbook_templates.kit.settings import DESIGN_SETTINGS_WIDTHS, NO_BEHAVIOUR_FACTOR, design_site_settings
from hingework.workbook_templates.kit.style import FOUR_PLACES, ONE_PLACE, THREE_PLACES, TWO_PLACES, WHOLE
from hingework.workbook_templates.kit.verification import VERIFICATION_SETTINGS, VERIFY

_COLUMNS = {
    **{"storey": 6.5, "height": 7, "dead": 7, "live": 7, "mass": 7, "wind": 7},
    **{"column": 10, "interior_column": 14, "beam": 10, "locked": 8},
    **{"column_bars": 13, "column_hoops": 16, "interior_column_bars": 18, "interior_column_hoops": 20},
    **{"beam_top_bars": 14, "beam_bottom_bars": 16, "beam_hoops": 14},
}
_REDUCTION = (
    Setting("ductility_class", example="dcm", codes=("eurocode_8",), needed=NO_BEHAVIOUR_FACTOR),
    Setting("reduction_factor", "R, q", blank_means="The code's, or that of the class", needed=("table", "tsdc_2007")),
)

_SETTINGS = {
    "Run": [VERIFY, UNITS],
    "Code and site": design_site_settings(example.SITE, *_REDUCTION),
    **{
        title: [replace(setting, example=example.PLAN.get(setting.name)) for setting in settings]
        for title, settings in PLAN_SETTINGS.items()
    },
    "Concrete, bars and slab": [
        Setting("concrete_strength", "fc", "Required", number_format=ONE_PLACE, example=30, needed=True, blocks=True),
        Setting("bar_yield_stress", "fy", "Required", number_format=ONE_PLACE, example=500, needed=True, blocks=True),
        Setting("bar_class", codes=("eurocode_8",)),
        Setting("hoop_yield_stress", "fyw", number_format=ONE_PLACE),
        Setting("bar_cover", "c", number_format=THREE_PLACES, blank_means="50 mm; 2.75 in under ACI 318"),
        Setting("slab_thickness", "ts", number_format=THREE_PLACES, example=0.15, needed=True),
        *map(Setting, ("slab_steel_ratio", "slab_sides", "crossing_beams")),
    ],
    "What the design may choose": [
        *map(Setting, ("bar_stock", "bar_sizes", "hoop_sizes", "column_shape")),
        *map(Setting, ("column_depth_limit", "beam_depth_limit", "size_storeys", "bar_storeys")),
        Setting("size_step", number_format=THREE_PLACES),
        *(Setting(name, number_format=TWO_PLACES) for name in ("concrete_price", "steel_price", "formwork_price")),
    ],
    "Analysis and drift": [
        Setting("analysis", blank_means="the code's choice"),
        Setting("redundancy", "ρr", "Type 1 only where ASCE 7 12.3.4.2 allows it"),
        Setting("drift_limit", number_format=FOUR_PLACES, needed=("table",)),
        Setting("wind_drift_limit", number_format=FOUR_PLACES),
        Setting("elastic_modulus", "Ec", number_format=WHOLE, blank_means="the code's, of uncracked concrete"),
        *map(Setting, ("biaxial_factor", "live_load_factor", "importance", "spectrum_level", "vs_30")),
    ],
    "Energy method": [
        Setting("target_drift", "θu", typed=True),
        Setting("energy_source"),
        *(
            Setting(name, remark="The default pair fits time histories best")
            for name in ("damping_model", "energy_model")
        ),
    ],
    "Scaling and verification": VERIFICATION_SETTINGS,
}


def frame_page(document: Document) -> None:
    """Lay out the bays and the storeys."""
    page = Page(document, "Frame", "Frame, and any sizes and bars to keep", tuple(_COLUMNS.values()))
    inputs.bay_widths(page, example.BAYS)
    page.heading("Storeys from the ground up")
    inputs.input_table(page, "storeys", tuple(_COLUMNS), example.STOREYS, rows=MAX_STOREYS, needs=("height", "loads"))
    page.space(4)
    page.prose(
        "For a new design, type only the heights. With the building's plan on Settings, leave dead, live and mass "
        "blank. To keep a size, type it as 300x600 (mm) or 12x24 in, and say so under locked. Bars and hoops that you "
        "type are always kept, with their member's size: so type them all to check a frame that exists. To set one "
        "member apart, insert a column just before beam_hoops and head it column_2 or beam_top_bars_3, counted from "
        "the left.",
        style.GUIDE,
    )
    inputs.explain_columns(page, ("dead", "mass", "wind", "locked"))
    inputs.explain_columns(page, ("column_bars", "column_hoops", "beam_top_bars", "beam_bottom_bars", "beam_hoops"))
    page.relay("storey_rows")
    page.finish("Input: bays, storeys, loads, and any sizes and bars to keep")
    page.sheet.page_setup.orientation = "landscape"


def settings_page(document: Document) -> None:
    """Lay out the options."""
    page = Page(document, "Settings", "Site and settings", DESIGN_SETTINGS_WIDTHS)
    rows = inputs.settings_block(page, _SETTINGS, design("settings"))
    document.define("options", page.reference(rows["verify"], 3, page.row - 1, 4))
    page.finish("Input: the site, the building's plan, the materials, and every limit")
