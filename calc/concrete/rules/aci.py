"""ACI 318-19, Chapter 18: special moment frames."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from hingework.calc.assessment.combinations import Combinations, asce_combinations
from hingework.calc.concrete.bars import Materials
from hingework.calc.concrete.rules import aci_formulas, base
from hingework.calc.concrete.rules.base import ROOT, Beam, Column, FrameRules, Joint, Laws, Member, root
from hingework.calc.concrete.rules.formulas import Formulas, Given
from hingework.calc.concrete.sections import Law, block_law
from hingework.calc.constants import INCH, KSI, Floats
from hingework.calc.findings import Check, Measure, Term

_GRADE_60 = 420e6


class _Edition(NamedTuple):
    """What ACI 318M rounds to the lenient side: the least sides, m, and the joints' factors on √fc in MPa."""

    beam_width: float
    column_side: float
    # Table 18.8.4.3, by how many of these hold: the column goes on, the beam goes on, crossing beams confine the joint.
    joint_factors: tuple[float, ...]


_METRIC = _Edition(0.25, 0.30, (0.66, 1.00, 1.25, 1.66))
_INCH_POUND = _Edition(10 * INCH, 12 * INCH, tuple(factor * (KSI / 1e9) ** 0.5 for factor in (8, 12, 15, 20)))


def _edition(materials: Materials) -> _Edition:
    return _INCH_POUND if materials.inch_pound else _METRIC


@dataclass(frozen=True)
class Aci(FrameRules):
    """Resistance factors are 0.9 in bending, 0.65 in compression, 0.75 in shear and 0.85 in joints."""

    title = "ACI 318-19"
    yield_factor = 1 / 0.9
    usual_stock = "us"
    # Grades 60 and 100, as they may be rounded in MPa.
    grades = "20.2.2.4", 413e6, 690e6
    usual_bar_cover = 2.75 * INCH

    @property
    def formulas(self) -> tuple[Formulas, Formulas]:
        """Those of Chapter 18."""
        return aci_formulas.BEAM, aci_formulas.COLUMN

    def constants(self, materials: Materials) -> tuple[Given, ...]:
        """Return the least sides."""
        own = _edition(materials)
        return ((Measure.SIZE, {"b_w_code": own.beam_width, "b_c_code": own.column_side}),)

    def laws(self, materials: Materials) -> Laws:
        """Return those of φMn, Mn and Mpr."""
        law = block_law(concrete_strength=materials.concrete_strength, bar_yield_stress=materials.bar_yield_stress)
        return Laws(replace(law, reduced=True), law, replace(law, steel_stress=1.25 * law.steel_stress))

    def nominal(self, design: Law) -> Law:
        """Return it without φ."""
        return replace(design, reduced=False)

    def combinations(self, *, live_factor: float, vertical: float, patterns: bool, wind: bool) -> Combinations:
        """Return those of 5.3.1, which are ASCE 7's."""
        return asce_combinations(live_factor=live_factor, vertical=vertical, patterns=patterns, wind=float(wind))

    def overhangs(self, slab: float, clear_spans: Floats) -> Floats:
        """Return Table 6.3.2.1."""
        return np.minimum(8 * slab, clear_spans / 8)

    def load_factors(self, vertical: float) -> tuple[float, float]:
        """Return (1.2 + 0.2·SDS)·D + L (18.6.5.1)."""
        return 1.2 + vertical, 1.0

    def cracking(self, axial_ratios: Floats) -> tuple[Floats, float]:
        """Return Table 6.6.3.1.1(a)."""
        return np.full(axial_ratios.shape, 0.70), 0.35

    def modulus(self, strength: float) -> float:
        """Return that of normal-weight concrete."""
        return 4700 * root(strength)

    def least_beam_steel(self, materials: Materials) -> float:
        """Return 9.6.1.2."""
        return max(0.25 * root(materials.concrete_strength), 1.4e6) / materials.bar_yield_stress

    def beam_steel_limit(self, materials: Materials, compression: float) -> float:
        """Return 18.6.3.1."""
        return 0.025 if materials.bar_yield_stress <= _GRADE_60 else 0.02

    def material_checks(self, materials: Materials) -> Iterator[Check]:
        """Yield concrete of 3 ksi, and bars up to Grade 80."""
        yield self._at_least(base.MATERIALS, "19.2.1.1", materials.concrete_strength, 3 * KSI, Measure.STRESS)
        yield self._at_most(base.MATERIALS, "20.2.2.4", materials.bar_yield_stress, 80 * KSI, Measure.STRESS)

    def beam_checks(self, beam: Beam) -> Iterator[Check]:
        """Yield 18.6.2.1, and the greatest shear with no share for the concrete, as in a hinge."""
        yield self._at_least(base.BEAM_SHAPE, "18.6.2.1", beam.clear_length, 4 * beam.d, Measure.LENGTH)
        least = min(0.3 * beam.depth, _edition(beam.materials).beam_width)
        yield self._at_least(base.BEAM_SHAPE, "18.6.2.1", beam.width, least)
        yield self._crushing(beam, concrete_counts=False)

    def column_checks(self, column: Column) -> Iterator[Check]:
        """Yield 18.7.2.1, the greatest axial force, and the greatest shear."""
        short, long = sorted((column.width, column.depth))
        least = max(_edition(column.materials).column_side, 0.4 * long)
        yield self._at_least(base.COLUMN_SHAPE, "18.7.2.1", short, least)
        f_c, f_y, rho = column.materials.concrete_strength, column.materials.bar_yield_stress, column.steel_ratio
        # The dead load's factor in 1.2·D + 0.2·SDS·D + L + E, at SDS = 1, goes on the whole force, which is safe.
        demand = (
            *column.terms,
            Term("N", column.loaded_axial, Measure.FORCE),
            Term("P_u", 1.4 * column.loaded_axial, Measure.FORCE, "1.4 * N"),
        )
        limit = 0.8 * 0.65 * (0.85 * f_c * (1 - rho) + f_y * rho) * short * long
        yield self._worked(
            base.AXIAL,
            "22.4.2",
            demand,
            Term("f_y", f_y, Measure.STRESS),
            Term("rho", rho),
            Term("P_max", limit, Measure.FORCE, "0.8 * 0.65 * (0.85 * f_c * (1 - rho) + f_y * rho) * b * h"),
        )
        yield self._crushing(column, concrete_counts=column.least_axial >= 0.05 * f_c * short * long)

    def joint_checks(self, joint: Joint) -> Iterator[Check]:
        """Yield 18.8.4."""
        column = joint.column
        factor = _edition(column.materials).joint_factors[sum([not joint.is_top, joint.is_interior, joint.crossed])]
        width = min(column.width, joint.beam_width + column.depth)
        limit = 0.85 * factor * root(column.materials.concrete_strength) * width * column.depth
        yield self._worked(
            base.JOINT,
            "18.8.4",
            joint.demand(1.25),
            Term("k", factor),
            Term("b_j", width, Measure.SIZE, "min(b, b_w + h)"),
            Term("V_max", limit, Measure.FORCE, f"0.85 * k * {ROOT} * b_j * h"),
        )

    def _crushing(self, member: Member, *, concrete_counts: bool) -> Check:
        factor = 0.83 if concrete_counts else 0.66
        stress = 0.75 * factor * root(member.materials.concrete_strength)
        return self._shear("22.5.1.2", member, stress, f"0.75 * {factor} * {ROOT}")
