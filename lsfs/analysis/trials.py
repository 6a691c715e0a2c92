"""Tuning a variant: Optuna proposes settings, and each is scored on the training instances.

The sampler is seeded and the trials come one after the other. So after an interruption it proposes
the same again, and finds their runs in the store.
"""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import optuna
from optuna.distributions import (
    BaseDistribution,
    CategoricalDistribution,
    FloatDistribution,
    IntDistribution,
)

from lsfs.analysis.indicators import Yardstick
from lsfs.arrays import Array
from lsfs.search.rng import derive_seed
from lsfs.study.model import Protocol, Range, Tuning, Variant
from lsfs.study.runs import run_variant
from lsfs.study.sources import make_instance
from lsfs.study.tuning import value_of, with_settings

DIGITS = 4  # of a tuned number, so that it can be copied from the report
_CONSTRUCTED = Variant("vneh", "vNEH alone", "vneh", {})


class Scorer:
    """Mean hypervolume on the training instances, on a scale that no trial changes.

    On each, 0 and 1 are the best and the worst that the base or vNEH gives in each objective.
    """

    def __init__(self, tuning: Tuning, protocol: Protocol, store: Path) -> None:
        self._protocol, self._store = protocol, store
        self._instances = {name: make_instance(source) for name, source in tuning.instances.items()}
        self._yardsticks = {}
        for name in self._instances:
            fronts = self._fronts(tuning.base, name) + self._fronts(_CONSTRUCTED, name)
            self._yardsticks[name] = Yardstick(fronts, spanning_all=True)

    def _fronts(self, variant: Variant, name: str) -> list[Array]:
        outcomes = run_variant(variant, name, self._instances[name], self._protocol, self._store)
        return [outcome.points.astype(float) for outcome in outcomes]

    def __call__(self, variant: Variant) -> float:
        volumes = [
            yardstick.hypervolume(front)
            for name, yardstick in self._yardsticks.items()
            for front in self._fronts(variant, name)
        ]
        return round(float(np.mean(volumes)), 10)


def _distributions(tuning: Tuning) -> dict[str, BaseDistribution]:
    """Optuna's view of the space. It gets a choice's number, since a choice may be anything."""
    distributions: dict[str, BaseDistribution] = {}
    for name, allowed in tuning.space.items():
        if not isinstance(allowed, Range):
            distributions[name] = CategoricalDistribution(range(len(allowed)))
        elif allowed.whole:
            distributions[name] = IntDistribution(
                int(allowed.low), int(allowed.high), log=allowed.log
            )
        else:
            distributions[name] = FloatDistribution(allowed.low, allowed.high, log=allowed.log)
    return distributions


def _settings(tuning: Tuning, proposed: Mapping[str, Any]) -> dict[str, Any]:
    """The parameters for what Optuna has proposed."""
    settings = {}
    for name, allowed in tuning.space.items():
        if not isinstance(allowed, Range):
            settings[name] = allowed[proposed[name]]
        elif allowed.whole or proposed[name] == value_of(tuning.base, name):
            settings[name] = proposed[name]
        else:
            settings[name] = _rounded(proposed[name], allowed)
    return settings


def _rounded(value: float, allowed: Range) -> float:
    size = value if allowed.log else allowed.high - allowed.low
    decimals = DIGITS - 1 - int(np.floor(np.log10(size)))
    return min(max(round(value, decimals), allowed.low), allowed.high)


def _base_as_proposal(tuning: Tuning) -> dict[str, Any] | None:
    """The base's own settings in Optuna's terms, if they all lie in the space."""
    proposal = {}
    for name, allowed in tuning.space.items():
        value = value_of(tuning.base, name)
        if not isinstance(allowed, Range) and value in allowed:
            proposal[name] = list(allowed).index(value)
        elif isinstance(allowed, Range) and _lies_in(value, allowed):
            proposal[name] = value
        else:
            return None
    return proposal


def _lies_in(value: object, allowed: Range) -> bool:
    if not isinstance(value, int | float) or isinstance(value, bool):
        return False
    return allowed.low <= value <= allowed.high and not (allowed.whole and value % 1)


def tune(name: str, tuning: Tuning, protocol: Protocol, store: Path) -> dict[str, Any]:
    """Run the trials, of which the base is the first if it can be. Of equals, the earliest wins."""
    optuna.logging.set_verbosity(optuna.logging.WARNING)
    score, distributions = Scorer(tuning, protocol, store), _distributions(tuning)
    sampler = optuna.samplers.TPESampler(seed=derive_seed(protocol.seed, name))
    search = optuna.create_study(direction="maximize", sampler=sampler)
    if proposal := _base_as_proposal(tuning):
        search.enqueue_trial(proposal)
    trials: list[dict[str, Any]] = []
    for number in range(1, tuning.trials + 1):
        trial = search.ask(distributions)
        settings = _settings(tuning, trial.params)
        try:
            volume = score(with_settings(tuning.base, settings))
        except Exception as error:
            error.add_note(f"in trial {number} of {name}, with {settings}")
            raise
        search.tell(trial, volume)
        trials.append({"settings": settings, "score": volume})
    return {
        "base": {
            "settings": {key: value_of(tuning.base, key) for key in tuning.space},
            "score": score(tuning.base),
        },
        "trials": trials,
        "winner": 1 + int(np.argmax([trial["score"] for trial in trials])),
    }
