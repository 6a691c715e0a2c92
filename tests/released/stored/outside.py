"""An external program: it returns the file's order and its reverse."""

import csv
import json
import sys
from pathlib import Path

header, *jobs = csv.reader(Path(sys.argv[1]).read_text().splitlines())
settings = json.loads(sys.argv[2])
assert header[:2] == ["job", "sublots"]
assert settings.keys() >= {"evaluations", "seconds", "objectives", "max_solutions"}
order = [str(job) for job in range(1, len(jobs) + 1)]
print("run,sequence")
for run in range(1, len(settings["seeds"]) + 1):
    for step in settings["parameters"]["steps"]:
        print(f"{run},{' '.join(order[::step])}")
