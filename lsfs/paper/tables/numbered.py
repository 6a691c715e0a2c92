"""Tables 2 to 6 of the paper, from our runs."""

from dataclasses import replace

import numpy as np

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.measures import LESS, MEASURES, Measure
from lsfs.analysis.statistics import ALPHA, rank_sum
from lsfs.paper.contents import comparable
from lsfs.paper.published import has_all_instances, published
from lsfs.tables.comparison import instance_column, variant_columns
from lsfs.tables.table import Column, Table

_EXTRA = {
    "seconds": ("start_seconds", "mean", Measure("Seconds to start", LESS, ".4f")),
    "size_min": ("size", "min", MEASURES["size"]._replace(title="Least")),
    "size_max": ("size", "max", MEASURES["size"]._replace(title="Most")),
    "size_mean": ("size", "mean", MEASURES["size"]._replace(title="Mean")),
}
_AS_PRINTED = {"D": ".2f", "seconds": ".2f"}


def by_instance(evidence: Evidence, experiment: str, keys: tuple[str, ...], caption: str) -> Table:
    """A row per instance and one of means, with a group of columns for each measure."""
    study = evidence.study
    printed_rows = [*study.instances, "mean" if has_all_instances(study) else ""]
    columns = [instance_column(evidence)]
    for key in keys:
        source, over_runs, measure = _EXTRA.get(key) or (key, "mean", MEASURES[key])
        ours = variant_columns(evidence, experiment, source, measure, over_runs)
        for variant, column in ours.items():
            printed = []
            if comparable(study):
                printed = [published(experiment, key, variant, row) for row in printed_rows]
            columns.append(
                replace(column, published=printed, published_format=_AS_PRINTED.get(key, ""))
            )
    if any(not np.isnan(value) for column in columns for value in column.published):
        caption += " The paper's figures are in brackets."
    return Table(caption, columns, last_row_sums_up=True)


def table2(evidence: Evidence, experiment: str) -> Table:
    caption = "R, D and the CPU time to build the first population, for each way of starting."
    return by_instance(evidence, experiment, ("R", "D", "seconds"), caption)


def table3(evidence: Evidence, experiment: str) -> Table:
    return by_instance(evidence, experiment, ("D", "R"), "D and R with one mutation at a time.")


def table4(evidence: Evidence, experiment: str) -> Table:
    caption = "The number of points that a run returns: least, most and mean over the runs."
    return by_instance(evidence, experiment, ("size_min", "size_max", "size_mean"), caption)


def table5(evidence: Evidence, experiment: str) -> Table:
    return by_instance(evidence, experiment, ("N", "R", "D"), "N, R and D of each algorithm.")


def table6(evidence: Evidence, experiment: str) -> Table:
    distances = evidence.by_instance(experiment, "D")
    labels = evidence.study.experiments[experiment].labels
    first, *rivals = labels
    tests = [rank_sum(distances[rival], distances[first]) for rival in rivals]
    ahead = [
        "neither" if test.p >= ALPHA else labels[first if test.effect > 0 else rival]
        for rival, test in zip(rivals, tests, strict=True)
    ]
    p, h = ([published(experiment, key, rival, "all") for rival in rivals] for key in "ph")
    if not comparable(evidence.study):
        p = h = []
    columns = [
        Column(f"{labels[first]} against", [labels[rival] for rival in rivals]),
        Column("p", [test.p for test in tests], "p", published=p),
        Column("h", [int(test.p < ALPHA) for test in tests], ".0f", published=h),
        Column("Better by rank", ahead),
    ]
    caption = f"Two-sided rank-sum test on the instances' mean D; h is 1 where p < {ALPHA}."
    if not np.isnan(p).all():
        caption += " The paper's figures are in brackets."
    return Table(caption, columns)
