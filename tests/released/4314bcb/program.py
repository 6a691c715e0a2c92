"""A user's program, written against release 4314bcb. It prints its answers as JSON.

It uses all that the reference has gained since a33e061. Run it in a copy of `stored/`. Neither it
nor `answers.json`, which that release printed, may be edited to pass. What a later release may do
better, such as a bound or a front of `ipg` that is not exact, is only checked for being true.
"""

import csv
import hashlib
import json
import shlex
import subprocess
import sys
from datetime import date, datetime
from importlib import import_module
from pathlib import Path

import numpy as np
import openpyxl

import lsfs

sys.path.insert(0, "")
plugin = import_module("plugin")
EIGHT = ["makespan", "idle_time", "flow_time", "earliness", "tardiness"]
EIGHT += ["weighted_tardiness", "late_jobs", "setup_time"]
FLOWS = ("free", "no-idling", "blocking", "no-wait")
WEEK = {
    "job_column": "Nr",
    "family_column": "Sort",
    "quantity_column": "Lot",
    "batch_size_column": 4,
    "release_column": "Not before",
    "due_column": "By",
    "weight_column": "Points",
    "ignore_columns": "Power",
    "keep_rows": "5",
    "ignore_rows": "7",
    "times_per": "piece",
    "setups": "changes.csv",
    "ready": "Paint=20",
    "flow": "blocking",
    "start": "2027-03-05 06:00",
    "time_unit": "minutes",
    "hours": "Mon-Fri 06:00-14:00,14:30-22:00",
    "holidays": "2027-03-08",
}
READ_WEEK = "week.csv " + " ".join(f"--{k.replace('_', '-')} '{v}'" for k, v in WEEK.items())
ARRAYS = ("times", "sublots", "due", "release", "ready", "weights", "quantity", "batch_size")
ARRAYS += ("setups", "families", "first_setups", "job_setups", "work")
SLOTS = [
    {"start": "vneh"},
    {"start": "plugin:by_work", "start.sign": -1},
    {"recombination": "eda", "recombination.draws": 2},
    *({"recombination": one} for one in ("eda-roulette", "order", "two-point", "similar-block")),
    {"recombination": "plugin:keep_head", "recombination.keep": 4},
    *({"mutation": one} for one in ("all", "insertion", "r5")),
    {"mutation": "plugin:rotate", "mutation.by": 2},
    {"local_search": "none", "survival": "crowding"},
    {"local_search": "insertion", "local_search.moves": 2, "local_search_share": 0.3},
    {"local_search": "plugin:try_reversed"},
    {"survival": "hypervolume", "survival.reference": 1.5},
    {"survival": "reference-points", "survival.points": 10},
    {"survival": "plugin:least_sum"},
]
PARAMETERS = {
    "insga2": SLOTS,
    "nsga2": [*SLOTS, {"mutation_rate": 0.9}],
    "dhs": [{"makespan_only": True}],
    "ta": [{"one_trajectory": True}, {"one_trajectory": True, "makespan_only": True}],
    "vneh": [{}],
    "random-sampling": [{}],
}


def digest(value):
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]


def described(shop):
    arrays = {name: getattr(shop, name) for name in ARRAYS}
    return {
        **{name: None if own is None else digest(own.tolist()) for name, own in arrays.items()},
        "columns": {name: digest(own.tolist()) for name, own in shop.columns.items()},
        "rules": [shop.flow, shop.hours, sorted(map(str, shop.holidays))],
        "values": lsfs.evaluate(shop, shop.job_names[::-1], EIGHT),
    }


def built(flow):
    return lsfs.Instance(
        [[2, 3], [1, 4], [3, 1]],
        due=[20, 35, 60],
        columns={"Power": [1, 2.5, 4]},
        release=[0, 6, 2],
        ready=[1, 9],
        weights=[1, 2.5, 3],
        quantity=[5, 4, 7],
        batch_size=[2, 4, 3],
        setups=np.arange(8).reshape(2, 2, 2),
        families=[0, 1, 0],
        first_setups=[[1, 2], [3, 4]],
        job_setups=[[1, 0], [0, 2], [2, 2]],
        flow=flow,
        start=datetime(2027, 3, 5),
        time_unit="hours",
        hours="Mon-Fri 22:00-06:00",
        holidays=[date(2027, 3, 8)],
    )


def instances():
    in_python = {"ready": {"Paint": 20}, "holidays": ["2027-03-08"], "keep_rows": [5]}
    shops = {
        **{flow: built(flow) for flow in FLOWS},
        "generated": lsfs.generate(5, 3, 2, setups=True, flow="no-wait"),
        "read": lsfs.read_instance("week.csv", **WEEK | in_python),
        "declined": lsfs.read_instance("week.csv", **WEEK | {"setups": "none"}),
    }
    try:
        lsfs.read_instance("doubtful.csv", time_unit="hours")
    except lsfs.InputError as error:
        question = str(error)
    return {
        **{name: described(shop) for name, shop in shops.items()},
        "warnings": [len(question) > 0, "Mill" in question],
        "own": lsfs.evaluate(built("free"), [3, 1, 2], [plugin.energy, "plugin:waiting"]),
    }


def fronts():
    shop, found = lsfs.generate(14, 4), {}
    for algorithm, variants in PARAMETERS.items():
        for given in variants:
            result = lsfs.solve(shop, algorithm=algorithm, evaluations=1000, parameters=given)
            found[f"{algorithm} {given}"] = [result.evaluations, digest(result.solutions)]
    return found


def points(result):
    return [[one[name] for name in result.objectives] for one in result.solutions]


def results():
    week, wanted = lsfs.read_instance("week.csv", **WEEK), ["makespan", "late_jobs", plugin.energy]
    exact = lsfs.solve(week, objectives=wanted, evaluations=1000, first=["B"])
    searched = lsfs.solve(lsfs.generate(14, 4), algorithm="ta", evaluations=1000)
    best = searched.best("makespan")["makespan"]
    without = lsfs.solve(lsfs.generate(14, 4), algorithm="ta", objectives="flow_time", seconds=0.01)
    return {
        "exact": [exact.exact, exact.first, exact.lower_bound, exact.gap, points(exact)],
        "unsplit": searched.unsplit_makespan(searched.best("makespan")),
        "bound": [
            0 < searched.lower_bound <= best,
            abs(searched.gap - (best / searched.lower_bound - 1)) < 1e-12,
        ],
        "no makespan": [without.lower_bound, without.gap],
        "keys": dict.fromkeys(exact.to_dict(), True),
    }


def command(line):
    done = subprocess.run(
        [sys.executable, "-m", "lsfs", *shlex.split(line)], capture_output=True, text=True
    )
    return done.returncode, done.stdout


def commands():
    Path("no-paper.yaml").write_text("{paper: null, run: [restart]}")
    lines = [
        f"check {READ_WEEK}",
        "generate --example -o example.xlsx",
        f"gantt {READ_WEEK} --sequence B,A,C,Total,E -o timetable.csv",
        f"solve {READ_WEEK} --objectives makespan,late_jobs,plugin:energy --first B,A -o new-plan",
        *(
            f"reproduce --verbose --config {name} -- --dry-run"
            for name in ("setups", "tuning", "no-paper.yaml")
        ),
    ]
    answers = {line.replace(READ_WEEK, "WEEK"): command(line)[0] for line in lines}
    values = command(f"evaluate {READ_WEEK} --objectives setup_time,plugin:energy --json")[1]
    with Path("timetable.csv").open() as file:
        timetable = list(csv.DictReader(file))
    sheets = openpyxl.load_workbook("new-plan/schedules.xlsx").sheetnames
    result = json.loads(Path("new-plan/result.json").read_text())
    return answers | {
        "values": json.loads(values),
        "timetable": {name: digest([row[name] for row in timetable]) for name in timetable[0]},
        "example": Path("example.xlsx").stat().st_size > 0,
        "result": [result[key] for key in ("format_version", "first", "lower_bound", "gap")],
        "files": {path.name: True for path in sorted(Path("new-plan").iterdir())},
        "sheets": dict.fromkeys(sheets, True),
    }


print(json.dumps({part.__name__: part() for part in (instances, fronts, results, commands)}))
