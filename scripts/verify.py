"""Compare the fronts of the default run with the checksums in the repository."""

import argparse
import csv
import hashlib
import sys
from pathlib import Path

from lsfs.errors import listing
from lsfs.io.files import csv_text, write_text

CHECKSUMS = Path(__file__).parents[1] / "tests/data/checksums.csv"


def checksum(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()[:16]


def read_checksums(path: Path = CHECKSUMS) -> dict[tuple[str, str], str]:
    _, *rows = csv.reader(path.read_text().splitlines())
    return {(variant, instance): digest for variant, instance, digest in rows}


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fronts", type=Path, default=Path("results/paper/fronts"))
    parser.add_argument("--checksums", type=Path, default=CHECKSUMS)
    parser.add_argument("--record", action="store_true", help="replace the checksums with ours")
    flags = parser.parse_args(arguments)
    paths = sorted(flags.fronts.glob("*/*.csv"))
    found = {(path.parent.name, path.stem): checksum(path) for path in paths}
    if not found:
        print(f"There are no fronts in {flags.fronts}. Run make reproduce first.")
        return 1
    if flags.record:
        rows = [[*key, digest] for key, digest in found.items()]
        write_text(flags.checksums, csv_text([["variant", "instance", "sha256"], *rows]))
    expected = read_checksums(flags.checksums)
    faults: dict[str, list[str]] = {}
    for (variant, instance), digest in expected.items():
        if found.get((variant, instance)) != digest:
            fault = "differs" if (variant, instance) in found else "is missing"
            faults.setdefault(f"{variant} {fault}", []).append(instance)
    for fault, instances in faults.items():
        print(f"{fault} on {listing(instances, most=len(instances))}")
    same = len(expected) - sum(map(len, faults.values()))
    print(f"{same} of {len(expected)} front files are the same as the recorded ones.")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
