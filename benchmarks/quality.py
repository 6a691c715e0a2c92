"""How good our solver's fronts are, on one thread."""

from collections.abc import Iterator
from itertools import product
from pathlib import Path

import moocore
import numpy as np
import pandas as pd

from benchmarks.measuring import SEEDS, Figure
from lsfs import generate, solve, taillard
from lsfs.analysis.indicators import Yardstick
from lsfs.arrays import Array
from lsfs.paper.contents import JOBS, MACHINES
from lsfs.problem.objectives import DEFAULT_OBJECTIVES
from lsfs.result import Result
from lsfs.study.runs import true_front

RIVALS = ("insga2", "nsga2-keys", "dhs", "ta", "nsga2")
EPSILON_TARGETS = {20: 1.0, 50: 1.0005, 100: 1.001}


def _points(result: Result) -> Array:
    return result.to_frame()[list(result.objectives)].to_numpy()


def hypervolume() -> Iterator[Figure]:
    rows = []
    for jobs, machines in product(JOBS[1:], MACHINES):
        instance, seconds = generate(jobs, machines), jobs * machines / 1000
        fronts = [
            _points(solve(instance, algorithm=name, seconds=seconds)) for name in ("ipg", *RIVALS)
        ]
        rows.append(list(map(Yardstick(fronts).hypervolume, fronts)))
    volumes = np.array(rows)
    leads = volumes[:, 0] / volumes[:, 1:].max(axis=1)
    value = f"on {(leads > 1).sum()} of {len(leads)}, by {leads.min():.2f}× to {leads.max():.2f}×"
    yield Figure("hypervolume above the best rival's", value, "all", bool((leads > 1).all()))
    ratio = volumes[:, 0].mean() / volumes[:, 1].mean()
    yield Figure("mean hypervolume against INSGA-II's", f"{ratio:.2f}×", "1.5×", ratio >= 1.5)


def ten_jobs() -> Iterator[Figure]:
    for machines in MACHINES:
        instance = generate(10, machines)
        truth = set(map(tuple, true_front(instance, DEFAULT_OBJECTIVES)[1].tolist()))
        result = solve(instance, seconds=1, max_solutions=10_000, parameters={"enumeration": False})
        found = len(truth & set(map(tuple, _points(result).tolist())))
        measure = f"10×{machines}: true points found in 1 s"
        yield Figure(measure, f"{found} of {len(truth)}", "99%", found >= 0.99 * len(truth))


def taillard_fronts(folder: Path) -> Iterator[Figure]:
    """The first three instances of each size up to 100 jobs."""
    known, objectives = pd.read_csv(folder / "best_known.csv"), ["makespan", "flow_time"]
    for group, (jobs, target) in enumerate(EPSILON_TARGETS.items()):
        epsilons, better = [], 0
        for seed, size, number in product(SEEDS, range(3), (1, 2, 3)):
            name = f"ta{30 * group + 10 * size + number:03}"
            instance, best = taillard(name), known[known["instance"] == name][objectives].to_numpy()
            seconds = jobs * instance.machines / 100
            ours = _points(solve(instance, objectives=objectives, seconds=seconds, seed=seed))
            epsilons.append(moocore.epsilon_mult(ours, ref=best))
            better += sum(not (best <= point).all(axis=1).any() for point in ours)
        mean, by_seed = float(np.mean(epsilons)), np.reshape(epsilons, (len(SEEDS), -1)).mean(1)
        value = (
            f"{mean:.5f} ({by_seed.min():.5f} to {by_seed.max():.5f} by seed); "
            f"{better / len(SEEDS):.0f} points improve on them"
        )
        measure = f"Taillard, {jobs} jobs: epsilon against the best-known fronts"
        yield Figure(measure, value, f"{target:.4f}", round(mean, 4) <= target)
