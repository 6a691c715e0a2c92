import shutil

import pytest

from tests.manual import shell
from tests.oracles import ROOT

PARTS = ("lsfs", "workflow", "profiles", "config", "data", "report", "examples")
FILES = ("Snakefile", "pyproject.toml", "README.md", "LICENSE", "requirements.lock")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.is_relative_to(ROOT / "tests/workflow"):
            item.add_marker("workflow")


def copy_of_project(folder):
    for name in PARTS:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in FILES:
        shutil.copy(ROOT / name, folder)
    return folder


@pytest.fixture
def project(tmp_path):
    return copy_of_project(tmp_path / "my project")


@pytest.fixture(scope="session")
def quick(tmp_path_factory):
    """A project in which the quick config has been run."""
    folder = copy_of_project(tmp_path_factory.mktemp("quick"))
    shell("snakemake --cores 2 --configfile config/quick.yaml", folder)
    return folder
