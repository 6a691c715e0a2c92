"""Numbers that a file has beside the shop's own."""

from collections.abc import Iterator, Mapping

import numpy as np
from numpy.typing import ArrayLike

from lsfs.arrays import Array
from lsfs.errors import InputError, unknown


class UnknownColumnError(InputError, KeyError):
    __str__ = InputError.__str__  # a KeyError would put its sentence in quotation marks


class Columns(Mapping[str, Array]):
    """By header, an array with a row per job."""

    def __init__(self, given: Mapping[str, ArrayLike], jobs: int) -> None:
        self._arrays = {str(name): np.array(values) for name, values in given.items()}
        for name, values in self._arrays.items():
            if values.dtype.kind not in "biuf" or values.shape[:1] != (jobs,):
                raise InputError(f"The column {name!r} must have a number for each of {jobs} jobs.")
            values.flags.writeable = False

    def __getitem__(self, name: str) -> Array:
        if name not in self._arrays:
            raise UnknownColumnError(
                f"{unknown('column', name, self)} If the file has it and it was read as a machine, "
                "leave it out with --ignore-columns."
            )
        return self._arrays[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._arrays)

    def __len__(self) -> int:
        return len(self._arrays)
