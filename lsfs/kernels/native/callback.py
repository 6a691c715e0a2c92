"""Calls from compiled code into Python: for clocks, progress and users' operators."""

import ctypes
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

_PROTOTYPE = ctypes.CFUNCTYPE(None, ctypes.c_int64)


class Callback:
    """A Python function of one integer, with an address for `call_back`.

    An exception cannot cross compiled frames, so it goes to `on_error`.
    """

    def __init__(
        self, function: Callable[[int], None], on_error: Callable[[BaseException], None]
    ) -> None:
        def guarded(argument: int) -> None:
            try:
                function(argument)
            except BaseException as error:
                on_error(error)

        self._pointer = _PROTOTYPE(guarded)
        self.address = ctypes.c_void_p.from_buffer(self._pointer).value or 0


@intrinsic
def call_back(_: Any, address: Any, argument: Any) -> Any:
    """Call the `Callback` at this address with one integer."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        prototype = ir.FunctionType(ir.VoidType(), [ir.IntType(64)])
        builder.call(builder.inttoptr(values[0], prototype.as_pointer()), [values[1]])
        return context.get_dummy_value()

    return types.none(types.int64, types.int64), emit
