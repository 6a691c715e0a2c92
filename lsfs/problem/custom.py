"""A user's own objective. Its values are kept as whole millionths, so that kernels can compare."""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError, shorten
from lsfs.problem.checks import MAX_SUM
from lsfs.problem.instance import Instance
from lsfs.references import load_function

SCALE = 10**6
LARGEST = MAX_SUM // SCALE
_TAKEN = ("sequence", "solution", "instance", "variant", "run", "balanced", "file")


class CustomObjective(str):
    """The name of its column, which carries the function along."""

    function: Callable[..., Any]
    source: Any  # the function, or the reference to it

    def __new__(cls, source: Any) -> "CustomObjective":
        function = load_function(source) if isinstance(source, str) else source
        name = source.partition(":")[2] if isinstance(source, str) else _name_of(function)
        if name in _TAKEN:
            raise InputError(f"An objective cannot be called {name}, as a column is. Rename it.")
        try:
            inspect.signature(function).bind("instance", "start", "end")
        except TypeError as error:
            raise InputError(
                f"The objective {name} must take (instance, start, end): {error}."
            ) from None
        objective = super().__new__(cls, name)
        objective.function, objective.source = function, source
        return objective

    def __reduce__(self) -> tuple[Any, ...]:
        return CustomObjective, (self.source,)

    def __repr__(self) -> str:
        return repr(self.source)

    def millionths(self, instance: Instance, start: Array, end: Array) -> Array:
        returned = self.function(instance, start, end)
        try:
            values = np.asarray(returned)
            numbers = values.astype(float) if values.dtype.kind in "biufO" else None
        except (ValueError, TypeError, OverflowError):
            numbers = None
        if numbers is None or returned is None:
            raise InputError(f"The objective {self} gave {shorten(repr(returned))}, not numbers.")
        if values.shape != (len(start),):
            raise InputError(
                f"The objective {self} gave the shape {values.shape} for {len(start)} sequences. "
                "It must give one number for each: start and end are [sequence, job, machine]."
            )
        for value in numbers[~(np.abs(numbers) < LARGEST)][:1]:
            if np.isnan(value):
                raise InputError(f"The objective {self} gave NaN, which is not a number.")
            raise InputError(
                f"The objective {self} gave {value:.3g}, which is too large: "
                f"the limit is ±{LARGEST:.2g}. Divide it by a constant."
            )
        whole = np.floor(numbers)
        return whole.astype(np.int64) * SCALE + np.rint((numbers - whole) * SCALE).astype(np.int64)


def _name_of(function: Any) -> str:
    inner = getattr(function, "func", function)  # of a partial
    return str(getattr(inner, "__name__", type(inner).__name__))
