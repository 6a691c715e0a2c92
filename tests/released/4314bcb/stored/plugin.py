"""An objective and a step for every slot, as release 4314bcb calls them."""

import numpy as np


def waiting(instance, start, end):
    assert start.shape == end.shape == (len(start), instance.jobs, instance.machines)
    return (end[:, :, -1] - start[:, :, 0] - instance.work.max(axis=1)).sum(axis=1) / 4


def energy(instance, start, end):
    return (end[:, :, -1] - start[:, :, 0]) @ instance.columns["Power"] / instance.scale


def by_work(instance, evaluate, budget, rng, count, sign=1):
    return [np.argsort(sign * instance.work.sum(axis=1), kind="stable")][:count]


def keep_head(instance, evaluate, budget, rng, sequences, values, parent, keep=2):
    assert len(sequences) == len(values)
    head, mate = sequences[parent][:keep], sequences[rng.integers(len(sequences))]
    return [*head, *mate[~np.isin(mate, head)]]


def rotate(instance, evaluate, budget, rng, sequence, by=1):
    return np.roll(sequence, by)


def try_reversed(instance, evaluate, budget, rng, sequence):
    trials = np.array([sequence, sequence[::-1]])
    return trials[evaluate(trials)[:, 0].argmin()]


def least_sum(instance, evaluate, budget, rng, values, count):
    return np.argsort(values.sum(axis=1), kind="stable")[:count]
