"""Timing calls and whole processes."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

LSFS = (sys.executable, "-m", "lsfs")
SEEDS = (1, 2, 3)


class Figure(NamedTuple):
    measure: str
    value: str
    target: str = ""
    met: bool = True


def best_seconds(calls: Sequence[Callable[[], Any]], rounds: int = 5) -> list[float]:
    """The least time of each call. They take turns, so that a busy spell hits all alike."""
    times: list[list[float]] = [[] for _ in calls]
    for _ in range(rounds):
        for call, own in zip(calls, times, strict=True):
            start = time.perf_counter()
            call()
            own.append(time.perf_counter() - start)
    return [min(own) for own in times]


def run_process(
    command: Sequence[str], folder: str | Path, **environment: str
) -> tuple[float, float]:
    """Seconds of wall clock, and megabytes at the peak of it or its largest child."""
    log = Path(folder, "log")
    with log.open("w") as out:
        start = time.perf_counter()
        child = subprocess.Popen(
            command, cwd=folder, stdout=out, stderr=out, env=os.environ | environment
        )
        _, status, usage = os.wait4(child.pid, 0)
        seconds, child.returncode = time.perf_counter() - start, status
    if status:
        raise RuntimeError(log.read_text()[-2000:])
    return seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
