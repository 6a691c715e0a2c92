"""What a user should know of a table that was read: what it lacks, and what was honoured."""

import re
from datetime import datetime

from lsfs.errors import listing, shorten
from lsfs.io.reading.cells import Cells
from lsfs.io.reading.vocabulary import looks_like_machine, machine_number, words


def remark_on_orders(cells: Cells) -> None:
    table, columns, roles, say = cells.table, cells.columns, cells.roles, cells.log.remarks.append
    titles = {role: table.title(index) for role, index in roles.items()}
    if "job" in roles and "number" in columns.decisions[roles["job"]].reason:
        say(f"Took column {titles['job']} as the jobs' numbers, not as a machine.")
    names = [table.names[index] for index in columns.machines]
    numbered = not cells.options.machine_columns and all(map(looks_like_machine, names))
    if numbered and names != sorted(names, key=machine_number):
        say("The route follows the columns, not the numbers: see --machine-columns.")
    if "due" not in roles:
        say("No column gives due dates (--due-column), so earliness is left out.")
    elif cells.options.hours and table.units[roles["due"]].time in ("hours", "minutes"):
        say(f"Took the numbers in {titles['due']} as working time after the start.")
    elif not all(isinstance(due, datetime) for due in cells.moments["due"].as_typed.values()):
        say("A due date with no time of day lasts to the end of that day.")
    if "release" in roles:
        say(
            f"No job starts before its {titles['release']}; one that is empty or past holds "
            "nothing up. To leave it out, give --ignore-columns."
        )
    if setups := list(map(table.title, columns.setup_columns)):
        say(
            f"Took {listing(setups)} as set-ups, done once before each job; an empty cell is 0. "
            "To leave one out, give --ignore-columns."
        )
    if "weight" in roles:
        say(f"{titles['weight']} counts in weighted tardiness, and so in the choice of a schedule.")
    if "base_quantity" in roles:
        say(f"Took each time as that of {titles['base_quantity']} pieces, and a set-up as it is.")
    _doubt_titles(cells)
    _doubt_decimal_hours(cells)
    if "batch_size" in roles and columns.long_form:
        _doubt_lot_size(cells)


def _doubt_titles(cells: Cells) -> None:
    """Warn of a text around the table that speaks of a unit which the times did not get."""
    for text, unit in cells.table.titles.unread:
        by_header = all(cells.table.units[index].time for index in cells.columns.timed)
        is_settled = by_header or cells.clock.unit in (None, unit.time)
        if unit.says_what_for:
            is_settled = all(own.says_what_for for own in cells.units_met)
        if unit.other or not is_settled:
            cells.log.doubts.append(
                f"Did not apply {shorten(text)!r}, which stands outside the table. If it is about "
                "the times, write the unit in their headers, as in 'Saw (min/100 pcs)'."
            )


def _doubt_decimal_hours(cells: Cells) -> None:
    """Warn of hours such as 1.30, 0.45 and 2.15, where no fraction is one of a decimal clock."""
    table, fractions = cells.table, set()
    for index in cells.columns.timed:
        unit = table.units[index]
        is_plain = not unit.clock and not unit.is_rate and not table.headers[index].mark
        if is_plain and (unit.time or cells.clock.unit) == "hours":
            found = (re.fullmatch(r"\d+[.,](\d+)", cell) for cell in set(table.column(index)))
            fractions |= {one[1].ljust(2, "0") for one in found if one}
    if {"30", "45"} <= fractions <= {"00", "10", "15", "20", "30", "40", "45", "50"}:
        cells.log.doubts.append(
            "Took times such as 1.30 and 0.45 as decimal hours. If they are hours and minutes, "
            "write (h.mm) in the headers."
        )


def _doubt_lot_size(cells: Cells) -> None:
    index = cells.roles["batch_size"]
    is_lot_size = "".join(words(cells.table.names[index])) == "lotsize"
    is_said = all(unit.says_what_for for unit in cells.units_met)
    if is_lot_size and not is_said and index not in cells.columns.settled:
        named = cells.table.for_flag([index])
        cells.log.doubts.append(
            f"Took {cells.table.title(index)} as the pieces in a sub-lot. If it is, give "
            f"--batch-size-column {named}. If a time is for so many, give "
            f"--base-quantity-column {named}."
        )
