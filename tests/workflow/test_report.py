"""A study's own report: users' titles, variants that do not differ, and what is left over."""

import pytest
import yaml

from tests.manual import shell
from tests.oracles import ROOT
from tests.workflow.checks import check_latex, check_report, contents

pytestmark = pytest.mark.xdist_group("own report")
TITLE = '</title><u>Mine</u> & "more" &amp; 😀'
HEADING = "<u>Just</u> the same fronts every single time that they run &lt; ≥"
CONFIG = {
    "name": "own",
    "title": TITLE,
    "run": ["same", "other"],
    "runs": 2,
    "budget": {"amount": 300},
    "objectives": ["makespan", "flow_time"],
    "instances": {"jobs": [4], "machines": [2]},
    "include": ["mine.smk"],
    "experiments": {
        "same": {
            "title": HEADING,
            "variants": ["nsga2", "null-random"],
            "labels": {"nsga2": "Δ ≥ 5"},
        },
        "other": {"variants": ["null-random", "nsga2"]},
    },
}
RULE = (
    'rule mine:\n    output: "results/own/tables/{name,ruled}.csv"\n    shell: "touch {output}"\n'
)
RUN = f"snakemake --cores 2 --snakefile '{ROOT}/Snakefile' --configfile own.yaml"


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """Run once with two experiments, and again with one."""
    folder = tmp_path_factory.mktemp("own")
    results = folder / "results/own"
    (folder / "mine.smk").write_text(RULE)
    (folder / "own.yaml").write_text(yaml.safe_dump(CONFIG))
    shell(
        f"{RUN} -- results/own/tables/ruled.csv tables results/own/figures/other.ranks.pdf", folder
    )
    for name in ("other.tests.tex", "my.summary.csv", "notes.txt"):
        (results / "tables" / name).write_text("mine")
    for name in ("figure1.png", "figure1.pdf"):
        (results / "figures" / name).write_text("mine")
    (folder / "own.yaml").write_text(yaml.safe_dump(CONFIG | {"run": ["same"]}))
    (folder / "said").write_text(shell(RUN, folder).stdout)
    return results


def test_identical_variants_get_their_report(results, browser_page, tmp_path):
    texts = check_report(browser_page, results / "report")
    assert "gave identical results in every run" in texts["experiment-same"]
    check_latex(sorted(results.glob("tables/same.*.tex")), tmp_path)


def test_titles_stay_text(results, browser_page):
    page = browser_page
    for name, heading in (("index", TITLE), ("experiment-same", HEADING)):
        page.goto((results / f"report/{name}.html").as_uri())
        assert page.title() == f"{heading} — {TITLE}"
        assert page.text_content("#jb-print-docs-body h1") == heading
        assert page.text_content(".navbar-brand .title") == TITLE
        assert page.locator(".bd-sidenav a").all_inner_texts()[:2] == [TITLE, HEADING]
        assert page.locator("u").count() == 0
    page.goto(
        (results / "report/search.html").as_uri()
        + "?q=the+same+fronts+every+single+time+that+they+run"
    )
    page.wait_for_selector("ul.search a")
    assert page.title().endswith(TITLE)
    assert f"{TITLE} > {HEADING}" in page.locator("ul.search a").all_inner_texts()
    assert page.locator("u").count() == 0


def test_what_is_no_longer_made_is_moved_aside_and_a_users_files_stay(results):
    assert "no longer makes to results/own/outdated" in (results.parents[1] / "said").read_text()
    moved = contents(results / "outdated", "*/*")
    assert {"tables/other.tests.csv", "figures/other.ranks.pdf"} < moved.keys()
    assert all("/other." in name for name in moved)
    assert set(contents(results, "figures/figure1.*").values()) == {b"mine"}
    assert contents(results, "[tf]*/other.*") == {"tables/other.tests.tex": b"mine"}
    for name in ("my.summary.csv", "notes.txt", "ruled.csv"):
        assert (results / "tables" / name).is_file()
    assert "Moved" not in shell(RUN, results.parents[1]).stdout
