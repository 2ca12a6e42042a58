"""Optuna's exploration of cost against safety, and the safest of the designs that cost the same."""

from dataclasses import dataclass, replace

import numpy as np

from geoopt.mechanics.values import ROUNDING, Array
from geoopt.search.cheapest import Found
from geoopt.search.evaluation import Scores, Surfaces, costs, scored
from geoopt.search.space import Space, chosen, count_of
from geoopt.search.trials import BATCH, Trial, quiet_optuna
from geoopt.structures.base import Structure
from geoopt.structures.checks import UNBOUNDED

MARGIN = "margin"
# The most designs of one cost that get a full search of their slip surfaces.
MOST_TIES = 32
TIES_AT_ONCE = 2048


@dataclass(frozen=True)
class TradeOff:
    """Of one structure. Safety is its margin, or the factor that one entry of `rules.required` sets."""

    structure: Structure
    measure: str
    checks: frozenset[str]
    """Those that the entry applies to."""

    def explored(self, seed: int, enough: float, total: int) -> list[Trial]:
        """NSGA-II on both objectives. Each trial's `margin` is its safety; past `enough` it earns nothing."""
        import optuna

        space, surfaces = self._space, Surfaces(self.structure)
        distributions: dict[str, optuna.distributions.BaseDistribution] = {
            name: optuna.distributions.IntDistribution(0, length - 1)
            for name, length in zip(space.grids, space.shape, strict=True)
        }
        quiet_optuna()
        sampler = optuna.samplers.NSGAIISampler(population_size=BATCH, seed=seed)
        study = optuna.create_study(directions=["minimize", "maximize"], sampler=sampler)
        trials: list[Trial] = []
        while (count := min(BATCH, total - len(trials), space.size - len(trials))) > 0:
            asked = [study.ask(distributions) for _ in range(count)]
            positions = np.array([[trial.params[name] for name in space.grids] for trial in asked])
            designs = space.at_positions(list(positions.T))
            scores = scored(self.structure, designs, surfaces.until_failure)
            standings = zip(
                costs(self.structure, designs), self._safety(scores), scores.shortfall, strict=True
            )
            for trial, (cost, safety, shortfall) in zip(asked, standings, strict=True):
                trial.set_constraint("shortfall", float(shortfall))
                study.tell(trial, [float(cost), min(float(safety), enough)])
                trials.append(Trial(float(cost), float(safety), bool(shortfall == 0)))
        return trials

    def safest(self, found: Found) -> Found:
        """A proof takes the first of equal costs, where a front wants the safest."""
        if len(found.ties) < 2:
            return found
        tied, surfaces = self._space.at_positions(np.unique(found.ties, axis=0).T), Surfaces(self.structure)
        batches = (
            chosen(tied, slice(at, at + TIES_AT_ONCE)) for at in range(0, count_of(tied), TIES_AT_ONCE)
        )
        # Slip surfaces can only lower the safety that the closed-form checks promise.
        promise = np.concatenate([self._safety(scored(self.structure, batch)) for batch in batches])
        best, most = found.design, self._safety(scored(self.structure, found.design, surfaces.of))[0]
        for at in np.argsort(-promise, kind="stable")[:MOST_TIES]:
            if promise[at] > most + ROUNDING:
                design = chosen(tied, slice(at, at + 1))
                scores = scored(self.structure, design, surfaces.until_failure)
                if scores.shortfall[0] == 0 and (safety := self._safety(scores)[0]) > most + ROUNDING:
                    best, most = design, safety
        return replace(found, design=best)

    @property
    def _space(self) -> Space:
        return Space(self.structure, self.structure.grids)

    def _safety(self, scores: Scores) -> Array:
        if self.measure == MARGIN:
            return scores.margins(self.structure.criteria.margin)
        # A slip check is made only on designs that pass the rest.
        utilisation = np.max(
            [scores.utilisations.get(name, np.zeros(scores.count)) for name in self.checks], axis=0
        )
        factor = self.structure.criteria.required(self.measure) / np.maximum(utilisation, ROUNDING)
        return np.asarray(np.minimum(factor, UNBOUNDED))
