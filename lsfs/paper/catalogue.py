"""What the workflow asks of a paper: its tables, figures, verdicts and the facts for its pages."""

from collections.abc import Callable
from functools import partial

from matplotlib.figure import Figure

from lsfs.paper.facts import gather_facts
from lsfs.paper.figures import findings, method, readings
from lsfs.paper.figures.numbered import schedules, spacing, sweep
from lsfs.paper.readings import RIVALS
from lsfs.paper.tables import claims, examples, numbered, rivals
from lsfs.paper.tables import readings as reading_tables
from lsfs.paper.verdicts import judge_claims
from lsfs.plots.drawings import Drawing
from lsfs.tables.table import Table

__all__ = ["FIGURES", "TABLES", "gather_facts", "judge_claims"]

TABLES: dict[str, Callable[..., Table]] = {
    "vneh-steps": lambda _: examples.vneh_steps(),
    "vneh-seeds": lambda _: examples.vneh_seeds(),
    "eda-counts": lambda _: examples.eda_counts(),
    "eda-scores": lambda _: examples.eda_scores(),
    "diversity": lambda _: examples.diversity(),
    "table2": numbered.table2,
    "table3": numbered.table3,
    "table4": numbered.table4,
    "table5": numbered.table5,
    "table6": numbered.table6,
    "verdicts": claims.verdicts,
    "sensitivity": claims.sensitivity,
    "dominators": claims.dominators,
    "forms": rivals.forms,
    "equal-size": rivals.equal_size,
    "ideas": rivals.ideas,
    "ladder": rivals.ladder,
    "tallies": reading_tables.tallies,
    "open-points": reading_tables.open_points,
}
FIGURES: dict[str, Callable[..., Figure | Drawing]] = {
    "figure1": lambda _: Drawing(method.splitting_figure, ()),
    "figure2": lambda _: Drawing(method.objectives_figure, ()),
    "flowchart": lambda _: Drawing(method.flowchart_figure, ()),
    "figure7": lambda _: Drawing(method.moves_figure, ()),
    "readings": readings.overview,
    **{f"curve-{one}": partial(readings.specification_curve, against=one) for one in RIVALS},
    "ladder": findings.ladder,
    "offspring": findings.offspring,
    "start": findings.start,
    "figure9": spacing,
    **{f"figure{number}": partial(schedules, figure=number) for number in (10, 11, 12)},
    "figure13": partial(sweep, key="R"),
    "figure14": partial(sweep, key="SC"),
}
