"""Optuna's exploration of a space."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from geoopt.mechanics.values import ROUNDING
from geoopt.search.deadline import Deadline
from geoopt.search.evaluation import Surfaces, costs, scored
from geoopt.search.space import Space, chosen
from geoopt.structures.variables import Designs

if TYPE_CHECKING:  # a check has no trials, and should not wait for the import
    import optuna

TRIALS = 48
BATCH = 16
# The most trials that get a full search of their slip surfaces.
MOST_SEARCHED = 3


@dataclass(frozen=True)
class Trial:
    cost: float
    margin: float
    """Over the checks that were made: the slip surfaces are searched only where all else passes."""
    valid: bool
    """False too for one that costs more than a valid trial, and so had no search of its surfaces."""
    positions: Sequence[int] = field(default=(), compare=False)
    constraints: Mapping[str, float] = field(default_factory=dict, compare=False)


def quiet_optuna() -> None:
    import optuna

    optuna.logging.set_verbosity(max(optuna.logging.get_verbosity(), optuna.logging.WARNING))


def default_sampler(seed: int) -> "optuna.samplers.BaseSampler":
    import optuna

    return optuna.samplers.NSGAIISampler(population_size=BATCH, seed=seed)


class Exploration:
    """An Optuna study of one space. Its parameters are positions on the grids."""

    def __init__(self, space: Space, sampler: "optuna.samplers.BaseSampler") -> None:
        import optuna

        self.space, self._surfaces = space, Surfaces(space.structure)
        self._distributions: dict[str, optuna.distributions.BaseDistribution] = {
            name: optuna.distributions.IntDistribution(0, len(grid) - 1) for name, grid in space.grids.items()
        }
        quiet_optuna()
        self.study = optuna.create_study(sampler=sampler)
        self.trials: list[Trial] = []
        self.best: Designs | None = None
        self.best_cost = np.inf

    def explore(self, deadline: Deadline, count: int = TRIALS) -> None:
        """By the closed-form checks. Then the cheapest trials that pass those meet the slip surfaces."""
        for start in range(0, total := min(count, self.space.size), BATCH):
            self.run(min(BATCH, total - start), is_searched=not self._surfaces.checks)
            if deadline.has_passed:
                break
        passed = {
            (trial.cost, *trial.positions): at
            for at, trial in enumerate(self.trials)
            if max(trial.constraints.values()) <= 0
        }
        for _, at in sorted(passed.items())[:MOST_SEARCHED]:
            if self.best is None:
                # In its own place, so that no seed changes the number of trials.
                (self.trials[at],) = self._judged([self.trials[at].positions], is_searched=True)

    def add(self, design: Designs) -> None:
        """Record a design as a trial with every check."""
        self.study.enqueue_trial(dict(zip(self.space.grids, self.space.positions(design), strict=True)))
        self.run(1, is_searched=True)

    def run(self, count: int, is_searched: bool) -> None:
        asked = [self.study.ask(self._distributions) for _ in range(count)]
        positions = [[params[name] for name in self.space.grids] for params in (one.params for one in asked)]
        for one, trial in zip(asked, self._judged(positions, is_searched), strict=True):
            for name, excess in trial.constraints.items():
                one.set_constraint(name, excess)
            self.study.tell(one, trial.cost)
            self.trials.append(trial)

    def _judged(self, positions: Sequence[Sequence[int]], is_searched: bool) -> Iterator[Trial]:
        structure, designs = self.space.structure, self.space.at_positions(np.transpose(positions))
        scores = scored(structure, designs, self._surfaces.until_failure if is_searched else None)
        prices, margins = costs(structure, designs), scores.margins(structure.criteria.margin)
        valid = (scores.shortfall == 0) & is_searched
        for at, position in enumerate(positions):
            # The logarithm keeps one hopeless check from drowning the others.
            constraints = {
                name: math.log(max(utilisation[at], ROUNDING) / (1 + ROUNDING))
                for name, utilisation in scores.utilisations.items()
            }
            if valid[at] and prices[at] < self.best_cost:
                self.best, self.best_cost = chosen(designs, slice(at, at + 1)), float(prices[at])
            yield Trial(float(prices[at]), float(margins[at]), bool(valid[at]), position, constraints)
