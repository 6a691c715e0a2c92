"""Section 5.4: whether the findings rest on our reading of the paper, its budget or instances."""

from lsfs.paper.measurements import Measurements
from lsfs.paper.prose.paragraph import (
    AHEAD,
    BEHIND,
    FOUR_MEASURES,
    LEVEL,
    Paragraph,
    always_ahead_of,
    always_behind,
    margin,
    margins,
    signed,
    under,
)
from lsfs.paper.readings import POINTS

LARGEST = ("learn_from", "mutant_of", "charge_vneh")  # the points' effects, in that order


def across_readings(found: Measurements) -> Paragraph:
    keys, order = found.across_readings("nsga2-keys"), found.across_readings("order")
    tallies = [found.across_readings("nsga2", measure) for measure in FOUR_MEASURES]
    volume = tallies[0]
    counts = [under(one.clearly_behind, one) for one in tallies]
    return Paragraph(
        lead="No reading changes which form of NSGA-II is beaten.",
        text=f"""
        All {keys.readings} are significantly ahead of NSGA-II on random keys, by {margins(keys)} in
        hypervolume. All are behind NSGA-II with archive and ban, by {margins(volume)}. That deficit
        is significant under {counts[0]} readings by hypervolume, {counts[1]} by D, {counts[2]} by
        IGD+ and {counts[3]} by epsilon. And all are significantly behind themselves with linear
        order crossover in the EDA's place, by {margins(order)}.
        """,
        conditions={
            "all beat random keys": always_ahead_of(found, "nsga2-keys"),
            "all are behind the archive": all(one.behind == one.readings for one in tallies),
            "all lose to order crossover": always_behind(found, "order"),
        },
    )


def open_points(found: Measurements) -> Paragraph:
    archive, tournament, free = (found.effect_of(point) for point in LARGEST)
    rest = max(abs(found.effect_of(p).difference.mean) for p in POINTS if p not in LARGEST)
    tally = found.across_readings("nsga2")
    return Paragraph(
        lead="What the EDA learns from matters most.",
        text=f"""
        Learning from the archive lifts hypervolume from {archive.other:.3f} to {archive.one:.3f}, a
        gain of {margin(archive)}. Choosing whom to mutate by tournament adds
        {tournament.difference.mean:.3f}, and a free vNEH {free.difference.mean:.3f}. None of the
        other four points moves it by more than {rest:.3f}. Our default takes the worse side of all
        three, and only {tally.below_shipped} of the other {tally.readings - 1} readings do worse.
        So the rest of this report, which uses the default, shows INSGA-II near its weakest.
        """,
        conditions={
            "all three help": {archive.outcome, tournament.outcome, free.outcome} == {AHEAD},
            "the archive helps most": archive.difference.mean
            > max(tournament.difference.mean, free.difference.mean, rest),
            "the default is near the bottom": 1 < tally.below_shipped < tally.readings / 5,
        },
    )


def harm_of_eda(found: Measurements) -> Paragraph:
    population = found.worth_of_eda(learning_from="population")
    archive = found.worth_of_eda(learning_from="archive")
    volume, distance = (found.across_readings("pc-0", key) for key in ("hypervolume", "D"))
    return Paragraph(
        text=f"""
        The same point decides whether the EDA does harm. Where it learns from the population,
        INSGA-II is {margin(population)} behind itself with mutation alone. Where it learns from the
        archive, the harm is gone: {signed(archive)}. Taken one at a time, no reading gains
        significantly from the EDA in hypervolume, and {volume.clearly_behind} lose. D is kinder to
        it: {under(distance.clearly_ahead, distance)} gain, and
        {under(distance.clearly_behind, distance)} lose. These counts rest on one run on each
        instance, and miss small effects: with all {found.study.protocol.runs} runs, the default
        reading is significantly [better without the EDA](why.md#the-eda) by D too.
        """,
        conditions={
            "it harms by the population": population.outcome == BEHIND,
            "not by the archive": archive.outcome == LEVEL,
            "no reading gains": volume.clearly_ahead == 0,
            "D is kinder": distance.clearly_ahead > distance.clearly_behind,
            "but not to the default": found.duel("D", "pc-0", "insga2").outcome == AHEAD,
        },
    )


def other_settings(found: Measurements) -> Paragraph:
    longer, elsewhere = "check-longer", "check-instances"
    strong = [found.duel_under(name, "insga2", "nsga2") for name in (longer, elsewhere)]
    keys = [found.duel_under(name, "insga2", "nsga2-keys") for name in (longer, elsewhere)]
    count = strong[0].instances
    return Paragraph(
        lead="The budget and the instances do not decide it either.",
        text=f"""
        With twice the evaluations, NSGA-II with archive and ban has a larger hypervolume than
        INSGA-II on {strong[0].losses} of the {count} instances. On {count} new instances, with the
        usual budget, the count is {strong[1].losses}. INSGA-II stays ahead of NSGA-II on random
        keys, on {keys[0].wins} and {keys[1].wins}. None of the verdicts that we judged again
        changes.
        """,
        conditions={
            "the budget is doubled": found.differences_of(longer) == {"budget": 2},
            "the instances are new": found.differences_of(elsewhere) == {"new instances": count},
            "the archive stays ahead": {one.outcome for one in strong} == {BEHIND},
            "random keys stay behind": {one.outcome for one in keys} == {AHEAD},
            "no verdict changes": found.verdicts_that_turn() == 0,
        },
    )
