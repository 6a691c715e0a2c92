"""The files that importing a user's module would run, found without running them."""

import ast
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec, resolve_name
from pathlib import Path

from lsfs.digest import PACKAGE

_IMPORT_BY_NAME = ("import_module", "__import__", "spec_from_file_location")


def is_library(path: Path) -> bool:
    installed = not {"site-packages", "dist-packages"}.isdisjoint(path.parts)
    return (
        installed or path.is_relative_to(sys.base_prefix + "/lib") or path.is_relative_to(PACKAGE)
    )


def source_files(module: str) -> list[Path]:
    """A module and all that it imports, short of libraries that are installed beside it."""
    files: dict[Path, None] = {}
    waiting = [module]
    while waiting:
        name = waiting.pop()
        for path, package in _files_on_the_way(name):
            if path not in files and (name == module or not is_library(path)):
                files[path] = None
                waiting += _imports(path, package)
    return list(files)


def _top_level_spec(name: str) -> ModuleSpec | None:
    try:
        return find_spec(name)  # which also knows of editable installs
    except (ImportError, ValueError):
        return None


def _files_on_the_way(module: str) -> Iterator[tuple[Path, str]]:
    """For `a.b.c`, the files of `a`, `a.b` and `a.b.c`, each with the package that `.` is in it."""
    parts = module.split(".")
    spec = _top_level_spec(parts[0])
    folders = list(spec.submodule_search_locations or ()) if spec else []
    for depth in range(1, len(parts) + 1):
        if depth > 1:
            part = parts[depth - 1]
            spec = PathFinder.find_spec(part, folders)
            folders = [str(Path(parent, part)) for parent in folders if Path(parent, part).is_dir()]
        if spec is None:
            return
        is_package = spec.submodule_search_locations is not None
        if spec.has_location and spec.origin:
            yield Path(spec.origin), ".".join(parts[: depth if is_package else depth - 1])
        if not is_package:
            return


def _imports(path: Path, package: str) -> list[str]:
    """The full names of all that a file may import. Some are no modules, but names within one."""
    names: list[str] = []
    # What cannot be parsed imports nothing: it is compiled, or Python will complain of it.
    with suppress(SyntaxError, ValueError, OSError):
        for node in ast.walk(ast.parse(path.read_bytes())):
            with suppress(ImportError):  # more dots than packages
                names += _imported_by(node, path, package)
    return names


def _imported_by(node: ast.AST, path: Path, package: str) -> list[str]:
    match node:
        case ast.Import(aliases):
            return [alias.name for alias in aliases]
        case ast.ImportFrom(module, aliases, level):
            parent = resolve_name("." * level + (module or ""), package)
            if aliases[0].name == "*":  # a package's `__all__` may name any of its modules
                inits = [file for file, own in _files_on_the_way(parent) if own == parent]
                return [parent, *(name for init in inits for name in _beside(init, parent))]
            return [f"{parent}.{alias.name}" for alias in aliases]
        case ast.Call(ast.Name(function) | ast.Attribute(attr=function), arguments, keywords):
            if function in _IMPORT_BY_NAME:
                given = [*arguments, *(keyword.value for keyword in keywords)]
                return _named_in(given, path, package)
    return []


def _named_in(arguments: list[ast.expr], path: Path, package: str) -> list[str]:
    """What a call such as `import_module` may import."""
    match arguments:
        case [ast.Constant(str(name))] | [ast.Constant(str(name)), ast.Name("__package__")]:
            return [resolve_name(name, package)]
        case [ast.Constant(str(name)), ast.Constant(str(anchor))] if name.startswith("."):
            return [resolve_name(name, anchor)]
    return _beside(path, package)  # the name is computed, so any may be meant


def _beside(path: Path, package: str) -> list[str]:
    """The modules in the folder of this file, and in the folders next below it."""
    files = [*sorted(path.parent.glob("*.py")), *sorted(path.parent.glob("*/*.py"))]
    parts = [file.relative_to(path.parent).with_suffix("").parts for file in files]
    return [".".join([package, *names]).strip(".").removesuffix(".__init__") for names in parts]
