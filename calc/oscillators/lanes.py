"""A numba type for several floats that are worked on as one, in the processor's vector registers.

It can be added, subtracted, multiplied and divided, with plain floats too. A loop over an array of oscillators is
vectorised as well, but keeps its state in memory, and ran over twice as slowly. These functions exist only inside
compiled code.
"""

import operator
from collections.abc import Callable
from typing import Any, TypeAlias

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

# Enough to hide most of a step's latency, and few enough for an oscillator's state to stay in registers.
WIDTH = 8

Lanes: TypeAlias = Any

_DOUBLE = ir.DoubleType()
_VECTOR = ir.VectorType(_DOUBLE, WIDTH)


class _Lanes(types.Type):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__("Lanes")


@register_model(_Lanes)
class _Model(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, lanes: _Lanes) -> None:
        super().__init__(manager, lanes, _VECTOR)


def _address(context: Any, builder: Any, kind: Any, arguments: Any) -> Any:
    table = context.make_array(kind)(context, builder, arguments[0])
    return builder.bitcast(
        cgutils.get_item_pointer(context, builder, kind, table, arguments[1:3]), _VECTOR.as_pointer()
    )


def _load(_: Any, table: Any, row: Any, start: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, table, arguments), align=8, typ=_VECTOR)

    return _Lanes()(table, types.intp, types.intp), emit


def _store(_: Any, table: Any, row: Any, start: Any, lanes: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store(arguments[3], _address(context, builder, table, arguments), align=8)
        return context.get_dummy_value()

    return types.none(table, types.intp, types.intp, lanes), emit


def _spread(builder: Any, value: Any) -> Any:
    if value.type == _VECTOR:
        return value
    empty, index = ir.Constant(_VECTOR, None), ir.IntType(32)
    first = builder.insert_element(empty, value, index(0))
    return builder.shuffle_vector(first, empty, ir.Constant(ir.VectorType(index, WIDTH), None))


def _lane_by_lane(instruction: Callable[..., Any], *operands: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return instruction(builder, *(_spread(builder, value) for value in arguments))

    return _Lanes()(*(kind if isinstance(kind, _Lanes) else types.float64 for kind in operands)), emit


def _on_lanes(instruction: Callable[..., Any]) -> Any:
    """Return a function of two operands, each lanes or a float, that applies an instruction lane by lane."""
    return intrinsic(lambda _, left, right: _lane_by_lane(instruction, left, right))


def _positive(builder: Any, value: Any) -> Any:
    return builder.fcmp_ordered(">", value, ir.Constant(_VECTOR, None))


def _if_positive(_: Any, test: Any, then: Any, otherwise: Any) -> Any:
    return _lane_by_lane(lambda builder, t, a, b: builder.select(_positive(builder, t), a, b), test, then, otherwise)


def _any_positive(_: Any, lanes: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        bits = builder.bitcast(_positive(builder, arguments[0]), ir.IntType(WIDTH))
        return builder.icmp_unsigned("!=", bits, bits.type(0))

    return types.boolean(lanes), emit


def _magnitude(builder: Any, value: Any) -> Any:
    kind = ir.FunctionType(_VECTOR, [_VECTOR])
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, f"llvm.fabs.v{WIDTH}f64"), [value])


def _overload(operation: Any, instruction: str) -> None:
    """Give lanes an operator. numba's own `overload` would compile a function for each pair of operands."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return getattr(builder, instruction)(*(_spread(builder, value) for value in arguments), flags=["contract"])

    lanes = _Lanes()
    pairs = (lanes, lanes), (lanes, types.float64), (types.float64, lanes)
    type_callable(operation)(lambda _: lambda a, b: lanes if (a, b) in pairs else None)
    for pair in pairs:
        lower_builtin(operation, *pair)(emit)


def _greater(builder: Any, a: Any, b: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", a, b), a, b)


_overload(operator.add, "fadd")
_overload(operator.sub, "fsub")
_overload(operator.mul, "fmul")
_overload(operator.truediv, "fdiv")

# load(table, row, start) and store(table, row, start, lanes) check no bounds.
load: Any = intrinsic(_load)
store: Any = intrinsic(_store)
# if_positive(test, then, otherwise) stands in for a branch, and any_positive(lanes) is a plain bool.
if_positive: Any = intrinsic(_if_positive)
any_positive: Any = intrinsic(_any_positive)
greater = _on_lanes(_greater)
lesser = _on_lanes(lambda builder, a, b: builder.select(builder.fcmp_ordered("<", a, b), a, b))
# The greater of |a| and b.
peak = _on_lanes(lambda builder, a, b: _greater(builder, _magnitude(builder, a), b))
