"""Reading one config file."""

import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from lsfs.errors import InputError

MAX_BYTES = 10**6
MAX_VALUES = 50_000
MAX_DEPTH = 30


class _Extent(NamedTuple):
    """How large a part of a config is, once its aliases are written out."""

    values: int
    depth: int


class _Loader(yaml.SafeLoader):
    """Reads YAML, and stops as soon as it proves too large, too deep or endless."""

    def __init__(self, text: str, path: Path | str) -> None:
        super().__init__(text)
        self.quoted: set[str] = set()
        self._path = path
        self._extents: dict[int, _Extent] = {}  # by the id of each finished node
        self._values = self._level = 0

    def compose_node(self, parent: yaml.Node | None, index: int) -> yaml.Node | None:
        place = f"{self._path}, line {self.peek_event().start_mark.line + 1}"
        is_alias, before = self.check_event(yaml.AliasEvent), self._values
        self._level += 1
        self._check(place, self._level)
        node = super().compose_node(parent, index)
        assert node is not None
        self._level -= 1
        if not is_alias:
            self._finish(node, before)
        elif id(node) in self._extents:
            self._values += self._extents[id(node)].values
        else:
            raise InputError(f"{place}: This alias stands inside the value that it repeats.")
        self._check(place, self._level + self._extents[id(node)].depth)
        return node

    def _finish(self, node: yaml.Node, values_before: int) -> None:
        parts: list[yaml.Node] = []
        if isinstance(node, yaml.MappingNode):
            _refuse_repeats(node, self._path)
            parts = [part for pair in node.value for part in pair]
        elif isinstance(node, yaml.SequenceNode):
            parts = node.value
        elif isinstance(node, yaml.ScalarNode):
            self._values += len(node.value) // 100  # a long text weighs as several
            if node.style:
                self.quoted.add(node.value)
        self._values += 1
        depth = 1 + max((self._extents[id(part)].depth for part in parts), default=0)
        self._extents[id(node)] = _Extent(self._values - values_before, depth)

    def _check(self, place: str, depth: int) -> None:
        if self._values > MAX_VALUES:
            raise InputError(
                f"{place}: A config holds at most {MAX_VALUES:,} keys and values, and an alias "
                "counts as all that it repeats."
            )
        if depth > MAX_DEPTH:
            raise InputError(f"{place}: A config is nested at most {MAX_DEPTH} levels deep.")


def read_layer(path: Path | str) -> tuple[Mapping[str, Any], set[str]]:
    """What a file holds, and the texts in it that stand between quotation marks."""
    try:
        with Path(path).open("rb") as file:
            data = file.read(MAX_BYTES + 1)
        if len(data) > MAX_BYTES:
            raise InputError(f"{path}: A config has at most {MAX_BYTES // 10**6} MB.")
        text = data.decode("utf-8")
        with suppress(ValueError, RecursionError):  # JSON may hold tabs, and YAML may not
            json.loads(text)
            text = text.replace("\t", " ")
        loader = _Loader(text, path)
        layer = loader.get_single_data()
    except InputError:
        raise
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
    return layer, loader.quoted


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
