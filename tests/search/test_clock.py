"""What happens once in a process must not use up the time of its first search."""

import subprocess
import sys

# The clock counts loaded modules, so a search's seconds are those that it was charged for.
PROGRAM = """
import sys
from types import SimpleNamespace

import lsfs
from lsfs.problem.instance import changed
from lsfs.search import budget

budget.time = SimpleNamespace(perf_counter=lambda: len(sys.modules))
shop = lsfs.generate(20, 5)
for instance, objectives in [(changed(shop, flow="no-wait"), ["makespan"]), (shop, None)]:
    given = {"objectives": objectives} if objectives else {}
    print(lsfs.solve(instance, evaluations=1_000_000, **given).seconds)
"""


def test_no_library_is_loaded_on_the_clock():
    done = subprocess.run([sys.executable, "-c", PROGRAM], capture_output=True, text=True)
    assert done.stdout.split() == ["0", "0"], done.stderr
