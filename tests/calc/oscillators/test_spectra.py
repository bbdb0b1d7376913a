import math
import threading

import numpy as np
import pytest
from scipy.signal import lsim

from hingework.calc.errors import AnalysisError, InputError
from hingework.calc.motions import sample_record
from hingework.calc.oscillators import (
    Hysteresis,
    constant_ductility_spectrum,
    constant_strength_spectrum,
    elastic_spectrum,
    oscillator_history,
    stepping,
    suite_statistics,
)
from hingework.calc.oscillators.strength_search import highest_strengths
from hingework.calc.oscillators.threads import for_each_record
from hingework.calc.records import Record, read_record
from support.data import data_path, reference

PULSE = Record(np.array([0, 1, 0, -1, 0] + [0] * 20), 0.02)
NOISE = Record(np.random.default_rng(1).normal(size=400) * np.hanning(400), 0.02)


@pytest.mark.parametrize(("level", "steps"), [("default", 40), ("converged", 800)])
def test_opensees_oscillators(level, steps):
    wanted = reference("sdof-opensees")
    tolerance = wanted["tolerances"][level]
    for entry in wanted["records"]:
        record = read_record(data_path(entry["file"]))
        for kind in tolerance:
            for case in entry[kind]:
                given = {"periods": [case["period"]], "damping": case["damping"], "steps_per_period": steps}
                if kind == "elastic":
                    s = elastic_spectrum(record, **given)
                    ours = {"sd": s.sd, "psa": s.psa, "input_energy": s.input_energy}
                else:
                    given["hysteresis"] = Hysteresis(hardening=case["hardening"])
                    if kind == "constant_strength":
                        s = constant_strength_spectrum(record, yield_acceleration=case["yield_force"], **given)
                    else:
                        s = constant_ductility_spectrum(record, ductility=case["target_ductility"], **given)
                    ours = {name: getattr(s, name) for name in ("input_energy", "damping_energy", "hysteretic_energy")}
                    ours |= {"peak_displacement": s.sd, "ductility": s.yielding.ductility}
                    ours["yield_force"] = s.yielding.yield_acceleration
                    assert abs(s.end_displacement[0] - case["end_displacement"]) <= tolerance[kind] * s.sd[0], case
                for name, [value] in ours.items():
                    assert value == pytest.approx(case[name], rel=tolerance[kind]), (name, case)


@pytest.mark.parametrize(("period", "damping"), [(0.013, 0.05), (0.3, 0), (2, 0.7), (90, 0.02)])
def test_scipys_exact_response_and_the_work_done(period, damping):
    omega, times = 2 * math.pi / period, np.linspace(0, NOISE.duration, 399 * 128 + 1)
    ground = np.interp(times, NOISE.times, NOISE.acceleration)
    system = ([[0, 1], [-(omega**2), -2 * damping * omega]], [[0], [-1]], np.eye(2), [[0], [0]])
    u, v = lsim(system, ground, times)[1].T
    s = elastic_spectrum(NOISE, [period], damping=damping, steps_per_period=math.floor(128 * period / 0.02))
    assert [s.sd, s.sv, s.sa] == pytest.approx(
        np.abs([u, v, omega**2 * u + 2 * damping * omega * v]).max(axis=1)[:, None]
    )
    coarse = elastic_spectrum(NOISE, [period], damping=damping, steps_per_period=1)
    assert coarse.input_energy == pytest.approx(s.input_energy, rel=1e-6)
    assert s.input_energy[0] == pytest.approx(-np.trapezoid(ground * v, times), rel=2e-3)


def test_short_periods_on_a_coarse_step_and_a_rigid_oscillator():
    s = elastic_spectrum(PULSE, [0.01, 0.03, 0.05, 0.1, 0])
    assert s.psa == pytest.approx([1.023, 1.324, 1.878, 1.797, 1], rel=3e-3)
    assert (s.sd[-1], s.sv[-1], s.psv[-1], s.input_energy[-1]) == (0, 0, 0, 0)
    assert constant_ductility_spectrum(PULSE, [0], ductility=4).yielding.yield_acceleration == [1]


def test_without_damping_the_peak_can_come_after_the_record():
    within = elastic_spectrum(Record(np.array([0, 1, 0]), 0.1), [1], damping=0)
    assert (within.input_energy[0], within.sd[0]) == pytest.approx((0.0046806, 0.009051), rel=1e-4)
    assert elastic_spectrum(Record(np.array([0, 1] + [0] * 11), 0.1), [1], damping=0).sd == pytest.approx(
        0.015399, rel=3e-3
    )


def test_of_several_strengths_with_one_ductility_the_highest_is_found():
    record = Record(np.array([0, 1, -1, 1] + [0] * 11), 0.2)
    assert elastic_spectrum(record, [0.5]).psa == pytest.approx(3.012, rel=3e-3)
    assert constant_ductility_spectrum(record, [0.5], ductility=1.5).yielding.yield_acceleration == pytest.approx(
        2.134, rel=3e-3
    )
    for lower in (1.739, 1.463):
        assert constant_strength_spectrum(record, [0.5], yield_acceleration=lower).yielding.ductility == pytest.approx(
            1.5, rel=5e-3
        )


def test_a_stiff_weak_oscillator_on_which_newton_iteration_cycles():
    assert constant_strength_spectrum(PULSE, [0.02], yield_acceleration=0.5).yielding.ductility == pytest.approx(
        17.67, rel=0.01
    )


def test_a_jump_is_not_taken_for_a_root():
    with pytest.raises(AnalysisError, match="No strength gives a ductility of 2"):
        highest_strengths(lambda _, strengths: np.where(strengths < 1, 3.0, 1.0), np.array([3.0]), 2)


@pytest.mark.parametrize("rule", ["bilinear", "peak_oriented", "takeda"])
def test_no_higher_strength_reaches_the_target_and_scale_changes_nothing(rule):
    periods, model = np.geomspace(0.1, 3, 9), Hysteresis(rule, hardening=0.02)
    found = constant_ductility_spectrum(NOISE, periods, ductility=3, hysteresis=model)
    assert found.yielding.ductility == pytest.approx(3, rel=2e-4)
    for period, strength in zip(periods, found.yielding.yield_acceleration, strict=True):
        for higher in strength * 1.02 ** np.arange(1, 40):
            assert (
                constant_strength_spectrum(
                    NOISE, [period], yield_acceleration=higher, hysteresis=model
                ).yielding.ductility
                < 3
            )
    doubled = constant_ductility_spectrum(NOISE.scaled(2), periods, ductility=3, hysteresis=model)
    assert doubled.hysteretic_energy == pytest.approx(4 * found.hysteretic_energy, rel=1e-6)


def test_the_vector_and_the_scalar_kernel_agree():
    periods, model = np.geomspace(0.1, 3, 19), Hysteresis(hardening=0.1)
    s = constant_strength_spectrum(NOISE, periods, yield_acceleration=0.15, hysteresis=model, steps_per_period=2000)
    for i, period in enumerate(periods):
        h = oscillator_history(NOISE, period=period, yield_acceleration=0.15, hysteresis=model, steps_per_period=2000)
        scalar = (
            h.peak_displacement,
            h.input_energy[-1],
            h.damping_energy[-1],
            h.hysteretic_energy[-1],
            h.input_energy_peak,
        )
        vector = (
            s.sd[i],
            s.input_energy[i],
            s.damping_energy[i],
            s.hysteretic_energy[i],
            s.yielding.input_energy_peak[i],
        )
        assert scalar == pytest.approx(vector, rel=1e-3, abs=1e-9)


@pytest.mark.parametrize(
    ("work", "message"),
    [
        (lambda: elastic_spectrum(PULSE, [-1]), "A period is -1 s"),
        (lambda: elastic_spectrum(PULSE, [1], damping=5), "damping is 5"),
        (lambda: elastic_spectrum(PULSE, np.ones(5001)), "5001 periods"),
        (lambda: elastic_spectrum(Record(np.ones(10**6), 0.02), np.full(100, 0.001)), "too much for one call"),
        (lambda: constant_ductility_spectrum(Record(np.zeros(9), 0.01), [1], ductility=2), "all zeros"),
        (lambda: constant_strength_spectrum(PULSE, [1], yield_acceleration=1, steps_per_period=4), "20 or more"),
    ],
)
def test_what_is_out_of_range_is_refused_at_once(work, message):
    with pytest.raises(InputError, match=message):
        work()


def test_suite_statistics_use_the_sample_deviation():
    assert suite_statistics([[1.0], [2.0], [3.0]]).mean_plus_deviation == [3]
    assert suite_statistics([[5.0]]).mean_plus_deviation == [5]


@pytest.mark.parametrize("rule", ["peak_oriented", "takeda"])
def test_where_a_degrading_rule_jumps_past_the_target_the_strength_is_that_at_the_jump(rule):
    record, model = sample_record("synthetic-1"), Hysteresis(rule, hardening=0.02)
    found = constant_ductility_spectrum(record, np.geomspace(0.05, 5, 100), ductility=6, hysteresis=model)
    jumps = found.yielding.ductility > 6.01
    assert jumps.any() and found.yielding.ductility.min() > 5.999
    for period, strength in zip(found.periods[jumps], found.yielding.yield_acceleration[jumps], strict=True):
        above = constant_strength_spectrum(record, [period], yield_acceleration=strength * 1.000002, hysteresis=model)
        assert above.yielding.ductility < 6


def test_a_degrading_oscillator_is_the_same_alone_among_others_and_at_a_finer_step():
    periods, given = np.geomspace(0.1, 3, 11), {"yield_acceleration": 0.4, "hysteresis": Hysteresis("takeda", 0.02)}
    s = constant_strength_spectrum(NOISE, periods, **given, steps_per_period=1200)
    for i, period in enumerate(periods):
        h = oscillator_history(NOISE, period=period, **given, steps_per_period=1200)
        alone = (h.peak_displacement, h.input_energy[-1], h.damping_energy[-1], h.hysteretic_energy[-1])
        assert alone == pytest.approx((s.sd[i], s.input_energy[i], s.damping_energy[i], s.hysteretic_energy[i]))
    assert constant_strength_spectrum(NOISE, periods, **given).sd == pytest.approx(s.sd, rel=0.01)


@pytest.mark.parametrize(("limit", "on_callers_thread"), [("1", True), ("2", False)])
def test_the_environment_limits_the_threads_of_a_suite(monkeypatch, limit, on_callers_thread):
    monkeypatch.setenv("HINGEWORK_THREADS", limit)
    done = for_each_record(lambda number: (number, threading.current_thread() is threading.main_thread()), range(3))
    assert done == [(number, on_callers_thread) for number in range(3)]


@pytest.mark.parametrize("samples", [2, 3, 4, 5, 50, 51])
def test_a_ramp_at_any_length_even_where_a_step_is_one_undamped_period(samples):
    """Under a_g = t, u = −(t − sin(ωt)/ω)/ω² and v = −(1 − cos ωt)/ω², and all the input energy is stored."""
    times, periods = 0.25 * np.arange(samples), np.array([0.25, 0.5, 0.7, 3.0])
    spectrum = elastic_spectrum(Record(times, 0.25), periods, damping=0, steps_per_period=1)
    omegas = 2 * np.pi / periods[:, None]
    u, v = -(times - np.sin(omegas * times) / omegas) / omegas**2, -(1 - np.cos(omegas * times)) / omegas**2
    assert spectrum.end_displacement == pytest.approx(u[:, -1], rel=1e-10)
    assert spectrum.sd == pytest.approx(-u[:, -1], rel=1e-10)
    assert spectrum.sv == pytest.approx(np.abs(v).max(axis=1), rel=1e-10, abs=1e-14)
    assert spectrum.input_energy == pytest.approx(((v**2 + (omegas * u) ** 2) / 2)[:, -1], rel=1e-9)


@pytest.mark.parametrize(("hardening", "damping"), [(0.0, 0.05), (0.3, 0.0)])
def test_a_search_that_ends_its_runs_early_finds_the_peaks_of_whole_runs(hardening, damping):
    time, chance = np.arange(3000) * 0.01, np.random.default_rng(2)
    late = 0.03 * np.sin(2 * np.pi * time / 2) * (time > 15)
    record = Record(chance.normal(size=time.size) * np.exp(-((time / 4) ** 2)) + late, 0.01)
    periods, rule = np.geomspace(0.1, 4, 61), Hysteresis(hardening=hardening)
    run = (record, 2 * np.pi / periods, damping, stepping.substeps_for(record, periods, 40))
    for share in (1.5, 0.7, 0.2, 0.01):
        strengths, peaks_of = share * elastic_spectrum(record, periods).psa, stepping.peak_finder(*run, rule)
        whole = np.maximum(stepping.run_yielding(*run, strengths, rule)[0], strengths / run[1] ** 2)
        assert peaks_of(np.arange(61), strengths) == pytest.approx(whole, rel=1e-8)
        assert [peaks_of(np.array([n]), strengths[[n]])[0] for n in range(61)] == pytest.approx(whole, rel=1e-8)


@pytest.mark.parametrize("damping", [0, 0.05, 0.9])
@pytest.mark.parametrize("steps", [1, 40])
def test_the_blocks_that_an_elastic_run_skips_hold_no_peak(damping, steps):
    """The yielding kernel takes every step. Oscillators also run alone, since a neighbour's need can hide a miss."""
    chance, periods = np.random.default_rng(3), np.geomspace(0.007, 30, 27)
    spikes = [np.eye(1, 64, place)[0] + 0.8 * np.eye(1, 64, 18)[0] for place in range(0, 64, 3)]
    bursts = [chance.normal(size=size) * chance.random(size) ** 20 for size in range(200, 216)]
    smooth = [np.sin(np.arange(300) / slowness) * np.linspace(0.9, 1, 300) for slowness in (1, 4, 20)]
    for record in (Record(ground, 0.02) for ground in (*spikes, *bursts, *smooth, NOISE.acceleration)):
        omegas, substeps = 2 * np.pi / periods, stepping.substeps_for(record, periods, steps)
        every = stepping.run_yielding(record, omegas, damping, substeps, np.full(27, 1e9), Hysteresis())[:3]
        alone = [stepping.run_elastic(record, omegas[[n]], damping, substeps[[n]])[:3] for n in range(27)]
        assert np.hstack(alone) == pytest.approx(every, rel=1e-9)
        assert stepping.run_elastic(record, omegas, damping, substeps)[:3] == pytest.approx(every, rel=1e-9)
