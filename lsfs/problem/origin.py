"""What a file says beside its shop, and how it was read. None of it changes a schedule's values."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any


@dataclass
class Origin:
    notes: tuple[str, ...] = ()  # on how the file was read
    warnings: tuple[str, ...] = ()  # on what is true of the shop, and worth a look
    details: dict[str, tuple[str, ...]] = field(default_factory=dict)  # the family comes first
    due_as_typed: dict[str, date] = field(default_factory=dict)  # by job: a day, or a datetime
    finished: tuple[str, ...] = ()  # the orders that the file lists as done
    settings: dict[str, Any] = field(default_factory=dict)  # objectives, seconds and first

    @property
    def warning_lines(self) -> tuple[str, ...]:
        return tuple(f"Warning: {warning}" for warning in self.warnings)
