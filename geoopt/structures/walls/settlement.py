"""The settlement and the tilt of a wall's base, under unfactored loads."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from geoopt.costs.earthworks import Occupation
from geoopt.errors import raise_all
from geoopt.ground.subsoil import Subsoil
from geoopt.mechanics.rigid_block import Block
from geoopt.mechanics.settlement import Movement
from geoopt.mechanics.values import Array, Values, distinct, positive
from geoopt.mechanics.working import Pick, Steps
from geoopt.standards.cases import LoadCase
from geoopt.structures.checks import AtMost, Check, Terms
from geoopt.structures.variables import Designs
from geoopt.structures.walls.footprint import Bases
from geoopt.structures.walls.loading import Loading
from geoopt.structures.walls.settlement_steps import settlement_steps
from geoopt.study.inputs import Inputs
from geoopt.text import joined, say

SOURCE = say("elastic stresses and Terzaghi's consolidation, summed over slices")
SETTLEMENT = "(s1 + s2)/2 + |s1 − s2|/1.48"
TILT = "|s1 − s2| / (0.74·B)"


class Tolerance(NamedTuple):
    settlement: float
    tilt: float
    along: float
    """The difference in settlement over a length of wall, which one section cannot check."""


RIGID = Tolerance(0.05, 1 / 150, 1 / 500)
PANELS = Tolerance(0.1, 1 / 100, 1 / 100)
BLOCKS = Tolerance(0.1, 1 / 100, 1 / 200)
WRAPPED = Tolerance(0.3, 1 / 50, 1 / 50)


def is_checked(inputs: Inputs, subsoil: Subsoil, by_default: bool) -> bool:
    """Asked for, it needs its data. By default, it is made only where the study has them."""
    if inputs.settlement_keys:
        raise_all(subsoil.gaps())
        return True
    return by_default and inputs.rules.settlement is None and not any(subsoil.gaps())


def unsupported(inputs: Inputs) -> str | None:
    """Why a type that works out no settlement cannot take the study."""
    if not inputs.settlement_keys:
        return None
    return say("{key} asks for settlement, which this type does not check.", key=inputs.settlement_keys[0])


def all_loads(loading: Loading) -> Iterator[LoadCase]:
    """Every weight, thrust and live load at 1."""
    kinds = {action.kind for action in loading.actions} - {"lost_cohesion"}
    case = LoadCase(say("all loads"), (), dict.fromkeys(kinds, 1.0))
    yield case
    if any(other.has_level_thrust for other in loading.criteria.cases):
        yield case.levelled()


@dataclass(frozen=True)
class Settlement:
    subsoil: Subsoil
    tolerance: Tolerance
    occupation: Callable[[Designs], Occupation]
    loading: Callable[[Designs], Loading]
    combination: str

    def checks(self, designs: Designs) -> Iterator[Check]:
        """The tilt is checked without the ground behind too, or a design could set one against the other."""
        loading = self.loading(designs)
        for case in all_loads(loading):
            block = loading.under(case)
            together, alone = self.movements(designs, block)
            loads: Terms = {
                "V": (block.vertical, "kN/m"),
                "e": (block.eccentricity, "m"),
                "p0": (self.subsoil.ground.effective_overburden(designs["embedment"]), "kPa"),
            }
            behind = {"pf": (self.subsoil.fill_weight * self.subsoil.ground.height, "kPa")}
            behind["q"] = (self.subsoil.ground.surcharge, "kPa")
            name = joined([case.name, say("on the base alone")], ", ")
            whole, own = (partial(self._steps, designs, block, with_rest) for with_rest in (True, False))
            terms = {**loads, **behind}
            yield self._limit("settlement", together.settlement, together, case.name, terms).explained(whole)
            yield self._limit("tilt", np.abs(together.tilt), together, case.name, terms).explained(whole)
            yield self._limit("tilt", np.abs(alone.tilt), alone, name, loads).explained(own)

    def _steps(self, designs: Designs, block: Block, with_rest: bool, at: Pick) -> Steps:
        bases = self.bases(designs)[0]
        own = bases.from_base(
            np.ravel(block.vertical / block.width), np.ravel(block.eccentricity / block.width)
        )
        return block.sums() | settlement_steps(bases, own + bases.from_behind * with_rest, with_rest)

    def block(self, designs: Designs) -> Block:
        loading = self.loading(designs)
        return loading.under(next(all_loads(loading)))

    def movements(self, designs: Designs, block: Block) -> tuple[Movement, Movement]:
        """Under all loads, and under those of the base alone."""
        sizes = *self.sizes(designs), block.vertical / block.width, block.eccentricity / block.width
        (*sizes_once, mean, offset), alike = _once_each(sizes)
        bases = Bases(self.subsoil, *sizes_once)
        own = bases.from_base(mean, offset)
        return bases.movement(own + bases.from_behind)[alike], bases.movement(own)[alike]

    def bases(self, designs: Designs) -> tuple[Bases, Array]:
        """Each that differs, and which of them each design has."""
        sizes, alike = _once_each(self.sizes(designs))
        return Bases(self.subsoil, *sizes), alike

    def sizes(self, designs: Designs) -> tuple[Values, Values, Values]:
        """Those of `Bases`."""
        wall = self.occupation(designs)
        span = positive(wall.rear - wall.crest) if self.subsoil.is_uneven else 0.0
        return wall.embedment, np.round(wall.heel - wall.toe, 9), np.round(span, 9)

    def _limit(self, name: str, value: Values, movement: Movement, case: str, loads: Terms) -> AtMost:
        is_tilt = name == "tilt"
        return AtMost(
            name,
            value,
            self.tolerance.tilt if is_tilt else self.tolerance.settlement,
            unit="" if is_tilt else "m",
            detailing=False,
            formula=TILT if is_tilt else SETTLEMENT,
            source=SOURCE,
            terms={
                "s1": (movement.front, "m"),
                "s2": (movement.rear, "m"),
                "B": (movement.width, "m"),
                **loads,
            },
            case=case,
            combination=self.combination,
        )


def _once_each(sizes: Sequence[Values]) -> tuple[list[Array], Array]:
    """The distinct rows as flat columns, and which of them stands at each place of the sizes' shape."""
    columns = np.broadcast_arrays(*sizes)
    first, alike = distinct([column.ravel() for column in columns])
    return [column.ravel()[first] for column in columns], alike.reshape(columns[0].shape)
