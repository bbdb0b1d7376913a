"""The design loop of Mezgebo and Lui (2017), Section 8, with our stability guard on its result."""

from dataclasses import dataclass, replace
from functools import cached_property

from hingework.calc.assessment.grade import unstated_steel
from hingework.calc.energy import DemandSpectrum
from hingework.calc.errors import InputError, storey_list
from hingework.calc.findings import Check, Measure, Place, Term, Verdict
from hingework.calc.frames import Frame, Section, SectionCatalogue
from hingework.calc.steel.columns import AxialEffects, axial_effects
from hingework.calc.steel.demand import DesignOptions, StoreyDemand, storey_demand
from hingework.calc.steel.material import as_steel
from hingework.calc.steel.selection import lightest_section, plastic_moment
from hingework.calc.steel.storey_programme import ColumnGroup, StoreySolution, column_groups, solve_storeys

_MOMENT = Check(
    *("required_moment", "Required plastic moment", "Mezgebo and Lui (2017)", "Section 8", Measure.MOMENT, "method"),
    remedy="Start from a larger family, or add bays.",
)


@dataclass(frozen=True, eq=False)
class Iteration(StoreyDemand):
    """Every step of one pass.

    Attributes:
        columns, beams: Each member's required moment against its plastic moment, by storey, from the left.
        enlarged: For each of those that fails, the section of the next pass; None if its family has none.
    """

    groups: tuple[ColumnGroup, ...]
    solutions: tuple[StoreySolution, ...]
    axial: AxialEffects
    columns: tuple[tuple[Check, ...], ...]
    beams: tuple[tuple[Check, ...], ...]
    enlarged: dict[Check, Section | None]

    @property
    def checks(self) -> tuple[Check, ...]:
        """Every member's check, then each storey's stability."""
        title = "The method's P-Δ stability coefficient"
        stability = (
            replace(check, name="method_stability", title=title, group="method") for check in self.stability.checks
        )
        return *(check for row in self.columns + self.beams for check in row), *stability

    @property
    def utilisation(self) -> float:
        """The largest ratio of required moment to capacity."""
        return max(check.ratio or 0.0 for row in self.columns + self.beams for check in row)

    @property
    def exhausted(self) -> list[int]:
        """The zero-based storey of each member whose family has no section strong enough."""
        return [check.place.storey or 0 for check, section in self.enlarged.items() if section is None]


@dataclass(frozen=True, eq=False)
class SteelDesign:
    """Every pass of the loop. The last one changed nothing, unless a family ran out."""

    iterations: tuple[Iteration, ...]
    spectrum: DemandSpectrum
    velocity_index: float
    options: DesignOptions

    @property
    def final(self) -> Iteration:
        """The last pass."""
        return self.iterations[-1]

    @property
    def converged(self) -> bool:
        """Whether every member of the last pass supplies its required moment."""
        return not self.final.enlarged

    @property
    def frame(self) -> Frame | None:
        """The design, or None."""
        return self.final.frame if self.converged else None

    @cached_property
    def verdict(self) -> Verdict:
        """On the energy method and the stability limit alone."""
        short = self.final.exhausted
        return Verdict(
            self.final.checks + unstated_steel(self.final.frame),
            met="every member supplies its required moment and every storey is stable",
            unmet=f"no section of its family is enough in {storey_list(short)}, so there is no design:"
            if short
            else "",
            scope="This covers the energy method and stability only; it is not a code check.",
        )


def design_frame(
    frame: Frame,
    *,
    spectrum: DemandSpectrum,
    velocity_index: float,
    options: DesignOptions | None = None,
    catalogue: SectionCatalogue | None = None,
) -> SteelDesign:
    """Enlarge the frame's sections, each within its family, until all supply their required moments.

    Members never shrink, so the loop ends, and the starting sections largely decide the answer.

    Args:
        frame: The frame with its starting sections, usually those of a gravity design.
        velocity_index: The design value of CAV · PGV, m²/s².
        catalogue: Where the families are found; by default the built-in shapes.
    """
    options, catalogue = options or DesignOptions(), catalogue or SectionCatalogue()
    refuse_hinge_strengths(frame)
    frame.refuse("The paper's method", ["missing_members", "base"])
    frame = as_steel(frame)
    iterations = [_iterate(frame, spectrum, velocity_index, options, catalogue)]
    while (last := iterations[-1]).enlarged and not last.exhausted:
        iterations.append(_iterate(as_steel(_enlarged_frame(last)), spectrum, velocity_index, options, catalogue))
    return SteelDesign(tuple(iterations), spectrum, velocity_index, options)


def refuse_hinge_strengths(frame: Frame) -> None:
    """Raise InputError if a storey overrides the strength of its sections."""
    for i, storey in enumerate(frame.storeys):
        if any(value for name, value in vars(storey).items() if name.endswith("_moment")):
            raise InputError(
                f"Storey {i + 1} gives a hinge strength, but a steel design takes strengths from the sections "
                "that it chooses. Clear column_moment, beam_moment and their like."
            )


def _iterate(
    frame: Frame, spectrum: DemandSpectrum, velocity_index: float, options: DesignOptions, catalogue: SectionCatalogue
) -> Iteration:
    demand = storey_demand(frame, spectrum=spectrum, velocity_index=velocity_index, options=options)
    groups = column_groups(len(frame.bays), options.programme.column_layout)
    axial = axial_effects(frame, groups, options.compression_factor)
    energies = demand.storey_energies
    solutions = solve_storeys(heights=frame.heights, bays=frame.bays, energies=energies, options=options.programme)

    stress, enlarged = frame.yield_stress, {}

    def check(section: Section, place: Place, moment: float, amplifier: float = 1.0) -> Check:
        required, capacity = float(amplifier * moment), plastic_moment(section, stress)
        working = (
            Term("M", float(moment), Measure.MOMENT),
            Term("beta_m", float(amplifier)),
            Term("F_y", stress, Measure.STRESS),
            Term("Z", section.plastic_modulus or 0.0, Measure.SECTION_MODULUS),
            Term("M_required", required, Measure.MOMENT, "beta_m * M"),
            Term("M_p", capacity, Measure.MOMENT, "F_y * Z"),
        )
        made = _MOMENT.made(required, capacity, place=place, section=section.name, working=working)
        if made.fails:
            family = catalogue.family(section.family) if section.family else ()
            enlarged[made] = lightest_section(family, moment=required, yield_stress=stress)
        return made

    group_of = {line: number for number, group in enumerate(groups) for line in group.lines}
    columns, beams = [], []
    for i, (storey, solution) in enumerate(zip(frame.storeys, solutions, strict=True)):
        asked = {line: (solution.moments[g], axial.amplifiers[i, g]) for line, g in group_of.items()}
        columns.append(tuple(check(s, Place(i, line=j), *asked[j]) for j, s in enumerate(storey.columns)))
        beams.append(tuple(check(s, Place(i, bay=j), solution.beam_moment) for j, s in enumerate(storey.beams)))
    return Iteration(
        **vars(demand),
        groups=groups,
        solutions=solutions,
        axial=axial,
        columns=tuple(columns),
        beams=tuple(beams),
        enlarged=enlarged,
    )


def _enlarged_frame(last: Iteration) -> Frame:
    def chosen(sections: tuple[Section, ...], checks: tuple[Check, ...]) -> tuple[Section, ...]:
        return tuple(last.enlarged.get(check) or section for section, check in zip(sections, checks, strict=True))

    rows = zip(last.frame.storeys, last.columns, last.beams, strict=True)
    return last.frame.with_storeys(
        [replace(s, columns=chosen(s.columns, columns), beams=chosen(s.beams, beams)) for s, columns, beams in rows]
    )
