"""What the report of a concrete frame's base shear takes from its study."""

import numpy as np

from hingework.addin.functions import dossier as parts
from hingework.addin.functions.dossier import Dossier, Fact, MemberForces
from hingework.calc.concrete import FrameStudy
from hingework.calc.concrete.mechanism import Mechanism
from hingework.calc.constants import Floats
from hingework.calc.findings import Measure, Verdict

_LEFT = (
    "The bars, hoops and anchorage of every member and joint, for the strengths that this report lists. Slabs, "
    "foundations and the other direction."
)
_FORCES = (
    "They are those of the design mechanism, swaying both ways: each beam holds its strengths at the columns' faces, "
    "and each column has the moment and shear that it must be given."
)
_HINGES = "The design mechanism, with its plastic drift at every beam's end and column's base."


def concrete_dossier(study: FrameStudy, verdict: Verdict) -> Dossier:
    """Return the dossier of the frame and its design mechanism. `verdict` is the study's, as it is shown."""
    concrete, mechanism, rules = study.concrete, study.design.mechanism, study.frame_code.rules
    frame, forces, checks = concrete.frame, study.code.forces if study.code else None, study.verdict.checks
    period = float(concrete.cracked_modes.periods[0])
    mass, *others = parts.frame_facts(np.array(concrete.building.masses), period, forces)
    lines = len(frame.bays) + 1
    rotations = np.full((len(frame.storeys), lines + len(frame.bays), 2), study.design.shears.deformation.plastic_drift)
    rotations[1:, :lines] = rotations[0, :lines, 1] = 0.0
    # The strengths are set to meet these two exactly, and a joint is no member.
    sizes = [check for check in checks if check.name not in ("column_strength", "gravity_strength", "joint_shear")]
    return Dossier(
        system=f"A reinforced concrete moment frame, with its sizes checked to {study.frame_code.member_rules.title}.",
        left=_LEFT,
        findings=parts.findings_of(verdict),
        material="concrete",
        site=parts.site_of(study.earthquake.basis.site, rules, forces=forces, period=period),
        building=(mass,),
        frame=(Fact("f_c", concrete.materials.concrete_strength, Measure.STRESS), *others),
        heights=tuple(frame.heights),
        bays=tuple(frame.bays),
        members=parts.members_of(frame, sizes, _forces(mechanism), rotations),
        forces=_FORCES,
        hinges=_HINGES,
        joint=parts.joint_at(frame, (check for check in checks if check.name == "joint_shear")),
    )


def _forces(mechanism: Mechanism) -> MemberForces:
    def both_ways(right: Floats, left: Floats) -> Floats:
        return np.stack([right, left], axis=-1)

    beams, columns, head = mechanism.members.beams, mechanism.members.columns, mechanism.column_demands
    foot = np.vstack([columns.base_moments, head[1:]])
    return MemberForces(
        axial=both_ways(columns.least_axial, columns.greatest_axial),
        column_shear=mechanism.column_shears[..., None],
        foot=both_ways(foot, -foot),
        head=both_ways(head, -head),
        load=beams.loads[..., None],
        left=both_ways(-beams.sagging, beams.hogging),
        right=both_ways(-beams.hogging, beams.sagging),
        lengths=beams.clear_spans,
    )
