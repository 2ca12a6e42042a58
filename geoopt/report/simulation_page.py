"""The finite-element second opinion: the charts and the page."""

from collections.abc import Iterator, Mapping

import numpy as np
import plotly.graph_objects as go
from plotly.colors import sample_colorscale
from scipy.spatial import KDTree

from geoopt.analyses.simulation.reading import Run
from geoopt.analyses.simulation.simulate import SecondOpinions
from geoopt.fem.construction import Deformation
from geoopt.mechanics.values import Array
from geoopt.report.blocks import Chart
from geoopt.report.front import front_of, section_front
from geoopt.report.language import Language
from geoopt.report.page import page
from geoopt.report.plotting import FAINT, INK, base_figure, colour, label
from geoopt.report.simulation import LAYER_MOVEMENT, compared_force, entry_blocks, study_warnings
from geoopt.report.simulation_inputs import input_blocks, model_blocks
from geoopt.report.tables import alarms
from geoopt.text import say

ROUND_AN_ELEMENT = [0, 3, 1, 4, 2, 5, 0]
SHOWN_MOVEMENT = 0.03
"""The most, as a share of the drawing's width."""
SHADES, COLOURS = 9, "YlOrRd"
SOILS = ("#efe3c8", "#dfe8d3", "#e6d3bd", "#d9e3ea", "#f3ecdc", "#e3d9e6")
ELASTIC = "#9aa3ad"


def simulation_page(opinions: SecondOpinions, language: Language) -> str:
    blocks = [*(alarms(opinions.study.setbacks) if opinions.study else ()), study_warnings(opinions)]
    for entry in opinions.entries:
        blocks += entry_blocks(entry)
        for run in entry.opinion.runs if entry.opinion else ():
            blocks += [*map(Chart, _figures(run, language)), *model_blocks(run)]
    blocks += input_blocks(opinions)
    subject = say("Finite elements")
    title = opinions.title or subject
    study = opinions.study
    front = front_of(study, subject) if study else section_front(opinions.document, title, subject)
    return page(title, blocks, language, front)


def simulation_figure(opinions: SecondOpinions, language: Language) -> go.Figure:
    """The first chart of the first structure that has one."""
    runs = [entry.opinion.worst for entry in opinions.entries if entry.opinion]
    return next((figure for run in runs for figure in _figures(run, language)), base_figure(language))


def _figures(run: Run, language: Language) -> Iterator[go.Figure]:
    solution = run.solution
    if solution.in_service:
        yield _deformed_mesh(run, solution.in_service.movement, language)
        strain = 100 * solution.in_service.shear_strain
        yield _shaded(run, strain, say("Shear strain in service (%)"), language)
    if solution.mechanism:
        yield _shaded(run, _relative(solution.mechanism), say("Shear strain at collapse, relative"), language)
    if not (solution.in_service or solution.mechanism):
        title = say("The mesh at the stage that does not converge")
        yield _with_solids(_frame(run, title, language), run, solution.nodes)
    if run.layers:
        yield _layer_forces(run, language)
        yield _layer_movements(run, language)


def _relative(mechanism: Deformation) -> Array:
    return np.asarray(mechanism.shear_strain / max(_peak(mechanism.shear_strain), 1e-30))


def _peak(strains: Array) -> float:
    """The few elements at a sharp corner would leave the rest blank."""
    return float(np.quantile(strains, 0.96))


def _frame(run: Run, title: str, language: Language) -> go.Figure:
    (left, right), nodes = run.scene.window, run.solution.nodes[np.unique(run.solution.elements)]
    levels = nodes[(nodes[:, 0] >= left) & (nodes[:, 0] <= right), 1]
    height = int(np.clip(140 + 850 * np.ptp(levels) / (right - left), 300, 640))
    title = say("{name} ({unit})", name=title, unit=run.scene.case) if run.scene.case else title
    figure = base_figure(language, title, "x (m)", "y (m)", height)
    figure.update_xaxes(range=[left, right], showgrid=False, constrain="domain")
    figure.update_yaxes(range=[levels.min(), levels.max() + 0.02 * (right - left)], showgrid=False)
    return figure.update_yaxes(scaleanchor="x", constrain="domain").update_layout(showlegend=False)


def _deformed_mesh(run: Run, movement: Array, language: Language) -> go.Figure:
    wanted = SHOWN_MOVEMENT * np.ptp(run.scene.window) / max(run.movements["max_displacement"] or 0.0, 1e-6)
    scale = max(
        step * 10**power for power in range(7) for step in (1, 2, 5) if step * 10**power <= max(wanted, 1)
    )
    figure = _frame(run, say("Deformed mesh, with movements × {scale}", scale=scale), language)
    return _with_bars(_with_solids(figure, run, run.solution.nodes + scale * movement), run, scale * movement)


def _with_solids(figure: go.Figure, run: Run, nodes: Array) -> go.Figure:
    solution = run.solution
    for order, index in enumerate(np.unique(solution.solids)):
        shade = ELASTIC if run.scene.model.solids[index].is_elastic else SOILS[order % len(SOILS)]
        _add_elements(figure, nodes, solution.elements[solution.solids == index], shade, FAINT)
    return figure


def _shaded(run: Run, values: Array, title: str, language: Language) -> go.Figure:
    figure, solution, peak = _frame(run, title, language), run.solution, max(_peak(values), 1e-12)
    shades = np.minimum(values / peak * SHADES, SHADES - 1).astype(int)
    is_elastic = np.array([solid.is_elastic for solid in run.scene.model.solids])[solution.solids]
    for index, shade in enumerate(sample_colorscale(COLOURS, SHADES)):
        _add_elements(
            figure, solution.nodes, solution.elements[(shades == index) & ~is_elastic], shade, shade
        )
    _add_elements(figure, solution.nodes, solution.elements[is_elastic], ELASTIC, ELASTIC)
    scale = {"color": [0], "cmin": 0, "cmax": peak, "colorscale": COLOURS, "colorbar": {"thickness": 12}}
    figure.add_scatter(x=[None], y=[None], mode="markers", marker=scale, hoverinfo="skip")
    return _with_bars(figure, run, np.zeros_like(solution.nodes))


def _add_elements(figure: go.Figure, nodes: Array, elements: Array, fill: str, line: str) -> None:
    if len(elements):
        x, y = _apart(nodes[elements[:, ROUND_AN_ELEMENT]])
        style = {"color": line, "width": 0.4}
        figure.add_scatter(
            x=x, y=y, mode="lines", line=style, fill="toself", fillcolor=fill, hoverinfo="skip"
        )


def _with_bars(figure: go.Figure, run: Run, movement: Array) -> go.Figure:
    """Each point of a bar moves with the nearest node."""
    used = np.unique(run.solution.elements)
    paths = np.array([np.linspace(bar.head, bar.tip, 9) for bar in run.scene.model.bars])
    if len(paths):
        nearest = KDTree(run.solution.nodes[used]).query(paths)[1]
        x, y = _apart(paths + movement[used][nearest])
        figure.add_scatter(x=x, y=y, mode="lines", line={"color": INK, "width": 1.3}, hoverinfo="skip")
    return figure


def _apart(paths: Array) -> Array:
    """The x and the y of several lines, with a gap after each."""
    gaps = np.full((len(paths), 1, 2), np.nan)
    return np.concatenate([paths, gaps], axis=1).reshape(-1, 2).T.astype(np.float32)


def _layer_forces(run: Run, language: Language) -> go.Figure:
    title = say("Greatest force in each layer (kN/m)")
    figure = base_figure(language, title, say("Force (kN/m)"), say("Depth (m)"))
    series = {"force": say("Finite elements"), "design_force": compared_force(run)}
    return _by_depth(figure, run, series, language)


def _layer_movements(run: Run, language: Language) -> go.Figure:
    title = say("Horizontal movement of each layer since it was placed")
    figure = base_figure(language, title, LAYER_MOVEMENT, say("Depth (m)"))
    return _by_depth(figure, run, {"displacement": say("Finite elements")}, language, scale=1000)


def _by_depth(
    figure: go.Figure, run: Run, series: Mapping[str, str], language: Language, scale: float = 1
) -> go.Figure:
    layers = sorted(run.layers, key=lambda layer: layer["depth"])
    for index, (key, name) in enumerate(series.items()):
        figure.add_scatter(
            x=[scale * layer[key] for layer in layers],
            y=[layer["depth"] for layer in layers],
            name=label(language(name)),
            mode="lines+markers",
            marker_color=colour(index),
        )
    return figure.update_yaxes(autorange="reversed").update_xaxes(rangemode="tozero")
