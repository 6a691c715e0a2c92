"""Units, such as "min", "pcs/h" or "hours per 100". A text is one as a whole, or not at all."""

import re
import unicodedata
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

from lsfs.io.reading.names import folded, meaning_of, words
from lsfs.problem.instance import SECONDS_IN
from lsfs.problem.texts import SHORT_UNITS

PIECE, SUBLOT, ORDER = "piece", "sublot", "order"  # what a time may be for
WORKING_DAYS = "working days"
SECONDS: dict[str, Fraction | int] = {
    "milliseconds": Fraction(1, 1000),
    **SECONDS_IN,
    WORKING_DAYS: SECONDS_IN["days"],  # unless the shop has working hours
    "weeks": 7 * SECONDS_IN["days"],
}
# Ways to write one and a half: 1:30, 1.30, 130, and 1:30:00, as a spreadsheet shows a typed 1:30.
COLON, POINT, RUN_TOGETHER, SHIFTED = "colon", "point", "run together", "shifted"
_CLOCKS = {  # by the way in which lsfs writes them
    "h:mm": ("hours", COLON, r"hh?:(mm?|min)(:ss)?"),
    "mm:ss": ("minutes", COLON, r"(mm?|min):(ss?|se[ck])"),
    "mm:ss:00": ("minutes", SHIFTED, r"mm?:ss?:00"),
    "h.mm": ("hours", POINT, r"(hh?|hrs?|hours?|std)[.,](mm?|mins?|minutes?)"),
    "mm.ss": ("minutes", POINT, r"(mm?|mins?|minutes?)[.,](ss?|se[ck]s?|seconds?)"),
    "hhmm": ("hours", RUN_TOGETHER, r"hhmm"),
}
_MEASURES = r"k?g|mg|t|lbs?|oz|ton(ne)?s?|[cmkμ]?m[23]?|in|ft|[mμh]?l|kwh?|° ?[cf]?|rpm|bar|psi|%"
_MONEY = r"[$€£¥]|eur|usd|gbp|chf|pln"
_COUNTS = {"dozen": 12, "doz": 12, "hundred": 100, "thousand": 1000, "k": 1000}
_PER = re.compile(r" ?(?:/|\b(?:per|pro|je|par|por|na)\b) ?")
_AMOUNT = re.compile(r"([+-]?[\d.,][\d.,'’ ]*+)([^\W\d_]+[23]?|[%$€£¥]|°[CF]?)\.? ?")
_NUMBER_AND_PHRASE = re.compile(r"([+-]?[\d.,][\d.,'’]*+) ?(\D.*)")
_IN_A_SENTENCE = re.compile(
    r"\bin (days|weeks|tagen|[hs])\b|[(\[][hsd][)\]]|\bx ?10+\b|\b(tenths|hundredths|thousands)\b|"
    r"(\bper |\bpro |\bje |[a-z]/)(10+\b|dozen|thousand|pcs?\b|piece|part\b|unit|batch|lot\b|stuck)"
)


@dataclass(frozen=True)
class Unit:
    """What a number means. A field is empty where the text does not say."""

    time: str = ""
    clock: str = ""  # how its sixtieths are written, if it has them
    is_rate: bool = False  # so many in that time, and not so long for each
    per: str = ""  # PIECE, SUBLOT or ORDER
    count: int = 1  # of those, as in "per 100"
    noun: str = ""  # what is counted, if that is none of the three: "tray", "kg"
    other: str = ""  # a unit that is not of time

    def __bool__(self) -> bool:
        return bool(self.time or self.per or self.noun or self.other)

    def __str__(self) -> str:
        spelt = (text for text, clock in _CLOCKS.items() if clock[:2] == (self.time, self.clock))
        time = next(spelt, SHORT_UNITS.get(self.time, self.time))
        what = self.noun or {PIECE: "pc", SUBLOT: "batch"}.get(self.per, self.per)
        what = f"{self.count} {what}" if self.count > 1 and what not in _COUNTS else what
        if time and what:
            return f"{what}/{time}" if self.is_rate else f"{time}/{what}"
        return self.other or time or (what and f"per {what}")

    @property
    def says_what_for(self) -> bool:
        return bool(self.per or self.noun)

    def or_else(self, wider: "Unit") -> "Unit":
        """This unit, completed by one that holds more widely, as a header's does for a cell."""
        if not self:
            return wider
        if not wider or self.other or wider.other or wider.is_rate:
            return self
        timed = self if self.time else wider
        return replace(self if self.says_what_for else wider, time=timed.time, clock=timed.clock)

    def only_time(self) -> "Unit":
        return Unit() if self.is_rate else Unit(self.time, self.clock)


def singular(noun: str) -> str:
    return re.sub(r"(?<=[xh])es$|(?<=[^s])s$", "", folded(noun))


def _time(text: str) -> Unit:
    text = re.sub(r"^(dec(imal)?\.?|working|work|machine) (?=h|min)| dec(imal)?$", "", text)
    for time, clock, pattern in _CLOCKS.values():
        if re.fullmatch(pattern, text):
            return Unit(time, clock)
    return Unit(meaning_of("units", text) if re.fullmatch(r"\w{1,}([ -]\w{2,})*\.?", text) else "")


def counted(text: str) -> Unit:
    """What "piece", "100 pcs", "dozen" or "tray" stands for."""
    pattern = r"(?:(\d{1,3}(?:[,.' ]000)+|\d{1,12}) ?)?(\D*)"
    found = re.fullmatch(pattern, folded(text).strip(". "), re.ASCII)
    if not found or not found[0] or _time(found[2]):
        return Unit()
    count, noun = int(re.sub(r"\D", "", found[1] or "1")), singular(found[2])
    if count and noun in _COUNTS:  # the quantity may be in dozens too
        return Unit(per=PIECE, count=count * _COUNTS[noun], noun=noun)
    if count and (per := meaning_of("per", found[2] or "piece")):
        return Unit(per=per, count=count)
    return Unit(count=count, noun=noun) if count and noun.isalpha() else Unit()


@lru_cache(maxsize=2**12)
def unit_named(text: str) -> Unit:
    """The unit that this text is, as in "min", "[kg]", "pcs/h" or "in hours per piece"."""
    phrase = " ".join(folded(text.strip("()[] ")).replace("_", " ").split())
    phrase = re.sub(r"^(in|en|w) ", "", re.sub(r"(?<=\S) (each|ea\.?)$|^each$", "/pc", phrase))
    top, *below = _PER.split(re.sub(r"^[pu]ph$", "pcs/h", phrase))
    is_other = re.fullmatch(rf"{_MONEY}|{_MEASURES}", top) or meaning_of("per", top) == PIECE
    if not below:
        return _time(top) or Unit(other=phrase if is_other else "")
    if len(below) > 1:
        return Unit()
    if (time := _time(below[0])) and not time.clock and not re.fullmatch(_MONEY, top):
        what = counted(top or "pieces")
        return replace(what, time=time.time, is_rate=True) if what else Unit()
    time, what = _time(top), counted(below[0])
    if what and (time or not top):
        return replace(what, time=time.time, clock=time.clock)
    return Unit(other=phrase if is_other else "")


@lru_cache(maxsize=2**14)
def amounts(cell: str) -> tuple[tuple[str, Unit], ...]:
    """The numbers of a cell such as "1 h 30 min" or "€ 12" with their units, or else nothing."""
    if not cell.strip("0123456789.,") or len(cell) > 60:
        return ()
    text = re.sub(r"^([$€£¥]) ?(.*)", r"\2\1", unicodedata.normalize("NFKC", cell))
    text = re.sub(r"^(\d+ ?[hH]) ?([0-5]\d)$", r"\1 \2min", text)
    if (whole := _NUMBER_AND_PHRASE.fullmatch(text)) and unit_named(whole[2]).time:
        return ((whole[1], unit_named(whole[2])),)
    if not whole or _AMOUNT.sub("", text):
        return ()
    parts = [(number.strip(), unit_named(unit)) for number, unit in _AMOUNT.findall(text)]
    if len(parts) > 1:  # beside hours or seconds, m is no length
        parts = [(n, Unit("minutes") if unit.other == "m" else unit) for n, unit in parts]
        return tuple(parts) if all(unit.time for _, unit in parts) else ()
    return tuple(parts) if parts[0][1] else ()


def unit_in(cell: str) -> Unit:
    """The unit of a cell's first number."""
    return amounts(cell)[0][1] if amounts(cell) else Unit()


def without_unit(cell: str) -> str:
    """The first number of a cell that has units, or else the cell as it is."""
    return amounts(cell)[0][0] if amounts(cell) else cell


def unit_in_column(header: str, cell: str) -> Unit:
    """The unit that a cell in a column of units names. Under Per or Basis, "batch" is one."""
    unit, is_per = unit_named(cell), words(header)[-1:] in (("per",), ("basis",))
    return counted(cell) if is_per and not (unit.time or unit.per or cell.isdecimal()) else unit


def unit_of_title(text: str) -> tuple[Unit, str]:
    """The first unit in a title, and the title without it."""
    parts = re.findall(r"[^\s()\[\];,#*]+", text[:200].rstrip(".").replace(": ", " "))
    for first, last in ((a, b) for a in range(len(parts)) for b in range(a + 5, a, -1)):
        unit = unit_named(" ".join(parts[first:last]))
        if (unit.time or unit.per) and unit.time != "weeks":
            return unit, " ".join([*parts[:first], *parts[last:]])
    return Unit(), text


def names_a_unit(text: str) -> bool:
    usual = (word for word in words(text) if len(word) > 2 and word not in ("second", "std"))
    is_named = any(unit_named(word).time in ("seconds", "minutes", "hours") for word in usual)
    return is_named or bool(_IN_A_SENTENCE.search(folded(text)))
