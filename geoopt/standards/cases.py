"""Patterns of loads: the factor that each kind of action takes."""

import tomllib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from typing import Self, get_args

from geoopt.mechanics.rigid_block import Action, Block, GroundThrust, Kind, Loads
from geoopt.mechanics.values import Values
from geoopt.standards.schema import Combination
from geoopt.text import joined, say


@dataclass(frozen=True)
class LoadCase:
    name: str
    checks: Sequence[str]
    factors: Mapping[Kind, float]
    only_with: Kind | None = None
    """The kind of action without which a wall has no use for this case."""
    has_level_thrust: bool = False
    """Whether the vertical part of the ground's thrust is left out."""
    leads: bool = True
    """Whether it is likely to govern, and so worth trying on a whole grid of designs."""
    on_effects: bool = False
    """Whether resistances come from the unfactored forces, and only meet the factored ones."""

    def levelled(self) -> Self:
        name = joined([self.name, say("without the thrust's vertical part")], ", ")
        return replace(self, name=name, has_level_thrust=True)

    def block(self, actions: Iterable[Action], width: Values = 0.0, toe: Values = 0.0) -> Block:
        """A body under the actions that this case has. Its toe is at x = `toe`."""
        present = [_level(a) if self.has_level_thrust else a for a in actions if self.factors.get(a.kind)]
        factored = Block.of(Loads(self.name, [(a, self.factors[a.kind]) for a in present], toe), width)
        if not self.on_effects:
            return factored
        unfactored = Loads(say("{case}, unfactored", case=self.name), [(a, 1.0) for a in present], toe)
        return replace(Block.of(unfactored, width), factored=factored)


def _level(action: Action) -> Action:
    is_thrust = action.kind in get_args(GroundThrust)
    return replace(action, downward=0.0, resisting_moment=0.0) if is_thrust else action


def _usual_cases() -> list[LoadCase]:
    tables = tomllib.loads(Path(__file__).with_name("usual-cases.toml").read_text(encoding="utf-8"))["case"]
    return [LoadCase(**table | {"name": say(table["name"])}) for table in tables]


USUAL_CASES = _usual_cases()
GROUND_CHECKS = ("sliding", "overturning", "eccentricity", "bearing")
INNER_CHECKS = ("stem", "slab", "members")
UNFAVOURABLE, FAVOURABLE = 0, 1


def every_pattern(combination: Combination, yields: bool, has_push: bool) -> Iterator[LoadCase]:
    """Weights at either factor, thrusts at either factor, and each part of the live load on and off.

    The first leads: the least weights under the greatest thrust.
    """
    actions, on_effects = combination.actions, combination.factored == "effects"
    earth = actions.on_thrust(yields)
    weights = _either(
        {"structure": actions.structure, "dead_load": actions.structure, "soil": actions.soil},
        {FAVOURABLE: say("least weights"), UNFAVOURABLE: say("greatest weights")},
    )
    thrusts = _either(
        {"earth": earth, "water": actions.water},
        {UNFAVOURABLE: say("greatest thrust"), FAVOURABLE: say("least thrust")},
    )
    live = actions.live
    pushes: list[Part] = [([], {"top_push": live}), ([say("with no push on the top")], {})]
    choices = product(weights, thrusts, _live_parts(live), pushes[: 1 + bool(has_push and live)])
    for number, parts in enumerate(choices):
        name = joined([word for words, _ in parts for word in words], ", ")
        factors = {kind: factor for _, some in parts for kind, factor in some.items()}
        if "live_weight" in factors:
            factors["doubtful_soil"] = factors["soil"]
        case = LoadCase(name, GROUND_CHECKS + INNER_CHECKS, factors, leads=number == 0)
        if on_effects:
            yield replace(case, checks=GROUND_CHECKS, on_effects=True)
        yield replace(case, checks=INNER_CHECKS) if on_effects else case


Part = tuple[list[str], dict[Kind, float]]
"""Of a pattern: its words and its factors."""


def _either(pairs: Mapping[Kind, Sequence[float]], names: Mapping[int, str]) -> list[Part]:
    if all(worse == better for worse, better in pairs.values()):
        return [([], {kind: pair[0] for kind, pair in pairs.items()})]
    return [([name], {kind: pair[side] for kind, pair in pairs.items()}) for side, name in names.items()]


def _live_parts(factor: float) -> list[Part]:
    if not factor:
        return [([say("no live load")], {}), ([say("no live load, soil on the toe")], {"live_weight": 0.0})]
    return [
        ([say("live loads behind the wall")], {"live_thrust": factor}),
        ([say("live loads on the wall too")], {"live_thrust": factor, "live_weight": factor}),
        ([say("no live load")], {}),
        ([say("live loads on the wall alone")], {"live_weight": factor}),
    ]
