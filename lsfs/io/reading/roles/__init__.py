"""The one place where each column and row gets its role, from evidence, with the reason kept."""

from dataclasses import replace

from lsfs.errors import InputError, listing, plural
from lsfs.io.reading.decisions import LEFT_OUT, UNCLEAR, DecisionLog
from lsfs.io.reading.numbers import NumberReader
from lsfs.io.reading.options import Options
from lsfs.io.reading.order_table import OrderTable
from lsfs.io.reading.roles.columns import Columns, assign_columns
from lsfs.io.reading.roles.rows import judge_rows, likely_jobs

__all__ = ["Columns", "decide"]


def decide(
    table: OrderTable, numbers: NumberReader, options: Options, log: DecisionLog
) -> tuple[OrderTable, Columns]:
    """The table with only its jobs' rows, and its columns' roles.

    Totals are found in the machines' columns, and machines are judged by the jobs' rows. So the
    columns are judged twice, first by the rows whose labels raise no suspicion.
    """
    likely = likely_jobs(table, options)
    columns = assign_columns(replace(table, rows=likely), numbers, options)
    log.rows |= judge_rows(table, columns, numbers, options)
    jobs = [row for row in table.rows if log.rows[row.number].role != LEFT_OUT]
    if not jobs:
        raise InputError("The table has totals but no jobs.")
    table = replace(table, rows=jobs)
    if jobs != likely:
        columns = assign_columns(table, numbers, options)
    log.columns = [(table.title(index), one) for index, one in sorted(columns.decisions.items())]
    _ask_if_unclear(columns, log)
    if hidden := [row.number for row in jobs if row.number in table.hidden_rows]:
        log.remarks.append(
            f"Counted the hidden {plural(log.words[1], len(hidden))} {listing(hidden)} too. "
            "To leave them out, give --ignore-rows."
        )
    return table, columns


def _ask_if_unclear(columns: Columns, log: DecisionLog) -> None:
    word = log.words[0]
    for title, one in log.columns:
        if one.role == UNCLEAR:
            raise InputError(f"{word.title()} {title} {one.reason}. {one.flag}.")
    if not columns.timed:
        rest = [pair for pair in log.columns if pair[1].role == LEFT_OUT]
        why = listing((f"{title} ({one.reason})" for title, one in rest), width=200)
        found = f"Found no {word} of times: not {why}" if rest else f"Found no {word} of times"
        raise InputError(f"{found}. Name the machines with --machine-columns.")
