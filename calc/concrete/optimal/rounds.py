"""The cheapest frame that passes the code and survives the records: search, verify, tighten, and search again."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import count
from math import inf

from hingework.calc.assessment import Verification, redesigns
from hingework.calc.assessment.members import ROTATION
from hingework.calc.assessment.response import DRIFT
from hingework.calc.assessment.verification import TARGET
from hingework.calc.concrete.optimal.feedback import halfway, near_miss, tightened, within_reach
from hingework.calc.concrete.optimal.search import Search, first_guess
from hingework.calc.concrete.optimal.space import Choice, DesignSpace
from hingework.calc.concrete.optimal.trials import Criteria, Feedback, Trial
from hingework.calc.concrete.reinforced import ReinforcedFrame
from hingework.calc.frames.history.suite import PROGRESS

# The feedback is rough, so a redesign's search is short.
_REDESIGN_MODELS = 2
# Feedback that no frame meets is eased so often. Mending a check in the nearest frame can put it out of reach again.
_CONCESSIONS = 2
# A frame is sought between one that fails and one that stands, while that is this much dearer.
_WORTH_EASING = 1.1
# A frame that stands with a drift or rotation above this share of its limit is not worth easing.
_NEAR_LIMIT = 0.85
# Outsized columns are blamed on the headroom if deeper beams bring the cost below this share.
_WORTH_THE_HEADROOM = 0.95


@dataclass(frozen=True, eq=False)
class Round:
    """One search, its frame, and the verification of that, which is None if there was none to make."""

    search: Search
    trial: Trial
    verification: Verification | None

    @property
    def cost(self) -> float:
        """Of concrete, steel and formwork."""
        return self.trial.cost

    @property
    def stands(self) -> bool:
        """Whether the frame passes its checks and, if it was verified, meets the limits under those records."""
        return self.trial.passes and (self.verification is None or self.verification.stands)


def design_rounds(
    space: DesignSpace, criteria: Criteria, verify: Callable[[ReinforcedFrame], Verification] | None, *, rough: bool
) -> Iterator[Round]:
    """Yield a design, and then redesigns until one survives any verification.

    Args:
        rough: Stop at the first frame that passes its checks, whatever it costs.
    """
    verified: dict[tuple[object, ...], Verification] = {}
    near_misses: dict[Choice, float] = {}
    numbers = count(1)

    def tested(search: Search, trial: Trial) -> Round:
        if verify and (trial.passes or not space.sides) and trial.key not in verified:
            verified[trial.key] = verify(trial.frame)
        return Round(search, trial, verified.get(trial.key))

    def design(within: DesignSpace, feedback: Feedback, start: Choice, *, keep_sizes: bool = False) -> Round:
        PROGRESS.info("Design round %d", next(numbers))

        def search_in(own: DesignSpace) -> Search:
            return Search(own, partial(Trial, own, criteria, feedback), may_leap=not verified)

        def giving_way(search: Search, run: Callable[[Search], Trial]) -> tuple[Search, Trial]:
            """Run a search, and again with deeper beams if the headroom stands in its way."""
            trial = freed = run(search)
            while (deeper := freed.space.deeper) and freed.space.held(freed.choice):
                if trial.passes and not trial.space.is_cramped(trial.choice):
                    break
                freed = run(other := search_in(deeper))
                if freed.passes:
                    is_better = not trial.passes or freed.cost < _WORTH_THE_HEADROOM * trial.cost
                else:
                    is_better = freed.merit[0] < trial.merit[0]
                if is_better:
                    search, trial = other, freed
            return search, trial

        search = search_in(within)
        if keep_sizes and search.trial(start).passes:
            return tested(search, search.trial(start))
        search, trial = giving_way(search, lambda own: own.run(start, enough=0 if rough or verified else 1))
        if verified and not trial.passes:
            return tested(search, trial)
        if verified:
            return tested(*giving_way(search, lambda own: own.run(start, enough=_REDESIGN_MODELS)))
        early = tested(search, trial)
        # A frame that the rare earthquake already fails is not worth making cheaper.
        if rough or (early.verification and any(check.fails for check in early.verification.rare_checks)):
            return early
        return tested(*giving_way(search, lambda own: own.run(trial.choice)))

    def stronger(last: Round) -> Round | None:
        if last.verification is None or not last.trial.passes or space.is_locked:
            return None
        tried, choice, miss = set(verified), last.trial.choice, near_miss(last.verification)
        # A near miss keeps its sizes and gains bars, for as long as that brings it nearer.
        if keep_sizes := miss < near_misses.get(choice, inf):
            near_misses[choice] = miss
        feedback = tightened(last.trial, last.verification, stiffen=not keep_sizes)
        new = design(last.trial.space, feedback, choice, keep_sizes=keep_sizes)
        for _ in range(_CONCESSIONS):
            if not new.trial.passes:
                new = design(new.trial.space, within_reach(new.trial), new.trial.choice, keep_sizes=True)
        return new if new.trial.passes and new.trial.key not in tried else None

    def between(fails: Round, stands: Round) -> Round | None:
        is_near = stands.verification and _most_used(stands.verification) > _NEAR_LIMIT
        if is_near or stands.cost <= _WORTH_EASING * fails.cost:
            return None
        middle = design(stands.trial.space, halfway(fails.trial, stands.trial), stands.trial.choice)
        return middle if fails.cost < middle.cost < stands.cost else None

    first = design(space, Feedback.none(space), first_guess(space, criteria.checks.materials.concrete_strength))
    return redesigns(first, stronger, between)


def _most_used(tested: Verification) -> float:
    """Return the greatest ratio among the checks of drift and rotation."""
    moves = (DRIFT.name, TARGET.name, ROTATION.name)
    return max(check.ratio or 0.0 for check in tested.deciding_checks if check.name in moves)
