"""What an engineer should know about the checks that their verdict does not say."""

from collections.abc import Iterator

import numpy as np

from hingework.calc.codes import regularity
from hingework.calc.constants import Floats
from hingework.calc.errors import storey_list
from hingework.calc.findings import Measure, Note, Severity, limits
from hingework.calc.steel.actions import Actions
from hingework.calc.steel.check_options import CheckOptions
from hingework.calc.steel.demand import DesignOptions
from hingework.calc.steel.rules import rules_for
from hingework.calc.steel.rules.aisc.aisc_360 import RESISTANCE_FACTOR
from hingework.calc.steel.storey_programme import ProgrammeOptions

CHECK_LIMITS = limits(
    not_checked="Not checked: the connections' welds, bolts and access holes, splices, column bases, foundations, "
    "irregularities in plan, diaphragms and collectors, the strength of the braces, snow, fire and vibration; nor "
    "wind, unless storeys gives its forces.",
    plane_frame="The frame is a special moment frame in one plane. Its beams are of bare steel, carry no axial force "
    "and are braced next to each hinge. Columns are braced where beams meet them, and take no load from the other "
    "direction.",
    load_factors="Without a plan, live load is not reduced, and floors are offices: set live_load_factor for garages, "
    "assembly or storage. Accidental torsion is torsion_factor, or else an edge frame's under Eurocode 8 and the "
    "Turkish codes, and none under others.",
)

_REASONS = {
    regularity.METHOD_HEIGHT.name: "this height",
    regularity.METHOD_PERIOD.name: "this period",
    regularity.SOFT_STOREY.name: "a soft storey",
    regularity.HEAVY_STOREY.name: "uneven masses",
    regularity.SETBACK.name: "a setback",
}
# Pa: that of Eurocode 3, which is the highest of any code.
_STIFFEST_STEEL = 210e9


def verdict_scope(actions: Actions, doublers: Floats, plates: Floats) -> str:
    """Return what a verdict must add: whose member rules stood in, where the mass came from, and the joints' plates."""
    site, rules, sentences = actions.options.basis.site, rules_for(actions.options.basis), []
    if site and not rules.is_written_for(site):
        sentences.append(f"The member rules are those of {rules.title}.")
    if actions.method.modal:
        sentences.append("The analysis is modal.")
    if site and not actions.frame.has_whole_mass:
        sentences.append("The mass is only that of the frame's own loads.")
    if needed := [name for name, own in (("doubler", doublers), ("continuity", plates)) if (own > 0).any()]:
        sentences.append(f"Joints need {' and '.join(needed)} plates.")
    return " ".join(sentences)


def check_notes(actions: Actions, doublers: Floats, plates: Floats) -> Iterator[Note]:
    """Yield the notes on this frame and these options."""
    options, frame, site = actions.options, actions.frame, actions.options.basis.site
    yield from _eased_model(actions)
    yield from _eased_checks(actions)
    yield from _method_notes(actions)
    if site is None:
        text = (
            "No code is given, so strength is checked under gravity only. The columns' seismic axial force is taken "
            "as that of every beam yielding, and there is no vertical earthquake."
        )
        yield Note("no_code", text)
    elif not (rules := rules_for(options.basis)).is_written_for(site):
        text = (
            f"The seismic forces, drift and regularity follow {actions.rules.edition}. Members and joints follow "
            f"{rules.title} and its companions, so this is no check to that code's own steel rules."
        )
        yield Note("american_rules", text)
    if options.beam_brace_spacing is None:
        text = (
            "beam_brace_spacing is blank, so the beams' bending strength counts on lateral braces at the greatest "
            "spacing that the rules allow. The bracing check gives that spacing as its capacity."
        )
        yield Note("assumed_bracing", text)
    yield from rules_for(options.basis).notes(actions)
    for key, sizes, what in (
        ("doublers", doublers, "plug-welded doubler plates, up to {} thick in all"),
        ("continuity_plates", plates, "continuity plates, up to {} thick"),
    ):
        if (floors := np.nonzero(sizes > 0)[0]).size:
            text = f"The joints of {storey_list(floors)} need {what}. They are not in the steel mass."
            yield Note(key, text, amounts=((float(np.nanmax(sizes)), Measure.SIZE),))
    if any(storey.column_moment or storey.interior_column_moment or storey.beam_moment for storey in frame.storeys):
        text = "The checks take every strength from the sections, so they do not use column_moment or beam_moment."
        yield Note("unused_strengths", text)


def eased_hinges(design: DesignOptions) -> Iterator[Note]:
    """Name each option by which a hinge or a column counts for more than it usually does."""
    for name, given, usual in (
        ("plastic_rotation", design.programme.plastic_rotation, ProgrammeOptions.plastic_rotation),
        ("cyclic_factor", design.programme.cyclic_factor, ProgrammeOptions.cyclic_factor),
        ("compression_factor", design.compression_factor, RESISTANCE_FACTOR),
    ):
        if given > usual * (1 + 1e-9):
            yield Note(name, f"{name} is {given:g}, which is above {usual:g}. Confirm it.", Severity.EASED)


def _method_notes(actions: Actions) -> Iterator[Note]:
    """Yield the code's notes, and say which analysis was made and why."""
    rules, method, modal = actions.rules, actions.method, actions.method.modal
    # Lateral forces that the code rules out are a failed check, or else are not used.
    yield from (note for note in rules.notes if note.key != "lateral_force_method")
    if modal is None:
        return
    broken = [limit.check for limit in method.limits if limit.is_broken]
    reasons = ", ".join(_REASONS[check.name] for check in broken)
    why = f"{rules.edition} does not allow lateral forces with {reasons}" if broken else "You chose it"
    scales = f"Its forces are scaled by {modal.strength.scale:.3g} and its drifts by {modal.drift.scale:.3g}"
    text = f"The analysis is modal ({modal.rules.clause}), with every mode combined by CQC. {why}. {scales}."
    yield Note("modal_analysis", text)
    yield from modal.rules.notes


def _eased_model(actions: Actions) -> Iterator[Note]:
    """Name each option that makes the model stiffer or lighter than the code's."""
    model, storeys = actions.frame.options, actions.frame.storeys
    for name, value, stiffer in (
        ("rigid_joints", "=yes", model.rigid_joints),
        ("shear_strain", "=no", model.shear_strain is False),
        ("axial_strain", "=no", model.axial_strain is False),
        ("elastic_modulus", " above that of steel", actions.steel.e > 1.005 * _STIFFEST_STEEL),
        ("column_stiffness_factor", " above 1", any(storey.column_stiffness_factor > 1 for storey in storeys)),
        ("beam_stiffness_factor", " above 1", any(storey.beam_stiffness_factor > 1 for storey in storeys)),
    ):
        if stiffer:
            text = (
                f"{name}{value} makes the frame stiffer than bare steel on centre lines, which stands in for the "
                "panel zones' own strain. Drift and stability may pass only because of that."
            )
            yield Note(name, text, Severity.EASED)
    if actions.frame.live_fraction < (usual := actions.frame.with_options(live_fraction=None).live_fraction):
        text = f"live_fraction is below {usual:g}, so less of the live load sways with the frame. Confirm it."
        yield Note("live_fraction", text, Severity.EASED)
    if model.self_weight_factor < 1 and not all(storey.mass for storey in storeys):
        text = "self_weight_factor is below 1, so the mass leaves out some of the members' weight."
        yield Note("self_weight_factor", text, Severity.EASED)


def _eased_checks(actions: Actions) -> Iterator[Note]:
    """Name each option of the checks that asks less of the frame than its code does."""
    options, connection, steel, hinges = actions.options, actions.connection, actions.steel, actions.beam_hinges
    usual_ratio = rules_for(options.basis).usual_yield_ratio(steel.f_y, actions.frame.sections)
    fixed = ("system_overstrength", "live_deflection_limit", "total_deflection_limit")
    for name, given, usual in (
        *((name, getattr(options, name), getattr(CheckOptions, name)) for name in fixed),
        ("live_load_factor", options.live_load_factor, actions.rules.sway.live_factor),
        ("expected_yield_ratio", options.expected_yield_ratio, usual_ratio),
        ("peak_strength_factor", connection.peak_strength_factor, connection.own_peak_factor(steel)),
    ):
        if given is not None and given < usual:
            yield Note(name, f"{name} is {given:g}, where it would be {usual:g}. Confirm it.", Severity.EASED)
    # An offset that is typed to the nearest few millimetres is the cut's own.
    if ((hinges.offset < 0.99 * hinges.cut.offset) & actions.frame.topology.has_beam).any():
        text = "hinge_offset puts the hinge nearer to the column than the centre of the cut, which relieves the joint."
        yield Note("hinge_offset", text, Severity.EASED)
