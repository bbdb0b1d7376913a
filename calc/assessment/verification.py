"""Verification of a frame of any material by time history, under the rare earthquake."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from hingework.calc.assessment.collapse import RARE_SCALE, SURE_MARGIN, CollapseStudy
from hingework.calc.assessment.cracking import FACTORS
from hingework.calc.assessment.easings import USUAL_HISTORY, eased, model_easings, typed_hinges
from hingework.calc.assessment.grade import unstated_steel
from hingework.calc.assessment.members import MemberLimits, MemberResponse
from hingework.calc.assessment.response import DRIFT, Response, ResponseLimits, rare_limits
from hingework.calc.building import frame_torsion
from hingework.calc.codes import CodeSpectrum, SeismicRules
from hingework.calc.constants import Floats
from hingework.calc.errors import InputError, require_non_negative, require_positive
from hingework.calc.findings import Check, Note, Verdict
from hingework.calc.frames import Frame, HistoryOptions, HistorySuite, natural_modes, time_history_suite
from hingework.calc.motions import ScaledSuite, Suite
from hingework.calc.motions.suite import MOTIONS_TO_VERIFY, period_for_mass

UNVERIFIED = Check("time_history", "Time history", group="response", missing="records, with verify on", needed=False)

TARGET = replace(DRIFT, name="target_drift", title="Peak drift at the design level", edition="Your target_drift")

_HISTORY_POINTS = 2
# A storey is part of a collapse if it has drifted by this share of the one that falls.
_IN_MECHANISM = 0.5


@dataclass(frozen=True, kw_only=True)
class VerificationOptions:
    """How hard a frame is shaken, and what it must then meet.

    Attributes:
        scale: The shaking over the design level. The default is the rare earthquake of ASCE 7. Under other codes its
            use is our extension.
        least_records: Fewer different motions never pass. A pair is one.
        drift_limit: On each storey's mean peak drift ratio. None is that of `rare_limits`.
        rounds: The most designs that an optimiser verifies.
        least_suite_level: The least that the suite's mean spectrum may be of the code's. None is the code's own.
        history: Its hinges must deteriorate, as they do unless a rule is named.
        picked_for_shape: As in `CollapseStudy`.
    """

    scale: float = RARE_SCALE
    least_records: int = MOTIONS_TO_VERIFY
    drift_limit: float | None = None
    rounds: int = 8
    least_suite_level: float | None = None
    history: HistoryOptions = USUAL_HISTORY
    picked_for_shape: bool = False

    def __post_init__(self) -> None:
        given = {name: value for name, value in vars(self).items() if isinstance(value, int | float)}
        del given["picked_for_shape"]
        require_non_negative(least_suite_level=given.pop("least_suite_level", 0))
        require_positive(**given)
        if (rule := self.history.hysteresis) not in (None, "imk"):
            raise InputError(f"hysteresis is {rule}, but a verification needs hinges that can fail. Give imk.")

    def scaled(self, suite: Suite, site: CodeSpectrum | None, period: float, torsion: float = 1.0) -> ScaledSuite:
        """Return the suite at the design level of a frame of this period, s.

        Its `runs` are `scale` times that, and times the factor for `torsion`.
        """
        scaled = suite.scaled_to(site, period, run_factor=self.scale * torsion)
        return replace(scaled, least_count=self.least_records, least_level=self.least_suite_level)


@dataclass(frozen=True, eq=False)
class Verification:
    """A frame's runs, judged. Arrays are design values by storey, of the runs as far as they got.

    Attributes:
        target_drift: If the design has one, the records are also run at the design level against it.
    """

    frame: Frame
    rules: SeismicRules
    suite: ScaledSuite
    histories: HistorySuite
    options: VerificationOptions
    member_limits: MemberLimits
    collapse: CollapseStudy
    target_drift: float | None = None

    @cached_property
    def response(self) -> Response:
        """The runs against the limits on drift."""
        return Response(self.suite, self.histories, rare_limits(self.rules, self.suite, self.options.drift_limit))

    @cached_property
    def at_design_level(self) -> Response | None:
        """The runs at the design level, if a target drift or a limit on rotation needs them."""
        if self.target_drift is None and not self.member_limits.for_design_level:
            return None
        records = [record.scaled(1 / self.options.scale) for record in self.suite.runs]
        runs = time_history_suite(self.frame, records, self.options.history.for_verdict(), points=_HISTORY_POINTS)
        return Response(self.suite, runs, ResponseLimits(self.target_drift or np.inf))

    @cached_property
    def members(self) -> MemberResponse:
        """The runs against the limits on members."""
        limited = self.at_design_level if self.member_limits.for_design_level else None
        return MemberResponse(self.response, limited or self.response, self.member_limits, self.frame.topology)

    @property
    def drifts(self) -> Floats:
        """The peak drift ratio."""
        return self.response.drifts

    @property
    def rotations(self) -> Floats:
        """The greatest peak plastic rotation among the storey's hinges, at the level of its limit, rad."""
        return np.asarray(self.members.rotations.max(axis=(1, 2)))

    @property
    def rotation_ratios(self) -> Floats:
        """The greatest such rotation over its own limit."""
        return np.asarray(self.members.rotation_ratios.max(axis=1))

    @property
    def energy_ratios(self) -> Floats:
        """The greatest dissipated energy over its limit among them."""
        return np.asarray(self.members.energy_ratios.max(axis=(1, 2)))

    @cached_property
    def rare_checks(self) -> tuple[Check, ...]:
        """The criteria under the rare earthquake itself, and any target at the design level."""
        design = self.at_design_level
        on_target = design.by_storey(TARGET, design.drifts, design.limits.drift) if design and self.target_drift else ()
        return *self.response.checks, *self.members.checks(), *on_target

    @cached_property
    def deciding_checks(self) -> tuple[Check, ...]:
        """Those, and the collapse margin only if they are met, since it takes several runs of each record."""
        is_failed = any(check.fails for check in self.rare_checks)
        return self.rare_checks if is_failed else (*self.rare_checks, self.collapse.sure_check)

    @property
    def stands(self) -> bool:
        """Whether the frame meets its limits under these records, be they too few or too weak."""
        return not any(check.fails for check in self.deciding_checks)

    def excesses(self, *but: Check) -> Floats:
        """Return each storey's greatest ratio among the deciding checks that fail there, `but` these, or else 0.

        The collapse margin fails in the storeys through which the weakest records bring the frame down.
        """
        ratios, names = np.zeros(len(self.frame.storeys)), {check.name for check in but}
        for check in self.deciding_checks:
            if check.fails and check.name not in names:
                storeys = self._collapsing() if check.name == SURE_MARGIN.name else check.place.storey
                if storeys is not None:
                    ratios[storeys] = np.maximum(ratios[storeys], check.ratio or 0.0)
        return ratios

    def _collapsing(self) -> NDArray[np.bool_]:
        falls = (self.collapse.analysis.fall(ending.place) for ending in self.collapse.weakest)
        drifts = np.array([run.reached.peak_drifts for run in falls])
        return np.asarray((drifts >= _IN_MECHANISM * drifts.max(axis=1, keepdims=True)).any(axis=0))

    @property
    def failing(self) -> Floats:
        """Whether each storey is over a limit, or is where a single run fails the frame."""
        failing = self.excesses() > 1
        failing[self.response.failing_storeys] = True
        return np.asarray(failing)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """Those of the suite, then the frame's. Without a code, nothing shows that the records are strong enough."""
        of_suite = (replace(c, needed=True) if c.name == "suite_level" else c for c in self.suite.checks)
        return *of_suite, *self.rare_checks, self.collapse.sure_check

    @cached_property
    def verdict(self) -> Verdict:
        """On the suite and the frame."""
        last = "hinge energy" if self.member_limits.cumulative_rotation else "column forces"
        levels = "the design level and at " * self.member_limits.for_design_level + f"{self.suite.run_factor:.3g} times"
        met = (
            f"under {len(self.histories.runs)} records at {levels} the design level, the "
            f"frame meets the limits on drift, rotation and {last}, and it has the collapse margin that it needs"
        )
        return Verdict(self.checks + unstated_steel(self.frame, self.rules.basis.site), self.notes, met)

    @cached_property
    def notes(self) -> tuple[Note, ...]:
        """The options that ease the test, how the suite is scaled, and the runs' own notes."""
        suite = self.suite
        scaling = Note("scaling", f"{suite.rule}. Verification runs it at {suite.run_factor:.3g} times that level.")
        on_collapse = self.collapse.method_notes(self.collapse.weakest)
        # A check of the panel zones' strain takes the place of the runs' caution about it.
        checked = ["weak_panels"] * bool(self.member_limits.panel_strain)
        # Hinges that come from the bars allow for the axial force, and for a hinge in the span.
        checked += ["given_column_moment", "span_hinges"] * bool(self.member_limits.hinge_source)
        on_runs = (note for note in self.histories.notes(suite.given.names) if note.key not in checked)
        return *self._eased(), *suite.notes, scaling, *on_collapse, *on_runs

    def _eased(self) -> Iterator[Note]:
        own = self.options
        yield from eased("verify_records", own.least_records, VerificationOptions.least_records, upwards=False)
        yield from eased("verify_scale", own.scale, VerificationOptions.scale, upwards=False)
        yield from eased("least_suite_level", own.least_suite_level, self.suite.usual_level, upwards=False)
        yield from eased("verify_drift_limit", own.drift_limit, rare_limits(self.rules, self.suite).drift, upwards=True)
        yield from model_easings(self.frame, own.history, USUAL_HISTORY, "verify_damping")
        yield from () if self.member_limits.hinge_source else typed_hinges(self.frame)


def verify(
    frame: Frame, rules: SeismicRules, suite: Suite, options: VerificationOptions, members: MemberLimits
) -> Verification:
    """Scale the suite about the period of the frame's `rules`, shake the frame as it is built, and judge the result."""
    modes, torsion = natural_modes(frame), frame_torsion(frame, rules.basis.load_rules)
    scaled = options.scaled(suite, rules.basis.site, rules.frame.period, torsion.shaking)
    scaled = replace(scaled, mass_period=period_for_mass(modes.periods, modes.effective_masses))
    histories = time_history_suite(frame, scaled.runs, options.history.for_verdict(), points=_HISTORY_POINTS)
    collapse = CollapseStudy(
        frame=frame,
        suite=suite,
        basis=rules.basis,
        history=options.history,
        rare_scale=options.scale,
        picked_for_shape=options.picked_for_shape,
        stated_factors=[FACTORS] * len(frame.storeys),
    )
    return Verification(frame, rules, scaled, histories, options, members, collapse)
