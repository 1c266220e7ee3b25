"""LLVM operations that numba does not expose. IEEE 754 fixes the result of each one."""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, register_model

LANES = 8
_DOUBLE = ir.DoubleType()
_INDEX = ir.IntType(32)
_VECTOR = ir.VectorType(_DOUBLE, LANES)

Lowering = tuple[Any, Callable[..., Any]]


class VectorType(types.Type):
    """Eight doubles. LLVM splits them for a narrower CPU without changing any result."""


vector = VectorType("vector8")


@register_model(VectorType)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _VECTOR)


def _calling(name: str) -> Callable[..., Any]:
    """Emit a call of an LLVM function whose result has the type of its arguments."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        kind = ir.FunctionType(args[0].type, [arg.type for arg in args])
        return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), args)

    return emit


def _emit_bitcast(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    return builder.bitcast(args[0], context.get_value_type(signature.return_type))


@intrinsic
def fma(typing: Any, a: Any, b: Any, c: Any) -> Lowering:
    """a * b + c with one rounding, for three doubles or three vectors."""
    if a == vector:
        return vector(vector, vector, vector), _calling(f"llvm.fma.v{LANES}f64")
    return types.float64(types.float64, types.float64, types.float64), _calling("llvm.fma.f64")


@intrinsic
def nearest_integer(typing: Any, x: Any) -> Lowering:
    """The nearest whole number as a double; ties go to the even one."""
    return types.float64(types.float64), _calling("llvm.rint.f64")


@intrinsic
def to_bits(typing: Any, x: Any) -> Lowering:
    """The 64 bits of a double, as a signed integer."""
    return types.int64(types.float64), _emit_bitcast


@intrinsic
def from_bits(typing: Any, bits: Any) -> Lowering:
    """The double with these 64 bits."""
    return types.float64(types.int64), _emit_bitcast


@intrinsic
def splat(typing: Any, x: Any) -> Lowering:
    """A vector with x in every lane."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        first = builder.insert_element(_VECTOR(ir.Undefined), args[0], _INDEX(0))
        return builder.shuffle_vector(first, first, ir.VectorType(_INDEX, LANES)([0] * LANES))

    return vector(types.float64), emit


@intrinsic
def borrowed(typing: Any, arrays: Any) -> Lowering:
    """A kernel's tuple of arguments, with arrays that count no references. They must not escape.

    To count is an atomic operation, which costs more than a short loop.
    """

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        items = cgutils.unpack_tuple(builder, args[0])
        for place, kind in enumerate(arrays):
            if isinstance(kind, types.Array):
                array = context.make_array(kind)(context, builder, items[place])
                array.meminfo = cgutils.get_null_value(array.meminfo.type)
                items[place] = array._getvalue()
        return context.make_tuple(builder, arrays, items)

    return arrays(arrays), emit


def _address(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    array = context.make_array(signature.args[0])(context, builder, args[0])
    element = cgutils.get_item_pointer(context, builder, signature.args[0], array, args[1:3])
    return builder.bitcast(element, _VECTOR.as_pointer())


@intrinsic
def load(typing: Any, matrix: Any, row: Any, column: Any) -> Lowering:
    """matrix[row, column : column + 8] of a C-ordered matrix, unchecked."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, signature, args), align=8)

    return vector(matrix, types.intp, types.intp), emit


@intrinsic
def store(typing: Any, matrix: Any, row: Any, column: Any, value: Any) -> Lowering:
    """matrix[row, column : column + 8] = value in a C-ordered matrix, unchecked."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        builder.store(args[3], _address(context, builder, signature, args), align=8)
        return context.get_dummy_value()

    return types.void(matrix, types.intp, types.intp, vector), emit
