"""A study and its parts as lists and dicts, which any version of Python can hand to a job."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

from lsfs.study import model

_TYPE = "__type__"


def as_plain(value: object) -> Any:
    if is_dataclass(value):
        parts = {field.name: as_plain(getattr(value, field.name)) for field in fields(value)}
        return {_TYPE: type(value).__name__, **parts}
    if isinstance(value, Mapping):
        return {key: as_plain(part) for key, part in value.items()}
    return list(map(as_plain, value)) if isinstance(value, list | tuple) else value


def from_plain(data: object) -> Any:
    if isinstance(data, list):
        return list(map(from_plain, data))
    if not isinstance(data, dict):
        return data
    parts = {key: from_plain(part) for key, part in data.items() if key != _TYPE}
    if _TYPE not in data:
        return parts
    kind = getattr(model, data[_TYPE])
    tuples = [field.name for field in fields(kind) if str(field.type).startswith("tuple")]
    return kind(**parts | {name: tuple(parts[name]) for name in tuples})
