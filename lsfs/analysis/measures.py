"""The names, directions and precisions of the measures in the tidy tables."""

from typing import NamedTuple

MORE, LESS = 1, -1


class Measure(NamedTuple):
    title: str
    better: int
    format: str

    @property
    def in_sentence(self) -> str:
        """The title as it is written within a sentence."""
        return self.title if self.title.isupper() else self.title.lower()


MEASURES = {
    "size": Measure("Size", MORE, ".1f"),
    "N": Measure("N", MORE, ".1f"),
    "R": Measure("R", MORE, ".0%"),
    "D": Measure("D", LESS, ".3f"),
    "SC": Measure("SC", LESS, ",.1f"),
    "hypervolume": Measure("Hypervolume", MORE, ".3f"),
    "igd_plus": Measure("IGD+", LESS, ".3f"),
    "epsilon": Measure("Epsilon", LESS, ".3f"),
}
SET_MEASURES = ("size", "N", "R", "D", "SC")
INDICATORS = ("hypervolume", "igd_plus", "epsilon")
