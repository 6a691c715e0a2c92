"""Made-up results drive each sentence and control to each of its outcomes."""

from random import Random

import numpy as np
import pandas as pd
import pytest

from lsfs.io.files import write_text
from lsfs.paper.claims import CLAIMS
from lsfs.paper.controls import control
from lsfs.paper.story import beyond, claims, rivals, why
from tests.oracles import FOUR
from tests.studies import made_up, study_from

STUDY = study_from("runs: 3")


@pytest.fixture
def given(tmp_path):
    def results(gain=lambda *_: 0, study=STUDY, again=None, **fixed):
        """`gain` is by variant and jobs. The noise cancels out over each two instances."""
        order = {name: at for at, name in enumerate(study.instances)}

        def value(own):
            def of(variant, instance, run):
                noise = Random(f"{variant}{order[instance] // 2}{run}").random() / 100
                return (
                    0.5
                    + own(study.variants[variant], study.instances[instance].jobs)
                    + noise * (-1) ** order[instance]
                )

            return of

        evidence = made_up(study, tmp_path, value(gain), **fixed)
        if again:
            other = STUDY.scenarios["check-instances"]
            order |= {name: at for at, name in enumerate(other.instances)}
            study = other
            evidence.scenarios = {"other": made_up(other, tmp_path / "other", value(again))}
        else:
            evidence.scenarios = {}
        return evidence

    return results


def named(**gains):
    return lambda variant, _: gains.get(variant.name.replace("-", "_"), 0)


def having(parameter, level, gain):
    return lambda variant, _: gain * (variant.parameters.get(parameter) == level)


def said(tell, evidence):
    return " ".join(
        one if isinstance(one, str) else f"{one.lead} {one.text}" for one in tell(evidence)
    )


@pytest.mark.parametrize(
    ("tell", "gain", "words"),
    [
        (rivals.duel_headline, named(insga2=0.1), "INSGA-II improves on"),
        (
            rivals.duel_headline,
            named(insga2=-0.1),
            "does not improve on NSGA-II. With the same budget, plain",
        ),
        (rivals.duel_headline, named(), "cannot say"),
        (rivals.ladder_headline, named(insga2=0.1), "wins the paper's comparison."),
        (rivals.ladder_headline, named(insga2=0.1, ta=0.2), "only against weak rivals"),
        (rivals.ladder_headline, named(insga2=0.1, literal_ta=0.2), "against some rivals"),
        (rivals.ladder_headline, named(insga2=-0.1), "does not win"),
        (
            rivals.ladder_details,
            named(insga2=0.1, ta=0.2),
            "24 on the between rung and 0 on the strong",
        ),
        (rivals.ladder_details, named(null_random=-0.48), "little better than chance"),
        (rivals.ladder_details, named(), "no reason to think"),
        (why.eda_headline, having("recombination", "order", 0.1), "holds it back"),
        (why.eda_headline, having("recombination", "order", -0.1), "(EDA), helps"),
        (why.eda_headline, named(nsga2=0.1), "about the same, and leaves it behind NSGA-II"),
        (why.eda_details, having("recombination", "eda-roulette", 0.1), "each time, raises"),
        (why.start_details, having("start", "random", -0.1), "lowers hypervolume: -0.100"),
        (why.restart_details, named(), "makes no clear difference"),
        (why.start_headline, having("start", "random", 0.1), "does harm"),
        (why.start_headline, having("start", "random", -0.1), "(vNEH) helps"),
        (
            why.start_headline,
            lambda variant, jobs: 0.1 * (variant.name == "insga2") * (1 if jobs > 50 else -1),
            "overall. It is ahead of a random start at 70, 90 and 110 jobs, and behind it at 10,",
        ),
        (why.repair_details, named(insga2_repaired=0.1), "No other combination"),
        (why.repair_details, having("start", "random", 0.1), "does better still"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_results_choose_the_sentence(given, tell, gain, words):
    assert words in said(tell, given(gain, restarts={}))


def test_a_small_run_draws_no_conclusion(given):
    evidence = given(named(insga2=0.1), study_from("runs: 1"))
    assert "too small" in said(rivals.ladder_headline, evidence)
    assert "cannot say" in said(rivals.duel_headline, evidence)


def test_other_instances_confirm_or_turn_a_finding(given):
    ahead, behind = named(insga2=0.1), named(insga2_repaired=0.2, insga2=-0.1)
    assert "the same under “Other instances”" in said(
        rivals.duel_details, given(ahead, again=ahead)
    )
    turned = given(ahead, again=behind)
    assert "Under “Other instances” it turns" in said(rivals.duel_details, turned)
    assert "choosing it, its hypervolume is 0.700, which is ahead of" in said(
        why.repair_details, turned
    )


@pytest.mark.parametrize(("archived", "words"), [(1, "finds less"), (9, "finds no less")])
def test_what_became_of_the_offspring(given, archived, words):
    rows = [
        [name, "insga2", 1, operator, 100, copies, 0, entered]
        for name, copies in (("10x5", 80), ("110x5", 7))
        for operator, entered in (("eda", archived), ("r1", 3))
    ]
    columns = [
        "instance",
        "variant",
        "run",
        "operator",
        "offspring",
        "copies",
        "survivors",
        "archived",
    ]
    evidence = given()
    write_text(evidence.folder.table("operators"), pd.DataFrame(rows, columns=columns).to_csv())
    text = said(why.offspring_details, evidence)
    assert "80% of the time at 10 jobs and 7% of the time at 110" in text
    assert words in text


def test_who_leads_as_the_budget_is_spent(given):
    rows = [[share, "ta", 0.5] for share in (0.25, 0.5, 1)] + [
        [s, "ipg", 0.9 * s] for s in (0.25, 0.5, 1)
    ]
    evidence = given()
    write_text(
        evidence.folder.table("progress"),
        pd.DataFrame(rows, columns=["share", "variant", "hypervolume"]).to_csv(),
    )
    assert said(beyond.leaders, evidence).endswith("TA from 25% to 50% and IPG at 100%.")


@pytest.mark.parametrize(
    ("share", "words"), [(0.4, "less than"), (0.5, "as much as"), (0.6, "more than")]
)
def test_who_finds_the_true_front(given, share, words):
    evidence = given()
    evidence.share_found = lambda variant, _: share if variant == "ipg" else 0.5
    assert f"our own solver finds {words} INSGA-II" in said(beyond.finders, evidence)


def controlled(key, evidence):
    return control(next(claim for claim in CLAIMS if claim.key == key), evidence)


def test_the_controls(given):
    assert "mostly the cap" in controlled("most-points", given(size={"insga2": 100, "ta": 100}))
    assert "not the cap" in controlled("most-points", given(size={"insga2": 100, "ta": 60}))
    assert "0% of the runs with inserts, and in 0% to 100% of the runs with swaps" in controlled(
        "swaps", given(restarts={"r6": 1})
    )
    assert "about as often" in controlled("swaps", given(restarts={}))
    assert "another scale" in controlled("best-d", given(D={"null-random": 0.3}))
    assert controlled("best-d", given(D={"null-random": 99})) == ""


@pytest.mark.parametrize(
    ("uneven", "verdict"), [("nsga2-keys", "is reproduced"), ("ta", "is not reproduced")]
)
def test_spread_is_judged_again_at_one_size(given, uneven, verdict):
    def front(variant, _):
        steps = np.cumsum([1, 1, 1, 1, 1, 30 if variant == uneven else 2])
        return pd.DataFrame(np.outer(steps, [1, -1, 1, -1]), columns=FOUR).assign(run=1)

    evidence = given()
    evidence.front = front
    assert verdict in controlled("least-even", evidence)


def test_verdicts_in_prose():
    def judged(key, verdict, literal=""):
        row = {
            "claim": key,
            "verdict": verdict,
            "verdict_literal": literal,
            "verdict_published": verdict,
        }
        return row | {
            "ours": "1",
            "ours_literal": literal and "1",
            "reason": "",
            "reason_literal": "",
            "control": "It is the cap." * (key == "vneh-r"),
        }

    own = [
        judged("vneh-r", "reproduced"),
        judged("pc-r", "inconclusive"),
        judged("best-r", "not reproduced", "reproduced"),
    ]
    text = claims.paragraph(own)
    assert [text.count(words) for words in ("We confirm", "do not bear out", "stays open")] == [
        2,
        1,
        1,
    ]
    assert (
        "A control bears on whether vNEH leaves more of a run's schedules unbeaten. It is" in text
    )
    assert "change none" in claims.paragraph([judged("best-r", "reproduced", "reproduced")])
    assert claims.paragraph([]) == "This run leaves these claims untested."
    assert "0 reproduced against strong ones and 1 against" in claims.tally_headline(own).text
