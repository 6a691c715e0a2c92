"""Tables about a tuning: its winner, and all its trials."""

from collections.abc import Sequence
from typing import Any

from lsfs.analysis.evidence import Evidence
from lsfs.analysis.importance import importances
from lsfs.study.model import Range
from lsfs.tables.table import MISSING, Column, Table


def _allowed_text(allowed: Range | Sequence[Any]) -> str:
    if not isinstance(allowed, Range):
        return ", ".join(map(str, allowed))
    text = f"{allowed.low:,.10g} to {allowed.high:,.10g}"
    if allowed.whole:
        text += ", whole"
    return f"{text}, logarithmic" if allowed.log else text


def winner(evidence: Evidence, experiment: str) -> Table:
    space, found = evidence.study.tunings[experiment].space, evidence.trials(experiment)
    base, best = found["base"]["settings"], found["trials"][found["winner"] - 1]["settings"]
    columns = [
        Column("Parameter", list(space)),
        Column("Tried", list(map(_allowed_text, space.values()))),
        Column("Base", [MISSING if base[name] is None else str(base[name]) for name in space]),
        Column("Winner", [str(best[name]) for name in space]),
    ]
    caption = "The parameters that were tuned."
    weighed = importances(evidence.study.tunings[experiment], found["trials"]).values()
    if len(weighed) > 1:
        significant = [one.is_significant for one in weighed]
        columns.append(
            Column("Importance", [one.share for one in weighed], ".0%", marked=significant)
        )
        caption += (
            " Importance is the share of the scores' variance that this parameter alone explains, "
            "in a least-squares fit without interactions. It is bold where it is significant."
        )
    return Table(caption, columns)


def trials(evidence: Evidence, experiment: str) -> Table:
    found = evidence.trials(experiment)
    numbers = range(1, len(found["trials"]) + 1)
    columns = [Column("Trial", list(numbers), "d")]
    for name, allowed in evidence.study.tunings[experiment].space.items():
        values = [trial["settings"][name] for trial in found["trials"]]
        if isinstance(allowed, Range):
            columns.append(Column(name, values, ".10g"))
        else:
            columns.append(Column(name, list(map(str, values))))
    scores = [trial["score"] for trial in found["trials"]]
    columns.append(
        Column("Score", scores, ".4f", marked=[one == found["winner"] for one in numbers])
    )
    return Table("Each trial, with the winner's score in bold.", columns)
