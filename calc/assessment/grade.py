"""Whether a frame's steel is known well enough for a verdict."""

from hingework.calc.codes import SeismicBasis
from hingework.calc.findings import Check
from hingework.calc.frames import Frame

_GRADE = Check("steel_grade", "Strength of the steel that will be used", group="strength", missing="steel_grade")


def unstated_steel(frame: Frame, basis: SeismicBasis) -> tuple[Check, ...]:
    """Return a check that cannot be made, unless the steel is given or can be taken for A992, as W shapes are rolled.

    Other steel may be a third weaker. A section without a plastic modulus takes no strength from it.
    """
    is_american_site = basis.site is None or (basis.site.steel_standard or "").startswith("aisc")
    sections = (section for section in frame.sections if section.plastic_modulus)
    is_american = all(s.family.startswith("W") if s.kind == "steel" else is_american_site for s in sections)
    return (_GRADE,) if frame.options.yield_stress is None and not is_american else ()
