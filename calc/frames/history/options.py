"""The choices of a nonlinear time history, and the damping and time step that follow from them."""

from dataclasses import dataclass, replace

import numpy as np

from hingework.calc.constants import Floats
from hingework.calc.errors import InputError, require_non_negative, require_positive
from hingework.calc.frames.frame import Frame
from hingework.calc.frames.hinges import modelled_for
from hingework.calc.frames.modes import Modes
from hingework.calc.oscillators.models import HINGE_RULES, HingeRule

# The default step is the shorter of these shares of the first period and of the highest that matters, within reason.
_STEPS_IN_FIRST_PERIOD = 200
_STEPS_IN_HIGHER_PERIOD = 60
# Higher modes count for less in drift than in forces and accelerations.
_STEPS_IN_HIGHER_PERIOD_FOR_DRIFT = 30
_MOST_STEPS_IN_FIRST_PERIOD = 1000
_MASS_THAT_MATTERS = 0.95
# Higher modes with less damping than this ring on and gather phase error, so the step is up to so many times shorter.
_AMPLE_DAMPING = 0.02
_UNDAMPED = 8
MOST_SUBSTEPS = 1000


@dataclass(frozen=True, kw_only=True)
class HistoryOptions:
    """How a frame is shaken. The members and the hinges' hardening are the frame's own `ModelOptions`.

    Attributes:
        damping: Rayleigh damping ratio in mode 1 and in `damping_mode`.
        damping_mode: The second mode with that ratio, or the frame's last. 1 is damping in proportion to mass alone.
        hysteresis: The hinges' rule. None is `imk` for listed steel shapes, and otherwise the frame's `plain_rule`.
        gravity_load: Load the beams first.
        p_delta: Let the whole leaning load act through each storey's sway.
        axial_interaction: Let the present axial force reduce each column hinge whose strength is Fy·Z, by
            AISC 360 Eq. H1-1 with the squash load Fy·A. A given `column_moment` is used as it is. With `imk`, the
            gravity load always counts, and this adds overturning.
        expected_strength: Factor on every hinge strength and squash load.
        collapse_drift: The storey drift ratio at which the frame counts as collapsed.
        substeps: Steps in each step of the record. None chooses them from the periods.
        tail: Free vibration after the record, s.
    """

    damping: float = 0.05
    damping_mode: int = 3
    hysteresis: HingeRule | None = None
    gravity_load: bool = True
    p_delta: bool = True
    axial_interaction: bool = True
    expected_strength: float = 1.0
    collapse_drift: float = 0.10
    substeps: int | None = None
    tail: float = 0.0

    def __post_init__(self) -> None:
        require_non_negative(tail=self.tail)
        require_positive(expected_strength=self.expected_strength, collapse_drift=self.collapse_drift)
        if not 0 <= self.damping < 1:
            raise InputError(f"damping is {self.damping:g}. Give a fraction from 0 to below 1.")
        for name in ("damping_mode", "substeps"):
            if (value := getattr(self, name)) is not None and not (value >= 1 and float(value).is_integer()):
                raise InputError(f"{name} is {value:g}. Give a whole number from 1.")
        if self.hysteresis not in (None, *HINGE_RULES):
            raise InputError(f"hysteresis is {self.hysteresis}. For a frame's hinges give {' or '.join(HINGE_RULES)}.")

    def rule_for(self, frame: Frame) -> HingeRule:
        """Return the hinges' rule in this frame."""
        return self.hysteresis or ("imk" if frame.kinds == {"steel"} else self.plain_rule(frame))

    def plain_rule(self, frame: Frame) -> HingeRule:
        """Return the rule without deterioration: as chosen, or peak-oriented for concrete and bilinear for steel."""
        if self.hysteresis is None or self.hysteresis == "imk":
            return "peak_oriented" if "rectangle" in frame.kinds else "bilinear"
        return self.hysteresis

    def modelled(self, frame: Frame) -> Frame:
        """Return the frame as it is shaken: with the panel zones and springs that go with its hinges' rule."""
        return modelled_for(frame, self.rule_for(frame))

    def for_verdict(self) -> "HistoryOptions":
        """Return the options with hinges that deteriorate in any frame, unless a rule was chosen."""
        return replace(self, hysteresis=self.hysteresis or "imk")

    def rayleigh(self, modes: Modes) -> "Rayleigh":
        """Return the damping of a frame with these modes."""
        number = min(int(self.damping_mode), modes.periods.size)
        first, second = (float(omega) for omega in 2 * np.pi / modes.periods[[0, number - 1]])
        if number == 1:
            return Rayleigh(2 * self.damping * first, 0.0)
        return Rayleigh(2 * self.damping * first * second / (first + second), 2 * self.damping / (first + second))

    def longest_step(self, modes: Modes, *, drift_only: bool = False) -> float:
        """Return the default limit on the time step, s. The first three modes matter, and 95% of the mass."""
        highest = max(2, int(np.searchsorted(np.cumsum(modes.mass_fractions), _MASS_THAT_MATTERS)))
        first, higher, last = modes.periods[[0, min(highest, modes.periods.size - 1), -1]]
        in_higher = _STEPS_IN_HIGHER_PERIOD_FOR_DRIFT if drift_only else _STEPS_IN_HIGHER_PERIOD
        step = min(first / _STEPS_IN_FIRST_PERIOD, higher / in_higher)
        ratio = self.rayleigh(modes).ratios(np.array([higher, last])).min()
        return float(max(step, first / _MOST_STEPS_IN_FIRST_PERIOD) * np.clip(ratio / _AMPLE_DAMPING, 1 / _UNDAMPED, 1))


@dataclass(frozen=True)
class Rayleigh:
    """The damping C = α M + β K: `mass` is α in 1/s, and `stiffness` is β in s."""

    mass: float
    stiffness: float

    def ratios(self, periods: Floats) -> Floats:
        """Return the damping ratio at each of these periods."""
        omegas = 2 * np.pi / periods
        return (self.mass / omegas + self.stiffness * omegas) / 2
