"""From the options to the steel's yield stress and modulus, which a grade may stand for."""

import math
from typing import Any

from hingework.addin.functions.declaration import Call
from hingework.calc.codes import CODES
from hingework.calc.errors import InputError
from hingework.calc.steel.material import GRADES, grade_modulus


def read_yield_stress(call: Call) -> float:
    """Return Fy in Pa. The function must declare `STEEL_STRENGTH`."""
    grade, typed = call.option("steel_grade"), call.given("yield_stress")
    if grade and typed and not math.isclose(typed, GRADES[grade], rel_tol=0.005):
        raise InputError(f"steel_grade is {grade}, but yield_stress is that of another steel. Clear one of them.")
    return float(GRADES[grade] if grade else call.option("yield_stress"))


def read_modulus(call: Call) -> float | None:
    """Return E in Pa, or None if neither it nor a grade is given."""
    grade, modulus = call.option("steel_grade"), call.option("elastic_modulus")
    if grade and modulus is None:
        code = call.ignored("code") or call.options(f for f in call.function.options if f.name == "code").get("code")
        return grade_modulus(grade, CODES[code][0].steel_standard if code else None)
    return None if modulus is None else float(modulus)


def read_steel(call: Call) -> dict[str, Any]:
    """Return `yield_stress` and `elastic_modulus` in Pa, each None if neither it nor a grade is given."""
    is_stated = call.option("steel_grade") or call.given("yield_stress")
    return {"yield_stress": read_yield_stress(call) if is_stated else None, "elastic_modulus": read_modulus(call)}
