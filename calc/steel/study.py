"""The steel studies: from an engineer's whole brief to a frame, its checks, its notes and its verdict."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, get_args

from hingework.calc.assessment import UNVERIFIED, Verification, VerificationOptions, awaiting
from hingework.calc.assessment.grade import unstated_steel
from hingework.calc.building import frame_torsion
from hingework.calc.energy import DemandBrief, DesignDemand
from hingework.calc.energy.distribution import PAPER_RULE
from hingework.calc.energy.mezgebo_lui import UnprintedCaseError
from hingework.calc.errors import AnalysisError, InputError
from hingework.calc.findings import Check, Note, Severity, Verdict, ranked
from hingework.calc.frames import Frame, SectionCatalogue, natural_modes
from hingework.calc.motions import ScaledSuite, Suite
from hingework.calc.steel.check_options import CheckOptions
from hingework.calc.steel.checks import FrameChecks, check_frame
from hingework.calc.steel.checks.cautions import CHECK_LIMITS
from hingework.calc.steel.demand import DesignOptions, StoreyDemand
from hingework.calc.steel.design import SteelDesign, design_frame
from hingework.calc.steel.material import as_steel
from hingework.calc.steel.optimal.cost import Cost, frame_cost
from hingework.calc.steel.optimal.design import OPTIMISER_LIMITS, OptimalDesign, optimise_frame
from hingework.calc.steel.optimal.space import SizingRules
from hingework.calc.steel.optimal.trials import Criteria
from hingework.calc.steel.optimal.verification import VERIFICATION_LIMITS, verify_frame
from hingework.calc.steel.review import METHOD_LIMITS, approximate_period, design_notes
from hingework.calc.steel.rules.aisc.rule_set import Aisc

Method = Literal["paper", "optimal"]

# Before there is a design, its period is guessed as so many times Ta of ASCE 7.
_USUAL_PERIOD = 2.0


@dataclass(frozen=True, kw_only=True)
class SteelBrief:
    """All that an engineer says about a steel frame, with the defaults of the cells.

    Attributes:
        frame: The paper's method starts from its sections. For the optimiser they only name a family.
        method: The loop of Mezgebo and Lui (2017), or the cheapest frame that also passes the code.
        demand: Its site class is that of the code's site, unless it gives one.
        records: They give the energy demand unless `demand` does, and serve the verification.
        verify: Run the records through the frame. The optimiser redesigns one that fails.
        postponed: With `verify`, stop before the first time history. The verdict is then never PASS.
        has_sections: If false, the paper's frame beside the optimiser's starts from a gravity design.
    """

    frame: Frame
    method: Method = "paper"
    checks: CheckOptions = CheckOptions()  # noqa: RUF009 (frozen)
    demand: DemandBrief = DemandBrief()  # noqa: RUF009 (frozen)
    design: DesignOptions = DesignOptions()  # noqa: RUF009 (frozen)
    records: Suite | None = None
    verify: bool = False
    postponed: bool = False
    verification: VerificationOptions = VerificationOptions()  # noqa: RUF009 (frozen)
    sizing: SizingRules = SizingRules()  # noqa: RUF009 (frozen)
    catalogue: SectionCatalogue = SectionCatalogue()  # noqa: RUF009 (frozen)
    has_sections: bool = True

    def __post_init__(self) -> None:
        if self.method not in get_args(Method):
            raise InputError(f"method is {self.method}. Give {' or '.join(get_args(Method))}.")
        if self.verify and self.records is None:
            raise InputError("verify is on, but there are no records. List their files in records, or turn verify off.")

    def suite_at(self, period: float) -> ScaledSuite | None:
        """Return the records at the design level of a frame with this first period, s."""
        if self.records and self.verify:
            return self.verification.scaled(self.records, self.checks.basis.site, period)
        return self.records.scaled_to(self.checks.basis.site, period) if self.records else None

    @cached_property
    def rule(self) -> DesignOptions:
        """The `design` with its distribution, which by default is the calibrated one outside the paper's method."""
        usual = PAPER_RULE if self.method == "paper" else "calibrated"
        return replace(self.design, distribution=self.design.distribution or usual)

    @cached_property
    def source(self) -> DemandBrief:
        """The `demand` with the site's class, and with its source."""
        site, calibrated = self.checks.basis.site, self.rule.distribution == "calibrated"
        demand = replace(self.demand, site_class=self.demand.site_class or getattr(site, "site_class", None))
        if self.method != "paper":
            demand = demand.for_frame(has_records=bool(self.records), has_code=bool(site), calibrated=calibrated)
        return replace(demand, demand=demand.demand or "paper")

    def energy_under(self, suite: ScaledSuite | None) -> DesignDemand:
        """Return the velocity index and the energy spectra, with the notes on them and on the records' scales."""
        site, demand, notes = self.checks.basis.site, self.source, list(suite.notes if suite else ())
        # Only a verification may lower the rare earthquake, since its verdict then says so.
        scale = self.verification.scale if self.verify else max(self.verification.scale, VerificationOptions.scale)
        found = demand.under(
            suite,
            otherwise_used=self.verify,
            site=site,
            s_1=self.checks.basis.s_1,
            level=scale * frame_torsion(self.frame, self.checks.basis.load_rules).shaking,
            calibrated=self.rule.distribution == "calibrated",
        )
        is_stated = site and Aisc.is_written_for(site) and demand.site_class
        if site and not is_stated and demand.demand == "paper" and demand.own is None:
            text = (
                "The paper's energy spectra are for the American site class C, which is stiffer than ground type C of "
                "Eurocode 8. Unless your site is of that class, set demand to records or code."
            )
            notes.append(Note("site_class", text, Severity.WARNING))
        return replace(found, notes=(*found.notes, *notes))

    def criteria_at(self, period: float) -> Criteria:
        """Return what a frame of this first period, s, must meet before any time history."""
        energy = self.energy_under(self.suite_at(period))
        return Criteria(
            spectrum=energy.spectrum,
            velocity_index=energy.velocity_index,
            design=self.rule,
            checks=self.checks,
            demand_at=self._demand_at if self._follows_records else None,
        )

    def suite_checks(self, suite: ScaledSuite | None) -> tuple[Check, ...]:
        """Return those of the records' level and kind, where they set the energy demand. Their number is free."""
        return suite.hazard_checks if suite and suite.site and self._follows_records else ()

    def for_paper(self) -> "SteelBrief":
        """Return the brief of the paper's method, with the paper's spectra unless they do not cover this job."""
        own = replace(self, method="paper")
        if self.design.distribution == "calibrated":
            own = replace(own, design=replace(self.design, distribution=None))
        try:
            covered = self.records and self.source.paper_spectrum
        except UnprintedCaseError:
            covered = None
        return own if covered else replace(own, demand=self.source)

    @property
    def _follows_records(self) -> bool:
        return bool(self.records) and not self.demand.velocity_index and self.demand.demand != "code"

    def _demand_at(self, period: float) -> DesignDemand:
        return self.energy_under(self.suite_at(period))


def study_limits(method: Method, *, verify: bool) -> tuple[Note, ...]:
    """Return what a design by this method never covers."""
    return *(METHOD_LIMITS if method == "paper" else OPTIMISER_LIMITS), *VERIFICATION_LIMITS * verify, *CHECK_LIMITS


@dataclass(frozen=True, eq=False)
class SteelStudy:
    """A frame by the paper's loop or by the optimiser. What is not asked for is not worked out.

    Attributes:
        criteria: Their velocity index is at least that of `suite`.
    """

    brief: SteelBrief
    criteria: Criteria
    design: SteelDesign | OptimalDesign

    @property
    def final(self) -> StoreyDemand:
        """The last frame with its energy demand, be it a design or only the nearest to one."""
        return self.design.final if isinstance(self.design, SteelDesign) else self.design.demand

    @property
    def frame(self) -> Frame | None:
        """The design, or None if there is none."""
        return self.design.frame

    @cached_property
    def suite(self) -> ScaledSuite | None:
        """The records at the design level, scaled about the period of the last frame."""
        tested = self.verification
        return tested.suite if tested else self.brief.suite_at(float(self.final.modes.periods[0]))

    @cached_property
    def frame_checks(self) -> FrameChecks | None:
        """The last frame's checks. The paper's method keeps its own mechanisms, and has none without a design."""
        if isinstance(self.design, OptimalDesign):
            return self.design.frame_checks
        final, brief = self.final, self.brief
        if self.frame is None:
            return None
        return check_frame(final.frame, brief.checks, final.storey_energies, design=brief.rule, modes=final.modes)

    @cached_property
    def cost(self) -> Cost | None:
        """That of the design at the brief's rates, whatever was to be least; None if there is no design."""
        code = self.frame_checks
        return frame_cost(code.actions, self.brief.sizing.rates) if code and self.frame else None

    @cached_property
    def verification(self) -> Verification | None:
        """The verification of the last frame, if there is one."""
        if isinstance(self.design, OptimalDesign):
            return self.design.verification
        if not ((brief := self.brief).verify and brief.records and self.frame) or brief.postponed:
            return None
        checks, hinges = brief.checks, brief.design.programme
        return verify_frame(self.frame, brief.records, brief.verification, checks=checks, hinges=hinges)

    @cached_property
    def energy_verdict(self) -> Verdict:
        """On the optimiser's mechanisms, or on the paper's required moments."""
        if isinstance(self.design, OptimalDesign):
            return self.design.frame_checks.energy_verdict
        steel = unstated_steel(self.final.frame, self.brief.checks.basis.site)
        return replace(self.design.verdict, checks=self.design.final.checks + steel)

    @cached_property
    def method_verdict(self) -> Verdict:
        """On what the method sizes for, and on any verification. The paper's leaves out the code."""
        if isinstance(self.design, OptimalDesign):
            return self._so_far(self._with_records(self.design.verdict))
        own, tested = self.energy_verdict, self.verification
        if tested is None:
            return self._so_far(own)
        met = "the frame meets the energy method and is verified by time history"
        return Verdict((*own.checks, *tested.checks), tested.notes, met, scope="This is not a code check.")

    @cached_property
    def verdict(self) -> Verdict:
        """On every check: the method's, the code's, the mechanisms' and the verification's."""
        own, code = self.method_verdict, self.frame_checks
        if isinstance(self.design, OptimalDesign) or code is None:
            return own
        checks = (*own.checks, *code.checks, *(() if self.verification else (UNVERIFIED,)))
        unmet = "the energy method is met, but these checks are not:" if own.passes else ""
        met = "the energy method and the code checks are both met"
        return self._so_far(self._with_records(Verdict(checks, own.notes + code.notes, met, unmet, code.scope)))

    @property
    def checks(self) -> tuple[Check, ...]:
        """Those of the verdict."""
        return self.verdict.checks

    @cached_property
    def notes(self) -> tuple[Note, ...]:
        """The cautions about this design, the gravest first."""
        return ranked(self._notes())

    @cached_property
    def prediction(self) -> StoreyDemand:
        """The last frame's energies by the calibrated rule. If that did not size it, they are under any records."""
        if self.final.sharing:
            return self.final
        brief = replace(self.brief, method="optimal", design=replace(self.brief.design, distribution="calibrated"))
        brief = replace(brief, demand=DemandBrief()) if brief.records else brief
        return brief.criteria_at(float(self.final.modes.periods[0])).demand(self.final.frame)

    @cached_property
    def paper(self) -> "SteelStudy | str":
        """The study of the same brief by the paper's method, or why that has no answer."""
        if isinstance(self.design, SteelDesign):
            return self
        try:
            return _by_paper(self.brief.for_paper(), self.brief.frame if self.brief.has_sections else self.design.start)
        except (InputError, AnalysisError) as error:
            return str(error)

    def _so_far(self, verdict: Verdict) -> Verdict:
        return awaiting(verdict) if self.brief.verify and self.brief.postponed else verdict

    def _with_records(self, verdict: Verdict) -> Verdict:
        """Add the findings on the records, unless a verification has made them."""
        if self.verification or not (self.suite and (checks := self.brief.suite_checks(self.suite))):
            return verdict
        return replace(verdict, checks=verdict.checks + checks, notes=verdict.notes + self.suite.notes)

    def _notes(self) -> Iterator[Note]:
        brief, code = self.brief, self.frame_checks
        if isinstance(self.design, OptimalDesign):
            yield from self.design.notes
        else:
            if code and (titles := [check.title.lower() for check in code.code_verdict.failed]):
                listed = "; ".join(titles[:4]) + f" and {len(titles) - 4} more" * (len(titles) > 4)
                yield Note("code_fails", f"The frame fails these code checks: {listed}.", Severity.WARNING)
            yield from design_notes(self.design)
        yield from brief.energy_under(self.suite).notes_at(self.final.demand.periods)
        yield from self.verification.notes if self.verification else ()
        yield from code.notes if code else ()
        if brief.verify and brief.demand.hysteresis.rule not in ("bilinear", "imk"):
            text = "hysteresis applies to the energy spectra. The hinges of the verification always deteriorate (imk)."
            yield Note("spectra_only", text)


def steel_study(brief: SteelBrief) -> SteelStudy:
    """Design a steel frame by the brief's method, as HW_STEEL_DESIGN and both steel templates do."""
    if brief.method == "paper":
        return _by_paper(brief, brief.frame)
    design = optimise_frame(
        brief.frame,
        brief.criteria_at(_USUAL_PERIOD * approximate_period(brief.frame.elevations[-1])),
        brief.sizing,
        suite=brief.records if brief.verify and not brief.postponed else None,
        verification=brief.verification,
        catalogue=brief.catalogue,
        rough=brief.verify and brief.postponed,
    )
    return SteelStudy(brief, design.criteria, design)


def _by_paper(brief: SteelBrief, start: Frame) -> SteelStudy:
    """Design, and again under the records as they are scaled for that frame, until it asks for no more than it got."""

    def under(criteria: Criteria) -> SteelStudy:
        spectrum, index = criteria.spectrum, criteria.velocity_index
        return SteelStudy(
            brief,
            criteria,
            design_frame(start, spectrum=spectrum, velocity_index=index, options=brief.rule, catalogue=brief.catalogue),
        )

    study, may_fall = under(brief.criteria_at(_period(start))), True
    while (own := study.criteria.at(float(study.final.modes.periods[0]))) is not study.criteria:
        if own.velocity_index < study.criteria.velocity_index and not may_fall:
            break
        study, may_fall = under(own), False
    return study


def _period(frame: Frame) -> float:
    return float(natural_modes(as_steel(frame)).periods[0])


@dataclass(frozen=True, eq=False)
class CheckStudy:
    """The checks of the brief's own frame. `demand` is None unless the brief gave the storey energies' source."""

    brief: SteelBrief
    demand: StoreyDemand | None
    frame_checks: FrameChecks

    @cached_property
    def suite(self) -> ScaledSuite | None:
        """The records at the design level, if they give the demand."""
        return self.brief.suite_at(float(self.demand.modes.periods[0])) if self.demand else None

    @cached_property
    def verdict(self) -> Verdict:
        """On every check."""
        own = self.frame_checks.verdict
        return replace(own, checks=own.checks + self.brief.suite_checks(self.suite), notes=self.notes)

    @property
    def checks(self) -> tuple[Check, ...]:
        """Every check of every member, joint and storey, and of the records' level."""
        return self.verdict.checks

    @cached_property
    def notes(self) -> tuple[Note, ...]:
        """The cautions about the frame, the gravest first."""
        notes = [*self.frame_checks.notes, *self.frame_checks.actions.modes.notes]
        if self.demand:
            notes += [
                *self.brief.energy_under(self.suite).notes_at(self.demand.demand.periods),
                *self.demand.notes,
            ]
        return ranked(notes)


def check_study(brief: SteelBrief, storey_energies: Sequence[float] | None = None) -> CheckStudy:
    """Check the brief's frame as it is, with no time history, as HW_STEEL_CHECKS does.

    Without `storey_energies` in J they come from the brief's demand, whose defaults are the optimiser's. Without a
    code, records or a velocity index, energy is not checked.
    """
    brief = replace(brief, method="optimal")
    source = brief.source
    if storey_energies is None and (
        source.velocity_index or source.record_indices or brief.records or source.demand == "code"
    ):
        criteria = brief.criteria_at(_period(brief.frame))
        demand = criteria.demand(as_steel(brief.frame))
        return CheckStudy(brief, demand, criteria.check(demand))
    return CheckStudy(brief, None, check_frame(brief.frame, brief.checks, storey_energies, design=brief.design))
