"""Knowing when numba compiles code that is not ours, such as a plug-in's."""

import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from typing import Any

from numba.core import event

Block = Callable[[], AbstractContextManager[None]]


class _Compiler(threading.local):
    """What numba is doing in one thread. It takes its lock again for each nested function."""

    def __init__(self) -> None:
        self.block: Block | None = None
        self.depth = 0
        self.entered = ExitStack()


_compiler = _Compiler()


class _Listener(event.Listener):
    def on_start(self, _: Any) -> None:
        _compiler.depth += 1
        if _compiler.depth == 1 and _compiler.block:
            _compiler.entered.enter_context(_compiler.block())

    def on_end(self, _: Any) -> None:
        _compiler.depth -= 1
        if _compiler.depth == 0:
            _compiler.entered.close()


event.register("numba:compiler_lock", _Listener())


@contextmanager
def compiling_within(block: Block) -> Iterator[None]:
    """Whenever numba compiles in this thread, or loads from its cache, it does so in `block`."""
    before, _compiler.block = _compiler.block, block
    try:
        yield
    finally:
        _compiler.block = before
