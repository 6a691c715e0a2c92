import pytest

import lsfs


@pytest.fixture
def read(tmp_path):
    def from_contents(contents, setups=None, **options):
        for name, own in (("orders.csv", contents), ("setups.csv", setups or "")):
            (tmp_path / name).write_bytes(own.encode() if isinstance(own, str) else own)
        apart = setups and (setups if setups == "none" else tmp_path / "setups.csv")
        return lsfs.read_instance(tmp_path / "orders.csv", setups=apart, **options)

    return from_contents
