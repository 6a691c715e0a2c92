"""One self-contained page, where a click on the front shows that schedule's Gantt chart."""

from jinja2 import Environment, PackageLoader

from lsfs.planner.choices import change_text, choices, file_order, number_text
from lsfs.plots.style import JOB_COLOURS
from lsfs.problem.instance import job_rows
from lsfs.problem.objectives import spoken
from lsfs.result import Result


def render_page(result: Result, title: str) -> str:
    instance, before, picks = result.instance, file_order(result), choices(result)
    solutions = [*result.solutions, before.solution]
    data = {
        "jobs": instance.job_names,
        "machines": instance.machine_names,
        "times": (instance.times / instance.scale).tolist(),
        "sublots": instance.sublots.tolist(),
        "due": None if instance.due is None else (instance.due / instance.scale).tolist(),
        "unit": instance.time_unit,
        "objectives": [spoken(name) for name in result.objectives],
        "colours": JOB_COLOURS,
        "first": solutions.index(picks[-1].solution),
        "solutions": [
            {
                "rows": job_rows(instance.job_names, solution["sequence"]).tolist(),
                "values": [solution[name] for name in result.objectives],
                "texts": [number_text(solution[name]) for name in result.objectives],
            }
            for solution in solutions
        ],
    }
    environment = Environment(loader=PackageLoader("lsfs.planner"), autoescape=True)
    environment.filters |= {"number": number_text, "change": change_text, "spoken": spoken}
    return environment.get_template("page.html").render(
        title=title, result=result, before=before, picks=picks, data=data
    )
