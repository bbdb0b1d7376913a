"""What a report says from a study's dossier: the site, the drawings of the frame, its forces and its checks."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from hingework.addin.functions.dossier.model import Dossier, Member, Site
from hingework.addin.reports.amounts import Amounts
from hingework.addin.reports.checks import Checks
from hingework.addin.reports.constants import Constants
from hingework.addin.reports.drawings import frames
from hingework.addin.reports.drawings.canvas import WIDTH
from hingework.addin.reports.drawings.joints import joint_drawing
from hingework.addin.reports.drawings.plots import Axis, Series, plot
from hingework.addin.reports.drawings.sections import section_drawings
from hingework.addin.reports.glossary import Glossary
from hingework.addin.reports.model import Block, Drawing, Entry, Figure, Heading, Paragraph, Table
from hingework.calc.findings import Measure
from hingework.workbook_templates.kit.style import SERIES

_ENVELOPES = {
    "moment": ("Envelope of bending moment in {}, drawn on the side in tension. Hogging is negative.", Measure.MOMENT),
    "shear": ("Envelope of shear in {}, with each member's greatest value.", Measure.FORCE),
    "axial": ("Envelope of the columns' axial force in {}. Compression is positive, and to the right.", Measure.FORCE),
}


class Study:
    """The blocks of one dossier."""

    def __init__(self, dossier: Dossier, amounts: Amounts) -> None:
        self.dossier, self.amounts = dossier, amounts
        glossary = Glossary(dossier.material, dossier.site.edition if dossier.site else "")
        self.checks, self.constants = Checks(dossier.findings, amounts, glossary), Constants(amounts, glossary)

    def site(self) -> Iterator[Block]:
        """Yield the design spectrum and its constants."""
        if not (site := self.dossier.site):
            return
        yield Heading("Design spectrum")
        yield Paragraph(f"{site.edition}. The spectrum is elastic and 5% damped.", leads_in=True)
        yield from self.constants.tables(site, site.constants)
        yield Figure([self.spectrum(site)], "The elastic design spectrum.")

    def spectrum(self, site: Site) -> Drawing:
        """Return the graph of the design spectrum, with the frame's first period."""
        series = [Series("Design spectrum", list(zip(site.periods, site.accelerations_in_g, strict=True)))]
        for fact in (fact for fact in self.dossier.frame if fact.name == "first_period"):
            ends = [(float(fact.value), 0.0), (float(fact.value), max(site.accelerations_in_g))]
            series.append(Series(f"First period, {self.constants.value(fact)}", ends, SERIES[1], 0.9, is_dashed=True))
        axes = Axis("Period [s]"), Axis("Spectral acceleration [g]", greatest=1.05 * max(site.accelerations_in_g))
        return plot("Design spectrum", *axes, series, 0.8 * WIDTH, 190)

    def code_forces(self) -> Iterator[Block]:
        """Yield the periods and factors of the code's lateral forces."""
        if (site := self.dossier.site) and site.forces:
            yield Heading("The code's period and base shear coefficient")
            yield from self.constants.tables(site, site.forces)

    def elevation(self) -> Iterator[Block]:
        """Yield the frame to scale."""
        if not (members := self.dossier.members):
            return
        caption = (
            f"Elevation to scale, with sections, and dimensions in {'feet and inches' if self.amounts.is_us else 'mm'}."
        )
        if any(member.ratio is not None for member in members):
            caption += " The ratio is each member's greatest, leaving out joints and rules of detailing that are met."
        yield from (Heading("Elevation"), Figure([frames.elevation(self.dossier, self.amounts)], caption))

    def forces(self) -> Iterator[Block]:
        """Yield the members' forces, as envelopes and as a table."""
        dossier = self.dossier
        if not any(member.moment for member in dossier.members):
            return
        yield from (Heading("Member forces"), Paragraph(dossier.forces))
        if dossier.combinations:
            yield Paragraph("; ".join(dossier.combinations) + ".", lead="Combinations")
        drawn = [
            (frames.envelopes(dossier, self.amounts, force), caption.format(self.amounts.unit(measure).label))
            for force, (caption, measure) in _ENVELOPES.items()
        ]
        across = int(WIDTH // drawn[0][0].width)
        for row in (drawn[start : start + across] for start in range(0, len(drawn), across)):
            yield Figure([drawing for drawing, _ in row], " ".join(caption for _, caption in row))
        force, moment = (f"[{self.amounts.unit(measure).label}]" for measure in (Measure.FORCE, Measure.MOMENT))
        headings = "storey", "members", "section", *(f"{name} {force}" for name in ("compression", "tension", "shear"))
        alike = sorted(dossier.members, key=_kind)
        rows = [self._force_row(list(members)) for _, members in groupby(alike, key=_kind)]
        yield Paragraph("The greatest forces on the members of each section", "caption")
        yield Table(tuple(map(Entry, (*headings, f"moment {moment}"))), rows, frozenset({1}))

    def hinges(self) -> Iterator[Block]:
        """Yield the frame with its plastic hinges."""
        rotations = [rotation for member in self.dossier.members for rotation in member.hinges]
        if not rotations:
            return
        yield Heading("Plastic hinges")
        if max(rotations) < frames.LEAST_ROTATION:
            yield Paragraph(f"No hinge turns by as much as {frames.LEAST_ROTATION} rad.")
        else:
            caption = f"Plastic hinges, with each member's greater rotation in rad. {self.dossier.hinges}"
            yield Figure([frames.hinges(self.dossier)], caption)

    def joint(self) -> Iterator[Block]:
        """Yield the typical joint."""
        if joint := self.dossier.joint:
            caption = (
                f"The most loaded joint, at the head of storey {joint.storey + 1} on line {joint.line + 1}, to scale "
                f"and in {self._small_unit}. It shows what was designed, and is no shop drawing."
            )
            if joint.bar_cover and joint.above and joint.above.depth != joint.below.depth:
                caption += " The column changes size here: its bars need cranks or dowels, which are not drawn."
            yield from (Heading("Typical joint"), Figure([joint_drawing(joint, self.amounts)], caption))

    def sections(self) -> Iterator[Block]:
        """Yield the cross-sections of concrete members."""
        if self.dossier.sections:
            caption = (
                f"Cross-sections at the members' ends, to one scale and in {self._small_unit}, with bars and hoops."
            )
            drawings = section_drawings(self.dossier.sections, self.amounts)
            yield Heading("Cross-sections")
            yield from (Figure([drawing], caption) for drawing in drawings)

    @property
    def _small_unit(self) -> str:
        return "inches" if self.amounts.is_us else "mm"

    def _force_row(self, members: Sequence[Member]) -> list[Entry]:
        def shown(values: Sequence[float], measure: Measure = Measure.FORCE) -> str:
            return f"{max(0, *values) / self.amounts.unit(measure).size:,.1f}" if values else ""

        first, places = members[0], ", ".join(str(member.place + 1) for member in members)
        kind, place = ("column", "line") if first.is_column else ("beam", "bay")
        many, axial = "s" * (len(members) > 1), [member.axial for member in members if member.axial]
        texts = (
            *(str(first.storey + 1), f"{kind}{many}, {place}{many} {places}", first.section),
            *(shown([each.greatest[0] for each in axial]), shown([-each.least[0] for each in axial])),
            shown([member.shear.peak for member in members if member.shear]),
            shown([member.moment.peak for member in members if member.moment], Measure.MOMENT),
        )
        return list(map(Entry, texts))


def _kind(member: Member) -> tuple[int, bool, str]:
    return member.storey, not member.is_column, member.section
