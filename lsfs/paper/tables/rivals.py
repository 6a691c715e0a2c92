"""INSGA-II against NSGA-II, and on each rung of the ladder."""

from lsfs.analysis.duels import duel
from lsfs.analysis.evidence import Evidence
from lsfs.analysis.measures import MEASURES, MORE
from lsfs.paper.ladder import rungs_of
from lsfs.tables.table import Column, Table


def head_to_head(evidence: Evidence, experiment: str) -> Table:
    keys = ("D", "R", "hypervolume", "igd_plus", "epsilon")
    rows = [(MEASURES[key], duel(evidence, experiment, key, "insga2", "nsga2")) for key in keys]
    columns = [
        Column(
            "Measure",
            [measure.title for measure, _ in rows],
            remarks=[f"{'more' if one.better == MORE else 'less'} is better" for one, _ in rows],
        ),
        Column("INSGA-II", [format(found.one, one.format) for one, found in rows]),
        Column("NSGA-II", [format(found.other, one.format) for one, found in rows]),
        Column("Difference", [found.difference.text(f"+{one.format}") for one, found in rows]),
        Column("Won", [found.wins for _, found in rows], "d"),
        Column("Lost", [found.losses for _, found in rows], "d"),
        Column("p", [found.p for _, found in rows], "p"),
    ]
    caption = (
        "Means over instances, their paired difference with its 95% interval, the instances that "
        "INSGA-II won and lost, and a signed-rank test."
    )
    return Table(caption, columns)


def ladder(evidence: Evidence) -> Table:
    study = evidence.study
    rows = [(rung, variant) for rung in rungs_of(study) for variant in rung.variants]
    columns = [
        Column("Rung", [rung.name if variant == "insga2" else "" for rung, variant in rows]),
        Column("Variant", [study.experiments[rung.experiment].labels[v] for rung, v in rows]),
    ]
    for key in ("size", "N", "R", "D", "hypervolume"):
        means = [evidence.by_instance(rung.experiment, key)[v].mean() for rung, v in rows]
        columns.append(Column(MEASURES[key].title, means, MEASURES[key].format))
    return Table("Means over instances. N, R and D are measured within each rung.", columns)
