"""The options of the steel code checks. Each is named as the field of `CheckOptions` or a connection that it sets."""

from hingework.addin.cells.fields import Field
from hingework.addin.cells.units import Quantity as Q
from hingework.addin.functions.options.codes import ANALYSIS
from hingework.calc.steel.check_options import RECOMMENDED_FACTORS, CheckOptions
from hingework.calc.steel.connections import CUT_LIMITS


def _national(name: str, what: str, usual: tuple[float, float]) -> Field:
    return Field(name, f"Eurocodes: {what}", limits=(1, 2), usual=usual, blank_means=f"{RECOMMENDED_FACTORS[name]:g}")


MATERIAL_FACTORS = (
    _national("gamma_m0", "γM0, on a steel section's resistance", (1, 1.15)),
    _national("gamma_m1", "γM1, on a steel member's resistance to buckling", (1, 1.2)),
)

# fmt: off
EXPECTED_YIELD_RATIO = Field("expected_yield_ratio", "Expected over specified yield stress: Ry, or γov of Eurocode 8",
                             limits=(1, 2), usual=(1.1, 1.6),
                             blank_means="the code's: 1.1 for W shapes of 50 ksi, 1.25 for S355")
PEAK_STRENGTH_FACTOR = Field("peak_strength_factor", "Cpr, for strain hardening in the beams' hinges",
                             limits=(1, 1.6), usual=(1.1, 1.4), blank_means="1.15 for 50 ksi, else 1.2; 1.4 for wuf_w")

CUT = (
    Field("rbs_a", "From the column's face to a reduced beam section, over the flange's width", limits=(0, 3),
          usual=CUT_LIMITS["rbs_a"], blank_means="designed; 0.625 in an analysis"),
    Field("rbs_b", "Length of the cut over the beam's depth", limits=(0.1, 3), usual=CUT_LIMITS["rbs_b"],
          blank_means="designed; 0.75 in an analysis"),
    Field("rbs_c", "Depth of the cut in each edge over the flange's width", limits=(0, 0.45),
          usual=CUT_LIMITS["rbs_c"], blank_means="designed; 0.25 in an analysis"),
)
CONNECTION = (
    Field("connection", "The beams' connections: reduced beam sections, or welded unreduced flanges", "choice",
          choices=("rbs", "wuf_w"), blank_means="rbs; in an analysis, full sections that hinge at the beams' ends"),
    *CUT,
)
HINGE_OPTIONS = (
    PEAK_STRENGTH_FACTOR,
    Field("hinge_offset", "Distance from the column's face to the beam's hinge", quantity=Q.LENGTH, limits=(0, 2),
          blank_means="the connection's"),
)

BEAM_BRACE_SPACING = Field("beam_brace_spacing", "Spacing of the lateral braces on both flanges of the beams",
                           quantity=Q.LENGTH, limits=(0.3, 200), usual=(0.9, 16), blank_means="bracing is not checked")

MEMBER_OPTIONS = (
    ANALYSIS,
    Field("wind_drift_limit", "Greatest storey drift over height under wind, where wind is given",
          default=CheckOptions.wind_drift_limit, limits=(2e-4, 0.02), usual=(1e-3, 0.01)),
    Field("system_overstrength", "Ω0, on the seismic axial force of the columns",
          default=CheckOptions.system_overstrength, limits=(1, 8), usual=(2.5, 3)),
    Field("live_load_factor", "Factor on the live load in the seismic combinations, or ψ2; 1 for garages and assembly",
          limits=(0, 1.6), usual=(0.3, 1), blank_means="the code's for the plan's occupancy, or else for an office"),
    EXPECTED_YIELD_RATIO,
    *MATERIAL_FACTORS,
    _national("gamma_g", "γG, on the dead load", (1.1, 1.4)),
    _national("gamma_q", "γQ, on the live load and the wind", (1.3, 1.6)),
    BEAM_BRACE_SPACING,
    Field("doubler_limit", "The most that doubler plates may add to a column's web; 0 forbids them",
          quantity=Q.LENGTH, default=CheckOptions.doubler_limit, limits=(0, 0.15)),
    Field("live_deflection_limit", "A beam's span over its greatest deflection under live load",
          default=CheckOptions.live_deflection_limit, limits=(50, 5000), usual=(180, 1000)),
    Field("total_deflection_limit", "A beam's span over its greatest deflection under dead and live load",
          default=CheckOptions.total_deflection_limit, limits=(50, 5000), usual=(120, 1000)),
)
# fmt: on

CHECK_OPTIONS = (*MEMBER_OPTIONS, *CONNECTION, *HINGE_OPTIONS)
