"""How large a study may be. Each size is worked out before anything of that size is made."""

import math
from collections.abc import Mapping
from typing import Any

from lsfs.errors import InputError, at
from lsfs.study.model import Study

MAX_IN_EXPERIMENT = 2_000  # variants
MAX_IN_ALL_EXPERIMENTS = 5_000
MAX_EFFECTS = 2_000
MAX_INSTANCES = 5_000
MAX_FRONT_FILES = 200_000
MAX_RUNS = 5_000_000


def check_count(count: int, most: int, what: str, advice: str = "") -> None:
    if count > most:
        shown = f"{count:,}" if count < 10**18 else "more than 10¹⁸"
        raise InputError(f"This makes {shown} {what}, and the limit is {most:,}. {advice}".strip())


def _count_effects(levels: list[int]) -> int:
    """A main effect for each level but a parameter's first, and an interaction for each two."""
    mains = [count - 1 for count in levels]
    within_a_parameter = sum(math.comb(count, 2) for count in mains)
    return sum(mains) + math.comb(sum(mains), 2) - within_a_parameter


def check_experiments(config: Mapping[str, Any]) -> None:
    """Refuse sweeps and lists of too many variants, be they run or not."""
    total = len(config["variants"])
    for name, entry in config["experiments"].items():
        levels = [len(values) for values in entry.get("sweep", {}).values()]
        cells = math.prod(levels) if levels else 0
        count = min(cells, int(entry.get("sample", cells))) + len(entry.get("variants", ()))
        with at(f"experiments.{name}"):
            advice = "Sweep fewer values, or run a `sample` of the combinations."
            check_count(count, MAX_IN_EXPERIMENT, "variants", advice)
            advice = "Sweep fewer values, or `tune`."
            check_count(_count_effects(levels), MAX_EFFECTS, "effects to estimate", advice)
        total += count
    with at("experiments"):
        check_count(total, MAX_IN_ALL_EXPERIMENTS, "variants in all")


def check_work(study: Study) -> None:
    """Refuse a study that has too much to do, with its scenarios, readings and tunings."""
    parts = [study, *study.scenarios.values(), *([study.readings.study] if study.readings else [])]
    files = runs = 0
    for part in parts:
        files += len(part.variants) * len(part.instances)
        runs += len(part.variants) * len(part.instances) * part.protocol.runs
    for tuning in study.tunings.values():
        runs += tuning.trials * len(tuning.instances) * study.protocol.runs
    advice = "Split it into studies with names of their own."
    check_count(files, MAX_FRONT_FILES, "pairs of a variant and an instance", advice)
    check_count(runs, MAX_RUNS, "runs", advice)
