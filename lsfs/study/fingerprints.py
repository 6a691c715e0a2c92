"""What a variant's results depend on, boiled down so that any change shows."""

import ast
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from importlib.machinery import PathFinder
from importlib.util import cache_from_source
from pathlib import Path

from lsfs.digest import PACKAGE, Snapshot
from lsfs.references import is_reference
from lsfs.search.registry import algorithm_code
from lsfs.study.model import Range, Tuning, Variant


def variant_code(variant: Variant) -> list[Snapshot]:
    """Our search code, and the user's own where the variant names some."""
    named = filter(is_reference, (variant.algorithm, *variant.parameters.values()))
    return [algorithm_code(variant.algorithm), _users_code(*named)]


def tuning_code(tuning: Tuning) -> list[Snapshot]:
    """The code that any trial may run: the base's, that of its choices, and vNEH for the scale."""
    lists = [allowed for allowed in tuning.space.values() if not isinstance(allowed, Range)]
    choices = [choice for allowed in lists for choice in allowed if is_reference(choice)]
    return [*variant_code(tuning.base), _users_code(*choices), algorithm_code("vneh")]


def objectives_code(given_objectives: Iterable[str]) -> Snapshot:
    """The code of those that are a user's own."""
    return _users_code(*filter(is_reference, given_objectives))


@cache
def _users_code(*references: str) -> Snapshot:
    """The modules of these functions, as this process first saw them.

    Ask before importing them, for a module is imported only once.
    """
    files: dict[Path, None] = {}
    for reference in references:
        _collect(reference.partition(":")[0], files, named=True)
    snapshot = Snapshot(files)
    # Python trusts its bytecode if the date and size agree, and could so run an earlier version.
    for path in files:
        if not _is_library(path):
            with suppress(OSError):
                Path(cache_from_source(path)).unlink()
    return snapshot


def _is_library(path: Path) -> bool:
    installed = "site-packages" in path.parts or path.is_relative_to(sys.base_prefix + "/lib")
    return installed or path.is_relative_to(PACKAGE)


def _collect(module: str, files: dict[Path, None], *, named: bool = False) -> None:
    """Add a module and all that it imports, short of libraries that are installed beside it."""
    for path in _files_of(module):
        if (named or not _is_library(path)) and path not in files:
            files[path] = None
            if path.suffix == ".py":
                package = module if path.stem == "__init__" else module.rpartition(".")[0]
                for imported in _imports(path, package):
                    _collect(imported, files)


def _files_of(module: str) -> Iterator[Path]:
    """The files that importing it would run, found without running them."""
    folders = None
    for part in module.split("."):
        spec = PathFinder.find_spec(part, folders)
        if spec and spec.origin:
            yield Path(spec.origin)
        if not spec or spec.submodule_search_locations is None:
            return
        parents = sys.path if folders is None else folders
        folders = [str(Path(parent, part)) for parent in parents if Path(parent, part).is_dir()]


def _imports(path: Path, package: str) -> Iterator[str]:
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            parent = package.rsplit(".", node.level - 1)[0] if node.level else ""
            for alias in node.names:
                yield ".".join(filter(None, (parent, node.module, alias.name)))
