"""A user's program, written against release 65ccd09. It prints its answers as JSON.

It uses what the docs have gained since 4314bcb. Run it in a copy of `stored/`. Neither it nor
`answers.json`, which that release printed, may be edited to pass. A front of `ipg` is recorded only
where it is exact, since a later release may search better.

The timetable of week.xlsx is what that release gives with Bracket's set-up at the saw cleared,
since an order under way is now set up already.
"""

import contextlib
import csv
import hashlib
import io
import json
import runpy
import shlex
import sys
import warnings
from datetime import datetime
from pathlib import Path

import openpyxl

import lsfs

FIVE = ["makespan", "flow_time", "tardiness", "max_tardiness", "setup_time"]
ARRAYS = ("times", "counts", "skips", "batch_times", "done", "work", "due")
PARAMETERS = {
    "insga2": [
        {"learn_from": "archive"},
        {"ties": "random"},
        {"duplicates": False},
        {"mutant_of": "tournament"},
        {"charge_vneh": False},
        {"normalise_crowding": False},
    ],
    "nsga2": [{"archive": False}, {"duplicates": True}],
}
APART = {"settings": "settings.csv", "work_centres": "machines.csv"}
READINGS = {
    "the example": ("week.xlsx", {}),
    "as understood": ("understood.xlsx", {}),
    "no machines": ("week.xlsx", {"work_centres": "none"}),
    "files apart": ("orders.csv", APART),
    "blanks": ("blanks.csv", {"skip_blanks": True}),
    "whole orders": ("lots.csv", {"times_per": "order", "ignore_columns": "Per"}),
    "base quantity": ("lots.csv", {"base_quantity_column": "Per"}),
}


def digest(value):
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]


def described(shop):
    arrays = {name: getattr(shop, name) for name in ARRAYS}
    objectives = FIVE if shop.due is not None else FIVE[:2]
    return {
        **{name: None if own is None else digest(own.tolist()) for name, own in arrays.items()},
        "size": [shop.jobs, shop.machines, len(shop.closed)],
        "values": lsfs.evaluate(shop, shop.job_names[::-1], objectives),
    }


def centres():
    return lsfs.Instance(
        times=[[2, 9, 3, 0], [3, 12, 4, 0], [1, 6, 0, 0], [2, 5, 2, 0]],
        quantity=[12, 8, 6, 5],
        batch_size=[4, 4, 3, 5],
        due=[300, 240, None, 150],
        job_names=["doors", "drawers", "shelves", "lids"],
        machine_names=["Saw", "CNC", "Paint", "Oven"],
        counts=[1, 2, 1, 1],
        skips=[[False] * 4, [False] * 4, [False, False, True, True], [False] * 4],
        batch_times=[[0, 0, 0, 40]] * 4,
        closed=[(1, 1, 60, 180), (0, None, 5, 9)],
        done=[[0, 0, 0, 0], [8, 4, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0]],
    )


def instances():
    shops = {name: lsfs.read_instance(path, **given) for name, (path, given) in READINGS.items()}
    shops |= {"centres": centres(), "generated": lsfs.generate(6, 3, counts=(1, 3))}
    shops["hours"] = lsfs.Instance(
        [[5, 4], [7, 9]],
        start=datetime(2027, 3, 1, 9),
        time_unit="hours",
        hours="Mon-Fri 9am-5pm",
        holidays="2027-03-02 to 2027-03-03,2027-03-04 12:00-18:00",
    )
    return {name: described(shop) for name, shop in shops.items()}


def fronts():
    shop, found = lsfs.generate(14, 4), {}
    for algorithm, variants in PARAMETERS.items():
        for given in variants:
            result = lsfs.solve(shop, algorithm=algorithm, evaluations=1000, parameters=given)
            found[f"{algorithm} {given}"] = [result.evaluations, digest(result.solutions)]
    return found


def results():
    wanted = {"objectives": ["makespan", "max_tardiness"], "evaluations": 500}
    started = lsfs.solve(centres(), start_from=["gone", "shelves", "drawers", "doors"], **wanted)
    free = lsfs.solve(centres(), first=[], **wanted)
    with warnings.catch_warnings(record=True) as warned:
        warnings.simplefilter("always")
        lsfs.solve(centres(), parameters={"anneal": 0.9}, **wanted)
    return {
        "first": [started.first, free.first],
        "least change": [started.least_change, free.least_change],
        "exact": [free.exact, [[one["makespan"], one["max_tardiness"]] for one in free.solutions]],
        "warned": [one.category is UserWarning and "anneal" in str(one.message) for one in warned],
    }


def command(line):
    sys.argv, out = ["lsfs", *shlex.split(line)], io.StringIO()
    with contextlib.redirect_stdout(out):
        try:
            runpy.run_module("lsfs", run_name="__main__")
        except SystemExit as end:
            status = end.code
    return status, out.getvalue()


def commands():
    apart = "orders.csv --settings settings.csv --work-centres machines.csv --evaluations 500"
    lines = [
        "check blanks.csv --no-skip-blanks",
        "check lots.csv --base-quantity-column Per -o lots.xlsx",
        f"solve {apart} --choose file -o monday",
        "choose monday makespan",
        "choose monday nothing",
        "gantt week.xlsx -o timetable.csv",
    ]
    answers = {line: command(line)[0] for line in lines}
    chosen = json.loads(Path("monday/result.json").read_text())["chosen"]
    against = json.loads(command(f"solve {apart} --against monday --choose file --json")[1])
    with Path("timetable.csv").open(encoding="utf-8-sig") as file:
        timetable = list(csv.DictReader(file))
    return answers | {
        "chosen": chosen,
        "against": {key: against[key] for key in ("least_change", "changes")},
        "timetable": {name: digest([row[name] for row in timetable]) for name in timetable[0]},
        "written": lsfs.evaluate(lsfs.read_instance("lots.xlsx"), "AB"),
        "files": {path.name: True for path in sorted(Path("monday").iterdir())},
        "sheets": dict.fromkeys(openpyxl.load_workbook("monday/schedules.xlsx").sheetnames, True),
    }


print(json.dumps({part.__name__: part() for part in (instances, fronts, results, commands)}))
