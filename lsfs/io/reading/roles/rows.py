"""Which rows are jobs. A summary is known by its label and by its arithmetic."""

import re
from collections.abc import Mapping
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from lsfs.errors import InputError, listing
from lsfs.io.reading.decisions import LEFT_OUT, Decision
from lsfs.io.reading.grid import Row
from lsfs.io.reading.headers import ALL_JOBS, read_header
from lsfs.io.reading.numbers import NumberReader, is_dash, is_value
from lsfs.io.reading.options import Options
from lsfs.io.reading.order_table import OrderTable
from lsfs.io.reading.roles.assignment import Columns
from lsfs.io.reading.units import Unit
from lsfs.io.reading.vocabulary import (
    is_fact_about_machines,
    is_subtotal,
    is_summary,
    mentions_setup,
    mentions_summary,
    without_kind,
)

BEYOND_CHANCE = 3  # terms, before a sum that fits counts as evidence by itself
MOST_COLUMNS = 12  # that are added up
_KEEP, _DROP = "--keep-rows", "--ignore-rows"
_JOB = Decision("job", "nothing is against it", _DROP)
_TOTAL = Decision(LEFT_OUT, "it is a total", _KEEP)
_UNDATED = Decision(LEFT_OUT, "it seems to be a total, and has no due date", _KEEP, doubtful=True)
SETUPS = Decision("set-ups", "its label says so", _KEEP)

Times = tuple[Fraction | None, ...]


def _all_are_jobs(table: OrderTable) -> bool:
    return any(header.mark == ALL_JOBS for header in table.headers)


def likely_jobs(table: OrderTable, options: Options) -> list[Row]:
    """The rows above the last total that have numbers and no label of a summary."""
    rows = [row for row in table.rows if row.number not in options.ignore_rows]
    if _all_are_jobs(table):
        return rows or table.rows
    totals = [at for at, row in enumerate(rows) if any(map(is_summary, row.cells[:3]))]
    above = rows[: totals[-1]] if totals and totals[-1] > 1 else rows
    plain = [row for row in above if not any(map(mentions_summary, _texts(row)))]
    return [row for row in plain if any(map(is_value, row.cells))] or table.rows


def label_of(row: Row, roles: Mapping[str, int]) -> str:
    """A row's name, or its first text."""
    return (row.cell(roles["job"]) if "job" in roles else "") or next(iter(_texts(row)), "")


def _texts(row: Row) -> list[str]:
    return [cell for cell in row.cells[:20] if cell and not is_value(cell)]


def _times(table: OrderTable, row: Row, timed: list[int], numbers: NumberReader) -> Times:
    def value(index: int) -> Fraction | None:
        cell = row.cell(index)
        try:
            if is_dash(cell):
                return Fraction()
            return numbers.seconds(cell, table.units[index].only_time() or Unit("seconds"))
        except InputError:
            return None

    return tuple(map(value, timed[:MOST_COLUMNS]))


def _add(sums: Times, times: Times) -> Times:
    return tuple((one or Fraction()) + (other or 0) for one, other in zip(sums, times, strict=True))


def _match(stated: Times, sums: Times) -> bool:
    pairs = [(own, other) for own, other in zip(stated, sums, strict=True) if own is not None]
    return any(stated) and all(own == other for own, other in pairs)


class _Group(NamedTuple):
    """Jobs that a later row may add up."""

    size: int
    sums: Times


def _shape(label: str) -> str:
    return re.sub(r"^[A-Za-z]$", "A", re.sub(r"\d+", "9", label))


class _Judge:
    """Goes down the rows, adding up the jobs since each of the last few summaries, and all."""

    def __init__(self, table: OrderTable, columns: Columns, numbers: NumberReader) -> None:
        self.rows, self.roles = table.rows, columns.roles
        self.times = [_times(table, row, columns.timed, numbers) for row in table.rows]
        self.empty = _Group(0, (Fraction(),) * len(self.times[0]))
        self.groups = [self.empty]  # the first has all jobs so far
        self.totals: list[int] = []  # rows that add up all jobs above them, or say that they do
        self.parts: list[int] = []  # rows that add up fewer

    def count(self, at: int) -> None:
        self.groups = [_Group(one.size + 1, _add(one.sums, self.times[at])) for one in self.groups]

    def close_group(self) -> None:
        self.groups = [self.groups[0], *self.groups[1:][-8:], self.empty]

    def _label(self, at: int) -> str:
        row = self.rows[at]
        own = row.cell(self.roles["job"]) if "job" in self.roles else ""
        return own or next(filter(mentions_summary, _texts(row)), "")

    def _adds_up_those_below(self, at: int) -> bool:
        below = range(at + 1, len(self.rows))
        jobs = (self.times[other] for other in below if not mentions_summary(self._label(other)))
        sums = accumulate(jobs, _add, initial=self.empty.sums)
        everything = self.groups[0].sums
        return any(
            _match(self.times[at], one) or _match(self.times[at], _add(one, everything))
            for one in sums
        )

    def decide(self, at: int) -> Decision:
        """Whether the row at this place is a job, given those above it."""
        summed = max(
            (one.size for one in self.groups if _match(self.times[at], one.sums)), default=0
        )
        dated = "due" in self.roles and bool(self.rows[at].cell(self.roles["due"]))
        if "time" not in self.roles and (fact := self._as_fact_about_machines(at)):
            return fact
        if mentions_summary(self._label(at)):
            return self._by_label(at, summed, dated=dated)
        return self._by_arithmetic(at, summed, dated=dated) if summed else _JOB

    def _as_fact_about_machines(self, at: int) -> Decision | None:
        """Decide on a row whose label is like Set-up or Capacity."""
        row = self.rows[at]
        name = read_header(label_of(row, self.roles)).name
        own = (self.roles[role] for role in ("due", "quantity", "sublots") if role in self.roles)
        is_like_a_job = any(row.cell(index) and not is_dash(row.cell(index)) for index in own)
        if mentions_setup(name) and not without_kind(name) and not is_like_a_job:
            return SETUPS
        if is_fact_about_machines(name) and not is_summary(name):
            return Decision("job", "its label may speak of the machines", _DROP, doubtful=True)
        return None

    def _by_label(self, at: int, summed: int, *, dated: bool) -> Decision:
        """Decide on a row whose label speaks of a total, and that adds up `summed` jobs above."""
        label, all_jobs = self._label(at), self.groups[0].size
        # An order for a customer called Total has a due date, which a summary has not.
        may_be_a_customer = dated and label.casefold().startswith("total ")
        adds_up = summed > 1 or (summed == 1 and not may_be_a_customer)
        label_is_plain = is_subtotal(label) or (
            not dated and (is_summary(label) or "due" in self.roles)
        )
        heads_its_jobs = not summed and self._adds_up_those_below(at)
        if not (adds_up or label_is_plain or heads_its_jobs):
            return Decision("job", "its label speaks of a total", _DROP, doubtful=True)
        if not (adds_up or heads_its_jobs or is_summary(label) or is_subtotal(label)):
            return _UNDATED  # and yet an order need not have a due date
        says_grand_total = is_summary(label) and not is_subtotal(label)
        spans_groups = len(self.groups) > 1 and summed > max(self.groups[-1].size, 1)
        may_cover_all = all_jobs > 0 and summed in (0, all_jobs) and not heads_its_jobs
        if (says_grand_total or spans_groups) and may_cover_all:
            self.totals.append(at)
        elif summed:
            self.parts.append(at)
        return _TOTAL

    def _by_arithmetic(self, at: int, summed: int, *, dated: bool) -> Decision:
        """Decide on a row that adds up `summed` jobs, though its label speaks of no total."""
        label, last = self._label(at), at == len(self.rows) - 1
        if "job" in self.roles and not label:
            return _TOTAL
        if summed < 2 or sum(map(bool, self.times[at])) < 2:
            return _JOB
        in_series = _shape(label) == _shape(self._label(at - 1)) and bool(label or not last)
        if not in_series and summed >= BEYOND_CHANCE:
            return _TOTAL
        if not in_series and (len(self.groups) > 1 or self._next_group_adds_up(at)):
            return _TOTAL
        if not in_series and "due" in self.roles and not dated:
            return _UNDATED
        if in_series and summed < BEYOND_CHANCE:
            return _JOB
        return Decision("job", "it is the sum of those above it", _DROP, doubtful=True)

    def _next_group_adds_up(self, at: int) -> bool:
        """Whether a later row is the sum of the two or more between it and this one."""
        below = self.times[at + 1 : at + 200]
        sums = list(accumulate(below, _add))
        return any(_match(below[count], sums[count - 1]) for count in range(2, len(below)))


def _final_total(judge: _Judge, decisions: list[Decision]) -> int:
    """The place of the total that ends the table, or else the number of rows."""
    after_all_parts = [at for at in judge.totals if at > max(judge.parts, default=0)]
    if not after_all_parts:
        return len(decisions)
    after_a_job = [at for at in after_all_parts if decisions[at - 1].role != LEFT_OUT]
    return after_a_job[-1] if after_a_job else after_all_parts[0]


def judge_rows(
    table: OrderTable, columns: Columns, numbers: NumberReader, options: Options
) -> dict[int, Decision]:
    """A decision on each row, by its number in the file."""
    if missing := (options.keep_rows | options.ignore_rows) - {row.number for row in table.rows}:
        raise InputError(
            f"{_KEEP} or {_DROP} names {listing(sorted(missing))}, which is no row of the table."
        )
    judge, decisions = _Judge(table, columns, numbers), []
    all_are_jobs = _all_are_jobs(table)
    for at, row in enumerate(table.rows):
        if row.number in options.ignore_rows:
            decisions.append(Decision(LEFT_OUT, f"{_DROP} names it", _DROP))
        elif row.number in options.keep_rows:
            decisions.append(Decision("job", f"{_KEEP} names it", _KEEP))
        elif all_are_jobs:
            decisions.append(Decision("job", "the header says that every row is one", _DROP))
        else:
            decisions.append(judge.decide(at))
        if decisions[-1] is _TOTAL:
            judge.close_group()
        elif decisions[-1].role == "job":
            judge.count(at)
    end = _final_total(judge, decisions)
    for at, row in enumerate(table.rows):
        if decisions[at].role != "job" or row.number in options.keep_rows:
            continue
        if at > end:
            whole = None not in judge.times[at]
            decisions[at] = Decision(
                LEFT_OUT, "it stands below the final total", _KEEP, doubtful=whole
            )
        elif _heads_a_group(table.rows, decisions, at):
            decisions[at] = Decision(LEFT_OUT, "it heads a group that has a total", _KEEP)
    return {row.number: decision for row, decision in zip(table.rows, decisions, strict=True)}


def _heads_a_group(rows: list[Row], decisions: list[Decision], at: int) -> bool:
    lone = len(rows[at].filled) == 1 and not is_value(rows[at].filled[0])
    opens = at == 0 or decisions[at - 1] is _TOTAL
    return lone and opens and _TOTAL in decisions[at:] and decisions.count(_TOTAL) > 1
