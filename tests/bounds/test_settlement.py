"""The screens of the settlement and the tilt, against the checks themselves."""

import numpy as np
import pytest

from geoopt.search import proof
from geoopt.search.bounding import Bounding
from geoopt.search.evaluation import closed_form_checks, costs, passing
from geoopt.search.space import Space
from geoopt.structures.walls import settlement_screen
from tests.bounds.comparisons import boxes_round, cost_of, small_space
from tests.structures.walls.test_settlement import ASKED, CURVE, ELASTIC, LAYERS, UNEVEN, wall
from tests.support import FIRM

SITES = {
    "sand": ELASTIC,
    "layers, under a bank and a strip load": ASKED | UNEVEN,
    "a wet cut": ASKED | UNEVEN | {"site.works": "cut", "site.water_depth": 2},
    "clay, under a slope": ASKED | {"site.backslope": 12, "soil.foundation": FIRM | CURVE | {"ocr": 3.0}},
    "soft clay on rock": ASKED
    | {"soil.foundation": [FIRM | CURVE | {"thickness": 1.2, "ocr": 1.0}, LAYERS[-1]]},
}


def whole_space(kind, changes, **design):
    built = wall({"type": kind, "design": design}, changes)
    return Space(built, built.grids)


def fitted_and_real(space, positions, boxes):
    """By design: the settlement and the two tilts, over their limits."""
    bounding, built = Bounding(space), space.structure
    assert bounding.trace_last_screen()
    checks = list(built.settlement.checks(space.at_positions(positions.T)))
    limits = np.array([check.required for check in checks])
    real = np.transpose([check.value for check in checks]) / limits
    return [1 + bounding.ranges(some)[0, :, -len(checks) :] / limits for some in boxes], real


@pytest.mark.parametrize(("kind", "site"), [*zip(["gravity-wall", "concrete-wall"] * 3, SITES, strict=False)])
def test_the_fit_is_never_above_the_checks_and_is_close_to_them(kind, site):
    space, random = whole_space(kind, SITES[site]), np.random.default_rng(0)
    shape = np.array(space.shape)
    positions = random.integers(np.ceil(shape * random.uniform(0.1, 1, (600, 1))).astype(int))
    bounds, real = fitted_and_real(
        space, positions, [boxes_round(space, positions, random, reach) for reach in (0, 2, 10)]
    )
    assert np.all(np.array(bounds) <= real)
    assert np.median(real[:, 0] - bounds[0][:, 0]) < 0.3, "a bound of 0 would always hold"


@pytest.mark.parametrize(
    ("kind", "limit", "most_tabulated"),
    [
        ("gravity-wall", "settlement", 0),
        ("gravity-wall", "tilt", 0),
        ("gravity-wall", "settlement", 10**4),
        ("strip-wall", "tilt", 10**4),
    ],
)
def test_the_proof_finds_what_brute_force_does_where_it_governs(kind, limit, most_tabulated, monkeypatch):
    monkeypatch.setattr(settlement_screen, "MOST_TABULATED", most_tabulated)
    monkeypatch.setattr(proof, "MOST_LISTED", 0)
    loose = ASKED | {"site.max_settlement": 1.0, "site.max_tilt": 0.05}
    space = small_space(whole_space(kind, loose), np.random.default_rng(0), 2000)
    designs = space.at(np.arange(space.size))
    checks = list(closed_form_checks(space.structure, designs))
    is_sound, prices = passing(checks, (space.size,)), costs(space.structure, designs)
    values = np.max([check.value for check in checks if check.name == limit], axis=0)
    usual = np.argmin(np.where(is_sound, prices, np.inf))
    allowed = float(values[usual] + values[is_sound].min()) / 2
    strict = wall({"type": kind}, loose | {f"site.max_{limit}": allowed})
    monkeypatch.setattr(type(strict), "slip_checks", lambda self: [])
    found = proof.prove(Space(strict, space.grids))
    assert found.closed
    assert cost_of(space, found.best) == prices[is_sound & (values <= allowed)].min() > prices[usual]


@pytest.mark.parametrize(
    ("kind", "design"),
    [("gravity-wall", {}), ("geosynthetic-wall", {}), ("geosynthetic-wall", {"length": 6, "embedment": 0.6})],
)
def test_a_whole_space_that_settles_too_much_is_ruled_out(kind, design, monkeypatch):
    monkeypatch.setattr(proof, "MOST_WORK", 10**8)
    found = proof.prove(whole_space(kind, ELASTIC | {"site.max_settlement": 0.01}, **design))
    assert found.closed
    assert found.best is None
