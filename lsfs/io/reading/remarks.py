"""What a user should know of a table that was read: what it lacks, and what was honoured."""

from lsfs.errors import listing
from lsfs.io.reading.cells import Cells
from lsfs.io.reading.decisions import DecisionLog
from lsfs.io.reading.options import Options
from lsfs.io.reading.roles import Columns
from lsfs.io.reading.vocabulary import looks_like_machine, machine_number, role_of


def remark_on_orders(cells: Cells, columns: Columns, options: Options, log: DecisionLog) -> None:
    table, roles, say = cells.table, columns.roles, log.remarks.append
    titles = {role: table.title(index) for role, index in roles.items()}
    if "job" in roles and "number" in columns.decisions[roles["job"]].reason:
        say(f"Took column {titles['job']} as the jobs' numbers, not as a machine.")
    names = [table.names[index] for index in columns.machines]
    numbered = not options.machine_columns and all(map(looks_like_machine, names))
    if numbered and names != sorted(names, key=machine_number):
        say("The route follows the columns, not the numbers: see --machine-columns.")
    if "due" not in roles:
        say("No column gives due dates (--due-column), so earliness is left out.")
    elif cells.moments["due"].dates.only_days:
        say("The due dates have no time of day, so each falls due as its day begins.")
    if "release" in roles:
        say(
            f"No job starts before its {titles['release']}; one that is empty or past holds "
            "nothing up. To leave it out, give --ignore-columns."
        )
    setups = list(map(table.title, columns.setups.values()))
    if "setup" in roles:
        setups.append(titles["setup"])
    if setups:
        say(
            f"Took {listing(setups)} as set-ups, done once before each job; an empty cell is 0. "
            "To leave one out, give --ignore-columns."
        )
    if "weight" in roles:
        say(f"{titles['weight']} counts only in the objective weighted_tardiness.")
    _remark_on_pieces(cells, columns, options, log)


def _remark_on_pieces(cells: Cells, columns: Columns, options: Options, log: DecisionLog) -> None:
    table, roles = cells.table, columns.roles
    per_piece = [table.units[index].per_piece for index in columns.timed]
    if "quantity" in roles and options.times_per != "sublot":
        log.remarks.append("Took each time as that of one piece (--times-per).")
        if any(per_piece) and not all(per_piece):
            others = listing(table.title(i) for i in columns.timed if not table.units[i].per_piece)
            log.doubts.append(
                f"Took the times of {others} as those of one piece too. "
                f"If they are not, divide them by the quantity."
            )
        if {"batch_size", "sublots"} <= roles.keys():
            log.remarks.append(f"The batch size overrides {table.title(roles['sublots'])}.")
        return
    if "sublots" not in roles:
        log.remarks.append("No column gives sub-lots (--sublots-column), so each job is one lot.")
    headed = set(map(role_of, table.names))
    if options.times_per is None and (any(per_piece) or {"quantity", "batch_size"} <= headed):
        log.doubts.append(
            "Took each time as that of a whole sub-lot. If it is for one piece, give "
            "--times-per piece, and if not, --times-per sublot."
        )
