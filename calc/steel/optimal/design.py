"""The cheapest frame that passes the code and survives the records: search, verify, tighten, and search again."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, takewhile

from hingework.calc.assessment import UNVERIFIED, Verification, VerificationOptions, best_of, redesigns
from hingework.calc.findings import Check, Note, Severity, Verdict, limits
from hingework.calc.frames import Frame, SectionCatalogue
from hingework.calc.motions import Suite
from hingework.calc.steel.checks import FrameChecks
from hingework.calc.steel.checks.system import UNMENDABLE
from hingework.calc.steel.demand import StoreyDemand
from hingework.calc.steel.design import refuse_hinge_strengths
from hingework.calc.steel.material import as_steel
from hingework.calc.steel.optimal.alternatives import Alternative, alternatives_to
from hingework.calc.steel.optimal.feedback import Tested, learnt, usual_miss, within_reach
from hingework.calc.steel.optimal.governing import what_governs
from hingework.calc.steel.optimal.search import Effort, Search, Step, settled
from hingework.calc.steel.optimal.space import Choice, DesignSpace, SizingRules, design_space
from hingework.calc.steel.optimal.start import gravity_design, screened
from hingework.calc.steel.optimal.trials import Criteria, Feedback, Trial
from hingework.calc.steel.optimal.verification import verify_frame

OPTIMISER_LIMITS = limits(
    optimiser="The optimiser and its use of real sections in the energy checks are ours, not the paper's. It replaces "
    "the paper's strong-column row by that of AISC 341, and does not use beam_ratio.",
    cost_model="Cost is the members' mass on centre lines, with doublers, continuity plates, splices and further sizes "
    "as equivalent steel. Ask your fabricator for the rates. Connections, braces and foundations are left out.",
)

# The margin that a forecast must keep to the limits, by the number of failures in a row: until a frame stands, and then
# in search of a cheaper one. The last rounds take the last margins, and each grows by a share of the usual miss.
_TO_STAND, _TO_SAVE = (0.0, -0.02, 0.0, 0.02, 0.05, 0.09, 0.14), (0.0, 0.01, 0.02)
_OF_A_MISS = 0.3
# Even a good forecast is out by this much, so a frame that it just fails is tried when it leaves no other.
_HOPE = 0.06
# The redesign gives up when the best frame that it can find is forecast to be this far over a limit, twice running.
_OUT_OF_REACH = 1.25
# A frame is verified only if it costs less than this share of one that stands.
_WORTH_VERIFYING = 0.99


@dataclass(frozen=True, eq=False)
class Round:
    """One search and the verification of its frame, which is None if there was none to make."""

    trial: Trial
    steps: tuple[Step, ...]
    verification: Verification | None

    @property
    def mass(self) -> float:
        """Of the steel, kg."""
        return self.trial.mass

    @property
    def cost(self) -> float:
        """What is to be least, kg."""
        return self.trial.cost

    @property
    def stands(self) -> bool:
        """Whether the frame passes its checks and, if it was verified, meets the limits under those records."""
        return self.trial.passes and (self.verification is None or self.verification.stands)


@dataclass(frozen=True, eq=False)
class OptimalDesign:
    """Every round, and a fresh analysis of the chosen frame, which alone decides the verdict.

    Attributes:
        criteria: With the velocity index of the chosen frame.
        start: The gravity design that the search began with.
        chosen: The cheapest round that stands, else the last.
        demand, frame_checks: Of its frame. If `found` is false, that is only the one that came nearest.
        verify: Whether it was to be verified.
        rough: Whether the search stopped at the first frame that passed.
    """

    space: DesignSpace
    criteria: Criteria
    start: Frame
    rounds: tuple[Round, ...]
    chosen: Round
    demand: StoreyDemand
    frame_checks: FrameChecks
    verify: bool
    rough: bool

    @property
    def verification(self) -> Verification | None:
        """That of the chosen frame."""
        return self.chosen.verification

    @cached_property
    def splices(self) -> tuple[Check, ...]:
        """Each column suits the one below it, and under the objective of cost each beam suits its columns."""
        return tuple(self.space.fit_checks(self.chosen.trial.choice))

    @cached_property
    def alternatives(self) -> tuple[Alternative, ...]:
        """Other good frames for the same brief, which are not verified. Each takes a search."""
        is_open = self.found and not (self.space.locked or self.rough)
        return tuple(alternatives_to(self.chosen.trial)) if is_open else ()

    @cached_property
    def found(self) -> bool:
        """Whether there is a frame to show: one that passes, or one that the user has locked throughout."""
        checks = (
            *self.frame_checks.checks,
            *self.splices,
            *(self.verification.deciding_checks if self.verification else ()),
        )
        return self.space.locked or not any(check.fails for check in checks)

    @property
    def barred(self) -> tuple[Check, ...]:
        """The failures that no choice of sections can mend, and that saved a search."""
        failures = (check for check in self.frame_checks.checks if check.name in UNMENDABLE and check.fails)
        return () if self.space.locked else tuple(failures)

    @property
    def frame(self) -> Frame | None:
        """The design, or None."""
        return self.demand.frame if self.found else None

    @cached_property
    def governs(self) -> tuple[str, ...]:
        """Why each of the space's groups is no lighter."""
        if self.rough:
            return tuple("Locked" if group.locked else "A first sizing" for group in self.space.groups)
        return tuple(what_governs(self.chosen.trial))

    @cached_property
    def verdict(self) -> Verdict:
        """On the code, the mechanisms, the splices and the verification."""
        if self.barred:
            return Verdict(self.barred, unmet="no design was sought, since no sections can mend")
        code, tested = self.frame_checks, self.verification
        history = tested.checks if tested else (replace(UNVERIFIED, needed=self.verify),)
        verified = "and is verified by time history" if tested else "but is not verified"
        return Verdict(
            (*code.checks, *self.splices, *history),
            code.notes + (tested.notes if tested else ()),
            met=f"the frame meets the code and energy checks, {verified}",
            unmet="" if self.found else "no design was found. In the nearest frame:",
            scope=code.scope,
        )

    @property
    def optimality(self) -> str:
        """What is and is not known about cheaper frames."""
        if self.space.locked:
            return "Every member is locked, so nothing was optimised."
        if self.barred:
            return "No frame of this layout passes."
        if not self.found:
            return "The search is not exhaustive, so it does not prove that no frame passes."
        if self.rough:
            return "A first sizing. Verify searches for a cheaper frame."
        capped = " and what verification added to them" if self.chosen is not self.rounds[0] else ""
        less, lesser = ("cost less", "cheaper") if self.space.rules.objective == "cost" else ("weigh less", "lighter")
        return (
            f"No group of members can go down one size, {less} and still meet the checks{capped}. That is a local "
            f"optimum, so a {lesser} frame may exist."
        )

    @property
    def notes(self) -> tuple[Note, ...]:
        """The cautions about the search and the frame's model. The checks and the verification have their own."""
        return *self._notes(), *self.demand.modes.notes, *self.criteria.spectrum.notes, *self.demand.notes

    def _notes(self) -> Iterator[Note]:
        if self.barred:
            text = "There is no design; the other tables describe the heaviest frame that is allowed."
            yield Note("no_design", text, Severity.WARNING)
        elif not self.found:
            text = (
                "There is no design; the other tables describe the nearest frame. Allow larger families or depths, "
                "unlock members, set beam_layout to by_span, or add bays. objective=mass lifts the rules of fit. "
                "If verification fails, more verify_rounds may help."
            )
            yield Note("no_design", text, Severity.WARNING)
        if broken := [rule for rule in self.space.waived if not rule.holds(self.chosen.trial.choice)]:
            places = "; ".join(f"{rule.check.title.lower()} ({rule.place})" for rule in broken[:2])
            text = f"Your locks and families leave no way to keep these rules of fit: {places}. Detail for that."
            yield Note("fit_waived", text, Severity.WARNING)
        if not self.start.has_whole_mass:
            text = "mass is blank, so the frame braces only the load on its own beams. A perimeter frame has more."
            yield Note("mass_from_loads", text, Severity.WARNING)
        if self.chosen is not self.rounds[0]:
            text = "The first design failed its verification, so it was designed again for the response that was found."
            yield Note("redesigned", text)


def optimise_frame(
    frame: Frame,
    criteria: Criteria,
    rules: SizingRules | None = None,
    *,
    suite: Suite | None = None,
    verification: VerificationOptions | None = None,
    catalogue: SectionCatalogue | None = None,
    rough: bool = False,
) -> OptimalDesign:
    """Choose the cheapest sections that meet the criteria and, if a `suite` is given, pass their verification.

    Args:
        frame: The geometry, loads and model. Its sections only name their families; `rules` lock those that must stay.
        rough: Stop at the first frame that passes, for someone who is waiting.
    """
    refuse_hinge_strengths(frame)
    verification = verification or VerificationOptions()
    space = design_space(as_steel(frame), rules or SizingRules(), criteria.design.programme.column_layout, catalogue)
    space = screened(space, criteria)
    start = gravity_design(space, criteria)
    attempts = _barred(space, criteria) or _rounds(
        space, criteria, start, suite, verification, "rough" if rough else "full"
    )
    rounds = tuple(islice(attempts, verification.rounds))
    chosen = best_of(rounds)
    criteria = chosen.trial.criteria
    demand = criteria.demand(space.frame(chosen.trial.choice))
    checked = criteria.check(demand)
    verify = suite is not None
    return OptimalDesign(space, criteria, space.frame(start), rounds, chosen, demand, checked, verify, rough)


def _barred(space: DesignSpace, criteria: Criteria) -> list[Round]:
    """Return the heaviest frame as the only round, if it fails a limit that no sections can mend."""
    trial = Trial(space, criteria, Feedback.none(space), tuple(len(group.candidates) - 1 for group in space.groups))
    if space.locked or not any((trial.code[name].ratio > 1).any() for name in UNMENDABLE if name in trial.code):
        return []
    trial = trial.under(criteria.at(trial.period))
    return [Round(trial, (Step.to(trial, "start"),), None)]


def _rounds(
    space: DesignSpace,
    criteria: Criteria,
    start: Choice,
    suite: Suite | None,
    options: VerificationOptions,
    effort: Effort,
) -> Iterator[Round]:
    verified: dict[Choice, Tested] = {}
    checks, hinges = criteria.checks, criteria.design.programme

    def search(near: Trial, feedback: Feedback) -> Round:
        trial, steps = settled(Search(space, near.criteria, feedback), near.choice, "brief" if verified else effort)
        return Round(trial, tuple(steps), None)

    def tested(new: Round) -> Round:
        if suite is None or not (new.trial.passes or space.locked):
            return new
        verification = verify_frame(new.trial.actions.frame, suite, options, checks=checks, hinges=hinges)
        verified[new.trial.choice] = Tested(new.trial, verification)
        return replace(new, verification=verification)

    def is_new(new: Round) -> bool:
        return new.trial.passes and new.trial.choice not in verified

    def due(margins: Sequence[float]) -> float:
        failures = sum(1 for _ in takewhile(lambda own: not own.verification.stands, reversed(verified.values())))
        step = min(max(failures, len(margins) - options.rounds + len(verified)), len(margins) - 1)
        return margins[step] + _OF_A_MISS * usual_miss([*verified.values()])

    def stronger(last: Round) -> Round | None:
        if last.verification is None or space.locked:
            return None
        new = search(last.trial, learnt([*verified.values()], last.verification, due(_TO_STAND)))
        if not new.trial.passes:
            if min(new.trial.forecast.max(), last.trial.forecast.max()) > _OUT_OF_REACH:
                return None
            new = search(new.trial, within_reach(new.trial))
        return tested(new) if is_new(new) else None

    def cheaper(_: Round, stands: Round) -> Round | None:
        assert stands.verification is not None
        for margin in [due(_TO_SAVE), *[-_HOPE] * (usual_miss([*verified.values()]) < _HOPE)]:
            new = search(stands.trial, learnt([*verified.values()], stands.verification, margin))
            if is_new(new) and new.cost < _WORTH_VERIFYING * stands.cost:
                return tested(new)
        return None

    none = Feedback.none(space)
    return redesigns(tested(search(Trial(space, criteria, none, start), none)), stronger, cheaper)
