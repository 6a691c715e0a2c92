"""Reading a plan's folder again: to choose another of its schedules, or to compare with it."""

import csv
import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import fields
from datetime import datetime
from pathlib import Path
from typing import Any

from lsfs.errors import InputError
from lsfs.io.files import unguard
from lsfs.io.instances import instance_from_json, instance_json
from lsfs.io.reading.workbooks import Workbook
from lsfs.planner.changes import Finish, Moment, Outcome
from lsfs.planner.choices import BALANCED, FILE, FILE_TITLE, Choice, choices, title_of_best
from lsfs.planner.ownership import WHOLE_PLAN, our_file
from lsfs.planner.plan import Plan, outcome_dict
from lsfs.result import FORMAT_VERSION, Result, by_balance


@contextmanager
def _unless_damaged(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except OSError as error:
        raise InputError(
            f"Cannot read {path}: {error.strerror}. Name a folder of solve -o."
        ) from None
    except (ValueError, LookupError, TypeError, AttributeError, csv.Error):
        raise InputError(f"{path} is not as lsfs wrote it.") from None


def _checked(found: dict[str, Any], path: Path) -> dict[str, Any]:
    if found["format_version"] > FORMAT_VERSION:
        raise InputError(f"A later release of lsfs wrote {path}.")
    return found


def whole_plan(plan: Plan) -> str:
    """All that it takes to write the folder again, without the file of orders."""
    instance, earlier = plan.result.instance, plan.earlier
    facts = plan.result.to_dict() | {
        "title": plan.title,
        "in_the_file": plan.in_the_file.solution,
        "earlier": earlier and outcome_dict(earlier),
        "notes": instance.notes,
        "details": instance.details,
    }
    return f"{json.dumps(facts)}\n{instance_json(instance)}"


def read_plan(folder: Path) -> Plan:
    path = our_file(folder, WHOLE_PLAN)
    if not path.exists() and (folder / "result.json").exists():
        raise InputError(
            f"{folder} does not hold its shop, as it has no {WHOLE_PLAN}. Solve again with "
            "--choose, or give a sequence from its front.csv to lsfs gantt -o lists.xlsx."
        )
    with _unless_damaged(path):
        first, second = path.read_text(encoding="utf-8").splitlines()
        facts, instance = _checked(json.loads(first), path), instance_from_json(second)
        instance.notes, instance.warnings = tuple(facts["notes"]), tuple(facts["warnings"])
        instance.details = {title: tuple(cells) for title, cells in facts["details"].items()}
        facts |= {"instance": instance, "objectives": tuple(facts["objectives"])}
        result = Result(**{one.name: facts[one.name] for one in fields(Result)})
        in_the_file = Choice(FILE, FILE_TITLE, facts["in_the_file"])
        earlier = facts["earlier"] and _outcome(facts["earlier"], [])
        return Plan(result, facts["title"], in_the_file, choices(result)[-1], earlier)


def _moment(given: str | float) -> Moment:
    return datetime.fromisoformat(given) if isinstance(given, str) else float(given)


def _outcome(given: dict[str, Any], objectives: list[str]) -> Outcome:
    finishes = {
        one["job"]: Finish(_moment(one["finish"]), one["late_by"]) for one in given["orders"]
    }
    if not finishes:
        raise ValueError("It has no orders.")
    return Outcome(given["title"], objectives, given["time_unit"], finishes)


def _lateness_in_workbook(folder: Path) -> dict[str, float]:
    """How late each order was, if the plan's workbook has a sheet of orders."""
    with suppress(OSError, ValueError, LookupError):
        book = Workbook(our_file(folder, "schedules.xlsx").read_bytes())
        header, *rows = book.sheet("Orders").rows
        job = header.cells.index("job")
        late = header.cells.index("late_by") if "late_by" in header.cells else len(header.cells)
        return {row.cell(job): float(row.cell(late) or 0) for row in rows}
    return {}


def _from_timetable(folder: Path, objectives: list[str]) -> Outcome:
    """The balanced schedule of a plan whose `result.json` names no chosen one."""
    key = BALANCED if len(objectives) > 1 else objectives[0]
    title = "Balanced" if len(objectives) > 1 else title_of_best(key)
    path, late_by = our_file(folder, f"timetable-{key}.csv"), _lateness_in_workbook(folder)
    with _unless_damaged(path), path.open(encoding="utf-8-sig", newline="") as file:
        ends: dict[str, list[Moment]] = {}
        for row in csv.DictReader(file):
            end = _moment(row["ends_at"] if "ends_at" in row else float(row["end"]))
            ends.setdefault(unguard(row["job"]), []).append(end)
    finishes = {job: Finish(max(own), late_by.get(job)) for job, own in ends.items()}
    return Outcome(title, objectives, None, finishes)


def read_outcome(folder: Path) -> Outcome:
    """The schedule that was chosen in an earlier plan, or else its balanced one."""
    path = our_file(folder, "result.json")
    with _unless_damaged(path):
        found = _checked(json.loads(path.read_bytes()), path)
        objectives = found["objectives"]
        if "chosen" in found:
            return _outcome(found["chosen"], objectives)
        outcome = _from_timetable(folder, objectives)
        sequence = by_balance(found["solutions"], objectives)[0]["sequence"]
        return outcome._replace(finishes={str(job): outcome.finishes[str(job)] for job in sequence})
