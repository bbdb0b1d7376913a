"""The strength of a frame as a mechanism, from its hinges' strengths. It is ours. All is SI.

Beams hinge at the faces of the joints. Columns are taken to hinge on the centre lines, which errs on the safe side.
"""

from functools import partial

import numpy as np

from hingework.calc.concrete.bars import Materials
from hingework.calc.concrete.reinforced import ReinforcedFrame
from hingework.calc.concrete.reinforced.analysis import LEAST_REACH
from hingework.calc.concrete.sections import Law, block_law
from hingework.calc.constants import Floats
from hingework.calc.frames import Topology
from hingework.calc.frames.loads import beam_loads, sum_from_top


def sagging_at_end(hogging: Floats, sagging: Floats, *, loads: Floats, spans: Floats, beyond: float = 0.0) -> Floats:
    """Return the most sagging moment that a swaying beam's end can reach, before a section along it yields in sagging.

    The sections have the strength `sagging` from the share `beyond` of the span on. Under a heavy load w the span
    yields first, where the shear √(2w·(M⁺ + M⁻)) at the hogging end has run out.

    >>> float(sagging_at_end(np.array(150.0), np.array(50.0), loads=np.array(25.0), spans=np.array(5.0)))
    37.5
    """
    both, weights = hogging + sagging, loads * spans**2 / 2
    # From the hogging end to the hinge, as a share of the span.
    reach = np.sqrt(both / np.maximum(weights, both / (1 - beyond) ** 2))
    return np.asarray(both / reach - weights * (1 - reach) - hogging)


def nominal_law(materials: Materials) -> Law:
    """Return the law of the hinges' strengths, whatever the code: the specified strengths, with no factors."""
    return block_law(concrete_strength=materials.concrete_strength, bar_yield_stress=materials.bar_yield_stress)


def beam_hinges(frame: ReinforcedFrame, *, slab_bars: bool) -> tuple[Floats, Floats]:
    """Return the moments that the ends of a swaying beam reach, in hogging and in sagging.

    The middle half of the span has only the bars that run through, and is weaker in sagging than the ends.
    """
    analysis, law = frame.analysis, nominal_law(frame.analysis.options.materials)
    moments = frame.beams.moments(law, slab_bars=slab_bars)
    hogging, sagging, spans = np.broadcast_arrays(*moments, analysis.beams.clear_length)
    reached = partial(sagging_at_end, hogging, loads=beam_loads(analysis.concrete.cracked), spans=spans)
    return hogging, np.minimum(reached(sagging), reached(frame.beams.moment(law, "span"), beyond=LEAST_REACH))


def column_hinges(frame: ReinforcedFrame) -> Floats:
    """Return each column's nominal strength under its gravity load."""
    law, loads = nominal_law(frame.analysis.options.materials), frame.analysis.concrete.axial_loads
    return frame.columns.moments(law, loads[..., None])[..., 0]


def joint_moments(frame: ReinforcedFrame) -> Floats:
    """Return the hinged beams' moment against a sway to the right and to the left (direction × storey × line).

    The slab's bars are left out, as in any strength that is relied on. Axes of candidates come after the first.
    """
    analysis, (hogging, sagging) = frame.analysis, beam_hinges(frame, slab_bars=False)
    spans, loads = analysis.beams.clear_length, beam_loads(analysis.concrete.cracked)
    a, b = analysis.topology.at_beam_ends(analysis.columns.depth / 2)
    shears, weights = (hogging + sagging) / spans, [loads * zone * (spans + zone) / 2 for zone in (a, b)]
    left = np.array([sagging - weights[0], hogging + weights[0]]) + shears * a
    right = np.array([hogging + weights[1], sagging - weights[1]]) + shears * b
    return analysis.topology.at_joints(left, right)


def mechanism_shears(topology: Topology, *, beams: Floats, columns: Floats, shares: Floats) -> Floats:
    """Return the base shear at which the storeys from a first to a last sway together (first × last).

    Each joint turns with the storeys or stays, whichever takes less work. No other mechanism is weaker than the least
    of these. Where the last is below the first, the shear is infinite.

    Args:
        beams: The `joint_moments`.
        columns: Each one's strength.
        shares: Each floor's share of the base shear.
    """
    above = topology.above(columns)
    inside = np.minimum(beams, columns + above).sum(axis=-1)
    heads = np.minimum(columns, beams + above).sum(axis=-1)
    feet = np.roll(np.minimum(above, beams + columns).sum(axis=-1), 1, axis=1)
    feet[:, 0] = columns[0].sum()
    below = np.cumsum(inside, axis=1) - inside
    resisted = ((feet - below)[:, :, None] + (below + heads)[:, None, :]).min(axis=0)
    work = sum_from_top(shares) * topology.column_lengths.max(axis=1)
    driven = np.cumsum(work) - (np.cumsum(work) - work)[:, None]
    is_ordered = np.triu(np.ones(driven.shape, bool))
    return np.asarray(np.divide(resisted, driven, out=np.full(driven.shape, np.inf), where=is_ordered))


def weakest_through(shears: Floats) -> Floats:
    """Return, for each storey, the least of the `mechanism_shears` in which it sways."""
    up_to = np.minimum.accumulate(shears, axis=0)
    return np.asarray(np.minimum.accumulate(up_to[:, ::-1], axis=1)[:, ::-1].diagonal())


def storey_mechanisms(frame: ReinforcedFrame, shares: Floats) -> Floats:
    """Return, for each storey, the base shear of the weakest mechanism in which it sways."""
    beams, columns = joint_moments(frame), column_hinges(frame)
    return weakest_through(mechanism_shears(frame.analysis.topology, beams=beams, columns=columns, shares=shares))
