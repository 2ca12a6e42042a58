"""The chart and the page of the fronts."""

from collections.abc import Iterator, Sequence
from typing import Any

import plotly.graph_objects as go

from geoopt.analyses.decisions.fronts import Front, FrontPoint, Pareto, knee
from geoopt.report.blocks import Block, Chart, Heading, Paragraph
from geoopt.report.decisions import pareto as words
from geoopt.report.decisions import shared
from geoopt.report.decisions.hover import result_hover, series_name
from geoopt.report.language import Language
from geoopt.report.plotting import BAD, INK, base_figure, colour, label
from geoopt.structures.checks import UNBOUNDED
from geoopt.text import say


def pareto_blocks(pareto: Pareto, language: Language) -> Iterator[Block]:
    yield Chart(pareto_figure(pareto, language))
    yield Paragraph(
        say(
            "Each point is the cheapest design that reaches its level of safety. Past the knee, safety costs "
            "more than it does on average over the front."
        )
    )
    yield from words.joint_table(pareto)
    yield from words.notes(pareto)
    yield from words.front_tables(pareto)
    if any(trial.valid for front in pareto.fronts for trial in front.trials):
        yield Heading(say("The search"))
        yield Chart(_explored_figure(pareto, language))


def pareto_figure(pareto: Pareto, language: Language) -> go.Figure:
    figure = _axes(pareto, say("Cost against safety"), language)
    if len(pareto.fronts) > 1:
        line = {"color": "rgba(29, 39, 51, 0.16)", "width": 10}
        name = label(language(say("joint front")))
        figure.add_scatter(**_xy(pareto, pareto.joint), mode="lines", line=line, name=name, hoverinfo="skip")
    for index, front in enumerate(pareto.fronts):
        _add_front(figure, pareto, front, index, language)
    own = [knee(front.points) for front in pareto.fronts]
    if knees := [point for point in (*own, knee(pareto.joint)) if point]:
        ring = {"symbol": "diamond-open", "size": 17, "color": INK, "line": {"width": 1.5}}
        name = label(language(say("knee")))
        figure.add_scatter(**_xy(pareto, knees), mode="markers", marker=ring, name=name, hoverinfo="skip")
    required = sorted({front.required for front in pareto.fronts if front.required and front.points})
    for level in required:
        text = label(language(words.REQUIRED))
        figure.add_vline(level, line={"color": BAD, "dash": "dash", "width": 1}, annotation_text=text)
    if below := [
        point.safety for front in pareto.fronts for point in front.points if point.is_below_required
    ]:
        text = label(language(say("not valid")))
        shade = {"fillcolor": BAD, "opacity": 0.06, "line_width": 0, "annotation_position": "top left"}
        figure.add_vrect(min(*below, required[0]) - 0.03, required[0], annotation_text=text, **shade)
    return figure


def _add_front(figure: go.Figure, pareto: Pareto, front: Front, index: int, language: Language) -> None:
    def safety(point: FrontPoint) -> str:
        return say("{name} {value:.3f}", name=words.safety_title(pareto), value=point.safety)

    currency = pareto.study.book.currency
    figure.add_scatter(
        **_xy(pareto, front.points),
        name=series_name(front.name, language),
        legendgroup=str(index),
        mode="lines+markers",
        line_color=colour(index),
        marker={
            "size": 8,
            "symbol": ["x" if point.is_below_required else "circle" for point in front.points],
        },
        hovertext=[result_hover(point.result, currency, language, safety(point)) for point in front.points],
        hoverinfo="text",
    )


def _explored_figure(pareto: Pareto, language: Language) -> go.Figure:
    figure = _axes(pareto, say("Optuna's valid trials, and the fronts below them"), language)
    for index, front in enumerate(pareto.fronts):
        valid = [trial for trial in front.trials if trial.valid and trial.margin < UNBOUNDED]
        figure.add_scatter(
            x=[trial.margin for trial in valid],
            y=[trial.cost for trial in valid],
            mode="markers",
            marker={"color": colour(index), "symbol": "circle-open", "size": 6},
            name=series_name(front.name, language),
            legendgroup=str(index),
            showlegend=False,
            hovertemplate="%{x:.2f}; %{y:,.2f}",
        )
        _add_front(figure, pareto, front, index, language)
    return figure


def _axes(pareto: Pareto, title: str, language: Language) -> go.Figure:
    figure = base_figure(language, title, words.safety_title(pareto), shared.cost_title(pareto.study), 540)
    return figure.update_layout(showlegend=True, legend_traceorder="normal")


def _xy(pareto: Pareto, points: Sequence[FrontPoint]) -> dict[str, Any]:
    """A design that the check does not apply to stands at the last level."""
    last = max((level for front in pareto.fronts for level in front.optima), default=0.0)
    return {
        "x": [point.safety if point.safety < UNBOUNDED else last for point in points],
        "y": [point.cost for point in points],
    }
