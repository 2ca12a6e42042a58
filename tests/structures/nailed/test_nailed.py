"""What a user of the nailed wall is told, and the studies that ship."""

import math

import pytest

import geoopt
from geoopt.errors import InputError
from tests.docs.examples import results_of
from tests.docs.figures import assert_current
from tests.structures.nailed.cuts import NO_LENGTHS, checked, cut, lengths, optimised, soil, warns
from tests.support import failed, quantities, values

WEAK_CRUST = [soil(38, 5, bond_strength=200)]
UNBONDED = {"unit_weight": 19, "friction_angle": 30, "cohesion": 15}


def test_a_first_lift_that_cannot_stand_is_reported_with_the_ways_out():
    result = optimised(cut({"first_depth": None, "horizontal_spacing": None}, retained=WEAK_CRUST))
    assert result["status"] == "no-valid-design"
    assert "stages" in failed(result)
    assert "short_term_cohesion" in result["reason"]
    assert "slots = true" in result["reason"]


@pytest.mark.parametrize("way_out", [{"short_term_cohesion": 15}, {"slots": True}])
def test_each_way_out_helps_the_lifts_and_not_the_finished_wall(way_out):
    before, after = (checked(cut(retained=WEAK_CRUST, **options)) for options in ({}, way_out))
    assert (before["status"], after["status"]) == ("invalid", "valid")
    assert values(after)["global"] == values(before)["global"]


def test_slots_in_clean_sand_are_warned_of():
    assert warns(checked(cut(retained=[soil(38, 0)], slots=True)), "runs out of an open slot")
    assert not warns(checked(cut(slots=True)), "runs out of an open slot")


def test_a_bond_from_spt_comes_with_a_warning():
    estimated = checked(cut(retained=[UNBONDED | {"spt": 10}]))
    stated = checked(cut(retained=[UNBONDED | {"bond_strength": 45.12 * math.log(10) - 14.99}]))
    assert values(estimated) == pytest.approx(values(stated))
    assert warns(estimated, "A bond of 89 kPa is estimated from spt = 10")
    assert not warns(stated, "estimated")


def test_very_loose_soil_gives_no_bond():
    result = checked(cut(retained=[UNBONDED | {"spt": 2}]))
    assert "pullout" in failed(result)
    assert warns(result, "no bond")


@pytest.mark.parametrize(
    ("study", "reason"),
    [
        (cut(retained=[UNBONDED]), "state bond_strength or spt"),
        (cut(site={"works": "fill"}), 'site.works = "cut"'),
        (cut(retained=[soil(0, 20)]), "soft clay"),
    ],
)
def test_a_site_that_nails_cannot_take_says_why(study, reason):
    result = checked(study)
    assert result["status"] == "not-applicable"
    assert reason in result["reason"]


def test_only_holes_that_the_book_prices_are_offered():
    with pytest.raises(InputError, match=r"drills up to 120 mm\. Add nail-drilling-150"):
        geoopt.load(cut({"hole": 150}))
    study = cut({"hole": None}, retained=[soil(30, 15, bond_strength=90)])
    assert optimised(study)["status"] == "no-valid-design"
    wide = optimised(study | {"prices_override": {"nail-drilling-150": 12.0}})
    assert wide["status"] == "valid"
    assert wide["design"]["hole"] > 120


def test_listed_rows_equal_the_same_rows_by_thirds():
    listed = NO_LENGTHS | {"lengths": [10, 10, 9, 9, 7, 7], "depths": [0.75 + 1.5 * row for row in range(6)]}
    one = checked(cut(listed | {"first_depth": None, "vertical_spacing": None}))
    other = checked(cut(lengths(10.0, 9.0, 7.0)))
    assert all(values(one)[name] == pytest.approx(values(other)[name]) for name in ("global", "stages"))
    assert quantities(one) == pytest.approx(quantities(other))
    with pytest.raises(InputError, match="first_depth has no use beside depths"):
        geoopt.load(cut(listed))


def test_the_hospital_cut_is_proved_with_less_nail_than_was_built():
    results = results_of("hospital-cut")
    best, built = results["optimised"], results["as-built"]
    assert (best["status"], best["search"]["proved"]) == ("valid", True)
    assert built["details"]["nail_length"] == pytest.approx(69.2, abs=0.05)
    assert best["details"]["nail_length"] < 69.2
    assert best["cost"] < built["cost"]
    assert_current("hospital")
