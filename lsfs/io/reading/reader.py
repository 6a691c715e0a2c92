"""What a reading gathers on its way: notes, warnings, and the questions that stop it.

A question is not raised where it comes up. The reader notes it with its best answer, and goes on as
if that were given. So it can stop once, with all that is open and one command that answers it.
"""

import csv
import io
import shlex
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from lsfs.errors import InputError, at
from lsfs.io.reading.options import Options, converted, flag_for

MOST_QUESTIONS = 30  # that are spelt out


class Taken(NamedTuple):
    """How a column or a row was taken."""

    meaning: str
    reason: str = "that is the proposal"  # a clause that follows "because"


@dataclass
class Reader:
    path: str
    flags: dict[str, Any]  # the options that the user gave, and then the proposed answers
    command: str = "check"
    other_flags: dict[str, Any] = field(default_factory=dict)  # of that command

    def __post_init__(self) -> None:
        self.flags = {name: value for name, value in self.flags.items() if value is not None}
        self.options, self._given = Options(), dict(self.flags)
        self.settings: dict[str, str] = {}  # the cell of each that is in force
        self.notes, self.warnings = list[str](), list[str]()
        self.questions: dict[object, str] = {}
        self.table: Any = None  # of orders. Its columns are the file's rows if it is `turned`
        self.rows: dict[int, Taken] = {}  # those that are no orders
        self.turned = False
        self.found: set[str | int] = set()  # what --rename and --ignore-columns have met

    def take(self, **values: Any) -> None:
        """Put these options in force. Headers to rename add up, and any other option replaces."""
        for name in sorted(values, key=lambda name: name != "date_order"):
            with at(flag_for(name)):
                value = converted(name, values[name], self.options.date_order)
            value = self.options.rename + value if name == "rename" else value
            self.options = replace(self.options, **{name: value})

    def ask(self, question: str, topic: object = None, **answer: Any) -> None:
        """Note a question, once for each topic, and go on as if these options had answered it."""
        self.questions.setdefault(topic or question, question)
        self.found.update(answer.get("rename", ()), answer.get("ignore_columns", ()))
        for name in answer.keys() & {"ignore_columns", "ignore_rows", "keep_rows"}:
            answer[name] = list(dict.fromkeys([*getattr(self.options, name), *answer[name]]))
        self.take(**answer)
        if "rename" in answer:
            before = converted("rename", self.flags.get("rename", ()), None)
            answer["rename"] = dict(before) | answer["rename"]
        self.flags |= answer

    @property
    def columns(self) -> list[tuple[str, Taken]]:
        """The title of each column of the orders that holds something, and how it was taken."""
        found: dict[int, tuple[str, Taken]] = {}
        for column in self.table.columns if self.table else ():
            if column.taken and (column.written or column.texts):
                found.setdefault(column.index, (column.title, column.taken))
        return list(found.values())

    def restated(self, texts: Iterable[str], label: str) -> dict[str, str]:
        """What flags such as "Machines: Hrs=Hours" make of a labelled table's texts."""
        now = {text: text for text in texts}
        for old, new in (*self.options.rename, *((old, "") for old in self.options.ignore_columns)):
            if not (wanted := _squeezed(str(old))).startswith(_squeezed(f"{label}:")):
                continue
            for text, restated in now.items():
                if wanted in (_squeezed(f"{label}:{text}"), _squeezed(f"{label}:{restated}")):
                    now[text] = new or f"{text} (left out)"
                    self.found.add(old)
        return now

    def place_of(self, option: str) -> str:
        """The flag or the setting that gave an option."""
        is_a_setting = option in self.settings and option not in self.flags
        return self.settings[option] if is_a_setting else f"{self.path}: {flag_for(option)}"

    def open_questions(self, error: InputError | None = None) -> InputError:
        """The questions as one error, with any that the proposed answers have run into."""
        lines = list(self.questions.values())
        if lines[MOST_QUESTIONS:]:
            lines[MOST_QUESTIONS:] = [f"There are {len(lines) - MOST_QUESTIONS} more."]
        if error:
            lines.append(f"With the proposal below, this is left to mend: {error}")
        advice = "No flag settles that, so mend the file."
        if (command := self._command(self.flags)) != self._command(self._given):
            advice = f"This is only a proposal. Change what is wrong, and run it:\n{command}"
        said = "\n- ".join([f"{self.path}: This needs an answer first.", *lines])
        return InputError(f"{said}\n{advice}")

    def _command(self, flags: dict[str, Any]) -> str:
        words = ["lsfs", self.command, f"./{self.path}" if self.path[:1] == "-" else self.path]
        for name, value in flags.items():
            words += _as_flags(name, value)
        for name, given in self.other_flags.items():
            for value in given if isinstance(given, list) else [given]:  # a flag that was repeated
                words += _as_flags(name, value)
        return shlex.join(words)


def _squeezed(text: str) -> str:
    return "".join(text.casefold().split())


def _as_flags(name: str, value: object) -> Iterator[str]:
    if name in ("skip_blanks", "json"):
        yield flag_for(name if converted("skip_blanks", value, None) else f"no_{name}")
        return
    texts = [str(value)]
    if name == "rename":
        texts = [f"{old}={new}" for old, new in converted(name, value, None)]
    elif isinstance(value, Mapping):
        texts = [",".join(f"{machine}={until}" for machine, until in value.items())]
    elif isinstance(value, list | tuple | set | range):
        csv.writer(line := io.StringIO(), lineterminator="").writerow(value)
        texts = [line.getvalue()]
    for text in filter(None, texts):  # by itself, one with a hyphen first would be a flag
        yield from [f"{flag_for(name)}={text}"] if text[0] == "-" else [flag_for(name), text]
