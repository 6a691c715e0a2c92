"""What a variant's results depend on, boiled down so that any change shows."""

import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from importlib.util import cache_from_source
from pathlib import Path

from lsfs.digest import Snapshot
from lsfs.references import is_reference
from lsfs.search.registry import algorithm_code
from lsfs.study.imports import is_library, source_files
from lsfs.study.model import Tuning, Variant


def variant_code(variant: Variant) -> list[Snapshot]:
    """Our search code, and the user's own where the variant names some."""
    return [algorithm_code(variant.algorithm), _users_code([variant.algorithm, variant.parameters])]


def tuning_code(tuning: Tuning) -> list[Snapshot]:
    """The code that any trial may run: the base's, that of its choices, and vNEH for the scale."""
    return [*variant_code(tuning.base), _users_code(tuning.space), algorithm_code("vneh")]


def objectives_code(given_objectives: Iterable[str]) -> Snapshot:
    """The code of those that are a user's own."""
    return _users_code(list(given_objectives))


def _references_in(value: object) -> Iterator[str]:
    """Each `module:function` in a parameter, which may be a list or a mapping of them."""
    if isinstance(value, Mapping | list | tuple):
        for part in value.values() if isinstance(value, Mapping) else value:
            yield from _references_in(part)
    elif is_reference(value):
        yield str(value)


def _users_code(named: object) -> Snapshot:
    """The modules of the functions that are named, as this process first saw them.

    Ask before importing them, for a module is imported only once. Ask again afterwards, for it may
    have imported more from a folder that it put on `sys.path`.
    """
    modules = tuple(reference.partition(":")[0] for reference in _references_in(named))
    return _with_files_in_sight(modules, imported=tuple(name in sys.modules for name in modules))


@cache
def _snapshot_of(modules: tuple[str, ...]) -> Snapshot:
    return Snapshot([])


@cache
def _with_files_in_sight(modules: tuple[str, ...], imported: tuple[bool, ...]) -> Snapshot:
    snapshot = _snapshot_of(modules)
    files = list(dict.fromkeys(path for module in modules for path in source_files(module)))
    snapshot.add(files)
    for path in files:
        if not is_library(path):
            _forget_compiled(path)
    return snapshot


def _forget_compiled(path: Path) -> None:
    """Delete what could run an earlier version of a file.

    Python trusts its bytecode if the date and size agree, and numba's `cache=True` misses any edit
    in another file.
    """
    bytecode = Path(cache_from_source(path))
    for compiled in (bytecode, *path.parent.glob(f"__pycache__/{path.stem}.*.nb[ic]")):
        with suppress(OSError):
            compiled.unlink()
