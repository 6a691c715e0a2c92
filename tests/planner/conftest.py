import json
import shlex

import pytest

from lsfs.cli.main import main


@pytest.fixture
def lsfs_here(tmp_path, monkeypatch, capsys):
    """Runs a command in an empty folder, and gives its status, its output and its notes."""
    monkeypatch.chdir(tmp_path)
    capsys.readouterr()
    return lambda line: (main(shlex.split(line)), *capsys.readouterr())


@pytest.fixture
def solved(lsfs_here):
    def result_of(line):
        status, out, err = lsfs_here(f"solve {line} --json")
        assert status == 0, err
        return json.loads(out)

    return result_of
