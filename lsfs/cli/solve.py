"""`lsfs solve`."""

import json
import signal
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from importlib import import_module

from lsfs.api import solve
from lsfs.cli.shared import inputs, note, read_file
from lsfs.cli.tables import plan_text
from lsfs.cli.waiting import waiting
from lsfs.errors import listing, plural
from lsfs.planner.choices import check_choice, choices, lateness_note
from lsfs.planner.ownership import prepare_folder
from lsfs.planner.plan import make_plan
from lsfs.planner.stored import read_outcome
from lsfs.problem.choosing import choose_objectives
from lsfs.problem.confirmed import started_jobs
from lsfs.problem.timetable import check_timetable_size
from lsfs.result import Result, as_given

SEARCH_FLAGS = (
    "algorithm",
    "objectives",
    "seconds",
    "evaluations",
    "seed",
    "max_solutions",
    "threads",
    "first",
)


def run(flags: Namespace) -> None:
    instance = read_file(flags)
    earlier = flags.against and read_outcome(flags.against)
    if flags.choose:
        names = [one.name for one in choose_objectives(instance, flags.objectives)]
        check_choice(flags.choose, names, has_earlier=bool(earlier))
    if flags.output:
        check_timetable_size(instance)
        for source in inputs(flags):
            prepare_folder(flags.output, source)
    given = {name: value for name in SEARCH_FLAGS if (value := getattr(flags, name)) is not None}
    with waiting(_load_writers if flags.output else None) as progress:
        start_from = earlier and list(earlier.finishes)
        result = solve(instance, progress=progress, start_from=start_from, **given)
    with _deaf_to_ctrl_c() if result.interrupted else nullcontext():
        note(_summary(result))
        plan = make_plan(result, flags.file.name, earlier)
        try:
            if flags.choose:  # a number may be past the front's end, and the search is not lost
                plan = plan.with_choice(flags.choose)
            print(json.dumps(plan.to_dict()) if flags.json else plan_text(plan), flush=True)
            _warn_of_started_jobs(result)
            _warn_of_lateness(result)
        finally:  # the files are wanted even where nobody reads the output
            if flags.output:
                from lsfs.planner.folder import write_folder

                for text in write_folder(plan, flags.output):
                    note(text)


def _load_writers() -> None:
    """Import what writes the folder. That takes most of a second, and is free while compiling."""
    backends = "matplotlib.backends.backend_agg", "matplotlib.backends.backend_svg"
    for module in ("lsfs.planner.folder", "openpyxl", *backends):
        import_module(module)


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """Ignore Ctrl-C. Whoever stopped the search may press again, and still wants its result."""
    before = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


def _summary(result: Result) -> str:
    kept = len(result.solutions)
    found = f"{result.found:,} {plural('schedule', result.found)}"
    cut = f" and kept {kept:,} (--max-solutions)" if kept < result.found else ""
    effort = f"{result.evaluations:,} evaluations and {result.seconds:.2f} s"
    stopped = "Stopped early. " if result.interrupted else ""
    exact = " Every sequence was tried, so the front is exact." if result.exact else ""
    return f"{stopped}Found {found} in {effort}{cut}.{exact}"


def _warn_of_started_jobs(result: Result) -> None:
    instance, confirmed = result.instance, set(map(str, result.first))
    started = (instance.job_names[job] for job in started_jobs(instance))
    if free := [name for name in started if name not in confirmed]:
        note(
            f"Warning: Work on {listing(free)} has started, and may now wait for other orders. "
            "To keep an order at the head, name it in --first or the setting First too."
        )


def _warn_of_lateness(result: Result) -> None:
    given = [str(as_given(name)) for name in result.objectives]
    advice = ",".join([*(name for name in given if name != "earliness"), "tardiness"])
    for pick in reversed(choices(result)):
        subject = f"The schedule {pick.title!r}"
        if late := lateness_note(result.instance, pick.solution["sequence"], subject, given):
            note(f"{late} To search for punctual ones, give --objectives {advice}.")
            return
