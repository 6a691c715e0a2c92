"""Compiling into the cache on another core. numba holds a lock, so that takes another process."""

import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from threading import Thread
from typing import Any

from lsfs.digest import PACKAGE
from lsfs.interpreter import can_start_python
from lsfs.kernels.native.cache import FOLDER
from lsfs.kernels.native.jit import Signature, compile_in_turn, is_cached, signature_of

# numba would spend a fifth of a second on loading scipy, which no kernel uses.
_START = f"import sys; sys.modules['scipy'] = None; import {__name__} as h; h.main()"
_helpers: dict[tuple[Callable[..., Any], Signature], "subprocess.Popen[bytes] | None"] = {}


def compile_elsewhere(kernel: Callable[..., Any], *arguments: Any) -> None:
    """Start a process that compiles the kernel for these arguments into the cache.

    If it fails in any way, whoever needs the kernel compiles it as usual.
    """
    signature = signature_of(arguments)
    if (kernel, signature) in _helpers or is_cached(kernel, signature) or os.cpu_count() == 1:
        return
    if not can_start_python():
        return
    _helpers[kernel, signature] = None
    with suppress(OSError, RuntimeError):
        FOLDER.mkdir(parents=True, exist_ok=True)
        if not os.access(FOLDER, os.W_OK):
            return
        helper = _helpers[kernel, signature] = subprocess.Popen(
            [sys.executable, "-c", _START],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            cwd=PACKAGE.parent,
            env=os.environ | {"LSFS_CACHE": str(FOLDER.parent.absolute())},
        )
        assert helper.stdin
        pickle.dump((kernel.__module__, kernel.__name__, signature), helper.stdin)
        helper.stdin.flush()
        Thread(target=helper.wait, daemon=True).start()


def _leave_with_the_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


def main() -> None:
    gc.disable()
    module, name, wanted = pickle.load(sys.stdin.buffer)
    Thread(target=_leave_with_the_parent, daemon=True).start()
    compile_in_turn(getattr(import_module(module), name), wanted)
    os._exit(0)
