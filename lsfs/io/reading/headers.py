"""A header, `Name (mark, unit/per what)`, as its parts. What is not understood is kept as such."""

import re
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from lsfs.io.reading.dates import DAY_FIRST, MONTH_FIRST
from lsfs.io.reading.names import folded, is_operation, is_word, key, meaning_of, words
from lsfs.io.reading.units import Unit, counted, unit_named

MARKS = ("step", "set-up", "done", "left out", "every row", "from/to", "time of day")
STEP, SETUP, DONE, LEFT_OUT, EVERY_ROW, FROM_TO, TIME_OF_DAY = MARKS
_BRACKET = re.compile(r"\s?[(\[（【]([^()\[\]（）【】]*)[)\]）】]")
_WORD_BEGINS = re.compile(r"(?<=[ _,:-])(?=[^ _,:-])|(?<=\w)(?=[/%°])|(?<=[a-z])(?=[A-Z][a-z])")
_DATE_FORMATS = {
    r"(dd?|tt|jj)[./-]mm?([./-][yja]{2,4})?\.?( hh?:mm)?": DAY_FIRST,
    r"mm?[./-]dd?([./-]y{2,4})?( hh?:mm)?": MONTH_FIRST,
    r"yyyy-?mm-?dd( hh?:mm)?": "",
}
# Outside a bracket, these are more likely part of a name.
_ALSO_A_WORD = r"second[eo]?|segundo|tage?|jour|dia|week|woche|or[ae]|ms|mn|seg|[a-gi-rt-z]|wd|s/u"


@dataclass(frozen=True)
class Header:
    text: str
    name: str  # the text without its unit and its mark
    unit: Unit = Unit()  # noqa: RUF009 (it is frozen)
    mark: str = ""
    step: int | None = None
    date_order: str = ""
    unread: str = ""  # a bracket, or what follows one

    @cached_property
    def field(self) -> str:
        """The field that has this name, or else ""."""
        if self.mark in (STEP, SETUP, DONE, LEFT_OUT, EVERY_ROW):
            is_time = self.mark == STEP and self.name == "Time"
            return "job" if self.mark == EVERY_ROW else "time" if is_time else ""
        if self.unit.time and (not self.subject or key(self.name) == "machine"):
            return "" if self.kind else "time"
        field = meaning_of("fields", self.name)
        short = meaning_of("fields", _BRACKET.sub("", self.name))  # as of "Quantity (cases)"
        field = field or short * (short in ("quantity", "batch_size", "due", "release"))
        return "" if self.unit.time and field in ("job", "machine", "step") else field

    @cached_property
    def kind(self) -> str:
        """SETUP for "Saw set-up", DONE for "Saw done", or else ""."""
        if self.mark:
            return self.mark if self.mark in (SETUP, DONE) else ""
        kinds = (kind for kind in (SETUP, DONE) for w in words(self.name) if is_word(w, kind))
        return next(kinds, "")

    @cached_property
    def subject(self) -> str:
        """The machine in "Saw set-up time", "Run: Saw" or "Saw qty done"."""
        if self.mark:
            return self.name
        kinds = ["run", *filter(None, [self.kind]), *["rate"] * self.unit.says_what_for]
        name = re.sub(r"(?i)\b(set|change|make)[ _-](?=up|over|ready)", r"\1", self.name)
        parts = re.split(r"[\s_:]+|-(?=\D)|(?<=[a-z])(?=[A-Z][a-z])", name)
        rest = [part for part in parts if not is_word(part, *kinds, "planned")]
        if self.kind == DONE:
            rest = [part for part in rest if key(part) not in ("qty", "quantity", "pcs", "yield")]
        return self.name if rest == parts else " ".join(filter(None, rest)).strip(" -")

    def spelt(self, **changes: Any) -> str:
        """The text of this header with some parts changed, to be proposed."""
        other = replace(self, **changes)
        phrases = ", ".join(filter(None, [other.mark, str(other.unit)]))
        return f"{other.name or 'Time'} ({phrases})" if phrases else other.name


def _joined(unit: Unit, more: Unit) -> Unit | None:
    """Both units as one, or None if they contradict each other."""
    if not unit or unit == more:
        return more
    clash = unit.time and more.time and unit.time != more.time
    if clash or unit.other or more.other or unit.is_rate or more.is_rate:
        return None
    return None if unit.says_what_for and more.says_what_for else unit.or_else(more)


def _with_bracket(header: Header, bracket: str) -> Header | None:
    """The header with what a bracket says, or None unless all of it is understood."""
    for phrase in [bracket] if unit_named(bracket) else re.split(r"[;,] ?", folded(bracket)):
        mark = next((mark for mark in MARKS if key(mark) == key(phrase)), "")
        orders = [order for form, order in _DATE_FORMATS.items() if re.fullmatch(form, phrase)]
        rest = " ".join(word for word in phrase.split() if not is_word(word, "planned", "run"))
        if step := re.fullmatch(r"step ?([0-9]{1,3})", phrase):
            header = replace(header, mark=STEP, step=int(step[1]))
        elif mark or is_word(rest, SETUP):
            header = replace(header, mark=mark or SETUP)
        elif orders:
            header = replace(header, date_order=orders[0])
        elif unit := unit_named(phrase) or unit_named(rest):
            if (both := _joined(header.unit, unit)) is None:
                return None
            header = replace(header, unit=both)
        elif not all(is_word(word, "asides") for word in rest.split()):
            return None
    return header


def _split_off_unit(text: str) -> tuple[str, Unit]:
    """A name without the unit at its end or its beginning, as in "saw_min" or "Hours saw"."""
    cuts = [found.start() for found in _WORD_BEGINS.finditer(text) if found.start()]
    for cut in [0, *cuts][-7:]:
        name, phrase = text[:cut].rstrip(" _,:-"), text[cut:]
        unit = unit_named(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", phrase))
        if re.fullmatch(_ALSO_A_WORD, folded(phrase)) or re.match(r"(?i)na |machine |\d", phrase):
            continue
        if unit.is_rate and unit.noun and not re.match(r"(?i)\w*[^s]s\b|kg\b", phrase):
            continue  # "Press sheets/h" counts sheets, and "Punch press per hour" no presses
        is_a_measure = unit.other in ("%", "kg", "rpm", "°c", "°f", "eur", "usd")
        if unit.time or is_a_measure or (unit.says_what_for and phrase[0] != "/"):
            return name, unit
    first, _, name = text.replace("_", " ").partition(" ")
    if first.casefold() in ("hours", "hrs", "minutes", "mins", "seconds", "stunden", "minuten"):
        return name, unit_named(first)
    return text, Unit()


@lru_cache(maxsize=2**12)
def read_header(text: str) -> Header:
    header, name, unread = Header(text, text), text[:200], ""
    for bracket in reversed(list(_BRACKET.finditer(name))):
        before, after = name[: bracket.start()], name[bracket.end() :]
        more = _with_bracket(header, bracket[1].strip())
        if more and more.mark and not after:  # the rest is its name, just as it stands
            named = read_header(before).unit.only_time()
            return replace(more, name=before.strip(), unit=more.unit.or_else(named))
        if more:
            header, name = more, before + after
            if before and read_header(after.strip(" *:")).subject and not read_header(after).unit:
                unread = after.strip()
        elif not is_operation(bracket[1]):  # as in M1 (Saw)
            unread = bracket[1]
    name = " ".join(name.split())
    if not meaning_of("fields", name) and not is_operation(name):
        shorter, beside = _split_off_unit(name)
        if beside and (both := _joined(header.unit, beside)):
            name, header = shorter, replace(header, unit=both)
    return replace(header, name=name, unread=unread)


def read_headers(texts: list[str]) -> list[Header]:
    """The headers of one table. Of Line F, Line G and Line H, none has a unit."""
    lettered = {t: re.fullmatch(r"(.+?)[ _(\[-]+([a-z])[)\]]?", folded(t)) for t in texts}
    series = {found[1] for found in lettered.values() if found and not unit_named(found[2]).time}
    plain = [text for text, found in lettered.items() if found and found[1] in series]
    plain = [text for text in plain if not read_header(text).field]  # as "Quantity (t)" is
    return [Header(text, text) if text in plain else read_header(text) for text in texts]


def noun_of(header: Header) -> str:
    """What a column counts, if its unit or bracket says so and that is not just pieces."""
    return counted(header.unit.other or header.unread).noun
