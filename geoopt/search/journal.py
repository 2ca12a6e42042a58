"""Optuna's journal file, made safe against other writers, a kill and a full disk."""

import json
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import optuna
from filelock import FileLock
from optuna.storages.journal import JournalFileBackend, JournalStorage
from optuna.storages.journal._file import BaseJournalFileLock

OPENING = b'{"op_code"'
TAIL = 1 << 16


class Journal:
    def __init__(self, path: Path) -> None:
        self._path, self._lock = path, turn_at(path)
        with self._turn():
            self._storage = JournalStorage(_Unsynced(str(path), _AlreadyHeld()))

    def attributes(self) -> list[dict[str, Any]]:
        with self._turn():
            return [study.user_attrs for study in self._storage.get_all_studies()]

    def add(
        self, name: str, trials: Sequence[optuna.trial.FrozenTrial], attributes: Mapping[str, Any]
    ) -> None:
        """It takes up a study that another run wrote, or left half written. The attributes come last."""
        with self._turn():
            study = optuna.create_study(storage=self._storage, study_name=name, load_if_exists=True)
            study.add_trials(trials[len(study.get_trials(deepcopy=False)) :])
            for key, value in attributes.items():
                study.set_user_attr(key, value)
            with self._path.open("ab") as file:
                os.fsync(file)

    def close(self) -> None:
        """The file is open only during a turn."""

    @contextmanager
    def _turn(self) -> Iterator[None]:
        with self._lock:
            _drop_torn_line(self._path)
            yield


class _Unsynced(JournalFileBackend):
    """Optuna waits for the disk after every trial. The journal waits once for a whole study."""

    def append_logs(self, logs: list[dict[str, Any]]) -> None:
        with Path(self._file_path).open("ab") as file:
            file.writelines(json.dumps(log, separators=(",", ":")).encode() + b"\n" for log in logs)


class _AlreadyHeld(BaseJournalFileLock):
    """Optuna's own lock outlives a killed process. The journal holds one that the system releases."""

    def acquire(self) -> bool:
        return True

    def release(self) -> None:
        pass


def turn_at(file: Path) -> FileLock:
    file.parent.mkdir(parents=True, exist_ok=True)
    return FileLock(f"{file}.turn")


def is_another_kind_of_file(path: Path) -> bool:
    if not path.is_file():
        return path.exists()
    with path.open("rb") as file:
        return not OPENING.startswith(file.read(len(OPENING)))


def _drop_torn_line(path: Path) -> None:
    """A record that was cut short would spoil the next one written after it."""
    if not path.exists():
        return
    with path.open("r+b") as file:
        size = end = file.seek(0, os.SEEK_END)
        while end:
            start = file.seek(max(end - TAIL, 0))
            end = start + file.read(end - start).rfind(b"\n") + 1
            if end > start:
                break
        if end < size:
            file.truncate(end)
