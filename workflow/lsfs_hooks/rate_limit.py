"""Lift Snakemake's usual limit on jobs a second, where they run on this machine's cores.

Under a limit, each job that ends leaves a timer behind that makes the scheduler look at all waiting
jobs once more every second. No flag switches it off, and the cores are limit enough.
"""

from snakemake.workflow import Workflow

USUAL_JOBS, USUAL_SECONDS = 100, 1


def lift_usual_rate_limit(workflow: Workflow) -> None:
    """A limit of the user's own stays, as does any in a Snakemake that keeps it elsewhere."""
    limiter = getattr(getattr(workflow, "scheduler", None), "job_rate_limiter", None)
    limit = getattr(limiter, "max_jobs", None), getattr(limiter, "timespan", None)
    if limit == (USUAL_JOBS, USUAL_SECONDS) and getattr(workflow, "local_exec", False):
        workflow.scheduler.job_rate_limiter = None
