"""From a config to a study. Every slip is caught here, before anything runs."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from importlib import import_module
from itertools import product
from typing import Any

from lsfs.errors import InputError, at, unknown
from lsfs.problem.choosing import load_objectives
from lsfs.search.registry import resolve_parameters
from lsfs.study.exhibits import shows_true_fronts
from lsfs.study.folder import check_distinct
from lsfs.study.fractions import sample_cells
from lsfs.study.layers import check_budgets, merged
from lsfs.study.limits import check_experiments, check_work
from lsfs.study.model import EXTERNAL, Experiment, Protocol, Readings, Study, Tuning, Variant
from lsfs.study.schema import check_schema
from lsfs.study.sources import check_features_apply, list_sources
from lsfs.study.tuning import check_unseen, read_space, training_sources

Config = Mapping[str, Any]
TRIALS = 40  # of a tuning that names no number


def load_study(config: Config, schema: Config) -> Study:
    """The study that a merged config asks for, with its scenarios."""
    check_schema(config, schema)
    config = _with_requested(config)
    check_experiments(config)
    check_features_apply(config["instances"], config["instances"])
    with at("scenarios"):
        check_distinct(name for name, changes in config["scenarios"].items() if changes is not None)
    plain = _study(config, "As configured")
    study = replace(plain, readings=_readings(plain))
    check_work(study)
    for name, changes in config["scenarios"].items():
        with at(f"scenarios.{name}"):
            known = {*config["experiments"], *config["variants"]}
            _check_known((changes or {}).get("run", ()), known)
            if changes is not None and study.experiments.keys() >= set(changes.get("run", ())):
                scenario = _scenario(name, changes, config, schema)
                if not (scenario.partial and _same_runs(scenario, study)):
                    study = replace(study, scenarios={**study.scenarios, name: scenario})
                    check_work(study)
    for name in (name for name, variant in plain.variants.items() if variant.is_tuned):
        with at(f"experiments.{name}"):
            tuning = _tuning(config["experiments"][name], config)
            study = replace(study, tunings={**study.tunings, name: tuning})
            check_work(study)
            check_unseen(tuning.instances, [study, *study.scenarios.values()])
    return replace(study, enumerates=not study.protocol.runs_python or shows_true_fronts(study))


def _with_requested(config: Config) -> Config:
    """The config with those entries of `on_request` that it names, under its changes to them."""
    spare = config.get("on_request", {})
    scenarios = dict(config["scenarios"])
    for name, entry in spare.get("scenarios", {}).items():
        if scenarios.get(name) is not None:
            scenarios[name] = merged(entry or {}, scenarios[name])
    to_run = {config["run"]} if isinstance(config["run"], str) else set(config["run"])
    for scenario in scenarios.values():
        to_run.update((scenario or {}).get("run", ()))
    experiments = dict(config["experiments"])
    for name, entry in spare.get("experiments", {}).items():
        if name in experiments or name in to_run:
            experiments[name] = merged(entry, experiments.get(name, {}))
    return {**config, "experiments": experiments, "scenarios": scenarios}


def _readings(study: Study) -> Readings | None:
    """Those that the study's paper asks for, if any."""
    if not study.paper:
        return None
    contents = import_module(f"{study.paper}.contents")
    return contents.readings_of(study) if hasattr(contents, "readings_of") else None


def _tuning(entry: Config, config: Config) -> Tuning:
    base = _declared_variants(config)[entry.get("base", config["baseline"])]
    objectives = load_objectives(config["objectives"])
    training = training_sources(config["instances"], entry.get("train"), objectives)
    return Tuning(base, read_space(base, entry["tune"]), int(entry.get("trials", TRIALS)), training)


def _check_known(wanted: Iterable[str], experiments: Collection[str]) -> None:
    for name in wanted:
        if name not in experiments:
            raise InputError(f"run: {unknown('experiment', name, experiments)}")


def _scenario(name: str, changes: Config, config: Config, schema: Config) -> Study:
    own = {
        key: value for key, value in changes.items() if key not in ("label", "budget_divided_by")
    }
    changed = merged(config, {**own, "name": name})
    check_schema(changed, schema)
    check_features_apply(changed["instances"], own.get("instances", {}))
    check_budgets([("", config["budget"]), ("", own.get("budget"))])
    if divisor := changes.get("budget_divided_by"):
        unit, amount = changed["budget"]["unit"], changed["budget"]["amount"] / divisor
        amount = max(1, round(amount)) if unit == "evaluations" else amount
        changed["budget"] = {"unit": unit, "amount": amount}
    scenario = _study(changed, changes.get("label", name))
    # No page shows its true fronts. Only claims may need them, and ours are of built-in objectives.
    return replace(scenario, partial="run" in changes, enumerates=not scenario.protocol.runs_python)


def _same_runs(scenario: Study, study: Study) -> bool:
    same = (scenario.protocol, scenario.instances) == (study.protocol, study.instances)
    return same and all(study.variants.get(name) == own for name, own in scenario.variants.items())


def _study(config: Config, label: str) -> Study:
    with at("objectives"):
        objectives = load_objectives(config["objectives"])
    given = tuple(str(objective.as_given) for objective in objectives)
    unit, amount = config["budget"]["unit"], config["budget"]["amount"]
    if unit == "evaluations" and amount % 1:
        raise InputError(f"budget.amount: Evaluations come in whole numbers, not as {amount}.")
    runs, seed, most = (int(config[key]) for key in ("runs", "seed", "max_solutions"))
    variants, experiments = _experiments(config)
    chosen = config["run"]
    if isinstance(chosen, str):
        chosen = list(experiments) if chosen == "all" else [chosen]
    _check_known(chosen, experiments)
    return Study(
        name=config["name"],
        title=config.get("title", ""),
        label=label,
        protocol=Protocol(given, runs, seed, unit, amount, most),
        instances=list_sources(config["instances"], objectives),
        variants={name: variants[name] for own in chosen for name in experiments[own].variants},
        experiments={name: experiments[name] for name in chosen},
        batch_size=int(config["batch_size"]),
        paper=_paper(config["paper"]),
    )


def _paper(package: str | None) -> str:
    try:
        if package:
            import_module(f"{package}.contents")
    except ImportError as error:
        raise InputError(f"paper: Cannot import {package}.contents: {error}.") from None
    return package or ""


def _declared_variants(config: Config) -> dict[str, Variant]:
    for algorithm, parameters in config["defaults"].items():
        with at(f"defaults.{algorithm}"):
            resolve_parameters(algorithm, parameters)
    variants = {}
    for name, entry in config["variants"].items():
        with at(f"variants.{name}"):
            algorithm = entry["algorithm"]
            given = {**config["defaults"].get(algorithm, {}), **entry.get("parameters", {})}
            variants[name] = _variant(name, entry.get("label", name), algorithm, given)
    return variants


def _experiments(config: Config) -> tuple[dict[str, Variant], dict[str, Experiment]]:
    """Every variant and experiment that the config has, whether it runs them or not."""
    declared, baseline = _declared_variants(config), config["baseline"]
    if baseline not in declared:
        raise InputError(f"baseline: {unknown('variant', baseline, declared)}")
    entries = {name: {"base": baseline, **entry} for name, entry in config["experiments"].items()}
    variants, experiments = dict(declared), {}
    for name, entry in entries.items():  # first the winners, since any experiment may list one
        with at(f"experiments.{name}"):
            _check_keys(config["experiments"][name])
            if "tune" in entry:
                variants[name] = _winner(name, entry, declared)
                entry["variants"] = [entry["base"], name, *entry.get("variants", ())]
    # Sweeps share variants, and the first names them. The default config's sweep of the
    # recombination goes last, so that a user's own sweep names its variants.
    for name in sorted(entries, key=lambda name: "recombination" in entries[name].get("sweep", ())):
        with at(f"experiments.{name}"):
            experiments[name] = _experiment(name, entries[name], variants, int(config["seed"]))
    experiments = {name: experiments[name] for name in entries}
    used = {name for experiment in experiments.values() for name in experiment.variants}
    used |= {entry.get("base") for entry in config["experiments"].values()}
    for entry in config.get("on_request", {}).get("experiments", {}).values():
        used.update(entry.get("variants", ()))
    for name, variant in declared.items():
        if name in used:
            continue
        if name in experiments:
            raise InputError(f"experiments.{name}: List the variant of this name in it.")
        rival = usual_rival(name, variant.algorithm, declared, baseline)
        if rival == name:
            raise InputError(f"baseline: {name} is in no experiment. List it in one.")
        entry = {"title": variant.label, "variants": [name, rival], "base": baseline}
        with at(f"variants.{name}"):
            experiments[name] = _experiment(name, entry, variants, int(config["seed"]))
    for key, names in (("variants", variants), ("experiments", experiments)):
        with at(key):
            check_distinct(names)
    return variants, experiments


def usual_rival(name: str, algorithm: str, declared: Collection[str], baseline: str) -> str:
    """A variant in no experiment gets one of its own, against its algorithm's defaults."""
    return algorithm if algorithm in declared and algorithm != name else baseline


def _variant(name: str, label: str, algorithm: str, given: Config) -> Variant:
    parameters = dict(given) if algorithm == EXTERNAL else resolve_parameters(algorithm, given)
    return Variant(name, label, algorithm, parameters)


def _check_keys(entry: Config) -> None:
    for key, needed in (("sample", "sweep"), ("trials", "tune"), ("train", "tune")):
        if key in entry and not entry.get(needed):
            raise InputError(f"`{key}` needs a `{needed}`.")
    if "base" in entry and not (entry.get("sweep") or "tune" in entry):
        raise InputError("`base` needs a `sweep` or a `tune`. List a rival under `variants`.")
    if "tune" in entry and "sweep" in entry:
        raise InputError("An experiment has either a `sweep` or a `tune`. Make two of it.")


def _winner(name: str, entry: Config, declared: Mapping[str, Variant]) -> Variant:
    """The variant that a tuning will yield."""
    if name in declared:
        raise InputError(f"Its winner needs the name {name}, which a variant has.")
    if entry["base"] not in declared:
        raise InputError(f"base: {unknown('variant', entry['base'], declared)}")
    base = declared[entry["base"]]
    read_space(base, entry["tune"])
    return replace(base, name=name, label=name, is_tuned=True)


def _cells(entry: Config, seed: int) -> Iterator[dict[str, Any]]:
    """The settings of each cell of a sweep, or of those in its sample."""
    sweep = entry.get("sweep", {})
    if "sample" in entry:
        distinct = [list({_text(value): value for value in own}.values()) for own in sweep.values()]
        for cell in sample_cells(list(map(len, distinct)), int(entry["sample"]), seed):
            yield {key: own[level] for key, own, level in zip(sweep, distinct, cell, strict=True)}
    elif sweep:
        for values in product(*sweep.values()):
            yield dict(zip(sweep, values, strict=True))


def _experiment(name: str, entry: Config, variants: dict[str, Variant], seed: int) -> Experiment:
    """The experiment of a config's entry. The variants of its sweep are added to `variants`."""
    listed = entry.get("variants", [])
    for variant in [*listed, entry["base"]]:
        if variant not in variants:
            raise InputError(unknown("variant", variant, variants))
    labels = {variant: variants[variant].label for variant in listed}
    if "tune" in entry:
        labels[name] = f"{variants[entry['base']].label} (tuned)"
    cells = {}
    for changes in _cells(entry, seed):
        variant = _swept(variants[entry["base"]], changes, variants)
        variants[variant.name] = variant
        if variant.name not in cells:
            cells[variant.name] = {key: _text(value) for key, value in changes.items()}
            labels[variant.name] = ", ".join(map(" = ".join, cells[variant.name].items()))
    for variant, label in entry.get("labels", {}).items():
        if variant in labels:
            labels[variant] = label
        elif variant not in variants:
            raise InputError(unknown("variant", variant, labels))
    if len(labels) < 2:
        raise InputError("An experiment compares at least two variants. List them, or sweep.")
    if len(set(labels.values())) < len(labels):
        raise InputError("Two of its variants have the same label.")
    levels = _levels(entry, cells, variants)
    title, description = entry.get("title", name), entry.get("description", "")
    return Experiment(name, title, labels, description, cells, levels)


def _levels(
    entry: Config, cells: Mapping[str, Mapping[str, str]], variants: Mapping[str, Variant]
) -> dict[str, list[str]]:
    """Each swept parameter's levels, in the config's order."""
    levels = {}
    for key, values in entry.get("sweep", {}).items():
        if "sample" in entry:  # it may lack a level, which must be a valid one all the same
            for value in values:
                base = variants[entry["base"]]
                first = {other: own[0] for other, own in entry["sweep"].items()}
                _swept(base, first | {key: value}, variants)
            levels[key] = list(dict.fromkeys(map(_text, values)))
        else:  # where two values make the same variant, such as 1 and 1.0, they are one level
            levels[key] = list(dict.fromkeys(cell[key] for cell in cells.values()))
    return levels


def _swept(base: Variant, changes: Config, variants: Mapping[str, Variant]) -> Variant:
    """The base with these changes: a variant that exists already, if one is the same."""
    if base.algorithm == EXTERNAL:
        raise InputError("An external variant cannot be swept. Declare a variant for each value.")
    if base.is_tuned:
        raise InputError(
            f"{base.name} is tuned, so it cannot be swept. Declare its winner's values."
        )
    parts = [f"{key}-{_text(value)}" for key, value in changes.items()]
    name = "".join(c if c.isalnum() or c in "._-" else "_" for c in "-".join([base.name, *parts]))
    settings = ", ".join(f"{key} = {_text(value)}" for key, value in changes.items())
    label = f"{base.label} ({settings})"
    variant = _variant(name, label, base.algorithm, {**base.parameters, **changes})
    for other in (base, *variants.values()):
        same = (other.algorithm, other.parameters) == (variant.algorithm, variant.parameters)
        if same and not other.is_tuned:
            return other
    if name in variants:
        raise InputError(f"The sweep needs the name {name}, which another variant has.")
    return variant


def _text(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)
