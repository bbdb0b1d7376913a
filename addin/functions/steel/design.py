"""HW_STEEL_DESIGN: a steel frame by either method, with a table for each step."""

import textwrap
from dataclasses import replace
from functools import lru_cache

import numpy as np

from hingework.addin.cells.results import Named, NamedValues, Table
from hingework.addin.cells.units import Quantity as Q
from hingework.addin.functions import options
from hingework.addin.functions.codes.inputs import SPECTRUM_ARGUMENT
from hingework.addin.functions.declaration import LONGEST_TEXT, Call, Function, View
from hingework.addin.functions.dossier import report_views
from hingework.addin.functions.energy import demand as energy
from hingework.addin.functions.examples import BAYS, RECORDS, STOREYS
from hingework.addin.functions.findings import findings_view, ratio_cell, verdict_values, verdict_words
from hingework.addin.functions.frames import functions as frames
from hingework.addin.functions.motions.records import suite_table
from hingework.addin.functions.options.optimiser import RATES, SIZING
from hingework.addin.functions.steel import cost_tables, optimal_tables
from hingework.addin.functions.steel import steps as steel_steps
from hingework.addin.functions.steel import tables as steel_tables
from hingework.addin.functions.steel.check_tables import check_settings, check_values, check_views
from hingework.addin.functions.steel.dossier import steel_dossier
from hingework.addin.functions.steel.energy_tables import energy_views
from hingework.addin.functions.steel.inputs import BRIEF_OPTIONS, VERIFICATION_OPTIONS
from hingework.addin.functions.steel.optimal_tables import NO_DESIGN
from hingework.addin.functions.steel.outcome import Outcome, design_outcome
from hingework.addin.functions.steel.verification_tables import (
    VERIFICATION_VIEWS,
    verification_settings,
    verification_values,
)
from hingework.calc.energy import DemandSpectrum, EnergySpectrum
from hingework.calc.energy.mezgebo_lui import Ordinates
from hingework.calc.energy.shaking import CodeShaking, Shaking
from hingework.calc.findings import Status, worst_of
from hingework.calc.frames.stability import STABILITY_LIMIT
from hingework.calc.steel import Iteration, SteelStudy, StoreyDemand
from hingework.calc.steel.checks.cautions import CHECK_LIMITS
from hingework.calc.steel.checks.results import AFTER_A_PASS
from hingework.calc.steel.optimal import OPTIMISER_LIMITS, VERIFICATION_LIMITS, OptimalDesign
from hingework.calc.steel.review import METHOD_LIMITS, approximate_period
from hingework.calc.steel.study import study_limits

_SPECTRUM_POINTS = 60


@lru_cache(maxsize=8)
def _ordinates(spectrum: DemandSpectrum, periods: tuple[float, ...], velocity_index: float) -> Ordinates:
    return spectrum.ordinates(periods, velocity_index)


def _frame_values(study: SteelStudy, analysed: StoreyDemand) -> list[Named]:
    frame = analysed.frame
    values = [
        Named("storey_count", len(frame.storeys)),
        Named("bay_count", len(frame.bays)),
        Named("building_height", frame.elevations[-1], Q.LENGTH),
        Named("total_mass", analysed.modes.floor_masses.sum(), Q.MASS),
        Named("period", analysed.modes.periods[0], Q.TIME),
        Named("approximate_period", approximate_period(frame.elevations[-1]), Q.TIME),
        *energy.demand_values(analysed.demand, study.criteria.velocity_index),
        Named("roof_displacement", analysed.pushover.roof_displacements[-1], Q.LENGTH),
        Named("base_shear", analysed.pushover.base_shears[-1], Q.FORCE),
    ]
    if isinstance(design := study.design, OptimalDesign):
        sway, steps = design.frame_checks.actions.sway, sum(len(each.steps) for each in design.rounds)
        utilisation = max(check.ratio or 0.0 for check in design.frame_checks.checks)
        results = (utilisation, sway.stability.max(), sway.stability_limits[sway.stability.argmax()], steps)
    else:
        assert isinstance(analysed, Iteration)
        results = (analysed.utilisation, analysed.stability.coefficients.max(), STABILITY_LIMIT, len(design.iterations))
    return [
        *values,
        *map(Named, ("utilisation", "stability_coefficient", "stability_limit", "iteration_count"), results),
    ]


def _summary_values(study: SteelStudy, record_count: int) -> list[Named]:
    code, optimal = study.frame_checks, study.design if isinstance(study.design, OptimalDesign) else None
    overall = verdict_values(study.verdict, AFTER_A_PASS)
    return [
        Named("verdict", verdict_words(study.method_verdict)),
        Named("steel_mass", study.final.steel_mass if study.frame else NO_DESIGN, Q.MASS),
        Named("cost", study.cost.total if study.cost else NO_DESIGN, Q.MASS),
        *(named._replace(name="overall_verdict") if named.name == "verdict" else named for named in overall),
        Named("energy_verdict", verdict_words(study.energy_verdict)),
        Named("code_verdict", verdict_words(code.code_verdict) if code else "NOT CHECKED: there is no design."),
        Named("optimality", optimal.optimality if optimal else "The paper's loop seeks none."),
        *_frame_values(study, study.final),
        Named("splice_ratio", ratio_cell(worst_of(optimal.splices) if optimal and optimal.splices else None)),
        *check_values(code),
        *verification_values(study),
        Named("record_count", record_count),
    ]


def _summary(outcome: Outcome) -> NamedValues:
    values = _summary_values(outcome.study, len(outcome.listed))
    return NamedValues([*values, Named("caution_count", len(outcome.call.cautions))])


def _paper_summary(outcome: Outcome) -> NamedValues:
    if isinstance(paper := outcome.study.paper, SteelStudy):
        return NamedValues(_summary_values(paper, len(outcome.listed)))
    words = textwrap.shorten(
        f"{Status.FAIL}: the paper's method gives no design. {paper}", LONGEST_TEXT, placeholder=" …"
    )
    values = _summary_values(outcome.study, 0)
    known = {named.name: words for named in values if "verdict" in named.name} | {"status": Status.FAIL.value}
    return NamedValues([named._replace(value=known.get(named.name, NO_DESIGN)) for named in values])


def _step_summary(outcome: Outcome) -> NamedValues:
    return NamedValues([Named("iteration", outcome.step_number), *_frame_values(outcome.study, outcome.step)])


def _design_table(outcome: Outcome) -> Table:
    design = outcome.study.design
    return (
        optimal_tables.design_table(design) if isinstance(design, OptimalDesign) else steel_tables.design_table(design)
    )


def _iterations(outcome: Outcome) -> Table:
    design = outcome.study.design
    return (
        optimal_tables.steps_table(design)
        if isinstance(design, OptimalDesign)
        else steel_tables.iterations_table(design)
    )


def _settings(outcome: Outcome) -> NamedValues:
    call, study, frame = outcome.call, outcome.study, outcome.study.final.frame
    in_use = {
        "elastic_modulus": frame.elastic_modulus,
        "poisson_ratio": frame.poisson_ratio,
        "live_fraction": frame.live_fraction,
        "velocity_index": study.criteria.velocity_index,
        "demand": study.brief.source.demand,
        "distribution": study.final.rule,
        "rigid_joints": bool(frame.options.rigid_joints),
        "iteration": None if isinstance(outcome.study.design, OptimalDesign) else outcome.step_number,
        **verification_settings(study),
    }
    if outcome.study.frame_checks:
        in_use |= check_settings(outcome.study.frame_checks)
    if call.option("shear_strain") is None:
        strained = {section.kind != "own" for section in frame.sections}
        in_use["shear_strain"] = strained.pop() if len(strained) == 1 else "listed shapes"
    if isinstance(spectrum := study.criteria.spectrum, EnergySpectrum):
        in_use |= {named.name: named.value for named in energy.coefficient_values(spectrum).values}
        in_use["hysteretic_ratio"] = spectrum.constant_ratio or "the paper's"
    if isinstance(spectrum, CodeShaking):
        in_use["significant_duration"] = spectrum.duration
    if study.final.sharing and isinstance(spectrum, Shaking):
        in_use["ductility"] = round(study.final.sharing.ductility, 2)
    return call.settings(**in_use)


class _Design(Function[Outcome]):
    def notes(self, call: Call) -> Table:
        """Leave out the limits of the method that is not in use, and those of verification while it is off."""
        in_use = study_limits(call.option("method"), verify=call.option("verify"))
        return Function.notes(replace(self, limits=in_use), call)


def _spectrum(outcome: Outcome) -> Table:
    """Return the spectra with any corners, out to well beyond the first period."""
    spectrum = outcome.shown.spectrum
    corners = [spectrum.input.plateau_start, spectrum.input.plateau_end] if isinstance(spectrum, EnergySpectrum) else []
    reach = np.ceil(max(1.2 * outcome.shown.modes.periods[0], 2 * max(corners, default=2)))
    grid = reach * np.linspace(0, 1, _SPECTRUM_POINTS - len(corners)) ** 2
    # Shorter periods hold next to no energy, and are the slowest to calculate from records.
    periods = np.sort([0, *grid[grid >= 0.03], *corners])
    return Table(energy.spectral_columns(_ordinates(spectrum, tuple(periods), outcome.study.criteria.velocity_index)))


def _distribution(outcome: Outcome) -> Table:
    step = outcome.shown
    return energy.distribution_table(step.distributions, step.shares, step.demand.hysteretic_energy)


# fmt: off
_VIEWS: tuple[View[Outcome], ...] = (
    View("design", "The final sections. Differing members are listed from the left.", _design_table),
    View("summary", "Named values of the final design.", _summary),
    findings_view(lambda o: o.study.verdict),
    *report_views(steel_dossier),
    *check_views(lambda o: o.study.frame_checks),
    *VERIFICATION_VIEWS,
    *energy_views(lambda o: (o.study.brief, o.study.prediction, o.study.frame_checks)),
    View("cost", "The members, plates, splices and sizes, as equivalent steel.",
         lambda o: cost_tables.cost_table(o.study)),
    View("alternatives", "method=optimal: the design's cost beside that of other good frames; each takes a search.",
         lambda o: cost_tables.alternatives_table(o.study)),
    View("alternative_sections", "The sections of those frames, by their numbers.",
         lambda o: cost_tables.alternative_sections_table(o.study)),
    View("comparison", "The sections and mean drifts beside those of the paper's method.",
         lambda o: optimal_tables.comparison_table(o.study)),
    View("paper_summary", "The summary of the paper's method, from the sections in storeys or else a gravity design.",
         _paper_summary),
    View("iterations", "One row per pass of the loop, or per frame that the optimiser moved to.", _iterations),
    View("members", "method=paper: every member in every pass.",
         lambda o: steel_tables.members_table(o.loop.iterations)),
    View("settings", "The value in use of every option.", _settings),
    View("records", "As in HW_VELOCITY_INDEX, at the design level.", lambda o: suite_table(o.records)),
    View("outline", "As in HW_MODES.", lambda o: frames.outline_table(o.study.final.frame)),
    View("step", "method=paper: named values of one pass. This table and those below follow `iteration`.",
         _step_summary),
    View("modes", "As in HW_MODES.", lambda o: frames.modes_table(o.shown.modes)),
    View("shapes", "As in HW_MODES.", lambda o: frames.shapes_table(o.shown.frame, o.shown.modes)),
    View("shape_lines", "As in HW_MODES.", lambda o: frames.shape_lines_table(o.shown.modes)),
    View("spectrum", "The energy spectra, for a chart.", _spectrum),
    View("demand", "The energy of each mode that counts.", lambda o: energy.demand_table(o.shown.demand)),
    View("pushover", "Each storey at the end of the push.", lambda o: frames.pushover_table(o.shown.pushover)),
    View("curve", "As in HW_PUSHOVER.", lambda o: frames.curve_table(o.shown.frame, o.shown.pushover)),
    View("distribution", "Storey energies, and the shares by the paper's three rules.", _distribution),
    View("programmes", "As in HW_STOREY_LP. This table and those down to mechanisms need method=paper.",
         lambda o: steel_steps.programme_table(o.step.solutions)),
    View("constraints", "As in HW_STOREY_LP.", lambda o: steel_steps.constraints_table(o.step.solutions)),
    View("sensitivity", "As in HW_STOREY_LP.", lambda o: steel_steps.sensitivity_table(o.step.solutions)),
    View("axial", "As in HW_AXIAL.", lambda o: steel_steps.axial_table(o.step.axial)),
    View("selection", "The sections analysed, their checks, and the next sections.",
         lambda o: steel_tables.selection_table(o.step)),
    View("strength", "Each storey's most utilised column and beam.", lambda o: steel_tables.strength_table(o.step)),
    View("mechanisms", "What the real sections' sway mechanisms dissipate, and the demand over the weaker.",
         lambda o: steel_tables.mechanisms_table(o.study, o.step)),
    View("stability", "As in HW_STABILITY.", lambda o: frames.stability_table(o.shown.frame, o.shown.stability)),
)
# fmt: on

FUNCTIONS = (
    _Design(
        "HW_STEEL_DESIGN",
        "Sizes a steel moment frame by the energy method of Mezgebo and Lui (2017), or with method=optimal finds the "
        "cheapest that also passes the code. Checks the result, and with verify runs the records through it.",
        (*frames.FRAME_ARGUMENTS, energy.OPTIONAL_RECORDS, SPECTRUM_ARGUMENT),
        design_outcome,
        example=(STOREYS, BAYS, None, None, None, RECORDS),
        options=(*options.DESIGN, *options.PROGRAMME, *SIZING, *RATES, *VERIFICATION_OPTIONS, *BRIEF_OPTIONS),
        views=_VIEWS,
        is_long=lambda call: call.option("verify"),
        limits=(*METHOD_LIMITS, *OPTIMISER_LIMITS, *VERIFICATION_LIMITS, *CHECK_LIMITS),
    ),
)
