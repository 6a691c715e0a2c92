"""Rows and columns that only add up the others."""

import operator
from fractions import Fraction

from lsfs.errors import InputError
from lsfs.io.reading.columns import Columns
from lsfs.io.reading.grid import Row
from lsfs.io.reading.numbers import NumberReader
from lsfs.io.reading.table import Table
from lsfs.io.reading.vocabulary import is_summary

BEYOND_CHANCE = 3  # terms, before a sum that fits counts as evidence by itself


def without_totals(
    table: Table, columns: Columns, numbers: NumberReader, notes: list[str]
) -> list[Row]:
    timed = columns.machines or [columns.roles["time"]]
    job = columns.roles.get("job")

    def adds_up(total: Row, others: list[Row]) -> bool:
        try:
            stated = {column: numbers.read(total.cell(column)) for column in timed}
            sums = (sum(numbers.read(row.cell(column)) for row in others) for column in timed)
            return any(stated.values()) and all(map(operator.eq, sums, stated.values()))
        except InputError:
            return False

    def is_total(row: Row) -> bool:
        label = row.cell(job or 0)
        if is_summary(label) or (not label and any(map(is_summary, row.filled))):
            # An order for a customer called Total has a due date, which a totals row has not.
            has_due = "due" in columns.roles and row.cell(columns.roles["due"])
            return not has_due or adds_up(row, [other for other in table.rows if other is not row])
        others = table.rows[:-1] if row is table.rows[-1] else []
        if job is not None and not label:
            return adds_up(row, others)
        in_series = job is not None and any(character.isdigit() for character in label)
        telling = len(others) >= BEYOND_CHANCE and len(timed) > 1 and not in_series
        return telling and adds_up(row, others)

    kept = []
    for row in table.rows:
        if is_total(row):
            notes.append(f"Left out {'column' if table.turned else 'row'} {row.number} as a total.")
        else:
            kept.append(row)
    if not kept:
        raise InputError("The table has totals but no jobs.")
    return kept


def find_total_column(times: list[list[Fraction]]) -> int | None:
    """The first or last machine, if its times are the sums of all the others'."""
    if len(times) < BEYOND_CHANCE or len(times[0]) < 3 or all(row == times[0] for row in times):
        return None
    return next((end for end in (-1, 0) if all(2 * row[end] == sum(row) for row in times)), None)
