import pytest

from tests.structures.nailed.cuts import checked, cut


def plate_lines(side, **prices):
    result = checked(cut({"plate": side}) | {"prices_override": prices})
    assert not [warning for warning in result["warnings"] if "no effect" in warning]
    return [line for line in result["bill"] if line["item"].startswith(("nail-head", "nail-bar"))]


def test_the_plate_is_billed_as_designed_on_one_line():
    (line,) = plate_lines(0.25)
    assert (line["item"], line["unit"]) == ("nail-head-plate-250", "each")
    assert "250x250x20 mm" in line["description"]
    further_steel = 7850 * (0.25 * 0.25 * 0.02 - 0.16 * 0.16 * 0.0127)
    assert line["price"] == pytest.approx(113.47 + further_steel * 6.7574)


def test_a_price_for_the_usual_plate_or_for_the_size_itself_counts():
    (usual,), (dearer,) = plate_lines(0.2), plate_lines(0.2, **{"nail-head-plate": 123.47})
    assert dearer["price"] == pytest.approx(usual["price"] + 10)
    (quoted,) = plate_lines(0.2, **{"nail-head-plate-200": 90})
    assert (quoted["price"], quoted["description"]) == (90, usual["description"])
