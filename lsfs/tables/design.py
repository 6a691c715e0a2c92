"""Tables that look inside an experiment: its effects, and its operators."""

import pandas as pd

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.statistics import ALPHA, Estimate
from lsfs.study.exhibits import MOST_TOGETHER
from lsfs.tables.table import Column, Table, estimate_column

SHARES = {"copies": "Copies", "survivors": "Survive", "archived": "Enter the archive"}


def _tested(title: str, estimates: pd.DataFrame, p_title: str, p: pd.Series) -> list[Column]:
    """A column of estimates with their intervals, and one of their p values."""
    return [
        estimate_column(title, [Estimate(*row) for row in estimates.to_numpy()], "+.3f"),
        Column(p_title, list(p), "p", marked=list(p < ALPHA)),
    ]


def effects(evidence: Evidence, experiment: str) -> Table:
    rows = evidence.effects(experiment, "hypervolume")
    rows = rows[rows["estimate"].notna()]  # the page names those that a sample cannot estimate
    columns = [Column(name.title(), list(rows[name])) for name in ("effect", "level", "against")]
    columns += _tested("Change", rows[["estimate", "low", "high"]], "p", rows["p"])
    if rows["per_100_jobs_p"].notna().any():
        trends = rows[["per_100_jobs", "per_100_jobs_low", "per_100_jobs_high"]]
        columns += _tested("More per 100 jobs", trends, "p of that", rows["per_100_jobs_p"])
    intervals = ", with 95% intervals" if rows["low"].notna().any() else ""
    caption = (
        f"Effects on hypervolume{intervals}. P values have Holm's correction, and are bold "
        f"below {ALPHA}."
    )
    return Table(caption, columns)


def operators(evidence: Evidence, experiment: str) -> Table:
    study = evidence.study
    labels = study.experiments[experiment].labels
    rows = evidence.operator_totals(list(labels), "variant", "operator").reset_index()
    # The six mutations are one row, where a variant draws among them.
    drawn = rows["variant"].map(lambda name: study.variants[name].parameters["mutation"])
    merged = rows["operator"].astype(str).str.replace(r"\br[1-6]\b", "mutation", regex=True)
    rows["operator"] = merged.where(drawn != rows["operator"], rows["operator"])
    rows = rows.sort_values("variant", key=lambda own: own.map(list(labels).index), kind="stable")
    pooled = len(labels) > MOST_TOGETHER
    groups = rows.groupby(["operator"] if pooled else ["variant", "operator"], sort=pooled)
    totals = groups[["offspring", *SHARES]].sum().reset_index()
    runs = len(study.instances) * study.protocol.runs * groups["variant"].nunique().to_numpy()
    columns = [
        *([] if pooled else [Column("Variant", list(totals["variant"].map(labels)))]),
        Column("Operator", list(totals["operator"])),
        Column("Offspring in a run", list(totals["offspring"] / runs), ",.0f"),
        *(Column(t, list(totals[key] / totals["offspring"]), ".1%") for key, t in SHARES.items()),
    ]
    whose = ", over all variants that use it" if pooled else ""
    caption = (
        f"What becomes of each operator's offspring{whose}: "
        "the shares that copy a member of the population, that survive their first selection, "
        "and that enter the archive."
    )
    return Table(caption, columns)
