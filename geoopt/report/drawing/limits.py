"""The limits of the site on a drawing."""

from collections.abc import Sequence

from geoopt.report.blocks import Amount
from geoopt.report.drawing.model import Drawing, Path, Style
from geoopt.report.language import Language
from geoopt.structures.outline import Dimension
from geoopt.text import say

LIMIT = Style("notes", "#37474f", width=1.4, dashes=(14, 3, 2, 3, 2, 3))


def draw_limits(drawing: Drawing, limits: Sequence[Dimension], language: Language) -> None:
    """One that lies beyond the view is only named in the legend."""
    window = drawing.window
    for limit in limits:
        x, distance = limit.ends[1][0], Amount(limit.length, unit="m")
        is_seen = window.left <= x <= window.right
        if is_seen:
            drawing.paths.append(Path(LIMIT, ((x, window.bottom), (x, window.top))))
        text = say("{limit}: {distance} from the foot of the face", limit=limit.label, distance=distance)
        drawing.explain(language(text), LIMIT if is_seen else None)
