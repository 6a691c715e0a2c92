"""Have Snakemake ask the ledger whether our jobs are up to date, and not the files' dates.

Snakemake has no public way to do that, so this wraps two methods of the one workflow's DAG. Jobs of
other rules pass through untouched. If Snakemake is not as we expect, nothing is wrapped.
"""

import atexit
import inspect
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import snakemake.dag
import snakemake.jobs
from snakemake.jobs import Job
from snakemake.logging import logger
from snakemake.rules import Rule
from snakemake.settings.enums import RerunTrigger
from snakemake.workflow import Workflow

from lsfs.digest import Snapshot
from lsfs.errors import listing
from lsfs.study.ledger import UNKNOWN, Ledger

WIRING = Path(__file__).parents[1] / "scripts/wiring.py"
PLAIN_SNAKEMAKE = (
    "Warning: lsfs does not know this version of Snakemake, which will therefore go by "
    "files' dates and its own records in deciding what to run again."
)
# What Snakemake finds out from dates and from `.snakemake/`, in place of which we have the ledger.
_OWN_RECORDS = ("code_changed", "params_changed", "input_changed", "no_metadata")
_PARTS_OF_A_RULE = ("script", "notebook", "basedir", "shellcmd", "run_func_src")


@dataclass
class Freshness:
    """What the ledger has seen in this call of Snakemake."""

    ledger: Ledger
    saved: set[Path] = field(default_factory=set)  # sources that were saved while jobs read them
    on_finished: Callable[[Job], None] = lambda job: None

    def take_warning(self) -> str:
        """The warning about files that were saved meanwhile, if there is one not yet given."""
        names = sorted({os.path.relpath(path) for path in self.saved})
        self.saved.clear()
        if not names:
            return ""
        return (
            f"Warning: Saved while the workflow ran: {listing(names, most=4, width=999)}. The "
            "results may mix the versions before and after. Run the same command again to bring "
            "them up to date."
        )


@cache
def _freshness_of(ledger: str) -> Freshness:
    """One for each ledger, since Snakemake reads a module again for each `use rule`."""
    freshness = Freshness(Ledger(ledger))

    @atexit.register
    def warn_of_saves() -> None:
        if warning := freshness.take_warning():
            logger.warning(warning)

    return freshness


def _is_as_expected(workflow: Workflow, rules: Sequence[Rule]) -> bool:
    dag, reason = snakemake.dag.DAG, getattr(snakemake.jobs, "Reason", None)
    wrapped = [getattr(dag, name, None) for name in ("update_needrun", "finish")]
    return (
        callable(getattr(workflow, "_prepare_dag", None))
        and all(map(inspect.iscoroutinefunction, wrapped))
        and hasattr(dag, "reason")
        and "_reason" in dag.reason.__code__.co_names
        and {"forced", "updated_input", *_OWN_RECORDS} <= set(dir(reason))
        and hasattr(dag, "finished")
        and hasattr(Workflow, "rerun_triggers")
        and {"non_derived_params", "is_group"} <= set(dir(Job))
        and all(hasattr(rule, name) for rule in rules for name in _PARTS_OF_A_RULE)
    )


@cache
def _reason_by_contents() -> Callable[[], Any]:
    """Snakemake's class of reasons to run a job, but deaf to dates and to its own records."""
    ignored = dict.fromkeys(_OWN_RECORDS, property(lambda _: False, lambda _, value: None))
    ignored["updated_input"] = property(lambda _: set())
    return type("ReasonByContents", (snakemake.jobs.Reason,), ignored)


def _files_read(job: Job) -> list[str]:
    script = job.rule.script or job.rule.notebook
    code = [Path(str(job.rule.basedir), str(script)), WIRING] if script else []
    return list(map(str, [*code, *job.input]))


def _recipe(ledger: Ledger, job: Job) -> str:
    settings = repr([list(job.non_derived_params), job.rule.shellcmd, job.rule.run_func_src])
    return ledger.recipe(settings, _files_read(job))


def _record(ledger: Ledger, job: Job) -> list[Path]:
    """Enter a finished job's outputs. Returns its sources that were saved since it was planned."""
    saved = ledger.saved_since_read(_files_read(job))
    code = job.params.get("code")
    if isinstance(code, list):  # a user's rule may have anything under that name
        for part in code:
            if isinstance(part, Snapshot):
                saved += part.saved_since()
    ledger.record(UNKNOWN if saved else _recipe(ledger, job), list(map(str, job.output)))
    return saved


def _wrap_dag(workflow: Workflow, rules: Sequence[Rule], freshness: Freshness) -> None:
    dag, ledger, ours = workflow.dag, freshness.ledger, set(map(id, rules))
    plain_update_needrun, plain_finish = dag.update_needrun, dag.finish
    # A user who names the triggers gets Snakemake's own meaning of them.
    decides = set(workflow.rerun_triggers) == set(RerunTrigger)

    async def update_needrun(*arguments: Any, **named: Any) -> None:
        for job in dag.jobs:
            if id(job.rule) in ours and not dag.finished(job):
                is_stale = ledger.is_stale(_recipe(ledger, job), map(str, job.output))
                if decides and not dag.reason(job):
                    dag._reason[job] = _reason_by_contents()()
                    dag.reason(job).forced = is_stale
        await plain_update_needrun(*arguments, **named)

    async def finish(job: Job, *arguments: Any, **named: Any) -> Any:
        members = job if job.is_group() else [job]
        for member in members:
            if id(member.rule) in ours and not workflow.dryrun:
                freshness.saved.update(_record(ledger, member))
                freshness.on_finished(member)
        return await plain_finish(job, *arguments, **named)

    dag.update_needrun, dag.finish = update_needrun, finish


def go_by_contents(workflow: Workflow, rules: Sequence[Rule], ledger: str) -> Freshness:
    """Let this ledger decide on the jobs of these rules, and enter each that finishes."""
    freshness = _freshness_of(ledger)
    if not _is_as_expected(workflow, rules):
        logger.warning(PLAIN_SNAKEMAKE)
        return freshness
    plain_prepare_dag = workflow._prepare_dag

    def prepare_dag(*arguments: Any, **named: Any) -> None:
        plain_prepare_dag(*arguments, **named)
        _wrap_dag(workflow, rules, freshness)

    workflow._prepare_dag = prepare_dag
    return freshness
