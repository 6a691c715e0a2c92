"""Gantt charts of sub-lots, a row for each machine, with idle time, downtime and due dates."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter, date2num
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.path import Path

from lsfs.arrays import Array
from lsfs.plots.calendar import CROWDED, day_starts, due_seconds, shifts_until, wall_seconds
from lsfs.plots.colours import JOB_COLOURS
from lsfs.plots.order_names import (
    AMONG_MORE,
    MOST_NAMES,
    draw_names,
    inches_for_names,
    width_for_names,
)
from lsfs.plots.style import ALERT, GREY, PALE, styled
from lsfs.problem.instance import Instance, due_or, has_breaks, has_due_date, machine_labels
from lsfs.problem.timetable import Bars, Timetable, closed_bars, timetable

SETUP, BLOCKED, EARLIER, BREAK = "#444444", "#b2182b", "#999999", "#e9eefa"
CLOSED, HATCH = "#ffffff", "//////"
HALF_BAR = 0.38
FURTHEST_DUE = 1.5  # that a chart on the calendar shows, in times the length of the plan
DUE_LANE = 1.5  # below the last machine
LABEL_SIZE = 7
MOST_DAYS = 12  # that the axis names
INCHES_PER_LETTER = 0.062  # at that size


@styled
def gantt_figure(
    instance: Instance,
    sequences: Mapping[str, Array],
    width: float = 10.0,
    label_size: float = LABEL_SIZE,
) -> Figure:
    """A chart for each titled sequence of rows, on one time axis."""
    lanes = _lanes(instance)
    height = len(sequences) * (0.5 + lanes * _inches_per_lane(instance))
    if instance.jobs > CROWDED:
        width = max(width, width_for_names(instance))
    entries = _legend_entries(instance, list(sequences.values()))
    columns = max(1, int(width / (0.6 + 0.075 * max(len(text) for _, text in entries))))
    figure = Figure(figsize=(width, height + 0.6 + 0.2 * -(-len(entries) // columns)))
    panels = figure.subplots(len(sequences), sharex=True, squeeze=False)[:, 0]
    for axes, (title, sequence) in zip(panels, sequences.items(), strict=True):
        draw_gantt(axes, instance, sequence, label_size)
        axes.set_title(title)
    if _hides_breaks(instance):
        _mark_days(panels[-1], instance)
    elif instance.calendar:
        locator, day = AutoDateLocator(minticks=5, maxticks=12), "%a %d %b"
        formats = ["%Y", "%b", day, "%H:%M", "%H:%M", "%H:%M:%S"]
        dates = ConciseDateFormatter(
            locator,
            formats=formats,
            zero_formats=["%Y", "%Y", day, day, *formats[4:]],
            show_offset=False,
        )
        panels[-1].xaxis.set(major_locator=locator, major_formatter=dates)
        panels[-1].set_xlabel(f"From {instance.start:%Y-%m-%d %H:%M}")
    else:
        panels[-1].set_xlabel((instance.time_unit or "time").capitalize())
    # Row by row, where matplotlib would fill column by column.
    entries = [entry for column in range(columns) for entry in entries[column::columns]]
    handles, texts = zip(*entries, strict=True)
    figure.legend(handles, texts, loc="outside lower center", ncols=columns, fontsize=8)
    return figure


def _inches_per_lane(instance: Instance) -> float:
    return 0.32 if instance.counts.sum() + DUE_LANE * (instance.due is not None) < 12 else 0.19


def _lanes(instance: Instance) -> float:
    """The height of the chart: the machines, and below them the orders' names or due dates."""
    machines = int(instance.counts.sum())
    if instance.jobs > CROWDED:
        return machines + inches_for_names(instance) / _inches_per_lane(instance)
    return machines + (0 if instance.due is None else DUE_LANE)


def _hides_breaks(instance: Instance) -> bool:
    return instance.jobs > CROWDED and has_breaks(instance)


def _mark_days(axes: Axes, instance: Instance) -> None:
    """Put a tick where each working day begins, with its date as far as there is room."""
    figure: Any = axes.figure
    high = axes.get_xlim()[1]
    days: list[tuple[float, str]] = []
    inches_apart = max(0.6, figure.get_figwidth() / MOST_DAYS)
    for ticks, day in day_starts(instance, int(high * instance.scale)):
        place = ticks / instance.scale
        if not days or (place - days[-1][0]) / high * figure.get_figwidth() > inches_apart:
            days.append((place, f"{day:%a} {day.day}\n{day:%b}"))
    axes.set_xticks(*zip(*days, strict=True), ha="left")
    axes.set_xlabel(f"Working time from {instance.start:%Y-%m-%d %H:%M}")


def _on_axis(instance: Instance, ticks: Array, *, ending: bool = False) -> Array:
    """Ticks as places on the axis: in the shop's unit or, with a calendar, in matplotlib's days."""
    if not instance.calendar or _hides_breaks(instance):
        return ticks / instance.scale
    return date2num(instance.calendar.start) + wall_seconds(instance, ticks, ending=ending) / 86400


def draw_gantt(
    axes: Axes, instance: Instance, sequence: Array, label_size: float = LABEL_SIZE
) -> None:
    plan, names = timetable(instance, sequence), machine_labels(instance)
    machines, zero = np.arange(len(names)), np.zeros(len(names), np.int64)
    last_end, ready = zero.copy(), np.repeat(instance.ready, instance.counts)
    np.maximum.at(last_end, plan.machine, plan.end)
    _draw_bars(axes, instance, Bars(machines, zero, last_end), PALE)
    _draw_bars(axes, instance, Bars(machines, zero, ready), EARLIER)
    work, colours = Bars(plan.machine, plan.start, plan.end), _colours(sequence)[plan.job]
    outline = min(0.4, 20 / instance.sublots.sum())  # points, and the thinnest would not show
    _draw_bars(axes, instance, work, colours, linewidth=outline if outline > 0.04 else 0)
    _draw_bars(axes, instance, Bars(plan.machine, plan.setup_start, plan.setup_end), SETUP)
    _draw_bars(axes, instance, Bars(plan.machine, plan.end, plan.leaves), BLOCKED)
    closed = closed_bars(instance, int(plan.end.max()))
    _draw_bars(axes, instance, closed, CLOSED, hatch=HATCH)
    breaks = _breaks(instance, int(plan.end.max()))
    axes.broken_barh([(a, b - a) for a, b in breaks], (-0.5, len(names)), color=BREAK, lw=0)
    lanes: list[float] = list(range(len(names)))
    if instance.due is not None and instance.jobs <= CROWDED:
        _draw_due_dates(axes, instance, plan, sequence)
        lanes, names = [*lanes, lanes[-1] + DUE_LANE], [*names, "Due"]
    axes.set_yticks(lanes, names, parse_math=False)
    axes.set_ylim(_lanes(instance) - 0.4, -0.6)
    axes.tick_params(axis="y", length=0)
    axes.margins(x=0.015)
    axes.autoscale(axis="x")
    axes.spines["left"].set_visible(False)
    _label_jobs(axes, instance, plan, _colours(sequence), breaks, label_size)
    if instance.jobs > CROWDED:
        ends = np.array([own.end.max() for own in plan.by_job()])
        places, colours = _on_axis(instance, ends, ending=True), _colours(sequence)[sequence]
        lane = _inches_per_lane(instance)
        draw_names(axes, instance, sequence, ends=ends, places=places, colours=colours, lane=lane)
        # The dates stand above, since the names are below.
        axes.xaxis.set(ticks_position="top", label_position="top")
        axes.spines[["top", "bottom"]].set_visible(False)


def _colours(sequence: Array) -> Array:
    """Each job's colour. If colours must repeat they follow the sequence, so neighbours differ."""
    places = np.arange(len(sequence)) if len(sequence) <= len(JOB_COLOURS) else sequence.argsort()
    return np.array(JOB_COLOURS)[places % len(JOB_COLOURS)]


def _breaks(instance: Instance, until: int) -> Array:
    """A row for each break, with its beginning and end on the axis."""
    if not instance.calendar or _hides_breaks(instance):
        return np.zeros((0, 2))
    worked, begins = np.vstack([[0, 0], shifts_until(instance, max(until - 1, 0))]).T
    seconds = np.column_stack([begins[:-1] + np.diff(worked), begins[1:]])
    return date2num(instance.calendar.start) + seconds[seconds[:, 1] > seconds[:, 0]] / 86400


def _draw_bars(
    axes: Axes,
    instance: Instance,
    bars: Bars,
    colours: Array | str,
    *,
    linewidth: float = 0,
    hatch: str | None = None,
) -> None:
    """Draw those that are not empty, in one colour or each in its own."""
    shown = bars.end > bars.start
    if not shown.any():
        return
    left = _on_axis(instance, bars.start[shown])
    right = _on_axis(instance, bars.end[shown], ending=True)
    top, bottom = bars.machine[shown] - HALF_BAR, bars.machine[shown] + HALF_BAR
    corners = np.array([[left, top], [right, top], [right, bottom], [left, bottom], [left, top]])
    corners = corners.transpose(2, 0, 1)
    # A path for each colour is drawn and saved far sooner than one for each bar.
    faces = np.broadcast_to(colours, len(shown))[shown]
    distinct = np.unique(faces)
    boxes = PathCollection(
        [_boxes(corners[faces == colour]) for colour in distinct],
        facecolors=distinct,
        edgecolors=EARLIER if hatch else GREY,
        linewidths=linewidth,
        hatch=hatch,
        rasterized=len(left) > 20_000,
    )
    axes.add_collection(boxes, autolim=False)
    axes.update_datalim([(left.min(), top.min()), (right.max(), bottom.max())])


def _boxes(corners: Array) -> Path:
    """One path from [box, corner, axis], where each box ends with its first corner."""
    codes = [Path.MOVETO, Path.LINETO, Path.LINETO, Path.LINETO, Path.CLOSEPOLY]
    return Path(corners.reshape(-1, 2), np.tile(codes, len(corners)))


def _draw_due_dates(axes: Axes, instance: Instance, plan: Timetable, sequence: Array) -> None:
    """Join each job's last operation to its due date, if it has one."""
    dated, last_row = has_due_date(instance)[sequence], instance.counts.sum() - 1
    ticks = due_or(instance, 0)[sequence]
    due = ticks / instance.scale
    if instance.calendar:
        seconds = due_seconds(instance)[sequence]
        due = date2num(instance.calendar.start) + seconds / 86400
        end = wall_seconds(instance, plan.end.max(keepdims=True), ending=True)
        dated &= seconds <= FURTHEST_DUE * end.item()  # a far date must not squeeze the work
    if not dated.any():
        return
    lasts = [own.rows(np.lexsort([own.stage, own.end])[-1]) for own in plan.by_job()]
    machines, finish = np.array([(last.machine, last.end) for last in lasts])[dated].T
    ends, due, ticks = _on_axis(instance, finish, ending=True), due[dated], ticks[dated]
    lines = [
        [(end, machine + HALF_BAR), (end, last_row + HALF_BAR), (date, last_row + DUE_LANE)]
        for machine, end, date in zip(machines, ends, due, strict=True)
    ]
    colours = [ALERT if late else GREY for late in finish > ticks]
    axes.add_collection(LineCollection(lines, colors=colours, linewidths=0.7))
    lane, faces = np.full(len(due), last_row + DUE_LANE), _colours(sequence)[sequence[dated]]
    axes.scatter(due, lane, 36, faces, marker="^", edgecolors=GREY, lw=0.5, zorder=3)


def _longest_stretch(start: Array, end: Array, pauses: Array) -> tuple[float, float, bool]:
    """Of these bars in a row, the longest run that no gap or pause cuts, and if any pause does."""
    gaps = np.flatnonzero(start[1:] > end[:-1])
    lefts, rights = start[np.r_[0, gaps + 1]], end[np.r_[gaps, -1]]
    cuts = pauses[((pauses[:, :1] > lefts) & (pauses[:, :1] < rights)).any(axis=1)]
    lefts, rights = np.sort([*lefts, *cuts[:, 1]]), np.sort([*rights, *cuts[:, 0]])
    longest = (rights - lefts).argmax()
    return lefts[longest], rights[longest], len(cuts) > 0


def _label_jobs(
    axes: Axes, instance: Instance, plan: Timetable, colours: Array, breaks: Array, size: float
) -> None:
    """Name each job on each machine, on its longest unbroken stretch, if the name fits there.

    In a crowded chart, its place in the sequence stands in for a name that does not fit.
    """
    figure: Any = axes.figure
    inches = 0.85 * figure.get_figwidth() / np.ptp(axes.get_xlim())
    starts, ends = _on_axis(instance, plan.start), _on_axis(instance, plan.end, ending=True)
    closed = closed_bars(instance, int(plan.end.max()))
    spans = np.column_stack(
        [_on_axis(instance, closed.start), _on_axis(instance, closed.end, ending=True)]
    )
    number_of = {job: str(place) for place, job in enumerate(dict.fromkeys(plan.job.tolist()), 1)}

    def room_for(text: str) -> float:
        return (len(text) + 0.3) * INCHES_PER_LETTER * (size / LABEL_SIZE) / inches

    order = plan.machine.argsort(kind="stable")
    changes = (np.diff(plan.machine[order]) != 0) | (np.diff(plan.job[order]) != 0)
    for rows in np.split(order, np.flatnonzero(changes) + 1):
        job, machine = plan.job[rows[0]], plan.machine[rows[0]]
        texts = [instance.job_names[job]]
        if instance.jobs > CROWDED:
            texts.append(number_of[job])
        if ends[rows[-1]] - starts[rows[0]] < min(map(room_for, texts)):
            continue
        pauses = np.vstack([breaks, spans[closed.machine == machine]])
        left, right, is_cut = _longest_stretch(starts[rows], ends[rows], pauses)
        if fitting := [text for text in texts if right - left >= room_for(text)]:
            middle, sublot = (left + right) / 2, ends[rows[0]] - starts[rows[0]]
            fits_one = sublot >= room_for(fitting[0])
            if not is_cut and fits_one and round((right - left) / sublot) % 2 == 0:
                middle -= sublot / 2  # off the line between two sub-lots
            backing = {"facecolor": colours[job], "linewidth": 0, "pad": 0.4}
            axes.text(
                middle, machine, fitting[0], size=size, ha="center", va="center_baseline",
                bbox=backing, in_layout=False,
            )  # fmt: skip


def _legend_entries(instance: Instance, sequences: list[Array]) -> list[tuple[Artist, str]]:
    sequence = sequences[0]
    listed = sequence if len(sequence) <= len(JOB_COLOURS) else sequence[:0]
    entries: list[tuple[Artist, str]] = [
        (Patch(facecolor=colour), instance.job_names[job])
        for job, colour in zip(listed, _colours(sequence)[listed], strict=True)
    ]
    kinds = (
        (PALE, "idle", True),
        (SETUP, "set-up", instance.changeovers is not None),
        (BLOCKED, "blocked", instance.flow == "blocking"),
        (EARLIER, "earlier work", instance.ready.any()),
        (BREAK, "break", has_breaks(instance) and not _hides_breaks(instance)),
    )
    entries += [(Patch(facecolor=colour), text) for colour, text, shown in kinds if shown]
    if instance.closed:
        entries.append((Patch(facecolor=CLOSED, edgecolor=EARLIER, hatch=HATCH, lw=0), "closed"))
    if instance.due is not None and instance.jobs <= CROWDED:
        entries += [(Line2D([], [], color=c), t) for c, t in ((GREY, "on time"), (ALERT, "late"))]
    if instance.jobs > MOST_NAMES:
        which = "" if instance.due is None else ", the most overdue first"
        entries.append((Patch(visible=False), f"Only {AMONG_MORE} orders are named{which}."))
    return entries
