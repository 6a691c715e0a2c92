import shutil
import subprocess
import sys
from pathlib import Path

from pages import write_source
from snakemake.iocontainers import Snakemake
from wiring import script

JUPYTER_BOOK = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()"]


@script
def main(job: Snakemake) -> None:
    folder = job.params.folder
    book, report = Path(folder.book), Path(folder.report).parent
    shutil.rmtree(book, ignore_errors=True)
    write_source(job.params.study, folder, job.params.pages)
    build = [*JUPYTER_BOOK, "build", str(book), "--warningiserror", "--keep-going", "--quiet"]
    subprocess.run(build, check=True, stdout=sys.stderr, stderr=sys.stderr)
    shutil.rmtree(report, ignore_errors=True)
    (book / "_build/html").rename(report)
    shutil.rmtree(book / "_build")
