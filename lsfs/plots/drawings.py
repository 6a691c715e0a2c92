"""A figure that has its data and is yet to be drawn. One that was drawn before is only copied."""

import shutil
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import matplotlib
import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from lsfs.digest import digest_text, package_code
from lsfs.io.files import replacing
from lsfs.io.instances import instance_json
from lsfs.plots.panels import add_note
from lsfs.plots.style import drop_ligatures, save_figure, styled
from lsfs.problem.instance import Instance


class Drawing(NamedTuple):
    function: Callable[..., Figure]
    data: tuple[object, ...]  # its arguments, which are all that it may go by
    notes: Sequence[str] = ()


@styled
def draw(drawing: Drawing) -> Figure:
    figure = drawing.function(*drawing.data)
    if drawing.notes:
        add_note(figure, *drawing.notes)
    drop_ligatures(figure)
    return figure


def _contents(data: object) -> object:
    """The data as lists, which print in full."""
    if isinstance(data, pd.DataFrame | pd.Series):
        return [axis.tolist() for axis in data.axes], data.to_numpy().tolist()
    if isinstance(data, Instance):
        return instance_json(data)
    if isinstance(data, dict):
        return [(key, _contents(part)) for key, part in data.items()]
    if isinstance(data, list | tuple):
        return list(map(_contents, data))
    return data.tolist() if isinstance(data, np.ndarray) else data


def save_drawing(drawing: Drawing, paths: Sequence[Path], kept: Path, code: str = "") -> None:
    """Write the figure's files. The folder `kept` has a copy of them, named after their data.

    `code` is a digest of any that draws it outside this package's plots.
    """
    code += package_code("plots", "analysis", "problem", "study/model.py").digest
    facts = code, matplotlib.__version__, drawing.function.__name__, drawing.data, drawing.notes
    digest = digest_text(repr(_contents(facts)))
    copies = [kept / f"{digest}{path.suffix}" for path in paths]
    if not all(map(Path.exists, copies)):
        shutil.rmtree(kept, ignore_errors=True)
        save_figure(draw(drawing), *copies)
    for copy, path in zip(copies, paths, strict=True):
        with replacing(path) as draft:
            shutil.copyfile(copy, draft)
