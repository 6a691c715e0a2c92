"""What the rules say of each other. None of this looks at a result."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from snakemake.rules import Rule

from lsfs.errors import InputError
from lsfs.study.ablations import Ablation
from lsfs.study.folder import ResultsFolder
from lsfs.study.model import EXTERNAL

_MANY = ("instance", "batch")  # jobs that differ only in these wildcards need the same rules


def rule_edges(target: Rule, rules: Iterable[Rule]) -> list[tuple[str, str]]:
    """Each rule that the target needs, paired with each that reads its output."""
    makers: dict[str, Rule | None] = {}  # by output
    with_wildcards: list[Rule] = []
    for rule in rules:
        if rule.has_wildcards():
            with_wildcards.insert(0, rule)  # an ablation's rule goes before the one it inherits
        else:
            makers |= dict.fromkeys(map(str, rule.output), rule)
    edges, seen = set(), set()
    waiting: list[tuple[Rule, dict[str, str]]] = [(target, {})]
    while waiting:
        rule, wildcards = waiting.pop()
        for path in map(str, rule.expand_input(wildcards)[0]):
            if path not in makers:
                makers[path] = next((r for r in with_wildcards if r.is_producer(path)), None)
            if (maker := makers[path]) is None:  # a user's file
                continue
            edges.add((str(maker.name), str(rule.name)))
            needed = maker.get_wildcards(path) if maker.has_wildcards() else {}
            kind = maker.name, *(value for name, value in needed.items() if name not in _MANY)
            if kind not in seen:
                seen.add(kind)
                waiting.append((maker, needed))
    return sorted(edge for edge in edges if edge[0] != edge[1])


def files_behind(rule: Rule) -> list[Path]:
    """A user's rule's script, and those of its inputs that are the same for every job."""
    script = [Path(str(rule.basedir), str(rule.script))] if rule.script else []
    fixed = (str(path) for path in rule.input if isinstance(path, str) and "{" not in path)
    return [*script, *(Path(path).absolute() for path in fixed if not path.startswith("results/"))]


def _holds_sequences(path: object) -> bool:
    return bool(re.search(r"results.*/external/.*\.csv$", str(path)))


def check_users_rules(
    rules: Sequence[Rule], variants: Mapping[str, Any], folder: ResultsFolder, ablations: Sequence[Ablation]
) -> list[str]:
    """Refuse a rule that would never run. Gives the names of those that stand in for `search`."""
    external = [name for name, entry in variants.items() if entry["algorithm"] == EXTERNAL]
    feed_each_other = any(_holds_sequences(path) for rule in rules for path in rule.input)
    for rule in (rule for rule in rules if any(map(_holds_sequences, rule.output))):
        if not feed_each_other and not any(rule.is_producer(folder.external(n, "any")) for n in external):
            raise InputError(
                f"include: The rule {rule.name} would never run, since it writes the sequences of no "
                f'declared variant. Give it settings=ablation("{rule.name}", algorithm="external").'
            )
    searches = [r for r in rules if any(r.is_producer(folder.records(n, 1)) for n in variants)]
    for rule in rules:
        names = [name for name in variants if rule.is_producer(folder.records(name, 1))]
        if "plan" in rule.input.keys() and "records" in rule.output.keys() and len(names) != 1:
            raise InputError(
                f"include: The rule {rule.name} needs the name of its one variant among its "
                f'wildcard_constraints, as in variant="{[*ablations, [rule.name]][0][0]}".'
            )
    return [str(rule.name) for rule in searches]
