"""How a study's searches are shared out among jobs, and what each job may take."""

from collections.abc import Iterable, Mapping

from lsfs.study.folder import ResultsFolder
from lsfs.study.model import EXTERNAL, Protocol, Source, Study, Variant

VARIANTS_A_JOB = 17


def studies_by_folder(study: Study, root: str) -> dict[str, Study]:
    """The study in its folder, and each of its scenarios and its readings in theirs."""
    folder = ResultsFolder(root)
    studies = {root: study}
    studies |= {folder.scenario(name).root: scenario for name, scenario in study.scenarios.items()}
    return studies | ({folder.readings.root: study.readings.study} if study.readings else {})


def job_groups(study: Study) -> dict[str, list[Variant]]:
    """The variants that share a job, by its name. Usually that is one variant and its name.

    A partial study has many variants with few runs each, so there the built-in ones share jobs.
    """
    ours = (v for v in study.variants.values() if v.algorithm != EXTERNAL and not v.runs_python)
    shared = list(ours) if study.partial else []
    groups = {name: [variant] for name, variant in study.variants.items() if variant not in shared}
    for number, first in enumerate(range(0, len(shared), VARIANTS_A_JOB), start=1):
        groups[f"_built-in-{number}"] = shared[first : first + VARIANTS_A_JOB]
    return groups


def run_seconds(protocol: Protocol, sources: Iterable[Source]) -> float:
    """What a variant's runs may take, with an evaluation at 1 µs and 2 ns a job and machine."""
    return protocol.runs * sum(
        protocol.seconds(source.jobs, source.machines)
        or (protocol.evaluations or 0) * (1e-6 + 2e-9 * source.jobs * source.machines)
        for source in sources
    )


def minutes_to_ask_for(protocol: Protocol, seconds: float) -> int:
    """A cluster's limit, with a wider margin where the seconds are only a guess."""
    return 10 + int(seconds / (3 if protocol.evaluations else 15))


def search_priorities(studies: Mapping[str, Study]) -> dict[tuple[str, str], int]:
    """By folder and name, which search jobs go first, so that no core waits for another.

    First are those that have to compile. One that runs several algorithms leads, since a process
    compiles their common steps only once, and ipg goes beside it, since it shares no kernel with
    them. Then come the other long jobs, which must not be left to the end.
    """
    algorithms = {
        (root, name): {variant.algorithm for variant in variants if not variant.runs_python}
        for root, study in studies.items()
        for name, variants in job_groups(study).items()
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
            priorities[job] = 1 if studies[job[0]].partial else 0
    return priorities
