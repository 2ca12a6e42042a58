"""The charts of a ranking and of a slope."""

from collections.abc import Sequence
from typing import get_args

import plotly.graph_objects as go

from geoopt.analyses.result import RankedResults, Result
from geoopt.analyses.slope import SlopeOutcome
from geoopt.costs.bill import Group
from geoopt.report.drawing.model import Style
from geoopt.report.drawing.section import slope_drawing
from geoopt.report.language import Language
from geoopt.report.plain_text import shortened
from geoopt.report.plotting import FAINT, INK, base_figure, colour, label
from geoopt.report.tables import cost_title, money, shared_cost_title
from geoopt.structures.exhibits import Plot
from geoopt.text import say, term

LONGEST_NAME = 28
GROUP_COLOURS = ("#c9a86a", "#1f5c99", "#8793a0", "#7cc0de", "#6b4c9a")


def ranking_figure(ranked: RankedResults, language: Language) -> go.Figure:
    """The cost of each valid design, by the groups of its bill."""
    valid = [result for result in ranked.results if result.status == "valid"]
    x_title = shared_cost_title(valid, ranked.study.book.currency)
    figure = base_figure(language, say("Where the money goes"), x_title, height=170 + 36 * max(len(valid), 1))
    if not valid:
        figure.update_xaxes(visible=False).update_yaxes(visible=False)
        return figure.add_annotation(text=label(language(say("No design is valid."))), showarrow=False)
    rows = list(range(len(valid)))
    billed = {line.group for result in valid for line in result.bill}
    for index, group in enumerate(get_args(Group)):
        if group not in billed:
            continue
        figure.add_bar(
            x=[sum(line.amount for line in result.bill if line.group == group) for result in valid],
            y=rows,
            orientation="h",
            name=label(language(term(group))),
            marker_color=GROUP_COLOURS[index % len(GROUP_COLOURS)],
            hovertemplate="%{x:,.2f}",
        )
    for row, result in enumerate(valid):
        total = language(money(result.cost))
        figure.add_annotation(x=result.cost, y=row, text=total, showarrow=False, xanchor="left", xshift=4)
    figure.update_xaxes(range=[0, 1.15 * max(result.cost or 0 for result in valid)])
    names = [_name(result, language) for result in valid]
    figure.update_yaxes(tickvals=rows, ticktext=names, autorange="reversed", showgrid=False)
    return figure.update_layout(barmode="stack", showlegend=True, legend_traceorder="normal")


def trials_figure(ranked: RankedResults, results: Sequence[Result], language: Language) -> go.Figure:
    """Cost against margin, for results that were searched."""
    y_title = shared_cost_title(results, ranked.study.book.currency)
    figure = base_figure(language, "", say("Margin"), y_title, height=520)
    for index, result in enumerate(results):
        trials = result.search.trials if result.search else ()
        shared = {"mode": "markers", "name": _name(result, language), "legendgroup": str(index)}
        title = label(language(cost_title(ranked.study.book.currency, result.cost_per)))
        shared["hovertemplate"] = f"{label(language(say('Margin')))} %{{x:.2f}}<br>{title} %{{y:,.2f}}"
        verdicts = sorted({trial.valid for trial in trials}, reverse=True)
        for valid in verdicts:
            figure.add_scatter(
                x=[trial.margin for trial in trials if trial.valid == valid],
                y=[trial.cost for trial in trials if trial.valid == valid],
                marker={"color": colour(index), "symbol": "circle" if valid else "circle-open"},
                opacity=0.8 if valid else 0.55,
                showlegend=valid == verdicts[0],
                **shared,
            )
        if result.status == "valid":
            star = {"color": colour(index), "symbol": "star", "size": 17, "line": {"color": INK, "width": 1}}
            figure.add_scatter(
                x=[result.margin], y=[result.cost], marker=star, showlegend=False, zorder=1, **shared
            )
    asked = ranked.study.inputs.rules.margin
    figure.add_vline(asked, line={"color": FAINT, "dash": "dash", "width": 1})
    # A design that makes no sense can have any margin, and must not squeeze the rest into a corner.
    margins = [trial.margin for result in results if result.search for trial in result.search.trials]
    widest = max(asked, *(result.margin or 0 for result in results))
    figure.update_xaxes(range=[0, 1.08 * max(widest, min(max(margins), 4 * widest))])
    return figure.update_yaxes(rangemode="tozero").update_layout(showlegend=True)


def plot_figure(plot: Plot, language: Language) -> go.Figure:
    figure = base_figure(language, plot.title, plot.x_label, plot.y_label, height=400)
    for series in plot.series:
        figure.add_scatter(
            x=list(series.x),
            y=list(series.y),
            name=label(language(series.name)),
            mode="lines+markers" if series.joined else "markers",
            marker_size=5 if series.joined else 11,
            hovertext=[label(language(note)) for note in series.notes] or None,
        )
    return figure.update_layout(showlegend=True)


def slope_figure(outcome: SlopeOutcome, language: Language) -> go.Figure:
    drawing = slope_drawing(outcome, language)
    figure = base_figure(language, outcome.title, say("x (m)"), say("y (m)"), height=520)
    keys = {key.style: key.text for key in drawing.legend if key.style}
    listed: set[Style] = set()
    for path in (path for path in drawing.paths if path.style.layer != "notes"):
        style = path.style
        x, y = zip(*path.points, *path.points[: path.closed], strict=True)
        line = {"color": style.line, "width": style.width if style.line else 0}
        figure.add_scatter(
            x=x,
            y=y,
            mode="lines",
            line=line | {"dash": "dash" if style.dashes else "solid"},
            fill="toself" if style.fill else None,
            fillcolor=style.fill,
            name=label(keys.get(style, "")),
            legendgroup=keys.get(style, ""),
            showlegend=style in keys and style not in listed,
        )
        listed.add(style)
    for text in drawing.labels:
        if not text.ringed:
            figure.add_annotation(x=text.centre[0], y=text.centre[1], text=label(text.text), showarrow=False)
    return figure.update_yaxes(scaleanchor="x", scaleratio=1)


def _name(result: Result, language: Language) -> str:
    return label(shortened(language(result.name), LONGEST_NAME))
