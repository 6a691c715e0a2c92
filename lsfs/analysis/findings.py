"""What an experiment shows, in sentences that its results choose."""

from collections.abc import Iterator, Sequence

import pandas as pd

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.measures import INDICATORS, MEASURES
from lsfs.analysis.statistics import ALPHA, Estimate
from lsfs.errors import series

FAR_FEWER = 0.5
MOST_LETTERS = 90  # in a list of variants, or else they are only counted
LETTERS_BETWEEN = 8  # what each further name adds to the burden of such a list


def _names(evidence: Evidence, experiment: str) -> dict[str, str]:
    labels = evidence.study.experiments[experiment].labels
    return {name: f"“{label}”" if "," in label else label for name, label in labels.items()}


def twins(evidence: Evidence, experiment: str) -> list[list[str]]:
    """Groups of variants that every indicator scores alike in every run."""
    values = pd.concat([evidence.by_run(experiment, key) for key in INDICATORS])
    groups: dict[bytes, list[str]] = {}
    for name, column in values.items():
        groups.setdefault(column.to_numpy().tobytes(), []).append(str(name))
    return [group for group in groups.values() if len(group) > 1]


def standing(evidence: Evidence, experiment: str, indicator: str) -> str:
    """A sentence on who ranks best by an indicator, and whom it is significantly ahead of."""
    ranking = evidence.ranking(experiment, indicator)
    labels = _names(evidence, experiment)
    alike = twins(evidence, experiment)
    best = next((group for group in alike if ranking.order[0] in group), ranking.order[:1])
    others = [name for name in ranking.order if name not in best]
    if not others:
        return "The variants are identical, so none is ahead."
    first = best[0]
    beaten = [
        v for v in others if ranking.differ(first, v) and ranking.contrast(first, v).effect > 0
    ]
    level = [name for name in others if name not in beaten]

    def named(names: Sequence[str], word: str = "and") -> str:
        letters = sum(len(labels[name]) + LETTERS_BETWEEN for name in names)
        if len(names) > 1 and letters > MOST_LETTERS:
            return f"{len(names)} others"
        return series((labels[name] for name in names), word)

    if not any(ranking.differ(*pair) for pair in ranking.pairs):
        return "The tests cannot tell the variants apart."
    leads = series(labels[name] for name in best)
    leads += " rank best, and are" if len(best) > 1 else " ranks best, and is"
    if not beaten:
        return f"{leads} significantly ahead of none, although some of the others differ."
    if not level:
        return f"{leads} significantly ahead of {'every other' if beaten[1:] else named(beaten)}."
    return f"{leads} significantly ahead of {named(beaten)}, but not of {named(level, 'or')}."


def cautions(evidence: Evidence, experiment: str) -> Iterator[str]:
    """What would make the comparison mislead."""
    study = evidence.study
    labels, budget = _names(evidence, experiment), study.protocol.evaluations
    for group in twins(evidence, experiment):
        names = series(labels[name] for name in group)
        yield f"{names} gave identical results in every run, so what sets them apart had no effect."
    spent = evidence.by_instance(experiment, "evaluations")
    compiled = spent[[name for name in labels if not study.variants[name].runs_python]]
    returned = evidence.by_instance(experiment, "returned", "max").max()
    for name, label in labels.items():
        if not budget and study.variants[name].runs_python and compiled.notna().any(axis=None):
            share = (spent[name] / compiled.median(axis=1)).median()
            if share < FAR_FEWER:
                yield (
                    f"{label} runs Python, and in the same time made only {100 * share:.2g}% "
                    "of its compiled rivals' evaluations. To compare the ideas, use a budget in "
                    "evaluations."
                )
        if budget and study.variants[name].algorithm == "external" and returned[name] > budget:
            yield (
                f"{label} returned {returned[name]:,.0f} different sequences in one run, more than "
                f"its budget of {budget:,} evaluations. So it has an unfair advantage."
            )


def effect_sentences(evidence: Evidence, experiment: str, measure: str) -> Iterator[str]:
    """The significant effects, the largest first."""
    effects, title = evidence.effects(experiment, measure), MEASURES[measure].in_sentence
    effects = effects.iloc[(-effects["estimate"].abs()).argsort(kind="stable")]
    factors = evidence.study.experiments[experiment].factors
    real = (effects["p"] < ALPHA) | (effects["per_100_jobs_p"] < ALPHA)
    for row in effects[real].itertuples():
        size = Estimate(row.estimate, row.low, row.high).text("+.3f")
        if row.effect in factors:
            change = f"Changing {row.effect} from {row.against} to {row.level}"
            said = f"{change} {'lowers' if row.estimate < 0 else 'raises'} {title}: {size}"
        else:
            one, other = row.effect.split(":")
            cells = next(
                (a, b) for a in factors[one] for b in factors[other] if f"{a}:{b}" == row.level
            )
            said = (
                f"Together, {one} = {cells[0]} and {other} = {cells[1]} change {title} "
                f"by {size} more than the sum of what each does alone"
            )
        said += "." if row.p < ALPHA else ", which is not significant overall."
        if row.per_100_jobs_p < ALPHA:
            said += f" Each 100 jobs more shift the effect by {row.per_100_jobs:+.3f}."
        yield said
    if effects["p"].isna().all():
        yield "One run on one instance is too little to test any effect."
    elif idle := [
        name for name in factors if not any(name in e.split(":") for e in effects[real]["effect"])
    ]:
        yield f"No effect of {series(idle, 'or')} on {title} is significant."
