"""The calculation sheet. Every number in it comes from a result; none is worked out here."""

from collections.abc import Iterator, Mapping
from typing import Any

from geoopt.analyses.forces import Force, ForceTable
from geoopt.analyses.result import CheckResult, Result
from geoopt.report import tables
from geoopt.report.blocks import Amount, Block, Cell, Formula, Grid, Heading, Notes, Paragraph, Tone
from geoopt.report.force_tables import force_blocks
from geoopt.report.inputs import settings_grid
from geoopt.report.language import Language
from geoopt.report.page_blocks import Facts
from geoopt.report.slices import slip_blocks
from geoopt.report.steps import step_rows, symbols_grid
from geoopt.study.schema import Table
from geoopt.text import joined, say, term


def calculation(result: Result, options: Table, language: Language) -> Iterator[Block]:
    yield from tables.reason(result)
    if (settings := settings_grid(say("Options"), _as_built(options, result), result.idle_options)).rows:
        yield settings
    yield Notes(say("Assumptions"), result.assumptions)
    yield from _details(say("Intermediate values"), result.details, result.units)
    yield from force_blocks(result, language)
    yield Heading(say("Checks"), 3)
    yield Paragraph(say("Each check is shown for its worst load case, and at its worst layer or cut."))
    worked = [check for check in result.checks if check.steps or check.kind == "factor"]
    yield from (_worked(check, tables.has_combinations(result)) for check in worked)
    if rules := [check for check in result.checks if check not in worked]:
        yield _rules(rules)
    derived: list[CheckResult | Force | ForceTable] = [
        *result.checks,
        *result.forces.forces,
        *result.forces.tables,
    ]
    yield symbols_grid(step for one in derived for step in one.steps)
    yield from slip_blocks(result)
    yield Notes(say("Not checked"), result.not_checked)


def _as_built(options: Table, result: Result) -> Table:
    """Without the products on offer that the design does not take."""
    if not (products := getattr(options, "products", None)):
        return options
    billed = {line.item for line in result.bill}
    return options.model_copy(
        update={"products": [product for product in products if product.item in billed]}
    )


def _details(caption: str, details: Mapping[str, Any], units: Mapping[str, str]) -> Iterator[Block]:
    nested = {key: v for key, v in details.items() if tables.is_table(v) or isinstance(v, Mapping)}
    rows = [
        [term(key), tables.value_cell(value, units.get(key, ""))]
        for key, value in details.items()
        if key not in nested and value != []
    ]
    if rows:
        yield Facts([say("Name"), say("Value")], rows, caption)
    for key, value in nested.items():
        if isinstance(value, Mapping):
            yield from _details(term(key), value, units)
        else:
            yield tables.rows_grid(term(key), value, units)


def _worked(check: CheckResult, names_combination: bool) -> Facts:
    value, required = tables.check_numbers(check)
    outcome = say(
        "{value}; required {required}; utilisation {utilisation}: {verdict}",
        value=value,
        required=required,
        utilisation=tables.utilisation_bar(check),
        verdict=_verdict(check),
    )
    searched = [
        (say("Formula"), Formula(check.formula)),
        (say("Working"), say("See its slip surfaces, below.")),
    ]
    facts = [
        (say("Combination"), check.combination if names_combination else ""),
        (say("Source"), check.source),
        *(step_rows(check.steps) if check.steps else searched),
        (say("Result"), outcome),
    ]
    rows = [fact for fact in facts if fact[1]]
    tones: list[Tone] = ["plain"] * (len(rows) - 1)
    return Facts([say("Name"), say("Value")], rows, _place(check), [*tones, "plain" if check.ok else "bad"])


def _rules(checks: list[CheckResult]) -> Grid:
    rows: list[list[Cell]] = [
        [_place(check), *tables.check_numbers(check), _verdict(check), _rule_source(check)]
        for check in checks
    ]
    columns = [say("Rule"), say("Value"), say("Required"), say("Verdict"), say("Source")]
    return Grid(columns, rows, say("Rules of size and layout"), ["plain" if c.ok else "bad" for c in checks])


def _rule_source(check: CheckResult) -> str | None:
    return joined([part for part in (Formula(check.formula), check.source) if part], "; ") or None


def _place(check: CheckResult) -> str:
    """Its name, with the case and the depth at which it is worst."""
    parts = [check.case] if check.case else []
    if check.depth is not None:
        parts.append(say("at a depth of {depth}", depth=Amount(check.depth, unit="m")))
    name = term(check.name)
    return say("{check} ({where})", check=name, where=joined(parts, ", ")) if parts else name


def _verdict(check: CheckResult) -> str:
    return say("ok") if check.ok else say("FAILS")
