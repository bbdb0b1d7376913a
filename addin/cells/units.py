"""Units of cells: the SI and US defaults of each quantity, and any unit that a heading states."""

import re
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache

from hingework.calc.constants import FOOT, INCH, KIP, KSI, STANDARD_GRAVITY
from hingework.calc.errors import InputError
from hingework.calc.findings import Measure

# Powers of mass, length and time.
_Dimension = tuple[int, int, int]
_LENGTH, _TIME, _MASS, _NONE = (0, 1, 0), (0, 0, 1), (1, 0, 0), (0, 0, 0)
_FORCE, _WORK, _STRESS, _LINE_LOAD, _ACCELERATION = ((1, 1, -2), (1, 2, -2), (1, -1, -2), (1, 0, -2), (0, 1, -2))

_PER_FOOT = {"psf": KIP / 1e3 / FOOT**2, "ksf": KIP / FOOT**2}
_SIZES: dict[_Dimension, dict[str, float]] = {
    _NONE: {"1": 1, "rad": 1, "%": 0.01},
    _LENGTH: {"m": 1, "cm": 0.01, "mm": 0.001, "ft": FOOT, "feet": FOOT, "in": INCH, "inch": INCH, "yd": 3 * FOOT},
    _TIME: {"s": 1, "sec": 1, "ms": 0.001},
    _MASS: {"kg": 1, "t": 1000, "tonne": 1000, "tonnes": 1000},
    _FORCE: {
        **{"n": 1, "kn": 1e3, "mn": 1e6, "kgf": STANDARD_GRAVITY, "tf": 1e3 * STANDARD_GRAVITY},
        **{"kip": KIP, "kips": KIP, "k": KIP, "lb": KIP / 1e3, "lbs": KIP / 1e3, "lbf": KIP / 1e3},
    },
    _WORK: {"j": 1, "kj": 1e3, "mj": 1e6, "nm": 1, "knm": 1e3, "mnm": 1e6, "kipft": KIP * FOOT},
    _STRESS: {"pa": 1, "kpa": 1e3, "mpa": 1e6, "gpa": 1e9, "psi": KSI / 1e3, "ksi": KSI} | _PER_FOOT,
    _LINE_LOAD: {"klf": KIP / FOOT, "plf": KIP / FOOT / 1e3},
    _ACCELERATION: {"gal": 0.01},
    (0, 0, -1): {"hz": 1},
}
_SYMBOLS = {symbol: (size, dimension) for dimension, sizes in _SIZES.items() for symbol, size in sizes.items()}
_PLAIN = str.maketrans("²³⁴·⋅×*.-", "234      ", "^")
# In a message. No plate or slab is measured to a millionth of an inch.
_DIGITS, _DIGITS_OF_A_SIZE = 6, 4


class Quantity(Enum):
    """A kind of number, with its default unit in SI and in US workbooks."""

    NUMBER = ("", "")
    ROTATION = ("rad", "rad")
    TIME = ("s", "s")
    RATE = ("1/s", "1/s")
    LENGTH = ("m", "ft")
    SIZE = ("mm", "in")
    AREA = ("m²", "ft²")
    FLOOR_AREA = ("m²", "ft²")
    SECTION_MODULUS = ("m³", "ft³")
    VOLUME = ("m³", "yd³")
    INERTIA = ("m⁴", "ft⁴")
    VELOCITY = ("m/s", "ft/s")
    ACCELERATION = ("m/s²", "ft/s²")
    ENERGY_PER_MASS = ("m²/s²", "ft²/s²")
    POWER_PER_MASS = ("m²/s³", "ft²/s³")
    ENERGY_DENSITY = ("m²/s", "ft²/s")
    MASS = ("t", "kip")
    MASS_PER_LENGTH = ("t/m", "kip/ft")
    FORCE = ("kN", "kip")
    LINE_LOAD = ("kN/m", "kip/ft")
    AREA_LOAD = ("kN/m²", "psf")
    MOMENT = ("kN·m", "kip·ft")
    ENERGY = ("kJ", "kip·ft")
    MOMENT_LENGTH = ("kN·m²", "kip·ft²")
    STRESS = ("MPa", "ksi")
    PER_AREA = ("1/m²", "1/ft²")
    PER_VOLUME = ("1/m³", "1/yd³")
    PER_MASS = ("1/kg", "1/lb")


@dataclass(frozen=True)
class Unit:
    """A unit's label, and its size in SI."""

    label: str
    size: float

    def show(self, si_value: float, digits: int = _DIGITS) -> str:
        """Return an SI value in this unit, for a message."""
        return f"{si_value / self.size:.{digits}g} {self.label.replace('1/', 'per ')}".strip()


@dataclass(frozen=True)
class Units:
    """The unit system of one call. `gravity` (m/s²) sizes 1 g, and turns a weight into a mass."""

    system: str = "SI"
    gravity: float = STANDARD_GRAVITY

    def of(self, quantity: Quantity, stated: str | None = None, name: str = "") -> Unit:
        """Return the unit `stated` for the value called `name`, or else the quantity's default."""
        unit = _unit(self.system, self.gravity, quantity, stated)
        if unit is None:
            remedy = f"Use a unit such as {' or '.join(dict.fromkeys(quantity.value))}."
            raise InputError(
                f"The unit [{stated}] does not fit {name}. {remedy if quantity.value[0] else 'It takes no unit.'}"
            )
        return unit

    def show(self, measure: Measure, si_value: float) -> str:
        """Return a value of `calc` in its default unit, for a message."""
        return self.of(Quantity[measure.name]).show(si_value, _DIGITS_OF_A_SIZE if measure is Measure.SIZE else _DIGITS)

    def size(self, label: str, like: str) -> float | None:
        """Return a unit's size in SI, or None unless it measures the same thing as the unit `like`."""
        unit, wanted = _parse(label, self.gravity), _parse(like, self.gravity)
        if unit is None or wanted is None:
            return None
        (size, (mass, length, time)), dimension = unit, wanted[1]
        if (mass, length, time) == dimension:
            return size
        is_weight = abs(mass) == 1 and dimension[2] == 0 and (mass, length - mass, time + 2 * mass) == dimension
        return size / self.gravity**mass if is_weight else None


@lru_cache(maxsize=512)
def _unit(system: str, gravity: float, quantity: Quantity, stated: str | None) -> Unit | None:
    label = quantity.value[system == "US"] if stated is None else stated
    size = Units(system, gravity).size(label, like=quantity.value[0])
    return None if size is None else Unit(label, size)


@lru_cache(maxsize=512)
def _parse(label: str, gravity: float) -> tuple[float, _Dimension] | None:
    size, powers = 1.0, _NONE
    for place, part in enumerate(label.lower().replace("**", "").translate(_PLAIN).split("/")):
        for factor in part.split():
            match = re.fullmatch(r"([a-z%]+|1)([2-6]?)", factor)
            known = match and ((gravity, _ACCELERATION) if match[1] == "g" else _SYMBOLS.get(match[1]))
            if not match or not known:
                return None
            power = int(match[2] or 1) * (-1 if place else 1)
            size *= known[0] ** power
            mass, length, time = (old + power * new for old, new in zip(powers, known[1], strict=True))
            powers = (mass, length, time)
    return size, powers
