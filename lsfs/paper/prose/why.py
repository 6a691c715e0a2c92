"""Section 5.5: what each of INSGA-II's three ideas is worth."""

from lsfs.paper.contents import JOBS
from lsfs.paper.measurements import Measurements
from lsfs.paper.prose.paragraph import AHEAD, BEHIND, LEVEL, Paragraph, margin, signed, stands

SMALL, LARGE = JOBS[:2], JOBS[2:]


def crossover(found: Measurements) -> Paragraph:
    order, dropped, roulette = (
        found.duel("hypervolume", one, "insga2") for one in ("order", "pc-0", "roulette")
    )
    return Paragraph(
        lead="Linear order crossover does the EDA's job better.",
        text=f"""
        With all else as the paper has it, order crossover in the EDA's place raises hypervolume by
        {margin(order)}. Simply dropping the EDA raises it by {margin(dropped)}, although that gain
        [depends on the reading](readings.md#which-points-matter). D, IGD+ and epsilon agree on
        both. Drawing each job from the model by chance, and not taking the best, is no cure:
        {signed(roulette)}.
        """,
        conditions={
            "order crossover helps": stands(found, "order", AHEAD, "insga2"),
            "dropping the EDA helps": stands(found, "pc-0", AHEAD, "insga2"),
            "not under every reading": found.worth_of_eda(learning_from="archive").outcome
            != BEHIND,
            "roulette does not help": roulette.outcome != AHEAD,
        },
    )


def offspring(found: Measurements) -> Paragraph:
    few, many = JOBS[0], JOBS[-1]
    copies, repeats = (found.share_of_offspring("EDA", key, few) for key in ("copies", "repeats"))
    later = found.share_of_offspring("EDA", "repeats", many)
    eda, mutants = (found.share_of_offspring(kind, "archived") for kind in ("EDA", "Mutation"))
    ban, order = found.effect_of("duplicates"), found.duel("hypervolume", "order", "insga2")
    return Paragraph(
        text=f"""
        The counts suggest why. After the first job, the EDA gives each place to the job with the
        best score, so it tends to rebuild what it has. At {few} jobs, {copies:.0%} of its offspring
        copy a member of the population, and {repeats:.0%} copy a member or an earlier sibling. At
        {many} jobs that is {later:.0%}. Pooled over all runs, {eda:.1%} of its offspring enter the
        archive, against {mutants:.1%} of the mutants. Exact copies are not the whole cause, though:
        in the readings, drawing them again adds only {ban.difference.mean:.3f}.
        """,
        conditions={
            "it repeats itself": repeats > 0.5,
            "it finds less than mutation": eda < mutants,
            "a ban mends little": 0 < ban.difference.mean < order.difference.mean / 3,
        },
    )


def worth_of_start(found: Measurements) -> Paragraph:
    gain = found.duel("hypervolume", "insga2", "random-start")
    small, large = (
        found.duel("hypervolume", "insga2", "random-start", jobs=jobs) for jobs in (SMALL, LARGE)
    )
    by_size = {n: found.duel("hypervolume", "insga2", "random-start", jobs=(n,)) for n in LARGE}
    unclear = [jobs for jobs, one in by_size.items() if not one.difference.low > 0]
    sizes = " and ".join(map(str, unclear))
    crossed = found.duel("hypervolume", "order", "order-random-start")
    crossed_large = found.duel("hypervolume", "order", "order-random-start", jobs=LARGE)
    without = found.duel("hypervolume", "random-start", "nsga2-textbook")
    return Paragraph(
        lead="vNEH helps INSGA-II on large instances, and a better search hardly needs it.",
        text=f"""
        It adds {margin(gain)} to hypervolume overall: {signed(large)} from {LARGE[0]} jobs up, and
        {signed(small)} below that. We drew that line after seeing the data, and with four instances
        of a size, the intervals in the figure are wide enough to include 0 at {sizes} jobs too.

        Without vNEH, INSGA-II's lead in hypervolume over the textbook's NSGA-II is gone:
        {signed(without)}. But with order crossover in the EDA's place, vNEH is worth only
        {signed(crossed)} overall, and {signed(crossed_large)} from {LARGE[0]} jobs up.
        """,
        conditions={
            "it helps overall": gain.outcome == AHEAD,
            "and on the large": large.outcome == AHEAD,
            "not on the small": small.outcome == LEVEL,
            "some large size is unclear": bool(unclear),
            "the lead needs it": without.outcome == LEVEL,
            "not with order crossover": crossed.outcome == crossed_large.outcome == LEVEL,
        },
    )


def worth_of_restart(found: Measurements) -> Paragraph:
    gain, fired = found.duel("hypervolume", "insga2", "no-restart"), found.share_restarted("insga2")
    return Paragraph(
        lead="The restart makes no difference that we can measure.",
        text=f"""
        The paper does not test it. It fires in {fired:.0%} of our runs, and changes hypervolume by
        {signed(gain)}. In the readings, its threshold γ makes no significant difference either.
        """,
        conditions={
            "it is level": stands(found, "insga2", LEVEL, "no-restart"),
            "gamma is level": found.effect_of("gamma").outcome == LEVEL,
        },
    )


def repaired(found: Measurements) -> Paragraph:
    volume = found.duel("hypervolume", "order", "nsga2")
    again = {one: found.duel_under("check-instances", "order", one) for one in ("insga2", "nsga2")}
    count = volume.instances
    return Paragraph(
        lead="With order crossover, INSGA-II draws level with NSGA-II on hypervolume alone.",
        text=f"""
        It gets {volume.one:.3f}, and NSGA-II with archive and ban {volume.other:.3f}. On D, IGD+
        and epsilon it is still behind. We chose that repair on these instances, so we tried it on
        {count} new ones. There it beats the paper's INSGA-II on {again["insga2"].wins}, and is
        again level with NSGA-II in hypervolume: {signed(again["nsga2"])}.
        """,
        conditions={
            "level in hypervolume": volume.outcome == LEVEL,
            "behind on the rest": stands(
                found, "order", BEHIND, "nsga2", ["D", "igd_plus", "epsilon"]
            ),
            "the instances are new": found.differences_of("check-instances")
            == {"new instances": count},
            "better there too": again["insga2"].outcome == AHEAD,
            "level there too": again["nsga2"].outcome == LEVEL,
        },
    )


def beyond(found: Measurements) -> Paragraph:
    solver, threshold = (found.mean("hypervolume", name) for name in ("ipg", "ta"))
    rivals = ("ta", "moead", "nsga2", "dhs", "insga2", "nsga2-keys")
    exact = {name: found.share_of_true_front(name) for name in ("ipg", *rivals)}
    return Paragraph(
        lead="Our own solver leads overall, but not on the smallest instances.",
        text=f"""
        Its hypervolume is {solver:.3f}, to TA's {threshold:.3f} and INSGA-II's
        {found.mean("hypervolume", "insga2"):.3f}. At ten jobs, where the true front is known,
        NSGA-II with archive and ban finds the most of it: {exact["nsga2"]:.0%} in a run. INSGA-II
        finds {exact["insga2"]:.0%}, and our solver only {exact["ipg"]:.0%}.
        """,
        conditions={
            "it leads": all(stands(found, "ipg", AHEAD, one, ["hypervolume"]) for one in rivals),
            "NSGA-II finds the most": exact["nsga2"] == max(exact.values()),
            "it finds less than INSGA-II": exact["ipg"] < exact["insga2"],
        },
    )
