"""Units, in a header, a row of their own, or a cell."""

import re
import unicodedata
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from lsfs.problem.instance import SECONDS_IN

SECONDS: dict[str, Fraction | int] = {
    "milliseconds": Fraction(1, 1000),
    **SECONDS_IN,
    "weeks": 7 * SECONDS_IN["days"],
}
MINUTES_SECONDS, METRES_OR_MINUTES = "mm:ss", "m"
_TIME = {
    "milliseconds": r"ms|msecs?|millise[ck]\w+",
    "seconds": r"s|se[ckg]s?|second[eios]?s?|sekund\w*|segundos?|秒",
    "minutes": r"mins?|mn|minut\w*|分钟?",
    "hours": r"h|hrs?|hours?|std|stunden?|heures?|horas?|or[ae]|godz\w*|uur|uren|小时|時間",
    "days": r"d|days?|tagen?|tag|jours?|dias?|giorn[io]|gg|dni|dzien|dagen|天|日",
    "weeks": r"wks?|weeks?|wochen?|semaines?|semanas?|settimane|tygodni\w*",
}
_OTHER = (
    r"%|[$€£¥]|k?g|t|lbs?|oz|tons?|tonnes?|[cmkμ]m|[cm]?m[23]|in|inch(es)?|ft|m?l|pcs?|pieces?|ea|"
    r"stk|stuck|szt|uds?|units?|eur|usd|gbp|chf|pln|kwh?|°[cf]?|rpm|bar|count|qty|件|个"
)
_PIECE = r"pcs?|pieces?|parts?|units?|ea|each|items?|stk|stuck|szt|piezas?|pezzo|件"
_BRACKETS = re.compile(r"\s*[(\[]([^()\[\]]*)[)\]]")
_ASIAN_BRACKETS = str.maketrans("【】", "[]")
_LAST_WORD = re.compile(r"(?:^|(?:\s+(?:in|en|w))?[\s_,/-]+)([^\W\d_]+|[%$€£])\.?$")
_PER = re.compile(r"\s*(?:/|\b(?:per|pro|je|par|por|na)\b)\s*")
_ALSO_A_WORD = (
    r"second[eo]?|segundo|day|tag|jour|dia|week|woche|or[ae]|ms|mn|seg|d|in|m|t|g|l|bar|ea|"
    r"count|units?|pieces?|qty"
)
_AMOUNT = re.compile(r"([+-]?[\d.,][\d.,'’ ]*?) ?([^\W\d_]+[23]?|[%$€£¥]|°[CF]?)\.? ?")
_OF_ALL_TIMES = re.compile(
    r"\b(?:times?|durations?|\w*zeiten|temps|tiempos|tempi|czasy)\b[^.;(\[]{0,30}?"
    r"(?:\b(?:in|en|w) |[(\[]|: ?)(\w+)|\bunits?: ?(\w+)"
)


class Unit(NamedTuple):
    """Of time, or else some `other` as it was written, or neither."""

    time: str = ""
    other: str = ""
    per_piece: bool = False


def _folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text[:200].casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@lru_cache(maxsize=2**12)
def unit_named(text: str) -> Unit:
    """The unit that this text is, as in "min", "[kg]" or "in hours per piece"."""
    word = re.sub(r"^(in|en|w) |\.", "", _folded(text).strip("()[] "))
    word, *per = _PER.split(word, maxsplit=1)
    if re.fullmatch(r"(mm?|min):(ss?|se[ck])", word):
        return Unit(MINUTES_SECONDS)
    if re.fullmatch(r"hh?:(mm?|min)(:ss)?", word):
        return Unit("hours")
    for unit, pattern in _TIME.items():
        if re.fullmatch(pattern, word):
            if per and re.match(r"\d", per[0]):  # for a hundred pieces, say
                return Unit(other=text)
            return Unit(unit, per_piece=bool(per and re.fullmatch(_PIECE, per[0])))
    return Unit(other=text.strip("()[] ")) if re.fullmatch(rf"{_OTHER}|m", word) else Unit()


def _split_header(header: str) -> tuple[str, str]:
    for found in _BRACKETS.finditer(header):
        if any(unit_named(found[1])):
            return (header[: found.start()] + header[found.end() :]).strip(), found[1]
    if re.fullmatch(r"[A-Za-z]*[a-z](Seconds|Secs?|Minutes|Mins?|Hours|Hrs|Days)", header):
        return _split_header(re.sub(r"(?=[A-Z][a-z]+$)", " ", header))
    name, *per = _PER.split(header, maxsplit=1)
    for text, rest in ((name, f"/{''.join(per)}"), (header, "")):
        last = _LAST_WORD.search(text)
        is_unit = (
            last and any(unit_named(last[1])) and not re.fullmatch(_ALSO_A_WORD, _folded(last[1]))
        )
        if last and is_unit and (not rest or per):
            return text[: last.start()] or header, last[1] + rest
    first, _, rest = header.replace("_", " ").partition(" ")
    if rest and re.fullmatch(r"hours|hrs|minutes|mins|seconds|stunden|minuten", first.casefold()):
        return rest, first
    return header, ""


def header_units(headers: Sequence[str]) -> list[tuple[str, Unit]]:
    """Each header without its unit, and that unit. Of Line F, Line G and Line H, none has one."""
    letters = [re.search(r"[\s_(\[-]([A-Za-z])[)\]]?$", header) for header in headers]
    lettered = any(found and not any(unit_named(found[1])) for found in letters)
    split = []
    for header in headers:
        name, unit = _split_header(
            unicodedata.normalize("NFKC", header[:200]).translate(_ASIAN_BRACKETS)
        )
        bracketed = header.endswith((")", "]"))
        capital = unit.isupper() and not (bracketed and (unit == "H" or header.isupper()))
        is_name = len(unit) == 1 and unit.isascii() and unit.isalpha() and (lettered or capital)
        split.append((header, Unit()) if is_name or not unit else (name, unit_named(unit)))
    return split


@lru_cache(maxsize=2**14)
def amounts(cell: str) -> tuple[tuple[str, Unit], ...]:
    """The numbers of a cell such as "1 h 30 min" or "€ 12" with their units, or else nothing."""
    if not cell.strip("0123456789.,"):
        return ()
    text = re.sub(r"^([$€£¥]) ?(.*)", r"\2\1", unicodedata.normalize("NFKC", cell[:60]))
    text = re.sub(r"^(\d+ ?h) ?([0-5]\d)$", r"\1\2min", text)
    found = _AMOUNT.findall(text)
    if not found or _AMOUNT.sub("", text):
        return ()
    parts = [(number, unit_named(unit)) for number, unit in found]
    if len(parts) > 1:  # beside hours or seconds, m is no length
        parts = [(n, Unit("minutes") if u.other == METRES_OR_MINUTES else u) for n, u in parts]
    known = all(unit.time or (unit.other and len(parts) == 1) for _, unit in parts)
    return tuple(parts) if known else ()


def without_unit(cell: str) -> str:
    """The first number of a cell that has units, or else the cell as it is."""
    parts = amounts(cell)
    return parts[0][0] if parts else cell


def unit_of_all_times(text: str) -> str:
    """The unit that a title such as "All times in minutes" gives."""
    found = _OF_ALL_TIMES.search(_folded(text))
    return unit_named(found[1] or found[2]).time if found else ""
