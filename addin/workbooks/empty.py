"""A template laid out with the catalogue's help and limits, and not yet calculated."""

from openpyxl import Workbook

from hingework.addin.cells.fields import Field
from hingework.addin.cells.units import Units
from hingework.addin.functions.codes.usage import codes_that_need, codes_that_use
from hingework.addin.functions.sheet import INPUT_FIELDS
from hingework.addin.workbooks.saving import workbook_bytes
from hingework.workbook_templates import InputSpec, Start, build_template

# Settings that an engineer in the US gives in inches. A workbook in US units states that unit after their names.
_IN_INCHES = (
    *("bar_cover", "slab_thickness", "size_step", "column_depth_limit", "beam_depth_limit"),
    *("hinge_offset", "doubler_limit"),
)


def empty_template(template: str, start: Start | None = None) -> bytes:
    """Return a template laid out with its example, or as `start` says, but not calculated."""
    return workbook_bytes(laid_out(template, start or Start()))


def laid_out(template: str, start: Start) -> Workbook:
    """Return the same before it is saved."""
    return build_template(template, {name: _spec(field, start) for name, field in INPUT_FIELDS.items()}, start)


def _spec(field: Field, start: Start) -> InputSpec:
    has_unit = len(set(field.quantity.value)) > 1
    stated = "in" if field.name in _IN_INCHES else None
    us_unit = field.unit(Units("US"), stated)
    in_inches = stated and start.units == "US" and isinstance(field.default, float) and us_unit.show(field.default, 3)
    return InputSpec(
        help=field.help,
        kind=field.kind,
        choices=("yes", "no") if field.kind == "switch" else field.choices,
        blank_means=in_inches or field.blank_text(Units(start.units)),
        limits=(field.limits[0] if field.limits[0] < 0 else 0, 1e15) if has_unit else field.limits,
        default=None if has_unit or isinstance(field.default, bool) else field.default,
        us_size=us_unit.size / field.unit(Units()).size,
        us_unit=stated,
        codes=codes_that_use(field.name),
        needed_by=codes_that_need(field.name),
    )
