"""Studies for tests, from the configs in the repository."""

from collections import defaultdict
from copy import deepcopy
from itertools import product
from unittest.mock import patch

import pandas as pd
import yaml
from snakemake.utils import update_config

from lsfs.analysis import scoring
from lsfs.analysis.evidence import Evidence
from lsfs.analysis.indicators import Yardstick, write_yardsticks
from lsfs.analysis.measures import MEASURES
from lsfs.analysis.readings import score_rows
from lsfs.io.files import write_text
from lsfs.io.instances import instance_json
from lsfs.problem.choosing import load_objectives
from lsfs.problem.objectives import scales_of
from lsfs.study import runs
from lsfs.study.config import load_study
from lsfs.study.folder import ResultsFolder
from lsfs.study.history import history_of, write_history
from lsfs.study.sources import make_instance
from tests.oracles import ROOT

DEFAULTS = yaml.safe_load((ROOT / "config/config.yaml").read_text())
SCHEMA = yaml.safe_load((ROOT / "workflow/schemas/config.schema.yaml").read_text())


def study_from(changes=""):
    """The default config with some YAML merged in, as Snakemake would merge it."""
    config = deepcopy(DEFAULTS)
    update_config(config, yaml.safe_load(changes) or {})
    return load_study(config, SCHEMA)


def made_up(study, folder, value, **fixed):
    """Evidence in which each measure is `value(variant, instance, run)`, unless it is `fixed`."""
    folder = ResultsFolder(str(folder))
    keys = product(study.variants, study.instances, range(1, study.protocol.runs + 1))
    rows = pd.DataFrame(keys, columns=["variant", "instance", "run"])
    values = [value(*key) for key in rows.itertuples(index=False)]
    rows = rows.assign(**dict.fromkeys(MEASURES, values), evaluations=100, returned=9)
    rows = rows.assign(start_evaluations=0, start_seconds=0, seconds=0)
    rows[["igd_plus", "epsilon", "D", "SC"]] = 2 - rows[["igd_plus", "epsilon", "D", "SC"]]
    for column, by_variant in fixed.items():
        rows[column] = rows["variant"].map(by_variant).fillna(rows.get(column, 0))
    metrics = pd.concat(rows.assign(experiment=name) for name in study.experiments)
    for name, table in (("indicators", rows), ("runs", rows), ("metrics", metrics)):
        write_text(folder.table(name), table.to_csv(index=False))
    return Evidence(study, folder)


def searched(variant, name, shop, protocol):
    """The variant's runs, without the store, which takes longer than so short a search."""
    with patch.object(runs, "stored", lambda folder, facts, compute, sources: compute()):
        return runs.run_variant(variant, name, shop, protocol, None)


def really_run(study, root):
    """Evidence from real runs, in the files that the workflow's first rules would write."""
    folder, protocol, tidy = ResultsFolder(str(root)), study.protocol, defaultdict(list)
    experiments = {name: own.variants for name, own in study.experiments.items()}
    yardsticks = {}
    for name, source in study.instances.items():
        shop = make_instance(source)
        write_text(folder.instance(name), instance_json(shop))

        def write_fronts(path, variant, fronts, name=name, shop=shop):
            write_text(
                path,
                runs.front_csv(
                    variant, name, shop, load_objectives(protocol.given_objectives), fronts
                ),
            )

        if name in study.enumerable:
            truth = runs.true_front(shop, load_objectives(protocol.given_objectives))
            write_fronts(folder.true_front(name), "true", [truth])
        for key, variant in study.variants.items():
            outcomes = searched(variant, name, shop, protocol)
            write_fronts(folder.front(key, name), key, [(o.sequences, o.points) for o in outcomes])
            facts = [{**vars(one), "returned": len(one.points)} for one in outcomes]
            tidy["runs"] += runs.record_rows(key, name, protocol, facts)
            tidy["operators"] += runs.operator_rows(key, name, outcomes)
            history = history_of(
                outcomes, scales_of(shop, load_objectives(protocol.given_objectives))
            )
            write_history(folder.history(key, name), {name: history})
        files = {key: folder.front(key, name) for key in study.variants}
        fronts = scoring.read_fronts(files, protocol)
        yardstick = yardsticks[name] = Yardstick(
            [front for own in fronts.values() for front in own]
        )
        tidy["metrics"] += scoring.metric_rows(name, experiments, fronts)
        tidy["indicators"] += scoring.indicator_rows(name, fronts, yardstick)
        for key in study.variants:
            tidy["progress"] += scoring.progress_rows(
                name, key, folder.history(key, name), yardstick
            )
        if study.readings:
            own = study.readings.study
            fronts = {key: fronts[key] for key in study.readings.borrowed}
            for key, variant in own.variants.items():
                (outcome,) = searched(variant, name, shop, own.protocol)
                fronts[key] = [outcome.points]
            tidy["reading-scores"] += score_rows(study.readings, name, fronts, yardstick)
    for number in range(len(study.batches)):
        write_yardsticks(folder.yardsticks(number + 1), yardsticks)
    headers = {"runs": runs.RECORD_HEADER, "operators": runs.OPERATOR_HEADER}
    for name, rows in tidy.items():
        write_text(folder.table(name), scoring.tidy_csv(rows, headers.get(name)))
    return Evidence(study, folder)
