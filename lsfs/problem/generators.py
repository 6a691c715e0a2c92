"""The instances of Han et al. (2014), rebuilt from the random numbers that they used."""

from collections.abc import Iterator, Sequence
from numbers import Integral

import numpy as np

from lsfs.errors import InputError
from lsfs.problem.checks import whole_numbers
from lsfs.problem.instance import Instance, check_size
from lsfs.problem.setups import check_setups_size


def _microsoft_rand(state: int) -> Iterator[int]:
    while True:
        state = (214013 * state + 2531011) % 2**32
        yield (state >> 16) & 32767


def _range_of(counts: Sequence[int]) -> tuple[int, int]:
    ends = whole_numbers(counts, "counts")
    if ends.shape != (2,) or not 1 <= ends[0] <= ends[1]:
        raise InputError(
            f"counts is the least and the most machines at a stage, as in [1, 3], not {counts}."
        )
    return int(ends[0]), int(ends[1])


def generate(
    jobs: int,
    machines: int,
    seed: int = 1,
    *,
    setups: bool = False,
    flow: str = "free",
    counts: Sequence[int] = (1, 1),
) -> Instance:
    """Make an instance with the generator of Han et al. (2014).

    Times lie from 1 to 31, and each job has 1 to 6 sub-lots and a due date.

    Args:
        jobs: The number of jobs, from 1 to 5,000.
        machines: The number of machines, from 1 to 500.
        seed: The generator's seed, from 0 to 2**31 - 1. Seed 1 gives the authors' own instances.
        setups: Whether to add a set-up from 1 to 31 for each machine and pair of jobs, as Pan and
            Ruiz (2012) did.
        flow: How sub-lots move: "free", "no-idling", "blocking" or "no-wait".
        counts: The least and the most machines at a stage, between which each stage's number is
            drawn. `machines` then counts the stages, and all other draws stay as they are.

    Example:
        >>> import lsfs
        >>> shop = lsfs.generate(jobs=6, machines=3)
        >>> shop
        <Instance of 6 jobs on 3 machines>
        >>> shop.sublots.tolist()
        [6, 5, 6, 3, 6, 6]
    """
    for name, value in (("jobs", jobs), ("machines", machines), ("seed", seed)):
        if not isinstance(value, Integral) or isinstance(value, bool):
            raise InputError(f"{name} must be a whole number, not {value!r}.")
    if not isinstance(setups, bool | np.bool_):
        raise InputError(f"setups must be true or false, not {setups!r}. They lie from 1 to 31.")
    check_size(jobs, machines)
    if not 0 <= seed < 2**31:
        raise InputError(f"An instance's seed lies from 0 to {2**31 - 1}, not at {seed}.")
    least, most = _range_of(counts)
    per_job = machines + 4  # the due date, the sub-lots, two unused draws, then the times
    stream = _microsoft_rand(seed)
    draws = np.fromiter(stream, np.int64, jobs * per_job).reshape(jobs, -1)
    between = None
    if setups:
        check_setups_size(jobs, jobs, machines)
        between = (
            np.fromiter(stream, np.int16, machines * jobs * jobs).reshape(machines, jobs, jobs) % 31
            + 1
        )
    return Instance(
        times=draws[:, 4:] % 31 + 1,
        sublots=draws[:, 1] % 6 + 1,
        due=draws[:, 0] % (15 * machines + 1) + 15 * jobs,
        setups=between,
        flow=flow,
        counts=least + np.fromiter(stream, np.int64, machines) % (most - least + 1),
    )
