"""What a config may ask to be tuned, and on which instances."""

import pytest

from lsfs import InputError
from lsfs.study.model import Range
from tests.studies import study_from


def search(instance, evaluate, budget, rng, share=0.5, count=3):
    evaluate(range(instance.jobs))


def tuning(entry, more=""):
    variants = (
        f"variants: {{mine: {{algorithm: '{__name__}:search'}}, far: {{algorithm: external}}}}"
    )
    return study_from(f"run: [x]\n{variants}\nexperiments: {{x: {entry}}}\n{more}").tunings["x"]


def test_a_range_is_whole_only_if_its_ends_and_the_parameter_are():
    ours = tuning("{tune: {pc: {from: 0, to: 1}, population: {from: 4, to: 99, log: true}}}")
    assert list(ours.space.values()) == [Range(0, 1, False, False), Range(4, 99, True, True)]
    theirs = tuning("{base: mine, tune: {share: {from: 0, to: 1}, count: {from: 1, to: 9}}}")
    assert [allowed.whole for allowed in theirs.space.values()] == [False, True]
    assert (
        not tuning("{base: mine, tune: {count: {from: 1, to: 9, whole: false}}}")
        .space["count"]
        .whole
    )


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("{tune: {pc: {from: 1, to: 0}}}", "tune.pc: A range needs `from` below `to`"),
        ("{tune: {pc: {from: 0, to: .inf}}}", "A range needs"),
        ("{tune: {pc: {from: 0, to: 2}}}", "pc must be a number from 0 to 1"),
        ("{tune: {pc: {from: 0, to: 1, log: true}}}", "must lie above 0"),
        ("{tune: {pc: {from: 0}}}", "'to' is a required"),
        ("{tune: {pc: {from: 0, to: 1, lg: true}}}", "Did you mean 'log'"),
        ("{tune: {pc: {from: 0.5, to: 1, whole: true}}}", "whole numbers cannot be"),
        ("{tune: {population: {from: 4.0, to: 9.0, whole: false}}}", "must be a whole number"),
        ("{tune: {pc: []}}", "tune.pc"),
        ("{tune: {pc: [0.1, 0.1]}}", "listed twice"),
        ("{tune: {start: [vneh, nonsense]}}", "Unknown start 'nonsense'"),
        ("{tune: {gama: [0.1, 0.2]}}", "Unknown parameter 'gama'. Did you mean 'gamma'"),
        ("{base: mine, tune: {shares: [1, 2]}}", "Unknown parameter 'shares'"),
        (
            "{tune: {recombination: [eda, order], recombination.draws: [1, 2]}}",
            "recombination order",
        ),
        ("{base: far, tune: {pc: [0, 1]}}", "external variant cannot be tuned"),
        ("{tune: {pc: [0, 1]}, sweep: {gamma: [0.1, 0.2]}}", "either a `sweep` or a `tune`"),
        ("{trials: 5, variants: [ta, dhs]}", "`trials` needs a `tune`"),
        ("{tune: {pc: [0, 1]}, train: {seeds: [7, 1]}}", "the study's own instance 10x5"),
    ],
)
def test_a_slip_is_refused_before_anything_runs(entry, message):
    with pytest.raises(InputError, match=message):
        tuning(entry)


def test_training_has_the_study_s_sizes_and_shop_from_other_seeds():
    shops = "instances: {jobs: [8, 9], machines: [3], seeds: [1, 2], flow: blocking}"
    sources = tuning("{tune: {pc: [0, 1]}}", shops).instances.values()
    assert sorted((one.jobs, one.machines) for one in sources) == [(8, 3), (8, 3), (9, 3), (9, 3)]
    assert all(one.arguments["flow"] == "blocking" for one in sources)
    assert len({one.arguments["seed"] for one in sources} - {1, 2}) == 2


def test_files_need_others_to_train_on_and_a_copy_is_no_other(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = ["a,9,1,2", "b,9,3,1"]
    for name, lines in {"test": rows, "copy": rows[::-1], "other": [rows[0], "b,9,4,1"]}.items():
        (tmp_path / f"{name}.csv").write_text("\n".join(["Job,Due,M1,M2", *lines]))
    shops = "instances: {jobs: [], files: [test.csv]}"
    with pytest.raises(InputError, match="name others to tune on"):
        tuning("{tune: {pc: [0, 1]}}", shops)
    with pytest.raises(InputError, match="copy has the times of the study's own instance test"):
        tuning("{tune: {pc: [0, 1]}, train: {files: [copy.csv]}}", shops)
    assert list(tuning("{tune: {pc: [0, 1]}, train: {files: [other.csv]}}", shops).instances) == [
        "other"
    ]


def test_a_winner_is_tuned_for_whoever_lists_it():
    study = study_from("run: [y]\nexperiments: {y: {variants: [ta, x]}, x: {tune: {pc: [0, 1]}}}")
    assert (list(study.experiments), list(study.tunings)) == (["y"], ["x"])
