import html
import re
import tomllib
from dataclasses import replace

import pytest

import geoopt
from geoopt.cli import terminal
from geoopt.report import tables
from geoopt.report.blocks import Chart, Heading, Paragraph
from geoopt.report.language import language_of
from geoopt.report.page import page
from geoopt.report.pages import ranking_page
from geoopt.report.plotting import base_figure
from geoopt.structures.exhibits import Plot, Series
from tests.report.answers import SLOPE, checked, result_named, searched, words
from tests.report.browser import opened, visit

ENGLISH = language_of("en")


def test_plotly_is_inlined_once_and_only_for_a_chart():
    chart = Chart(base_figure(ENGLISH).add_scatter(x=[1], y=[2]))
    assert page("Two", [chart, chart], ENGLISH).count("* plotly.js v") == 1
    assert "<script" not in page("None", [Paragraph("text")], ENGLISH)


def test_the_title_heads_the_page_once_and_the_version_ends_it():
    text = words(page("Yard", [Heading("Yard", 1)], ENGLISH).partition("<body>")[2])
    assert text == f"Yard Made with geoopt {geoopt.__version__}"


def test_a_search_report_opens_offline_and_fits_a_phone_and_a_sheet_of_paper(tmp_path):
    searched().save(tmp_path)
    with opened(tmp_path / "report.html", width=390) as (browser_page, seen):
        assert (seen.errors, seen.requests, seen.charts) == ([], [], 2)
        assert browser_page.evaluate("document.documentElement.scrollWidth") <= 390
        browser_page.evaluate("dispatchEvent(new Event('beforeprint'))")
        widths = browser_page.evaluate("[...document.querySelectorAll('.chart')].map(c => c.layout.width)")
    assert widths == pytest.approx([(210 - 2 * 15) / 25.4 * 96] * 2, abs=1)
    assert "valid, proved" in seen.text
    assert result_named(searched(), "short").reason in seen.text


def test_the_calculation_sheet_quotes_every_check_and_note(folder):
    text = words((folder / "report.html").read_text(encoding="utf-8"))
    for result in checked()._ranked.results:
        for sentence in (result.reason or "", *result.warnings, *result.assumptions, *result.not_checked):
            assert sentence in text
        for check in result.checks:
            assert all(side in text for side in re.split(" [≤≥] ", check.formula))
            assert check.source in text
    assert checked()._ranked.study.book.credits[0] in text


def test_the_listed_study_runs_again_with_its_changes(folder):
    listing = re.search(r"<pre>(.*?)</pre>", (folder / "report.html").read_text(encoding="utf-8"), re.DOTALL)
    study = tomllib.loads(html.unescape(listing[1]))
    assert study["site"]["surcharge"] == 12.5
    assert geoopt.check(study).to_dict() == checked().to_dict()


def test_only_valid_designs_have_a_cost_in_the_ranking():
    grid = tables.ranking_grid(checked()._ranked.results, "BRL")
    priced = {row[0]: row[3] is not None for row in grid.rows}
    assert priced == {"stone": True, "grid": True, "short": False, "open": False}


def test_the_governing_check_is_the_one_marked():
    result = result_named(checked(), "grid")
    marked = [row[0] for row in tables.checks_grid(result).rows if "governs" in row[-1]]
    used = max((c for c in result.checks if c.kind != "detailing"), key=lambda check: check.utilisation)
    assert marked == [used.name]


def test_a_near_failure_never_rounds_to_a_pass():
    check = replace(result_named(checked(), "grid").checks[0], value=1.4996, required=1.5, ok=False)
    assert [ENGLISH(cell) for cell in tables.check_numbers(check)] == ["1.4996", "≥ 1.5000"]
    assert ENGLISH(tables.utilisation_bar(replace(check, utilisation=1.5 / 1.4996))) == "1.0003"


def test_an_unproved_design_says_best_found():
    result = result_named(searched(), "grid")
    assert (
        tables.status_label(replace(result, search=replace(result.search, proved=False)))
        == "valid, best found"
    )


def test_alternatives_plots_and_costs_for_each_are_shown():
    result = result_named(checked(), "grid")
    richer = replace(
        result,
        cost_per="each",
        alternatives={"plain_one": replace(result, cost=1.25 * result.cost)},
        plots=[Plot("Load curve", "x", "y", [Series("curve", [0, 1], [0, 2], ["a", "b"])])],
    )
    markup = ranking_page(replace(checked()._ranked, results=[richer]), ENGLISH)
    assert re.search(r"plain one valid [\d,.]+ 25\.0 %", words(markup))
    assert "Cost (BRL each)" in words(markup)
    assert "Load curve" in markup


def test_the_bars_of_the_chart_add_up_to_each_cost():
    costs = [result["cost"] for result in checked().to_dict()["results"] if result["status"] == "valid"]
    assert list(map(sum, zip(*(bar.x for bar in checked().figure().data), strict=True))) == pytest.approx(
        costs
    )


def test_the_terminal_fits_80_columns_and_leads_with_the_ranking(capsys, monkeypatch):
    monkeypatch.setattr(terminal, "PIPED_WIDTH", 80)
    terminal.show(searched()._summary(), ENGLISH)
    lines = capsys.readouterr().out.splitlines()
    winner, loser = (next(line for line in lines[:9] if line.startswith(name)) for name in ("grid", "short"))
    best = result_named(searched(), "grid")
    numbers = [f"{best.cost:,.2f}", f"{best.margin:.2f}"]
    assert winner.split()[:6] == ["grid", "valid,", "proved", *numbers, f"{best.governing.name}:"]
    assert loser.split()[:5] == ["short", "no", "valid", "design", "–"]


def test_a_slope_has_a_page_and_a_chart(tmp_path):
    answer = geoopt.slope(SLOPE)
    answer.save(tmp_path)
    seen = visit(tmp_path / "report.html")
    assert (seen.errors, seen.requests) == ([], [])
    assert f"Factor of safety: {answer.to_dict()['factor']:.3f} (Bishop)" in seen.text
    (arc,) = [trace for trace in answer.figure().data if trace.name.startswith("given circle")]
    assert [(x - 29) ** 2 + (y - 13) ** 2 for x, y in zip(arc.x, arc.y, strict=True)] == pytest.approx(
        [15**2] * len(arc.x), rel=0.01
    )
