"""The search for each structure's front: each level of safety is proved, and Optuna explores beyond them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from geoopt.analyses.assessment import judge
from geoopt.analyses.decisions.asking import asking
from geoopt.analyses.decisions.fronts import Front, Pareto
from geoopt.analyses.decisions.parameters import refuse_unknown_check
from geoopt.analyses.optimise import fixed_design
from geoopt.analyses.result import Result
from geoopt.analyses.runner import Runner, Search
from geoopt.analyses.study import LoadedStudy
from geoopt.errors import blaming
from geoopt.mechanics.values import ROUNDING
from geoopt.search.front import MARGIN, TradeOff
from geoopt.search.parallel import Broken, Task
from geoopt.search.trials import TRIALS, Trial
from geoopt.structures.checks import UNBOUNDED
from geoopt.text import say, term

REACH = 1.5
"""A front runs to this multiple of what the rules ask."""
FINEST_STEP = 0.05
STEPS_BELOW, STEPS_BEYOND = 4, 5
LEAST_POINTS = 10
LEVEL_DECIMALS = 3
LONG_EXPLORATION = 192
"""Trials, for a front that ends early: they show how far its grid reaches."""


def refuse_bad_measure(study: LoadedStudy, measure: str) -> None:
    with blaming(study.document.name):
        refuse_unknown_check(study, str(measure), f"safety = {measure}", [MARGIN])


def find_fronts(study: LoadedStudy, measure: str, runner: Runner) -> Pareto:
    fronts = [Front(structure, measure, {}) for structure in study.structures]
    for next_levels in (_first_levels, _binding_levels):
        fronts = _searched(fronts, [next_levels(front) for front in fronts], runner)
    fronts = _with_trials(fronts, runner)
    fronts = _searched(fronts, [_farthest_explored(front) for front in fronts], runner)
    while any(wanted := [_between_points(front) for front in fronts]):
        fronts = _searched(fronts, wanted, runner)
    return Pareto(study, measure, fronts)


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
    """Some come before the rest, which they may answer: a named check may bind at none of its levels."""
    levels = _levels(front)
    if front.measure == MARGIN:
        return levels[::2]
    return [level for level in levels if level in (levels[0], front.required)]


def _binding_levels(front: Front) -> list[float]:
    """The levels that no design found so far answers, and more if the cheapest is already near the last."""
    if front.measure == MARGIN:
        return _levels(front)[1::2]
    if not front.points:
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


def _with_trials(fronts: Sequence[Front], runner: Runner) -> list[Front]:
    tasks = [Task(say("{name} (exploring)", name=f.name), partial(_explored, f, runner.seed)) for f in fronts]
    return [
        front if isinstance(trials, Broken) else replace(front, trials=trials)
        for front, trials in zip(fronts, runner.attempted(tasks), strict=True)
    ]


def _explored(front: Front, seed: int) -> list[Trial]:
    levels = _levels(front)
    if not levels or front.structure.unsuitable():
        return []
    loosest = asking(front.structure, front.measure, levels[0])
    count = LONG_EXPLORATION if front.points and front.reason else TRIALS
    return TradeOff(loosest, front.measure, front.checks).explored(seed, levels[-1], count)


def _searched(fronts: Sequence[Front], levels: Sequence[Sequence[float]], runner: Runner) -> list[Front]:
    answers = [
        {level: _answer(front, level) for level in wanted}
        for front, wanted in zip(fronts, levels, strict=True)
    ]
    searches = [
        _search(front, level)
        for front, known in zip(fronts, answers, strict=True)
        for level, result in known.items()
        if result is None
    ]
    results = iter(runner.with_alternatives(searches))
    return [
        replace(front, optima={**front.optima, **{at: one or next(results) for at, one in known.items()}})
        for front, known in zip(fronts, answers, strict=True)
    ]


def _answer(front: Front, level: float) -> Result | None:
    """The proof at the level below holds here too, if its optimum is safe enough or no design is valid."""
    below = max((other for other in front.optima if other < level), default=None)
    if front.measure != MARGIN or below is None or not (result := front.optima[below]).is_proved:
        return None
    if result.status != "valid":
        return result
    if (result.margin or 0.0) < level:
        return None
    # The margin is not enough: asking for more also weakens the nails that a slip surface cuts.
    held = asking(front.structure, MARGIN, level).changed(design=result.design or {})
    return result if judge(held, fixed_design(held)).status == "valid" else None


def _search(front: Front, level: float) -> Search:
    label = say("{name} at {check} {level:.4g}", name=front.name, check=term(front.measure), level=level)
    structure = asking(front.structure, front.measure, level)
    return Search(label, structure, in_full=True, trade_off=TradeOff(structure, front.measure, front.checks))


def _farthest_explored(front: Front) -> list[float]:
    """Where a grid ends between two levels, the exploration shows how far it goes."""
    safest = _rounded_down(max((t.margin for t in front.trials if t.valid), default=0.0))
    is_new = front.points and front.points[-1].safety < safest < max(front.optima)
    return [safest] if is_new and safest not in front.optima else []


def _between_points(front: Front) -> list[float]:
    """For a front with few points, the levels just past those that may hide another."""

    def gaps() -> Iterator[tuple[float, float]]:
        for point in front.points:
            level = round(_rounded_down(point.safety + ROUNDING) + 10.0**-LEVEL_DECIMALS, 9)
            following = min((other for other in front.optima if other > point.safety), default=level)
            if level < following:
                yield following - level, level

    wanted = max(LEAST_POINTS - len(front.points), 0)
    return [level for _, level in sorted(gaps(), reverse=True) if level not in front.optima][:wanted]


def _rounded_down(safety: float) -> float:
    return round(math.floor(safety * 10.0**LEVEL_DECIMALS) / 10.0**LEVEL_DECIMALS, LEVEL_DECIMALS)
