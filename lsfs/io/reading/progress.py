"""How many of each job's pieces are already through each machine."""

import re

from lsfs.errors import InputError, shorten
from lsfs.io.reading.cells import Cells, Order
from lsfs.io.reading.decisions import LEFT_OUT, Decision
from lsfs.io.reading.grid import Row
from lsfs.io.reading.numbers import is_dash

_ALL = re.compile(r"(?i)all|done|yes|x|[✓✔]|100 ?%")


def _in_all(cells: Cells, order: Order) -> tuple[int, str]:
    """How many the job has of what its progress counts, and what those are called."""
    for role, noun in (("quantity", "pieces"), ("sublots", "sub-lots")):
        if counts := cells.of_jobs([order], role):
            return int(counts[0]), noun
    return 1, "lot. If it counts pieces, give a Quantity and --times-per"


def _count(cells: Cells, row: Row, column: int, total: int, noun: str) -> int:
    cell = row.cell(column)
    if cells.is_empty(row, column) or _ALL.fullmatch(cell):
        return total if _ALL.fullmatch(cell) else 0
    try:
        count = cells.numbers.amount(cell)
    except InputError as error:
        raise cells.refuse(row, column, error) from None
    if count < 0 or count % 1 or (count and "%" in cell):
        raise cells.refuse(row, column, f"what is done is a whole number from 0, not {cell}.")
    if count > total:
        raise cells.refuse(row, column, f"{cell} are done, and the order has only {total} {noun}.")
    return int(count)


def _places(cells: Cells, order: Order) -> dict[int, tuple[Row, int]]:
    """The cell that has the job's progress, by the machine's place in the route."""
    columns = cells.columns
    if columns.long_form:
        machine, route = columns.roles["machine"], list(order.times)
        return {route.index(row.cell(machine)): (row, columns.roles["done"]) for row in order.rows}
    return {columns.machines.index(own): (order.rows[0], at) for own, at in columns.done.items()}


def _done_of(cells: Cells, order: Order) -> tuple[list[int], bool]:
    """The job's progress at each machine, and whether it has work left."""
    (total, noun), places = _in_all(cells, order), _places(cells, order)
    done, passed_on, before, has_column = [], total, "", True
    for at, (machine, text) in enumerate(zip(order.times, order.texts, strict=True)):
        count = _count(cells, *places[at], total, noun) if at in places else 0
        if count and is_dash(text):
            row, column = places[at]
            if at in order.done_steps or _ALL.fullmatch(row.cell(column)):  # all of nothing
                count = 0
            else:
                raise cells.refuse(
                    *places[at], f"{count} are done, and the order skips this machine."
                )
        if count > passed_on:
            problem = f"{count} are done here, and at {shorten(before)} before it only {passed_on}."
            if not has_column:
                problem += f" Its progress needs a column called '{shorten(before)} done'."
            raise cells.refuse(*places[at], problem)
        if not is_dash(text):
            passed_on, before, has_column = count, machine, at in places
        done.append(count)
    return done, passed_on < total


def open_orders(cells: Cells, orders: list[Order]) -> tuple[list[Order], list[list[int]] | None]:
    """The orders that have work left, and their progress if the table has any."""
    has_progress = bool(cells.columns.done) or "done" in cells.roles
    if not has_progress and not cells.options.skip_blanks:
        return orders, None
    kept, progress = [], []
    for order in orders:
        done, has_work = [0], not all(map(is_dash, order.texts))
        if has_progress:
            done, has_work = _done_of(cells, order)
        if has_work:
            kept.append(order)
            progress.append(done)
        else:
            over = Decision(LEFT_OUT, f"{shorten(order.name)} has no work left")
            cells.log.rows |= {row.number: over for row in order.rows}
    if not kept:
        raise InputError("No order has any work left.")
    return kept, progress if any(map(any, progress)) else None
