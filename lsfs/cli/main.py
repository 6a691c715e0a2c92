"""The entry point: one module per command, and one way to fail."""

import errno
import gc
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import NoReturn

from lsfs.errors import InputError

FAILED, BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 1, 2, 130, 141
NO_MEMORY = "lsfs: Out of memory. Close other programs, or use fewer jobs, threads or solutions."


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        from lsfs.cli.arguments import make_parser  # here, so that Ctrl-C is caught while it loads

        flags = make_parser().parse_args(arguments)
        status = import_module(f"lsfs.cli.{flags.command}").run(flags)
        sys.stdout.flush()
    except InputError as error:
        print(f"lsfs: {error}", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    except (MemoryError, OSError, ImportError, RuntimeError) as error:
        if _is_lack_of_memory(error):
            print(NO_MEMORY, file=sys.stderr)
            return FAILED
        if not isinstance(error, OSError):
            raise
        place = error.filename2 or error.filename or "the output"
        print(f"lsfs: Cannot write {place}: {error.strerror}.", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("lsfs: Interrupted.", file=sys.stderr)
        return INTERRUPTED
    return int(status or 0)


def _is_lack_of_memory(error: BaseException | None) -> bool:
    """Whether memory ran out, which may show as a library or a thread that will not start."""
    signs = ("failed to map segment", "can't start new thread", "Cannot allocate memory")
    while error is not None:
        if isinstance(error, MemoryError) or getattr(error, "errno", None) == errno.ENOMEM:
            return True
        if any(sign in str(error) for sign in signs):
            return True
        error = error.__cause__ or error.__context__
    return False


def run_and_exit() -> NoReturn:
    gc.set_threshold(50_000)  # a workbook's cells are many small objects, with no cycles to find
    status = main()
    # After Ctrl-C the compiler may still be at work, and Python would wait for it.
    if (jit := sys.modules.get("lsfs.kernels.native.jit")) and jit.is_compiling():
        with suppress(OSError):
            sys.stdout.flush()
        os._exit(status)
    sys.exit(status)
