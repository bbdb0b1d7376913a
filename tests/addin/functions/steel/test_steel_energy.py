"""The calibrated energy method from cells."""

import numpy as np
import pytest

from hingework.addin import call
from hingework.calc.codes import CODES
from support.cells import BAYS, STOREYS, columns, named, with_column

SITES = {
    "asce_7_16": "site_class=D; s_s=1.5; s_1=0.6; long_period=8",
    "asce_7_22": "site_class=BC; s_ms=1.5; s_m1=0.9; s_1=0.59; long_period=8",
    "eurocode_8": "site_class=D; spectrum_type=1; reference_pga=0.25; reduction_factor=4; yield_stress=355",
    "tbdy_2018": "site_class=ZD; s_s=1.2; s_1=0.35; service_ratio=0.4; yield_stress=355",
    "tsdc_2007": "site_class=Z3; seismic_zone=1; yield_stress=355",
    "japan": "site_class=2; zone_factor=1; d_s=0.3; drift_limit=0.02",
    "table": "reduction_factor=4; drift_limit=0.02",
}
SPECTRUM = [["period", "sa [g]"], [0, 0.25], [0.15, 0.6], [0.6, 0.6], [1.2, 0.3], [4, 0.09]]
ASCE = f"code=asce_7_22; {SITES['asce_7_22']}"
BARE = with_column(with_column(STOREYS, "column", None), "beam", None)[:3]


def checks(table, options=ASCE, storeys=STOREYS):
    return call("HW_STEEL_CHECKS", storeys, BAYS, options, table)


@pytest.mark.parametrize("code", CODES)
def test_a_code_alone_is_enough_for_the_optimiser(code):
    options = f"method=optimal; code={code}; {SITES[code]}; beam_brace_spacing=1.2"

    def design(table):
        return call("HW_STEEL_DESIGN", BARE, BAYS, options, table, None, None, SPECTRUM if code == "table" else None)

    summary, used = named(design("summary")), named(design("settings"))
    assert summary["status"] == "PASS" and 0 < summary["energy_check_ratio"] <= 1, summary["verdict"]
    assert (used["demand"], used["distribution"]) == ("code", "calibrated")
    assert used["ductility"] == pytest.approx(named(design("energy_values"))["ductility"], abs=0.005)
    assert "Give magnitude or significant_duration" in str(design("notes"))


@pytest.mark.parametrize(
    ("code", "said"), [("eurocode_8", "none applies"), ("table", "not checked"), ("", "not checked")]
)
def test_a_group_without_checks_is_an_omission_only_if_no_code_says_otherwise(code, said):
    options, spectrum = f"code={code}; {SITES[code]}" if code else "", SPECTRUM if code == "table" else None
    summary = named(call("HW_STEEL_CHECKS", STOREYS, BAYS, options, "summary", None, None, spectrum))
    assert summary["system_check_ratio"] == said


def test_the_tables_add_up_to_the_total_and_to_the_checks():
    values, modes = named(checks("energy_values")), columns(checks("energy_modes"))
    sharing, hinges = columns(checks("energy_sharing")), columns(checks("energy_checks"))
    parts = np.sum([sharing[f"{part}_energy"] for part in ("beam", "panel", "head", "foot")], axis=0)
    assert parts == pytest.approx(sharing["predicted_energy"])
    assert parts.sum() == pytest.approx(np.dot(modes["input_energy"], modes["hysteretic_ratio"]))
    capacities = np.multiply(hinges["beam_usable_rotation"], hinges["beam_strength"])
    assert hinges["beam_ratio"] == pytest.approx(values["margin"] * np.array(sharing["beam_energy"]) / capacities)
    assert named(checks("summary"))["energy_check_ratio"] == max(hinges["beam_ratio"] + hinges["column_ratio"])


def test_a_stronger_frame_has_less_ductility_and_a_longer_earthquake_more_energy():
    usual = named(checks("energy_values"))
    assert named(checks("energy_values", f"{ASCE}; yield_stress=450"))["ductility"] < usual["ductility"]
    assert named(checks("energy_values", f"{ASCE}; magnitude=9"))["hysteretic_energy"] > usual["hysteretic_energy"]
    assert "subduction zone" in str(checks("notes", f"{ASCE}; magnitude=9"))


def test_the_codes_demand_serves_the_spectrum_at_any_ductility():
    def ratio(ductility):
        table = columns(call("HW_ENERGY_SPECTRUM", [0, 1], f"demand=code; {ASCE}; ductility={ductility}"))
        return table["hysteretic_ratio"][1]

    assert 0 == ratio(1) < ratio(2.5) < ratio(7) < 1


def test_a_table_of_the_method_says_what_it_needs():
    with pytest.raises(ValueError, match="give a code, records or velocity_index"):
        checks("energy_sharing", None)
    with pytest.raises(ValueError, match="needs the whole frame"):
        call("HW_STOREY_ENERGY", [["force", "displacement"], [1, 1]], 100, "distribution=calibrated")
