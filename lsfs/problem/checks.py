"""Checks on the numbers and names that describe a shop."""

from collections import Counter
from collections.abc import Callable, Iterable

import numpy as np
from numpy.typing import ArrayLike

from lsfs.arrays import Array
from lsfs.errors import InputError, listing

MAX_SUM = 2**62
EXACT_IN_A_FLOAT = 2**53
WEIGHT_DECIMALS = 6


class TooLargeError(InputError):
    """A shop past a limit, which a simpler form of it may still keep to."""


TOO_LARGE = (
    "The times are too large, or have too many decimals, to add up exactly. "
    "Use a larger unit or fewer decimals."
)


def whole_numbers(values: ArrayLike, what: str) -> Array:
    """The values as a read-only array of integers. An error calls them `what`."""
    problem = f"The {what} must be a regular array of whole numbers below 2^62."
    try:
        given = np.asarray(values)
    except ValueError:
        raise InputError(problem) from None
    fits = given.dtype.kind in "iuf"
    if fits and given.size:
        fits = -MAX_SUM < given.min().item() <= given.max().item() < MAX_SUM
    if not fits:
        gaps = (list(place) for place, cell in np.ndenumerate(given) if _is_gap(cell))
        place = next(gaps, None)
        raise InputError(f"{problem} The one at {place} is missing." if place else problem)
    array = given.astype(np.int64)
    if (array != given).any():
        raise InputError(f"{problem} For decimals, give tenths with scale=10, and so on.")
    array.flags.writeable = False
    return array


def _is_gap(cell: object) -> bool:
    return cell is None or (isinstance(cell, float | np.floating) and bool(np.isnan(cell)))


def with_gaps(values: object, check: Callable[[ArrayLike], Array]) -> Array:
    """The values as `check` gives them, or if any is None or NaN, as floats with NaN there.

    A masked array would not do: `@` and `np.where` in a user's function ignore the mask.
    """
    cells = np.array(values.tolist() if isinstance(values, np.ndarray) else values, object)
    gaps = np.array([_is_gap(cell) for cell in cells.flat], bool).reshape(cells.shape)
    numbers = check(np.where(gaps, 0, cells).tolist())
    if not gaps.any():
        return numbers
    if np.abs(numbers).max() >= EXACT_IN_A_FLOAT:
        raise InputError(TOO_LARGE)
    floats = np.where(gaps, np.nan, numbers)
    floats.flags.writeable = False
    return floats


def shaped(values: ArrayLike, what: str, **sizes: int) -> Array:
    """Whole numbers from 0, with an axis for each of the `sizes`."""
    array = whole_numbers(values, what)
    if array.shape != tuple(sizes.values()):
        wanted = " × ".join(f"{size} {axis.replace('_', ' ')}" for axis, size in sizes.items())
        given = " × ".join(map(str, array.shape)) or "one number"
        raise InputError(f"The {what} must be given for {wanted}, not as {given}.")
    if (array < 0).any():
        place = np.argwhere(array < 0)[0]
        raise InputError(f"The {what} cannot be negative, as the one at {place.tolist()} is.")
    return array


def decimal_weights(weights: ArrayLike, jobs: int) -> tuple[Array, int]:
    """The weights as whole numbers, and how many of those make 1."""
    try:
        given = np.asarray(weights, float)
    except (ValueError, TypeError):
        raise InputError("The weights must be a number for each job.") from None
    for scale in (10**decimals for decimals in range(WEIGHT_DECIMALS + 1)):
        units = np.rint(given * scale)
        if np.allclose(units / scale, given, rtol=1e-14, atol=0, equal_nan=True):
            return shaped(units, "weights", jobs=jobs), scale
    raise InputError(f"A weight may have at most {WEIGHT_DECIMALS} decimals.")


def names_of(given: Iterable[object] | None, count: int, what: str, prefix: str) -> tuple[str, ...]:
    """`count` distinct names: those given, or else the `prefix` with a number from 1."""
    if given is None:
        return tuple(f"{prefix}{number}" for number in range(1, count + 1))
    names = tuple(str(name) for name in given)
    if len(names) != count:
        raise InputError(f"There are {count} {what}s but {len(names)} {what} names.")
    if repeated := [name for name, uses in Counter(names).items() if uses > 1]:
        raise InputError(f"The {what} name {listing(repeated)} is used more than once.")
    return names
