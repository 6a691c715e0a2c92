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
from typing import Any, NamedTuple, TypeVar, cast

import numba

from lsfs.kernels.native.cache import Cache, taking_turns
from lsfs.kernels.native.steps import NUMBA_OPTIONS, Function, inline, step

__all__ = ["compiled", "inline", "is_compiling", "on_compiling", "prepare", "step"]

_COMPILER = "lsfs-compiler"
Signature = tuple[numba.types.Type, ...]
Returned = TypeVar("Returned")


class Listener(NamedTuple):
    """What to call when a kernel is not in the cache, and then when it is ready."""

    on_start: Callable[[], None]
    on_end: Callable[[], None]


_listeners: list[Listener] = []


def compiled(function: Function) -> Function:
    """Compile an entry point that Python calls, and keep the machine code on disk."""
    dispatcher: Any = numba.njit(nogil=True, **NUMBA_OPTIONS)(function)
    dispatcher._cache = Cache(function)
    return cast(Function, dispatcher)


def prepare(
    kernel: Callable[..., Returned], *arguments: Any, meanwhile: Callable[[], None] = lambda: None
) -> Callable[..., Returned]:
    """Compile or load `kernel` for these arguments, and give a quick way to call it with such.

    The compiler cannot be interrupted, so it gets a thread of its own. To stop waiting for it,
    raise from `meanwhile`.
    """
    signature = signature_of(arguments)
    dispatcher: Any = kernel
    if signature not in dispatcher.overloads:
        meanwhile()
        done: Future[None] = Future()
        Thread(target=_compile, args=(kernel, signature, done), name=_COMPILER).start()
        while not wait([done], timeout=0.05).done:
            meanwhile()
        done.result()
    return dispatcher.overloads[signature].entry_point


def signature_of(arguments: Sequence[Any]) -> Signature:
    return tuple(map(numba.typeof, arguments))


def is_cached(kernel: Any, signature: Signature) -> bool:
    return signature in kernel.overloads or kernel._cache.holds(signature, kernel.targetctx)


def compile_in_turn(kernel: Any, signature: Signature) -> None:
    """Load the kernel from the cache, or else compile it, unless another process does so first."""
    if is_cached(kernel, signature):
        kernel.compile(signature)
        return
    for listener in _listeners:
        listener.on_start()
    collecting = gc.isenabled()
    gc.disable()  # the compiler makes millions of objects, and hardly any are garbage
    try:
        with taking_turns(f"{kernel.__module__}.{kernel.__name__}"):
            kernel.compile(signature)
    finally:
        if collecting:
            gc.enable()
        for listener in _listeners:
            listener.on_end()


def _compile(kernel: Any, signature: Signature, done: Future[None]) -> None:
    try:
        compile_in_turn(kernel, signature)
    except BaseException as error:
        done.set_exception(error)
    else:
        done.set_result(None)


def is_compiling() -> bool:
    return any(thread.name == _COMPILER for thread in threads())


@contextmanager
def on_compiling(
    on_start: Callable[[], None], on_end: Callable[[], None] = lambda: None
) -> Iterator[None]:
    """Within this block, report when each kernel that is not in the cache is being compiled."""
    listener = Listener(on_start, on_end)
    _listeners.append(listener)
    try:
        yield
    finally:
        _listeners.remove(listener)
