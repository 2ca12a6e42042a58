"""`slope`."""

from collections.abc import Iterable
from math import nan
from pathlib import Path
from typing import TYPE_CHECKING, Any

from geoopt.analyses.slope import SlopeOutcome, analyse_slope
from geoopt.api.answer import Answer
from geoopt.api.inputs import Input, document_of
from geoopt.report.blocks import Block
from geoopt.report.language import Language
from geoopt.report.slope import slope_summary

if TYPE_CHECKING:
    import pandas as pd
    import plotly.graph_objects as go


class SlopeResult(Answer):
    """The critical slip surface of a cross-section."""

    def __init__(self, outcome: SlopeOutcome) -> None:
        self._outcome = outcome

    def to_dict(self) -> dict[str, Any]:
        return self._outcome.to_dict()

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        result = self.to_dict()
        circle = dict(zip(("x", "y", "radius"), result["circle"] or [nan] * 3, strict=True))
        row = {name: result[name] for name in ("method", "factor", "surfaces")}
        return pd.DataFrame([row | circle | {"surface": result["surface"]}])

    def _summary(self) -> Iterable[Block]:
        return slope_summary(self._outcome)

    def _figure(self, language: Language) -> "go.Figure":
        from geoopt.report.charts import slope_figure

        return slope_figure(self._outcome, language)

    def _page(self, language: Language) -> str:
        from geoopt.report.slope_page import slope_page

        return slope_page(self._outcome, language)

    def _files(self, language: Language) -> dict[str, str | bytes]:
        from geoopt.report.slope_page import slope_files

        return slope_files(self._outcome, language)

    def _stale_files(self, folder: Path) -> list[str]:
        """A structure's section file may be the very input."""
        source = Path(self._outcome.document.name).resolve()
        return [name for name in super()._stale_files(folder) if (folder / name).resolve() != source]

    def __repr__(self) -> str:
        return f"<geoopt.SlopeResult {self._outcome.method}: {self._outcome.factor:.3f}>"


def slope(section: Input, *, method: str | None = None, shape: str | None = None) -> SlopeResult:
    """The least factor of safety of a section, over the `shape` "circle" (the default) or "any".

    The method is "bishop" (the default for circles), "spencer" (for other shapes), "janbu" or "fellenius".
    """
    return SlopeResult(analyse_slope(document_of(section), method, shape))
