"""The checks of a whole reinforced frame: each can fail, and the forces of capacity design follow from statics."""

from dataclasses import replace

import numpy as np
import pytest

from hingework.addin.reports.glossary import Glossary
from hingework.calc.concrete.plastic import beam_hinges, nominal_law
from hingework.calc.concrete.reinforced import STAGES, STOCKS, Slab, read_bars
from hingework.calc.concrete.rules import kinds
from hingework.calc.concrete.verification import built_frame
from hingework.calc.constants import INCH, KSI
from hingework.calc.errors import InputError
from hingework.calc.findings import Check
from hingework.calc.frames.loads import beam_loads
from support.findings import assert_working, keys
from support.reinforced import reinforced

ALL = ("tbdy", "dcm", "dch", "aci")
HEAVY = {"beam": (0.25, 0.6), "top": "6Ø28", "bottom": "6Ø28", "cover": 0.05}
SPARSE_BEAM, SPARSE_COLUMN = {"beam_hoops": "Ø5/500"}, {"column_hoops": "Ø5/450"}
FAILURES = [
    (ALL, {"beam": (0.15, 0.6), "cover": 0.04}, "beam_least_width"),
    (ALL, {"beam": (1.6, 0.5)}, "beam_greatest_width"),
    (ALL, {"beam": (0.4, 1.3), "bays": (3.5, 3.5)}, "beam_greatest_depth"),
    (
        ALL,
        {"beam": (0.3, 0.2), "bays": (7, 7), "column": (0.4, 0.4), "bottom": "2Ø16"},
        "beam_deflection code_drift beam_hogging beam_sagging beam_span",
    ),
    (("tbdy",), {"beam": (0.35, 0.4)}, "beam_least_depth"),
    (ALL, {"column": (0.22, 0.24), "ring": "4Ø12", "height": 6.5}, "column_least_side column_slenderness stability"),
    (ALL, {"column": (0.3, 0.3), "ring": "4Ø12", "dead": 90e3}, "column_bending strong_column column_least_steel"),
    (ALL[:3], {"column": (0.3, 0.3), "dead": 90e3}, "axial_force"),
    (("tbdy", "aci"), {"column": (0.3, 0.3), "ring": "4Ø16", "dead": 120e3}, "column_squash"),
    (("dcm", "dch", "aci"), {"column": (0.6, 0.25), "height": 6.5}, "column_least_depth"),
    (ALL, {"top": "2Ø12", "bottom": "1Ø10"}, "beam_least_steel beam_bar_count"),
    (("tbdy", "dch"), {"bottom": "8Ø10"}, "beam_bar_size"),
    (ALL, {"top": "14Ø25", "bottom": "2Ø16"}, "beam_greatest_steel beam_bottom_share beam_bar_fit"),
    (ALL, HEAVY | {"bays": (2, 2), "column": (0.4, 0.4)}, "beam_web joint_shear joint_bar_size"),
    (("dch",), HEAVY | {"bays": (3, 3)}, "beam_shear_reversal"),
    (ALL, {"cover": 0.03}, "beam_bar_cover column_bar_cover beam_hoop_cover column_hoop_cover"),
    (ALL, {"ring": "40Ø32"}, "column_greatest_steel column_bar_fit"),
    (ALL, {"ring": "40Ø32", "height": 1.6, "top": "8Ø28", "bottom": "8Ø28"}, "column_web"),
    (ALL, {"ring": "4Ø36"}, "column_bar_spacing"),
    (("dcm", "dch"), {"ring": "4Ø36"}, "column_bar_count"),
    (("dch",), HEAVY | {"ring": "16Ø20 (7x3)"}, "joint_bars"),
    (("aci",), {"ring": "12Ø36", "height": 2.8}, "column_bar_bond"),
    (
        ("dcm", "dch"),
        {"top": "2Ø16", "bottom": "5Ø25", "slab": Slab(slab_thickness=0)},
        "beam_greatest_bottom beam_bottom_share",
    ),
    (("aci",), {"top": "2Ø16", "bottom": "8Ø25"}, "beam_bottom_share"),
    (("tbdy",), {"ring": "32Ø12"}, "column_bar_size"),
    (ALL, SPARSE_BEAM, "beam_shear beam_middle_shear beam_hoop_spacing beam_middle_spacing beam_hoop_size"),
    (ALL, SPARSE_BEAM | {"beam": (0.7, 0.55)}, "beam_legs"),
    (ALL, SPARSE_COLUMN, "column_hoop_spacing column_middle_spacing column_hoop_size joint_hoop_spacing"),
    (ALL, SPARSE_COLUMN, "held_bars confinement column_shear column_middle_shear"),
    (("tbdy", "dch", "aci"), SPARSE_COLUMN | {"top": "6Ø20", "bottom": "6Ø20"}, "joint_hoops"),
    (("aci",), SPARSE_COLUMN, "unheld_bars"),
    (ALL, {"column_hoops": "7Ø12/75"}, "column_legs"),
    (ALL, {"f_c": 15e6}, "materials"),
    (ALL, {"wind": (600e3,) * 3}, "wind_drift beam_hogging"),
]


@pytest.mark.parametrize("code", ALL)
def test_a_sound_frame_passes_and_every_working_leads_to_its_check(code):
    verdict, glossary = reinforced(code, ring="20Ø20").verdict, Glossary("reinforced")
    assert verdict.passes, str(verdict)
    for check in verdict.governing.values():
        assert_working(check)
        unexplained = {term.symbol for term in check.working if not glossary.meaning(term.symbol, term.measure)}
        assert unexplained <= {"mm", "MPa", "inch", "psi", "ksi", "value", "limit"}
        assert check.clause and check.remedy


@pytest.mark.parametrize(("codes", "changes", "names"), FAILURES)
def test_each_rule_can_fail(codes, changes, names):
    for code in codes:
        frame = reinforced(code, **changes)
        ratios = {n: r.ratio.max() for n, r in frame.ratios().items()} if names != "materials" else {}
        failed = {name for name, ratio in ratios.items() if ratio > 1} or {c.name for c in frame.verdict.failed}
        assert set(names.split()) <= failed, (code, set(names.split()) - failed)


def test_no_rule_is_left_out_of_those():
    declared = {value.name for value in vars(kinds).values() if isinstance(value, Check)}
    assert declared <= {name for *_, names in FAILURES for name in names.split()}


def test_with_no_code_the_frame_is_incomplete_and_says_whose_rules_serve():
    verdict = reinforced("none").verdict
    assert str(verdict).startswith("INCOMPLETE") and "The members follow ACI 318-19" in str(verdict)


@pytest.mark.parametrize(("code", "dead", "live"), [("tbdy", 1.4, 1.6), ("dcm", 1.35, 1.5), ("aci", 1.2, 1.6)])
def test_the_bases_carry_the_factored_load_and_the_codes_shear(code, dead, live):
    analysis = reinforced(code).analysis
    weight = 3 * (10 * 20e3 + 2500 * 9.80665 * (10 * 0.35 * 0.55 + 3 * 3.2 * 0.36))
    assert analysis.columns.axial[0].sum(axis=0).max() == pytest.approx(dead * weight + live * 30 * 6e3)
    columns, forces = analysis.columns, analysis.seismic.forces
    shears = ((columns.foot + columns.head) / columns.clear_length[..., None])[0].sum(axis=0)
    amplified = analysis.seismic.redundancy * forces.base_shear / (1 - analysis.sway.stability.max())
    assert shears[-2:] == pytest.approx([amplified, -amplified])


@pytest.mark.parametrize(("code", "factor", "law"), [("tbdy", 1.4, 0), ("dcm", 1, 0), ("dch", 1.2, 0), ("aci", 1, 2)])
def test_a_beams_shear_is_that_of_its_two_hinges_with_the_slab(code, factor, law):
    frame = reinforced(code, top="5Ø20")
    law = frame.analysis.rules.laws(frame.analysis.options.materials)[law]
    moments = [frame.beam_section(0, 0, law, sagging=sagging).moment(0.0) for sagging in (False, True)]
    load = frame.analysis.beams.load[0, 0, -4]
    assert frame.beam_values["V"][0, 0] == pytest.approx(factor * sum(moments) / 4.4 + load * 2.2, rel=1e-3)


def test_the_slab_adds_to_the_demand_on_columns_and_joints_but_not_to_the_strength_in_hogging():
    bare, cast = reinforced("aci", slab=Slab(slab_steel_ratio=0)), reinforced("aci")
    area = 2 * 4.4 / 8 * 0.15 * 0.003
    assert cast.column_values["A_j"][0, 1] == pytest.approx(bare.column_values["A_j"][0, 1] + area)
    assert cast.beam_values["M_R_hog"] == pytest.approx(bare.beam_values["M_R_hog"])
    more = cast.column_values["sum_M_b"] - bare.column_values["sum_M_b"]
    assert more[0, 1] > 0.8 * area * 420e6 * 0.4
    assert "slab_steel_ratio" in bare.verdict.eased


def test_an_exterior_column_meets_its_beams_hogging_while_the_sway_compresses_it():
    frame = reinforced("tbdy", top="7Ø22", bottom="3Ø16", slab=Slab(slab_thickness=0))
    law = frame.analysis.rules.laws(frame.analysis.options.materials).joint
    values, to_left = frame.column_values, frame.analysis.seismic_axial[:, 0, 1::2]
    assert (to_left > frame.analysis.seismic_axial[:, 0, 0::2]).all()
    assert values["sum_M_b"][0, 0] == pytest.approx(frame.beam_moments(law)[0][0, 0])
    assert values["sum_M_c"][0, 0] == pytest.approx(
        frame.column_section(0, 0, law).moment(to_left[:2].min(axis=1)).sum()
    )


@pytest.mark.parametrize(("code", "factor"), [("tbdy", 1.4), ("dcm", 1.1), ("dch", 1.3), ("aci", 1)])
def test_a_ground_column_takes_the_shear_of_its_own_hinge_and_of_the_beams(code, factor):
    frame = reinforced(code)
    values, laws = frame.column_values, frame.analysis.rules.laws(frame.analysis.options.materials)
    axial, beams = frame.analysis.seismic_axial[0, 1], sum(frame.beam_moments(laws.probable))[0, 0]
    own = frame.column_section(0, 1, laws.probable).moment(axial).max()
    share = own / values["sum_M_c"][0, 1] if code.startswith("dc") else 0.5
    assert values["V"][0, 1] == pytest.approx(factor * (own + share * beams) / (3.2 - 0.275), rel=0.01)


def test_a_tall_frame_gets_a_modal_analysis_unless_lateral_forces_are_insisted_on():
    tall = {"storeys": 14, "bays": (5.0,)}
    modal, forced = reinforced("tbdy", **tall), reinforced("tbdy", analysis="lateral_force", **tall)
    assert modal.analysis.method.name == "modal" and "modal" in keys(modal.notes)
    assert "lateral_force_height" not in modal.ratios() and forced.ratios()["lateral_force_height"].ratio > 1
    combined = modal.analysis.method.modal.strength.storey_shears[0]
    assert modal.analysis.columns.swaying[0].sum() == pytest.approx(combined, rel=1e-3)


@pytest.mark.parametrize("code", ALL)
def test_candidates_side_by_side_get_the_ratios_that_each_has_alone(code):
    frame = reinforced(code)
    tops, rings = [read_bars(t) for t in ("3Ø20", "9Ø16")], [read_bars(t) for t in ("12Ø25", "20Ø16")]
    both = replace(frame, top_bars=[[[own]] for own in tops], column_bars=[[[own]] for own in rings]).ratios()
    for n, (top, ring) in enumerate(zip(tops, rings, strict=True)):
        for name, alone in replace(frame, top_bars=top, column_bars=ring).ratios(*STAGES).items():
            assert np.broadcast_to(both[name].ratio, (2, *alone.ratio.shape))[n] == pytest.approx(alone.ratio), name


@pytest.mark.parametrize("code", ALL)
def test_chosen_hoops_cannot_be_spread_further_and_typed_ones_stay(code):
    frame = reinforced(code)
    for name in ("beam_hoops", "column_hoops"):
        grid = frame.grid(name).copy()
        hoops = grid[0, 1]
        grid[0, 1] = replace(hoops, spacing=hoops.spacing + frame.analysis.options.bar_stock.step)
        wider = replace(frame, **{name: grid}).with_hoops()
        assert wider.grid(name)[0, 1] == grid[0, 1]
        assert (
            max(found.ratio.max() for found in wider.ratios("hoops").values()) > 1
            or hoops.spacing == hoops.middle_spacing
        )


def test_quantities_of_a_column_and_a_beam():
    frame = reinforced("tbdy", column_hoops="3Ø10/100/200", beam_hoops="Ø10/100/200", top="2Ø20", bottom="2Ø20")
    concrete, bars, hoops, formwork = (values[1, 0] for values in np.broadcast_arrays(*frame.column_quantities))
    assert (concrete, formwork, bars) == pytest.approx((0.36 * 3.2, 2.4 * 3.2, 16 * 2.466 * (3.2 + 1.0)), rel=1e-3)
    assert hoops == pytest.approx(0.6165 * (6 * 0.53 + 0.6) * (18 + 0.85 / 0.2 + 1 + 5.5), rel=1e-3)
    concrete, bars, _, formwork = (values[1, 0] for values in np.broadcast_arrays(*frame.beam_quantities))
    assert (concrete, formwork, bars) == pytest.approx((0.35 * 0.55 * 4.4, 1.15 * 4.4, 4 * 2.466 * 6), rel=1e-3)


def test_top_bars_stop_only_where_those_that_run_through_are_enough():
    frame = reinforced("tbdy", top="6Ø16", bays=(7.0, 7.0))
    (through, reach), beams = frame.top_cut, frame.analysis.beams
    assert (through == 3).all() and (reach < 3.2).all()
    needed = (reach - frame.beam_values["d_top"]) / beams.clear_length
    for x in (needed, 1 - needed):
        assert (-beams.moment(x[..., None]).min(axis=-1) <= frame.beam_values["M_R_hog"] / 2).all()


@pytest.mark.parametrize("code", ALL)
def test_top_bars_that_stop_short_give_the_span_no_strength(code):
    cut, through = (reinforced(code, beam=(0.3, 0.55), top=top, bottom="4Ø25").beam_values for top in ("8Ø25", "3Ø25"))
    assert cut["M_R_span"] == pytest.approx(through["M_R_sag"])
    assert (cut["M_R_span"] < 0.97 * cut["M_R_sag"]).all()


@pytest.mark.parametrize("dead", [5e3, 20e3, 60e3, 75e3])
def test_a_swaying_beam_reaches_the_strength_of_the_bars_somewhere_and_exceeds_it_nowhere(dead):
    frame, through = (reinforced("aci", top=top, bottom="4Ø20", bays=(8.0,), dead=dead) for top in ("8Ø25", "3Ø25"))
    law, w = nominal_law(frame.analysis.options.materials), beam_loads(frame.analysis.concrete.cracked)[0, 0]
    hogging, sagging = (ends[0, 0] for ends in beam_hinges(frame, slab_bars=True))
    x, middle = np.linspace(0, 1, 401), through.beams.moments(law, slab_bars=False)[1][0, 0]
    moments = sagging * (1 - x) - hogging * x + w * 7.4**2 * x * (1 - x) / 2
    assert (moments / np.where(x < 0.25, frame.beam_moments(law)[1][0, 0], middle)).max() == pytest.approx(1, abs=1e-4)
    built = built_frame(frame).storeys[0]
    sways = built.beam_moment[0] + built.beam_sagging_moment[0]
    assert built.beam_sagging_moment[0] > 0 and sways == pytest.approx(hogging + sagging)


def test_the_top_bars_that_run_through_have_the_least_steel():
    # ACI 318-19 9.6.1.2 asks 200 psi / fy · b · d = 1.01 in², where a #6 bar has 0.44 in².
    frame = reinforced("aci", beam=(14 * INCH, 24.4 * INCH), top="4#6", bottom="3#6", f_y=60 * KSI, bays=(7.0, 7.0))
    assert (frame.top_cut.through == 3).all()


@pytest.mark.parametrize(("ring", "phi"), [("16Ø16", 0.75), ("24Ø32", 0.60)])
def test_aci_lowers_phi_for_a_column_that_fails_in_shear_before_it_yields(ring, phi):
    frame = reinforced("aci", ring=ring, column_hoops="4Ø12/100")
    nominal = 4 * np.pi * 0.006**2 * 420e6 * (0.6 - 2.75 * INCH) / 0.1
    assert frame.ratios()["column_shear"].capacity[-1, 0] == pytest.approx(phi * nominal)


def test_stock_layouts_fit_and_the_next_bar_would_not():
    layouts = [bars for bars in STOCKS["europe"].beam_layouts(0.3, 0.05) if bars.thickest == 0.025]
    assert max(bars.count for bars in layouts) == 10
    for bars, fits in (("10Ø25", True), ("11Ø25", False)):
        assert (reinforced("dcm", beam=(0.3, 0.55), top=bars).ratios()["beam_bar_fit"].ratio.max() <= 1) == fits


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"ring": "9Ø20"}, "an even number"), ({"cover": 0.2}, "no room"), ({"beam": (0.3, 0.12)}, "slab_thickness")],
)
def test_what_cannot_be_built_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        reinforced("tbdy", **changes)


def test_acis_development_length_of_a_column_bar():
    # Equation 25.4.2.4a in psi, for a #9 bar of Grade 60 in concrete of 5 ksi that cannot split.
    frame = reinforced("aci", ring="8#9", f_c=5 * KSI, f_y=60 * KSI)
    assert frame.column_values["l_d"].max() == pytest.approx(3 / 40 * 60_000 / 5000**0.5 / 2.5 * 1.128 * INCH, rel=1e-3)


@pytest.mark.parametrize("code", ALL)
@pytest.mark.parametrize(
    "changes",
    [
        {"top": "9Ø25", "bottom": "9Ø25", "slab": Slab(slab_thickness=0.05), "ring": "40Ø20", "f_c": 25e6},
        {"column": (0.3, 0.3), "ring": "8Ø20", "dead": 60e3},
        {"column": (0.4, 0.4), "dead": 110e3, "f_c": 60e6},
    ],
)
def test_a_sections_working_gives_its_strength_in_equilibrium(code, changes):
    worked = {check.name for check in (kinds.HOGGING, kinds.SAGGING, kinds.SPAN, kinds.BENDING)}
    for check in reinforced(code, storeys=2, **changes).checks:
        if check.name in worked and check.capacity > 0:
            assert_working(check)
            value = {term.symbol: term.value for term in check.working}
            assert check.working[-1].value == pytest.approx(check.capacity, rel=1e-6)
            assert value["C_req"] == pytest.approx(value["C_c"] + value.get("C_c_f", 0), rel=0.01)
