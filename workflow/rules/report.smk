# Tables and figures to read, the record of this run, and the Jupyter Book.

SCENARIOS = [f"{MAIN}/scenarios/{name}" for name in STUDY.scenarios]
EVIDENCE = [*expand(f"{MAIN}/tables/{{name}}.csv", name=TIDY), *true_fronts(MAIN)]
EVIDENCE += trials(STUDY.variants.values())
READING_TABLES = [f"{MAIN}/tables/{name}.csv" for name in READINGS if STUDY.readings]
CLAIMS = [f"{results}/tables/claims.csv" for results in (MAIN, *SCENARIOS) if STUDY.paper]
TABLES = [f"{MAIN}/tables/{table.name}" for table in CONTENTS.tables]
OF_EXPERIMENTS = [figure.name for figure in contents_of(replace(STUDY, paper="")).figures]
OF_THE_PAPER = [figure.name for figure in CONTENTS.figures if figure.name not in OF_EXPERIMENTS]
CONFIG_TEXT = yaml.safe_dump(config, sort_keys=False, allow_unicode=True, default_flow_style=None)
RECIPES.more |= {"save_config": CONFIG_TEXT, "report": ADDITIONS}


rule save_config:
    """The merged config, and the study as later jobs read it."""
    input:
        plan=plan("save_config"),
    output:
        config=f"{MAIN}/config.yaml",
        study=f"{MAIN}/study.json",
    log:
        f"{MAIN}/logs/save_config.log",
    priority: UNBLOCKS_OTHERS
    localrule: True
    conda:
        CONDA
    params:
        config=lambda w: CONFIG_TEXT,
        study=lambda w: json.dumps(as_plain(STUDY), default=str),
        recipe=recipe("save_config"),
    script:
        "../scripts/save_config.py"


rule tables:
    """Each table as CSV, LaTeX and HTML, and the facts that the pages state."""
    input:
        evidence=EVIDENCE + READING_TABLES + CLAIMS,
        scenarios=expand(
            "{s}/tables/{name}.csv", s=SCENARIOS, name=["metrics", "indicators", "runs"]
        ),
        study=ancient(f"{MAIN}/study.json"),
        plan=plan("tables"),
    output:
        data=[report(f"{table}.csv", category="Tables") for table in TABLES],
        typeset=expand("{table}.{kind}", table=TABLES, kind=["tex", "html"]),
        designs=expand(f"{MAIN}/tables/{{name}}.csv", name=DESIGNS),
        facts=f"{MAIN}/tables/facts.json",
    log:
        f"{MAIN}/logs/tables.log",
    priority: 2
    conda:
        CONDA
    params:
        recipe=recipe("tables"),
    script:
        "../scripts/tables.py"


rule experiment_figures:
    """The figures of each experiment's chapter, as PNG for the pages and as PDF to download."""
    input:
        evidence=EVIDENCE,
        study=ancient(f"{MAIN}/study.json"),
        plan=plan("experiment_figures"),
    output:
        figure_files(OF_EXPERIMENTS),
    log:
        f"{MAIN}/logs/experiment_figures.log",
    priority: UNBLOCKS_OTHERS  # the longest of the last jobs
    conda:
        CONDA
    params:
        figures=OF_EXPERIMENTS,
        of_the_paper=False,
        recipe=recipe("experiment_figures"),
    script:
        "../scripts/figures.py"


rule figures:
    """The paper's figures, likewise."""
    input:
        evidence=EVIDENCE + READING_TABLES,
        study=ancient(f"{MAIN}/study.json"),
        plan=plan("figures"),
    output:
        figure_files(OF_THE_PAPER),
    log:
        f"{MAIN}/logs/figures.log",
    conda:
        CONDA
    params:
        figures=OF_THE_PAPER,
        of_the_paper=True,
        recipe=recipe("figures"),
    script:
        "../scripts/figures.py"


rule rule_graph:
    """The graph of these rules, for the report."""
    input:
        plan=plan("rule_graph"),
    output:
        figure_files(["rules"]),
    log:
        f"{MAIN}/logs/rule_graph.log",
    priority: UNBLOCKS_OTHERS
    localrule: True
    conda:
        CONDA
    params:
        edges=lambda w: RECIPES.more["rule_graph"],
        recipe=recipe("rule_graph"),
    script:
        "../scripts/rule_graph.py"


rule manifest:
    """The commit, machine and versions of this run."""
    input:
        runs=f"{MAIN}/tables/runs.csv",
        plan=plan("manifest"),
    output:
        f"{MAIN}/manifest.json",
    log:
        f"{MAIN}/logs/manifest.log",
    localrule: True
    conda:
        CONDA
    params:
        recipe=recipe("manifest"),
    script:
        "../scripts/manifest.py"


rule report:
    """The Jupyter Book."""
    input:
        tables=[f"{table}.html" for table in TABLES] + READING_TABLES + CLAIMS,
        figures=expand(
            f"{MAIN}/figures/{{name}}.png", name=["rules", *OF_EXPERIMENTS, *OF_THE_PAPER]
        ),
        additions=[f"{MAIN}/{addition.path}" for addition in ADDITIONS],
        facts=f"{MAIN}/tables/facts.json",
        config=f"{MAIN}/config.yaml",
        manifest=f"{MAIN}/manifest.json",
        study=f"{MAIN}/study.json",
        plan=plan("report"),
    output:
        f"{MAIN}/report/index.html",
    log:
        f"{MAIN}/logs/report.log",
    conda:
        CONDA
    params:
        additions=lambda w: as_plain(ADDITIONS),
        recipe=recipe("report"),
    script:
        "../scripts/report.py"
