"""The slot `mutation`: moves at random positions."""

from typing import NamedTuple

from lsfs.arrays import Array
from lsfs.kernels.native.bundles import bundle
from lsfs.kernels.native.callback import call_back
from lsfs.kernels.native.jit import inline, step
from lsfs.references import is_reference
from lsfs.search.moves import shift, swap
from lsfs.search.parameters import OperatorChoice, Slot
from lsfs.search.plugins import bind_breeding_step, checked_sequence
from lsfs.search.population import Population
from lsfs.search.rng import below, two_positions
from lsfs.search.run import Run

MUTATIONS = ("r1", "r2", "r3", "r4", "r5", "r6")
FORWARD, BACKWARD, SWAP = 0, 1, 2
# Each name stands for a stretch of MUTATIONS, of which one is drawn.
_STRETCHES = {"all": (0, 6), "insertion": (0, 2), **{r: (i, 1) for i, r in enumerate(MUTATIONS)}}
MUTATION = Slot("all", {name: {} for name in _STRETCHES}, ("sequence",))
USERS = len(MUTATIONS)


@bundle
class Mutation(NamedTuple):
    first: int
    choices: int
    callback: int


def make_mutation(run: Run, population: Population, choice: OperatorChoice) -> Mutation:
    if not is_reference(choice.name):
        return Mutation(*_STRETCHES[choice.name], 0)
    function, sequences = bind_breeding_step(choice, run), population.sequences

    def mutate_by_user(row: int) -> None:
        sequences[row] = checked_sequence(function(sequences[row].astype(int)), run, choice.name)

    return Mutation(USERS, 1, run.address_of(mutate_by_user))


@step
def apply_move(sequence: Array, move: int, early: int, late: int) -> None:
    if move == FORWARD:
        shift(sequence, early, late)
    elif move == BACKWARD:
        shift(sequence, late, early)
    else:
        swap(sequence, early, late)


@step
def mutate(rng: Array, sequence: Array, mutation: int) -> None:
    """Apply `MUTATIONS[mutation]`: r1 to r3 are one move, r4 to r6 the same moves twice."""
    for _ in range(1 + mutation // 3):
        early, late = two_positions(rng, len(sequence))
        apply_move(sequence, mutation % 3, early, late)


@inline
def mutate_row(rng: Array, mutation: Mutation, sequences: Array, row: int) -> int:
    """Mutate a row in place, and give the number of the mutation that was drawn."""
    which = mutation.first + (below(rng, mutation.choices) if mutation.choices > 1 else 0)
    if mutation.callback:
        call_back(mutation.callback, row)
    else:
        mutate(rng, sequences[row], which)
    return which
