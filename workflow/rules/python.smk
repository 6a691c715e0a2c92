# Lets every job find lsfs, installed or not, and users' plug-ins in the working folder.

import hashlib
import os
import sys
from contextlib import suppress
from pathlib import Path

HOME = Path(workflow.basedir)
IMPORT_FROM = [str(HOME), os.getcwd()] if (HOME / "lsfs").is_dir() else [os.getcwd()]
sys.path[:0] = IMPORT_FROM
os.environ.update(PYTHONPATH=os.pathsep.join(filter(None, [*IMPORT_FROM, os.getenv("PYTHONPATH")])))

if " " in sys.executable:
    # Snakemake does not quote the interpreter's path, so it gets a link without spaces.
    link = Path(".snakemake", hashlib.sha256(sys.prefix.encode()).hexdigest()[:8])
    link.parent.mkdir(exist_ok=True)
    with suppress(FileExistsError):
        link.symlink_to(sys.prefix)
    sys.executable = str(link / os.path.relpath(sys.executable, sys.prefix))

sys.path.insert(0, str(HOME / "workflow"))
from lsfs_hooks.session import take_over

sys.path.pop(0)

CONDA = str(HOME / "workflow/envs/jobs.yaml")
