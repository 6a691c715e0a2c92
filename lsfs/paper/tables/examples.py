"""The paper's worked examples, as tables."""

from collections.abc import Sequence

from lsfs.analysis.measures import LESS, MORE
from lsfs.paper.examples import diversity_example, eda_example, vneh_example
from lsfs.paper.published import EXAMPLES
from lsfs.problem.generators import generate
from lsfs.problem.objectives import DEFAULT_NAMES, label_of
from lsfs.tables.table import Column, Table

FIRST_JOB = 2


def _run_together(*sequences: Sequence[int]) -> str:
    return ", ".join("".join(map(str, sequence)) for sequence in sequences)


def vneh_steps() -> Table:
    example = vneh_example(generate(6, 3))
    steps = example["steps"]
    jobs = [step["job"] for step in steps]
    columns = [Column("Job", jobs), Column("Key", [example["keys"][job - 1] for job in jobs], "d")]
    for place in range(len(steps) + 1):
        room = [step if place < len(step["trials"]) else None for step in steps]
        makespans = [step["makespans"][place] if step else float("nan") for step in room]
        trials = [_run_together(step["trials"][place]) if step else "" for step in room]
        group = "Makespan with the job in place"
        columns.append(Column(str(place + 1), makespans, ".0f", group, LESS, remarks=trials))
    first = example["order"][0]
    caption = (
        f"vNEH for the makespan. It begins with job {first}, whose key is {max(example['keys'])}."
    )
    return Table(caption, columns)


def vneh_seeds() -> Table:
    seeds = vneh_example(generate(6, 3))["seeds"]
    columns = [
        Column("Built for", list(map(label_of, seeds))),
        Column("Sequence", [_run_together(seed["sequence"]) for seed in seeds.values()]),
    ]
    for name in DEFAULT_NAMES:
        values = [seed[name] for seed in seeds.values()]
        columns.append(Column(label_of(name).capitalize(), values, "d", better=LESS))
    return Table("The four seeds.", columns)


def eda_counts() -> Table:
    candidates = EXAMPLES["eda"]["candidates"]
    example = eda_example(candidates, FIRST_JOB)
    columns = [Column("i or a", list(example["first"]))]
    for key, group in (("rho", "ρ: job at position i"), ("beta", "β: job straight after a")):
        for job, counts in enumerate(zip(*example[key], strict=True), start=1):
            columns.append(Column(str(job), counts, "d", group))
    return Table(f"The counts for the candidates {_run_together(*candidates)}.", columns)


def eda_scores() -> Table:
    example = eda_example(EXAMPLES["eda"]["candidates"], FIRST_JOB)
    columns = [Column("Position", ["1", f"2, after job {FIRST_JOB}"])]
    for job, score in example["first"].items():
        scores = [score, example["second"].get(job, float("nan"))]
        columns.append(Column(str(job), scores, ".3f", "Job", MORE))
    return Table("The scores that follow from those counts.", columns)


def diversity() -> Table:
    populations = [example["population"] for example in EXAMPLES["diversity"]]
    columns = [
        Column("Population", [_run_together(*population) for population in populations]),
        Column("Diversity", list(map(diversity_example, populations)), ".3f"),
    ]
    return Table("The diversity of two populations of four.", columns)
