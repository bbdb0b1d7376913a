"""From the brief for a concrete frame to its base shear, its members' strengths, its checks and its verdict."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from hingework.calc.codes import SeismicBasis
from hingework.calc.concrete.base_shear import BalanceOptions
from hingework.calc.concrete.brief import SOURCES, Brief, DuctilitySource
from hingework.calc.concrete.checks import DRIFT, curve_checks, drift_checks, reach_check, spectral_drifts
from hingework.calc.concrete.code_strength import CodeStrength
from hingework.calc.concrete.curves import fit_curve
from hingework.calc.concrete.demand import ModalEnergy
from hingework.calc.concrete.design import ConcreteDesign, design_frame
from hingework.calc.concrete.ductility import Deformation, complete_deformation, fitted_deformation
from hingework.calc.concrete.frame import ConcreteFrame
from hingework.calc.concrete.frame_code import FrameCode
from hingework.calc.concrete.history import NOT_RUN, HistoryCheck
from hingework.calc.concrete.mechanism import form_mechanism
from hingework.calc.concrete.members import MemberOptions, design_members
from hingework.calc.concrete.review import MemberReview
from hingework.calc.concrete.rules import DuctilityClass
from hingework.calc.constants import STANDARD_GRAVITY, Floats
from hingework.calc.energy import BilinearFit
from hingework.calc.errors import AnalysisError, InputError
from hingework.calc.findings import Check, Measure, Note, Severity, Verdict, ranked, warning

# Modal masses copied from another program are rounded, and its total may hold a little more than the floors.
_ENOUGH_MASS, _TOO_MUCH_MASS = 0.9, 1.05
# As a multiple of the weight.
_STRONGEST = 5.0
# As a multiple of the target drift.
_FAR_END = 1.5
# The repetition settles to within less than this ratio.
_SAME = 1.01


def study_members(
    concrete: ConcreteFrame,
    *,
    yield_shear: float,
    balance: BalanceOptions | None = None,
    members: MemberOptions | None = None,
    basis: SeismicBasis | None = None,
    ductility_class: DuctilityClass | None = None,
) -> MemberReview:
    """Design and check the members for a yield base shear in N.

    Of `balance`, only the pattern of forces and the overstrength count.
    """
    basis, balance = basis or SeismicBasis(), balance or BalanceOptions()
    concrete = concrete.under(basis.site)
    shares = balance.shares(concrete.building)
    strengths = design_members(concrete, yield_shear=yield_shear, shares=shares, options=members)
    return MemberReview(FrameCode(concrete, basis, ductility_class, balance), form_mechanism(concrete, strengths))


@dataclass(frozen=True, kw_only=True)
class FrameStudy(Brief):
    """A `Brief`, with all that follows from it. Each part is calculated when it is first asked for."""

    @cached_property
    def energy(self) -> ModalEnergy | None:
        """None if the input energy is given."""
        return self.demand.energy if self.input_energy is None else None

    @cached_property
    def frame_code(self) -> FrameCode:
        """What the code asks of this frame."""
        periods = self.code_period, self.elastic_period
        basis = self.earthquake.basis
        return FrameCode(self.concrete, basis, self.ductility_class, self.balance, *periods, self.structural_system)

    @property
    def code(self) -> CodeStrength | None:
        """None without a code and its force reduction."""
        return self.frame_code.strength

    @cached_property
    def curve_fit(self) -> BilinearFit | None:
        """The fit of `curve`, if the ductility may come from it."""
        if self.ductility_source != "curve" and not (self.curve and self.takes_curve):
            return None
        if self.curve is None:
            raise InputError("curve is blank. Give a pushover curve, or choose another ductility_source.")
        fit = fit_curve(self.curve, self.ultimate_displacement)
        if (coefficient := fit.yield_force / (sum(self.concrete.building.masses) * STANDARD_GRAVITY)) > _STRONGEST:
            raise InputError(
                f"The curve yields at {coefficient:.3g} times the frame's weight. Give this frame's own curve, and "
                "state the unit in the heading, as in base_shear [N]."
            )
        return fit

    @cached_property
    def designs(self) -> dict[DuctilitySource, ConcreteDesign | None]:
        """The design by each source at hand; None where the frame does not yield by it, or it does not settle."""
        given = {"typed": bool(self.typed), "curve": self.curve_fit is not None}
        designs: dict[DuctilitySource, ConcreteDesign | None] = {s: None for s in SOURCES if given.get(s, True)}
        for source in designs:
            if source == self.stated_source:
                designs[source] = self.design
            elif source in given and not self.stated_source:
                designs[source] = self._design_by(source)
            else:
                with suppress(InputError, AnalysisError):
                    designs[source] = self._design_by(source)
        return designs

    @cached_property
    def route(self) -> DuctilitySource:
        """Where the ductility comes from."""
        return self.stated_source or self._safest_source

    @property
    def _safest_source(self) -> DuctilitySource:
        shears = {source: design.shears.yield_shear for source, design in self.designs.items() if design}
        return max(shears, key=shears.__getitem__, default="estimate")

    @cached_property
    def design(self) -> ConcreteDesign:
        """The base shears, and the members for the greatest of the chosen one, the code's and `least_strength`."""
        found = None if self.stated_source else self.designs[self.route]
        return found or self._design_by(self.route)

    def _design_by(self, source: DuctilitySource) -> ConcreteDesign:
        if not 0.5 <= self._mass_share <= _TOO_MUCH_MASS:
            raise InputError(
                f"The modes' effective masses add up to {self._mass_share:.1%} of the frame's mass. Give this frame's "
                "own sway modes, each with its effective mass as a mass, not as a share or a generalised mass."
            )
        options = replace(
            self,
            least_strength=max(self.least_strength, self.code.required_shear) if self.code else self.least_strength,
            cracked_period=self.cracked_period or float(self.demand.periods[0]),
            ultimate_displacement=None if self.curve_fit else self.ultimate_displacement,
        )
        energy = self.demand.energy.total if self.input_energy is None else self.input_energy
        return design_frame(self.concrete, input_energy=energy, deformation=self._deformation(source), options=options)

    @property
    def fit(self) -> BilinearFit | None:
        """`curve_fit`, or else the fit of the designed frame's pushover, if that yields."""
        return self.curve_fit or self.design.fit

    @property
    def strength(self) -> float:
        """The yield base shear for which the members are designed, N."""
        return self.design.mechanism.members.yield_shear

    @property
    def governs(self) -> str:
        """What sets `strength`: energy, code or least_strength."""
        sources = {self.code.required_shear if self.code else None: "code", self.design.shears.yield_shear: "energy"}
        return sources.get(self.strength, "least_strength")

    @cached_property
    def review(self) -> MemberReview:
        """The members' steel and checks."""
        shears = self.history.response.design(lambda run: run.storey_shears) if self.history else 0.0
        return MemberReview(self.frame_code, self.design.mechanism, shears)

    @cached_property
    def drifts(self) -> Floats | None:
        """Each storey's, by equal displacements; None with no spectrum."""
        has_spectrum = self.earthquake.basis.site or self.earthquake.records
        return spectral_drifts(self.concrete, self.demand.acceleration) if has_spectrum else None

    @cached_property
    def history(self) -> HistoryCheck | None:
        """The designed frame under the scaled records."""
        if not (self.earthquake.records if self.time_history is None else self.time_history):
            return None
        return HistoryCheck(self.concrete, self.design.mechanism, self.frame_code.rules, self.demand, self.shaking)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """Every check at every place, with those that could not be made."""
        target, source = self.members.target_drift, self.earthquake.source
        uses_records = self.history or (self.earthquake.records and source != "code")
        return (
            *self.review.checks,
            reach_check(self.design),
            *drift_checks(DRIFT, self.drifts, target),
            *(curve_checks(self.curve_fit, self.design) if self.curve_fit else ()),
            *(self.demand.suite.checks if uses_records else ()),
            *(self.history.checks() if self.history else NOT_RUN),
        )

    @cached_property
    def notes(self) -> tuple[Note, ...]:
        """The gravest first, and among equals those on the inputs first."""
        notes = [*self.concrete.notes, *self._input_notes()]
        if self.energy:
            notes += self.demand.energy_notes()
        if self.drifts is not None:
            notes += self.demand.spectrum_notes(self.concrete.cracked_modes.periods[:3])
        notes += (*self._design_notes(), *self.design.shears.notes, *self.review.notes)
        if self.history:
            notes += self.history.notes()
        return ranked(notes)

    @cached_property
    def verdict(self) -> Verdict:
        """What the checks add up to."""
        whose = {"energy": "energy method's", "code": "code's"}.get(self.governs, "typed")
        met = f"at the {whose} yield base shear, the frame meets the code's checks and stands the time history"
        return Verdict(self.checks, self.notes, met, scope="Bars are not designed.")

    @property
    def energy_verdict(self) -> Verdict:
        """On the paper's method alone, which no easing of a code concerns."""
        met = "the listed strengths form the mechanism, and the estimated drift is within the target"
        return replace(self.verdict.only("energy", met=met), notes=())

    @property
    def code_verdict(self) -> Verdict:
        """On the code's checks alone."""
        return self.verdict.only("code", "system", met="sizes, joints, strength, drift and stability meet the code")

    @property
    def _mass_share(self) -> float:
        return float(self.energy.effective_masses.sum()) / sum(self.concrete.building.masses) if self.energy else 1.0

    def _deformation(self, source: DuctilitySource) -> Deformation | None:
        target, ratio = self.members.target_drift, self.post_yield_ratio
        if source == "pushover":
            return None
        if source == "curve" and self.curve_fit:
            return fitted_deformation(self.curve_fit, height=self.height, target_drift=target, post_yield_ratio=ratio)
        known = self.typed if source == "typed" else {"yield_drift": self.concrete.estimated_yield_drift}
        return complete_deformation(target_drift=target, post_yield_ratio=ratio, **known)

    def _design_notes(self) -> Iterator[Note]:
        if self._mass_share < _ENOUGH_MASS:
            text = f"The modes in the input energy hold only {self._mass_share:.0%} of the mass. Give or count more."
            yield warning("few_modes", text)
        if not self.stated_source:
            text = f"ductility_source is blank, so {self.route} is used: of those at hand it gives the most base shear."
            yield Note("greatest_source", text)
        elif (safest := self.designs[self._safest_source]) and safest.shears.yield_shear > _SAME * self.strength:
            text = f"With ductility_source {self._safest_source}, in place of {self.route}, the base shear would be"
            amounts = ((safest.shears.yield_shear, Measure.FORCE),)
            yield Note("ductility_source", f"{text} {{}}. Clear it and any typed values.", Severity.EASED, amounts)
        if self.governs == "code":
            yield Note("code_governs", "The members are designed for the code's base shear, which is the greater.")
        own, target = self.design.fit, self.members.target_drift
        read = {"pushover": own, "curve": self.curve_fit}.get(self.route)
        if read and (end := read.end_displacement / self.height) > _FAR_END * target:
            text = f"The ductility is read at a roof drift of {end:.3g}, far beyond the target_drift of {target:g}."
            remedy = "That can lower the base shear. Set ultimate_displacement to what the frame can really reach."
            yield warning("far_end", f"{text} {remedy}")
        if own is None:
            text = "The designed frame shows no yielding by the end of its pushover, so it lacks the ductility used."
            yield warning("no_yielding", text)
        elif self.curve_fit and not 0.5 <= (ratio := self.curve_fit.stiffness / own.stiffness) <= 2.5:
            text = f"The pasted curve is {ratio:.3g} times as stiff as our model. Check its units and its frame."
            yield warning("other_stiffness", text)
