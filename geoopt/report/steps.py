"""The steps of a calculation as rows: what is put in, then each formula with its numbers and its result."""

from collections.abc import Iterable, Iterator, Sequence

from geoopt.analyses.working import LIMIT, VALUE
from geoopt.mechanics.expressions import figure, substituted, symbols_in
from geoopt.mechanics.working import Step, glossary, stem_of, unbounded
from geoopt.report.blocks import Formula, Grid
from geoopt.report.language import SIGNIFICANT_DIGITS
from geoopt.report.page_blocks import TERM_BREAK
from geoopt.report.tables import shown_unit
from geoopt.text import joined, quoted, say

LAST_STEPS = {VALUE: say("Formula"), LIMIT: say("Limit")}


def step_rows(steps: Sequence[Step]) -> Iterator[tuple[str, str]]:
    numbers = {step.symbol: _number(step.value) for step in steps}
    given = [step for step in steps if not (step.expression or step.how)]
    for table in dict.fromkeys([None, *(step.table for step in given)]):
        if some := [_equation([step.symbol], step) for step in given if step.table == table]:
            name = say("Sums of table {number}", number=table) if table else say("Numbers put in")
            yield name, joined(some, f";{TERM_BREAK}")
    for step in steps:
        if step not in given:
            yield LAST_STEPS.get(step.symbol) or meaning_of(step.symbol), _derivation(step, numbers)


def meaning_of(symbol: str) -> str:
    return quoted(glossary()[stem_of(symbol)][1])


def symbols_grid(steps: Iterable[Step]) -> Grid:
    symbols = sorted(
        {stem_of(step.symbol) for step in steps} - {*LAST_STEPS}, key=lambda s: (s.casefold(), s)
    )
    return Grid(
        [say("Symbol"), say("Meaning")], [[Formula(s), meaning_of(s)] for s in symbols], say("Symbols")
    )


def _derivation(step: Step, numbers: dict[str, str]) -> str:
    sides = [step.symbol] * (step.symbol not in LAST_STEPS)
    if step.how:
        return say("{equation} ({how})", equation=_equation(sides, step), how=step.how)
    sides.append(step.expression)
    if symbols_in(step.expression) not in ([], [step.expression]):
        sides.append(substituted(step.expression, lambda symbol: _bracketed(numbers[symbol])))
    return _equation(sides, step)


def _equation(sides: Sequence[str], step: Step) -> str:
    equation = Formula(" = ".join([*sides, _number(step.value)]))
    return joined([equation, shown_unit(step.unit)], "" if step.unit in ("", "°") else " ")


def _number(value: float) -> str:
    return figure(unbounded(value), SIGNIFICANT_DIGITS)


def _bracketed(number: str) -> str:
    return f"({number})" if number.startswith("−") else number
