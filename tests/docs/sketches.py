"""Draws the docs' sketches from the outlines of fixed designs: python -m tests.docs.sketches"""

import tomllib
from dataclasses import replace
from functools import partial
from pathlib import Path

import geoopt
from geoopt.report.drawing.dimensions import LEVEL
from geoopt.report.drawing.geometry import along, middle_of
from geoopt.report.drawing.model import PAGE
from geoopt.report.drawing.placing import Placer
from geoopt.report.drawing.section import outline_drawing
from geoopt.report.drawing.svg import svg_text
from geoopt.report.language import language_of
from geoopt.structures.outline import Dimension

FOLDER = Path(__file__).parents[2] / "docs" / "sketches"
ENGLISH = language_of("en")
SLAB = {"embedment": 0.9, "slab_thickness": 0.4, "toe": 0.7, "heel": 1.6}
KEY = {"key_depth": 0.5, "key_width": 0.4}
GRAVITY = SLAB | {"toe": 0.4, "heel": 0.4, "crest_width": 0.5, "front_run": 0.9, "back_run": 0.7}
CELLS = {"product": "geocell-h200-a289", "layers": 2, "cover": 0.1}
OF_A_SLAB = {
    "embedment": "embedment",
    "base": "base_width",
    "slab": "slab_thickness",
    "toe": "toe",
    "heel": "heel",
}


class Sketch:
    """A starter's outline, whose dimensions are chosen and named by key."""

    def __init__(self, kind, design, changes=None):
        data = tomllib.loads(geoopt.new(kind))
        ((name, table),) = data["structure"].items()
        data["structure"] = {name: table | {"design": design}}
        (structure,) = geoopt.load(data, changes)._loaded.structures
        outline = structure.outline({key: grid[[0]] for key, grid in structure.grids.items()})
        self.outline, self.design = outline.on(structure.inputs.site), design
        self.lines = [stroke.points for stroke in outline.reinforcement]
        self.dimensions, self.slopes, self.notes = [], [], []

    def keep(self, **keys):
        """The product's own dimensions and slopes, by their labels."""
        outline = self.outline
        sizes = [*outline.dimensions, *outline.setting, *outline.limits]
        self.dimensions += [replace(one, label=f"{keys[one.label]} =") for one in sizes if one.label in keys]
        self.slopes += [replace(one, label=keys[one.label]) for one in outline.slopes if one.label in keys]

    def measure(self, key, *ends):
        self.dimensions.append(Dimension(f"{key} =", ends))

    def name(self, point, *keys):
        self.notes.append((", ".join(f"{key} = {self.design[key]}" for key in keys), point))

    def svg(self, title, fittings=()):
        strokes = [replace(stroke, mark="") for stroke in self.outline.reinforcement]
        parts = {"dimensions": self.dimensions, "slopes": self.slopes, "fittings": fittings}
        bare = replace(self.outline, **parts, reinforcement=strokes, chain=(), setting=(), limits=())
        drawing = outline_drawing(bare, ENGLISH, PAGE, {}, [])
        drawing.title, drawing.legend = title, [key for key in drawing.legend if key.tag.islower()]
        drawing.paths = [path for path in drawing.paths if path.style != LEVEL]
        drawing.labels = [one for one in drawing.labels if one.style != LEVEL and not one.text.isupper()]
        placer = Placer(drawing, [shape.corners for shape in bare.shapes if shape.kind != "fill"])
        for text, point in self.notes:
            placer.write(text, [point], "#0b5cad", adjacent=0)
        return svg_text(drawing.fitted(), ENGLISH) + "\n"


def gravity_wall():
    sketch = Sketch("gravity-wall", GRAVITY, {"site.height": 3})
    sketch.keep(**OF_A_SLAB, crest="crest_width", **{"front run": "front_run", "back run": "back_run"})
    return sketch


def cantilever(kind, height, stem):
    sketch = Sketch(kind, SLAB | KEY | stem, {"site.height": height})
    sketch.keep(**OF_A_SLAB, stem="stem_thickness", top="stem_top_thickness")
    for size in (size for size in sketch.outline.dimensions if size.label == "key"):
        sketch.measure("key_depth" if size.is_plumb else "key_width", *size.ends)
    return sketch


def geosynthetic_wall():
    upper = {"upper_depth": 2.0, "upper_spacing": 0.8, "upper_product": "geogrid-50"}
    design = {"embedment": 0.6, "length": 4.0, "spacing": 0.4, "product": "geogrid-90"} | upper
    sketch = Sketch("geosynthetic-wall", design, {"site.height": 4})
    lines = sketch.lines
    sketch.keep(embedment="embedment", base="length")
    sketch.measure("upper_depth", (0, 2), (0, 4))
    sketch.measure("upper_spacing", lines[1][1], lines[0][1])
    sketch.measure("spacing", lines[-3][1], lines[-4][1])
    sketch.name(middle_of(lines[1]), "upper_product")
    sketch.name(middle_of(lines[-3]), "product")
    return sketch


def strip_wall():
    sketch = Sketch("strip-wall", {"embedment": 0.6, "length": 4.0, "strip": "50x4"}, {"site.height": 4})
    sketch.keep(embedment="embedment", base="length")
    sketch.name(middle_of(sketch.lines[2]), "strip")
    return sketch


def nailed_wall():
    rows = {"rows": 6, "first_depth": 0.7, "vertical_spacing": 1.3, "horizontal_spacing": 1.5}
    lengths = {"top_length": 8, "middle_length": 6.5, "bottom_length": 5}
    sketch = Sketch("nailed-wall", rows | lengths | {"dip": 15, "bar": 20, "hole": 100}, {"site.height": 8})
    lines = sketch.lines
    sketch.keep(dip="dip")
    sketch.measure("first_depth", lines[0][0], (0, 8))
    sketch.measure("vertical_spacing", lines[2][0], lines[1][0])
    for key, line in zip(lengths, lines[::2], strict=True):
        sketch.name(line[1], key)
    sketch.name(lines[3][0], "rows")
    sketch.name(lines[4][0], "horizontal_spacing")
    sketch.name(along(*lines[5], 0.6), "bar", "hole")
    return sketch


def geocell_footing():
    sketch = Sketch("geocell-footing", CELLS | {"width": 1.2, "mattress_width": 2.4})
    sketch.keep(width="width", mattress="mattress_width", cover="cover")
    sketch.name(sketch.lines[0][0], "product", "layers")
    return sketch


def geocell_road():
    sketch = Sketch("geocell-road", CELLS | {"cover": 0.15})
    sketch.keep(cover="cover")
    sketch.name(sketch.lines[1][15], "product", "layers")
    return sketch


def geocell_embankment(**design):
    sketch = Sketch("geocell-embankment", {"side_slope": 2} | design)
    sketch.keep(mattress="cell_height")
    sketch.name(middle_of(sketch.outline.slopes[0].ends), "side_slope")
    if design["cell_height"]:
        middle = len(sketch.lines[0]) // 6 * 3
        sketch.measure("cell_size", sketch.lines[0][middle], sketch.lines[0][middle + 3])
    else:
        sketch.name(middle_of(sketch.lines[0]), "basal_layers")
    return sketch


def site():
    keys = {
        **{"height": 4, "works": "cut", "cut_slope": 60, "surcharge": 10, "water_depth": 3, "overdig": 0.4},
        **{"backslope": 15, "backslope_height": 1.2, "toe_slope": 12, "toe_slope_height": 0.8},
        **{"space_behind": 8, "space_in_front": 1.5},
    }
    loads = {"strip_loads": [{"pressure": 30, "offset": 5.5, "width": 2}], "top_load": {"vertical": 15}}
    sketch = Sketch("gravity-wall", GRAVITY, {f"site.{key}": value for key, value in (keys | loads).items()})
    sketch.design = keys | {"strip_loads.pressure": 30, "top_load.vertical": 15}
    sketch.keep(**{key.replace("_", " "): key for key in keys}, **{"temporary cut": "cut_slope"})
    sketch.keep(**{f"30 kPa: {key}": f"strip_loads.{key}" for key in ("offset", "width")})
    sketch.measure("water_depth", (3, 1), (3, 4))
    sketch.name((3, 4.9), "surcharge")
    sketch.name((8.9, 6.2), "strip_loads.pressure")
    sketch.name((1.15, 4.6), "top_load.vertical")
    sketch.name((-3, -0.95), "overdig")
    return sketch.svg("[site]", [part for part in sketch.outline.fittings if part.kind == "digging"])


TYPES = {
    "gravity-wall": gravity_wall,
    "concrete-wall": partial(
        cantilever, "concrete-wall", 3, {"stem_thickness": 0.4, "stem_top_thickness": 0.2}
    ),
    "masonry-wall": partial(cantilever, "masonry-wall", 1.8, {"stem_thickness": 0.19}),
    "geosynthetic-wall": geosynthetic_wall,
    "strip-wall": strip_wall,
    "nailed-wall": nailed_wall,
    "geocell-footing": geocell_footing,
    "geocell-road": geocell_road,
    "geocell-embankment": partial(geocell_embankment, cell_height=1.0, cell_size=1.0),
    "geocell-embankment.flat": partial(geocell_embankment, cell_height=0, basal_layers=2),
}


def sketches():
    """The text of each, by its path."""
    drawn = {name: sketch().svg(name.partition(".")[0]) for name, sketch in TYPES.items()}
    return {FOLDER / f"{name}.svg": text for name, text in (drawn | {"site": site()}).items()}


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for path, text in sketches().items():
        path.write_text(text, encoding="utf-8")
