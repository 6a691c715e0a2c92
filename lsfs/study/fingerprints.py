"""What a variant's results depend on, boiled down so that any change shows."""

import ast
import sys
from collections.abc import Iterable, Iterator
from importlib.machinery import PathFinder
from pathlib import Path
from typing import Any

from lsfs.digest import PACKAGE, digest_files
from lsfs.problem.objectives import source_of
from lsfs.references import is_reference
from lsfs.search.registry import code_digest
from lsfs.study.model import Variant


def variant_code(variant: Variant) -> str:
    """A fingerprint of our search code, and of the user's own where the variant names some."""
    named = variant.algorithm, *variant.parameters.values()
    return code_digest(variant.algorithm) + _users_code(named)


def objectives_code(objectives: Iterable[str]) -> str:
    return _users_code(map(source_of, objectives))


def _users_code(named: Iterable[Any]) -> str:
    files: dict[Path, None] = {}
    for reference in filter(is_reference, named):
        _collect(reference.partition(":")[0], files, named=True)
    return digest_files(files) if files else ""


def _collect(module: str, files: dict[Path, None], *, named: bool = False) -> None:
    """Add a module and all that it imports, short of libraries that are installed beside it."""
    for path in _files_of(module):
        library = "site-packages" in path.parts or path.is_relative_to(sys.base_prefix + "/lib")
        own = named or not (library or path.is_relative_to(PACKAGE))
        if own and path not in files:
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
