"""The entry point: one module per command, and one way to fail."""

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from lsfs.cli.arguments import make_parser
from lsfs.errors import InputError

BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 2, 130, 141


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        flags = make_parser().parse_args(arguments)
        status = import_module(f"lsfs.cli.{flags.command}").run(flags)
        sys.stdout.flush()
    except InputError as error:
        print(f"lsfs: {error}", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    except OSError as error:
        place = error.filename2 or error.filename or "the output"
        print(f"lsfs: Cannot write {place}: {error.strerror}.", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("lsfs: Interrupted.", file=sys.stderr)
        return INTERRUPTED
    return int(status or 0)
