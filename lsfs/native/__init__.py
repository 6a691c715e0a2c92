"""What numba lacks: a safe cache, vector lanes and calls back into Python."""

from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]
