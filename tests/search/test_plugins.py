import numpy as np
import pytest

import lsfs

SHOP = lsfs.generate(12, 4)
HERE = "tests.search.test_plugins"


def endless(instance, evaluate, budget, rng, batch=1):
    while True:
        try:
            evaluate([rng.permutation(instance.jobs) for _ in range(batch)])
        except Exception:
            continue


def idle(instance, evaluate, budget, rng):
    evaluate([0, 1])


def repeats_a_job(instance, evaluate, budget, rng, *_):
    return np.zeros(instance.jobs, int)


def backwards(instance, evaluate, budget, rng, count):
    return [range(instance.jobs)[::-1]] * count


def unchanged(instance, evaluate, budget, rng, sequence):
    return sequence


def crashes(instance, evaluate, budget, rng, sequence):
    raise KeyError("the user's own fault")


def insga2(evaluations=500, **parameters):
    named = {key: f"{HERE}:{v}" if isinstance(v, str) else v for key, v in parameters.items()}
    return lsfs.solve(SHOP, algorithm="insga2", evaluations=evaluations, parameters=named)


@pytest.mark.parametrize("batch", [1, 7])
def test_an_algorithm_cannot_overspend(batch):
    arguments = {"algorithm": f"{HERE}:endless", "evaluations": 100, "parameters": {"batch": batch}}
    result = lsfs.solve(SHOP, **arguments)
    assert result.evaluations == 100
    assert result.solutions == lsfs.solve(SHOP, **arguments).solutions


def test_a_start_and_a_mutation_replace_ours():
    result = insga2(start="backwards", mutation="unchanged", pc=0.0)
    assert [solution["sequence"] for solution in result.solutions] == [list(range(12, 0, -1))]


@pytest.mark.parametrize("part", ["start", "mutation"])
def test_an_invalid_sequence_is_refused_by_name(part):
    with pytest.raises(lsfs.InputError, match=r"repeats_a_job gave \[0, 0"):
        insga2(**{part: "repeats_a_job"})


def test_an_exception_crosses_the_compiled_loop():
    with pytest.raises(KeyError, match="own fault"):
        insga2(mutation="crashes")


@pytest.mark.parametrize(
    ("algorithm", "parameters", "message"),
    [
        (f"{HERE}:idle", {}, "no whole sequence"),
        (f"{HERE}:endles", {}, "Did you mean 'endless'"),
        (f"{HERE}:endless", {"bach": 2}, "Did you mean 'batch'"),
        ("no_such_module:f", {}, "Cannot import no_such_module"),
    ],
)
def test_slips_are_named(algorithm, parameters, message):
    with pytest.raises(lsfs.InputError, match=message):
        lsfs.solve(SHOP, algorithm=algorithm, evaluations=50, parameters=parameters)
