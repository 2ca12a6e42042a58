"""What each decision comes to, in the few sentences that lead its report."""

from collections.abc import Iterator, Sequence

from geoopt.analyses.decisions.fronts import FrontPoint, Pareto, knee
from geoopt.analyses.decisions.sensitivity import Sensitivity
from geoopt.analyses.decisions.sweep import Crossover, Sweep
from geoopt.analyses.decisions.tornado import Swing
from geoopt.analyses.result import Result
from geoopt.report import tables
from geoopt.report.blocks import Block, Heading, Paragraph
from geoopt.report.decisions import naming, shared
from geoopt.report.decisions import pareto as fronts
from geoopt.report.decisions import sensitivity as effects
from geoopt.report.decisions import sweep as swept
from geoopt.report.decisions.places import Place, where
from geoopt.structures.checks import UNBOUNDED
from geoopt.text import joined, say, term

HEADING = Heading(say("Conclusion"))
NOTHING_VALID = Paragraph(say("No design is valid."), "bad")


def of_sweep(sweep: Sweep) -> Iterator[Block]:
    yield HEADING
    if not sweep.succeeded:
        yield NOTHING_VALID
    elif sweep.held:
        yield from _held_verdicts(sweep)
    else:
        yield from _winners(sweep)
        yield from (Paragraph(_crossover(sweep, one)) for one in sweep.crossovers)
        yield from _cost_range(sweep)


def of_pareto(pareto: Pareto) -> Iterator[Block]:
    yield HEADING
    valid = [point for point in pareto.joint if not point.is_below_required]
    if not valid:
        yield NOTHING_VALID
        return
    least, safest = valid[0], valid[-1]
    yield Paragraph(
        say("The cheapest valid design is {design}.", design=_offer(pareto, least, least)), "good"
    )
    if bend := knee(valid):
        yield Paragraph(say("Safety is cheap up to the knee: {design}.", design=_offer(pareto, bend, least)))
    if safest is not least:
        yield Paragraph(say("The safest design found is {design}.", design=_offer(pareto, safest, least)))


def of_sensitivity(found: Sensitivity) -> Iterator[Block]:
    yield HEADING
    if winner := found.base.winner:
        cheapest = say(
            "The cheapest valid structure is {name}, at {cost} {unit}.",
            name=winner.name,
            cost=tables.money(winner.cost),
            unit=tables.cost_unit(found.study.book.currency, winner.cost_per),
        )
        yield Paragraph(cheapest, "plain" if found.study.setbacks.broken else "good")
        yield from map(Paragraph, _levers(found, winner))
    else:
        yield NOTHING_VALID
    if found.reliability:
        yield Paragraph(effects.verdict(found.reliability))


def _winners(sweep: Sweep) -> Iterator[Block]:
    """A point with a search that did not finish has no known winner."""
    won: dict[str, list[Place]] = {}
    for place, point in swept.places(sweep):
        if point.is_complete:
            won.setdefault(point.winner.name if point.winner else "", []).append(place)
    scales, lost = swept.scales(sweep), won.pop("", [])
    is_unrivalled = len(won) == 1 and not sweep.study.setbacks.broken
    for name, places in won.items():
        span = where(scales, places)
        if len(sweep.names) == 1:
            yield Paragraph(say("{name} has a valid design at {place}.", name=name, place=span), "good")
        elif is_unrivalled:
            yield Paragraph(say("{name} is the cheapest wherever a design is valid.", name=name), "good")
        else:
            yield Paragraph(say("{name} is the cheapest at {place}.", name=name, place=span), "good")
    if lost:
        yield Paragraph(say("No design is valid at {place}.", place=where(scales, lost)), "bad")


def _crossover(sweep: Sweep, crossover: Crossover) -> str:
    varied = sweep.axes[0].parameter
    low, high = (naming.quantity(sweep.study, varied, value) for value in crossover.between)
    change = say(
        "from {before} to {after} between {low} and {high}",
        before=crossover.before,
        after=crossover.after,
        low=low,
        high=high,
    )
    if crossover.estimate is not None:
        near = naming.quantity(sweep.study, varied, float(f"{crossover.estimate:.3g}"))
        change = say("{change} (near {value}, by interpolation)", change=change, value=near)
    return say("The cheapest structure changes {change}.", change=change)


def _cost_range(sweep: Sweep) -> Iterator[Block]:
    won = [(point.winner, place) for place, point in swept.places(sweep) if point.winner]
    (least, low), (most, high) = (end(won, key=lambda pair: pair[0].cost or 0) for end in (min, max))
    if least.cost == most.cost:
        yield Paragraph(say("The least cost is {cost}.", cost=shared.cost_of(sweep.study, least)))
        return
    scales = swept.scales(sweep)
    yield Paragraph(
        say(
            "The least cost runs from {least} ({low}) to {most} ({high}).",
            least=shared.cost_of(sweep.study, least),
            low=where(scales, [low]),
            most=shared.cost_of(sweep.study, most),
            high=where(scales, [high]),
        )
    )


def _held_verdicts(sweep: Sweep) -> Iterator[Block]:
    scales = swept.scales(sweep)
    for name in sweep.names:
        placed = [(place, point.of(name)) for place, point in swept.places(sweep)]
        if passes := [place for place, result in placed if result.status == "valid"]:
            yield Paragraph(say("{name} passes at {place}.", name=name, place=where(scales, passes)), "good")
        failing: dict[str, list[Place]] = {}
        for place, result in placed:
            for check in dict.fromkeys(check.name for check in result.failed):
                failing.setdefault(check, []).append(place)
        together: dict[str, list[str]] = {}
        for check, places in failing.items():
            together.setdefault(where(scales, places), []).append(term(check))
        for span, checks in together.items():
            text = say(
                "{name} fails {checks} at {place}.", name=name, checks=joined(checks, ", "), place=span
            )
            yield Paragraph(text, "bad")


def _offer(pareto: Pareto, point: FrontPoint, least: FrontPoint) -> str:
    figures: list[str] = [say("{value}", value=shared.cost_of(pareto.study, point.result))]
    if point is not least and least.cost:
        figures.append(say("{share} more", share=shared.percent(point.cost / least.cost - 1)))
    if point.safety < UNBOUNDED:
        figures.insert(0, say("{name} {value:.2f}", name=fronts.safety_name(pareto), value=point.safety))
    return say("{name} ({figures})", name=point.result.name, figures=joined(figures, "; "))


def _levers(found: Sensitivity, winner: Result) -> Iterator[str]:
    """The input, the check and the price that matter most."""
    study = found.study
    if moving := [swing for swing in found.swings if effects.moves(swing, winner)]:
        yield say(
            "The cost depends most on {name}. At {percent:g} % lower, {low}; "
            "at {percent:g} % higher, {high}.",
            name=naming.input_name(study, moving[0].parameter),
            percent=effects.PERCENT,
            **dict(zip(("low", "high"), _changes(moving[0], winner), strict=True)),
        )
    if saving := [one for one in found.relaxations if one.saving]:
        best = max(saving, key=lambda one: one.saving or 0)
        yield say(
            "Asking {percent:g} % less saves most in {checks}: {share}.",
            percent=effects.PERCENT,
            checks=joined([term(check.name) for check in best.checks], ", "),
            share=shared.percent((best.saving or 0) / (winner.cost or 1)),
        )
    if prices := [one for one in found.break_evens if one.confirmed and one.change is not None]:
        yield say(
            "{name} becomes the cheapest if this price changes by {change}: {item}.",
            name=prices[0].winner,
            change=_signed(prices[0].change or 0),
            item=naming.item_name(study, prices[0].item),
        )


def _changes(swing: Swing, winner: Result) -> Sequence[str]:
    return [
        _signed((end.winner.cost or 0) / (winner.cost or 1) - 1)
        if end.winner
        else tables.status_label(end.results[0])
        for end in (swing.low, swing.high)
    ]


def _signed(share: float) -> str:
    return say("{percent:+z.1f} %", percent=100 * share)
