"""Writing a plan of 600 orders, against an earlier checkout, in CPU seconds of whole processes."""

import resource
from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.earlier import both_checkouts, ratio
from benchmarks.measuring import Figure, run_process
from lsfs.io.files import Cell, Mark, csv_text

ORDERS, ROUNDS = 600, 3
STAGES = ("Saw", "Mill", "Drill", "Weld", "Paint")
SEARCH = ("--objectives", "weighted_tardiness,makespan,flow_time", "--evaluations", "100000")
CALENDAR = ("--start", "2027-03-08 06:00", "--hours", "Mon-Fri 06:00-22:00")


def _orders(*, in_batches: bool) -> str:
    """In batches, an order has about three sub-lots, and may skip a stage."""
    rng, unit = np.random.default_rng(1), "min/pc" if in_batches else "min"
    header = ["Order", "Due date", *(f"{stage} ({unit})" for stage in STAGES)]
    rows: list[list[Cell]] = [[*header, *(("Quantity", "Batch size") if in_batches else ())]]
    for order in range(ORDERS):
        due = f"{date(2027, 3, 9) + timedelta(int(rng.integers(50)))} 14:00"
        times = rng.integers(1, 4, 5).tolist() if in_batches else rng.integers(5, 90, 5).tolist()
        rows.append([f"SO-{order}", due, *times])
        if in_batches:
            rows[-1] += [int(rng.integers(10, 60)), 15]
            rows[-1][4] = Mark.DASH if order % 4 == 0 else rows[-1][4]
    return csv_text(rows)


def _cpu_seconds(folder: Path, *command: str) -> float:
    def used() -> float:
        children = resource.getrusage(resource.RUSAGE_CHILDREN)
        return children.ru_utime + children.ru_stime

    before = used()
    run_process(command, folder)
    return used() - before


def _one_round(python: str, folder: Path) -> tuple[float, float]:
    """What -o adds to solve, and what choose takes."""
    solve = (python, "-m", "lsfs", "solve", "orders.csv", *SEARCH, *CALENDAR)
    without, with_folder = _cpu_seconds(folder, *solve), _cpu_seconds(folder, *solve, "-o", "plan")
    choose = _cpu_seconds(folder, python, "-m", "lsfs", "choose", "plan", "makespan")
    return with_folder - without, choose


def writing(checkout: Path) -> Iterator[Figure]:
    for in_batches, kind in ((False, "whole orders"), (True, "orders in batches, with skips")):
        with TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "orders.csv").write_text(_orders(in_batches=in_batches))
            pythons = [python for python, _ in both_checkouts(checkout)]
            rounds = [[_one_round(python, folder) for python in pythons] for _ in range(1 + ROUNDS)]
        ours, theirs = np.median(rounds[1:], axis=0)  # the first round compiles
        for column, what in enumerate(("the writing in solve -o", "lsfs choose")):
            yield ratio(f"{ORDERS} {kind}: {what}", "s", ours[column], theirs[column])
