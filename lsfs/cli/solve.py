"""`lsfs solve`."""

import json
import signal
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from importlib import import_module
from pathlib import Path

from lsfs.api import solve
from lsfs.cli.shared import inputs, note, read_file
from lsfs.cli.tables import plan_text
from lsfs.cli.waiting import waiting
from lsfs.errors import InputError, listing, plural
from lsfs.planner.choices import check_choice
from lsfs.planner.ownership import one_writer_in, prepare_folder
from lsfs.planner.plan import Plan, make_plan
from lsfs.planner.replanning import head_of_the_floor, refuse_an_unmoved_start
from lsfs.planner.stored import read_outcome, read_shop_of
from lsfs.problem.choosing import check_data, heeds_lateness, objectives_to_search
from lsfs.problem.confirmed import started_jobs
from lsfs.problem.objectives import LATENESS, OBJECTIVES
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
_SWITCHES = ("true", "false")


def run(flags: Namespace) -> None:
    instance = read_file(flags, briefly=True)
    given = {name: value for name in SEARCH_FLAGS if (value := getattr(flags, name)) is not None}
    given["parameters"] = _parameters(flags.parameter or [])
    earlier = flags.against and read_outcome(flags.against)
    if earlier:
        given["start_from"] = list(earlier.finishes)
        if before := read_shop_of(flags.against, earlier):
            refuse_an_unmoved_start(before, instance)
            if flags.first is None and "first" not in instance.origin.settings:
                given["first"] = head_of_the_floor(before, given["start_from"], instance)
    if flags.choose:
        names = [objective.name for objective in objectives_to_search(instance, flags.objectives)]
        check_choice(flags.choose, instance, names, has_earlier=bool(earlier))
    punctual = not flags.choose and heeds_lateness(instance, flags.objectives)
    if punctual:
        check_data(instance, [LATENESS])
    if flags.output:
        check_timetable_size(instance)
        for source in inputs(flags):
            prepare_folder(flags.output, source)
    with waiting(_load_writers if flags.output else None) as progress:
        result = solve(instance, progress=progress, **given)
    with _deaf_to_ctrl_c() if result.interrupted else nullcontext():
        note(_summary(result))
        plan = make_plan(result, flags.file.name, earlier, punctual=punctual)
        try:
            if flags.choose:  # a number may be past the front's end, and the search is not lost
                plan = plan.with_choice(flags.choose)
            if flags.json:
                print(json.dumps(plan.to_dict()), flush=True)
            else:
                print(plan_text(plan, has_folder=bool(flags.output)), flush=True)
            _warn_of_started_jobs(result)
            _advise_on_lateness(plan)
        finally:  # the files are wanted even where nobody reads the output
            if flags.output:
                _write(plan, flags.output)


def _parameters(pairs: list[str]) -> dict[str, object]:
    """A value is read as JSON, and is text if it is not that."""
    parameters: dict[str, object] = {}
    for pair in pairs:
        name, _, text = (part.strip() for part in pair.partition("="))
        if not name or not text:
            raise InputError(f"--parameter takes NAME=VALUE, as in population=50, not {pair!r}.")
        if name in parameters:
            raise InputError(f"--parameter gives {name} twice.")
        try:
            parameters[name] = json.loads(text.lower() if text.lower() in _SWITCHES else text)
        except ValueError:
            parameters[name] = text
    return parameters


def _write(plan: Plan, folder: Path) -> None:
    from lsfs.planner.folder import write_folder

    with one_writer_in(folder):
        notes = write_folder(plan, folder)
    for text in notes:
        note(text)


def _load_writers() -> None:
    """Import what writes the folder. That takes most of a second, and is free while compiling."""
    backends = "matplotlib.backends.backend_agg", "matplotlib.backends.backend_svg"
    for module in ("lsfs.planner.folder", "lsfs.plots.gantt", "xlsxwriter", *backends):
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


def _advise_on_lateness(plan: Plan) -> None:
    """Where the chosen schedule is late, and the search did not look for a punctual one."""
    names = plan.result.objectives
    was_sought = any(name in OBJECTIVES and OBJECTIVES[name].shows_lateness for name in names)
    if plan.late_orders(plan.chosen) and not was_sought:
        kept = [str(as_given(name)) for name in names if name != "earliness"]
        note(
            f"The schedule {plan.chosen.title!r} misses due dates. To search for punctual ones, "
            f"give --objectives {','.join([*kept, 'tardiness'])}."
        )
