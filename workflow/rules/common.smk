# The files and settings that rules ask for.

VARIANTS_A_JOB = 17
# A priority above any search's, for the short jobs that others wait for. Snakemake does not hand
# a job's priority on to those that make its inputs.
UNBLOCKS_OTHERS = 4


def folder_of(wildcards):
    return ResultsFolder(wildcards.results)


def study_of(wildcards):
    return STUDIES[folder_of(wildcards)]


def run_seconds(protocol, sources):
    """What a variant's runs may take, with an evaluation at 1 µs and 2 ns a job and machine."""
    return protocol.runs * sum(
        protocol.seconds(one.jobs, one.machines)
        or protocol.evaluations * (1e-6 + 2e-9 * one.jobs * one.machines)
        for one in sources
    )


def tuning_seconds(wildcards):
    tuning = STUDY.tunings[wildcards.winner]
    return (tuning.trials + 1) * run_seconds(STUDY.protocol, tuning.instances.values())


def minutes_to_ask_for(protocol, seconds):
    """A cluster's limit, with a wider margin where the seconds are only a guess."""
    return 10 + int(seconds / (3 if protocol.evaluations else 15))


def job_groups(study):
    """The variants of each job. A partial study has few or stored runs, so ours share jobs."""
    shared = []
    if study.partial:
        ours = [one for one in study.variants.values() if one.algorithm != EXTERNAL]
        shared = [one for one in ours if not one.runs_python]
    groups = {name: [one] for name, one in study.variants.items() if one not in shared}
    for number, first in enumerate(range(0, len(shared), VARIANTS_A_JOB), start=1):
        title = "_built-in" if number == 1 else f"_built-in-{number}"
        groups[title] = shared[first : first + VARIANTS_A_JOB]
    return groups


def histories(folder, variants, batch):
    """The fronts on the way, which only the study itself draws, and no scenario."""
    return [folder.history(name, batch) for name in variants if folder == FOLDER]


def search_priorities():
    """By folder and title, which search jobs go first, so that no core waits for another.

    First are those that have to compile. One that runs several algorithms leads, since a process
    compiles their common steps only once, and ipg goes beside it, since it shares no kernel with
    them. Then come the other long jobs, which must not be left to the end.
    """
    algorithms = {
        (folder, title): {one.algorithm for one in variants if not one.runs_python}
        for folder, study in STUDIES.items()
        for title, variants in job_groups(study).items()
    }
    priorities, compiled = {}, {EXTERNAL}
    for job in sorted(algorithms, key=lambda job: -len(algorithms[job])):
        new = algorithms[job] - compiled
        compiled |= new
        if len(new) > 1 or "ipg" in new:
            priorities[job] = 3
        elif new:
            priorities[job] = 2
        else:
            priorities[job] = 1 if STUDIES[job[0]].partial else 0
    return priorities


def instance_file(folder, name):
    """A partial scenario borrows the study's own file, if it has the same instance."""
    same = STUDIES[folder].instances[name] == STUDY.instances.get(name)
    return (FOLDER if same and STUDIES[folder].partial else folder).instance(name)


def users_files(sources):
    """Absolute paths, since the files are where the config says, whatever prefix the results have."""
    return [os.path.abspath(path) for source in sources for path in files_of(source)]


def as_inputs(paths):
    """Those that can be inputs. Snakemake takes any brace for a wildcard, and has no escape."""
    return [path for path in paths if "{" not in path]


def as_code(paths):
    """The others, whose contents a rule has among its `code` instead."""
    return [snapshot_of(path) for path in paths if "{" in path]


@cache
def snapshot_of(path):
    return Snapshot([Path(path)])


def instance_files(wildcards):
    return users_files([study_of(wildcards).instances[wildcards.instance]])


def training_files(wildcards):
    return users_files(STUDY.tunings[wildcards.winner].instances.values())


def run_settings(wildcards):
    """For a user's rule: the seeds, budget and objectives of an external variant, as JSON."""
    study = study_of(wildcards)
    source = study.instances[wildcards.instance]
    return external_settings(study.variants[wildcards.variant], source, study.protocol)


def store_beside(wildcards, output):
    """The store of the study that a job's output belongs to, which its scenarios share."""
    prefix = str(output[0]).rpartition(f"{FOLDER.root}/")[0]
    return prefix + FOLDER.store


def with_digest(**params):
    """These params, and a digest of them as text, which is all that Snakemake itself can compare."""

    def digest(wildcards):
        values = [value(wildcards) if callable(value) else value for value in params.values()]
        return hashlib.sha256(repr(values).encode()).hexdigest()[:20]

    return params | {"digest": digest}


def figure_files(names):
    return [FOLDER.figure(name, kind) for name in names for kind in FIGURE_KINDS]


def true_fronts(folder):
    return [folder.true_front(name) for name in STUDIES[folder].enumerable]


def evidence_files(variants):
    """What tables and figures read."""
    shown = sorted({STUDY.typical_instance, STUDY.smallest_instance, *STUDY.enumerable})
    return [
        *map(FOLDER.instance, shown),
        *FOLDER.fronts(variants, shown),
        *true_fronts(FOLDER),
        *map(FOLDER.table, TIDY),
        *map(FOLDER.trials, STUDY.tunings),
    ]


def paper_files():
    """What a paper's tables and figures may read."""
    return [
        *evidence_files([]),
        *FOLDER.fronts(STUDY.variants, STUDY.instances),
        *YARDSTICKS,
        *READING_TABLES,
    ]


def batch_work(wildcards):
    study = study_of(wildcards)
    return study.protocol, list(study.variants), study.batches[int(wildcards.batch) - 1]


def batch_fronts(wildcards):
    _, variants, batch = batch_work(wildcards)
    return folder_of(wildcards).fronts(variants, batch)


def tidy_parts(wildcards):
    study, folder = study_of(wildcards), folder_of(wildcards)
    numbers = range(1, len(study.batches) + 1)
    if part := {"runs": folder.records, "operators": folder.operators}.get(wildcards.tidy):
        return [part(variant, n) for n in numbers for variant in study.variants]
    return [folder.scores(wildcards.tidy, n) for n in numbers]


INSTANCE_TABLES = [
    FOLDER.instance(name, "csv") for name, source in STUDY.instances.items() if source.fits_csv
]
TABLES = [FOLDER.table(table.name, kind) for table in CONTENTS.tables for kind in TABLE_KINDS]
SCENARIO_TABLES = [
    folder.table(name) for folder in SCENARIOS for name in ("metrics", "indicators", "runs")
]
READING_TABLES = [FOLDER.table(name) for name in READINGS if STUDY.readings]
YARDSTICKS = [FOLDER.yardsticks(number) for number in range(1, len(STUDY.batches) + 1)]
CLAIMS = [folder.table("claims") for folder in (FOLDER, *SCENARIOS) if STUDY.paper]
# A rule's `code` is a list of snapshots. The ledger goes by them, as it does by inputs.
ANALYSIS_CODE = [package_code("analysis", "study", "io", "problem")]
PAPER_CODE = [paper_code(STUDY)]
