"""A user's own objective. Its values are kept as whole millionths, so that kernels can compare."""

import inspect
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from lsfs.arrays import Array
from lsfs.errors import InputError, shorten
from lsfs.problem.checks import MAX_SUM
from lsfs.problem.objectives import Objective, UsersFunction, label_of
from lsfs.problem.schedule import Schedules
from lsfs.references import exit_error, load_function

SCALE = 10**6
LARGEST = MAX_SUM // SCALE
_TAKEN = ("sequence", "solution", "instance", "variant", "run", "balanced", "file")


def objective_name(given: str | UsersFunction) -> str:
    """The name of an objective's column, found without importing anything."""
    if isinstance(given, str):
        return given.rpartition(":")[2]
    function = getattr(given, "func", given)  # of a partial
    return str(getattr(function, "__name__", type(function).__name__))


def objective_function(given: str | UsersFunction) -> UsersFunction:
    return load_function(given) if isinstance(given, str) else given


def custom_objective(given: str | UsersFunction) -> Objective:
    """The record for a user's function, or for its `module:function`."""
    name, function = objective_name(given), objective_function(given)
    if name in _TAKEN:
        raise InputError(f"An objective cannot be called {name}, as a column is. Rename it.")
    try:
        inspect.signature(function).bind("instance", "start", "end")
    except TypeError as error:
        raise InputError(
            f"The objective {name} must take (instance, start, end): {error}."
        ) from None
    return Objective(
        name=name,
        label=label_of(name),
        kind="custom",
        definition=partial(_millionths, name, function),
        scale=lambda _: SCALE,
        custom=given,
    )


def _millionths(name: str, function: UsersFunction, schedules: Schedules) -> Array:
    start, end = schedules.spans_by_job
    try:
        returned = function(schedules.instance, start.copy(), end.copy())  # which it may write to
    except SystemExit as leaving:
        raise exit_error(f"The objective {name}", leaving) from leaving
    numbers = _checked_numbers(name, returned, len(start))
    whole = np.floor(numbers)
    return whole.astype(np.int64) * SCALE + np.rint((numbers - whole) * SCALE).astype(np.int64)


def _checked_numbers(name: str, returned: ArrayLike | None, count: int) -> Array:
    try:
        values = np.asarray(returned)
        numbers = values.astype(float) if values.dtype.kind in "biufO" else None
    except (ValueError, TypeError, OverflowError):
        numbers = None
    if numbers is None or returned is None:
        raise InputError(f"The objective {name} gave {shorten(repr(returned))}, not numbers.")
    if numbers.shape != (count,):
        raise InputError(
            f"The objective {name} gave the shape {numbers.shape} for {count} sequences. "
            "It must give one number for each: start and end are [sequence, job, machine]."
        )
    if np.isnan(numbers).any():
        raise InputError(
            f"The objective {name} gave NaN, which is not a number. An empty cell of a column is "
            "NaN, and so is a missing due date: np.nansum leaves such terms out."
        )
    too_large = np.abs(numbers) >= LARGEST
    if too_large.any():
        raise InputError(
            f"The objective {name} gave {numbers[too_large][0]:.3g}, which is too large: "
            f"the limit is ±{LARGEST:.2g}. Divide it by a constant."
        )
    return numbers
