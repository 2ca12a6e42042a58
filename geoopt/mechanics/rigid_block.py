"""The statics of a body that stands on a level base."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, Self

import numpy as np

from geoopt.mechanics.values import ROUNDING, WATER_UNIT_WEIGHT, Values, positive, total
from geoopt.mechanics.working import Found, Pick, Steps
from geoopt.text import say

Weight = Literal["structure", "dead_load", "soil", "doubtful_soil", "live_weight"]
"""Doubtful soil may be dug away, or is the excess of the heaviest soil in a mix over the lightest."""
GroundThrust = Literal["earth", "live_thrust", "lost_cohesion"]
"""The last is what the other two gain when the cohesion that they count is gone."""
Kind = Literal[Weight, GroundThrust, "top_push", "water"]
PARTS = ("downward", "resisting_moment", "horizontal", "overturning_moment", "uplift")
Mass = Callable[[], tuple[Values, Values]]
"""Gives a weight that has inertia, and its moment about y = 0. Only an earthquake asks."""
ActionWorking = Callable[[Pick, float], Steps]
"""Given the toe's x: the steps to the downward Fv at x from it, and to the outward Fh at the height y."""


@dataclass(frozen=True)
class Action:
    """One row of a table of forces, before any factor."""

    name: str
    kind: Kind
    downward: Values = 0.0
    resisting_moment: Values = 0.0
    """About x = 0, so that it does not depend on the toe."""
    horizontal: Values = 0.0
    overturning_moment: Values = 0.0
    uplift: Values = 0.0
    masses: Sequence[Mass] = field(default=(), kw_only=True)
    working: ActionWorking | None = field(default=None, kw_only=True, compare=False)

    def explained(self, working: ActionWorking) -> Self:
        return replace(self, working=working)

    def __add__(self, other: "Action") -> "Action":
        parts = (getattr(self, part) + getattr(other, part) for part in PARTS)
        return Action(self.name, self.kind, *parts, masses=(*self.masses, *other.masses))

    def times(self, factor: float) -> "Action":
        parts = (factor * getattr(self, part) for part in PARTS)
        return self if factor == 1 else Action(self.name, self.kind, *parts)


def uplift(width: Values, head_at_toe: Values, head_at_heel: Values) -> Action:
    """Of water under a base, whose head is linear between the ends."""
    toe, heel = WATER_UNIT_WEIGHT * positive(head_at_toe), WATER_UNIT_WEIGHT * positive(head_at_heel)
    moment = (toe + 2 * heel) * width**2 / 6
    action = Action(say("uplift"), "water", overturning_moment=moment, uplift=(toe + heel) * width / 2)
    return action.explained(
        lambda at, _: {
            **{"Fv": "−γw·(hwf + hw)·B/2", "x": "B·(hwf + 2·hw) / (3·(hwf + hw))", "B": width},
            **{"γw": WATER_UNIT_WEIGHT, "hwf": positive(head_at_toe), "hw": positive(head_at_heel)},
        }
    )


@dataclass(frozen=True)
class Loads:
    """What a body's forces are the sums of: each action with its factor."""

    case: str
    actions: Sequence[tuple[Action, float]]
    toe: Values = 0.0
    place: Callable[[Pick], str] | None = None
    """In words, for a body that is not the whole wall on its base."""
    thrust_height: Values = 0.0
    at: Pick | None = None
    """Of a body with several cuts, if not at its check's worst."""


@dataclass(frozen=True)
class Block:
    """The forces on a body, with their moments about its toe."""

    width: Values
    downward: Values = 0.0
    resisting_moment: Values = 0.0
    horizontal: Values = 0.0
    overturning_moment: Values = 0.0
    uplift: Values = 0.0
    factored: "Block | None" = None
    """Where a standard factors effects: these forces then set the resistances, and those must be resisted."""
    loads: Loads | None = field(default=None, compare=False)

    @classmethod
    def under(cls, actions: Sequence[Action], width: Values, toe: Values) -> Self:
        sums = (total(getattr(action, part) for action in actions) for part in PARTS)
        downward, moment, push, tipping, lift = sums
        return cls(width, downward, moment - downward * toe if np.any(toe) else moment, push, tipping, lift)

    @classmethod
    def of(cls, loads: Loads, width: Values = 0.0) -> Self:
        actions = [action.times(factor) for action, factor in loads.actions]
        return replace(cls.under(actions, width, loads.toe), loads=loads)

    def placed(self, place: Callable[[Pick], str] | None, thrust_height: Values = 0.0) -> Self:
        loads = self.loads and replace(self.loads, place=place, thrust_height=thrust_height)
        factored = self.factored and self.factored.placed(place, thrust_height)
        return replace(self, loads=loads, factored=factored)

    def sums(self) -> Steps:
        """Those of its table of forces, and what follows from them."""
        parts = {"V": self.vertical, "Rh": self.horizontal}
        parts |= {"Mr": self.resisting_moment, "Mo": self.overturning_moment}
        return {
            **{symbol: Found(value, body=self) for symbol, value in parts.items()},
            "B": self.width,
            "e": Found(self.eccentricity, "B/2 − (Mr − Mo)/V"),
            "B′": Found(self.effective_width, "max(B − 2·|e|, 0)"),
        }

    def pressure_step(self, is_rigid: bool, at: Pick) -> Found:
        if not is_rigid:
            return Found(self.uniform_pressure, "V/B′")
        bears_whole = abs(at(self.eccentricity)) <= at(self.width) / 6
        return Found(self.edge_pressure, "V/B·(1 + 6·|e|/B)" if bears_whole else "4·V/(3·B′)")

    @property
    def demand(self) -> "Block":
        return self.factored or self

    @cached_property
    def vertical(self) -> Values:
        """The effective force on the base; 0 if the body floats."""
        return positive(self.downward - self.uplift)

    @cached_property
    def eccentricity(self) -> Values:
        """Positive towards the toe. A body that floats has its resultant at the toe."""
        return np.where(self.vertical > 0, self.turning / np.maximum(self.vertical, ROUNDING), self.width / 2)

    @cached_property
    def turning(self) -> Values:
        """The moment about the middle of the base: the vertical force times its eccentricity."""
        return (self.downward - self.uplift) * self.width / 2 - (
            self.resisting_moment - self.overturning_moment
        )

    @cached_property
    def effective_width(self) -> Values:
        """The width that the resultant is central to. Meyerhof (1953)."""
        return positive(self.width - 2 * np.abs(self.eccentricity))

    @property
    def uniform_pressure(self) -> Values:
        return np.maximum(self.vertical, ROUNDING) / np.maximum(self.effective_width, ROUNDING**2)

    @property
    def edge_pressure(self) -> Values:
        """The greatest pressure of a linear distribution that carries no tension."""
        offset = np.abs(self.eccentricity) / self.width
        trapezoid = self.vertical / self.width * (1 + 6 * offset)
        return np.where(offset <= 1 / 6, trapezoid, 4 / 3 * self.uniform_pressure)
