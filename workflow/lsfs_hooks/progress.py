"""One bar for the whole workflow, with the time left."""

import sys

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeRemainingColumn
from snakemake.jobs import Job


def _effort(job: Job) -> float:
    """Roughly a job's seconds."""
    return float(job.params.get("seconds", 0.3 if job.rule.name in ("instance", "all") else 3))


class Bar:
    """The progress on a terminal, or elsewhere a line for each tenth."""

    def __init__(self) -> None:
        self._console = Console(stderr=True)
        self._progress = Progress(
            "Running", BarColumn(), TaskProgressColumn(), TimeRemainingColumn(), "left",
            console=self._console, transient=True, speed_estimate_period=1e9, refresh_per_second=1,
        )  # fmt: skip
        self._tenths = 0

    def start(self, jobs: list[Job]) -> None:
        self._task = self._progress.add_task("", total=sum(map(_effort, jobs)))
        if self._console.is_terminal:
            self._progress.start()

    def advance(self, job: Job) -> None:
        self._progress.advance(self._task, _effort(job))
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
