"""What headers and labels usually mean."""

import re
import unicodedata

_ROLES = {
    "job": r"(job|order|workorder|productionorder|task|item|product|part|article|sku|auftrag|"
    r"zadanie|zlecenie|commande|pedido|trabajo|tarea|tache|lot(?!s)|batch)"
    r"(s|id|no|nr|number|nummer|name|code)?|name|id|no|nr|number|index|j|wo",
    "sublots": r"(n|no|nr|num|number|count|anzahl)?(of)?(sub|transfer|teil|sous)?"
    r"(lots|lose|lotes|batches|splits)(count|perjob)?|(n|num|no)?sub(lot|batch)(count|number)?|"
    r"lotcount",
    "due": r"due(date|dates|time|by|on|at|day|datetime|hours?|h|min|minutes|days)?|deadlines?|dd|"
    r"datedue|(delivery|promised?|required|need|ship)(date|by)|(liefer|end)?termin|lieferdatum|"
    r"fall?ig(keit|am)?(sdatum)?|echeance|fechadeentrega|fechalimite|vencimiento|scadenza",
    "machine": r"(machine|station|workstation|workcent(er|re)|resource|stage|maschine|maszyna|"
    r"maquina)(s|id|no|nr|number|name)?",
    "time": r"(proc|processing|process|run|cycle|unit|sublot|operation)?(time|duration)s?"
    r"(persublot|perlot)?|p|pt|hours|minutes|seconds|dauer|zeit|czas",
    "step": r"(step|operation|op|seq|sequence|position)(id|no|nr|number)?",
}
# Any of these words in a header rules out a machine.
_NO_MACHINE_WORDS = (
    r"priorit\w*|prio|quantit\w*|qty|cost|costs|price|weight|customer|client|amount|revenue|"
    r"profit|margin|penalty|demand|release|arrival|date|due|deadline|total|subtotal|sum|average|"
    r"id|pcs|pieces|units|size|value|stock|rank|importance|urgency|comments?|notes?|remarks?|"
    r"status|menge|anzahl|stuckzahl|preis|kosten|kunde|gewicht|summe|gesamt|cantidad|precio|"
    r"prix|cout|ilosc|priorytet|zip|postcode|phone|lots|sublots|usd|eur|gbp|kg|slack|power|kw|kwh"
)
# These do so only as the whole header: "Batch oven" and "Colour coat" are machines.
_NO_MACHINE_NAMES = (
    r"year|month|week|day|shift|colou?r|length|width|height|volume|count|type|class|group|family|"
    r"category|code|ref|reference|row|line|start|end|ready|mean|min|max|version|rev|po|"
    r"(setup|changeover|lead|start|end|ready|completion)(time)?|unnamed\d*"
)
_SUMMARY = r"(grand|sub)?(total[se]?|totaal|sum(me|a)?|somme|gesamt(summe)?|razem|σ|∑|average|mean)"
_UNIT = r"s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|d|days?|pcs"


def words(text: str) -> list[str]:
    """A label's words in lower case, without accents or a remark in brackets."""
    text = re.sub(r"(?<=\w)\s*[(\[][^()\[\]]*[)\]]", "", text[:200])
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text)
    letters = unicodedata.normalize("NFKD", text.casefold())
    return re.findall(r"[^\W_]+|∑", "".join(c for c in letters if not unicodedata.combining(c)))


def _is(pattern: str, text: str) -> bool:
    return bool(re.fullmatch(pattern, "".join(words(text))))


def role_of(header: str) -> str | None:
    if header == "#":
        return "job"
    return next((role for role, pattern in _ROLES.items() if _is(pattern, header)), None)


def is_no_machine(header: str) -> bool:
    if looks_like_machine(header):
        return False
    named = any(re.fullmatch(_NO_MACHINE_WORDS, word) for word in words(header))
    return named or _is(_NO_MACHINE_NAMES, header) or role_of(header) in ("job", "step")


def looks_like_machine(label: str) -> bool:
    return _is(r"(m|mc|mach|machine|maschine|maszyna|maquina|stage|station)(id)?\d+", label)


def machine_number(label: str) -> int:
    return int(re.sub(r"\D", "", "".join(words(label))))


def looks_like_job(label: str) -> bool:
    return _is(r"(j|job|order|task|auftrag|zadanie)\d+", label)


def is_summary(label: str) -> bool:
    return _is(rf"{_SUMMARY}(time|hours|minutes|all|\d+(jobs|orders|rows))?", label)


def is_unit(label: str) -> bool:
    """Whether a cell belongs in a row of units under the header."""
    return _is(rf"({_UNIT}|units?|text|date|count|kg|m|mm|eur|usd|)", label)


def has_unit(cell: str) -> bool:
    return bool(re.fullmatch(rf"\d[\d.,]* ?({_UNIT})\.?", cell.casefold()))
