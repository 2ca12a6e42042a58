"""`optimise` and `check`."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Unpack

from geoopt.analyses.optimise import check_study
from geoopt.analyses.result import RankedResults, ranked
from geoopt.analyses.setbacks import Setbacks
from geoopt.api.answer import Answer
from geoopt.api.inputs import Input, Names, study_of
from geoopt.api.running import RunOptions, running
from geoopt.report.blocks import Block
from geoopt.report.language import Language
from geoopt.report.summaries import ranking_detail, ranking_summary

if TYPE_CHECKING:
    import pandas as pd
    import plotly.graph_objects as go


class Ranking(Answer):
    """A result for each structure of a study: the valid ones first, cheapest first."""

    def __init__(self, results: RankedResults) -> None:
        self._ranked = results

    def to_dict(self) -> dict[str, Any]:
        return self._ranked.to_dict()

    def to_frame(self) -> "pd.DataFrame":
        """A row for each structure, with a column for each design value."""
        import pandas as pd

        return pd.DataFrame([result.to_row() for result in self._ranked.results])

    @property
    def _setbacks(self) -> Setbacks:
        return self._ranked.study.setbacks

    @property
    def _succeeded(self) -> bool:
        return self._ranked.succeeded

    def _summary(self) -> Iterable[Block]:
        return ranking_summary(self._ranked)

    def _detail(self) -> Iterable[Block]:
        return ranking_detail(self._ranked)

    def _figure(self, language: Language) -> "go.Figure":
        from geoopt.report.charts import ranking_figure

        return ranking_figure(self._ranked, language)

    def _page(self, language: Language) -> str:
        from geoopt.report.pages import ranking_page

        return ranking_page(self._ranked, language)

    def _files(self, language: Language) -> dict[str, str | bytes]:
        from geoopt.report.exports import ranking_files

        return ranking_files(self._ranked, language)

    def __repr__(self) -> str:
        return f"<geoopt.Ranking {', '.join(f'{r.name}: {r.status}' for r in self._ranked.results)}>"


def optimise(study: Input, *, only: Names = None, **options: Unpack[RunOptions]) -> Ranking:
    """The cheapest valid design of each structure, or of those named in `only`.

    `jobs` defaults to one for each core. A proved answer depends on neither it nor `seed`.
    """
    loaded = study_of(study, only)
    with running(**options) as runner:
        results = ranked(runner.optimised(loaded.structures))
        return Ranking(RankedResults("optimise", runner.watching(loaded), results))


optimize = optimise


def check(study: Input, *, only: Names = None) -> Ranking:
    """Every check and the bill of each fixed design."""
    return Ranking(check_study(study_of(study, only)))
