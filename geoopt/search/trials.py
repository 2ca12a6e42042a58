"""Optuna's exploration of a space."""

import math
from collections.abc import Mapping, Sequence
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

TRIALS = 96
BATCH = 24


@dataclass(frozen=True)
class Trial:
    cost: float
    margin: float
    """Over the checks that were made: the slip surfaces are searched only while all else passes."""
    valid: bool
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
        for start in range(0, total := min(count, self.space.size), BATCH):
            self._run(min(BATCH, total - start))
            if deadline.has_passed:
                return

    def add(self, design: Designs) -> None:
        """Record a design found by other means."""
        self.study.enqueue_trial(dict(zip(self.space.grids, self.space.positions(design), strict=True)))
        self._run(1)

    def _run(self, count: int) -> None:
        structure = self.space.structure
        asked = [self.study.ask(self._distributions) for _ in range(count)]
        params = [trial.params for trial in asked]
        positions = [np.array([values[name] for values in params]) for name in self.space.grids]
        designs = self.space.at_positions(positions)
        scores, prices = scored(structure, designs, self._surfaces.until_failure), costs(structure, designs)
        valid, margins = scores.shortfall == 0, scores.margins(structure.criteria.margin)
        for at, trial in enumerate(asked):
            # The logarithm keeps one hopeless check from drowning the others.
            constraints = {
                name: math.log(max(utilisation[at], ROUNDING) / (1 + ROUNDING))
                for name, utilisation in scores.utilisations.items()
            }
            for name, excess in constraints.items():
                trial.set_constraint(name, excess)
            self.study.tell(trial, float(prices[at]))
            standing = float(prices[at]), float(margins[at]), bool(valid[at])
            self.trials.append(Trial(*standing, [int(axis[at]) for axis in positions], constraints))
            if valid[at] and prices[at] < self.best_cost:
                self.best, self.best_cost = chosen(designs, slice(at, at + 1)), float(prices[at])
