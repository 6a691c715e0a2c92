"""`lsfs generate`."""

from argparse import Namespace
from pathlib import Path

from lsfs.cli.shared import note
from lsfs.errors import InputError
from lsfs.io.files import write_text
from lsfs.io.instances import instance_csv
from lsfs.planner.example import write_example
from lsfs.problem.generators import generate
from lsfs.problem.taillard import taillard


def run(flags: Namespace) -> None:
    if flags.example:
        _example(flags)
        return
    if flags.taillard is not None and {flags.jobs, flags.machines, flags.seed} == {None}:
        instance = taillard(flags.taillard)
    elif flags.taillard is None and None not in (flags.jobs, flags.machines):
        instance = generate(flags.jobs, flags.machines, 1 if flags.seed is None else flags.seed)
    else:
        raise InputError("Give either --jobs and --machines, or --taillard, or --example.")
    if flags.output:
        write_text(flags.output, instance_csv(instance))
    else:
        print(instance_csv(instance), end="")


def _example(flags: Namespace) -> None:
    path = flags.output or Path("orders.xlsx")
    if {flags.jobs, flags.machines, flags.seed, flags.taillard} != {None}:
        raise InputError("--example takes no flag but -o.")
    if path.suffix.lower() != ".xlsx":
        raise InputError(f"The example has several sheets, so {path} must end in .xlsx.")
    if path.exists():  # it may hold a week's typing by now
        raise InputError(f"{path} exists already. Delete it, or choose another name with -o.")
    command = write_example(path)
    note(f"Wrote {path}. This solves it:")
    print(command)
