import moocore
import numpy as np

from examples.pymoo_nsga2 import FlowShop, run_pymoo
from lsfs import generate
from lsfs.problem.choosing import load_objectives
from lsfs.problem.objectives import score
from lsfs.search.budget import Budget
from lsfs.search.runner import Task, run_task
from tests.oracles import FOUR

EVALUATIONS = 4000


def test_nsga2_is_no_straw_man():
    instance, ours, theirs = generate(30, 10), [], []
    for seed in range(10):
        problem = FlowShop(30, 4, lambda rows: score(instance, rows, load_objectives(FOUR)))
        theirs.append(run_pymoo(problem, EVALUATIONS, None, seed).F)
        ours.append(
            run_task(
                Task(instance, load_objectives(FOUR), "nsga2", Budget(EVALUATIONS), seed)
            ).points
        )
    pooled = moocore.filter_dominated(np.vstack(ours + theirs))
    low, span = pooled.min(axis=0), np.ptp(pooled, axis=0)
    our_volume, their_volume = (
        np.mean([moocore.hypervolume((front - low) / span, ref=[1.1] * 4) for front in fronts])
        for fronts in (ours, theirs)
    )
    assert our_volume >= 0.95 * their_volume
