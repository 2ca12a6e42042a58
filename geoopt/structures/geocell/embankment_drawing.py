"""The drawing of one embankment."""

from dataclasses import replace

from geoopt.ground.section import loads_behind
from geoopt.mechanics.values import number
from geoopt.slip.model import Body, Section
from geoopt.structures.exhibits import Figure
from geoopt.structures.geocell.bank import DEEP_REACH
from geoopt.structures.geocell.drawing import cell_walls, centred_box, separator, side_slope
from geoopt.structures.geocell.mattress import Mattress
from geoopt.structures.geocell.sheets import Sheets
from geoopt.structures.outline import Dimension, Fitting, Outline, Schedule, Shape, Stroke, points
from geoopt.structures.site_marks import with_site_marks
from geoopt.text import say


def _section(sheets: Sheets, mattress: Mattress) -> Section:
    """With the mattress as a soil that has the apparent cohesion."""
    bank, profile = sheets.bank, sheets.profile
    width, floor = number(bank.toe_to_toe(profile.side_slope)), number(profile.floor)
    reach = max(DEEP_REACH * width, 3 * bank.height)
    run, cells = (width - bank.crest_width) / 2, centred_box(number(mattress.width), 0.0, floor, width / 2)
    return replace(
        bank.section(profile, (), True, reach),
        bodies=[Body(mattress.material(bank.fill.cohesion), cells)] if floor else [],
        loads=loads_behind(bank.ground, run, width - run),
    )


def outline(sheets: Sheets, mattress: Mattress, geogrid: str) -> Outline:
    bank, section = sheets.bank, _section(sheets, mattress)
    slope, floor, apron = map(number, sheets.profile)
    run, width, top = slope * bank.height, number(bank.toe_to_toe(slope)), bank.height
    inset, base = slope * floor, points([(0.0, 0.0), (width, 0.0)])
    body = points([(inset, floor), (width - inset, floor), (width - run, top), (run, top)])
    shapes = [Shape("fill", say("embankment"), body)]
    dimensions = [Dimension(say("crest"), body[:1:-1]), Dimension(say("height"), ((0.0, 0.0), (0.0, top)))]
    fittings = [Fitting("sheet", say("hydroseeding"), [(body[0], body[3]), body[1:3]])]
    layers = [*points(zip(sheets.start[sheets.present], sheets.level[sheets.present], strict=True))][::-1]
    label = say("basal geogrid: {product}", product=geogrid)
    strokes = [Stroke(label, ((x, y), (width - x, y)), str(n)) for n, (x, y) in enumerate(layers, 1)]
    sizes = [{"level": round(y, 1), "width": width - 2 * slope * round(y, 1)} for _, y in layers]
    for mat in section.bodies:
        cells, size = points(mat.corners), number(mattress.cell_size)
        shapes.append(Shape("fill", say("geocell mattress"), cells))
        label = say("cell walls of {product}, jointed where they meet", product=geogrid)
        strokes, base = [cell_walls(cells, size, label, "1")], cells[:2]
        dimensions += [
            Dimension(say("mattress"), cells[1:3]),
            Dimension(say("apron"), (cells[0], (0.0, 0.0))),
        ]
        fittings.append(separator(base))
        sizes = [{"level": 0.0, "width": width + 2 * apron, "height": floor, "cell_size": size}]
    rows = [
        {
            "layer": Figure(n),
            **{key: Figure(size, "m") for key, size in row.items()},
            "product": Figure(geogrid),
        }
        for n, row in enumerate(sizes, 1)
    ]
    drawn = Outline(
        section,
        shapes,
        strokes,
        [*dimensions, Dimension(say("base"), base)],
        fittings=fittings,
        slopes=[side_slope((0.0, 0.0), (run, top))],
        schedule=Schedule(say("Schedule of layers"), rows) if rows else None,
    )
    return with_site_marks(drawn, bank.ground, 0.0, run)
