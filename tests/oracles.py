"""Slow, obvious versions of what the library does quickly, and the paper's test vectors."""

import json
from pathlib import Path

import numpy as np
from hypothesis import strategies as st

from lsfs import Instance

ROOT = Path(__file__).parents[1]
EXAMPLES = json.loads((ROOT / "lsfs/paper/data/worked_examples.json").read_text())
FOUR = ("makespan", "idle_time", "flow_time", "earliness")
FIVE = (*FOUR, "tardiness")


def simulate(instance, rows, objectives=FIVE):
    """Move every sub-lot over every machine, in Python's unbounded integers."""
    free, work, completions = [0] * instance.machines, 0, {}
    for job in rows:
        for _ in range(instance.sublots[job]):
            ready = 0
            for machine, time in enumerate(instance.times[job].tolist()):
                ready = free[machine] = max(ready, free[machine]) + time
                work += time
        completions[job] = free[-1]
    due = [0] * instance.jobs if instance.due is None else instance.due.tolist()
    values = {
        "makespan": free[-1],
        "idle_time": sum(free) - work,
        "flow_time": sum(completions.values()),
        "earliness": sum(max(0, due[job] - end) for job, end in completions.items()),
        "tardiness": sum(max(0, end - due[job]) for job, end in completions.items()),
    }
    return [values[name] for name in objectives]


def undominated(points):
    """The distinct points that no other dominates."""
    distinct = np.unique(points, axis=0)
    return {tuple(p) for p in distinct.tolist() if (distinct <= p).all(axis=1).sum() == 1}


def exact_front(name):
    path = ROOT / f"tests/data/exact_fronts/{name}.csv"
    return undominated(np.loadtxt(path, int, delimiter=",", skiprows=1, usecols=range(4)))


@st.composite
def instances(draw, most_jobs=8):
    """Small shops whose sums need 16, 32 or 64 bits, with many zero times."""
    jobs, machines = draw(st.integers(1, most_jobs)), draw(st.integers(1, 11))
    top = draw(st.sampled_from([1, 31, 700, 10**6, 2**31, 10**13]))
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    times = rng.integers(0, top + 1, (jobs, machines)) * (rng.random((jobs, machines)) > 0.2)
    due = rng.integers(-top, top * (jobs + machines), jobs)
    return Instance(times, rng.integers(1, 6, jobs), due)
