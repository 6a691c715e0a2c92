"""Which of a study's variants a claim compares."""

import pandas as pd

from lsfs.paper.claims import NEEDS, PC_VALUES, Claim
from lsfs.paper.ladder import has_variants
from lsfs.study.model import Study


def compared_variants(claim: Claim, study: Study) -> dict[str | float, str]:
    """The variants that a claim compares, by its names for them. Empty if the study lacks one."""
    if claim.experiment not in study.experiments:
        return {}
    if claim.experiment == "pc":
        present = study.experiments["pc"].variants
        by_value = {study.variants[name].parameters.get("pc"): name for name in present}
        return {pc: by_value[pc] for pc in PC_VALUES} if by_value.keys() >= set(PC_VALUES) else {}
    needed = NEEDS[claim.experiment]
    return {name: name for name in needed} if has_variants(study, claim.experiment, *needed) else {}


def compared_columns(claim: Claim, study: Study, table: pd.DataFrame) -> tuple[pd.DataFrame, str]:
    """The columns that the claim compares, under their labels, and the label of its subject."""
    variants, labels = compared_variants(claim, study), study.experiments[claim.experiment].labels
    if claim.groups:
        means = {
            name: table[[variants[p] for p in parts]].mean(axis=1)
            for name, parts in claim.groups.items()
        }
        return pd.DataFrame(means), str(claim.subject)
    return table[list(variants.values())].rename(columns=labels), labels[variants[claim.subject]]
