"""Every check and the bill of one design. Each result's status comes from here."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from geoopt.analyses.displacement import displacement
from geoopt.analyses.result import KIND_ORDER, CheckResult, Result
from geoopt.analyses.slides import slides_of, worst_searches
from geoopt.analyses.working import picker, worked
from geoopt.costs.bill import BillLine, priced_bill
from geoopt.costs.sources import cost_sources
from geoopt.mechanics.clauses import with_clause
from geoopt.mechanics.values import ROUNDING
from geoopt.search.evaluation import Surfaces, closed_form_checks
from geoopt.structures import standing
from geoopt.structures.base import Structure
from geoopt.structures.checks import UNBOUNDED, Check, Factor, Limit
from geoopt.structures.exhibits import bodies_of, plain_values, units_of
from geoopt.structures.variables import Designs
from geoopt.text import joined, quoted, say, term

AMPLE_INCLINED_BEARING = 1.5


def assess(structure: Structure, design: Designs) -> Result:
    surfaces = Surfaces(structure)
    return explain(structure, design, judge(structure, design, surfaces), surfaces)


def judge(structure: Structure, design: Designs, surfaces: Surfaces | None = None) -> Result:
    """The checks, the bill and the margin: enough to rank a design, but not to show it."""
    worst = worst_searches(list((surfaces or Surfaces(structure)).of(design)))
    checks = worst_by_name(
        [*closed_form_checks(structure, design), *(c.outcome(s) for c, s in worst.values())]
    )
    bill, sizes = priced_bill(structure.quantities(design), structure.book), structure.described(design)
    ratios = [check.value / check.required for check in checks if check.kind == "factor"]
    result = Result(
        structure.name,
        structure.type_name,
        "valid" if all(check.ok for check in checks) else "invalid",
        design=plain_values(sizes),
        cost=sum(line.amount for line in bill),
        margin=min(ratios) * structure.criteria.margin,
        bill=bill,
        cost_sources=cost_sources(bill, structure.book),
        checks=checks,
        warnings=[text for check, surface in worst.values() for text in check.warnings(design, surface)],
        surfaces={name: surface for name, (_, surface) in sorted(worst.items())},
        units=units_of(sizes),
        cost_per=structure.cost_per,
        standard=structure.criteria.standard.name,
        departures=list(standing.departures(structure)),
    )
    if result.status == "valid":
        return result
    return replace(result, reason=say("It fails {failures}.", failures=failures(result)))


def explain(structure: Structure, design: Designs, result: Result, surfaces: Surfaces) -> Result:
    """A judged result with its details, notes and drawing, which can take searches of their own."""
    details, notes = structure.details(design), structure.notes(design)
    sliding, remarks = displacement(structure, design)
    details, notes = details | sliding, notes + remarks
    governing = {check.name: check.combination for check in result.checks}
    unchecked = dict.fromkeys([*notes.not_checked, *map(term, standing.omitted(structure))])
    others = [
        *_rule_warnings(structure, result),
        *_inclination_warnings(result.checks),
        *_price_warnings(result.bill),
        *_unused_soil_data(structure, result.checks),
    ]
    made = {term(check.name) for check in result.checks}
    checks, forces = worked(structure, design, result.checks, bodies_of(details))
    return replace(
        result,
        checks=checks,
        forces=forces,
        idle_options=list(notes.idle_options),
        details=plain_values(details),
        units={**result.units, **units_of(details)},
        warnings=list(dict.fromkeys([*notes.warnings, *result.warnings, *others])),
        assumptions=[*standing.assumptions(structure, governing), *notes.assumptions],
        not_checked=[line for line in unchecked if line not in made],
        advice=notes.advice,
        outline=structure.outline(design).on(structure.inputs.site),
        plots=list(notes.plots),
        slides=slides_of(list(surfaces.of(design)), design),
    )


def worst_by_name(checks: Iterable[Check]) -> list[CheckResult]:
    """The checks of one design: for each name that applies, the worst case, layer or cut."""
    worst: dict[str, CheckResult] = {}
    for check in checks:
        result = _at_worst_row(check)
        if result and (check.name not in worst or result.utilisation > worst[check.name].utilisation):
            worst[check.name] = result
    return sorted(worst.values(), key=lambda result: KIND_ORDER.index(result.kind))


def failures(result: Result) -> str:
    return joined([_failure(check) for check in result.failed], "; ")


def _failure(check: CheckResult) -> str:
    least = 3 if abs(check.required) < 1 else 2
    digits = next((n for n in range(least, 5) if round(check.value, n) != round(check.required, n)), 5)
    numbers = {
        "check": term(check.name),
        "value": round(check.value, digits),
        "required": round(check.required, digits),
        "unit": f" {check.unit}".rstrip(),
    }
    if check.bound == "at least":
        return say("{check} ({value:g}{unit} where at least {required:g}{unit} is required)", **numbers)
    return say("{check} ({value:g}{unit} where at most {required:g}{unit} is allowed)", **numbers)


def _at_worst_row(check: Check) -> CheckResult | None:
    assert isinstance(check, Factor | Limit)
    by_row = check.utilisation_by_row()
    row = int(np.argmax(by_row))
    utilisation = float(by_row.flat[row])
    if utilisation < 0:
        return None
    picked = picker(row)
    is_factor = isinstance(check, Factor)
    return CheckResult(
        check.name,
        value=picked(check.value)
        if is_factor
        else round(float(np.clip(picked(check.value), -UNBOUNDED, UNBOUNDED)), 9),
        required=round(picked(check.required), 12),
        # A design that meets a limit exactly may pass it by a rounding error.
        utilisation=1.0 if 1 < utilisation <= 1 + ROUNDING else utilisation,
        ok=utilisation <= 1 + ROUNDING,
        kind="factor" if isinstance(check, Factor) else "detailing" if check.detailing else "limit",
        bound="at least" if isinstance(check, Factor) else check.bound,
        unit="" if isinstance(check, Factor) else check.unit,
        case=check.case,
        depth=None if check.depths is None else round(picked(check.depths), 9),
        formula=check.formula,
        source=with_clause(check.source, check.name),
        terms={symbol: (picked(value), unit) for symbol, (value, unit) in check.terms.items()},
        allowable=isinstance(check, Factor) and check.allowable,
        combination=check.combination,
    )


def _rule_warnings(structure: Structure, result: Result) -> Iterator[str]:
    rules, standard = structure.criteria.rules, structure.criteria.standard
    if result.departures:
        reasons = joined(result.departures, "; ")
        yield say("It departs from {standard}: {reasons}.", standard=quoted(standard.title), reasons=reasons)
    elif rules.margin < 1:
        yield say("rules.margin = {margin:g} asks for less safety than the rules do.", margin=rules.margin)
    for check in result.checks:
        if check.name not in rules.required or check.name not in structure.default_factors:
            continue
        asked, usual = rules.required[check.name], structure.default_factors[check.name]
        if check.allowable and abs(check.required - structure.criteria.required(check.name)) > ROUNDING:
            yield say(
                "rules.required.{check} does not apply to a stated allowable value, which holds its own "
                "factor.",
                check=check.name,
            )
        elif asked < usual - 0.005 and not standard.is_named:
            yield say(
                "The study asks {asked:g} of {check}, below the usual {usual:.3g}.",
                asked=asked,
                check=check.name,
                usual=usual,
            )


def _inclination_warnings(checks: Sequence[CheckResult]) -> Iterator[str]:
    for check in checks:
        if check.name == "bearing_inclined" and check.ok and check.value < AMPLE_INCLINED_BEARING:
            yield say(
                "With the load's inclination, which the standard's formula leaves out, the factor on bearing "
                "is only {value:.2f}. Consider a wider or deeper base.",
                value=check.value,
            )


def _unused_soil_data(structure: Structure, checks: Sequence[CheckResult]) -> Iterator[str]:
    is_stated = any(layer.soil.compression_index for layer in structure.ground.layers)
    if is_stated and not any(check.name == "settlement" for check in checks):
        yield say("compression_index has no effect, since settlement is not checked.")


def _price_warnings(bill: Sequence[BillLine]) -> Iterator[str]:
    for line in bill:
        if line.basis == "indicative":
            yield say("The price of {item} is indicative: an estimate, not a published rate.", item=line.item)
        if line.price == 0:
            yield say("The study sets the price of {item} to 0.", item=line.item)
