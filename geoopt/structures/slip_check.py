"""A check that needs a search over slip surfaces."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import partial
from typing import NamedTuple, Protocol, Self, cast, runtime_checkable

from geoopt.mechanics.values import Array, Values, number
from geoopt.slip.model import Bounds, Problem, Surface
from geoopt.slip.polylines import Polylines
from geoopt.slip.working.model import Working
from geoopt.structures.checks import Factor
from geoopt.structures.variables import Designs
from geoopt.text import joined, say

DEFINITION = say("the least factor on c and tan φ over the surfaces tried")
BISHOP, SPENCER, JANBU = "Bishop (1955)", "Spencer (1967)", "Janbu (1954)"


class Lift(NamedTuple):
    """A stage of digging."""

    number: int
    depth: float
    rows: int
    """Of nails in place."""
    bare_face: float | None
    """The factor of the face that it leaves open, if that is checked."""


class StandIn(Surface):
    """By Janbu's method, where Spencer's has no solution on any polyline."""


@runtime_checkable
class Worked(Protocol):
    """A family with a balance of its own, in place of the engine's slices."""

    def working(self, surface: Surface) -> Working | None: ...


@dataclass(frozen=True)
class Hull:
    """A section that is at least as safe, on any one surface, as every design of a box."""

    measures: Callable[[Designs], Sequence[Values]]
    """What it is built from. They are traced, for their range over the box."""
    problem: Callable[[Array, Array], tuple[Array, Problem | None]]
    """From the least and the greatest of each measure: which boxes are worth a try, and their sections."""
    fixed: Sequence[str] = ()
    """The variables that must have one value in the box."""

    def fails(self, least: Array, greatest: Array, places: Array, factor: float) -> Array:
        """Which boxes fall below `factor` on a surface at one of the `places`."""
        failed, problem = self.problem(least, greatest)
        if problem:
            failed[failed] = problem.fails(places, factor, int(failed.sum()))
        return failed


@dataclass(frozen=True)
class SlipCheck:
    """One family of surfaces on the section of each design."""

    name: str
    case: str
    required: float
    problem: Callable[[Designs], Problem]
    depends_on: tuple[str, ...] | None = None
    """The variables that it reads, if not all. Designs that agree on them share one answer."""
    _: KW_ONLY
    applies: Callable[[Designs], Array] | None = None
    """Which designs have such surfaces, if not all do: one may lack a stage of digging."""
    lift: Callable[[Designs], Lift] | None = None
    tie_rule: Callable[[Designs], Iterable[str]] | None = None
    """For one design: where the capacities of its ties come from."""
    formula: str = DEFINITION
    source: str = BISHOP
    combination: str = ""
    hull: Hull | None = None
    _last: dict[tuple[float, ...], Surface] = field(default_factory=dict, init=False, compare=False)

    def critical(self, design: Designs) -> Surface | None:
        """The worst surface of one design. The last is kept, as an optimum is asked for it three times."""
        if self.applies and not self.applies(design).item():
            return None
        key = tuple(value.item() for value in design.values())
        if key not in self._last:
            problem = self.problem(design)
            if (surface := problem.critical() or _by_forces_alone(problem)) is None:
                raise RuntimeError(f"the {self.name} check found no surface to try for {dict(design)}")
            self._last.clear()
            self._last[key] = surface
        return self._last[key]

    def on_polylines(self, may_crack: bool = True) -> Self:
        """This check of circles, made on the polylines within the same bounds."""
        problem = partial(_on_polylines, self.problem, may_crack)
        hull = self.hull and replace(self.hull, problem=partial(_hull_on_polylines, self.hull, may_crack))
        return replace(self, problem=problem, hull=hull, source=self.source.replace(BISHOP, SPENCER))

    def fails(self, designs: Designs, count: int, places: Array, factor: float) -> Array:
        """Which designs fall below `factor` on a surface at one of the `places`."""
        failed = self.problem(designs).fails(places, factor, count)
        return failed & self.applies(designs) if self.applies else failed

    def outcome(self, surface: Surface) -> Factor:
        return Factor(
            self.name,
            surface.factor,
            1.0,
            self.required,
            formula=self.formula,
            source=self.source.replace(SPENCER, JANBU) if isinstance(surface, StandIn) else self.source,
            combination=self.combination,
            case=self.case if surface.balanced else joined([self.case, say("by forces alone")], ", "),
        )

    def warnings(self, design: Designs, surface: Surface) -> Iterator[str]:
        if surface.factor >= 1.2 * self.required:
            return
        ground = self.problem(design).section.ground
        first, last = number(ground[0][0]), number(ground[-1][0])
        clearance = min(surface.path[0, 0] - first, last - surface.path[-1, 0])
        if clearance < 0.01 * (last - first):
            yield say(
                "The critical surface of the {check} check reaches the edge of the search, so a larger one "
                "may be worse: study the whole slope with geoopt slope.",
                check=self.name,
            )


def least_surface(surfaces: Iterable[Surface | None]) -> Surface:
    return min(filter(None, surfaces), key=lambda surface: surface.factor)


def worst_surface(checks: Iterable[SlipCheck], design: Designs) -> Surface:
    return least_surface(check.critical(design) for check in checks)


def _on_polylines(circles: Callable[[Designs], Problem], may_crack: bool, designs: Designs) -> Problem:
    return _within(circles(designs), may_crack)


def _hull_on_polylines(
    hull: Hull, may_crack: bool, least: Array, most: Array
) -> tuple[Array, Problem | None]:
    is_tried, problem = hull.problem(least, most)
    return is_tried, problem and _within(problem, may_crack)


def _within(circles: Problem, may_crack: bool) -> Problem:
    return Problem(circles.section, Polylines.within(cast(Bounds, circles.family), may_crack))


def _by_forces_alone(problem: Problem) -> Surface | None:
    """In very cohesive ground Spencer's method may have no solution on any polyline. Janbu's errs low."""
    if not isinstance(problem.family, Polylines):
        return None
    surface = replace(problem.family, method="janbu").critical(problem.section)
    return surface and replace(StandIn(**vars(surface)), balanced=False)
