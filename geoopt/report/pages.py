"""The report of a ranking, and that of each of its structures alone."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from geoopt.analyses.result import RankedResults, Result
from geoopt.analyses.study import LoadedStudy
from geoopt.report import choice, tables
from geoopt.report.blocks import Amount, Block, Cell, Chart, Grid, Heading, Notes, Paragraph, Picture
from geoopt.report.calculation import calculation
from geoopt.report.charts import plot_figure, ranking_figure, trials_figure
from geoopt.report.cost_tables import alternatives_grids, bill_grid, job_total, measures_grid, sources_grids
from geoopt.report.design import design_grids
from geoopt.report.drawing.detail import detail_drawing
from geoopt.report.drawing.panels import schedule_grid
from geoopt.report.drawing.section import structure_drawing
from geoopt.report.drawing.svg import svg_text
from geoopt.report.front import Front, front_of, signatures
from geoopt.report.inputs import study_inputs, study_listing
from geoopt.report.language import Language, Remembering
from geoopt.report.page import page
from geoopt.report.page_blocks import Annex, Chapter, Facts
from geoopt.structures.outline import Outline
from geoopt.text import say

TRIALS = say(
    "Each point is a design that was tried: filled if valid, open if not. A star is the design "
    "chosen, and the dashed line is the margin asked for. A design to the right of the line may "
    "still break a limit of geometry; only the cheapest that pass the closed-form checks get a "
    "slip-surface search, and the rest stay open."
)


@dataclass(frozen=True)
class Parts:
    """The sections of one structure, which both reports hold."""

    result: Result
    summary: list[Block]
    working: list[Block]


class Report:
    def __init__(self, ranked: RankedResults, language: Language) -> None:
        self.ranked, self.study = ranked, ranked.study
        self.language = Remembering(language.code, language.catalogue)
        self.parts = [
            Parts(result, list(self._summary(result)), list(self._working(result)))
            for result in ranked.results
            if result.design
        ]

    def page(self) -> str:
        """With one structure there is nothing to choose, and the page is that structure's own report."""
        is_alone = len(self.ranked.results) == len(self.parts) == 1
        front, blocks = self.alone(self.parts[0], charted=True) if is_alone else self._together()
        return page(self.study.title, blocks, self.language, front)

    def alone(self, parts: Parts, *, charted: bool = False) -> tuple[Front, list[Block]]:
        """Only a page can show the search's chart, which is slow to make."""
        result, study = parts.result, _narrowed(self.study, parts.result.name)
        subject = say("Calculation report: {structure}", structure=tables.result_title(result))
        alarm = "" if result.status == "valid" else say("FAILS ITS CHECKS, DO NOT BUILD.")
        blocks = [
            *tables.alarms(self.study.setbacks),
            *_promoted(parts.summary),
            Notes(say("Warnings about the study"), self.study.warnings, "warning"),
            *self._inputs(study),
            *_promoted(parts.working),
            *self._closing(study, [result], charted),
        ]
        return front_of(study, subject, about=result.name, alarm=alarm), blocks

    def _together(self) -> tuple[Front, list[Block]]:
        ranked = self.ranked
        blocks = [*tables.alarms(self.study.setbacks), Heading(say("Ranking"))]
        blocks += choice.first_page(ranked, self.language)
        if any(result.status == "valid" for result in ranked.results):
            blocks.append(Chart(ranking_figure(ranked, self.language)))
        blocks += self._inputs(self.study)
        for parts in self.parts:
            blocks += [Chapter(tables.result_title(parts.result)), *parts.summary, *parts.working]
        blocks += self._closing(self.study, ranked.results, charted=True)
        return front_of(self.study, say("Calculation report")), blocks

    def _summary(self, result: Result) -> Iterator[Block]:
        yield Heading(say("Section and design"), 3)
        yield from tables.reason(result)
        if result.outline:
            yield Picture(svg_text(structure_drawing(result, self.language), self.language))
        yield from design_grids(result)
        if result.outline:
            yield from _built_from(result.outline, self.language)
        yield Heading(say("Summary of the checks"), 3)
        yield _standing(result, self.study.book.currency)
        yield from tables.main_checks(result)
        yield from tables.standard_line(self.study)
        yield Notes(say("Warnings"), result.warnings, "warning")
        yield from tables.not_checked(result)

    def _inputs(self, study: LoadedStudy) -> Iterator[Block]:
        yield Heading(say("Inputs"))
        yield from study_inputs(study)
        yield Heading(say("How to read this report"))
        yield from map(Paragraph, _glossary(self.ranked))

    def _working(self, result: Result) -> Iterator[Block]:
        book = self.study.book
        (structure,) = _narrowed(self.study, result.name).structures
        yield Heading(say("Basis of the calculation"), 3)
        yield from calculation(result, structure.options, self.language)
        yield Heading(say("Quantities and cost"), 3)
        yield bill_grid(result, book.currency, described=True)
        yield job_total(result, book.currency)
        yield measures_grid(result)
        yield from sources_grids(result, book.currency, itemised=True)
        yield from map(Paragraph, book.credits)
        yield from alternatives_grids(result, book.currency)
        for plot in result.plots:
            yield Chart(plot_figure(plot, self.language))

    def _closing(self, study: LoadedStudy, results: Iterable[Result], charted: bool) -> Iterator[Block]:
        yield from signatures(study.document)
        if searched := [result for result in results if result.search and len(result.search.trials) > 1]:
            yield Annex(say("The search"))
            yield _search_grid(searched)
            if charted:
                yield Chart(trials_figure(self.ranked, searched, self.language), TRIALS)
        yield Annex(say("Study file"), new_page=not searched)
        yield from study_listing(study)


def ranking_page(ranked: RankedResults, language: Language) -> str:
    return Report(ranked, language).page()


def _narrowed(study: LoadedStudy, name: str) -> LoadedStudy:
    """As if its file held that structure alone. Its digest stays that of the whole."""
    (structure,) = (one for one in study.structures if one.name == name)
    data = study.document.data | {"structure": {name: dict(structure.table)}}
    others = tuple(
        f"structure.{other}." for other in study.inputs.structure if not f"{name}.".startswith(f"{other}.")
    )
    changes = {path: new for path, new in study.document.changes.items() if not path.startswith(others)}
    return replace(
        study, structures=[structure], document=replace(study.document, data=data, changes=changes)
    )


def _promoted(blocks: Iterable[Block]) -> Iterator[Block]:
    return (replace(b, level=b.level - 1) if isinstance(b, Heading) else b for b in blocks)


def _built_from(outline: Outline, language: Language) -> Iterator[Block]:
    """What the sheets hold beside the section."""
    if outline.schedule:
        yield schedule_grid(outline.schedule, language)
    if detail := outline.detail:
        yield Picture(svg_text(detail_drawing(detail, language), language))
        if detail.schedule:
            yield schedule_grid(detail.schedule, language)
    yield Notes(say("Notes"), [*dict.fromkeys([*outline.notes, *(detail.notes if detail else ())])])


def _standing(result: Result, currency: str) -> Grid:
    cost = tables.money(result.cost, tables.cost_unit(currency, result.cost_per))
    rows: list[list[Cell]] = [
        [say("Status"), tables.status_label(result)],
        [say("Governed by"), tables.governing_label(result)],
        [say("Margin"), tables.margin_cell(result)],
        [say("Width"), choice.width(result)],
        [say("Cost"), cost if result.status == "valid" else None],
    ]
    return Facts(["", ""], [row for row in rows if row[1]])


def _glossary(ranked: RankedResults) -> Iterator[str]:
    yield say(
        "Valid means that a design passes the checks listed for it. Each also lists what was not checked."
    )
    yield say("Utilisation is a check's demand over what it allows. A check fails above 1.")
    yield say(
        "The margin is the least ratio of a factor of safety, or of a capacity over its demand, to what the "
        "rules ask. Limits of geometry and detailing must hold, but do not enter it."
    )
    if any(result.search for result in ranked.results):
        yield say(
            "Proved means that every cheaper design on the grid fails a check. Best found means that the "
            "search ended before it could show that."
        )
    yield say(
        "The rules and clauses of standards were taken from books, theses and manuals that quote them, not "
        "from the standards themselves. Check each against the edition in force."
    )
    yield say(
        "The digest of the inputs is the start of a SHA-256 of the study, its prices and its standard. With "
        "one version of geoopt, two reports that share it had the same inputs."
    )


def _search_grid(searched: Iterable[Result]) -> Grid:
    rows: list[list[Cell]] = [
        [
            result.name,
            Amount(search.designs, 0),
            Amount(len(search.trials), 0),
            None if search.lower_bound is None else tables.money(search.lower_bound),
            tables.status_label(result),
        ]
        for result in searched
        if (search := result.search)
    ]
    counts = say("Designs on the grid"), say("Trials")
    return Grid([say("Structure"), *counts, say("No valid design costs less"), say("Status")], rows)
