"""The steps of each closed-form check of one design, at its worst load case and its worst layer or cut."""

import math
import re
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from geoopt.analyses.forces import Forces
from geoopt.analyses.result import CheckResult
from geoopt.mechanics.rigid_block import Block
from geoopt.mechanics.working import LARGEST_TERM, Found, Pick, Solution
from geoopt.search.evaluation import closed_form_checks
from geoopt.structures.base import Structure
from geoopt.structures.checks import Check, Factor, Limit
from geoopt.structures.variables import Designs
from geoopt.text import quoted

VALUE, LIMIT = "value", "limit"
"""The names of a check's last steps."""


def picker(row: int) -> Pick:
    def picked(values: Any) -> float:
        array = np.asarray(values)
        number = float(array.flat[row if array.size > 1 else 0])
        return 0.0 if math.isnan(number) else min(max(number, -LARGEST_TERM), LARGEST_TERM)

    return picked


def worked(
    structure: Structure, design: Designs, results: Iterable[CheckResult], bodies: Iterable[Block]
) -> tuple[list[CheckResult], Forces]:
    """The `results` with their steps, and the forces of the `bodies` and of those that the steps draw on."""
    forces = Forces(is_rigid=structure.wall_class == "concrete")
    for body in bodies:
        forces.number_of(quoted(structure.criteria.applied.name), (), picker(0), body)
    worst: dict[str, tuple[float, Check]] = {}
    for check in closed_form_checks(structure, design):
        utilisation = float(np.max(check.utilisation_by_row()))
        if check.formula and utilisation > worst.get(check.name, (-1.0,))[0]:
            worst[check.name] = utilisation, check
    return [
        _with_steps(check, result, forces)
        if result.name in worst and (check := worst[result.name][1]).formula == result.formula
        else result
        for result in results
    ], forces


def _with_steps(check: Check, result: CheckResult, forces: Forces) -> CheckResult:
    assert isinstance(check, Factor | Limit)
    at = picker(int(np.argmax(check.utilisation_by_row())))
    value, *limit = re.split(" [≤≥] ", check.formula)
    steps = check.steps(at) | {VALUE: Found(result.value, value, needs=value, unit=result.unit)}
    if limit:
        steps[LIMIT] = Found(result.required, limit[0], needs=limit[0], unit=result.unit)
    solution = Solution(steps, at, partial(forces.number_of, check.combination, check.state, at))
    listed = solution.towards(*[VALUE, LIMIT][: 1 + len(limit)])
    tables = (forces.tables[step.table - 1] for step in listed if step.table)
    return replace(result, steps=listed, load_case=next((t.case for t in tables if not t.place), ""))
