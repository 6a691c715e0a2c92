"""Every finished run, filed under a fingerprint of all that it depends on.

A batch that is run again, after a kill or for one more instance, finds its old runs here.
"""

import hashlib
import json
import zlib
from collections.abc import Callable, Iterable
from dataclasses import fields
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import numpy as np

from lsfs.digest import Snapshot
from lsfs.io.files import replacing
from lsfs.kernels.shop import JOB
from lsfs.search.runner import Outcome
from lsfs.search.watch import Stage
from lsfs.study.history import narrowed
from lsfs.study.model import FORMAT_VERSION

_ARRAYS = ("sequences", "points", "history")


def stored(
    folder: Path, facts: list[Any], compute: Callable[[], Outcome], *, sources: Iterable[Snapshot]
) -> Outcome:
    """The run from the store, or else computed. It is filed only if its `sources` stood still."""
    key = hashlib.sha256(json.dumps([FORMAT_VERSION, facts], sort_keys=True, default=str).encode())
    path = folder / key.hexdigest()[:2] / f"{key.hexdigest()[2:32]}.npz"
    try:
        return _load(path)
    except (OSError, EOFError, BadZipFile, ValueError, zlib.error):  # not there, or damaged
        outcome = compute()
    if outcome.interrupted:
        raise KeyboardInterrupt
    if not any(code.saved_since() for code in sources):
        _save(path, outcome)
    return outcome


def _save(path: Path, outcome: Outcome) -> None:
    facts = {f.name: getattr(outcome, f.name) for f in fields(outcome) if f.name not in _ARRAYS}
    facts["checkpoints"] = [(*stage[:2], len(stage.points)) for stage in outcome.history]
    job_type = np.min_scalar_type(outcome.sequences.shape[1])
    with replacing(path, contested=True) as draft, draft.open("wb") as file:
        np.savez_compressed(
            file,
            facts=np.frombuffer(json.dumps(facts).encode(), np.uint8),
            sequences=outcome.sequences.astype(job_type),
            points=narrowed(np.vstack([outcome.points, *(one.points for one in outcome.history)])),
        )


def _load(path: Path) -> Outcome:
    with path.open("rb") as file, np.load(file) as arrays:
        facts, sequences = json.loads(arrays["facts"].tobytes()), arrays["sequences"].astype(JOB)
        checkpoints = facts.pop("checkpoints")
        sizes = np.cumsum([len(sequences), *(size for *_, size in checkpoints)])
        points, *earlier, _ = np.split(arrays["points"].astype(np.int64), sizes)
    history = [
        Stage(one[0], one[1], front) for one, front in zip(checkpoints, earlier, strict=True)
    ]
    return Outcome(sequences, points, history=history, **facts)
