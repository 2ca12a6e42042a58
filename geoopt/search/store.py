"""Finished searches, kept as Optuna studies in a journal file or a database."""

import time
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import optuna
from optuna.distributions import BaseDistribution, CategoricalDistribution, FloatDistribution
from optuna.trial import TrialState

from geoopt.errors import refused
from geoopt.library_messages import recognised
from geoopt.search.cheapest import Found
from geoopt.search.journal import Journal, is_another_kind_of_file
from geoopt.search.passwords import holds_password, masked, scrubbed
from geoopt.search.trials import Trial, quiet_optuna
from geoopt.structures.base import Structure
from geoopt.structures.variables import Number
from geoopt.text import say

if TYPE_CHECKING:
    from geoopt.search.database import Database

STORE_FORMAT = 1
ANSWER = "geoopt"
"""The user attribute of a study that holds its answer. It marks a whole study."""
REST = 30
"""Seconds for which a storage that failed is left alone."""


class Store:
    """Once it is open it never raises, as no result is worth losing for a copy of it."""

    def __init__(self, place: str) -> None:
        quiet_optuna()
        self._place = place
        self._unwritten: deque[Callable[[], None]] = deque()
        self._resting_until, self._cause = 0.0, ""
        _refuse_other_places(place)
        try:
            self._storage = _opened(place)
            self._answers = self._read()
        except Exception as error:
            raise refused(
                "unreadable",
                "cannot be opened: {cause}. What it held is kept.",
                source=masked(place),
                cause=self._cause_of(error),
            ) from None

    def answers(self) -> dict[str, Found]:
        """By the fingerprint of their search. While the storage is away, those that it last gave."""
        if not self._is_resting:
            with suppress(Exception):
                self._answers = self._read()
        return self._answers

    def keep(
        self, search: str, label: str, structure: Structure, found: Found, trials: Sequence[Trial]
    ) -> None:
        """`trials` become the study's own. The last is the answer."""
        record = {
            "format": STORE_FORMAT,
            "search": search,
            "design": {name: values.item() for name, values in found.design.items()},
            "proved": found.proved,
            "lower_bound": found.lower_bound,
            "trials": [[trial.cost, trial.margin, trial.valid] for trial in found.trials],
        }
        name = f"{label[:200]} [{search}]"
        self._unwritten.append(lambda: self._storage.add(name, _frozen(structure, trials), {ANSWER: record}))
        if not self._is_resting:
            self._write()

    def close(self) -> str | None:
        """Tries once more to write what it could not, and says what is still left out."""
        self._write()
        self._storage.close()
        if not self._unwritten:
            return None
        return say(
            "{storage}: cannot be written: {cause}. What it held is kept. "
            "Searches that are in this result but not stored: {count}.",
            storage=masked(self._place),
            cause=self._cause,
            count=len(self._unwritten),
        )

    @property
    def _is_resting(self) -> bool:
        return time.monotonic() < self._resting_until

    def _read(self) -> dict[str, Found]:
        records = [attributes.get(ANSWER, {}) for attributes in self._storage.attributes()]
        return {
            record["search"]: _found(record) for record in records if record.get("format") == STORE_FORMAT
        }

    def _write(self) -> None:
        try:
            while self._unwritten:
                self._unwritten[0]()
                self._unwritten.popleft()
        except Exception as error:
            self._resting_until, self._cause = time.monotonic() + REST, self._cause_of(error)

    def _cause_of(self, error: Exception) -> str:
        is_wrapped = isinstance(error, optuna.exceptions.OptunaError | ImportError) and error.__cause__
        text = getattr(error, "strerror", None) or str(error.__cause__ if is_wrapped else error)
        return recognised(scrubbed(text, self._place).partition("\n")[0].rstrip("."))


def _refuse_other_places(place: str) -> None:
    if "://" in place:
        return
    if holds_password(place):
        raise refused(
            "syntax",
            "is not a database URL, such as postgresql://USER@HOST/DATABASE.",
            source=masked(place),
        )
    with suppress(OSError):
        if is_another_kind_of_file(Path(place)):
            raise refused(
                "unreadable",
                "is not an Optuna journal, and is left as it is. For SQLite, write sqlite:///FILE.",
                source=place,
            )


def _opened(place: str) -> "Journal | Database":
    if "://" not in place:
        return Journal(Path(place))
    # SQLAlchemy takes longer to import than a journal takes to write.
    from geoopt.search.database import Database

    return Database(place)


def _found(record: dict[str, Any]) -> Found:
    design = {name: np.array([value]) for name, value in record["design"].items()}
    trials = [Trial(*row) for row in record["trials"]]
    return Found(design, record["proved"], trials, lower_bound=record.get("lower_bound", 0.0))


def _frozen(structure: Structure, trials: Sequence[Trial]) -> list[optuna.trial.FrozenTrial]:
    """With the design's own values as parameters, in place of positions on the grids."""
    grids = {
        v.name: [v.decoded(value) for value in structure.grids[v.name].tolist()]
        for v in structure.variables()
    }
    distributions: dict[str, BaseDistribution] = {
        variable.name: FloatDistribution(grid[0], grid[-1])
        if isinstance(variable, Number)
        else CategoricalDistribution(grid)
        for variable, grid in zip(structure.variables(), grids.values(), strict=True)
    }
    return [
        optuna.trial.create_trial(
            # optuna-dashboard ranks the complete trials by value alone, whatever their constraints.
            state=TrialState.COMPLETE if trial.valid else TrialState.PRUNED,
            value=trial.cost,
            params={name: grid[at] for (name, grid), at in zip(grids.items(), trial.positions, strict=True)},
            distributions=distributions,
            user_attrs={"margin": trial.margin},
            constraints=dict(trial.constraints),
        )
        for trial in trials
    ]
