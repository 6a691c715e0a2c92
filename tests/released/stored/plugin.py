"""An algorithm, a start and a mutation, as release a33e061 calls them."""

import numpy as np


def sample(instance, evaluate, budget, rng, batch=1):
    assert (budget.evaluations is None) != (budget.seconds is None)
    assert len(evaluate([0, 1])) == len(evaluate.objectives)
    while not budget.exhausted and budget.progress < 1:
        points = evaluate([rng.permutation(instance.jobs) for _ in range(batch)])
        assert points.dtype.kind == "i"


def shortest_first(instance, evaluate, budget, rng, count):
    return [np.argsort(instance.times.sum(axis=1) * instance.sublots, kind="stable")][:count]


def reverse(instance, evaluate, budget, rng, sequence):
    first, last = np.sort(rng.choice(instance.jobs, 2, replace=False))
    sequence[first : last + 1] = sequence[first : last + 1][::-1]
    return sequence
