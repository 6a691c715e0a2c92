"""A made-up week of orders, as a workbook to start from."""

import shlex
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from lsfs.io.files import replacing
from lsfs.io.workbooks import write_workbook

_MONDAY = datetime(2027, 3, 1)
_HEADER = ["Order", "Family", "Quantity", "Batch size", "Release date", "Due date", "Weight"]
_HEADER += ["Saw (min)", "Saw setup (min)", "Mill (min)", "Weld (min)", "Paint (min)"]
# Releases and due dates are in hours after Monday begins.
_ORDERS: list[list[Any]] = [
    ["Bracket", "white", 120, 30, None, 38, 1, 2, 15, 3, 1, 1.5],
    ["Housing", "black", 45, 20, None, 62, 3, 5, 30, 8, 4, 3],
    ["Shaft", "white", 60, 20, 30, 86, 2, 2, 10, 5, 0, 1],
    ["Cover", "red", 80, 25, None, 22, 1, 3, 10, 1, 2, 2.5],
    ["Frame", "black", 24, 6, 54, 110, 5, 10, 45, 6, 18, 8],
    ["Hinge", "red", 200, 50, None, 46, 1, 0.5, 20, 1.5, 1, 0.5],
    ["Rail", "white", 40, 10, None, 86, 2, 6, 15, 7, 3, 4],
    ["Plate", "black", 90, 30, None, 38, 1, 2.5, 10, 2, 0, 2],
    ["Lever", "red", 70, 35, 30, 70, 2, 1.5, 15, 4, 3, 2],
    ["Guard", "white", 30, 10, None, 62, 1, 4, 20, 2, 9, 6],
]
_CHANGEOVERS: list[list[Any]] = [
    ["Machine", "From", "To", "Time (min)"],
    *(["Paint", None, colour, 10] for colour in ("white", "red", "black")),
    ["Paint", "white", "red", 20],
    ["Paint", "white", "black", 20],
    ["Paint", "red", "white", 60],
    ["Paint", "red", "black", 25],
    ["Paint", "black", "white", 90],
    ["Paint", "black", "red", 50],
]
FLAGS = [
    *("--times-per", "piece", "--start", "2027-03-01 06:00"),
    *("--hours", "Mon-Fri 06:00-14:00,14:30-22:00", "--ready", "Mill=90"),
    *("--objectives", "makespan,weighted_tardiness,setup_time"),
]


def write_example(path: Path) -> str:
    """Write the workbook, and give the command that solves it."""
    orders = [
        [*row[:4], *(hours and _MONDAY + timedelta(hours=hours) for hours in row[4:6]), *row[6:]]
        for row in _ORDERS
    ]
    with replacing(path) as draft:
        write_workbook(draft, {"Orders": [_HEADER, *orders], "Changeovers": _CHANGEOVERS})
    name = f"./{path}" if str(path).startswith("-") else str(path)
    return shlex.join(["lsfs", "solve", name, *FLAGS, "-o", "plan"])
