"""Machine code on disk. Whatever is wrong with the cache, the worst that follows is compiling."""

import hashlib
import os
import pickle
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock
from numba.core import caching
from platformdirs import user_cache_path

from lsfs.digest import search_code
from lsfs.kernels.native.bounds import CHECK_BOUNDS

PATIENCE = 60  # seconds to wait for another process, which may have been stopped
# numba only notices edits to a function's own file, so the folder is keyed on all of them.
FOLDER = Path(os.environ.get("LSFS_CACHE") or user_cache_path("lsfs", appauthor=False))
FOLDER /= search_code().digest + ("-checked" if CHECK_BOUNDS else "")


class _Locator(caching.UserProvidedCacheLocator):
    """Blind to where lsfs is installed, so that every copy of the same code shares one cache."""

    def __init__(self, function: Any, file: str) -> None:
        super().__init__(function, file)
        self._cache_path = str(FOLDER / function.__module__)

    @classmethod
    def from_function(cls, function: Any, file: str) -> "_Locator":
        return cls(function, file)


class _Layout(caching.CompileResultCacheImpl):
    _locator_classes = (_Locator,)


class _CheckedFiles(caching.IndexDataCacheFile):
    """Files with their key and a checksum, since damaged machine code would crash or miscount."""

    def _load_index(self) -> Any:
        try:
            return super()._load_index()
        except Exception:
            return {}

    def save(self, key: Any, data: Any) -> None:
        contents = self._dump((key, data))
        super().save(key, (hashlib.sha256(contents).digest(), contents))

    def load(self, key: Any) -> Any:
        with suppress(Exception):
            checksum, contents = super().load(key)
            if hashlib.sha256(contents).digest() == checksum:
                stored_key, data = pickle.loads(contents)
                return data if stored_key == key else None
        return None


class Cache(caching.FunctionCache):
    _impl_class = _Layout

    def __init__(self, function: Any) -> None:
        super().__init__(function)
        stamp = self._impl.locator.get_source_stamp()
        self._cache_file = _CheckedFiles(self._cache_path, self._impl.filename_base, stamp)

    def holds(self, signature: Any, context: Any) -> bool:
        return self._cache_file.load(self._index_key(signature, context.codegen())) is not None

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        # numba would first import all that it can compile, which takes longer than the loading.
        return self._load_overload(sig, target_context)

    def save_overload(self, sig: Any, data: Any) -> None:
        if search_code().saved_since():  # then the folder may be that of other code
            return
        with suppress(OSError):
            self._save_overload(sig, data)


@contextmanager
def taking_turns(name: str) -> Iterator[None]:
    """Of many processes that start at once, let one compile while the others wait for its work."""
    with ExitStack() as stack:
        with suppress(OSError, NotImplementedError):
            stack.enter_context(FileLock(FOLDER / f"{name}.lock", timeout=PATIENCE))
        yield
