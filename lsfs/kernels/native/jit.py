"""Decorators for compiled code.

Compiled code never allocates: Python makes the arrays and hands them over in named tuples. That
lets us switch off numba's reference counting, which otherwise dominates small functions.
"""

import gc
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, wait
from contextlib import contextmanager
from threading import Thread
from threading import enumerate as threads
from typing import Any, cast

import numba

from lsfs.kernels.native.cache import Cache, taking_turns
from lsfs.kernels.native.steps import OPTIONS, Function, inline, step

__all__ = ["compiled", "inline", "is_compiling", "on_compiling", "prepare", "step"]

_COMPILER = "lsfs-compiler"
_listeners: list[Callable[[bool], None]] = []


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
    signature = signature_of(arguments)
    if signature not in kernel.overloads:
        meanwhile()
        done: Future[None] = Future()
        Thread(target=_compile, args=(kernel, signature, done), name=_COMPILER).start()
        while not wait([done], timeout=0.05).done:
            meanwhile()
        done.result()
    return kernel.overloads[signature].entry_point


def signature_of(arguments: Sequence[Any]) -> tuple[Any, ...]:
    return tuple(map(numba.typeof, arguments))


def is_cached(kernel: Any, signature: Any) -> bool:
    return signature in kernel.overloads or kernel._cache.holds(signature, kernel.targetctx)


def compile_in_turn(kernel: Any, signature: Any) -> None:
    if is_cached(kernel, signature):
        kernel.compile(signature)
        return
    for tell in _listeners:
        tell(True)
    collecting = gc.isenabled()
    gc.disable()  # the compiler makes millions of objects, and hardly any are garbage
    try:
        with taking_turns(f"{kernel.__module__}.{kernel.__name__}"):
            kernel.compile(signature)
    finally:
        if collecting:
            gc.enable()
        for tell in _listeners:
            tell(False)


def _compile(kernel: Any, signature: Any, done: Future[None]) -> None:
    try:
        compile_in_turn(kernel, signature)
    except BaseException as error:
        done.set_exception(error)
    else:
        done.set_result(None)


def is_compiling() -> bool:
    return any(thread.name == _COMPILER for thread in threads())


@contextmanager
def on_compiling(tell: Callable[[bool], None]) -> Iterator[None]:
    """Call `tell` with True when a kernel is not in the cache, and with False once it is ready."""
    _listeners.append(tell)
    try:
        yield
    finally:
        _listeners.remove(tell)
