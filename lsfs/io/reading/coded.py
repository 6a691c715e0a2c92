"""A large table by its distinct values. Python handles each once, and NumPy does the rest."""

from collections.abc import Hashable, Sequence
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from lsfs.arrays import Array

Value = TypeVar("Value", bound=Hashable)


class Coded(NamedTuple, Generic[Value]):
    values: list[Value]
    codes: Array  # for each cell, the place of its value

    def where(self, value: Value) -> Array:
        """Which cells hold this value."""
        found: Array = self.codes == (self.values.index(value) if value in self.values else -1)
        return found


def coded(cells: Sequence[Value]) -> Coded[Value]:
    """The cells as codes. The values come in the order in which they first turn up."""
    code_of = {value: code for code, value in enumerate(dict.fromkeys(cells))}
    return Coded(list(code_of), np.fromiter(map(code_of.__getitem__, cells), np.int32, len(cells)))
