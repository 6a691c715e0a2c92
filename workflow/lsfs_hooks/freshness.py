"""Have Snakemake ask the ledger what is up to date, and not the files' dates or `.snakemake/`."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import snakemake.io
import snakemake.workflow
from snakemake.dag import DAG
from snakemake.jobs import Job
from snakemake.settings.enums import RerunTrigger
from snakemake.workflow import Workflow

from lsfs.digest import Snapshot
from lsfs.study.ledger import UNKNOWN, Ledger

WIRING = Path(__file__).parents[1] / "scripts/wiring.py"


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


def go_by_contents(
    workflow: Workflow, ledger: Ledger, on_finished: Callable[[Job], None]
) -> set[Path]:
    """Have the workflow ask the ledger, and enter each finished job there.

    Returns a set that will gather the sources which are saved while jobs that read them run.
    """
    saved: set[Path] = set()

    class LedgerDAG(DAG):
        async def update_needrun(self, create_inventory: bool = False) -> None:
            for job in self.jobs:
                if ledger.is_stale(_recipe(ledger, job), map(str, job.output)):
                    self.forcefiles.update(job.output)
            await super().update_needrun(create_inventory)

        async def finish(self, job: Job, *arguments: Any, **named: Any) -> Any:
            if not workflow.dryrun:
                members = job if job.is_group() else [job]
                for member in members:
                    saved.update(_record(ledger, member))
                    on_finished(member)
            return await super().finish(job, *arguments, **named)

    async def never(*_: Any) -> bool:
        return False

    def prepare_dag(*arguments: Any, **named: Any) -> None:
        settings = workflow.dag_settings
        settings.rerun_triggers = frozenset(settings.rerun_triggers) & {RerunTrigger.SOFTWARE_ENV}
        settings.force_incomplete = True
        original_prepare_dag(*arguments, **named)

    original_prepare_dag, workflow._prepare_dag = workflow._prepare_dag, prepare_dag
    snakemake.workflow.DAG = LedgerDAG
    # Its own checksums would only be a second, slower copy of the ledger's.
    snakemake.io._IOFile.is_newer = snakemake.io._IOFile.is_checksum_eligible = never
    return saved
