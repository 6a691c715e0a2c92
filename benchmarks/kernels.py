"""What one evaluation costs, alone and inside NSGA-II."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numba
import numpy as np

from benchmarks.measuring import Figure, best_seconds
from examples.pymoo_nsga2 import FlowShop, run_pymoo
from lsfs import Instance, generate, solve
from lsfs.arrays import Array
from lsfs.kernels.native.jit import compiled
from lsfs.kernels.shop import JOB, Shop, make_shop, make_values
from lsfs.kernels.vector import Moves, score_insertions, score_rows
from lsfs.problem.instance import changed
from lsfs.problem.objectives import DEFAULT_OBJECTIVES


@numba.njit
def _sublot_loop(times: Array, sublots: Array, due: Array, rows: Array, values: Array) -> None:
    """The paper's way: every sub-lot over every machine."""
    free = np.zeros(times.shape[1], np.int64)
    for index, sequence in enumerate(rows):
        free[:] = work = flow = early = 0
        for job in sequence:
            for _ in range(sublots[job]):
                ready = 0
                for machine in range(len(free)):
                    ready = free[machine] = max(ready, free[machine]) + times[job, machine]
                    work += times[job, machine]
            flow += free[-1]
            early += max(0, due[job] - free[-1])
        values[0, index], values[1, index] = free[-1], free.sum() - work
        values[2, index], values[3, index] = flow, early


@compiled
def _generation(shop: Shop, rows: Array, values: Array) -> None:
    score_rows(shop, rows, 0, len(rows), values)


@compiled
def _scans(shop: Shop, rows: Array, values: Array) -> None:
    for index in range(len(rows)):
        score_insertions(shop, rows[index], Moves(shop.jobs - 1, 0, shop.jobs, swaps=False), values)


def kernels() -> Iterator[Figure]:
    instance, count = generate(110, 20), 1024
    shop = make_shop(instance, DEFAULT_OBJECTIVES)
    rows = np.random.default_rng(1).permuted(np.tile(np.arange(110, dtype=JOB), (count, 1)), axis=1)
    rows = np.ascontiguousarray(rows)
    slow, fast, scanned = (make_values(shop, count) for _ in range(3))
    calls = {
        "a generation in lanes": (partial(_generation, shop, rows, fast), count),
        "insertion scan": (partial(_scans, shop, rows, scanned), count * instance.jobs),
    }
    loop = partial(_sublot_loop, instance.times, instance.sublots, instance.due, rows, slow)
    baseline, *others = best_seconds([loop, *(call for call, _ in calls.values())], 20)
    if (slow != fast).any() or (scanned[:, 109] != slow[:, count - 1]).any():
        raise AssertionError("The kernels disagree.")
    yield Figure("110×20: the sub-lot loop, compiled", f"{baseline / count * 1e9:,.0f} ns")
    for (name, (_, evaluations)), seconds in zip(calls.items(), others, strict=True):
        ratio, aim = (baseline / count) / (seconds / evaluations), 50 * (name == "insertion scan")
        value = f"{seconds / evaluations * 1e9:,.0f} ns, {ratio:.1f}×"
        yield Figure(f"110×20: {name}", value, f"{aim}×" if aim else "", ratio >= aim)


def real_shops() -> Iterator[Figure]:
    plain, rng = generate(110, 20), np.random.default_rng(1)
    shops = {
        "set-ups and releases": changed(
            generate(110, 20, setups=True), release=rng.integers(0, 1500, 110)
        ),
        **{flow: changed(plain, flow=flow) for flow in ("no-idling", "no-wait", "blocking")},
    }
    rows = np.ascontiguousarray(rng.permuted(np.tile(np.arange(110, dtype=JOB), (512, 1)), axis=1))
    made = [make_shop(instance, DEFAULT_OBJECTIVES) for instance in (plain, *shops.values())]
    baseline, *others = best_seconds(
        [partial(_scans, one, rows, make_values(one, 110)) for one in made], 20
    )
    for name, seconds in zip(shops, others, strict=True):
        aim = name in ("set-ups and releases", "no-idling")
        value, met = f"{baseline / seconds:.2f} of the plain speed", 3 * baseline >= aim * seconds
        yield Figure(f"110×20: the scan with {name}", value, "0.33" * aim, met)


def _with_our_evaluator(instance: Instance) -> FlowShop:
    shop = make_shop(instance, DEFAULT_OBJECTIVES)
    values = make_values(shop, 64)

    def score(rows: Any) -> Array:
        _generation(shop, np.ascontiguousarray(rows, JOB), values)
        return values[:, : len(rows)].T

    return FlowShop(instance.jobs, len(DEFAULT_OBJECTIVES), score)


def against_pymoo(evaluations: int = 10_000) -> Iterator[Figure]:
    for instance in (generate(30, 10), generate(110, 20)):
        ours, theirs = best_seconds(
            [
                partial(solve, instance, algorithm="nsga2", evaluations=evaluations),
                partial(run_pymoo, _with_our_evaluator(instance), evaluations, None, 1),
            ],
            rounds=3,
        )
        value = (
            f"{evaluations / ours:,.0f} against {evaluations / theirs:,.0f}, {theirs / ours:.0f}×"
        )
        measure = f"{instance.jobs}×{instance.machines}: nsga2 against pymoo, evaluations a second"
        yield Figure(measure, value, "40×", theirs / ours >= 40)
