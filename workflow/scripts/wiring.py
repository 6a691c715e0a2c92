"""What every script has in common."""

import gc
import json
import signal
import sys
import traceback
from collections.abc import Callable, Iterable, Mapping
from contextlib import redirect_stderr
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from snakemake.script import Snakemake

from lsfs.digest import Seen, search_code
from lsfs.errors import InputError, unknown
from lsfs.study.folder import ResultsFolder
from lsfs.study.model import Study
from lsfs.study.plain import from_plain
from lsfs.study.receipts import write_receipt

if TYPE_CHECKING:  # most scripts need neither, and pandas is slow to load
    from lsfs.analysis.evidence import Evidence
    from lsfs.study.exhibits import Exhibit

Made = TypeVar("Made")

# Ctrl-C ends a job at once and without a traceback. Files appear whole, so nothing needs tidying.
if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
gc.set_threshold(100_000)  # importing and compiling make many objects, and little garbage
search_code()  # the snapshot by which runs are stored, before the script imports that code

sys.path.insert(0, str(Path.cwd()))  # where users' plug-ins are, before any in the checkout

HOME = Path(__file__).resolve().parents[2]


def main_folder(job: Snakemake) -> ResultsFolder:
    return ResultsFolder(job.params.recipe["root"])


def folder_of(job: Snakemake) -> ResultsFolder:
    """The job's {results} on disk, where a workflow that imports us may have put a prefix."""
    return ResultsFolder(main_folder(job).root + _scenario_path(job))


def _scenario_path(job: Snakemake) -> str:
    return "".join(f"/{part}" for part in job.wildcards.get("results", "").split("/")[2:])


def study_of(job: Snakemake) -> Study:
    study: Study = from_plain(json.loads(Path(job.input.study).read_bytes()))
    scenario = _scenario_path(job).removeprefix("/scenarios/")
    return study.scenarios[scenario] if scenario else study


def make(
    makers: Mapping[str, Callable[..., Made]], evidence: "Evidence", exhibit: "Exhibit"
) -> Made:
    """Make a table or a figure."""
    if exhibit.kind not in makers:
        fault = unknown("kind", exhibit.kind, makers)
        raise InputError(f"The paper's catalogue has no maker for {exhibit.name}. {fault}")
    maker = makers[exhibit.kind]
    return maker(evidence, exhibit.experiment) if exhibit.experiment else maker(evidence)


def _leave_receipt(job: Snakemake, more: Iterable[str]) -> None:
    """If a source was saved since the plan, the job may have seen either version."""
    recipe = job.params.recipe
    _, *sources = json.loads(Path(recipe["plan"]).read_bytes())
    digest = "" if any(Seen(*source).was_saved for source in sources) else recipe["digest"]
    made = map(Path, [*job.output, *more])
    write_receipt(Path(recipe["receipt"]), digest, Path(recipe["root"]), made)


def script(main: Callable[[Snakemake], Iterable[str] | None]) -> None:
    """Call `main` with Snakemake's job. It returns any files that it made beside its outputs.

    A failure gets a line on screen, and more in the log.
    """
    job = main.__globals__["snakemake"]
    with Path(job.log[0]).open("w", encoding="utf-8") as log:
        try:
            with redirect_stderr(log):
                _leave_receipt(job, main(job) or ())
            gc.freeze()  # or leaving Python would spend a quarter of a second on tidying up
        except (Exception, SystemExit) as error:  # which a paper's code may raise, even with 0
            traceback.print_exc(file=log)
            where = "".join(f" {note}" for note in getattr(error, "__notes__", ()))
            sys.exit(
                f"{job.rule} failed{where}: {type(error).__name__}: {error} (see {job.log[0]})"
            )
