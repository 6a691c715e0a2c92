"""Users' functions, named as `module:function`."""

import importlib
import re
from collections.abc import Callable, Iterable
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


def exit_error(who: str, leaving: SystemExit) -> InputError:
    """For a user's code that would end the process, perhaps with the status of a success."""
    argument = "" if leaving.code is None else repr(leaving.code)
    return InputError(f"{who} called sys.exit({argument}). Return instead, or raise an error.")


def load_function(reference: str) -> Callable[..., Any]:
    module_name, name = reference.split(":")
    try:
        module = importlib.import_module(module_name)
    except ImportError as error:
        raise InputError(f"Cannot import {module_name} for {reference}: {error}.") from None
    except SystemExit as leaving:
        raise exit_error(f"Importing {module_name}", leaving) from leaving
    function: Callable[..., Any] | None = getattr(module, name, None)
    if not callable(function):
        public = [key for key, value in vars(module).items() if callable(value) and key[0] != "_"]
        raise InputError(f"In {module_name}: {unknown('function', name, public)}")
    return function
