"""A sensitivity analysis in words and tables."""

from collections.abc import Iterator
from dataclasses import replace

from geoopt.analyses.decisions.break_even import GREATEST_MULTIPLE
from geoopt.analyses.decisions.points import Point
from geoopt.analyses.decisions.relaxation import Relaxation
from geoopt.analyses.decisions.reliability import Reliability
from geoopt.analyses.decisions.sensitivity import Sensitivity
from geoopt.analyses.decisions.tornado import SHARE
from geoopt.analyses.result import Result
from geoopt.report import tables
from geoopt.report.blocks import Amount, Block, Cell, Grid, Heading, Notes, Paragraph
from geoopt.report.decisions import shared
from geoopt.report.design import design_grids
from geoopt.text import joined, say, term

PERCENT = 100 * SHARE
TORNADO_TITLE = say("The cheapest cost with each input {percent:g} % lower and higher", percent=PERCENT)


def sensitivity_summary(found: Sensitivity) -> Iterator[Block]:
    yield Heading(found.study.title, 1)
    yield from notes(found)
    yield from starting_point(found)
    if winner := found.base.winner:
        yield Heading(TORNADO_TITLE)
        yield from cost_tables(found, winner)
    yield from reliability_blocks(found)


def notes(found: Sensitivity) -> Iterator[Block]:
    placed = [("", result) for result in found.base.results]
    ends = [
        (say("{path} = {value:g}", path=path, value=value), end)
        for swing in found.swings
        for end in swing.ends.values()
        for path, value in end.at.items()
    ]
    lost = [(place, end.results[0]) for place, end in ends if not end.winner]
    yield from shared.cautions(found.study, placed)
    yield shared.gaps([*placed, *lost], in_a_row=False)
    results = [*(r for _, end in ends for r in end.results), *(one.optimum for one in found.relaxations)]
    if any(result.search and not result.search.proved for result in results):
        yield Paragraph(say("Some of these costs are the best found, and are not proved."), "warning")


def starting_point(found: Sensitivity) -> Iterator[Block]:
    yield Heading(say("Ranking"))
    yield tables.ranking_grid(found.base.results, found.study.book.currency, typed=False)
    if winner := found.base.winner:
        yield from design_grids(winner, say("Design: {values}", values=winner.name))


def cost_tables(found: Sensitivity, winner: Result) -> Iterator[Block]:
    rows = [
        [
            s.parameter.path,
            shared.quantity(s.parameter, s.parameter.value),
            *_end(s.low, winner),
            *_end(s.high, winner),
        ]
        for s in found.swings
    ]
    ends = [title for side in (say("Lower"), say("Higher")) for title in (side, say("Change"))]
    yield Grid([say("Input"), say("Value"), *ends], rows)
    yield Heading(
        say("What relaxing one check of {name} by {percent:g} % saves", name=winner.name, percent=PERCENT)
    )
    yield from _relaxations(found, winner)
    yield Heading(say("Prices that would change the winner"))
    yield from _break_evens(found, winner)


def reliability_blocks(found: Sensitivity) -> Iterator[Block]:
    chance = found.reliability
    if chance is None:
        if found.study.inputs.uncertainty is None:
            yield Paragraph(
                say("Add an [uncertainty] table, even an empty one, for the probability of failure.")
            )
        return
    yield Heading(say("Probability of failure of {name}", name=chance.name))
    yield Paragraph(_verdict(chance))
    rows: list[list[Cell]] = [
        [
            term(name),
            Amount(chance.factors[name], 2) if name in chance.factors else None,
            _with_error(estimate.probability, estimate.error)
            if estimate.probability
            else say("no sample fails"),
        ]
        for name, estimate in chance.by_check.items()
    ]
    yield Grid([say("Check"), say("Factor at the medians"), say("Probability")], rows)
    left_out = [say("{check}: {why}", check=term(name), why=why) for name, why in chance.left_out.items()]
    yield Notes(say("Not in this probability"), left_out, "warning")
    yield Notes(say("Warnings"), chance.warnings, "warning")
    rows = [
        [
            *(one.parameter.path, shared.quantity(one.parameter, one.mean), Amount(one.variation)),
            *(term(one.distribution), say("stated") if one.is_stated else say("default")),
            *(Amount(value, 2) for value in (index.first, index.total, index.error)),
        ]
        for one, index in chance.inputs
    ]
    columns = [say("Input"), say("Mean"), say("Variation"), say("Distribution"), say("Origin")]
    yield Heading(say("Sobol indices of the least factor"), 3)
    yield Grid([*columns, say("First order"), say("Total"), say("Error")], rows)


def _verdict(chance: Reliability) -> str:
    if chance.failure is None:
        return say(
            "None of {samples} samples fails, so the probability is below {bound:.1e}, with 95 % confidence.",
            samples=chance.samples,
            bound=chance.upper_bound,
        )
    probability = _with_error(chance.failure.probability, chance.failure.error)
    if chance.index is None:
        return say(
            "Probability {probability}: the design fails in practically every case.", probability=probability
        )
    return say(
        "Probability {probability} (one standard error, from {samples} samples); "
        "reliability index {index:.2f}.",
        probability=probability,
        samples=chance.samples,
        index=chance.index,
    )


def _with_error(probability: float, error: float) -> str:
    return say("{probability:.2e} ± {error:.1e}", probability=probability, error=error)


def _end(end: Point, winner: Result) -> list[Cell]:
    if not end.winner:
        return [tables.status_label(end.results[0]), None]
    change = shared.percent((end.winner.cost or 0) / winner.cost - 1) if winner.cost else None
    cost: Cell = tables.money(end.winner.cost)
    if end.winner.name != winner.name:
        cost = say("({name}) {cost}", name=end.winner.name, cost=cost)
    return [cost, change]


def _relaxations(found: Sensitivity, winner: Result) -> Iterator[Block]:
    rows: list[list[Cell]] = [
        [
            *_relaxed_checks(one),
            one.optimum.reason if one.saving is None else tables.money(one.saving),
            shared.percent(one.saving / winner.cost) if one.saving is not None and winner.cost else None,
        ]
        for one in found.relaxations
    ]
    saving = say("Saving ({unit})", unit=tables.cost_unit(found.study.book.currency, winner.cost_per))
    yield Grid(
        [say("Check"), say("Utilisation"), say("Required"), say("Relaxed"), saving, say("Share")], rows
    )
    yield Paragraph(
        say("A design that needs a relaxed check is not valid: these figures only price each rule.")
    )


def _relaxed_checks(one: Relaxation) -> list[Cell]:
    if len(one.checks) > 1:
        names = joined([term(check.name) for check in one.checks], ", ")
        return [say("together: {checks}", checks=names), None, None, None]
    (check,) = one.checks
    asked = [tables.check_numbers(form)[1] for form in (check, replace(check, required=one.relaxed))]
    return [term(check.name), tables.utilisation_bar(check), *asked]


def _break_evens(found: Sensitivity, winner: Result) -> Iterator[Block]:
    if sum(result.status == "valid" for result in found.base.results) < 2:
        yield Paragraph(say("No other structure has a valid design, so no price can."))
        return
    rows: list[list[Cell]] = [
        [
            *(one.item, tables.money(one.price), tables.money(one.break_even), shared.percent(one.change)),
            one.winner if one.confirmed else say("{name} (estimated)", name=one.winner),
        ]
        for one in found.break_evens
        if one.break_even is not None
    ]
    if rows:
        price = say("Price ({currency})", currency=found.study.book.currency)
        yield Grid([say("Item"), price, say("Break-even"), say("Change"), say("New winner")], rows)
    else:
        yield Paragraph(
            say(
                "No price in these bills was found to unseat {name}, from 0 to {most:g} times its value.",
                name=winner.name,
                most=GREATEST_MULTIPLE,
            )
        )
