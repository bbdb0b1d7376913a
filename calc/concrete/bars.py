"""The least steel with which a rectangle can have a strength at all. It screens sizes, and is no bar design.

Strengths are nominal: a block of 0.85·fc, a concrete strain of 0.003, and no resistance or material factors.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from hingework.calc.codes.forces import require_positive_if_given
from hingework.calc.concrete.sections import Layer, ReinforcedSection, block_law
from hingework.calc.constants import Floats
from hingework.calc.errors import InputError
from hingework.calc.findings import Measure, Term

LEAST_COLUMN_STEEL, MOST_COLUMN_STEEL = 0.01, 0.04

_BLOCK = 0.85
_COLUMN_RATIOS = np.linspace(LEAST_COLUMN_STEEL, MOST_COLUMN_STEEL, 31)


@dataclass(frozen=True, kw_only=True)
class Materials:
    """Concrete and bars.

    Attributes:
        concrete_strength: Cylinder strength fc, Pa.
        bar_yield_stress: fy, Pa.
        bar_cover: From a face to the centre of its bars, m.
        beam_steel_limit: The most tension steel in a beam, As/(b·d), in place of the code's.
        hoop_yield_stress: Pa, if it is not that of the bars.
        inch_pound: The frame is drawn in inches, so ACI 318's least sizes apply and not those of its metric edition.
    """

    concrete_strength: float
    bar_yield_stress: float
    bar_cover: float = 0.04
    beam_steel_limit: float | None = None
    hoop_yield_stress: float | None = None
    inch_pound: bool = False

    def __post_init__(self) -> None:
        require_positive_if_given(**{name: value for name, value in vars(self).items() if name != "inch_pound"})

    def effective_depth(self, depth: float) -> float:
        """Return d, m."""
        if self.bar_cover >= depth / 2:
            raise InputError(f"bar_cover is {self.bar_cover:g} m, which leaves no room in a depth of {depth:g} m.")
        return depth - self.bar_cover


@dataclass(frozen=True)
class Steel:
    """The least steel ratio, or None if the limit is not enough; and the demand over the strength at the limit."""

    ratio: float | None
    utilisation: float
    working: tuple[Term, ...]


def tension_ratio(moment: float, *, width: float, depth: float, materials: Materials) -> float:
    """Return As/(b·d) for a moment in N·m, with no compression bars. The lever arm is never taken below d/2."""
    block = _BLOCK * materials.concrete_strength
    relative = moment / (block * width * materials.effective_depth(depth) ** 2)
    return block / materials.bar_yield_stress * 2 * relative / (1 + math.sqrt(max(1 - 2 * relative, 0.0)))


def beam_strength(ratio: float, *, width: float, depth: float, materials: Materials) -> float:
    """Return the moment in N·m of tension bars with this As/(b·d), which yield."""
    pull, d = ratio * materials.bar_yield_stress, materials.effective_depth(depth)
    return pull * width * d**2 * (1 - pull / (2 * _BLOCK * materials.concrete_strength))


def beam_steel(moment: float, *, width: float, depth: float, materials: Materials, limit: float) -> Steel:
    """Return As/(b·d) of the tension bars for a moment in N·m and sides in m, if it is within the `limit`."""
    block, d = _BLOCK * materials.concrete_strength, materials.effective_depth(depth)
    deepest = min(limit * materials.bar_yield_stress / block, 1.0)
    utilisation = moment / (block * width * d**2 * deepest * (1 - deepest / 2))
    working = (
        Term("M", moment, Measure.MOMENT),
        Term("b", width, Measure.SIZE),
        Term("d", d, Measure.SIZE),
        Term("f_c", materials.concrete_strength, Measure.STRESS),
        Term("f_y", materials.bar_yield_stress, Measure.STRESS),
        Term("rho_max", limit),
        Term("omega", deepest, expression=f"min(rho_max * f_y / ({_BLOCK} * f_c), 1)"),
        Term("u", utilisation, expression=f"M / ({_BLOCK} * f_c * b * d**2 * omega * (1 - omega / 2))"),
    )
    ratio = None if utilisation > 1 else tension_ratio(moment, width=width, depth=depth, materials=materials)
    return Steel(ratio, utilisation, working)


def column_section(ratio: float, *, width: float, depth: float, materials: Materials) -> ReinforcedSection:
    """Return a column with this As/(b·h), half of it in each face."""
    d, area = materials.effective_depth(depth), ratio * width * depth / 2
    law = block_law(concrete_strength=materials.concrete_strength, bar_yield_stress=materials.bar_yield_stress)
    return ReinforcedSection(width=width, depth=depth, layers=(Layer(depth - d, area), Layer(d, area)), law=law)


def column_steel(
    moment: float, *, axial_forces: Sequence[float], width: float, depth: float, materials: Materials
) -> Steel:
    """Return As/(b·h), from 1% to 4% in steps of 0.1%, with half in each face.

    Its interaction curve encloses the moment, N·m, with each axial force, N, which is positive in compression.
    """
    n, m = np.array(axial_forces), abs(moment) / depth
    reach = np.array([np.interp(np.arctan2(n, m), *curve) for curve in _polar_curves(width, depth, materials)])
    utilisations = (np.hypot(n, m) / reach).max(axis=1)
    enough = _COLUMN_RATIOS[utilisations <= 1]
    use, forces = float(utilisations[-1]), (Term(f"N_{n}", v, Measure.FORCE) for n, v in enumerate(axial_forces, 1))
    working = Term("M", moment, Measure.MOMENT), *forces, Term("u", use)
    return Steel(float(enough[0]) if enough.size else None, use, working)


@lru_cache(maxsize=64)
def _polar_curves(width: float, depth: float, materials: Materials) -> list[tuple[Floats, Floats]]:
    """Return N against M/h as angles and radii, for each steel ratio."""
    sections = (column_section(ratio, width=width, depth=depth, materials=materials) for ratio in _COLUMN_RATIOS)
    curves = (section.interaction for section in sections)
    return [(np.maximum.accumulate(np.arctan2(n, m / depth)), np.hypot(n, m / depth)) for n, m in curves]
