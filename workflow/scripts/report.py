import shutil
import subprocess
import sys
from pathlib import Path

from pages import write_source
from snakemake.script import Snakemake
from wiring import folder_of, script

JUPYTER_BOOK = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()"]


@script
def main(job: Snakemake) -> None:
    report = Path(job.output[0]).parent
    book = report.with_name("book")
    shutil.rmtree(book, ignore_errors=True)
    write_source(job.params.study, folder_of(job), job.params.pages, book)
    build = [*JUPYTER_BOOK, "build", str(book), "--warningiserror", "--keep-going", "--quiet"]
    subprocess.run(build, check=True, stdout=sys.stderr, stderr=sys.stderr)
    shutil.rmtree(report, ignore_errors=True)
    (book / "_build/html").rename(report)
    shutil.rmtree(book / "_build")
