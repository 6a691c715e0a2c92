"""A user's program, written against release a33e061. It prints its answers as JSON.

It uses every function, argument and flag of that release's reference. Run it in a copy of
`stored/`. Neither it nor `answers.json`, which that release printed, may be edited to pass.
Both have had the upgrade steps of CHANGELOG.md, and no other change.
"""

import contextlib
import hashlib
import io
import json
import runpy
import shlex
import sys
from datetime import datetime
from pathlib import Path

import lsfs

sys.path.insert(0, "")
CALENDAR = {"start": "2027-03-01 06:00", "time_unit": "hours"}
PARAMETERS = {
    "insga2": [
        {"population": 12, "start": "random", "pc": 0.3, "gamma": 0.5, "restart_after": 5},
        {"start": "vneh", "crowding": False, "archive": False, "restart": False},
        *({"mutation": name} for name in ("all", "r1", "r2", "r3", "r4", "r5", "r6")),
        {"start": "plugin:shortest_first", "mutation": "plugin:reverse"},
    ],
    "nsga2": [{"population": 10, "crossover": 0.5, "mutation_rate": 0.8}, {"mutation_rate": 1}],
    "nsga2-keys": [
        {"population": 10, "crossover": 0.5, "mutated_keys": 2},
        {"eta_crossover": 5, "eta_mutation": 10},
    ],
    "dhs": [{"memory": 8, "consideration": 0.8, "adjustment": 0.6, "insertions": 5}],
    "ta": [{"threshold": 0.02, "moves": 200}],
    "moead": [
        {"population": 20, "neighbours": 4, "local_mating": 0.5, "replacements": 1},
        {"crossover": 0.5, "mutation": 0.5},
    ],
    "plugin:sample": [{"batch": 7}],
}
IPG = {"neh": False, "anneal": 0.1, "destroy": 3, "swaps": 0.5, "gaps": 0.2}
IPG |= {"large_archive": False, "frugal_below": 0, "enumeration": False}
READINGS = {
    "orders.csv": CALENDAR,
    "odd.csv": {
        "job_column": "Nr",
        "sublots_column": 3,
        "due_column": "Bis",
        "ignore_columns": ["Farbe"],
        "start": datetime(2027, 3, 1),
        "time_unit": "days",
        "date_order": "day-first",
        "decimal": "comma",
        "encoding": "cp1250",
    },
    "book.xlsx": {"sheet": "Week 2", "machine_columns": ["B", "A"]},
    "turned.csv": {"rows": "machines"},
    "two.txt": {"instance": 2},
}
READ_ORDERS = "orders.csv --start '2027-03-01 06:00' --time-unit hours"
COMMANDS = [
    "generate --jobs 7 --machines 3 --seed 4",
    "generate --taillard ta002",
    f"evaluate {READ_ORDERS} --sequence C,A,B,E,D --objectives makespan,tardiness --json",
    "evaluate odd.csv --job-column Nr --sublots-column 3 --due-column Bis --ignore-columns Farbe "
    "--start 2027-03-01 --time-unit days --date-order month-first --decimal comma "
    "--encoding cp1250 --json",
    "evaluate book.xlsx --sheet 1 --machine-columns B,A --json",
    "evaluate turned.csv --rows machines --sequence '2 1 3' --json",
    "evaluate two.txt --instance 1",
    f"solve {READ_ORDERS} --algorithm ta --objectives makespan,flow_time --evaluations 300 "
    "--seed 3 --max-solutions 2 --threads 2 --json",
    f"gantt {READ_ORDERS} --sequence B,A,C,D,E -o timetable.csv",
    *(f"gantt {READ_ORDERS} -o chart.{kind}" for kind in ("png", "svg", "pdf", "xlsx")),
    "generate --jobs 4 --machines 2 -o made.csv",
    "solve made.csv --seconds 0.2 --output new-plan",
    "solve made.csv --objectives nothing",
]


def digest(value):
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]


def described(shop):
    due = None if shop.due is None else shop.due.tolist()
    return {
        "size": [shop.jobs, shop.machines],
        "numbers": digest([shop.times.tolist(), shop.sublots.tolist(), due, shop.scale]),
        "names": [*shop.job_names[:3], *shop.machine_names[:3]],
        "calendar": [str(shop.start), shop.time_unit],
    }


def instances():
    built = lsfs.Instance(
        [[15, 20], [5, 30]],
        [2, 1],
        [40, 90],
        job_names=["x", "y"],
        machine_names=["Saw", "Mill"],
        scale=10,
        start=datetime(2027, 3, 1),
        time_unit="hours",
    )
    read = {name: lsfs.read_instance(name, **options) for name, options in READINGS.items()}
    made = {"generated": lsfs.generate(jobs=9, machines=4, seed=3), "built": built}
    made |= {"taillard": lsfs.taillard(name="ta031"), "bare": lsfs.Instance(times=[[1, 2]])}
    return {
        **{name: described(shop) for name, shop in (read | made).items()},
        "notes": read["orders.csv"].notes[0].startswith("Read 5 jobs"),
        "evaluate": [
            lsfs.evaluate(built, "yx"),
            lsfs.evaluate(built, "xy", objectives="tardiness"),
        ],
        "chart": lsfs.plot_gantt(built, ["y", "x"], title="Mine").axes[0].get_title("left"),
        "error": issubclass(lsfs.InputError, ValueError),
    }


def fronts():
    shop, found = lsfs.generate(14, 4), {}
    for algorithm, variants in PARAMETERS.items():
        for given in [{}, *variants]:
            result = lsfs.solve(shop, algorithm=algorithm, evaluations=3000, parameters=given)
            found[f"{algorithm} {given}"] = [result.evaluations, digest(result.solutions)]
    return found


def results():
    shop, shares = lsfs.generate(12, 3), []
    result = lsfs.solve(
        shop,
        algorithm="insga2",
        objectives=["flow_time", "tardiness", "idle_time"],
        evaluations=900,
        seed=5,
        max_solutions=6,
        threads=2,
        progress=shares.append,
    )
    facts = ("objectives", "algorithm", "seed", "evaluations", "interrupted", "found", "exact")
    exact, own = lsfs.solve(lsfs.generate(6, 3), seconds=5), lsfs.solve(shop, parameters=IPG)
    return {
        **{name: getattr(result, name) for name in facts},
        "picks": [result.best("flow_time"), result.balanced()],
        "frame": result.to_frame().to_dict("list"),
        "dict": {**result.to_dict(), "seconds": result.seconds > 0},
        "instance": result.instance is shop,
        "progress": bool(shares) and all(0 <= share <= 1 for share in shares),
        "true front": [exact.exact, [list(one.values())[1:5] for one in exact.solutions]],
        "ipg": all(lsfs.evaluate(shop, s["sequence"]).items() <= s.items() for s in own.solutions),
    }


def command(line):
    sys.argv, out = ["lsfs", *shlex.split(line)], io.StringIO()
    with contextlib.redirect_stdout(out):
        try:
            runpy.run_module("lsfs", run_name="__main__")
        except SystemExit as end:
            status = end.code
    if "--json" in line:
        return [status, {**json.loads(out.getvalue()), "seconds": None}]
    return [status, None if line.startswith("solve") else digest(out.getvalue())]


def commands():
    answers = {line: command(line) for line in COMMANDS}
    for name in ("timetable.csv", "made.csv", "new-plan/front.csv"):
        answers[name] = digest(Path(name).read_text())
    written = [*Path().glob("chart.*"), *Path("new-plan").glob("[!.]*")]
    return answers | {path.name: path.stat().st_size > 0 for path in sorted(written)}


print(json.dumps({part.__name__: part() for part in (instances, fronts, results, commands)}))
