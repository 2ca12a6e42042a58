"""How far one price must move before another structure is the cheapest.

A design's cost is a straight line in one price, and its checks do not depend on prices. The lines of
the designs known so far give a crossing; optimising there either confirms it or adds a better line.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from geoopt.analyses.decisions.parameters import PRICE
from geoopt.analyses.decisions.points import Optima, Point, variant
from geoopt.analyses.decisions.tornado import contenders, item_amount, item_lines
from geoopt.analyses.result import Result
from geoopt.analyses.study import LoadedStudy

MOST_ITEMS = 5
MOST_ROUNDS = 6
GREATEST_MULTIPLE = 10.0
SAME_COST = 1e-4


class Line(NamedTuple):
    """One valid design's cost against the price of an item."""

    name: str
    rest: float
    quantity: float

    def at(self, price: float) -> float:
        return self.rest + self.quantity * price


@dataclass(frozen=True)
class BreakEven:
    item: str
    price: float
    break_even: float | None = None
    """None where designs adapt, and the winner stays."""
    winner: str | None = None
    confirmed: bool = False

    @property
    def change(self) -> float | None:
        return None if self.break_even is None else self.break_even / self.price - 1

    def to_dict(self) -> dict[str, Any]:
        names = ("item", "price", "break_even", "change", "winner", "confirmed")
        return {name: getattr(self, name) for name in names}


def break_evens(study: LoadedStudy, base: Point, winner: str, optima: Optima) -> list[BreakEven]:
    """For the few prices that are nearest to changing the winner, the nearest first."""
    valid = [result for result in base.results if result.status == "valid"]
    prices = {
        line.item: line.price for result in reversed(valid) for line in item_lines(result) if line.price
    }
    lines = {item: _lines(study, valid, item) for item in prices}
    guesses = _nearest_first(_crossing(item, price, lines[item], winner) for item, price in prices.items())
    found = {guess.item: guess for guess in guesses[:MOST_ITEMS] if guess.break_even is not None}
    for _ in range(MOST_ROUNDS):
        due = [(guess, guess.break_even) for guess in found.values() if not guess.confirmed]
        tried = [(guess, price) for guess, price in due if price is not None]
        cases = [
            (at, [variant(study, s, at) for s in contenders(study, base, price / guess.price)])
            for guess, price in tried
            for at in [{PRICE + guess.item: price}]
        ]
        for (guess, price), point in zip(tried, optima.at(cases, in_full=False), strict=True):
            known, new = lines[guess.item], _lines(study, point.results, guess.item)
            better = [line for line in new if line.at(price) < _least(known, line.name, price) - SAME_COST]
            known += better
            again = _crossing(guess.item, guess.price, known, winner)
            is_settled = again == guess or again.break_even is None
            found[guess.item] = replace(again, confirmed=is_settled and point.is_complete)
    return _nearest_first(found.values())


def _lines(study: LoadedStudy, results: Sequence[Result], item: str) -> list[Line]:
    markup = 1 + study.book.overhead
    return [
        Line(result.name, result.cost - markup * item_amount(result, item), markup * quantity)
        for result in results
        if result.status == "valid" and result.cost is not None
        for quantity in [sum(line.quantity for line in item_lines(result) if line.item == item)]
    ]


def _least(lines: Sequence[Line], name: str, price: float) -> float:
    return min(line.at(price) for line in lines if line.name == name)


def _crossing(item: str, price: float, lines: Sequence[Line], winner: str) -> BreakEven:
    crossings = [
        BreakEven(item, price, round(at, 9), rival.name)
        for own in lines
        for rival in lines
        if own.name == winner != rival.name and abs(own.quantity - rival.quantity) > 1e-6
        for at in [(rival.rest - own.rest) / (own.quantity - rival.quantity)]
        if 0 <= at <= GREATEST_MULTIPLE * price
        and own.at(at) <= min(line.at(at) for line in lines) + SAME_COST
    ]
    return next(iter(_nearest_first(crossings)), BreakEven(item, price))


def _nearest_first(found: Iterable[BreakEven]) -> list[BreakEven]:
    return sorted(found, key=lambda one: (one.change is None, abs(one.change or 0), one.item))
