"""Costs and checks of batches of designs."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from geoopt.costs.bill import Quantity, total_cost
from geoopt.mechanics.values import ROUNDING, Array
from geoopt.search.space import chosen, count_of
from geoopt.slip.model import Surface
from geoopt.structures.base import Structure
from geoopt.structures.checks import Check, Factor, Limit
from geoopt.structures.slip_check import SlipCheck
from geoopt.structures.variables import Designs

# Costs that agree to this many decimals are ties, which the order of the grid settles.
COST_DECIMALS = 6
# A design that breaks a rule of size is farther from buildable than one that is merely too weak.
DETAILING_WEIGHT = 10.0
SurfacesOf = Callable[[Designs], Iterable[tuple[SlipCheck, Surface]]]


def priced(structure: Structure, quantities: Iterable[Quantity], shape: tuple[int, ...]) -> Array:
    """With at least the given shape."""
    total = np.round(total_cost(quantities, structure.book), COST_DECIMALS)
    return np.broadcast_to(total, np.broadcast_shapes(shape, np.shape(total)))


def costs(structure: Structure, designs: Designs) -> Array:
    return priced(structure, structure.quantities(designs), (count_of(designs),))


def passing(checks: Iterable[Check], shape: tuple[int, ...]) -> Array:
    """Which designs pass every check. It stops once none is left."""
    alive = np.ones(shape, dtype=bool)
    for check in checks:
        alive &= check.passes()
        if not alive.any():
            break
    return alive


def closed_form_checks(structure: Structure, designs: Designs, only: int | None = None) -> Iterator[Check]:
    """Of every stage, or `only` one."""
    for stage in structure.stages() if only is None else [structure.stages()[only]]:
        yield from scaled(structure, stage(designs))


def scaled(structure: Structure, checks: Iterable[Any]) -> Iterator[Any]:
    """Every check reaches the search through here, so no type need know of `Criteria.scales`."""
    scales = structure.criteria.scales
    for check in checks:
        yield replace(check, required=check.required * scales[check.name]) if check.name in scales else check


class Surfaces:
    """Full slip-surface searches, each made once."""

    def __init__(self, structure: Structure) -> None:
        self.checks: list[SlipCheck] = list(scaled(structure, structure.slip_checks()))
        self._found: dict[tuple[object, ...], Surface | None] = {}

    def of(self, design: Designs) -> Iterator[tuple[SlipCheck, Surface]]:
        for check in self.checks:
            key = (id(check), *(design[name].item() for name in check.depends_on or design))
            if key not in self._found:
                self._found[key] = check.critical(design)
            if surface := self._found[key]:
                yield check, surface

    def until_failure(self, design: Designs) -> Iterator[tuple[SlipCheck, Surface]]:
        """Up to the first that fails, which is tried first on the next design."""
        for check, surface in self.of(design):
            has_failed = not check.outcome(surface).passes()
            if has_failed:
                self.checks.sort(key=lambda other: other is not check)
            yield check, surface
            if has_failed:
                return


@dataclass
class Scores:
    """How a flat batch stands, by check name."""

    count: int
    utilisations: dict[str, Array] = field(default_factory=dict)
    factors: set[str] = field(default_factory=set)
    detailing: set[str] = field(default_factory=set)

    def add(self, check: Check, which: slice = slice(None)) -> None:
        worst = self.utilisations.setdefault(check.name, np.zeros(self.count))
        worst[which] = np.maximum(worst[which], check.utilisation())
        if isinstance(check, Factor):
            self.factors.add(check.name)
        elif isinstance(check, Limit) and check.detailing:
            self.detailing.add(check.name)

    def fails(self, name: str) -> Array:
        return self.utilisations[name] > 1 + ROUNDING

    @property
    def shortfall(self) -> Array:
        """0 for a design that passes. It grows with each check that fails, and with how far."""
        total = np.zeros(self.count)
        for name, utilisation in self.utilisations.items():
            weight = DETAILING_WEIGHT if name in self.detailing else 1.0
            total += weight * self.fails(name) * (0.5 + np.log(np.maximum(utilisation, 1)))
        return total

    def margins(self, asked: float) -> Array:
        """`asked` is the study's own margin, which the requirements already hold."""
        return np.asarray(asked / np.max([self.utilisations[name] for name in self.factors], axis=0))


def scored(structure: Structure, designs: Designs, surfaces: SurfacesOf | None = None) -> Scores:
    """Every closed-form check; with `surfaces`, the slip checks too of the designs that pass those."""
    scores = Scores(count_of(designs))
    for check in closed_form_checks(structure, designs):
        scores.add(check)
    if surfaces:
        for at in np.flatnonzero(scores.shortfall == 0):
            one = slice(at, at + 1)
            for slip_check, surface in surfaces(chosen(designs, one)):
                scores.add(slip_check.outcome(surface), one)
    return scores
