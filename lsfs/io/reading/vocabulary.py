"""What headers and labels usually mean."""

import re
import unicodedata
from functools import lru_cache

_ROLES = {
    "job": r"(job|order|workorder|productionorder|task|item|product|part|article|sku|auftrag|"
    r"zadanie|zlecenie|commande|pedido|trabajo|tarea|tache|lot(?!s)|batch)"
    r"(s|id|no|nr|number|nummer|name|code)?|name|id|no|nr|number|index|j|wo|订单号?|工单号?",
    "sublots": r"(n|no|nr|num|number|count|anzahl)?(of)?(sub|transfer|teil|sous)?"
    r"(lots|lose|lotes|batches|splits)(count|perjob)?|(n|num|no)?sub(lot|batch)(count|number)?|"
    r"lotcount",
    "due": r"due(date|dates|time|by|on|at|day|datetime|hours?|h|min|minutes|days)?|deadlines?|dd|"
    r"datedue|(delivery|promised?|required|need|ship)(date|by)|(liefer|end)?termin|lieferdatum|"
    r"fall?ig(keit|am)?(sdatum)?|echeance|fechadeentrega|fechalimite|vencimiento|scadenza|"
    r"duein|交期|交货日期",
    "release": r"(job|order)?released?(date|dates|time|on|at|day|datetime)?|rj|notbefore|"
    r"earliest(start|begin)(date|time)?|start(notbefore|noearlierthan)|arrival(date|time)?|"
    r"(material)?(ready|available)(date|time|from|on|at)|materialavailable|freigabe(datum|termin)?|"
    r"fruh?e?sterstart(termin)?|verfugbarab|datededisponibilite|fechadeliberacion",
    "weight": r"(job|order|tardiness)?weights?|wj|gewichtung",
    "quantity": r"(order|job|total)?(quantity|qty)(ordered)?|pieces|pcs|units|(auftrags)?menge|"
    r"stuckzahl|anzahl|cantidad|quantite|quantita|ilosc|数量",
    "batch_size": r"(transfer)?(batch|sublot)(size|qty|quantity)|transfer(batch|lot|qty|lotsize)|"
    r"(teil)?losgrosse|lotsize|批量",
    "family": r"(product|part|setup|job)?family|(setup|changeover)(group|class)|"
    r"(produkt|teile|rust)?familie|famille|familia|famiglia|rodzina",
    "unit": r"(time)?unit|uom|(zeit)?einheit|unite|unidad|jednostka",
    "machine": r"(machine|station|workstation|workcent(er|re)|resource|stage|maschine|maszyna|"
    r"maquina)(s|id|no|nr|number|name)?",
    "time": r"(proc|processing|process|run|cycle|unit|sublot|operation)?(time|duration)s?"
    r"(persublot|perlot)?|p|pt|run|hours|minutes|seconds|dauer|zeit|czas",
    "step": r"(step|operation|op|seq|sequence|position)(id|no|nr|number)?",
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
# These do so only as the whole header: "Batch oven" and "Colour coat" are machines.
_NO_MACHINE_NAMES = (
    r"year|month|week|day|shift|colou?r|length|width|height|volume|count|type|class|group|family|"
    r"category|code|ref|reference|row|line|start|end|ready|mean|min|max|version|rev|po|"
    r"(setup|changeover|lead|start|end|ready|completion)(time)?|unnamed\d*|"
    r"(material|plant|werk|pos|item|drawing|serial|account|project|tool|article|artikel|sales)"
    r"(no|nr|number|nummer|code)?|site|warehouse|location|ean|gtin|depth|temp|crew|operator|"
    r"progress|done|complete|yield|scrap|rate|dicke|lange|breite|hohe|kw|"
    r"boxes|cartons|pallets|cavities|layers|discount|tax|vat"
)
_OTHER_TIMES = r"total|subtotal|sum|summe|gesamt|average|slack|due|deadline|release|arrival|lead"
# Evidence for a machine. A name that is missing here counts for nothing either way.
_OPERATIONS = (
    r"(saw|mill|drill|cut|weld|paint|press|bend|turn|grind|polish|sand|pack|wash|clean|coat|dry|"
    r"cure|bake|mix|fill|print|stamp|punch|cast|mou?ld|forg|assembl|inspect|test|check|deburr|"
    r"heat|cool|harden|anneal|temper|sew|dye|trim|glu|solder|label|seal|wrap|finish|bor|hon|plat|"
    r"fold|bind|blast|shear|roll|extrud|etch|anodi[sz]|galvani[sz]|machin|form|prim|spray|lath|"
    r"prep|rout|plan|edg|rivet|braz|laminat|rins|quench|knit|weav|wind|bottl|mount)"
    r"(e|y|s|ion|.?ing|.?er)?|oven|kiln|furnace|autoclave|laser|cnc|edm|robot|smt|qc|qa|station|"
    r"(sag|fras|bohr|dreh|schweiss|lackier|schleif|hart|trockn|pruf|verpack|stanz|bieg)(e|en|ung)?|"
    r"\w*ofen|montage|zuschnitt|four|horno|forno|piec|corte|pintura|soldadura|"
    r"\w*(maschine|anlage)|(sci|frais|perc|tourn|soud|emball|assembl|usin)age|peinture|decoupe"
)
_SETUP = r"setups?|changeovers?|(um)?rust(en|zeit)?|reglage|preparacion|przezbrojenie"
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
    letters = unicodedata.normalize("NFKD", text.casefold())
    plain = "".join(c for c in letters if not unicodedata.combining(c))
    plain = re.sub(r"\b(set|change)[ _-](ups?|overs?)\b", r"\1\2", plain.replace("_", " "))
    return tuple(re.findall(r"[^\W_]+|∑", plain))


def _is(pattern: str, text: str) -> bool:
    return bool(re.fullmatch(pattern, "".join(words(text))))


def _has(pattern: str, text: str) -> bool:
    return any(re.fullmatch(pattern, word) for word in words(text))


def role_of(header: str) -> str | None:
    if header == "#":
        return "job"
    return next((role for role, pattern in _ROLES.items() if _is(pattern, header)), None)


def is_no_machine(header: str) -> bool:
    if looks_like_machine(header):
        return False
    named = _has(_NO_MACHINE_WORDS, header) or role_of(header) not in (None, "time", "machine")
    return named or _is(_NO_MACHINE_NAMES, header)


def is_other_time(header: str) -> bool:
    """Whether this is no machine even with a unit of time."""
    return _has(_OTHER_TIMES, header) or _is(_NO_MACHINE_NAMES, header) or bool(role_of(header))


def names_operation(header: str, *, last: bool = False) -> bool:
    """Whether a word names an operation. With `last`, only as in "Weight check", not "Saw cost"."""
    own = [word for word in words(header) if not word.isdecimal()]
    if last:
        own = own[-1:]
    return any(re.fullmatch(_OPERATIONS, word.rstrip("0123456789")) for word in own)


def names_setup(header: str) -> bool:
    return _has(_SETUP, header) and not is_no_machine(without_kind(header))


def is_kind_of_time(header: str) -> bool:
    """Whether it says no more than "Set-up" or "Run time"."""
    return (_has(_SETUP, header) or _has(_RUN, header)) and not without_kind(header)


def without_kind(header: str) -> str:
    """The machine in "Saw set-up time" or "Run: Saw"."""
    text = re.sub(r"(?i)(set|change)[ _-](?=up|over)", r"\1", header[:200])
    parts = re.split(
        r"[\s_:()\[\]/]+|(?<=[a-z])(?=Set|Run|Change|Time)|(?<=[Ss]etup)(?=[A-Z])|-(?=\D)", text
    )
    kinds = rf"{_SETUP}|{_RUN}|{_TIME_WORDS}|"
    return " ".join(part for part in parts if not _is(kinds, part))


def name_key(name: str) -> str:
    """What stays of a name when its case, spaces and marks go."""
    return re.sub(r"[\W_]", "", name.casefold()) or name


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
