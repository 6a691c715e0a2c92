"""The pages on input files say what the reader does."""

import re
import runpy
import shutil

import lsfs
from lsfs.io.reading.names import tables
from tests.io.questions import following
from tests.io.sheets import in_units
from tests.manual import follow
from tests.oracles import ROOT


def test_the_layouts_are_one_shop(read):
    layouts = re.findall(r"(?s)```text\n(.*?)```", (ROOT / "docs/files.md").read_text())
    assert len(layouts) == 4
    for shop in map(read, layouts):
        assert (shop.job_names, shop.machine_names) == (("Bracket", "Cover"), ("Saw", "Mill"))
        assert (in_units(shop, "work"), in_units(shop, "due")) == ([[12, 21], [9, 2]], [60, 35])


def test_the_export_is_mapped(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    assert following(tmp_path / "examples/export.csv")[0].job_setups is None
    follow("docs/files.md", tmp_path)
    shop = lsfs.read_instance(tmp_path / "clean.xlsx")
    assert in_units(shop, "work") == [[1.5, 4], [0.5, 2]]
    assert (in_units(shop, "job_setups"), in_units(shop, "due")) == (
        [[0.25, 1], [0.25, 0.5]],
        [32, 16],
    )


def test_the_page_of_names_is_up_to_date():
    script = runpy.run_path(str(ROOT / "scripts/update_names.py"))
    assert script["SECTIONS"].keys() == tables().keys()
    assert script["PAGE"].read_text(encoding="utf-8") == script["page"]()
