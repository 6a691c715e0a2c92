"""Doing what a page of the manual says."""

import os
import re
import subprocess
import sys
from pathlib import Path

from tests.oracles import ROOT


def shell(line, folder, *, check=True, **environment):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["bash", "-ec", line],
        cwd=folder,
        env={**os.environ, "PATH": path, **environment},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
        timeout=500,
    )
    assert not check or done.returncode == 0, done.stdout[-4000:]
    return done


def commands(page):
    """The page's commands, having checked that what else it quotes is in the examples."""
    blocks = re.findall(r"(?s)```(\w+)\n(.*?)```", (ROOT / page).read_text())
    examples = [path.read_text() for path in (ROOT / "examples").glob("*.*")]
    for language, text in blocks:
        if language not in ("sh", "text"):
            assert any(text in example for example in examples), f"Not in examples/:\n{text}"
    return [text for language, text in blocks if language == "sh"]


def follow(page, folder):
    for text in commands(page):
        shell(text, folder)
