"""What `lsfs solve` shows while it compiles and searches."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from lsfs.cli.shared import note
from lsfs.kernels.native.jit import on_compiling

COMPILING = (
    "Compiling the search for this kind of shop, which takes no time from the search. "
    "The result is kept; another kind of shop, size of numbers or algorithm may need its own."
)


@contextmanager
def waiting(meanwhile: Callable[[], None] | None) -> Iterator[Callable[[float], None] | None]:
    """Gives the function that shows the search's progress, if there is a terminal for it."""
    parts, began = 0, time.perf_counter()

    def tell(starting: bool) -> None:
        nonlocal parts
        parts += starting
        if starting and parts == 1:
            note(COMPILING)
            if meanwhile:
                meanwhile()
        elif starting and not sys.stderr.isatty():
            note(f"Compiling part {parts}, after {time.perf_counter() - began:.0f} s.")

    if not sys.stderr.isatty():
        with on_compiling(tell):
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

        def show(starting: bool) -> None:
            tell(starting)
            bar.update(compiling, visible=starting, description=f"Compiling part {parts}")
            bar.update(search, visible=not starting)

        with on_compiling(show):
            yield lambda share: bar.update(search, completed=share)
