"""Write the default run's verdicts, and one of its figures, into the README."""

import json
import re
import shutil
from collections import Counter
from pathlib import Path

from lsfs.io.files import write_text
from lsfs.paper.rules import INCONCLUSIVE, NOT_REPRODUCED, REPRODUCED

ROOT = Path(__file__).parents[1]
SIGNS = {REPRODUCED: "✓", NOT_REPRODUCED: "✗", INCONCLUSIVE: "?"}


def verdict_table(claims: list[dict[str, str]]) -> str:
    tally = Counter(claim["verdict"] for claim in claims)
    lines = [
        f"Of its {len(claims)} claims, {tally[REPRODUCED]} reproduced, {tally[NOT_REPRODUCED]} did "
        f"not, and {tally[INCONCLUSIVE]} came out inconclusive.",
        "",
        "| Claim | Published | Ours, with 95% interval | Verdict |",
        "|---|---|---|---|",
    ]
    for claim in claims:
        statement = claim["statement"] + " †" * bool(claim["reconstructed"])
        verdict = f"{SIGNS[claim['verdict']]} {claim['verdict']}"
        cells = (statement, claim["published"], claim["ours"], verdict)
        lines.append(f"| {' | '.join(cells).replace('; ', '<br>')} |")
    return "\n".join(lines)


def main() -> None:
    results, readme = ROOT / "results/paper", ROOT / "README.md"
    table = verdict_table(json.loads((results / "tables/facts.json").read_text())["claims"])
    between = r"(?s)(?<=<!-- verdicts -->\n).*(?=<!-- end of verdicts -->)"
    write_text(readme, re.sub(between, lambda _: f"{table}\n", readme.read_text(encoding="utf-8")))
    shutil.copyfile(results / "figures/beyond.intervals.png", ROOT / "docs/indicators.png")


if __name__ == "__main__":
    main()
