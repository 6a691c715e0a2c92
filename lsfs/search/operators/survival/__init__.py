"""The slot `survival`: which of parents and offspring are the next parents."""

from collections.abc import Iterable
from numbers import Integral
from types import ModuleType

from lsfs.arrays import Array
from lsfs.errors import InputError, shorten
from lsfs.kernels.native.callback import call_back
from lsfs.kernels.native.jit import inline
from lsfs.references import is_reference
from lsfs.search.operators.survival import hypervolume, reference_points
from lsfs.search.operators.survival.crowding import rank_rows, seat_survivors, select_survivors
from lsfs.search.parameters import Number, OperatorChoice, Slot
from lsfs.search.plugins import bind_step, for_user
from lsfs.search.population import Population
from lsfs.search.run import Run

_BUILT_IN: dict[str, dict[str, Number]] = {
    "crowding": {},
    "hypervolume": {"reference": Number(1.1, 1.001, 1000)},
    "reference-points": {"points": Number(0, 0, 10_000)},
}
SURVIVAL = Slot("crowding", _BUILT_IN, ("values", "count"))


def make_survival(run: Run, population: Population, choice: OperatorChoice) -> int:
    """A callback that gives the losers a rank of -1, or 0 for crowding, which the loop has.

    The other built-in ones are compiled apart, and so only for those who use them.
    """
    if choice.name == "crowding":
        return 0
    if is_reference(choice.name):
        return _by_user(run, population, choice)
    module: ModuleType = hypervolume if choice.name == "hypervolume" else reference_points
    arguments = run.search.rng, population, module.make_work(population, **choice.settings)
    kernel = run.prepare(module.mark_losers, *arguments)
    return run.address_of(lambda _: kernel(*arguments))


def _by_user(run: Run, population: Population, choice: OperatorChoice) -> int:
    function, size = bind_step(choice, run), population.size

    def mark_losers(count: int) -> None:
        returned = function(for_user(run, population.values, count), size)
        rows = list(returned) if isinstance(returned, Iterable) else []
        whole = all(isinstance(row, Integral) and not isinstance(row, bool) for row in rows)
        if not whole or len(rows) != size or len(set(rows) & set(range(count))) != size:
            raise InputError(
                f"{choice.name} gave {shorten(repr(returned))}, "
                f"not {size} different rows from 0 to {count - 1}."
            )
        population.rank[:] = -1
        population.rank[rows] = 0

    return run.address_of(mark_losers)


@inline
def survive(rng: Array, survival: int, population: Population) -> None:
    size = population.size
    if not survival:
        select_survivors(rng, population, 2 * size)
        return
    for row in range(2 * size):
        population.rank[row] = 0 if row < size else -1  # what holds if the callback fails
    call_back(survival, 2 * size)
    seat_survivors(population)
    rank_rows(rng, population, size)  # for the tournaments
