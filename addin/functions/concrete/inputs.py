"""From the arguments and the options to a concrete frame and its study."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import TypeVar

from hingework.addin.functions import options
from hingework.addin.functions.codes.inputs import BASIS_OPTIONS, read_basis
from hingework.addin.functions.concrete import balance
from hingework.addin.functions.concrete.curve import read_curve
from hingework.addin.functions.concrete.demand import DEMAND_OPTIONS, read_earthquake, with_records
from hingework.addin.functions.declaration import Call
from hingework.addin.functions.frames.inputs import STOREYS_ARGUMENT, read_frame
from hingework.addin.functions.history.inputs import HISTORY, read_history_options
from hingework.addin.functions.options import concrete as own
from hingework.addin.functions.options.codes import FORCES
from hingework.addin.functions.options.history import TIME_HISTORY
from hingework.calc import concrete as calc
from hingework.calc.codes import SeismicBasis
from hingework.calc.constants import INCH
from hingework.calc.errors import InputError, storey_list
from hingework.calc.findings import Note, warning
from hingework.calc.frames import Section, SectionCatalogue

CONCRETE_STOREYS = replace(
    STOREYS_ARGUMENT,
    help="Table with headings, ground up: height, column and beam (such as 300x600), and mass or dead and live",
)

_IN_MM = {"mm": 1.0, "cm": 10.0, "m": 1e3} | dict.fromkeys(("in", '"', "”", "″"), 1e3 * INCH)
_SIDE, _UNIT = r"\s*(\d+(?:[.,]\d+)?)\s*", f"({'|'.join(_IN_MM)})"
_WITH_UNIT = re.compile(rf"{_SIDE}{_UNIT}?\s*[x×/]{_SIDE}{_UNIT}\.?\s*")
_MEMBERS = (*options.MODEL, *own.MATERIALS, *own.MEMBERS, own.TARGET_DRIFT, options.P_DELTA, *balance.PATTERN)
MEMBER_OPTIONS = (*_MEMBERS, *own.MEMBER_RULES, own.OVERSTRENGTH, *BASIS_OPTIONS)
FRAME_OPTIONS = (*MEMBER_OPTIONS, *DEMAND_OPTIONS, *FORCES, *own.FRAME, *balance.BALANCE, TIME_HISTORY, *HISTORY)


class Rectangles(SectionCatalogue):
    """A catalogue that offers no steel shape in place of a misspelt size. It also takes sides with their unit."""

    def find(self, name: str) -> Section:
        size = name
        if found := _WITH_UNIT.fullmatch(name.lower()):
            sides = (found[1], found[2] or found[4]), (found[3], found[4])
            size = "x".join(f"{float(side.replace(',', '.')) * _IN_MM[unit]:.6g}" for side, unit in sides)
        with suppress(InputError):
            if (section := super().find(size)).kind == "rectangle":
                return section
        raise InputError(
            f"Section {name} is not a rectangle in mm. Give width by depth, each of 100 or more, such as 300x600; "
            "or with a unit, as 30x60 cm or 18x24 in."
        )


T = TypeVar("T")
# Gives the first frame or study equal to this one, which already holds its results.
remembered: Callable[[T], T] = lru_cache(maxsize=16)(lambda frozen: frozen)


def read_named(where: str, read: Callable[[str], T], text: str) -> T:
    """Return what `read` makes of a cell's text, with the cell named in any error."""
    try:
        return read(text)
    except InputError as error:
        raise InputError(f"{where}: {error}") from None


def read_code(call: Call) -> SeismicBasis:
    """Return the call's code and site, if it sets one."""
    return read_basis(call) if call.option("code") else SeismicBasis()


def read_materials(call: Call, **defaults: float) -> calc.Materials:
    """Return the call's concrete and bars. The `defaults` serve where an option is blank."""
    call.required_options([own.CONCRETE_STRENGTH, own.BAR_YIELD_STRESS])
    return calc.Materials(**defaults | call.typed_for(calc.Materials), inch_pound=call.units.system == "US")


def read_concrete(call: Call, basis: SeismicBasis) -> calc.ConcreteFrame:
    """Return the call's frame under its code. The function must declare `MEMBER_OPTIONS`."""
    frame, table = read_frame(call, Rectangles(), covers=["joint_loads"]), call.table("storeys")
    gross = [replace(s, column_stiffness_factor=1.0, beam_stiffness_factor=1.0) for s in frame.storeys]
    concrete = calc.ConcreteFrame(
        frame=frame.with_storeys(gross),
        materials=read_materials(call),
        crossing_beams=bool(call.option("crossing_beams")),
        column_factors=tuple(table.optional("column_stiffness_factor")),
        beam_factors=tuple(table.optional("beam_stiffness_factor")),
    )
    for kind in ("joint_dead", "joint_live"):
        inner = f"interior_{kind}"
        blank = [row for row, load in enumerate(table.optional(inner)) if load is None]
        if blank and table.is_filled(inner):
            text = f"{inner} is blank in {storey_list(blank)} only. There it is taken as {kind}."
            call.note(warning("partly_blank", text))
    return remembered(concrete.under(basis.site))


def read_study(call: Call) -> calc.FrameStudy:
    """Return the study of the call's frame. A curve or records that it would not use are not read."""
    basis = read_code(call)
    study = calc.FrameStudy(
        concrete=read_concrete(call, basis),
        earthquake=read_earthquake(call, basis),
        balance=calc.BalanceOptions(**call.typed_for(calc.BalanceOptions)),
        members=calc.MemberOptions(**call.typed_for(calc.MemberOptions)),
        shaking=read_history_options(call),
        **call.typed_for(calc.FrameStudy),
    )
    has_curve = any(isinstance(cell, float) for row in call.grids.get("curve", []) for cell in row)
    if study.ductility_source == "curve" or (has_curve and study.takes_curve):
        study = replace(study, curve=read_curve(call, study.height))
    elif has_curve:
        text = f"ductility_source is {study.stated_source}, which does not use the pasted curve."
        call.note(Note("unused_curve", text))
    if study.takes_records:
        study = replace(study, earthquake=with_records(call, study.earthquake))
    elif len(call.table("records")):
        text = "time_history is off and the energy comes from the code, so the records listed are not used."
        call.note(Note("unused_records", text))
    study = remembered(study)
    call.note_on_demand(lambda: study.notes)
    balance.note_blank_overstrength(call)
    return study
