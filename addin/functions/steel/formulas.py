"""Worksheet functions for single formulas of the steel rules that `code` picks."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hingework.addin.cells.fields import Field
from hingework.addin.cells.results import Scalar
from hingework.addin.cells.units import Quantity as Q
from hingework.addin.functions import options
from hingework.addin.functions.declaration import OPTIONS_ARGUMENT, Call, Function, value_argument
from hingework.addin.functions.frames import functions as frames
from hingework.addin.functions.frames.inputs import SECTIONS_ARGUMENT, read_catalogue
from hingework.addin.functions.frames.material import read_modulus, read_yield_stress
from hingework.addin.functions.options.codes import CODE
from hingework.addin.functions.options.steel_checks import (
    CONNECTION,
    CUT,
    EXPECTED_YIELD_RATIO,
    MATERIAL_FACTORS,
    PEAK_STRENGTH_FACTOR,
)
from hingework.calc.codes import CODES
from hingework.calc.constants import STEEL_MODULUS
from hingework.calc.errors import InputError
from hingework.calc.frames import Section
from hingework.calc.steel.checks import CheckOptions
from hingework.calc.steel.connections import Cut, ReducedBeam, WeldedFlange
from hingework.calc.steel.material import Steel, reduced_yield_stress
from hingework.calc.steel.properties import PLATES, Properties
from hingework.calc.steel.rules import rules_under
from hingework.calc.steel.rules.aisc import aisc_360
from hingework.calc.steel.rules.aisc.rule_set import Aisc
from hingework.calc.steel.rules.base import RuleSet
from hingework.calc.steel.rules.eurocode import en_1993


@dataclass(frozen=True)
class _Member:
    """The section and the steel of one call."""

    call: Call
    shape: Properties
    steel: Steel

    def optional(self, name: str, default: float) -> float:
        return self.call.value(name) if name in self.call.grids else default

    def probable_moment(self) -> object:
        call, shape = self.call, self.shape
        kind = WeldedFlange if call.option("connection") == WeldedFlange.name else ReducedBeam
        c_pr, cut = kind(peak_strength_factor=call.option("peak_strength_factor")).peak_factor(self.steel), Cut()
        if kind is ReducedBeam and (share := call.option("rbs_c")):
            if np.isnan(shape.flange_width + shape.flange_distance):
                raise InputError("rbs_c needs the section's depth, flange_width and flange_thickness. Give them.")
            cut = Cut(c=share * shape.flange_width)
        return c_pr * self.steel.f_ye * cut.modulus(shape)


@dataclass(frozen=True)
class _AiscMember(_Member):
    """Under AISC's rules, or those of TBDY 2018 that build on them."""

    rules: Aisc

    @property
    def material(self) -> dict[str, Any]:
        return {"f_y": self.rules.yield_stress(self.shape, self.steel), "e": self.steel.e}

    def compression(self) -> object:
        return aisc_360.compression_strength(self.shape, self.call.value("length"), **self.material)

    def bending(self) -> object:
        if aisc_360.has_noncompact_web(self.shape, **self.material):
            raise InputError(f"The web of {self.call.value('section')} is not compact, so F2 and F3 do not apply.")
        length = self.call.value("unbraced_length")
        return aisc_360.bending_strength(self.shape, length, self.optional("c_b", 1.0), **self.material)

    def shear(self) -> object:
        return aisc_360.shear_strength(self.shape, **self.material)

    def web_limit(self) -> object:
        return self.rules.web_limit(self.optional("axial_load", 0.0) / self.shape.area, self.steel)

    def brace_spacing(self) -> object:
        return self.rules.brace_spacing_limit(self.shape, self.steel)

    def panel_zone(self) -> object:
        depth, load, f_y = self.call.value("beam_depth"), self.optional("axial_load", 0.0), self.material["f_y"]
        if load >= f_y * self.shape.area:
            raise InputError("axial_load is above the column's yield load. Check its unit, or use a larger column.")
        return aisc_360.panel_zone_strength(self.shape, beam_depth=depth, axial_load=load, doubler=0.0, f_y=f_y)


class _EurocodeMember(_Member):
    """Under Eurocode 3. A section that needs its elastic or effective properties is refused."""

    @property
    def member(self) -> en_1993.Member:
        f_y = reduced_yield_stress(self.steel.f_y, self.shape.flange_thickness)
        factors = (self.call.option(field.name) or 1.0 for field in MATERIAL_FACTORS)
        return en_1993.Member(self.shape, f_y, self.steel.e, *factors)

    def compression(self) -> object:
        member = self._within(14, 42, "of class 4 in compression")
        return min(axis.resistance for axis in en_1993.flexural_buckling(member, self.call.value("length")))

    def bending(self) -> object:
        member = self._within(10, 83, "not of class 1 or 2 in bending")
        return en_1993.bending_resistance(member, self.call.value("unbraced_length"), self.optional("c_b", 1.0))

    def shear(self) -> object:
        return en_1993.shear_resistance(self.member)

    def web_limit(self) -> object:
        return en_1993.web_limit(self._plated(), self.optional("axial_load", 0.0), 1)

    def brace_spacing(self) -> object:
        return en_1993.stable_length(self._plated())

    def panel_zone(self) -> object:
        return en_1993.panel_resistance(self.member, 0.0)

    def _plated(self) -> en_1993.Member:
        if np.isnan(self.shape.torsion_constant + self.shape.web_slenderness + self.shape.plastic_modulus):
            raise InputError(f"Eurocode 3 needs the section's plastic_modulus, {', '.join(PLATES)}. Give them.")
        return self.member

    def _within(self, flange: float, web: float, otherwise: str) -> en_1993.Member:
        member = self.member
        if max(en_1993.flange_slenderness(member) / flange, self.shape.web_slenderness / web) > member.epsilon:
            raise InputError(f"{self.call.value('section')} is {otherwise}, which is not covered. Use a stockier one.")
        return member


def _rules(call: Call) -> RuleSet:
    return rules_under(CODES[code][0].steel_standard if (code := call.option("code")) else None)


def _steel(call: Call, *sections: Section) -> Steel:
    strengths = CheckOptions(**call.options([EXPECTED_YIELD_RATIO]))
    e = read_modulus(call) or STEEL_MODULUS
    return _rules(call).steel(strengths, sections, f_y=read_yield_stress(call), e=e)


def _formula(
    quantity: Q, needs: tuple[str, ...], formula: Callable[[_AiscMember | _EurocodeMember], object]
) -> Callable[[Call], Scalar]:
    def compute(call: Call) -> Scalar:
        section = read_catalogue(call).find(call.value("section"))
        for name in needs:
            section.needed(name, call.function.name)
        own, rules = (call, Properties.of(section), _steel(call, section)), _rules(call)
        return Scalar(formula(_AiscMember(*own, rules) if isinstance(rules, Aisc) else _EurocodeMember(*own)), quantity)

    return compute


def _flange_limit(call: Call) -> Scalar:
    steel = _steel(call)
    return Scalar(steel.flange_limit or en_1993.flange_limit(en_1993.epsilon(steel.f_y), 1))


_LENGTH = Field("", "", quantity=Q.LENGTH, limits=(0.01, 200))
_AXIAL_LOAD = value_argument(Field("axial_load", "Compression; none if omitted", quantity=Q.FORCE), optional=True)
_STEEL = (CODE, *options.MATERIAL, EXPECTED_YIELD_RATIO, PEAK_STRENGTH_FACTOR, *MATERIAL_FACTORS)
_LAST = (OPTIONS_ARGUMENT, SECTIONS_ARGUMENT)
_SECTION = frames.SECTION_ARGUMENT

# fmt: off
FUNCTIONS = (
    Function(
        "HW_COMPRESSION_STRENGTH",
        "Design compressive strength of a steel I-shape: φPn (AISC 360-16 E3, E7), or Nb,Rd of Eurocode 3.",
        (_SECTION, value_argument(replace(_LENGTH, name="length", help="Effective length about both axes")), *_LAST),
        _formula(Q.FORCE, ("weak_radius", *PLATES), lambda m: m.compression()),
        example=("W14X90", 4.267), options=_STEEL,
    ),
    Function(
        "HW_BENDING_STRENGTH",
        "Design strong-axis bending strength of a steel I-shape: φMn (AISC 360-16 F2, F3), or Mb,Rd of Eurocode 3.",
        (_SECTION, value_argument(replace(_LENGTH, name="unbraced_length", help="Length between lateral braces")),
         value_argument(Field("c_b", "Moment factor Cb or C1; 1 if omitted", limits=(1, 5)), optional=True), *_LAST),
        _formula(Q.MOMENT, ("plastic_modulus", "weak_radius", *PLATES), lambda m: m.bending()),
        example=("W18X50", 3.556), options=_STEEL,
    ),
    Function(
        "HW_SHEAR_STRENGTH",
        "Design shear strength of a steel I-shape's unstiffened web: φVn (AISC 360-16 G2.1), or VRd of Eurocode 3.",
        (_SECTION, *_LAST),
        _formula(Q.FORCE, PLATES, lambda m: m.shear()),
        example=("W24X62",), options=_STEEL,
    ),
    Function(
        "HW_INTERACTION",
        "Interaction of axial force and bending, which must not exceed 1 (AISC 360-16 Eqs. H1-1a, H1-1b).",
        (value_argument(Field("axial_ratio", "Pr/Pc")), value_argument(Field("bending_ratio", "Mr/Mc"))),
        lambda call: Scalar(aisc_360.interaction(call.value("axial_ratio"), call.value("bending_ratio"))),
        example=(0.4, 0.45),
    ),
    Function(
        "HW_FLANGE_LIMIT",
        "Greatest bf/2tf of a highly ductile I-shape under the rules of code, or Eurocode 3's c/t of class 1.",
        (OPTIONS_ARGUMENT,),
        _flange_limit,
        example=("yield_stress=355",), options=_STEEL,
    ),
    Function(
        "HW_WEB_LIMIT",
        "Greatest h/tw of a highly ductile I-shape under axial load and the rules of code; class 1 of Eurocode 3.",
        (_SECTION, _AXIAL_LOAD, *_LAST),
        _formula(Q.NUMBER, (), lambda m: m.web_limit()),
        example=("W14X132", 1500), options=_STEEL,
    ),
    Function(
        "HW_BRACE_SPACING",
        "Greatest spacing of the lateral braces of a highly ductile beam under the rules of code.",
        (_SECTION, *_LAST),
        _formula(Q.LENGTH, ("weak_radius",), lambda m: m.brace_spacing()),
        example=("W24X76",), options=_STEEL,
    ),
    Function(
        "HW_PROBABLE_MOMENT",
        "Probable greatest moment Cpr · Ry · Fy · Z at a beam's hinge (AISC 358 Eq. 2.4-1). The beam is uncut unless "
        "rbs_c is given.",
        (_SECTION, *_LAST),
        _formula(Q.MOMENT, ("plastic_modulus",), lambda m: m.probable_moment()),
        example=("W24X76",), options=(*_STEEL, CONNECTION[0], CUT[-1]),
    ),
    Function(
        "HW_PANEL_ZONE_STRENGTH",
        "Shear strength of a column's panel zone with no doubler (AISC 360-16 J10.6 with φ = 1, or EN 1993-1-8).",
        (_SECTION, value_argument(replace(_LENGTH, name="beam_depth", help="Depth of the beam", limits=(0.05, 5))),
         _AXIAL_LOAD, *_LAST),
        _formula(Q.FORCE, PLATES, lambda m: m.panel_zone()),
        example=("W14X176", 0.607), options=_STEEL,
    ),
)
# fmt: on
