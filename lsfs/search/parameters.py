"""What an algorithm's parameters may be."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

from lsfs.errors import InputError, unknown


def is_reference(value: object) -> bool:
    """Whether `value` names a user's function, as `module:function`."""
    return isinstance(value, str) and bool(re.fullmatch(r"\w+(\.\w+)*:\w+", value))


def unknown_or_own(kind: str, name: object, built_in: Iterable[str]) -> str:
    """As `unknown`, where a function of the user's would do as well."""
    dotted = re.fullmatch(r"(\w+(?:[./]\w+)*?)(?:\.py)?(?:\.|:+)(\w+)", str(name))
    if dotted:
        meant = f"{dotted[1].replace('/', '.')}:{dotted[2]}"
        return f"Unknown {kind} {name!r}. Name your own as module:function, here {meant!r}."
    return f"{unknown(kind, name, built_in)} Your own is named as module:function."


@dataclass(frozen=True)
class Number:
    """A number in a closed range: a whole one, if the default is."""

    default: float
    least: float
    most: float

    def check(self, name: str, value: Any) -> Any:
        kind = type(self.default)
        numeric = isinstance(value, Real) and not isinstance(value, bool)
        if not (numeric and self.least <= value <= self.most and (kind is float or value % 1 == 0)):
            what = "a whole number" if kind is int else "a number"
            raise InputError(
                f"{name} must be {what} from {self.least:g} to {self.most:g}, not {value!r}."
            )
        return kind(value)


@dataclass(frozen=True)
class Switch:
    default: bool

    def check(self, name: str, value: Any) -> Any:
        if not isinstance(value, bool):
            raise InputError(f"{name} must be true or false, not {value!r}.")
        return value


@dataclass(frozen=True)
class Choice:
    """One of `names`, or a user's `module:function`."""

    default: str
    names: tuple[str, ...]

    def check(self, name: str, value: Any) -> Any:
        if value not in self.names and not is_reference(value):
            raise InputError(unknown_or_own(name, value, self.names))
        return value


Parameters = Mapping[str, Number | Switch | Choice]
POPULATION = Number(20, 2, 2000)


def fill_in(declared: Parameters, given: Mapping[str, Any]) -> dict[str, Any]:
    """The given values, checked, and the defaults of the rest."""
    for name in given:
        if name not in declared:
            raise InputError(unknown("parameter", name, declared))
    return {
        name: kind.check(name, given.get(name, kind.default)) for name, kind in declared.items()
    }
