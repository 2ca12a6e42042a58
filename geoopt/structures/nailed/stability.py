"""The slip checks of a nailed wall: finished, and at each lift of the digging."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from geoopt.ground.section import with_weights_spread
from geoopt.mechanics.values import Array, Values
from geoopt.slip.model import Problem
from geoopt.structures.nailed.cut import Cut
from geoopt.structures.nailed.layout import DEPTH_NAMES, GEC7
from geoopt.structures.nailed.nails import Nails
from geoopt.structures.slip_check import BISHOP, Hull, Lift, SlipCheck
from geoopt.structures.variables import Designs
from geoopt.text import joined, say

NailsOf = Callable[[Designs], Nails]
# How far circles reach, in heights of the cut: in front, behind the crest, and behind the longest nail.
IN_FRONT, BEHIND, BEHIND_NAILS = 1.5, 3.5, 2.0
DEEP_REACH = 3.0
# An arc that leaves the face at a head misses that nail, so exits stop this far below the one they need.
BELOW_HEAD = 0.05
# Each lift is dug this far below its row, for the drill.
OVERDIG = 0.5
DEFINITION = say(
    "F divides c and tan φ; each nail adds the least of its allowable pullout, bar force and head force"
)


def finished_problem(cut: Cut, nails: Nails, depth: float | None = None) -> Problem:
    """With a `depth`, the much larger circles that have room to sweep that far below the toe."""
    behind = np.maximum(BEHIND * cut.height, BEHIND_NAILS * cut.height + nails.length.max(axis=-1))
    in_front: Values = IN_FRONT * cut.height
    highest = np.maximum(nails.y[:, 0] - BELOW_HEAD, 0)
    if depth is not None:
        reach, ground = DEEP_REACH * (cut.height + depth), cut.ground
        in_front, behind = ground.in_front.past_end(reach), behind + ground.behind.past_end(reach)
        highest = np.zeros(1)
    return cut.problem(nails.ties(), 0.0 - cut.ground.overdig, highest, in_front, behind)


def lift_floor(nails: Nails, lift: Array) -> Array:
    """The level dug to for a row, counted from 0 at the top. The last lift goes to the toe."""
    return np.where(lift >= nails.count - 1, 0.0, np.maximum(nails.of_row(nails.y, lift) - OVERDIG, 0))


def lift_problem(cut: Cut, nails: Nails, lift: Array, slots: bool) -> Problem:
    """Arcs that leave the face higher up are those of an earlier lift."""
    floor, installed = lift_floor(nails, lift), lift + slots
    depth = cut.height - floor
    lowest_head = np.where(installed > 0, nails.of_row(nails.y, installed - 1), cut.height - depth / 4)
    longest = np.where(installed > 0, nails.length.max(axis=-1), 0)
    behind = np.maximum(BEHIND * depth, BEHIND_NAILS * depth + longest)
    highest = np.maximum(lowest_head - BELOW_HEAD, floor)
    return cut.problem(nails.ties(installed), floor, highest, IN_FRONT * depth, behind)


@dataclass(frozen=True)
class NailSpans:
    """Boxes of designs with the same rows and dip, in which more nail never holds a surface less."""

    names: tuple[str, ...]
    strongest: Callable[[Designs, Designs], Nails]

    def hull(self, problem: Callable[[Nails], Problem], least_rows: int) -> Hull:
        fixed = [name for name in (*DEPTH_NAMES, "dip") if name in self.names]
        return Hull(self._sizes, partial(self._problem, problem, least_rows), fixed)

    def _sizes(self, designs: Designs) -> list[Values]:
        return [designs[name] for name in self.names]

    def _problem(
        self, problem: Callable[[Nails], Problem], least_rows: int, *ends: Array
    ) -> tuple[Array, Problem | None]:
        least, greatest = (dict(zip(self.names, np.round(end, 9), strict=True)) for end in ends)
        nails = self.strongest(*({**end, "bar": end["bar"].astype(int)} for end in (least, greatest)))
        is_tried = nails.count >= least_rows
        return is_tried, problem(nails.chosen(is_tried)) if is_tried.any() else None


@dataclass(frozen=True)
class Stability:
    """The checks of one cut on circles, in one state of drainage."""

    cut: Cut
    nails: NailsOf
    drainage: str
    bare_face: Callable[[float, float], float] | None = None
    """The factor of an open face, from its floor and its top."""
    spans: NailSpans | None = None

    def problem(self, designs: Designs, depth: float | None = None) -> Problem:
        return finished_problem(self.cut, self.nails(designs), depth)

    def finished(self, required: float) -> Iterator[SlipCheck]:
        ground = self.cut.ground
        yield self._circles("global", required, say("the finished wall"), self._searched)
        has_slopes = ground.behind.angle or ground.in_front.angle
        is_uneven = has_slopes or ground.strips or not self.cut.materials[-1].friction_angle
        for depth in ground.wide_depths or [0.0] * bool(is_uneven):
            deep = partial(self._searched, depth=depth)
            yield self._circles("global", required, say("deep surfaces"), deep)

    def first_lift(self, required: float, slots: bool, depends_on: tuple[str, ...]) -> SlipCheck:
        check = self._stage(required, say("the first lift"), None, slots)
        return check if slots else replace(check, depends_on=depends_on)

    def lifts(
        self, required: float, slots: bool, rows: Callable[[Designs], Array], most: int
    ) -> Iterator[SlipCheck]:
        for from_last in range(most - 1):
            lift = say("the last lift but {count}", count=from_last) if from_last else say("the last lift")
            check = self._stage(required, lift, from_last, slots)
            # Counted from the last, a lift is alike from design to design.
            yield replace(check, applies=partial(_has_more_rows, rows, from_last + 1))

    def _stage(self, required: float, name: str, from_last: int | None, slots: bool) -> SlipCheck:
        least_rows = 0 if from_last is None else from_last + 2
        check = self._circles("stages", required, name, partial(self._lift, from_last, slots), least_rows)
        return replace(check, lift=partial(self._described, from_last, slots))

    def _circles(
        self,
        name: str,
        required: float,
        surfaces: str,
        problem: Callable[[Nails], Problem],
        least_rows: int = 0,
    ) -> SlipCheck:
        source = f"{BISHOP}; {GEC7}"
        return SlipCheck(
            name,
            self._case(surfaces),
            required,
            partial(self._of_designs, problem),
            formula=DEFINITION,
            source=source,
            tie_rule=lambda designs: self.nails(designs).rule(),
            hull=self.spans.hull(problem, least_rows) if self.spans else None,
        )

    def _of_designs(self, problem: Callable[[Nails], Problem], designs: Designs) -> Problem:
        return problem(self.nails(designs))

    def _searched(self, nails: Nails, depth: float | None = None) -> Problem:
        problem = finished_problem(self.cut, nails, depth)
        return replace(problem, section=with_weights_spread(problem.section))

    def _lift(self, from_last: int | None, slots: bool, nails: Nails) -> Problem:
        return lift_problem(self.cut, nails, _from_top(nails, from_last), slots)

    def _described(self, from_last: int | None, slots: bool, design: Designs) -> Lift:
        nails, height = self.nails(design), self.cut.height
        lift = _from_top(nails, from_last)
        floor, above = lift_floor(nails, lift).item(), int(lift.item())
        top = lift_floor(nails, lift - 1).item() if above else height
        bare = self.bare_face(floor, top) if self.bare_face else None
        return Lift(above + 1, height - floor, above + slots, bare)

    def _case(self, surfaces: str) -> str:
        return joined([surfaces, self.drainage], ", ")


def _from_top(nails: Nails, from_last: int | None) -> Array:
    return np.zeros(1) if from_last is None else np.maximum(nails.count - 1 - from_last, 0)


def _has_more_rows(rows: Callable[[Designs], Array], count: int, designs: Designs) -> Array:
    return rows(designs) > count
