"""What every type's result holds."""

import json

import pytest

import geoopt
from geoopt.analyses.assessment import assess
from geoopt.analyses.decisions.asking import asking_for
from geoopt.analyses.optimise import fixed_design
from tests.contract.case import every_case


@every_case
def test_every_quantity_is_priced(case):
    for result in case.brute_force:
        assert all(line["quantity"] > 0 and line["price"] > 0 for line in result["bill"])
        total = sum(line["quantity"] * line["price"] for line in result["bill"])
        assert result["cost"] == pytest.approx(total)


@every_case
def test_a_quantity_without_a_price_is_an_error(case, tmp_path):
    rows, book = case.study._loaded.book.rows, tmp_path / "book.csv"
    dearest = max(case.optimum["bill"], key=lambda line: line["amount"] * (line["group"] == "earthworks"))
    lines = [f"{row.item},{row.unit},{row.price:.4f}" for row in rows.values() if row.item != dearest["item"]]
    book.write_text("\n".join(["item,unit,price", *lines]), encoding="utf-8")
    with pytest.raises(geoopt.InputError, match=dearest["item"]):
        case.study.changed({"prices": str(book)})


@every_case
def test_the_status_and_the_margin_follow_from_the_checks(case):
    for result in case.brute_force:
        json.dumps(result, allow_nan=False)
        checks = result["checks"]
        assert (result["status"] == "valid") == all(check["ok"] for check in checks)
        assert all(check["ok"] == (check["utilisation"] <= 1) for check in checks)
        ratios = [check["value"] / check["required"] for check in checks if check["kind"] == "factor"]
        assert result["margin"] == pytest.approx(min(ratios))
        assert result["not_checked"]


@every_case
def test_each_factor_can_be_followed_by_hand(case):
    structure = case.structure.changed(design=case.optimum["design"])
    result = assess(structure, fixed_design(structure))
    for check in result.checks:
        numbers = result.slides[check.name].working if check.name in result.slides else check.terms
        assert check.kind != "factor" or (check.formula and check.source and numbers), check.name


@every_case
def test_without_partial_factors_no_factor_falls(case):
    structure = case.structure.changed(design=case.optimum["design"])
    design = fixed_design(structure)
    plain = {
        check.name: check.value
        for check in assess(asking_for(structure, partial_factors=False), design).checks
    }
    for check in assess(structure, design).checks:
        assert check.kind != "factor" or plain[check.name] >= check.value * 0.995, check.name


@every_case
def test_the_starter_study_is_valid_input(case, tmp_path):
    kind = case.structure.type_name
    (tmp_path / "new.toml").write_text(geoopt.new(kind), encoding="utf-8")
    (structure,) = geoopt.load(tmp_path / "new.toml")._loaded.structures
    assert structure.type_name == kind
    assert structure.unsuitable() is None
