# The files and settings that rules ask for.


def study_of(wildcards):
    return STUDIES[wildcards.results]


def watched(*objects):
    """Snakemake ignores a change to an object among the params, but not to a tuple of them."""
    return objects


def front_files(results, variants, instances):
    return [
        f"{results}/fronts/{variant}/{instance}.csv"
        for variant in variants
        for instance in instances
    ]


def instance_files(results, instances):
    return [f"{results}/instances/{instance}.csv" for instance in instances]


def batch_minutes(study, batch):
    """A generous limit: four times the budget, an evaluation at 10 ns a job and machine."""
    protocol, sources = study.protocol, [study.instances[name] for name in batch]
    seconds = sum(
        protocol.seconds(one.jobs, one.machines)
        or protocol.evaluations * one.jobs * one.machines * 1e-8
        for one in sources
    )
    return 10 + int(4 * seconds * protocol.runs / 60)


def run_settings(wildcards):
    """For a user's rule: the seeds, budget and objectives of an external variant, as JSON."""
    study = study_of(wildcards)
    source = study.instances[wildcards.instance]
    return external_settings(study.variants[wildcards.variant], source, study.protocol)


def figure_files(names):
    return [f"{RESULTS}/figures/{name}.{kind}" for name in names for kind in ("png", "pdf")]


def true_fronts(results):
    return [f"{results}/true_fronts/{name}.csv" for name in STUDIES[results].enumerable]


def evidence_files(variants):
    """What tables and figures read, and no more: Snakemake hashes each input of each job."""
    shown = sorted({STUDY.typical_instance, STUDY.smallest_instance, *STUDY.enumerable})
    return [
        *PUBLISHED,
        *instance_files(RESULTS, shown),
        *front_files(RESULTS, variants, shown),
        *true_fronts(RESULTS),
        *(f"{RESULTS}/tables/{name}.csv" for name in TIDY),
    ]


def batch_work(wildcards):
    study = study_of(wildcards)
    batch = study.batches[int(wildcards.batch) - 1]
    return watched(study.protocol, list(study.variants), batch)


def batch_fronts(wildcards):
    _, variants, batch = batch_work(wildcards)
    return front_files(wildcards.results, variants, batch)


def tidy_parts(wildcards):
    study, results = study_of(wildcards), wildcards.results
    numbers = range(1, len(study.batches) + 1)
    if wildcards.tidy == "runs":
        return [f"{results}/runs/{v}/batch-{n}.csv" for n in numbers for v in study.variants]
    return [f"{results}/scores/{wildcards.tidy}-{n}.csv" for n in numbers]


TIDY = ("runs", "metrics", "indicators", "convergence")
PUBLISHED = [str(HOME / "data" / name) for name in ("published_tables.csv", "worked_examples.json")]
TABLES = [
    f"{RESULTS}/tables/{name}.{kind}"
    for name in all_tables(STUDY)
    for kind in ("csv", "tex", "html")
]
ANALYSIS_CODE = digest_package("analysis", "problem", "study/exhibits.py", "study/model.py")
