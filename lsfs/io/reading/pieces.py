"""How the jobs are split into pieces and sub-lots, and the times of each."""

import math
from fractions import Fraction

from lsfs.errors import InputError, listing
from lsfs.io.reading.cells import Cells, Order, Time
from lsfs.io.reading.draft import Draft
from lsfs.io.reading.numbers import MAX_DECIMALS
from lsfs.io.reading.purposes import Purposes, doubt_quantities, purposes_of
from lsfs.io.reading.roles.counts import noun_of
from lsfs.io.reading.units import ORDER, PIECE, SUBLOT

LARGEST_EXACT_SCALE = 10**6

Table = list[list[Fraction]]  # [job][machine]


def _check_same_measure(cells: Cells) -> None:
    table, columns = cells.table, [cells.roles["quantity"], cells.roles["batch_size"]]
    nouns = [noun_of(table, index) for index in columns if table.roles[index]]
    if len(nouns) == 2 and all(nouns) and nouns[0] != nouns[1]:
        titles = " and ".join(map(table.title, columns))
        raise InputError(f"{titles} count different things. Give both in one unit.")


def _batch_sizes(cells: Cells, orders: list[Order], quantity: list[int]) -> list[int]:
    sizes = cells.of_jobs(orders, "batch_size")
    if sizes is not None:
        _check_same_measure(cells)
    if sizes is not None and "sublots" in cells.roles:
        cells.log.remarks.append(
            f"The batch size overrides {cells.table.title(cells.roles['sublots'])}."
        )
    if sizes is None and (counts := cells.of_jobs(orders, "sublots")):
        sizes = [pieces / count for pieces, count in zip(quantity, counts, strict=True)]
        if uneven := [order for order, size in zip(orders, sizes, strict=True) if size % 1]:
            problem = "the quantity does not split into so many equal sub-lots. Give a Batch size."
            raise cells.refuse(uneven[0].rows[0], cells.roles["sublots"], problem)
    return [int(size or pieces) for size, pieces in zip(sizes or quantity, quantity, strict=True)]


def _sublots(cells: Cells, orders: list[Order]) -> list[int] | None:
    if counts := cells.of_jobs(orders, "sublots"):
        return list(map(int, counts))
    if {"quantity", "batch_size"} <= cells.roles.keys():
        quantity = list(map(int, cells.of_jobs(orders, "quantity") or ()))
        sizes = _batch_sizes(cells, orders, quantity)
        return [-(-pieces // size) for pieces, size in zip(quantity, sizes, strict=True)]
    cells.log.remarks.append("No column gives sub-lots (--sublots-column), so each job is one lot.")
    return None


def _tables(
    cells: Cells, orders: list[Order], per: Purposes, parts: list[int], *, by_piece: bool
) -> tuple[Table, Table | None]:
    """The times of one of a job's parts, which are pieces or sub-lots, and those of a batch."""
    natural = PIECE if by_piece else SUBLOT
    dozens = {unit for unit in per if unit.count > 1 and unit.noun in cells.columns.nouns}
    if set(per.values()) == {natural} and not cells.columns.batch_parts and not dozens:
        return [[time.value for time in order.times.values()] for order in orders], None
    times: Table = [[Fraction()] * len(order.times) for order in orders]
    batch_times: Table = [list(row) for row in times]
    for job, order in enumerate(orders):
        given: list[tuple[int, Time]] = [*enumerate(order.times.values()), *order.further.items()]
        for machine, (value, unit) in given:
            if unit in dozens:  # and so is the quantity
                value *= unit.count
            if per[unit] == ORDER:
                times[job][machine] += value / parts[job]
            elif per[unit] == natural:
                times[job][machine] += value
            else:
                batch_times[job][machine] += value
    return times, batch_times if any(map(any, batch_times)) else None


def _rounded_if_need_be(cells: Cells, times: Table) -> Table:
    """The times exactly, unless dividing has given them too many different denominators."""
    odd = {time.denominator for row in times for time in row}
    # Decimals and units of time divide some power of 60, and are never rounded.
    odd = {denominator for denominator in odd if 60**40 % denominator}
    if math.lcm(*odd) <= LARGEST_EXACT_SCALE:
        return times
    cells.log.remarks.append(f"Rounded the times of one piece to {MAX_DECIMALS} decimals.")
    return [[round(time, MAX_DECIMALS) for time in row] for row in times]


def _as_even_sublots(
    cells: Cells,
    draft: Draft,
    times: Table,
    batch_times: Table,
    pieces: list[int],
    sizes: list[int],
) -> None:
    """Add up each sub-lot's time. Only the free flow has times per batch beside those per piece."""
    sizes = list(map(min, pieces, sizes))
    if uneven := [job for job, size in enumerate(sizes) if pieces[job] % size]:
        raise InputError(
            f"Times per batch beside times per piece need --flow free, or else full batches, "
            f"and the last of {listing(draft.jobs[job] for job in uneven)} is not full."
        )
    draft.arguments["sublots"] = [count // size for count, size in zip(pieces, sizes, strict=True)]
    draft.times["times"] = [
        [each * size + fixed for each, fixed in zip(own, per_batch, strict=True)]
        for own, per_batch, size in zip(times, batch_times, sizes, strict=True)
    ]
    cells.log.remarks.append("Added each sub-lot's times per piece and per batch into one.")


def add_times(cells: Cells, orders: list[Order], draft: Draft) -> None:
    """Give the draft its times, and the arguments of `Instance` that split the jobs."""
    per = purposes_of(cells)
    kinds = set(per.values())
    in_batches = {"quantity", "batch_size"} <= cells.roles.keys()
    counts_pieces_done = "quantity" in cells.roles and draft.arguments["done"] is not None
    if PIECE in kinds or (ORDER in kinds and in_batches) or counts_pieces_done:
        pieces = list(map(int, cells.of_jobs(orders, "quantity") or ()))
        sizes = _batch_sizes(cells, orders, pieces)
        times, batch_times = _tables(cells, orders, per, pieces, by_piece=True)
        times = _rounded_if_need_be(cells, times)
        if batch_times and cells.options.flow not in (None, "free"):
            _as_even_sublots(cells, draft, times, batch_times, pieces, sizes)
        else:
            draft.arguments |= {"quantity": pieces, "batch_size": sizes}
            draft.times |= {"times": times, "batch_times": batch_times}
    else:
        sublots = draft.arguments["sublots"] = _sublots(cells, orders)
        times = _tables(cells, orders, per, sublots or [1] * len(orders), by_piece=False)[0]
        draft.times["times"] = _rounded_if_need_be(cells, times)
        doubt_quantities(cells, times, is_split=sublots is not None)
