"""The tornado, the Sobol indices and their page."""

from collections.abc import Iterator, Sequence

import plotly.graph_objects as go

from geoopt.analyses.decisions.reliability import Reliability
from geoopt.analyses.decisions.sensitivity import Sensitivity
from geoopt.analyses.decisions.tornado import Swing
from geoopt.analyses.study import LoadedStudy
from geoopt.report.blocks import Block, Chart, Heading
from geoopt.report.decisions import naming, shared
from geoopt.report.decisions import sensitivity as words
from geoopt.report.decisions.hover import axis_name, result_hover
from geoopt.report.language import Language
from geoopt.report.plotting import INK, base_figure, colour, label
from geoopt.text import say


def sensitivity_blocks(found: Sensitivity, language: Language) -> Iterator[Block]:
    if winner := found.base.winner:
        yield Heading(words.TORNADO_TITLE)
        if any(words.moves(swing, winner) for swing in found.swings):
            yield Chart(_tornado(found, "", language))
        yield from words.cost_tables(found, winner)
    yield from words.reliability_blocks(found)
    yield from words.sobol_blocks(found)
    if found.reliability:
        yield Chart(_sobol_figure(found.study, found.reliability, language))
    yield from words.notes(found)
    yield from words.starting_point(found)


def sensitivity_figure(found: Sensitivity, language: Language) -> go.Figure:
    if found.reliability and not found.swings:
        return _sobol_figure(found.study, found.reliability, language)
    return _tornado(found, words.TORNADO_TITLE, language)


def _tornado(found: Sensitivity, title: str, language: Language) -> go.Figure:
    swings = [swing for swing in found.swings if words.moves(swing, found.base.results[0])]
    names = [naming.input_name(found.study, swing.parameter) for swing in swings]
    figure = _rows(language, title, shared.cost_title(found.study), names)
    cost = found.base.results[0].cost or 0.0
    sides = {"low": say("input lower"), "high": say("input higher")}

    def hover(swing: Swing, side: str) -> str:
        end, path = swing.ends[side], swing.parameter.path
        place = naming.setting(found.study, swing.parameter, end.at[path])
        return result_hover(end.results[0], found.study.book.currency, language, place, path)

    for index, (side, name) in enumerate(sides.items()):
        winners = [swing.ends[side].winner for swing in swings]
        figure.add_bar(
            x=[(winner.cost or 0) - cost if winner else 0 for winner in winners],
            y=list(range(len(names))),
            base=cost,
            orientation="h",
            name=label(language(name)),
            marker_color=colour(index),
            hovertext=[hover(swing, side) for swing in swings],
            hoverinfo="text",
        )
        for row in (row for row, winner in enumerate(winners) if winner is None):
            text = label(language(say("{side}: no valid design", side=name)))
            place = {"x": cost, "y": row + 0.4 * index - 0.2, "xanchor": "left", "showarrow": False}
            figure.add_annotation(text=text, font={"size": 11, "color": colour(index)}, **place)
    return figure.add_vline(cost, line={"color": INK, "width": 1}) if names else figure


def _sobol_figure(study: LoadedStudy, chance: Reliability, language: Language) -> go.Figure:
    names = [naming.input_name(study, one.parameter) for one, _ in chance.inputs]
    figure = _rows(language, "", say("Share of the variance of the least factor"), names)
    indices = [index for _, index in chance.inputs]
    for name, shares in (
        (say("First order"), [index.first for index in indices]),
        (say("Total"), [index.total for index in indices]),
    ):
        figure.add_bar(
            x=shares,
            y=list(range(len(names))),
            error_x={"array": [index.error for index in indices], "thickness": 1, "width": 2, "color": INK},
            orientation="h",
            name=label(language(name)),
            customdata=[label(one.parameter.path) for one, _ in chance.inputs],
            hovertemplate="%{customdata}: %{x:.2f}",
        )
    return figure.update_xaxes(range=[0, 1.05])


def _rows(language: Language, title: str, x_title: str, names: Sequence[str]) -> go.Figure:
    figure = base_figure(language, title, x_title, height=170 + 36 * len(names))
    ticks = {"tickvals": list(range(len(names))), "ticktext": [axis_name(language(name)) for name in names]}
    figure.update_yaxes(autorange="reversed", showgrid=False, **ticks)
    return figure.update_layout(barmode="group", showlegend=True, margin_t=45)
