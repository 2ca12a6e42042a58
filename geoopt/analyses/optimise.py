"""The cheapest valid design of each structure, and the checks of fixed designs."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import tomli_w

from geoopt.analyses.assessment import assess, explain, failures, judge
from geoopt.analyses.result import RankedResults, Result, SearchRecord, not_applicable, ranked
from geoopt.analyses.study import LoadedStudy
from geoopt.search.cheapest import Found, Watch, cheapest, settled
from geoopt.search.deadline import NEVER, Deadline
from geoopt.search.evaluation import Surfaces, costs, scored
from geoopt.search.proof import unwatched
from geoopt.search.space import Space
from geoopt.structures.base import Structure
from geoopt.structures.variables import Designs, Number
from geoopt.text import joined, say, term


def check_study(study: LoadedStudy) -> RankedResults:
    return RankedResults(
        "check", study, ranked([check_structure(structure) for structure in study.structures])
    )


def searched(
    structure: Structure,
    seed: int = 0,
    deadline: Deadline = NEVER,
    explores: bool = True,
    watch: Watch | None = None,
) -> Found | None:
    """None for a structure that cannot take the site. The answer is the same whether or not it `explores`."""
    if structure.unsuitable():
        return None
    space = Space(structure, structure.grids)
    if design_count(structure) == 1:
        return settled(space)
    if explores:
        return cheapest(space, seed, deadline, watch)
    return settled(space, None, deadline, partial(watch, "proof") if watch else unwatched)


def result_of(structure: Structure, found: Found | None, in_full: bool = True) -> Result:
    """Unless it is wanted `in_full`, a valid design is only judged."""
    if found is None:
        return not_applicable(structure, structure.unsuitable())
    count, surfaces = design_count(structure), Surfaces(structure)
    result = judge(structure, found.design, surfaces)
    result = replace(result, search=(search := _record(count, found, result)))
    if result.status == "valid" and not in_full:
        return result
    result = explain(structure, found.design, result, surfaces)
    if result.status == "valid":
        notes = [*_unproved(found, search), *_edge_warnings(Space(structure, structure.grids), found.design)]
        return replace(result, warnings=[*notes, *result.warnings])
    if count == 1:
        return result
    blockers = [result.advice.get(check.name) for check in result.checks if not check.ok]
    sentences = [
        say("No design on the grid passes.") if found.proved else say("No valid design was found."),
        *([say("The time limit cut the search short.")] if found.timed_out else []),
        say("The nearest miss fails {failures}.", failures=failures(result)),
        *dict.fromkeys(advice for advice in blockers if advice),
    ]
    return replace(result, status="no-valid-design", reason=joined(sentences))


def check_structure(structure: Structure) -> Result:
    reason = structure.unsuitable()
    if not reason and (names := open_variables(structure)):
        reason = say("The design is not fixed. Give one value each for: {names}.", names=", ".join(names))
    if reason:
        return not_applicable(structure, reason)
    return assess(structure, fixed_design(structure))


def fixed_design(structure: Structure) -> Designs:
    """Of a structure with no open variables."""
    return settled(fixed_space(structure)).design


def open_variables(structure: Structure) -> list[str]:
    grids = fixed_space(structure).grids
    return [v.name for v in structure.variables() if len(grids[v.name]) > 1 and not v.derived]


def fixed_space(structure: Structure) -> Space:
    """The structure's grids, without the optional parts that the study leaves out."""
    absent = {v.name: v.unstated for v in structure.variables() if v.unstated is not None}
    stated = structure.changed(design=absent | structure.table.get("design", {})) if absent else structure
    return Space(structure, stated.grids)


def design_count(structure: Structure) -> int:
    return math.prod(len(structure.grids[v.name]) for v in structure.variables() if not v.derived)


def _record(count: int, found: Found, result: Result) -> SearchRecord:
    record = SearchRecord(count, found.proved, found.trials)
    if result.status != "valid" or result.cost is None:
        return replace(record, lower_bound=None if found.proved else float(found.lower_bound))
    bound = result.cost if found.proved else min(float(found.lower_bound), result.cost)
    return replace(record, lower_bound=bound, gap=1 - bound / result.cost if result.cost else 0.0)


def _unproved(found: Found, search: SearchRecord) -> Iterator[str]:
    if found.proved:
        return
    if found.timed_out:
        cause = say("This is the best design found: the time limit cut the proof short.")
    else:
        cause = say("This is the best design found: the space is too large to prove.")
    gap = say(
        "No valid design costs less than {bound:,.2f}, a gap of {gap:.1%}.",
        bound=search.lower_bound,
        gap=search.gap,
    )
    yield joined([cause, gap])


def _edge_warnings(space: Space, design: Designs) -> Iterator[str]:
    """For each variable at an end of its grid, where one step more would break no rule of size."""
    structure = space.structure
    for variable in structure.variables():
        grid, value = space.grids[variable.name], design[variable.name].item()
        if (
            not isinstance(variable, Number)
            or variable.derived
            or len(grid) < 2
            or grid[0] < value < grid[-1]
        ):
            continue
        beyond = value + variable.step if value == grid[-1] else value - variable.step
        if not variable.least <= round(beyond, 9) <= variable.most:
            continue
        pair = {name: np.repeat(values, 2) for name, values in design.items()}
        pair[variable.name] = np.array([value, beyond])
        scores = scored(structure, pair)
        breaks_a_rule = any(scores.fails(name)[1] for name in scores.detailing)
        if not breaks_a_rule and np.ptp(costs(structure, pair)) > 0:
            yield say(
                "The value of {name}, {value:g}, is at the edge of its grid, so a wider range may hold a "
                "cheaper design. Under {table}, try: {line}",
                name=term(variable.name),
                value=value,
                table=tomli_w.dumps({"structure": {structure.name: {"design": {}}}}).strip(),
                line=f"{variable.name} = {variable.widened(grid, upwards=beyond > value)}",
            )
