"""An algorithm, a start and a mutation of one's own. Jobs are rows of the instance, from 0."""

from typing import Any

import numpy as np

from lsfs import Instance


def hill_climb(
    instance: Instance, evaluate: Any, budget: Any, rng: np.random.Generator, patience: int = 200
) -> None:
    """Keep any swap that makes no objective worse, and start afresh when none helps."""
    while not budget.exhausted:
        current = rng.permutation(instance.jobs)
        reached, idle = evaluate(current), 0
        while idle < patience:
            trial, pair = current.copy(), rng.integers(instance.jobs, size=2)
            trial[pair] = trial[pair[::-1]]
            values = evaluate(trial)
            idle += 1
            if (values <= reached).all() and (values < reached).any():
                current, reached, idle = trial, values, 0


def shortest_first(
    instance: Instance, evaluate: Any, budget: Any, rng: np.random.Generator, count: int
) -> Any:
    """Up to `count` sequences for the first population. Random ones make up the rest."""
    return [np.argsort(instance.work.sum(axis=1), kind="stable")]


def reverse_stretch(
    instance: Instance, evaluate: Any, budget: Any, rng: np.random.Generator, sequence: Any
) -> Any:
    first, last = np.sort(rng.choice(instance.jobs, 2, replace=False))
    sequence[first : last + 1] = sequence[first : last + 1][::-1]
    return sequence
