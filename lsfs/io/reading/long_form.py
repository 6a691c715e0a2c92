"""The orders of a table with a row per job and machine."""

from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from lsfs.errors import InputError, listing, shorten
from lsfs.io.reading.cells import Cells, Order
from lsfs.io.reading.grid import Row
from lsfs.io.reading.roles.assignment import step_number
from lsfs.io.reading.roles.status import DONE_STEP
from lsfs.problem.instance import check_size

Visits = dict[str, Row]  # a job's rows by their machines, in the order of its steps


def _step(cells: Cells, row: Row) -> list[int]:
    return step_number(row.cell(cells.roles["step"])) if "step" in cells.roles else [row.number]


def _visits(cells: Cells, rows: list[Row]) -> Visits:
    visits: Visits = {}
    for row in sorted(rows, key=lambda row: _step(cells, row)):
        machine = cells.text(row, cells.roles["machine"], "the machine has no name.")
        if machine in visits:
            problem = f"this job lists {shorten(machine)} twice."
            raise cells.refuse(row, cells.roles["machine"], problem)
        visits[machine] = row
    return visits


def _doubt_steps(cells: Cells, jobs: dict[str, Visits]) -> None:
    for name, visits in jobs.items():
        if len({tuple(_step(cells, row)) for row in visits.values()}) < len(visits):
            cells.log.doubts.append(
                f"{shorten(name)} has two rows with one step's number. Took them as steps in "
                "turn. If they are, number them so. If not, keep one."
            )
            break


def _common_route(jobs: dict[str, Visits]) -> list[str]:
    """The route of a table in which every job has a row for every machine."""
    route = max(map(list, jobs.values()), key=lambda own: len(own))
    everywhere = dict.fromkeys(machine for visits in jobs.values() for machine in visits)
    for name, visits in jobs.items():
        where = f"Row {min(row.number for row in visits.values())} ({shorten(name)})"
        if missing := [machine for machine in everywhere if machine not in visits]:
            raise InputError(
                f"{where}: no row gives {shorten(missing[0])}. Write 0 for no work there, or a "
                "dash if the job skips it. If all missing rows are skips, give --skip-blanks."
            )
        if list(visits) != route:
            raise InputError(
                f"{where}: this job lists the machines in another order than the first. "
                "In a flow shop all jobs take the same route."
            )
    return route


def _merged_route(jobs: dict[str, Visits]) -> list[str]:
    """A route of which every job's is a part."""
    sorter: TopologicalSorter[str] = TopologicalSorter()
    for visits in jobs.values():
        sorter.add(next(iter(visits)))
        for before, after in pairwise(visits):
            sorter.add(after, before)
    try:
        return list(sorter.static_order())
    except CycleError as error:
        raise InputError(
            f"The jobs pass {listing(error.args[1][1:])} in different orders. "
            "In a flow shop all jobs take the same route."
        ) from None


def _order(cells: Cells, name: str, visits: Visits, route: list[str]) -> Order:
    column, setups = cells.roles["time"], cells.roles.get("setup")
    over = {one for one, row in visits.items() if cells.log.rows[row.number] is DONE_STEP}
    if over:
        cells.log.remarks.append("A job skips each step whose status says that it is over.")
    done_steps = frozenset(map(route.index, over))
    order = Order(name, list(visits.values()), {}, {}, [], [], done_steps)
    any_row = order.rows[0]
    for machine in route:
        row = visits.get(machine, any_row)
        if machine in over or machine not in visits:
            row = row.with_cell(column, "-")
        order.times[machine] = cells.work(row, column)
        order.texts.append(cells.text_of_work(row, column))
        if setups is not None:
            order.setups.append(cells.setup(row, setups) if machine in visits else Fraction())
    return order


def long_orders(cells: Cells) -> list[Order]:
    """The orders. Machines come in the order of the steps, or else of the rows."""
    by_job: dict[str, list[Row]] = {}
    for row in cells.table.rows:
        name = cells.text(row, cells.roles["job"], "the job has no name.")
        by_job.setdefault(name, []).append(row)
    check_size(len(by_job), 1)
    jobs = {name: _visits(cells, rows) for name, rows in by_job.items()}
    _doubt_steps(cells, jobs)
    route = _merged_route(jobs) if cells.options.skip_blanks else _common_route(jobs)
    check_size(len(jobs), len(route))
    return [_order(cells, name, visits, route) for name, visits in jobs.items()]
