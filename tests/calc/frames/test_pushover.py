from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import linprog

from hingework.calc.errors import AnalysisError, InputError
from hingework.calc.frames import natural_modes, pushover, storey_stability
from support.data import reference
from support.findings import assert_working
from support.frames import office_frame, paper_frame, portal, portal_stiffness, random_frame
from support.histories import opensees_frame

PLASTIC = {"hinge_hardening": 0.0}


def test_opensees_nine_storey_periods_and_curve():
    wanted = reference("frame-opensees")
    data = wanted["frame"]
    frame = opensees_frame(data)
    assert natural_modes(frame).periods[:3] == pytest.approx(wanted["periods"], rel=1e-6)
    result = pushover(frame, pattern=frame.elevations * data["floor_masses"], steps=200)
    assert result.base_shears[10::10] == pytest.approx([point[2] for point in wanted["pushover"]["points"]], rel=1e-6)


@pytest.mark.parametrize(("column", "beam"), [(300e3, 200e3), (200e3, 300e3), (250e3, 250e3), (250e3, 250.001e3)])
def test_portal_rises_at_its_stiffness_to_its_mechanism_load(column, beam):
    result = pushover(portal(column_moment=column, beam_moment=beam, options=PLASTIC))
    assert result.base_shears[1] / result.roof_displacements[1] == pytest.approx(portal_stiffness())
    assert result.base_shears[-1] == pytest.approx(2 * (column + min(column, beam)) / 4)


def test_p_delta_takes_weight_times_drift_from_the_mechanism_load():
    frame = portal(column_moment=300e3, beam_moment=200e3, options=PLASTIC)
    assert pushover(frame, p_delta=True).base_shears[-1] == pytest.approx(250e3 - 50e3 * 9.80665 * 0.04)
    assert pushover(frame, p_delta=True, roof_drift=0.6).notes[0].key == "pushover_collapse"


def test_gravity_moment_brings_the_first_hinge_forward():
    """Near-rigid columns turn the beam's ends by 3Δ/2h, which adds 6EIθ/L to the fixed-end moment."""
    frame = portal(column_inertia=1e3, column_moment=1e15, beam_moment=200e3, dead=30e3, options=PLASTIC)
    excess = 30e3 * 6**2 / 12 + 6 * 200e9 * 3e-4 / 6 * (1.5 * 0.002) - 200e3
    rotations = pushover(frame, roof_drift=0.002, gravity_load=True).beam_rotations[0, 0]
    assert rotations == pytest.approx([0, -excess / (4 * 200e9 * 3e-4 / 6)], rel=1e-5)
    assert not pushover(frame, roof_drift=0.002).beam_rotations.any()


def collapse_load(frame, pattern):
    """The static theorem of plasticity: the greatest base shear that end moments within strength can hold."""
    count, lines = len(frame.storeys), len(frame.bays) + 1
    members = [s for storey in frame.storeys for s in storey.columns + storey.beams]
    place = np.arange(2 * len(members)).reshape(count, -1, 2)
    rows = []
    for i, storey in enumerate(frame.storeys):
        rows.append(np.zeros(place.size + 1))
        rows[-1][place[i, :lines]] = 1
        rows[-1][-1] = -storey.height * pattern[i:].sum()
        for line in range(lines):
            rows.append(np.zeros(place.size + 1))
            meeting = [place[i, line, 1], *place[i + 1 : i + 2, line, 0]]
            meeting += [place[i, lines + bay, line - bay] for bay in (line - 1, line) if 0 <= bay < lines - 1]
            rows[-1][meeting] = 1
    strengths = np.repeat([s.plastic_modulus * frame.yield_stress / 1e3 for s in members], 2)
    bounds = [(-m, m) for m in strengths] + [(0, None)]
    return -linprog([0] * place.size + [-1], A_eq=rows, b_eq=np.zeros(len(rows)), bounds=bounds).fun * 1e3


@pytest.mark.parametrize("seed", range(40))
def test_irregular_frames_reach_the_collapse_load_of_limit_analysis(seed):
    frame = random_frame(np.random.default_rng(seed), **PLASTIC, rigid_floors=seed % 3 > 0)
    pattern = natural_modes(frame).first_mode_forces
    result = pushover(frame, roof_drift=0.3, gravity_load=seed % 2 == 0)
    assert result.base_shears[-1] == pytest.approx(collapse_load(frame, pattern), rel=1e-5)


@pytest.mark.parametrize("seed", range(10))
def test_finer_steps_give_the_same_end_state(seed):
    frame = random_frame(np.random.default_rng(seed))
    coarse, fine = pushover(frame), pushover(frame, steps=1000)
    assert coarse.floor_displacements == pytest.approx(fine.floor_displacements, rel=1e-3)
    assert coarse.base_shears == pytest.approx(fine.base_shears[::10], rel=1e-3)


def test_paper_frame_without_hardening_holds_749_kn():
    frame = paper_frame(self_weight_factor=2, **PLASTIC)
    assert pushover(frame).base_shears[-1] == pytest.approx(749e3, abs=500)


def test_a_section_without_a_strength_names_the_column_to_fill():
    with pytest.raises(InputError, match="Give column_moment"):
        pushover(portal())


def test_stability_coefficient_is_weight_over_stiffness_times_height():
    assert storey_stability(portal()).coefficients == pytest.approx([50e3 * 9.80665 / portal_stiffness() / 4])
    assert storey_stability(portal(leaning_load=2e6)).coefficients == pytest.approx([2e6 / portal_stiffness() / 4])


@pytest.mark.parametrize("load", [0.0, 50e3])
def test_a_leaning_load_of_zero_or_in_tonnes_cannot_pass_a_frame(load):
    with pytest.raises(InputError, match="of the weight of the mass"):
        storey_stability(portal(leaning_load=load))


def test_the_frames_own_load_always_leans_on_it():
    stability = storey_stability(office_frame(2, 1, "W14X90", "W18X76", mass=1e3))
    assert stability.gravity_loads == pytest.approx(np.array([2, 1]) * 22.5e3 * 9.15)


@pytest.mark.parametrize(("direction", "shear"), [("right", 170e3), ("left", -180e3)])
def test_each_direction_meets_its_own_mix_of_sagging_hogging_and_column_strengths(direction, shear):
    """The left joint takes the beam in sagging (160) or in hogging (200); the right one its column (120)."""
    frame = portal(column_moment=(280e3, 120e3), beam_moment=200e3, beam_sagging_moment=160e3, options=PLASTIC)
    result = pushover(frame, direction=direction)
    assert result.base_shears[-1] == pytest.approx(shear)
    assert result.column_moments.sum() == pytest.approx(4 * shear)
    assert result.beam_moments[0, 0] == pytest.approx([-160e3, -120e3] if shear > 0 else [200e3, 120e3])
    assert result.floor_paths[:, 0] == pytest.approx(np.linspace(0, 0.16, 101) * np.sign(shear))


def test_a_second_mode_pattern_starts_along_the_second_mode():
    frame = office_frame(4, 2, "W14X193", "W24X76")
    modes = natural_modes(frame)
    result = pushover(frame, pattern=modes.floor_masses * modes.shapes[1], roof_drift=0.02)
    assert result.floor_paths[1] == pytest.approx(modes.shapes[1] * result.roof_displacements[1])
    assert result.load_factors[1] == pytest.approx((2 * np.pi / modes.periods[1]) ** 2 * result.roof_displacements[1])
    assert result.base_shears[-1] < 0 < result.first_yield_step


def test_a_column_can_be_weaker_at_its_foot():
    result = pushover(portal(column_moment=300e3, column_foot_moment=(100e3, None), beam_moment=1e9, options=PLASTIC))
    assert result.peak_column_moments[0] == pytest.approx(np.array([[100e3, 300e3], [300e3, 300e3]]))


def test_work_control_follows_the_same_curve_in_equal_steps_of_work():
    frame, pattern = office_frame(4, 2, "W14X193", "W24X76"), np.array([1.0, 2.0, 3.0, 4.0])
    by_roof, by_work = (
        pushover(frame, pattern=pattern, roof_drift=0.06, steps=600),
        pushover(frame, pattern=pattern, control="work"),
    )
    work = by_work.floor_paths @ pattern
    assert work == pytest.approx(work[1] * np.arange(101))
    assert by_work.control_displacements[1] == pytest.approx(by_work.roof_displacements[1])
    wanted = np.interp(by_work.roof_displacements, by_roof.roof_displacements, by_roof.base_shears)
    assert by_work.base_shears == pytest.approx(wanted, rel=2e-3)


def test_a_roof_that_snaps_back_is_followed_down_the_softening_storeys_own_line():
    """Only storey 1 can yield, so once it has, V = 4 M / h − P Δ / h. Above it is a soft elastic frame."""
    strong = office_frame(12, 1, "W14X730", "W33X130", mass=400e3, column_moment=1e12, beam_moment=1e12)
    frame = strong.with_storeys([replace(strong.storeys[0], column_moment=2e6), *strong.storeys[1:]]).with_options(
        **PLASTIC
    )
    with pytest.raises(AnalysisError, match="no equilibrium beyond"):
        pushover(frame, p_delta=True)
    result = pushover(frame, p_delta=True, to_collapse=True)
    after = slice(result.snap_back_step, None)
    wanted = (4 * 2e6 - 12 * 400e3 * 9.80665 * result.floor_paths[after, 0]) / 3.96
    assert result.base_shears[after] == pytest.approx(wanted, abs=200) and result.base_shears[-1] <= 0 < wanted[-2]
    assert (np.diff(result.roof_displacements[after]) < 0).all()
    assert [note.key for note in result.notes] == ["snap_back", "pushover_collapse"]


@pytest.mark.parametrize(("theta", "fails", "notes"), [(0.09, False, 0), (0.24, False, 1), (0.26, True, 1)])
def test_stability_is_noted_above_a_tenth_and_fails_above_a_quarter(theta, fails, notes):
    stability = storey_stability(portal(leaning_load=theta * portal_stiffness() * 4))
    [check] = stability.checks
    assert (check.ratio, check.fails, len(stability.notes)) == (pytest.approx(theta / 0.25), fails, notes)
    assert_working(check)


def test_an_oscillators_deteriorating_rule_is_not_taken_for_hinges_that_last():
    frame = portal(column_moment=300e3, beam_moment=200e3)
    with pytest.raises(InputError, match="give imk"):
        pushover(frame, hysteresis="imk_peak_oriented")


def test_an_analysis_with_gravity_leaves_nothing_behind_for_the_next():
    frame, twin = (opensees_frame(reference("frame-opensees")["frame"], dead=30e3) for _ in range(2))
    loaded = pushover(frame, gravity_load=True, p_delta=True).base_shears
    assert pushover(frame).base_shears.tolist() == pushover(twin).base_shears.tolist() != loaded.tolist()


@pytest.mark.parametrize("seed", range(4))
def test_rows_on_a_straight_stretch_are_those_of_a_pushover_that_ends_there(seed):
    frame, loaded = random_frame(np.random.default_rng(seed)), {"gravity_load": True, "p_delta": True}
    whole = pushover(frame, roof_drift=0.03, steps=120, **loaded)
    for steps in (3, 29, 58, 97):
        part = pushover(frame, roof_drift=0.03 * steps / 120, steps=steps, **loaded)
        assert whole.base_shears[steps] == pytest.approx(part.base_shears[-1], rel=1e-7)
        assert whole.floor_paths[steps] == pytest.approx(part.floor_displacements, rel=1e-6)
