"""`lsfs generate`."""

from argparse import Namespace

from lsfs.errors import InputError
from lsfs.io.files import write_text
from lsfs.io.instances import instance_csv
from lsfs.problem.generators import generate
from lsfs.problem.taillard import taillard


def run(flags: Namespace) -> None:
    if flags.taillard is not None and (flags.jobs, flags.machines, flags.seed) == (None,) * 3:
        instance = taillard(flags.taillard)
    elif flags.taillard is None and None not in (flags.jobs, flags.machines):
        instance = generate(flags.jobs, flags.machines, 1 if flags.seed is None else flags.seed)
    else:
        raise InputError("Give either --jobs and --machines, or --taillard.")
    if flags.output:
        write_text(flags.output, instance_csv(instance))
    else:
        print(instance_csv(instance), end="")
