"""The budgets here would take days, so a run that is not stopped fails by never ending."""

import os
import signal
import threading

import pytest

import lsfs
from lsfs.kernels.native import jit
from lsfs.search.algorithms.ipg import chain

SHOP, ENDLESS = lsfs.generate(15, 10), 10**13


@pytest.fixture(autouse=True)
def ctrl_c_as_in_a_terminal():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def press():
    os.kill(os.getpid(), signal.SIGINT)


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_returns_what_was_found(threads):
    sent = []

    def interrupt(share):
        if share > 1e-9 and not sent:
            sent.append(press())

    result = lsfs.solve(SHOP, evaluations=ENDLESS, threads=threads, progress=interrupt)
    assert result.interrupted
    assert result.solutions


def test_ctrl_c_does_not_wait_for_the_compiler(monkeypatch):
    answered = threading.Event()

    def slow_compiler(kernel, signature, done, real=jit._compile):
        if kernel is not chain.explore:
            return real(kernel, signature, done)
        press()
        answered.wait(120)
        return done.set_exception(AssertionError("The search waited."))

    monkeypatch.setattr(chain, "explore", jit.compiled(chain.explore.py_func))
    monkeypatch.setattr(jit, "_compile", slow_compiler)
    result = lsfs.solve(SHOP, evaluations=ENDLESS)
    assert jit.is_compiling()
    answered.set()
    assert result.interrupted
    assert result.solutions


def stuck(instance, evaluate, budget, rng):
    evaluate(range(instance.jobs))
    while True:
        press()


def test_a_second_ctrl_c_breaks_in_and_keeps_the_front():
    result = lsfs.solve(SHOP, algorithm=f"{__name__}:stuck", evaluations=ENDLESS)
    assert [solution["sequence"] for solution in result.solutions] == [list(range(1, 16))]


def test_an_exception_in_progress_stops_every_thread():
    def fail(share):
        raise KeyError("the user's own")

    with pytest.raises(KeyError, match="user's own"):
        lsfs.solve(SHOP, evaluations=ENDLESS, threads=2, progress=fail)


def fails_beside(instance, evaluate, budget, rng):
    while threading.current_thread() is threading.main_thread():
        evaluate(range(instance.jobs))
    raise KeyError("the user's own")


def test_so_does_one_in_another_thread():
    with pytest.raises(KeyError, match="user's own"):
        lsfs.solve(SHOP, algorithm=f"{__name__}:fails_beside", evaluations=ENDLESS, threads=2)
