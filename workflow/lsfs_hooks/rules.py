"""What the rules say of each other. None of this looks at a result."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from snakemake.rules import Rule

from lsfs.errors import InputError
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


def check_outside_rules(
    rules: Sequence[Rule], variants: Mapping[str, Any], folder: ResultsFolder
) -> None:
    """Refuse a rule that writes sequences which nothing will ask for."""
    if any(_holds_sequences(path) for rule in rules for path in rule.input):
        return  # one rule may feed another
    external = (name for name, entry in variants.items() if entry["algorithm"] == EXTERNAL)
    wanted = [folder.external(name, "any") for name in external]
    for rule in rules:
        if any(map(_holds_sequences, rule.output)) and not any(map(rule.is_producer, wanted)):
            raise InputError(
                f"include: The rule {rule.name} would never run, since it writes the sequences "
                "of no declared variant. Among its params, give "
                f'settings=ablation("{rule.name}", algorithm="external").'
            )


def inherited_searches(
    rules: Sequence[Rule], variants: Mapping[str, Any], folder: ResultsFolder
) -> list[str]:
    """The names of the rules that stand in for `search`, each for one variant."""
    searches = [rule for rule in rules if hasattr(rule.output, "records")]
    searches = [rule for rule in searches if hasattr(rule.input, "plan")]
    taken: set[str] = set()
    for rule in searches:
        matched = {name for name in variants if rule.is_producer(folder.records(name, 1))}
        if len(matched) != 1 or matched <= taken:
            raise InputError(
                f"include: The rule {rule.name} needs the name that it gives to ablation() among "
                f'its wildcard_constraints too, as in variant="{rule.name}".'
            )
        taken |= matched
    return [str(rule.name) for rule in searches]
