"""Algorithms by name: the built-in ones, and users' own as `module:function`."""

import importlib
import inspect
from collections.abc import Callable, Mapping
from functools import partial
from types import ModuleType
from typing import Any

from lsfs.digest import digest_package
from lsfs.errors import InputError, unknown
from lsfs.search.parameters import fill_in, is_reference, unknown_or_own
from lsfs.search.plugins import load_function, run_plugin

ALGORITHMS = {
    "ipg": "IPG",
    "insga2": "INSGA-II",
    "nsga2": "NSGA-II",
    "nsga2-keys": "NSGA-II keys",
    "dhs": "DHS",
    "ta": "TA",
    "moead": "MOEA/D",
}
DEFAULT_ALGORITHM = "ipg"
RECONSTRUCTED = ("nsga2", "nsga2-keys", "dhs", "ta")


def _module(algorithm: str) -> ModuleType:
    if algorithm not in ALGORITHMS:
        raise InputError(unknown_or_own("algorithm", algorithm, ALGORITHMS))
    return importlib.import_module(f"lsfs.search.algorithms.{algorithm.replace('-', '_')}")


def search_function(algorithm: str) -> Callable[..., None]:
    if is_reference(algorithm):
        return partial(run_plugin, algorithm)
    function: Callable[..., None] = _module(algorithm).search
    return function


def resolve_parameters(algorithm: str, given: Mapping[str, Any]) -> dict[str, Any]:
    """All of an algorithm's parameters, with the given ones checked."""
    if is_reference(algorithm):
        _check_keywords(algorithm, given)
        return dict(given)
    parameters = fill_in(_module(algorithm).PARAMETERS, given)
    for reference in filter(is_reference, parameters.values()):
        load_function(reference)
    return parameters


def _check_keywords(reference: str, given: Mapping[str, Any]) -> None:
    signature = inspect.signature(load_function(reference))
    own = list(signature.parameters.values())[4:]
    if not any(parameter.kind is parameter.VAR_KEYWORD for parameter in own):
        for name in given.keys() - {parameter.name for parameter in own}:
            raise InputError(unknown("parameter", name, (parameter.name for parameter in own)))
    try:
        signature.bind("instance", "evaluate", "budget", "rng", **given)
    except TypeError as error:
        raise InputError(
            f"{reference} must take (instance, evaluate, budget, rng) and its parameters: {error}."
        ) from None


def code_digest(algorithm: str) -> str:
    """A fingerprint of the code of ours that an algorithm's results depend on."""
    own = algorithm.replace("-", "_") if algorithm in ALGORITHMS else "__init__"
    files = (f"search/algorithms/{own}", f"search/algorithms/{own}.py")
    shared = ("kernels", "problem", "search/*.py", "search/pareto", "search/operators")
    return digest_package(*shared, *files)
