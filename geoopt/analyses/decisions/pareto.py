"""The search for each structure's front: Optuna explores, and each level of safety is then proved."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from geoopt.analyses.decisions.asking import asking
from geoopt.analyses.decisions.fronts import Front, FrontPoint, Pareto
from geoopt.analyses.decisions.parameters import refuse_unknown_check
from geoopt.analyses.optimise import fixed_design
from geoopt.analyses.runner import Runner
from geoopt.analyses.study import LoadedStudy
from geoopt.errors import blaming
from geoopt.mechanics.values import ROUNDING
from geoopt.search.front import MARGIN, TradeOff
from geoopt.search.parallel import Broken, Task
from geoopt.search.trials import Trial
from geoopt.structures.checks import UNBOUNDED
from geoopt.text import say, term

REACH = 1.5
"""A front runs to this multiple of what the rules ask."""
FINEST_STEP = 0.05
STEPS_BELOW, STEPS_BEYOND = 4, 5
LEAST_POINTS = 10
# The decimals of a level that looks for the next point, and of one that must single out a known design.
LEVEL_DECIMALS, EXACT_DECIMALS = 3, 6


def refuse_bad_measure(study: LoadedStudy, measure: str) -> None:
    with blaming(study.document.name):
        refuse_unknown_check(study, str(measure), f"safety = {measure}", [MARGIN])


def find_fronts(study: LoadedStudy, measure: str, runner: Runner) -> Pareto:
    fronts = [Front(structure, measure, {}) for structure in study.structures]
    explorations = [
        Task(say("{name} (exploring)", name=f.name), partial(_explored, f, runner.seed)) for f in fronts
    ]
    fronts = [
        front if isinstance(trials, Broken) else replace(front, trials=trials)
        for front, trials in zip(fronts, runner.attempted(explorations), strict=True)
    ]
    for next_levels in (_first_levels, _binding_levels, _farthest_explored):
        fronts = _searched(fronts, [next_levels(front) for front in fronts], runner)
    while any(wanted := [_between_points(front) for front in fronts]):
        fronts = _searched(fronts, wanted, runner)
    return Pareto(study, measure, _searched(fronts, _safer_ties(fronts, runner), runner))


def _levels(front: Front) -> list[float]:
    """Round steps from what is required. A named check starts lower, though never at 1 or less."""
    required = front.required
    if required is None:
        return []
    step = FINEST_STEP * max(math.floor(required if front.measure == MARGIN else required / 0.75), 1)
    last = math.ceil(round((REACH * max(required, 1) - required) / step, 6))
    first = 0 if front.measure == MARGIN else -STEPS_BELOW
    levels = [(count, round(required + count * step, 9)) for count in range(first, last + 1)]
    return [level for count, level in levels if count >= 0 or level > 1]


def _first_levels(front: Front) -> list[float]:
    """A named check may bind at none of its levels, so two come before the rest."""
    levels = _levels(front)
    return [level for level in levels if front.measure == MARGIN or level in (levels[0], front.required)]


def _binding_levels(front: Front) -> list[float]:
    """The levels that no design found so far answers, and more if the cheapest is already near the last."""
    if front.measure == MARGIN or not front.points:
        return []
    levels, least = _levels(front), front.cheapest_valid
    if least and least.safety < UNBOUNDED:
        beyond = (round(least.safety * (1 + FINEST_STEP * count), 2) for count in range(1, STEPS_BEYOND + 1))
        levels = [*levels, *(level for level in beyond if level > levels[-1])]
    return [
        level
        for level in levels
        if level not in front.optima and not any(p.levels[0] <= level <= p.safety for p in front.points)
    ]


def _explored(front: Front, seed: int) -> list[Trial]:
    levels = _levels(front)
    if not levels or front.structure.unsuitable():
        return []
    loosest = asking(front.structure, front.measure, levels[0])
    return TradeOff(loosest, front.measure, front.checks).explored(seed, levels[-1])


def _searched(fronts: Sequence[Front], levels: Sequence[Sequence[float]], runner: Runner) -> list[Front]:
    due = [(front, level) for front, wanted in zip(fronts, levels, strict=True) for level in wanted]
    if not due:
        return list(fronts)
    structures = [asking(front.structure, front.measure, level) for front, level in due]
    results = iter(
        runner.optimised(
            structures,
            [
                say("{name} at {check} {level:.4g}", name=f.name, check=term(f.measure), level=level)
                for f, level in due
            ],
        )
    )
    return [
        replace(front, optima={**front.optima, **{level: next(results) for level in wanted}})
        for front, wanted in zip(fronts, levels, strict=True)
    ]


def _farthest_explored(front: Front) -> list[float]:
    """Where a grid ends between two levels, the exploration shows how far it goes."""
    safest = _rounded_down(max((t.margin for t in front.trials if t.valid), default=0.0), LEVEL_DECIMALS)
    is_new = front.points and front.points[-1].safety < safest < max(front.optima)
    return [safest] if is_new and safest not in front.optima else []


def _between_points(front: Front) -> list[float]:
    """For a front with few points, the levels just past those that may hide another."""

    def gaps() -> Iterator[tuple[float, float]]:
        for point in front.points:
            level = round(_rounded_down(point.safety + ROUNDING, LEVEL_DECIMALS) + 10.0**-LEVEL_DECIMALS, 9)
            following = min((other for other in front.optima if other > point.safety), default=level)
            if level < following:
                yield following - level, level

    wanted = max(LEAST_POINTS - len(front.points), 0)
    return [level for _, level in sorted(gaps(), reverse=True) if level not in front.optima][:wanted]


def _safer_ties(fronts: Sequence[Front], runner: Runner) -> list[list[float]]:
    """The search takes the first of equal costs, where a front wants the safest."""
    tasks = [
        Task(
            say("{name} (ties at {safety:.3g})", name=front.name, safety=point.safety),
            partial(_safest_tie, replace(front, optima={}), point),
        )
        for front in fronts
        for point in front.points
    ]
    found = (0.0 if isinstance(tie, Broken) else tie for tie in (runner.attempted(tasks) if tasks else ()))
    pairs = [
        [(point, _rounded_down(next(found), EXACT_DECIMALS)) for point in front.points] for front in fronts
    ]
    return [
        sorted({level for point, level in ties if level > point.safety} - set(front.optima))
        for front, ties in zip(fronts, pairs, strict=True)
    ]


def _safest_tie(front: Front, point: FrontPoint) -> float:
    structure = asking(front.structure, front.measure, point.levels[-1])
    near = fixed_design(structure.changed(design=point.result.design or {}))
    # A design that states its derived details has fewer variables than its grid.
    near = {name: near.get(name, grid[:1]) for name, grid in structure.grids.items()}
    return TradeOff(structure, front.measure, front.checks).safest_at(point.cost, near)


def _rounded_down(safety: float, decimals: int) -> float:
    return round(math.floor(safety * 10.0**decimals) / 10.0**decimals, decimals)
