"""What headers and labels usually mean."""

import re
import unicodedata
from functools import lru_cache

from lsfs.io.reading.units import folded

_ORDER = (
    r"(work|prod|production|manufacturing|mfg|shop|process|job)?order|(fertigungs)?auftrags?|[wm]o"
)
_NUMBER = r"(s|id|no|nr|num|number|nummer|name|code|ref|reference)?"
_PLANNED = r"expected|planned|plan|estimated|est|standard|std|target|budget(ed)?|nominal|soll"
_ROLES = {
    "job": rf"(job|{_ORDER}|task|item|product|part|article|sku|zadanie|zlecenie|commande|pedido|"
    rf"trabajo|tarea|tache|lot(?!s)|batch){_NUMBER}|name|id|no|nr|number|index|j|订单号?|工单号?",
    "sublots": r"(n|no|nr|num|number|count|anzahl)?(of)?(sub|transfer|teil|sous)?"
    r"(lots|lose|lotes|batches|splits)(count|perjob)?|(n|num|no)?sub(lot|batch)(count|number)?|"
    r"lotcount",
    "due": r"due(date|dates|time|by|on|at|day|datetime|hours?|h|min|minutes|days)?|deadlines?|dd|"
    r"datedue|(delivery|promised?|required|need|ship)(date|by)|(liefer|end|eckend)?termin|"
    r"lieferdatum|fall?ig(keit|am)?(sdatum)?|echeance|fechadeentrega|fechalimite|vencimiento|"
    r"(ready|done|out|finish(ed)?|completed?|needed|wanted|deliver(ed)?|di?e?spatch)by|fertigbis|"
    r"(until|till|to)due(date)?|scadenza|duein|交期|交货日期",
    "release": r"(job|order)?released?(date|dates|time|on|at|day|datetime)?|rj|notbefore|"
    r"earliest(start|begin)(date|time)?|start(notbefore|noearlierthan)|arrival(date|time)?|"
    r"(material)?(ready|available)(date|time|from|on|at)|materialavailable|freigabe(datum|termin)?|"
    r"fruh?e?sterstart(termin)?|verfugbarab|datededisponibilite|fechadeliberacion",
    "weight": r"(job|order|tardiness)?weights?|wj|gewichtung",
    "quantity": rf"(order|job|total|input|operation|op|production|{_PLANNED})?(quantity|qty)"
    r"(ordered|to(produce|manufacture|make))?|pieces|pcs|units|(auftrags|vorgangs|soll)?menge|"
    r"stuckzahl|anzahl|cantidad|quantite|quantita|ilosc|数量",
    "batch_size": r"(transfer)?(batch|sublot)(size|qty|quantity)|transfer(batch|lot|qty|lotsize)|"
    r"(pieces|pcs|parts|units|qty|quantity)(per)?(batch|sublot|lot|load)|(teil)?losgrosse|lotsize|"
    r"批量",
    "base_quantity": r"(time)?bas(e|is)(qty|quantity|menge)|per(qty|quantity)?|(time|run)basis|"
    r"(reference|ref)(qty|quantity)|bezugsmenge|quantitedebase|cantidadbase",
    "family": r"(product|part|setup|job)?family|(setup|changeover)(group|class)|"
    r"(produkt|teile|rust)?familie|famille|familia|famiglia|rodzina",
    "unit": r"(time)?(units?ofmeas(ure)?(code)?|unit|uom)|(zeit)?einheit|unite|unidad|jednostka",
    "machine": r"(manufacturing)?(machine|station|workstation|(work|machine)(cent(er|re)|ctr)|"
    r"resource|stage|maschine|arbeitsplatz|maszyna|maquina|postedecharge|centrodetrabajo)"
    r"(s|id|no|nr|number|name|code)?",
    "time": rf"({_PLANNED})?(proc|processing|process|run|cycle|unit|sublot|operation|machine)?"
    r"(time|duration)s?(expected)?|p|pt|run|hours|minutes|seconds|dauer|czas|"
    r"(maschinen|bearbeitungs|stuck|lauf|vorgabe)?zeit",
    "step": r"(step|operation|op|seq|sequence|position|vorgang)(id|no|nr|number|seq|sequence)?",
    "status": r"\w{0,20}(status|state)|zustand|etat|statut|estado|stato|状态",
}
# Any of these words in a header rules out a machine.
_NO_MACHINE_WORDS = (
    r"priorit\w*|prio|quantit\w*|qty|cost|costs|price|weight|customer|client|amount|revenue|"
    r"profit|margin|penalty|demand|release|arrival|date|due|deadline|total|subtotal|sum|average|"
    r"id|pcs|pieces|units|size|value|stock|rank|importance|urgency|comments?|notes?|remarks?|"
    r"status|menge|anzahl|stuckzahl|preis|kosten|kunde|gewicht|summe|gesamt|cantidad|precio|"
    r"prix|cout|ilosc|priorytet|zip|postcode|phone|lots|sublots|usd|eur|gbp|kg|slack|power|kw|kwh|"
    r"percent\w*|pct|temperature|thickness|diameter|operators|workers|数量|客户|单价|金额|优先级"
)
# These do so as the last word: "Oven temp" is no machine, and "Pressure wash" is one.
_PROPERTIES = (
    r"temp|temperatur|pressure|humidity|colou?rs|pages|gsm|length|width|height|depth|gauge|"
    r"volume|program|programme|recipe|operator|crew|staff|code|type|no|nr|key"
)
# Such a column is no machine either, but the work would be another if it were read.
_FACTORS = (
    r"yield|efficiency|oee|utili[sz]ation|factor|multiplier|cavities|passes|coats|repeats|cycles|"
    r"concurrent|parallel|machines|capacity|capacities|rate|speed|output|throughput|shifts"
)
_ADDITIONS = (
    r"scrap|allowance|overlap|ahead|done|completed?|finished|confirmed|produced|progress|"
    r"predecessors?|ausschuss|fertig|gutmenge"
)
_WHAT_IS_LEFT = r"remaining|outstanding|open|balance|restmenge"
_MONEY = r"costs?|price|amount|value|tax|vat|discount|hourly|preis|kosten"
# These do so only as the whole header: "Batch oven" and "Colour coat" are machines.
_NO_MACHINE_NAMES = (
    r"year|month|week|day|shift|colou?r|length|width|height|volume|count|type|class|group|family|"
    r"category|code|ref|reference|row|line|start|end|ready|mean|min|max|version|rev|po|"
    r"(setup|changeover|lead|start|end|ready|completion)(time)?|unnamed\d*|"
    r"(material|plant|werk|pos|item|drawing|serial|account|project|tool|article|artikel|sales)"
    r"(no|nr|number|nummer|code)?|site|warehouse|location|ean|gtin|depth|temp|crew|operator|"
    r"dicke|lange|breite|hohe|kw|"
    r"boxes|cartons|pallets|cavities|layers|discount|tax|vat"
)
_OTHER_TIMES = r"total|subtotal|sum|summe|gesamt|average|slack|due|deadline|release|arrival|lead"
# A time with one of these words may be something other than a machine's work.
_NOT_WORK = (
    r"wait(ing)?|queue|move|transit|transport|travel|delay|lag|idle|down(time)?|teardown|washup|"
    r"cleanup|cleandown|warmup|buffer|actual|real|spent|booked|done|elapsed|late|extra|overtime|"
    r"max(imum)?|minimum|limit|tolerance|labou?r|man|operator|tat|turnaround|shelf|age|available|"
    r"capacity|start|end|(warte|liege|transport|ist)zeit|ist"
)
_EQUIPMENT = (
    r"line|booth|plant|cell|station|room|bench|table|machine|cent(er|re)|tunnel|unit|shop|area|bay|"
    r"dept|department|tank|bath|chamber|cabin|rig|stand|stage|step|op|operation|section|house|linie|axis"
)
_FILLERS = (
    rf"{_PLANNED}|approx|about|avg|net|pure|manual|auto|automatic|required|needed|remaining|"
    r"decimal|of|in|the|and|optional"
)
# Evidence for a machine. A name that is missing here counts for nothing either way.
_OPERATIONS = (
    r"(saw|mill|drill|cut|weld|paint|press|bend|turn|grind|polish|sand|pack|wash|clean|coat|dry|"
    r"cure|bake|mix|fill|print|stamp|punch|cast|mou?ld|forg|assembl|inspect|test|check|deburr|"
    r"heat|cool|harden|anneal|temper|sew|dye|trim|glu|solder|label|seal|wrap|finish|bor|hon|plat|"
    r"fold|bind|blast|shear|roll|extrud|etch|anodi[sz]|galvani[sz]|machin|form|prim|spray|lath|"
    r"prep|rout|plan|edg|rivet|braz|laminat|rins|quench|knit|weav|wind|bottl|mount|treat|brak|tap|"
    r"ream|lap|varnish|lacquer|proof|blend|shap|melt|pour|fettl|incubat|centrifug|extract|band|"
    r"rework|rough|slic|chill|stitch|crimp|preparat|siz(?=ing)|mak(?=ing|er)|packag|control|kitt)"
    r"(e|y|s|ion|ment|.?ing|.?er)?|oven|kiln|furnace|autoclave|laser|cnc|edm|robot|smt|qc|qa|"
    r"station|guillotine|plasma|bindery|prepress|dispatch|\w*kontrolle|"
    r"(sag|fras|bohr|dreh|schweiss|lackier|schleif|hart|trockn|pruf|verpack|stanz|bieg)(e|en|ung)?|"
    r"\w*ofen|montage|zuschnitt|four|horno|forno|piec|corte|pintura|soldadura|"
    r"\w*(maschine|anlage)|(sci|frais|perc|tourn|soud|emball|assembl|usin)age|peinture|decoupe"
)
_SETUP = (
    r"setups?|changeovers?|makeready|(um)?rust(en|zeit(en)?)?|einricht(en|zeit)|reglage|"
    r"preparacion|przezbrojenie"
)
_TWO_WORDS = r"(set|change|make|wash|clean|warm|tear)[ _-](?=(?:ups?|overs?|ready|down)(?![a-z]))"
_SHORT_FOR_SETUP = re.compile(r"(?i)\b(s/u|c/o)\b")
_RUN = r"run|runtime|running|processing|process|proc|cycle|work|bearbeit\w+|laufzeit|stuckzeit"
_TIME_WORDS = r"times?|duration|zeit|dauer|temps|tiempo|czas|for|on|at|de"
_SUMMARY = (
    r"(grand|sub|sous)?(total[se]?|totaal|sum(me|a)?|somme|razem|σ|∑|average|avg|mean)|"
    r"(gesamt|zwischen|end)(summe|ergebnis)|gesamt|insgesamt|ergebnis|mittelwert|[合总小]计|[合小]計"
)
_PARTIAL = r"(sub|sous)total|zwischen|小[计計]"


@lru_cache(maxsize=2**12)
def words(text: str) -> tuple[str, ...]:
    """A label's words in lower case, without accents or a remark in brackets."""
    text = re.sub(r"(?<=\w)\s*[(\[][^()\[\]]*[)\]]", "", unicodedata.normalize("NFKC", text[:200]))
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text)
    plain = re.sub(rf"\b{_TWO_WORDS}", r"\1", folded(text).replace("_", " "))
    plain = _SHORT_FOR_SETUP.sub("setup", plain)
    return tuple(re.findall(r"[^\W_]+|∑", plain))


def _is(pattern: str, text: str) -> bool:
    return bool(re.fullmatch(pattern, "".join(words(text))))


def _has(pattern: str, text: str) -> bool:
    return any(re.fullmatch(pattern, word) for word in words(text))


@lru_cache(maxsize=2**12)
def role_of(header: str) -> str | None:
    if header == "#":
        return "job"
    return next((role for role, pattern in _ROLES.items() if _is(pattern, header)), None)


def is_no_machine(header: str) -> bool:
    if looks_like_machine(header) or _is(r"\w+to(size|length|width)", without_kind(header)):
        return False
    ends_in_a_property = re.fullmatch(_PROPERTIES, "".join(words(header)[-1:]))
    return is_no_name(header) or bool(ends_in_a_property) or changes_the_work(header)


def is_no_name(header: str) -> bool:
    """Whether the header names neither a machine nor the jobs, as Customer and Priority do."""
    has_a_role = role_of(header) not in (None, "time", "machine")
    return has_a_role or _has(_NO_MACHINE_WORDS, header) or is_mere_property(header)


def is_mere_property(header: str) -> bool:
    """Whether it is a name such as Colour or Line, which may turn out to be a machine's."""
    return _is(_NO_MACHINE_NAMES, header)


def changes_the_work(header: str) -> bool:
    """Whether the header is like Scrap, Efficiency or Saw done."""
    if _has(_MONEY, header) or _is("hourrate", header) or names_operation(header, last=True):
        return False
    if _has(_WHAT_IS_LEFT, header) and not names_operation(header):
        return True
    return _has(rf"{_FACTORS}|{_ADDITIONS}", header)


def names_a_rate(header: str) -> bool:
    is_rate = _has(r"rates?|speed|output|throughput|capacity|leistung|cadence", header)
    return is_rate and not names_operation(header, last=True)


def is_factor(header: str) -> bool:
    """Whether 1, and not 0, would leave the work as it is."""
    return _has(_FACTORS, header) and not _has(_ADDITIONS, header)


def is_other_time(header: str) -> bool:
    """Whether this is no machine even with a unit of time."""
    is_moment = _is(r"(setup|changeover|start|end|ready|completion)(time)?|mean|max|shift", header)
    return _has(_OTHER_TIMES, header) or is_moment or bool(role_of(header))


def is_sum_or_slack(header: str) -> bool:
    """Whether it follows from the other times, so that nothing is lost without it."""
    return _has(r"total|subtotal|sum|summe|gesamt|average|mean|slack|lead", header)


def word_for_no_work(header: str) -> str:
    """The word that makes "Saw wait" or "Actual time" something other than a machine's work."""
    found = [word for word in words(header) if re.fullmatch(_NOT_WORK, word)]
    if names_operation(header, last=True):  # End milling
        found = [word for word in found if word not in ("start", "end")]
    return found[0] if found else ""


def says_time(header: str) -> bool:
    return _has(r"times?|durations?|zeit|dauer|temps|tiempo|czas", header)


def is_filler(word: str) -> bool:
    """Whether a word, such as "planned" or "time", changes nothing about a number."""
    return _is(rf"{_FILLERS}|{_RUN}|{_TIME_WORDS}|yyyymmdd(hhmm)?|iso|date", word)


def names_equipment(word: str) -> bool:
    return _is(rf"({_EQUIPMENT})\d*", word)


def speaks_of(role: str, header: str) -> bool:
    """Whether a header that has no role has a word of this one, as "Due week" has."""
    patterns = {
        "due": r"due|deadline|\w*termin|promised?|delivery|needed|wanted",
        "release": r"released?|earliest|arrival",
        "sublots": r"(sub)?lots|batches|splits",
        "quantity": r"quantit\w*|qty|\w*menge",
    }
    return _has(patterns[role], header)


def is_fact_about_machines(label: str) -> bool:
    """Whether a row's label is like Capacity or Set-up time, and not like Speed sensor."""
    facts = rf"{_FACTORS}|{_ADDITIONS}|{_NOT_WORK}|{_MONEY}|{_SETUP}|count|operators|workers|hours"
    own = [word for word in words(label) if re.fullmatch(facts, word) or not is_filler(word)]
    about = [
        word
        for word in own
        if not re.fullmatch(r"per|hour|day|week|shift|machine|no|number|from", word)
    ]
    return bool(about) and all(re.fullmatch(facts, word) for word in about)


def is_date_of_record(header: str) -> bool:
    """Whether such a date tells what has happened, and asks for nothing."""
    return _has(
        r"created?|creation|ordered|order|entered|entry|modified|changed|updated?|printed|posted|"
        r"posting|invoiced?|booked|actual|approved|quoted?|po|erstellt|angelegt|(auftrags|bestell|beleg)datum",
        header,
    )


def is_name_of_order(header: str) -> bool:
    return _is(rf"(job|{_ORDER}){_NUMBER}", header)


def names_operation(header: str, *, last: bool = False) -> bool:
    """Whether a word names an operation. With `last`, only as in "Weight check", not "Saw cost"."""
    own = [word for word in words(header) if not re.fullmatch(r"\d+|times?|duration", word)]
    if last:
        own = own[-1:]
    return any(re.fullmatch(_OPERATIONS, word.rstrip("0123456789")) for word in own)


def mentions_setup(text: str) -> bool:
    return _has(_SETUP, text)


def names_setup(header: str) -> bool:
    """Whether it is like "Saw set-up", and not like "Set-up cost"."""
    rest = without_kind(header)
    return mentions_setup(header) and (not is_no_machine(rest) or is_mere_property(rest))


def is_kind_of_time(header: str) -> bool:
    """Whether it says no more than "Set-up" or "Run time"."""
    return (_has(_SETUP, header) or _has(_RUN, header)) and not without_kind(header)


def without_kind(header: str) -> str:
    """The machine in "Saw set-up time" or "Run: Saw"."""
    text = re.sub(r"(?i)(set|change|make)[ _-](?=up|over|ready)", r"\1", header[:200])
    text = _SHORT_FOR_SETUP.sub("setup", text)
    parts = re.split(
        r"[\s_:()\[\]/]+|(?<=[a-z])(?=Set|Run|Change|Time)|(?<=[Ss]etup)(?=[A-Z])|-(?=\D)", text
    )
    kinds = rf"{_SETUP}|{_RUN}|{_TIME_WORDS}|"
    return " ".join(part for part in parts if not _is(kinds, part))


def name_key(name: str) -> str:
    """What stays of a name when its case, spaces and marks go."""
    return re.sub(r"[\W_]", "", name.casefold()) or name


@lru_cache(maxsize=2**12)
def looks_like_machine(label: str) -> bool:
    return _is(r"(m|mc|mach|machine|maschine|maszyna|maquina|stage|station)(id)?\d+", label)


def machine_number(label: str) -> int:
    return int(re.sub(r"\D", "", "".join(words(label))))


def looks_like_job(label: str) -> bool:
    return _is(r"(j|job|order|task|auftrag|zadanie)\d+", label)


def is_summary(label: str) -> bool:
    return _is(rf"({_SUMMARY})(time|hours|minutes|all|general|\d+(jobs|orders|rows))?", label)


def is_subtotal(label: str) -> bool:
    return bool(re.match(_PARTIAL, "".join(words(label))))


def mentions_summary(label: str) -> bool:
    return _has(_SUMMARY, label) or is_subtotal(label) or bool(re.search("[合总小][计計]", label))


def belongs_among_units(label: str) -> bool:
    """What else stands in a row of units."""
    return _is(r"units?|uom|einheit(en)?|unite|unidad|text|date|datum|no|nr|id|name|lots|", label)


def is_sheet_of_setups(title: str) -> bool:
    return _is(rf"({_SETUP})(times|matrix|table|en)?", title)


def is_sheet_of_settings(title: str) -> bool:
    return _is(r"settings?", title)


def is_sheet_of_stages(title: str) -> bool:
    return _is(r"machines|workcent(er|re)s", title)
