"""A sweep's charts and page."""

from collections.abc import Callable, Iterator, Sequence

import plotly.graph_objects as go

from geoopt.analyses.decisions.points import Point
from geoopt.analyses.decisions.sweep import Axis, Sweep
from geoopt.analyses.result import Result
from geoopt.report.blocks import Amount, Block, Chart, Paragraph
from geoopt.report.decisions import naming, shared
from geoopt.report.decisions import sweep as words
from geoopt.report.decisions.hover import hover, result_hover, series_name
from geoopt.report.language import Language
from geoopt.report.plotting import BAD, FAINT, SERIES_COLOURS, base_figure, colour, label
from geoopt.text import joined, say, term

MOST_LABELLED_COLUMNS, MOST_LABELLED_ROWS = 10, 12
HIGHEST_RATIO_SHOWN = 3.0


def sweep_figure(sweep: Sweep, language: Language) -> go.Figure:
    return next(_figures(sweep, language))


def sweep_blocks(sweep: Sweep, language: Language) -> Iterator[Block]:
    if others := [naming.setting(sweep.study, axis.parameter, axis.values[0]) for axis in sweep.axes[2:]]:
        yield Paragraph(say("The charts are for {values}.", values=joined(list(others), "; ")))
    yield from map(Chart, _figures(sweep, language))
    yield from words.findings(sweep, words.MOST_ROWS_ON_PAGE)
    yield from words.notes(sweep)
    yield from words.designs(sweep, words.MOST_ROWS_ON_PAGE)


def lines(
    sweep: Sweep, language: Language, title: str, y_title: str, value: Callable[[Point, Result], float]
) -> go.Figure:
    """Of the valid designs. A cross on the axis marks each gap, and its hover gives the reason."""
    (axis,) = sweep.axes
    figure = base_figure(language, title, _title(sweep, axis), y_title)
    for index, name in enumerate(sweep.names):
        results = [point.of(name) for point in sweep.points]
        pairs = list(zip(sweep.points, results, strict=True))
        hovers = [_hover(sweep, point, result, language) for point, result in pairs]
        series = {"name": series_name(name, language), "legendgroup": str(index), "hoverinfo": "text"}
        figure.add_scatter(
            x=axis.values,
            y=[value(point, result) if result.status == "valid" else None for point, result in pairs],
            mode="lines+markers",
            line_color=colour(index),
            hovertext=hovers,
            **series,
        )
        if missing := [at for at, result in enumerate(results) if result.status != "valid"]:
            figure.add_scatter(
                x=[axis.values[at] for at in missing],
                y=[index] * len(missing),
                yaxis="y2",
                mode="markers",
                marker={"symbol": "x", "size": 9, "color": colour(index)},
                hovertext=[hovers[at] for at in missing],
                showlegend=False,
                **series,
            )
    figure.update_layout(showlegend=True, yaxis_rangemode="tozero")
    if len(figure.data) > len(sweep.names):
        strip = min(0.03 * (len(sweep.names) + 1), 0.3)
        gaps = {"tickvals": [(len(sweep.names) - 1) / 2], "ticktext": [label(language(say("no design")))]}
        gaps |= {"domain": [0, strip], "range": [-1, len(sweep.names)], "showgrid": False, "ticks": ""}
        figure.update_layout(yaxis_domain=[strip + 0.03, 1], yaxis2=gaps, xaxis_anchor="y2", height=500)
    return figure


def cost_lines(sweep: Sweep, language: Language) -> go.Figure:
    title = say("Cheapest valid design of each structure")
    figure = lines(sweep, language, title, shared.cost_title(sweep.study), lambda _, r: r.cost or 0.0)
    for crossover in sweep.crossovers:
        at = sum(crossover.between) / 2 if crossover.estimate is None else crossover.estimate
        line = {"color": FAINT, "dash": "dot", "width": 1}
        figure.add_shape(type="line", x0=at, x1=at, y0=0, y1=1, yref="y domain", line=line)
        words_beside = {"text": f"{series_name(crossover.after, language)} →", "showarrow": False}
        figure.add_annotation(x=at, y=1, yref="y domain", xanchor="left", font_size=11, **words_beside)
    return figure


def _figures(sweep: Sweep, language: Language) -> Iterator[go.Figure]:
    is_map = len(sweep.axes) > 1
    if not sweep.held:
        chart = _cost_bars if _is_choice(sweep.axes[0]) else cost_lines
        yield from _cost_maps(sweep, language) if is_map else [chart(sweep, language)]
        return
    checked = [name for name in sweep.names if any(point.of(name).checks for point in sweep.points)]
    for name in checked or sweep.names[:1]:
        yield (_margin_map if is_map else _factor_lines)(sweep, name, language)


def _cost_bars(sweep: Sweep, language: Language) -> go.Figure:
    """Choices have no order, so no line joins them."""
    (axis,) = sweep.axes
    title = say("Cheapest valid design of each structure")
    figure = base_figure(language, title, _title(sweep, axis), shared.cost_title(sweep.study))
    for index, name in enumerate(sweep.names):
        costs = [point.cost_of(name) for point in sweep.points]
        figure.add_bar(
            x=_ticks(axis, language),
            y=[cost or 0 for cost in costs],
            text=[label(language(say("no design") if cost is None else Amount(cost, 0))) for cost in costs],
            textposition="outside",
            name=series_name(name, language),
            marker_color=colour(index),
            hovertext=[_hover(sweep, point, point.of(name), language) for point in sweep.points],
            hoverinfo="text",
        )
    return figure.update_layout(showlegend=True, barmode="group", xaxis_type="category")


def _title(sweep: Sweep, axis: Axis) -> str:
    return naming.input_title(sweep.study, axis.parameter)


def _is_choice(axis: Axis) -> bool:
    return bool(axis.parameter.words) or axis.parameter.is_switch


def _ticks(axis: Axis, language: Language) -> list[str]:
    if _is_choice(axis):
        return [label(language(naming.value_of(axis.parameter, value))) for value in axis.values]
    return [label(language.format_field(value, ".10g")) for value in axis.values]


def _factor_lines(sweep: Sweep, name: str, language: Language) -> go.Figure:
    (axis,) = sweep.axes
    title = say("{name}: factors of the held design", name=name)
    x_title = _title(sweep, axis)
    figure = base_figure(language, title, x_title, say("Factor over what is required"), height=480)
    results = [point.of(name) for point in sweep.points]
    ratios: list[float] = [1.0]
    xs = _ticks(axis, language) if _is_choice(axis) else axis.values
    for index, factor in enumerate(words.factor_names(results)):
        checks = [next((c for c in result.checks if c.name == factor), None) for result in results]
        ratios += [check.value / check.required for check in checks if check]
        figure.add_scatter(
            x=xs,
            y=[check and check.value / check.required for check in checks],
            customdata=[check and [check.value, check.required] for check in checks],
            hovertemplate="%{x}: %{customdata[0]:.2f} / %{customdata[1]:.2f}",
            name=label(language(term(factor))),
            mode="markers" if _is_choice(axis) else "lines+markers",
            line={
                "color": colour(index),
                "dash": "solid" if index < len(SERIES_COLOURS) else "dot",
            },
        )
    if failing := [
        (x, point, r) for x, point, r in zip(xs, sweep.points, results, strict=True) if r.status != "valid"
    ]:
        figure.add_scatter(
            x=[x for x, _, _ in failing],
            y=[0.06] * len(failing),
            name=label(language(say("not valid"))),
            mode="markers",
            marker={"symbol": "x", "size": 9, "color": BAD},
            hovertext=[_hover(sweep, point, result, language) for _, point, result in failing],
            hoverinfo="text",
        )
    figure.add_hline(1, line={"color": BAD, "dash": "dash", "width": 1})
    top = max(HIGHEST_RATIO_SHOWN, 2 * min(ratios[1:], default=0))
    return figure.update_yaxes(range=[0, 1.05 * min(max(ratios), top)]).update_layout(showlegend=True)


def _cost_maps(sweep: Sweep, language: Language) -> Iterator[go.Figure]:
    def winner_hover(point: Point) -> str:
        if point.winner:
            return _hover(sweep, point, point.winner, language)
        return hover(language, words.place(sweep, point), say("No design is valid."), point.results[0].reason)

    def words_in_cell(point: Point) -> str:
        if not point.winner:
            return ""
        return f"{language(Amount(point.winner.cost or 0, 0))}<br>{series_name(point.winner.name, language)}"

    title = {"text": label(language(shared.cost_title(sweep.study))), "side": "right"}
    costs = _map(sweep, language, say("Cost of the cheapest structure"), winner_hover, words_in_cell)
    z = _cells(sweep, lambda point: point.winner and point.winner.cost)
    yield costs.update_traces(z=z, colorscale="YlGnBu", colorbar={"title": title, "tickformat": ",.0f"})

    if len({point.winner.name for point in sweep.points if point.winner}) < 2:
        return
    count = len(sweep.names)
    winners = _map(sweep, language, say("The cheapest structure"), winner_hover, words_in_cell)
    yield winners.update_traces(
        z=_cells(sweep, lambda point: point.winner and sweep.names.index(point.winner.name)),
        zmin=-0.5,
        zmax=count - 0.5,
        colorscale=[((index + end) / count, colour(index)) for index in range(count) for end in (0, 1)],
        colorbar={
            "tickvals": list(range(count)),
            "ticktext": [series_name(name, language) for name in sweep.names],
        },
    )


def _margin_map(sweep: Sweep, name: str, language: Language) -> go.Figure:
    def words_in_cell(point: Point) -> str:
        result = point.of(name)
        if result.margin is None:
            return ""
        verdict = say("valid") if result.status == "valid" else say("FAILS")
        return f"{language(Amount(result.margin, 2))}<br>{label(language(verdict))}"

    title = say("{name}: margin of the held design", name=name)
    figure = _map(sweep, language, title, lambda p: _hover(sweep, p, p.of(name), language), words_in_cell)
    z = _cells(sweep, lambda point: point.of(name).margin)
    return figure.update_traces(z=z, colorscale="RdBu", zmid=sweep.study.inputs.rules.margin)


def _map(
    sweep: Sweep, language: Language, title: str, hovers: Callable[[Point], str], text: Callable[[Point], str]
) -> go.Figure:
    """The cells are of one size, however the values are spaced."""
    across, up = sweep.axes[:2]
    x_title, y_title = (_title(sweep, axis) for axis in (across, up))
    figure = base_figure(language, title, x_title, y_title, height=500)
    has_room = len(across.values) <= MOST_LABELLED_COLUMNS and len(up.values) <= MOST_LABELLED_ROWS
    x, y = _ticks(across, language), _ticks(up, language)
    figure.add_heatmap(
        x=x,
        y=y,
        text=_cells(sweep, text) if has_room else None,
        texttemplate="%{text}" if has_room else None,
        hovertext=_cells(sweep, hovers),
        hoverinfo="text",
        hoverongaps=True,
        xgap=int(has_room),
        ygap=int(has_room),
    )
    for row, cells in enumerate(_cells(sweep, text) if has_room else ()):
        for column in (column for column, cell in enumerate(cells) if not cell):
            figure.add_annotation(x=column, y=row, text=label(language(say("no design"))), showarrow=False)
    return figure.update_xaxes(type="category", showgrid=False).update_yaxes(type="category", showgrid=False)


def _cells(sweep: Sweep, value: Callable[[Point], object]) -> Sequence[Sequence[object]]:
    """A row for each value of the second axis, with any further axis at its first value."""
    across, up = (len(axis.values) for axis in sweep.axes[:2])
    points = sweep.points[:: len(sweep.points) // (across * up)]
    return [[value(point) for point in points[row::up]] for row in range(up)]


def _hover(sweep: Sweep, point: Point, result: Result, language: Language) -> str:
    keys = ", ".join(axis.path for axis in sweep.axes)
    return result_hover(result, sweep.study.book.currency, language, words.place(sweep, point), keys)
