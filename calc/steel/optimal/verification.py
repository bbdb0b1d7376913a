"""What is particular to steel in a verification by time history."""

from hingework.calc.assessment import COLLAPSE_LIMITS, MemberLimits, Verification, VerificationOptions, verify
from hingework.calc.findings import limits
from hingework.calc.frames import Frame
from hingework.calc.motions import Suite
from hingework.calc.steel.checks import CheckOptions, check_frame
from hingework.calc.steel.hinge_energy import qualifying_rotation
from hingework.calc.steel.storey_programme import ProgrammeOptions

VERIFICATION_LIMITS = COLLAPSE_LIMITS + limits(
    one_component="Verification is of one plane frame under one horizontal component at a time, with no splices, slab "
    "or gravity frame. It is not compliance with ASCE 7 Chapter 16, which needs a model of the whole building.",
    one_suite="Most limits apply to the mean over the records. Another suite of 11 gives a somewhat different mean, "
    "and a frame that has been tuned to one suite does best on it.",
)

# A panel zone's shear strain over that at yield: the limit of FEMA 356 for preventing collapse, from memory.
_PANEL_DUCTILITY = 11


def verify_frame(
    frame: Frame,
    suite: Suite,
    options: VerificationOptions | None = None,
    *,
    checks: CheckOptions | None = None,
    hinges: ProgrammeOptions | None = None,
) -> Verification:
    """Verify a steel frame at the site of `checks`, with the connections and doubler plates that they give it."""
    checked, hinges = check_frame(frame, checks), hinges or ProgrammeOptions()
    shear_modulus = checked.built_frame.elastic_modulus / (2 + 2 * checked.built_frame.poisson_ratio)
    capacities = MemberLimits(
        plastic_rotation=hinges.plastic_rotation,
        cumulative_rotation=qualifying_rotation(hinges),
        column_compressions=checked.ratios["column_compression"].capacity,
        panel_strain=_PANEL_DUCTILITY * 0.55 * frame.yield_stress / (0.95 * shear_modulus),
    )
    return verify(checked.built_frame, checked.actions.rules, suite, options or VerificationOptions(), capacities)
