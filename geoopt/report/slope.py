"""What the terminal shows of a slope."""

from collections.abc import Iterator

from geoopt.analyses.slope import SlopeOutcome
from geoopt.report.blocks import Amount, Block, Grid, Heading, Notes, Paragraph
from geoopt.text import say

CIRCLE_COLUMNS = (say("Centre x (m)"), say("Centre y (m)"), say("Radius (m)"))


def slope_summary(outcome: SlopeOutcome) -> Iterator[Block]:
    if outcome.title:
        yield Heading(outcome.title, 1)
    verdict = say(
        "Factor of safety: {factor:.3f} ({method})", factor=outcome.factor, method=outcome.method.title()
    )
    yield Paragraph(verdict, "bad" if outcome.factor < 1 else "plain")
    tried = Amount(outcome.surface.tried, 0)
    if circle := outcome.surface.circle:
        yield Grid(
            [*CIRCLE_COLUMNS, say("Surfaces tried")], [[*(Amount(value, 2) for value in circle), tried]]
        )
    else:
        corners = enumerate(outcome.surface.path.tolist(), 1)
        rows = [[Amount(number, 0), Amount(x, 2), Amount(y, 2)] for number, (x, y) in corners]
        yield Grid([say("Corner"), say("x (m)"), say("y (m)")], rows)
        yield Paragraph(say("Surfaces tried: {count}", count=tried))
    yield Notes(say("Warnings"), outcome.warnings, "warning")
