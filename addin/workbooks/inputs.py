"""Setting a workbook's inputs from text, as a person would type them."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest

from hingework.addin.cells.grid import Cell, Grid, shown
from hingework.addin.cells.options import read_options
from hingework.addin.cells.units import Units
from hingework.addin.functions.options import OPTIONS
from hingework.addin.workbooks.package import WorkbookError
from hingework.addin.workbooks.targets import Inputs, Target
from hingework.addin.workbooks.values import Stored, plain
from hingework.calc.errors import InputError
from hingework.calc.records.numerals import readings

_LONGEST_TEXT = 32_767
# These decide how the other values are read, so they are set first.
_UNIT_OPTIONS = ("units", "gravity_acceleration")


def set_inputs(inputs: Inputs, settings: Mapping[str, str], decimal_mark: str = ".") -> None:
    """Type each value into the input of that name. A list or a column takes values separated by semicolons.

    `decimal_mark` settles a number such as 1.250; with "" or the other mark, it must be possible in one way only.
    """
    targets = [(inputs.find(heading), text.strip()) for heading, text in settings.items()]
    require_distinct([target for target, _ in targets])
    lengths: dict[str, int] = {}
    for target, text in sorted(targets, key=lambda setting: _turn(*setting)):
        values = typed_values(inputs, target, text, decimal_mark)
        if target.kind == "suite":
            for column in inputs.tables[target.table].values():
                _fill(inputs, column, [])
        if target.kind == "column" and ";" not in text:
            values *= lengths.get(target.table) or _rows_in_use(inputs.tables[target.table].values())
        elif target.kind == "column":
            lengths[target.table] = max(len(values), lengths.get(target.table, 0))
        _fill(inputs, target, values)


def require_distinct(targets: Sequence[Target]) -> None:
    """Refuse two names for the same cells, since one value would be lost."""
    seen = set()
    for target in targets:
        if (key := (target.sheet.name, target.cells)) in seen:
            raise WorkbookError(f"The input {target.name} is given twice. Keep one.")
        seen.add(key)


def typed_values(inputs: Inputs, target: Target, text: str, decimal_mark: str) -> list[Stored]:
    """Return what an input's cells get for this text, from the first."""
    return [_typed_value(inputs, target, piece, decimal_mark) for piece in _pieces(target, text, decimal_mark)]


def _typed_value(inputs: Inputs, target: Target, text: str, decimal_mark: str) -> Stored:
    """Return what one cell gets for this text, in the workbook's own unit. What is no number stays text."""
    factor, text = unit_factor(inputs, target), text.strip()
    if len(text) > _LONGEST_TEXT:
        raise WorkbookError(f"The input {target.name} is longer than the {_LONGEST_TEXT:,} characters of a cell.")
    is_percentage = text.endswith("%")
    numbers = {} if target.is_text else readings(text.removesuffix("%"))
    if not numbers:
        if text and target.stated and not target.is_text:
            raise WorkbookError(f"The input {target.name} is {shown(text)}. Give a number in [{target.stated}].")
        return text or None
    if is_percentage:
        if target.stated not in (None, "%") or (target.field and target.field.quantity.value[0] not in ("", "rad")):
            raise WorkbookError(f"The input {target.name} is {shown(text)}, but it is no ratio. Give a plain number.")
        factor = 1 if target.unit == "%" else 0.01
    number = _settled(inputs, target, text, numbers, decimal_mark, factor)
    return number if factor == 1 else float(f"{number * factor:.15g}")


def unit_factor(inputs: Inputs, target: Target) -> float:
    """Return the size of the unit that a name states, in the unit in which the workbook reads those cells."""
    if target.stated is None:
        return 1
    try:
        units = _units(inputs, target)
        if target.field:
            size: float | None = target.field.unit(units, target.stated).size
            own = target.field.unit(units, target.unit).size
        elif target.unit:
            size, own = units.size(target.stated, target.unit), units.size(target.unit, target.unit) or 0
        else:
            raise InputError(f"The workbook states no unit for {target.name}. Leave out [{target.stated}].")
    except InputError as error:
        raise WorkbookError(str(error)) from None
    if not size or not own:
        raise WorkbookError(f"The unit [{target.stated}] does not fit {target.name}, which is in [{target.unit}].")
    return size / own


def unit_label(inputs: Inputs, target: Target) -> str:
    """Return the unit in which the workbook reads an input; empty if it has none, or that is not known."""
    try:
        return target.field.unit(_units(inputs, target), target.unit).label if target.field else target.unit or ""
    except InputError:
        return ""


def current_values(inputs: Inputs, target: Target) -> list[Cell]:
    """Return what an input's cells hold, in the unit that its name states."""
    return [in_stated_unit(inputs, target, plain(target.sheet.value(at))) for at in target.cells]


def in_stated_unit(inputs: Inputs, target: Target, value: Cell) -> Cell:
    """Return a value of an input's cell in the unit that its name states."""
    return float(f"{value / unit_factor(inputs, target):.12g}") if isinstance(value, float) else value


def _turn(target: Target, text: str) -> tuple[bool, ...]:
    """Order the settings so that each can build on the last: a suite, whole columns, one value for all, cells."""
    fills_column = target.kind == "column" and ";" not in text
    return (
        *(target.name != name for name in _UNIT_OPTIONS),
        target.kind != "suite",
        target.kind == "cell",
        fills_column,
    )


def _pieces(target: Target, text: str, decimal_mark: str) -> list[str]:
    if target.kind in ("value", "cell"):
        return [text]
    if "," in text and ";" not in text and not target.is_text and (decimal_mark != "," or not readings(text)):
        raise WorkbookError(
            f'The input {target.name} is {text}, which could be a list or a decimal. Write "{text.replace(",", ";")}" '
            "for a list, in quotes, or use a decimal point."
        )
    pieces = text.removesuffix(";").split(";")
    if len(pieces) > len(target.cells):
        raise WorkbookError(f"The input {target.name} has room for {len(target.cells)} values, not {len(pieces)}.")
    return pieces


def _settled(inputs: Inputs, target: Target, text: str, numbers: dict[str, float], mark: str, factor: float) -> float:
    """Choose between 1.25 and 1250. The mark as a decimal wins if it is the file's own, or if the other cannot be."""
    (own_mark, decimal), *others = numbers.items()
    if not others or own_mark == mark:
        return decimal
    thousands = others[0][1]
    if target.field and inputs.plain("units"):
        try:
            size = target.field.unit(_units(inputs, target), target.unit).size
        except InputError as error:
            raise WorkbookError(str(error)) from None
        if abs(thousands * factor * size) > max(map(abs, target.field.limits)):
            return decimal
    raise WorkbookError(
        f"The input {target.name} is {text}, where the {'comma' if own_mark == ',' else 'point'} could mark "
        f"decimals or thousands. Write {decimal:.4f} or {thousands:.0f}."
    )


def _units(inputs: Inputs, target: Target) -> Units:
    """Return the workbook's own units, as its functions will read them."""
    system, gravity = (inputs.plain(name) for name in _UNIT_OPTIONS)
    if system is None and target.unit is None and target.field and len(set(target.field.quantity.value)) > 1:
        raise InputError(f"The workbook has no cell named units, so the unit of {target.name} is not known.")
    grid: Grid = [[None, None]]
    for option in (system, gravity):
        if option and option.name != target.name:
            if inputs.is_calculated(option.sheet, option.cells[0]):
                raise InputError(f"{option.name} is a formula, so {target.name} cannot be converted. Type its value.")
            label = option.name + (f" [{option.unit}]" if option.unit else "")
            value = plain(option.sheet.value(option.cells[0]))
            grid.append([label, value.strip() or None if isinstance(value, str) else value])
    return read_options(grid, OPTIONS).units


def _rows_in_use(columns: Iterable[Target]) -> int:
    filled = (r for c in columns for r, at in enumerate(c.cells, 1) if c.sheet.value(at) not in (None, ""))
    return max(filled, default=1)


def _fill(inputs: Inputs, target: Target, values: Sequence[Stored]) -> None:
    for at, value in zip_longest(target.cells, values):
        if inputs.is_calculated(target.sheet, at):
            raise WorkbookError(
                f"The input {target.name} has a formula in {target.sheet.label(at)}. Type a value there."
            )
        target.sheet.store(at, value, typed=True)
