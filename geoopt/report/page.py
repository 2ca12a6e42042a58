"""A report's blocks as one HTML file that opens offline."""

import json
from collections.abc import Iterable

from geoopt.report.blocks import Block, Chart, Heading
from geoopt.report.contents import entries
from geoopt.report.front import MADE_WITH, Front
from geoopt.report.language import Language
from geoopt.report.plain_text import printable
from geoopt.report.templating import template


def page(title: str, blocks: Iterable[Block], language: Language, front: Front | None = None) -> str:
    """The title heads the page, so a level-1 heading that repeats it is left out.

    With a `front` it has a cover, contents, numbered sections and page heads.
    """
    shown = [block for block in blocks if block != Heading(title, 1)]
    figures = [json.loads(block.figure.to_json()) for block in shown if isinstance(block, Chart)]
    return template("page.html").render(
        title=title,
        lang=language.code,
        text=lambda cell: printable(language(cell)),
        blocks=shown,
        front=front,
        entries=entries(shown) if front else {},
        figures=figures,
        plotly=_plotly_script() if figures else "",
        footer=front.foot if front else MADE_WITH,
    )


def _plotly_script() -> str:
    from plotly.offline import get_plotlyjs

    return str(get_plotlyjs())
