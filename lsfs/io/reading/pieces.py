"""What each time is for (a piece, a sub-lot or a whole order), and so how the jobs are split."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from statistics import median_low

from lsfs.errors import InputError, listing
from lsfs.io.reading.cells import Cells, Order, Time
from lsfs.io.reading.draft import Draft
from lsfs.io.reading.numbers import AS_HOURS_AND_MINUTES, MAX_DECIMALS, is_number
from lsfs.io.reading.roles.counts import noun_of
from lsfs.io.reading.units import COUNTS, ORDER, PIECE, SUBLOT, Unit
from lsfs.io.reading.vocabulary import speaks_of, words
from lsfs.problem.instance import SECONDS_IN

LARGEST_EXACT_SCALE = 10**6
WORKING_WEEK = 40 * SECONDS_IN["hours"]
_HOLDS_PIECES = r"tray|rack|pallet|box|carton|crate|plate|basket|run|trolley|cart"
_NOT_BY_THE_PIECE = {"batch", "lot", "load", "charge", "order", "total", "fixed"}
_CHOICES = "--times-per piece, --times-per sublot or --times-per order"

Table = list[list[Fraction]]  # [job][machine]


def _stated(cells: Cells, unit: Unit) -> str:
    """What the file says that a time with this unit is for."""
    return cells.columns.nouns.get(unit.noun, unit.per or (PIECE if unit.is_rate else ""))


def _default(cells: Cells) -> str:
    """What a time is for where the file does not say."""
    options = cells.options
    if options.times_per:
        return options.times_per
    is_named = options.quantity_column is not None or options.batch_size_column is not None
    beside_pieces = any(_stated(cells, unit) == PIECE for unit in cells.units_met)
    return PIECE if "quantity" in cells.roles and (beside_pieces or is_named) else SUBLOT


def _titles(cells: Cells, units: Sequence[Unit]) -> str:
    columns = {column for unit in units for column in cells.units_met[unit]}
    return listing(map(cells.table.title, sorted(columns)))


def _without_quantities(cells: Cells, per: dict[Unit, str]) -> dict[Unit, str]:
    """With no quantities, a time for one piece can only be taken as that of a sub-lot."""
    by_piece = [unit for unit in per if per[unit] == PIECE]
    need = "a column Quantity, or --quantity-column"
    if cells.options.times_per == PIECE:
        raise InputError(f"--times-per piece needs {need}.")
    if any(unit.is_rate or unit.count > 1 for unit in by_piece) or "base_quantity" in cells.roles:
        raise InputError(
            f"The numbers in {_titles(cells, by_piece)} go by pieces, and need {need}."
        )
    if by_piece and cells.options.times_per is None:
        cells.log.doubts.append(
            f"{_titles(cells, by_piece)} has times for one piece, but no column gives quantities, "
            "so took each as that of a whole sub-lot. Name one with --quantity-column, or if "
            "that is right, give --times-per sublot."
        )
    return per | dict.fromkeys(by_piece, SUBLOT)


def _doubt_what_is_counted(cells: Cells, per: dict[Unit, str]) -> None:
    """Warn where the times and the quantities may not count the same things."""
    log, options, nouns = cells.log, cells.options, cells.columns.nouns
    for noun in sorted({unit.noun for unit in per} - {"", *COUNTS, *nouns}):
        own = [unit for unit in per if unit.noun == noun]
        log.doubts.append(
            f"Took one {noun} in {_titles(cells, own)} as one {_word(per[own[0]])}. To say what "
            f"it is, add a column 'Per {noun}' with its pieces, or if the quantities count them, "
            f"write 'Quantity ({noun})'."
        )
    unstated = [unit for unit in per if not _stated(cells, unit) and not unit.noun]
    stated = {per[unit] for unit in per if _stated(cells, unit)}
    if unstated and stated - {SUBLOT} and not options.times_per:
        log.doubts.append(
            f"Took the times of {_titles(cells, unstated)} as those of one "
            f"{_word(per[unstated[0]])}. To say what they are for, give {_CHOICES}."
        )
    taken = per[unstated[0]] if unstated else ORDER
    if taken == PIECE or (taken == SUBLOT and "sublots" in cells.roles):
        telling = _NOT_BY_THE_PIECE if taken == PIECE else {"order", "total"}
        columns = sorted({column for unit in unstated for column in cells.units_met[unit]})
        for index in (i for i in columns if telling & {*words(cells.table.names[i])}):
            log.doubts.append(
                f"Took the times of {cells.table.title(index)} as those of one {_word(taken)}. "
                "To say so or otherwise, write (per piece), (per batch) or (per order) after it."
            )
    if options.times_per and not unstated and options.times_per not in stated:
        log.doubts.append(
            f"The file says what each time is for, so --times-per {options.times_per} changed "
            "nothing. If the file is wrong, change its units."
        )
    has_bare_clocks = AS_HOURS_AND_MINUTES in cells.numbers.notes and not all(u.time for u in per)
    if has_bare_clocks and PIECE in per.values():
        log.doubts.append(
            "Took a piece's time such as 1:30 as hours and minutes. To say so or otherwise, "
            "write (h:mm) or (mm:ss) in the header."
        )
    if "quantity" in cells.roles:
        quantity = cells.roles["quantity"]
        noun = noun_of(cells.table, quantity)
        is_said = noun in COUNTS or quantity not in cells.columns.settled
        others = [unit for unit in per if per[unit] == PIECE and not unit.noun]
        if noun and others and (is_said or cells.table.units[quantity]):
            log.doubts.append(
                f"Took one {noun} in {cells.table.title(quantity)} as one piece in "
                f"{_titles(cells, others)}. If it is not, give the quantities in pieces."
            )


def _word(per: str) -> str:
    return "sub-lot" if per == SUBLOT else per


def _doubt_unused_quantities(cells: Cells, times: Table) -> None:
    """Warn of quantities beside times that do not say what they are for."""
    table, columns = cells.table, cells.columns
    unused = set(range(len(table.header))) - columns.settled - set(columns.roles.values())
    quantities = [index for index in sorted(unused) if table.roles[index] == "quantity"]
    if not quantities:
        quantities = [i for i in sorted(unused) if speaks_of("quantity", table.names[i])]
    texts = [cell for index in quantities[:1] for cell in table.filled(index) if is_number(cell)]
    if not texts or set(texts) == {"1"}:
        return
    has_batches = any(table.roles[index] == "batch_size" for index in unused)
    is_plain = "sublots" in cells.roles or _only_fits_whole_orders(cells, texts, times)
    whole = "sub-lot" if "sublots" in cells.roles else "order"
    said = cells.log.remarks if is_plain and not has_batches else cells.log.doubts
    said.append(
        f"Took each time as that of a whole {whole}, whatever its {table.title(quantities[0])}. "
        f"To say what it is for, give {_CHOICES}."
    )


def _doubt_single_batches(cells: Cells) -> None:
    headed = (index for index, role in enumerate(cells.table.roles) if role == "quantity")
    quantities = set(headed) - cells.columns.settled
    if quantities:
        cells.log.doubts.append(
            f"Took each order as one batch, whatever its {cells.table.title(min(quantities))}. "
            "Give a column Batch size, or name one with --batch-size-column."
        )


def _only_fits_whole_orders(cells: Cells, quantities: list[str], times: Table) -> bool:
    """Whether the times are called durations, or a usual one would last a week by the piece."""
    named = [set(words(cells.table.names[index])) for index in cells.columns.timed]
    if any(own & {"piece", "unit", "cycle", "stuckzeit"} for own in named):
        return False
    if all(own & {"duration", "dauer"} for own in named):
        return True
    try:
        pieces = median_low(map(cells.numbers.read, quantities))
    except InputError:
        return False
    usual = median_low([time for row in times[:200] for time in row if time] or [Fraction()])
    seconds = usual * SECONDS_IN[cells.clock.unit or "minutes"]
    return seconds * pieces > WORKING_WEEK and seconds > pieces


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
    cells: Cells, orders: list[Order], per: dict[Unit, str], parts: list[int], *, by_piece: bool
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
    default = _default(cells)
    per = {unit: _stated(cells, unit) or default for unit in cells.units_met}
    if not cells.options.times_per:
        per |= {
            u: SUBLOT for u in per if re.fullmatch(_HOLDS_PIECES, u.noun) and not _stated(cells, u)
        }
    if "quantity" not in cells.roles:
        per = _without_quantities(cells, per)
    _doubt_what_is_counted(cells, per)
    kinds = set(per.values())
    in_batches = {"quantity", "batch_size"} <= cells.roles.keys()
    if PIECE in kinds or (ORDER in kinds and in_batches):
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
        if not cells.options.times_per and not any(_stated(cells, unit) for unit in per):
            _doubt_unused_quantities(cells, times)
        elif sublots is None and any(per[unit] == SUBLOT and unit.says_what_for for unit in per):
            _doubt_single_batches(cells)
    if kinds != {SUBLOT}:
        for kind in sorted(kinds):
            own = [unit for unit in per if per[unit] == kind]
            which = (
                f"the times of {_titles(cells, own)} as those"
                if kinds - {kind}
                else "each time as that"
            )
            cells.log.remarks.append(f"Took {which} of one {_word(kind)} (--times-per).")
