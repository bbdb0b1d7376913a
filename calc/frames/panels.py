"""Panel zones: Krawinkler's (1978) trilinear shear curve, in the scissors model of Charney and Marshall (2006).

A joint's beams turn apart from its columns, and the panel is two springs side by side between them. The first yields
with the web, at γy. The second stands for the column's flanges, and yields at 4γy.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hingework.calc.constants import Floats
from hingework.calc.errors import InputError, storey_list
from hingework.calc.frames.frame import Frame

_PURPOSE = "panel zones"
_FLANGE_YIELD = 4.0
# The last slope over the first.
_HARDENING = 0.03


class Panels(NamedTuple):
    """One row for each joint that has a panel, in the order of the grid.

    Attributes:
        present: Whether each column's head has one (storey × line).
        stiffness: Of the two springs, N·m/rad.
        strength: Their yield moments at the nominal yield stress, N·m.
        hardening: Their moments per radian of plastic rotation, N·m.
        leverage: The springs' rotation over the panel's shear strain.
    """

    present: NDArray[np.bool_]
    stiffness: Floats
    strength: Floats
    hardening: Floats
    leverage: Floats


def panel_zones(frame: Frame) -> Panels:
    """Return the frame's panels, which are none unless its options ask for them."""
    topology = frame.topology
    if not frame.options.panel_zones:
        none = np.zeros((0, 2))
        return Panels(np.zeros_like(topology.has_column), none, none, none, none[:, 0])
    present = topology.beam_counts > 0

    def of_columns(quantity: str) -> Floats:
        return np.array([frame.storeys[i].columns[j].needed(quantity, _PURPOSE) for i, j in np.argwhere(present)])

    d_c, b_f, t_f, t_w = map(of_columns, ("depth", "flange_width", "flange_thickness", "web_thickness"))
    beams = topology.split(np.array([section.needed("depth", _PURPOSE) for section in frame.member_sections]))[1]
    d_b = topology.at_joints(beams, beams, np.maximum)[present]
    bay = topology.at_joints(topology.beam_lengths, topology.beam_lengths)[present] / topology.beam_counts[present]
    height = ((topology.column_lengths + topology.above(topology.column_lengths)) / (2 - topology.is_top))[present]
    leverage = 1 - d_c / bay - d_b / height
    if (crowded := np.nonzero(present)[0][leverage <= 0]).size:
        raise InputError(f"The joints of {storey_list(crowded)} are too large for the members. Check the sizes.")

    shear_modulus = frame.elastic_modulus / (2 * (1 + frame.poisson_ratio))
    web = 0.95 * shear_modulus * d_c * (t_w + np.array(frame.each("doubler"))[present])
    flanges = np.minimum(0.95 * shear_modulus * b_f * t_f**2 / d_b, web / 2)
    last = np.minimum(_HARDENING * web, 0.99 * flanges)
    yield_strain = 0.55 * frame.yield_stress / (0.95 * shear_modulus)
    to_spring = (d_b / leverage**2)[:, None]
    stiffness = np.column_stack([web - flanges, flanges]) * to_spring
    strength = stiffness * np.outer(yield_strain * leverage, [1.0, _FLANGE_YIELD])
    hardening = np.column_stack([0 * web, flanges * last / (flanges - last)]) * to_spring
    return Panels(present, stiffness, strength, hardening, leverage)
