"""Choosing from many records the suite that best fits a site's spectrum, within its code's rules.

The measure of fit, the search (`choosing`) and the target for energy are ours. That target is the equivalent velocity
√(2E/m) of the input energy of 5% oscillators. It is the target's pseudo-velocity times a ratio: the engineer's, or else
at each period the median of the candidates' own, which gives the energy that such earthquakes bring at that level.
"""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hingework.calc.codes import CodeSpectrum
from hingework.calc.constants import Floats
from hingework.calc.errors import AnalysisError, InputError, require_positive
from hingework.calc.findings import Check, Note, Verdict, limits, ranked, warning
from hingework.calc.motions.choosing import Candidates, best_suite
from hingework.calc.motions.matching import mean_input_energy
from hingework.calc.motions.suite import MOTIONS_TO_VERIFY, ScaledSuite, Suite
from hingework.calc.oscillators import equivalent_velocity
from hingework.calc.oscillators.threads import for_each_record
from hingework.calc.records import Record, earthquake_of
from hingework.calc.records.record import distinct_count

SELECTION_LIMITS = limits(
    selection_hazard="Records are chosen by their spectra alone. Give only candidates whose magnitude, distance, site "
    "and faulting suit the hazard.",
    selection_search="The search and its measure of fit are ours. It finds a good suite, and cannot prove it the best.",
)

# A mean response may stand for the suite only from this many motions on (EN 1998-1, 4.3.3.4.3).
_LEAST_FOR_A_MEAN = 7


@dataclass(frozen=True, kw_only=True)
class SelectionBrief:
    """What the engineer asks of a suite.

    Attributes:
        suite_size: In motions; None is 11, or all that there are if they make the code's least and at least 7.
        least_scale, greatest_scale: Limits on the factor that takes a record to the code's target.
        records_per_earthquake: In motions. The code's own limit holds too.
        match_energy: Fit the mean equivalent velocity as well. None is yes if `energy_ratio` is given.
        energy_ratio: The target's equivalent velocity over its pseudo-velocity.
    """

    suite_size: int | None = None
    least_scale: float = 0.25
    greatest_scale: float = 4.0
    records_per_earthquake: int | None = None
    match_energy: bool | None = None
    energy_ratio: float | None = None

    def __post_init__(self) -> None:
        require_positive(
            **{name: value for name, value in vars(self).items() if name != "match_energy" and value is not None}
        )
        if self.least_scale > self.greatest_scale:
            raise InputError(f"least_scale is {self.least_scale:g}, above greatest_scale. Lower it.")

    @property
    def fits_energy(self) -> bool:
        """Whether energy counts in the choice."""
        return self.energy_ratio is not None if self.match_energy is None else self.match_energy


@dataclass(frozen=True, eq=False)
class Selection:
    """The chosen suite.

    Attributes:
        places: Of its records among the candidates. A pair's two are together, and the best fit comes first.
        attempt: The best suite found, whether or not it reaches the code's target. `scaled` gives only a success.
        misfits: Each motion's mean squared logarithmic misfit at its best factor.
        candidate_count: In different motions.
        energy_target: For the equivalent velocity at the periods of the range, m/s.
    """

    places: tuple[int, ...]
    attempt: ScaledSuite
    misfits: Floats
    candidate_count: int
    energy_target: Floats
    remarks: tuple[Note, ...]

    @property
    def scaled(self) -> ScaledSuite:
        """The suite. One that is smaller than the code asks is given, since the engineer asked for it, and fails."""
        if unmet := tuple(check for check in self.checks if check.fails and check.name != "record_count"):
            raise AnalysisError(str(Verdict(unmet, unmet="No suite was found:")))
        return self.attempt

    @property
    def design_scales(self) -> Floats:
        """The factors that take the records to the design spectrum, which under ASCE 7 is 2/3 of the target."""
        return self.attempt.scales / self.attempt.target_factor

    @cached_property
    def energy(self) -> Floats:
        """The equivalent velocity of the motions' mean input energy at the periods of the range, m/s."""
        suite = self.attempt
        each = [mean_input_energy([suite.records[n] for n in own], suite.periods) for own in suite.given.motions]
        return equivalent_velocity(np.mean(each, axis=0))

    @property
    def spectrum_misfit(self) -> float:
        """The root mean square of the logarithm of the mean spectrum over the target."""
        assert self.attempt.fit is not None
        return float(np.sqrt(np.mean(np.log(self.attempt.fit.mean_ratios) ** 2)))

    @property
    def energy_misfit(self) -> float:
        """The same of `energy` over its target."""
        return float(np.sqrt(np.mean(np.log(self.energy / self.energy_target) ** 2)))

    @property
    def checks(self) -> tuple[Check, ...]:
        """Those of any scaled suite."""
        remedies = dict.fromkeys(("suite_level", "suite_average", "suite_pga"), "Raise greatest_scale, or add records.")
        remedies["record_count"] = "Raise suite_size."
        return tuple(replace(check, remedy=remedies.get(check.name, check.remedy)) for check in self.attempt.checks)

    @property
    def notes(self) -> tuple[Note, ...]:
        """On the candidates and the suite."""
        return ranked([*self.remarks, *self.attempt.notes])

    @property
    def verdict(self) -> Verdict:
        """On the suite."""
        return Verdict(self.checks, self.notes, met="the chosen suite meets the code's rules")


def select_suite(
    candidates: Suite, site: CodeSpectrum, brief: SelectionBrief | None = None, first_period: float | None = None
) -> Selection:
    """Choose motions and their factors, for the code's target. Any scales of the candidates are replaced.

    The range is that of `candidates`, or the code's for a frame's period in s.
    """
    brief, rules, records = brief or SelectionBrief(), site.record_rules, candidates.records
    replace(candidates, scaling="fit").scaled_to(site, first_period)  # It refuses a missing range.
    pool = replace(candidates, scales=(), scaling="none").scaled_to(site, first_period, target_factor=rules.level)
    motions, periods, target, rigid = pool.given.motions, pool.periods, pool.target(), np.zeros(1)
    spectra = pool.spectra(periods)
    usable = _different(records, motions, spectra / target)
    motions, spectra = [motions[n] for n in usable], spectra[usable]
    energies = np.array(for_each_record(lambda own: mean_input_energy([records[n] for n in own], periods), motions))
    velocities, seconds = equivalent_velocity(energies), periods / (2 * np.pi)
    energy_target = target * seconds * (brief.energy_ratio or np.median(velocities / (spectra * seconds), axis=0))
    earthquakes = [earthquake_of(records[own[0]]) for own in motions]
    most = min(filter(None, (rules.most_per_earthquake, brief.records_per_earthquake)), default=None)
    is_matched = [any(note.key == "matched" for n in own for note in records[n].notes) for own in motions]
    among = Candidates(
        spectra=spectra / target,
        peaks=pool.spectra(rigid)[usable, 0] / pool.target(rigid) if rules.covers_ground else None,
        energies=(velocities / energy_target) ** 2 if brief.fits_energy else None,
        least_ratios=np.where(is_matched, rules.matched_ratio, rules.least_ratio),
        average_ratio=rules.average_ratio or 0.0,
        earthquakes=np.unique([name or str(n) for n, name in enumerate(earthquakes)], return_inverse=True)[1],
        most_per_earthquake=most or len(motions),
        scale_limits=(brief.least_scale, brief.greatest_scale),
    )
    usual = max(rules.least_count, _LEAST_FOR_A_MEAN, min(among.available, MOTIONS_TO_VERIFY))
    chosen, factors = best_suite(among, brief.suite_size or usual)
    rows = [(n, str(rank), float(factors[rank - 1])) for rank, m in enumerate(chosen, 1) for n in motions[m]]
    suite = replace(
        pool.given,
        records=tuple(records[n].labelled(label) for n, label, _ in rows),
        scales=tuple(factor for _, _, factor in rows),
        names=tuple(candidates.names[n] for n, _, _ in rows),
    )
    notes = _notes(pool, brief, len(usable), sum(earthquakes[m] is None for m in chosen) if most else 0)
    if len(chosen) < MOTIONS_TO_VERIFY:
        text = f"The suite has {len(chosen)} motions, but a verified design needs {MOTIONS_TO_VERIFY}."
        notes += (Note("too_few_to_verify", text),)
    attempt = suite.scaled_to(site, first_period, target_factor=rules.level)
    return Selection(tuple(n for n, _, _ in rows), attempt, among.misfits[chosen], len(usable), energy_target, notes)


def _different(records: tuple[Record, ...], motions: list[tuple[int, ...]], ratios: Floats) -> list[int]:
    """Return the horizontal motions, without repeats. Of two copies a pair is kept, or that nearer the target."""
    seen: dict[tuple[float, int, int], list[Record]] = defaultdict(list)
    kept = []
    moving = [m for m in range(len(motions)) if ratios[m].all()]
    for m in sorted(moving, key=lambda m: (-len(motions[m]), abs(np.log(ratios[m]).mean()))):
        own = [records[n] for n in motions[m]]
        groups = [seen[r.time_step, r.acceleration.size, int(np.abs(r.acceleration).argmax())] for r in own]
        alike = [(record, other) for record, group in zip(own, groups, strict=True) for other in group]
        if not any(record.origin.vertical for record in own) and all(distinct_count(two) == 2 for two in alike):
            kept.append(m)
            for record, group in zip(own, groups, strict=True):
                group.append(record)
    if not kept:
        raise InputError("None of the records is a horizontal motion. List others in records.")
    return sorted(kept)


def _notes(pool: ScaledSuite, brief: SelectionBrief, usable: int, unnamed: int) -> tuple[Note, ...]:
    notes = []
    if left_out := len(pool.given.motions) - usable:
        notes.append(Note("candidates_left_out", f"Left out {left_out} motion(s) that are vertical or repeat another."))
    if unnamed:
        text = f"The files of {unnamed} chosen motion(s) name no earthquake, so each counts as one of its own."
        notes.append(warning("unknown_earthquake", f"{text} Check the limit on motions of one earthquake yourself."))
    if pool.target_factor != 1:
        text = f"scale is for the code's target, {pool.target_factor:.3g} times the design spectrum."
        notes.append(Note("target_level", f"{text} A design takes design_scale."))
    if brief.fits_energy:
        ratio = f"{brief.energy_ratio:g}" if brief.energy_ratio else "the candidates' median ratio at each period"
        text = f"The target for the equivalent velocity is the target's pseudo-velocity times {ratio}."
        notes.append(Note("energy_target", f"{text} That target is ours, and no code's."))
    return tuple(notes)
