"""The rules by which one member must suit the next. They are common practice, and no code's."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hingework.calc.constants import INCH, Floats
from hingework.calc.findings import Check, Measure, Place
from hingework.calc.frames import Section
from hingework.calc.steel.properties import Properties

# A lighter shape can be this much deeper than a heavier one of its own family, m.
_DEPTH_TOLERANCE = 0.03
# A column and a beam have at least these shares of the weight of the one below them.
_LEAST_WEIGHT, _LEAST_BEAM = 0.6, 0.5
# At a splice a column loses at most this depth in m; or this share of its depth if it is no W shape and that is more,
# since the deepest European shapes are 100 mm apart.
_DEPTH_STEP, _DEPTH_SHARE = 2 * INCH, 0.125

_SPLICE = Check(
    *("splice", "Column weight or depth over that below", "", "Our rule", Measure.LINE_LOAD),
    group="building",
    detailing=True,
    remedy="No allowed column fits between the locked ones: unlock one of them.",
)
_LIFT = "Allow other sections, or set objective to mass, which has no such rule."
_WEIGHT_STEP = replace(_SPLICE, name="weight_step", title="Step in weight at a splice", remedy=_LIFT)
_BEAM_STEP = replace(_WEIGHT_STEP, name="beam_step", title="Step in beam weight between floors")
_DEPTH = replace(_WEIGHT_STEP, name="depth_step", title="Step in depth at a splice", measure=Measure.SIZE)
_FLANGE = replace(_DEPTH, name="flange_fit", title="Beam flange no wider than the column's")
_SPAN = replace(
    _DEPTH, name="end_hinges", title="Gravity load over that which hinges a beam in its span", measure=Measure.NUMBER
)


class Fit(NamedTuple):
    """One rule between two groups: the `need` of the second's candidate is at most the `room` of the first's."""

    check: Check
    place: Place
    first: int
    second: int
    room: Floats
    need: Floats

    def holds(self, choice: Sequence[int]) -> bool:
        """Tell whether a choice of candidates keeps it."""
        return bool(self.need[choice[self.second]] <= self.room[choice[self.first]])


def splice_rules(
    place: Place, lower: int, upper: int, below: Sequence[Section], above: Sequence[Section]
) -> Iterator[Fit]:
    """Yield those that always hold: no column is heavier than the one below it, nor deeper."""
    under, over = Properties.of(below), Properties.of(above)
    yield Fit(_SPLICE, place, lower, upper, under.mass_per_length, over.mass_per_length)
    if len({section.family for section in (*below, *above)}) > 1 and _known(under.depth, over.depth):
        yield Fit(
            replace(_SPLICE, measure=Measure.SIZE), place, lower, upper, under.depth + _DEPTH_TOLERANCE, over.depth
        )


def step_rules(
    place: Place, lower: int, upper: int, below: Sequence[Section], above: Sequence[Section]
) -> Iterator[Fit]:
    """Yield the limits on the step at a splice. W shapes keep their nominal depth, so that their flanges bear."""
    under, over = Properties.of(below), Properties.of(above)
    yield Fit(_WEIGHT_STEP, place, upper, lower, over.mass_per_length, _LEAST_WEIGHT * under.mass_per_length - 1e-9)
    if not _known(under.depth, over.depth):
        return
    are_w = all(section.kind == "steel" and section.family.startswith("W") for section in (*below, *above))
    step = _DEPTH_STEP if are_w else np.maximum(_DEPTH_STEP, _DEPTH_SHARE * under.depth)
    yield Fit(_DEPTH, place, upper, lower, over.depth, under.depth - step - 1e-9)
    if are_w and np.ptp(np.append(under.nominal_depth, over.nominal_depth)):
        yield Fit(_DEPTH, place, upper, lower, over.nominal_depth, under.nominal_depth)


def flange_rules(
    place: Place, column: int, beam: int, posts: Sequence[Section], beams: Sequence[Section]
) -> Iterator[Fit]:
    """Yield the rule that a beam's flange is no wider than that of the column which it is welded to."""
    room, need = Properties.of(posts).flange_width, Properties.of(beams).flange_width
    if _known(room, need):
        yield Fit(_FLANGE, place, column, beam, room, need)


def floor_rules(
    place: Place, lower: int, upper: int, below: Sequence[Section], above: Sequence[Section], *, may_grow: bool
) -> Iterator[Fit]:
    """Yield the rules that keep beams from alternating in size, and one great beam from stiffening light ones."""
    under, over = Properties.of(below).mass_per_length, Properties.of(above).mass_per_length
    yield Fit(_BEAM_STEP, place, lower, upper, under, (_LEAST_WEIGHT if may_grow else 1.0) * over - 1e-9)
    yield Fit(_BEAM_STEP, place, upper, lower, over, _LEAST_BEAM * under - 1e-9)


def span_rule(place: Place, beam: int, shares: Floats) -> Fit:
    """Return the rule that a beam hinges at its ends, from each candidate's wℓ²/4Mp."""
    return Fit(_SPAN, place, beam, beam, np.ones_like(shares), shares)


def possible(rules: Sequence[Fit], counts: Sequence[int]) -> list[NDArray[np.bool_]] | None:
    """Return which of each group's candidates have a partner under every rule; None if some group has none."""
    alive, left = [np.ones(count, dtype=bool) for count in counts], -1
    while left != (left := sum(int(own.sum()) for own in alive)):
        for rule in rules:
            alive[rule.second] &= rule.need <= rule.room[alive[rule.first]].max()
            if not alive[rule.second].any():
                return None
            alive[rule.first] &= rule.room >= rule.need[alive[rule.second]].min()
    return alive


def _known(*sizes: Floats) -> bool:
    return all(np.isfinite(own).all() for own in sizes)
