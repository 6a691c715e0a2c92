"""The one error that means "your input is wrong", and help with its wording."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class InputError(ValueError):
    """A file, argument or config that cannot be used. The message names the cause and place.

    Example:
        >>> import lsfs
        >>> try:
        ...     lsfs.evaluate(lsfs.generate(jobs=3, machines=2), [1, 2])
        ... except lsfs.InputError as error:
        ...     print(error)
        The sequence misses job 3. It must name every job once.
    """


@contextmanager
def at(place: str) -> Iterator[None]:
    """Say where an error lies."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def unknown(kind: str, name: object, valid: Iterable[str]) -> str:
    """Say that `name` is no valid `kind`, and suggest the nearest that is."""
    choices = list(valid)
    by_folded = {choice.casefold(): choice for choice in choices}
    nearest = get_close_matches(str(name).casefold(), by_folded, n=1, cutoff=0.5)
    if nearest:
        hint = f"Did you mean {by_folded[nearest[0]]!r}?"
    else:
        hint = f"Choose from {listing(choices)}." if choices else "There are none to choose from."
    return f"Unknown {kind} {shorten(str(name))!r}. {hint}"


def listing(names: Iterable[object], most: int = 12, width: int = 60) -> str:
    """Names joined by commas, cut short when there are many."""
    texts = [shorten(str(name), width) for name in names]
    rest = f" and {len(texts) - most} more" if len(texts) > most else ""
    return ", ".join(texts[:most]) + rest


def shorten(text: str, most: int = 60) -> str:
    """The text on one line, cut to at most `most` characters."""
    text = text.replace("\n", " ")
    return text if len(text) <= most else text[: most - 1] + "…"


def series(items: Iterable[object], word: str = "and") -> str:
    """The items as in a sentence: "a, b and c"."""
    *first, last = map(str, items)
    return f"{', '.join(first)} {word} {last}" if first else last


def plural(noun: str, count: int) -> str:
    return f"{noun}s" if count > 1 else noun
