"""The files that a config is merged from. Some slips no longer show once they are merged."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from lsfs.errors import InputError

_EXPONENT = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)[eE][-+]?\d{1,2}")
_NUMBERS_BELOW = {"seed", "runs", "budget", "max_solutions", "batch_size"}
_NUMBERS_BELOW |= {"jobs", "machines", "seeds", "parameters", "defaults", "sweep", "tune", "trials"}
_NAMED = ("variants", "experiments", "scenarios")


def read_layer(path: Path | str) -> tuple[Mapping[str, Any], set[str]]:
    """What a file holds, and the texts in it that stand between quotation marks."""
    try:
        text = Path(path).read_bytes().decode("utf-8")
        with suppress(ValueError):  # JSON may hold tabs, and YAML may not
            json.loads(text)
            text = text.replace("\t", " ")
        nodes = list(_walk(yaml.compose(text, yaml.SafeLoader), set()))
        for node in nodes:
            if isinstance(node, yaml.MappingNode):
                _refuse_repeats(node, path)
        layer = yaml.safe_load(text)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        raise InputError(f"{path}, line {line}: This is not UTF-8. Save it as that.") from None
    except yaml.MarkedYAMLError as error:
        place = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        begun = error.context_mark
        since = f" ({error.context} from line {begun.line + 1})" if begun else ""
        raise InputError(f"{path}{place}: This is not YAML: {error.problem}{since}.") from None
    except (yaml.YAMLError, ValueError) as error:
        raise InputError(f"{path}: This is not YAML: {' '.join(str(error).split())}.") from None
    if not isinstance(layer, Mapping):
        raise InputError(f"{path}: A config is a list of keys with values, as in `runs: 5`.")
    return layer, {node.value for node in nodes if getattr(node, "style", None)}


def _walk(node: yaml.Node | None, seen: set[int]) -> Iterator[yaml.Node]:
    """The node and all values below it, each once even if an alias repeats it."""
    if node is None or id(node) in seen:
        return
    seen.add(id(node))
    yield node
    if isinstance(node, yaml.MappingNode):
        for _, value in node.value:
            yield from _walk(value, seen)
    elif isinstance(node, yaml.SequenceNode):
        for item in node.value:
            yield from _walk(item, seen)


def _refuse_repeats(node: yaml.MappingNode, path: Path | str) -> None:
    lines: dict[str, int] = {}
    for key, _ in node.value:
        name, line = str(key.value), key.start_mark.line + 1
        if name in lines and name != "<<":
            raise InputError(
                f"{path}, line {line}: The key {name!r} is given twice, first on line "
                f"{lines[name]}. Put all that belongs to it in one place."
            )
        lines[name] = line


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
