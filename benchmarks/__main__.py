"""Print the figures as a Markdown table. Exits with 1 if a target is missed."""

import argparse
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from benchmarks import kernels, processes, quality, scaling
from benchmarks.measuring import Figure
from lsfs.errors import unknown
from lsfs.study.provenance import manifest


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("only", nargs="*", help="the benchmarks to run (default: all)")
    parser.add_argument("--taillard", type=Path, help="a folder with best_known.csv")
    flags = parser.parse_args()
    benchmarks: dict[str, Callable[[], Iterator[Figure]]] = {
        "kernels": kernels.kernels,
        "pymoo": kernels.against_pymoo,
        "command": processes.command,
        "pipeline": processes.pipeline,
        "hypervolume": quality.hypervolume,
        "ten-jobs": quality.ten_jobs,
        "taillard": partial(quality.taillard_fronts, flags.taillard),
        "planning": scaling.planning,
        "analysis": scaling.analysis,
    }
    for name in (name for name in flags.only if name not in benchmarks):
        parser.error(unknown("benchmark", name, benchmarks))
    if flags.taillard and not (flags.taillard / "best_known.csv").is_file():
        parser.error(f"There is no best_known.csv in {flags.taillard}.")
    print(f"{manifest()['machine']}\n\n| Measure | Measured | Target |\n|---|---|---|", flush=True)
    missed = False
    for name in flags.only or benchmarks:
        if name == "taillard" and not flags.taillard:
            print("| Taillard | not measured: give TAILLARD=folder | |")
            continue
        for measure, value, target, met in benchmarks[name]():
            print(f"| {measure} | {value} | {target}{' **missed**' * (not met)} |", flush=True)
            missed |= not met
    return int(missed)


sys.exit(main())
