import pytest

import lsfs
from tests.io.questions import following


@pytest.fixture
def saved(tmp_path):
    def as_files(contents, setups=None, **options):
        for name, given in (("orders.csv", contents), ("setups.csv", setups or "")):
            (tmp_path / name).write_bytes(given.encode() if isinstance(given, str) else given)
        apart = setups and (setups if setups == "none" else tmp_path / "setups.csv")
        return {"path": tmp_path / "orders.csv", "setups": apart, **options}

    return as_files


@pytest.fixture
def read(saved):
    return lambda *files, **options: lsfs.read_instance(**saved(*files, **options))


@pytest.fixture
def follow(saved):
    """As `read`, but it pastes each question's command. Gives the shop and the questions."""
    return lambda *files, **options: following(**saved(*files, **options))


@pytest.fixture
def asked(follow):
    """The one question that a file gets, and the shop that its command then gives."""

    def question_and_shop(*files, **options):
        shop, (question,) = follow(*files, **options)
        return question, shop

    return question_and_shop
