"""How each concrete method compares with time histories. The measurement is ours.

Eighteen designed frames of 2 to 10 storeys were shaken by far-field records until the worst storey's mean drift was
0.015, 0.02 and 0.025. A method's ratio is the base shear that it asks for that earthquake and drift, over the frame's
nominal strength as a mechanism. The balance had the ductility of `frame_yield_drift`, from 1.1 to 3, and one push's
cumulative ductility. tests/benchmarks/concrete_bias.py makes these figures.
"""

import math
from typing import NamedTuple

from hingework.calc.concrete.factors import DampingModel, EnergyModel
from hingework.calc.findings import Note


class Bias(NamedTuple):
    """The geometric mean of a method's ratio, and the standard deviation of its logarithm. Above 1 is the safe side."""

    ratio: float
    scatter: float

    @property
    def error(self) -> float:
        """The root mean square of that logarithm."""
        return math.hypot(math.log(self.ratio), self.scatter)


PAIR_BIASES: dict[tuple[DampingModel, EnergyModel], Bias] = {
    ("gulkan_sozen", "akiyama"): Bias(2.44, 0.21),
    ("gulkan_sozen", "kuwamura_galambos"): Bias(1.35, 0.27),
    ("gulkan_sozen", "fajfar_vidic"): Bias(2.08, 0.29),
    ("gulkan_sozen", "benavent_climent"): Bias(1.06, 0.48),
    ("kowalsky", "akiyama"): Bias(2.29, 0.22),
    ("kowalsky", "kuwamura_galambos"): Bias(1.23, 0.27),
    ("kowalsky", "fajfar_vidic"): Bias(1.94, 0.28),
    ("kowalsky", "benavent_climent"): Bias(0.96, 0.49),
    ("priestley", "akiyama"): Bias(1.85, 0.27),
    ("priestley", "kuwamura_galambos"): Bias(0.94, 0.26),
    ("priestley", "fajfar_vidic"): Bias(1.55, 0.26),
    ("priestley", "benavent_climent"): Bias(0.71, 0.46),
    ("dwairi", "akiyama"): Bias(1.82, 0.28),
    ("dwairi", "kuwamura_galambos"): Bias(0.91, 0.31),
    ("dwairi", "fajfar_vidic"): Bias(1.52, 0.31),
    ("dwairi", "benavent_climent"): Bias(0.69, 0.54),
}
# By the linearization's form, and by its yield drift: the paper's 1/150, or the estimate of `frame_yield_drift`.
FORM_BIASES = {
    ("conventional", "paper"): Bias(1.21, 0.24),
    ("conventional", "estimate"): Bias(1.74, 0.31),
    ("modified", "paper"): Bias(1.33, 0.23),
    ("modified", "estimate"): Bias(1.88, 0.30),
}
BEST_PAIR = min(PAIR_BIASES, key=lambda pair: PAIR_BIASES[pair].error)


def bias_note(damping_model: DampingModel, energy_model: EnergyModel) -> Note:
    """Return what was measured of a pair of models."""
    (ratio, scatter), best = PAIR_BIASES[damping_model, energy_model], " with ".join(BEST_PAIR)
    return Note(
        "measured_bias",
        "In time histories of 18 designed frames, at ductilities of 1.1 to 3, this pair of models asked for "
        f"{ratio:.2f} times the strength that the drift needed, with a scatter of {scatter:.0%}. "
        f"The best fit is {best}.",
    )
