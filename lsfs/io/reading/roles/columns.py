"""Which column is what: first by the user's flags, then by headers, and the rest by evidence."""

from collections.abc import Sequence

from lsfs.errors import InputError, listing, unknown
from lsfs.io.reading.dates import is_date
from lsfs.io.reading.decisions import LEFT_OUT, Decision
from lsfs.io.reading.header_rows import counts_up
from lsfs.io.reading.headers import ALL_JOBS, IGNORED
from lsfs.io.reading.numbers import NumberReader
from lsfs.io.reading.options import DECLINED, Column, Options, flag_for_role
from lsfs.io.reading.order_table import OrderTable
from lsfs.io.reading.roles import companions
from lsfs.io.reading.roles.assignment import (
    BY_HEADER,
    MACHINE,
    Columns,
    give_first,
    step_number,
    take_role,
)
from lsfs.io.reading.roles.counts import take_counts
from lsfs.io.reading.roles.machines import holds_times, looks_like_codes, weigh_machines
from lsfs.io.reading.units import unit_named
from lsfs.io.reading.vocabulary import (
    is_name_of_order,
    is_no_name,
    looks_like_machine,
    words,
)


def _find(table: OrderTable, wanted: Column) -> int:
    """The column that a user means: by its header, by that without its unit, or by number."""
    key = str(wanted).strip()
    if isinstance(wanted, str):
        for names in (table.header, table.names):
            if key in names:
                return names.index(key)
            folded = [name.casefold() for name in names]
            if key.casefold() in folded:
                return folded.index(key.casefold())
    if key in map(str, range(1, len(table.header) + 1)):
        return int(key) - 1
    raise InputError(unknown("column", wanted, map(table.title, range(len(table.header)))))


def _find_all(table: OrderTable, wanted: str | Sequence[Column] | None) -> list[int]:
    if isinstance(wanted, str):
        wanted = [wanted] if wanted in table.header else wanted.split(",")
    return [_find(table, column) for column in wanted or ()]


def assign_columns(table: OrderTable, numbers: NumberReader, options: Options) -> Columns:
    columns = _by_flags(table, options)
    if not columns.machines:
        _take_long_form(table, columns)
    for role in ("due", "release"):
        companions.take_moment(table, columns, role)
    for role in ("sublots", "due", "release", "weight"):
        take_role(table, columns, role)
    if options.setups not in (None, DECLINED):
        take_role(table, columns, "family")
    if "job" not in columns.roles:
        _take_job_column(table, columns)
    companions.take_units(table, columns)
    take_counts(table, columns, options)
    progress = companions.take_progress(table, columns)
    partners = companions.take_setups(table, columns)
    if not columns.machines and not columns.long_form:
        columns.decisions |= weigh_machines(table, columns, partners, numbers)
        columns.machines = sorted(i for i, one in columns.decisions.items() if one.role == MACHINE)
    companions.attach_to_machines(table, columns, partners, progress)
    if columns.long_form:
        rest = Decision(LEFT_OUT, "the times are in another column", "")
    else:
        rest = Decision(LEFT_OUT, "--machine-columns does not name it", "--machine-columns")
    columns.decisions |= dict.fromkeys(columns.free(table), rest)
    return columns


def _by_flags(table: OrderTable, options: Options) -> Columns:
    columns = Columns(machines=_find_all(table, options.machine_columns))
    ignored = _find_all(table, options.ignore_columns)
    for role, name in options.named.items():
        columns.give(role, _find(table, name), f"{flag_for_role(role)} names it")
    taken = [*columns.roles.values(), *columns.machines, *ignored]
    if twice := [table.title(index) for index in set(taken) if taken.count(index) > 1]:
        raise InputError(f"The column {listing(twice)} is named for more than one purpose.")
    for indices, role, flag in (
        (columns.machines, MACHINE, "--machine-columns"),
        (ignored, LEFT_OUT, "--ignore-columns"),
    ):
        columns.decisions |= dict.fromkeys(indices, Decision(role, f"{flag} names it", flag))
    for index in columns.free(table):
        if table.headers[index].mark == IGNORED:
            columns.decisions[index] = Decision(LEFT_OUT, BY_HEADER, "--machine-columns")
    columns.settled = set(columns.decisions)
    return columns


def _take_long_form(table: OrderTable, columns: Columns) -> None:
    """Give the roles machine, time and step, if the table has a row for each job and machine."""
    free = columns.free(table)
    times = [index for index in free if table.roles[index] == "time"]
    if not times:  # a column before its unit, whatever it is called
        before_units = [i for i in free if table.roles[i + 1 : i + 2] == ["unit"]]
        times = [i for i in before_units if _is_run_time_before_its_unit(table, i)]
    machines = [index for index in free if table.roles[index] == "machine" and index not in times]
    if not machines:
        machines = [index for index in free if _names_operations(table, index)]
    times, machines = ([i for i in own if table.filled(i)] for own in (times, machines))
    if not times or not machines:
        return
    if all(_say_the_same(table, machines[0], other) for other in machines[1:]):
        machines = [min(machines, key=lambda index: holds_times(table, index))]
    give_first(table, columns, "machine", machines)
    give_first(table, columns, "time", times)
    steps = [index for index in columns.free(table) if table.roles[index] == "step"]
    numbered = [index for index in steps if all(map(step_number, table.column(index)))]
    give_first(table, columns, "step", numbered)


def _is_run_time_before_its_unit(table: OrderTable, index: int) -> bool:
    has_units = any(unit_named(cell).time for cell in table.column(index + 1))
    return has_units and table.roles[index] == "machine" and holds_times(table, index)


def _names_operations(table: OrderTable, index: int) -> bool:
    """Whether it is a column such as Operation, in which the same few names come round."""
    is_headed = table.roles[index] == "step" or words(table.names[index]) in (
        ("process",),
        ("department",),
        ("operation", "name"),
    )
    cells = table.filled(index)
    comes_round = len(set(cells)) > 1 and all(
        len(set(table.column(job))) < len(cells)
        for job, role in enumerate(table.roles)
        if role == "job" and is_name_of_order(table.names[job])
    )
    return is_headed and comes_round and "job" in table.roles and len(set(cells)) < len(cells)


def _say_the_same(table: OrderTable, one: int, other: int) -> bool:
    """Whether two columns go together, as a machine's name and its number do."""
    first, second = table.column(one), table.column(other)
    return len(set(first)) == len(set(second)) == len(set(zip(first, second, strict=True)))


def _take_job_column(table: OrderTable, columns: Columns) -> None:
    names, long_form = table.filled, columns.long_form

    def is_distinct(index: int) -> bool:
        if long_form:  # no job comes to a machine twice
            machines = table.column(columns.roles["machine"])
            visits = [one for one in zip(table.column(index), machines, strict=True) if one[0]]
            return len(set(visits)) == len(visits)
        return len(set(names(index))) == len(names(index))

    def merit(index: int) -> tuple[bool, ...]:
        header = table.headers[index]
        says_job = header.mark == ALL_JOBS or words(header.text)[:1] == ("job",)
        if long_form:
            comes_back = len(set(names(index))) < len(table.rows)
            return comes_back, is_distinct(index), says_job, is_name_of_order(header.name)
        return says_job, is_distinct(index), not counts_up(names(index))

    free = [index for index in columns.free(table) if names(index)]
    headed = [
        index for index in free if table.roles[index] == "job" and not table.units[index].time
    ]
    unmarked = [index for index in free if not table.headers[index].mark]
    texts = [index for index in unmarked if not holds_times(table, index)]
    texts = [index for index in texts if not is_no_name(table.header[index])]
    texts = [index for index in texts if not is_date(names(index)[0])]
    whole = [i for i in texts if is_distinct(i) and (table.header[i] or all(table.column(i)))]
    leading = unmarked[:1] == [0] and len(free) > 1
    if headed:
        columns.give("job", max(headed, key=merit), BY_HEADER)
    elif naming := whole or [index for index in texts if index == 0]:
        columns.give("job", naming[0], "it is the first with a name for each row")
    elif leading and _numbers_the_jobs(table, names(0)):
        columns.give("job", 0, "it numbers the rows")
    elif leading and looks_like_codes(table, 0, free[1:]):
        columns.give("job", 0, "it has a long number for each row")
    elif long_form:
        raise InputError("No column names the jobs. Choose one with --job-column.")


def _numbers_the_jobs(table: OrderTable, cells: list[str]) -> bool:
    header = table.header[0]
    if looks_like_machine(header) or table.units[0].time:
        return False
    if any(table.header) and not header:
        return True
    if all(map(looks_like_machine, filter(None, table.header[1:]))) and header:
        return counts_up(cells)
    return counts_up(cells) and len(cells) > 2
