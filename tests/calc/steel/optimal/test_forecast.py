import numpy as np
import pytest

from hingework.calc.steel import steel_frame
from hingework.calc.steel.optimal.forecast import Forecast, Slopes, frame_points

SLOPES = Slopes(strength=-1.5, flexibility=0.5, beams=-0.25, mean_strength=1.0, mean_flexibility=0.25)
FRAME = steel_frame([4.0] * 3, [6.0] * 2, column="W14X90", beam="W21X50", dead=20e3, live=8e3, mass=100e3)


def point(columns=1.0, beams=1.0, flexibility=1.0, frame=FRAME):
    moduli = {"columns": np.ones((3, 3)) * np.c_[columns], "beams": np.ones((3, 2)) * np.c_[beams]}
    return frame_points(frame, flexibilities=np.ones(3) * flexibility, **moduli)


def test_from_one_frame_the_forecast_is_the_power_law():
    forecast = Forecast.through(SLOPES, point()[None], np.array([[1.2, 0.8, 0.5]]))
    assert forecast.ratios(point(2, 2, 0.5)) == pytest.approx(np.array([1.2, 0.8, 0.5]) * 2**-0.75 * 0.5**0.75)


def test_a_stronger_roof_draws_the_response_to_the_first_storey():
    ratios = Forecast.through(SLOPES, point()[None], np.ones((1, 3))).ratios(point(beams=[1, 1, 1.5]))
    assert ratios[2] < 1 < ratios[0]


def test_the_forecast_gives_every_verified_frame_its_own_response_and_lies_between_them():
    known = np.array([point(), point(1.21, 1.21, 0.81), point(beams=[1.3, 1, 1])])
    ratios = np.outer([1.5, 0.7, 1.6], [1.0, 0.9, 1.1])
    assert Forecast.through(SLOPES, known, ratios).ratios(known) == pytest.approx(ratios)
    halfway = Forecast.through(SLOPES, known[:2], ratios[:2]).ratios(point(1.1, 1.1, 0.9))
    assert halfway == pytest.approx(np.sqrt(ratios[0] * ratios[1]))


def test_a_pinned_base_weakens_the_first_storey_alone():
    gaps = point() - point(frame=FRAME.with_options(base="pinned"))
    assert gaps[0, 0] > 0.5 and np.count_nonzero(gaps) == 1
