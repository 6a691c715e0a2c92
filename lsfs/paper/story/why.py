"""What each of INSGA-II's three ideas is worth, and what comes of mending it."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lsfs.analysis.duels import duel
from lsfs.analysis.evidence import Evidence
from lsfs.analysis.statistics import ALPHA, Estimate, estimate
from lsfs.errors import series
from lsfs.paper.ladder import has_variants
from lsfs.paper.story import Headline

FACTORIAL, REPAIR = "why-factorial", "why-repaired"
REPAIRED = ("insga2-repaired", "insga2", "nsga2")
_STANDS = {1: "ahead of", 0: "not clearly different from", -1: "behind"}


def _effect(evidence: Evidence, factor: str, level: str, against: str) -> tuple[int, str] | None:
    """The sign of a main effect on hypervolume, 0 unless it is significant, and its size."""
    experiment = evidence.study.experiments.get(FACTORIAL)
    if not (experiment and experiment.is_factorial):
        return None
    for row in evidence.effects(FACTORIAL, "hypervolume").itertuples():
        if (row.effect, row.level, row.against) == (factor, level, against):
            real = row.p < ALPHA and not evidence.study.too_small
            size = Estimate(row.estimate, row.low, row.high).text("+.3f")
            return int(np.sign(row.estimate)) if real else 0, size
    return None


def _said(evidence: Evidence, change: str, *effect: str) -> Iterator[str]:
    if found := _effect(evidence, *effect):
        verb = {1: "raises", 0: "makes no clear difference to", -1: "lowers"}[found[0]]
        yield f"{change} {verb} hypervolume: {found[1]}."


def eda_headline(evidence: Evidence) -> Iterator[Headline]:
    if not (found := _effect(evidence, "recombination", "order", "eda")):
        return
    lead, text = {
        1: ("holds it back", "better schedules"),
        0: ("makes no clear difference", "about the same"),
        -1: ("helps", "worse schedules"),
    }[found[0]]
    text = f"An ordinary crossover in its place gives {text}"
    if has_variants(evidence.study, REPAIR, *REPAIRED):
        stands = duel(evidence, REPAIR, "hypervolume", REPAIRED[0], "nsga2").outcome
        text += f", and leaves it {_STANDS[stands]} NSGA-II"
    yield Headline(f"Its main idea, a statistical model (EDA), {lead}.", f"{text}.", "why")


def offspring_shares(evidence: Evidence) -> dict[str, pd.DataFrame]:
    """For INSGA-II's EDA and its mutations: what became of their offspring, by number of jobs."""
    rows = evidence.operator_totals(["insga2"], "operator", "jobs").reset_index()
    kinds = np.where(rows["operator"] == "eda", "EDA", "Mutation")
    totals = rows.drop(columns="operator").groupby([kinds, "jobs"]).sum()
    shares = totals.div(totals["offspring"], axis=0)
    return {kind: shares.loc[kind] for kind in shares.index.unique(0)}


def eda_details(evidence: Evidence) -> Iterator[str]:
    yield from _said(
        evidence, "Order crossover in the EDA's place", "recombination", "order", "eda"
    )
    roulette = "Sampling the model by roulette, not taking its best job each time,"
    yield from _said(evidence, roulette, "recombination", "eda-roulette", "eda")


def offspring_details(evidence: Evidence) -> Iterator[str]:
    if "insga2" not in evidence.study.variants or len(shares := offspring_shares(evidence)) < 2:
        return
    copies = shares["EDA"]["copies"]
    ends = dict.fromkeys([copies.index[0], copies.index[-1]])
    said = series(f"{copies[jobs]:.0%} of the time at {jobs} jobs" for jobs in ends)
    yield f"The EDA's offspring is a copy of a member of the population {said}."
    eda, mutant = (shares[kind]["archived"].mean() for kind in ("EDA", "Mutation"))
    yield f"It enters the archive {eda:.1%} of the time, and a mutant {mutant:.1%}."
    if eda < mutant:
        yield "So an evaluation spent on the EDA finds less than one spent on a mutation."
    else:
        yield "So an evaluation spent on the EDA finds no less than one spent on a mutation."


def start_gains(evidence: Evidence) -> dict[int, Estimate]:
    """By number of jobs, the hypervolume that vNEH adds, with an interval over the runs."""
    table = evidence.by_run("initialisation", "hypervolume")
    jobs = [evidence.study.instances[name].jobs for name, _ in table.index]
    gains = (table["insga2"] - table["random-start"]).groupby(np.array(jobs))
    return {size: estimate(own) for size, own in gains}


def _sizes_where_start_is(evidence: Evidence) -> dict[int, list[int]]:
    """The numbers of jobs at which vNEH is ahead (1), level (0) and behind (-1)."""
    sizes: dict[int, list[int]] = {1: [], 0: [], -1: []}
    for jobs, gain in start_gains(evidence).items():
        if gain.low > 0:
            sizes[1].append(jobs)
        elif gain.high < 0:
            sizes[-1].append(jobs)
        else:
            sizes[0].append(jobs)
    return sizes


def start_headline(evidence: Evidence) -> Iterator[Headline]:
    if not has_variants(evidence.study, "initialisation", "insga2", "random-start"):
        return
    outcome = duel(evidence, "initialisation", "hypervolume", "insga2", "random-start").outcome
    lead = {1: "helps", 0: "makes no clear difference overall", -1: "does harm"}[outcome]
    parts: list[str] = []
    for sign, sizes in _sizes_where_start_is(evidence).items():
        if sizes:
            rival = "it" if parts else "a random start"
            parts.append(f"{_STANDS[sign]} {rival} at {series(sizes)} jobs")
    text = f"It is {', and '.join(parts)}."
    yield Headline(f"Its constructed start (vNEH) {lead}.", text, "section-start")


def start_details(evidence: Evidence) -> Iterator[str]:
    yield from _said(evidence, "A random start in vNEH's place", "start", "random", "vneh")


def restart_details(evidence: Evidence) -> Iterator[str]:
    yield from _said(evidence, "Switching the restart off", "restart", "false", "true")
    if has_variants(evidence.study, FACTORIAL, "insga2"):
        fired = (evidence.by_run(FACTORIAL, "restarts")["insga2"] > 0).mean()
        yield f"As the paper has INSGA-II, it fires in {fired:.0%} of the runs."


def _standing(evidence: Evidence) -> str:
    own, plain = (duel(evidence, REPAIR, "hypervolume", REPAIRED[0], v) for v in REPAIRED[1:])
    return (
        f"its hypervolume is {own.one:.3f}, which is {_STANDS[own.outcome]} INSGA-II's "
        f"{own.other:.3f} and {_STANDS[plain.outcome]} NSGA-II's {plain.other:.3f}."
    )


def repair_details(evidence: Evidence) -> Iterator[str]:
    study = evidence.study
    if not has_variants(study, REPAIR, *REPAIRED):
        return
    before, after = (study.variants[name].parameters for name in ("insga2", REPAIRED[0]))
    changes = [f"{key} = {value}" for key, value in after.items() if before.get(key) != value]
    yield f"The repaired INSGA-II differs from the paper's in {series(changes or ['nothing'])}."
    if has_variants(study, FACTORIAL, REPAIRED[0]):
        best = evidence.by_instance(FACTORIAL, "hypervolume").mean().idxmax()
        if duel(evidence, FACTORIAL, "hypervolume", best, REPAIRED[0]).outcome > 0:
            yield f"In this run, “{study.experiments[FACTORIAL].labels[best]}” does better still."
        else:
            yield "No other combination in the factorial is significantly better."
    yield f"On these instances {_standing(evidence)}"
    for own in evidence.scenarios.values():
        if has_variants(own.study, REPAIR, *REPAIRED) and own.study.instances != study.instances:
            yield f"On instances that played no part in choosing it, {_standing(own)}"
