"""A sensitivity analysis in words and tables."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from geoopt.analyses.decisions.break_even import GREATEST_MULTIPLE
from geoopt.analyses.decisions.points import Point
from geoopt.analyses.decisions.relaxation import Relaxation
from geoopt.analyses.decisions.reliability import Reliability
from geoopt.analyses.decisions.sensitivity import Sensitivity
from geoopt.analyses.decisions.tornado import SHARE, Swing
from geoopt.analyses.result import Result
from geoopt.analyses.study import LoadedStudy
from geoopt.report import tables
from geoopt.report.blocks import Amount, Block, Cell, Grid, Heading, Notes, Paragraph
from geoopt.report.choice import choice_grid
from geoopt.report.decisions import naming, shared
from geoopt.report.decisions.shared import Remark
from geoopt.report.design import design_grids
from geoopt.text import chance_text, joined, say, term

PERCENT = 100 * SHARE
TORNADO_TITLE = say("The cheapest cost with each input {percent:g} % lower and higher", percent=PERCENT)
HALF_A_CENT = 0.005


def notes(found: Sensitivity) -> Iterator[Block]:
    study, base = found.study, found.base.results
    ends = [(swing.parameter, end) for swing in found.swings for end in swing.ends.values()]
    reasons = [Remark(result.name, result.reason or "") for result in base if result.status != "valid"]
    for parameter, end in ends:
        if not end.winner:
            name = joined(
                [end.results[0].name, naming.setting(study, parameter, end.at[parameter.path])], ", "
            )
            reasons.append(Remark(name, end.results[0].reason or ""))
    yield from shared.cautions(
        study, base, shared.gathered(Remark(r.name, w) for r in base for w in r.warnings)
    )
    yield shared.gaps(shared.gathered(reasons))
    results = [*(r for _, end in ends for r in end.results), *(one.optimum for one in found.relaxations)]
    if any(result.search and not result.search.proved for result in results):
        yield Paragraph(say("Some of these costs are the best found, and are not proved."), "warning")


def starting_point(found: Sensitivity) -> Iterator[Block]:
    yield Heading(say("Ranking"))
    yield ranking_grid(found)
    if winner := found.base.winner:
        yield from design_grids(winner, say("Design: {values}", values=winner.name))


def ranking_grid(found: Sensitivity) -> Grid:
    return choice_grid(found.base.results, found.study.book.currency, wide=False)


def moves(swing: Swing, winner: Result) -> bool:
    return swing.span(winner.cost or 0) > HALF_A_CENT


def cost_tables(found: Sensitivity, winner: Result) -> Iterator[Block]:
    """Rows that show no change are folded away."""
    moving = [swing for swing in found.swings if moves(swing, winner)]
    yield from [swings_grid(found, moving, winner)] * bool(moving)
    if still := [swing for swing in found.swings if not moves(swing, winner)]:
        caption = say("Inputs that change no cost: {count}", count=len(still))
        yield shared.folded(swings_grid(found, still, winner), caption)
    yield Heading(
        say("What relaxing one check of {name} by {percent:g} % saves", name=winner.name, percent=PERCENT)
    )
    if saving := [one for one in found.relaxations if not _is_idle(one)]:
        yield relaxations_grid(found, saving, winner)
        yield Paragraph(
            say("A design that needs a relaxed check is not valid: these figures only price each rule.")
        )
    if idle := [one for one in found.relaxations if _is_idle(one)]:
        caption = say("Checks that save nothing: {count}", count=len(idle))
        yield shared.folded(relaxations_grid(found, idle, winner), caption)
    if sum(result.status == "valid" for result in found.base.results) > 1:
        yield Heading(say("Prices that would change the winner"))
        none = say(
            "No price in these bills was found to unseat {name}, from 0 to {most:g} times its value.",
            name=winner.name,
            most=GREATEST_MULTIPLE,
        )
        yield grid if (grid := break_evens_grid(found)).rows else Paragraph(none)


def swings_grid(found: Sensitivity, swings: Sequence[Swing], winner: Result) -> Grid:
    rows = [
        [
            naming.input_name(found.study, swing.parameter),
            naming.quantity(found.study, swing.parameter, swing.parameter.value),
            *_end(swing.low, winner),
            *_end(swing.high, winner),
        ]
        for swing in swings
    ]
    ends = [title for side in (say("Lower"), say("Higher")) for title in (side, say("Change"))]
    grid = Grid([say("Input"), say("Value"), *ends], rows)
    rivals = [_rivals(swing, winner) for swing in swings]
    return shared.widened(grid, {say("New winner"): rivals}) if any(rivals) else grid


def relaxations_grid(found: Sensitivity, relaxations: Sequence[Relaxation], winner: Result) -> Grid:
    rows: list[list[Cell]] = [
        [
            *_relaxed_checks(one),
            one.optimum.reason if one.saving is None else tables.money(one.saving),
            shared.percent(one.saving / winner.cost) if one.saving is not None and winner.cost else None,
        ]
        for one in relaxations
    ]
    saving = say("Saving ({unit})", unit=tables.cost_unit(found.study.book.currency, winner.cost_per))
    return Grid(
        [say("Check"), say("Utilisation"), say("Required"), say("Relaxed"), saving, say("Share")], rows
    )


def break_evens_grid(found: Sensitivity) -> Grid:
    rows: list[list[Cell]] = [
        [
            naming.item_name(found.study, one.item),
            *(tables.money(one.price), tables.money(one.break_even), shared.percent(one.change)),
            one.winner if one.confirmed else say("{name} (estimated)", name=one.winner),
        ]
        for one in found.break_evens
        if one.break_even is not None
    ]
    price = say("Price ({currency})", currency=found.study.book.currency)
    return Grid([say("Item"), price, say("Break-even"), say("Change"), say("New winner")], rows)


def reliability_blocks(found: Sensitivity) -> Iterator[Block]:
    chance = found.reliability
    if chance is None:
        if found.study.inputs.uncertainty is None:
            yield Paragraph(
                say("Add an [uncertainty] table, even an empty one, for the probability of failure.")
            )
        return
    yield Heading(say("Probability of failure of {name}", name=chance.name))
    if failing := [name for name, estimate in chance.by_check.items() if estimate.probability]:
        estimates = [chance.by_check[name] for name in failing]
        chances = [_with_error(estimate.probability, estimate.error) for estimate in estimates]
        yield shared.widened(factors_grid(chance, failing), {say("Probability"): chances})
    if safe := [name for name in chance.by_check if name not in failing]:
        yield shared.folded(
            factors_grid(chance, safe), say("Checks that no sample fails: {count}", count=len(safe))
        )
    by_cause: dict[str, list[str]] = {}
    for name, why in chance.left_out.items():
        by_cause.setdefault(why, []).append(term(name))
    left_out = [say("{check}: {why}", check=joined(names, ", "), why=why) for why, names in by_cause.items()]
    yield Notes(say("Not in this probability"), left_out, "warning")
    yield Notes(say("Warnings"), chance.warnings, "warning")


def sobol_blocks(found: Sensitivity) -> Iterator[Block]:
    if found.reliability:
        yield Heading(say("Sobol indices of the least factor"))
        yield sobol_grid(found.study, found.reliability)


def factors_grid(chance: Reliability, checks: Sequence[str]) -> Grid:
    rows: list[list[Cell]] = [
        [term(name), Amount(chance.factors[name], 2) if name in chance.factors else None] for name in checks
    ]
    return Grid([say("Check"), say("Factor at the medians")], rows)


def sobol_grid(study: LoadedStudy, chance: Reliability) -> Grid:
    rows: list[list[Cell]] = [
        [
            *(naming.input_name(study, one.parameter), naming.quantity(study, one.parameter, one.mean)),
            *(
                Amount(one.variation),
                term(one.distribution),
                say("stated") if one.is_stated else say("default"),
            ),
            *(Amount(value, 2) for value in (index.first, index.total, index.error)),
        ]
        for one, index in chance.inputs
    ]
    columns = [say("Input"), say("Mean"), say("Variation"), say("Distribution"), say("Origin")]
    return Grid([*columns, say("First order"), say("Total"), say("Error")], rows)


def verdict(chance: Reliability) -> str:
    if chance.failure is None:
        return say(
            "None of {samples} samples of {name} fails, so the probability of failure is below {bound}, with "
            "95 % confidence.",
            samples=Amount(chance.samples, 0),
            name=chance.name,
            bound=chance_text(chance.upper_bound or 0),
        )
    probability = _with_error(chance.failure.probability, chance.failure.error)
    if chance.index is None:
        return say(
            "{name} fails in practically every case: its probability of failure is {probability}.",
            name=chance.name,
            probability=probability,
        )
    return say(
        "The probability of failure of {name} is {probability}, from {samples} samples; "
        "reliability index {index:.2f}.",
        name=chance.name,
        probability=probability,
        samples=Amount(chance.samples, 0),
        index=chance.index,
    )


def _with_error(probability: float, error: float) -> str:
    return say(
        "{probability} (standard error: {percent:.0f} % of that)",
        probability=chance_text(probability),
        percent=100 * error / probability if probability else 0.0,
    )


def _end(end: Point, winner: Result) -> list[Cell]:
    if not end.winner:
        return [tables.status_label(end.results[0]), None]
    change = shared.percent((end.winner.cost or 0) / winner.cost - 1) if winner.cost else None
    return [tables.money(end.winner.cost), change]


def _rivals(swing: Swing, winner: Result) -> str:
    ends = ((say("input lower"), swing.low.winner), (say("input higher"), swing.high.winner))
    rivals = [(side, best.name) for side, best in ends if best and best.name != winner.name]
    return joined([say("{place}: {text}", place=side, text=name) for side, name in rivals], "; ")


def _is_idle(one: Relaxation) -> bool:
    return one.saving is not None and abs(one.saving) < HALF_A_CENT


def _relaxed_checks(one: Relaxation) -> list[Cell]:
    if len(one.checks) > 1:
        names = joined([term(check.name) for check in one.checks], ", ")
        return [say("together: {checks}", checks=names), None, None, None]
    (check,) = one.checks
    asked = [tables.check_numbers(form)[1] for form in (check, replace(check, required=one.relaxed))]
    return [term(check.name), tables.utilisation_bar(check), *asked]
