"""One call of Snakemake: it goes on past a failure, and ends by saying what came of it."""

import atexit
import json
import logging
import os
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from snakemake.jobs import Job
from snakemake.logging import logger
from snakemake.workflow import Workflow

from lsfs.cli.main import BAD_INPUT
from lsfs.errors import listing
from lsfs.io.files import unwritable_folder
from lsfs.study.folder import ResultsFolder
from lsfs.study.ledger import Ledger
from lsfs.study.leftovers import find_leftovers, move_aside
from lsfs.study.model import Study
from lsfs_hooks.freshness import go_by_contents
from lsfs_hooks.progress import Bar, duration

OUR_RULES = Path(__file__).parents[1] / "rules"


def take_over(workflow: Workflow, folder: ResultsFolder, study: Study) -> None:
    """Put our ledger, progress bar and closing lines into this call of Snakemake."""
    execute, bar, ledger = workflow.execute, Bar(), Ledger(folder.ledger)
    brief = bool(os.environ.pop("LSFS_BRIEF", ""))

    def start(users_own: Callable[[list[str]], None], log: list[str]) -> None:
        jobs = list(workflow.dag.needrun_jobs())
        _check_writable(jobs, folder)
        users_own(log)
        if brief:
            bar.start(jobs)

    def run(*arguments: Any, **named: Any) -> Any:
        workflow.execution_settings.keep_going = True
        workflow._onstart = partial(start, workflow._onstart)
        if brief:
            logger.addFilter(_is_news)
        started = time.monotonic()
        try:
            return execute(*arguments, **named)
        finally:
            bar.stop()
            if not workflow.dryrun and workflow.scheduler:
                lines = [
                    *_move_leftovers(workflow, folder, study, ledger),
                    *_warn_of_saves(saved),
                    _outcome(workflow, folder, time.monotonic() - started),
                ]
                atexit.register(print, "\n".join(lines), file=sys.stderr)

    workflow.execute = run
    saved = go_by_contents(workflow, ledger, bar.advance if brief else lambda _: None)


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


def _move_leftovers(
    workflow: Workflow, folder: ResultsFolder, study: Study, ledger: Ledger
) -> Iterator[str]:
    """Move aside what the study no longer makes, and say so, once the report is up to date."""
    dag = workflow.dag
    if any(dag.needrun_jobs()) or not any(folder.report in job.output for job in dag.jobs):
        return
    users = [rule for rule in workflow.rules if Path(str(rule.snakefile)).parent != OUR_RULES]
    leftovers = find_leftovers(
        study, folder, ledger, lambda path: any(rule.is_producer(path) for rule in users)
    )
    if not leftovers:
        return
    names = listing(dict.fromkeys(path.stem for path in leftovers), most=4)
    try:
        aside = move_aside(leftovers, folder)
    except OSError as error:
        yield f"Warning: Cannot move aside what this study no longer makes ({names}): {error}."
    else:
        yield f"Moved tables and figures that this study no longer makes to {aside}: {names}."


def _warn_of_saves(saved: set[Path]) -> Iterator[str]:
    if saved:
        names = listing(sorted({os.path.relpath(path) for path in saved}), most=4, width=999)
        yield (
            f"Warning: Saved while the workflow ran: {names}. The results may mix the versions "
            "before and after. Run the same command again to bring them up to date."
        )


def _outcome(workflow: Workflow, folder: ResultsFolder, seconds: float) -> str:
    dag, failed = workflow.dag, list(workflow.scheduler.failed)
    left, done = list(dag.needrun_jobs()), len(list(dag.finished_jobs))
    if failed and not workflow.scheduler._user_kill:
        names = listing(sorted({job.name for job in failed}), most=4)
        logs = listing(sorted(str(log) for job in failed for log in job.log), most=1, width=999)
        built = "built anew" if Path(folder.report).exists() else "built"
        said = f"Failed: {names}. All that does not depend on it has finished. "
        said += f"The report was not {built}."
        return f"{said} See {logs}" if logs else said
    if left:
        return f"Stopped with {len(left)} jobs to go. The same command picks up from here."
    took = f"Done in {duration(seconds)}." if done else "All was up to date."
    if not any(folder.report in job.output for job in dag.jobs):
        return f"{took} The report was not asked for."
    facts = json.loads(Path(folder.facts).read_text())
    return f"{took} {facts['outcome']}\nThe report: {folder.report}"
