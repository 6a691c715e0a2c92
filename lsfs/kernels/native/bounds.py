"""The switch LSFS_CHECK_BOUNDS=1, with which compiled code checks every index."""

import os
from typing import Any

from numba.core import cgutils

CHECK_BOUNDS = os.environ.get("LSFS_CHECK_BOUNDS", "") not in ("", "0")


def check_index(context: Any, builder: Any, index: Any, length: Any, axis: Any = None) -> None:
    """Emit code that raises an IndexError unless `0 <= index < length`."""
    along = "" if axis is None else f" on axis {axis}"
    message = f"An index{along} is out of bounds in {context.fndesc.modname}."
    message += f"{context.fndesc.qualname}."
    with cgutils.if_unlikely(builder, builder.icmp_unsigned(">=", index, length)):
        context.call_conv.return_user_exc(builder, IndexError, (message,))


if CHECK_BOUNDS:
    # Compiled code has no traceback, and numba's own check does not say where it failed.
    cgutils.do_boundscheck = check_index
