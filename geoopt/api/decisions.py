"""`compare`, `pareto`, `sweep` and `sensitivity`."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar, Unpack

from geoopt.analyses.decisions.compare import Comparison, plan_comparison
from geoopt.analyses.decisions.fronts import Pareto
from geoopt.analyses.decisions.pareto import find_fronts, refuse_bad_measure
from geoopt.analyses.decisions.ranges import Span
from geoopt.analyses.decisions.sensitivity import Sensitivity, find_sensitivity, sample_count
from geoopt.analyses.decisions.sweep import Sweep, plan_sweep
from geoopt.analyses.setbacks import Setbacks
from geoopt.analyses.study import LoadedStudy
from geoopt.api.answer import Answer
from geoopt.api.inputs import Input, Names, study_of
from geoopt.api.running import RunOptions, running
from geoopt.report.blocks import Block, Heading, Paragraph
from geoopt.report.csv_file import csv_text
from geoopt.report.decisions import conclusions, sheets
from geoopt.report.decisions import pareto as fronts
from geoopt.report.decisions import sensitivity as effects
from geoopt.report.decisions import sweep as swept
from geoopt.report.decisions.compare import further_tables
from geoopt.report.decisions.shared import unfolded
from geoopt.report.front import changes_made, front_of
from geoopt.report.language import Language
from geoopt.report.page_blocks import Annex
from geoopt.report.tables import alarms
from geoopt.text import say

if TYPE_CHECKING:
    import pandas as pd
    import plotly.graph_objects as go

Found = TypeVar("Found", Comparison, Pareto, Sweep, Sensitivity)


class Decision(Answer, Generic[Found]):
    _subject: ClassVar[str]
    """It stands under the report's title."""

    def __init__(self, found: Found) -> None:
        self._found: Found = found

    def to_dict(self) -> dict[str, Any]:
        return self._found.to_dict()

    def to_frame(self) -> "pd.DataFrame":
        """The rows of `result.csv`."""
        import pandas as pd

        return pd.DataFrame(self._found.rows())

    @property
    def _setbacks(self) -> Setbacks:
        return self._found.study.setbacks

    @property
    def _succeeded(self) -> bool:
        return self._found.succeeded

    @abstractmethod
    def _conclusion(self) -> Iterable[Block]: ...

    @abstractmethod
    def _main_tables(self) -> Iterable[Block]: ...

    @abstractmethod
    def _notes(self) -> Iterable[Block]: ...

    @abstractmethod
    def _further_tables(self) -> Iterable[Block]: ...

    @abstractmethod
    def _sheets(self) -> sheets.Sheets: ...

    @abstractmethod
    def _blocks(self, language: Language) -> Iterable[Block]:
        """The tables and the notes, with their charts."""

    def _summary(self) -> Iterable[Block]:
        return [*self._opening(), *self._main_tables(), Paragraph(""), *self._notes()]

    def _detail(self) -> Iterable[Block]:
        return map(unfolded, [*self._summary(), *self._further_tables()])

    def _opening(self) -> list[Block]:
        study: LoadedStudy = self._found.study
        return [Heading(study.title, 1), *changes_made(study.document), *self._conclusion()]

    def _page(self, language: Language) -> str:
        from geoopt.report.inputs import study_inputs, study_listing
        from geoopt.report.page import page

        study: LoadedStudy = self._found.study
        blocks = [*alarms(study.setbacks), *self._conclusion(), *self._blocks(language)]
        base = say("As the study states them. Whatever is varied above takes the values given there.")
        blocks += [Heading(say("Inputs")), Paragraph(base), *study_inputs(study)]
        blocks += [Annex(say("Study file"), new_page=False), *study_listing(study)]
        return page(study.title, blocks, language, front_of(study, self._subject))

    def _more_files(self, language: Language) -> dict[str, str | bytes]:
        """Programs read the CSV file, so its form is the same in every language."""
        from geoopt.report.table_workbook import table_workbook

        notes = [*alarms(self._setbacks), *self._opening(), *self._notes()]
        workbook = table_workbook(self._sheets(), notes, language)
        return {"result.csv": csv_text(self.to_frame()), "result.xlsx": workbook}

    def __repr__(self) -> str:
        return f"<geoopt.{type(self).__name__} {self._found.study.title!r}>"


class ByHeight(Decision[Comparison]):
    """The optimum of each structure at each height."""

    _subject = say("Cost against height")

    def _conclusion(self) -> Iterable[Block]:
        return conclusions.of_sweep(self._found.sweep)

    def _main_tables(self) -> Iterable[Block]:
        return swept.findings(self._found.sweep, swept.MOST_ROWS_ON_SCREEN)

    def _notes(self) -> Iterable[Block]:
        return swept.notes(self._found.sweep)

    def _further_tables(self) -> Iterable[Block]:
        return [*further_tables(self._found), *swept.designs(self._found.sweep, swept.MOST_ROWS_ON_SCREEN)]

    def _sheets(self) -> sheets.Sheets:
        return sheets.of_comparison(self._found)

    def _figure(self, language: Language) -> "go.Figure":
        from geoopt.report.decisions.compare_page import comparison_figure

        return comparison_figure(self._found, language)

    def _blocks(self, language: Language) -> Iterable[Block]:
        from geoopt.report.decisions.compare_page import comparison_blocks

        return comparison_blocks(self._found, language)


class Fronts(Decision[Pareto]):
    """Cost against safety, for each structure and for all together."""

    _subject = say("Cost against safety")

    def _conclusion(self) -> Iterable[Block]:
        return conclusions.of_pareto(self._found)

    def _main_tables(self) -> Iterable[Block]:
        return fronts.joint_table(self._found)

    def _notes(self) -> Iterable[Block]:
        return fronts.notes(self._found)

    def _further_tables(self) -> Iterable[Block]:
        return fronts.front_tables(self._found)

    def _sheets(self) -> sheets.Sheets:
        return sheets.of_pareto(self._found)

    def _figure(self, language: Language) -> "go.Figure":
        from geoopt.report.decisions.pareto_page import pareto_figure

        return pareto_figure(self._found, language)

    def _blocks(self, language: Language) -> Iterable[Block]:
        from geoopt.report.decisions.pareto_page import pareto_blocks

        return pareto_blocks(self._found, language)


class Swept(Decision[Sweep]):
    """The results at each combination of the varied inputs."""

    _subject = say("Parametric study")

    def _conclusion(self) -> Iterable[Block]:
        return conclusions.of_sweep(self._found)

    def _main_tables(self) -> Iterable[Block]:
        return swept.findings(self._found, swept.MOST_ROWS_ON_SCREEN)

    def _notes(self) -> Iterable[Block]:
        return swept.notes(self._found)

    def _further_tables(self) -> Iterable[Block]:
        return swept.designs(self._found, swept.MOST_ROWS_ON_SCREEN)

    def _sheets(self) -> sheets.Sheets:
        return sheets.of_sweep(self._found)

    def _figure(self, language: Language) -> "go.Figure":
        from geoopt.report.decisions.sweep_page import sweep_figure

        return sweep_figure(self._found, language)

    def _blocks(self, language: Language) -> Iterable[Block]:
        from geoopt.report.decisions.sweep_page import sweep_blocks

        return sweep_blocks(self._found, language)


class Sensitivities(Decision[Sensitivity]):
    """What moves the cheapest cost, and the probability that the cheapest design fails."""

    _subject = say("Sensitivity analysis")

    def _conclusion(self) -> Iterable[Block]:
        return conclusions.of_sensitivity(self._found)

    def _main_tables(self) -> Iterable[Block]:
        if winner := self._found.base.winner:
            yield Heading(effects.TORNADO_TITLE)
            yield from effects.cost_tables(self._found, winner)
        yield from effects.reliability_blocks(self._found)

    def _notes(self) -> Iterable[Block]:
        return effects.notes(self._found)

    def _further_tables(self) -> Iterable[Block]:
        return [*effects.sobol_blocks(self._found), *effects.starting_point(self._found)]

    def _sheets(self) -> sheets.Sheets:
        return sheets.of_sensitivity(self._found)

    def _figure(self, language: Language) -> "go.Figure":
        from geoopt.report.decisions.sensitivity_page import sensitivity_figure

        return sensitivity_figure(self._found, language)

    def _blocks(self, language: Language) -> Iterable[Block]:
        from geoopt.report.decisions.sensitivity_page import sensitivity_blocks

        return sensitivity_blocks(self._found, language)


def compare(study: Input, heights: Span, *, only: Names = None, **options: Unpack[RunOptions]) -> ByHeight:
    """The cheapest valid design of each structure at each of `heights`: numbers, "2:10:1" or "3,8"."""
    plan = plan_comparison(study_of(study, only), heights)
    with running(**options) as runner:
        return ByHeight(Comparison(plan.optimised(runner)))


def pareto(
    study: Input, safety: str = "margin", *, only: Names = None, **options: Unpack[RunOptions]
) -> Fronts:
    """The cheapest design at each level of the margin, or of the factor of the check that `safety` names."""
    loaded = study_of(study, only)
    refuse_bad_measure(loaded, safety)
    with running(**options) as runner:
        return Fronts(find_fronts(runner.watching(loaded), safety, runner))


def sweep(
    study: Input,
    vary: Mapping[str, Span],
    *,
    fixed: bool = False,
    only: Names = None,
    **options: Unpack[RunOptions],
) -> Swept:
    """The optimum at each combination of the values in `vary`, such as `{"site.surcharge": "0:40:10"}`.

    With `fixed`, each structure keeps one design, which is checked at each point.
    """
    plan = plan_sweep(study_of(study, only), vary)
    with running(**options) as runner:
        return Swept(plan.held(runner) if fixed else plan.optimised(runner))


def sensitivity(
    study: Input, *, samples: int | None = None, only: Names = None, **options: Unpack[RunOptions]
) -> Sensitivities:
    """Which inputs, checks and prices move the cheapest cost.

    A study with `[uncertainty]` also gets its cheapest design's probability of failure, from `samples`.
    """
    loaded = study_of(study, only)
    count = sample_count(loaded, samples)
    with running(**options) as runner:
        return Sensitivities(find_sensitivity(runner.watching(loaded), count, runner))
