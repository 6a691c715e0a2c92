"""Units, such as "min", "pcs/h" or "hours per 100". A text is one as a whole, or not at all."""

import re
import unicodedata
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

from lsfs.problem.instance import SECONDS_IN

PIECE, SUBLOT, ORDER = "piece", "sublot", "order"  # what a time may be for
WORKING_DAYS, METRES_OR_MINUTES = "working days", "m"
SECONDS: dict[str, Fraction | int] = {
    "milliseconds": Fraction(1, 1000),
    **SECONDS_IN,
    WORKING_DAYS: SECONDS_IN["days"],  # unless the shop has working hours
    "weeks": 7 * SECONDS_IN["days"],
}
_TIME = {
    "milliseconds": r"ms|msecs?|millise[ck]\w+",
    "seconds": r"s|se[ckg]s?|second[eios]?s?|sekund\w*|segundos?|秒",
    "minutes": r"mins?|mn|minut\w*|分钟?",
    "hours": r"h|hrs?|hours?|hur|std|stunden?|heures?|horas?|or[ae]|godz\w*|uur|uren|小时|時間",
    "days": r"(calendar ?|kalender)?(d|days?|tagen?|tage?)|jours?|dias?|giorn[io]|gg|dni|dzien|"
    r"dagen|天|日",
    WORKING_DAYS: r"(work(ing)?|business|shop|week)[ -]?days?|wd|(arbeits|werk)tag(en?)?|"
    r"jours? ouvr\w+|dias? (habil|labor)\w*|giorni lavorativi|dni robocze|werkdagen|工作日",
    "weeks": r"wks?|weeks?|wochen?|semaines?|semanas?|settimane|tygodni\w*",
}
_COLON, _POINT = ":", "."  # 1:30 and 1.30, which are both one and a half
_RUN_TOGETHER = "run together"  # 130
_CLOCKS = {
    r"hh?:(mm?|min)(:ss)?": ("hours", _COLON),
    r"(mm?|min):(ss?|se[ck])": ("minutes", _COLON),
    r"(hh?|hrs?|hours?|std)[.,](mm?|mins?|minutes?)": ("hours", _POINT),
    r"(mm?|mins?|minutes?)[.,](ss?|se[ck]s?|seconds?)": ("minutes", _POINT),
    r"hhmm": ("hours", _RUN_TOGETHER),
}
_MEASURES = (
    r"k?g|mg|t|lbs?|oz|tons?|tonnes?|[cmkμu]?m|[cm]?m[23]|in|inch(es)?|ft|[mμuh]?l|"
    r"lit(re|er)s?|met(re|er)s?|kwh?|° ?[cf]?|deg ?[cf]?|rpm|bar|psi|gsm|rev"
)
_MONEY = r"[$€£¥]|eur|usd|gbp|chf|pln"
_PIECES = (
    r"pcs?|pce|pieces?|parts?|units?|ea|each|items?|qty|count|stk?|stuck|teile?|szt|uds?|"
    r"piezas?|unidad(es)?|unites?|pezz[oi]|pz|件|个"
)
_FOR = {
    PIECE: _PIECES,
    SUBLOT: r"batch(es)?|(sub|transfer)[ -]?(lots?|batch(es)?)|lots?|loads?|charges?|lose?|lotes?",
    ORDER: r"(whole )?(orders?|jobs?)|auftrag|commande|pedido",
}
COUNTS = {"dozen": 12, "doz": 12, "hundred": 100, "thousand": 1000, "k": 1000, "tsd": 1000}
_PER = re.compile(r" ?(?:/|\b(?:per|pro|je|par|por|na|for|an?(?= [a-z]))\b) ?")
_AMOUNT = re.compile(r"([+-]?[\d.,][\d.,'’ ]*+)([^\W\d_]+[23]?|[%$€£¥]|°[CF]?)\.? ?")
_NUMBER_AND_PHRASE = re.compile(r"([+-]?[\d.,][\d.,'’]*+) ?(\D.*)")


@dataclass(frozen=True)
class Unit:
    """What a number means. A field is empty where the text does not say."""

    time: str = ""
    clock: str = ""  # how its sixtieths are written, if it has them
    is_rate: bool = False  # so many in that time, and not so long for each
    per: str = ""  # PIECE, SUBLOT or ORDER
    count: int = 1  # of those, as in "per 100"
    noun: str = ""  # what is counted, if that is none of the three: "tray", "kg"
    other: str = ""  # a unit that is not of time, as it was written

    def __bool__(self) -> bool:
        return bool(self.time or self.per or self.noun or self.other)

    @property
    def says_what_for(self) -> bool:
        return bool(self.per or self.noun) and not self.other

    @property
    def each(self) -> str:
        """What one time is for, in a sentence."""
        return self.noun or self.per.replace(SUBLOT, "sub-lot")

    @property
    def has_decimal_minutes(self) -> bool:
        """Whether 1.30 is an hour and a half."""
        return self.clock in (_POINT, _RUN_TOGETHER)

    @property
    def runs_together(self) -> bool:
        return self.clock == _RUN_TOGETHER

    def or_else(self, wider: "Unit") -> "Unit":
        """This unit, completed by one that holds more widely, as a header's does for a cell."""
        if not self:
            return Unit() if wider.other else wider
        if not wider or self.other or wider.other or wider.is_rate:
            return self
        unit = self if self.time else replace(self, time=wider.time, clock=wider.clock)
        if self.says_what_for:
            return unit
        return replace(wider, time=unit.time, clock=unit.clock)

    def only_time(self) -> "Unit":
        return Unit() if self.is_rate else Unit(self.time, self.clock)


def folded(text: str) -> str:
    """The text in lower case, without accents."""
    letters = unicodedata.normalize("NFKD", text[:200].casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def singular(noun: str) -> str:
    return re.sub(r"(?<=[xh])es$|(?<=[^s])s$", "", folded(noun).replace("loaves", "loaf"))


def is_measure(noun: str) -> bool:
    """Whether it is weighed or measured, and not counted."""
    return bool(re.fullmatch(_MEASURES, noun))


def is_money(text: str) -> bool:
    return bool(re.search(rf"(?<!\w)({_MONEY})(?!\w)", folded(text)))


def _time(text: str) -> Unit:
    text = re.sub(r"^(dec(imal)?\.?|working|work|machine) (?=h|min)| dec(imal)?$", "", text)
    for pattern, (time, clock) in _CLOCKS.items():
        if re.fullmatch(pattern, text):
            return Unit(time, clock)
    bare = text.rstrip(".")
    return Unit(next((time for time, pattern in _TIME.items() if re.fullmatch(pattern, bare)), ""))


def counted(text: str) -> Unit:
    """What "piece", "100 pcs", "dozen" or "tray" stands for."""
    found = re.fullmatch(
        r"(?:(\d{1,3}(?:[,.' ]000)+|\d{1,12})(k\b)? ?)?(\D*)", text.strip(". "), re.ASCII
    )
    if not found or not found[0]:
        return Unit()
    count = int(re.sub(r"\D", "", found[1] or "1")) * (1000 if found[2] else 1)
    first, _, rest = found[3].partition(" ")
    noun = found[3]
    if singular(first) in COUNTS:
        count *= COUNTS[singular(first)]
        if not rest:  # the quantity may be in dozens too
            return Unit(per=PIECE, count=count, noun=singular(first)) if count else Unit()
        noun = rest
    if not count or _time(noun) or re.fullmatch(r"\w+ths?|quarters?|half|halves", noun):
        return Unit()
    for per, pattern in _FOR.items():
        if re.fullmatch(pattern, noun) or not noun:
            return Unit(per=per, count=count)
    return Unit(count=count, noun=singular(noun)) if re.fullmatch(r"\w+", noun) else Unit()


@lru_cache(maxsize=2**12)
def unit_named(text: str) -> Unit:
    """The unit that this text is, as in "min", "[kg]", "pcs/h" or "in hours per piece"."""
    written = text.strip("()[] ")
    phrase = " ".join(folded(written).replace("_", " ").split())
    phrase = re.sub(
        r"^(in|en|w) ", "", re.sub(r"(?<=\S) (each|ea\.?|apiece)$|^each$", "/pc", phrase)
    )
    top, *below = _PER.split(re.sub(r"^[pu]ph$", "pcs/h", phrase))
    if not below:
        is_other = re.fullmatch(rf"%|{_MONEY}|{_MEASURES}|{_PIECES}", top.rstrip("."))
        return _time(top) or (Unit(other=written) if is_other else Unit())
    if len(below) > 1:
        return Unit()
    if re.fullmatch(_MONEY, top):
        return Unit(other=written)
    if (time := _time(below[0])) and not time.clock:
        what = counted(top or "pieces")
        return replace(what, time=time.time, is_rate=True) if what else Unit()
    time, what = _time(top), counted(below[0])
    if what and (time or not top):
        return replace(what, time=time.time, clock=time.clock)
    return Unit(other=written) if what and unit_named(top).other else Unit()


@lru_cache(maxsize=2**14)
def amounts(cell: str) -> tuple[tuple[str, Unit], ...]:
    """The numbers of a cell such as "1 h 30 min" or "€ 12" with their units, or else nothing."""
    if not cell.strip("0123456789.,") or len(cell) > 60:
        return ()
    text = re.sub(r"^([$€£¥]) ?(.*)", r"\2\1", unicodedata.normalize("NFKC", cell))
    text = re.sub(r"^(\d+ ?h) ?([0-5]\d)$", r"\1 \2min", text)
    if (whole := _NUMBER_AND_PHRASE.fullmatch(text)) and unit_named(whole[2]).time:
        return ((whole[1], unit_named(whole[2])),)
    found = _AMOUNT.findall(text) if whole else []
    if not found or _AMOUNT.sub("", text):
        return ()
    parts = [(number.strip(), unit_named(unit)) for number, unit in found]
    if len(parts) > 1:  # beside hours or seconds, m is no length
        parts = [(n, Unit("minutes") if u.other == METRES_OR_MINUTES else u) for n, u in parts]
        return tuple(parts) if all(unit.time and not unit.is_rate for _, unit in parts) else ()
    return tuple(parts) if parts[0][1].time or parts[0][1].other else ()


def unit_in(cell: str) -> Unit:
    """The unit of a cell's first number."""
    parts = amounts(cell)
    return parts[0][1] if parts else Unit()


def without_unit(cell: str) -> str:
    """The first number of a cell that has units, or else the cell as it is."""
    parts = amounts(cell)
    return parts[0][0] if parts else cell
