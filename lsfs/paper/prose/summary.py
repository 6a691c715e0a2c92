"""The abstract, the findings of the front page and the README, and the conclusions.

A statement here holds under every reading of the paper, or it says under how many.
"""

from lsfs.paper.claims import CLAIMS
from lsfs.paper.measurements import Measurements
from lsfs.paper.prose.paragraph import (
    AHEAD,
    BEHIND,
    LEVEL,
    Paragraph,
    always_ahead_of,
    always_behind,
    stands,
    under,
)
from lsfs.paper.prose.why import LARGE, SMALL
from lsfs.paper.rules import INCONCLUSIVE, NOT_REPRODUCED, REPRODUCED


def beats_textbook(found: Measurements) -> Paragraph:
    plain = ("nsga2-textbook", "nsga2-keys")
    by_distance = found.across_readings("nsga2-keys", "D")
    textbook, keys = (found.across_readings(one, "igd_plus") for one in plain)
    return Paragraph(
        lead="INSGA-II beats plain NSGA-II, as the paper says.",
        text=f"""
        Under all {keys.readings} readings of the paper, its hypervolume is significantly larger
        than that of the textbook's NSGA-II, and of one on random keys, which is how we rebuilt the
        paper's. The paper's own measure, D, confirms the second lead under every reading. Another
        measure, IGD+, is less sure: it finds the two leads significant under
        {textbook.clearly_ahead} and {keys.clearly_ahead} readings.
        """,
        conditions={
            "all beat random keys": always_ahead_of(found, "nsga2-keys"),
            "all beat the textbook": always_ahead_of(found, "nsga2-textbook"),
            "D agrees": by_distance.clearly_ahead == by_distance.readings,
            "IGD+ is less sure": all(
                0 < one.clearly_ahead < one.readings for one in (textbook, keys)
            ),
        },
    )


def loses_to_archive(found: Measurements) -> Paragraph:
    volume, distance = (found.across_readings("nsga2", key) for key in ("hypervolume", "D"))
    return Paragraph(
        lead="It does not beat an NSGA-II that also keeps an archive.",
        text=f"""
        INSGA-II returns the best {found.study.protocol.max_solutions} schedules that it has met,
        and plain NSGA-II at most its last {found.size_without_archive()}. With the same archive,
        and a ban on duplicates, NSGA-II is ahead under all {volume.readings} readings:
        significantly so under {under(volume.clearly_behind, volume)} by hypervolume, and
        {under(distance.clearly_behind, distance)} by D.
        """,
        conditions={"all are behind": volume.behind == distance.behind == volume.readings},
    )


def eda_is_not_why(found: Measurements) -> Paragraph:
    dropped, by_distance = (found.across_readings("pc-0", key) for key in ("hypervolume", "D"))
    return Paragraph(
        lead="Its main idea, a statistical model (the EDA), is not what helps.",
        text=f"""
        Linear order crossover in its place gives a significantly larger hypervolume under all
        {dropped.readings} readings. Whether the EDA is better or worse than nothing is less clear.
        With one run on each instance, it does significant harm to hypervolume under
        {under(dropped.clearly_behind, dropped)} readings and good under none, but it improves D
        under {under(by_distance.clearly_ahead, by_distance)}.
        """,
        conditions={
            "all lose to order crossover": always_behind(found, "order"),
            "no reading gains from it": dropped.clearly_ahead == 0,
            "but by D some do": by_distance.clearly_ahead > 0,
        },
    )


def start_helps(found: Measurements) -> Paragraph:
    small, large = (
        found.duel("hypervolume", "insga2", "random-start", jobs=jobs) for jobs in (SMALL, LARGE)
    )
    crossed = found.duel("hypervolume", "order", "order-random-start", jobs=LARGE)
    return Paragraph(
        lead="Its constructed start (vNEH) helps on large instances.",
        text=f"""
        In hypervolume it beats a random start on {large.wins} of the {large.instances} instances
        with {LARGE[0]} jobs or more, and makes no clear difference on the smaller ones. We drew
        that line after seeing the data, and under our default reading alone. With linear order
        crossover in the EDA's place, most of the gain goes.
        """,
        conditions={
            "it helps on the large": large.outcome == AHEAD,
            "not on the small": small.outcome == LEVEL,
            "less with order crossover": crossed.difference.mean < large.difference.mean / 2,
        },
    )


def rivals_decide(found: Measurements) -> Paragraph:
    harmony, by_igd = (found.across_readings("dhs", key) for key in ("hypervolume", "igd_plus"))
    level = harmony.readings - harmony.clearly_ahead - harmony.clearly_behind
    return Paragraph(
        lead="Its lead over the two other rivals depends on how they are built.",
        text=f"""
        The paper does not say how they serve several objectives. Under all {harmony.readings}
        readings, INSGA-II has a larger hypervolume than harmony search and threshold accepting if
        they minimise the makespan alone. If they weigh all four objectives, it loses to threshold
        accepting under every reading, and is level with harmony search under {level}, though by
        IGD+ it is behind under {by_igd.clearly_behind}.
        """,
        conditions={
            "all beat the literal DHS": always_ahead_of(found, "literal-dhs"),
            "all beat the literal TA": always_ahead_of(found, "literal-ta"),
            "all lose to the strong TA": always_behind(found, "ta"),
            "most are level with the strong DHS": level > harmony.readings / 2,
            "but not by IGD+": by_igd.clearly_behind > harmony.clearly_behind,
        },
    )


def claims_counted(found: Measurements) -> Paragraph:
    keys = [claim.key for claim in CLAIMS]
    verdicts = [found.verdict(key) for key in keys]
    undone = sum(found.is_undone(key) for key in keys)
    rescued = sum(
        found.verdict(key, "_literal") == REPRODUCED != found.verdict(key) for key in keys
    )
    printed = [verdict for key in keys if (verdict := found.verdict(key, "_published"))]
    tally = found.across_readings("nsga2")
    return Paragraph(
        lead=f"Of the paper's {len(keys)} claims, {verdicts.count(REPRODUCED)} reproduce, "
        f"{verdicts.count(NOT_REPRODUCED)} do not, and {verdicts.count(INCONCLUSIVE)} stay open.",
        text=f"""
        That is against strong rivals, and under our default reading, which is weaker than all but
        {tally.below_shipped} of the others. Of those that reproduce, {undone} say little, since
        they turn on how many schedules a run may return. Against the rivals that minimise the
        makespan alone, {rescued} more reproduce. By the same rules, the paper's own tables bear out
        {printed.count(REPRODUCED)} of the {len(printed)} that they can test, leave
        {printed.count(INCONCLUSIVE)} open, and contradict {printed.count(NOT_REPRODUCED)}.
        """,
        conditions={
            "controls undo several": undone > 1,
            "weak rivals save several": rescued > 1,
            "the default is weak": 0 < tally.below_shipped < tally.readings / 5,
        },
    )


def _main_findings_hold(found: Measurements) -> dict[str, bool]:
    return {
        "all beat plain NSGA-II": always_ahead_of(found, "nsga2-keys")
        and always_ahead_of(found, "nsga2-textbook"),
        "none beats the archive": found.across_readings("nsga2").ahead == 0,
        "the EDA is not why": not eda_is_not_why(found).unmet,
        "the start helps": found.duel("hypervolume", "insga2", "random-start").outcome == AHEAD,
    }


def abstract(found: Measurements) -> Paragraph:
    count = found.across_readings("nsga2").readings
    return Paragraph(
        text=f"""
        The paper leaves seven points of its algorithm open, so we ran {count} readings of it, and
        judged them by hypervolume. Its comparison with NSGA-II replicates: under each of the
        {count}, INSGA-II beats plain NSGA-II. Its explanation does not. The paper credits a
        statistical model of good schedules, yet under each reading linear order crossover does
        better in the model's place. INSGA-II also keeps an archive of the best schedules that it
        meets. Give NSGA-II the same archive, and no reading beats it. Whether INSGA-II beats the
        paper's two other rivals depends on how they are built. We did not have the authors' code,
        so this is a test of the method as published, and not of their program.
        """,
        conditions=_main_findings_hold(found)
        | {
            "nor the archive alone": found.across_readings("nsga2-duplicates").ahead == 0,
            "the rivals' build decides": not rivals_decide(found).unmet,
        },
    )


def what_replicates(found: Measurements) -> Paragraph:
    return Paragraph(
        lead="Much of the paper's comparison replicates.",
        text="""
        The paper gives enough detail to rebuild its algorithm, but for seven open points, and its
        instances too, as far as we can check them. Under every reading that we tried, INSGA-II
        beats plain NSGA-II in hypervolume, and it beats rivals that minimise the makespan alone.
        Under our default reading we also find, as the authors did, that a constructed start is
        better than a random one, and that the EDA does poorly without mutation.
        """,
        conditions={
            "all beat plain NSGA-II": _main_findings_hold(found)["all beat plain NSGA-II"],
            "all beat the literal rivals": always_ahead_of(found, "literal-dhs")
            and always_ahead_of(found, "literal-ta"),
            "the start helps": found.verdict("vneh-d") == REPRODUCED,
            "the EDA alone is poor": found.verdict("pc-1") == REPRODUCED,
        },
    )


def what_does_not(found: Measurements) -> Paragraph:
    by_distance, order = (found.across_readings(one, "D") for one in ("pc-0", "order"))
    archive = found.across_readings("nsga2-duplicates")
    return Paragraph(
        lead="Its explanation does not.",
        text=f"""
        The paper puts its lead down to the EDA and the mutations. In hypervolume the EDA is at
        best, when it learns from the archive, as good as no recombination at all. By D it does help
        under {by_distance.clearly_ahead} of the {by_distance.readings} readings. But by both
        measures, linear order crossover is better under every reading.

        What INSGA-II has over plain NSGA-II is an archive and a constructed start. An NSGA-II with
        an archive is ahead on average under every reading, and significantly so in hypervolume
        under {archive.clearly_behind}. Under our default reading, INSGA-II from a random start is
        only level with plain NSGA-II in hypervolume, although its D is still better. And the finer
        results, which mutation is best and that 0.6 is the best share for the EDA, do not come
        back.
        """,
        conditions=_main_findings_hold(found)
        | {
            "the archive alone is ahead": archive.ahead == 0,
            "level from a random start": stands(
                found, "random-start", LEVEL, "nsga2-textbook", ["hypervolume"]
            ),
            "but for D": stands(found, "random-start", AHEAD, "nsga2-textbook", ["D"]),
            "at best level": found.worth_of_eda(learning_from="archive").outcome == LEVEL,
            "order crossover has the better D": order.behind == order.readings,
            "the finer results fail": {found.verdict(k) for k in ("r4-best-d", "r6-best-r", "pc-r")}
            == {NOT_REPRODUCED},
        },
    )


def advice(found: Measurements) -> Paragraph:
    volumes = {name: found.mean("hypervolume", name) for name in ("ta", "nsga2", "insga2")}
    on_smallest = [
        found.duel("hypervolume", one, "ta", jobs=SMALL[:1]) for one in ("nsga2", "insga2")
    ]
    return Paragraph(
        lead="To schedule a large shop, we would start from neither.",
        text=f"""
        Threshold accepting on changing weighted sums is simpler than both. Its mean hypervolume is
        {volumes["ta"]:.3f}, to {volumes["nsga2"]:.3f} for NSGA-II with archive and ban, and
        {volumes["insga2"]:.3f} for INSGA-II, although at {SMALL[0]} jobs both are ahead of it. For
        anyone who compares such algorithms, the lesson is to give every rival the same archive, and
        to say how a method for one objective was made to serve several.
        """,
        conditions={
            "TA beats every reading": always_behind(found, "ta"),
            "TA beats NSGA-II": found.duel("hypervolume", "nsga2", "ta").outcome == BEHIND,
            "but neither on the smallest": all(one.difference.mean > 0 for one in on_smallest),
        },
    )
