"""Algorithms by name: the built-in ones, and users' own as `module:function`."""

import importlib
import inspect
from collections.abc import Callable, Mapping
from functools import partial
from types import ModuleType
from typing import Any

from lsfs.digest import Snapshot, package_code
from lsfs.errors import InputError
from lsfs.references import is_reference, load_function, unknown_or_own
from lsfs.search.parameters import check_signature, fill_in, with_operator_choices

ALGORITHMS = {
    "ipg": "IPG",
    "insga2": "INSGA-II",
    "nsga2": "NSGA-II",
    "nsga2-keys": "NSGA-II keys",
    "dhs": "DHS",
    "ta": "TA",
    "moead": "MOEA/D",
    "random-sampling": "Random sampling",
    "vneh": "vNEH alone",
}
WITH_SLOTS = ("insga2", "nsga2")
WITH_RESTART = ("insga2",)
RECONSTRUCTED = ("nsga2", "nsga2-keys", "dhs", "ta")


def _module(algorithm: str) -> ModuleType:
    if algorithm not in ALGORITHMS:
        raise InputError(unknown_or_own("algorithm", algorithm, ALGORITHMS))
    return importlib.import_module(f"lsfs.search.algorithms.{algorithm.replace('-', '_')}")


def search_function(algorithm: str) -> Callable[..., None]:
    if is_reference(algorithm):
        from lsfs.search.plugins import run_plugin  # so that naming algorithms loads no compiler

        return partial(run_plugin, algorithm)
    module = _module(algorithm)
    return lambda run, **given: module.search(
        run, **with_operator_choices(module.PARAMETERS, given)
    )


def resolve_parameters(algorithm: str, given: Mapping[str, Any]) -> dict[str, Any]:
    """All of an algorithm's parameters, with the given ones checked."""
    if is_reference(algorithm):
        check_signature(algorithm, (), given)
        return dict(given)
    return fill_in(_module(algorithm).PARAMETERS, given)


def default_of(algorithm: str, parameter: str) -> Any:
    """The default in the signature of a user's algorithm, or None if it has none."""
    if not is_reference(algorithm):
        return None
    declared = inspect.signature(load_function(algorithm)).parameters.get(parameter)
    return None if declared is None or declared.default is declared.empty else declared.default


def algorithm_code(algorithm: str) -> Snapshot:
    """The code of ours that an algorithm's results depend on."""
    own = algorithm.replace("-", "_") if algorithm in ALGORITHMS else "__init__"
    files = (f"search/algorithms/{own}", f"search/algorithms/{own}.py")
    shared = ("kernels", "problem", "search/*.py", "search/pareto", "search/operators")
    return package_code(*shared, *files)
