"""What `lsfs solve` shows while it compiles and searches."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from lsfs.cli.shared import note
from lsfs.kernels.native.jit import on_compiling

COMPILING = (
    "Compiling the search for this kind of shop, which takes about 10 to 20 seconds. That happens "
    "once, and again only for another kind of shop, size of numbers or algorithm."
)


@contextmanager
def waiting(meanwhile: Callable[[], None] | None) -> Iterator[Callable[[float], None] | None]:
    """Gives the function that shows the search's progress, if there is a terminal for it."""
    parts, began = 0, time.perf_counter()

    def announce_part() -> None:
        nonlocal parts
        parts += 1
        if parts == 1:
            note(COMPILING)
            if meanwhile:
                meanwhile()
        elif not sys.stderr.isatty():
            note(f"Compiling part {parts}, after {time.perf_counter() - began:.0f} s.")

    if not sys.stderr.isatty():
        with on_compiling(announce_part):
            yield None
        return
    from rich import progress
    from rich.console import Console

    columns = (
        progress.TextColumn("{task.description}"),
        progress.BarColumn(),
        progress.TimeElapsedColumn(),
    )
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        search = bar.add_task("Searching (Ctrl-C stops early)", total=1.0)
        compiling = bar.add_task("", total=None, visible=False)

        def show_compiling() -> None:
            announce_part()
            bar.update(compiling, visible=True, description=f"Compiling part {parts}")
            bar.update(search, visible=False)

        def show_search() -> None:
            bar.update(compiling, visible=False)
            bar.update(search, visible=True)

        with on_compiling(show_compiling, show_search):
            yield lambda share: bar.update(search, completed=share)
