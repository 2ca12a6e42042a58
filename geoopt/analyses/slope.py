"""The critical slip surface of any cross-section."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, cast, get_args

from geoopt.analyses.slope_given import on_circle, on_polyline
from geoopt.analyses.slope_line_loads import line_load_warnings
from geoopt.analyses.slope_search import Found, least, search_circles, search_polylines
from geoopt.analyses.slope_warnings import has_weak_layer, surface_warnings, unused_inputs
from geoopt.errors import blaming, did_you_mean, refused
from geoopt.ground.section_file import stated_section
from geoopt.slip.compiled import TooIntricateError
from geoopt.slip.equilibrium import LARGEST_FACTOR
from geoopt.slip.model import Method, Section, Surface
from geoopt.study.document import FORMAT, Document
from geoopt.study.schema import shown, validated
from geoopt.study.section import SectionFile, SectionTable
from geoopt.study.thousands import thousands_warnings
from geoopt.text import say

Shape = Literal["circle", "any"]
GIVEN = ("circle", "arc", "surface", "searched", "method")
POLYLINE_METHODS = ("spencer", "janbu")
WEAK_LAYER_GAP = 0.97
"""Below this share of the circles' factor, a weak layer has made a difference. Uniform soil is above it."""


@dataclass(frozen=True)
class SlopeOutcome:
    title: str
    method: Method
    shape: Shape
    is_given: bool
    factor: float
    surface: Surface
    """In the file's own coordinates, as is the section. Its path runs from the exit, on either side."""
    section: Section
    warnings: tuple[str, ...]
    table: SectionTable
    document: Document
    limits: Mapping[str, list[float]] = field(default_factory=dict)
    """Of the search: the x between which surfaces may enter or exit."""

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "title": self.title,
            "method": self.method,
            "factor": self.factor,
            "circle": list(self.surface.circle) if self.surface.circle else None,
            "surface": self.surface.path.tolist(),
            "surfaces": self.surface.tried,
            "warnings": [str(warning) for warning in self.warnings],
        }


def section_file(document: Document) -> SectionFile:
    if "section" not in document.data:
        raise refused(
            "missing", "{path} is missing; a section file has a [section] table with its ground.", "section"
        )
    return validated(SectionFile, document.data)


def analyse_slope(document: Document, method: str | None = None, shape: str | None = None) -> SlopeOutcome:
    with blaming(document.name):
        file = section_file(document)
        table, known_shape = file.section, _known_shape(file.section, shape)
        known = _known_method(method or table.method, known_shape)
        try:
            surface, doubts = _critical(table, known, known_shape)
        except TooIntricateError:
            raise refused(
                "past-limit",
                "the lines of {path}, water and layers cross too often; give them fewer points.",
                "section.ground",
            ) from None
        if table.surface and shape:
            doubts.append(say("section.surface skips the search, so the shape has no effect."))
        warnings = (
            *thousands_warnings(SectionFile, document.data),
            *surface_warnings(table, surface),
            *dict.fromkeys(line_load_warnings(table, surface)),
            *doubts,
            *unused_inputs(table),
        )
        is_given, section = bool(table.circle or table.surface), stated_section(table, 1)
        return SlopeOutcome(
            file.title,
            known,
            known_shape,
            is_given,
            surface.factor,
            surface,
            section,
            warnings,
            table,
            document,
            table.limits,
        )


def section_factors(document: Document) -> tuple[SlopeOutcome, dict[str, float]]:
    """For the finite elements: the worst slide of any shape, and the factors to set theirs beside.

    A given surface need not show where the mesh must be fine, nor the worse way for a seismic force.
    """
    stated = analyse_slope(document)
    table = {key: value for key, value in document.data["section"].items() if key not in GIVEN}
    searched = replace(document, data={**document.data, "section": table})
    critical = analyse_slope(searched, shape="any")
    bishop = stated if stated.method == "bishop" else analyse_slope(searched)
    given = {} if bishop is stated or not stated.is_given else {"surface": stated.factor}
    return critical, {"bishop": bishop.factor, "spencer": critical.factor, **given}


def _known_shape(table: SectionTable, shape: str | None) -> Shape:
    if shape is None:
        return "any" if table.surface else "circle"
    if shape not in get_args(Shape):
        raise refused(
            "unknown-value", 'unknown {path} {value}; it is "circle" or "any".', "shape", value=shown(shape)
        )
    if shape == "any" and table.circle:
        raise refused(
            "no-use", '{path} "any" has no use beside section.circle, which skips the search.', "shape"
        )
    if shape == "circle" and table.surface:
        raise refused(
            "conflict",
            '{path} "circle" contradicts section.surface, which is a polyline; leave one out.',
            "shape",
        )
    return cast(Shape, shape)


def _known_method(method: str | None, shape: Shape) -> Method:
    if method is None:
        return "spencer" if shape == "any" else "bishop"
    if method not in get_args(Method):
        raise refused(
            "unknown-value",
            "unknown {path} {value}{hint}",
            "method",
            value=shown(method),
            hint=did_you_mean(str(method), get_args(Method)),
        )
    if shape == "any" and method not in POLYLINE_METHODS:
        raise refused(
            "conflict",
            '{path} {value} takes moments about the centre of a circle; for other shapes use "spencer" or '
            '"janbu".',
            "method",
            value=shown(method),
        )
    return cast(Method, method)


def _critical(table: SectionTable, method: Method, shape: Shape) -> tuple[Surface, list[str]]:
    """The surface, and the lower factors that other searches find."""
    if table.circle:
        return on_circle(table, table.circle, method), []
    if table.surface:
        return on_polyline(table, table.surface, method), []
    found = _search(table, method, shape)
    surface = least(found)
    if table.limits and (surface is None or surface.factor >= LARGEST_FACTOR):
        raise refused(
            "no-surface",
            "no mass can slide within {path} = {value}{other}; entry is the uphill end of a surface and exit "
            "the downhill one, and each must leave it room above the base.",
            f"section.{next(iter(table.limits))}",
            value=shown(table.entry or table.exit),
            other=say(" and section.exit = {value}", value=shown(table.exit))
            if len(table.limits) > 1
            else "",
        )
    if surface is None:
        raise refused(
            "no-surface",
            "no slip surface fits between the ground and {path}; lower it, or widen the ground.",
            "section.base",
        )
    doubts = list(_crack_warnings(table, surface, method, shape))
    if shape == "circle":
        doubts += _weak_layer_warnings(table, surface, found, "janbu" if method == "janbu" else "spencer")
    return surface, doubts


def _search(table: SectionTable, method: Method, shape: Shape) -> list[Found]:
    circles = search_circles(table, method)
    return circles + search_polylines(table, circles, method) if shape == "any" else circles


def _crack_warnings(table: SectionTable, surface: Surface, method: Method, shape: Shape) -> Iterator[str]:
    if table.crack:
        # A crack bars every surface that is shallower than it, and one of those may be the worst.
        whole = least(_search(table.model_copy(update={"crack": None}), method, shape))
        if whole and whole.factor < 0.99 * surface.factor:
            yield say("Without the crack the factor is lower, {factor:.3f}.", factor=whole.factor)


def _weak_layer_warnings(
    table: SectionTable, surface: Surface, circles: list[Found], method: Method
) -> Iterator[str]:
    if has_weak_layer(table):
        polyline = least(search_polylines(table, circles, method))
        if polyline and polyline.factor < WEAK_LAYER_GAP * surface.factor:
            yield say(
                "There is a thin weak layer, and a surface that is no circle has a factor of {factor:.3f} "
                "({method}); use --shape any.",
                factor=polyline.factor,
                method=method.title(),
            )
