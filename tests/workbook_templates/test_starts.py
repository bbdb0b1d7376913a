"""Leaving the example: --blank, --units and --code."""

from functools import cache
from pathlib import Path

import pytest

from hingework.addin.workbooks.new import chosen_start, new_workbook
from hingework.addin.workbooks.regenerate import regenerate_bytes
from hingework.workbook_templates import TEMPLATES
from support import books
from support.starts import own_verdict, started

SITE_AND_BUILDING = {"site_class", "s_s", "s_1", "s_ms", "plan_length", "building_height", "concrete_strength"}
OTHER_CODES = {
    **{"steel-frame": "eurocode_8", "steel-verified": "tbdy_2018", "concrete-frame": "asce_7_16"},
    **{"concrete-verified": "table", "concrete-linearization": "tbdy_2018"},
    **{"input-energy": "japan", "ground-motions": "japan"},
}


@cache
def blank(template):
    return started(template, blank=True, units="US", code="tbdy_2018")


@pytest.mark.parametrize("template", TEMPLATES)
def test_a_blank_workbook_holds_nothing_of_the_example(template):
    workbook = blank(template)
    settings = {name: value for name, value in books.named_range(workbook, "options") if value is not None}
    assert (settings["units"], settings["code"]) == ("US", "tbdy_2018") and not SITE_AND_BUILDING & settings.keys()
    assert books.named_range(workbook, "project") is None
    for table in workbook.defined_names.keys() & {"storeys", "records"}:
        headings, *rows = books.named_range(workbook, table)
        assert not any(cell for row in rows for name, cell in zip(headings, row, strict=True) if name != "storey")


@pytest.mark.parametrize("template", TEMPLATES)
def test_another_codes_setting_is_greyed_and_the_chosen_ones_is_not(template):
    def is_grey(name):
        title, cell = next(blank(template).defined_names[name].destinations)
        formats = blank(template)[title].conditional_formatting
        rules = [rule for area in formats if cell.replace("$", "") in area for rule in area.rules]
        return any(rule.dxf.font and '_code="tbdy2018"' in rule.formula[0] for rule in rules)

    assert is_grey("spectrum_type") and is_grey("s_ms") and not is_grey("s_s") and not is_grey("site_class")


@pytest.mark.parametrize(("template", "code"), [*((t, OTHER_CODES[t]) for t in TEMPLATES), ("steel-verified", None)])
def test_the_example_under_another_code_or_in_us_units_fails_nothing(template, code):
    verdict = own_verdict(started(template, code=code, units="SI" if code else "US"), verify="no")
    assert verdict.startswith("INCOMPLETE" if template == "concrete-frame" else "PASS"), verdict


def test_the_list_of_what_is_needed_follows_the_code_and_shrinks_to_a_verdict(tmp_path):
    template, path = "concrete-linearization", tmp_path / "new.xlsx"
    verdict = new_workbook(template, path, chosen_start(template, blank=True, code="Eurocode 8")).verdict
    building = {"building_height": 21, "storey_count": 7, "building_mass": 3500, "provided_cb": 0.4}
    site = {"site_class": "B", "reference_pga": 0.25, "spectrum_type": 1, "ductility_class": "DCM"}
    typed = building | site | {"allowable_drift": 0.01}
    assert set(verdict.removeprefix("ERROR: still needed: ").rstrip(".").split(", ")) == typed.keys()
    filled = books.typed(path.read_bytes(), typed | {"simulate": "no"})
    assert regenerate_bytes(filled, Path(), {})[1].calculated


def test_a_code_that_does_not_fit_the_template_is_refused():
    with pytest.raises(ValueError, match="steel-frame does not take"):
        chosen_start("steel-frame", code="table")


def test_a_workbook_in_us_units_gives_its_defaults_and_its_name_in_american():
    workbook = started("concrete-verified", units="US")
    (slab,) = (row for row in workbook["Settings"].iter_rows(values_only=True) if row[2] == "slab_thickness [in]")
    assert (slab[3], slab[6]) == (6, "5.91 in") and "three-story" in books.named_range(workbook, "project")
