"""The orders that are left to plan, as a table with a row for each and a column per machine."""

import re
from dataclasses import dataclass, field, replace
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from lsfs.errors import InputError, listing, shorten
from lsfs.io.reading import route, rows, schema
from lsfs.io.reading.headers import DONE, LEFT_OUT, SETUP, read_header
from lsfs.io.reading.numbers import refuse_error
from lsfs.io.reading.reader import Taken
from lsfs.io.reading.table import Column, Table
from lsfs.problem.instance import MAX_JOBS, check_size


@dataclass
class Orders:
    table: Table
    finished: list[str] = field(default_factory=list)  # the orders that are done
    over: set[str] = field(default_factory=set)  # the cells of those, and of the cancelled ones
    by_machine: dict[Column, list[Column]] = field(default_factory=dict)  # in the long form

    def set_aside(self, places: list[int], state: str) -> None:
        table = self.table
        if state == DONE:
            self.finished.append(rows.label_of(table, places[0]))
        self.over.update(column.cells[at] for column in table.columns for at in places)
        table.reader.rows |= {table.numbers[at]: Taken(LEFT_OUT, f"it is {state}") for at in places}

    def drop_what_is_set_aside(self) -> None:
        self.table.keep([number not in self.table.reader.rows for number in self.table.numbers])
        if not self.table.numbers:
            raise InputError("No row is an order with work left. To plan some, give --keep-rows.")


def _by_order(table: Table) -> list[list[int]]:
    """The places of each order's rows. Only the long form has several."""
    places: dict[object, list[int]] = {}
    for at, number in enumerate(table.numbers):
        if number not in table.reader.rows:
            name = table.fields["job"].cells[at] if "time" in table.fields else at
            places.setdefault(name, []).append(at)
    return list(places.values())


def _take_row_of_setups(table: Table, at: int) -> None:
    """Give each machine a column of set-ups that repeats its cell in this row."""
    label, size = read_header(rows.label_of(table, at)), len(table.numbers)
    for machine in (column for column in table.route if column.cells[at].strip("-")):
        if SETUP in machine.parts or label.unread:
            raise table.refuse(at, machine, "its set-up is given twice, or is not understood.")
        unit = label.unit.or_else(machine.header.unit.only_time())
        header = replace(label, name=machine.name, mark=SETUP, unit=unit)
        cells, numbers = [machine.cells[at]] * size, [table.numbers[at]] * size
        machine.parts[SETUP] = replace(machine, header=header, cells=cells, numbers=numbers)
        machine.parts[SETUP].parts = {}
        table.columns.append(machine.parts[SETUP])


def _visits(table: Table, places: list[int]) -> dict[str, int]:
    """An order's rows by their machines, in the order of its steps."""
    machine, visits = table.fields["machine"], dict[str, int]()
    if step := table.fields.get("step"):
        numbers = {at: tuple(map(int, re.findall("[0-9]{1,30}", step.cells[at]))) for at in places}
        if len({*numbers.values()}) < len(places):
            problem = f"gives two rows one number, from {table.place(places[0])}. As proposed, they"
            table.ask_to_ignore(step, f"{problem} are steps in turn. If not, give --ignore-rows.")
        places = sorted(places, key=numbers.__getitem__)
    for at in places:
        if not machine.cells[at] or visits.setdefault(machine.cells[at], at) != at:
            raise table.refuse(at, machine, "a job's rows must each name another machine.")
    return visits


def _common_route(visits: list[dict[str, int]]) -> list[str]:
    """A route of which every order's is a part."""
    sorter: TopologicalSorter[str] = TopologicalSorter({next(iter(v)): () for v in visits})
    for before, after in dict.fromkeys(pair for machines in visits for pair in pairwise(machines)):
        sorter.add(after, before)
    try:
        return list(sorter.static_order())
    except CycleError as error:
        problem = f"The jobs pass {listing(error.args[1][1:])} in different orders."
        raise InputError(f"{problem} In a flow shop all jobs take the same route.") from None


def _widen(orders: Orders, done_steps: set[int]) -> None:
    """Turn the long form into a table with a row for each order. A step that it lacks is a dash."""
    table, fields, groups = orders.table, orders.table.fields, _by_order(orders.table)
    visits = [_visits(table, places) for places in groups]
    names = _common_route(visits)
    check_size(len(groups), len(names))
    options = table.reader.options
    can_skip = options.flows_freely
    lacking = [(min(places.values()), n) for places in visits for n in names if n not in places]
    if lacking and options.skip_blanks is not can_skip:
        problem = f"{table.place(lacking[0][0])}: no row gives {shorten(lacking[0][1])}."
        table.reader.ask(f"{problem} As proposed, it has no work there.", skip_blanks=can_skip)

    def of_machine(column: Column, name: str) -> Column:
        places = [machines.get(name, -1) for machines in visits]
        numbers = [column.numbers[at] for at in places]
        skipped = {-1, *(at for at in places if column.numbers[at] in done_steps)}
        cells = ["-" if at in skipped else column.cells[at] for at in places]
        parts = {part: of_machine(c, name) for part, c in column.parts.items() if c is not column}
        added.append(replace(column, name=name, cells=cells, numbers=numbers, parts=parts))
        return added[-1]

    added, time = list[Column](), fields.pop("time")
    time.parts |= {part: fields.pop(part) for part in (SETUP, DONE) if part in fields}
    if "base_quantity" in fields:
        time.parts["base"] = fields["base_quantity"]
    table.route, of_orders = [of_machine(time, name) for name in names], {}
    must_agree = [fields.get(name) for name in fields if name not in _OF_A_STEP]
    for column in table.columns:
        given = [[at for at in places if column.cells[at]] or places for places in groups]
        texts = column.cells
        odd = [at for first, *rest in given for at in rest if texts[at] != texts[first]]
        if odd and column in must_agree:
            problem = "this differs from the order's first row. Mend it, or --rename the column."
            raise table.refuse(odd[0], column, problem)
        if odd and column.taken and column.taken.meaning == LEFT_OUT:
            orders.by_machine[column] = [of_machine(column, name) for name in names]
        of_orders[column] = [] if odd else [column.cells[places[0]] for places in given]
    table.numbers = [table.numbers[places[0]] for places in groups]
    for column, cells in of_orders.items():
        column.cells, column.numbers = cells or [""] * len(groups), table.numbers
        vars(column).pop("texts", None)
    table.columns += added


_OF_A_STEP = ("machine", "step", "status", "finished", "cancelled", "base_quantity")


def _check_name(name: str) -> None:
    refuse_error(name)
    if not name:
        raise InputError("the job has no name.")


def _refuse_repeated_names(table: Table, job: Column) -> None:
    first: dict[str, int] = {}
    for at, name in enumerate(job.cells):
        if first.setdefault(name, at) != at:
            problem = f"this name is repeated from {table.place(first[name])}. Choose another with "
            problem += "--job-column or, if a row is a step, --rename two columns Machine and Time."
            raise table.refuse(at, job, problem)


def list_orders(table: Table, machines: set[str]) -> Orders:
    """The orders. `machines` are the keys of the names in the table of machines."""
    by_flag, orders = bool(table.route), Orders(table)
    schema.take_fields(table)
    job, is_long = table.fields.get("job"), "time" in table.fields
    is_outline = bool(job and is_long and "" in job.cells)
    if job and is_outline:  # only the first of an order's rows has its name
        job.cells = names = list(job.cells)
        for at in (at for at in range(1, len(names)) if table.fields["machine"].cells[at]):
            names[at] = names[at] or names[at - 1]
    if not is_long and len(table.numbers) > 2 * MAX_JOBS:
        check_size(len(table.numbers), 1)  # before the slow part
    rows.take_rows(table)
    over = rows.take_statuses(table, groups := _by_order(table), is_outline=is_outline)
    for places in (places for places in groups if all(at in over for at in places)):
        orders.set_aside(places, min(over[at] for at in places))
    if is_long:
        rows.ask_about_steps(table, machines)
    done_steps = {table.numbers[at] for at in over}
    setups = [number for number, taken in table.reader.rows.items() if taken == rows.SETUPS]
    table.keep([number in setups or number not in table.reader.rows for number in table.numbers])
    route.take_machines(table, machines)
    for number in setups:
        _take_row_of_setups(table, table.numbers.index(number))
    orders.drop_what_is_set_aside()
    route.settle_the_rest(table, by_flag=by_flag)
    if job:
        table.read(job, _check_name)
    if is_long:
        _widen(orders, done_steps)
    if job:
        _refuse_repeated_names(table, job)
    check_size(len(table.numbers), len(table.route))
    return orders
