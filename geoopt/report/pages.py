"""`report.html` of a ranking."""

from collections.abc import Iterator

from geoopt.analyses.result import RankedResults, Result
from geoopt.report import tables
from geoopt.report.blocks import Amount, Block, Cell, Chart, Grid, Heading, Notes, Paragraph, Picture
from geoopt.report.calculation import calculation
from geoopt.report.charts import plot_figure, ranking_figure, trials_figure
from geoopt.report.cost_tables import alternatives_grid, bill_grid, measures_grid, sources_grids
from geoopt.report.drawing.section import structure_drawing
from geoopt.report.drawing.svg import svg_text
from geoopt.report.inputs import study_inputs, study_listing
from geoopt.report.language import Language
from geoopt.report.page import page
from geoopt.report.page_blocks import TERM_BREAK, Chapter, Facts
from geoopt.text import joined, say


def ranking_page(ranked: RankedResults, language: Language) -> str:
    study = ranked.study
    designed = [result for result in ranked.results if result.design]
    blocks = [*tables.alarms(study.setbacks), *_ranking(ranked, language)]
    for result in designed:
        blocks += _structure(result, ranked, language)
    blocks += _search(ranked, language)
    blocks += [Chapter(say("Calculation sheet: inputs")), *study_inputs(study)]
    options = {structure.name: structure.options for structure in study.structures}
    for result in designed:
        blocks.append(Chapter(say("Calculation sheet: {name}", name=result.name)))
        blocks += calculation(result, options[result.name])
    blocks += [Chapter(say("Study file"), new_page=False), *study_listing(study)]
    return page(study.title, blocks, language)


def _ranking(ranked: RankedResults, language: Language) -> Iterator[Block]:
    currency, results = ranked.study.book.currency, ranked.results
    valid = [result for result in results if result.status == "valid"]
    yield Heading(say("Ranking"))
    if (
        len(valid) > 1
        and len({result.cost_per for result in valid}) == 1
        and not ranked.study.setbacks.broken
    ):
        unit = tables.cost_unit(currency, valid[0].cost_per)
        cheapest = say(
            "The cheapest valid structure is {name}, at {cost} {unit}.",
            name=valid[0].name,
            cost=tables.money(valid[0].cost),
            unit=unit,
        )
        yield Paragraph(cheapest, "good")
    yield tables.ranking_grid(results, currency)
    yield from tables.standard_line(ranked.study)
    for result in results:
        if result.reason:
            text = say("{name}: {reason}", name=result.name, reason=result.reason)
            yield Paragraph(text, tables.STATUS_TONES[result.status])
    yield Notes(say("Warnings"), ranked.study.warnings, "warning")
    if valid:
        yield Chart(ranking_figure(ranked, language))
    yield Notes(say("How to read this report"), list(_glossary(ranked)))


def _glossary(ranked: RankedResults) -> Iterator[str]:
    yield say("Utilisation is a check's demand over what it allows. A check fails above 1.")
    yield say(
        "The margin is the least ratio of a factor of safety, or of a capacity over its demand, to what the "
        "rules ask. Limits of geometry and detailing must hold, but do not enter it."
    )
    if any(result.search for result in ranked.results):
        yield say(
            "Proved means that every cheaper design on the grid fails a check. Best found means that the "
            "search ended before it could show that."
        )
    yield say(
        "Valid means that a design passes the checks listed for it. Each also lists what was not checked."
    )


def _structure(result: Result, ranked: RankedResults, language: Language) -> Iterator[Block]:
    book = ranked.study.book
    yield Chapter(tables.result_title(result), short=result.name)
    yield from tables.reason(result)
    if result.outline:
        yield Picture(svg_text(structure_drawing(result, language), language))
    yield Notes(say("Warnings"), result.warnings, "warning")
    design: list[str] = [
        say("{name} = {value}", name=name, value=value) for name, value in tables.design_grid(result).rows
    ]
    yield Facts([say("Design")], [[joined(design, f";{TERM_BREAK}")]], say("Design"))
    yield from tables.design_tables(result)
    yield from tables.main_checks(result, say("Checks"))
    yield from tables.not_checked(result)
    yield bill_grid(result, book.currency, described=True)
    yield measures_grid(result)
    yield from sources_grids(result, book.currency, itemised=True)
    yield from map(Paragraph, book.credits)
    if result.alternatives:
        yield alternatives_grid(result, book.currency)
    for plot in result.plots:
        yield Chart(plot_figure(plot, language))


def _search(ranked: RankedResults, language: Language) -> Iterator[Block]:
    searched = [result for result in ranked.results if result.search and len(result.search.trials) > 1]
    if not searched:
        return
    yield Chapter(say("The search"), new_page=False)
    yield Paragraph(
        say(
            "Each point is a design that Optuna tried: filled if valid, open if not. A star is the design "
            "chosen, and the dashed line is the margin asked for. A design to the right of the line may "
            "still break a limit of geometry; one that fails a closed-form check gets no slip-surface search."
        )
    )
    yield Chart(trials_figure(ranked, searched, language))
    rows: list[list[Cell]] = [
        [result.name, Amount(search.designs, 0), Amount(len(search.trials), 0), tables.status_label(result)]
        for result in searched
        if (search := result.search)
    ]
    yield Grid([say("Structure"), say("Designs on the grid"), say("Trials"), say("Status")], rows)
