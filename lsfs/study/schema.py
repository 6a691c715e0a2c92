"""Checking a config against its JSON schema, in plain sentences."""

from collections.abc import Mapping
from copy import deepcopy
from typing import Any

from jsonschema import Draft202012Validator, ValidationError

from lsfs.errors import InputError, shorten, unknown
from lsfs.io.reading.options import OPTIONS


def _with_reading_options(schema: Mapping[str, Any]) -> Mapping[str, Any]:
    """The schema, in which an entry of `instances.files` takes the reader's options and no more."""
    whole = deepcopy(schema)
    entry = whole["properties"]["instances"]["properties"]["files"]["items"]
    entry["properties"] |= {name: option.schema for name, option in OPTIONS.items()}
    entry["additionalProperties"] = False
    return whole


def check_schema(config: Mapping[str, Any], schema: Mapping[str, Any]) -> None:
    errors = list(Draft202012Validator(_with_reading_options(schema)).iter_errors(config))
    if errors:
        # A misspelt key also shows as a missing one, and the first says more.
        error = min(errors, key=lambda one: one.validator != "additionalProperties")
        place = ".".join(map(str, error.absolute_path))
        raise InputError(f"{place}: {_explain(error)}" if place else _explain(error))


def _explain(error: ValidationError) -> str:
    schema: Any = error.schema
    given: Any = error.instance
    if error.validator == "additionalProperties":
        valid = schema["properties"]
        return unknown("key", next(key for key in given if key not in valid), valid)
    if error.validator in ("maxItems", "maxProperties"):
        return f"There are {len(given):,} entries, and the limit is {error.validator_value:,}."
    if error.validator == "enum":
        return unknown("value", given, schema["enum"])
    if error.validator == "pattern" or "propertyNames" in error.schema_path:
        return f"{shorten(str(given))!r} cannot be a name. Use letters, digits and - _ . only."
    return f"{shorten(error.message, 200)}."
