"""What the text around a table says of its numbers, as "All times in minutes" does."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from lsfs.io.reading.units import Unit, folded, unit_named

_OF_ALL_TIMES = re.compile(
    r"\b(?:times?|durations?|rates?|values|figures|changeovers?|set-?ups?|\w*zeiten|temps|tiempos|"
    r"tempi|czasy)\b[^.;(\[]{0,30}?(?:\b(?:in|en|w) |[(\[]|: ?|(?=\b(?:per|pro|je) ))"
    r"([^;()\[\]]+)|\bunits?: ?([^;()\[\]]+)"
)
_PHRASE = re.compile(r"(?:\b(?:in|en) |[(\[])(\w+)|\b((?:\w+ ?)?(?:/|\bper |\bpro )\s?[\w,.]+)")


class Titles(NamedTuple):
    unit: Unit  # of all times that have none of their own
    unread: list[tuple[str, Unit]]  # each other text that speaks of a unit, with that unit


def _unit_of_all_times(text: str) -> Unit:
    found = _OF_ALL_TIMES.search(folded(text))
    phrase = (found[1] or found[2]).split() if found else []
    for length in range(min(len(phrase), 6), 0, -1):
        unit = unit_named(" ".join(phrase[:length]).rstrip(".,"))
        if unit.time or unit.per:
            return unit
    return Unit()


def _units_mentioned(text: str) -> list[Unit]:
    phrases = [plain or per for plain, per in _PHRASE.findall(folded(text))]
    phrases += re.findall(r"\bper [\w,.]+", folded(text))
    units = [unit_named(phrase.rstrip(".,")) for phrase in phrases if len(phrase) > 1]
    if re.search(r"\bx ?10+\b|\b(tenths|hundredths|thousands)\b", folded(text)):
        units.append(Unit(other=text))
    return [unit for unit in units if unit.time or unit.per or unit.other == text]


def read_titles(texts: Iterable[str]) -> Titles:
    texts = list(texts)
    unit = Unit()
    for text in texts:
        unit = unit.or_else(_unit_of_all_times(text))
    unread = []
    for text in texts:
        others = [own for own in _units_mentioned(text) if own.or_else(unit) != unit]
        if others and not (unit.time and unit.per and _unit_of_all_times(text) == unit):
            unread.append((text, others[0]))
    return Titles(unit, unread)
