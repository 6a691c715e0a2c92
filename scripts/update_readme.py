"""Write the default run's findings, and their figure, into the README."""

import json
import re
import shutil
from pathlib import Path

from lsfs.io.files import write_text

ROOT = Path(__file__).parents[1]


def main() -> None:
    results, readme = ROOT / "results/paper", ROOT / "README.md"
    found = json.loads((results / "tables/facts.json").read_text())["headlines"].values()
    lines = "".join(f"- **{one['lead']}** {one['text']}\n" for one in found)
    between = r"(?s)(?<=<!-- findings -->\n).*(?=<!-- end of findings -->)"
    write_text(readme, re.sub(between, lambda _: lines, readme.read_text(encoding="utf-8")))
    shutil.copyfile(results / "figures/ladder.png", ROOT / "docs/ladder.png")


if __name__ == "__main__":
    main()
