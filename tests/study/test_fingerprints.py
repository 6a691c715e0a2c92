"""A variant's fingerprint covers the files that Python runs for it."""

import importlib
import sys

import pytest

from lsfs.io.files import write_text
from lsfs.study.fingerprints import variant_code
from lsfs.study.model import Variant
from tests.manual import shell

ALGORITHM = "\ndef algo(instance, evaluate, budget, rng, **more): pass\n"
# PK stands for a package whose name no other test has.
LAYOUTS = {
    "relative": {"PK/main.py": "from .settings import N", "PK/settings.py": "N = 1"},
    "through the package": {
        "PK/__init__.py": "from .main import algo\nfrom .other import M",
        "PK/main.py": "from .settings import N",
        "PK/settings.py": "N = 1",
        "PK/other.py": "M = 1",
    },
    "in a chain": {
        "PK/__init__.py": "",
        "PK/main.py": "from .settings import N",
        "PK/settings.py": "from .deep.er import N",
        "PK/deep/__init__.py": "from . import sibling",
        "PK/deep/sibling.py": "",
        "PK/deep/er.py": "from ..top import N",
        "PK/top.py": "N = 1",
    },
    "star": {
        "PK/main.py": "from .parts import *",
        "PK/parts/__init__.py": "__all__ = ['a']",
        "PK/parts/a.py": "",
    },
    "by name": {
        "PK/main.py": "import importlib\nimportlib.import_module('.a', __package__)",
        "PK/a.py": "",
    },
    "by name in another package": {
        "PK/main.py": "import importlib\nimportlib.import_module(name='.a', package='PK_other')",
        "PK_other/a.py": "",
    },
    "by a name that is computed": {
        "PK/main.py": "from importlib import import_module\nimport_module(f'PK.moves.{chr(97)}')",
        "PK/moves/a.py": "",
    },
    "from a folder that it adds": {
        "PK/main.py": "import sys\nsys.path.append(__file__[:-7] + 'lib')\nimport PK_helper"
        "\nsys.path.pop()",
        "PK/lib/PK_helper.py": "",
    },
}


@pytest.fixture
def package(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])
    return f"pk{abs(hash(tmp_path))}"


def watched(variant, folder):
    """The files whose edits the variant's fingerprint notices."""
    snapshots = variant_code(variant)
    for path in folder.rglob("*.py"):
        path.write_text(path.read_text() + "\n# edited")
    return {str(path) for snapshot in snapshots for path in snapshot.saved_since()}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_file_that_python_runs_is_watched(layout, package, tmp_path):
    for name, text in {**LAYOUTS[layout], "unrelated.py": ""}.items():
        text += ALGORITHM if name == "PK/main.py" else ""
        write_text(tmp_path / name.replace("PK", package), text.replace("PK", package))
    variant = Variant("a", "a", f"{package}.main:algo", {})
    variant_code(variant)
    importlib.import_module(f"{package}.main")
    files = (getattr(module, "__file__", None) or "" for module in list(sys.modules.values()))
    run = {file for file in files if file.startswith(str(tmp_path))}
    assert len(run) == len(LAYOUTS[layout])
    assert watched(variant, tmp_path) == run


def test_a_function_in_a_list_of_parameters_is_watched_and_not_imported(package, tmp_path):
    write_text(tmp_path / f"{package}.py", "raise SystemExit")
    variant = Variant("a", "a", "examples.ideas:hill_climb", {"moves": [{"by": f"{package}:f"}]})
    assert watched(variant, tmp_path) == {str(tmp_path / f"{package}.py")}


COMPILED = """
import numba
from helper import N

@numba.njit(cache=True)
def number():
    return N
"""
ASK = """
from lsfs.study.fingerprints import objectives_code
objectives_code(["compiled:number"])
import compiled
print(compiled.number())
"""


def test_numba_s_own_cache_hides_no_edit(tmp_path):
    (tmp_path / "compiled.py").write_text(COMPILED)
    (tmp_path / "ask.py").write_text(ASK)
    for number in (1, 2):
        (tmp_path / "helper.py").write_text(f"N = {number}")
        assert shell("python ask.py", tmp_path).stdout == f"{number}\n"
