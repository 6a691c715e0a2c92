"""From a table of orders, wide or long, to a draft of the shop."""

import math
from contextlib import suppress
from fractions import Fraction

import numpy as np

from lsfs.errors import InputError, listing, shorten
from lsfs.io.reading.cells import Cells, Order
from lsfs.io.reading.clock import MEANT_ZERO
from lsfs.io.reading.coded import coded
from lsfs.io.reading.dates import could_be_days_and_months
from lsfs.io.reading.decisions import LEFT_OUT, DecisionLog
from lsfs.io.reading.draft import Draft
from lsfs.io.reading.grid import UNKNOWN_LAYOUT, Grid, Row
from lsfs.io.reading.headers import IGNORED
from lsfs.io.reading.long_form import long_orders
from lsfs.io.reading.numbers import UNSAVED, UNSURE_ZERO, NumberReader, is_dash, is_value, is_zero
from lsfs.io.reading.options import DECLINED, Options
from lsfs.io.reading.order_table import OrderTable, find_table
from lsfs.io.reading.pieces import add_times
from lsfs.io.reading.progress import open_orders
from lsfs.io.reading.remarks import remark_on_orders
from lsfs.io.reading.roles import Decided, decide
from lsfs.io.reading.roles.rows import label_of
from lsfs.io.reading.roles.status import says_cancelled
from lsfs.io.reading.skips import doubt_zeros, skips_of
from lsfs.io.reading.units import PIECE, SUBLOT
from lsfs.io.reading.vocabulary import is_no_machine, without_kind
from lsfs.problem.instance import MAX_JOBS, check_size


def read_orders(grid: Grid, options: Options, log: DecisionLog) -> Draft:
    if options.instance is not None:
        raise InputError("This is one table of orders, so leave out --instance.")
    table = find_table(grid, options, log)
    _refuse_a_stream_of_numbers(table)
    numbers = NumberReader(_cells_with_numbers(table), options.decimal, grid.separator)
    if {"machine", "step"}.isdisjoint(table.roles) and len(table.rows) > 2 * MAX_JOBS:
        check_size(len(table.rows), 1)  # before the slow part
    decided = decide(table, numbers, options, log)
    table, columns = decided.table, decided.columns
    if not columns.long_form:
        check_size(len(table.rows), len(columns.machines))
    numbers = NumberReader(
        _cells_with_numbers(table), options.decimal, grid.separator
    )  # by jobs alone
    cells = Cells(table, columns, numbers, options, log)
    orders = long_orders(cells) if columns.long_form else _wide_orders(cells, decided.setup_row)
    draft = _draft(cells, orders, decided)
    log.remarks += sorted(numbers.notes)
    log.doubts += sorted(numbers.doubts)
    remark_on_orders(cells)
    return draft


def _refuse_a_stream_of_numbers(table: OrderTable) -> None:
    cells = table.column(0)
    lone = table.header == [""] and len(cells) > 5 and all(map(str.isdecimal, cells[:2]))
    if lone and len(cells) - 2 >= int(cells[0][:9]) * int(cells[1][:9]) > len(cells) / 4:
        raise InputError(f"{UNKNOWN_LAYOUT} If each line is a job, put a header above them.")


def _cells_with_numbers(table: OrderTable) -> set[str]:
    """The cells that may show the decimal mark. A job called 1.10 does not, nor the day 05.03."""
    cells: set[str] = set()
    for index, header in enumerate(table.headers):
        if header.role in ("due", "release"):
            if not could_be_days_and_months(table.filled(index)):
                cells.update(table.column(index))
        elif header.mark != IGNORED and (header.mark or not is_no_machine(header.name)):
            cells.update(table.column(index))
    return set(filter(is_value, cells))


def _machine_names(cells: Cells) -> list[str]:
    """A machine keeps the unit in its name, as long as that is all there is to its times."""
    table, columns, names = cells.table, cells.columns, []
    units = [table.units[index] for index in (*columns.machines, *columns.batch_parts.values())]
    is_mixed = {PIECE, SUBLOT} <= {unit.per for unit in units}
    is_divided = any(unit.is_rate or unit.count > 1 for unit in units)
    has_centres = cells.options.work_centres not in (None, DECLINED) or columns.done
    without_units = cells.converted or columns.setups or is_mixed or is_divided or has_centres
    for number, index in enumerate(columns.machines, start=1):
        header = table.headers[index]
        name = header.name if without_units or header.mark else header.text
        has_kind = columns.setups and header.name.casefold().endswith(" run")
        if (index in columns.setups or has_kind) and not header.mark:
            name = without_kind(header.name) or name
        names.append(name or f"M{number}")
    for at, index in enumerate(columns.machines):  # as in Paint (step 1) and Paint (step 3)
        if table.headers[index].step and table.names.count(table.names[index]) > 1:
            others = [table.names[other] for other in columns.machines if other != index]
            names[at] = table.header[index] if table.names[index] in others else names[at]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise InputError(
            f"Two columns are called {shorten(repeated[0])!r}. Give each machine its own name."
        )
    return names


def _setups_in_row(cells: Cells, row: Row) -> list[Fraction]:
    label, columns = label_of(row, cells.roles), cells.columns
    if twice := [index for index in columns.setups if not cells.is_empty(row, index)]:
        raise cells.refuse(row, twice[0], "this machine has a column of set-ups too. Keep one.")
    cells.log.remarks.append(
        f"Took {cells.log.words[1]} {row.number} as each machine's set-up, done once before each "
        "job. If it is a job, give --keep-rows."
    )
    return [cells.setup_in_row(row, label, index) for index in columns.machines]


def _wide_orders(cells: Cells, setup_row: Row | None) -> list[Order]:
    table, columns, job = cells.table, cells.columns, cells.roles.get("job")
    machines = dict(zip(_machine_names(cells), columns.machines, strict=True))
    place = {index: at for at, index in enumerate(columns.machines)}
    usual_setups = [Fraction()] * len(machines) if columns.setups else []
    if setup_row:
        usual_setups = _setups_in_row(cells, setup_row)
    orders = []
    first_row: dict[str, int] = {}
    for number, row in enumerate(table.rows, start=1):
        name = str(number) if job is None else cells.text(row, job, "the job has no name.")
        if job is not None and first_row.setdefault(name, row.number) != row.number:
            where = f"{'column' if table.turned else 'row'} {first_row[name]}"
            hint = "If each row is one step of a job, call two columns Machine and Time."
            raise cells.refuse(row, job, f"this job name is repeated from {where}. {hint}")
        times = {machine: cells.work(row, column) for machine, column in machines.items()}
        texts = [cells.text_of_work(row, column) for column in columns.machines]
        setups = list(usual_setups)
        further = {place[own]: cells.work(row, other) for own, other in columns.batch_parts.items()}
        for at, time in further.items():
            if time.value:
                texts[at] = MEANT_ZERO
        for machine, column in columns.setups.items():
            setups[place[machine]] = cells.setup(row, column)
        orders.append(Order(name, [row], times, further, setups, texts))
    return orders


def _draft(cells: Cells, all_orders: list[Order], decided: Decided) -> Draft:
    orders, done = open_orders(cells, all_orders)
    draft = Draft(cells.clock, [order.name for order in orders], list(orders[0].times))
    draft.arguments["done"] = done
    add_times(cells, orders, draft)
    due, release = cells.of_jobs(orders, "due"), cells.of_jobs(orders, "release")
    draft.undated = [job for job, moment in enumerate(due or ()) if moment is None]
    draft.due_as_typed = cells.due_as_typed(orders)
    if draft.undated:
        names = listing(draft.jobs[job] for job in draft.undated)
        cells.log.remarks.append(f"With no due date, {names} can be neither early nor late.")
    draft.times |= {
        "due": due and [moment or 0 for moment in due],
        "release": release and [max(moment or 0, 0) for moment in release],
        "job_setups": [order.setups for order in orders] if orders[0].setups else None,
    }
    draft.families = cells.of_jobs(orders, "family")
    if "family" in cells.roles:
        draft.family_title = cells.table.names[cells.roles["family"]]
    try:
        weights = cells.of_jobs(orders, "weight")
        draft.arguments["weights"] = weights and [
            1 if w is None else round(float(w), 6) for w in weights
        ]
    except InputError as error:
        if "weight" in cells.options.named:
            raise
        draft.weights_error = str(error)
    _add_dashes_and_zeros(draft, orders)
    if decided.setup_row:
        doubt_zeros(draft, np.array([setup > 0 for setup in orders[0].setups]))
    draft.arguments["columns"] = _other_numbers(cells, orders)
    draft.details = _other_texts(cells, orders)
    open_names = set(draft.jobs)
    finished = (row for order in all_orders if order.name not in open_names for row in order.rows)
    draft.names_over = {cell for row in (*decided.over, *finished) for cell in row.cells}
    draft.finished = [order.name for order in all_orders if order.name not in open_names]
    if "job" in cells.roles:
        done_rows = (row for row in decided.over if not any(map(says_cancelled, row.cells)))
        draft.finished += [row.cell(cells.roles["job"]) for row in done_rows]
    draft.has_bare_times = any("" in units for units in cells.units_of_work.values())
    draft.is_converted = cells.converted
    return draft


def _add_dashes_and_zeros(draft: Draft, orders: list[Order]) -> None:
    texts = coded([text for order in orders for text in order.texts])
    codes = texts.codes.reshape(len(orders), -1)
    dashes = np.array(list(map(is_dash, texts.values)))[codes]
    draft.arguments["skips"] = skips_of(draft, dashes)
    draft.zeros = np.array(list(map(is_zero, texts.values)))[codes]


def _title(table: OrderTable, index: int) -> str:
    header = table.headers[index]
    return header.name if header.mark == IGNORED else header.text


def _other_texts(cells: Cells, orders: list[Order]) -> dict[str, list[str]]:
    """Each column that says something else of each job, such as its customer."""
    table, found = cells.table, {}
    for index, decision in sorted(cells.columns.decisions.items()):
        if decision.role in (LEFT_OUT, "status") and table.header[index]:
            given = [{row.cell(index) for row in order.rows} - {"", UNSAVED} for order in orders]
            if any(given) and all(len(own) < 2 for own in given):
                texts = [own.pop() if own else "" for own in given]
                found[_title(table, index)] = ["0" if one == UNSURE_ZERO else one for one in texts]
    return found


def _other_numbers(cells: Cells, orders: list[Order]) -> dict[str, list[float] | list[list[float]]]:
    """Each column of numbers that holds no times. An empty cell is NaN."""
    table, columns, found = cells.table, cells.columns, {}
    also = ("weight", "quantity", "batch_size", "base_quantity", "family")
    taken = {*columns.machines, *columns.setups.values(), *columns.batch_parts.values()}
    taken |= set(columns.done.values())
    taken |= {index for role, index in columns.roles.items() if role not in also}
    for index in range(len(table.header)):
        if table.header[index] and index not in taken and any(table.column(index)):
            with suppress(InputError):
                read = [cells.numbers.amount(c) if c else math.nan for c in table.column(index)]
                numbers = [int(value) if value % 1 == 0 else float(value) for value in read]
                found[_title(table, index)] = _by_job(cells, numbers, orders)
    return found


def _by_job(
    cells: Cells, numbers: list[float], orders: list[Order]
) -> list[float] | list[list[float]]:
    """A number for each job, or in the long form, where a job's rows differ, for each machine."""
    at = dict(zip((row.number for row in cells.table.rows), numbers, strict=True))
    rows = [[at[row.number] for row in order.rows] for order in orders]
    given = [{value for value in row if not math.isnan(value)} or {math.nan} for row in rows]
    if all(len(own) == 1 for own in given):
        return [own.pop() for own in given]
    by_machine = []
    for order, own in zip(orders, rows, strict=True):
        visited = (row.cell(cells.roles["machine"]) for row in order.rows)
        number_at = dict(zip(visited, own, strict=True))
        by_machine.append([number_at.get(machine, math.nan) for machine in order.times])
    return by_machine
