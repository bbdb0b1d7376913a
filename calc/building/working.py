"""The steps from a plan to a frame's loads, worked for its first floor. Each expression is in the symbols before it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hingework.calc.building.loads import BuildingLoads, building_loads
from hingework.calc.building.torsion import Torsion, frame_torsion
from hingework.calc.codes.loads import ASCE_AREA, ECCENTRICITY, EUROCODE_AREA, IRREGULAR_TWIST
from hingework.calc.findings import Measure as M
from hingework.calc.findings import Term
from hingework.calc.frames import Frame


class Step(NamedTuple):
    """One line of the working, with its words and the rule that it follows."""

    description: str
    term: Term
    source: str = ""


def load_steps(frame: Frame) -> tuple[Step, ...]:
    """Return the working of a frame's plan; none if it has no plan."""
    if (loads := building_loads(frame)) is None:
        return ()
    return *_masses(loads), *_member_loads(loads), *_reductions(loads), *_torsion(frame, Torsion(loads.plan))


def _step(description: str, symbol: str, value: float, measure: M, expression: str = "", source: str = "") -> Step:
    return Step(description, Term(symbol, float(value), measure, expression), source)


def _masses(loads: BuildingLoads) -> Iterator[Step]:
    plan, heights, source = loads.plan, loads.heights, loads.plan.rules.mass_source * (loads.live_fraction is None)
    yield _step("Length of the plan", "L", loads.lengths[0], M.LENGTH)
    yield _step("Width of the plan", "B", plan.plan_width, M.LENGTH)
    yield _step("Frames in this direction", "N", plan.frame_count, M.NUMBER)
    yield _step("Dead load on the floor", "q_D", loads.area_dead[0], M.AREA_LOAD)
    yield _step("Live load on the floor", "q_L", loads.area_live[0], M.AREA_LOAD)
    yield _step("Weight of the cladding", "q_w", plan.cladding, M.AREA_LOAD)
    yield _step("Height of the storey below", "h_1", heights[0], M.LENGTH)
    if len(heights) > 1:
        yield _step("Height of the storey above", "h_2", heights[1], M.LENGTH)
        yield _step("Height of wall on the floor", "h_w", loads.wall_heights[0], M.LENGTH, "(h_1 + h_2) / 2")
    else:
        yield _step("Height of the parapet", "h_p", plan.parapet_height, M.LENGTH)
        yield _step("Height of wall on the floor", "h_w", loads.wall_heights[0], M.LENGTH, "h_1 / 2 + h_p")
    wall = "2 * (L + B) * h_w"
    if len(heights) > 1 and loads.lengths[1] != loads.lengths[0]:
        yield _step("Length of the plan above", "L_2", loads.lengths[1], M.LENGTH)
        wall = "(L + B) * h_1 + (L_2 + B) * h_2"
    yield _step("Area of wall on the floor", "A_w", loads.wall_areas[0], M.FLOOR_AREA, wall)
    yield _step("Dead weight of the whole floor", "D", loads.dead_weights[0], M.FORCE, "q_D * L * B + q_w * A_w")
    yield _step("Share of the live load in the mass", "psi_m", loads.mass_shares[0], M.NUMBER, source=source)
    yield _step("Seismic weight on this frame", "W", loads.weights[0], M.FORCE, "(D + psi_m * q_L * L * B) / N")
    yield _step("Share of the live load that sways", "psi", loads.present_share, M.NUMBER)
    leaning = "Leaning load on this frame, unless it carries more itself"
    yield _step(leaning, "P", loads.leaning_loads[0], M.FORCE, "(D + psi * q_L * L * B) / N")


def _member_loads(loads: BuildingLoads) -> Iterator[Step]:
    end = int(np.argmax(loads.topology.has_column[0]))
    yield _step("Tributary width", "b_t", loads.plan.tributary_width, M.LENGTH)
    dead = "q_D * b_t" + " + q_w * h_w" * loads.carries_wall
    yield _step("Dead load on the beams", "w_D", loads.beam_dead[0], M.LINE_LOAD, dead)
    yield _step("Live load on the beams", "w_L", loads.beam_live[0], M.LINE_LOAD, "q_L * b_t")
    yield _step("Length of the frame", "L_f", loads.lengths[0] - 2 * loads.margins[0], M.LENGTH)
    yield _step("Its first bay", "L_1", loads.bays[end], M.LENGTH)
    yield _step("Floor beyond the end column", "a", loads.reaches[0, end], M.LENGTH, "min(L_1, L - L_f) / 2")
    dead = "w_D * a" + " + q_w * h_w * b_t" * bool(loads.end_walls[0, end])
    yield _step("Further dead load on that column", "P_D", loads.joint_dead[0, end], M.FORCE, dead)
    yield _step("Further live load on it", "P_L", loads.joint_live[0, end], M.FORCE, "w_L * a")


def _reductions(loads: BuildingLoads) -> Iterator[Step]:
    """Yield those of the first floor's first beam, and of the first storey's most loaded column."""
    if not (loads.plan.live_reduction and loads.beam_areas.any()):
        return
    bay, line = int(np.argmax(loads.topology.has_beam[0])), int(np.argmax(loads.column_areas[0]))
    beam, column = loads.beam_reduction(0, bay), loads.column_reduction(0, line)
    source = loads.plan.rules.reduction_source
    for symbol, area, words in (("A_15", ASCE_AREA, "The square of 15 ft"), ("A_0", EUROCODE_AREA, "Basic area")):
        if symbol in beam.expression:
            yield _step(words, symbol, area, M.FLOOR_AREA, source=source)
    yield _step(f"Area that beam {bay + 1} carries", "A_b", loads.beam_areas[0, bay], M.FLOOR_AREA)
    yield _step("Its live load reduction", "alpha_b", beam.factor, M.NUMBER, beam.expression.format(A="A_b"), source)
    yield _step(f"Floors on column {line + 1}, without the roof", "n", loads.column_floors[0, line], M.NUMBER)
    yield _step("Their area on that column", "A_c", loads.column_areas[0, line], M.FLOOR_AREA)
    yield _step(
        "Its live load reduction", "alpha_c", column.factor, M.NUMBER, column.expression.format(A="A_c"), source
    )


def _torsion(frame: Frame, torsion: Torsion) -> Iterator[Step]:
    plan, rules, radius = torsion.plan, torsion.plan.rules, "L_e**2 / 12 * (N + 1) / (N - 1)"
    yield _step("Between the outermost frames", "L_e", plan.outer_distance, M.LENGTH)
    yield _step("From the centre to this frame", "x", plan.offset, M.LENGTH)
    if plan.cross_frame_count > 1:
        yield _step("Cross frames", "N_c", plan.cross_frame_count, M.NUMBER)
        yield _step("Between the outermost of those", "L_c", torsion.length, M.LENGTH)
        radius += " + L_c**2 / 12 * (N_c + 1) / (N_c - 1)"
    yield _step("Torsional radius", "r", torsion.radius_squared**0.5, M.LENGTH, f"sqrt({radius})")
    yield _step("Accidental eccentricity", "e_a", ECCENTRICITY * plan.plan_width, M.LENGTH, f"{ECCENTRICITY} * B")
    yield _step("Drift of the edge over the mean", "eta", torsion.twist, M.NUMBER, "1 + e_a * B / (2 * r**2)")
    floor = "1 + e_a * x / r**2"
    if torsion.amplifier > 1:
        grown, floor = f"min((eta / {IRREGULAR_TWIST})**2, 3)", "1 + A_x * e_a * x / r**2"
        yield _step("Amplifier of the eccentricity", "A_x", torsion.amplifier, M.NUMBER, grown)
    yield _step("This frame's force over its even share", "delta_r", torsion.floor_factor, M.NUMBER, floor)
    own = f"max(delta_r, 1 + {rules.planar_torsion} * x / L_e)" if rules.planar_torsion else "delta_r"
    is_typed, in_use = frame.options.torsion_factor is not None, frame_torsion(frame, rules)
    forces, shaking = "Torsion factor on forces and drift", "Torsion factor on a verification's shaking"
    if is_typed:
        yield _step("The code's torsion factor", "delta_c", torsion.factor, M.NUMBER, own, rules.torsion_source)
        yield _step(forces, "delta", in_use.factor, M.NUMBER, source="Typed")
        share = "1 + (delta_r - 1) * (delta - 1) / (delta_c - 1)" if torsion.factor > 1 else "delta"
    else:
        yield _step(forces, "delta", torsion.factor, M.NUMBER, own, rules.torsion_source)
        share = "delta_r"
    yield _step(shaking, "delta_v", in_use.shaking, M.NUMBER, share, "Ours")
