"""Print the figures as a Markdown table. Exits with 1 if a target is missed."""

import argparse
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from benchmarks import (
    centres,
    earlier,
    kernels,
    limits,
    plans,
    processes,
    quality,
    records,
    scaling,
)
from benchmarks.measuring import Figure
from lsfs.errors import unknown
from lsfs.study.provenance import manifest


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("only", nargs="*", help="the benchmarks to run (default: all)")
    parser.add_argument("--taillard", type=Path, help="a folder with best_known.csv")
    parser.add_argument("--best-known", type=Path, help="a folder of best-known single values")
    parser.add_argument("--earlier", type=Path, help="an earlier checkout, after make install")
    flags = parser.parse_args()
    benchmarks: dict[str, Callable[[], Iterator[Figure]]] = {
        "kernels": kernels.kernels,
        "real-shops": kernels.real_shops,
        "pymoo": kernels.against_pymoo,
        "command": processes.command,
        "pipeline": processes.pipeline,
        "limits": limits.limits,
        "hypervolume": quality.hypervolume,
        "ten-jobs": quality.ten_jobs,
        "taillard": partial(quality.taillard_fronts, flags.taillard),
        "records": partial(records.records, flags.best_known),
        "hybrid": partial(centres.hybrid, flags.best_known),
        "work-centres": centres.large_shops,
        "earlier-first": partial(earlier.first_answer, flags.earlier),
        "earlier-setups": partial(earlier.setups, flags.earlier),
        "earlier-scan": partial(earlier.scan, flags.earlier),
        "earlier-hypervolume": partial(earlier.hypervolume, flags.earlier),
        "earlier-plans": partial(plans.writing, flags.earlier),
        "earlier-pipeline": partial(earlier.pipeline, flags.earlier),
        "earlier-variant": partial(earlier.another_variant, flags.earlier),
        "planning": scaling.planning,
        "analysis": scaling.analysis,
    }
    for name in (name for name in flags.only if name not in benchmarks):
        parser.error(unknown("benchmark", name, benchmarks))
    needs = {
        "taillard": ("TAILLARD", flags.taillard, "best_known.csv"),
        "records": ("BEST_KNOWN", flags.best_known, "taillard_makespan.csv"),
        "hybrid": ("BEST_KNOWN", flags.best_known, "hybrid_makespan.csv"),
        "earlier": ("EARLIER", flags.earlier, ".venv/bin/python"),
    }
    for _, folder, inside in needs.values():
        if folder and not (folder / inside).is_file():
            parser.error(f"There is no {inside} in {folder}.")
    print(f"{manifest()['machine']}\n\n| Measure | Measured | Target |\n|---|---|---|", flush=True)
    missed = False
    for name in flags.only or benchmarks:
        if (need := needs.get(name.partition("-")[0])) and not need[1]:
            print(f"| {name} | not measured: give {need[0]}=folder | |")
            continue
        for measure, value, target, met in benchmarks[name]():
            print(f"| {measure} | {value} | {target}{' **missed**' * (not met)} |", flush=True)
            missed |= not met
    return int(missed)


sys.exit(main())
