import pytest

from hingework.addin.cells.units import Quantity, Units
from hingework.calc.errors import InputError
from hingework.calc.findings import Measure


@pytest.mark.parametrize(
    ("quantity", "label", "size"),
    [
        # Conversion factors of NIST SP 811, to its seven figures.
        (Quantity.LENGTH, "ft", 0.3048),
        (Quantity.FORCE, "kips", 4448.222),
        (Quantity.MOMENT, "kip-ft", 1355.818),
        (Quantity.MOMENT, "kip·in", 112.9848),
        (Quantity.ENERGY, "kNm", 1000),
        (Quantity.LINE_LOAD, "klf", 14593.90),
        (Quantity.LINE_LOAD, "lb/ft", 14.59390),
        (Quantity.LINE_LOAD, "tf/m", 9806.65),
        (Quantity.STRESS, "ksi", 6.894757e6),
        (Quantity.STRESS, "N/mm2", 1e6),
        (Quantity.INERTIA, "in^4", 4.162314e-7),
        (Quantity.SECTION_MODULUS, "cm³", 1e-6),
        (Quantity.VOLUME, "yd³", 0.7645549),
        (Quantity.PER_VOLUME, "1/yd³", 1 / 0.7645549),
        (Quantity.PER_MASS, "1/lb", 1 / 0.4535924),
        (Quantity.PER_MASS, "1/t", 0.001),
        (Quantity.ACCELERATION, "cm/s/s", 0.01),
        (Quantity.ACCELERATION, "G", 9.80665),
        (Quantity.ENERGY_PER_MASS, "J/kg", 1),
        (Quantity.MASS, "kip", 453.5924),
        (Quantity.MASS, "kip·s²/in", 175126.8),
        (Quantity.MASS_PER_LENGTH, "lb/ft", 1.488164),
        (Quantity.NUMBER, "%", 0.01),
    ],
)
def test_stated_units(quantity, label, size):
    assert Units().of(quantity, label).size == pytest.approx(size, rel=1e-6)


@pytest.mark.parametrize(
    ("quantity", "label"),
    [(Quantity.LENGTH, "kN"), (Quantity.MASS, "ton"), (Quantity.LINE_LOAD, "t/m"), (Quantity.LINE_LOAD, "kN/m2")],
)
def test_a_unit_is_never_guessed(quantity, label):
    with pytest.raises(InputError, match="does not fit height"):
        Units().of(quantity, label, "height")


def test_gravity_sizes_g_and_weights():
    assert Units(gravity=9.81).of(Quantity.ACCELERATION, "g").size == 9.81
    assert Units(gravity=10).of(Quantity.MASS, "kN").size == 100


def test_a_message_gives_a_plate_to_four_digits():
    assert [Units(system).show(Measure.SIZE, 0.00635) for system in ("SI", "US")] == ["6.35 mm", "0.25 in"]
    assert Units("US").show(Measure.SIZE, 0.0158) == "0.622 in"
