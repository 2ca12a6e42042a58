"""What a result shows of its slip checks: the sums on each critical surface, and the factor of every case."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import cast

from geoopt.slip.model import Bounds, Method, Section, Surface
from geoopt.slip.working.laid import Laid
from geoopt.slip.working.model import Working
from geoopt.slip.working.slices import slice_working
from geoopt.structures.slip_check import Lift, SlipCheck, StandIn, Worked
from geoopt.structures.variables import Designs

Searches = Sequence[tuple[SlipCheck, Surface]]


@dataclass(frozen=True)
class SlipCase:
    """The least factors of one combination and case, over each shape of surface that was tried."""

    combination: str
    case: str
    required: float
    lift: Lift | None
    on_circles: float | None
    on_others: float | None

    @property
    def factor(self) -> float:
        return min(factor for factor in (self.on_circles, self.on_others) if factor is not None)


@dataclass(frozen=True)
class Slide:
    """The critical surface of a slip check."""

    combination: str
    case: str
    surface: Surface
    section: Section
    """With the design's ground, loads and reinforcement in that combination."""
    method: Method | None
    """None for the mechanism of a published method, which the engine does not balance."""
    working: Working | None
    cases: Sequence[SlipCase]

    @property
    def unreinforced(self) -> float | None:
        """The factor on the same surface without its ties, if it has any."""
        if not (self.method and self.working and self.section.ties):
            return None
        bare = Laid.of(
            replace(self.section, ties=None), self.method, self.surface, as_searched=True
        ).surface()
        return bare.factor if bare else None


def worst_searches(searches: Searches) -> dict[str, tuple[SlipCheck, Surface]]:
    """By the check's name."""
    ordered = sorted(searches, key=lambda pair: -pair[1].factor / pair[0].required)
    return {check.name: (check, surface) for check, surface in ordered}


def slides_of(searches: Searches, design: Designs) -> dict[str, Slide]:
    return {
        name: _slide(check, surface, design, _cases([s for s in searches if s[0].name == name], design))
        for name, (check, surface) in sorted(worst_searches(searches).items())
    }


def _slide(check: SlipCheck, surface: Surface, design: Designs, cases: Sequence[SlipCase]) -> Slide:
    problem = check.problem(design)
    section, family, method = problem.section, problem.family, None
    if isinstance(family, Worked):
        working = family.working(surface)
    else:
        method = "janbu" if isinstance(surface, StandIn) else cast(Bounds, family).method
        laid = Laid.of(section, method, surface, as_searched=True)
        working = slice_working(laid) if len(surface.path) else None
    if working and check.tie_rule and len(working.tallies) > 1:
        working = replace(working, notes=[*working.notes, *check.tie_rule(design)])
    return Slide(check.combination, check.case, surface, section, method, working, cases)


def _cases(searches: Searches, design: Designs) -> list[SlipCase]:
    alike: dict[tuple[str, str], list[tuple[SlipCheck, Surface]]] = {}
    for check, surface in searches:
        alike.setdefault((check.combination, check.case), []).append((check, surface))
    cases = []
    for (combination, case), found in alike.items():
        check = found[0][0]
        circles = min((surface.factor for _, surface in found if surface.circle), default=None)
        others = min((surface.factor for _, surface in found if not surface.circle), default=None)
        lift = check.lift(design) if check.lift else None
        cases.append(SlipCase(combination, case, check.required, lift, circles, others))
    return sorted(cases, key=lambda case: case.lift.number if case.lift else 0)
