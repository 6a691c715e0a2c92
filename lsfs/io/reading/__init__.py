"""The one reader of instances, shared by the command, the library and the workflow."""

import inspect
import os
import textwrap
from collections.abc import Callable
from typing import Any, TypeVar

from lsfs.errors import series
from lsfs.io.reading.build import read_shop
from lsfs.io.reading.options import OPTIONS
from lsfs.io.reading.reader import Reader
from lsfs.problem.instance import Instance

Function = TypeVar("Function", bound=Callable[..., Any])


def _listing_the_options(function: Function) -> Function:
    """Spell out `**options` in the function's signature and docstring, as `help` shows them."""
    signature = inspect.signature(function)
    keywords, lines = [], []
    for name, option in OPTIONS.items():
        keywords.append(inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None))
        line = f"{name}: {option.meaning[0].upper()}{option.meaning[1:]}"
        if "enum" in option.schema:
            line += ": " + series((f'"{choice}"' for choice in option.schema["enum"]), "or")
        lines += textwrap.wrap(f"{line}.", 92, subsequent_indent="    ", break_on_hyphens=False)
    spelled_out = signature.replace(parameters=[signature.parameters["path"], *keywords])
    function.__signature__ = spelled_out  # type: ignore[attr-defined]
    described = "\n".join(lines).replace("\n", "\n    ")
    function.__doc__ = inspect.cleandoc(function.__doc__ or "").replace("**options", described)
    return function


@_listing_the_options
def read_instance(path: str | os.PathLike[str], **options: Any) -> Instance:
    """Read a shop from a table of orders (CSV, TSV, xlsx, ods or xls), a benchmark file or JSON.

    Most files need no option, and a workbook's sheet Settings may stand in for any. Columns go by
    name, or by number from 1. Several columns, rows or holidays are a list, or one text with
    commas. `rename` and `ready` may be mappings, and `start` a datetime.

    Args:
        path: The file.
        **options

    Returns:
        An `Instance`. Its `notes` say how the file was read, and end with its `warnings`, which
        say what is worth a look, such as an order that is overdue at the start.

    Raises:
        InputError: If the file cannot be read, or could mean several things. It then ends in a
            command whose flags, which are these options, would settle that.

    Example:
        >>> import lsfs, pathlib, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     path = pathlib.Path(folder, "orders.csv")
        ...     _ = path.write_text("Order,Lots,Wanted,Saw,Mill\\nA,2,20,3,4\\nB,1,15,5,2\\n")
        ...     shop = lsfs.read_instance(path, rename={"Wanted": "Due date"})
        >>> shop.notes[0]
        'Read 2 jobs on 2 machines: Saw, Mill.'
        >>> shop.due.tolist()
        [20, 15]
    """
    for name in options:
        if name not in OPTIONS:
            raise TypeError(f"read_instance() got an unexpected keyword argument {name!r}")
    return read_shop(Reader(os.fspath(path), options)).instance
