"""Functions that compiled code calls. From Python they stay plain functions.

numba would optimise each of them with all that it calls, and emit machine code for it, at every
level of the call tree. Here only the entry point does that, which compiles several times faster.
"""

from collections.abc import Callable
from types import FunctionType, SimpleNamespace
from typing import Any, TypeVar

from numba import types
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.registry import CPUDispatcher
from numba.core.typing.templates import infer_global

from lsfs.kernels.native.bounds import CHECK_BOUNDS

Function = TypeVar("Function", bound=Callable[..., Any])
NUMBA_OPTIONS = {
    "_nrt": False,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    "boundscheck": CHECK_BOUNDS,
}


class _ForLinking(JITCodeLibrary):
    def _optimize_final_module(self) -> None:
        """Left to the entry point."""

    def _finalize_final_module(self) -> None:
        self._finalized = True

    @property
    def codegen(self) -> Any:
        # Without machine code there is nowhere to put an environment, and steps use none.
        return SimpleNamespace(set_env=lambda *_: None) if self._finalized else self._codegen


class _Compiler(Compiler):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.state.library = _ForLinking(self.state.targetctx.codegen(), "step")


class _Step(CPUDispatcher):
    def get_call_template(self, args: Any, kws: Any) -> Any:
        # Otherwise each literal argument would get a copy of the function to itself.
        named = {name: types.unliteral(kind) for name, kind in kws.items()}
        return super().get_call_template(tuple(map(types.unliteral, args)), named)


_registered: list[_Step] = []  # numba holds them only weakly


def _without_star(function: Callable[..., Any]) -> FunctionType:
    """A copy whose keyword-only arguments are ordinary ones, since numba mixes those up."""
    code = function.__code__
    code = code.replace(co_argcount=code.co_argcount + code.co_kwonlyargcount, co_kwonlyargcount=0)
    return FunctionType(code, function.__globals__, closure=function.__closure__)


def _register(function: Function, *, forceinline: bool) -> Function:
    options = {
        **NUMBA_OPTIONS,
        "nopython": True,
        "no_cpython_wrapper": True,
        "forceinline": forceinline,
    }
    _registered.append(
        _Step(_without_star(function), targetoptions=options, pipeline_class=_Compiler)
    )
    infer_global(function, types.Dispatcher(_registered[-1]))
    return function


def step(function: Function) -> Function:
    """Let compiled code call this function."""
    return _register(function, forceinline=False)


def inline(function: Function) -> Function:
    """A `step` so small or so hot that a call would cost more than its body."""
    return _register(function, forceinline=True)
