"""A design problem, and the full analysis of one choice of sections for it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from hingework.calc.assessment.ratios import Ratio
from hingework.calc.constants import Floats
from hingework.calc.energy import DemandSpectrum, DesignDemand
from hingework.calc.energy.mezgebo_lui import Ordinates
from hingework.calc.energy.record_spectra import RecordSpectrum
from hingework.calc.errors import AnalysisError
from hingework.calc.findings import Note
from hingework.calc.frames import Frame
from hingework.calc.steel.actions import Actions
from hingework.calc.steel.checks import CheckOptions, FrameChecks, check_frame
from hingework.calc.steel.checks.energy import HINGE_KINDS, energy_ratios
from hingework.calc.steel.checks.results import check_kinds, code_ratios
from hingework.calc.steel.demand import DesignOptions, StoreyDemand, storey_demand
from hingework.calc.steel.hinge_energy import HingeEnergies
from hingework.calc.steel.optimal.cost import frame_cost
from hingework.calc.steel.optimal.forecast import Forecast, frame_points
from hingework.calc.steel.optimal.space import Choice, DesignSpace
from hingework.calc.steel.rules import rules_for

# The names of the limits that verification puts on a storey's response and on a member's strength.
FORECAST, FLOOR = "forecast", "least_strength"
_FEEDBACK_TITLES = {FORECAST: "Drift or rotation in verification", FLOOR: "Least strength from verification"}
_PERIODS_AN_OCTAVE = 2


@dataclass(frozen=True, kw_only=True)
class Criteria:
    """What a frame must meet before any time history: the energy demand and the code.

    Attributes:
        spectrum: Of energy. The code's spectrum is in `checks`.
        velocity_index: The design value of CAV · PGV, m²/s².
        demand_at: Gives both for a frame's first period in s, where the records are scaled about the period.
    """

    spectrum: DemandSpectrum
    velocity_index: float
    design: DesignOptions = DesignOptions()  # noqa: RUF009 (frozen)
    checks: CheckOptions = CheckOptions()  # noqa: RUF009 (frozen)
    demand_at: Callable[[float], DesignDemand] | None = None

    def at(self, period: float) -> "Criteria":
        """Return the criteria under the records as they are scaled for a frame of this first period, s."""
        own = self.demand_at(period) if self.demand_at else self
        if own.velocity_index == self.velocity_index:
            return self
        return replace(self, spectrum=own.spectrum, velocity_index=own.velocity_index)

    def title(self, name: str) -> str:
        """Return the name of a check or of the feedback in words."""
        kinds = check_kinds(self.checks) | (HINGE_KINDS if self.design.distribution == "calibrated" else {})
        return _FEEDBACK_TITLES.get(name) or kinds[name].title

    def demand(self, frame: Frame, actions: Actions | None = None) -> StoreyDemand:
        """Return the frame's storey energies, with the analyses behind them. Its `actions` save one."""
        index, checks = self.velocity_index, self.checks
        return storey_demand(
            frame, spectrum=self.spectrum, velocity_index=index, options=self.design, checks=checks, actions=actions
        )

    def check(self, demand: StoreyDemand) -> FrameChecks:
        """Return every check of the frame whose energy demand this is."""
        return check_frame(demand.frame, self.checks, demand.checked_energies, design=self.design, modes=demand.modes)

    @cached_property
    def quick(self) -> "Criteria":
        """Criteria that are quick to apply to many frames, for estimates only. They may be these."""
        return replace(self, spectrum=_tabulated(self.spectrum)) if isinstance(self.spectrum, RecordSpectrum) else self


@dataclass(frozen=True, eq=False)
class _Tabulated:
    """Stands in for spectra that must be calculated from records, by keeping them at a few periods an octave."""

    exact: DemandSpectrum
    known: dict[int, Floats] = field(default_factory=dict)
    notes: tuple[Note, ...] = ()

    def ordinates(self, periods: Sequence[float] | Floats, velocity_index: float) -> Ordinates:
        steps = _PERIODS_AN_OCTAVE * np.log2(periods)
        around = sorted({*map(math.floor, steps), *map(math.ceil, steps)})
        if new := [step for step in around if step not in self.known]:
            found = self.exact.ordinates(2 ** (np.array(new) / _PERIODS_AN_OCTAVE), 1.0)
            self.known.update(zip(new, np.column_stack([found.normalised_energy, found.hysteretic_ratio]), strict=True))
        normalised, ratio = (np.interp(steps, around, own) for own in np.array([self.known[n] for n in around]).T)
        return Ordinates(np.array(periods, dtype=float), normalised, ratio, normalised**2 * velocity_index)


_tabulated = lru_cache(maxsize=4)(_Tabulated)


class Feedback(NamedTuple):
    """What verification asks of the next design. NaN asks nothing.

    Attributes:
        limits: The most that each storey's ratio may be in any of the `forecasts`.
        floors: The least plastic modulus of each group, m³.
    """

    forecasts: tuple[Forecast, ...]
    limits: Floats
    floors: Floats

    @classmethod
    def none(cls, space: DesignSpace) -> "Feedback":
        """Return that of a first design."""
        return cls((), np.full(len(space.outline.storeys), np.nan), np.full(len(space.groups), np.nan))


@dataclass(frozen=True, eq=False)
class Trial:
    """One choice of sections. Each analysis is made when it is first needed."""

    space: DesignSpace
    criteria: Criteria
    feedback: Feedback
    choice: Choice

    def under(self, criteria: Criteria) -> "Trial":
        """Return the same frame under another energy demand, keeping the analyses that this does not change."""
        if criteria is self.criteria:
            return self
        trial = replace(self, criteria=criteria)
        vars(trial).update({name: own for name, own in vars(self).items() if name in ("actions", "code", "cost")})
        return trial

    @cached_property
    def mass(self) -> float:
        """Of the steel, kg."""
        return self.space.mass(self.choice)

    @cached_property
    def cost(self) -> float:
        """What is to be least: the equivalent steel, or only the mass, kg."""
        rules = self.space.rules
        return frame_cost(self.actions, rules.rates).total if rules.objective == "cost" else self.mass

    @cached_property
    def actions(self) -> Actions:
        """The member forces and the sway."""
        options = self.criteria.checks
        return rules_for(options.basis).actions(self.space.frame(self.choice), options)

    @property
    def period(self) -> float:
        """The first, s."""
        return float(self.actions.modes.periods[0])

    @cached_property
    def code(self) -> dict[str, Ratio]:
        """The checks that need no pushover."""
        return code_ratios(self.actions)

    @property
    def storey_count(self) -> int:
        """That of the frame."""
        return len(self.space.outline.storeys)

    @property
    def point(self) -> Floats:
        """What a forecast needs to know of the frame."""
        own = self.actions
        moduli = {"columns": own.columns.plastic_modulus, "beams": own.beams.plastic_modulus}
        return frame_points(own.frame, flexibilities=own.sway.flexibilities, **moduli)

    @cached_property
    def forecast(self) -> Floats:
        """Each storey's greatest ratio to a limit of verification, as far as that can be foreseen."""
        each = (own.ratios(self.point) for own in self.feedback.forecasts)
        return np.asarray(np.max([np.zeros(self.storey_count), *each], axis=0))

    @property
    def moduli(self) -> Floats:
        """The plastic modulus of each group, m³."""
        return np.array([group.moduli[place] for group, place in zip(self.space.groups, self.choice, strict=True)])

    @cached_property
    def demand(self) -> StoreyDemand | None:
        """The energy demand; None if the frame cannot be pushed to the end, which fails it."""
        try:
            return self.criteria.demand(self.actions.frame, self.actions)
        except AnalysisError:
            return None

    @cached_property
    def ratios(self) -> dict[str, Ratio]:
        """Every check, and the feedback."""
        return self.ratios_under(self.demand.checked_energies if self.demand else np.full(self.storey_count, np.nan))

    def ratios_under(self, storey_energies: Floats | HingeEnergies) -> dict[str, Ratio]:
        """Return every check and the feedback, for these storey energies in J."""
        actions = self.actions
        owners = np.hstack(list(self.space.owners.values()))
        return {
            **self.code,
            **energy_ratios(actions.columns, actions.beams, actions, storey_energies, self.criteria.design),
            FORECAST: Ratio(self.forecast[:, None], self.feedback.limits[:, None]),
            FLOOR: Ratio(self.feedback.floors[owners], self.moduli[owners]),
        }

    @cached_property
    def worst(self) -> dict[str, float]:
        """The greatest ratio of each check; 0 if it is not made."""
        return {name: float(np.nan_to_num(check.ratio).max()) for name, check in self.ratios.items()}

    @property
    def utilisation(self) -> float:
        """The greatest ratio of all."""
        return max(self.worst.values())

    @property
    def governs(self) -> str:
        """The name of the check with that ratio."""
        return max(self.worst, key=lambda name: round(self.worst[name], 9))

    @cached_property
    def passes(self) -> bool:
        """Whether it can be built, and no check fails."""
        if not self.space.buildable(self.choice) or (self.moduli < self.feedback.floors).any():
            return False
        if (self.forecast > self.feedback.limits).any() or any((own.ratio > 1).any() for own in self.code.values()):
            return False
        return self.demand is not None and self.utilisation <= 1
