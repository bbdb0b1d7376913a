"""What a concrete standard is asked, and the members as it sees them. All is SI, and compression is positive.

A standard may yield several checks of one name for a member. The worst of them counts.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import ClassVar, Literal, NamedTuple, Self, TypeAlias

import numpy as np

from hingework.calc.assessment.combinations import Combinations
from hingework.calc.codes import Building, SeismicBasis, SeismicRules
from hingework.calc.concrete.bars import Materials
from hingework.calc.concrete.rules.formulas import Formulas, Given
from hingework.calc.concrete.sections import Law
from hingework.calc.constants import Floats
from hingework.calc.findings import Check, Measure, Note, Term

DuctilityClass: TypeAlias = Literal["dcm", "dch"]

MATERIALS = Check(
    "materials", "Grades of concrete and bars", remedy="Use materials that the code allows.", detailing=True
)
BEAM_SHAPE = Check("beam_dimensions", "Beam sides and proportions", remedy="Change those beams' width or depth.")
COLUMN_SHAPE = Check(
    "column_dimensions", "Column sides and proportions", remedy="Enlarge the shorter side of those columns."
)
AXIAL = Check("axial_force", "Column axial force", remedy="Enlarge those columns, or use stronger concrete.")
SHEAR = Check("shear_size", "Member size for its shear", remedy="Widen those members.")
JOINT = Check("joint_shear", "Joint shear", remedy="Enlarge the columns at those joints, or deepen their beams.")


def root(strength: float) -> float:
    """Return √fc as the codes mean it, with fc in MPa, in Pa."""
    return 1e6 * math.sqrt(strength / 1e6)


ROOT = "1e6 * sqrt(f_c / 1e6)"


@dataclass(frozen=True, kw_only=True)
class Member:
    """A rectangle between the faces of its joints, with the shear of capacity design."""

    width: float
    depth: float
    clear_length: float
    shear: float
    materials: Materials

    @property
    def d(self) -> float:
        """The effective depth."""
        return self.materials.effective_depth(self.depth)

    @property
    def terms(self) -> tuple[Term, ...]:
        """b, h, d and f_c, for a check's working."""
        sizes = (Term(name, v, Measure.SIZE) for name, v in (("b", self.width), ("h", self.depth), ("d", self.d)))
        return *sizes, Term("f_c", self.materials.concrete_strength, Measure.STRESS)


@dataclass(frozen=True, kw_only=True)
class Beam(Member):
    """`column_width` is that of the narrower of its two columns."""

    column_width: float


@dataclass(frozen=True, kw_only=True)
class Column(Member):
    """Its axial forces are those of the mechanism.

    Attributes:
        least_axial, greatest_axial: With the share of the live load that is in the mass.
        loaded_axial: The greatest, with the whole live load.
        steel_ratio: As/(b·h).
        stability: The code's θ of its storey.
    """

    least_axial: float
    greatest_axial: float
    loaded_axial: float
    steel_ratio: float
    stability: float


@dataclass(frozen=True, kw_only=True)
class Joint:
    """The head of a `column`, in one direction of sway. Its beams are concentric.

    Attributes:
        beam_width: Of the narrower beam.
        steel_area: The top steel of one beam and the bottom steel of the other.
        column_shear: The shear above the joint that relieves it.
        axial_above: The greatest axial force of the column above.
        crossed: Beams at least ¾ as wide as the column is deep meet both of its other faces.
    """

    column: Column
    beam_width: float
    steel_area: float
    column_shear: float
    axial_above: float
    is_interior: bool
    is_top: bool
    crossed: bool

    def demand(self, factor: float) -> tuple[Term, ...]:
        """Return the working of the shear with the bars at `factor` times their yield stress, which ends in it."""
        stress = self.column.materials.bar_yield_stress
        return (
            *self.column.terms,
            Term("b_w", self.beam_width, Measure.SIZE),
            Term("A_s", self.steel_area, Measure.AREA),
            Term("f_y", stress, Measure.STRESS),
            Term("gamma", factor),
            Term("V_col", self.column_shear, Measure.FORCE),
            Term(
                "V_j", factor * stress * self.steel_area - self.column_shear, Measure.FORCE, "gamma * f_y * A_s - V_col"
            ),
        )


@dataclass(frozen=True)
class MemberRules(ABC):
    """One standard's rules for a highly ductile moment frame.

    Attributes:
        strong_column: The least sum of the columns' strengths at a joint, over that of the beams.
        yield_factor: A beam's nominal moment strength over its design strength.
        shear_cracking: The cracked over the gross shear stiffness.
    """

    title: ClassVar[str]
    strong_column: ClassVar[float] = 1.2
    yield_factor: ClassVar[float] = 1.15
    shear_cracking: ClassVar[float] = 1.0
    notes: ClassVar[tuple[Note, ...]] = ()

    def completed(
        self, basis: SeismicBasis, ductility_class: DuctilityClass | None, building: Building, bays: int
    ) -> tuple[SeismicBasis, tuple[Note, ...]]:
        """Return the basis with any force reduction that follows from the class, and the notes on that."""
        unused = Note("unused_option", "ductility_class is for Eurocode 8 alone, and is not used.")
        return basis, (unused,) * bool(ductility_class)

    def under(self, rules: SeismicRules, ductility_class: DuctilityClass | None, bays: int) -> Self:
        """Return the rules for a frame with this force reduction and period."""
        return self

    @abstractmethod
    def load_factors(self, vertical: float) -> tuple[float, float]:
        """Return the factors on dead and on live load in an earthquake whose `vertical` part is that share of dead."""

    @abstractmethod
    def cracking(self, axial_ratios: Floats) -> tuple[Floats, float]:
        """Return the cracked over the gross inertia of columns at these P/(A·fc), and that of beams."""

    @abstractmethod
    def modulus(self, strength: float) -> float | None:
        """Return Ec of concrete with this cylinder strength."""

    @abstractmethod
    def least_beam_steel(self, materials: Materials) -> float:
        """Return the least tension steel As/(b·d) of a hinge."""

    @abstractmethod
    def beam_steel_limit(self, materials: Materials, compression: float) -> float:
        """Return the most tension steel As/(b·d) of a hinge with this ratio of `compression` steel."""

    @abstractmethod
    def material_checks(self, materials: Materials) -> Iterator[Check]:
        """Yield the limits on the grades."""

    @abstractmethod
    def beam_checks(self, beam: Beam) -> Iterator[Check]:
        """Yield the limits on its sides and its shear."""

    @abstractmethod
    def column_checks(self, column: Column) -> Iterator[Check]:
        """Yield the limits on its sides, its axial force and its shear."""

    @abstractmethod
    def joint_checks(self, joint: Joint) -> Iterator[Check]:
        """Yield the limit on its shear."""

    def _at_most(self, check: Check, clause: str, value: float, limit: float, measure: Measure = Measure.SIZE) -> Check:
        # A clause that starts with a name is not of this edition.
        cited = replace(check, edition=self.title * clause[0].isdigit(), clause=clause, measure=measure)
        return cited.compared(value, limit)

    def _at_least(
        self, check: Check, clause: str, value: float, limit: float, measure: Measure = Measure.SIZE
    ) -> Check:
        return self._at_most(replace(check, at_least=True), clause, value, limit, measure)

    def _worked(self, check: Check, clause: str, demand: tuple[Term, ...], *capacity: Term) -> Check:
        """Return the check of the last term of `demand` against the last of `capacity`."""
        cited = replace(check, edition=self.title, clause=clause, measure=demand[-1].measure)
        return cited.made(demand[-1].value, capacity[-1].value, working=(*demand, *capacity))

    def _shear(self, clause: str, member: Member, stress: float, expression: str) -> Check:
        """Return the check of the shear against this stress on b·d, beyond which no hoops help."""
        limit = Term("V_max", stress * member.width * member.d, Measure.FORCE, f"{expression} * b * d")
        return self._worked(SHEAR, clause, (*member.terms, Term("V", member.shear, Measure.FORCE)), limit)


class Laws(NamedTuple):
    """The materials at failure: for strength, for the strong-column rule, and for the forces of capacity design."""

    design: Law
    joint: Law
    probable: Law


@dataclass(frozen=True)
class FrameRules(MemberRules):
    """One standard's rules for a frame whose bars are known.

    Attributes:
        usual_stock: The region whose bars go with it.
        usual_bar_cover: From a face to the centre of its bars, with room for the usual hoops and bars, m.
        grades: The clause on the grades of steel, the least yield stress of long bars, and the greatest of hoops.
        biaxial_factor: On a column's strength in an earthquake, for what it carries at right angles to the frame. With
            30% of the moment there, a load contour of exponent 1.25 gives this.
    """

    usual_stock: ClassVar[str]
    grades: ClassVar[tuple[str, float, float]]
    usual_bar_cover: ClassVar[float] = 0.05
    biaxial_factor: ClassVar[float] = 0.85

    @property
    @abstractmethod
    def formulas(self) -> tuple[Formulas, Formulas]:
        """Those of beams, and those of columns with the joints at their heads."""

    def grade_checks(self, materials: Materials) -> Iterator[Check]:
        """Yield the limits on all the materials. Weaker bars than these are plain, and the rules assume ribs."""
        (clause, least, most), f_y = self.grades, materials.bar_yield_stress
        yield from self.material_checks(materials)
        yield self._at_least(MATERIALS, clause, f_y, least, Measure.STRESS)
        yield self._at_most(MATERIALS, clause, materials.hoop_yield_stress or f_y, most, Measure.STRESS)

    def constants(self, materials: Materials) -> tuple[Given, ...]:
        """Return any inputs that only these formulas have."""
        return ()

    @abstractmethod
    def laws(self, materials: Materials) -> Laws:
        """Return the laws of these materials."""

    def nominal(self, design: Law) -> Law:
        """Return a law of design strength without its factors of safety."""
        return replace(design, concrete_stress=1.5 * design.concrete_stress, steel_stress=1.15 * design.steel_stress)

    @abstractmethod
    def combinations(self, *, live_factor: float, vertical: float, patterns: bool, wind: bool) -> Combinations:
        """Return the load combinations for strength. `vertical` is the vertical earthquake over the dead load."""

    @abstractmethod
    def overhangs(self, slab: float, clear_spans: Floats) -> Floats:
        """Return the effective width on one side of beams of these clear spans, of a slab this thick, m."""

    def least_eccentricity(self, depths: Floats) -> Floats:
        """Return that of the axial force in columns of these depths, m."""
        return np.zeros_like(depths)
