"""Decorators for compiled code.

Compiled code never allocates: Python makes the arrays and hands them over in named tuples. That
lets us switch off numba's reference counting, which otherwise dominates small functions.
"""

import os
from pathlib import Path
from tempfile import mkdtemp
from typing import Any, cast

import numba
from filelock import FileLock
from numba.core.caching import CompileResultCacheImpl, FunctionCache, UserProvidedCacheLocator
from platformdirs import user_cache_path

from lsfs.digest import digest_package
from lsfs.kernels.native.steps import OPTIONS, Function, inline, step

__all__ = ["CACHE", "compiled", "inline", "prepare", "step"]


def _cache_folder() -> Path:
    # numba only notices edits to a function's own file, so the folder is keyed on all of them.
    home = Path(os.environ.get("LSFS_CACHE") or user_cache_path("lsfs", appauthor=False))
    folder = home / digest_package("kernels", "problem", "search")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return Path(mkdtemp(prefix="lsfs-"))
    return folder if os.access(folder, os.W_OK) else Path(mkdtemp(prefix="lsfs-"))


CACHE = _cache_folder()


class _Locator(UserProvidedCacheLocator):
    """Blind to where lsfs is installed, so that every copy of the same code shares one cache."""

    def __init__(self, function: Any, file: str) -> None:
        super().__init__(function, file)
        self._cache_path = str(CACHE / function.__module__)

    @classmethod
    def from_function(cls, function: Any, file: str) -> "_Locator":
        return cls(function, file)


class _Files(CompileResultCacheImpl):
    _locator_classes = (_Locator,)


class _LockedCache(FunctionCache):
    """Two processes that save at once could pair one's index with the other's code."""

    _impl_class = _Files

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        # numba would first import all that it can compile, which takes longer than the loading.
        with self._guard_against_spurious_io_errors():
            return self._load_overload(sig, target_context)

    def save_overload(self, sig: Any, data: Any) -> None:
        with FileLock(CACHE / "lock"):
            super().save_overload(sig, data)


def compiled(function: Function) -> Function:
    """Compile an entry point that Python calls, and keep the machine code on disk."""
    dispatcher: Any = numba.njit(nogil=True, **OPTIONS)(function)
    dispatcher._cache = _LockedCache(function)
    return cast(Function, dispatcher)


def prepare(kernel: Any, *arguments: Any) -> None:
    """Compile or load `kernel` for these arguments without running it.

    Of many processes that start at once, one compiles, and the others wait and load its work.
    """
    signature = tuple(numba.typeof(argument) for argument in arguments)
    if signature not in kernel.overloads:
        with FileLock(CACHE / f"{kernel.__module__}.{kernel.__name__}.lock"):
            kernel.compile(signature)
