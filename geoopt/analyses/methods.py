"""A study's designs under each published method, and the design that each method would lead to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from geoopt.analyses.assessment import failures
from geoopt.analyses.optimise import check_structure, fixed_design, open_variables
from geoopt.analyses.result import Result, heading, plain
from geoopt.analyses.runner import Runner
from geoopt.analyses.study import LoadedStudy
from geoopt.structures.base import Structure
from geoopt.structures.combined import UNFACTORED, unfactored
from geoopt.structures.exhibits import MethodOutcome
from geoopt.structures.shaken import STATIC_ONLY
from geoopt.text import say


@dataclass(frozen=True)
class StructureMethods:
    result: Result
    """Of the fixed design, or else of the optimum."""
    outcomes: Sequence[MethodOutcome]
    optima: Mapping[str, Result] = field(default_factory=dict)
    """The design that each method leads to, as the default method judges it."""

    def to_dict(self) -> dict[str, Any]:
        methods = [
            {key: value for key, value in vars(outcome).items() if key != "surface"}
            | {"layers": [{"depth": depth, "value": value} for depth, value in outcome.layers]}
            for outcome in self.outcomes
        ]
        optima = [{"method": method} | result.to_dict() for method, result in self.optima.items()]
        return self.result.to_dict() | {"methods": plain(methods), "optima": optima}


@dataclass(frozen=True)
class MethodComparison:
    study: LoadedStudy
    structures: Sequence[StructureMethods]

    def to_dict(self) -> dict[str, Any]:
        return heading(self.study) | {"results": [structure.to_dict() for structure in self.structures]}


def compare_methods(study: LoadedStudy, runner: Runner, optimise: bool) -> MethodComparison:
    searches: dict[tuple[str, str | None], Structure] = {}
    for structure in study.structures:
        if structure.unsuitable():
            continue
        if open_variables(structure):
            searches[structure.name, None] = structure
        for method in structure.design_methods if optimise else ():
            is_as_stated = method == structure.design_methods[0] == structure.method
            if not is_as_stated:
                alone = replace(structure.brief.criteria, method_alone=True)
                searches[structure.name, method] = structure.changed(method=method, criteria=alone)
    labels = [
        say("{name} by {method}", name=name, method=method) if method else name for name, method in searches
    ]
    found = dict(zip(searches, runner.optimised(list(searches.values()), labels), strict=True))

    entries = []
    for structure in study.structures:
        result = found.get((structure.name, None)) or check_structure(structure)
        optima = {
            method: _judged_by_default(structure, method, found.get((structure.name, method), result))
            for method in structure.design_methods
            if optimise and result.design
        }
        entries.append(StructureMethods(result, _outcomes(structure, result), optima))
    is_named = study.structures[0].criteria.standard.is_named
    is_shaken = any(structure.ground.earthquake for structure in study.structures)
    warnings = [*study.warnings, *[UNFACTORED] * is_named, *[STATIC_ONLY] * is_shaken]
    return MethodComparison(replace(study, warnings=warnings), entries)


def _outcomes(structure: Structure, result: Result) -> list[MethodOutcome]:
    if result.design is None:
        return []
    fixed = unfactored(structure.changed(design=result.design))
    return list(fixed.published_methods(fixed_design(fixed)))


def _judged_by_default(structure: Structure, method: str, own: Result) -> Result:
    default = structure.design_methods[0]
    if method == default or own.design is None or own.status == "no-valid-design":
        return own
    judged = replace(check_structure(structure.changed(method=default, design=own.design)), search=own.search)
    if own.status == "invalid":
        reason = say("It fails {failures} by {method}.", method=method, failures=failures(own))
        return replace(judged, status="invalid", reason=reason)
    if judged.status != "invalid":
        return judged
    reason = say(
        "It passes by {method}, but by the default method it fails {failures}.",
        method=method,
        failures=failures(judged),
    )
    return replace(judged, reason=reason)
