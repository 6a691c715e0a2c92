"""What an experiment shows, in sentences that its results choose."""

import math
from collections.abc import Iterable, Iterator, Sequence

import pandas as pd

from lsfs.analysis.effects import Effect, estimators_of
from lsfs.analysis.evidence import Evidence
from lsfs.analysis.importance import importances
from lsfs.analysis.measures import INDICATORS, MEASURES
from lsfs.analysis.statistics import ALPHA, Estimate
from lsfs.errors import listing, series
from lsfs.study.model import Experiment

FAR_FEWER = MOST = 0.5
MOST_LETTERS = 90  # in a list of variants, or else they are only counted
LETTERS_BETWEEN = 8  # what each further name adds to the burden of such a list


def _names(evidence: Evidence, experiment: str) -> dict[str, str]:
    labels = evidence.study.experiments[experiment].labels
    return {name: f"“{label}”" if "," in label else label for name, label in labels.items()}


def _few_named(labels: Sequence[str]) -> str:
    if len(labels) > 2 and len(series(labels)) > 2 * MOST_LETTERS:
        return f"{labels[0]} and {len(labels) - 1} others"
    return series(labels)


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
    if any(len(group) == len(labels) for group in twins(evidence, experiment)):
        return "The variants are identical, so none is ahead."
    if not ranking.differ.any(axis=None):
        return "The tests cannot tell the variants apart."
    best = ranking.best
    is_beaten = (ranking.differ & (ranking.effect > 0)).loc[best].all()
    beaten = [name for name in ranking.order if is_beaten[name]]
    level = [name for name in ranking.order if name not in best and not is_beaten[name]]

    def named(names: Sequence[str], word: str = "and") -> str:
        letters = sum(len(labels[name]) + LETTERS_BETWEEN for name in names)
        if len(names) > 1 and letters > MOST_LETTERS:
            return f"{len(names)} others"
        return series((labels[name] for name in names), word)

    leads = _few_named([labels[name] for name in best])
    leads += " rank best, and are" if len(best) > 1 else " ranks best, and is"
    if not beaten:
        return f"{leads} significantly ahead of none, although some variants differ."
    if not level:
        return f"{leads} significantly ahead of {'every other' if beaten[1:] else named(beaten)}."
    return f"{leads} significantly ahead of {named(beaten)}, but not of {named(level, 'or')}."


def costly_starts(evidence: Evidence, variants: Iterable[str]) -> Iterator[str]:
    """A warning if some of these variants spend most of their budget before they search."""
    study, runs = evidence.study, evidence.tidy("runs")
    searching = [name for name in variants if study.variants[name].algorithm != "vneh"]
    runs = runs[runs["variant"].isin(searching)]
    protocol = study.protocol
    if protocol.evaluations:
        shares = runs["start_evaluations"] / protocol.evaluations
    else:
        allowed = {
            k: protocol.seconds(one.jobs, one.machines) for k, one in study.instances.items()
        }
        shares = runs["start_seconds"] / runs["instance"].map(allowed)
    shares = shares.groupby([runs["variant"], runs["instance"]], sort=False).mean()
    costly = shares[shares > MOST]
    if costly.empty:
        return
    labels = [study.variants[name].label for name in costly.index.unique("variant")]
    instances = costly.index.unique("instance")
    said = (
        f"The start takes most of the budget on {len(instances)} of {len(study.instances)} "
        f"instances ({listing(instances, most=4)}), for {listing(labels, most=3)}."
    )
    if spent := len(costly[costly >= 1].index.unique("instance")):
        said += f" On {spent} it takes all, and no search follows."
    yield f"{said} Results there tell more about the start than about the search."


def cautions(evidence: Evidence, experiment: str) -> Iterator[str]:
    """What would make the comparison mislead."""
    study = evidence.study
    labels, budget = _names(evidence, experiment), study.protocol.evaluations
    yield from costly_starts(evidence, labels)
    for group in twins(evidence, experiment):
        names = _few_named([labels[name] for name in group])
        variants = [study.variants[name] for name in group]
        same = len({repr((one.algorithm, one.parameters)) for one in variants}) == 1
        if same and any(one.is_tuned for one in variants):
            yield f"{names} have the same settings, and so the same results."
        else:
            yield (
                f"{names} gave identical results in every run, so what sets them apart had no "
                "effect."
            )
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
    effects = effects[effects["estimate"].notna()]
    if effects.empty:
        return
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
        return
    estimated = {name for effect in effects["effect"] for name in effect.split(":")}
    active = {name for effect in effects[real]["effect"] for name in effect.split(":")}
    if idle := [name for name in factors if name in estimated - active]:
        yield f"No effect of {series(idle, 'or')} on {title} is significant."


def _named(effects: Sequence[Effect], experiment: Experiment) -> str:
    """Effects by their parameters, and by their levels if the parameters have other effects."""
    names = []
    for effect in effects:
        siblings = sum(other.factors == effect.factors for other in effects)
        whole = siblings == math.prod(len(experiment.factors[name]) - 1 for name in effect.factors)
        parts = zip(effect.factors, effect.levels, strict=True)
        names.append(
            ":".join(effect.factors)
            if whole
            else ":".join(f"{name} = {level}" for name, level in parts)
        )
    return series(dict.fromkeys(names))


def limits_of_sample(experiment: Experiment) -> Iterator[str]:
    """What a sample of a sweep's cells can estimate, and what it cannot."""
    estimators = estimators_of(experiment)
    unknown = [effect for effect, estimator in estimators.items() if estimator.weights is None]
    mixed = [effect for effect, estimator in estimators.items() if estimator.is_mixed]
    mains = [effect for effect in unknown if len(effect.factors) == 1]
    pairs = [effect for effect in unknown if len(effect.factors) == 2]
    if not unknown and not mixed:
        yield "These cells are enough to estimate every main effect and two-way interaction."
    if mains:
        yield f"These main effects cannot be estimated: {_named(mains, experiment)}."
    if len(pairs) == sum(len(effect.factors) == 2 for effect in estimators):
        yield "The interactions cannot be estimated: none can be told from the other effects."
    elif pairs:
        yield f"These interactions cannot be estimated: {_named(pairs, experiment)}."
    if mixed:
        yield (
            "These main effects are mixed with interactions, and are right only if those are "
            f"small: {_named(mixed, experiment)}."
        )
    if len(experiment.factors) > 2:
        yield "All estimates assume that no three parameters interact."


def tuning_sentences(evidence: Evidence, name: str) -> Iterator[str]:
    """What a tuning found on its training instances."""
    tuning, found = evidence.study.tunings[name], evidence.trials(name)
    winner, base = found["trials"][found["winner"] - 1], found["base"]
    settings = series(f"{key} = {value}" for key, value in winner["settings"].items())
    if winner["score"] > base["score"]:
        yield f"Trial {found['winner']} won, with {settings}."
        yield (
            f"It scored {winner['score']:.3f}, and the base {base['score']:.3f}. The best of many "
            "trials is partly lucky, so judge it by the study's instances."
        )
    else:
        yield f"No trial beat the base's own settings, which scored {base['score']:.3f}."
        if winner["settings"] != base["settings"]:
            yield (
                f"The tuned variant is the best trial all the same: it has {settings}, and "
                f"scored {winner['score']:.3f}."
            )
    if len(tuning.space) < 2:
        return
    weighed = importances(tuning, found["trials"])
    shares = {key: one.share for key, one in weighed.items() if one.is_significant}
    if not shares:
        yield "These trials do not show which parameter mattered."
        return
    most = max(shares, key=shares.__getitem__)
    yield (
        f"Of the parameters, {most} mattered most: it alone explains {shares[most]:.0%} of the "
        "scores' variance."
    )
    if idle := [key for key in weighed if key not in shares]:
        yield f"No effect of {series(idle, 'or')} on the score is significant."
