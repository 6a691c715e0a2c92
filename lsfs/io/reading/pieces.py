"""What each time is for: a piece, a sub-lot or a whole order. From that follow the shop's times."""

import math
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import repeat, starmap

import numpy as np

from lsfs.errors import InputError
from lsfs.io.reading.draft import Coded, Draft, coded
from lsfs.io.reading.headers import noun_of
from lsfs.io.reading.names import key
from lsfs.io.reading.numbers import MAX_DECIMALS, is_dash, read_amount
from lsfs.io.reading.table import Column, Table
from lsfs.io.reading.times import Time
from lsfs.io.reading.units import ORDER, PIECE, SUBLOT, Unit, counted, unit_in

LARGEST_EXACT_SCALE = 10**6


def counts(table: Table, column: Column | None, *, optional: bool = False) -> list[int]:
    """The numbers of pieces or sub-lots in a column. An `optional` one that is empty gives 0."""

    def read(cell: str) -> int:
        if is_dash(cell or "-") and optional:
            return 0
        value = read_amount(cell, column.mark) if column and cell else Fraction()
        if value.denominator != 1 or not 1 <= value <= 10**12:
            raise InputError(f"this must be a whole number from 1, not {cell or 'empty'}.")
        return int(value)

    return table.read(column, read) if column else []


def _counted_by(column: Column) -> set[str]:
    """What a column of counts is in, by its header and its cells, unless that is pieces."""
    in_header = noun_of(column.header) or column.header.unread
    return {counted(unit_in(text).other).noun or in_header for text in column.texts} - {""}


def _purpose(table: Table, column: Column, unit: Unit) -> str:
    """PIECE, SUBLOT or ORDER, for a column's times in this unit."""
    options, quantity = table.reader.options, table.fields.get("quantity")
    per, has_base = table.nouns.get(unit.noun, unit.per), "base_quantity" in table.fields
    if unit.noun and not per:
        per = PIECE if unit.is_rate else SUBLOT
        problem = f"is by the {unit.noun}, which no 'Quantity ({unit.noun})' or 'Per {unit.noun}'"
        plain = column.header.spelt(unit=replace(unit, noun="", per=per))
        table.ask_to_rename(column, f"{problem} counts. Is it a piece (pc), or a batch?", plain)
    is_named = options.quantity_column or options.batch_size_column
    per = per or (PIECE if has_base else options.times_per or (PIECE if is_named else ""))
    if not per and quantity and quantity.texts != ["1"]:
        is_beside = "sublots" in table.fields or any(c.header.unit.per for c in table.route)
        is_long = unit.time in ("hours", "days") or "duration" in key(column.written)
        per = SUBLOT if is_beside else ORDER if is_long else PIECE
        table.ask(column, "may be for one piece, one sublot or the whole order.", times_per=per)
    is_counted = unit.is_rate or unit.count > 1
    if per == PIECE and is_counted and (has_base or not quantity):
        raise InputError(f"{column.title} counts pieces. It needs a Quantity, and no Base qty.")
    if per == PIECE and not quantity and options.times_per == PIECE:
        raise InputError("--times-per piece needs a column Quantity, or --quantity-column.")
    if per == PIECE and not quantity and not options.times_per:
        problem = "is for one piece, with no Quantity. As proposed, a sub-lot is one piece."
        table.ask(column, problem, times_per=SUBLOT)
    if per == PIECE and quantity and _counted_by(quantity) - {unit.noun}:
        problem = f"may count other things than {column.title}. If so, convert it."
        table.ask_to_rename(quantity, problem, "Quantity")
    return per if per == ORDER or (per and quantity) else SUBLOT


def _check_counts(table: Table) -> None:
    """Ask about a column of counts that the times leave without a meaning."""
    quantity, size, base = map(table.fields.get, ("quantity", "batch_size", "base_quantity"))
    for column in (column for column in (size, base) if column and not quantity):
        if table.reader.options.batch_size_column or table.reader.options.base_quantity_column:
            raise InputError(f"{column.title} needs a Quantity. See --quantity-column.")
        table.ask_to_ignore(column, "needs a Quantity. If it is that, give --quantity-column.")
    if size and quantity and _counted_by(size) - _counted_by(quantity):
        raise InputError(f"{quantity.title} and {size.title} count different things. Use one unit.")
    if quantity and quantity.header.unread and not noun_of(quantity.header):
        table.ask_to_rename(quantity, "may be no plain count. If so, convert it.", "Quantity")


def _batch_sizes(table: Table, pieces: list[int]) -> list[int]:
    given = counts(table, table.fields.get("batch_size"), optional=True)
    sizes = [size or count for size, count in zip(given or pieces, pieces, strict=True)]
    for at, count in enumerate(counts(table, column := table.fields.get("sublots"))):
        if column and (-(-pieces[at] // sizes[at]) != count if given else pieces[at] % count):
            problem = "the quantity does not split so. Give a Batch size, and leave this out."
            raise table.refuse(at, column, problem)
        sizes[at] = sizes[at] if given else pieces[at] // count
    return sizes


def add_work(table: Table, times: dict[Column, list[Time]], draft: Draft) -> None:
    """Give the draft its times, and the arguments of `Instance` that split the jobs."""
    units = {column: {t.unit for t in set(found) if t.value} for column, found in times.items()}
    _check_counts(table)
    per = {unit: _purpose(table, c, unit) for c in times for unit in sorted(units[c], key=str)}
    kinds, fields, quantity = {*per.values()}, table.fields, table.fields.get("quantity")
    is_split = fields.keys() & {"batch_size", "sublots"} or table.reader.options.times_per
    if quantity and quantity.texts != ["1"] and kinds == {SUBLOT} and not is_split:
        table.ask(quantity, "has no Batch size. As proposed, it is one batch.", times_per=SUBLOT)
    is_shared = ORDER in kinds and "batch_size" in fields
    is_by_piece = PIECE in kinds or draft.arguments["done"] or is_shared
    is_by_piece = bool(is_by_piece and "quantity" in fields)
    in_batches = is_by_piece or "batch_size" in fields
    pieces = counts(table, fields.get("quantity" if in_batches else "sublots"))
    pieces = pieces or [1] * len(draft.jobs)
    sizes = _batch_sizes(table, pieces) if in_batches else [1] * len(pieces)
    sublots = [-(-count // size) for count, size in zip(pieces, sizes, strict=True)]
    # Only the free flow has times per batch beside those per piece. Others need them added up.
    adds_up = is_by_piece and SUBLOT in kinds and not table.reader.options.flows_freely
    sizes = list(map(min, sizes, pieces)) if adds_up else sizes
    if adds_up and np.remainder(pieces, sizes).any():
        raise InputError("Times per piece and per batch need --flow free, or only full batches.")
    shares = (pieces if is_by_piece else sublots) if ORDER in kinds else [1] * len(pieces)

    @cache
    def split_up(share: int, size: int, base: int, *given: Time) -> tuple[Fraction, Fraction]:
        """The times of one piece and of one batch, from an order's cells for one machine."""
        of_piece = of_batch = Fraction()
        for value, unit in ((time.value, time.unit) for time in given if time.value):
            value *= unit.count if unit.per and unit.noun in table.nouns else 1  # of dozens
            if per[unit] == SUBLOT:
                of_batch += value
            else:
                of_piece += value * size / (share if per[unit] == ORDER else base or 1)
        is_apart = is_by_piece and not adds_up
        return (of_piece, of_batch) if is_apart else (of_piece + of_batch, Fraction())

    pairs, codes = list[tuple[Fraction, Fraction]](), []
    for machine in table.route:
        work = [times[column] for column in (machine, machine.parts.get("per batch")) if column]
        base = machine.parts.get("base", fields.get("base_quantity"))
        bases = counts(table, base, optional=base is not fields.get("base_quantity")) or repeat(1)
        found = coded([*zip(shares, sizes if adds_up else repeat(1), bases, *work, strict=False)])
        codes.append(found.codes + len(pairs))
        pairs += starmap(split_up, found.values)
    each, per_batch = map(list, zip(*pairs, strict=True))
    # Decimals and units of time divide some power of 60. Many other divisors would overflow.
    if math.lcm(*(n for n in {t.denominator for t in each} if 60**40 % n)) > LARGEST_EXACT_SCALE:
        table.reader.notes.append(f"Rounded the times of one piece to {MAX_DECIMALS} decimals.")
        each = [round(time, MAX_DECIMALS) for time in each]
    draft.times["times"] = Coded(each, np.transpose(codes))
    draft.times["batch_times"] = Coded(per_batch, np.transpose(codes)) if any(per_batch) else None
    split = {"quantity": pieces, "batch_size": sizes}
    draft.arguments |= split if is_by_piece and not adds_up else {"sublots": sublots}
    table.reader.notes.append(f"Each time is for one {' or '.join(sorted(kinds)) or SUBLOT}.")
