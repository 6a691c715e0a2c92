"""What must hold of any report, and ways to compare results."""

import os
import re
import shutil
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

from tests.manual import shell

FINDINGS = """() => ({
    opened: document.querySelectorAll("details").forEach(folded => folded.open = true),
    text: document.querySelector("article").innerText,
    broken: [...document.images].filter(image => !image.naturalWidth).map(image => image.src),
    links: [...document.querySelectorAll("a[href]")].map(link => link.href),
    ids: [...document.querySelectorAll("[id]")].map(node => node.id),
    overflow: document.documentElement.scrollWidth - innerWidth,
})"""


def contents(folder, pattern):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.glob(pattern)}


def pages_of(report):
    made_by_sphinx = ("genindex", "search")
    return [path for path in sorted(report.glob("*.html")) if path.stem not in made_by_sphinx]


def check_report(page, report):
    """Open every page at a phone's width. Returns the text of each."""
    page.set_viewport_size({"width": 390, "height": 800})
    seen = {}
    for path in pages_of(report):
        page.goto(path.as_uri())
        seen[path] = page.evaluate(FINDINGS)
    assert page.problems == []
    for path, found in seen.items():
        assert (path.name, found["broken"], found["overflow"]) == (path.name, [], 0)
        assert not re.findall(
            r"(?i)\bnan\b|\binf\b|\\[a-z]{3,}|\\\(|\$\$|&#|\{\{ |\{%|\*\*", found["text"]
        )
        for link in map(urlsplit, found["links"]):
            target = Path(unquote(link.path))
            assert link.scheme != "file" or target.is_file(), (path.name, link)
            assert not (link.fragment and target in seen) or link.fragment in seen[target]["ids"]
    return {path.stem: found["text"] for path, found in seen.items()}


def check_latex(tables, scratch):
    """Set the tables in a plain article, where none may stick out."""
    if not shutil.which("pdflatex"):
        advice = "No pdflatex: install it with booktabs (apt install texlive-latex-recommended)."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(advice)
    body = "".join(f"{path.read_text()}\\clearpage\n" for path in tables)
    assert body.count(r"\label{") == len(tables) > 0
    page = r"\documentclass{article}\usepackage{booktabs}\begin{document}%s\end{document}"
    (scratch / "all.tex").write_text(page.replace("%s", body))
    log = shell("pdflatex -interaction=nonstopmode -halt-on-error all.tex", scratch).stdout
    assert re.findall("Overfull.*|Float too large.*", log) == []
