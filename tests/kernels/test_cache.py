"""A cache may only ever make things faster."""

import errno
import pickle
import sys
from unittest.mock import Mock

import numpy as np
import pytest
from filelock import FileLock

from lsfs.digest import Snapshot
from lsfs.kernels.native import cache, helper
from lsfs.kernels.native.jit import compiled, on_compiling, prepare


def first_doubled(numbers):
    return 2 * numbers[0]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "FOLDER", tmp_path / "cache")
    return tmp_path / "cache"


def compiles():
    """Call a fresh kernel, as a new process would."""
    told, numbers = [], np.array([21])
    with on_compiling(lambda: told.append("compiling")):
        assert prepare(compiled(first_doubled), numbers)(numbers) == 42
    return bool(told)


def flipped(data):
    middle = len(data) // 2
    return data[:middle] + bytes([data[middle] ^ 1]) + data[middle + 1 :]


@pytest.mark.parametrize("kind", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", [lambda d: d[:40], lambda _: b"", lambda _: pickle.dumps(1)])
def test_a_damaged_file_is_made_again(folder, kind, damage):
    assert [compiles(), compiles()] == [True, False]
    (path,) = folder.rglob(f"*.{kind}")
    path.write_bytes(damage(path.read_bytes()))
    assert [compiles(), compiles()] == [True, False]


def test_machine_code_with_one_wrong_bit_is_not_run(folder):
    compiles()
    (path,) = folder.rglob("*.nbc")
    path.write_bytes(flipped(path.read_bytes()))
    assert compiles()


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EACCES, errno.EROFS])
@pytest.mark.parametrize("warm", [False, True])
def test_a_cache_that_cannot_be_written_is_still_read(folder, monkeypatch, code, warm):
    if warm:
        compiles()
    refuse = Mock(side_effect=OSError(code, "refused"))
    monkeypatch.setattr(FileLock, "acquire", refuse)
    monkeypatch.setattr(cache._CheckedFiles, "_open_for_write", refuse)
    assert compiles() != warm


def test_a_file_in_place_of_the_folder(folder):
    folder.write_text("")
    assert compiles()


def test_a_lock_that_is_never_freed(folder, monkeypatch):
    monkeypatch.setattr(cache, "PATIENCE", 0.01)
    with FileLock(folder / f"{__name__}.first_doubled.lock"):
        assert compiles()


def test_nothing_is_kept_once_the_source_has_been_saved(folder, tmp_path, monkeypatch):
    source = tmp_path / "kernel.py"
    source.write_text("before")
    monkeypatch.setattr(cache, "search_code", Mock(return_value=Snapshot([source])))
    source.write_text("and after")
    assert [compiles(), compiles()] == [True, True]


@pytest.mark.parametrize(
    ("changes", "starts"),
    [({}, 1), ({"frozen": True}, 0), ({"executable": "/opt/editor"}, 0), ({"executable": None}, 0)],
)
def test_only_python_is_started_to_compile(folder, monkeypatch, changes, starts):
    start = Mock(side_effect=OSError)
    monkeypatch.setattr(helper, "FOLDER", folder)
    monkeypatch.setattr(helper.subprocess, "Popen", start)
    monkeypatch.setattr(helper.os, "cpu_count", lambda: 2)
    for name, value in changes.items():
        monkeypatch.setattr(sys, name, value, raising=False)
    helper.compile_elsewhere(compiled(first_doubled), np.array([21]))
    assert start.call_count == starts
