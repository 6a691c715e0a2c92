"""Slow, obvious versions of what the library does quickly, and the paper's test vectors."""

import json
from functools import lru_cache
from pathlib import Path

import numpy as np
from hypothesis import strategies as st

from lsfs import Instance

ROOT = Path(__file__).parents[1]
EXAMPLES = json.loads((ROOT / "data/worked_examples.json").read_text())
FOUR = ("makespan", "idle_time", "flow_time", "earliness")
FIVE = (*FOUR, "tardiness")
EVERY = (*FIVE, "weighted_tardiness", "late_jobs", "setup_time", "max_tardiness")
FLOWS = ("free", "no-idling", "blocking", "no-wait")
SETUPS = ("pairs", "families", "jobs", "both")


def setups_between(instance, previous, job):
    times = np.zeros(instance.machines, object)
    if instance.job_setups is not None:
        times += instance.job_setups[job].tolist()
    if instance.setups is not None:
        kind = range(instance.jobs) if instance.families is None else instance.families
        if previous is not None:
            times += instance.setups[:, kind[previous], kind[job]].tolist()
        elif instance.first_setups is not None:
            times += instance.first_setups[:, kind[job]].tolist()
        elif instance.families is None:
            times += instance.setups[:, job, job].tolist()
    return times.tolist()


def sublot_times(instance, job):
    sizes = [1] * instance.sublots[job]
    if instance.quantity is not None:
        left = int(instance.quantity[job])
        batch = left if instance.batch_size is None else int(instance.batch_size[job])
        sizes = [min(batch, left - done) for done in range(0, left, batch)]
    return [[size * time for time in instance.times[job].tolist()] for size in sizes]


@lru_cache(maxsize=256)
def rules_of(flow, times):
    """Each is two operations, and how long after the first the second may start at the earliest."""
    lots, machines = range(len(times)), range(len(times[0]))
    rules = [((i, t - 1), (i, t), times[i][t - 1]) for i in lots for t in machines[1:]]
    rules += [((i - 1, t), (i, t), times[i - 1][t]) for i in lots[1:] for t in machines]
    if flow == "no-idling":
        rules += [((i, t), (i - 1, t), -times[i - 1][t]) for i in lots[1:] for t in machines]
    if flow == "no-wait":
        rules += [((i, t), (i, t - 1), -times[i][t - 1]) for i in lots for t in machines[1:]]
    if flow == "blocking":
        rules += [((i - 1, t + 1), (i, t), 0) for i in lots[1:] for t in machines[:-1]]
    return sorted(rules)


def least_starts(flow, times, release, free):
    """One job's starts, [sub-lot][machine], raised from nothing until they break no rule."""
    rules = rules_of(flow, tuple(map(tuple, times)))
    start = [[max(release, moment) for moment in free] for _ in times]
    while any(start[i][t] + gap > start[k][u] for (i, t), (k, u), gap in rules):
        for (i, t), (k, u), gap in rules:
            if start[i][t] + gap > start[k][u]:
                start[k][u] = start[i][t] + gap
    return start


def play(instance, rows):
    """Move every sub-lot over every machine, in Python's unbounded integers."""
    free, previous, starts, completions = instance.ready.tolist(), None, [], {}
    busy, setup_time = sum(free), 0
    for job in map(int, rows):
        setups, times = setups_between(instance, previous, job), sublot_times(instance, job)
        free = [moment + time for moment, time in zip(free, setups, strict=True)]
        starts += least_starts(instance.flow, times, int(instance.release[job]), free)
        ends = [moment + time for moment, time in zip(starts[-1], times[-1], strict=True)]
        free = [*starts[-1][1:], ends[-1]] if instance.flow == "blocking" else ends
        busy, setup_time = busy + sum(map(sum, times)), setup_time + sum(setups)
        completions[job], previous = ends[-1], job
    due = [0] * instance.jobs if instance.due is None else instance.due.tolist()
    late = {job: end - due[job] for job, end in completions.items() if end > due[job]}
    return starts, {
        "makespan": ends[-1],
        "idle_time": sum(ends) - busy - setup_time,
        "flow_time": sum(end - int(instance.release[job]) for job, end in completions.items()),
        "earliness": sum(max(0, due[job] - end) for job, end in completions.items()),
        "tardiness": sum(late.values()),
        "weighted_tardiness": sum(instance.weights[job].item() * by for job, by in late.items()),
        "late_jobs": len(late),
        "setup_time": setup_time,
        "max_tardiness": max(late.values(), default=0),
    }


def simulate(instance, rows, objectives=FIVE):
    values = play(instance, rows)[1]
    return [values[name] for name in objectives]


def real_shop(seed, jobs, flow="free", split="pieces", setups="pairs", dated=True, top=20):
    """`split` is none, equal, pieces or many; `setups` is none, pairs, families, jobs or both."""
    rng = np.random.default_rng(seed)
    machines = int(rng.integers(1, 10))

    def draw(*shape, most=top):
        return rng.integers(0, most + 1, shape) * (rng.random(shape) > 0.2)

    given = {"due": draw(jobs, most=4 * top * jobs) - top, "ready": draw(machines, most=3 * top)}
    if dated:
        given |= {"release": draw(jobs, most=3 * top * jobs), "weights": draw(jobs, most=2)}
    if split == "equal":
        given["sublots"] = np.r_[2, rng.integers(1, 5, jobs - 1)]
    if split == "pieces":
        given["quantity"] = np.r_[3, rng.integers(1, 6, jobs - 1)]
        given["batch_size"] = np.r_[2, rng.integers(1, 5, jobs - 1)]
    if split == "many":
        given["quantity"] = rng.integers(1, 12 * machines + 20, jobs)
        given["batch_size"] = rng.integers(1, 4, jobs)
    if setups == "pairs":
        given["setups"] = draw(machines, jobs, jobs)
    if setups in ("families", "both"):
        given |= {"setups": draw(machines, 3, 3), "families": rng.integers(0, 3, jobs)}
        given["first_setups"] = draw(machines, 3)
    if setups in ("jobs", "both"):
        given["job_setups"] = draw(jobs, machines)
    return Instance(draw(jobs, machines), flow=flow, **given)


def by_sublot(plan, column):
    """A column of a regular shop's timetable, as [sub-lot in running order, machine]."""
    by_machine = getattr(plan, column)[plan.machine.argsort(kind="stable")]
    return by_machine.reshape(plan.machine.max() + 1, -1).T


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
