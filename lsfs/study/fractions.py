"""A balanced fraction of a sweep's cells, for when all of them would cost too much.

A *design* has a row for each cell and a column for each parameter, and holds the numbers of levels.
It is balanced in every pair of columns when its rows are as evenly unlike as they can be (Xu 2002,
Technometrics 44, 356-368). So we build it column by column, keeping rows from being alike.
"""

import math
import random
from collections.abc import Sequence
from itertools import chain, combinations, product

import numpy as np

from lsfs.arrays import Array

EFFORT = 20_000  # designs to try, times the square of their rows
MOST_DESIGNS = 24
TRIES_PER_COLUMN = 12


def sample_cells(levels: Sequence[int], count: int, seed: int) -> list[tuple[int, ...]]:
    """`count` different cells of a grid with these numbers of levels, in the grid's order.

    Each parameter's levels come equally often, give or take one, and each pair's as nearly so as
    the search finds. The same arguments always give the same cells.
    """
    total = math.prod(levels)
    if 2 * count > total:  # then the cells to leave out are the easier ones to choose
        left_out = set(sample_cells(levels, total - count, seed)) if count < total else set()
        return [cell for cell in product(*map(range, levels)) if cell not in left_out]
    rng = random.Random(seed)
    tries = min(max(EFFORT // count**2, 2), MOST_DESIGNS)
    designs = [_build(levels, count, rng) for _ in range(tries)]
    best = min(designs, key=lambda design: _faults(design, levels))
    return sorted(map(tuple, best.tolist()))


def _likeness(design: Array, levels: Sequence[int]) -> Array:
    """[row, row]: the columns in which two rows agree, each weighted by its number of levels."""
    likeness = np.zeros((len(design), len(design)), np.int64)
    for column, weight in zip(design.T, levels, strict=True):
        likeness += weight * (column[:, None] == column)
    return likeness


def _settles_all_effects(design: Array, levels: Sequence[int]) -> bool:
    """Whether every main effect and two-way interaction can be told from the others."""
    mains = [
        [column == level for level in range(1, count)]
        for column, count in zip(design.T, levels, strict=True)
    ]
    terms = [np.ones(len(design), bool), *chain.from_iterable(mains)]
    for ones, others in combinations(mains, 2):
        terms += [one & other for one, other in product(ones, others)]
    if len(terms) > len(design):
        return False
    return bool(np.linalg.matrix_rank(np.array(terms, float)) == len(terms))


def _faults(design: Array, levels: Sequence[int]) -> tuple[int, ...]:
    """What makes one design worse than another, the gravest first."""
    likeness = _likeness(design, levels)
    # How far each two, three and four columns are from balance.
    pairs, triples, fours = (int((likeness**power).sum()) for power in (2, 3, 4))
    return pairs, not _settles_all_effects(design, levels), triples, fours


def _shuffled(values: Array, rng: random.Random) -> Array:
    """By `random` alone, whose stream Python keeps the same from version to version."""
    return values[np.argsort([rng.random() for _ in values])]


def _build(levels: Sequence[int], count: int, rng: random.Random) -> Array:
    """A design of different rows. The columns with the most levels are the hardest, so go first."""
    order = sorted(range(len(levels)), key=lambda column: -levels[column])
    design = np.zeros((count, len(levels)), np.int64)
    for built, column in enumerate(order):
        earlier, later = order[:built], order[built + 1 :]
        likeness = _likeness(design[:, earlier], [levels[one] for one in earlier])
        twins = np.unique(design, axis=0, return_inverse=True)[1].ravel()
        room = math.prod(levels[one] for one in later)
        tries = TRIES_PER_COLUMN if count**2 < EFFORT else 1
        options = [_column(likeness, twins, levels[column], room, rng) for _ in range(tries)]
        design[:, column] = min(options, key=lambda option: option[0])[1]
    return design


def _column(
    likeness: Array, twins: Array, levels: int, room: int, rng: random.Random
) -> tuple[int, Array]:
    """A balanced column that adds little likeness between rows, and the cost of what it adds.

    Rows with the same number in `twins` are equal so far. At most `room` of those may stay equal,
    or the later columns could not tell them apart.
    """
    rows = np.arange(len(likeness))
    # To deal the levels out in turn, twin by twin, is balanced and keeps within that room.
    dealt = _shuffled(rows, rng)
    dealt = dealt[np.argsort(_shuffled(rows, rng)[twins[dealt]], kind="stable")]
    column = np.zeros_like(rows)
    column[dealt] = _shuffled(np.arange(levels), rng)[rows % levels]
    # What two rows add if they agree here. The squares count first, and the cubes settle ties.
    cost = likeness * (int(likeness.max()) ** 2 + 1) * 4 + likeness**2
    np.fill_diagonal(cost, 0)
    are_twins = twins[:, None] == twins
    while True:
        agree = column[:, None] == column
        at_level = np.eye(levels, dtype=np.int64)[column]
        with_level = (cost @ at_level)[:, column]  # [row, other]: its cost at the other's level
        moved = with_level - with_level.diagonal()[:, None] - cost
        change = moved + moved.T
        is_full = (are_twins @ at_level)[:, column] >= room
        change[agree | are_twins | is_full | is_full.T] = 0
        one, other = np.unravel_index(change.argmin(), change.shape)
        if change[one, other] >= 0:
            return int(cost[agree].sum()), column
        column[[one, other]] = column[[other, one]]
