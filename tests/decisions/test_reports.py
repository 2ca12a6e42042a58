"""What a reader gets from a decision: its conclusion first, words in place of keys, and a workbook."""

import io
import re
from itertools import product

import openpyxl
import pytest

import geoopt
from geoopt.analyses.decisions.parameters import parameter
from geoopt.report.blocks import Amount, Grid, Heading, Paragraph
from geoopt.report.decisions.naming import input_title
from geoopt.report.decisions.places import Scale, where
from geoopt.report.decisions.shared import Remark, gathered
from geoopt.report.language import language_of
from geoopt.report.page_blocks import Folded
from geoopt.text import chance_text
from tests.decisions.sites import GRAVITY, SOILS, site
from tests.report.answers import words

ENGLISH, PORTUGUESE = language_of("en"), language_of("pt")
ANSWERS = ["comparison", "fronts", "heat_map", "held", "sensitivities"]
HEIGHTS = Scale("", [Amount(height, unit="m") for height in (2, 3, 4, 5, 6)])
LOADS = Scale("load", [Amount(load, unit="kPa") for load in (10, 20)])


def workbook(answer, language):
    return openpyxl.load_workbook(io.BytesIO(answer._more_files(language)["result.xlsx"]))


def said(blocks, language=ENGLISH):
    return [language(block.text) for block in blocks if isinstance(block, Heading | Paragraph)]


@pytest.mark.parametrize(
    ("scales", "places", "text"),
    [
        ([HEIGHTS], [(2,), (3,), (4,)], "4 to 6 m"),
        ([HEIGHTS], [(0,), (3,), (4,)], "2 m and 5 to 6 m"),
        ([Scale("standard", ["nbr", "aashto", "ec7"])], [(0,), (1,)], "standard nbr and aashto"),
        ([HEIGHTS, LOADS], [*product((3, 4), (0, 1))], "5 to 6 m"),
        ([HEIGHTS, LOADS], [(3, 1), (4, 0), (4, 1)], "5 m, load 20 kPa; 6 m"),
        ([HEIGHTS, LOADS], [*product(range(5), (0, 1))], "every point"),
    ],
)
def test_a_range_covers_its_points_and_no_others(scales, places, text):
    assert ENGLISH(where(scales, places)) == text


def test_warnings_are_grouped_by_structure_and_range():
    remarks = [Remark(name, "Too tall.", (at,)) for name in ("concrete", "stone") for at in (2, 3, 4)]
    remarks += [Remark("stone", f"It leans {at} mm.", (at,)) for at in (0, 1)]
    assert [*map(ENGLISH, gathered(remarks, [HEIGHTS]))] == [
        "concrete, stone, 4 to 6 m: Too tall.",
        "stone, 2 to 3 m: It leans 0 mm. (As at 2 m.)",
    ]


@pytest.mark.parametrize(
    ("path", "title"),
    [
        ("site.height", "altura (m)"),
        ("soil.retained.friction_angle", "ângulo de atrito, solo contido (°)"),
        ("soil.foundation.cohesion", "coesão, Saprolito (kPa)"),
        ("rules.required.sliding", "FS exigido: deslizamento"),
        ("structure.gravity.design.toe", "ponta, gravity (m)"),
        ("prices_override.nail-head-plate", "preço: Placa .* (R$/un)"),
    ],
)
def test_an_input_is_named_in_words(path, title):
    study = site({"soil.foundation.name": "Saprolito"})._loaded
    named = input_title(study, parameter(study, path))
    assert re.fullmatch(re.escape(title).replace(r"\.\*", ".*"), PORTUGUESE(named))
    assert named.key == path


@pytest.mark.parametrize(
    ("chance", "text"), [(0.0409, "4,1 %"), (0.00046, "0,046 %"), (2e-7, "1 em 5.000.000")]
)
def test_a_probability_has_no_exponent(chance, text):
    assert PORTUGUESE(chance_text(chance)) == text


@pytest.mark.parametrize("name", ANSWERS)
def test_the_conclusion_leads_and_no_key_stands_for_a_name(request, name):
    answer = request.getfixturevalue(name)
    headings = [block for block in answer._summary() if isinstance(block, Heading)]
    assert headings[1].text == "Conclusion"
    page = answer._page(PORTUGUESE)
    assert re.findall(r"<h2.*?</h2>", page)[0].endswith("Conclusão</h2>")
    assert "Dados de entrada</h2>" in page
    cells = " ".join(re.findall(r"<t[hd]\b[^>]*>(.*?)</t[hd]>", page))
    assert not re.search(r"soil\.|site\.|prices_override|BRL|\de-\d", cells)
    assert not re.search("mínimo de norma|joelho", words(page))


def test_the_page_has_the_project_the_changes_and_each_key():
    study = site({"project.name": "Obra 7", "site.surcharge": 12.5})
    page = geoopt.sweep(study, {"soil.retained.friction_angle": [31]}, jobs=1)._page(PORTUGUESE)
    cover = words(page[page.index("<header") : page.index("</header>")])
    assert "Obra 7" in cover and "site.surcharge = 12.5" in cover
    assert 'title="soil.retained.friction_angle"' in page


def test_a_held_design_tells_where_it_passes(held):
    assert [point["results"][0]["status"] for point in held.to_dict()["points"]] == 2 * ["valid"] + 2 * [
        "invalid"
    ]
    passes, fails, *_ = said(held._conclusion())[1:]
    assert passes == "gravity passes at surcharge 0 to 20 kPa."
    assert re.fullmatch("gravity fails .*sliding.* at surcharge 40 to 60 kPa.", fails)


def test_checks_that_save_nothing_are_folded_away(sensitivities):
    idle = sum(one["saving"] == 0 for one in sensitivities.to_dict()["relaxations"])
    folded = {block.caption: block for block in sensitivities._summary() if isinstance(block, Folded)}
    assert len(folded[f"Checks that save nothing: {idle}"].rows) == idle > 0
    assert not any(isinstance(block, Folded) for block in sensitivities._detail())


def test_each_variable_that_a_design_has_gets_a_column():
    flat = GRAVITY | {"design": GRAVITY["design"] | {"toe": 0}}
    answer = geoopt.compare(site(it=flat), [1, 2], jobs=1)
    columns = {
        title: cells for title, *cells in zip(*workbook(answer, ENGLISH)["Results"].values, strict=True)
    }
    assert columns["heel (m)"] == [0.3, 0.3]
    assert "toe (m)" not in columns
    assert any("base width" in block.columns for block in answer._detail() if isinstance(block, Grid))


def test_the_workbook_has_the_numbers_of_the_result_under_the_readers_words(comparison):
    header, *rows = workbook(comparison, PORTUGUESE)["Resultados"].values
    assert header[:4] == ("altura (m)", "Estrutura", "Situação", "Custo (R$/m)")
    assert [(row[0], row[1], row[3]) for row in rows] == [
        (point["at"]["site.height"], r["name"], pytest.approx(r["cost"]) if r["status"] == "valid" else None)
        for point in comparison.to_dict()["points"]
        for r in point["results"]
    ]


def test_users_text_stays_text_in_the_workbook():
    name = '=HYPERLINK("x")'
    study = site({"title": "=1+1", "soil.retained.name": "@SUM(1)"}, **{name: GRAVITY})
    book = workbook(geoopt.sweep(study, {"soil.retained.cohesion": [0]}, jobs=1), ENGLISH)
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert {name, "=1+1", "cohesion, @SUM(1) (kPa)"} <= {cell.value for cell in cells}
    assert {cell.data_type for cell in cells} == {"s", "n"}


def test_a_study_that_names_no_structure_shows_its_types_in_words():
    study = geoopt.load({"site": {"height": 1}, "soil": SOILS})
    answer = geoopt.compare(study, [1], only="gravity-wall", jobs=1)
    assert answer.to_dict()["points"][0]["winner"] == "gravity-wall"
    for language, name in ((ENGLISH, "gravity wall"), (PORTUGUESE, "muro de arrimo de gravidade")):
        assert said(answer._conclusion(), language)[1].startswith(name)
        assert answer._figure(language).data[0].name == name
