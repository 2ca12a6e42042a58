"""The published methods side by side: the charts and the page."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import plotly.graph_objects as go

from geoopt.analyses.methods import MethodComparison, StructureMethods
from geoopt.report.blocks import Block, Chart, Notes, Picture
from geoopt.report.drawing.svg import svg_text
from geoopt.report.drawing.trials import methods_drawing
from geoopt.report.front import front_of
from geoopt.report.language import Language
from geoopt.report.methods import by_quantity, quantity_title, scale_warning, structure_blocks
from geoopt.report.page import page
from geoopt.report.plotting import INK, base_figure, colour, label
from geoopt.report.run_inputs import study_blocks
from geoopt.report.tables import alarms
from geoopt.structures.exhibits import MethodOutcome
from geoopt.text import say, term


def methods_page(comparison: MethodComparison, language: Language) -> str:
    study = comparison.study
    blocks: list[Block] = [
        *alarms(study.setbacks),
        Notes(say("Warnings"), study.warnings, "warning"),
    ]
    for entry in comparison.structures:
        blocks += structure_blocks(entry, study.book.currency)
        for outcomes in by_quantity(entry.outcomes):
            blocks += scale_warning(outcomes)
            blocks += map(Chart, _figures([replace(entry, outcomes=outcomes)], language))
        if entry.result.outline and any(outcome.surface for outcome in entry.outcomes):
            blocks.append(Picture(svg_text(methods_drawing(entry, language), language)))
    front = front_of(study, say("Comparison of published methods"))
    return page(study.title, [*blocks, *study_blocks(study)], language, front)


def methods_figure(comparison: MethodComparison, language: Language) -> go.Figure:
    """The first quantity that the study's methods give, for every structure that has it."""
    return next(_figures(comparison.structures, language), base_figure(language))


def _figures(entries: Sequence[StructureMethods], language: Language) -> Iterator[go.Figure]:
    named = [(entry.result.name, outcome) for entry in entries for outcome in entry.outcomes]
    for first, *_ in by_quantity([outcome for _, outcome in named if outcome.value is not None]):
        shown: dict[str, list[MethodOutcome]] = {}
        for name, outcome in named:
            if outcome.quantity == first.quantity and outcome.value is not None:
                shown.setdefault(name, []).append(outcome)
        yield (_profiles if first.layers else _bars)(shown, quantity_title(first), language)


def _profiles(shown: dict[str, list[MethodOutcome]], title: str, language: Language) -> go.Figure:
    figure = base_figure(language, ", ".join(shown), title, say("Depth (m)"))
    for name, outcomes in shown.items():
        for outcome in outcomes:
            depths, values = zip(*outcome.layers, strict=True)
            method = language(term(outcome.method))
            series = f"{name}: {method}" if len(shown) > 1 else method
            figure.add_scatter(x=values, y=depths, name=label(series), mode="lines+markers")
    return figure.update_yaxes(autorange="reversed").update_xaxes(rangemode="tozero")


def _bars(shown: dict[str, list[MethodOutcome]], title: str, language: Language) -> go.Figure:
    height = 170 + 30 * sum(map(len, shown.values()))
    figure = base_figure(language, ", ".join(shown), title, height=height)
    for index, (name, outcomes) in enumerate(shown.items()):
        methods = [label(language(term(outcome.method))) for outcome in outcomes]
        figure.add_bar(
            x=[outcome.value for outcome in outcomes],
            y=methods,
            name=label(name),
            orientation="h",
            marker_color=colour(index),
            hovertext=[label(language(outcome.definition)) for outcome in outcomes],
        )
        if any(required := [outcome.required for outcome in outcomes]):
            marker = {"symbol": "line-ns-open", "size": 22, "color": INK, "line": {"width": 2}}
            legend = label(language(say("Required")))
            figure.add_scatter(
                x=required, y=methods, name=legend, mode="markers", marker=marker, showlegend=index == 0
            )
    return figure.update_yaxes(autorange="reversed")
