"""A header as a name, a role and a unit, with whatever is left over and could change the meaning.

Nothing is dropped here. A bracket or a word of measure is either understood, or it is `unread`, and
whoever then uses the column must say so.
"""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from lsfs.io.reading.units import Unit, counted, folded, is_measure, unit_named
from lsfs.io.reading.vocabulary import (
    changes_the_work,
    is_filler,
    is_kind_of_time,
    names_a_rate,
    names_equipment,
    names_operation,
    role_of,
    word_for_no_work,
    words,
)

# A bracket at the end may say what the column is.
STEP, SETUP, DONE, IGNORED, ALL_JOBS = "step", "set-up", "done", "left out", "every row"
_MARKS = {
    STEP: r"step( \d{1,3})?",
    SETUP: r"set[ -]?up( time)?|s/u|c/o|changeover|make[ -]?ready",
    DONE: DONE,
    IGNORED: IGNORED,
    ALL_JOBS: ALL_JOBS,
}
_BRACKET = re.compile(r" ?[(\[]([^()\[\]]*)[)\]]")
_ASIAN_BRACKETS = str.maketrans("【】", "[]")
_WORD_BEGINS = re.compile(r"(?<=[ _,:/-])(?=[^ _,:-])|(?<=\w)(?=[/%°])")
_LONGEST_UNIT = 7  # words
# Outside a bracket, these are more likely part of a name.
_ALSO_A_WORD = (
    r"second[eo]?|segundo|day|tag|tage|jour|dia|week|woche|or[ae]|ms|mn|seg|d|in|m|t|g|l|bar|ea|"
    r"count|units?|pieces?|parts?|items?|qty|st|teile?|rev|um|ul|wd|met(re|er)|weekday"
)
_BEFORE_A_NAME = r"hours|hrs|minutes|mins|seconds|stunden|minuten|(work\w* |business )?days"
_MEASURE = re.compile(
    r"%|\b(per|pro|je|each|x ?\d+|\d+ ?x|[01]0+'?s|dozens?|hundred\w*|thousand\w*|tenths?|"
    r"for (\d+|all|the|whole)|twice|shifts|hourly|daily|centi\w+|[cd]min|tmu)\b|"
    r"[×*÷] ?\d|/ ?\d\d"
)
_OTHER_HOURS = re.compile(r"(?<![a-z])(industr\w*|man|labou?r|person)[ _-]?(min|hr|hour|stund)\w*")
_DAY_FIRST = r"(dd?|tt|jj)[./-]mm?([./-][yja]{2,4})?\.?( hh?:mm)?"
_MONTH_FIRST = r"mm?[./-]dd?([./-]y{2,4})?( hh?:mm)?"


@dataclass(frozen=True)
class Header:
    text: str
    name: str  # the text without its unit and its mark
    unit: Unit
    unread: tuple[str, ...] = ()
    mark: str = ""
    step: int | None = None
    date_order: str = ""

    @property
    def role(self) -> str | None:
        if self.mark:
            return "job" if self.mark == ALL_JOBS else None
        only_a_unit = self.unit.time and unit_named(self.name)
        is_a_pace = self.unit.time and (self.unit.is_rate or self.unit.says_what_for)
        is_machine_hours = self.unit.time and words(self.name) == ("machine",)
        if (
            only_a_unit
            or is_machine_hours
            or (is_a_pace and all(map(_is_mere_pace, words(self.name))))
        ):
            return "time"
        return role_of(self.name)


def _is_mere_pace(word: str) -> bool:
    return is_filler(word) or names_a_rate(word)


def _is_letter(text: str) -> bool:
    return len(text) == 1 and text.isascii() and text.isalpha()


def _with(unit: Unit, more: Unit) -> Unit | None:
    """Both units as one, or None if they contradict each other."""
    if not unit or unit == more:
        return more
    if unit.other or more.other or (unit.time and more.time and unit.time != more.time):
        return None
    if (unit.says_what_for and more.says_what_for) or (unit.is_rate != more.is_rate):
        return None
    return unit.or_else(more)


def _with_phrase(header: Header, phrase: str) -> Header | None:
    """The header with what a phrase in a bracket says, or None unless all of it is understood."""
    plain = folded(phrase).strip()
    for mark, pattern in _MARKS.items():
        if found := re.fullmatch(pattern, plain):
            step = int(found[1]) if mark == STEP and found[1] else None
            return replace(header, mark=mark, step=step)
    for order, pattern in (("day-first", _DAY_FIRST), ("month-first", _MONTH_FIRST)):
        if re.fullmatch(pattern, plain):
            return replace(header, date_order=order)
    if phrase.isupper() and _is_letter(phrase) and phrase != "H" and not header.text.isupper():
        return None
    unit = unit_named(phrase)
    if not unit:
        rest = [word for word in plain.split() if not is_filler(word)]
        if not rest:
            return header
        unit = unit_named(" ".join(rest))
    both = _with(header.unit, unit) if unit else None
    return None if both is None else replace(header, unit=both)


def _with_bracket(header: Header, bracket: re.Match[str]) -> tuple[Header, list[str]]:
    """The header with what it understands of a bracket, and the phrases that it does not."""
    if whole := _with_phrase(header, bracket[1].strip()):
        return whole, []
    rest = []
    for phrase in re.split(r"; ?|, ", bracket[1]):
        understood = _with_phrase(header, phrase.strip())
        if understood is None:
            rest.append(phrase.strip())
            times = (word for word in re.split(r"[ -]", phrase) if len(word) > 1 or word == "h")
            time = next((word for word in times if unit_named(word).time), "")
            understood = _with_phrase(header, time) if time else None
        header = understood or header
    return header, rest


def _unit_of_phrase(phrase: str, name: str) -> Unit:
    """The unit that a phrase beside a name is. Without a bracket, it takes more to be one."""
    unit = unit_named(phrase)
    if re.fullmatch(rf"{_ALSO_A_WORD}|s/u", folded(phrase).rstrip(".")):
        return Unit()
    if (_is_letter(phrase) and phrase.isupper()) or (unit.other and phrase[-1].isdigit()):  # M2
        return Unit()
    if re.match(r"(?i)(an?|for|na) |machine |work ", phrase) or (phrase[0].isdigit() and name):
        return Unit()
    if unit.is_rate and unit.noun:  # in "Press sheets/h", but not in "Punch press per hour"
        first = folded(phrase).replace("/", " ").split()[0]
        is_counted = re.search(r"[^s]s$", first) or is_measure(first)
        return unit if is_counted else Unit()
    if not unit.time and not unit.other:
        is_numbered = unit.count % 100 and phrase[1:].strip()[:1].isdigit()
        is_a_pair_of_names = phrase.startswith("/") and (unit.noun or is_numbered)  # Cut/Sew, Saw/2
        if is_a_pair_of_names or role_of(name) not in (None, "time"):  # Pieces per batch
            return Unit()
    return unit


def _split_off_unit(text: str) -> tuple[str, Unit]:
    """A name without the unit at its end or its beginning, as in "saw_min" or "Hours saw"."""
    spaced = text
    if re.fullmatch(
        r"[A-Za-z]*[a-z](Seconds|Secs?|Minutes|Mins?|Hours|Hrs|Days|Per[A-Z]\w+)", text
    ):
        spaced = re.sub(r"(?<=[a-z])(?=(Sec|Min|Hour|Hr|Day|Per|Piece|Part|Pc|Unit))", " ", text)
    cuts = [found.start() for found in _WORD_BEGINS.finditer(spaced) if found.start()]
    for cut in [0, *cuts][-_LONGEST_UNIT:]:
        name = spaced[:cut].rstrip(" _,:-")
        if (
            spaced[cut:]
            and not name.endswith("/")
            and (unit := _unit_of_phrase(spaced[cut:], name))
        ):
            return name, unit
    for cut in reversed(cuts[:_LONGEST_UNIT]):
        phrase, name = spaced[:cut].rstrip(" _,:-"), spaced[cut:]
        unit = unit_named(phrase)
        is_plural = re.fullmatch(_BEFORE_A_NAME, folded(phrase))
        if unit.time and (is_plural or (unit.per and not unit.noun)) and name[0] != "/":
            return name, unit
    return text, Unit()


def _words_of_measure(name: str) -> list[str]:
    """What speaks of a unit or a factor in a name."""
    plain = folded(name).replace("_", " ")
    found = [one[0] for one in _MEASURE.finditer(plain)]
    for word in words(plain.replace("(", " ").replace("[", " ")):
        is_unit = unit_named(word).time and not re.fullmatch(rf"{_ALSO_A_WORD}|std|[a-z]", word)
        if is_unit:
            found.append(word)
    return found


def _is_label(remark: str, *, beside_unit: bool) -> bool:
    """Whether a bracket only tells which machine it is, as in "M1 (Saw)" or "Mill (VF-2)"."""
    if _words_of_measure(remark) or _OTHER_HOURS.search(folded(remark)) or changes_the_work(remark):
        return False
    if word_for_no_work(remark) or not re.match(r"[^\W\d]|\d[ -]?axis", remark):
        return False
    if counted(folded(remark)).per:
        return False
    if re.fullmatch(r"[^\W\d][\w .#-]*\d\w?|\d.axis", remark) and not remark.islower():
        return True
    known = (names_operation(word) or names_equipment(word) for word in words(remark))
    if all(known) or "axis" in remark:
        return True
    return beside_unit and remark[0].isupper()


def _afterthoughts(before: str, after: str) -> list[str]:
    """What follows a name and its unit, as in "Saw (min) both sides", unless it is understood."""
    after = _BRACKET.sub("", after).strip(" *:")
    is_understood = unit_named(after) or is_kind_of_time(after) or all(map(is_filler, words(after)))
    if is_understood or all(map(is_filler, words(before))) or len(after) < 3:
        return []
    return [after.casefold()]


@lru_cache(maxsize=2**12)
def read_header(text: str) -> Header:
    plain = unicodedata.normalize("NFKC", text[:200]).translate(_ASIAN_BRACKETS)
    header, name = Header(text, text, Unit()), plain
    remarks: list[str] = []
    for bracket in reversed(list(_BRACKET.finditer(plain))):
        more, rest = _with_bracket(header, bracket)
        if more.mark and not _BRACKET.sub("", plain[bracket.end() :]):
            is_as_written = text.endswith(plain[bracket.start() :])
            before = (
                text[: bracket.start() - len(plain)] if is_as_written else name[: bracket.start()]
            )
            return _marked(more, before.strip(), [*rest, *remarks])
        if more.unit != header.unit or more.date_order != header.date_order:
            name = name[: bracket.start()] + name[bracket.end() :]
            rest += _afterthoughts(plain[: bracket.start()], plain[bracket.end() :])
        header, remarks = replace(more, mark=""), [*rest, *remarks]
    name, unit = name.strip(), header.unit
    outside = " ".join(_BRACKET.sub("", name).split())
    shorter, beside = _split_off_unit(outside)
    both = _with(unit, beside) if beside else None
    if both is not None and (both != unit or folded(outside).split()[-1] != "min"):
        if both != unit:
            name = name.replace(outside, shorter) if outside in name else shorter
        outside, unit = shorter, both
    unread = [one for one in remarks if not _is_label(one, beside_unit=bool(unit.time))]
    if other_hours := _OTHER_HOURS.search(folded(_BRACKET.sub("", plain))):
        unread.append(other_hours[0])
    if role_of(outside) in (None, "time") or is_kind_of_time(outside):
        unread += _words_of_measure(outside)
    return replace(
        header,
        name=(name.strip() if unit else text) or text,
        unit=unit,
        unread=tuple(dict.fromkeys(unread)),
    )


def _marked(header: Header, name: str, unread: list[str]) -> Header:
    """A header whose last bracket says what it is. The rest is its name, just as it stands."""
    own = read_header(name).unit if name else Unit()
    unit = header.unit.or_else(Unit() if own.is_rate else Unit(own.time))
    return replace(header, name=name, unit=unit, unread=tuple(unread))


def read_headers(texts: Sequence[str]) -> list[Header]:
    """The headers of one table. Of Line F, Line G and Line H, none has a unit."""
    lettered = [re.fullmatch(r"(.*?)[ _(\[-]+([A-Za-z])[)\]]?", text[:200]) for text in texts]
    series: dict[str, set[str]] = {}
    for found in filter(None, lettered):
        series.setdefault(found[1], set()).add(found[2])

    def is_in_a_series(found: re.Match[str] | None) -> bool:
        letters = series[found[1]] if found else set()
        return len(letters) > 1 and not all(unit_named(letter).time for letter in letters)

    return [
        Header(text, text, Unit()) if is_in_a_series(found) else read_header(text)
        for text, found in zip(texts, lettered, strict=True)
    ]
