"""The maker of each kind of table."""

from collections.abc import Callable

from lsfs.tables import comparison, design, study, tuning
from lsfs.tables.table import Table

TABLES: dict[str, Callable[..., Table]] = {
    "variants": study.variants,
    "restarts": study.restarts,
    "true-share": study.true_share,
    "effects": design.effects,
    "operators": design.operators,
    "winner": tuning.winner,
    "trials": tuning.trials,
    "summary": comparison.summary,
    "indicators": comparison.indicators,
    "tests": comparison.tests,
    "leads": comparison.leads,
    "hypervolume": comparison.hypervolume,
}
