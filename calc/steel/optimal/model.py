"""The estimate of any frame's cost and checks from the analysis of one, quick enough to try a million a second.

Members and joints are checked in full under the analysed forces. Drift follows from virtual work, with the change of
the period and of the beams' cuts. The energy demand stays as it is.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from hingework.calc.annealing import Chain, Tables
from hingework.calc.annealing.tables import STOREY_ROWS, SWAY
from hingework.calc.assessment.ratios import Ratio
from hingework.calc.constants import Floats, Integers
from hingework.calc.frames.loads import sum_from_top
from hingework.calc.frames.topology import MemberKind
from hingework.calc.steel.checks.energy import energy_ratios
from hingework.calc.steel.optimal.cost import LONGEST_PIECE
from hingework.calc.steel.optimal.estimates import drift_factors
from hingework.calc.steel.optimal.forecast import frame_points
from hingework.calc.steel.optimal.joint_tables import joint_tables
from hingework.calc.steel.optimal.member_tables import beam_reserve, cut_tables, member_tables
from hingework.calc.steel.optimal.offers import choose_offers
from hingework.calc.steel.optimal.regularity import regularity_ratios, stability_ratios
from hingework.calc.steel.optimal.rows import analysed_rows, storey_rows
from hingework.calc.steel.optimal.space import Choice, DesignSpace
from hingework.calc.steel.optimal.trials import FORECAST, Trial
from hingework.calc.steel.properties import Properties

_LONGER = 1.1


@dataclass(frozen=True, eq=False)
class Model:
    """The tables around one frame.

    Attributes:
        offers: Group × offer: its place among the group's candidates. The last is repeated.
        features: Group × offer × 2: the logarithms of its inertia and plastic modulus over those of the frame's own.
    """

    base: Trial
    offers: Integers
    features: Floats
    tables: Tables

    def encoded(self, choices: Sequence[Choice]) -> Integers:
        """Return each choice as offers; -1 for a section that is not on offer."""
        found = np.array(choices)[..., None] == self.offers
        return np.where(found.any(axis=-1), found.argmax(axis=-1), -1)

    def decoded(self, offers: Integers) -> Choice:
        """Return the choice that these offers make."""
        return tuple(self.offers[np.arange(offers.size), offers].tolist())

    def points(self, frames: Integers) -> Floats:
        """Return where frames of offers lie, with the analysed one at the origin."""
        return self.features[np.arange(len(self.offers)), frames].reshape(len(frames), 2 * len(self.offers))

    def estimate(self, frames: Integers) -> tuple[Floats, Floats]:
        """Return the rows of ratios, and the costs, of frames of offers."""
        from hingework.calc.annealing.kernel import estimate

        rows, costs = np.zeros((len(frames), self.tables.bias.size)), np.zeros(len(frames))
        estimate(self.tables, np.ascontiguousarray(frames), rows, costs)
        return rows, costs

    def anneal(self, chain: Chain) -> Integers:
        """Return the frames of offers that one run finds, the best first."""
        from hingework.calc.annealing.kernel import anneal

        frames, merits = anneal(self.tables, chain, self.encoded([self.base.choice])[0])
        return np.asarray(frames[np.argsort(merits.round(9), kind="stable")[: np.isfinite(merits).sum()]])


def model_around(base: Trial, also: Sequence[Choice] = ()) -> Model:
    """Return the model of an analysed frame. Its offers hold the sections of that frame, and of those in `also`."""
    space, prices = base.space, base.space.rules.prices
    members = list(member_tables(base))
    lists = choose_offers(base, [own[:, 0] for own in members], also)
    most, count = max(own.size for own in lists), len(lists)
    offers = np.array([own[np.minimum(np.arange(most), own.size - 1)] for own in lists])
    sizes = [np.log([group.properties.inertia, group.moduli]).T for group in space.groups]
    features = np.array([own[places] - own[k] for own, places, k in zip(sizes, offers, base.choice, strict=True)])
    names = [[group.candidates[k].name for k in own] for group, own in zip(space.groups, offers, strict=True)]
    sections = np.unique(names, return_inverse=True)[1].reshape(offers.shape)
    places = np.full((count, sections.max() + 1), -1)
    for group, own in enumerate(lists):
        places[group, sections[group, : own.size]] = np.arange(own.size)
    stacks, lines = np.unique(space.owners["column"].T, axis=0, return_counts=True)
    totals, changes, targets = _sums(base, lists, most)
    joints, joint_values, above = joint_tables(base, lists)
    cuts, hinges = cut_tables(base, lists, most)
    links, misfits = _misfits(space, offers)
    tables = Tables(
        counts=np.array([own.size for own in lists]),
        floors=np.array([group.members[0][0] if group.kind == "beam" else -1 for group in space.groups]),
        neighbours=_neighbours(space),
        prices=np.array([group.masses[own] for group, own in zip(space.groups, offers, strict=True)]),
        distances=np.linalg.norm(features, axis=-1),
        sections=sections,
        places=places,
        members=np.array([own[places] for own, places in zip(members, offers, strict=True)]),
        cuts=cuts,
        hinges=hinges,
        reserve=beam_reserve(base.actions),
        totals=totals,
        changes=changes,
        targets=targets,
        links=links,
        misfits=misfits,
        joints=joints,
        joint_values=joint_values,
        above=above,
        stacks=stacks,
        stack_counts=lines.astype(float),
        heights=space.outline.heights,
        sway=_sway(base),
        period_exponent=_period_exponent(base),
        longest=LONGEST_PIECE,
        splice_price=float(prices.splice_cost),
        size_price=float(prices.size_cost),
        bias=np.ones(count + len(STOREY_ROWS) * base.storey_count),
    )
    # The kernel is compiled for one layout of its arrays.
    tables = Tables._make(np.array(own, order="C") if isinstance(own, np.ndarray) else own for own in tables)
    model = Model(base, offers, features, tables)
    (estimated,), found = model.estimate(model.encoded([base.choice]))[0], analysed_rows(base)
    alike = (np.abs(found - estimated) < 0.2 * estimated) & (np.arange(found.size) >= count)
    return replace(model, tables=tables._replace(bias=np.divide(found, estimated, out=tables.bias, where=alike)))


def _sums(base: Trial, offers: Sequence[Integers], most: int) -> tuple[Floats, Floats, Integers]:
    """Return `totals`, `changes` and `targets`, from the frame with each offer taken alone."""
    space, actions, count = base.space, base.actions, base.storey_count
    groups, numbers = np.array([(group, number) for group, own in enumerate(offers) for number in range(own.size)]).T
    tried = np.hstack([group.properties.at(own) for group, own in zip(space.groups, offers, strict=True)])

    def swapped(kind: MemberKind, own: Properties) -> Properties:
        mine = space.owners[kind] == groups[:, None, None]
        return Properties(*(np.where(mine, new[:, None, None], old) for new, old in zip(tried, own, strict=True)))

    columns, beams = swapped("column", actions.columns), swapped("beam", actions.beams)
    factors = drift_factors(base, groups, np.concatenate(offers))
    energies = base.demand.checked_energies if base.demand else np.zeros(count)
    checks = energy_ratios(columns, beams, actions, energies, base.criteria.design)
    checks |= regularity_ratios(base, columns, beams, factors) | stability_ratios(base, columns, beams, factors)
    rows, named = storey_rows(base), [*checks.items(), *_forecasts(base, columns, beams, factors)]
    targets = [len(offers) + rows[name] * count + np.arange(check.demand.shape[1]) for name, check in named]
    sides = np.array([np.hstack([getattr(own, side)[..., 0] for _, own in named]) for side in ("demand", "capacity")])
    values = np.hstack([factors, *np.where(np.isfinite(sides).all(axis=0), sides, 0.0)])
    totals = values[np.searchsorted(offers[0], base.choice[0])]
    changes = np.zeros((len(offers), most, totals.size))
    changes[groups, numbers] = values - totals
    return totals, changes, np.concatenate(targets)


def _forecasts(base: Trial, columns: Properties, beams: Properties, factors: Floats) -> Iterator[tuple[str, Ratio]]:
    """Yield each forecast with each offer taken. It is its inverse that adds up, as strengths do."""
    # Virtual work can overshoot, as far as a negative drift.
    flexibilities = base.actions.sway.flexibilities * np.maximum(factors, 0.1)
    moduli = {"columns": columns.plastic_modulus, "beams": beams.plastic_modulus}
    for forecast in base.feedback.forecasts:
        ratios = forecast.ratios(frame_points(base.actions.frame, flexibilities=flexibilities, **moduli))[..., None]
        yield FORECAST, Ratio(np.ones_like(ratios), base.feedback.limits[:, None] / ratios)


def _sway(base: Trial) -> Floats:
    """Return `sway` of the tables, without the cuts."""
    sway, table = base.actions.sway, np.zeros((3, base.storey_count))
    for name, row in storey_rows(base).items():
        if row == SWAY:
            part = 0 if name == "drift" and sway.drifts is not None else 1
            # What strength does to the limit on θ is among the sums. Here that limit is at its greatest.
            relief = sway.shears[2] / sway.shear_ratios if name == "stability" and sway.shears else 1.0
            table[part] = np.fmax(table[part], relief * base.ratios[name].ratio[:, 0] / sway.connection_factors)
    # By Rayleigh's quotient, the square of the period goes with the strain energy under given forces.
    energies = sum_from_top(sway.stability_forces) ** 2 * sway.flexibilities
    table[2] = energies / energies.sum()
    return table.T


def _period_exponent(base: Trial) -> float:
    """Return the power of the period's square with which the forces for drift go."""
    actions, building = base.actions, base.actions.rules.frame.building
    now = actions.rules.sway.drift_forces
    later = actions.options.basis.rules(building, _LONGER * base.period, "steel_frame").sway.drift_forces
    if not (now and later):
        return 0.0
    return float(np.clip(np.log(sum(later.floor_forces) / sum(now.floor_forces)) / np.log(_LONGER**2), -0.75, 0.0))


def _misfits(space: DesignSpace, offers: Integers) -> tuple[Integers, Floats]:
    """Return each pair of groups that have rules of fit, and by what share each pair of their offers breaks them."""
    pairs: dict[tuple[int, int], Floats] = {}
    for rule in space.fits:
        room, need = rule.room[offers[rule.first], None], rule.need[offers[rule.second]]
        broken = np.where(need > room, need / room - 1 + 0.02, 0.0)
        key = min(rule.first, rule.second), max(rule.first, rule.second)
        pairs[key] = pairs.get(key, 0.0) + (broken if rule.first < rule.second else broken.T)
    most = offers.shape[1]
    return np.array(list(pairs), dtype=np.int64).reshape(-1, 2), np.reshape(list(pairs.values()), (-1, most, most))


def _neighbours(space: DesignSpace) -> Integers:
    """Return, for each group, the others that are nearest to it in height."""
    levels = np.array([np.mean(group.index[0]) + (group.kind == "beam") / 2 for group in space.groups])
    gaps = np.abs(levels[:, None] - levels) + np.diag(np.full(levels.size, np.inf))
    return np.argsort(gaps, axis=1, kind="stable")[:, : min(levels.size - 1, 8)]
