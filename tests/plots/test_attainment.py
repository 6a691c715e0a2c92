import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from lsfs.plots.attainment import differences
from tests.oracles import undominated

SIDE = 3
FRONT = st.lists(st.tuples(*[st.integers(0, SIDE - 1)] * 2), min_size=1, max_size=3).map(
    undominated
)


def rows(fronts):
    return np.array(
        [[*p, run] for run, front in enumerate(fronts, 1) for p in sorted(front)], float
    )


def share_reaching(fronts, x, y):
    return np.mean([any(a <= x and b <= y for a, b in front) for front in fronts])


@settings(max_examples=400)
@given(st.lists(st.tuples(FRONT, FRONT), min_size=1, max_size=3), st.booleans())
def test_differences_are_those_that_counting_gives(pairs, same_in_another_order):
    one, other = zip(*pairs, strict=True)
    other = one[::-1] if same_in_another_order else other
    found = differences(rows(one), rows(other))
    for x, y in np.ndindex(SIDE, SIDE):
        inside = (found[:, :2] <= (x, y)).all(axis=1) & (found[:, 2:4] > (x, y)).all(axis=1)
        expected = share_reaching(one, x, y) - share_reaching(other, x, y)
        assert np.allclose(found[inside, 4] if inside.any() else 0, expected)
