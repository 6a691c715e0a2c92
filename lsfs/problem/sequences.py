"""Sequences as users name their jobs, and as rows of the shop."""

from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError, listing, shorten, unknown
from lsfs.problem.instance import Instance, Job


def job_labels(instance: Instance) -> list[Job]:
    """The jobs as users see them: numbers where every name is one, else the names."""
    names = instance.job_names
    if all(name.isdecimal() and len(name) < 16 and str(int(name)) == name for name in names):
        return [int(name) for name in names]
    return list(names)


def job_rows(names: Sequence[str], sequence: Iterable[Job], *, whole: bool = True) -> Array:
    """The rows, from 0, of a sequence that names every job once, or some jobs once."""
    row_of = {name: row for row, name in enumerate(names)}
    given = [str(job) for job in sequence]
    for name in given:
        if name not in row_of:
            raise InputError(_unknown_job(name, names))
    counts = Counter(given)
    faults = {
        "repeats": [name for name, count in counts.items() if count > 1],
        "misses": [name for name in names if whole and name not in counts],
    }
    if said := [f"{verb} job {listing(jobs)}" for verb, jobs in faults.items() if jobs]:
        need = "every job" if whole else "a job only"
        raise InputError(f"The sequence {' and '.join(said)}. It must name {need} once.")
    return np.array([row_of[name] for name in given], dtype=np.uint16)


def _unknown_job(name: str, names: Sequence[str]) -> str:
    """The error's text. It suggests no number, since one that looks alike is no likelier meant."""
    if not all(map(str.isdecimal, names)):
        return unknown("job", name, names)
    if list(names) == [str(number) for number in range(1, len(names) + 1)]:
        return f"Unknown job {shorten(name)!r}. The jobs count from 1 to {len(names)}."
    return f"Unknown job {shorten(name)!r}. The jobs are {listing(names)}."
