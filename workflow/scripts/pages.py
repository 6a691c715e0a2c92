"""Filling in the report's templates, which gives a Jupyter Book's source."""

import csv
import json
import math
import re
import shutil
from itertools import islice
from pathlib import Path

import yaml
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup
from wiring import HOME

from lsfs.analysis.indicators import DIRECTIONS, MAX_REFERENCE_POINTS, needs_approximation
from lsfs.errors import series
from lsfs.problem.objectives import label_of
from lsfs.search.registry import RECONSTRUCTED
from lsfs.study.ablations import Addition
from lsfs.study.exhibits import MOST_DRAWN, MOST_TOGETHER, contents_of, pages_folder
from lsfs.study.folder import ResultsFolder
from lsfs.study.model import MIN_INSTANCES, MIN_RUNS, Experiment, Study

SOURCE = HOME / "report"
MOST_ROWS = 200  # of a user's table on a page
_MARKDOWN = re.compile(r"""[\\`*_{}\[\]<>#$|&~!:"]|^[-+=%(]|(?<=\d)[.)](?= )""")


def as_text(value: object) -> Markup:
    """Escape whatever goes into a page, unless it is marked as safe."""
    if isinstance(value, Markup):
        return value
    text = re.sub(r"[ \t\r\n]+", " ", str(value))
    return Markup(_MARKDOWN.sub(lambda match: f"&#{ord(match[0])};", text))


def yaml_text(text: str) -> Markup:
    """Text as one YAML value. JSON's way would break an emoji in two."""
    return Markup(yaml.safe_dump(text, default_style='"', width=math.inf).strip())


def write_source(
    study: Study, folder: ResultsFolder, additions: list[Addition], book: Path
) -> None:
    """Write the book's pages, from the templates of its paper and those that every book has."""
    own_pages = pages_folder(contents_of(study))
    environment = Environment(
        loader=FileSystemLoader([own_pages, SOURCE / "shared", SOURCE]),
        undefined=StrictUndefined,
        autoescape=True,
        finalize=as_text,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )

    def read(name: str) -> Markup:
        return Markup(Path(folder.at(name)).read_text(encoding="utf-8"))

    def rows_of(name: str) -> list[list[str]]:
        with Path(folder.at(name)).open(encoding="utf-8-sig", newline="") as file:
            return list(islice(csv.reader(file), MOST_ROWS + 2))

    def publish(name: str) -> Markup:
        """Put a result into the book, and give its address there."""
        _link_or_copy(Path(folder.at(name)), book / "downloads" / name)
        return Markup(name)

    environment.filters |= {
        "spoken": label_of,
        "yaml_text": yaml_text,
        "label": lambda name, labels: labels[name],
    }
    environment.globals |= {
        "study": study,
        "facts": json.loads(Path(folder.facts).read_text()),
        "manifest": json.loads(Path(folder.manifest).read_text()),
        "least": {"instances": MIN_INSTANCES, "runs": MIN_RUNS},
        "max_reference_points": MAX_REFERENCE_POINTS,
        "reconstructed": RECONSTRUCTED,
        "series": series,
        "most_together": MOST_TOGETHER,
        "most_drawn": MOST_DRAWN,
        "approximate_hypervolume": needs_approximation(
            len(study.protocol.objectives), study.protocol.max_solutions
        ),
        "directions": DIRECTIONS,
        "additions": additions,
        "most_rows": MOST_ROWS,
        "rows_of": rows_of,
        "read": read,
        "publish": publish,
    }
    pages: dict[str, tuple[str, dict[str, Experiment]]] = {
        path.name: (path.name, {})
        for path in (*SOURCE.glob("shared/*"), *own_pages.iterdir())
        if path.is_file() and not path.name.startswith((".", "macros"))
    }
    for name, experiment in study.experiments.items():
        pages[f"experiment-{name}.md"] = "experiment.md", {"experiment": experiment}
    for path in SOURCE.glob("book/**/*.*"):
        _copy(path, book / path.relative_to(SOURCE / "book"))
    for path in own_pages.glob("_static/*.*"):
        _copy(path, book / "_static" / path.name)
    for name, (template, own) in pages.items():
        try:
            text = environment.get_template(template).render(own)
        except Exception as error:
            error.add_note(f"in the page {template}")
            raise
        (book / name).write_text(text, encoding="utf-8")
    listed = (book / "_toc.yml").read_text(encoding="utf-8")
    for page in own_pages.glob("*.md"):
        if page.name in pages and page.stem not in listed:
            print(f"Warning: The book leaves out {page}, since _toc.yml does not list it.")


def _link_or_copy(source: Path, target: Path) -> None:
    """A hard link takes no room, and keeps its contents when the workflow replaces the source."""
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        target.hardlink_to(source.resolve())
    except FileExistsError:  # another page shows it too
        pass
    except OSError:
        _copy(source, target)


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)  # without its mode, since an install may be read-only
