"""`lsfs reproduce`: Snakemake on our pipeline, picking up after any interruption."""

import os
import re
import signal
import subprocess
import sys
from argparse import Namespace
from importlib.util import find_spec
from pathlib import Path

from platformdirs import user_cache_path

from lsfs.digest import PIPELINE
from lsfs.errors import InputError, unknown
from lsfs.interpreter import can_start_python
from lsfs.io.files import unwritable_folder

_DRY_RUN = re.compile(r"-[a-zA-Z]*n[a-zA-Z]*|--dry.*")


def run(flags: Namespace) -> int:
    if not all(map(find_spec, ("snakemake", "jupyter_book", "moocore"))):
        raise InputError('The pipeline needs the workflow extra: pip install ".[workflow]".')
    if not can_start_python():
        raise InputError(f"The pipeline's jobs need Python, and {sys.executable} is not that.")
    from lsfs.study.config_file import read_layer

    command = [sys.executable, "-m", "lsfs.cli.locked", "--snakefile", str(PIPELINE / "Snakefile")]
    asks_for_a_plan = any(map(_DRY_RUN.fullmatch, flags.snakemake))
    brief = not (flags.verbose or asks_for_a_plan)
    if flags.config:
        shipped = {path.stem: path for path in sorted((PIPELINE / "config").glob("*.yaml"))}
        command += ["--configfile", _locate("config", flags.config, shipped)]
        read_layer(command[-1])  # Snakemake would not say where it is broken
    if flags.profile:
        profiles = {path.name: path for path in (PIPELINE / "workflow" / "profiles").iterdir()}
        command += ["--profile", _locate("profile", flags.profile, profiles)]
    if flags.cores or not flags.profile:
        command += ["--cores", flags.cores or "all"]
    environment = {**os.environ, "LSFS_BRIEF": "yes" if brief else ""}
    if unwritable_folder([user_cache_path("snakemake")]):  # Snakemake cannot do without one
        environment["XDG_CACHE_HOME"] = str(Path(".snakemake/cache").absolute())
    return _wait_for([*command, "--nolock", *flags.snakemake], environment)


def _locate(kind: str, given: str, shipped: dict[str, Path]) -> str:
    path = Path(given)
    if path.is_file() or (kind == "profile" and path.is_dir()):
        return str(path.resolve())
    name = given.removeprefix("config/").removesuffix(".yaml")
    if name not in shipped:
        raise InputError(f"There is no file {given}. {unknown(kind, name, shipped)}")
    return str(shipped[name])


def _wait_for(command: list[str], environment: dict[str, str]) -> int:
    """Wait until Snakemake has tidied up, whichever way it is told to stop."""
    with subprocess.Popen(command, env=environment) as process:
        before = {
            signal.SIGINT: signal.signal(signal.SIGINT, lambda *_: None),  # the terminal tells both
            signal.SIGTERM: signal.signal(signal.SIGTERM, lambda *_: process.terminate()),
        }
        try:
            return process.wait()
        finally:
            for number, handler in before.items():
                signal.signal(number, handler)
