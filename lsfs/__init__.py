"""Lot-streaming flow shop scheduling. The names in `__all__` are public, and nothing else is."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from lsfs.api import evaluate, plot_gantt, solve
    from lsfs.errors import InputError
    from lsfs.io.reading import read_instance
    from lsfs.problem.generators import generate
    from lsfs.problem.instance import Instance
    from lsfs.problem.taillard import taillard
    from lsfs.result import Result

__version__ = "0.3.0"
__all__ = [
    "InputError",
    "Instance",
    "Result",
    "evaluate",
    "generate",
    "plot_gantt",
    "read_instance",
    "solve",
    "taillard",
]

# Imported on first use, since numba alone takes longer to load than a short search takes.
_HOMES = {
    "InputError": "errors",
    "Instance": "problem.instance",
    "Result": "result",
    "evaluate": "api",
    "generate": "problem.generators",
    "plot_gantt": "api",
    "read_instance": "io.reading",
    "solve": "api",
    "taillard": "problem.taillard",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'lsfs' has no attribute {name!r}")
    return getattr(import_module(f"lsfs.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
