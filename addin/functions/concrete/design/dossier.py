"""What the report of a concrete design takes from its study."""

from collections.abc import Iterator, Sequence

from hingework.addin.functions import dossier as parts
from hingework.addin.functions.concrete.design.inputs import Outcome
from hingework.addin.functions.concrete.design.tables import AT_JOINTS
from hingework.addin.functions.dossier import CrossSection, Dossier, Fact, Joint, MemberForces, PlacedBar
from hingework.addin.functions.dossier.sizes import with_names
from hingework.calc.concrete.reinforced import ReinforcedFrame
from hingework.calc.concrete.reinforced.schedule import Entry, beam_schedule, column_schedule
from hingework.calc.concrete.rules import kinds
from hingework.calc.errors import storey_list
from hingework.calc.findings import Measure

_LEFT = (
    "Laps, anchorages and bar bending schedules. The frames in the other direction, the slabs and diaphragms, and the "
    "foundations, for which this report gives the forces."
)
_FORCES = (
    "They are the least and the greatest over the load combinations, between the faces of the joints. The analysis is "
    "elastic, on the cracked frame, with the lateral loads raised for P-Δ."
)
_HINGES = "The design value of each peak, under the verification's records at the level of the {} earthquake."


def concrete_dossier(outcome: Outcome) -> Dossier:
    """Return the dossier of the design, or of the nearest frame that was tried."""
    study, tested = outcome.study, outcome.study.verification
    reinforced, analysis = study.final, study.final.analysis
    frame, modes, materials = analysis.concrete.uncracked, analysis.concrete.cracked_modes, analysis.options.materials
    mass, *others = parts.frame_facts(modes.floor_masses, period := float(modes.periods[0]), analysis.seismic.forces)
    columns, beams = analysis.columns, analysis.beams
    ends = columns.axial, columns.shear, columns.foot, columns.head
    forces = MemberForces(*ends, beams.load, beams.left, beams.right, beams.clear_length)
    own = [check for check in reinforced.checks if check.name not in AT_JOINTS]
    members = parts.members_of(frame, own, forces, tested.members.rotations if tested else None)
    system = f"A reinforced concrete moment frame to {analysis.rules.title}."
    strengths = {"f_c": materials.concrete_strength, "f_y": materials.bar_yield_stress}
    dossier = Dossier(
        system=system if study.frame else "No design was found. The concrete frame that is shown came nearest.",
        left=_LEFT,
        findings=parts.findings_of(outcome.verdict),
        material="reinforced",
        site=parts.site_of(analysis.options.basis.site, analysis.seismic, period=period),
        building=(mass,),
        frame=(*(Fact(name, value, Measure.STRESS) for name, value in strengths.items()), *others),
        heights=tuple(frame.heights),
        bays=tuple(frame.bays),
        members=members,
        forces=_FORCES,
        combinations=tuple(dict.fromkeys(analysis.combinations.names)),
        hinges=_HINGES.format("design" if tested and tested.member_limits.for_design_level else "rare"),
        joint=_joint(reinforced),
        sections=(*_sections(column_schedule(reinforced), "Column"), *_sections(beam_schedule(reinforced), "Beam")),
    )
    return with_names(dossier, outcome.section_names)


def _sections(entries: Sequence[Entry], kind: str) -> Iterator[CrossSection]:
    """Yield each mark of a schedule once. The bars of a face are drawn as thick as its thickest."""
    for mark, entry in {entry.mark: entry for entry in entries}.items():
        drawn, hoops = entry.drawing, entry.hoops
        sizes = [face.thickest for face in entry.bars for _ in range(face.count)]
        bars = tuple(PlacedBar(x, y, size) for (x, y), size in zip(drawn.bars.round(4), sizes, strict=True))
        faces = " top, ".join(map(str, entry.bars)) + " bottom" * (len(entry.bars) > 1)
        spacings = dict.fromkeys(f"{each.hoops}, {storey_list(each.storeys)}" for each in entries if each.mark == mark)
        ties = tuple(drawn.legs.round(4)), tuple(drawn.cross_legs.round(4))
        outline = drawn.width, drawn.depth, bars, hoops.bar.diameter, drawn.inset
        yield CrossSection(f"{kind} {mark}", *outline, *ties, (faces, *spacings))


def _joint(frame: ReinforcedFrame) -> Joint | None:
    """Return the joint that is most loaded in shear, with its bars."""
    joint = parts.joint_at(frame.analysis.concrete.frame, (c for c in frame.checks if c.name == kinds.JOINT.name))
    if joint is None:
        return None
    column, beam = (joint.storey, joint.line), (joint.storey, max(joint.line - 1, 0))
    hoops = frame.grid("column_hoops")[column]
    return joint._replace(
        bar_cover=frame.analysis.options.materials.bar_cover,
        hoop_spacing=hoops.joint_spacing or hoops.spacing,
        remarks=(
            f"Column below: {frame.grid('column_bars')[column]}, hoops {hoops}",
            f"Beam: {frame.grid('top_bars')[beam]} top, {frame.grid('bottom_bars')[beam]} bottom",
        ),
    )
