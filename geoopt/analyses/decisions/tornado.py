"""How the cheapest cost of a study moves with each input."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from geoopt.analyses.decisions.parameters import (
    PRICE,
    Parameter,
    parameter,
    soil_and_loads,
    ties,
    with_followers,
)
from geoopt.analyses.decisions.points import Changes, Optima, Point, Variant, variant
from geoopt.analyses.result import Result, plain
from geoopt.analyses.study import LoadedStudy
from geoopt.costs.bill import BillLine
from geoopt.structures.base import Structure

SHARE = 0.1
LEAST_PRICE_SHARE = 0.01
"""Of the winner's cost. A smaller item has no bar."""


@dataclass(frozen=True)
class Swing:
    """One bar of the tornado."""

    parameter: Parameter
    low: Point
    high: Point

    @property
    def ends(self) -> dict[str, Point]:
        return {"low": self.low, "high": self.high}

    def span(self, cost: float) -> float:
        """Losing every valid design outweighs any change of cost."""
        costs = [cost, *(end.winner.cost if end.winner else None for end in self.ends.values())]
        known = [value for value in costs if value is not None]
        return max(known) - min(known) if len(known) == len(costs) else float("inf")

    def to_dict(self) -> dict[str, Any]:
        path = self.parameter.path
        ends = {
            side: {
                "value": end.at[path],
                "cost": end.winner.cost if end.winner else None,
                "winner": end.winner.name if end.winner else None,
                "design": plain(end.winner.design) if end.winner else None,
                "reason": None if end.winner else plain(end.results[0].reason),
            }
            for side, end in self.ends.items()
        }
        return {"path": path, "value": self.parameter.value} | ends


def item_lines(result: Result) -> list[BillLine]:
    return [line for line in result.bill if line.group != "overhead"]


def item_amount(result: Result, item: str) -> float:
    return sum(line.amount for line in item_lines(result) if line.item == item)


def swings(study: LoadedStudy, base: Point, winner: Result, optima: Optima) -> list[Swing]:
    """The widest first."""
    cost, own = winner.cost or 0.0, study.only(winner.name)
    items = dict.fromkeys(line.item for line in item_lines(winner))
    main_items = [item for item in items if item_amount(winner, item) >= LEAST_PRICE_SHARE * cost > 0]
    moved = [*soil_and_loads(own), *(parameter(own, PRICE + item) for item in main_items)]
    cases = [_case(study, base, one, scale) for one in moved for scale in (1 - SHARE, 1 + SHARE)]
    points = optima.at(cases, in_full=False)
    bars = [Swing(*bar) for bar in zip(moved, points[::2], points[1::2], strict=True)]
    return sorted(bars, key=lambda swing: -swing.span(cost))


def contenders(study: LoadedStudy, base: Point, scale: float) -> list[Structure]:
    """Those that can win when one price is multiplied by `scale`, which moves no cost by more than that."""
    costs = {result.name: result.cost or 0.0 for result in base.results if result.status == "valid"}
    bar = min(costs.values()) * max(scale, 1)
    return [s for s in study.structures if s.name in costs and costs[s.name] * min(scale, 1) <= bar]


def _case(
    study: LoadedStudy, base: Point, moved: Parameter, scale: float
) -> tuple[Changes, Sequence[Variant]]:
    at = {moved.path: moved.clipped(round((moved.value or 0) * scale, 9))}
    if moved.path.startswith(PRICE):
        return at, [variant(study, structure, at) for structure in contenders(study, base, scale)]
    changes = with_followers(at, ties(study))
    # The default surcharge is not the same for every type.
    shares_it = {
        s.name: parameter(study.only(s.name), moved.path).value == moved.value for s in study.structures
    }
    at = {moved.path: changes[moved.path]}
    return at, [variant(study, s, changes if shares_it[s.name] else {}) for s in study.structures]
