"""A reinforced frame as it is shaken: cracked, with the strength and the deterioration that its bars and hoops give."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from hingework.calc.assessment import COLLAPSE_LIMITS, MemberLimits, Verification, VerificationOptions, verify
from hingework.calc.assessment.members import ROTATION
from hingework.calc.concrete.plastic import beam_hinges, column_hinges, nominal_law
from hingework.calc.concrete.reinforced import ReinforcedFrame
from hingework.calc.concrete.rules.formulas import Sheet
from hingework.calc.concrete.verification.hinge import Hinge, deterioration
from hingework.calc.concrete.verification.rotation import rotation_rule
from hingework.calc.constants import Floats
from hingework.calc.findings import limits
from hingework.calc.frames import Deterioration, Frame
from hingework.calc.frames.loads import beam_loads
from hingework.calc.motions import Suite

VERIFICATION_LIMITS = COLLAPSE_LIMITS + limits(
    one_component="Verification is of one plane frame under one horizontal component at a time. A column's hinge keeps "
    "the strength that it has under gravity. Joints are rigid, and laps and anchorages do not fail.",
    one_suite="Most limits apply to the mean over the records. Another suite of 11 gives a somewhat different mean.",
)

# No code's factors take less than this off a strength in shear.
_NOMINAL_SHEAR = 1.15
# An end whose span yields first keeps this share of its sagging strength, and enough to carry this many times its load.
_LEAST_SAGGING, _LEAST_CARRIED = 0.1, 1.05
# A limit of no plastic rotation at all, rad.
_NO_ROTATION = 1e-6
# A hinge's bars and hoops in each way that it bends.
Hinges = list[list[tuple[Hinge, ...]]]


def verify_frame(
    frame: ReinforcedFrame, suite: Suite, options: VerificationOptions | None = None, target_drift: float | None = None
) -> Verification:
    """Verify a frame with all its bars and hoops, at the site of its checks."""
    options = options or VerificationOptions()
    found = verify(built_frame(frame), frame.analysis.seismic, suite, options, member_limits(frame, options))
    return replace(found, target_drift=target_drift)


def built_frame(frame: ReinforcedFrame) -> Frame:
    """Return the cracked frame with its hinges' nominal strengths, with the slab's bars, and their deterioration."""
    analysis, (hogging, at_end) = frame.analysis, beam_hinges(frame, slab_bars=True)
    cracked, sagging = analysis.concrete.cracked, frame.beam_moments(nominal_law(analysis.options.materials))[1]
    carried = _LEAST_CARRIED * beam_loads(cracked) * analysis.beams.clear_length**2 / 8
    # The sum of the two is what resists sway, so whatever the sagging end is given comes off the hogging one.
    both = np.minimum(np.maximum(hogging + at_end, carried), hogging + sagging)
    sagging = np.maximum(both - hogging, _LEAST_SAGGING * np.minimum(sagging, both))
    hogging = both - sagging
    columns, of_columns, of_beams = np.maximum(column_hinges(frame), 1.0), column_ends(frame), beam_ends(frame)
    storeys = [
        replace(
            storey,
            column_moment=tuple(columns[i].tolist()),
            beam_moment=tuple(hogging[i].tolist()),
            beam_sagging_moment=tuple(sagging[i].tolist()),
            column_deterioration=tuple(map(_deterioration, of_columns[i])),
            beam_deterioration=tuple(map(_deterioration, of_beams[i])),
        )
        for i, storey in enumerate(cracked.storeys)
    ]
    return cracked.with_storeys(storeys)


def member_limits(frame: ReinforcedFrame, options: VerificationOptions) -> MemberLimits:
    """Return the code's limits on rotation, and the columns' strengths in compression and shear."""
    analysis = frame.analysis
    rule, law = rotation_rule(analysis.options.basis), analysis.rules.laws(analysis.options.materials).design
    limit = lru_cache(maxsize=None)(rule.limit)
    rows = zip(column_ends(frame), beam_ends(frame), strict=True)
    rotations = np.array([[min(map(limit, ways)) for ways in columns + beams] for columns, beams in rows])
    check = replace(ROTATION, edition=rule.edition, clause=rule.clause, remedy="Use stronger members or closer hoops.")
    grid = analysis.columns.width.shape
    squash = [frame.column_section(i, j, law).interaction[0][-1] for i, j in np.ndindex(grid)]
    shears = _NOMINAL_SHEAR * options.history.expected_strength * _shear_strengths(frame.column_values)
    return MemberLimits(
        plastic_rotation=np.maximum(rotations, _NO_ROTATION),
        hinge_source="Haselton et al. (2016)",
        rotation_check=replace(check, title="Plastic rotation at the design level") if rule.for_design_level else check,
        for_design_level=rule.for_design_level,
        cumulative_rotation=None,
        column_compressions=np.reshape(squash, grid),
        column_shears=(np.broadcast_to(shears, grid), analysis.columns.clear_length),
    )


def column_ends(frame: ReinforcedFrame) -> Hinges:
    """Return each column's hinge, by storey and line."""
    values, analysis = frame.column_values, frame.analysis
    own = {
        "axial_force": analysis.concrete.axial_loads,
        "cross_hoop_area": values["n_cross"] * values["A_w"],
        "held_gaps": values["sum_b_i2"],
        "shear": 2 * column_hinges(frame) / values["l_n"],
    }
    law, fields = nominal_law(analysis.options.materials), _fields(values, own)
    return [
        [(Hinge(is_column=True, layers=frame.column_section(i, j, law).layers, **each),) for j, each in enumerate(row)]
        for i, row in enumerate(fields)
    ]


def beam_ends(frame: ReinforcedFrame) -> Hinges:
    """Return each beam's hinge in hogging and in sagging, by storey and bay. Its hoops hold no bars in the web."""
    values, analysis = frame.beam_values, frame.analysis
    width, depth = (values[side] - 2 * values["c"] for side in ("b", "h"))
    own = {
        "axial_force": 0.0,
        "cross_hoop_area": 2 * values["A_w"],
        "held_gaps": 2 * (width**2 / (values["n_legs"] - 1) + depth**2),
        "shear": values["V"],
    }
    law = nominal_law(analysis.options.materials)

    def ways(i: int, j: int, each: dict[str, float]) -> tuple[Hinge, ...]:
        sections = (frame.beam_section(i, j, law, sagging=sagging) for sagging in (False, True))
        return tuple(Hinge(is_column=False, layers=section.layers, **each) for section in sections)

    return [[ways(i, j, each) for j, each in enumerate(row)] for i, row in enumerate(_fields(values, own))]


def _fields(values: Sheet, own: dict[str, Floats | float]) -> list[list[dict[str, float]]]:
    """Return each member's keywords for its `Hinge`: its `own`, and those that beams and columns find alike."""
    symbols = {"width": "b", "depth": "h", "clear_length": "l_n", "bar_diameter": "phi_min", "hoop_area": "A_sw"}
    symbols |= {"concrete_strength": "f_c", "yield_stress": "f_y", "hoop_stress": "f_yw", "hoop_spacing": "s"}
    outside = 2 * values["c_bar"] - values["phi_w"]
    fields = own | {name: values[symbol] for name, symbol in symbols.items()}
    fields |= {"core_width": values["b"] - outside, "core_depth": values["h"] - outside}
    fields["shear_strength"] = _NOMINAL_SHEAR * _shear_strengths(values)
    rows = np.stack(np.broadcast_arrays(*fields.values()), axis=-1).tolist()
    return [[dict(zip(fields, member, strict=True)) for member in row] for row in rows]


def _shear_strengths(values: Sheet) -> Floats:
    """Return the least design strength along each member."""
    return np.asarray(np.minimum(np.minimum(values["V_R"], values["V_R_mid"]), values["V_max"]))


def _deterioration(ways: tuple[Hinge, ...]) -> Deterioration:
    """Return the parameters of the way of bending that has less rotation."""
    return min((deterioration(hinge).parameters for hinge in ways), key=lambda found: found.capping_rotation or 0.0)
