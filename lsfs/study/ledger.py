"""What each file of a results folder was made from. Dates play no part in what is up to date."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from lsfs.digest import Snapshot
from lsfs.io.files import write_text

UNKNOWN = "unknown"  # the recipe of a file whose sources were saved while it was being made


class Ledger:
    """A line for each file: its path, a fingerprint of its recipe, and one of its contents."""

    def __init__(self, path: Path | str) -> None:
        self._path = Path(path)
        self._entries: dict[str, tuple[str, str]] = {}
        # Read once, so that a file which is edited during a run counts as changed afterwards.
        self._snapshots: dict[str, Snapshot] = {}
        self._tidied = False
        for line in self._path.read_bytes().splitlines() if self._path.exists() else ():
            with suppress(ValueError, TypeError):  # torn by a kill
                name, recipe, contents = json.loads(line)
                self._entries[name] = recipe, contents

    def _fingerprint(self, path: str) -> str:
        """A digest of the file's contents, or the recorded one if the file is gone."""
        if path not in self._snapshots:
            if not Path(path).exists():
                return self._entries.get(path, ("", ""))[1]
            self._snapshots[path] = Snapshot([Path(path)])
        return self._snapshots[path].digest

    def saved_since_read(self, inputs: Iterable[str]) -> list[Path]:
        """The inputs that a job may have seen with other contents than their fingerprint's."""
        saved = []
        for path in inputs:
            was_temporary = path in self._entries and not Path(path).exists()
            if path in self._snapshots and not was_temporary:
                saved += self._snapshots[path].saved_since()
        return saved

    def __contains__(self, path: str) -> bool:
        return path in self._entries

    def is_as_made(self, path: str) -> bool:
        """Whether a file that has a line still holds what the workflow wrote."""
        return self._entries[path][1] == self._fingerprint(path)

    def recipe(self, settings: str, inputs: Iterable[str]) -> str:
        parts = [settings, *map(self._fingerprint, inputs)]
        return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:20]

    def is_stale(self, recipe: str, outputs: Iterable[str]) -> bool:
        """Whether any was made in another way, in a way that we do not know, or changed since."""
        return any(
            self._entries.get(path) != (recipe, self._fingerprint(path))
            for path in outputs
            if path in self._entries or Path(path).exists()
        )

    def record(self, recipe: str, outputs: Sequence[str]) -> None:
        if not self._tidied:
            write_text(self._path, self._lines(self._entries))
            self._tidied = True
        for path in outputs:
            self._snapshots.pop(path, None)
            self._entries[path] = recipe, self._fingerprint(path)
        with self._path.open("a", encoding="utf-8") as file:
            file.write(self._lines(outputs))

    def _lines(self, paths: Iterable[str]) -> str:
        return "".join(json.dumps([path, *self._entries[path]]) + "\n" for path in paths)
