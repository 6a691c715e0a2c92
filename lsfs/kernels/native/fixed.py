"""Choices that are made when compiling, and so cost nothing when a kernel runs.

numba compiles a function once for each set of argument types, and a tuple's length is part of its
type. So a small number that travels as a tuple of that length is known to the compiler.
"""

from typing import Any

from numba import types
from numba.extending import intrinsic

Fixed = tuple[int, ...]


def fixed(number: int) -> Fixed:
    """Make a flag or a small number part of a type. Each value gets machine code of its own."""
    return (0,) * number


def _emit_nothing(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return context.get_dummy_value()


def _constant(kind: types.Type, value: int) -> Any:
    return lambda context, builder, signature, values: context.get_constant(kind, value)


@intrinsic
def at_compile_time(_: Any, number: Any) -> Any:
    """The value of a `fixed` number. An `if` on it leaves no trace in the machine code."""
    return types.int64(number), _constant(types.int64, len(number))


@intrinsic
def is_at_compile_time(_: Any, value: Any, kind: Any) -> Any:
    """`isinstance` for a named tuple. An `if` on it leaves no trace in the machine code."""
    is_one = getattr(value, "instance_class", None) is kind.instance_class
    return types.boolean(value, kind), _constant(types.boolean, is_one)


@intrinsic
def case(_: Any, number: Any, *functions: Any) -> Any:
    """The function at a `fixed` number, counted from 0. The others are never compiled."""
    return functions[len(number)](number, types.StarArgTuple(functions)), _emit_nothing


@intrinsic
def nothing(_: Any, *arguments: Any) -> Any:
    """The `case` in which there is nothing to do."""
    return types.none(types.StarArgTuple(arguments)), _emit_nothing
