# The files and settings that rules ask for. Snakemake calls these once the study is known.

from dataclasses import replace

from lsfs.study.ablations import Ablation, Addition
from lsfs.study.external import external_settings
from lsfs.study.folder import TIDY, ResultsFolder
from lsfs.study.jobs import minutes_to_ask_for, run_seconds
from lsfs.study.model import EXTERNAL
from lsfs.study.plain import as_plain
from lsfs.study.sources import files_of

# A priority above any search's, for the short jobs that others wait for. Snakemake does not hand
# a job's priority on to those that make its inputs.
UNBLOCKS_OTHERS = 4
ABLATIONS, ADDITIONS = [], []


def ablation(name, *, algorithm, label=None, rivals=(), **parameters):
    """For a user's rule: declare a variant, and give the settings that its jobs need."""
    entry = {"algorithm": algorithm, "label": label or name, "parameters": parameters}
    ABLATIONS.append(Ablation(name, entry, [rivals] if isinstance(rivals, str) else list(rivals)))
    return run_settings if algorithm == EXTERNAL else variant_settings


def in_chapter(path, *, experiment, caption):
    """For a user's rule: show this output in an experiment's chapter."""
    within = path.removeprefix("{results}/").removeprefix(f"{MAIN}/")
    if within == path:
        raise WorkflowError(f'in_chapter takes a path that begins with "{{results}}/", not {path}.')
    ADDITIONS.append(Addition(within, experiment, caption))
    return report(path, category=experiment)


def run_settings(wildcards):
    """For a user's rule: the seeds, budget and objectives of an external variant, as JSON."""
    study = study_of(wildcards)
    source = study.instances[wildcards.instance]
    return external_settings(study.variants[wildcards.variant], source, study.protocol)


def plan(rule):
    """An input that is new only if the job's recipe has changed. See lsfs_hooks/plan.py."""
    return lambda wildcards: PLAN.input_for(rule, dict(wildcards))


def recipe(rule):
    """What a job needs to write its receipt."""
    return lambda wildcards: PLAN.recipe_for(rule, dict(wildcards))


def study_of(wildcards):
    return STUDIES[wildcards.results]


def protocol_of(wildcards):
    return as_plain(study_of(wildcards).protocol)


def batch_of(wildcards):
    return study_of(wildcards).batches[int(wildcards.batch) - 1]


def variants_of(wildcards):
    return RECIPES.groups[wildcards.results][wildcards.variant]


def variant_settings(wildcards):
    return as_plain([replace(variant, label="") for variant in variants_of(wildcards)])


def users_files(sources):
    """Recipes go by their contents, so their dates do not count. Snakemake cannot take a brace."""
    paths = (os.path.abspath(path) for source in sources for path in files_of(source))
    return [ancient(path) for path in paths if "{" not in path]


def instance_tables(wildcards):
    return [f"{MAIN}/instances/{name}.csv" for name, s in STUDY.instances.items() if s.fits_csv]


def batch_instances(wildcards):
    """A partial scenario borrows the study's own file, if it has the same instance."""
    study, paths = study_of(wildcards), []
    for name in batch_of(wildcards):
        is_shared = study.partial and study.instances[name] == STUDY.instances.get(name)
        paths.append(f"{MAIN if is_shared else wildcards.results}/instances/{name}.json")
    return paths


def outside_sequences(wildcards):
    names = batch_of(wildcards) if variants_of(wildcards)[0].algorithm == EXTERNAL else []
    return [f"{wildcards.results}/external/{wildcards.variant}/{name}.csv" for name in names]


def trials(variants):
    return [f"{MAIN}/tuning/{variant.name}.json" for variant in variants if variant.is_tuned]


def search_seconds(results, variant, batch):
    study = STUDIES[results]
    sources = [study.instances[name] for name in study.batches[int(batch) - 1]]
    return len(RECIPES.groups[results][variant]) * run_seconds(study.protocol, sources)


def tuning_seconds(winner):
    tuning = STUDY.tunings[winner]
    return (tuning.trials + 1) * run_seconds(STUDY.protocol, tuning.instances.values())


def batch_numbers(results):
    return range(1, len(STUDIES[results].batches) + 1)


def searches(results, part="runs", batches=None):
    """A file of each search job in this folder, which stands for its fronts too."""
    numbers, names = batches or batch_numbers(results), RECIPES.groups[results]
    kind = "npz" if part == "history" else "csv"
    return [f"{results}/{part}/{name}/batch-{n}.{kind}" for n in numbers for name in names]


def search_behind(wildcards):
    """The file of the search job that writes this front."""
    groups, batches = RECIPES.groups[wildcards.results], study_of(wildcards).batches
    (name,) = (name for name in groups if wildcards.variant in (v.name for v in groups[name]))
    (number,) = (at + 1 for at, batch in enumerate(batches) if wildcards.instance in batch)
    return f"{wildcards.results}/runs/{name}/batch-{number}.csv"


def tidy_parts(wildcards):
    results, tidy = wildcards.results, wildcards.tidy
    if tidy in ("runs", "operators"):
        return searches(results, tidy)
    return [f"{results}/scores/{tidy}-{number}.csv" for number in batch_numbers(results)]


def true_fronts(results):
    return [f"{results}/true_fronts/{name}.csv" for name in STUDIES[results].enumerable]


def figure_files(names):
    pictures = [report(f"{MAIN}/figures/{name}.png", category="Figures") for name in names]
    return [*pictures, *(f"{MAIN}/figures/{name}.pdf" for name in names)]
