"""How each part of a file was taken, and why. Notes, warnings and `lsfs check` come from here."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lsfs.errors import listing, plural

LEFT_OUT, UNCLEAR = "left out", "unclear"


class Decision(NamedTuple):
    role: str
    reason: str  # a clause that follows "because"
    flag: str = ""  # what would change it: flags to give, or else a clause such as "rename it"
    doubtful: bool = False


@dataclass
class DecisionLog:
    """Each decision about a file. Its columns are the file's rows if the table was `turned`."""

    columns: list[tuple[str, Decision]] = field(default_factory=list)
    rows: dict[int, Decision] = field(default_factory=dict)
    around: dict[int, Decision] = field(default_factory=dict)  # the file's rows outside the data
    turned: bool = False
    remarks: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    @property
    def words(self) -> tuple[str, str]:
        """What the file's user would call the table's columns and rows."""
        return ("row", "column") if self.turned else ("column", "row")

    def overrule(self, title: str, decision: Decision) -> None:
        """Change the decision on a column, in the light of another table."""
        self.columns = [(own, decision if own == title else one) for own, one in self.columns]

    def doubt_words(self, place: str, unread: Sequence[str]) -> None:
        """Warn of words that could change what some numbers mean, and that were not understood."""
        if unread:
            self.doubts.append(
                f"Did not understand {listing(map(repr, unread))} in {place}, and read the numbers "
                "as they stand. If that is right, take it out. If not, convert them, or write a "
                "unit such as (min), (h/100 pcs) or (pcs/h)."
            )

    def notes(self) -> list[str]:
        column, row = self.words
        notes = list(dict.fromkeys(self.remarks))
        if text := sorted(number for number, one in self.around.items() if one.role == LEFT_OUT):
            notes.append(f"Left out the text around the table, in row {_all(text)}.")
        by_reason: dict[str, list[int]] = {}
        for number, one in self.rows.items():
            if one.role == LEFT_OUT and not one.doubtful:
                by_reason.setdefault(one.reason, []).append(number)
        notes += [f"Left out {row} {_all(own)}, because {why}." for why, own in by_reason.items()]
        out = [pair for pair in self.columns if pair[1].role == LEFT_OUT and not pair[1].doubtful]
        if out:
            named = ", ".join(f"{title} ({one.reason})" for title, one in out)
            notes.append(
                f"Left out the {plural(column, len(out))} {named}. "
                "If one is a machine, give --machine-columns."
            )
        return notes

    def warnings(self) -> list[str]:
        column, row = self.words
        places = [(f"the {column} {title}", one) for title, one in self.columns]
        alike: dict[Decision, list[int]] = {}
        for number, one in self.rows.items():
            alike.setdefault(one, []).append(number)
        for one, own in alike.items():
            if one.doubtful:
                named = f"{one.flag} {','.join(map(str, own))}" if len(own) <= 20 else one.flag
                places.append((f"{row} {_all(own)}", one._replace(flag=named)))
        said = [_warning(place, one) for place, one in places if one.doubtful]
        return [*said, *dict.fromkeys(self.doubts)]


def _warning(place: str, one: Decision) -> str:
    advice = f"give {one.flag}" if one.flag.startswith("--") else one.flag
    if one.role == LEFT_OUT:
        return f"Left out {place}, because {one.reason}. If that is wrong, {advice}."
    return f"Took {place} as a {one.role}, but {one.reason}. If it is none, {advice}."


def _all(numbers: list[int]) -> str:
    """The numbers as text, with runs of three or more as ranges."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    parts = [f"{run[0]} to {run[-1]}" if len(run) > 2 else listing(run) for run in runs]
    return ", ".join(parts)
