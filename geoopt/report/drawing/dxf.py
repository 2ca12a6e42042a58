"""A drawing as DXF, at full size in metres, and sheets as its layouts."""

import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ezdxf import colors, units, zoom
from ezdxf.document import Drawing as Document
from ezdxf.enums import TextEntityAlignment as Align
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Layout
from ezdxf.lldxf import const

from geoopt.report.drawing.lettering import TEXT_SIZE
from geoopt.report.drawing.model import (
    ALARM,
    INK,
    Drawing,
    Key,
    Label,
    Layer,
    Measure,
    Path,
    Point,
    Style,
    tag_radius,
)
from geoopt.report.drawing.sheet import DOT, Sheet
from geoopt.report.language import Language
from geoopt.structures.outline import box

# Their names are the same in every language, so that a firm's templates and scripts find them.
LAYER_COLOURS: Mapping[Layer, int] = {
    "ground": 34,
    "structure": 7,
    "reinforcement": 5,
    "fittings": 3,
    "earthworks": 32,
    "dimensions": 7,
    "water": 150,
    "loads": 8,
    "surfaces": 1,
    "notes": 7,
}
HATCH_LAYER, DETAIL_LAYER, PORT_LAYER = "HATCHING", "DETAIL", "VIEWPORTS"
LINEWEIGHTS = (13, 18, 25, 35, 50)
"""In hundredths of a mm."""
NOTE = Style("notes")
STYLE_NAME = "geoopt"
CAPITAL_HEIGHT = 0.7 * TEXT_SIZE
LEGEND_LINE = 20


def sheets_dxf(sheets: Sequence[Sheet], language: Language) -> bytes:
    """A layout for each. The first view keeps its coordinates, and a later one lies to the right of it."""
    document, right = _document(sheets[0].view, language), 0.0
    for number, sheet in enumerate(sheets, 1):
        window, port, paper = sheet.view.window, sheet.port, sheet.paper
        shift = right - window.left if number > 1 else 0.0
        if number > 1:
            _Pen(document.modelspace(), sheet.view, language, shift, DETAIL_LAYER).draw()
        right = window.right + shift + window.width / 2
        layout = document.layouts.new(f"A3-{number}")
        layout.page_setup(
            (round(paper.window.width), round(paper.window.height)), (0, 0, 0, 0), name="ISO_full_bleed_A3"
        )
        # Each layout has its own PSLTSCALE.
        layout.dxf.layout_flags = 0
        centre = window.centre[0] + shift, window.centre[1]
        layout.add_viewport(
            port.centre, (port.width, port.height), centre, window.height, 2, {"layer": PORT_LAYER}
        )
        _Pen(layout, paper, language, layer="NOTES").draw()
    document.layouts.set_active_layout("A3-1")
    document.layouts.delete("Layout1")
    return _written(document)


def _document(drawing: Drawing, language: Language) -> Document:
    document, window, line = new("R2010", units=units.M), drawing.window, LEGEND_LINE * drawing.dot
    for name, colour in LAYER_COLOURS.items():
        document.layers.add(name.upper(), color=colour)
    document.layers.add(HATCH_LAYER, color=9)
    document.layers.add(DETAIL_LAYER, color=7)
    document.layers.add(PORT_LAYER, color=9, plot=False)
    document.styles.add(STYLE_NAME, font="arial.ttf")
    # Dashes are sized for the scale of their own view.
    document.header["$PSLTSCALE"] = 0
    pen = _Pen(document.modelspace(), drawing, language)
    pen.draw()
    pen.label(Label(NOTE, drawing.title, (window.left, window.top + line), starts=True))
    for row, key in enumerate(drawing.legend, 1):
        pen.key(key, window.left, window.bottom - row * line)
    zoom.window(
        document.modelspace(), *window.grown(line, (len(drawing.legend) + 1) * line, 2 * line).corners
    )
    return document


def _written(document: Document) -> bytes:
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()


def _plain(text: str) -> str:
    """A space breaks each code that CAD would act on: %%d, %<field>%, \\U+0041 and ^J."""
    return re.sub(r"(%(?=[%<])|\\(?=[UuMm]\+)|\^)", r"\1 ", text)


@dataclass(frozen=True)
class _Pen:
    space: Layout
    drawing: Drawing
    language: Language
    shift: float = 0.0
    """To the right."""
    layer: str | None = None
    """One for all that it draws, in place of each style's own."""

    def draw(self) -> None:
        # A soil is a wash of colour on paper, and here only its boundary and its letter.
        for path in self.drawing.paths:
            if path.style.line:
                self.path(path)
        for measure in self.drawing.measures:
            self.measure(measure)
        for label in self.drawing.labels:
            self.label(label)

    def moved(self, point: Point) -> Point:
        return point[0] + self.shift, point[1]

    def attributes(self, style: Style) -> dict[str, str | int]:
        dot, linetypes = self.drawing.dot, self.space.doc.linetypes
        look: dict[str, str | int] = {"layer": self.layer or style.layer.upper()}
        if style.layer in ("reinforcement", "fittings", "surfaces") or style.line == ALARM:
            look["true_color"] = colors.rgb2int(colors.RGB.from_hex(style.line or INK))
        elif self.layer:
            look["color"] = LAYER_COLOURS[style.layer]
        if style.dashes:
            look["linetype"] = name = "_".join(map(str, ["DASHES", *style.dashes, f"{dot:.3g}"]))
            if name not in linetypes:
                strokes = [(-1) ** at * length * dot for at, length in enumerate(style.dashes)]
                linetypes.add(name, [sum(style.dashes) * dot, *strokes])
        return look

    def path(self, path: Path) -> None:
        line = [*map(self.moved, path.points)]
        weight = min(LINEWEIGHTS, key=lambda weight: abs(weight - 100 * DOT * path.style.width))
        look = self.attributes(path.style) | {"lineweight": weight}
        self.space.add_lwpolyline(line, close=path.closed, dxfattribs=look)
        if path.style.hatch:
            angle, spacing = path.style.hatch
            hatch = self.space.add_hatch(dxfattribs={"layer": HATCH_LAYER})
            # ANSI31 is lines at 45°, 3.175 units apart.
            scale = spacing * self.drawing.dot / 3.175
            hatch.set_pattern_fill("ANSI31", color=const.BYLAYER, angle=angle - 45, scale=scale)
            hatch.paths.add_polyline_path(line)

    def label(self, label: Label) -> None:
        at, dot, look = self.moved(label.centre), self.drawing.dot, self.attributes(label.style)
        height = CAPITAL_HEIGHT * dot * (0.85 if label.ringed else 1)
        lettered = look | {"style": STYLE_NAME}
        text = self.space.add_text(
            _plain(label.text), height=height, rotation=label.angle, dxfattribs=lettered
        )
        text.set_placement(at, align=Align.MIDDLE_LEFT if label.starts else Align.MIDDLE_CENTER)
        if label.ringed:
            self.space.add_circle(at, tag_radius(label.text) * dot, look)

    def measure(self, measure: Measure) -> None:
        # A dimension's text has codes of its own, of which <> is the measured length.
        name = re.sub(r"([\\{}])", r"\\\1", _plain(measure.name)).replace("<>", "< >")
        dimension = self.space.add_linear_dim(
            self.moved(measure.line[0]),
            self.moved(measure.ends[0]),
            self.moved(measure.ends[1]),
            location=self.moved(measure.text_centre),
            text=f"{name} <>".lstrip(),
            angle=90 if measure.plumb else 0,
            text_rotation=measure.text_angle,
            dimstyle=self.dimension_style(),
            override={"dimdec": measure.decimals, "dimtad": 0, "dimtmove": 2},
            dxfattribs={"layer": self.layer or "DIMENSIONS"},
        )
        dimension.render()

    def dimension_style(self) -> str:
        name, styles = f"{STYLE_NAME}-detail" if self.layer else STYLE_NAME, self.space.doc.dimstyles
        if name not in styles:
            sizes = {
                "dimtxt": CAPITAL_HEIGHT,
                "dimtsz": 3.5,
                "dimasz": 3.5,
                "dimexo": 2,
                "dimexe": 0,
                "dimgap": 1,
            }
            marks = {
                "dimdsep": ord(self.language.marks[0]),
                "dimzin": 0,
                "dimlfac": 1,
                "dimtxsty": STYLE_NAME,
            }
            styles.new(name, {key: size * self.drawing.dot for key, size in sizes.items()} | marks)
        return name

    def key(self, key: Key, x: float, y: float) -> None:
        dot = self.drawing.dot
        if key.style and key.style.line:
            end, is_area = x + 40 * dot, bool(key.style.fill)
            sample = box(x, y - 6 * dot, end, y + 6 * dot) if is_area else ((x, y), (end, y))
            replace(self, layer="NOTES").path(Path(key.style, sample, is_area))
        text = f"({key.tag}) {key.text}" if key.tag else key.text
        self.label(Label(NOTE, text, (x + 50 * dot, y), starts=True))
