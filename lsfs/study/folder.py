"""The one map of a results folder, for the code that reads and writes it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from lsfs.errors import InputError

TIDY = ("runs", "metrics", "indicators", "progress", "operators")
DESIGNS = ("results", "effects")
READINGS = ("readings", "reading-scores")
TABLE_KINDS = ("csv", "tex", "html")
FIGURE_KINDS = ("png", "pdf")


def check_distinct(names: Iterable[str]) -> None:
    """Refuse names that would be one file on macOS or Windows. The latter drops trailing dots."""
    seen: dict[str, str] = {}
    for name in names:
        first = seen.setdefault(name.casefold().rstrip("."), name)
        if first != name:
            how = "in case" if first.casefold() == name.casefold() else "by a trailing dot"
            raise InputError(
                f"The names {first!r} and {name!r} differ only {how}, so some systems would give "
                "them the same files. Rename one."
            )


@dataclass(frozen=True)
class ResultsFolder:
    root: str

    def at(self, path: str) -> str:
        """Any file, by its path within the folder."""
        return f"{self.root}/{path}"

    def scenario(self, name: str) -> "ResultsFolder":
        return replace(self, root=f"{self.root}/scenarios/{name}")

    @property
    def readings(self) -> "ResultsFolder":
        return replace(self, root=f"{self.root}/readings")

    def instance(self, name: str, kind: str = "json") -> str:
        return self.at(f"instances/{name}.{kind}")

    def external(self, variant: str, instance: str) -> str:
        return self.at(f"external/{variant}/{instance}.csv")

    def front(self, variant: str, instance: str) -> str:
        return self.at(f"fronts/{variant}/{instance}.csv")

    def fronts(self, variants: Iterable[str], instances: Iterable[str]) -> list[str]:
        return [self.front(variant, instance) for variant in variants for instance in instances]

    def true_front(self, instance: str) -> str:
        return self.at(f"true_fronts/{instance}.csv")

    def trials(self, winner: str) -> str:
        return self.at(f"tuning/{winner}.json")

    def records(self, variant: str, batch: int | str) -> str:
        return self.at(f"runs/{variant}/batch-{batch}.csv")

    def history(self, variant: str, batch: int | str) -> str:
        return self.at(f"history/{variant}/batch-{batch}.npz")

    def yardsticks(self, batch: int | str) -> str:
        return self.at(f"scores/yardsticks-{batch}.npz")

    def table(self, name: str, kind: str = "csv") -> str:
        return self.at(f"tables/{name}.{kind}")

    def figure(self, name: str, kind: str = "png") -> str:
        return self.at(f"figures/{name}.{kind}")

    facts = property(lambda self: self.table("facts", "json"))
    manifest = property(lambda self: self.at("manifest.json"))
    receipts = property(lambda self: self.at("receipts"))
    store = property(lambda self: self.at("store"))
    outdated = property(lambda self: self.at("outdated"))
    report = property(lambda self: self.at("report/index.html"))
