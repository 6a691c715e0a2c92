"""Looking a text up among the names in `names.toml`.

A list may match a whole header or label, or raise a question. It never changes a number.
"""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from pathlib import Path

_TWO_WORDS = (
    r"\b(set|change|make|wash|clean|warm|tear|sub)[ -](?=(?:ups?|overs?|ready|down|total)\b)"
)


@cache
def tables() -> dict[str, dict[str, list[str]]]:
    """The names as they are written, by their table and their meaning."""
    text = Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")
    return {
        table: {meaning: re.split(r",\s", names) for meaning, names in rows.items()}
        for table, rows in tomllib.loads(text).items()
    }


def folded(text: str) -> str:
    """The text in lower case, without accents."""
    letters = unicodedata.normalize("NFKD", text[:200].casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@lru_cache(maxsize=2**14)
def words(text: str) -> tuple[str, ...]:
    """A text's words in lower case. Set-up, set up and S/U are all the word "setup"."""
    plain = folded(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text[:200])).replace("_", " ")
    plain = re.sub(r"\b(s/u|c/o)\b", "setup", re.sub(_TWO_WORDS, r"\1", plain))
    return tuple(re.findall(r"[^\W_]+|[%$€£¥°]", plain))


def key(text: str) -> str:
    """What stays of a name when its case, accents, spaces and punctuation go."""
    return "".join(words(text)) or text


def _spellings(table: str, meaning: str, name: str) -> list[str]:
    if table == "fields" and meaning in ("job", "machine", "step", "family") and len(name) > 1:
        return [name, *(name + ending for ending in tables()["words"]["endings"])]
    if table == "fields" and meaning in ("time", "quantity"):
        return [name, *(word + name for word in tables()["words"]["planned"])]
    if table == "changeovers" and meaning != "machine":
        return [name, *(name + noun for noun in tables()["words"]["related"])]
    if meaning == "verbs":
        stems = name, name.removesuffix("e"), name + name[-1]
        return [name, *(stem + ending for stem in stems for ending in ("ing", "er"))]
    return [name]


@cache
def _keys(table: str, meaning: str) -> dict[str, int]:
    """The key of each spelling, with the place of its name in the list."""
    ranked = reversed(list(enumerate(tables()[table][meaning])))
    return {key(text): at for at, name in ranked for text in _spellings(table, meaning, name)}


@lru_cache(maxsize=2**14)
def meaning_of(table: str, text: str) -> str:
    """The meaning that has this whole text among its names, or else ""."""
    return next((meaning for meaning in tables()[table] if key(text) in _keys(table, meaning)), "")


def rank_as_job(text: str) -> int:
    return _keys("fields", "job")[key(text)]


def is_word(text: str, *kinds: str) -> bool:
    """Whether the whole text is in one of these lists of the table "words"."""
    return any(key(text) in _keys("words", kind) for kind in kinds)


def telling_word(text: str, *kinds: str) -> str:
    """The text's first word that is in one of these lists of the table "questions", or else ""."""
    listed = (w for w in words(text) if any(w in _keys("questions", kind) for kind in kinds))
    return next(listed, "")


def is_numbered_step(name: str) -> bool:
    """Whether it is like M3, Stage 2 or Machine A."""
    found = re.fullmatch(r"(\D+?) ?(?:id )?\d+|(\w{2,}) [a-z]", " ".join(words(name)))
    return bool(found and is_word(found[1] or found[2], "steps"))


def is_operation(name: str) -> bool:
    """Whether it is like Saw, Welding, CNC 2 or M3."""
    return is_word(key(name).rstrip("0123456789"), "verbs", "operations") or is_numbered_step(name)
