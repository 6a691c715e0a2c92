"""`lsfs choose`."""

from argparse import Namespace

from lsfs.cli.shared import note
from lsfs.cli.tables import plan_text
from lsfs.planner.folder import write_folder
from lsfs.planner.stored import read_plan


def run(flags: Namespace) -> None:
    plan = read_plan(flags.folder).with_choice(flags.schedule)
    notes = write_folder(plan, flags.folder)
    print(plan_text(plan), flush=True)
    for text in notes:
        note(text)
