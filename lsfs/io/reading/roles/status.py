"""Orders and operations that a status, or a tick under Done, says are over."""

import re
from itertools import groupby

from lsfs.errors import listing
from lsfs.io.reading.decisions import LEFT_OUT, Decision
from lsfs.io.reading.grid import Row
from lsfs.io.reading.numbers import UNSAVED
from lsfs.io.reading.order_table import OrderTable
from lsfs.io.reading.roles.assignment import BY_HEADER, Columns
from lsfs.io.reading.vocabulary import words

OVER, OPEN, UNKNOWN = "over", "open", "unknown"
DONE_STEP = Decision("done step", "its status says so", "--keep-rows")
_CANCELLED = r"cancell?ed|cancel|void(ed)?|scrapped|deleted|dlfl|storniert|annulee?|cancelad[oa]"
_OVER = (
    r"done|finished|completed?|closed|shipped|delivered|despatched|dispatched|invoiced|cnf|teco|"
    r"clsd|dlv|erledigt|fertig|abgeschlossen|geliefert|terminee?|terminad[oa]|cerrad[oa]|"
    rf"zakonczone|已完成|{_CANCELLED}"
)
_OPEN = (
    r"open(ed)?|new|planned|firm(planned)?|released|rel|crtd|created|ready|confirmed|scheduled|"
    r"approved|accepted|active|pending|waiting|queued|todo|not(started|done|finished|completed?)|"
    r"started|in(progress|process|production|work)|progress|running|wip|ok|ontime|late|overdue|"
    r"urgent|rush|normal|offen|neu|geplant|freigegeben|inarbeit|ouvert|encours|abiert[oa]|"
    r"waitingfor(anotherwo|components)|"
)
_SYSTEM_CODES = r"[A-Z]{3,4}( +[A-Z]{2,4})+"  # as SAP lists them: "REL CNF PRT"
_HELD = r"(on)?hold|blocked|stopped|suspended|gesperrt"
_YES, _NO = r"y|yes|x|true|1|ja|j|oui|si|done|ok", r"n|no|false|0|nein|non|"


def _key(cell: str) -> str:
    return "".join(words(cell.replace("(", " ")))


def _of_status(cell: str) -> str:
    if cell == UNSAVED:
        return UNKNOWN
    if re.fullmatch(_SYSTEM_CODES, cell):
        codes = set(map(_of_status, cell.split()))
        return OVER if OVER in codes else OPEN if OPEN in codes and "PCNF" not in cell else UNKNOWN
    key = re.sub(r"^\d+(?=\D)", "", _key(cell))  # as in "40 Closed"
    if re.fullmatch(_OVER, key):
        return OVER
    return OPEN if re.fullmatch(_OPEN, key) else UNKNOWN


def _of_tick(cell: str) -> str:
    if cell == UNSAVED:
        return UNKNOWN
    if cell in ("✓", "✔", "☑", "100%", "100 %") or re.fullmatch(_YES, _key(cell)):
        return OVER
    return OPEN if re.fullmatch(_NO, _key(cell)) else UNKNOWN


def says_over_or_held(cell: str) -> bool:
    """Whether a remark is just a word such as "cancelled" or "on hold"."""
    return len(cell) < 20 and bool(re.fullmatch(rf"{_OVER}|{_HELD}", _key(cell)))


def says_cancelled(cell: str) -> bool:
    return any(re.fullmatch(_CANCELLED, word) for word in words(cell))


def holds_back(header: str, cells: list[str]) -> bool:
    """Whether a column has a tick under "On hold", or a no under "Active"."""
    if re.fullmatch(_HELD, _key(header)):
        return OVER in map(_of_tick, cells)
    is_wanted = re.fullmatch(r"active|open|include|plan|schedule|released", _key(header))
    return bool(is_wanted) and OPEN in map(_of_tick, cells)


def _states(table: OrderTable, index: int) -> dict[str, str] | None:
    """What each text in the column says of its row, or None if it is no column of statuses."""
    cells = set(table.column(index))
    if table.roles[index] == "status":
        is_about_orders = not re.match(
            r"material|component|payment|stock", _key(table.names[index])
        )
        states = {cell: _of_status(cell) for cell in cells}
        is_a_province = _key(table.names[index]).endswith("state") and all(
            states[cell] == UNKNOWN for cell in cells if cell
        )
        return states if is_about_orders and not is_a_province else None
    if re.fullmatch(rf"(is)?({_OVER})", _key(table.names[index])):
        states = {cell: _of_tick(cell) for cell in cells}
        are_counts = cells <= {"", "0", "1"} and "quantity" in table.roles
        return None if UNKNOWN in states.values() or are_counts else states
    return None


def judge_statuses(
    table: OrderTable, columns: Columns, kept: frozenset[int]
) -> dict[int, Decision]:
    """A decision on each row whose status is over or unknown. Its column gets its role."""
    decisions: dict[int, Decision] = {}
    left_out = [index for index, one in columns.decisions.items() if one.role == LEFT_OUT]
    for index in sorted(set(left_out) - columns.settled):
        if (states := _states(table, index)) is None:
            continue
        columns.decisions[index] = Decision("status", BY_HEADER, "--ignore-columns")
        title, rows = table.title(index), [row for row in table.rows if row.number not in kept]
        unknown = listing(map(repr, sorted(cell for cell in states if states[cell] == UNKNOWN)), 5)
        for row in rows:
            if states[row.cell(index)] == OVER:
                reason = f"{title} says {row.cell(index)!r}"
                decisions[row.number] = Decision(LEFT_OUT, reason, "--keep-rows")
            elif states[row.cell(index)] == UNKNOWN:
                reason = f"lsfs does not know whether the {title} {unknown} is still to be planned"
                doubt = Decision("job", reason, "--ignore-rows", doubtful=True)
                decisions.setdefault(row.number, doubt)
        if columns.long_form:
            decisions |= _by_job(table, columns, index, decisions)
    return decisions


def _by_job(
    table: OrderTable, columns: Columns, status: int, decisions: dict[int, Decision]
) -> dict[int, Decision]:
    """In the long form, a row that is over is only a step done, unless all its job's rows are."""

    def job(row: Row) -> str:
        return row.cell(columns.roles["job"])

    changed: dict[int, Decision] = {}
    for _, group in groupby(sorted(table.rows, key=job), key=job):
        rows = list(group)
        over = [row for row in rows if decisions.get(row.number, DONE_STEP).role == LEFT_OUT]
        if len(over) == len(rows):
            continue
        changed |= {row.number: DONE_STEP for row in over}
        if over == rows[:1] and not any(row.cell(status) for row in rows[1:]):
            reason = f"only its job's first row has a {table.title(status)}"
            changed |= {
                row.number: Decision("job", reason, "--ignore-rows", doubtful=True)
                for row in rows[1:]
            }
    return changed
