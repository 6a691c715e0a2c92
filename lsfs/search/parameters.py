"""What an algorithm's parameters may be."""

import inspect
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any, NamedTuple

from lsfs.errors import InputError, unknown
from lsfs.references import is_reference, load_function, unknown_or_own

FIRST_ARGUMENTS = ("instance", "evaluate", "budget", "rng")  # of any function of a user's


@dataclass(frozen=True)
class Number:
    """A number in a closed range: a whole one, if the default is."""

    default: float
    least: float
    most: float

    def check(self, name: str, value: Any) -> Any:
        """The value as the default's type, or else an error that calls it `name`."""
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

    def check(self, name: str, value: Any) -> bool:
        if not isinstance(value, bool):
            raise InputError(f"{name} must be true or false, not {value!r}.")
        return value


@dataclass(frozen=True)
class OneOf:
    """One of a few words, of which the first is the default."""

    words: tuple[str, ...]

    @property
    def default(self) -> str:
        return self.words[0]

    def check(self, name: str, value: object) -> str:
        if not isinstance(value, str) or value not in self.words:
            raise InputError(f"{name} must be {' or '.join(self.words)}, not {value!r}.")
        return value


class OperatorChoice(NamedTuple):
    """The operator that was chosen for a slot, by name, with its own parameters."""

    name: str
    settings: dict[str, Any]
    arguments: tuple[str, ...] = ()  # what a user's function gets after the first four


@dataclass(frozen=True)
class Slot:
    """A step that is done by one of `built_in`, or by a user's `module:function`."""

    default: str
    built_in: Mapping[str, Mapping[str, Number]]  # each with its own parameters
    arguments: tuple[str, ...]  # what a user's function gets after the first four
    rate: str = ""  # the parameter that says how often the step is taken, if there is one

    def check(self, name: str, value: Any) -> Any:
        if self.rate and isinstance(value, Real):
            raise InputError(f"{name} names an operator. For a probability, give {self.rate}.")
        if not is_reference(value) and value not in list(self.built_in):
            raise InputError(unknown_or_own(name, value, self.built_in))
        return value

    def choice(self, slot: str, parameters: Mapping[str, Any]) -> OperatorChoice:
        """The operator that the parameters name for this slot, with its dotted ones checked."""
        name, prefix = parameters[slot], f"{slot}."
        own = {k.removeprefix(prefix): v for k, v in parameters.items() if k.startswith(prefix)}
        if is_reference(name):
            check_signature(name, self.arguments, own)
            return OperatorChoice(name, own, self.arguments)
        try:
            return OperatorChoice(name, fill_in(self.built_in.get(name, {}), own))
        except InputError as error:
            raise InputError(f"For the {slot} {name}: {error}") from None


Parameters = Mapping[str, Number | Switch | OneOf | Slot]
POPULATION = Number(20, 2, 2000)


def fill_in(declared: Parameters, given: Mapping[str, Any]) -> dict[str, Any]:
    """The given values, checked, and the defaults of the rest. A slot's own stay dotted."""
    dotted = {}
    for name, value in given.items():
        if "." in name and isinstance(declared.get(name.partition(".")[0]), Slot):
            dotted[name] = value
        elif name not in declared:
            raise InputError(unknown("parameter", name, declared))
    own = {name: kind.check(name, given.get(name, kind.default)) for name, kind in declared.items()}
    with_operator_choices(declared, own | dotted)
    return own | dotted


def with_operator_choices(declared: Parameters, parameters: Mapping[str, Any]) -> dict[str, Any]:
    """The parameters as an algorithm takes them, with an `OperatorChoice` for each slot."""
    return {
        name: kind.choice(name, parameters) if isinstance(kind, Slot) else parameters[name]
        for name, kind in declared.items()
    }


def check_signature(reference: str, arguments: tuple[str, ...], given: Mapping[str, Any]) -> None:
    """Refuse a user's function that does not take these further arguments and parameters."""
    expected = (*FIRST_ARGUMENTS, *arguments)
    signature = inspect.signature(load_function(reference))
    kinds = {parameter.kind for parameter in signature.parameters.values()}
    if not kinds & {inspect.Parameter.VAR_KEYWORD, inspect.Parameter.VAR_POSITIONAL}:
        own = list(signature.parameters)[len(expected) :]
        if unexpected := [name for name in given if name not in own]:
            raise InputError(unknown("parameter", unexpected[0], own))
    try:
        signature.bind(*expected, **given)
    except TypeError as error:
        raise InputError(
            f"{reference} must take ({', '.join(expected)}) and its parameters: {error}."
        ) from None
