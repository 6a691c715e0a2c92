"""A made-up week of orders, as a workbook to start from. It carries its whole shop."""

import shlex
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from lsfs.io.files import replacing
from lsfs.io.workbooks import Rows, write_workbook

_MONDAY = datetime(2027, 3, 1)
_HEADER: list[Any] = ["Order", "Customer", "Status", "Family", "Quantity", "Batch size"]
_HEADER += ["Release date", "Due date", "Weight", "Saw (min/pc)", "Saw setup (min)"]
_HEADER += ["Mill (min/pc)", "Weld (min/pc)", "Paint (min/pc)", "Oven (min/batch)"]
_HEADER += ["Saw done", "Mill done"]
# Releases and due dates are in hours after Monday begins.
_ORDERS: list[list[Any]] = [
    ["Bracket", "North", "started", "white", 120, 30, None, 38, 1, 2, 15, 6, 1, 1.5, 40, 60, 30],
    ["Housing", "South", "open", "black", 45, 20, None, 62, 3, 5, 30, 16, 4, 3, 50],
    ["Shaft", "North", "open", None, 60, 20, 30, 68, 2, 2, 10, 10, "-", "-", "-"],
    ["Cover", "East", "open", "red", 80, 25, None, 36, 1, 3, 10, 2, 2, 2.5, 40],
    ["Frame", "West", "open", "black", 24, 6, 30, 70, 5, 10, 45, 12, 18, 8, 50],
    ["Hinge", "East", "open", "red", 200, 50, None, 46, 1, 0.5, 20, 3, 1, 0.5, 30],
    ["Rail", "West", "open", "white", 40, 10, None, 56, 2, 6, 15, 14, 3, 4, 40],
    ["Plate", "South", "open", "black", 90, 30, None, 60, 1, 2.5, 10, 4, "-", 2, 40],
    ["Lever", "North", "open", "red", 70, 35, 30, 65, 2, 1.5, 15, 8, 3, 2, 30],
    ["Guard", "South", "open", "white", 30, 10, None, None, 1, 4, 20, 4, 9, 6, 40],
    ["Flange", "East", "done", "white", 50, 25, None, 14, 1, 1, 10, 3, "-", 1, 30],
]
_CHANGEOVERS: list[list[Any]] = [
    ["Machine", "From", "To", "Time (min)"],
    ["Paint", "white", "red", 20],
    ["Paint", "white", "black", 20],
    ["Paint", "red", "white", 60],
    ["Paint", "red", "black", 25],
    ["Paint", "black", "white", 90],
    ["Paint", "black", "red", 50],
]
_MACHINES: list[list[Any]] = [
    ["Machine", "Count", "Hours", "Ready", "Down", "Set up for"],
    ["Mill", 2, None, _MONDAY + timedelta(hours=7.5)],
    ["Mill 2", None, None, None, "2027-03-02 10:00-14:00"],
    ["Paint", 1, "Mon-Fri 06:00-18:00", None, None, "white"],
]
_SETTINGS: list[list[Any]] = [
    ["Setting", "Value", "Note"],
    ["Start", _MONDAY + timedelta(hours=6), "when this plan begins"],
    ["Hours", "Mon-Fri 06:00-14:00,14:30-22:00", "of each machine that has none of its own"],
    ["Holidays", None, "as in 2027-03-26, 2027-03-29"],
    ["Objectives", "makespan, weighted_tardiness, setup_time", "what to keep low"],
    ["Seconds", 2, "how long to search"],
    ["First", None, "orders that must stay at the head"],
]


def write_example(path: Path) -> str:
    """Write the workbook, and give the command that solves it."""
    orders = [
        [*row[:6], *(hours and _MONDAY + timedelta(hours=hours) for hours in row[6:8]), *row[8:]]
        for row in _ORDERS
    ]
    sheets: dict[str, Rows] = {"Orders": [_HEADER, *orders], "Changeovers": _CHANGEOVERS}
    sheets |= {"Machines": _MACHINES, "Settings": _SETTINGS}
    with replacing(path) as draft:
        write_workbook(draft, sheets)
    name = f"./{path}" if str(path).startswith("-") else str(path)
    return shlex.join(["lsfs", "solve", name, "-o", "plan"])
