"""The input-energy job: a frame's elastic energy under a suite, and the simple methods beside its time histories."""

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property

import numpy as np

from hingework.calc.assessment import Response, ResponseLimits
from hingework.calc.assessment.cracking import cracked, cracking_notes
from hingework.calc.assessment.easings import model_easings, typed_hinges
from hingework.calc.assessment.grade import unstated_steel
from hingework.calc.assessment.response import DRIFT, EARLY_ENDS
from hingework.calc.codes import CodeSpectrum
from hingework.calc.energy.comparison import COMPARISON_LIMITS, Comparison, compare_with_history
from hingework.calc.energy.equivalent import EQUIVALENT_LIMITS, MODAL_DRIFT
from hingework.calc.energy.integrators import Integrator
from hingework.calc.energy.linear_frame import LinearFrame, SuiteEnergy
from hingework.calc.energy.ucar import MODAL_LIMITS
from hingework.calc.errors import InputError, require_positive
from hingework.calc.findings import Check, Note, Place, Severity, Verdict, limits, ranked, warning
from hingework.calc.frames import (
    HISTORY_LIMITS,
    Frame,
    HistoryOptions,
    HistorySuite,
    ModelOptions,
    TimeHistory,
    time_history_suite,
)
from hingework.calc.motions import ScaledSuite, Suite
from hingework.calc.motions.suite import period_for_mass

INPUT_ENERGY_LIMITS = (
    *HISTORY_LIMITS,
    *MODAL_LIMITS,
    *limits(
        elastic_model="The elastic sums are as in Ucar (2020): the same damping in every mode, and no P-Δ. p_delta, "
        "damping_mode and the other options of the time history do not change them."
    ),
    *COMPARISON_LIMITS,
    *EQUIVALENT_LIMITS,
)
BALANCE_LIMIT = 0.001

_SAID_BY_EASINGS = ("no_p_delta", "no_axial_interaction", "uncracked")
_ASSUMED = Note(
    "assumed_hinges",
    "No regression fits some members, so their hinges deteriorate by cautious parameters. HW_TIME_HISTORY with "
    "hysteresis=imk shows them in its table hinge_parameters.",
)
# By the key of a run's note that the model may be stronger than the frame.
_DOUBTS = {
    "span_hinges": Check("span_hinges", "Hinges within the span", missing="stronger beams or less gravity load"),
    "too_strong": Check("too_strong", "Hinge strengths", missing="strengths that the sections can have"),
}
_BALANCE = Check("balance", "Error in the energy balance", remedy="The results cannot be trusted. Raise substeps.")


@dataclass(frozen=True)
class InputEnergyStudy:
    """A frame under a suite. Each result is worked out when it is first asked for.

    The suite is scaled to the site's design spectrum, and judged, by its code's rule about the frame's first period.
    Without a site nothing says that the records are strong enough, so the frame can fail but cannot pass.

    Attributes:
        stated_factors: For each storey, the names of the stiffness factors that stay even if they are 1. Any other
            factor of 1 on a rectangle gives way to the code's for cracked concrete.
        history: How the frame is shaken, with hinges that deteriorate unless it names a rule. Of these options, the
            elastic sums take only the damping.
        time_history: Without it there are elastic energies only, and the frame needs no hinge strengths.
        integrator, mode_count: As in `LinearFrame`.
        modal_drift, modal_mass_target, roof_drift: As in `compare_with_history`.
    """

    frame: Frame
    suite: Suite
    site: CodeSpectrum | None = None
    _: KW_ONLY
    stated_factors: Sequence[Sequence[str]] = ()
    history: HistoryOptions = HistoryOptions()  # noqa: RUF009 (frozen)
    time_history: bool = True
    target_drift: float = 0.02
    integrator: Integrator = LinearFrame.integrator
    mode_count: int | None = None
    modal_drift: float = MODAL_DRIFT
    modal_mass_target: float = 0.9
    roof_drift: float = 0.04

    def __post_init__(self) -> None:
        require_positive(target_drift=self.target_drift)
        object.__setattr__(self, "history", self.history.for_verdict())
        if len(self.frame.kinds) == 1 and self.frame.modulus_notes:
            raise InputError(self.frame.modulus_notes[0])

    @cached_property
    def model(self) -> Frame:
        """The frame that is analysed, with its concrete cracked."""
        return cracked(self.frame, self.site, self.stated_factors)

    @cached_property
    def scaled(self) -> ScaledSuite:
        """The records as they shake the frame."""
        modes = self.linear.modes
        return self._scale(float(modes.periods[0]), period_for_mass(modes.periods, modes.effective_masses))

    @cached_property
    def linear(self) -> LinearFrame:
        """The frame as Ucar (2020) models it."""
        return LinearFrame(self.model, self.history.damping, integrator=self.integrator, mode_count=self.mode_count)

    @cached_property
    def elastic(self) -> SuiteEnergy:
        """The modal sums."""
        return self.linear.suite(self.scaled.records)

    @cached_property
    def histories(self) -> HistorySuite | None:
        """The time histories with their statistics; None while `time_history` is off."""
        try:
            return self._shake() if self.time_history else None
        except InputError as error:
            raise InputError(f"{error} For the elastic energies alone, set time_history to no.") from None

    @property
    def runs(self) -> tuple[TimeHistory, ...]:
        """One per record, or none."""
        return self.histories.runs if self.histories else ()

    @cached_property
    def comparison(self) -> Comparison:
        """The simple methods beside the time histories; empty without them."""
        if self.histories is None:
            return Comparison()
        methods = {name: getattr(self, name) for name in ("modal_drift", "modal_mass_target", "roof_drift")}
        return self._compare(self.histories, **methods)

    @property
    def estimate_pairs(self) -> dict[str, dict[int, tuple[float, float]]]:
        """The oscillators' and the frame's `input` and `hysteretic` energy in J, by the record's zero-based place."""
        both = [(place, each, self.runs[place].demands) for place, each in self.comparison.estimates.items()]
        return {
            "input": {place: (each.input_energy, full.input_energy_end) for place, each, full in both},
            "hysteretic": {place: (each.hysteretic_energy, full.hysteretic_energy) for place, each, full in both},
        }

    @cached_property
    def response(self) -> Response | None:
        """The time histories against `target_drift`."""
        return Response(self.scaled, self.histories, ResponseLimits(self.target_drift)) if self.histories else None

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """That every run finishes and keeps its energy balance, each storey's drift, and the code's on the suite."""
        of_suite = self.scaled.checks if self.site else self.scaled.level_checks
        return *self._frame_checks(), *(replace(c, needed=True) if c.name == "suite_level" else c for c in of_suite)

    @cached_property
    def notes(self) -> tuple[Note, ...]:
        """What an engineer should know, beside `INPUT_ENERGY_LIMITS`."""
        notes = [*self.scaled.notes, *cracking_notes(self.model, self.site), *_left_from_concrete(self.frame)]
        notes += self.site.notes if self.site else ()
        if self.histories is None:
            notes.append(Note("history_off", "time_history is off, so no record was run."))
        else:
            notes += _easings(self.frame, self.history)
            of_runs = (note for note in self.histories.notes(self.suite.names) if note.key not in _SAID_BY_EASINGS)
            notes += [_ASSUMED if note.key == _ASSUMED.key else note for note in of_runs]
        return ranked([*notes, *self.elastic.notes, *self.comparison.notes])

    @property
    def verdict(self) -> Verdict:
        """What the checks add up to."""
        if (suite := self.histories) is None:
            return Verdict(self.checks, self.notes, scope="The elastic energies say nothing of safety.")
        if early := suite.unfinished:
            first = f"{suite.runs[early[0]].status} under {self.suite.names[early[0]][:40]}"
            return Verdict(self.checks, self.notes, unmet=f"{first} ({len(early)} of {len(suite.runs)} records);")
        drift = Verdict(self.checks).governing[DRIFT.name]
        met = f"the {drift.title.lower()} is {drift.demand:.4f}, within {self.target_drift:g}, at the design earthquake"
        worst = f"The worst run reaches {suite.maximum.peak_drift:.4f}. " * bool(
            self.response and self.response.mean_governs
        )
        return Verdict(self.checks, self.notes, met, scope=f"{worst}Members and hinge capacities are not checked.")

    def _frame_checks(self) -> Iterator[Check]:
        if (response := self.response) is None:
            yield from (check.made(None, None, missing="time_history=yes") for check in (EARLY_ENDS, _BALANCE, DRIFT))
            return
        runs, early = response.histories.runs, response.histories.unfinished
        ends, *drifts = response.checks
        yield replace(ends, place=Place(), remedy=f"{runs[early[0]].reason} {ends.remedy}") if early else ends
        worst = int(np.argmax([run.balance_error for run in runs]))
        yield _BALANCE.compared(runs[worst].balance_error, BALANCE_LIMIT, Place(label=self.suite.names[worst][:40]))
        title = "Mean peak drift" if response.mean_governs else "Greatest peak drift"
        # A run that ended early has no peak.
        yield from [DRIFT] if early else (replace(check, title=title) for check in drifts)
        yield from (_DOUBTS[note.key] for note in runs[0].notes if note.key in _DOUBTS)
        yield from (replace(check, missing="yield_stress") for check in unstated_steel(self.frame, self.site))

    def _scale(self, period: float, mass_period: float) -> ScaledSuite:
        return self.suite.scaled_to(self.site, period, mass_period=mass_period)

    def _shake(self) -> HistorySuite:
        return time_history_suite(self.model, self.scaled.records, self.history)

    def _compare(self, histories: HistorySuite, **methods: float) -> Comparison:
        return compare_with_history(self.linear, self.scaled.records, self.history, histories, **methods)


def _easings(frame: Frame, history: HistoryOptions) -> Iterator[Note]:
    """Yield a note on each option that makes the drifts smaller than a faithful model's."""
    yield from model_easings(frame, history, HistoryOptions(), "damping")
    yield from typed_hinges(frame)
    model = frame.options
    for name, eases, effect in (
        ("shear_strain", model.shear_strain is False and frame.kinds != {"own"}, "is off, so the frame is too stiff"),
        ("axial_strain", not model.axial_strain, "is off, so the frame is too stiff"),
        ("rigid_joints", model.rigid_joints and frame.kinds == {"steel"}, "is on, so steel joints are too stiff"),
        ("hinge_hardening", model.hinge_hardening > ModelOptions.hinge_hardening, "is above its default"),
    ):
        if eases:
            yield Note(name, f"{name} {effect}. The drifts may be too small: clear it unless meant.", Severity.EASED)


def _left_from_concrete(frame: Frame) -> Iterator[Note]:
    """Catch what is left of a concrete frame when its sections are typed over with steel shapes."""
    if frame.kinds != {"steel"}:
        return
    if any(min(s.column_stiffness_factor, s.beam_stiffness_factor) < 1 for s in frame.storeys):
        text = "The steel shapes have a stiffness factor below 1, as for cracked concrete. Clear it unless meant."
        yield warning("cracked_steel", text)
    if any(any(moments) for s in frame.storeys for moments in s.given_column_moments + s.given_beam_moments):
        text = "Hinge strengths are typed in storeys, and replace Fy·Zx of the steel shapes. Clear them unless meant."
        yield warning("typed_strengths", text)
