"""A frame as its seismic code sees it, with all that the building around it adds."""

from collections.abc import Iterator
from functools import lru_cache

from hingework.calc.building.torsion import FrameTorsion, Torsion, frame_torsion
from hingework.calc.codes import Building
from hingework.calc.codes.loads import Allowances, LoadRules
from hingework.calc.codes.plan import Plan
from hingework.calc.findings import Check, Note, Severity
from hingework.calc.frames import Frame, Modes
from hingework.calc.frames.loads import floor_masses

_IRREGULAR = Check(
    "torsional_irregularity",
    "A building that twists",
    group="system",
    missing="frames nearer to the plan's edges, or an analysis in three dimensions made elsewhere",
)
_SLENDER = Check(
    "slender_plan", "A slender plan", group="system", missing="an analysis in three dimensions made elsewhere"
)


def seismic_building(frame: Frame, rules: LoadRules, modes: Modes | None = None) -> Building:
    """Return what `SeismicBasis.rules` takes. Its forces then hold the frame's accidental torsion."""
    return Building(
        heights=frame.heights.tolist(),
        masses=(modes.floor_masses if modes else floor_masses(frame)).tolist(),
        mode_shape=modes.shapes[0].tolist() if modes else None,
        allowances=_allowances(frame.plan, rules, frame_torsion(frame, rules)),
    )


@lru_cache(maxsize=16)
def _allowances(plan: Plan | None, rules: LoadRules, torsion: FrameTorsion) -> Allowances:
    notes = tuple(_notes(plan, plan.rules if plan else rules, torsion))
    if plan is None:
        return Allowances(torsion.factor, notes=notes)
    checks = (_IRREGULAR,) * Torsion(plan).is_irregular + (_SLENDER,) * plan.is_slender
    return Allowances(torsion.factor, plan.rules.live_factor(plan.use), plan.rules, checks, notes)


def _notes(plan: Plan | None, rules: LoadRules, torsion: FrameTorsion) -> Iterator[Note]:
    factor, usual, shaking = torsion
    if plan is None and factor == usual > 1:
        yield Note(
            "assumed_torsion",
            f"{rules.torsion_source} requires accidental torsion and there is no plan, so the frame is taken to stand "
            f"at the edge of a regular building, with a factor of {usual:g}. To lower it, fill in the building's plan "
            "or type torsion_factor.",
        )
    if factor > 1:
        yield Note(
            "accidental_torsion",
            f"For accidental torsion, the code's forces and drift are multiplied by {factor:.3f}, and the shaking in a "
            f"verification, a collapse study or the calibrated energy check by {shaking:.3f}. Where a paper is "
            "followed step by step, its energy demand has none.",
        )
    if factor < usual - 5e-3:
        whose = "the plan gives" if plan else "a frame at the building's edge takes"
        text = f"torsion_factor is {factor:g}, where {whose} {usual:.3g} ({rules.torsion_source})."
        yield Note("torsion_factor", f"{text} Confirm that the code allows it.", Severity.EASED)
