import shutil
import subprocess
import sys
from pathlib import Path

from pages import write_source
from snakemake.script import Snakemake
from wiring import folder_of, script, study_of

from lsfs.study.ablations import Addition

JUPYTER_BOOK = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()"]


def _make_small(html: Path, downloads: Path) -> None:
    """Put our links to results in place of Sphinx's copies, and drop the theme's spare files."""
    for link in list(downloads.rglob("*")):
        copy = html / link.relative_to(downloads)
        if copy.is_file():
            link.replace(copy)
    for source_map in list(html.glob("_static/*/*.map")):
        source_map.unlink()
    shutil.rmtree(html / "_static/locales", ignore_errors=True)


@script
def main(job: Snakemake) -> None:
    report = Path(job.output[0]).parent
    book = report.with_name("book")
    shutil.rmtree(book, ignore_errors=True)
    additions = [Addition(*fields) for fields in job.params.additions]
    write_source(study_of(job), folder_of(job), additions, book)
    build = [*JUPYTER_BOOK, "build", str(book), "--warningiserror", "--keep-going", "--quiet"]
    subprocess.run(build, check=True, stdout=sys.stderr, stderr=sys.stderr)
    _make_small(book / "_build/html", book / "downloads")
    shutil.rmtree(report, ignore_errors=True)
    (book / "_build/html").rename(report)
    shutil.rmtree(book / "_build")
    shutil.rmtree(book / "downloads", ignore_errors=True)
