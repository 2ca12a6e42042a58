"""A soil's name is shown, and changes nothing else."""

import geoopt
from geoopt.report.exports import ranking_files
from geoopt.report.language import language_of
from geoopt.search.identity import search_fingerprint
from tests.report.answers import GEOGRID, SLOPE, SOILS, words

STUDY = {"site": {"height": 3}, "soil": SOILS, "structure": {"grid": GEOGRID}}
NAMES = {"soil.retained.name": "Silte {0}", "soil.fill.name": "Areia", "soil.foundation.name": "Saprolito"}


def test_legends_and_tables_show_the_names():
    answer, portuguese = geoopt.check(geoopt.load(STUDY, NAMES)), language_of("pt")
    drawing, page = ranking_files(answer._ranked, portuguese)["grid.svg"], words(answer._page(portuguese))
    for name in NAMES.values():
        assert f"{name}: γ = " in drawing
        assert page.count(name) > page.count(f"{name}: γ = ") + page.count(f'"{name}"')


def test_a_section_names_its_layers():
    answer = geoopt.slope(geoopt.load(SLOPE, {"section.layers[0].name": "Colúvio"}))
    assert "Colúvio: γ = " in answer._page(language_of("en"))


def test_names_change_neither_the_result_nor_a_stored_search():
    plain, named = geoopt.load(STUDY), geoopt.load(STUDY, NAMES)
    assert geoopt.check(plain).to_dict()["results"] == geoopt.check(named).to_dict()["results"]
    assert len({search_fingerprint(study._loaded.structures[0], 0) for study in (plain, named)}) == 1
