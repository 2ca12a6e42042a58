"""A wall's actions, and what each load case makes of them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import get_args

import numpy as np

from geoopt.ground.thrust import Thrust
from geoopt.mechanics.rigid_block import Action, Block, Weight
from geoopt.mechanics.values import Values
from geoopt.mechanics.working import Pick
from geoopt.standards.cases import LoadCase
from geoopt.standards.criteria import Criteria
from geoopt.text import say


@dataclass(frozen=True)
class Loading:
    criteria: Criteria
    toe: Values
    width: Values
    thrust: Thrust
    others: Sequence[Action]
    place: Callable[[Pick], str] | None = field(default=None, kw_only=True)
    """In words, if it is not the whole wall."""
    _blocks: dict[tuple[str, bool], Block] = field(default_factory=dict, init=False)

    @property
    def actions(self) -> list[Action]:
        return [*self.others, *self.thrust.actions]

    @property
    def inertia(self) -> list[Action]:
        return [a for a in self.others if a.kind in get_args(Weight) and np.any(a.horizontal)]

    def for_check(self, check: str) -> Iterator[tuple[LoadCase, Block]]:
        return ((case, self.under(case)) for case in self.criteria.cases_for(check))

    def under(self, case: LoadCase) -> Block:
        if (key := (case.name, case.on_effects)) not in self._blocks:
            self._blocks[key] = self._summed(case)
        return self._blocks[key]

    def _summed(self, case: LoadCase) -> Block:
        return case.block(self.actions, self.width, self.toe).placed(self.place, self.thrust.height)


def above_a_cut(depths: Values, at: Pick) -> str:
    return say("the stem above a cut {depth:.3g} m deep", depth=at(depths))
