"""The collapse assessment of FEMA P-695 (2009), for a plane frame of any material.

Ours are the allowance for few or mild records, the rule by which records earn the spectral shape factor, and the use of
the method under codes other than ASCE 7.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from hingework.calc.assessment import fragility
from hingework.calc.assessment.cracking import cracked, cracking_notes
from hingework.calc.assessment.easings import USUAL_HISTORY, eased, model_easings, typed_hinges
from hingework.calc.assessment.grade import unstated_steel
from hingework.calc.assessment.incremental import Ending, IncrementalAnalysis
from hingework.calc.assessment.record_set import RecordSet
from hingework.calc.building import frame_torsion
from hingework.calc.codes import Building, SeismicBasis
from hingework.calc.codes.asce_7 import Asce7
from hingework.calc.codes.forces import System, require_positive_if_given
from hingework.calc.findings import Check, Measure, Note, Place, Severity, Term, Verdict, limits, ranked, warning
from hingework.calc.frames import Capacity, Frame, HistoryOptions, Standing, capacity_curve, stand
from hingework.calc.motions import Suite
from hingework.calc.motions.suite import record_notes
from hingework.calc.records.record import distinct_count

COLLAPSE_LIMITS = limits(
    sidesway="The probability of collapse is that of sidesway of one plane frame, by FEMA P-695 with ratings of good. "
    "It leaves out the failure of joints, splices, shear and foundations, and the slab's and gravity frame's help.",
    far_field_sites="FEMA P-695 compares the records with the site at one period. That says little of a site near a "
    "fault, or on soil so soft that its spectrum stays high well beyond that period.",
)

RARE_SCALE = 1.5
_LEAST_MOTIONS = 11
_LONGEST_PERIOD = 4.0
_STRENGTHEN = "Use stiffer, stronger members where the frame collapses."

MARGIN = Check(
    "collapse_margin", "Adjusted collapse margin, at least", "FEMA P-695", "7.5", at_least=True, remedy=_STRENGTHEN
)
SURE_MARGIN = Check(
    *("sure_collapse_margin", "Collapse margin allowing for the sample, at least", "Ours, after FEMA P-695"),
    group="response",
    at_least=True,
    remedy="Use stiffer, stronger members where the frame collapses, or more records.",
)
_CONNECTION = Check("connection", "The beams' connections", missing="connection")
_COUNT = Check("record_count", "Different motions, at least", "Ours", at_least=True, remedy="Add other records.")


@dataclass(frozen=True, eq=False, kw_only=True)
class CollapseStudy:
    """A frame under a set of records, raised until it collapses. What is not asked for is not run.

    Intensities are the set's geometric mean 5% pseudo-acceleration at `period`, m/s². Margins need a site.

    Attributes:
        basis: The site and the risk category.
        history: None is `usual_history`.
        rare_scale: The rare earthquake over the design one. None is the MCE of ASCE 7, and 1.5 under other codes.
        picked_for_shape: The records were chosen to fit a spectrum, so they earn no spectral shape factor.
        stated_factors: For each storey, the stiffness factors of concrete that stay even if they are 1.
    """

    frame: Frame
    suite: Suite
    basis: SeismicBasis = SeismicBasis()  # noqa: RUF009 (frozen)
    history: HistoryOptions | None = None
    rare_scale: float | None = None
    picked_for_shape: bool = False
    stated_factors: Sequence[Sequence[str]] = ()

    def __post_init__(self) -> None:
        require_positive_if_given(rare_scale=self.rare_scale)

    @cached_property
    def standing(self) -> Standing:
        """The frame as it is shaken: its concrete cracked, and its hinges deteriorating unless a rule is named."""
        history = self.history or usual_history(self.frame)
        return stand(cracked(self.frame, self.basis.site, self.stated_factors), history.for_verdict())

    @property
    def first_period(self) -> float:
        """That frame's own, s."""
        return float(self.standing.modes.periods[0])

    @cached_property
    def period(self) -> float:
        """T = Cu·Ta, s."""
        building = Building(heights=self.frame.heights.tolist(), masses=self.standing.modes.floor_masses.tolist())
        system: System = "concrete_frame" if "rectangle" in self.frame.kinds else "steel_frame"
        return fragility.code_period(building, system, self.basis.site)

    @property
    def usual_scale(self) -> float:
        """The default of `rare_scale`."""
        return site.record_rules.level if isinstance(site := self.basis.site, Asce7) else RARE_SCALE

    @property
    def _torsion(self) -> float:
        return frame_torsion(self.frame, self.basis.load_rules).shaking

    @cached_property
    def rare_intensity(self) -> float | None:
        """S_MT, raised for the frame's accidental torsion."""
        site, scale = self.basis.site, (self.rare_scale or self.usual_scale) * self._torsion
        return scale * float(site.acceleration(self.period)) if site else None

    @cached_property
    def records(self) -> RecordSet:
        """The suite as one set."""
        return RecordSet(self.suite, self.period, self.first_period)

    @cached_property
    def capacity(self) -> Capacity | None:
        """The pushover; None if the frame cannot carry its gravity load."""
        return None if self.standing.fallen else capacity_curve(self.standing)

    @property
    def yield_acceleration(self) -> float:
        """The pushover's peak shear over the mass, m/s²."""
        return self.capacity.peak_shear / float(self.standing.modes.floor_masses.sum()) if self.capacity else 0.0

    @cached_property
    def ductility(self) -> float:
        """μT (Eqs. 6-6 and 6-7), at least 1."""
        if not (self.capacity and self.yield_acceleration > 0):
            return 1.0
        omega = 2 * math.pi / max(self.period, self.first_period)
        yielding = float(self.standing.modes.participation[0]) * self.yield_acceleration / omega**2
        return max(self.capacity.ultimate_displacement / yielding, 1.0)

    @cached_property
    def analysis(self) -> IncrementalAnalysis:
        """The runs. They start at the rare earthquake, or with no site where the frame yields."""
        first = self.rare_intensity or self.yield_acceleration or 1.0
        return IncrementalAnalysis(self.standing.for_drift(), self.records.records, first)

    @cached_property
    def median(self) -> Ending:
        """The record at whose intensity, S_CT, half of them have brought the frame down."""
        return self.lower_half[-1]

    @cached_property
    def margin(self) -> float | None:
        """CMR."""
        return self.median.intensity / self.rare_intensity if self.rare_intensity else None

    @cached_property
    def no_shape_factor(self) -> str:
        """Why the records earn no spectral shape factor; empty if they do."""
        return "the records were picked to fit a spectrum" if self.picked_for_shape else self.records.not_as_recorded

    @cached_property
    def shape_factor(self) -> float:
        """SSF."""
        earned = fragility.shape_factor(ductility=self.ductility, period=self.period, epsilon=self._epsilon)
        return 1.0 if self.no_shape_factor else earned

    @property
    def adjusted_margin(self) -> float | None:
        """ACMR."""
        return None if self.margin is None else self.shape_factor * self.margin

    @property
    def dispersion(self) -> float:
        """βTOT."""
        return fragility.total_dispersion(self.ductility)

    @property
    def probability(self) -> float | None:
        """Of collapse in the rare earthquake."""
        return self.probability_at(self.rare_intensity) if self.rare_intensity else None

    def probability_at(self, intensity: float) -> float:
        """Return the probability of collapse at an intensity, from the adjusted median."""
        if intensity <= 0:
            return 0.0
        return fragility.collapse_probability(self.shape_factor * self.median.intensity / intensity, self.dispersion)

    @property
    def intended_probability(self) -> float:
        """That of ASCE 7 for the risk category."""
        return fragility.INTENDED_PROBABILITIES[self.basis.use["risk_category"]]

    @property
    def required_margin(self) -> float:
        """The ACMR that gives the intended probability."""
        return math.exp(fragility.deviations_for(self.intended_probability) * self.dispersion)

    @cached_property
    def weakest(self) -> list[Ending]:
        """The lowest endings, up to the one that bounds the median of a full set."""
        return self.analysis.weakest(fragility.telling_rank(distinct_count(self.suite.records)))

    @cached_property
    def sure_check(self) -> Check:
        """The margin on that bound, less the records' mildness. It implies that on the median, and takes fewer runs."""
        if not self.rare_intensity:
            return replace(SURE_MARGIN, missing="code")
        bound, mildness = self.weakest[-1].intensity, self.records.mildness
        own = Term("S_k", bound, Measure.ACCELERATION), Term("mildness", mildness)
        working = *own, Term("S_CT", bound / mildness, Measure.ACCELERATION, "S_k / mildness")
        where = Place(label=f"rank {len(self.weakest)} of {len(self.suite.records)}")
        return self._judged(replace(SURE_MARGIN, place=where), working)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """Of the margin, the same allowing for the sample, the number of motions, the steel and the connections."""
        records = self.suite.records
        motions = min(distinct_count([records[own[0]] for own in self.suite.motions]), distinct_count(records))
        median = (Term("S_CT", self.median.intensity, Measure.ACCELERATION),)
        checks = self._judged(MARGIN, median), self.sure_check, _COUNT.compared(motions, _LEAST_MOTIONS)
        # Uncut beams would be far stronger than the reduced ones that a design gives by default.
        unstated = "steel" in self.frame.kinds and not any(storey.beam_ends for storey in self.frame.storeys)
        return *checks, *unstated_steel(self.frame, self.basis.site), *([_CONNECTION] if unstated else [])

    @cached_property
    def verdict(self) -> Verdict:
        """On the probability of collapse alone."""
        met = (
            f"the probability of collapse in the rare earthquake is {self.probability or 0:.1%}, and "
            f"{self.intended_probability * 100:g}% is allowed"
        )
        return Verdict(self.checks, self.notes, met, scope="This is not a code check.")

    @cached_property
    def notes(self) -> tuple[Note, ...]:
        """On the easings, the model, the records and the runs, the gravest first."""
        frame, site, names = self.standing.frame, self.basis.site, self.suite.names
        notes = [
            *eased("verify_scale", self.rare_scale, self.usual_scale, upwards=False),
            *model_easings(self.frame, self.standing.options, usual_history(self.frame), "damping"),
            *typed_hinges(self.frame),
            *cracking_notes(frame, site),
            *(site.notes if site else ()),
            *self.standing.notes,
            *record_notes(names, (record.notes for record in self.suite.records)),
            *self.method_notes(self.lower_half),
        ]
        if self.standing.fallen:
            notes.append(warning("fallen", self.standing.fallen))
        if set(self.suite.scales) - {1.0}:
            notes.append(Note("scales_replaced", "The records are evened out by peak velocity, in place of scale."))
        return ranked(notes)

    def method_notes(self, endings: Sequence[Ending]) -> Iterator[Note]:
        """Yield the notes on how the margin came about, and on the `endings` behind it."""
        if why := self.no_shape_factor:
            yield Note("no_shape_factor", f"The collapse margin takes no spectral shape factor, because {why}.")
        if self.records.mildness > 1:
            text = "At the frame's longer periods the records are milder than the far-field set of FEMA P-695, so the "
            yield Note(
                "mild_records", f"{text}collapse margin is checked after dividing by {self.records.mildness:.2f}."
            )
        if stalled := [self.suite.names[each.place][:40] for each in endings if each.status == "no convergence"]:
            text = (
                f"{len(stalled)} of the records that decide the collapse margin end in a run that does not converge, "
            )
            yield Note("unconverged", f"{text}first {stalled[0]}. That counts as a collapse, so it may be too low.")
        if endings[-1].status == "finished":
            yield Note(
                "no_collapse", "The search ended before enough records had collapsed the frame: its margin is more."
            )
        if self.basis.site and not isinstance(self.basis.site, Asce7):
            text = f"The rare earthquake is {self.rare_scale or RARE_SCALE:g} times the design one, and has the "
            yield Note("rare_earthquake", f"{text}probabilities of collapse of ASCE 7. Both are our extension.")
        if (torsion := self._torsion) > 1:
            yield Note("rare_torsion", f"For accidental torsion, the rare earthquake is multiplied by {torsion:.3f}.")
        if self.period > _LONGEST_PERIOD:
            text = f"Cu·Ta is {self.period:.2f} s. FEMA P-695 and its records cover up to {_LONGEST_PERIOD:g} s."
            yield Note("long_code_period", text, Severity.WARNING)

    @cached_property
    def lower_half(self) -> list[Ending]:
        """The endings up to the median, the lowest first."""
        return self.analysis.weakest((len(self.suite.records) + 1) // 2)

    @property
    def _epsilon(self) -> float:
        return fragility.site_epsilon(self.basis.site, self.basis.s_1)

    def _judged(self, check: Check, working: Sequence[Term]) -> Check:
        """Return a check of the adjusted margin, from working that ends in S_CT."""
        if not self.rare_intensity:
            return replace(check, missing="code")
        margin = self.shape_factor * working[-1].value / self.rare_intensity
        shape = [Term("SSF", 1.0)]
        if not self.no_shape_factor:
            shape = [
                Term("mu_T", self.ductility),
                Term("eps_0", self._epsilon),
                Term("eps", fragility.records_epsilon(self.period)),
                Term("SSF", self.shape_factor, expression="e ** (0.14 * (min(mu_T, 8) - 1) ** 0.42 * (eps_0 - eps))"),
            ]
        working = (
            *working,
            Term("S_MT", self.rare_intensity, Measure.ACCELERATION),
            Term("e", math.e),
            *shape,
            Term("ACMR", margin, expression="SSF * S_CT / S_MT"),
            Term("beta_TOT", self.dispersion),
            Term("z", fragility.deviations_for(self.intended_probability)),
            Term("ACMR_least", self.required_margin, expression="e ** (z * beta_TOT)"),
        )
        return check.made(margin, self.required_margin, working=working)


def usual_history(frame: Frame) -> HistoryOptions:
    """Return how a frame is shaken by default. Only steel shapes with no given strengths have an expected strength."""
    given = (m for s in frame.storeys for moments in (*s.given_column_moments, *s.given_beam_moments) for m in moments)
    is_rolled = frame.kinds == {"steel"} and not any(given)
    return USUAL_HISTORY if is_rolled else replace(USUAL_HISTORY, expected_strength=1.0)
