import numpy as np
import pytest

import lsfs
from tests.search.test_algorithms import assert_true_front, run

SHOP = lsfs.generate(12, 4)
both = pytest.mark.parametrize("algorithm", ["insga2", "nsga2"])
seen = []


@both
@pytest.mark.parametrize(
    "change",
    [
        {"recombination": "eda", "recombination.draws": 2},
        *({"recombination": name} for name in ("eda-roulette", "two-point", "similar-block")),
        {"recombination": "examples.steps:keep_head", "recombination.keep": 0.3},
        {"mutation": "r3"},
        {"mutation": "examples.ideas:reverse_stretch"},
        {"start": "examples.ideas:shortest_first"},
        {"local_search": "insertion", "local_search.moves": 1},
        {"local_search": "examples.steps:swap_neighbours", "local_search_share": 1},
        {"survival": "hypervolume"},
        {"survival": "reference-points"},
        {"survival": "examples.steps:least_dominated"},
    ],
    ids=str,
)
def test_any_operator_works_in_both_algorithms(algorithm, change):
    changed, again, usual = (run(algorithm, own, evaluations=2500) for own in (change, change, {}))
    assert_true_front(changed)
    assert changed.sequences.tolist() == again.sequences.tolist() != usual.sequences.tolist()
    assert 2500 <= changed.evaluations <= 2521


def parents_copy(instance, evaluate, budget, rng, sequences, values, parent, tag):
    seen.append(tag)
    assert evaluate.objectives[0] == "makespan"
    assert values[parent, 0] == lsfs.evaluate(instance, sequences[parent] + 1)["makespan"]
    return sequences[parent]


def only_offspring(instance, evaluate, budget, rng, values, count):
    return range(count, len(values))


def only_parents(instance, evaluate, budget, rng, values, count):
    return np.arange(count)


def counted(**parameters):
    parameters |= {"start": "random", "restart": False}
    return run("insga2", parameters, instance=SHOP, evaluations=420).operators


def test_copies_and_survivors_are_counted():
    own = {"recombination": f"{__name__}:parents_copy", "recombination.tag": "mine"}
    counts = counted(**own, survival=f"{__name__}:only_offspring", mutation="r3")
    made = seen.count("mine")
    assert counts[own["recombination"]] == [made, made, made, 0, made]
    assert counts["r3"][0] == counts["r3"][2] == 400 - made
    assert {row[2] for row in counted(survival=f"{__name__}:only_parents").values()} == {0}


def at_random(instance, evaluate, budget, rng, sequence):
    seen.append(rng.permutation(sequence))
    return seen[-1]


def one_order(instance, evaluate, budget, rng, count):
    return [np.arange(instance.jobs)] * count


def test_entries_to_the_archive_are_counted():
    seen.clear()
    given = {"pc": 0, "start": f"{__name__}:one_order", "mutation": f"{__name__}:at_random"}
    (counts,) = run("insga2", given, instance=SHOP, evaluations=220).operators.values()
    points = np.array([list(lsfs.evaluate(SHOP, s + 1).values()) for s in [np.arange(12), *seen]])
    new = [not (points[:row] <= points[row]).all(axis=1).any() for row in range(1, len(points))]
    assert (counts[0], counts[3]) == (200, sum(new))


def greedy(instance, evaluate, budget, rng, sequence):
    while True:
        evaluate(rng.permutation(sequence))


@both
def test_a_step_cannot_overspend(algorithm):
    outcome = run(algorithm, {"local_search": f"{__name__}:greedy"}, evaluations=3000)
    assert_true_front(outcome)
    assert outcome.evaluations == pytest.approx(3010, abs=11)


def gives(instance, evaluate, budget, rng, *_, this):
    return this


@pytest.mark.parametrize(
    ("slot", "returned", "message"),
    [
        ("recombination", [0] * 12, "not a sequence with every job"),
        ("recombination", [range(12)] * 2, "gave 2 sequences"),
        ("local_search", None, "gave None"),
        ("survival", [0] * 20, "not 20 different rows from 0 to 39"),
        ("survival", range(-1, 19), "not 20 different rows"),
        ("survival", [True, False] * 20, "not 20 different rows"),
        ("survival", 3, "gave 3"),
    ],
)
def test_what_a_step_returns_is_checked(slot, returned, message):
    with pytest.raises(lsfs.InputError, match=message):
        run("nsga2", {slot: f"{__name__}:gives", f"{slot}.this": returned}, instance=SHOP)


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"recombination.keep": 1}, "For the recombination order: Unknown parameter 'keep'"),
        ({"recombination": "examples.steps:keep_head", "recombination.kep": 1}, "mean 'keep'"),
        ({"survival": "examples.steps:swap_neighbours"}, r"must take \(.*rng, values, count\)"),
        ({"survival": "hypervolume", "survival.reference": 1}, "from 1.001"),
        ({"survivl.reference": 2}, "Unknown parameter"),
        ({"mutation": 0.1}, "give mutation_rate"),
    ],
)
def test_slips_are_named(parameters, message):
    with pytest.raises(lsfs.InputError, match=message):
        run("nsga2", parameters)
