"""A table, apart from how it is written out."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

import pandas as pd

from lsfs.analysis.statistics import Estimate, p_text

MISSING = "–"


@dataclass(frozen=True)
class Column:
    title: str
    values: Sequence[Any]
    format: str = ""  # a format spec, "p" for a p value, or nothing for text
    group: str = ""  # a heading over neighbouring columns
    better: int = 0  # 1 or -1 marks the best of each row's group, or of the column if ungrouped
    published: Sequence[float] = ()
    published_format: str = ""
    remarks: Sequence[str] = ()  # small print under each value
    links: Sequence[str] = ()
    marked: Sequence[bool] = ()
    lists: bool = False  # on a page, each part between semicolons gets a line

    def text(self, row: int) -> str:
        return _text(self.values[row], self.format)

    def published_text(self, row: int) -> str:
        if not self.published or pd.isna(self.published[row]):
            return ""
        return _text(self.published[row], self.published_format or self.format)


def _text(value: str | float, spec: str) -> str:
    if pd.isna(value):
        return MISSING
    return p_text(float(value)) if spec == "p" else format(value, spec)


@dataclass(frozen=True)
class Table:
    caption: str
    columns: Sequence[Column]
    last_row_sums_up: bool = False

    @property
    def groups(self) -> list[tuple[str, int]]:
        """Each heading over neighbouring columns with their number, if there is any."""
        spans = [(name, len(list(own))) for name, own in groupby(c.group for c in self.columns)]
        return spans if any(name for name, _ in spans) else []

    @property
    def rows(self) -> range:
        return range(len(self.columns[0].values))

    def is_marked(self, column: Column, row: int) -> bool:
        """Whether a cell is bold. Values that print alike tie, and if all do, none is best."""
        if column.marked:
            return column.marked[row]
        if not column.better or pd.isna(column.values[row]):
            return False
        contest = (column.group, row) if column.group else id(column)
        if contest not in self._best_texts:
            self._best_texts[contest] = self._best_text(column, row)
        return column.text(row) == self._best_texts[contest]

    @cached_property
    def _best_texts(self) -> dict[object, str | None]:
        return {}

    def _best_text(self, column: Column, row: int) -> str | None:
        """The best of this cell and its rivals as printed, or None if they all print alike."""
        if column.group:
            rivals = [(other, row) for other in self.columns if other.group == column.group]
        else:
            rivals = [(column, other) for other in self.rows]
        rivals = [(one, at) for one, at in rivals if not pd.isna(one.values[at])]
        best, at = max(rivals, key=lambda cell: cell[0].values[cell[1]] * column.better)
        return best.text(at) if len({c.text(r) for c, r in rivals}) > 1 else None


def estimate_column(title: str, estimates: Sequence[Estimate], spec: str, **more: Any) -> Column:
    """Means, with their intervals as remarks."""
    intervals = [one.text(spec).partition(" ")[2] for one in estimates]
    return Column(title, [one.mean for one in estimates], spec, remarks=intervals, **more)
