"""`report.html` of a slope."""

from geoopt.analyses.slope import SlopeOutcome
from geoopt.report.blocks import Heading, Notes, Picture
from geoopt.report.drawing.section import slope_drawing
from geoopt.report.drawing.svg import svg_text
from geoopt.report.inputs import section_inputs
from geoopt.report.language import Language
from geoopt.report.page import page
from geoopt.report.slope import slope_summary
from geoopt.text import say


def slope_page(outcome: SlopeOutcome, language: Language) -> str:
    blocks = [
        *slope_summary(outcome),
        Picture(svg_text(slope_drawing(outcome, language), language)),
        Heading(say("Inputs")),
        *section_inputs(outcome.section, outcome.limits),
    ]
    gaps = [say("slip surfaces outside the limits of the search")] * bool(outcome.limits)
    if outcome.is_given:
        gaps.append(say("slip surfaces other than the given one"))
    elif outcome.shape == "circle":
        gaps.append(say("slip surfaces that are not circles"))
    if gaps:
        blocks.append(Notes(say("Not checked"), gaps))
    return page(outcome.title or say("Slope stability"), blocks, language)
