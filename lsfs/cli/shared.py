"""What the commands that read a file have in common."""

import sys
from argparse import Namespace
from contextlib import suppress
from pathlib import Path

from lsfs.errors import InputError
from lsfs.io.reading.build import read_shop
from lsfs.io.reading.options import FILES, OPTIONS
from lsfs.io.reading.reader import Reader
from lsfs.io.sequences import parse_sequence
from lsfs.problem.instance import Instance, Job
from lsfs.problem.sequences import job_rows


def note(text: str) -> None:
    with suppress(BrokenPipeError):  # nobody listens, and the work is still wanted
        print(text, file=sys.stderr, flush=True)


def inputs(flags: Namespace) -> list[Path]:
    """The files that the command reads."""
    return [flags.file, *(Path(getattr(flags, name)) for name in FILES if getattr(flags, name))]


def refuse_to_overwrite_inputs(flags: Namespace) -> None:
    if flags.output.resolve() in map(Path.resolve, inputs(flags)):
        raise InputError(f"That would overwrite {flags.output}. Choose another name for -o.")


def reading_options(flags: Namespace) -> dict[str, str | None]:
    return {name: getattr(flags, name) for name in OPTIONS}


def reader_of(flags: Namespace) -> Reader:
    """A reader whose questions end in the user's own command."""
    others = {
        name: value
        for name, value in vars(flags).items()
        if name not in (*OPTIONS, "command", "file") and value is not None and value is not False
    }
    return Reader(str(flags.file), reading_options(flags), flags.command, others)


def read_file(flags: Namespace, *, briefly: bool = False) -> Instance:
    """Read the shop, and print the notes on that. `briefly` it is only its size and warnings."""
    sys.path.append(str(Path.cwd()))  # for plug-ins
    instance = read_shop(reader_of(flags)).instance
    for text in (instance.notes[0], *instance.origin.warning_lines) if briefly else instance.notes:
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
