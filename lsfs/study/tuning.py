"""What a config asks to be tuned, checked before anything runs, and the winners afterwards."""

import json
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from lsfs.errors import InputError, at
from lsfs.problem.objectives import Objective
from lsfs.search.registry import default_of, resolve_parameters
from lsfs.search.rng import derive_seed
from lsfs.study.folder import ResultsFolder
from lsfs.study.model import EXTERNAL, Range, Source, Study, Variant
from lsfs.study.sources import check_features_apply, list_sources, make_instance

Space = Mapping[str, Range | Sequence[Any]]


def value_of(variant: Variant, parameter: str) -> Any:
    """What the variant gives this parameter, or else its algorithm's default."""
    return variant.parameters.get(parameter, default_of(variant.algorithm, parameter))


def read_space(base: Variant, tune: Mapping[str, Any]) -> Space:
    """The ranges and choices under `tune`, once the base's algorithm is known to take them."""
    if base.algorithm == EXTERNAL:
        raise InputError("An external variant cannot be tuned, since another program runs it.")
    space: dict[str, Range | Sequence[Any]] = {}
    for name, entry in tune.items():
        with at(f"tune.{name}"):
            space[name] = (
                _range(base, name, entry) if isinstance(entry, Mapping) else _choices(entry)
            )
    for name in space:
        with at(f"tune.{name}"):
            for changes in _extremes(space, name):
                resolve_parameters(base.algorithm, {**base.parameters, **changes})
    return space


def _range(base: Variant, name: str, entry: Mapping[str, Any]) -> Range:
    low, high, log = entry["from"], entry["to"], entry.get("log", False)
    if not (math.isfinite(low) and math.isfinite(high) and low < high):
        raise InputError(f"A range needs `from` below `to`, and this one is from {low} to {high}.")
    if log and low <= 0:
        raise InputError(f"A logarithmic range must lie above 0, and this one begins at {low}.")
    # So a share from 0 to 1 is not taken for those two values alone.
    usual = value_of(base, name)
    looks_whole = isinstance(low, int) and isinstance(high, int) and not isinstance(usual, float)
    whole = entry.get("whole", looks_whole)
    if whole and (low % 1 or high % 1):
        raise InputError(f"A range of whole numbers cannot be from {low} to {high}.")
    kind = int if whole else float
    return Range(kind(low), kind(high), whole=whole, log=log)


def _choices(entry: Sequence[Any]) -> Sequence[Any]:
    if len({json.dumps(choice, default=str) for choice in entry}) < len(entry):
        raise InputError("A choice is listed twice.")
    return tuple(entry)


def _extremes(space: Space, name: str) -> Iterator[dict[str, Any]]:
    """Settings that try each choice of a parameter, or the ends and the inside of its range.

    A slot's own parameter is tried with each operator that the slot may get.
    """
    allowed = space[name]
    if isinstance(allowed, Range):
        values = [allowed.low, allowed.high]
        if not allowed.whole:  # which a parameter that needs a whole number refuses
            values.append(allowed.low + min(allowed.high - allowed.low, 1) / 2)
    else:
        values = list(allowed)
    slot = name.partition(".")[0]
    operators = space.get(slot) if slot != name else None
    for value in values:
        if operators is None or isinstance(operators, Range):
            yield {name: value}
        else:
            yield from ({slot: operator, name: value} for operator in operators)


def training_sources(
    instances: Mapping[str, Any], train: Mapping[str, Any] | None, objectives: Sequence[Objective]
) -> dict[str, Source]:
    """The instances under `train`. What that leaves out is the study's, from other seeds."""
    if train is None and (instances["files"] or instances["taillard"]):
        raise InputError(
            "The study has instances that are not generated, so name others to tune on, "
            "as in train: {files: [training/*.csv]}."
        )
    seeds = [derive_seed("train", seed) for seed in instances["seeds"]]
    training = {**instances, "seeds": seeds, "files": [], "taillard": [], **(train or {})}
    with at("train"):
        check_features_apply(training, train or {})
        return list_sources(training, objectives)


def check_unseen(training: Mapping[str, Source], studies: Sequence[Study]) -> None:
    """Refuse to tune on an instance that any of these studies judges by, under whatever name."""
    for name, source in training.items():
        for study in studies:
            for other in study.instances.values():
                if _have_the_same_times(source, other):
                    raise InputError(
                        f"train: {name} has the times of the study's own instance {other.name}. "
                        "A winner must be judged on instances that it was not tuned on."
                    )


def _have_the_same_times(one: Source, other: Source) -> bool:
    """Whether they have the same jobs' times, in any order."""
    if (one.jobs, one.machines) != (other.jobs, other.machines):
        return False
    if one.kind == other.kind == "generate":
        return bool(one.arguments["seed"] == other.arguments["seed"])
    first, second = make_instance(one), make_instance(other)
    return sorted((first.work / first.scale).tolist()) == sorted(
        (second.work / second.scale).tolist()
    )


def read_trials(path: Path | str) -> dict[str, Any]:
    """What `tune` found: the `base` and the `trials` with their scores, and the `winner`."""
    return json.loads(Path(path).read_bytes())


def with_settings(variant: Variant, settings: Mapping[str, Any]) -> Variant:
    parameters = resolve_parameters(variant.algorithm, {**variant.parameters, **settings})
    return replace(variant, parameters=parameters)


def with_winner(variant: Variant, trials: Path | str) -> Variant:
    """A tuned variant with the parameters that won in this file of trials."""
    found = read_trials(trials)
    return with_settings(variant, found["trials"][found["winner"] - 1]["settings"])


def with_winners(study: Study, folder: ResultsFolder) -> Study:
    """The study once its tunings have run. Its scenarios have the same winners."""

    def resolved(own: Study) -> Study:
        variants = dict(own.variants)
        for name in study.tunings.keys() & variants.keys():
            variants[name] = with_winner(variants[name], folder.trials(name))
        return replace(own, variants=variants)

    if not study.tunings:
        return study
    scenarios = {name: resolved(scenario) for name, scenario in study.scenarios.items()}
    return replace(resolved(study), scenarios=scenarios)
