"""64-byte vectors for kernels: 64 lanes of `uint8`, 16 of `int32`, or 8 of `int64`.

A half vector has 32 bytes, and is half the work on most CPUs.

They are LLVM's generic vectors, so each CPU gets the instructions it has, and all get the same
answers. `+ - * & | ^ << >>` work lane by lane, wrap round, and treat lanes as unsigned. A mask is
an integer with one bit for each lane. Loads and stores take a flat index and check no bounds.
"""

import math
import operator
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from obeecol.core.arrays import Array

BYTE_LANES = 64
INT_LANES = 16
WORD_LANES = 8
Vector = Any


def round_up(count: int, multiple: int) -> int:
    return -(-count // multiple) * multiple


def aligned_zeros(shape: tuple[int, ...], dtype: Any) -> Array:
    """Zeros that start on a cache line, so that no vector straddles two."""
    size = math.prod(shape) * np.dtype(dtype).itemsize
    raw = np.zeros(size + BYTE_LANES, np.uint8)
    start = -raw.ctypes.data % BYTE_LANES
    return raw[start : start + size].view(dtype).reshape(shape)


class _VectorType(types.Type):
    def __init__(self, bits: int, size: int = BYTE_LANES) -> None:
        self.bits = bits
        self.lanes = 8 * size // bits
        super().__init__(f"Vector{bits}x{self.lanes}")

    @property
    def llvm(self) -> Any:
        return ir.VectorType(ir.IntType(self.bits), self.lanes)


@register_model(_VectorType)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, vector: _VectorType) -> None:
        super().__init__(manager, vector, vector.llvm)


def has_feature(context: Any, feature: str) -> bool:
    """Whether the CPU that code is being made for has this set of instructions."""
    return f"+{feature}" in context.codegen().magic_tuple()[2].split(",")


def _address(context: Any, builder: Any, vector: Any, typed: Any, array: Any, index: Any) -> Any:
    data = context.make_array(typed)(context, builder, array).data
    return builder.bitcast(builder.gep(data, [index]), vector.llvm.as_pointer())


def _call_llvm(builder: Any, name: str, returns: Any, *arguments: Any) -> Any:
    vector = arguments[0].type
    signature = ir.FunctionType(returns, [argument.type for argument in arguments])
    full_name = f"llvm.{name}.v{vector.count}i{vector.element.width}"
    function = cgutils.get_or_insert_function(builder.module, signature, full_name)
    return builder.call(function, arguments)


def _resize(builder: Any, integer: Any, bits: int) -> Any:
    change = builder.trunc if integer.type.width > bits else builder.zext
    return change(integer, ir.IntType(bits))


@intrinsic
def load(_typing: Any, array: Any, index: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(
            _address(context, builder, signature.return_type, array, *args), align=1
        )

    return _VectorType(array.dtype.bitwidth)(array, types.int64), emit


@intrinsic
def load_like(_typing: Any, model: Any, array: Any, index: Any) -> Any:
    def emit(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, model, array, *args[1:]), align=1)

    return model(model, array, types.int64), emit


@intrinsic
def all_like(_typing: Any, model: Any, value: Any) -> Any:
    def emit(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        return _splat(builder, model.llvm, _resize(builder, args[1], model.bits))

    return model(model, types.int64), emit


@intrinsic
def store(_typing: Any, array: Any, index: Any, vector: Any) -> Any:
    def emit(context: Any, builder: Any, _signature: Any, args: Any) -> None:
        builder.store(args[2], _address(context, builder, vector, array, *args[:2]), align=1)

    return types.void(array, types.int64, vector), emit


def _comparison(relation: str) -> Any:
    def emit(_context: Any, builder: Any, signature: Any, args: Any) -> Any:
        flags = builder.icmp_signed(relation, *args)
        return _resize(builder, builder.bitcast(flags, ir.IntType(signature.args[0].lanes)), 64)

    return intrinsic(lambda _typing, left, right: (types.int64(left, right), emit))


def _lanes_of(builder: Any, mask: Any, lanes: int) -> Any:
    """A byte of ones for each bit of the mask that is set, by a shuffle and a comparison."""
    vector, words = _VectorType(8, lanes).llvm, _VectorType(64, lanes).llvm
    index = ir.VectorType(ir.IntType(32), lanes)
    # Each 16 bytes get a copy of the mask, since shuffles are cheap only within those.
    sources = [lane // 16 * 16 + lane // 8 for lane in range(lanes)]
    copies = builder.bitcast(_splat(builder, words, mask), vector)
    spread = builder.shuffle_vector(copies, copies, ir.Constant(index, sources))
    own_bits = ir.Constant(vector, [1 << lane % 8 for lane in range(lanes)])
    return builder.sext(
        builder.icmp_unsigned("==", builder.and_(spread, own_bits), own_bits), vector
    )


def _splat(builder: Any, vector: Any, value: Any) -> Any:
    empty = ir.Constant(vector, None)
    first = builder.insert_element(empty, value, ir.IntType(32)(0))
    lane_zero = ir.Constant(ir.VectorType(ir.IntType(32), vector.count), None)
    return builder.shuffle_vector(first, empty, lane_zero)


@intrinsic
def select(_typing: Any, mask: Any, chosen: Any, other: Any) -> Any:
    """The bytes of `chosen` in the lanes of `mask`, and those of `other` in the rest."""

    def emit(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        if has_feature(context, "avx512bw"):
            mask = _resize(builder, args[0], chosen.lanes)
            flags = builder.bitcast(mask, ir.VectorType(ir.IntType(1), chosen.lanes))
            return builder.select(flags, args[1], args[2])
        # Without mask registers, LLVM would take that apart bit by bit.
        lanes = _lanes_of(builder, args[0], chosen.lanes)
        return builder.or_(builder.and_(lanes, args[1]), builder.and_(builder.not_(lanes), args[2]))

    return chosen(types.int64, chosen, other), emit


def _broadcast(bits: int, size: int = BYTE_LANES) -> Any:
    vector = _VectorType(bits, size)

    def emit(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        return _splat(builder, vector.llvm, _resize(builder, args[0], bits))

    return intrinsic(lambda _typing, value: (vector(types.int64), emit))


def _lanewise(instruction: Any) -> Any:
    def emit(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        return instruction(builder, *args)

    return intrinsic(lambda _typing, left, right: (left(left, right), emit))


def _lanewise_llvm(name: str) -> Any:
    return _lanewise(lambda builder, left, right: _call_llvm(builder, name, left.type, left, right))


def _reduction(name: str) -> Any:
    def emit(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        result = _call_llvm(builder, f"vector.reduce.{name}", args[0].type.element, args[0])
        return _resize(builder, result, 64)

    return intrinsic(lambda _typing, vector: (types.int64(vector), emit))


@intrinsic
def lane_popcounts(_typing: Any, vector: Any) -> Any:
    return vector(vector), lambda _c, builder, _s, args: _call_llvm(
        builder, "ctpop", vector.llvm, args[0]
    )


@intrinsic
def lane_numbers(_typing: Any) -> Any:
    """The words 0 to 7."""
    words = _VectorType(64)
    return words(), lambda *_: ir.Constant(words.llvm, list(range(WORD_LANES)))


equal_mask = _comparison("==")
unequal_mask = _comparison("!=")
signed_greater_mask = _comparison(">")
all_bytes = _broadcast(8)
half_of_bytes = _broadcast(8, BYTE_LANES // 2)
all_ints = _broadcast(32)
all_words = _broadcast(64)
and_not = _lanewise(lambda builder, left, right: builder.and_(left, builder.not_(right)))
lane_min = _lanewise_llvm("umin")
lane_max = _lanewise_llvm("umax")
lane_signed_min = _lanewise_llvm("smin")
smallest_lane = _reduction("umin")
largest_lane = _reduction("umax")
sum_of_lanes = _reduction("add")


def _define_operator(function: Any, instruction: Any) -> None:
    @type_callable(function)
    def _type(_context: Any) -> Any:
        return lambda left, right: left if isinstance(left, _VectorType) and left == right else None

    @lower_builtin(function, _VectorType, _VectorType)
    def _emit(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        return instruction(builder, *args)


for _function, _instruction in [
    (operator.add, ir.IRBuilder.add),
    (operator.sub, ir.IRBuilder.sub),
    (operator.mul, ir.IRBuilder.mul),
    (operator.and_, ir.IRBuilder.and_),
    (operator.or_, ir.IRBuilder.or_),
    (operator.xor, ir.IRBuilder.xor),
    (operator.lshift, ir.IRBuilder.shl),
    (operator.rshift, ir.IRBuilder.lshr),
]:
    _define_operator(_function, _instruction)
