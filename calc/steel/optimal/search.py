"""The search for the cheapest sections that pass. All of it is ours.

Annealing on a model of one analysed frame proposes; only a full analysis accepts. At first the best proposal is simply
taken, and modelled in its turn. Then the proposals are analysed in the order of the saving that they can be expected
to give, until none promises any. Last, members step down one at a time until none can.
"""

from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import numpy as np

from hingework.calc.annealing import Chain
from hingework.calc.constants import Floats, Integers
from hingework.calc.steel.checks.energy import ENERGY_KINDS
from hingework.calc.steel.optimal.estimates import candidate_ratios, sizes_down
from hingework.calc.steel.optimal.model import Model, model_around
from hingework.calc.steel.optimal.odds import Analysed, Odds, guessed_errors
from hingework.calc.steel.optimal.rows import analysed_rows
from hingework.calc.steel.optimal.space import Choice, DesignSpace, with_section
from hingework.calc.steel.optimal.trials import Criteria, Feedback, Trial

Stage = Literal["start", "frozen forces", "best odds", "one size down"]
# To the first frame that passes; a few models more, with half the runs; until one model brings nothing; or until
# several in a row do.
Effort = Literal["rough", "brief", "short", "full"]

# The first stage ends after so many passes, or once one changes the cost by less than this and nearly passes.
_FROZEN_PASSES, _SETTLED, _NEARLY = 7, 0.03, 1.08
# The most models of the second stage, the most analyses on each, and how many in a row may bring nothing.
_MODELS, _ANALYSES, _PATIENCE = 24, 14, 2
_BRIEF_MODELS = 2
# The least expected saving that is worth an analysis, and the least gain that counts, over the mean cost of a group.
_WORTH_ANALYSING, _PROGRESS = 0.001, 0.015
# A greater saving counts as this, or it would draw every analysis to frames that are all but sure to fail.
_MOST_SAVING = 0.25
# The runs on each model: the saving asked in mean groups, the trust in the model as a distance, the pull towards its
# frame, and the heat. The last two are over the number of groups.
_RUNS = (
    (0.0, 0.15, 0.25, 0.1),
    (0.0, 0.3, 0.08, 0.15),
    (0.0, 0.4, 0.0, 0.4),
    (0.1, 0.8, 0.03, 0.2),
    (0.25, 1.5, 0.0, 0.4),
)
# Those runs would sooner fail a check by a quarter than pay half as much again. This one pays whatever it takes.
_STRICT = (0.0, 0.06, 0.0, 1.0)
_MARGINS = (1.05, 1.12, 1.25)
_MOVES_A_GROUP, _KEPT = 1200, 60
# A second start has columns at most this much heavier and at least this much stiffer. It is followed up if it comes
# within this factor of the least cost.
_AS_HEAVY, _MUCH_STIFFER, _PROMISING = 1.15, 1.4, 1.02
# A section that is this far over a limit under the forces of the next heavier one is not analysed.
_HOPELESS = 1.3
# A quick energy demand is confirmed by the true one above this ratio.
_SURELY_SLACK = 0.55
# A search is made again for a velocity index that falls to this share, if an energy check is above this ratio.
_LOWER_INDEX, _NEARLY_BINDING = 0.95, 0.8


class Step(NamedTuple):
    """A frame that the search moved to: mass and cost in kg, period in s, and its greatest ratio with that check."""

    stage: Stage
    mass: float
    cost: float
    period: float
    utilisation: float
    governs: str

    @classmethod
    def to(cls, trial: Trial, stage: Stage) -> "Step":
        """Return the step to this frame."""
        return cls(stage, trial.mass, trial.cost, trial.period, trial.utilisation, trial.governs)


@dataclass(eq=False)
class Search:
    """One search under one feedback from verification. It repeats exactly.

    Attributes:
        criteria: They follow the records' scaling once, when the frame's period is roughly known.
        seed: Of the annealing. Each run takes the next.
        rescales: Whether a frame must pass under the records as they are scaled for its own period.
        best: The cheapest frame so far that passes, else the one that comes nearest.
    """

    space: DesignSpace
    criteria: Criteria
    feedback: Feedback
    steps: list[Step] = field(default_factory=list)
    seed: int = 0
    rescales: bool = False
    best: Trial = field(init=False)
    analysed: dict[Choice, Analysed] = field(default_factory=dict)

    def run(self, start: Choice, effort: Effort = "full") -> Trial:
        """Search from a choice, which need not pass, and return `best` under the true criteria."""
        base = self._analyse(start, "start")
        if any(len(group.candidates) > 1 for group in self.space.groups):
            self._refine(self._rescaled(self._approach(base)), effort)
            if not self.best.passes and self._passes_with_margin():
                self._refine(self.best, effort)
            if not self.best.passes:
                self._refine(self._analyse(self._strongest_columns(), "frozen forces"), effort)
            if effort == "full" and self.best.passes:
                self._try_deeper_columns()
            while effort != "rough" and self._step_down():
                pass
        return self.best.under(self.criteria)

    def _analyse(self, choice: Choice, stage: Stage) -> Trial:
        trial = Trial(self.space, self.criteria.quick, self.feedback, choice)
        is_better = stage == "start" or _rank(trial) < _rank(self.best)
        if is_better and trial.passes and _energy_ratio(trial) > _SURELY_SLACK:
            trial = trial.under(self.criteria.at(trial.period) if self.rescales else self.criteria)
            is_better = stage == "start" or _rank(trial) < _rank(self.best)
        self.analysed[choice] = Analysed(analysed_rows(trial), trial.cost)
        if is_better:
            self.best = trial
        if is_better or stage == "frozen forces":
            self.steps.append(Step.to(trial, stage))
        return trial

    def _rescaled(self, near: Trial) -> Trial:
        """Start afresh from a frame that is near the answer, under the records as they are scaled for it."""
        if self.rescales or (own := self.criteria.at(near.period)) is self.criteria:
            return near
        self.criteria, self.analysed = own, {}
        return self._analyse(near.choice, "start")

    def _passes_with_margin(self) -> bool:
        """Tell whether a frame passes that is sized with room in every check.

        With many members at their limits, one or another always just fails, however often the search tries.
        """
        for margin in _MARGINS:
            model = model_around(self.best)
            model = replace(model, tables=model.tables._replace(bias=margin * model.tables.bias))
            for frame in self._anneal(model, guessed_errors(model), _STRICT)[:1]:
                if self._analyse(model.decoded(frame), "frozen forces") is self.best and self.best.passes:
                    return True
        return False

    def _strongest_columns(self) -> Choice:
        """Return the best frame with the strongest columns, where a search that has found nothing starts again."""
        each = zip(self.space.groups, self.space.usable, self.best.choice, strict=True)
        return tuple(int(own[g.moduli[own].argmax()]) if g.kind == "column" else place for g, own, place in each)

    def _try_deeper_columns(self) -> None:
        """Start again with much stiffer columns of about the same weight, of which the model foresees too little."""
        start, before = list(self.best.choice), self.best
        for number, (group, own) in enumerate(zip(self.space.groups, self.space.usable, strict=True)):
            place, inertias = start[number], group.properties.inertia
            near = own[group.masses[own] <= _AS_HEAVY * group.masses[place]]
            if group.kind == "column" and inertias[near].max() > _MUCH_STIFFER * inertias[place]:
                start[number] = int(near[inertias[near].argmax()])
        if tuple(start) != before.choice:
            base = self._approach(self._analyse(tuple(start), "frozen forces"))
            if base.choice != before.choice and _promise(base) < (False, _PROMISING * before.cost):
                self._refine(base, "short")

    def _anneal(self, model: Model, errors: Floats, run: tuple[float, ...], ceiling: float = np.inf) -> Integers:
        (saving, trust, pull, heat), count = run, len(self.space.groups)
        self.seed += 1
        ceiling *= 1 - saving / count - 1e-7
        effort = _MOVES_A_GROUP * count, _KEPT, self.seed, self.space.can_fit
        return model.anneal(Chain(trust * errors, ceiling, pull / count, heat / count, *effort))

    def _approach(self, base: Trial) -> Trial:
        """Go to the best frame of each model in turn, and return the most promising that was met."""
        met, run = [base], _RUNS[2]
        for turn in range(_FROZEN_PASSES):
            model, run = model_around(base), _STRICT if turn > 1 and base.utilisation > _NEARLY else run
            frames = self._anneal(model, guessed_errors(model), run)
            if not len(frames) or (choice := model.decoded(frames[0])) in self.analysed:
                break
            last, base = base, self._analyse(choice, "frozen forces")
            met.append(base)
            if abs(base.cost / last.cost - 1) < _SETTLED and base.utilisation < _NEARLY:
                break
        return min(met, key=_promise)

    def _refine(self, base: Trial, effort: Effort) -> None:
        """Model the best frame, or a cheaper one that nearly passes, for as long as that gives better ones."""
        idle, model, patience = 0.0, None, _PATIENCE if effort == "full" or not self.best.passes else 1
        left = {"rough": 0, "brief": _BRIEF_MODELS}.get(effort, _MODELS)
        for _ in range(_MODELS):
            if (before := self.best).passes and (left := left - 1) < 0:
                return
            model = model if model and model.base is base else model_around(base, [before.choice])
            tried = self._explore(model, _RUNS[1::2] if effort == "brief" else _RUNS)
            if _has_gained(before, self.best):
                idle = 0.0
            # While there is more to try than there was time for, the search is more patient.
            elif (idle := idle + (0.34 if len(tried) == _ANALYSES and before.passes else 1.0)) >= patience:
                return
            base = self.best if self.best is not before else min(tried, key=_promise, default=self.best)

    def _explore(self, model: Model, runs: tuple[tuple[float, ...], ...]) -> list[Trial]:
        """Analyse the proposals of one model that promise most, learning from each."""
        odds = Odds.learnt(model, self.analysed)
        tried: list[Trial] = []
        ceiling, runs = self.best.cost if self.best.passes else np.inf, (*runs, _STRICT)
        frames = np.unique(np.vstack([self._anneal(model, odds.scales, run, ceiling) for run in runs]), axis=0)
        frames = frames[[model.decoded(frame) not in self.analysed for frame in frames]]
        while len(frames) and len(tried) < _ANALYSES:
            chances, costs = odds.judged(frames)
            if self.best.passes:
                savings = np.clip((1 - costs / self.best.cost) * len(self.space.groups), 1e-12, _MOST_SAVING)
                worth = chances + np.log(savings / _WORTH_ANALYSING)
            else:
                worth = chances - 6 * np.log(costs)
            pick = int(worth.round(6).argmax())
            if worth[pick] < 0 if self.best.passes else len(tried) > 1 and chances[pick] < np.log(_WORTH_ANALYSING):
                break
            tried.append(self._analyse(model.decoded(frames[pick]), "best odds"))
            frames, odds = np.delete(frames, pick, axis=0), Odds.learnt(model, self.analysed)
        return tried

    def _step_down(self) -> bool:
        """Try each group in its next lighter sections, the greatest saving first, and tell whether any was kept."""
        base, moved = self.best, set()
        steps = [
            (number, place)
            for number, ratios in enumerate(candidate_ratios(base) if base.passes else ())
            for place in sizes_down(base, number, ratios)
            if ratios[place] < _HOPELESS
        ]
        for number, place in sorted(steps, key=lambda step: self.space.mass(with_section(base.choice, *step))):
            choice = with_section(self.best.choice, number, place)
            if number in moved or choice in self.analysed or not self.space.buildable(choice):
                continue
            trial = Trial(self.space, self.criteria.quick, self.feedback, choice)
            if trial.cost < self.best.cost and trial.passes and self._analyse(choice, "one size down") is self.best:
                moved.add(number)
        return bool(moved)


def settled(search: Search, start: Choice, effort: Effort) -> tuple[Trial, list[Step]]:
    """Search, and return the frame under the records as they are scaled for its own period, with the steps.

    Where that changes what passes, it searches once more, and judges each frame under its own demand.
    """
    found = search.run(start, effort)
    if (own := search.criteria.at(found.period)) is search.criteria:
        return found, search.steps
    judged = found.under(own)
    is_freed = own.velocity_index < _LOWER_INDEX * search.criteria.velocity_index
    is_freed = is_freed and _energy_ratio(found) > _NEARLY_BINDING
    if (found.passes and not judged.passes) or (is_freed and effort != "rough"):
        again = Search(search.space, own, search.feedback, search.steps, rescales=True)
        found = again.run(found.choice, "short" if effort == "full" else effort)
        judged = found.under(own.at(found.period))
    return judged, search.steps


def _energy_ratio(trial: Trial) -> float:
    return max(trial.worst[name] for name in ENERGY_KINDS)


def _promise(trial: Trial) -> tuple[bool, float]:
    """Order frames by an estimate of what one like each would cost if it passed."""
    return trial.demand is None or not trial.space.buildable(trial.choice), trial.cost * max(
        trial.utilisation, 1.0
    ) ** 2


def _rank(trial: Trial) -> tuple[bool, bool, float]:
    """Order frames: those that pass by their cost, then the others by how far their checks fail in all."""
    if trial.passes:
        return False, False, round(trial.cost, 6)
    unusable = trial.demand is None or not trial.space.buildable(trial.choice)
    return True, unusable, round(sum(max(ratio - 1, 0.0) for ratio in trial.worst.values()), 9)


def _has_gained(before: Trial, after: Trial) -> bool:
    """Tell whether the best frame is enough cheaper, or enough nearer to passing, to go on."""
    (*old, was), (*new, now) = _rank(before), _rank(after)
    return old != new or now < was * (1 - _PROGRESS / len(after.choice) if after.passes else 0.8)
