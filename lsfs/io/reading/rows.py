"""Which rows are orders. All are, but for totals, set-ups, and those that are over."""

import math
import re
from contextlib import suppress
from functools import lru_cache, partial

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError, shorten
from lsfs.io.reading.headers import DONE, EVERY_ROW, LEFT_OUT, SETUP, read_header
from lsfs.io.reading.layout import counts_up
from lsfs.io.reading.names import is_operation, is_word, key, meaning_of, telling_word, words
from lsfs.io.reading.numbers import is_dash, is_value, read_seconds, refuse_error
from lsfs.io.reading.reader import Taken
from lsfs.io.reading.schema import NUMBERS, WORDS, holds
from lsfs.io.reading.table import Column, Table
from lsfs.io.reading.units import Unit

Groups = list[tuple[int, Array]]  # of orders, each with its size and its columns' sums
OPEN, CANCELLED = "open", "cancelled"
TOTAL, SETUPS = Taken(LEFT_OUT, "it is a total"), Taken("set-ups", "its label says so")


def ask_about(table: Table, places: list[int], problem: str, flag: str = "ignore_rows") -> None:
    """Propose to leave these rows out, or to keep them."""
    numbers = [table.numbers[at] for at in places]
    place = table.place(places[0]) + (f" and {len(places) - 1} more" if places[1:] else "")
    advice = "Give --ignore-rows or, to plan it, --keep-rows."
    table.reader.ask(f"{place}: {problem}. {advice}", **{flag: numbers})
    table.reader.rows |= dict.fromkeys(numbers if flag == "ignore_rows" else (), Taken(LEFT_OUT))


def is_declared(table: Table, at: int) -> bool:
    """Whether --keep-rows or the header says that the row is an order."""
    has_mark = "job" in table.fields and table.fields["job"].header.mark == EVERY_ROW
    return has_mark or table.numbers[at] in table.reader.options.keep_rows


def label_of(table: Table, at: int) -> str:
    """A row's name, or else its first text."""
    texts = (cell for c in table.columns[:20] if (cell := c.cells[at]) and not is_value(cell))
    return (table.fields["job"].cells[at] if "job" in table.fields else "") or next(texts, "")


@lru_cache(maxsize=2**14)
def _rough_value(unit: Unit, mark: str, cell: str) -> float:
    with suppress(InputError):
        return 0 if is_dash(cell) else float(read_seconds(cell, unit or Unit("seconds"), mark) or 0)
    return math.nan


def _most_added_up(row: Array, groups: Groups, share: float) -> int:
    """The size of the largest group whose sums the row has, in this share of its numbers."""
    given = ~np.isnan(row)
    needed = share * given.sum()
    fitting = (size for size, sums in groups if (abs(sums - row) < 1e-6).sum() >= needed)
    return max(fitting, default=0) if row[given].any() else 0


def _by_label(table: Table, label: str) -> Taken | str:
    """What a row is by its label alone, or what is open about it."""
    header = read_header(label)
    rest = [word for word in words(header.name) if not is_word(word, "run", "fillers", "endings")]
    if is_word(header.name, "totals") or is_word(" ".join(rest), "totals"):
        return TOTAL
    if header.kind == SETUP and not header.subject and "time" not in table.fields:
        return SETUPS
    is_a_field = label[1:] and header.field not in ("", "job")
    is_about_machines = rest and all(telling_word(word, "no order") for word in rest)
    return "its label may speak of the machines" if is_a_field or is_about_machines else ""


def _by_numbers(label: str, least: int, times: Array, groups: Groups) -> Taken | str:
    """What the first of these rows is by its sums, given the groups of orders above it."""
    row, (size, sums) = times[0], groups[-1]
    if not any(is_word(word, "totals") for word in words(label)):
        summed = _most_added_up(row, groups, 1)
        return f"it is the sum of the {summed} above it" if summed >= least else ""
    if _most_added_up(row, groups, 0.6):
        return TOTAL
    # A total may be out of date, or stand above its orders. "Total Fitness" is a customer.
    below = list(enumerate(np.nancumsum(times[1:200], axis=0), start=1))
    is_large = size > 1 and not (row < 0.7 * sums).any()
    is_likely = is_large or _most_added_up(row, below, 1) or re.search("(?i)sub|zwischen", label)
    return "it speaks of a total, and is not the sum of those above it" if is_likely else ""


def _columns_to_sum(table: Table) -> list[Column]:
    timed = table.route or [column for column in table.free if holds(column) == NUMBERS]
    timed = [table.fields["time"]] if "time" in table.fields else timed[:12]
    # In one column a sum may well be chance, so the order's other numbers must bear it out.
    others = filter(None, map(table.fields.get, ("sublots", "quantity", "due")))
    return [*timed, *others] if len(timed) == 1 else timed


def _is_of_an_order(cell: str) -> bool:
    return cell[:1].isdigit() or is_value(cell) or is_dash(cell) or _state(cell or "?") != ""


def _what_else(table: Table, at: int, timed: list[Column]) -> str:
    """What a row may be in place of an order, by its cells."""
    cells = (column.cells[at] for column in table.columns)
    if timed and not any(_is_of_an_order(cell) for cell in cells):
        return "it has no numbers, so it may be a heading or a second header"
    is_first = at == 0 and timed[2:] and not timed[0].written
    are_numbers = is_first and counts_up([column.cells[0] for column in timed])
    return "it may have the machines' numbers" if are_numbers else ""


def take_rows(table: Table) -> None:
    """Set aside totals and the row of set-ups, and ask about any other that may be no order."""
    timed, mark = _columns_to_sum(table), "," if table.grid.separator == ";" else "."
    cells = [table.read(c, partial(_rough_value, c.header.unit.only_time(), mark)) for c in timed]
    times = np.array(cells).reshape(len(timed), len(table.numbers)).T
    labels = [label_of(table, at) for at in range(len(times))]
    # lsfs numbers the jobs or the steps of its own files, in which a sum is mere chance.
    has_steps = any(column.header.step for column in timed)
    is_ours, machines = has_steps or counts_up(labels), table.fields.get("machine")
    split = table.fields.get("batch_size", table.fields.get("sublots")) if has_steps else None
    by_label, filled = {label: _by_label(table, label) for label in {*labels}}, np.nan_to_num(times)
    total_steps = {name for name in (machines.texts if machines else ()) if is_word(name, "totals")}
    groups = [(0, np.zeros(len(timed)))]  # all orders so far, and those since the last few totals
    for at, (number, label) in enumerate(zip(table.numbers, labels, strict=True)):
        found = TOTAL if machines and machines.cells[at] in total_steps else by_label[label]
        if found == SETUPS and SETUPS in table.reader.rows.values():
            found = "it is a second row of set-ups"
        if found and split and split.cells[at] and not _most_added_up(times[at], groups, 0.6):
            found = ""  # an order of that name, as `lsfs check` wrote it
        if not found and not is_ours and not (machines and machines.cells[at]):
            least = 1 if labels[0] and not label else 2
            found = _what_else(table, at, timed) or _by_numbers(label, least, times[at:], groups)
        if isinstance(found, Taken) and not is_declared(table, at):
            table.reader.rows[number] = found
        elif isinstance(found, str) and found and not is_declared(table, at):
            ask_about(table, [at], found)
        if number in table.reader.rows:
            groups = [groups[0], *groups[1:][-8:], (0, np.zeros(len(timed)))]
        else:
            groups = [(size + 1, sums + filled[at]) for size, sums in groups]


def _state(cell: str, field: str = "status") -> str:
    """OPEN, DONE or CANCELLED, or "" for a status that is not on the list."""
    if not cell or is_dash(cell) or (field != "status" and (is_word(cell, "no") or cell[0] == "0")):
        return OPEN
    if field != "status":
        return DONE if field == "finished" else CANCELLED
    if re.fullmatch(r"[A-Z]{3,4}( +[A-Z]{2,4})+", cell) and re.search(r"\b(REL|CRTD)\b", cell):
        states = {meaning_of("statuses", code) for code in cell.split()}  # SAP's "REL CNF PRT"
        known = (CANCELLED, DONE, "" if re.search("PCNF|LKD", cell) else OPEN)
        return next((state for state in known if state in states), "")
    return meaning_of("statuses", re.sub(r"^\d+\W+", "", cell))


def take_statuses(table: Table, orders: list[list[int]], *, is_outline: bool) -> dict[int, str]:
    """DONE or CANCELLED for each row that is, by its place. Asks about any that may be.

    In an outline, only the first of an order's rows has its name.
    """
    over, unclear = dict[int, str](), dict[tuple[str, str], list[int]]()
    for field in filter(table.fields.__contains__, ("finished", "status", "cancelled")):
        table.read(column := table.fields[field], refuse_error)
        is_by_step = field == "finished" or {"operation", "routing"} & {*words(column.written)}
        for places in orders:  # a status in an order's first row alone holds for all
            is_for_all = not any(column.cells[at] for at in places[1:])
            for at in (at for at in places if not is_declared(table, at)):
                state = _state(cell := column.cells[places[0] if is_for_all else at], field)
                if state == DONE and is_for_all and places[1:] and is_by_step and not is_outline:
                    ask_about(table, places[:1], "this step may be done, as proposed, or all")
                    break
                if not state:
                    unclear.setdefault((column.title, cell), []).append(at)
                elif state != OPEN:
                    over[at] = state
    remarks = [c for c in (*table.free, table.fields.get("job")) if c and holds(c) == WORDS]
    for places in orders:
        for at in (at for at in places if at not in over and not is_declared(table, at)):
            said = [(c.title, c.cells[at]) for c in remarks if telling_word(c.cells[at], "held")]
            struck = table.numbers[at] in table.grid.struck and not table.reader.turned
            if said:
                unclear.setdefault(said[0], []).extend(places)
            elif struck:
                unclear.setdefault(("its format", "struck through"), []).append(at)
    for (title, cell), places in unclear.items():
        flag = "ignore_rows" if telling_word(cell, "held") or title == "its format" else "keep_rows"
        ask_about(table, sorted({*places}), f"{title} says {shorten(cell)!r}", flag)
    return over


def ask_about_steps(table: Table, named: set[str]) -> None:
    """In the long form, ask about the rows of a step such as Wait, which may be no machine's."""
    column, left_out = table.fields["machine"], table.reader.rows
    for name in (n for n in column.texts if key(n) not in named and not is_operation(n)):
        if read_header(name).kind == SETUP or telling_word(name, "no work"):
            places = [at for at, cell in enumerate(column.cells) if cell == name]
            places = [at for at in places if table.numbers[at] not in left_out]
            places = [at for at in places if not is_declared(table, at)]
            if places:
                ask_about(table, places, f"{shorten(name)} may be no machine's work")
