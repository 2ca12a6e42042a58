"""One embankment under each published method, and its factor against h/d."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from geoopt.mechanics.geocell import embankment_gain
from geoopt.mechanics.values import number
from geoopt.slip.model import Body, Surface
from geoopt.structures.checks import JUDGEMENT
from geoopt.structures.exhibits import MethodOutcome, Plot, Series
from geoopt.structures.geocell.bank import Bank, Profile
from geoopt.structures.geocell.drawing import governed_curve
from geoopt.structures.geocell.mattress import AVESANI, BATHURST, Mattress
from geoopt.structures.geocell.stability import SOURCES, closed_forms
from geoopt.structures.slip_check import SlipCheck, least_surface
from geoopt.structures.variables import Designs
from geoopt.text import joined, say, term

DEFINITION = say("the factor of safety against a slide through the ground")


def unreinforced_factors(bank: Bank, checks: Sequence[SlipCheck], design: Designs) -> dict[str, float]:
    """Of a plain design against a slide through the ground, by each method that can take it."""
    found = [(form.method, number(form.factor)) for form in closed_forms(bank, design["side_slope"])]
    surfaces = [check.critical(design) for check in checks if check.name == "global"]
    found += [("bishop" if surface.circle else "block", surface.factor) for surface in surfaces if surface]
    return {method: min(factor for name, factor in found if name == method) for method, _ in found}


def outcomes(
    bank: Bank,
    side_slope: float,
    mattress: Mattress,
    factors: Mapping[str, float],
    accepted: float,
    required: float,
    note: str,
) -> Iterator[MethodOutcome]:
    """`accepted` is the factor that geoopt's own check gives, and `note` goes with each reinforced one."""
    for method, source in SOURCES.items():
        remark = say("Without the geocell.") if method in factors else say("It needs clay at the surface.")
        yield MethodOutcome(method, source, "factor", DEFINITION, factors.get(method), "", required, remark)
    cohesive = _as_cohesive_layer(bank, side_slope, mattress)
    for method, source, factor, remark in (
        (
            "avesani-neto",
            AVESANI,
            min(factors.values()) + number(embankment_gain(side_slope, mattress.confinement)),
            say("The least unreinforced factor plus 0.5·n·C, which ignores the clay and the height."),
        ),
        (
            "apparent-cohesion",
            BATHURST,
            cohesive.factor,
            say(
                "Bishop's method, with {cohesion:.1f} kPa added to the cohesion of the mattress.",
                cohesion=number(mattress.apparent_cohesion),
            ),
        ),
        ("geoopt", JUDGEMENT, accepted, say("Circles and polylines, with the walls of the cells as a tie.")),
    ):
        remarks = joined([part for part in (note, remark) if part])
        surface = cohesive if method == "apparent-cohesion" else None
        yield MethodOutcome(
            method, source, "factor", DEFINITION, factor, "", required, remarks, surface=surface
        )


def flat_outcome(factor: float, required: float) -> MethodOutcome:
    note = say("Circles and polylines, with the design's flat layers as ties.")
    return MethodOutcome("basal-geogrid", JUDGEMENT, "factor", DEFINITION, factor, "", required, note)


def aspect_plot(
    aspects: Sequence[float], least: Sequence[tuple[float, str]], design: tuple[float, float]
) -> Plot:
    """`least` holds the factor and the governing check at each aspect, of which the first is 0."""
    bare, check = least[0]
    series = [
        *governed_curve(say("with a geocell"), aspects[1:], least[1:]),
        Series(say("no geocell"), [0.0, aspects[-1]], [bare] * 2, [term(check)] * 2),
        Series(say("this design"), design[:1], design[1:], joined=False),
    ]
    title = say("Stability at this side slope")
    return Plot(title, say("mattress height over cell size, h/d"), say("factor of safety"), series)


def _as_cohesive_layer(bank: Bank, side_slope: float, mattress: Mattress) -> Surface:
    """On the circles of the unreinforced search, without the part of the mattress outside the slopes."""
    run, width = side_slope * number(mattress.height), number(bank.toe_to_toe(side_slope))
    top = min(number(mattress.height), bank.height)
    corners = [(0.0, 0.0), (width, 0.0), (width - run, top), (run, top)]
    body = Body(mattress.material(bank.fill.cohesion), corners)
    problems = [
        family(strips, True, Profile(side_slope))
        for strips in bank.sides.values()
        for family in bank.families_through_the_ground(strips)
    ]
    surfaces = [
        replace(problem, section=replace(problem.section, bodies=[body])).critical() for problem in problems
    ]
    return least_surface(surfaces)
