"""`lsfs evaluate`."""

import json
from argparse import Namespace

from lsfs.api import evaluate
from lsfs.cli.shared import note, read_file, read_sequence
from lsfs.planner.choices import lateness_note


def run(flags: Namespace) -> None:
    instance = read_file(flags)
    sequence = read_sequence(flags, instance)
    values = evaluate(instance, sequence, flags.objectives)
    if late := lateness_note(instance, sequence, flags.objectives):
        note(f"{late} To see that as an objective, give --objectives with tardiness.")
    if flags.json:
        print(json.dumps(values))
    else:
        for name, value in values.items():
            print(f"{name:<{max(10, *map(len, values))}} {value}")
