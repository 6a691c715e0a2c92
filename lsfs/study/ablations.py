"""Variants, tables and figures that a user's rules declare, in place of the config."""

from collections.abc import Mapping, Sequence
from pathlib import PurePosixPath
from typing import Any, NamedTuple

from lsfs.errors import InputError, unknown
from lsfs.study.config import usual_rival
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
    """The config with these variants, and with their experiments among those to run."""
    whole, experiments, chapters = dict(config), config["experiments"], []
    listed = {name for entry in experiments.values() for name in _variants_in(entry)}
    all_rivals = {rival for ablation in ablations for rival in ablation.rivals}
    for name, entry, rivals in ablations:
        is_anothers = name in experiments and (
            rivals or name not in _variants_in(experiments[name])
        )
        if name in whole["variants"] or is_anothers:
            raise InputError(f"A rule declares the ablation {name}, and that name is taken.")
        whole = merged(whole, {"variants": {name: entry}})
        if rivals or name not in listed:
            chapters.append(name)
            if rivals or name in all_rivals:  # the others get the config's usual experiment
                usual = usual_rival(
                    name, entry["algorithm"], config["variants"], config["baseline"]
                )
                compared = [name, *(rivals or [usual])]
                experiment = {"title": entry["label"], "variants": compared}
                whole = merged(whole, {"experiments": {name: experiment}})
    to_run = [config["run"]] if isinstance(config["run"], str) else config["run"]
    if chapters and config["run"] != "all" and set(chapters).isdisjoint(to_run):
        whole["run"] = [*to_run, *chapters]
    return whole


def _variants_in(experiment: Mapping[str, Any]) -> list[str]:
    return [*experiment.get("variants", ()), experiment.get("base", "")]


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
