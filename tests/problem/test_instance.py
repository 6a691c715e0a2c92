import pytest

import lsfs


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"times": [[1, -2]]}, "negative time on M2"),
        ({"times": [[1, 2], [3]]}, "regular array"),
        ({"times": [[0.5]]}, "scale=10"),
        ({"times": [[float("nan")]]}, "whole numbers"),
        ({"times": [[1]], "sublots": [0]}, "sub-lots"),
        ({"times": [[1]], "due": [1, 2]}, "1 jobs but 2 due dates"),
        ({"times": [[1], [2]], "job_names": ["a", "a"]}, "more than once"),
        ({"times": [[2**61], [2**61]]}, "too large"),
        ({"times": [[1]] * 5001}, "5,000 jobs"),
    ],
)
def test_bad_instances_are_refused(arguments, message):
    with pytest.raises(lsfs.InputError, match=message):
        lsfs.Instance(**arguments)


def test_another_seed_gives_another_instance():
    assert (lsfs.generate(10, 5, seed=2).times != lsfs.generate(10, 5).times).any()


@pytest.mark.parametrize(
    ("name", "values"), [("ta001", [1448, 1242, 18286]), ("ta002", [1545, 1055, 18734])]
)
def test_taillards_instances(name, values):
    assert list(lsfs.evaluate(lsfs.taillard(name), range(1, 21)).values()) == values


def test_taillards_last_instance_is_the_largest():
    assert lsfs.taillard("ta120").times.shape == (500, 20)
