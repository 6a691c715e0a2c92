"""What every script has in common."""

import gc
import signal
import sys
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import redirect_stderr
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from snakemake.script import Snakemake

from lsfs.digest import search_code
from lsfs.errors import InputError, unknown
from lsfs.study.folder import ResultsFolder

if TYPE_CHECKING:  # most scripts need neither, and pandas is slow to load
    from lsfs.analysis.evidence import Evidence
    from lsfs.study.exhibits import Exhibit

Made = TypeVar("Made")

# Ctrl-C ends a job at once and without a traceback. Files appear whole, so nothing needs tidying.
if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
gc.set_threshold(100_000)  # importing and compiling make many objects, and little garbage
search_code()  # the snapshot by which runs are stored, before the script imports that code

if str(Path.cwd()) not in sys.path:  # where users' plug-ins are
    sys.path.insert(0, str(Path.cwd()))

HOME = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class JobFolder(ResultsFolder):
    """A results folder as a job sees it: each file is where the job's rule names it."""

    named: Mapping[str, str]  # by the path that it would have without a prefix
    prefix: str

    def at(self, path: str) -> str:
        usual = super().at(path)
        if usual in self.named:
            return self.named[usual]
        # Another paper may read any result. The log shows it, since no rule watches that file.
        print(f"Note: The rule does not name {usual}.", file=sys.stderr)
        return self.prefix + usual


def folder_of(job: Snakemake) -> JobFolder:
    """The folder in the job's `params`, made of the files that its rule names."""
    root = job.params.folder.root
    named = {}
    for path in map(str, [*job.input, *job.output]):
        _, found, within = path.rpartition(f"{root}/")
        if found:
            named[found + within] = path
    return JobFolder(root, named, prefix=str(job.output[0]).rpartition(f"{root}/")[0])


def make(
    makers: Mapping[str, Callable[..., Made]], evidence: "Evidence", exhibit: "Exhibit"
) -> Made:
    """Make a table or a figure."""
    if exhibit.kind not in makers:
        fault = unknown("kind", exhibit.kind, makers)
        raise InputError(f"The paper's catalogue has no maker for {exhibit.name}. {fault}")
    maker = makers[exhibit.kind]
    return maker(evidence, exhibit.experiment) if exhibit.experiment else maker(evidence)


def fronts_by_instance(job: Snakemake) -> Iterator[tuple[str, dict[str, str]]]:
    """Each instance of a scoring job's batch, with the file of each variant's fronts on it."""
    _, variants, batch = job.params.work
    for index, instance in enumerate(batch):
        yield instance, dict(zip(variants, job.input.fronts[index :: len(batch)], strict=True))


def script(main: Callable[[Snakemake], None]) -> None:
    """Call `main` with Snakemake's job. A failure gets a line on screen, and more in the log."""
    job = main.__globals__["snakemake"]
    with Path(job.log[0]).open("w", encoding="utf-8") as log:
        try:
            with redirect_stderr(log):
                main(job)
            gc.freeze()  # or leaving Python would spend a quarter of a second on tidying up
        except (Exception, SystemExit) as error:  # which a paper's code may raise, even with 0
            traceback.print_exc(file=log)
            where = "".join(f" {note}" for note in getattr(error, "__notes__", ()))
            sys.exit(
                f"{job.rule} failed{where}: {type(error).__name__}: {error} (see {job.log[0]})"
            )
