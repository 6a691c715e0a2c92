"""A plan: what a search found, the schedule that goes to the floor, and the plan before it."""

from dataclasses import dataclass, replace
from datetime import date, datetime
from functools import cached_property
from typing import Any

from lsfs.planner.changes import (
    MOVED,
    NEW,
    Change,
    Outcome,
    changes_since,
    in_unit_of,
    shift_text,
    summary,
)
from lsfs.planner.choices import (
    FILE,
    LEAST_CHANGE,
    Choice,
    choices,
    file_order,
    file_order_after_the_head,
    find_choice,
    most_punctual,
)
from lsfs.problem.instance import has_due_date
from lsfs.problem.lateness import Due, Finish, Moment, finishes_of, lateness_text
from lsfs.problem.schedule import Schedules
from lsfs.problem.sequences import job_rows
from lsfs.problem.texts import moment_text
from lsfs.result import Result, Solution

MOST_QUOTED = 10  # new orders


@dataclass(frozen=True)
class Plan:
    result: Result
    title: str
    in_the_file: Choice
    after_the_head: Solution  # the same, but with the started or confirmed jobs first
    chosen: Choice
    earlier: Outcome | None = None

    @cached_property
    def short_list(self) -> list[Choice]:
        """The schedules that get a timetable and a chart."""
        usual = choices(self.result)
        return usual if self.chosen in usual else [*usual, self.chosen]

    @cached_property
    def rows(self) -> list[Choice]:
        """The schedules that a table shows, with the order in the file first."""
        return [self.in_the_file, *(one for one in self.short_list if one.key != FILE)]

    @cached_property
    def finishes(self) -> dict[str, dict[str, Finish]]:
        """When each order finishes, by the key of each of the `rows`."""
        instance, finishes = self.result.instance, {}
        for choice in self.rows:
            rows = job_rows(instance.job_names, choice.solution["sequence"])
            ends = Schedules(instance, rows[None]).completion[0]
            finishes[choice.key] = finishes_of(instance, rows, ends)
        return finishes

    @cached_property
    def changes(self) -> list[Change]:
        if self.earlier is None:
            return []
        return changes_since(self.earlier, self.result.instance, self.finishes[self.chosen.key])

    def finish_of(self, choice: Choice) -> Moment:
        return max(one.moment for one in self.finishes[choice.key].values())

    def late_orders(self, choice: Choice) -> int:
        return sum(bool(one.late_by) for one in self.finishes[choice.key].values())

    def _when(self, moment: Moment) -> str:
        instance = self.result.instance
        return f"{'on' if instance.calendar else 'at'} {moment_text(instance, moment)}"

    @property
    def answer(self) -> str:
        """What the chosen schedule comes to, in a sentence."""
        instance, late = self.result.instance, self.late_orders(self.chosen)
        said = f"It finishes {self._when(self.finish_of(self.chosen))}"
        if not has_due_date(instance).any():
            return f"{said}."
        if not late:
            return f"{said}, and no order is late."
        return f"{said}, and {late} of {instance.jobs} orders {'are' if late > 1 else 'is'} late."

    def with_choice(self, wanted: str) -> "Plan":
        chosen = find_choice(self.result, wanted, self.in_the_file, self.after_the_head)
        return replace(self, chosen=chosen)

    @cached_property
    def comparison(self) -> list[str]:
        """The sentences that set this plan against the earlier one."""
        if self.earlier is None:
            return []
        instance, least = self.result.instance, self.result.least_change
        said = [f"Against the earlier plan's {self.earlier.title!r}, {summary(self.changes)}."]
        before = max(one.moment for one in self.earlier.finishes.values())
        now = self.finish_of(self.chosen)
        if isinstance(before, datetime) != isinstance(now, datetime):
            said.append("Only one of the plans has a calendar, so their times cannot be compared.")
        elif isinstance(before, datetime) and isinstance(now, datetime) and now != before:
            last = Change("", MOVED, before, Finish(now, None), (now - before).total_seconds())
            shift = shift_text(instance, last)
            said.append(f"The last order finishes {shift}, on {moment_text(instance, now)}.")
        if least and self.chosen.key != LEAST_CHANGE:
            changes = changes_since(self.earlier, instance, self.finishes[LEAST_CHANGE])
            said.append(f"With the least change, {summary(changes)}.")
            for job, _, _, finish, _ in [one for one in changes if one.kind == NEW][:MOST_QUOTED]:
                assert finish
                late = f", {lateness_text(instance, finish)} late" if finish.late_by else ""
                said.append(f"{job} then finishes {self._when(finish.moment)}{late}.")
        return said

    def to_dict(self) -> dict[str, Any]:
        """What `result.json` holds."""
        finishes = self.finishes[self.chosen.key]
        chosen = Outcome(self.chosen.title, self.result.instance.time_unit, finishes)
        found = self.result.to_dict() | {"chosen": {"key": self.chosen.key, **outcome_dict(chosen)}}
        if self.earlier is not None:
            found["changes"] = [self._change_dict(one) for one in self.changes]
        return found

    def _change_dict(self, change: Change) -> dict[str, Any]:
        now = change.now
        return {
            "job": change.job,
            "change": change.kind,
            "finish_before": _plain(change.before),
            "finish": _plain(now and now.moment),
            "shift": change.shift,
            "late_by": now and now.late_by,
        }


def _plain(moment: Due | None) -> str | float | None:
    return str(moment) if isinstance(moment, date) else moment


def outcome_dict(outcome: Outcome) -> dict[str, Any]:
    orders = [
        {
            "job": job,
            "finish": _plain(finish.moment),
            "late_by": finish.late_by,
            "due": _plain(finish.due),
            "seconds_late": finish.seconds_late,
        }
        for job, finish in outcome.finishes.items()
    ]
    return {"title": outcome.title, "time_unit": outcome.time_unit, "orders": orders}


def make_plan(
    result: Result, title: str, earlier: Outcome | None = None, *, punctual: bool = False
) -> Plan:
    """The plan with the most `punctual` schedule, or else the least change or the balanced one."""
    in_the_file = file_order(result)
    after_the_head = file_order_after_the_head(result, in_the_file)
    if punctual:
        chosen = most_punctual(result, in_the_file, after_the_head)
    else:
        usual = choices(result)
        chosen = usual[0] if result.least_change else usual[-1]
    earlier = earlier and in_unit_of(result.instance, earlier)
    return Plan(result, title, in_the_file, after_the_head, chosen, earlier)
