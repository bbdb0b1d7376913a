"""Beam ends, bases, point loads and panel zones, against closed forms and published frames."""

from dataclasses import replace

import numpy as np
import pytest

from hingework.calc.constants import INCH
from hingework.calc.errors import InputError
from hingework.calc.frames import BeamEnd, linear_static, natural_modes, pushover
from hingework.calc.frames.loads import column_axial_loads, floor_masses
from support.data import reference
from support.frames import office_frame, portal, published_frame, shape

CUT = BeamEnd(5.5 * INCH, 18 * INCH, 2 * INCH)


def sway_stiffness(frame):
    return 1 / linear_static(frame, floor_forces=1.0).floor_displacements[0, 0]


def test_a_cut_has_the_strength_and_place_of_seismic_design_manual_example_4_3_6():
    frame = office_frame(1, 1, "W14X176", "W24X76", beam_ends=CUT).with_options(hinge_hardening=0.0, base="pinned")
    pushed, moment = pushover(frame), 136.84 * INCH**3 * frame.yield_stress
    between = 9.15 - (15.2 + 2 * 14.5) * INCH
    assert np.abs(pushed.beam_moments) == pytest.approx(moment, rel=1e-4)
    assert pushed.base_shears[-1] == pytest.approx(2 * moment * 9.15 / between / 3.96, rel=1e-4)


def test_a_hinge_that_only_moves_along_the_beam_leaves_the_elastic_frame_as_it_was():
    plain = office_frame(2, 2, "W14X176", "W24X76")
    plain = plain.with_storeys([replace(s, columns=(shape("W24X104"), *s.columns[1:])) for s in plain.storeys])
    moved = plain.with_storeys([replace(s, beam_ends=(BeamEnd(0.9), BeamEnd())) for s in plain.storeys])
    one, other = (linear_static(frame, floor_forces=[1e5, 2e5], beam_loads=3e4) for frame in (plain, moved))
    for name in ("floor_displacements", "column_moments", "column_axial"):
        assert getattr(other, name) == pytest.approx(getattr(one, name), rel=1e-9)


def test_the_deepest_cut_adds_less_drift_than_the_tenth_that_aisc_358_allows_for():
    plain, cut = (office_frame(1, 1, "W14X730", "W24X76", beam_ends=ends) for ends in (None, replace(CUT, c=0.057)))
    ratio = sway_stiffness(plain.with_options(base="pinned")) / sway_stiffness(cut.with_options(base="pinned"))
    assert 1.04 < ratio < 1.1


@pytest.mark.parametrize("spring", [None, 2e7])
def test_pins_and_springs_under_a_rigid_beam(spring):
    frame = portal(beam_inertia=1e4, options={"base_stiffness": spring} if spring else {"base": "pinned"})
    fixity = (spring or 0.0) * 4 / (200e9 * 2e-4)
    assert sway_stiffness(frame) == pytest.approx(24 * 200e9 * 2e-4 / 4**3 * (1 + fixity) / (4 + fixity), rel=1e-6)


def test_point_loads_count_in_the_mass_and_in_the_columns():
    frame = portal(mass=None, dead=1e4, joint_dead=(1e5, 2e5), joint_live=4e4)
    assert column_axial_loads(frame) == pytest.approx(np.array([[1.4e5, 2.4e5]]))
    assert floor_masses(frame) == pytest.approx(3.8e5 / 9.80665)
    with pytest.raises(InputError, match="The method does not cover point loads"):
        frame.refuse("The method")
    frame.refuse("The method", ["base", "missing_members"])


@pytest.mark.parametrize("doubler", [0.0, 0.006])
def test_a_weak_panel_yields_at_krawinklers_shear(doubler):
    frame = office_frame(1, 1, "W14X90", "W24X104", doubler=doubler).with_options(panel_zones=True, base="pinned")
    pushed, column, depth = pushover(frame, steps=4000), shape("W14X90"), shape("W24X104").depth
    shear = 0.55 * frame.yield_stress * column.depth * (column.web_thickness + doubler)
    # The panel takes the beam's flange force at the face, less the column's shear.
    per_column_shear = 3.96 * (1 - column.depth / 9.15) / depth - 1
    assert pushed.base_shears[pushed.first_yield_step] == pytest.approx(2 * shear / per_column_shear, rel=0.002)


@pytest.mark.parametrize(
    ("missing", "message"),
    [
        ({"missing_columns": (0,), "missing_beams": (0,)}, "Column 1 of storey 2 has no column under it"),
        ({"missing_beams": (0, 1)}, "Storey 1 has no beam"),
        ({"missing_beams": (5,)}, "no place for"),
    ],
)
def test_members_that_cannot_stand_are_refused(missing, message):
    frame = office_frame(2, 2, "W14X90", "W24X76")
    with pytest.raises(InputError, match=message):
        natural_modes(frame.with_storeys([replace(frame.storeys[0], **missing), frame.storeys[1]]))


@pytest.mark.parametrize("number", range(2))
def test_the_periods_of_elkady_and_lignos_under_their_assumptions(number):
    data = reference("published-steel-frames")["frames"][number]
    period = natural_modes(published_frame(data, as_authors=True)).periods[0]
    assert period == pytest.approx(data["published"]["first_period_s"], rel=0.03)
