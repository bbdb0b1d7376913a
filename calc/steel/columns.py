"""Axial force in columns: capacity, and the moment amplifier of Mezgebo and Lui (2017)."""

from dataclasses import dataclass

import numpy as np

from hingework.calc.assessment.ratios import Values
from hingework.calc.constants import STEEL_MODULUS, STEEL_YIELD_STRESS, Floats
from hingework.calc.errors import InputError, require_non_negative, require_positive
from hingework.calc.frames import Frame, Section
from hingework.calc.frames.loads import column_axial_loads
from hingework.calc.steel.rules.aisc.aisc_360 import RESISTANCE_FACTOR, buckling_stress
from hingework.calc.steel.storey_programme import ColumnGroup

COMPRESSION_FACTOR = RESISTANCE_FACTOR


def axial_capacity(
    section: Section,
    *,
    length: float,
    yield_stress: float = STEEL_YIELD_STRESS,
    elastic_modulus: float = STEEL_MODULUS,
    compression_factor: float = COMPRESSION_FACTOR,
) -> float:
    """Return φc·Fcr·A in N, for flexural buckling about the weak axis (AISC 360-16 E3).

    `length` is the effective length in m; stresses are in Pa. Slender elements (E7) are not allowed for.
    """
    require_positive(length=length, yield_stress=yield_stress, compression_factor=compression_factor)
    slenderness = length / section.needed("weak_radius", "column buckling")
    f_cr = float(buckling_stress(slenderness, f_y=yield_stress, e=elastic_modulus))
    return compression_factor * f_cr * section.area


def moment_share(axial_ratio: Values) -> Floats:
    """Return 1/βm, the share of its plastic moment that a column keeps at P/Pc (Eqs. 28 to 30)."""
    return np.where(np.greater_equal(axial_ratio, 0.2), 9 / 8 * np.maximum(1 - axial_ratio, 0), 1 - axial_ratio / 2)


def moment_amplifier(*, load: float, capacity: float) -> float:
    """Return βm, by which axial `load` raises the moment that a column must supply (Eqs. 28 to 30).

    >>> round(moment_amplifier(load=565e3, capacity=4306e3), 3)
    1.07
    """
    require_non_negative(load=load)
    require_positive(capacity=capacity)
    p = load / capacity
    if p >= 1:
        raise InputError(f"The axial load is {p:.3g} times the column's capacity. Use a larger column.")
    return 1 / float(moment_share(p))


@dataclass(frozen=True, eq=False)
class AxialEffects:
    """Gravity load and capacity in N, and βm, each by storey × column group."""

    loads: Floats
    capacities: Floats
    amplifiers: Floats


def axial_effects(
    frame: Frame, groups: tuple[ColumnGroup, ...], compression_factor: float = COMPRESSION_FACTOR
) -> AxialEffects:
    """Pair each group's largest gravity load with its least capacity, at K = 1. Overturning is left out."""
    by_line = column_axial_loads(frame)
    loads = np.column_stack([by_line[:, group.lines].max(axis=1) for group in groups])
    capacities, amplifiers = np.empty_like(loads), np.empty_like(loads)
    modulus = frame.elastic_modulus
    for i, storey in enumerate(frame.storeys):
        for g, group in enumerate(groups):
            capacities[i, g], weakest = min(
                (
                    axial_capacity(
                        section,
                        length=storey.height,
                        yield_stress=frame.yield_stress,
                        elastic_modulus=modulus,
                        compression_factor=compression_factor,
                    ),
                    section.name,
                )
                for section in {storey.columns[line] for line in group.lines}
            )
            try:
                amplifiers[i, g] = moment_amplifier(load=loads[i, g], capacity=capacities[i, g])
            except InputError as error:
                raise InputError(f"Storey {i + 1}, column {weakest}: {error}") from None
    return AxialEffects(loads, capacities, amplifiers)
