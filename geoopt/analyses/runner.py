"""How the searches of an analysis are run: in parallel, within a time limit, and from what is stored."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from geoopt.analyses.optimise import design_count, result_of, searched
from geoopt.analyses.result import Result, unfinished
from geoopt.analyses.setbacks import Setbacks, UnfinishedError
from geoopt.analyses.study import LoadedStudy
from geoopt.errors import refused
from geoopt.search.bulletins import ENDED, Board
from geoopt.search.cheapest import Found, Watch, refuse_bad_seed
from geoopt.search.cluster import Cluster
from geoopt.search.deadline import Deadline
from geoopt.search.identity import build_fingerprint, search_fingerprint
from geoopt.search.parallel import Broken, Progress, Task, as_they_end, worker_count
from geoopt.structures.base import Structure
from geoopt.text import joined, say, term

if TYPE_CHECKING:
    from geoopt.search.store import Store

T = TypeVar("T")

# A run of more searches stores each one's answer as its only trial.
MOST_STORED_IN_FULL = 50
# Workers take longer to start than so many fixed designs take to check.
FEW_TASKS = 4


@dataclass(frozen=True)
class Runner:
    seed: int = 0
    jobs: int | None = None
    progress: Progress | None = None
    time_limit: float | None = None
    """Seconds for one optimisation of the study, which its structures share."""
    store: "Store | None" = None
    cluster: Cluster | None = None
    setbacks: Setbacks = field(default_factory=Setbacks)
    board: Board | None = None
    """Where searches post their phase and their best cost."""

    def __post_init__(self) -> None:
        refuse_bad_seed(self.seed)
        worker_count(self.jobs)
        limit = self.time_limit
        if limit is not None and not (isinstance(limit, int | float) and 0 < limit < math.inf):
            raise refused(
                "out-of-range",
                "{path} = {value} must be a number of seconds above 0.",
                path="time_limit",
                value=repr(limit),
            )
        if self.cluster and self.jobs is not None:
            raise refused(
                "no-use", "{path} has no use beside scheduler: the cluster's workers set it.", path="jobs"
            )

    def watching(self, study: LoadedStudy) -> LoadedStudy:
        """The study for this run's answer, which tells of every setback from now to the end of the run."""
        return replace(study, setbacks=self.setbacks)

    def optimised(self, structures: Sequence[Structure], labels: Sequence[str] = ()) -> list[Result]:
        """The optimum of each structure, in their order. `labels` name them in the progress."""
        families = [{"": structure, **structure.alternatives()} for structure in structures]
        searches = [
            (joined([label, term(name)]) if name else label, structure, not name)
            for label, family in zip(labels or [s.name for s in structures], families, strict=True)
            for name, structure in family.items()
        ]
        kinds = {(structure.name, name) for family in families for name, structure in family.items()}
        results = iter(self._searched(searches, max(len(kinds), 1), explores_all=False))
        by_name = [{name: next(results) for name in family} for family in families]
        return [replace(family.pop(""), alternatives=family) for family in by_name]

    def judged(self, structures: Sequence[Structure], labels: Sequence[str]) -> list[Result]:
        """As `optimised`, where only each optimum's design, checks and cost are read."""
        return self._searched([(*pair, False) for pair in zip(labels, structures, strict=True)])

    def attempted(
        self, tasks: Sequence[Task[T]], keep: Callable[[int, T], None] | None = None
    ) -> list[T | Broken]:
        """Any work. Each task must pickle, and read no file. `keep` gets each result as it ends."""
        report = self.progress or (lambda done, total, label: None)
        if self.cluster:
            ends = self.cluster.as_they_end(tasks, build_fingerprint())
        else:
            ends = as_they_end(tasks, max(min(worker_count(self.jobs), len(tasks)), 1))
        report(0, len(tasks), "")
        results: dict[int, T | Broken] = {}
        finished = 0
        for number, result in ends:
            results[number] = result
            if self.board:
                self.board.read()
            if isinstance(result, Broken):
                self.setbacks.broken.append((tasks[number].label, result.reason))
                continue
            if keep:
                keep(number, result)
            finished += 1
            report(finished, len(tasks), tasks[number].label)
        return [results[number] for number in range(len(tasks))]

    def run(self, tasks: Sequence[Task[T]]) -> list[T]:
        """As `attempted`, for work that is of no use in part."""
        results = []
        for result in self.attempted(tasks):
            if isinstance(result, Broken):
                raise UnfinishedError(result.reason)
            results.append(result)
        return results

    def _searched(
        self, searches: Sequence[tuple[str, Structure, bool]], kinds: int = 1, explores_all: bool = True
    ) -> list[Result]:
        """Each is a label, a structure and whether it is wanted in full. So many `kinds` share the time.

        Nobody sees the trials of an alternative, so it need not be explored.
        """
        seconds = self.time_limit and self.time_limit * min(worker_count(self.jobs) / kinds, 1)
        stored = self.store.answers() if self.store else {}
        keys = [
            search_fingerprint(structure, self.seed) if self.store else "" for _, structure, _ in searches
        ]
        tasks = [
            Task(
                say("{label} (stored)", label=label) if key in stored else label,
                partial(
                    _outcome,
                    structure,
                    self.seed,
                    seconds,
                    stored.get(key),
                    in_full,
                    in_full or explores_all,
                    self.board.poster(label) if self.board else None,
                ),
            )
            for (label, structure, in_full), key in zip(searches, keys, strict=True)
        ]

        def keep(number: int, outcome: tuple[Result, Found | None]) -> None:
            found = outcome[1]
            if self.store and found and not found.timed_out and keys[number] not in stored:
                self.store.keep(keys[number], *searches[number][:2], found, len(tasks) <= MOST_STORED_IN_FULL)

        is_light = len(tasks) <= FEW_TASKS and sum(design_count(s) > 1 for _, s, _ in searches) <= 1
        runner = replace(self, jobs=1) if is_light and not self.cluster else self
        return [
            unfinished(structure, outcome.reason) if isinstance(outcome, Broken) else outcome[0]
            for (_, structure, _), outcome in zip(searches, runner.attempted(tasks, keep), strict=True)
        ]


def _outcome(
    structure: Structure,
    seed: int,
    seconds: float | None,
    stored: Found | None,
    in_full: bool,
    explores: bool,
    watch: Watch | None,
) -> tuple[Result, Found | None]:
    """A stored design is checked afresh."""
    try:
        found = stored or searched(structure, seed, Deadline.after(seconds), explores, watch)
        return result_of(structure, found, in_full), found
    finally:
        if watch:
            watch(ENDED, math.inf, 0.0)
