import openpyxl
import pytest

import geoopt
from tests.study.samples import saved
from tests.support import GEOGRID, GRAVITY, study

BOOK = (
    "item,unit,price,source,region,date\n"
    "excavation,m3,10,SICRO,BR-SP,2025-01\n"
    "drain-pipe,m,30,SICRO,BR-SP,2025-04\n"
    'geotextile-nonwoven,m2,9,"SICRO, scaled by ratios from brazil",BR-SP,2025-04\n'
)


@pytest.fixture
def mixed(tmp_path):
    products = [{"item": "geogrid-90", "price": 20}]
    prices = {"prices": ["brazil", str(saved(tmp_path / "sp.csv", BOOK))], "overhead": 25}
    return study(GEOGRID | {"products": products}, prices | {"prices_override.site-clearing": 2})


def test_each_book_month_and_key_has_its_part_of_the_cost(mixed):
    (result,) = geoopt.check(mixed).to_dict()["results"]
    sources = {
        (one["book"], one["table"], one["origin"], one["ratios_from"]): one for one in result["cost_sources"]
    }
    assert sources.pop(("brazil", "SICRO", "BR-AL 2024-01", None)) is result["cost_sources"][0]
    assert {key: source["items"] for key, source in sources.items()} == {
        ("sp.csv", "SICRO", "BR-SP 2025-01", None): ["excavation"],
        ("sp.csv", "SICRO", "BR-SP 2025-04", None): ["drain-pipe"],
        ("sp.csv", "SICRO", "BR-SP 2025-04", "brazil"): ["geotextile-nonwoven"],
        ("products", None, None, None): ["geogrid-90"],
        ("prices_override", None, None, None): ["site-clearing"],
    }
    assert sources["sp.csv", "SICRO", "BR-SP 2025-04", None]["amount"] == 1.25 * 30
    assert sum(source["amount"] for source in result["cost_sources"]) == pytest.approx(result["cost"])
    assert sum(source["share"] for source in result["cost_sources"]) == pytest.approx(1)


def test_books_of_one_name_are_told_apart(tmp_path):
    paths = []
    for item, unit in (("excavation", "m3"), ("drain-pipe", "m")):
        (tmp_path / item).mkdir()
        paths.append(str(saved(tmp_path / item / "book.csv", f"item,unit,price\n{item},{unit},5")))
    (result,) = geoopt.check(study(GRAVITY, {"prices": ["brazil", *paths]})).to_dict()["results"]
    assert {source["book"] for source in result["cost_sources"]} == {"brazil", *paths}


def test_the_report_and_the_workbook_show_the_parts(mixed, tmp_path):
    geoopt.check(mixed).save(tmp_path / "out", lang="pt")
    label = "sp.csv (SICRO BR-SP 2025-04)"
    assert f"{label}, com proporções de brazil" in (tmp_path / "out/report.html").read_text(encoding="utf-8")
    sheet = openpyxl.load_workbook(tmp_path / "out/bill.xlsx")["it"]
    rows = {row[0].value: row for row in sheet.iter_rows()}
    assert rows[label][7].value == f"=SUM(H{rows['drain-pipe'][0].row})*(1+E{rows['overhead'][0].row})"


@pytest.mark.parametrize(
    ("changes", "is_shown"), [([], False), (["--set", "prices_override.excavation=9"], True)]
)
def test_the_terminal_shows_the_parts_only_of_a_mix(cli, tmp_path, changes, is_shown):
    sizes = "\n".join(f"design.{name} = {size}" for name, size in GRAVITY["design"].items())
    wall = "site.height = 3\nsoil.retained = { unit_weight = 18, friction_angle = 30 }\n"
    wall += f'[structure.it]\ntype = "gravity-wall"\n{sizes}'
    ran = cli("check", saved(tmp_path / "wall.toml", wall), "--detail", *changes)
    assert "Bill" in ran.out
    assert ("Cost by source of prices" in ran.out) is is_shown
