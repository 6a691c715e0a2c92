"""Decorators for compiled code.

Compiled code never allocates: Python makes the arrays and hands them over in named tuples. That
lets us switch off numba's reference counting, which otherwise dominates small functions.
"""

from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, nullcontext
from threading import Thread
from threading import enumerate as threads
from typing import Any, cast

import numba
from numba.core import event

from lsfs.kernels.native.cache import Cache, taking_turns
from lsfs.kernels.native.steps import OPTIONS, Function, inline, step

__all__ = ["compiled", "inline", "is_compiling", "on_compiling", "prepare", "step"]

_COMPILER = "lsfs-compiler"


def compiled(function: Function) -> Function:
    """Compile an entry point that Python calls, and keep the machine code on disk."""
    dispatcher: Any = numba.njit(nogil=True, **OPTIONS)(function)
    dispatcher._cache = Cache(function)
    return cast(Function, dispatcher)


def prepare(
    kernel: Any, *arguments: Any, meanwhile: Callable[[], None] = lambda: None
) -> Callable[..., Any]:
    """Compile or load `kernel` for these arguments, and give a quick way to call it with such.

    The compiler cannot be interrupted, so it gets a thread of its own. To stop waiting for it,
    raise from `meanwhile`.
    """
    signature = tuple(numba.typeof(argument) for argument in arguments)
    if signature not in kernel.overloads:
        meanwhile()
        done: Future[None] = Future()
        Thread(target=_compile, args=(kernel, signature, done), name=_COMPILER).start()
        while not wait([done], timeout=0.05).done:
            meanwhile()
        done.result()
    return kernel.overloads[signature].entry_point


def _compile(kernel: Any, signature: Any, done: Future[None]) -> None:
    try:
        ready = kernel._cache.holds(signature, kernel.targetctx)
        with nullcontext() if ready else taking_turns(f"{kernel.__module__}.{kernel.__name__}"):
            kernel.compile(signature)
    except BaseException as error:
        done.set_exception(error)
    else:
        done.set_result(None)


def is_compiling() -> bool:
    return any(thread.name == _COMPILER for thread in threads())


@contextmanager
def on_compiling(tell: Callable[[], None]) -> Iterator[None]:
    """Call `tell` whenever something is not in the cache."""

    class Listener(event.Listener):
        def on_start(self, _: Any) -> None:
            tell()

        def on_end(self, _: Any) -> None:
            """Nothing to add."""

    with event.install_listener("numba:compile", Listener()):
        yield
