"""The first page and the terminal, which help to choose."""

from dataclasses import replace
from xml.etree import ElementTree

import pytest

import geoopt
from geoopt.analyses.setbacks import Setbacks
from geoopt.api.ranking import Ranking
from geoopt.cli import terminal
from geoopt.report import tables
from geoopt.report.blocks import Gallery
from geoopt.report.choice import choice_grid, first_page
from geoopt.report.design import design_grids, designs_grids
from geoopt.report.language import language_of
from tests.report.answers import GEOGRID, changed, checked, result_named, searched, study

ENGLISH = language_of("en")


def rows_of(results):
    grid = choice_grid(results, "BRL")
    return {row[0]: dict(zip(grid.columns, map(ENGLISH, row), strict=True)) for row in grid.rows}


def printed(blocks, capsys, code="en"):
    terminal.show(blocks, language_of(code))
    return capsys.readouterr().out


def test_the_sections_are_at_one_scale():
    ranked = checked()._ranked
    (gallery,) = (block for block in first_page(ranked, ENGLISH) if isinstance(block, Gallery))
    roots = {card.title: ElementTree.fromstring(card.svg) for card in gallery.cards}
    assert list(roots) == ["grid", "stone", "short"]
    assert len({root.get("viewBox") for root in roots.values()}) == 1

    def layer_length(name):
        layer = next(line for line in roots[name] if line.get("stroke") == "#0b5cad")
        xs = [float(point.split(",")[0]) for point in layer.get("points").split()]
        return max(xs) - min(xs)

    assert layer_length("grid") / layer_length("short") == pytest.approx(3.5 / 1.2, rel=0.01)


def test_the_ranking_gives_the_extra_cost_the_width_and_the_count_of_warnings():
    grid, stone = (result_named(checked(), name) for name in ("grid", "stone"))
    results = [replace(grid, cost=200.0), replace(stone, cost=250.0, warnings=["a", "b"])]
    rows = rows_of([*results, result_named(checked(), "short")])
    assert [row["Extra cost"] for row in rows.values()] == ["–", "25.0 %", "–"]
    assert (rows["stone"]["Width"], rows["stone"]["Warnings"]) == ("3.40 m", "2")


@pytest.mark.parametrize("works", ["fill", "cut"])
def test_the_first_page_counts_the_room_as_the_limit_behind_does(works):
    site = {"site.works": works, "site.space_behind": 20} | ({"site.cut_slope": 45} if works == "cut" else {})
    ranked = geoopt.check(geoopt.load(study({"grid": GEOGRID}), site))._ranked
    (gallery,) = (block for block in first_page(ranked, ENGLISH) if isinstance(block, Gallery))
    lines = [*map(ENGLISH, gallery.cards[0].lines)]
    # Blocks of 0.4 m, layers of 3.5 m and a drain of 0.3 m; the cut rises 3.6 m at 45°.
    assert "width 4.20 m" in lines
    assert ("dug to 7.80 m behind the face" in lines) == (works == "cut")
    (room,) = (check.value for check in ranked.results[0].checks if check.name == "space_behind")
    assert room == pytest.approx(7.8 if works == "cut" else 4.2)


def test_a_failure_of_a_limit_alone_shows_no_margin():
    tight = geoopt.load(study({"grid": GEOGRID}), {"site.space_behind": 3.0})
    (row,) = rows_of(geoopt.check(tight)._ranked.results).values()
    assert (row["Status"], row["Margin"]) == ("invalid", "–")
    assert row["Governed by"].startswith("space behind: ") and row["Governed by"].endswith("> 3.00 m")


def test_a_margin_names_its_check_when_another_governs():
    result = result_named(checked(), "grid")
    factor = replace(result.checks[0], name="global", value=1.68, required=1.5, utilisation=1.5 / 1.68)
    limit = replace(factor, name="max_base_width", kind="limit", bound="at most", unit="m")
    limit = replace(limit, value=12, required=12, utilisation=1)
    (row,) = rows_of([replace(result, checks=[factor, limit], margin=1.12)]).values()
    assert (row["Margin"], row["Governed by"]) == ("1.12 (global)", "max base width: 12.00 ≤ 12.00 m")


def test_failed_safety_comes_before_a_worse_failure_of_layout():
    result = result_named(checked(), "grid")
    safety = replace(result.checks[0], name="global", utilisation=1.05, ok=False)
    layout = replace(safety, name="last_row_height", kind="detailing", utilisation=12.0)
    failed = replace(result, status="invalid", checks=[layout, safety])
    assert failed.to_dict()["governing"] == "global"
    assert failed.failed == [safety, layout]


def test_the_design_is_a_table_without_absent_parts():
    answer = geoopt.check(study({"grid": changed(GEOGRID, embedment=0)}))
    (result,) = answer._ranked.results
    (grid,) = design_grids(result)
    cells = [ENGLISH(cell) for row in grid.rows for cell in row]
    assert dict(zip(cells[::2], cells[1::2], strict=True)) == {
        "length": "3.5 m",
        "embedment": "0 m",
        "spacing": "0.6 m",
        "product": "geogrid-100",
    }
    assert "upper" not in tables.design_text(result)


def test_several_designs_have_a_column_for_each_variable_that_changes():
    rows = [([name], result_named(checked(), name)) for name in ("grid", "short", "open")]
    changing, same = designs_grids(["Structure"], rows)
    assert changing.columns == ["Structure", "length"]
    assert [[*map(ENGLISH, row)] for row in changing.rows] == [["grid", "3.5 m"], ["short", "1.2 m"]]
    assert {cell for row in same.rows for cell in row[::2]} == {"embedment", "spacing", "product", ""}


@pytest.mark.parametrize("code", ["en", "pt"])
def test_five_structures_fit_forty_lines(capsys, code):
    ranked = checked()._ranked
    stone = result_named(checked(), "stone")
    five = [replace(stone, name=f"w{n}", warnings=[f"note {n} {k}" for k in range(4)]) for n in range(5)]
    shown = printed(Ranking(replace(ranked, results=five))._summary(), capsys, code)
    assert len(shown.splitlines()) <= 40
    assert all(warning in shown for warning in five[0].warnings)
    assert "14" in shown.splitlines()[-2]


def test_detail_adds_the_checks_and_the_bill_but_none_for_a_nearest_miss(capsys):
    brief, full = (printed(blocks, capsys) for blocks in (searched()._summary(), searched()._detail()))
    assert (brief.count("Verdict"), brief.count("Total")) == (0, 0)
    assert (full.count("Verdict"), full.count("Total")) == (2, 1)
    assert full.index("Ranking") < full.index("Verdict")


def test_an_incomplete_run_calls_no_structure_the_cheapest():
    ranked = checked()._ranked
    cut_short = replace(ranked.study, setbacks=Setbacks(broken=[("other", "It stopped.")]))
    for one, is_claimed in ((ranked, True), (replace(ranked, study=cut_short), False)):
        assert ("cheapest" in repr(list(first_page(one, ENGLISH)))) == is_claimed
