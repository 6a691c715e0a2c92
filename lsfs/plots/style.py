"""Colours and settings that all figures share, without touching matplotlib's own."""

import warnings
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any, ParamSpec

import matplotlib
from matplotlib.figure import Figure
from matplotlib.text import Text

from lsfs.io.files import replacing

GREY, PALE, ALERT = "#555555", "#E8E8E8", "#D55E00"
# On a phone, a figure of this width shows the smallest text at about 9 pixels.
WIDTH = 4.5  # inches
SMALL = 8  # points
LETTER, LINE = 0.064, 0.14  # the inches that a letter and a line of such text take
DPI, FEWEST_PIXELS = 170, 945  # a narrow figure gets more dots to the inch, to be this wide

_SETTINGS: Any = {
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": PALE,
    "legend.frameon": False,
    "figure.constrained_layout.use": True,
    "svg.fonttype": "none",
    "svg.hashsalt": "lsfs",
    "pdf.fonttype": 42,
    # Names are the user's text, and $a_1$ is not mathematics.
    "text.parse_math": False,
    "text.usetex": False,
}
_UNDATED = {".pdf": {"CreationDate": None}, ".svg": {"Date": None}}
_QUICKLY: Any = {"pil_kwargs": {"compress_level": 2}}
Arguments = ParamSpec("Arguments")


def styled(draw: Callable[Arguments, Figure]) -> Callable[Arguments, Figure]:
    """Have a function draw its figure under our settings."""

    @wraps(draw)
    def with_settings(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Figure:
        with matplotlib.rc_context(_SETTINGS):
            return draw(*args, **kwargs)

    return with_settings


def drop_ligatures(figure: Figure) -> None:
    """Set "fl" and "ff" as two letters. A PDF embeds its font once more for them, which is slow."""
    if hasattr(Text, "set_fontfeatures"):  # matplotlib has had ligatures since 3.11
        for text in figure.findobj(Text):
            text.set_fontfeatures(["-liga"])


def save_figure(figure: Figure, *paths: Path, quickly: bool = False) -> None:
    """`quickly`, a PNG is packed less tightly, for a user who is waiting."""
    laid_out: Any = _SETTINGS | {"figure.constrained_layout.use": False}
    with matplotlib.rc_context(laid_out), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # SVG keeps such text all the same
        warnings.filterwarnings("ignore", "constrained_layout not applied")
        if layout := figure.get_layout_engine():
            layout.execute(figure)
        figure.set_layout_engine(None)  # with any, even "none", each file is drawn twice
        dpi = max(DPI, FEWEST_PIXELS / figure.get_figwidth())
        for path in paths:
            with replacing(path) as draft:
                kind = path.suffix.lower()
                more = _QUICKLY if quickly and kind == ".png" else {}
                figure.savefig(draft, format=kind[1:], dpi=dpi, metadata=_UNDATED.get(kind), **more)
