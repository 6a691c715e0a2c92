"""One call of Snakemake on our own Snakefile: its progress, and last lines on what came of it.

All that it knows of the jobs comes from the events that Snakemake logs, and from its handlers.
"""

import atexit
import json
import logging
import os
import sys
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from statistics import fmean
from typing import Any

from snakemake.logging import logger
from snakemake.rules import Rule
from snakemake.workflow import Workflow

from lsfs.cli.main import BAD_INPUT
from lsfs.errors import listing
from lsfs.io.files import unwritable_folder
from lsfs.study.leftovers import find_leftovers, move_aside
from lsfs_hooks.plan import Plan
from lsfs_hooks.progress import Bar, duration

_CANCELLED = "Terminating processes on user request"
_WINDING_DOWN = "Will exit after finishing currently running"  # after a signal, or a failure


def _job_name(job: Mapping[str, Any]) -> str:
    """Its rule, and what it works on."""
    wildcards = job.get("wildcards", {}).items()
    subjects = [value for name, value in wildcards if name in ("variant", "instance", "winner")]
    return " ".join([job["rule_name"], *subjects])


class Session:
    """`seconds` gives, for the long rules, a guess at a job's time from its wildcards."""

    def __init__(
        self,
        workflow: Workflow,
        plan: Plan,
        users: Sequence[Rule],
        seconds: Mapping[str, Callable[..., float]],
    ) -> None:
        self._workflow, self._plan, self._folder = workflow, plan, plan.folder
        self._users, self._seconds = users, seconds
        self._brief = bool(os.environ.pop("LSFS_BRIEF", ""))
        self._bar, self._started = Bar(), time.monotonic()
        self._to_do: dict[str, int] = {}  # jobs, by rule
        self._jobs: dict[int, dict[str, Any]] = {}  # what Snakemake said as each began
        self._failed: list[dict[str, Any]] = []
        self._was_stopped, self._took, self._notes = False, "", list[str]()
        logging.disable(logging.NOTSET)  # `lsfs reproduce` kept Snakemake quiet until now
        logger.addFilter(self._observe)
        atexit.register(self._end)  # no handler is called if all is up to date

    def _observe(self, record: logging.LogRecord) -> bool:
        """Follow an event. Gives whether to show it."""
        said, message = vars(record), record.getMessage()
        if (event := said.get("event")) == "run_info":
            self._to_do = {rule: n for rule, n in said["stats"].items() if rule != "total"}
        elif event == "job_info":
            self._jobs[said["jobid"]] = said
        elif event == "job_finished" and (job := self._jobs.get(said["job_id"])):
            self._to_do[job["rule_name"]] = self._to_do.get(job["rule_name"], 1) - 1
            self._bar.advance(job["rule_name"])
        elif event == "job_error":
            self._failed.append(self._jobs.get(said["jobid"], said))
        elif message.startswith("Nothing to be done"):
            self._took = "All was up to date."
        is_ctrl_c = "<Signals.SIGINT" in message
        is_told_to_end = message.startswith(_WINDING_DOWN) and not self._failed
        if is_ctrl_c or is_told_to_end or message.startswith(_CANCELLED):
            self._was_stopped = True
        # Our scripts say why they failed, where Snakemake lists files.
        is_ours = event == "job_error" and said["log"] and not said["shellcmd"]
        is_news = record.levelno > logging.INFO and not is_ours and not is_ctrl_c
        return is_news or not self._brief

    def _effort(self, rule: str) -> float:
        """Roughly the seconds of one of a rule's jobs."""
        stale = [job for job, is_stale in self._plan.jobs.get(rule, {}).items() if is_stale]
        if rule in self._seconds and stale:
            return 1 + fmean(self._seconds[rule](*job) for job in stale)
        return 0.3 if rule in ("instance", "instance_csv", "tidy_table", "all") else 3

    def start(self) -> None:
        if blocked := unwritable_folder([Path(self._folder.root), Path(self._folder.at("logs"))]):
            logger.error(f"Cannot write in {blocked}. Make it writable, or run elsewhere.")
            self._to_do = {}
            sys.exit(BAD_INPUT)
        if self._brief:
            self._bar.start(self._to_do, {rule: self._effort(rule) for rule in self._to_do})

    def succeed(self) -> None:
        """Move aside what the study no longer makes, if the report is up to date."""
        self._took = f"Done in {duration(time.monotonic() - self._started)}."
        for thread in threading.enumerate():
            if isinstance(thread, threading.Timer):  # Python would wait for the scheduler's last
                thread.cancel()
        if self._workflow.touch:
            self._took = "Marked as up to date, and ran nothing."
        if "report" not in self._plan.jobs:
            return
        leftovers = find_leftovers(
            self._plan.recipes.study,
            self._folder,
            lambda path: any(rule.is_producer(path) for rule in self._users),
        )
        names = listing(dict.fromkeys(path.stem for path in leftovers), most=4)
        try:
            if leftovers:
                aside = move_aside(leftovers, self._folder)
                self._notes.append(
                    f"Moved files that this study no longer makes to {aside}: {names}."
                )
            Path(self._folder.at("ledger.jsonl")).unlink(missing_ok=True)  # of the last release
        except OSError as error:
            self._notes.append(
                f"Warning: Cannot move aside what is no longer made ({names}): {error}."
            )

    def _end(self) -> None:
        self._bar.stop()
        if (self._took or self._to_do) and not self._workflow.dryrun:
            self._plan.warn_of_saves()
            print(*self._notes, self._outcome(), sep="\n", file=sys.stderr)

    def _outcome(self) -> str:
        if self._failed and not self._was_stopped:
            return self._failure()
        if not self._took or self._was_stopped:
            left = sum(self._to_do.values())
            return f"Stopped with {left} jobs to go. The same command picks up from here."
        if "report" not in self._plan.jobs or not Path(self._folder.facts).exists():
            return f"{self._took} The report was not asked for."
        facts = json.loads(Path(self._folder.facts).read_text())
        warnings = "".join(f"Warning: {warning}\n" for warning in facts.get("warnings", ()))
        return f"{warnings}{self._took} {facts['outcome']}\nThe report: {self._folder.report}"

    def _failure(self) -> str:
        jobs = set(map(_job_name, self._failed))
        said = [f"Failed: {listing(sorted(jobs), most=4)}."]
        if self._workflow.execution_settings.keep_going:
            said.append("All that does not depend on it has finished.")
        built = "built anew" if Path(self._folder.report).exists() else "built"
        said.append(f"The report was not {built}.")
        if logs := sorted({log for job in self._failed for log in job["log"]}):
            said.append(f"See {listing(logs, most=1, width=999)}")
        return " ".join(said)
