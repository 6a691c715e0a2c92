"""Variants, tables and figures that a user's rules declare, in place of the config."""

from collections.abc import Mapping, Sequence
from pathlib import PurePosixPath
from typing import Any, NamedTuple

from lsfs.errors import InputError, unknown
from lsfs.study.layers import merged
from lsfs.study.model import Study

_KINDS = {".csv": "table", ".png": "figure", ".svg": "figure"}


class Ablation(NamedTuple):
    name: str
    entry: Mapping[str, Any]  # as under the config's `variants`
    rivals: Sequence[str]


class Addition(NamedTuple):
    """A user's table or figure in an experiment's chapter."""

    path: str  # within the results folder
    experiment: str
    caption: str

    @property
    def kind(self) -> str:
        return _KINDS.get(PurePosixPath(self.path).suffix, "")


def with_ablations(config: Mapping[str, Any], ablations: Sequence[Ablation]) -> dict[str, Any]:
    """The config with these variants, and with the experiment of each among those to run."""
    whole = dict(config)
    for name, entry, rivals in ablations:
        if name in whole["variants"] or (rivals and name in whole["experiments"]):
            raise InputError(f"A rule declares the ablation {name}, and that name is taken.")
        is_listed = any(
            name in (*e.get("variants", ()), e.get("base")) for e in whole["experiments"].values()
        )
        whole = merged(whole, {"variants": {name: entry}})
        if rivals:
            experiment = {"title": entry.get("label", name), "variants": [name, *rivals]}
            whole = merged(whole, {"experiments": {name: experiment}})
        to_run = [whole["run"]] if isinstance(whole["run"], str) else whole["run"]
        if (rivals or not is_listed) and whole["run"] != "all" and name not in to_run:
            whole["run"] = [*to_run, name]
    return whole


def check_additions(additions: Sequence[Addition], study: Study) -> None:
    for addition in additions:
        if addition.experiment not in study.experiments:
            fault = unknown("experiment", addition.experiment, study.experiments)
            raise InputError(f"A rule puts {addition.path} into a chapter. {fault}")
        if not addition.kind or "{" in addition.path or ".." in addition.path:
            raise InputError(
                f"A rule puts {addition.path} into a chapter. That takes one .csv, .png or .svg "
                'file, as in "{results}/figures/mine.png".'
            )
