"""What holds under how many readings, and which of the open points matter."""

from typing import NamedTuple

import pandas as pd

from lsfs.analysis.duels import Duel, compare
from lsfs.analysis.evidence import Evidence
from lsfs.analysis.statistics import ALPHA, holm_p_values
from lsfs.paper.readings import BALANCED, POINTS, RIVALS, SHIPPED, Side
from lsfs.paper.roles import variant_for


class Tally(NamedTuple):
    """The readings against one rival, on one measure."""

    readings: int
    ahead: int  # on average over the instances
    behind: int
    clearly_ahead: int  # by a signed-rank test
    clearly_behind: int
    least: float  # of the mean differences from the rival
    most: float
    below_shipped: int  # the readings that do worse than the shipped one


def _scores(evidence: Evidence, against: str, column: str) -> pd.DataFrame:
    """A row per instance, and a column per reading."""
    rows = evidence.tidy("reading-scores")
    return rows[rows["against"] == against].set_index(["instance", "reading"])[column].unstack()


def duels_by_reading(evidence: Evidence, against: str, measure: str) -> dict[str, Duel]:
    """Each reading against one of `RIVALS`, or by an indicator against any role."""
    if against in RIVALS:
        own = _scores(evidence, against, measure)
        theirs = _scores(evidence, against, f"{measure}_against")
        return {name: compare(own[name], theirs[name], measure) for name in own}
    own, runs = _scores(evidence, "nsga2", measure), evidence.tidy("indicators")
    runs = runs[runs["variant"] == variant_for(evidence.study, against)]
    means = runs.groupby("instance")[measure].mean()[own.index]
    return {name: compare(own[name], means, measure) for name in own}


def tally(duels: dict[str, Duel], better: int) -> Tally:
    means = pd.Series({name: one.difference.mean for name, one in duels.items()})
    outcomes = [one.outcome for one in duels.values()]
    return Tally(
        readings=len(duels),
        ahead=int((means * better > 0).sum()),
        behind=int((means * better < 0).sum()),
        clearly_ahead=outcomes.count(1),
        clearly_behind=outcomes.count(-1),
        least=means.min(),
        most=means.max(),
        below_shipped=int((means * better < means[SHIPPED] * better).sum()),
    )


def readings_on_side(point: str, side: Side) -> list[str]:
    """The half of the balanced readings that take this side of a point."""
    return [name for name, sides in BALANCED.items() if sides[point] == side]


def effects_of_points(evidence: Evidence) -> dict[str, Duel]:
    """By point, the hypervolume on its second side against that on its first.

    Each side is a mean over its readings on one instance. P values have Holm's correction.
    """
    volumes, duels = _scores(evidence, "nsga2", "hypervolume"), {}
    for point in POINTS:
        first, second = (volumes[readings_on_side(point, side)] for side in POINTS[point].sides)
        duels[point] = compare(second.mean(axis=1), first.mean(axis=1), "hypervolume")
    corrected = holm_p_values([one.p for one in duels.values()]).tolist()
    return {
        point: one._replace(p=p, outcome=one.outcome if p < ALPHA else 0)
        for (point, one), p in zip(duels.items(), corrected, strict=True)
    }


def worth_of_eda(evidence: Evidence, learning_from: str) -> Duel:
    """The readings whose EDA learns from there, against themselves without the EDA."""
    names = readings_on_side("learn_from", learning_from)
    with_eda = _scores(evidence, "pc-0", "hypervolume")[names].mean(axis=1)
    without = _scores(evidence, "pc-0", "hypervolume_against")[names].mean(axis=1)
    return compare(with_eda, without, "hypervolume")
