"""What the commands that read a file have in common."""

import sys
from argparse import Namespace
from contextlib import suppress
from pathlib import Path

from lsfs.cli.arguments import READING
from lsfs.errors import InputError
from lsfs.io.reading import read_instance
from lsfs.io.sequences import parse_sequence
from lsfs.problem.instance import Instance, Job, job_rows


def note(text: str) -> None:
    with suppress(BrokenPipeError):  # nobody listens, and the work is still wanted
        print(text, file=sys.stderr, flush=True)


def inputs(flags: Namespace) -> list[Path]:
    return [flags.file, *map(Path, filter(None, [flags.setups]))]


def read_file(flags: Namespace) -> Instance:
    sys.path.append(str(Path.cwd()))  # for plug-ins
    instance = read_instance(flags.file, **{name: getattr(flags, name) for name in READING})
    for text in instance.notes:
        note(text)
    return instance


def read_sequence(flags: Namespace, instance: Instance) -> list[Job]:
    if flags.sequence is None:
        return list(instance.job_names)
    sequence: list[Job] = list(parse_sequence(flags.sequence, instance.job_names))
    try:
        job_rows(instance.job_names, sequence)
    except InputError as error:
        raise InputError(f"--sequence for {flags.file}: {error}") from None
    return sequence
