"""Iterated Pareto greedy, our own solver."""

from typing import Any, NamedTuple

import numpy as np

from lsfs.native.jit import Array, compiled, inline, step
from lsfs.native.lanes import LANES
from lsfs.problem.shop import JOB
from lsfs.search.archive import SIZE
from lsfs.search.budget import exhausted
from lsfs.search.enumeration import enumerate_front, estimated_seconds
from lsfs.search.evaluator import Search, offer_scan, scan_swaps
from lsfs.search.insertion import construct, insert_best, key_order
from lsfs.search.moves import copy, shift, swap
from lsfs.search.parameters import Number, Switch
from lsfs.search.population import make_population
from lsfs.search.rng import below, uniform
from lsfs.search.run import Run
from lsfs.search.weights import cheapest, draw_weights, normalise, extent

PARAMETERS = {
    "destroy": Number(4, 0, 100),
    "depth": Number(3, 1, 10**6),
    "temperature": Number(0.0, 0, 10),
    "window": Number(32, 2, 5000),
    "far": Number(0.1, 0, 1),
    "swaps": Number(0.3, 0, 1),
    "patience": Number(1.0, 0, 10),
    "sparse": Number(0.2, 0, 1),
    "pls": Number(0.0, 0, 100),
    "cheb": Number(0.0, 0, 1),
    "block": Number(0.0, 0, 1),
    "neh": Switch(True),
    "enumeration": Switch(True),
}


class Settings(NamedTuple):
    destroy: int
    depth: int
    temperature: float
    window: int
    far: float
    swaps: float
    patience: float
    sparse: float
    pls: float
    cheb: float
    block: float


@inline
def _window(rng, origin, length, settings):
    if uniform(rng) < settings.far or length <= settings.window:
        return 0, length
    first = min(max(origin - settings.window // 4 - below(rng, settings.window // 2), 0), length - settings.window)
    return first, first + settings.window


@step
def _improve_job(search, sequence, origin, weights, settings, swapping):
    jobs = len(sequence)
    first, stop = _window(search.rng, origin, jobs, settings)
    if swapping:
        stop = scan_swaps(search, sequence, origin, first, stop)
        offer_scan(search.archive, search.scores, sequence, origin, first, stop, True)
        partner, least = cheapest(weights, search.scores, first, stop)
        swap(sequence, origin, partner)
        return least
    shift(sequence, origin, jobs - 1)
    return insert_best(search, sequence, jobs, weights, first, stop)[1]


@compiled
def explore(search: Search, work: Array, weights: Array, settings: Settings) -> None:
    rng, archive, jobs = search.rng, search.archive, search.shop.jobs
    current, trial, origins = work[0], work[1], work[2]
    credit = 0.0
    while True:
        draw_weights(rng, weights)
        keep = below(rng, len(weights))
        for k in range(len(weights)):
            if k != keep and uniform(rng) < settings.sparse:
                weights[k] *= 0.02
        total = 0.0
        for k in range(len(weights)):
            total += weights[k]
        for k in range(len(weights)):
            weights[k] /= total
        normalise(weights, archive)
        member, current_cost = cheapest(weights, archive.values, 0, archive.state[SIZE])
        if uniform(rng) < settings.cheb:
            member = below(rng, archive.state[SIZE])
            current_cost = np.inf
        copy(archive.sequences[member], current)
        for _ in range(settings.depth):
            copy(current, trial)
            removed = min(settings.destroy, jobs - 1)
            removed = removed // 2 + below(rng, removed + 1)
            removed = min(removed, jobs - 1)
            block = uniform(rng) < settings.block
            origin = below(rng, jobs - removed + 1)
            for index in range(removed):
                if not block:
                    origin = below(rng, jobs - index)
                origins[removed - 1 - index] = origin
                shift(trial, origin, jobs - 1 - index)
            cost = current_cost
            for index in range(removed):
                if exhausted(search.counters):
                    return
                length = jobs - removed + index + 1
                first, stop = _window(rng, int(origins[index]), length, settings)
                cost = insert_best(search, trial, length, weights, first, stop)[1]
            idle = 0
            origin = below(rng, jobs)
            while idle < settings.patience * jobs:
                if exhausted(search.counters):
                    return
                origin = (origin + 1) % jobs
                new = _improve_job(search, trial, origin, weights, settings, uniform(rng) < settings.swaps)
                idle = 0 if new < cost else idle + 1
                cost = new
            if cost <= current_cost + settings.temperature * uniform(rng):
                copy(trial, current)
                current_cost = cost
        credit += settings.pls
        while credit >= 1:
            credit -= 1
            size = archive.state[SIZE]
            member = below(rng, size)
            for _ in range(size):
                if not archive.marks[member]:
                    break
                member = (member + 1) % size
            if archive.marks[member]:
                break
            archive.marks[member] = 1
            copy(archive.sequences[member], current)
            for origin in range(jobs):
                for kind in range(2):
                    if exhausted(search.counters):
                        return
                    copy(current, trial)
                    _improve_job(search, trial, origin, weights, settings, kind == 1)


def search(run: Run, *, neh: bool, enumeration: bool, **settings: Any) -> None:
    run.enlarge_archive()
    seeds = make_population(run.shop, len(run.objectives))
    if neh:
        run.start_by_vneh(seeds)
    else:
        run.start_at_random(seeds)
    run.launch(explore, np.zeros((3, run.shop.jobs), JOB), np.zeros(len(run.objectives)), Settings(**settings))
