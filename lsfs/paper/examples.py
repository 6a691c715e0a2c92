"""The paper's worked examples, computed by the code that the experiments run. Jobs count from 1."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from lsfs.problem.instance import Instance
from lsfs.problem.objectives import DEFAULT_NAMES, DEFAULT_OBJECTIVES, MAKESPAN, score
from lsfs.search.budget import Budget
from lsfs.search.operators.eda.model import Model, learn, make_model
from lsfs.search.operators.eda.sampling import job_score, open_total
from lsfs.search.operators.restart import diversity
from lsfs.search.operators.start import key_order, start_by_vneh, vneh_keys
from lsfs.search.population import make_population
from lsfs.search.run import Run

Sequences = Sequence[Sequence[int]]


def vneh_example(instance: Instance) -> dict[str, Any]:
    """The keys, each step towards the makespan seed, and the seed of every objective."""
    run = Run(instance, DEFAULT_OBJECTIVES, Budget(evaluations=10**6), seed=1, max_solutions=100)
    population = make_population(run.shop, len(DEFAULT_OBJECTIVES))
    start_by_vneh(run, population)
    seeds = {
        name: {
            "sequence": (population.sequences[row] + 1).tolist(),
            **dict(zip(DEFAULT_NAMES, population.values[:, row].tolist(), strict=True)),
        }
        for row, name in enumerate(DEFAULT_NAMES)
    }
    order, steps = (key_order(instance) + 1).tolist(), []
    for count, job in enumerate(order[1:], start=1):
        placed = [other for other in seeds["makespan"]["sequence"] if other in order[:count]]
        trials = [[*placed[:place], job, *placed[place:]] for place in range(count + 1)]
        makespans = score(instance, np.array(trials) - 1, [MAKESPAN])[:, 0].tolist()
        steps.append({"job": job, "trials": trials, "makespans": makespans})
    return {"keys": vneh_keys(instance).tolist(), "order": order, "steps": steps, "seeds": seeds}


def _model_of(sequences: Sequences) -> Model:
    model = make_model(len(sequences[0]), len(sequences))
    for row, sequence in enumerate(sequences):
        learn(model, row, np.array(sequence) - 1)
    return model


def eda_example(candidates: Sequences, first_job: int) -> dict[str, Any]:
    """The two tables of counts, and each job's score at position 1 and then at position 2."""
    (rho, beta, *_), jobs = _model_of(candidates), len(candidates[0])
    standing = np.ones(jobs, int)
    first = rho.counts[0, :jobs] / open_total(rho, 0, standing)
    previous = first_job - 1
    standing[previous] = 0
    totals = open_total(rho, 1, standing), open_total(beta, previous, standing)
    second = {
        job + 1: job_score(rho.counts[1, job], beta.counts[previous, job], *totals)
        / (2 * totals[0] * totals[1])
        for job in np.flatnonzero(standing).tolist()
    }
    return {
        "rho": rho.counts[:, :jobs].tolist(),
        "beta": beta.counts[:, :jobs].tolist(),
        "first": dict(enumerate(first.tolist(), start=1)),
        "second": second,
    }


def diversity_example(population: Sequences) -> float:
    return diversity(_model_of(population), len(population))
