"""A sequence as one line of text."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from lsfs.errors import InputError
from lsfs.io.files import unguard
from lsfs.problem.instance import Job


def sequence_text(sequence: Iterable[Job]) -> str:
    """Names between spaces, or where a name holds one, between commas."""
    names = [str(job) for job in sequence]
    if not any(re.search(r'[\s,"]', name) for name in names):
        return " ".join(names)
    out = io.StringIO()
    csv.writer(out).writerow(names)
    return out.getvalue().removesuffix("\r\n")


def parse_sequence(text: str, names: Sequence[str]) -> list[str]:
    if text in names:
        return [text]
    text = unguard(text.strip())
    if "," not in text:
        return text.split()
    try:
        cells = next(csv.reader([text], skipinitialspace=True))
    except csv.Error:
        raise InputError("Write the sequence on one line, with commas between the jobs.") from None
    return [cell.strip() for cell in cells if cell.strip()]
