"""The one way in which a suite of records is scaled to a site's spectrum, and judged by its code.

The two components of a pair take one factor and count as one motion, and a plane frame is shaken by each in turn. Under
ASCE 7 a pair's measure is its RotD100. A lone component stands on its own spectrum, which is on the safe side. Those
readings of rules that were written for space frames are ours.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from hingework.calc.codes import CodeSpectrum
from hingework.calc.codes.rules import RecordRules
from hingework.calc.constants import Floats
from hingework.calc.errors import InputError, require_count, require_positive
from hingework.calc.findings import Check, Measure, Note, Place, Severity
from hingework.calc.motions.rotation import rotd_100
from hingework.calc.motions.scaling import Method, Scaling, scale_suite, scaling_periods
from hingework.calc.oscillators import elastic_spectrum
from hingework.calc.oscillators.threads import for_each_record
from hingework.calc.records import Record
from hingework.calc.records.pairs import earthquake_of, find_pairs
from hingework.calc.records.record import distinct_count

# No code limits a factor. The first two are customary; a record that needs more than the third is of another hazard.
_USUAL_SCALES, _GREATEST_SCALE = (0.25, 4.0), 20.0
# The motions that the verification of a design asks for, under any code.
MOTIONS_TO_VERIFY = 11
# The mean spectrum can dip by up to this much between the periods at which it is calculated.
_BETWEEN_PERIODS = 1.01
_RESCALE = "Set scaling to code, or raise the scales."

_COUNT = Check("record_count", "Different motions, at least", at_least=True, remedy="Add records of other stations.")
_PER_EARTHQUAKE = Check("earthquake_count", "Motions of one earthquake", remedy="Use records of other earthquakes.")
_LEAST = Check("suite_level", "Mean spectrum over the target, at least", at_least=True, remedy=_RESCALE)
_AVERAGE = Check("suite_average", "Average of the mean spectrum over the target", at_least=True, remedy=_RESCALE)
_GROUND = Check(
    "suite_pga", "Mean peak ground acceleration", measure=Measure.ACCELERATION, at_least=True, remedy=_RESCALE
)
_HORIZONTAL = Check("vertical_records", "Vertical components", "Ours", remedy="List horizontal components only.")
_SCALE = Check("record_scale", "Scale factor", "Ours", remedy="Use a stronger record, or check its unit.")


@dataclass(frozen=True)
class Suite:
    """Records as the engineer lists them, and how they are to be scaled.

    Attributes:
        scales: The engineer's factor on each record, if there are any. A `scaling` replaces them.
        names: For notes and tables; the records' titles if none are given.
        scaling: None is `code` where there is a site and there are no `scales`, and otherwise `none`.
        period_from, period_to: Replace an end of the code's range of periods, s.
    """

    records: tuple[Record, ...]
    scales: tuple[float, ...] = ()
    names: tuple[str, ...] = ()
    scaling: Method | None = None
    period_from: float | None = None
    period_to: float | None = None

    def __post_init__(self) -> None:
        records = tuple(self.records)
        if not records:
            raise InputError("There are no records. List their files in records.")
        object.__setattr__(self, "records", records)
        object.__setattr__(self, "scales", tuple(self.scales))
        object.__setattr__(self, "names", tuple(self.names) or tuple(record.title for record in records))
        require_count(len(records), "record", scale=self.scales or None, names=self.names)
        require_positive(scale=self.scales)

    @cached_property
    def motions(self) -> list[tuple[int, ...]]:
        """The places of each pair's two records, and of each lone one."""
        return find_pairs(self.records)

    def scaled_to(
        self,
        site: CodeSpectrum | None,
        first_period: float | None = None,
        *,
        target_factor: float = 1.0,
        run_factor: float = 1.0,
        mass_period: float | None = None,
    ) -> "ScaledSuite":
        """Return the suite at a site, for a frame of this period in s. With no frame, its own range must serve."""
        if site is None and self.scaling not in (None, "none"):
            raise InputError(f"scaling is {self.scaling}, but there is no spectrum to scale to. Set code.")
        scaled = ScaledSuite(self, site, first_period, target_factor, run_factor, mass_period)
        if site and not scaled.period_range and (self.period_from or self.period_to or scaled.scaling != "none"):
            blank, example = ("period_to", "1.5·T1") if self.period_from else ("period_from", "0.2·T1")
            raise InputError(f"{blank} is blank. Set it: that end of the scaling range, such as {example}.")
        return scaled


@dataclass(frozen=True)
class ScaledSuite:
    """A suite scaled to its target. Spectra are 5% pseudo-accelerations, m/s².

    Attributes:
        target_factor: The target over the site's design spectrum.
        run_factor: The shaking of `runs` over the target.
        mass_period: Of the mode that completes 90% of the frame's mass, s.
        least_count: Of different motions, in place of the code's.
        least_level: In place of `usual_level`. Every rule on the suite's level moves in proportion.
    """

    given: Suite
    site: CodeSpectrum | None
    first_period: float | None
    target_factor: float
    run_factor: float
    mass_period: float | None = None
    least_count: int | None = None
    least_level: float | None = None

    @property
    def rules(self) -> RecordRules:
        """Those of the site's code."""
        return self.site.record_rules if self.site else RecordRules()

    @property
    def code_range(self) -> tuple[float, float] | None:
        """The periods that the code asks for, s; None with no frame."""
        if not self.first_period:
            return None
        start, end = (share * self.first_period for share in self.rules.period_range)
        return min(start, self.mass_period) if self.rules.covers_mass and self.mass_period else start, end

    @cached_property
    def period_range(self) -> tuple[float, float] | None:
        """Over which it is scaled and judged, s."""
        start, end = self.code_range or (None, None)
        start, end = self.given.period_from or start, self.given.period_to or end
        return (start, end) if start and end else None

    @property
    def scaling(self) -> Method:
        """The method in use."""
        return self.given.scaling or ("code" if self.site and self.period_range and not self.given.scales else "none")

    @cached_property
    def periods(self) -> Floats:
        """Those of the range, s."""
        return scaling_periods(*self.period_range) if self.period_range else np.empty(0)

    @cached_property
    def fit(self) -> Scaling | None:
        """The factors that `scaling` finds, and the suite against the target; None without a site and range."""
        if self.site is None or self.period_range is None:
            return None
        method: Method = "fit" if self.scaling == "code" else self.scaling
        fit = scale_suite(list(self._measures(self.periods, self._typed)), target=self.target(), method=method)
        owners = np.empty(len(self.given.records), dtype=int)
        for number, places in enumerate(self.given.motions):
            owners[list(places)] = number
        fit = replace(fit, factors=fit.factors[owners], misfits=fit.misfits[owners])
        if self.scaling != "code":
            return fit
        lift = max(1.0, *(_BETWEEN_PERIODS * (c.capacity or 0) / (c.demand or 1) for c in self._levels(fit)))
        return Scaling(lift * fit.factors, fit.misfits, lift, lift * fit.mean_ratios)

    @cached_property
    def scales(self) -> Floats:
        """Each record's whole factor."""
        return self._typed * self.fit.factors if self.scaling != "none" and self.fit else self._typed

    @cached_property
    def records(self) -> tuple[Record, ...]:
        """The records with those factors."""
        return tuple(record.scaled(scale) for record, scale in zip(self.given.records, self.scales, strict=True))

    @cached_property
    def runs(self) -> tuple[Record, ...]:
        """The records as a frame is shaken with them."""
        return self.records if self.run_factor == 1 else tuple(r.scaled(self.run_factor) for r in self.records)

    @cached_property
    def distinct_count(self) -> int:
        """The number of different motions. A pair is one, and a repeat at any scale is none."""
        records, motions = self.given.records, self.given.motions
        # Each pair is known by its more peaked component, whichever is listed first.
        known = [max((records[place] for place in places), key=_crest) for places in motions]
        return distinct_count(known)

    @property
    def matched(self) -> bool:
        """Whether any record's spectrum has been adjusted to a target."""
        return any(note.key == "matched" for record in self.given.records for note in record.notes)

    @property
    def usual_level(self) -> float:
        """The least that the code lets the mean spectrum be of the target, at any period."""
        return self.rules.matched_ratio if self.matched else self.rules.least_ratio

    def target(self, periods: Floats | None = None) -> Floats:
        """Return the target at these periods, or over the range. It needs a site."""
        assert self.site is not None
        return self.target_factor * self.site.acceleration(self.periods if periods is None else periods)

    def spectra(self, periods: Floats) -> Floats:
        """Return each scaled motion's spectrum, by the code's measure (motion × period)."""
        return self._measures(periods, self.scales)

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """The code's rules on the number of motions and on their level, and our limit on a factor."""
        rules = self.rules
        count = replace(_COUNT, edition=rules.edition, clause=rules.count_clause)
        least, ours = self.least_count or rules.least_count, replace(_COUNT, clause="Ours")
        checks = [_compared(count if least == rules.least_count else ours, self.distinct_count, least)]
        if rules.most_per_earthquake:
            checks.append(self._per_earthquake(rules.most_per_earthquake))
        return *(replace(check, group="records") for check in checks), *self.hazard_checks

    @cached_property
    def hazard_checks(self) -> tuple[Check, ...]:
        """Those of the `checks` that hold for any number of records: on their direction, level and factors."""
        records, names, checks = self.given.records, self.given.names, []
        if verticals := [name for name, record in zip(names, records, strict=True) if record.origin.vertical]:
            checks.append(_compared(_HORIZONTAL, len(verticals), 0, verticals[0][:40]))
        checks += self.level_checks
        factors = self.run_factor * self.scales
        checks.append(_compared(_SCALE, factors.max(), _GREATEST_SCALE, names[factors.argmax()][:40]))
        return tuple(replace(check, group="records") for check in checks)

    @cached_property
    def level_checks(self) -> tuple[Check, ...]:
        """Those of the `checks` that are on the suite's level."""
        missing = "period_from and period_to" if self.site else "code"
        unmade = replace(_LEAST, edition=self.rules.edition, missing=missing, needed=self.site is not None)
        return tuple(replace(check, group="records") for check in (self._levels(self.fit) if self.fit else [unmade]))

    @property
    def rule(self) -> str:
        """How the records are scaled, in words."""
        if self.site is None or self.period_range is None or self.scaling == "none":
            return "Each record keeps the scale that it is given"
        (start, end), times = self.period_range, f"{self.target_factor:.3g} times " * (self.target_factor != 1)
        then = {"mean_above": ", and the mean is then lifted to it", "code": ", and lifted to meet the code's rule"}
        fitted = f"Each motion is fitted to {times}the spectrum of {self.site.title} from {start:.2f} to {end:.2f} s"
        return fitted + then.get(self.scaling, "")

    @property
    def notes(self) -> tuple[Note, ...]:
        """On the range, the factors, the pairs and the records themselves."""
        return *self._notes(), *record_notes(self.given.names, (record.notes for record in self.given.records))

    def _notes(self) -> Iterator[Note]:
        if self.site and self.code_range and self.period_range:
            (start, end), (own_start, own_end) = self.period_range, self.code_range
            text = f"The records are judged from {start:.3g} to {end:.3g} s. The code asks for {own_start:.3g} to "
            for name, narrower in (("period_from", start > 1.01 * own_start), ("period_to", end < 0.99 * own_end)):
                if narrower:
                    yield Note(name, f"{text}{own_end:.3g} s. Clear {name}.", Severity.EASED)
        if self.scaling != "none" and self.given.scales and set(self.given.scales) != {1.0}:
            yield Note("scales_replaced", f"scaling is {self.scaling}, which replaces the scales that you typed.")
        low, high = _USUAL_SCALES
        if far := [str(n) for n, scale in enumerate(self.run_factor * self.scales, 1) if not low <= scale <= high]:
            text = f"These records are scaled by less than {low:g} or more than {high:g}, which is unusual"
            yield Note("unusual_scales", f"{text}: {', '.join(far[:30])}.")
        if any(np.ptp(self.scales[list(places)]) > 0.01 * self.scales[places[0]] for places in self.given.motions):
            text = "The two components of a pair have different scales. Give them one, or leave scale blank."
            yield Note("unequal_pair", text, Severity.WARNING)
        if pairs := sum(len(places) > 1 for places in self.given.motions):
            text = f"{2 * pairs} of the records are components of pairs. A pair counts once, and is scaled as one."
            yield Note("pairs", text)

    @property
    def _typed(self) -> Floats:
        """The given scales where they are kept, and otherwise 1."""
        keeps = self.given.scales and self.scaling == "none"
        return np.array(self.given.scales) if keeps else np.ones(len(self.given.records))

    def _per_earthquake(self, most: int) -> Check:
        check = replace(_PER_EARTHQUAKE, edition=self.rules.edition, clause=self.rules.count_clause)
        named = [earthquake_of(self.given.records[places[0]]) for places in self.given.motions]
        if not all(named):
            # Plain files cannot say, so the verdict leaves this to the engineer and says so.
            check = replace(check, missing="files that name their earthquakes", needed=False)
        [(name, count)] = Counter(filter(None, named)).most_common(1) or [("", 1)]
        return _compared(check, count, most, name[:40])

    def _levels(self, fit: Scaling) -> Iterator[Check]:
        rules, ratios = self.rules, fit.mean_ratios
        cited: dict[str, Any] = {"edition": rules.edition, "clause": rules.level_clause}
        least = self.usual_level if self.least_level is None else self.least_level
        share = least / self.usual_level
        yield _compared(replace(_LEAST, **cited), ratios.min(), least, f"{self.periods[ratios.argmin()]:.2f} s")
        if rules.average_ratio:
            yield _compared(replace(_AVERAGE, **cited), np.exp(np.log(ratios).mean()), share * rules.average_ratio)
        if rules.covers_ground:
            rigid = np.zeros(1)
            mean = self._measures(rigid, self._typed * fit.factors).mean()
            yield _compared(replace(_GROUND, **cited), mean, share * self.target(rigid)[0])

    def _measures(self, periods: Floats, scales: Floats) -> Floats:
        def measure(places: tuple[int, ...]) -> Floats:
            records = [self.given.records[place].scaled(scales[place]) for place in places]
            if len(records) == 2 and self.rules.greatest_direction:
                return rotd_100(records[0], records[1], periods)
            return np.asarray(np.mean([elastic_spectrum(record, periods).psa for record in records], axis=0))

        return np.array(for_each_record(measure, self.given.motions))


def period_for_mass(periods: Floats, effective_masses: Floats) -> float:
    """Return the period of the mode that completes 90% of the mass, among modes listed from the longest."""
    return float(periods[np.searchsorted(np.cumsum(effective_masses), 0.9 * effective_masses.sum())])


def _crest(record: Record) -> float:
    return float(np.abs(record.acceleration).max() / (np.linalg.norm(record.acceleration) or 1.0))


def record_notes(names: Iterable[str], each: Iterable[Iterable[Note]]) -> Iterator[Note]:
    """Yield each kind of note once, however many of the named records it concerns."""
    kinds: dict[str, list[tuple[str, Note]]] = {}
    for name, notes in zip(names, each, strict=True):
        for note in notes:
            kinds.setdefault(note.key, []).append((name[:40], note))
    for (name, first), *others in kinds.values():
        likewise = f" Likewise {len(others)} more." if others else ""
        yield replace(first, text=f"Record {name}: {first.text}{likewise}")


def _compared(check: Check, value: float, limit: float, where: str = "") -> Check:
    return check.compared(value, limit, Place(label=where))
