"""A plan: what a search found, the schedule that goes to the floor, and the plan before it."""

from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from typing import Any

from lsfs.planner.changes import (
    MOVED,
    NEW,
    Change,
    Finish,
    Moment,
    Outcome,
    changes_since,
    finishes_of,
    shift_text,
    summary,
)
from lsfs.planner.choices import FILE, LEAST_CHANGE, Choice, choices, file_order, find_choice
from lsfs.problem.texts import length_text, moment_text
from lsfs.result import Result

MOST_QUOTED = 10  # new orders


@dataclass(frozen=True)
class Plan:
    result: Result
    title: str
    in_the_file: Choice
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
        instance = self.result.instance
        return {one.key: finishes_of(instance, one.solution["sequence"]) for one in self.rows}

    @cached_property
    def changes(self) -> list[Change]:
        if self.earlier is None:
            return []
        return changes_since(self.earlier, self.result.instance, self.chosen.solution["sequence"])

    def finish_of(self, choice: Choice) -> Moment:
        return max(one.moment for one in self.finishes[choice.key].values())

    def late_orders(self, choice: Choice) -> int:
        return sum(bool(one.late_by) for one in self.finishes[choice.key].values())

    def with_choice(self, wanted: str) -> "Plan":
        return replace(self, chosen=find_choice(self.result, wanted, self.in_the_file))

    @cached_property
    def comparison(self) -> list[str]:
        """The sentences that set this plan against the earlier one."""
        if self.earlier is None:
            return []
        instance, least = self.result.instance, self.result.least_change
        sides = f"From {self.earlier.title!r} then to {self.chosen.title!r} now"
        said = [f"{sides}, {summary(self.changes)}."]
        before = max(one.moment for one in self.earlier.finishes.values())
        now = self.finish_of(self.chosen)
        if isinstance(before, datetime) != isinstance(now, datetime):
            said.append("Only one of the plans has a calendar, so their times cannot be compared.")
        elif isinstance(before, datetime) and isinstance(now, datetime) and now != before:
            last = Change("", MOVED, before, Finish(now, None), (now - before).total_seconds())
            shift = shift_text(instance, last)
            said.append(f"The last order finishes {shift}, on {moment_text(now)}.")
        if least and self.chosen.key != LEAST_CHANGE:
            changes = changes_since(self.earlier, instance, least["sequence"])
            said.append(f"With the least change, {summary(changes)}.")
            for job, _, _, finish, _ in [one for one in changes if one.kind == NEW][:MOST_QUOTED]:
                assert finish
                late = f", {length_text(instance, finish.late_by)} late" if finish.late_by else ""
                said.append(f"{job} then finishes at {moment_text(finish.moment)}{late}.")
        return said

    def to_dict(self) -> dict[str, Any]:
        """What `result.json` holds."""
        finishes = self.finishes[self.chosen.key]
        chosen = Outcome(self.chosen.title, [], self.result.instance.time_unit, finishes)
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


def _plain(moment: Moment | None) -> str | float | None:
    return str(moment) if isinstance(moment, datetime) else moment


def outcome_dict(outcome: Outcome) -> dict[str, Any]:
    orders = [
        {"job": job, "finish": _plain(one.moment), "late_by": one.late_by}
        for job, one in outcome.finishes.items()
    ]
    return {"title": outcome.title, "time_unit": outcome.time_unit, "orders": orders}


def make_plan(result: Result, title: str, earlier: Outcome | None = None) -> Plan:
    """The plan with the balanced schedule, or the `earlier` one's if nothing has changed since."""
    plan = Plan(result, title, file_order(result), choices(result)[-1], earlier)
    if earlier and result.least_change and earlier.objectives == list(result.objectives):
        unchanged = plan.with_choice(LEAST_CHANGE)
        if plan.changes and not unchanged.changes:
            return unchanged
    return plan
