"""The study that the config asks for, and what all rules share."""

import json
import os
import re
import sys
from dataclasses import replace
from pathlib import Path

import yaml
from snakemake.exceptions import WorkflowError

HOME = Path(workflow.basedir)
# Scripts find lsfs beside this workflow, installed or not, and plug-ins in the working folder.
IMPORT_FROM = [str(HOME)] * (HOME / "lsfs").is_dir() + [os.getcwd()]
sys.path[:0] = IMPORT_FROM
os.environ["PYTHONPATH"] = os.pathsep.join(
    filter(None, [*IMPORT_FROM, os.environ.get("PYTHONPATH")])
)

from lsfs.digest import digest_files, digest_package
from lsfs.errors import InputError
from lsfs.study.config import load_study
from lsfs.study.exhibits import METHOD_FIGURES, all_figures, all_tables, figures_of
from lsfs.study.external import external_settings
from lsfs.study.fingerprints import variant_code
from lsfs.study.model import EXTERNAL, FORMAT_VERSION

try:
    SCHEMA = yaml.safe_load((HOME / "workflow/schemas/config.schema.yaml").read_text())
    STUDY = load_study(config, SCHEMA)
except InputError as error:
    raise WorkflowError(f"The config cannot be used. {error}") from None

RESULTS = f"results/{STUDY.name}"
# Each scenario is a study of its own, in a folder of its own.
STUDIES = {
    RESULTS: STUDY,
    **{f"{RESULTS}/scenarios/{name}": own for name, own in STUDY.scenarios.items()},
}
MANIFEST = Path(RESULTS, "manifest.json")
if MANIFEST.exists() and json.loads(MANIFEST.read_text())["format_version"] > FORMAT_VERSION:
    raise WorkflowError(f"{RESULTS} was written by a later lsfs. Upgrade, or choose another name.")
for path in config["include"]:
    if not Path(path).is_file():
        raise WorkflowError(f"The config cannot be used. include: There is no file {path}.")


wildcard_constraints:
    results="|".join(map(re.escape, STUDIES)),
    instance="[^/]+",
    variant="[^/]+",
    batch=r"\d+",


def study_of(wildcards):
    return STUDIES[wildcards.results]


def watched(*objects):
    """Snakemake ignores a change to an object among the params, but not to a tuple of them."""
    return objects


def front_files(results, variants, instances):
    return [
        f"{results}/fronts/{variant}/{instance}.csv"
        for variant in variants
        for instance in instances
    ]


def instance_files(results, instances):
    return [f"{results}/instances/{instance}.csv" for instance in instances]


def batch_minutes(study, batch):
    """A generous limit: four times the budget, an evaluation at 10 ns a job and machine."""
    protocol, sources = study.protocol, [study.instances[name] for name in batch]
    seconds = sum(
        protocol.seconds(one.jobs, one.machines)
        or protocol.evaluations * one.jobs * one.machines * 1e-8
        for one in sources
    )
    return 10 + int(4 * seconds * protocol.runs / 60)


def run_settings(wildcards):
    """For a user's rule: the seeds, budget and objectives of an external variant, as JSON."""
    study = study_of(wildcards)
    source = study.instances[wildcards.instance]
    return external_settings(study.variants[wildcards.variant], source, study.protocol)


def figure_files(names):
    return [f"{RESULTS}/figures/{name}.{kind}" for name in names for kind in ("png", "pdf")]


def true_fronts(results):
    return [f"{results}/true_fronts/{name}.csv" for name in STUDIES[results].enumerable]


def batch_work(wildcards):
    study = study_of(wildcards)
    batch = study.batches[int(wildcards.batch) - 1]
    return watched(study.protocol, list(study.variants), batch)


def batch_fronts(wildcards):
    _, variants, batch = batch_work(wildcards)
    return front_files(wildcards.results, variants, batch)


def tidy_parts(wildcards):
    study, results = study_of(wildcards), wildcards.results
    numbers = range(1, len(study.batches) + 1)
    if wildcards.tidy == "runs":
        return [f"{results}/runs/{v}/batch-{n}.csv" for n in numbers for v in study.variants]
    return [f"{results}/scores/{wildcards.tidy}-{n}.csv" for n in numbers]


TIDY = ("runs", "metrics", "indicators", "convergence")
PUBLISHED = [str(HOME / "data" / name) for name in ("published_tables.csv", "worked_examples.json")]
# The fronts and instances behind the tidy tables are read too.
EVIDENCE = [*PUBLISHED, *true_fronts(RESULTS), *(f"{RESULTS}/tables/{name}.csv" for name in TIDY)]
TABLES = [
    f"{RESULTS}/tables/{name}.{kind}" for name in all_tables(STUDY) for kind in ("csv", "tex", "html")
]
ANALYSIS_CODE = digest_package("analysis", "problem", "study/exhibits.py", "study/model.py")
