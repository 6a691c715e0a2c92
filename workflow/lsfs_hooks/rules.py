"""What the rules say of each other. None of this looks at a result."""

import re
from collections.abc import Iterable, Sequence

from snakemake.exceptions import WorkflowError
from snakemake.rules import Rule

from lsfs.study.folder import ResultsFolder
from lsfs.study.model import Study

_MANY = ("instance", "batch")  # jobs that differ only in these wildcards need the same rules


def _title(rule: Rule) -> str:
    """Rules that are made in a loop share the part of their name before the first point."""
    return str(rule.name).partition(".")[0]


def rule_edges(target: Rule, rules: Iterable[Rule]) -> list[tuple[str, str]]:
    """Each rule that the target needs, paired with each that reads its output."""
    makers: dict[str, Rule] = {}  # by output
    with_wildcards = []
    for rule in rules:
        if rule.has_wildcards():
            with_wildcards.append(rule)
        else:
            makers |= dict.fromkeys(map(str, rule.output), rule)
    edges, seen = set(), set()
    waiting: list[tuple[Rule, dict[str, str]]] = [(target, {})]
    while waiting:
        rule, wildcards = waiting.pop()
        for path in rule.expand_input(wildcards)[0] if wildcards else _inputs(rule):
            maker = makers.get(str(path))
            maker = maker or next((one for one in with_wildcards if one.is_producer(path)), None)
            if maker is None:  # a user's file
                continue
            edges.add((_title(maker), _title(rule)))
            needed = maker.get_wildcards(path) if maker.has_wildcards() else {}
            kind = maker.name, *(value for name, value in needed.items() if name not in _MANY)
            if kind not in seen:
                seen.add(kind)
                waiting.append((maker, needed))
    return sorted(edge for edge in edges if edge[0] != edge[1])


def _inputs(rule: Rule) -> Sequence[str]:
    """Those of a rule without wildcards, which are quick to list unless a function gives them."""
    if any(callable(item) or item.is_callable() for item in rule.input):
        return rule.expand_input({})[0]
    return rule.input


def _holds_sequences(path: object) -> bool:
    return bool(re.search(r"results.*/external/.*\.csv$", str(path)))


def check_outside_rules(
    rules: Sequence[Rule], variants: Sequence[str], studies: dict[ResultsFolder, Study]
) -> None:
    """Refuse a user's rule that writes sequences for none of these external variants."""
    if any(_holds_sequences(path) for rule in rules for path in rule.input):
        return  # one of them may feed another
    for rule in rules:
        if not any(map(_holds_sequences, rule.output)):
            continue
        wanted = (
            folder.external(variant, instance)
            for folder, study in studies.items()
            for variant in variants
            for instance in study.instances
        )
        if not any(map(rule.is_producer, wanted)):
            raise WorkflowError(
                f"The config cannot be used. include: The rule {rule.name} would never run, since "
                "it writes the sequences of no declared variant. Declare the one in its output's "
                f"path, as in variants: {{{rule.name}: {{algorithm: external}}}}."
            )
