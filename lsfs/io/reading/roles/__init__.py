"""The one place where each column and row gets its role, from evidence, with the reason kept."""

from dataclasses import replace
from typing import NamedTuple

from lsfs.errors import InputError, listing, plural
from lsfs.io.reading.decisions import LEFT_OUT, UNCLEAR, DecisionLog
from lsfs.io.reading.grid import Row
from lsfs.io.reading.numbers import NumberReader
from lsfs.io.reading.options import Options
from lsfs.io.reading.order_table import OrderTable
from lsfs.io.reading.roles.assignment import Columns
from lsfs.io.reading.roles.columns import assign_columns
from lsfs.io.reading.roles.leftovers import doubt_the_leftovers
from lsfs.io.reading.roles.rows import SETUPS, judge_rows, likely_jobs
from lsfs.io.reading.roles.status import judge_statuses
from lsfs.io.reading.roles.used import account_for_words, check_steps, doubt_the_machines

__all__ = ["Columns", "Decided", "decide"]


class Decided(NamedTuple):
    table: OrderTable  # with only the rows of the jobs that are to be planned
    columns: Columns
    setup_row: Row | None
    over: list[Row]  # orders that are done or cancelled


def decide(table: OrderTable, numbers: NumberReader, options: Options, log: DecisionLog) -> Decided:
    """Give each column and row its role.

    Totals are found in the machines' columns, and machines are judged by the jobs' rows. So the
    columns are judged twice, first by the rows whose labels raise no suspicion.
    """
    likely = likely_jobs(table, options)
    columns = assign_columns(replace(table, rows=likely), numbers, options)
    if columns.long_form:
        table = _with_names_filled_down(table, columns, log)
    log.rows |= judge_rows(table, columns, numbers, options)
    setups = [row for row in table.rows if log.rows[row.number] is SETUPS]
    if len(setups) > 1:
        numbered = listing(row.number for row in setups)
        raise InputError(f"The {log.words[1]}s {numbered} all seem to hold set-ups. Keep one.")
    jobs = [row for row in table.rows if log.rows[row.number].role == "job"]
    if not jobs:
        raise InputError("The table has totals but no jobs.")
    table = replace(table, rows=jobs)
    if jobs != likely:
        columns = assign_columns(table, numbers, options)
    log.rows |= judge_statuses(table, columns, options.keep_rows)
    over = [row for row in jobs if log.rows[row.number].role == LEFT_OUT]
    if len(over) == len(jobs):
        raise InputError(
            "Every order's status says that it is over. To plan some, give --keep-rows."
        )
    if over:
        table = replace(table, rows=[row for row in jobs if log.rows[row.number].role != LEFT_OUT])
    check_steps(table, columns)
    account_for_words(table, columns, log)
    doubt_the_machines(table, columns, log)
    doubt_the_leftovers(table, columns)
    _spell_out_advice(table, columns)
    log.columns = [(table.title(index), one) for index, one in sorted(columns.decisions.items())]
    _ask_if_unclear(columns, log)
    if hidden := [row.number for row in table.rows if row.number in table.hidden_rows]:
        log.remarks.append(
            f"Counted the hidden {plural(log.words[1], len(hidden))} {listing(hidden)} too. "
            "To leave them out, give --ignore-rows."
        )
    return Decided(table, columns, setups[0] if setups else None, over)


def _with_names_filled_down(table: OrderTable, columns: Columns, log: DecisionLog) -> OrderTable:
    """The long form with a job's name in each of its rows, where only its first has it."""
    job, machine, rows, name = columns.roles["job"], columns.roles["machine"], [], ""
    for row in table.rows:
        if name and row.cell(machine) and not row.cell(job):
            row = row.with_cell(job, name)
            log.remarks.append("Took a row that names no job as one more of the job above it.")
        name = row.cell(job)
        rows.append(row)
    return replace(table, rows=rows)


def _spell_out_advice(table: OrderTable, columns: Columns) -> None:
    """Complete each warning's flag, since --machine-columns with one name would drop the rest."""
    for index, one in columns.decisions.items():
        if one.doubtful and one.flag == "--machine-columns":
            route = [*columns.machines, *columns.batch_parts.values()]
            route.insert(sum(other < index for other in columns.machines), index)
            columns.decisions[index] = one._replace(flag=f"{one.flag} {table.for_flag(route)}")
        elif one.doubtful and one.flag == "--ignore-columns":
            columns.decisions[index] = one._replace(flag=f"{one.flag} {table.for_flag([index])}")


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
