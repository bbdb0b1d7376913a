"""The sheet on which a suite's record files are listed, and the settings of the site that it is scaled to."""

from collections.abc import Mapping, Sequence

from hingework.workbook_templates.kit import inputs, style
from hingework.workbook_templates.kit.common import BLANK_SCALE, MAX_RECORDS
from hingework.workbook_templates.kit.page import Document, Page

_DESCRIBED = ("scale", "component", "record_unit", "time_step", "pair")
_SITE = (
    *("code", "site_class", "reference_pga", "spectrum_type", "risk_category", "importance", "seismic_zone"),
    *("s_s", "s_1", "s_ms", "s_m1", "long_period", "spectrum_level", "vs_30", "zone_factor", "soil_factor"),
    *("plateau_acceleration", "plateau_start", "corner_period"),
)
# The samples were made for this site.
_SAMPLE_SITE: Mapping[str, float | str] = {
    "code": "eurocode_8",
    "site_class": "C",
    "reference_pga": 0.3,
    "spectrum_type": 1,
}


def site_settings() -> list[inputs.Setting]:
    """Return the options of every code's site, filled in for that of the samples."""
    needed: dict[str, bool | tuple[str, ...]] = {"code": True, "seismic_zone": ("tsdc_2007",)}
    # ASCE 7-22 takes S1 only for its lateral forces.
    codes = {"s_1": ("tbdy_2018", "asce_7_16")}
    return [
        inputs.Setting(name, example=_SAMPLE_SITE.get(name), codes=codes.get(name, ()), needed=needed.get(name, False))
        for name in _SITE
    ]


def record_list_page(document: Document, example: Sequence[Sequence[str]], advice: str) -> None:
    """Lay out the table `records`. Another sheet must name the count of its records `record_count`."""
    page = Page(document, "Records", "Records", (62, 13, 13, 13, 13, 12))
    page.heading("Files and their scale factors")
    page.prose(
        f"Each row takes a file, a folder, a zip or a pattern such as suite/*.AT2, for a suite of up to {MAX_RECORDS} "
        "records. A ground-motions workbook or an exported suite brings its own records, pairs and factors. "
        f"A relative path starts at this workbook's folder. {advice} The example's records are synthetic samples, not "
        "earthquakes: clear them.",
        style.GUIDE,
    )
    inputs.input_table(
        page, "records", ("record", *_DESCRIBED), example, rows=MAX_RECORDS, needs=["record"], blocking="record"
    )
    page.space(4)
    inputs.explain_columns(page, _DESCRIBED, scale=BLANK_SCALE)
    page.relay("record_count")
    too_many = (
        f"the folders give more than {MAX_RECORDS} records. Narrow them, or set selection in a ground-motions workbook."
    )
    page.require(f"N(record_count)<={MAX_RECORDS}", too_many)
    page.finish("Input: record files, folders or patterns")
