"""The model of a section file: its weight and loads come on at once."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise
from math import dist

import numpy as np

from geoopt.analyses.slope_warnings import idle_inputs
from geoopt.errors import raise_all, refused
from geoopt.fem.geometry import level_of, projected
from geoopt.fem.model import Bar, Field, Focus, Force, Model, Polyline, Stage
from geoopt.ground.section_file import section_of
from geoopt.mechanics.values import Array
from geoopt.slip.model import LINE_LOAD_WIDTH, Surface
from geoopt.structures.outline import points
from geoopt.structures.scenes.scene import Regions, Scene, bars_of, clipped, pressures_of, water_below
from geoopt.structures.scenes.solids import SKIN_THICKNESS, Solids
from geoopt.study.section import SURVEY_ERROR, SectionTable
from geoopt.study.section_parts import Nail, Sheet
from geoopt.text import say

ELEMENTS_ACROSS = 45
"""The sliding mass."""
ELEMENTS_UNDER_LOAD, ELEMENTS_UNDER_LINE_LOAD = 40, 8
ELEMENTS_UP_A_STEP, FINEST = 8, 8
"""A small step or slide has elements of its own, down to that many times smaller than the rest."""
LEAST_SLIDE = 0.5
"""In m. A shorter one is sand ravelling, or the edge of a load on it."""
SKIN_REACH = 1.25
"""Along the face from a head, in m."""
USUAL_STIFFNESS = {
    "sheets": say("A geogrid usually has 10 to 15 times its ultimate strength, in kN/m."),
    "nails": say("It is E·A of one nail in kN: 66000 for a bar of 20 mm, and 103000 for one of 25 mm."),
}


def section_scene(table: SectionTable, critical: Surface) -> Scene:
    """The mesh is finest round the critical surface, and on every slope, where another slide may form."""
    section, solids = section_of(table, 1), Solids()
    indices = [
        solids.soil(layer, stratum.material, f"section.layers[{index}]")
        for index, (layer, stratum) in enumerate(zip(table.layers, section.strata, strict=True))
    ]
    regions = Regions.of(section, indices)
    for index, layer in enumerate(table.layers):
        if layer.ru:
            solids[index] = replace(solids[index], pore_pressure=partial(_pore_pressure, table, layer.ru))
    solids.complete()
    bars = list(_bars(table))
    skins = []
    for corners, cohesion in _skins(regions.ground, bars):
        soil = max(regions(*np.mean(corners, axis=0)[:, np.newaxis]).item(), 0)
        skins.append((solids.skin(soil, cohesion), corners))
    regions = replace(regions, bodies=skins)

    path, ground = points(critical.path), regions.ground
    relief = float(np.ptp([y for _, y in ground]))
    loads = pressures_of(section)
    widths = [load.span[1] - load.span[0] for load in table.loads if load.x is None]
    scale = max(dist(path[0], path[-1]), relief, min(widths, default=0.0))
    size = scale / ELEMENTS_ACROSS
    slide = Focus(path, float(np.clip(dist(path[0], path[-1]) / ELEMENTS_UP_A_STEP / 3, size / FINEST, size)))
    foci = [slide, *_slopes(ground, size), *(Focus([bar.head, bar.tip], size) for bar in bars)]
    lines = regions.lines
    for load in loads:
        edges = np.clip([load.x_from, load.x_to], ground[0][0], ground[-1][0])
        across = ELEMENTS_UNDER_LINE_LOAD if isinstance(load, Force) else ELEMENTS_UNDER_LOAD
        for edge in zip(edges.tolist(), level_of(ground, edges).tolist(), strict=True):
            foci.append(Focus([edge], min(size, (load.x_to - load.x_from) / across) / 2))
            lines.append([edge, (edge[0], edge[1] + size)])
    water: Field | None = water_below(section.water, table.water_unit_weight)
    stage = Stage(say("the full load"), regions, loads, water)
    seismic = table.seismic * float(np.sign(path[0][0] - path[-1][0]))
    layers = [(max(y for _, y in ground) - bar.head[1], bar.strength) for bar in bars]
    return Scene(
        Model(solids.complete(), lines, foci, [stage], regions.sides, bars, seismic),
        (ground[0][0], ground[-1][0]),
        ground,
        layers,
        assumptions=list(_assumptions(table, bool(skins))),
    )


def close_up(table: SectionTable, critical: Surface) -> SectionTable | None:
    """The ground round a slide that is small for its section. Its nearer limits can only strengthen it.

    Balance is judged against the whole model's load, in which such a slide can pass unnoticed.
    """
    path = points(critical.path)
    chord, (left, right) = dist(path[0], path[-1]), sorted((path[0][0], path[-1][0]))
    left, right = max(left - 2 * chord, table.ground[0][0]), min(right + 2 * chord, table.ground[-1][0])
    ties = {
        key: [
            t for t in getattr(table, key) if max(t.head, t.tip)[0] > left and min(t.head, t.tip)[0] < right
        ]
        for key in USUAL_STIFFNESS
    }
    ends = [end for found in ties.values() for tie in found for end in (tie.head, tie.tip)]
    left, right = min([left, *(x for x, _ in ends)]), max([right, *(x for x, _ in ends)])
    ground = clipped([(x, y) for x, y in table.ground], left, right)
    base = max(min(y for _, y in (*ground, *path, *ends)) - chord, table.base)
    depths = max(y for _, y in ground) - base, max(y for _, y in table.ground) - table.base
    if chord < LEAST_SLIDE or 2 * depths[0] > depths[1]:
        return None
    loads = [
        load.model_copy(update={"x_from": max(load.span[0], left), "x_to": min(load.span[1], right)})
        for load in table.loads
        if load.span[1] > left and load.span[0] < right
    ]
    return table.model_copy(update={"ground": list(map(list, ground)), "base": base, "loads": loads} | ties)


def _slopes(ground: Polyline, size: float) -> Iterator[Focus]:
    """A low, steep step in a large section can be its weakest part."""
    for start, end in pairwise(ground):
        if rise := abs(end[1] - start[1]):
            is_step = rise > max(end[0] - start[0], 2 * size / FINEST)
            own = max(rise / ELEMENTS_UP_A_STEP, size / FINEST) if is_step else np.inf
            yield Focus([start, end], min(1.5 * size, own))


def refuse_limits(table: SectionTable) -> None:
    """The elements would find a slide outside them, whose factor answers another question."""
    parts = {"bodies": table.bodies, "ties": table.ties, "loads": any(load.shaken for load in table.loads)}
    raise_all(
        refused(
            "no-use",
            "{path} holds what only geoopt slope takes: bodies, ties or shaken loads. For a structure, "
            "simulate its study.",
            f"section.{key}",
        )
        for key, part in parts.items()
        if part
    )
    raise_all(
        refused(
            "no-use",
            "{path} has no use in simulate: the finite elements find the weakest slide, wherever it is. "
            "Remove it, or use geoopt slope.",
            f"section.{key}",
        )
        for key in table.limits
    )


def unused_by_elements(table: SectionTable) -> Iterator[str]:
    keys = ("crack", "circle", "arc", "surface", "searched", "method", "least_depth")
    given = [key for key in keys if key in table.model_fields_set]
    if given:
        yield say(
            "Only limit equilibrium uses {keys}: the finite elements find their own slide and cracks.",
            keys=", ".join(given),
        )
    if table.crack and table.crack.water_depth:
        yield say("The finite elements put no water in a crack, so their factor lacks its thrust.")
    yield from idle_inputs(table)


def _assumptions(table: SectionTable, has_skin: bool) -> Iterator[str]:
    yield say(
        "The weight comes on at once, so the displacement includes the ground's settling under its own "
        "weight. It is no forecast of what a site would show."
    )
    if table.seismic:
        yield say("The seismic force acts the way that the critical surface slides.")
    if any(load.x is not None for load in table.loads):
        yield say("A line load is spread over {width:g} m of the ground.", width=LINE_LOAD_WIDTH)
    if has_skin:
        yield say("A thin skin joins the heads that have a capacity, and is just strong enough to load them.")


def _bars(table: SectionTable) -> Iterator[Bar]:
    """The slip section has each tie from its left end, so one with its head on the right is mirrored."""
    for key, hint in USUAL_STIFFNESS.items():
        for index, tie in enumerate(getattr(table, key)):
            if not tie.stiffness:
                place = f"section.{key}[{index}]"
                raise refused(
                    "missing",
                    "{path} is missing; the finite elements need it. {hint}",
                    f"{place}.stiffness",
                    hint=hint,
                )
            if min(tie.head[1], tie.tip[1]) < table.base:
                raise refused(
                    "outside-ground",
                    "{path} reaches below the base, where the mesh ends.",
                    f"section.{key}[{index}]",
                )
    ties: list[Sheet | Nail] = [*table.sheets, *table.nails]
    stiffness = np.array([(t.stiffness or 0) / (t.spacing if isinstance(t, Nail) else 1) for t in ties])
    sides = {side: bars_of(found, stiffness) for side in (1, -1) if (found := section_of(table, side).ties)}
    for index, tie in enumerate(ties):
        side = 1 if tie.head[0] < tie.tip[0] else -1
        bar = sides[side][index]
        yield replace(bar, head=(side * bar.head[0], bar.head[1]), tip=(side * bar.tip[0], bar.tip[1]))


def _skins(ground: Polyline, bars: list[Bar]) -> Iterator[tuple[Polyline, float]]:
    """Round the heads on each straight stretch of a face, with the cohesion to carry soil to them.

    One that could not break would hold up any slide that came out through it.
    """
    held = [bar for bar in bars if bar.head_strength]
    heads = np.reshape([bar.head for bar in held], (-1, 2))
    capacities = np.array([min(bar.head_strength, bar.strength) for bar in held])
    for start, end in pairwise(np.array(ground)):
        shares, distances = projected(heads, start, end)
        length, rise, is_on_it = dist(start, end), end[1] - start[1], distances <= 2 * SURVEY_ERROR
        if not (rise and is_on_it.any()):
            continue
        inward = np.array([np.sign(rise) * SKIN_THICKNESS * length / max(abs(rise), length / 4), 0.0])
        along = np.sort(shares[is_on_it]) * length
        for group in np.split(along, np.flatnonzero(np.diff(along) > 2 * SKIN_REACH) + 1):
            limits = np.clip([group[0] - SKIN_REACH, group[-1] + SKIN_REACH], 0, length)
            first, last = start + np.outer(limits / length, end - start)
            # A continuous beam, in shear at a head and in plastic bending over the widest gap.
            span = max(np.diff(group).max(initial=0.0), 4 * SKIN_THICKNESS)
            cohesion = float(capacities[is_on_it].max() * span / (8 * SKIN_THICKNESS**2))
            yield points([first, last, last + inward, first + inward]), cohesion


def _pore_pressure(table: SectionTable, ru: float, x: Array, y: Array) -> Array:
    ground = np.interp(x, *np.transpose(table.ground))
    weight, covered = np.zeros_like(x), y
    for layer in reversed(table.layers):
        top = np.minimum(np.interp(x, *np.transpose(layer.top)), ground) if layer.top else ground
        weight += layer.unit_weight * np.maximum(top - covered, 0)
        covered = np.maximum(covered, top)
    return ru * weight
