"""The command's flags. Neither numba nor a plotting library is imported, so help comes at once."""

import argparse
from pathlib import Path
from typing import Any, NoReturn

from lsfs import __version__
from lsfs.errors import InputError
from lsfs.io.reading.options import OPTIONS, flag_for
from lsfs.problem.choosing import PLANNERS_OBJECTIVES
from lsfs.problem.objectives import DEFAULT_NAMES, OBJECTIVES
from lsfs.search.registry import ALGORITHMS

OBJECTIVES_HELP = (
    f"any of {', '.join(OBJECTIVES)}, or module:function "
    f"(default: {', '.join(DEFAULT_NAMES)}, as far as the file has their data)"
)
SEARCHED_HELP = (
    f"{OBJECTIVES_HELP[:-1]}; with due dates and a start, {', '.join(PLANNERS_OBJECTIVES)}, "
    "and with changeovers also setup_time)"
)
SCHEDULES_HELP = (
    "punctual, balanced, an objective for its best, least-change, file, or a number of the front"
)


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation that works today would break when a flag is added.
        super().__init__(allow_abbrev=False, **settings)

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message[:1].upper()}{message[1:]}. See {self.prog} --help.")


def make_parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="lsfs", description="Schedule a lot-streaming flow shop.")
    parser.add_argument("--version", action="version", version=f"lsfs {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, add_flags, purpose in (
        ("solve", _solve, "find the best schedules for a file of orders"),
        ("choose", _choose, "send another of a plan's schedules to the floor, with no new search"),
        ("check", _check, "show how each column and row of a file is read, and why"),
        ("evaluate", _evaluate, "give the objectives of one sequence"),
        ("gantt", _gantt, "draw one sequence, or write its timetable"),
        ("generate", _generate, "write an example, or one of the paper's or Taillard's instances"),
        ("reproduce", _reproduce, "run the experiments and build the report in this folder"),
    ):
        add_flags(commands.add_parser(name, help=purpose, description=f"lsfs {name}: {purpose}."))
    return parser


def _file(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="CSV, TSV, xlsx, ods, xls or a benchmark file"
    )
    group = parser.add_argument_group(
        "reading the file", "Columns go by name, or by number from 1."
    )
    for name, option in OPTIONS.items():
        if option.placeholder:
            action = "append" if name == "rename" else "store"
            group.add_argument(
                flag_for(name), action=action, metavar=option.placeholder, help=option.meaning
            )
        else:
            switch = argparse.BooleanOptionalAction
            group.add_argument(flag_for(name), action=switch, help=option.meaning)


def _check(parser: argparse.ArgumentParser) -> None:
    _file(parser)
    meaning = "write the shop as it was understood, in a workbook to look over and solve"
    parser.add_argument("-o", "--output", type=Path, metavar="FILE.xlsx", help=meaning)


def _sequence(parser: argparse.ArgumentParser) -> None:
    _file(parser)
    meaning = "the jobs as the file names them (default: the file's order)"
    parser.add_argument("--sequence", metavar="7,8,9", help=meaning)


def _solve(parser: argparse.ArgumentParser) -> None:
    _file(parser)
    add, budget = parser.add_argument, parser.add_mutually_exclusive_group().add_argument
    algorithms = f"one of {', '.join(ALGORITHMS)}, or module:function (default: ipg)"
    add("--algorithm", metavar="NAME", help=algorithms)
    meaning = "one of the algorithm's parameters, as in population=50; give it once for each"
    add("--parameter", action="append", metavar="NAME=VALUE", help=meaning)
    add("--objectives", metavar="A,B", help=SEARCHED_HELP)
    budget("--seconds", type=float, metavar="S", help="how long to search (default: 2)")
    budget(
        "--evaluations", type=int, metavar="N", help="a budget under which a seed repeats exactly"
    )
    add("--seed", type=int, metavar="K", help="of the search's random numbers (default: 1)")
    add(
        "--max-solutions", type=int, metavar="N", help="the most schedules to return (default: 100)"
    )
    add("--threads", type=int, metavar="N", help="cores to search on (default: 1)")
    add("--first", metavar="A,B", help="confirmed jobs, which stay at the head in this order")
    add(
        "--against", type=Path, metavar="DIR", help="an earlier plan to start from and compare with"
    )
    add("--choose", metavar="NAME", help=f"the schedule for the floor: {SCHEDULES_HELP}")
    add("--json", action="store_true", help="print the whole front as JSON")
    add("-o", "--output", type=Path, metavar="DIR", help="write timetables, charts and a page here")


def _choose(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="a folder that solve -o wrote")
    parser.add_argument("schedule", metavar="NAME", help=SCHEDULES_HELP)


def _evaluate(parser: argparse.ArgumentParser) -> None:
    _sequence(parser)
    parser.add_argument("--objectives", metavar="A,B", help=OBJECTIVES_HELP)
    parser.add_argument("--json", action="store_true", help="print JSON")


def _gantt(parser: argparse.ArgumentParser) -> None:
    _sequence(parser)
    meaning = "a chart (.png, .svg, .pdf) or a timetable (.csv, .xlsx) (default: gantt.png)"
    parser.add_argument(
        "-o", "--output", type=Path, default=Path("gantt.png"), metavar="FILE", help=meaning
    )


def _generate(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--jobs", type=int, metavar="N")
    add("--machines", type=int, metavar="M")
    add("--seed", type=int, metavar="K", help="1, the default, gives the authors' own instances")
    add("--taillard", metavar="NAME", help="ta001 to ta120, in place of the three above")
    add("--example", action="store_true", help="a workbook of orders to start from")
    add("-o", "--output", type=Path, metavar="FILE", help="(default: standard output)")


def _reproduce(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--cores", metavar="N", help="(default: all)")
    shipped = "quick, paper-clock, sensitivity, setups, hybrid, tuning, large"
    configs = f"a file, or {shipped} (default: paper)"
    add("--config", metavar="FILE", help=configs)
    add("--profile", metavar="DIR", help="a Snakemake profile, or slurm for ours")
    add("--verbose", action="store_true", help="show what Snakemake says of each job")
    add("snakemake", nargs="*", metavar="-- ARGUMENT", help="passed on to Snakemake")
