"""Random shops, written in random mixes of planners' forms, must come back exactly."""

import csv
import io
from fractions import Fraction
from random import Random

import pytest

import lsfs
from tests.io.sheets import workbook

MACHINES = ["Saw", "Mill", "Oven", "Paint", "Säge", "Packing", "CNC 2"]
SECONDS = {"s": 1, "sec": 1, "min": 60, "Minuten": 60, "h": 3600, "Std": 3600, "heures": 3600}
STRANGERS = {
    "Customer": lambda rng: rng.choice(["North", "South"]),
    "Priority": lambda rng: rng.randint(1, 3),
    "Nimike": lambda rng: rng.randint(400_001, 499_999) | 1,
    "Plant": lambda _: 1000,
    "Share": lambda rng: f"{rng.randint(0, 100)}%",
    "Gauge (mm)": lambda rng: rng.randint(1, 9),
}


def random_file(rng):
    """The file, and the seconds of each job's times and set-ups."""
    names, jobs = rng.sample(MACHINES, rng.randint(2, 4)), rng.randint(2, 7)
    kinds = ["setup", "run"] if rng.random() < 0.4 else [""]
    timed = [(name, kind, rng.choice(list(SECONDS))) for name in names for kind in kinds]
    where, two_rows = rng.choice(["header", "row", "cell"]), kinds[0] and rng.random() < 0.5
    strangers = rng.sample(list(STRANGERS), rng.randint(0, 3))
    amounts = [[Fraction(rng.randint(0, 60), 4) for _ in timed] for _ in range(jobs)]

    def cells(values):
        own = zip(values, timed, strict=True)
        return [
            "-"
            if not value and rng.random() < 0.5
            else f"{float(value)} {unit}"
            if where == "cell"
            else float(value)
            for value, (*_, unit) in own
        ]

    def summary(label, rows):
        return [label, *[""] * len(strangers), *cells(map(sum, zip(*rows, strict=True)))]

    units = [f" ({unit})" * (where == "header") for *_, unit in timed]
    lead, blank = ["Order", *strangers], [""] * (1 + len(strangers))
    if two_rows:
        rows = [lead + [name * (kind == "setup") for name, kind, _ in timed]]
        rows.append(blank + [kind + unit for (_, kind, _), unit in zip(timed, units, strict=True)])
    else:
        rows = [
            lead
            + [
                f"{name} {kind}".strip() + unit
                for (name, kind, _), unit in zip(timed, units, strict=True)
            ]
        ]
    rows += [blank + [unit for *_, unit in timed]] * (where == "row")
    top, split = len(rows), rng.choice([None, rng.randint(1, jobs - 1)])
    for job, values in enumerate(amounts):
        rows.append([f"WO-{job}", *(STRANGERS[name](rng) for name in strangers), *cells(values)])
        if split and job + 1 in (split, jobs):
            group = amounts[:split] if job + 1 == split else amounts[split:]
            rows.append(summary(rng.choice(["Subtotal", "North Total", "Summe KW 9"]), group))
    if rng.random() < 0.5:
        rows += [
            summary("Total", amounts),
            *[summary("Capacity", [[40] * len(timed)])] * rng.randint(0, 1),
        ]
    if rng.random() < 0.3:
        rows[top] = [*rows[top], "", "ask Kim"]
    rows = rng.choice([[], [["Week 9"], []], [["# exported on Monday"]]]) + rows
    seconds = [
        [value * SECONDS[unit] for value, (*_, unit) in zip(own, timed, strict=True)]
        for own in amounts
    ]
    expected = (
        [own[len(kinds) - 1 :: len(kinds)] for own in seconds],
        kinds[0] and [own[::2] for own in seconds],
    )
    if rng.random() < 0.3:
        return workbook(Orders=rows), expected
    out = io.StringIO()
    csv.writer(out, delimiter=rng.choice(",;\t")).writerows(rows)
    return out.getvalue(), expected


@pytest.mark.parametrize("batch", range(4))
def test_a_shop_comes_back_exactly(follow, batch):
    for seed in range(100 * batch, 100 * batch + 100):
        rng = Random(seed)
        contents, (times, setups) = random_file(rng)
        try:
            shop, _ = follow(contents, time_unit=rng.choice([None, "minutes", "hours"]))
        except lsfs.InputError as error:
            pytest.fail(f"{seed}: {error}\n{contents}")
        tick = Fraction({"seconds": 1, "minutes": 60, "hours": 3600}[shop.time_unit], shop.scale)
        assert (shop.times.astype(object) * tick).tolist() == times, (seed, contents)
        assert not setups or (shop.job_setups.astype(object) * tick).tolist() == setups, seed
