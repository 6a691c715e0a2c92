"""One bar for the whole workflow, with the time left."""

import sys
from collections.abc import Mapping

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeRemainingColumn


class Bar:
    """The progress on a terminal, or elsewhere a line for each tenth."""

    def __init__(self) -> None:
        self._console = Console(stderr=True)
        self._progress = Progress(
            "Running", BarColumn(), TaskProgressColumn(), TimeRemainingColumn(), "left",
            console=self._console, transient=True, speed_estimate_period=1e9, refresh_per_second=1,
        )  # fmt: skip
        self._tenths = 0
        self._efforts: Mapping[str, float] = {}

    def start(self, jobs: Mapping[str, int], efforts: Mapping[str, float]) -> None:
        """Both are by rule: the number of its jobs, and the rough seconds of one."""
        self._efforts, total = efforts, sum(jobs[rule] * efforts[rule] for rule in jobs)
        self._task = self._progress.add_task("", total=total)
        if self._console.is_terminal:
            self._progress.start()

    def advance(self, rule: str) -> None:
        if rule not in self._efforts:
            return
        self._progress.advance(self._task, self._efforts[rule])
        task = self._progress.tasks[0]
        tenths = int(task.percentage // 10)
        if not self._console.is_terminal and self._tenths < tenths < 10 and task.time_remaining:
            self._tenths = tenths
            left = duration(task.time_remaining)
            print(f"{task.percentage:.0f}% done, about {left} left.", file=sys.stderr)

    def stop(self) -> None:
        if self._console.is_terminal:
            self._progress.stop()


def duration(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    if minutes >= 60:
        return f"{minutes // 60} h {minutes % 60} min"
    return f"{minutes} min {rest} s" if minutes else f"{rest} s"
