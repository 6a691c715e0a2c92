"""Reading a plan's folder again: to choose another of its schedules, or to compare with it."""

import csv
import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import fields
from datetime import date, datetime
from pathlib import Path
from typing import Any

from lsfs import __version__
from lsfs.errors import InputError
from lsfs.io.files import unguard
from lsfs.io.instances import instance_from_json, instance_json
from lsfs.io.reading.workbooks import Workbook
from lsfs.planner.changes import Outcome, in_unit_of
from lsfs.planner.choices import BALANCED, FILE, FILE_TITLE, Choice, title_of_best
from lsfs.planner.edited import check_edited, is_number, require
from lsfs.planner.ownership import WHOLE_PLAN, is_unchanged, our_file, unchanged_files
from lsfs.planner.plan import Plan, outcome_dict
from lsfs.problem.instance import SECONDS_IN, Instance
from lsfs.problem.lateness import Finish, Moment
from lsfs.result import FORMAT_VERSION, Result, Solution, by_balance

_DAMAGE = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError)


class _UnreadableError(InputError):
    """A file that cannot be used, with a message that says so already."""


@contextmanager
def _unless_damaged(path: Path) -> Iterator[None]:
    try:
        yield
    except _UnreadableError:
        raise
    except OSError as error:
        raise _UnreadableError(
            f"Cannot read {path}: {error.strerror}. Name a folder of solve -o."
        ) from None
    except (*_DAMAGE, csv.Error):
        raise _UnreadableError(
            f"{path} is not as lsfs wrote it. Undo any edit to it, or solve again."
        ) from None


def _checked(found: dict[str, Any], path: Path) -> dict[str, Any]:
    if found["format_version"] > FORMAT_VERSION:
        raise _UnreadableError(f"A later release of lsfs wrote {path}.")
    return found


def whole_plan(plan: Plan) -> str:
    """All that it takes to write the folder again, without the file of orders."""
    instance, earlier = plan.result.instance, plan.earlier
    facts = plan.result.to_dict() | {
        "title": plan.title,
        "in_the_file": plan.in_the_file.solution,
        "after_the_head": plan.after_the_head,
        "earlier": earlier and outcome_dict(earlier),
        "notes": instance.notes,
        "details": instance.origin.details,
        "due_as_typed": {job: str(due) for job, due in instance.origin.due_as_typed.items()},
        "release": __version__,
    }
    return f"{json.dumps(facts)}\n{instance_json(instance)}"


def find_plan(folder: Path) -> Path:
    path = our_file(folder, WHOLE_PLAN)
    if not path.exists() and (folder / "result.json").exists():
        raise InputError(
            f"{folder} does not hold its shop, as it has no {WHOLE_PLAN}. Solve again with "
            "--choose, or give a sequence from its front.csv to lsfs gantt -o lists.xlsx."
        )
    with _unless_damaged(path):
        path.stat()
    return path


def _facts_and_shop(path: Path) -> tuple[dict[str, Any], Instance]:
    first, second = path.read_text(encoding="utf-8").splitlines()
    return _checked(json.loads(first), path), instance_from_json(second)


def read_plan(folder: Path) -> Plan:
    """The folder's plan, ready for `with_choice`. Until then it has the file's order."""
    path = find_plan(folder)
    with _unless_damaged(path):
        facts, instance = _facts_and_shop(path)
        origin, typed = instance.origin, facts.get("due_as_typed", {})
        origin.warnings = tuple(facts["warnings"])
        origin.notes = tuple(note for note in facts["notes"] if note not in origin.warning_lines)
        origin.details = {title: tuple(cells) for title, cells in facts["details"].items()}
        origin.due_as_typed = {job: _day_or_moment(text) for job, text in typed.items()}
        facts |= {"instance": instance, "objectives": tuple(facts["objectives"])}
        result = Result(**{one.name: facts[one.name] for one in fields(Result)})
        in_the_file = Choice(FILE, FILE_TITLE, facts["in_the_file"])
        earlier = facts["earlier"] and in_unit_of(instance, _outcome(facts["earlier"]))
        after_the_head = facts.get("after_the_head") or _as_a_candidate(in_the_file, result)
        plan = Plan(
            result, facts["title"], in_the_file, after_the_head, in_the_file, earlier or None
        )
        if not is_unchanged(folder, path.name):
            check_edited(plan)
        return plan


def _as_a_candidate(in_the_file: Choice, result: Result) -> Solution:
    """For a plan that did not keep `after_the_head`: the file's order, if it has that head."""
    has_the_head = in_the_file.solution["sequence"][: len(result.first)] == result.first
    return in_the_file.solution if has_the_head else result.solutions[0]


def reusable_files(folder: Path) -> dict[str, Path]:
    """The files that this release wrote for the folder's plan, by name, if they are unchanged."""
    path, unchanged = find_plan(folder), unchanged_files(folder)
    if path.name not in unchanged:
        return {}
    with path.open(encoding="utf-8") as file:
        is_current = json.loads(file.readline()).get("release") == __version__
    return {name: folder / name for name in unchanged} if is_current else {}


def read_shop_of(folder: Path, outcome: Outcome) -> Instance | None:
    """The shop of an earlier plan, if that release kept it."""
    path = our_file(folder, WHOLE_PLAN)
    if not path.exists():
        return None
    with _unless_damaged(path):
        _, instance = _facts_and_shop(path)
    if set(instance.job_names) != outcome.finishes.keys():
        raise InputError(
            f"{path} and {our_file(folder, 'result.json')} have different orders. "
            "Undo any edit to them, or solve again."
        )
    return instance


def _day_or_moment(text: str) -> date:
    return datetime.fromisoformat(text) if ":" in text else date.fromisoformat(text)


def _moment(given: str | float) -> Moment:
    if not isinstance(given, str):
        require(is_number(given))
        return given
    moment = datetime.fromisoformat(given)
    require(moment.tzinfo is None)
    return moment


def _outcome(given: dict[str, Any]) -> Outcome:
    orders, unit = given["orders"], given["time_unit"]
    finishes = {
        order["job"]: Finish(_moment(order["finish"]), order["late_by"]) for order in orders
    }
    require(len(finishes) == len(orders) and (unit is None or unit in SECONDS_IN))
    require(all(isinstance(text, str) for text in (given["title"], *finishes)))
    require(len({isinstance(finish.moment, datetime) for finish in finishes.values()}) == 1)
    require(all(late is None or is_number(late) for _, late, _ in finishes.values()))
    return Outcome(given["title"], unit, finishes)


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
    return Outcome(title, None, finishes)


def read_outcome(folder: Path) -> Outcome:
    """The schedule that was chosen in an earlier plan, or else its balanced one."""
    path = our_file(folder, "result.json")
    with _unless_damaged(path):
        found = _checked(json.loads(path.read_bytes()), path)
        if "chosen" in found:
            return _outcome(found["chosen"])
        objectives = found["objectives"]
        outcome = _from_timetable(folder, objectives)
        sequence = by_balance(found["solutions"], objectives)[0]["sequence"]
        return outcome._replace(finishes={str(job): outcome.finishes[str(job)] for job in sequence})
