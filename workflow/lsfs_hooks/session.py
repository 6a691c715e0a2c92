"""One call of Snakemake on our own Snakefile: its progress, and last lines on what came of it."""

import atexit
import json
import logging
import os
import sys
import time
from pathlib import Path

from snakemake.jobs import Job
from snakemake.logging import logger
from snakemake.workflow import Workflow

from lsfs.cli.main import BAD_INPUT
from lsfs.errors import listing
from lsfs.io.files import unwritable_folder
from lsfs.study.folder import ResultsFolder
from lsfs.study.leftovers import find_leftovers, move_aside
from lsfs.study.model import Study
from lsfs_hooks.freshness import Freshness
from lsfs_hooks.progress import Bar, duration

OUR_RULES = Path(__file__).parents[1] / "rules"


class Session:
    """It only looks on. The Snakefile calls it from `onstart` and `onsuccess`."""

    def __init__(
        self, workflow: Workflow, folder: ResultsFolder, study: Study, freshness: Freshness
    ) -> None:
        self._workflow, self._folder, self._study = workflow, folder, study
        self._freshness = freshness
        self._brief = bool(os.environ.pop("LSFS_BRIEF", ""))
        self._bar = Bar()
        self._notes: list[str] = []
        self._started = time.monotonic()
        self._working_folder = Path.cwd()  # which Snakemake leaves again before we end
        # No handler is called if all is up to date, and Snakemake would print after any.
        atexit.register(self._end)

    def start(self) -> None:
        jobs = list(self._workflow.dag.needrun_jobs())
        _check_writable(jobs, self._folder)
        if self._brief:
            logger.addFilter(_is_news)
            self._bar.start(jobs)
            self._freshness.on_finished = self._bar.advance

    def move_leftovers(self) -> None:
        """Move aside what the study no longer makes, if the report is up to date."""
        if not self._report_was_asked_for():
            return
        users = [
            one for one in self._workflow.rules if Path(str(one.snakefile)).parent != OUR_RULES
        ]
        leftovers = find_leftovers(
            self._study,
            self._folder,
            self._freshness.ledger,
            lambda path: any(rule.is_producer(path) for rule in users),
        )
        if not leftovers:
            return
        names = listing(dict.fromkeys(path.stem for path in leftovers), most=4)
        try:
            aside = move_aside(leftovers, self._folder)
        except OSError as error:
            note = f"Warning: Cannot move aside what this study no longer makes ({names}): {error}."
        else:
            note = f"Moved files that this study no longer makes to {aside}: {names}."
        self._notes.append(note)

    def _report_was_asked_for(self) -> bool:
        return any(self._folder.report in job.output for job in self._workflow.dag.jobs)

    def _end(self) -> None:
        self._bar.stop()
        if getattr(self._workflow, "scheduler", None) is None or self._workflow.dryrun:
            return
        os.chdir(self._working_folder)
        lines = [*self._notes, self._freshness.take_warning(), self._outcome()]
        print(*filter(None, lines), sep="\n", file=sys.stderr)

    def _outcome(self) -> str:
        dag, scheduler, folder = self._workflow.dag, self._workflow.scheduler, self._folder
        failed, left = list(getattr(scheduler, "failed", ())), list(dag.needrun_jobs())
        if failed and not getattr(scheduler, "_user_kill", None):
            return self._failure(failed)
        if left:
            return f"Stopped with {len(left)} jobs to go. The same command picks up from here."
        took = "All was up to date."
        if list(dag.finished_jobs):
            took = f"Done in {duration(time.monotonic() - self._started)}."
        if not self._report_was_asked_for():
            return f"{took} The report was not asked for."
        facts = json.loads(Path(folder.facts).read_text())
        warnings = "".join(f"Warning: {one}\n" for one in facts.get("warnings", ()))
        return f"{warnings}{took} {facts['outcome']}\nThe report: {folder.report}"

    def _failure(self, failed: list[Job]) -> str:
        said = [f"Failed: {listing(sorted({job.name for job in failed}), most=4)}."]
        if self._workflow.execution_settings.keep_going:
            said.append("All that does not depend on it has finished.")
        built = "built anew" if Path(self._folder.report).exists() else "built"
        said.append(f"The report was not {built}.")
        if logs := sorted(str(log) for job in failed for log in job.log):
            said.append(f"See {listing(logs, most=1, width=999)}")
        return " ".join(said)


def _check_writable(jobs: list[Job], folder: ResultsFolder) -> None:
    paths = [Path(str(path)) for job in jobs for path in (*job.output, *job.log)]
    ours = {path.parent for path in paths if path.is_relative_to(folder.root)}
    if blocked := unwritable_folder([Path(folder.root), *sorted(ours)]):
        logger.error(f"Cannot write in {blocked}. Make it writable, or run elsewhere.")
        sys.exit(BAD_INPUT)


def _is_news(record: logging.LogRecord) -> bool:
    """Whether to show a message. Our jobs say why they failed, where Snakemake lists files."""
    if "<Signals.SIGINT" in record.getMessage():  # a job that Ctrl-C has ended
        return False
    ours = any(str(log).endswith(".log") for log in getattr(record, "log", ()))
    failed = getattr(record, "event", None) == "job_error"
    return not (failed and ours and not getattr(record, "shellcmd", None))
