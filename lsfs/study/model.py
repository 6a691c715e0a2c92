"""A study: variants, grouped into experiments, run on instances."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from lsfs.problem.custom import objective_name
from lsfs.references import is_reference

FORMAT_VERSION = 1
EXTERNAL = "external"
MAX_ENUMERATED_JOBS = 10
MIN_INSTANCES, MIN_RUNS = 10, 3  # to judge by


SourceKind = Literal["generate", "taillard", "read_instance"]


@dataclass(frozen=True)
class Source:
    """Where an instance comes from. `arguments` go to the function that `kind` names."""

    name: str
    kind: SourceKind
    arguments: Mapping[str, Any]
    jobs: int
    machines: int
    fits_csv: bool = True  # whether a table of orders can hold the whole shop
    digest: str = ""  # of the shop, unless it is generated


@dataclass(frozen=True)
class Variant:
    name: str
    label: str
    algorithm: str
    parameters: Mapping[str, Any]
    is_tuned: bool = False  # then these are its base's, until `with_winners` has put in its own

    @property
    def runs_python(self) -> bool:
        return any(map(is_reference, (self.algorithm, *self.parameters.values())))


@dataclass(frozen=True)
class Range:
    """The numbers that a tuned parameter may take."""

    low: float
    high: float
    whole: bool
    log: bool


@dataclass(frozen=True)
class Tuning:
    """A search for a variant's best parameters, on instances that the study does not judge by."""

    base: Variant
    space: Mapping[str, Range | Sequence[Any]]  # by parameter, a range or a list of choices
    trials: int
    instances: Mapping[str, Source]


@dataclass(frozen=True)
class Experiment:
    name: str
    title: str
    labels: Mapping[str, str]  # by variant, in the order of the tables' columns
    description: str = ""
    cells: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # a sweep's, by variant
    levels: Mapping[str, Sequence[str]] = field(default_factory=dict)  # by swept parameter

    @property
    def variants(self) -> list[str]:
        return list(self.labels)

    @property
    def factors(self) -> dict[str, list[str]]:
        """The levels of each swept parameter that has several."""
        return {name: list(own) for name, own in self.levels.items() if len(own) > 1}

    @property
    def grid_size(self) -> int:
        """How many combinations of levels there are."""
        return math.prod(map(len, self.levels.values()))

    @property
    def is_fraction(self) -> bool:
        """Whether it runs only a sample of its sweep's cells."""
        return 0 < len(self.cells) < self.grid_size

    @property
    def is_factorial(self) -> bool:
        return len(self.factors) > 1


@dataclass(frozen=True)
class Protocol:
    """What is the same for every variant."""

    given_objectives: tuple[str, ...]  # names or `module:function`, for `load_objectives`
    runs: int
    seed: int
    unit: Literal["evaluations", "ms_per_cell", "seconds"]
    amount: float
    max_solutions: int

    @property
    def objectives(self) -> tuple[str, ...]:
        """The names of their columns."""
        return tuple(map(objective_name, self.given_objectives))

    @property
    def runs_python(self) -> bool:
        """Whether some objective is a user's own, which makes every evaluation slow."""
        return any(map(is_reference, self.given_objectives))

    @property
    def evaluations(self) -> int | None:
        return int(self.amount) if self.unit == "evaluations" else None

    def seconds(self, jobs: int, machines: int) -> float | None:
        """A run's time on an instance of this size, or None under a budget in evaluations."""
        if self.unit == "ms_per_cell":
            return self.amount * jobs * machines / 1000
        return self.amount if self.unit == "seconds" else None

    @property
    def budget_text(self) -> str:
        if self.unit == "evaluations":
            return f"{self.evaluations:,} evaluations"
        if self.unit == "seconds":
            return f"{self.amount:g} s of CPU time"
        factor = "" if self.amount == 1 else f"{self.amount:g}·"
        return f"{factor}n·m ms of CPU time"


@dataclass(frozen=True)
class Readings:
    """Ways to read a method that its paper leaves open, each set against some rivals."""

    points: tuple[str, ...]  # the parameters on which a reading takes a side
    rivals: Mapping[str, Mapping[str, str]]  # by reading's variant: each rival's name and variant
    study: "Study"  # which runs those variants, on the instances of the study that has it

    @property
    def borrowed(self) -> list[str]:
        """The rivals that are variants of the study that has it, and whose runs all count."""
        rivals = (variant for own in self.rivals.values() for variant in own.values())
        return list(dict.fromkeys(one for one in rivals if one not in self.study.variants))


@dataclass(frozen=True)
class Study:
    name: str
    title: str
    label: str
    protocol: Protocol
    instances: Mapping[str, Source]
    variants: Mapping[str, Variant]
    experiments: Mapping[str, Experiment]
    batch_size: int
    paper: str  # the package that knows the paper being reproduced, if any
    scenarios: Mapping[str, "Study"] = field(default_factory=dict)
    tunings: Mapping[str, Tuning] = field(default_factory=dict)  # by the name of the winner
    partial: bool = False  # a scenario that repeats only some experiments, and enumerates nothing
    enumerates: bool = True  # whether the true fronts of small instances are wanted
    readings: Readings | None = None

    @property
    def too_small(self) -> bool:
        """Whether there are too few instances or runs to give a verdict."""
        return len(self.instances) < MIN_INSTANCES or self.protocol.runs < MIN_RUNS

    @property
    def enumerable(self) -> list[str]:
        """The instances that are small enough for their true front to be worked out."""
        small = [name for name, one in self.instances.items() if one.jobs <= MAX_ENUMERATED_JOBS]
        return small if self.enumerates and not self.partial else []

    @property
    def typical_instance(self) -> str:
        """The one of median size, on which fronts are drawn."""
        cells = {name: source.jobs * source.machines for name, source in self.instances.items()}
        return sorted(cells, key=cells.__getitem__)[len(cells) // 2]

    @property
    def smallest_instance(self) -> str:
        """The first with the fewest jobs, whose schedules are drawn."""
        return min(self.instances, key=lambda name: self.instances[name].jobs)

    @property
    def batches(self) -> list[list[str]]:
        """The instances in groups of about `batch_size` runs."""
        names, size = list(self.instances), max(1, self.batch_size // self.protocol.runs)
        return [names[first : first + size] for first in range(0, len(names), size)]
