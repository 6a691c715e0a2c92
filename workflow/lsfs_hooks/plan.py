"""Tell Snakemake of each change that it cannot see, by the ordinary means of a newer input.

Each call writes a *plan* file, which lists the sources as it found them. That file is an input of
every job. It is marked as ancient where the job's receipt shows its present recipe.
"""

import atexit
import json
import os
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

from snakemake.io import ancient, local
from snakemake.logging import logger
from snakemake.rules import Rule
from snakemake.settings.enums import RerunTrigger
from snakemake.workflow import Workflow

from lsfs.digest import Snapshot
from lsfs.errors import listing
from lsfs.io.files import write_text
from lsfs.study.folder import ResultsFolder
from lsfs.study.model import EXTERNAL
from lsfs.study.receipts import is_up_to_date, read_receipt, write_receipt
from lsfs.study.recipes import Recipes, digest_of
from lsfs_hooks.rules import files_behind

WILDCARDS = ("results", "variant", "winner", "instance", "batch", "tidy")  # as recipes take them


def _values(wildcards: Mapping[str, str]) -> tuple[str, ...]:
    return tuple(wildcards[name] for name in WILDCARDS if name in wildcards)


class Plan:
    _is_looking = False  # for all plans, since a workflow may import us several times

    def __init__(
        self, workflow: Workflow, recipes: Recipes, folder: ResultsFolder, users: Sequence[Rule]
    ) -> None:
        self._workflow, self.recipes, self.folder = workflow, recipes, folder
        self._prefix, self._working_folder = folder.root.removesuffix(recipes.root), Path.cwd()
        self._file = f".snakemake/lsfs/{digest_of(folder.root)}.json"
        self._programs: dict[tuple[str, str], Snapshot] = {}  # by folder and external variant
        self.jobs: dict[str, dict[tuple[str, ...], bool]] = {}  # by rule: whether each is stale
        for results, study in recipes.studies.items():
            for name in (v.name for v in study.variants.values() if v.algorithm == EXTERNAL):
                path = self._sequences(results, name)[0]
                if rule := next((rule for rule in users if rule.is_producer(path)), None):
                    program = self._programs[results, name] = recipes.watch(files_behind(rule))
                    settings = study.variants[name].parameters, study.protocol
                    recipes.outside[results, name] = digest_of(settings, rule.shellcmd, program)

    @contextmanager
    def only_looking(self) -> Iterator[None]:
        """Within this, to ask for a rule's inputs is not to plan its job."""
        Plan._is_looking = True
        yield
        Plan._is_looking = False

    def _sequences(self, results: str, variant: str) -> list[str]:
        folder = ResultsFolder(self._prefix + results)
        return [folder.external(variant, name) for name in self.recipes.studies[results].instances]

    def _receipt(self, rule: str, values: Sequence[str]) -> Path:
        within = (value.removeprefix(self.recipes.root).strip("/") for value in values)
        return Path(f"{Path(self.folder.receipts, rule, *within)}.json")

    def recipe_for(self, rule: str, wildcards: Mapping[str, str]) -> dict[str, str]:
        values = _values(wildcards)
        receipt, digest = self._receipt(rule, values), self.recipes.of(rule, *values)
        return {
            "digest": digest,
            "receipt": str(receipt),
            "root": self.folder.root,
            "plan": self._file,
        }

    def input_for(self, rule: str, wildcards: Mapping[str, str]) -> str:
        if self._is_looking or not self._workflow.is_main_process or not self._decides:
            return ancient(local(self._file))
        values = _values(wildcards)
        jobs = self.jobs.setdefault(rule, {})
        if values not in jobs:
            path, root = self._receipt(rule, values), Path(self.folder.root)
            receipt, recipe = read_receipt(path), self.recipes.of(rule, *values)
            jobs[values] = not is_up_to_date(receipt, recipe, root)
            files = [root / name for name in receipt.files]
            if self._workflow.touch and all(map(Path.exists, files)):
                write_receipt(path, recipe, root, files)
        return local(self._file) if jobs[values] else ancient(local(self._file))

    @cached_property
    def _decides(self) -> bool:
        """Begin this call. A user who names the triggers gets Snakemake's own meaning of them."""
        seen = {file.path: file for snapshot in self.recipes.watched for file in snapshot.files}
        text = json.dumps([time.time(), *seen.values()])
        if self._workflow.dryrun and Path(self._file).exists():  # a real call may be under way
            text = Path(self._file).read_text() + " "
        write_text(self._file, text)
        decides = set(self._workflow.rerun_triggers) == set(RerunTrigger)
        if decides and not self._workflow.dryrun:
            self._outdate_sequences()
            atexit.register(self.warn_of_saves)
        return decides

    def _outdate_sequences(self) -> None:
        """A user's rule has no plan among its inputs, so its outputs are made older instead."""
        for (results, variant), recipe in self.recipes.outside.items():
            path = self._receipt("external", [results, variant])
            if read_receipt(path).recipe != recipe:
                for sequences in filter(os.path.exists, self._sequences(results, variant)):
                    if not self._workflow.touch:
                        os.utime(sequences, (1, 1))
                write_receipt(path, recipe, Path(self.folder.root), [])

    def warn_of_saves(self) -> None:
        """Name the sources that were saved during this call, once."""
        os.chdir(self._working_folder)  # which Snakemake has left again
        saved = {os.path.relpath(path) for s in self.recipes.watched for path in s.saved_since()}
        for (results, variant), program in self._programs.items():
            if program.saved_since():
                self._receipt("external", [results, variant]).unlink(missing_ok=True)
        if saved:
            self.recipes.watched.clear()
            logger.warning(
                f"Warning: Saved while the workflow ran: {listing(sorted(saved), 4, 999)}. The "
                "results may mix the versions before and after. Run the same command again to "
                "bring them up to date."
            )
