"""A comparison's charts and page."""

from collections.abc import Iterator
from functools import partial

import plotly.graph_objects as go

from geoopt.analyses.decisions.compare import HEIGHT, Comparison, benefits, cost_split
from geoopt.analyses.decisions.points import Point
from geoopt.analyses.result import Result
from geoopt.report.blocks import Amount, Block, Chart, Heading
from geoopt.report.charts import GROUP_COLOURS
from geoopt.report.decisions import compare as words
from geoopt.report.decisions import shared
from geoopt.report.decisions import sweep as swept
from geoopt.report.decisions.sweep_page import cost_lines, lines
from geoopt.report.language import Language
from geoopt.report.plotting import base_figure, label
from geoopt.text import say, term


def comparison_figure(comparison: Comparison, language: Language) -> go.Figure:
    return cost_lines(comparison.sweep, language)


def comparison_blocks(comparison: Comparison, language: Language) -> Iterator[Block]:
    sweep = comparison.sweep
    yield Chart(comparison_figure(comparison, language))
    yield from swept.findings(sweep, swept.MOST_ROWS_ON_PAGE)
    yield from swept.notes(sweep)
    if sweep.succeeded:
        title = words.face_cost_title(comparison)
        yield Heading(title)
        yield Chart(lines(sweep, language, "", title, lambda point, r: (r.cost or 0) / point.at[HEIGHT]))
        yield words.face_cost_grid(comparison)
        yield Heading(words.SPLIT_TITLE)
        yield Chart(_split_figure(comparison, language))
        yield words.split_grid(comparison)
        yield from words.benefits_table(comparison)
        for name, title in words.BENEFIT_TITLES.items():
            figure = lines(sweep, language, title, title, partial(_benefit, name))
            if len({y for trace in figure.data if trace.yaxis != "y2" for y in trace.y} - {None}) > 1:
                yield Chart(figure.update_layout(height=360))
    yield from swept.designs(sweep, swept.MOST_ROWS_ON_PAGE)


def _benefit(name: str, point: Point, result: Result) -> float:
    return float(getattr(benefits(result), name))


def _split_figure(comparison: Comparison, language: Language) -> go.Figure:
    sweep = comparison.sweep
    bars = [
        (point, point.of(n)) for n in sweep.names for point in sweep.points if point.cost_of(n) is not None
    ]
    heights = [language(Amount(point.at[HEIGHT])) for point, _ in bars]
    figure = base_figure(language, "", say("Height (m)"), shared.cost_title(sweep.study), height=480)
    for group, shade in zip(cost_split(bars[0][1]), GROUP_COLOURS, strict=False):
        figure.add_bar(
            x=[[label(language(result.name)) for _, result in bars], heights],
            y=[cost_split(result)[group] for _, result in bars],
            name=label(language(term(group))),
            marker_color=shade,
            hovertemplate="%{y:,.2f}",
        )
    return figure.update_layout(barmode="stack", showlegend=True, legend_traceorder="normal")
