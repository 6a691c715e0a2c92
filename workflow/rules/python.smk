# Lets every job find lsfs, installed or not, and users' plug-ins in the working folder.

import hashlib
import subprocess
import sys
from contextlib import suppress

IMPORT_FROM = [str(HOME), os.getcwd()] if (HOME / "lsfs").is_dir() else [os.getcwd()]
sys.path[:0] = IMPORT_FROM


def jobs_find_this_lsfs():
    """Whether a job would import this very copy of lsfs, with no help from us."""
    if workflow.deployment_settings.deployment_method:
        return False
    ask = [sys.executable, "-P", "-c", "import lsfs; print(lsfs.__path__[0])"]
    return subprocess.run(ask, capture_output=True, text=True).stdout.strip() == str(PACKAGE)


from lsfs.digest import PACKAGE

# With our lsfs found, the user's plug-ins come before the checkout's.
sys.path.insert(0, os.getcwd())

# The variable reaches all jobs, so a workflow that imports us gets it only if ours need it.
if not (IMPORTED and jobs_find_this_lsfs()):
    folders = filter(None, [*IMPORT_FROM, os.getenv("PYTHONPATH")])
    os.environ.update(PYTHONPATH=os.pathsep.join(folders))

if " " in sys.executable:
    # Snakemake does not quote the interpreter's path, so it gets a link without spaces.
    link = Path(".snakemake", hashlib.sha256(sys.prefix.encode()).hexdigest()[:8])
    link.parent.mkdir(exist_ok=True)
    with suppress(FileExistsError):
        link.symlink_to(sys.prefix)
    sys.executable = str(link / os.path.relpath(sys.executable, sys.prefix))

os.environ.update(LSFS_LOCK_FILE=str(HOME / "requirements.lock"))
# Whole paths, which hold in a user's file too. Snakemake formats them, so a brace is doubled.
WORKFLOW = str(HOME / "workflow").replace("{", "{{").replace("}", "}}")
CONDA = f"{WORKFLOW}/envs/jobs.yaml"
