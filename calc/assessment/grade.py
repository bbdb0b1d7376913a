"""Whether a frame's steel is known well enough for a verdict."""

from hingework.calc.codes import CodeSpectrum
from hingework.calc.findings import Check
from hingework.calc.frames import Frame

_GRADE = Check("steel_grade", "Strength of the steel that will be used", group="strength", missing="steel_grade")


def unstated_steel(frame: Frame, site: CodeSpectrum | None = None) -> tuple[Check, ...]:
    """Return a check that cannot be made, unless the steel is given or can be taken for A992, as W shapes are rolled.

    Other steel may be a third weaker. A section without a plastic modulus takes no strength from it.
    """
    is_american_site = site is None or (site.steel_standard or "").startswith("aisc")
    has_own = any(section.plastic_modulus and section.kind != "steel" for section in frame.sections)
    is_guessed = frame.steel_notes or (frame.options.yield_stress is None and has_own and not is_american_site)
    return (_GRADE,) if is_guessed else ()
