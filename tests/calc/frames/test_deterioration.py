"""Frames whose hinges deteriorate: their parameters, their pushover, and their way to collapse."""

from dataclasses import replace

import numpy as np
import pytest

from hingework.calc.constants import STEEL_YIELD_STRESS
from hingework.calc.frames import (
    BeamEnd,
    Deterioration,
    Frame,
    HistoryOptions,
    ModelOptions,
    SectionCatalogue,
    capacity_curve,
    regular_storey,
    stand,
    survival,
    time_history,
)
from hingework.calc.frames.deterioration import concrete_member, steel_beam, steel_column
from hingework.calc.frames.loads import column_axial_loads
from hingework.calc.oscillators.stepping import with_tail
from hingework.calc.records import Record
from support.data import reference
from support.frames import office_frame, portal, random_frame, shape
from support.histories import random_concrete_frame, random_motion

IMK = HistoryOptions(hysteresis="imk", damping=0.02)
OWN = Deterioration(
    capping_rotation=0.02,
    post_capping_rotation=0.1,
    ultimate_rotation=0.2,
    cyclic_rotation=1.0,
    capping_ratio=1.2,
    residual_ratio=0.2,
)


@pytest.mark.parametrize("number", range(5))
def test_the_regressions_for_steel_give_the_stored_values(number):
    case = reference("imk-opensees")["regressions"][number]
    section, given, wanted = shape(case["shape"]), case["inputs"], case["parameters"]
    if case["member"] == "column":
        found = steel_column(section, length=given["length"], axial_ratio=given["axial_ratio"])
    else:
        found = steel_beam(section, length=given["length"], yield_stress=379.2e6, reduced="c_over_bf" in given)
    names = ("theta_p", "theta_pc", "theta_u", "lambda_s", "cap", "residual")
    assert list(found.parameters.given.values()) == pytest.approx([wanted[name] for name in names], rel=2e-4)
    assert not found.outside


def test_a_regression_never_gains_from_leaving_its_range():
    def capping(slenderness):
        column = shape("W24X131")
        return steel_column(column, length=slenderness * column.weak_radius, axial_ratio=0.2)

    assert capping(20).parameters.capping_rotation == pytest.approx(capping(38.4).parameters.capping_rotation)
    assert capping(150).parameters.capping_rotation < 0.9 * capping(120).parameters.capping_rotation
    assert capping(20).outside == capping(150).outside == ("Lb/ry",)


def test_concrete_without_bars_is_taken_as_less_ductile_than_with_ordinary_ties():
    tied = concrete_member(
        axial_ratio=0.1, concrete_strength=30e6, tie_ratio=0.0075, bar_ratio=0.02, tie_slenderness=12.7
    )
    # Haselton's baseline column.
    assert tied.parameters.capping_rotation == pytest.approx(0.055, abs=0.001)
    standing = stand(random_concrete_frame(np.random.default_rng(0)), IMK)
    assert "assumed_hinges" in {note.key for note in standing.notes}
    assert all(each.assumed and each.parameters.capping_rotation < 0.03 for each in standing.unloaded.estimates)


def test_hinges_yield_at_the_effective_moments_of_the_regressions():
    frame = office_frame(1, 1, "W24X131", "W24X76", dead=0.0, live=0.0, joint_dead=0.3 * 0.024903 * 379.2e6)
    frame = frame.with_storeys(
        [replace(frame.storeys[0], beam_ends=BeamEnd(0.1, 0.4, shape("W24X76").flange_width / 4))]
    )
    run = time_history(frame, random_motion(np.random.default_rng(0), peak=0.1), replace(IMK, expected_strength=1.1))
    assert run.column_strengths == pytest.approx(2_082_200, rel=0.003)
    assert run.beam_strengths == pytest.approx(881_940, rel=0.001)


def test_a_storey_of_hinging_columns_follows_their_backbone_to_a_fifth_less():
    frame = portal(beam_inertia=1e2, column_moment=2e5, beam_moment=1e9, column_deterioration=OWN)
    curve = capacity_curve(stand(frame, replace(IMK, p_delta=False)))
    assert curve.lost_strength and curve.peak_shear == pytest.approx(1.2 * 4 * 2e5 / 4, rel=0.002)
    yield_drift = 2e5 * 4 / (6 * 200e9 * 2e-4)
    assert curve.ultimate_displacement == pytest.approx(4 * (yield_drift + 0.02 + 0.2 * 0.1), rel=0.005)


@pytest.mark.parametrize("seed", range(12))
def test_energy_balances_through_softening_and_every_step_converges(seed):
    rng = np.random.default_rng(seed)
    frame = random_concrete_frame(rng) if seed % 3 == 0 else random_frame(rng, base=("fixed", "pinned")[seed % 2])
    record, statuses = random_motion(rng, peak=6.0, duration=10.0), []
    while "collapse" not in statuses:
        run = time_history(frame, record := record.scaled(1.5), IMK)
        statuses.append(run.status)
        assert run.balance_error < 1e-6 and run.status != "no convergence"


def test_overturning_takes_strength_from_the_compressed_column_and_gives_none_to_the_other():
    level = replace(OWN, capping_rotation=0.5, capping_ratio=1.0, cyclic_rotation=1e6)
    squash = STEEL_YIELD_STRESS * shape("W14X90").area
    frame = office_frame(1, 1, "W14X90", "W36X302", joint_dead=squash / 2, column_deterioration=level, beam_moment=1e9)
    frame = replace(frame, bays=(2.0,)).with_options(panel_zones=False)
    run = time_history(frame, random_motion(np.random.default_rng(3), peak=5.0), replace(IMK, p_delta=False))
    strength, weight = run.column_strengths.max(), column_axial_loads(frame).max()
    share = (squash - run.reached.column_compressions.max()) / (squash - weight)
    assert share < 0.9 and run.reached.column_moments.max() == pytest.approx(strength)
    assert run.reached.storey_shears[0] == pytest.approx(2 * strength * (1 + share) / 3.96, rel=0.02)


def test_panels_without_doublers_get_a_caution_when_they_kink():
    record = random_motion(np.random.default_rng(1), peak=6.0)
    bare, doubled = (time_history(office_frame(2, 2, "W14X132", "W30X108", doubler=t), record) for t in (0.0, 0.04))
    assert [any(note.key == "weak_panels" for note in run.notes) for run in (bare, doubled)] == [True, False]


@pytest.mark.parametrize("seed", [128, 244, 1574, 1618, 3547])
def test_a_long_step_does_not_leap_to_an_equilibrium_in_which_a_joints_hinges_have_all_failed(seed):
    """In these frames, Newton's method on its own turns a joint by 0.3 rad or more in one step."""
    rng = np.random.default_rng(seed)
    frame, record = random_concrete_frame(rng), random_motion(rng, peak=9.0, duration=4.0)
    coarse, fine = (
        time_history(frame, record, HistoryOptions(hysteresis="imk", damping=0.025, substeps=substeps))
        for substeps in (1, 16)
    )
    assert coarse.demands.peak_rotation == pytest.approx(fine.demands.peak_rotation, abs=0.005)


def test_survival_agrees_with_the_whole_time_history():
    frame, record = office_frame(3, 2, "W14X132", "W24X76"), random_motion(np.random.default_rng(1), peak=1.0)
    standing, record, statuses = stand(frame, IMK), with_tail(record, 30.0), set()
    for scale in (2.0, 6.0, 12.0, 40.0):
        quick, whole = survival(standing, record, scale), time_history(frame, record.scaled(scale), IMK)
        assert (quick.status, quick.survived) == (whole.status, whole.finished)
        assert quick.peak_drift == pytest.approx(whole.reached.peak_drift, rel=1e-9)
        statuses.add(quick.status)
    assert statuses == {"finished", "collapse"}


def test_a_column_that_runs_past_a_floor_with_no_beam_has_the_hinges_of_its_whole_length():
    shape = SectionCatalogue().find
    storey = regular_storey(height=4.0, bays=2, column=shape("W24X131"), beam=shape("W24X76"), mass=4e4)
    frame = Frame((replace(storey, missing_beams=(0,)), storey), (7.0, 7.0), ModelOptions(panel_zones=False))
    run = time_history(frame, Record(np.array([0.0, 0.1, 0.0]), 0.01), HistoryOptions(gravity_load=False))
    past, _, braced = (each.parameters.capping_rotation for each in run.hinge_parameters[:3])
    # Lignos et al. (2019): θp goes with the unbraced length to the power −0.7.
    assert past / braced == pytest.approx(2**-0.7, rel=0.03)
