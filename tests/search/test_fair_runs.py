"""A user's code gets the budget that ours gets, and one run leaves nothing to the next."""

import sys
from types import SimpleNamespace

import numba
import numpy as np
import pytest
from numba.core import event

import lsfs
from lsfs.search import budget as meters

SHOP = lsfs.generate(12, 4)
CALLS = []


def best_of(instance, evaluate, budget, rng, *given, tries=50):
    CALLS.append(budget.exhausted)
    rows = np.array([rng.permutation(instance.jobs) for _ in range(tries)])
    return rows[evaluate(rows)[:, 0].argmin()]


@pytest.mark.parametrize("algorithm", ["insga2", "nsga2"])
@pytest.mark.parametrize("tries", [50, 10_000])
@pytest.mark.parametrize("slot", ["start", "recombination", "mutation", "local_search"])
def test_no_step_spends_more_than_the_budget_and_a_last_generation(algorithm, slot, tries):
    CALLS.clear()
    parameters = {"population": 100, slot: f"{__name__}:best_of", f"{slot}.tries": tries}
    result = lsfs.solve(SHOP, algorithm=algorithm, evaluations=3000, parameters=parameters)
    assert 3000 <= result.evaluations <= 3000 + 100
    assert set(CALLS) == {False}


def partial_only(instance, evaluate, budget, rng, count):
    for _ in range(1000):
        evaluate([0, 1, 2])
    return [range(instance.jobs)]


def test_a_start_that_is_cut_short_still_gives_a_front():
    parameters = {"start": f"{__name__}:partial_only"}
    result = lsfs.solve(SHOP, algorithm="insga2", evaluations=50, parameters=parameters)
    assert result.evaluations == 50 + 20
    assert result.solutions


@pytest.fixture
def clock(monkeypatch):
    """A clock that stands still unless a test moves it."""
    clock = SimpleNamespace(now=0.0)
    monkeypatch.setattr(meters, "time", SimpleNamespace(perf_counter=lambda: clock.now))
    return clock


def slow(instance, evaluate, budget, rng, *given, clock):
    clock.now += 1
    return rng.permutation(instance.jobs)


@pytest.mark.parametrize("slot", ["recombination", "mutation"])
def test_a_slow_step_is_not_called_once_the_time_is_up(clock, slot):
    parameters = {"population": 100, slot: f"{__name__}:slow", f"{slot}.clock": clock}
    assert lsfs.solve(SHOP, algorithm="nsga2", seconds=5, parameters=parameters).seconds == 5


def compiles(instance, evaluate, budget, rng, clock):
    inner = numba.njit(lambda rows: rows[::-1])
    outer = numba.njit(lambda rows: inner(rows).copy())
    while not budget.exhausted:
        evaluate(outer(rng.permutation(instance.jobs)))
        clock.now += 1


def test_compiling_a_plug_in_costs_no_time(clock):
    class Compiler(event.Listener):
        def on_start(self, _):
            clock.now += 100

        def on_end(self, _):
            pass

    with event.install_listener("numba:compile", Compiler()):
        arguments = {"algorithm": f"{__name__}:compiles", "parameters": {"clock": clock}}
        result = lsfs.solve(SHOP, seconds=7, **arguments)
    assert clock.now > 200
    assert (result.evaluations, result.seconds) == (7, 7)


def meddles(instance, evaluate, budget, rng, *given, order=[*range(12)], nested=None):  # noqa: B006
    jobs = nested["order"] if nested else order
    jobs.reverse()
    if hasattr(instance, "seen"):
        jobs.append(jobs.pop(0))
    instance.seen = True
    evaluate(jobs)
    return jobs


@pytest.mark.parametrize("slot", ["", "start", "mutation"])
@pytest.mark.parametrize("given", ["default", "order", "nested"])
def test_what_a_plug_in_changes_does_not_reach_the_next_run(slot, given):
    jobs, shop = list(range(12)), lsfs.generate(12, 4)
    parameters = {"default": {}, "order": {"order": jobs}, "nested": {"nested": {"order": jobs}}}
    arguments = {"algorithm": f"{__name__}:meddles", "parameters": parameters[given]}
    if slot:
        dotted = {f"{slot}.{name}": value for name, value in parameters[given].items()}
        arguments = {"algorithm": "insga2", "parameters": {slot: f"{__name__}:meddles", **dotted}}
    first, second = (lsfs.solve(shop, evaluations=250, **arguments).solutions for _ in range(2))
    assert first == second
    assert jobs == list(range(12))
    assert not hasattr(shop, "seen")


def with_a_default(instance, evaluate, budget, rng, sequence=[]):  # noqa: B006
    return sequence[::-1]


def test_a_default_does_not_take_the_place_of_a_step_s_argument():
    parameters = {"mutation": f"{__name__}:with_a_default"}
    assert lsfs.solve(SHOP, algorithm="nsga2", evaluations=99, parameters=parameters).solutions


def test_no_array_of_a_shop_can_be_written_to():
    shop = lsfs.Instance([[1, 2], [3, 4]], due=[5, None], weights=[1.5, 2], counts=[1, 2])
    arrays = {name: own for name, own in vars(shop).items() if isinstance(own, np.ndarray)}
    assert {"weights", "times", "due"} < arrays.keys()
    assert [name for name, array in arrays.items() if array.flags.writeable] == []


def leaves(*given):
    sys.exit()


@pytest.mark.parametrize(
    "arguments",
    [
        {"algorithm": f"{__name__}:leaves"},
        {"algorithm": "insga2", "parameters": {"start": f"{__name__}:leaves"}},
        {"algorithm": "insga2", "parameters": {"survival": f"{__name__}:leaves"}},
        {"algorithm": "random-sampling", "objectives": [leaves]},
        {"algorithm": "leaves_at_once:search"},
    ],
)
def test_sys_exit_is_an_error_that_names_its_caller(arguments, tmp_path, monkeypatch):
    (tmp_path / "leaves_at_once.py").write_text("raise SystemExit")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises((lsfs.InputError, SystemExit), match=r"leaves\w* called sys.exit\(\)"):
        lsfs.solve(SHOP, evaluations=500, **arguments)
