"""`lsfs choose`."""

from argparse import Namespace

from lsfs.cli.shared import note
from lsfs.cli.tables import plan_text
from lsfs.planner.folder import write_folder
from lsfs.planner.ownership import one_writer_in
from lsfs.planner.stored import find_plan, read_plan, reusable_files
from lsfs.result import Result

WORTH_COMPILED_CODE = 100_000  # operations in all of a front's schedules


def run(flags: Namespace) -> None:
    find_plan(flags.folder)  # so that no other folder gets a lock
    with one_writer_in(flags.folder):
        plan = read_plan(flags.folder)
        _prepare_to_simulate(plan.result)
        plan = plan.with_choice(flags.schedule)
        notes = write_folder(plan, flags.folder, reusable_files(flags.folder))
    print(plan_text(plan, has_folder=True), flush=True)
    for text in notes:
        note(text)


def _prepare_to_simulate(result: Result) -> None:
    """The page simulates each schedule up to three times, which is slow in plain Python."""
    centres = result.instance.centres
    if centres and len(result.solutions) * len(centres.operations.work) > WORTH_COMPILED_CODE:
        from lsfs.search.run import load_simulation

        load_simulation(result.instance)
