"""The real workflow on the quick config: here, from a wheel, and through a cluster executor."""

import json
import re
from zipfile import ZipFile

import pandas as pd
import pytest

import lsfs
from tests.manual import shell
from tests.oracles import FOUR, exact_front, simulate, undominated
from tests.workflow.checks import check_latex, check_report, contents

pytestmark = pytest.mark.xdist_group("quick")
QUICK = "snakemake --cores 2 --configfile config/quick.yaml"


def test_the_report_is_sound(quick, browser_page):
    texts = check_report(browser_page, quick / "results/quick/report")
    assert "too small to judge" in texts["index"]
    assert not any("$" in text for text in texts.values())
    assert "does not fit this one, so go by the table" in texts["rivals"]
    assert "Nawaz" in texts["conclusions"]
    sections = texts["experiments"]
    for number in range(2, 7):
        assert f"Table {number}." in sections
    for number in range(9, 15):
        assert f"Figure {number}." in sections
    for name in ("experiment-pc", "problem"):
        browser_page.goto((quick / f"results/quick/report/{name}.html").as_uri())
        assert browser_page.locator(".bd-sidenav a").count() == 12
    assert browser_page.locator("math[display=block]").first.bounding_box()["height"] > 10


def test_the_shipped_reading_is_the_study_s_first_run(quick):
    tables = quick / "results/quick/tables"
    runs = pd.read_csv(tables / "indicators.csv").query("run == 1 or variant == 'nsga2'")
    volumes = runs.pivot_table(index="instance", columns="variant", values="hypervolume")
    readings = pd.read_csv(tables / "readings.csv").set_index(["reading", "against"])
    assert len(readings) == 33 * 4
    rivals = {"nsga2": "nsga2", "pc-0": "insga2-pc-0", "order": "insga2-repaired"}
    for against, variant in rivals.items():
        lead = (volumes["insga2"] - volumes[variant]).mean()
        assert readings.loc["shipped", against]["hypervolume_difference"] == pytest.approx(lead)


def test_every_table_fits_an_article(quick, tmp_path):
    check_latex(sorted(quick.glob("results/quick/tables/*.tex")), tmp_path)


def test_every_script_reads_only_what_its_rule_names(quick):
    logs = contents(quick / "results/quick", "**/*.log")
    assert "logs/tables.log" in logs
    assert [name for name, text in logs.items() if b"The rule does not name" in text] == []


def test_a_second_call_does_nothing(quick):
    *_, last_of_snakemake, outcome, path = shell(QUICK, quick).stdout.splitlines()
    assert "Nothing to be done" in last_of_snakemake
    assert outcome.startswith("All was up to date. Of the paper's 18 claims")
    assert path == "The report: results/quick/report/index.html"


def test_fronts_hold_true_values_and_the_enumerated_ones_are_exact(quick):
    results = quick / "results/quick"
    front = pd.read_csv(results / "fronts/r4/30x5.csv")
    assert list(front) == ["instance", "variant", "run", "sequence", *FOUR]
    for sequence, point in zip(front["sequence"], front[list(FOUR)].values.tolist(), strict=True):
        assert simulate(lsfs.generate(30, 5), [int(j) - 1 for j in sequence.split()], FOUR) == point
    for name in ("10x5", "10x20"):
        points = pd.read_csv(results / f"true_fronts/{name}.csv")[list(FOUR)].values.tolist()
        assert set(map(tuple, points)) == exact_front(name)
    assert json.loads((results / "manifest.json").read_text())["format_version"] == 1


def test_a_cell_of_table_5_follows_from_the_fronts_of_its_four_alone(quick):
    results, four = quick / "results/quick", ("insga2", "nsga2-keys", "dhs", "ta")
    rows = pd.concat(pd.read_csv(results / f"fronts/{name}/30x5.csv") for name in four)
    survivors = 0
    for _, run in rows.groupby("run"):
        best = undominated(run[list(FOUR)])
        survivors += sum(tuple(p) in best for p in run[run["variant"] == "dhs"][list(FOUR)].values)
    table = pd.read_csv(results / "tables/table5.csv", index_col="Instance")
    assert table.loc["30x5", "N DHS"] == survivors / 2
    assert table.loc["30x5", "N INSGA-II published"] == 90


@pytest.mark.parametrize(
    ("edited", "reruns", "searches"),
    [
        ("lsfs/plots/ranks.py", "experiment_figures", set()),
        ("report/paper/index.md", "report", set()),
        ("data/published_tables.csv", "claims", set()),
        ("lsfs/analysis/metrics.py", "metrics", set()),
        ("lsfs/search/algorithms/ta.py", "tables", {"ta", "between-ta", "literal-ta"}),
        ("lsfs/search/pareto/archive.py", "tables", None),
    ],
)
def test_an_edit_reruns_what_depends_on_it(quick, edited, reruns, searches):
    path = quick / edited
    before = path.read_bytes()
    path.write_bytes(before + b"\n")
    try:
        said = shell(f"{QUICK} --dry-run", quick).stdout
    finally:
        path.write_bytes(before)
    planned = set(re.findall(r"rule (\S+):", said))
    everything = {folder.name for folder in (quick / "results/quick/fronts").iterdir()}
    rerun = set(re.findall("wildcards: results=results/quick, variant=([^,]+), batch", said))
    assert reruns in planned
    assert rerun == (everything if searches is None else searches)


def test_an_edit_to_the_reader_reruns_nothing(quick):
    path = quick / "lsfs/io/reading/rows.py"
    before = path.read_bytes()
    path.write_bytes(before + b"# a comment\n")
    try:
        assert "Nothing to be done" in shell(f"{QUICK} --dry-run", quick).stdout
    finally:
        path.write_bytes(before)


def test_the_rules_are_few_and_each_says_what_it_does(quick):
    listed = shell(f"{QUICK} --list-rules 2>/dev/null", quick).stdout
    described = re.findall(r"^(\w+)\b(.*)", listed, flags=re.MULTILINE)
    assert {"search", "tables", "report"} < {name for name, _ in described}
    assert len(described) <= 25
    assert all(text.strip() for _, text in described)


def test_snakemake_s_report_has_the_tables_and_figures(quick, tmp_path):
    shell(f"{QUICK} --report '{tmp_path}/report.zip'", quick)
    names = {name.rpartition("/")[2] for name in ZipFile(tmp_path / "report.zip").namelist()}
    assert {"table5.csv", "pc.ranks.png"} < names


def test_a_new_version_number_reruns_nothing(quick):
    path = quick / "lsfs/__init__.py"
    before = path.read_text()
    path.write_text(before.replace(f'"{lsfs.__version__}"', '"99.0.0"'))
    try:
        assert shell("python -m lsfs --version", quick).stdout == "lsfs 99.0.0\n"
        assert "Nothing to be done" in shell(f"{QUICK} --dry-run", quick).stdout
    finally:
        path.write_text(before)


def test_the_wheel_on_one_core_gives_the_same_bytes(quick, project, tmp_path):
    site, work = tmp_path / "read only", tmp_path / "work here"
    work.mkdir()
    shell("python -m hatchling build -t wheel", project)
    shell(f"python -m pip install -q --no-deps --no-index --target '{site}' dist/*.whl", project)
    shell(f"chmod -R a-w '{site}'", project)
    installed = sorted(site.rglob("*"))
    line = "python -m lsfs reproduce --cores 1 --verbose --config quick -- tables"
    line += " --config 'run=[algorithms]'"
    try:
        done = shell(line, work, PYTHONPATH=str(site), PYTHONDONTWRITEBYTECODE="1")
        assert str(site) in done.stdout
        assert sorted(site.rglob("*")) == installed
        shipped = contents(site / "lsfs/_pipeline/report", "**/*.*")
        assert shipped.items() >= contents(project / "report", "**/*.*").items()
    finally:
        shell(f"chmod -R u+w '{site}'", project)
    for pattern in ("fronts/*/*", "tables/table[456].*", "true_fronts/*"):
        ours, theirs = (contents(root / "results/quick", pattern) for root in (quick, work))
        assert ours.items() >= theirs.items() > {}.items()


def test_a_cluster_executor_gives_the_same_fronts(quick, tmp_path):
    wanted = ["results/quick/fronts/insga2/30x20.csv", "results/quick/fronts/ipg/30x20.csv"]
    (tmp_path / "one.yaml").write_text("instances: {jobs: [30], machines: [20]}")
    shell(
        f"snakemake {' '.join(wanted)} --snakefile {quick}/Snakefile --jobs 2 "
        f"--configfile {quick}/config/quick.yaml one.yaml --seconds-between-status-checks 1 "
        "--executor cluster-generic --cluster-generic-submit-cmd 'echo 1; bash >/dev/null'",
        tmp_path,
    )
    for name in wanted:
        assert (tmp_path / name).read_bytes() == (quick / name).read_bytes()
