"""Exported scripts are run in OpenSeesPy, and what they print is held against our own results."""

import re
import subprocess
import sys
from dataclasses import replace
from importlib.util import find_spec

import numpy as np
import pytest

from hingework.calc.errors import InputError
from hingework.calc.frames import (
    BeamEnd,
    HistoryOptions,
    natural_modes,
    opensees_script,
    pushover,
    stand,
    survival,
    time_history,
)
from hingework.calc.records import Record
from support.frames import office_frame, random_frame
from support.histories import collapse_scale, opensees_history, random_concrete_frame, random_motion


def setback(**options):
    """Without its first bay above storey 2, and with loads on its columns."""
    frame = office_frame(4, 2, "W14X193", "W24X76", mass=None, dead=40e3, joint_dead=(1e5, 2e5, 3e5))
    upper = [replace(storey, missing_columns=(0,), missing_beams=(0,)) for storey in frame.storeys[2:]]
    return replace(frame.with_storeys([*frame.storeys[:2], *upper]).with_options(**options), bays=(6.0, 8.0))


def with_cuts(**options):
    ends, doublers = (BeamEnd(0.14, 0.45, 0.05), BeamEnd()), (0.0, 0.01, 0.0)
    return office_frame(3, 2, "W24X104", "W24X76", mass=150e3, beam_ends=ends, doubler=doublers).with_options(**options)


CASES = {
    "steel with every default": (lambda rng: random_frame(rng), {"hysteresis": None}),
    "steel without P-Δ": (lambda rng: random_frame(rng, rigid_floors=False), {"p_delta": False, "damping": 0.02}),
    "steel with rigid joints and flexible hinges": (
        lambda rng: random_frame(rng, rigid_joints=True, hinge_flexibility=0.1, shear_strain=False),
        {"expected_strength": 1.1, "damping_mode": 2},
    ),
    "steel with no gravity or axial strain": (
        lambda rng: random_frame(rng, axial_strain=False, hinge_hardening=0.01),
        {"gravity_load": False, "p_delta": False, "axial_interaction": False, "damping_mode": 1},
    ),
    "peak-oriented concrete": (random_concrete_frame, {}),
    "bilinear concrete without P-Δ": (random_concrete_frame, {"hysteresis": "bilinear", "p_delta": False}),
    "a setback": (lambda rng: setback(rigid_floors=False, rigid_joints=True), {}),
    "cuts on centre lines, on pins": (lambda rng: with_cuts(base="pinned"), {}),
    "panel zones, on springs": (lambda rng: with_cuts(panel_zones=True, base_stiffness=1e8), {}),
    "deteriorating steel": (lambda rng: with_cuts(), {"hysteresis": "imk", "expected_strength": 1.1, "damping": 0.02}),
    "a deteriorating setback on pins": (lambda rng: setback(base="pinned"), {"hysteresis": "imk"}),
    "deteriorating concrete": (random_concrete_frame, {"hysteresis": "imk"}),
}
# m/s², where the usual motion would bring the frame down.
PEAKS = {"panel zones, on springs": 7.0, "deteriorating steel": 7.0, "a deteriorating setback on pins": 5.0}


def printed_tables(script, folder):
    """Run the script; return its output, and the two columns of each table that it prints."""
    if find_spec("openseespy") is None:
        pytest.skip("needs OpenSeesPy")
    (folder / "frame.py").write_text(script, encoding="ascii")
    done = subprocess.run([sys.executable, "frame.py"], cwd=folder, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr[-2000:]
    blocks = [re.findall(r"^  \w.* (\S+) +(\S+)$", block, re.M) for block in done.stdout.split("\n\n")]
    return done.stdout, [np.array(rows, dtype=float).T for rows in blocks if rows]


@pytest.mark.parametrize(("seed", "case"), list(enumerate(CASES)))
def test_opensees_agrees_on_periods_pushover_drifts_and_storey_energy(seed, case, tmp_path):
    rng, (make, chosen) = np.random.default_rng(seed), CASES[case]
    frame = next(
        frame for frame in iter(lambda: make(rng), None) if len(frame.storeys) in (3, 4) and len(frame.bays) < 3
    )
    record = random_motion(rng, peak=PEAKS.get(case, 12.0), duration=4.0)
    record = replace(record, acceleration=record.acceleration + 0.2)
    rule = "peak_oriented" if "rectangle" in frame.kinds else "bilinear"
    options = HistoryOptions(substeps=4, **{"hysteresis": rule} | chosen)
    output, tables = printed_tables(opensees_script(frame, record, options), tmp_path)

    modes, run = natural_modes(options.modelled(frame), p_delta=options.p_delta), time_history(frame, record, options)
    loading = {"gravity_load": options.gravity_load, "p_delta": options.p_delta}
    if options.rule_for(frame) == "imk":
        loading |= {"hysteresis": "imk", "expected_strength": options.expected_strength}
    shears = pushover(frame, pattern=modes.first_mode_forces, steps=200, **loading).base_shears[20::20]
    energies = run.demands.storey_energies
    assert "OpenSees: finished" in output and run.demands.hysteretic_energy > 0.2 * run.demands.input_energy_peak
    for (theirs, quoted), ours in zip(
        tables, (modes.periods[:3], shears, run.demands.peak_drifts, energies), strict=True
    ):
        assert quoted == pytest.approx(ours, rel=1e-3, abs=float(ours is energies))
        # A storey that barely yields is held to 1% of a hundredth of the whole.
        assert theirs == pytest.approx(ours, rel=0.01, abs=1e-4 * energies.sum() * (ours is energies))


def test_opensees_agrees_on_a_collapse(tmp_path):
    frame = office_frame(2, 1, "W14X90", "W18X76").with_options(hinge_hardening=0.001)
    record = random_motion(np.random.default_rng(0), peak=30.0, duration=3.0, time_step=0.05)
    output, tables = printed_tables(
        opensees_script(frame, record, HistoryOptions(substeps=5, hysteresis="bilinear")), tmp_path
    )
    assert "OpenSees: collapse. Hingework: collapse." in output and len(tables) == 2


def test_opensees_agrees_on_the_intensity_at_which_deteriorating_hinges_let_a_frame_fall():
    pytest.importorskip("openseespy.opensees")
    frame = office_frame(2, 1, "W24X76", "W21X57", mass=1e5, beam_ends=BeamEnd(0.1, 0.4, 0.04), doubler=0.01)
    record, options = random_motion(np.random.default_rng(2), peak=5.0), HistoryOptions(hysteresis="imk", substeps=2)
    standing = stand(frame, options)
    scale = collapse_scale(standing, record)
    short, past = (opensees_history(frame, record.scaled(share * scale), options) for share in (0.95, 1.05))
    assert short == ("finished", pytest.approx(survival(standing, record, 0.95 * scale).peak_drift, rel=0.03))
    assert past[0] == "collapse" and short[1] > 0.05


def test_opensees_starts_from_the_first_sample_of_a_record_that_was_cut_in_mid_shaking():
    pytest.importorskip("openseespy.opensees")
    frame, options = office_frame(2, 1, "W14X193", "W24X76"), HistoryOptions(substeps=1)
    record = Record(np.array([3.0] + [0.0] * 50), 0.01)
    drift = time_history(frame, record, options).demands.peak_drift
    assert opensees_history(frame, record, options) == ("finished", pytest.approx(drift, rel=0.01))


def test_a_hinge_that_opensees_lacks_is_refused_with_a_remedy():
    frame, record = office_frame(2, 1, "W14X193", "W24X76"), random_motion(np.random.default_rng(0), peak=1.0)
    with pytest.raises(InputError, match="Set axial_interaction to no"):
        opensees_script(frame, record, HistoryOptions(hysteresis="peak_oriented"))
