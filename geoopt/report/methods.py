"""The published methods side by side: the tables."""

from collections.abc import Iterator, Sequence

from geoopt.analyses.methods import MethodComparison, StructureMethods
from geoopt.report import tables
from geoopt.report.blocks import Amount, Block, Cell, Grid, Heading, Notes, Paragraph, Tone
from geoopt.report.design import design_grids, designs_grids
from geoopt.structures.exhibits import MethodOutcome
from geoopt.text import say, term


def methods_summary(comparison: MethodComparison) -> Iterator[Block]:
    yield Heading(comparison.study.title, 1)
    yield Notes(say("Warnings"), comparison.study.warnings, "warning")
    for entry in comparison.structures:
        yield from structure_blocks(entry, comparison.study.book.currency)


def structure_blocks(entry: StructureMethods, currency: str) -> Iterator[Block]:
    result = entry.result
    yield Heading(say("{name}: {status}", name=result.name, status=tables.status_label(result)))
    if result.design:
        yield from design_grids(result)
    if result.reason:
        yield Paragraph(result.reason, tables.STATUS_TONES[result.status])
    if result.design and not entry.outcomes:
        yield Paragraph(say("This type has one method only, so there is nothing to compare."))
    for outcomes in by_quantity(entry.outcomes):
        yield from scale_warning(outcomes)
        yield _outcomes_grid(outcomes)
        if layered := [outcome for outcome in outcomes if outcome.layers]:
            yield _layers_grid(layered)
    remarks = [_remark(outcome.method, outcome.note) for outcome in entry.outcomes if outcome.note]
    yield Notes(say("Notes"), list(dict.fromkeys(remarks)))
    if entry.optima:
        yield _optima_grid(entry, currency)
        yield from designs_grids([say("Method")], [([term(m)], one) for m, one in entry.optima.items()])
        reasons = [_remark(method, other.reason) for method, other in entry.optima.items() if other.reason]
        yield Notes(say("Not valid"), reasons, "bad")
    yield Notes(say("Warnings"), result.warnings, "warning")


def by_quantity(outcomes: Sequence[MethodOutcome]) -> list[list[MethodOutcome]]:
    groups: dict[str, list[MethodOutcome]] = {}
    for outcome in outcomes:
        groups.setdefault(outcome.quantity, []).append(outcome)
    return list(groups.values())


def scale_warning(outcomes: Sequence[MethodOutcome]) -> Iterator[Block]:
    """For factors whose definitions differ. Forces, which have a unit, can be compared."""
    if len({one.definition for one in outcomes if one.value is not None and not one.unit}) > 1:
        text = say(
            "These factors are not on one scale: each method divides other strengths, and tries other "
            "surfaces. A higher factor does not mean a safer design, and only the study's own method decides "
            "whether it is valid."
        )
        yield Paragraph(text, "warning")


def quantity_title(outcome: MethodOutcome) -> str:
    name = term(outcome.quantity)
    return say("{name} ({unit})", name=name, unit=tables.shown_unit(outcome.unit)) if outcome.unit else name


def _remark(method: str, text: str) -> str:
    return say("{method}: {text}", method=term(method), text=text)


def _outcomes_grid(outcomes: Sequence[MethodOutcome]) -> Grid:
    has_required = any(outcome.required is not None for outcome in outcomes)
    value = say("Greatest") if any(outcome.layers for outcome in outcomes) else say("Value")
    rows: list[list[Cell]] = []
    tones: list[Tone] = []
    for outcome in outcomes:
        numbers = [outcome.value, outcome.required] if has_required else [outcome.value]
        cells = [None if number is None else Amount(number, 2) for number in numbers]
        rows.append([term(outcome.method), *cells, outcome.definition, outcome.source])
        is_short = outcome.value is not None and outcome.value < (outcome.required or 0)
        tones.append("bad" if is_short else "plain")
    columns = [say("Method"), value, *[say("Required")] * has_required, say("Definition"), say("Source")]
    return Grid(columns, rows, quantity_title(outcomes[0]), tones)


def _layers_grid(outcomes: Sequence[MethodOutcome]) -> Grid:
    by_depth = [dict(outcome.layers) for outcome in outcomes]
    rows: list[list[Cell]] = [
        [Amount(depth, 2), *(Amount(values[depth], 2) if depth in values else None for values in by_depth)]
        for depth in sorted(set().union(*by_depth))
    ]
    caption = say("{name}, layer by layer", name=quantity_title(outcomes[0]))
    return Grid([say("Depth (m)"), *(term(outcome.method) for outcome in outcomes)], rows, caption)


def _optima_grid(entry: StructureMethods, currency: str) -> Grid:
    cost = tables.cost_title(currency, entry.result.cost_per)
    rows: list[list[Cell]] = [
        [
            term(method),
            tables.status_label(result),
            tables.money(result.cost) if result.status in ("valid", "invalid") else None,
            tables.margin_cell(result),
            tables.governing_label(result),
        ]
        for method, result in entry.optima.items()
    ]
    return Grid(
        [say("Method"), say("Status"), cost, say("Margin"), say("Governed by")],
        rows,
        say("The design that each method leads to, judged by the default method"),
        [tables.STATUS_TONES[result.status] for result in entry.optima.values()],
    )
