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
from geoopt.search.front import TradeOff
from geoopt.search.identity import build_fingerprint, search_fingerprint
from geoopt.search.parallel import Broken, Progress, Task, as_they_end, worker_count
from geoopt.search.space import Space
from geoopt.search.trials import Trial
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
class Search:
    """One optimum, with only the work round it that will be read."""

    label: str
    structure: Structure
    explores: bool = False
    """Whether it has Optuna's trials, which never change a proved answer."""
    in_full: bool = False
    """Whether a valid design is explained as well as judged."""
    trade_off: TradeOff | None = None
    """Of equal costs, it then takes the safest."""

    def key(self, seed: int) -> str:
        ties = self.trade_off.measure if self.trade_off else ""
        return search_fingerprint(self.structure, int(seed) if self.explores else ties)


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
        named = zip(labels or [s.name for s in structures], structures, strict=True)
        return self.with_alternatives([Search(*pair, explores=True, in_full=True) for pair in named])

    def judged(self, structures: Sequence[Structure], labels: Sequence[str]) -> list[Result]:
        """As `optimised`, where only each optimum's design, checks and cost are read."""
        searches = [Search(*pair) for pair in zip(labels, structures, strict=True)]
        return self._searched(searches, len({structure.name for structure in structures}))

    def with_alternatives(self, searches: Sequence[Search]) -> list[Result]:
        families = [
            {"": search}
            | {
                name: Search(joined([search.label, term(name)]), other)
                for name, other in search.structure.alternatives().items()
            }
            for search in searches
        ]
        kinds = {(search.structure.name, name) for family in families for name, search in family.items()}
        results = iter(self._searched([one for family in families for one in family.values()], len(kinds)))
        by_name = [{name: next(results) for name in family} for family in families]
        return [replace(family.pop(""), alternatives=family) for family in by_name]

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

    def _searched(self, searches: Sequence[Search], kinds: int) -> list[Result]:
        """So many `kinds` share the time."""
        if not searches:
            return []
        seconds = self.time_limit and self.time_limit * min(worker_count(self.jobs) / kinds, 1)
        stored = self.store.answers() if self.store else {}
        keys = [search.key(self.seed) if self.store else "" for search in searches]
        tasks = [
            Task(
                say("{label} (stored)", label=search.label) if key in stored else search.label,
                partial(
                    _outcome,
                    search,
                    self.seed,
                    seconds,
                    stored.get(key),
                    self.board.poster(search.label) if self.board else None,
                ),
                design_count(search.structure),
            )
            for search, key in zip(searches, keys, strict=True)
        ]

        def keep(number: int, outcome: tuple[Result, Found | None]) -> None:
            search, (result, found) = searches[number], outcome
            if self.store and found and not found.timed_out and keys[number] not in stored:
                trials = found.trials or [_as_trial(search.structure, found, result)]
                shown = trials if len(tasks) <= MOST_STORED_IN_FULL else trials[-1:]
                self.store.keep(keys[number], search.label, search.structure, found, shown)

        is_light = len(tasks) <= FEW_TASKS and sum(task.size > 1 for task in tasks) <= 1
        runner = replace(self, jobs=1) if is_light and not self.cluster else self
        return [
            unfinished(search.structure, outcome.reason) if isinstance(outcome, Broken) else outcome[0]
            for search, outcome in zip(searches, runner.attempted(tasks, keep), strict=True)
        ]


def _outcome(
    search: Search, seed: int, seconds: float | None, stored: Found | None, watch: Watch | None
) -> tuple[Result, Found | None]:
    """A stored design is checked afresh."""
    try:
        found = stored or searched(search.structure, seed, Deadline.after(seconds), search.explores, watch)
        if found and search.trade_off:
            found = search.trade_off.safest(found)
        return result_of(search.structure, found, search.in_full), found and replace(found, ties=())
    finally:
        if watch:
            watch(ENDED, math.inf, 0.0)


def _as_trial(structure: Structure, found: Found, result: Result) -> Trial:
    positions = Space(structure, structure.grids).positions(found.design)
    return Trial(result.cost or 0.0, result.margin or 0.0, result.status == "valid", positions)
