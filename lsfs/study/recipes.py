"""What each job's files are made from: its settings, code and data, and those of earlier jobs.

Snakemake goes by dates and by its records in `.snakemake/`, and sees no imports. A job's *recipe*
is a digest of contents, so it also shows a backdated edit, or one made beside a copied folder.
"""

import json
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from pathlib import Path

from lsfs.digest import PIPELINE, Snapshot, digest_text, package_code, search_code
from lsfs.study.exhibits import contents_of, pages_folder, paper_code
from lsfs.study.fingerprints import objectives_code, tuning_code, variant_code
from lsfs.study.jobs import job_groups, studies_by_folder
from lsfs.study.model import Source, Study
from lsfs.study.plain import as_plain
from lsfs.study.sources import files_of

_WRITERS = ("io/files.py", "io/instances.py")


def digest_of(*ingredients: object) -> str:
    text = json.dumps(as_plain(ingredients), default=repr)
    return digest_text(text)


class Recipes:
    """A method for each rule lists a job's ingredients, and takes the rule's wildcards."""

    def __init__(self, study: Study, root: str) -> None:
        self.study, self.root, self.studies = study, root, studies_by_folder(study, root)
        self.groups = {folder: job_groups(part) for folder, part in self.studies.items()}
        self.outside: dict[tuple[str, str], str] = {}  # by folder and variant: its program's recipe
        self.more: dict[str, object] = {}  # by rule: what only the workflow knows
        self.watched: list[Snapshot] = []  # every file that some job reads, as it is now
        self.of = cache(self._of)

        scripts = PIPELINE / "workflow/scripts"
        self._scripts = {path.stem: self.watch([path]) for path in scripts.glob("*.py")}
        self._objectives = objectives_code(study.protocol.given_objectives)
        self._variants = {
            (folder, name): variant_code(variant)
            for folder, part in self.studies.items()
            for name, variant in part.variants.items()
        }
        self._tunings = {name: tuning_code(tuning) for name, tuning in study.tunings.items()}
        self._paper = paper_code(study)
        self._pages = self.watch([PIPELINE / "report", pages_folder(contents_of(study))])
        of_runs = (*self._variants.values(), *self._tunings.values())
        self.watched += {self._objectives, self._paper}.union(*of_runs)
        self.watched += [search_code(), package_code("io", "study", "analysis", "tables", "plots")]
        sources = [source for part in self.studies.values() for source in part.instances.values()]
        sources += [source for part in study.tunings.values() for source in part.instances.values()]
        self.watch(Path(path) for source in sources for path in files_of(source))

    def watch(self, paths: Iterable[Path]) -> Snapshot:
        self.watched.append(Snapshot(paths))
        return self.watched[-1]

    def _of(self, rule: str, *wildcards: str) -> str:
        scripts = self._scripts[rule.removeprefix("experiment_")], self._scripts["wiring"]
        return digest_of(scripts, getattr(self, rule)(*wildcards), self.more.get(rule))

    def _shop(self, source: Source) -> object:
        """A file's shop goes by what was read from it, so the reader's code plays no part."""
        return source.digest or source, package_code("problem", "study/sources.py", *_WRITERS)

    def _runs(self) -> object:
        code = package_code("study/runs.py", "study/external.py", "study/history.py", *_WRITERS)
        return code, self._objectives

    def _analysis(self) -> Snapshot:
        return package_code("analysis", "study", "problem", *_WRITERS)

    def _batches(self, results: str) -> list[str]:
        return [str(number + 1) for number in range(len(self.studies[results].batches))]

    def instance(self, results: str, instance: str) -> object:
        return self._shop(self.studies[results].instances[instance])

    def instance_csv(self, results: str, instance: str) -> object:
        return self.of("instance", results, instance)

    def true_front(self, results: str, instance: str) -> object:
        objectives = self.studies[results].protocol.given_objectives
        return self.of("instance", results, instance), objectives, search_code(), self._runs()

    def tune(self, winner: str) -> object:
        tuning = self.study.tunings[winner]
        code = package_code("analysis/trials.py", "analysis/indicators.py", "study/tuning.py")
        shops = list(map(self._shop, tuning.instances.values()))
        return tuning, shops, self.study.protocol, self._tunings[winner], code, self._runs()

    def search(self, results: str, variant: str, batch: str) -> object:
        study, members = self.studies[results], self.groups[results][variant]
        return (
            [(replace(v, label=""), self._variants[results, v.name]) for v in members],
            [self.of("tune", v.name) for v in members if v.is_tuned],
            {name: self.of("instance", results, name) for name in study.batches[int(batch) - 1]},
            self.outside.get((results, variant)),
            study.protocol,
            self._runs(),
        )

    def indicators(self, results: str, batch: str) -> object:
        searches = [self.of("search", results, name, batch) for name in self.groups[results]]
        return searches, list(self.studies[results].variants), self._analysis()

    def metrics(self, results: str, batch: str) -> object:
        experiments = self.studies[results].experiments.values()
        return self.indicators(results, batch), {e.name: e.variants for e in experiments}

    def tidy_table(self, results: str, tidy: str) -> object:
        rule = "metrics" if tidy == "metrics" else "indicators"
        return [self.of(rule, results, batch) for batch in self._batches(results)]

    def readings(self) -> object:
        folders = self.root, f"{self.root}/readings"
        return self.study.readings, [self.tidy_table(folder, "indicators") for folder in folders]

    def claims(self, results: str) -> object:
        study = self.studies[results]
        true_fronts = [self.of("true_front", results, name) for name in study.enumerable]
        return study, self.tidy_table(results, "metrics"), true_fronts, self._paper

    def _evidence(self) -> object:
        return [self.of("claims", folder) for folder in self.studies]

    def tables(self) -> object:
        return self._evidence(), package_code("tables")

    def figures(self) -> object:
        return self._evidence(), package_code("plots")

    def experiment_figures(self) -> object:
        return self.figures()

    def rule_graph(self) -> object:
        return package_code("plots")

    def save_config(self) -> object:
        return self.study

    def manifest(self) -> object:
        return self.tidy_table(self.root, "runs")

    def report(self) -> object:
        before = [self.of(rule) for rule in ("tables", "figures", "save_config")]
        return before, self._pages, self._scripts["pages"]
