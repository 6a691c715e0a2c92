"""The files that a config is merged from. Some slips no longer show once they are merged."""

import json
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from lsfs.errors import InputError
from lsfs.study.config_file import read_layer

_EXPONENT = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)[eE][-+]?\d{1,2}")
_NUMBERS_BELOW = {"seed", "runs", "budget", "max_solutions", "batch_size"}
_NUMBERS_BELOW |= {"jobs", "machines", "seeds", "parameters", "defaults", "sweep", "tune", "trials"}
_NAMED = ("variants", "experiments", "scenarios")


def merged(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """The base with these changes, key by key at every level."""
    whole = dict(base)
    for key, value in changes.items():
        if isinstance(base.get(key), Mapping) and isinstance(value, Mapping):
            whole[key] = merged(base[key], value)
        else:
            whole[key] = value
    return whole


def check_budgets(layers: Iterable[tuple[str, Any]]) -> None:
    """Refuse a layer that changes the budget's unit, if no amount in that unit follows."""
    unit = meant_for = None
    culprit = ""
    for place, budget in layers:
        if isinstance(budget, Mapping):
            if budget.get("unit", unit) != unit:
                unit, culprit = budget["unit"], place
            meant_for = unit if "amount" in budget else meant_for
    if meant_for != unit and unit in ("evaluations", "seconds", "ms_per_cell"):
        raise InputError(
            f"{culprit}budget: The unit is now {unit}, and the amount is still the one for "
            f"{meant_for}. Give both, as in {{unit: seconds, amount: 2}}."
        )


def checked_config(
    config: Mapping[str, Any],
    files: Iterable[Path | str],
    flags: Mapping[str, Any],
    *,
    flags_from: str = "--config ",
) -> dict[str, Any]:
    """The config that was merged from these files and flags, with 1e4 read as a number."""
    read = {f"{path}: ": read_layer(path) for path in files}
    layers = [*((place, layer) for place, (layer, _) in read.items()), (flags_from, flags)]
    check_budgets((place, layer.get("budget")) for place, layer in layers)
    quoted = {text for _, texts in read.values() for text in texts}

    def with_numbers(value: Any, keys: tuple[str, ...]) -> Any:
        if isinstance(value, Mapping):
            return {key: with_numbers(own, (*keys, key)) for key, own in value.items()}
        if isinstance(value, list):
            return [with_numbers(own, keys) for own in value]
        numeric = _NUMBERS_BELOW.intersection(keys[2:] if keys[0] in _NAMED else keys)
        if numeric and isinstance(value, str) and value not in quoted:
            return _number(value) if _EXPONENT.fullmatch(value) else value
        return value

    return with_numbers(config, ())


def config_under_defaults(given: Mapping[str, Any], defaults: Path) -> dict[str, Any]:
    """The config of a workflow that imports ours, merged into the default one."""
    plain = json.loads(json.dumps(given, default=str))  # Python may have tuples, paths and dates
    return checked_config(merged(read_layer(defaults)[0], plain), [defaults], plain, flags_from="")


def _number(text: str) -> int | float:
    return int(float(text)) if float(text).is_integer() else float(text)
