"""HW_COLLAPSE, as it is typed into cells."""

import pytest

from hingework.addin import call
from support.cells import columns, named
from support.data import data_path

STOREYS = [["height", "dead", "mass", "column", "beam"], *[[4, 20, 120, "W14X132", "W24X76"]] * 2]
SAMPLES = [["record"], *([f"synthetic-{n}"] for n in (1, 2, 3))]
SITE = "code=asce_7_22; s_ms=1.5; s_m1=0.9; long_period=8; connection=rbs"


def table(name=None, options=SITE, records=SAMPLES, storeys=STOREYS):
    return call("HW_COLLAPSE", storeys, [9], records, options, name)


def test_the_first_table_sums_up_the_others():
    summary, records = named(table()), columns(table("records"))
    assert summary["period"] == pytest.approx(1.4 * 0.0724 * 8**0.8)
    assert summary["collapse_intensity"] == sorted(records["collapse_intensity"])[1]
    assert summary["collapse_margin"] == pytest.approx(summary["collapse_intensity"] / (1.5 * 9.80665))
    assert summary["adjusted_collapse_margin"] == summary["collapse_margin"]
    assert summary["status"] == "FAIL"
    assert "different motions" in summary["verdict"]
    assert sum(columns(table("storeys"))["collapses"]) == 3
    assert max(columns(table("curves"))["intensity"]) == max(records["collapse_intensity"])
    fragility = columns(table("fragility"))
    below = [p for s, p in zip(fragility["intensity"], fragility["collapse_probability"], strict=True) if s < 14.7]
    assert below[-1] < summary["collapse_probability"] < fragility["collapse_probability"][len(below)]
    assert (fragility["share_collapsed"][0], fragility["share_collapsed"][-1]) == (0, 1)


def test_a_records_scale_is_the_last_that_the_frame_survives():
    scale = columns(table("records"))["scale"][0]
    same = "connection=rbs; damping=0.025; expected_strength=1.1; tail=5"
    statuses = [
        named(call("HW_TIME_HISTORY", STOREYS, [9], "synthetic-1", f"{same}; scale={own!r}", "summary"))["status"]
        for own in (scale, scale * 2 ** (1 / 24))
    ]
    assert statuses == ["finished", "collapse"]


def test_a_weak_storey_is_the_mechanism():
    storeys = [STOREYS[0], [4, 20, 120, "W14X257", "W30X173"], [4, 20, 120, "W14X53", "W30X173"]]
    found = columns(table("mechanism", storeys=storeys))
    assert set(zip(found["storey"], found["member"], strict=True)) == {(2, "column")}
    assert len(found["x"]) == 4
    assert set(columns(table("records", storeys=storeys))["storey"]) == {2}


def test_us_units_give_the_same_margin():
    storeys = [["height [m]", "dead [kN/m]", "mass [t]", "column", "beam"], *STOREYS[1:]]
    us = named(call("HW_COLLAPSE", storeys, [9 / 0.3048], SAMPLES, f"{SITE}; units=US"))
    assert us["collapse_margin"] == pytest.approx(named(table())["collapse_margin"])
    assert us["collapse_intensity"] * 0.3048 == pytest.approx(named(table())["collapse_intensity"])


def test_the_settings_show_the_defaults_in_use():
    settings = named(table("settings"))
    names = ("damping", "expected_strength", "hysteresis", "p_delta", "verify_scale", "risk_category")
    assert [settings[name] for name in names] == [0.025, 1.1, "imk", "yes", 1.5, "II"]


def test_a_hazard_without_a_code_is_refused():
    with pytest.raises(ValueError, match="s_ms is given, but code is blank"):
        table(options="s_ms=1.5")
    assert named(table(options="connection=rbs"))["collapse_probability"] == "not checked"


def test_selected_records_earn_no_shape_factor():
    files = [["record"], *([str(path)] for path in sorted(data_path("records/far-field").glob("*.AT2"))[::7])]
    chosen = call(
        "HW_SELECT",
        files,
        "code=eurocode_8; reference_pga=0.3; site_class=C; spectrum_type=1; "
        "period_from=0.2; period_to=1.5; suite_size=4",
    )

    def factor(records, more=""):
        return named(table(options=SITE + more, records=records))["spectral_shape_factor"]

    assert factor(files) > 1.1
    assert factor(chosen) == factor([row[:2] for row in chosen]) == factor(files, "; picked_for_shape=yes") == 1


def test_a_steel_frame_with_no_connection_stated_cannot_pass():
    findings = columns(table("findings", SITE.removesuffix("; connection=rbs")))
    assert findings["result"][findings["name"].index("connection")] == "not checked"


def test_european_shapes_cannot_pass_until_their_steel_is_given():
    storeys = [STOREYS[0], [4, 20, 60, "HEB400", "IPE500"]]
    findings = columns(table("findings", storeys=storeys))
    assert findings["result"][findings["name"].index("steel_grade")] == "not checked"
    assert "steel_grade" not in columns(table("findings", f"{SITE}; steel_grade=S235", storeys=storeys))["name"]
    assert "steel_grade" not in columns(table("findings"))["name"]
