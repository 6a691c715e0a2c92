"""From the bytes of a text file to its cells: the encoding, the line ends and the separator."""

import codecs
import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from lsfs.errors import InputError
from lsfs.io.files import unguard
from lsfs.io.reading.comments import split_comments
from lsfs.io.reading.grid import MAX_CELLS, MAX_ROWS, TOO_MANY_CELLS, Grid, Row, clean
from lsfs.io.reading.numbers import is_value

SEPARATORS = "\t;,| "
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_LABEL = re.compile(r"^ *([^\W\d][^:,;|\t\n\"]{0,60}):[ \t]*(?=[\d.-])", re.M)
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp932", "gb18030", "big5", "cp949", "cp1255", "cp1256"]


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    guess = encoding or _guess_encoding(data, notes)
    try:
        text = data.decode(guess).lstrip("\ufeff").rstrip("\x1a\x00")
    except LookupError:
        raise InputError(f"There is no text encoding called {guess!r}.") from None
    except UnicodeError:
        raise InputError(f"The file is not text in {guess}. Name its --encoding.") from None
    if control := re.search(r"[\x00-\x08\x0e-\x1f]", text):
        row = text.count("\n", 0, control.start()) + 1
        raise InputError(f"Row {row} holds binary data, so this is no CSV, TSV or xlsx table.")
    return unicodedata.normalize("NFC", re.sub(r"\r*\n|\r", "\n", text))


def _guess_encoding(data: bytes, notes: list[str]) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) / 4 > 10 * min(even, odd) and len(data) % 2 == 0:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        mended = data.decode("utf-8", "replace")
        if len(re.findall(r"[^\x00-\x7f\ufffd]", mended)) > 2 * mended.count("\ufffd"):
            row = data.count(b"\n", 0, error.start) + 1
            raise InputError(f"The file is UTF-8, but row {row} is not. Retype that row.") from None
        encoding = _guess_code_page(data)
        notes.append(f"Read the text as {encoding}. If names look wrong, give --encoding.")
        return encoding
    return "utf-8"


def _guess_code_page(data: bytes) -> str:
    # A few accented letters are too little to tell Latin code pages apart, but whole words are.
    if re.search(rb"[\x80-\xff]{4}", data):
        from charset_normalizer import from_bytes

        if match := from_bytes(data[:100_000], cp_isolation=_OTHER_SCRIPTS).best():
            return str(match.encoding)
    return "latin-1" if re.search(rb"[\x81\x8d\x8f\x90\x9d]", data) else "cp1252"


def without_comments(text: str) -> str:
    """The text with lines that begin with # left empty, so that the rest keep their numbers."""
    return re.sub(r"(?m)^[ \t]*#.*", "", text)


def split_text(text: str) -> Grid:
    text = re.sub(r"(?m)^```\w*$", "", text)  # as pasted from a chat or a wiki
    if declared := re.match(r'"?sep=([^\n"])"?\n', text):
        separator, text = declared[1], text[declared.end() - 1 :]
    else:
        sample = re.sub(r"(?m)^[ \t]*#(?!\d).*", "", text[:200_000])
        sample = sample if sample.strip().count("\n") else text[:200_000]
        labelled = 2 * len(_LABEL.findall(sample)) > len(re.findall(r"(?m)^.*\S", sample))
        sample = _LABEL.sub("", sample) if labelled else sample
        separator = max(SEPARATORS, key=lambda candidate: _fitness(sample, candidate))
        if labelled:  # as in "Machine 1: 5 2 7"
            text = _LABEL.sub(lambda label: f'"{label[1].strip()}"{separator}', text)
    if separator != " " and text.count(separator) > MAX_CELLS:
        raise InputError(TOO_MANY_CELLS)  # sooner than by splitting them all
    text = re.sub(r"(?m)^[ \t]*#.*", _without_open_quotes, text)
    rows, comments = split_comments(list(islice(_rows(text, separator), MAX_ROWS + 1)), separator)
    return Grid(rows, separator, comments=tuple(comments))


def split_at_first_separator(text: str) -> Grid:
    """A table of words, whose cells may hold the other separators, as working hours do."""
    text = without_comments(text)
    declared = re.match(r'"?sep=([^\n"])"?(?=\n)', text)
    first = declared or re.search(r"([\t;,])", re.sub(r'"[^"]*"', "", text))
    separator = first[1] if first else ","
    text = text[declared.end() :] if declared else text
    return Grid(list(islice(_rows(text, separator), MAX_ROWS + 1)), separator)


def _without_open_quotes(line: re.Match[str]) -> str:
    return line[0].replace('"', "'") if line[0].count('"') % 2 else line[0]


@lru_cache(maxsize=2**14)
def _tidied(cell: str) -> str:
    """The cell without padding or guard. Cached, so that a large table shares its few texts."""
    return unguard(clean(cell))


def _rows(text: str, separator: str) -> Iterator[Row]:
    if separator == " ":
        text = "\n".join(line.replace("\t", " ").strip() for line in text.split("\n"))
    number, swallowed_row = 0, re.compile(rf"\n.*{re.escape(separator)}\d")
    try:
        records = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        for number, record in enumerate(records, start=1):
            cells = list(map(_tidied, record))
            if "\n" in "".join(cells) and any(map(swallowed_row.search, cells)):
                raise InputError(f"Row {number} opens a quotation mark that it does not close.")
            if any(cells) and not (separator == "|" and re.fullmatch(r"[-: ]+", "".join(cells))):
                yield Row(number, cells)
    except csv.Error:
        raise InputError(f"Row {number + 1} has an overlong cell or an open quotation.") from None


def _fitness(text: str, separator: str) -> tuple[bool, bool, float]:
    """How well a separator splits the text into rows of one length that hold numbers."""
    rows: list[Row] = []
    try:
        rows.extend(islice(_rows(text, separator), 60))
    except InputError:
        return separator in text.partition("\n")[0], separator != " ", 1.0
    split = [row for row in rows if len(row.cells) > 1]
    if not any(is_value(cell) for row in split for cell in row.cells):
        return False, separator == ",", len(split) / max(len(rows), 1)
    most_alike = max(Counter(len(row.cells) for row in split).values())
    # Commas and spaces also turn up inside cells, so they yield to any separator that fits.
    fits = len(split) >= min(len(rows), max(2, 0.5 * len(rows)))
    weight = {",": 0.7, " ": 0.3}.get(separator, 1.0)
    return fits, True, weight * most_alike / len(rows)
