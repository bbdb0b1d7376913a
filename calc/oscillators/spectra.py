"""Elastic, constant-strength and constant-ductility spectra.

The ground acceleration is linear between samples. Oscillators start at rest and stop at the last sample, and their
viscous damping is constant. Peaks are read at every step, which is divided to give `steps_per_period`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hingework.calc.constants import Floats, Integers
from hingework.calc.errors import InputError, require_positive
from hingework.calc.oscillators.models import Hysteresis
from hingework.calc.oscillators.stepping import (
    DEGRADING_PASSES,
    STEPS_PER_PERIOD,
    checked_periods,
    peak_finder,
    run_elastic,
    run_yielding,
    substeps_for,
)
from hingework.calc.oscillators.strength_search import highest_strengths
from hingework.calc.records import Record

# The cost of a search, in passes.
_SEARCH_PASSES = 20


@dataclass(frozen=True, eq=False)
class Yielding:
    """What a yielding oscillator adds to a spectrum.

    Attributes:
        yield_acceleration: Yield force per unit mass, m/s².
        ductility: Peak over yield displacement.
        cumulative_ductility: Hysteretic energy over yield force times yield displacement.
        input_energy_peak: The greatest relative input energy at any time, m²/s².
        plastic_travel: The sum of all plastic slip, m; for the bilinear rule only.
    """

    yield_acceleration: Floats
    ductility: Floats
    cumulative_ductility: Floats
    input_energy_peak: Floats
    plastic_travel: Floats | None


@dataclass(frozen=True, eq=False)
class Spectrum:
    """Peaks, and energies per unit mass (m²/s²; relative, at the end of the record), by period.

    Attributes:
        sd: Relative displacement, m.
        sv: Relative velocity, m/s.
        sa: Absolute acceleration, m/s².
        end_displacement: Signed, at the last sample, m. The oscillator may still be moving.
    """

    periods: Floats
    sd: Floats
    sv: Floats
    sa: Floats
    input_energy: Floats
    damping_energy: Floats
    hysteretic_energy: Floats
    end_displacement: Floats
    yielding: Yielding | None = None

    @property
    def psv(self) -> Floats:
        """ω·Sd, m/s."""
        return self.sd * self._omegas

    @property
    def psa(self) -> Floats:
        """ω²·Sd, m/s². A rigid oscillator has the ground's peak."""
        return np.where(self.periods > 0, self.sd * self._omegas**2, self.sa)

    @cached_property
    def _omegas(self) -> Floats:
        return 2 * np.pi / np.where(self.periods > 0, self.periods, np.inf)


def equivalent_velocity(energy_per_mass: Floats | float) -> Floats:
    """Return √(2E/m) in m/s for an energy per unit mass in m²/s². Rounding below zero counts as zero."""
    velocity: Floats = np.sqrt(2 * np.maximum(energy_per_mass, 0.0))
    return velocity


def elastic_spectrum(
    record: Record,
    periods: Sequence[float] | Floats,
    *,
    damping: float = 0.05,
    steps_per_period: int = STEPS_PER_PERIOD,
) -> Spectrum:
    """Return the spectrum of linear oscillators. Energies are exact; with 40 steps a period, peaks are within 0.3%."""
    every = checked_periods(periods, damping)
    flexible = every[every > 0]
    substeps = substeps_for(record, flexible, steps_per_period)
    return _spectrum(record, every, run_elastic(record, 2 * np.pi / flexible, damping, substeps))


def constant_strength_spectrum(
    record: Record,
    periods: Sequence[float] | Floats,
    *,
    yield_acceleration: float,
    hysteresis: Hysteresis | None = None,
    damping: float = 0.05,
    steps_per_period: int = STEPS_PER_PERIOD,
) -> Spectrum:
    """Return the spectrum of oscillators that all yield at this force per unit mass, m/s²."""
    every, hysteresis = checked_periods(periods, damping), hysteresis or Hysteresis()
    require_positive(yield_acceleration=yield_acceleration)
    if not every.all():
        raise InputError("A period is 0, and a rigid oscillator of a given strength has no ductility. Leave it out.")
    substeps = substeps_for(record, every, steps_per_period, passes=_cost(hysteresis))
    strengths = np.full(every.size, float(yield_acceleration))
    results = run_yielding(record, 2 * np.pi / every, damping, substeps, strengths, hysteresis)
    return _spectrum(record, every, results, (hysteresis, strengths, 0.0))


def constant_ductility_spectrum(
    record: Record,
    periods: Sequence[float] | Floats,
    *,
    ductility: float,
    hysteresis: Hysteresis | None = None,
    damping: float = 0.05,
    steps_per_period: int = STEPS_PER_PERIOD,
) -> Spectrum:
    """Return the spectrum of oscillators with the highest strength that gives this ductility.

    At a period of 0 the strength is the ground's peak acceleration, its limit. Where a degrading rule's ductility
    jumps past the target, the result has the strength at the jump and the higher ductility.
    """
    every, model = checked_periods(periods, damping), hysteresis or Hysteresis()
    if not 1 <= ductility <= 100:
        raise InputError(f"The target ductility is {ductility:g}. Give 1 to 100.")
    if not record.acceleration.any():
        raise InputError("The record is all zeros, so no strength gives a ductility. Give another record.")
    flexible = every[every > 0]
    omegas = 2 * np.pi / flexible
    substeps = substeps_for(record, flexible, steps_per_period, passes=_SEARCH_PASSES * _cost(model))
    elastic = run_elastic(record, omegas, damping, substeps)[0] * omegas**2 / model.elastic_share
    peaks_of = peak_finder(record, omegas, damping, substeps, model)
    flexibilities = model.yield_displacements(omegas=omegas, strengths=np.ones(omegas.size))

    def ductilities(chosen: Integers, strengths: Floats) -> Floats:
        if model.rule == "bilinear" and chosen.size == elastic.size and (strengths == elastic).all():
            return np.ones(chosen.size)
        return np.asarray(peaks_of(chosen, strengths) / (strengths * flexibilities[chosen]))

    strengths = highest_strengths(ductilities, elastic, ductility, may_jump=model.rule != "bilinear")
    results = run_yielding(record, omegas, damping, substeps, strengths, model)
    return _spectrum(record, every, results, (model, strengths, ductility))


def _cost(hysteresis: Hysteresis) -> int:
    return 1 if hysteresis.rule == "bilinear" else DEGRADING_PASSES


def _spectrum(
    record: Record, periods: Floats, results: Floats, yields: tuple[Hysteresis, Floats, float] | None = None
) -> Spectrum:
    """Add the rigid oscillators. `yields` is the rule, the others' strengths, and a rigid one's ductility."""
    from hingework.calc.oscillators import kernel

    def spread(values: Floats, rigid: float) -> Floats:
        every = np.full(periods.size, float(rigid))
        every[periods > 0] = values
        return every

    rows, pga = results, 0.0
    if results.shape[1] < periods.size:
        pga = float(np.abs(record.acceleration).max())
        rows = np.array([spread(row, pga if place == kernel.PEAK_A else 0.0) for place, row in enumerate(results)])
    yielding = None
    if yields is not None:
        hysteresis, strengths, rigid_ductility = yields
        limits = hysteresis.yield_displacements(omegas=2 * np.pi / periods[periods > 0], strengths=strengths)
        yielding = Yielding(
            yield_acceleration=spread(strengths, pga),
            ductility=spread(results[kernel.PEAK_U] / limits, rigid_ductility),
            cumulative_ductility=spread(results[kernel.HYSTERETIC] / (strengths * limits), 0.0),
            input_energy_peak=rows[kernel.PEAK_INPUT],
            plastic_travel=rows[kernel.TRAVEL] if hysteresis.rule == "bilinear" else None,
        )
    peaks = rows[kernel.PEAK_U], rows[kernel.PEAK_V], rows[kernel.PEAK_A]
    energies = rows[kernel.INPUT], rows[kernel.DAMPING], rows[kernel.HYSTERETIC]
    return Spectrum(periods, *peaks, *energies, rows[kernel.END_U], yielding)
