"""The slot `start`: at random, or seeded by NEH (Nawaz, Enscore and Ham 1983)."""

from contextlib import nullcontext

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.jit import compiled
from lsfs.kernels.shop import JOB
from lsfs.problem.instance import Instance
from lsfs.search.budget import exhausted, share_spent
from lsfs.search.evaluator import Search, evaluate_rows
from lsfs.search.operators.local_search import insert_best
from lsfs.search.operators.survival.crowding import select_survivors
from lsfs.search.parameters import OperatorChoice, Slot
from lsfs.search.plugins import bind_step, checked_rows
from lsfs.search.population import Population, fill_at_random
from lsfs.search.run import Run, StoppedError

START = Slot("vneh", {"vneh": {}, "random": {}}, ("count",))


def vneh_keys(instance: Instance) -> Array:
    """The sum of each job's completion times on machines 2 to m when it runs alone."""
    times = instance.lots.times
    slowest_so_far = np.maximum.accumulate(times, axis=1)
    completion = times.cumsum(axis=1) + (instance.sublots[:, None] - 1) * slowest_so_far
    keys: Array = completion[:, 1:].sum(axis=1)
    return keys


def key_order(instance: Instance) -> Array:
    return np.argsort(-vneh_keys(instance), kind="stable").astype(JOB)


@compiled
def construct(search: Search, sequences: Array, weights: Array, share: float) -> None:
    """Rebuild each row by inserting its jobs in turn, under that row of `weights`.

    Jobs that this `share` of the budget does not reach stay at the end, in their order.
    """
    for row in range(len(sequences)):
        for length in range(2, search.shop.jobs + 1):
            if exhausted(search.counters) or share_spent(search.counters) >= share:
                return
            insert_best(search, sequences[row], length - 1, weights[row], (0, length))


@compiled
def complete_population(search: Search, population: Population, given: int) -> None:
    """Add random parents to the first `given`, then evaluate and rank them all."""
    fill_at_random(search.rng, population, given)
    evaluate_rows(search, population.sequences, population.values, 0, population.size)
    select_survivors(search.rng, population, population.size)


def start_by_vneh(
    run: Run,
    population: Population,
    share: float = 1.0,
    weights: Array | None = None,
    *,
    is_charged: bool = True,
) -> None:
    """One NEH sequence for each objective or row of `weights`, and random ones for the rest."""
    weights = np.eye(len(run.objectives)) if weights is None else weights
    seeds = min(len(weights), population.size)
    population.sequences[:seeds] = key_order(run.instance)
    with nullcontext() if is_charged else run.meter.free_of_charge():
        run.launch(construct, population.sequences[:seeds], weights, share)
    start_at_random(run, population, seeds)


def start_at_random(run: Run, population: Population, given: int = 0) -> None:
    run.launch(complete_population, population, given)
    run.start_seconds, run.start_evaluations = run.meter.seconds, run.meter.evaluations


def start_population(
    run: Run, population: Population, choice: OperatorChoice, *, charge_vneh: bool = True
) -> None:
    if choice.name == "vneh":
        start_by_vneh(run, population, is_charged=charge_vneh)
    elif choice.name == "random":
        start_at_random(run, population)
    else:
        _start_by_user(run, population, choice)


def _start_by_user(run: Run, population: Population, choice: OperatorChoice) -> None:
    function = bind_step(choice, run)
    try:
        returned = function(population.size)
    except StoppedError:  # it has spent the budget, perhaps with no whole sequence to show
        start_at_random(run, population)
        return
    given = checked_rows(returned, run.shop.jobs, choice.name)[: population.size]
    population.sequences[: len(given)] = given
    start_at_random(run, population, len(given))
