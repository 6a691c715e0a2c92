"""The report's sentences about results. The results choose each one, and fill in its figures."""

from typing import NamedTuple


class Headline(NamedTuple):
    """A finding for a reader who knows none of the measures."""

    lead: str
    text: str
    page: str
