# Each figure as PNG for the pages, and as PDF to download.

PLOT_CODE = ANALYSIS_CODE + PAPER_CODE + [package_code("plots")]

EXPERIMENTS_A_JOB = 4  # since starting a job takes as long as drawing one experiment
DRAWN = list(STUDY.experiments)

OF_THE_PAPER = papers_contents(STUDY).figures if papers_contents(STUDY) else []
OF_ANY_STUDY = [figure for figure in CONTENTS.figures if figure not in OF_THE_PAPER]
# By the name of each job, what it draws and what it reads.
FIGURE_JOBS = {"": (OF_THE_PAPER, paper_files())}
for first in range(0, len(DRAWN), EXPERIMENTS_A_JOB):
    own = DRAWN[first : first + EXPERIMENTS_A_JOB]
    variants = dict.fromkeys(name for one in own for name in STUDY.experiments[one].variants)
    exhibits = [figure for figure in OF_ANY_STUDY if figure.experiment in own]
    FIGURE_JOBS[own[0]] = exhibits, evidence_files(variants)

for title, (exhibits, files) in FIGURE_JOBS.items():
    if not exhibits:
        continue

    rule:
        name:
            f"figures.{title}".rstrip(".")
        input:
            files,
        output:
            figure_files(figure.name for figure in exhibits),
        log:
            FOLDER.log(f"figures/{title}".rstrip("/")),
        conda:
            CONDA
        params:
            **with_digest(
                study=STUDY,
                folder=FOLDER,
                exhibits=exhibits,
                code=PLOT_CODE,
            ),
        script:
            "../scripts/figures.py"


rule rule_graph:
    output:
        figure_files(["rules"]),
    log:
        FOLDER.log("rule_graph"),
    priority: UNBLOCKS_OTHERS
    localrule: True
    conda:
        CONDA
    params:
        **with_digest(
            edges=lambda _: RULE_EDGES(),
            code=PLOT_CODE,
        ),
    script:
        "../scripts/rule_graph.py"
