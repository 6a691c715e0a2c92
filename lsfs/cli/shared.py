"""What the commands that read a file have in common."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from lsfs.cli.arguments import READING
from lsfs.errors import InputError
from lsfs.io.reading import read_instance
from lsfs.io.sequences import parse_sequence
from lsfs.problem.instance import Instance, Job, job_rows


def note(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def read_file(flags: Namespace) -> Instance:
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


@contextmanager
def announcing_compilation() -> Iterator[None]:
    from numba.core import event

    class Announcer(event.Listener):
        said = False

        def on_start(self, _: Any) -> None:
            if not self.said:
                self.said = True
                note("Compiling for this computer. That takes some seconds, and happens once.")

        def on_end(self, _: Any) -> None:
            """Nothing to add."""

    with event.install_listener("numba:compile", Announcer()):
        yield
