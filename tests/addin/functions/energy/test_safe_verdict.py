"""A frame passes HW_ENERGY_SUITE only under a suite that suits its site, and as stiff as cracked concrete is."""

import pytest

from hingework.addin import call
from hingework.workbook_templates.input_energy import example
from support.cells import columns, named, with_column
from support.data import data_path

SITE = "code=eurocode_8; site_class=C; spectrum_type=1; reference_pga=0.3"
SAMPLES = [["record"], *([f"synthetic-{n}"] for n in (1, 2, 3))]
TWO_STOREYS = [
    ["height", "mass", "column", "beam", "column_moment", "beam_moment"],
    *[[3, 80, "400x400", "250x450", 450, 280]] * 2,
]


def with_factors(storeys, column, beam):
    count = len(storeys) - 1
    return with_column(
        with_column(storeys, "column_stiffness_factor", [column] * count), "beam_stiffness_factor", [beam] * count
    )


def study(table, options="", records=SAMPLES, storeys=example.STOREYS):
    rows = call("HW_ENERGY_SUITE", storeys, example.BAYS, records, f"elastic_modulus=32000; {options}", table)
    return named(rows) if table in ("summary", "settings") else columns(rows)


def test_a_drift_that_only_uncracked_sections_meet_fails():
    records = [["record"], *([f"FF{n:02}a*"] for n in range(1, 22, 2))]

    def summary(storeys):
        arguments = (storeys, [5, 5], records, "elastic_modulus=31000; scale=1.8", "summary")
        return named(call("HW_ENERGY_SUITE", *arguments, folder=data_path("records/far-field")))

    default, gross = summary(TWO_STOREYS), summary(with_factors(TWO_STOREYS, 1, 1))
    assert (default["status"], default["checked_drift"]) == ("FAIL", pytest.approx(0.024, rel=0.05))
    assert (gross["status"], gross["checked_drift"]) == ("INCOMPLETE", pytest.approx(0.0165, rel=0.05))
    assert "ease the rules: column_stiffness_factor, beam_stiffness_factor" in gross["verdict"]


@pytest.mark.parametrize(
    ("site", "factors"),
    [("", (0.7, 0.35)), ("code=tbdy_2018; site_class=ZD; s_s=1; s_1=0.4", (0.7, 0.35)), (SITE, (0.5, 0.5))],
)
def test_blank_factors_are_the_codes(site, factors):
    typed = with_factors(example.STOREYS, *factors)
    periods = columns(call("HW_ENERGY_SUITE", typed, example.BAYS, SAMPLES, "elastic_modulus=32000", "modes"))["period"]
    assert study("modes", site)["period"] == pytest.approx(periods)
    assert periods[0] > 1.25 * study("modes", site)["uncracked_period"][0]


def test_one_typed_factor_leaves_the_others_cracked():
    one, whole = with_factors(example.STOREYS, None, None), with_factors(example.STOREYS, 0.7, 0.35)
    one[1][-1] = whole[1][-1] = 1
    assert study("modes", storeys=one)["period"] == study("modes", storeys=whole)["period"]


def test_without_a_site_a_frame_cannot_pass():
    summary = study("summary", "target_drift=0.05")
    assert (summary["status"], summary["next_step"]) == ("INCOMPLETE", "Give code.")


def test_the_suite_is_scaled_over_the_codes_range_about_the_cracked_period():
    summary, settings = study("summary", SITE), study("settings", SITE)
    assert summary["status"] == "PASS" and "ease" not in summary["verdict"] and settings["scaling"] == "code"
    assert (settings["period_from"], settings["period_to"]) == pytest.approx(
        (0.2 * summary["period"], 2 * summary["period"])
    )
    scaled = with_column(SAMPLES, "scale", study("records", SITE)["scale"])
    cracked = with_factors(example.STOREYS, 0.5, 0.5)
    runs = call("HW_HISTORY_SUITE", cracked, example.BAYS, scaled, "elastic_modulus=32000; hysteresis=imk")
    assert settings["hysteresis"] == "imk"
    assert study("history_storeys", SITE)["peak_drift"] == pytest.approx(columns(runs)["peak_drift"])


@pytest.mark.parametrize(
    ("options", "records", "failed"),
    [
        ("scale=0.5", SAMPLES, "suite_level"),
        ("", SAMPLES[:2], "record_count"),
        ("", [SAMPLES[0], *[SAMPLES[1]] * 3], "record_count"),
    ],
)
def test_a_suite_that_cannot_bear_a_pass_fails(options, records, failed):
    findings = study("findings", f"{SITE}; {options}", records)
    results = dict(zip(findings["name"], findings["result"], strict=True))
    assert (results[failed], results["history_drift"]) == ("fail", "pass")


@pytest.mark.parametrize(
    "option",
    [
        *("p_delta=no", "gravity_load=no", "damping=0.08", "axial_strain=no", "period_to=0.6"),
        *("hysteresis=peak_oriented", "collapse_drift=0.2"),
    ],
)
def test_the_verdict_names_an_option_that_eases_the_test(option):
    assert f"ease the rules: {option.partition('=')[0]}." in study("summary", f"{SITE}; {option}")["verdict"]


@pytest.mark.parametrize(("column", "values"), [("dead", [60, 16, 12]), ("beam_moment", [150, 140e3, 105])])
def test_a_model_that_is_stronger_than_the_frame_can_be_does_not_pass(column, values):
    storeys = with_column(example.STOREYS, column, values)
    assert study("summary", f"{SITE}; target_drift=0.08", storeys=storeys)["status"] == "INCOMPLETE"


def test_a_pinned_base_counts():
    fixed, pinned = (study("summary", f"{SITE}; {base}") for base in ("", "base=pinned"))
    assert pinned["period"] > 1.3 * fixed["period"] and pinned["status"] == "FAIL"


EUROPEAN = [["height", "dead", "column", "beam"], [3.5, 20, "HEB400", "IPE450"]]


@pytest.mark.parametrize(("steel", "status"), [("", "INCOMPLETE"), ("; yield_stress=235", "PASS")])
def test_european_shapes_do_not_pass_on_a_guessed_steel(steel, status):
    summary = named(call("HW_ENERGY_SUITE", EUROPEAN, [6], SAMPLES, SITE + steel, "summary"))
    assert summary["status"] == status and ("(give yield_stress)" in summary["verdict"]) == (not steel)


@pytest.mark.parametrize("steel", ["", "steel_grade=S235"])
def test_an_analysis_without_a_verdict_says_that_it_guessed_the_steel(steel):
    for notes in (
        call("HW_PUSHOVER", EUROPEAN, [6], steel, "notes"),
        call("HW_TIME_HISTORY", EUROPEAN, [6], "synthetic-1", steel, "notes"),
    ):
        assert ("No steel is given for HEB400" in str(notes)) == (not steel)
