"""What each time is for: a piece, a sub-lot or a whole order. Where that is a guess, it says so."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from statistics import median_low

from lsfs.errors import InputError, listing
from lsfs.io.reading.cells import Cells
from lsfs.io.reading.numbers import AS_HOURS_AND_MINUTES, is_number
from lsfs.io.reading.roles.counts import noun_of
from lsfs.io.reading.units import COUNTS, ORDER, PIECE, SUBLOT, Unit
from lsfs.io.reading.vocabulary import speaks_of, words
from lsfs.problem.instance import SECONDS_IN

WORKING_WEEK = 40 * SECONDS_IN["hours"]
_HOLDS_PIECES = r"tray|rack|pallet|box|carton|crate|plate|basket|run|trolley|cart"
_CHOICES = "--times-per piece, --times-per sublot or --times-per order"
_IN_WORDS = {PIECE: "piece", SUBLOT: "sub-lot", ORDER: "order"}

Purposes = dict[Unit, str]  # PIECE, SUBLOT or ORDER for the times of each unit


def _stated(cells: Cells, unit: Unit) -> str:
    """What the file says that a time with this unit is for."""
    return cells.columns.nouns.get(unit.noun, unit.per or (PIECE if unit.is_rate else ""))


def _assumed(cells: Cells, unit: Unit) -> str:
    """What a time is for where the file does not say."""
    options = cells.options
    if options.times_per:
        return options.times_per
    if "quantity" not in cells.roles or re.fullmatch(_HOLDS_PIECES, unit.noun):
        return SUBLOT
    is_named = options.quantity_column is not None or options.batch_size_column is not None
    beside_pieces = any(_stated(cells, other) == PIECE for other in cells.units_met)
    return PIECE if beside_pieces or is_named else SUBLOT


def _columns(cells: Cells, units: Sequence[Unit]) -> list[int]:
    return sorted({column for unit in units for column in cells.units_met[unit]})


def _titles(cells: Cells, units: Sequence[Unit]) -> str:
    return listing(map(cells.table.title, _columns(cells, units)))


def _without_quantities(cells: Cells, per: Purposes) -> Purposes:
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


def _doubts_of_nouns(cells: Cells, per: Purposes) -> Iterator[str]:
    """Where the times and the quantities may not count the same things."""
    for noun in sorted({unit.noun for unit in per} - {"", *COUNTS, *cells.columns.nouns}):
        own = [unit for unit in per if unit.noun == noun]
        yield (
            f"Took one {noun} in {_titles(cells, own)} as one {_IN_WORDS[per[own[0]]]}. To say "
            f"what it is, add a column 'Per {noun}' with its pieces, or if the quantities count "
            f"them, write 'Quantity ({noun})'."
        )
    if "quantity" in cells.roles:
        quantity = cells.roles["quantity"]
        noun = noun_of(cells.table, quantity)
        is_only_a_name = quantity in cells.columns.settled and not cells.table.units[quantity]
        others = [unit for unit in per if per[unit] == PIECE and not unit.noun]
        if noun and others and (noun in COUNTS or not is_only_a_name):
            yield (
                f"Took one {noun} in {cells.table.title(quantity)} as one piece in "
                f"{_titles(cells, others)}. If it is not, give the quantities in pieces."
            )


def _doubts_of_assumptions(cells: Cells, per: Purposes) -> Iterator[str]:
    """Where something speaks against what the times were assumed to be for."""
    times_per = cells.options.times_per
    unstated = [unit for unit in per if not _stated(cells, unit) and not unit.noun]
    stated = {per[unit] for unit in per if _stated(cells, unit)}
    if not unstated:
        if times_per and stated and times_per not in stated:
            yield (
                f"The file says what each time is for, so --times-per {times_per} changed "
                "nothing. If the file is wrong, change its units."
            )
        return
    assumed = per[unstated[0]]
    as_one = f"as those of one {_IN_WORDS[assumed]}"
    if stated - {SUBLOT} and not times_per:
        titles = _titles(cells, unstated)
        yield f"Took the times of {titles} {as_one}. To say what they are for, give {_CHOICES}."
    against = {"order", "total"} if assumed == SUBLOT and "sublots" in cells.roles else set()
    if assumed == PIECE:
        against = {"batch", "lot", "load", "charge", "order", "total", "fixed"}
    for index in _columns(cells, unstated):
        if against & {*words(cells.table.names[index])}:
            yield (
                f"Took the times of {cells.table.title(index)} {as_one}. To say so or otherwise, "
                "write (per piece), (per batch) or (per order) after it."
            )


def purposes_of(cells: Cells) -> Purposes:
    per = {unit: _stated(cells, unit) or _assumed(cells, unit) for unit in cells.units_met}
    if "quantity" not in cells.roles:
        per = _without_quantities(cells, per)
    cells.log.doubts += [*_doubts_of_nouns(cells, per), *_doubts_of_assumptions(cells, per)]
    kinds = sorted(set(per.values()))
    has_bare_clocks = AS_HOURS_AND_MINUTES in cells.numbers.notes and not all(u.time for u in per)
    if has_bare_clocks and PIECE in kinds:
        cells.log.doubts.append(
            "Took a piece's time such as 1:30 as hours and minutes. To say so or otherwise, "
            "write (h:mm) or (mm:ss) in the header."
        )
    if len(kinds) > 1:
        for kind in kinds:
            titles = _titles(cells, [unit for unit in per if per[unit] == kind])
            cells.log.remarks.append(f"Took the times of {titles} for one {_IN_WORDS[kind]}.")
    elif kinds != [SUBLOT]:
        said = f"Took each time as that of one {_IN_WORDS[kinds[0]]} (--times-per)."
        cells.log.remarks.append(said)
    return per


def doubt_quantities(cells: Cells, times: list[list[Fraction]], *, is_split: bool) -> None:
    """Say so where the file has quantities, and they have not entered its times."""
    is_stated = any(_stated(cells, unit) for unit in cells.units_met)
    if not is_stated and not cells.options.times_per:
        _doubt_unused_quantities(cells, times)
    elif not is_split and any(_stated(cells, unit) == SUBLOT for unit in cells.units_met):
        _doubt_single_batches(cells)


def _doubt_unused_quantities(cells: Cells, times: list[list[Fraction]]) -> None:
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


def _only_fits_whole_orders(
    cells: Cells, quantities: list[str], times: list[list[Fraction]]
) -> bool:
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
