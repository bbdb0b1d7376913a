"""The storey-by-storey linear programme of Mezgebo and Lui (2017), Section 7.

The paper works one bay. The form for several bays, the `split` layout and the tie rule are ours; with
one bay the programme is the paper's, and the tie rule picks the corners that it prints.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from hingework.calc.constants import Floats
from hingework.calc.errors import AnalysisError, InputError, require_count, require_non_negative, require_positive
from hingework.calc.steel.linear_programme import Constraint, LinearProgramme

ColumnLayout = Literal["uniform", "split"]

CONSTRAINTS = (
    "column_mechanism",
    "beam_mechanism",
    "strong_column",
    "beam_ratio",
    "interior_strong_column",
    "interior_beam_ratio",
    "interior_not_weaker",
)

# Corners this close in cost are tied. Rounded lengths (2 × 3.658 m against 7.315 m) break an exact tie by 1e-5.
_TIE = 1e-4


@dataclass(frozen=True)
class ProgrammeOptions:
    """The designer's choices.

    Attributes:
        plastic_rotation: θp, the rotation that a hinge can undergo, rad.
        cyclic_factor: c, the energy of a full loop over that of one push (Eq. 26).
        beam_ratio: ρ, the least strength of the beams at a joint over that of the column.
        column_layout: One size for all of a storey's columns, or one for exterior and one for interior.
    """

    plastic_rotation: float = 0.03
    cyclic_factor: float = 4.0
    beam_ratio: float = 0.6
    column_layout: ColumnLayout = "uniform"

    def __post_init__(self) -> None:
        require_positive(plastic_rotation=self.plastic_rotation, cyclic_factor=self.cyclic_factor)
        if not 0 <= self.beam_ratio <= 1:
            raise InputError(
                f"beam_ratio is {self.beam_ratio:g}. Give 0 to 1: above that the beams would be too strong."
            )
        if self.column_layout not in ("uniform", "split"):
            raise InputError(f"column_layout is {self.column_layout}. Give uniform or split.")


@dataclass(frozen=True)
class ColumnGroup:
    """Columns that share a required moment: their lines from 0, and the beams at each one's joint."""

    lines: tuple[int, ...]
    beams_at_joint: int


@dataclass(frozen=True, eq=False)
class StoreySolution:
    """One storey's programme and its answer. Moments are in N·m.

    Attributes:
        programme: Its unknowns are each group's column moment, then the beam moment.
        moment_demand: e = HE / (c θp).
        moments_above: A of each group: the programme's answer for the storey above, 0 at the roof.
        moments: The chosen corner.
        tied: Every corner whose cost ties with the least, one per row.
        shadow_prices: The rise in the least cost per unit rise in each constraint's bound, m.
    """

    programme: LinearProgramme
    moment_demand: float
    moments_above: Floats
    moments: Floats
    tied: Floats
    shadow_prices: Floats

    @property
    def column_moment(self) -> float:
        """Mc of the exterior columns."""
        return float(self.moments[0])

    @property
    def interior_column_moment(self) -> float:
        """Mc of the interior columns; that of the exterior ones unless the layout is split."""
        return float(self.moments[-2])

    @property
    def beam_moment(self) -> float:
        """Mb."""
        return float(self.moments[-1])

    @property
    def objective(self) -> float:
        """W = Σ length × moment over the storey's members, N·m²."""
        return float(np.dot(self.programme.costs, self.moments))


def hinge_energy(*, plastic_moment: float, plastic_rotation: float = 0.03, cyclic_factor: float = 4.0) -> float:
    """Return the energy that one hinge can dissipate, c·Mp·θp, in J for a moment in N·m (Eq. 26).

    >>> hinge_energy(plastic_moment=1000e3)
    120000.0
    """
    require_non_negative(plastic_moment=plastic_moment)
    require_positive(plastic_rotation=plastic_rotation, cyclic_factor=cyclic_factor)
    return cyclic_factor * plastic_moment * plastic_rotation


def column_groups(bay_count: int, layout: ColumnLayout) -> tuple[ColumnGroup, ...]:
    """Return the groups of a storey's columns, exterior first. One bay has no interior columns to split off."""
    if layout == "split" and bay_count > 1:
        return ColumnGroup((0, bay_count), 1), ColumnGroup(tuple(range(1, bay_count)), 2)
    return (ColumnGroup(tuple(range(bay_count + 1)), min(bay_count, 2)),)


def solve_storeys(
    *,
    heights: Sequence[float] | Floats,
    bays: Sequence[float],
    energies: Sequence[float] | Floats,
    options: ProgrammeOptions | None = None,
) -> tuple[StoreySolution, ...]:
    """Find the lightest plastic moments that dissipate each storey's hysteretic energy, from the roof down.

    Heights and bay widths are in m and energies in J. The answers run from the ground up.
    """
    options = options or ProgrammeOptions()
    if not len(heights) or not len(bays):
        raise InputError("The frame has no storeys or no bays. Give at least one of each.")
    require_positive(height=heights, bays=bays)
    require_non_negative(hysteretic_energy=energies)
    require_count(len(heights), "storey", energies=energies)
    groups = column_groups(len(bays), options.column_layout)
    above = np.zeros(len(groups))
    solutions: list[StoreySolution] = []
    for height, energy in zip(heights[::-1], energies[::-1], strict=True):
        demand = float(energy) / (options.cyclic_factor * options.plastic_rotation)
        programme = _programme(float(height), bays, groups, demand, above, options.beam_ratio)
        optimum = programme.solve()
        tied = _tied_corners(programme, optimum.cost)
        moments = _break_tie(tied, groups, at_roof=not solutions)
        programme.verify(moments)
        solutions.append(StoreySolution(programme, demand, above, moments, tied, optimum.shadow_prices))
        above = moments[:-1]
    return tuple(solutions[::-1])


def _programme(
    height: float, bays: Sequence[float], groups: tuple[ColumnGroup, ...], demand: float, above: Floats, ratio: float
) -> LinearProgramme:
    counts = np.array([len(group.lines) for group in groups], dtype=float)
    rows = [([*(2 * counts), 0], demand + counts @ above), ([*counts, 2 * len(bays)], demand)]
    for own, group, moment_above in zip(np.eye(len(groups)), groups, above, strict=True):
        rows.append(([*own, -group.beams_at_joint], -moment_above))
        rows.append(([*(-ratio * own), group.beams_at_joint], 0.0))
    if len(groups) == 2:
        rows.append(([-1, 1, 0], 0.0))
    constraints = tuple(
        Constraint(name, tuple(map(float, coefficients)), float(bound) + 0.0)
        for name, (coefficients, bound) in zip(CONSTRAINTS, rows, strict=False)
    )
    return LinearProgramme((*map(float, height * counts), float(sum(bays))), constraints)


def _tied_corners(programme: LinearProgramme, least_cost: float) -> Floats:
    """List the optimal corners. A solver returns just one, and which one cannot be relied on."""
    corners = programme.vertices()
    costs = corners @ programme.costs
    if not costs.size or abs(costs.min() - least_cost) > 1e-6 * least_cost:
        raise AnalysisError("The solver's optimum is not the best corner of the storey programme, and is rejected.")
    tied = corners[costs <= costs.min() * (1 + _TIE)]
    rounded = [tuple(corner) for corner in np.round(tied / (tied.max() or 1.0), 8).tolist()]
    return np.asarray(tied[[rounded.index(corner) for corner in sorted(set(rounded))]])


def _break_tie(tied: Floats, groups: tuple[ColumnGroup, ...], *, at_roof: bool) -> Floats:
    """Take the least total column moment at the roof, else the greatest; then least interior, then beam."""
    total = np.array([*(len(group.lines) for group in groups), 0])
    for preference in (total if at_roof else -total, *np.eye(total.size)[-2:]):
        scores = tied @ preference
        tied = tied[scores <= scores.min() + 1e-9 * np.abs(scores).max()]
    return np.asarray(tied[0])
