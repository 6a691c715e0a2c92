"""Users' own algorithms and steps: what they are given, and checks on what they return."""

import inspect
from collections.abc import Callable
from copy import copy, deepcopy
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from lsfs.arrays import Array
from lsfs.errors import InputError, shorten
from lsfs.kernels import simulated, vector
from lsfs.kernels.shop import JOB, make_values
from lsfs.problem.custom import SCALE
from lsfs.problem.objectives import score
from lsfs.references import exit_error, load_function
from lsfs.search.parameters import FIRST_ARGUMENTS, OperatorChoice
from lsfs.search.pareto.archive import offer_all
from lsfs.search.rng import derive_seed
from lsfs.search.run import Run, StoppedError


def checked_rows(sequences: ArrayLike, jobs: int, who: str, *, whole: bool = True) -> Array:
    """A user's sequences as an array, once we know that the kernels can take them safely."""
    need = f"{'every' if whole else 'a'} job from 0 to {jobs - 1} once"
    try:
        rows = np.array(sequences, ndmin=2)
    except ValueError:
        raise InputError(f"{who} gave sequences of different lengths.") from None
    if rows.ndim != 2 or rows.dtype.kind not in "iu" or not rows.size:
        raise InputError(f"{who} gave {shorten(repr(sequences))}, not a sequence with {need}.")
    ordered = np.sort(rows, axis=1)
    bad = (ordered[:, 0] < 0) | (ordered[:, -1] >= jobs) | (np.diff(ordered) == 0).any(axis=1)
    if bad.any() or (whole and rows.shape[1] != jobs):
        shown = shorten(str(rows[bad.argmax()].tolist()))
        raise InputError(f"{who} gave {shown}, not a sequence with {need}.")
    return np.ascontiguousarray(rows, JOB)


def checked_sequence(sequence: ArrayLike, run: Run, who: str) -> Array:
    rows = checked_rows(sequence, run.shop.jobs, who)
    if len(rows) > 1:
        raise InputError(f"{who} gave {len(rows)} sequences, and must give one.")
    return rows[0]


def for_user(run: Run, values: Array, count: int) -> Array:
    """The first points of a table, a row each: ticks, but a user's objective as it returned it."""
    points = values[:, :count].T.astype(float if run.search.custom.callback else np.int64)
    if run.search.custom.callback:
        points[:, run.search.custom.rows] /= SCALE
    return points


class Evaluator:
    """The counting evaluator: `evaluate(sequence)`, or `evaluate(rows)` for several at once."""

    def __init__(self, run: Run, who: str, *, enforce: bool) -> None:
        self.objectives = tuple(objective.name for objective in run.objectives)
        self._run, self._who, self._enforce = run, who, enforce
        self._values = make_values(run.shop, 1)
        rows = np.zeros((1, run.shop.jobs), JOB)
        score_each = vector.score_each if run.instance.centres is None else simulated.score_each
        self._score = run.prepare(score_each, run.shop, rows, self._values)
        self._offer = run.prepare(offer_all, run.search.archive, rows, self._values)

    def __call__(self, sequences: ArrayLike) -> Array:
        run = self._run
        rows = checked_rows(sequences, run.shop.jobs, self._who, whole=False)
        asked = len(rows)
        if self._enforce:
            rows = self._affordable(rows)
        if len(rows) > self._values.shape[1] // 2:
            self._values = make_values(run.shop, 2 * len(rows))
        run.meter.charge(rows.size)
        self._score(run.shop, rows, self._values)
        if len(own := run.search.custom.rows):
            self._values[own, : len(rows)] = score(
                run.instance, rows, [run.objectives[row] for row in own]
            ).T
        if rows.shape[1] == run.shop.jobs:
            self._offer(run.search.archive, rows, self._values)
        if len(rows) < asked:
            raise StoppedError
        points = for_user(run, self._values, len(rows))
        return points[0] if np.ndim(sequences) == 1 else points

    def _affordable(self, rows: Array) -> Array:
        """As many of the rows as the budget has room for. If it is spent, the run ends here."""
        meter = self._run.meter
        if meter.exhausted and meter.evaluations > 0:
            raise StoppedError
        if meter.budget.evaluations is None:
            return rows
        left = (meter.budget.evaluations - meter.evaluations) * self._run.shop.jobs
        return rows[: max(1, round(left) // rows.shape[1])]


class BudgetView:
    """What a user's function may know of the budget."""

    def __init__(self, run: Run) -> None:
        self._meter = run.meter
        self.evaluations = run.meter.budget.evaluations
        self.seconds = run.meter.budget.seconds

    @property
    def progress(self) -> float:
        return min(self._meter.progress, 1.0)

    @property
    def exhausted(self) -> bool:
        return self._meter.exhausted


def _fresh_parameters(function: Callable[..., Any], choice: OperatorChoice) -> dict[str, Any]:
    """The parameters for one run, with a copy of each list or the like, be it a default."""
    containers = (list, dict, set, np.ndarray)
    signature = inspect.signature(function)
    passed = signature.bind_partial(*FIRST_ARGUMENTS, *choice.arguments).arguments
    defaults = {
        name: declared.default
        for name, declared in signature.parameters.items()
        if isinstance(declared.default, containers) and name not in passed
    }
    return {
        name: deepcopy(value) if isinstance(value, containers) else value
        for name, value in {**defaults, **choice.settings}.items()
    }


def bind_step(choice: OperatorChoice, run: Run) -> Callable[..., Any]:
    """The user's function with its first four arguments and its parameters filled in."""
    with run.meter.paused():
        function = load_function(choice.name)
        parameters = _fresh_parameters(function, choice)
    instance, budget = copy(run.instance), BudgetView(run)
    instance.origin = replace(
        instance.origin,
        details=dict(instance.origin.details),
        settings=dict(instance.origin.settings),
    )
    evaluate = Evaluator(run, choice.name, enforce=True)
    rng = np.random.default_rng(derive_seed(run.seed, choice.name))

    def call(*arguments: Any) -> Any:
        try:
            return function(instance, evaluate, budget, rng, *arguments, **parameters)
        except SystemExit as leaving:
            raise exit_error(choice.name, leaving) from leaving

    return call


def bind_breeding_step(choice: OperatorChoice, run: Run) -> Callable[..., Any]:
    """As `bind_step`, for a step that each offspring may need. It ends a run that has no budget."""
    function = bind_step(choice, run)

    def call(*arguments: Any) -> Any:
        if run.meter.exhausted:
            raise StoppedError
        return function(*arguments)

    return call


def run_plugin(reference: str, run: Run, /, **parameters: Any) -> None:
    """Run a user's algorithm. Its result is the archive of the whole sequences that it scored."""
    bind_step(OperatorChoice(reference, parameters), run)()
