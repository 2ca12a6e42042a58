"""Each traced operation's range and affine form hold numpy's value, at every point of random boxes."""

import numpy as np
import pytest

from geoopt.bounds import traced as tracing
from geoopt.bounds.evaluator import Evaluator, enclosed
from geoopt.bounds.kernels.layout import CENTRE, DOUBTS, HIGH, LOW, MOST_VARIABLES, POSITION, SLOPES
from geoopt.bounds.lookups import at_least, promise, sampled, stepped, tabulated
from geoopt.bounds.tape import Tape
from geoopt.mechanics.values import ROUNDING

# With zeros, halves and whole numbers, where the steps and kinks are.
GRIDS = [np.arange(-40, 41) / 8, np.arange(-10, 51) / 4, np.geomspace(0.01, 50, 40)]
UFUNCS = sorted(set(tracing._UFUNCS) - {"clip", "invert", "bitwise_or", "bitwise_and"})
FORMULAS = {
    "where": lambda x, y, z: np.where(x > y, x * z, y - z),
    "logic": lambda x, y, z: ((x > 0) & ~(y <= 1) | (z >= 2)) * z,
    "clip": lambda x, y, z: np.clip(x * y, -z, z) + x.clip(0, 1),
    "round": lambda x, y, z: np.round(x * z, 9),
    "whole": lambda x, y, z: (x * y).astype(int),
    "truth": lambda x, y, z: x.astype(bool) * z,
    "powers": lambda x, y, z: x**2 - y**3 + x**4 + z**-1.5 + 2**x,
    "negative power": lambda x, y, z: (x - 6) ** -2.0 + y**5,
    "finite": lambda x, y, z: np.nan_to_num(z / np.abs(x), posinf=999.0),
    "guarded": lambda x, y, z: np.minimum(z / np.maximum(x, ROUNDING**2), 999.0) + y,
    "cancelling": lambda x, y, z: (x + 3 * y - z) - 2 * (y - z / 2) + 0.1 - x,
    "stairs": lambda x, y, z: stepped([-1, 0, 2.5], [3, -2, 7, 1], x * y) + np.searchsorted([0.5, 1], y),
    "table": lambda x, y, z: tabulated(np.fmod, x, z) + y,
    "slow table": lambda x, y, z: tabulated(lambda a: np.sinc(a), x + y, within=(-1, 1)) * z,
    "reduce": lambda x, y, z: np.stack([x, y, z]).max(axis=0) - np.stack([x, y * z], axis=-1).sum(axis=-1),
    "diff": lambda x, y, z: np.diff(np.stack([x, y, z], axis=-1), prepend=0.0, append=1.0).min(axis=-1),
}


def one_of_each(name):
    ufunc = getattr(np, name)
    if name == "power":
        return [lambda x, y, z: z**x]
    return [
        lambda x, y, z: ufunc(*(x, y)[: ufunc.nin]),
        lambda x, y, z: ufunc(*(z * x + y, z - y)[: ufunc.nin]),
        lambda x, y, z: ufunc(*(z, -x)[: ufunc.nin]),
    ]


def bounds_and_values(formula, plain=None, count=3000):
    """At a point of each of some boxes: the closest bounds that range and form give, and the true value."""
    random, tape, shape = np.random.default_rng(0), Tape(GRIDS), np.array([len(grid) for grid in GRIDS])
    node = tracing.nodes_of(tape, formula(*(tracing.traced(tape, [tape.variable(a)]) for a in range(3))))
    evaluator, points = Evaluator(tape), random.integers(shape, size=(count, 3))
    boxes = np.zeros((count, 2, MOST_VARIABLES), dtype=POSITION)
    for side, sign in enumerate((-1, 1)):
        away = random.integers(random.choice([1, 2, 4, 12, 80], (count, 1)), size=points.shape)
        boxes[:, side, :3] = np.clip(points + sign * away, 0, shape - 1)
    program = evaluator.program([node.item()])
    enclosed(program, boxes), evaluator.fill_tables()
    rows = enclosed(program, boxes)[0][:, 0]
    low, at, high = (
        np.column_stack([grid[on] for grid, on in zip(GRIDS, positions.T, strict=False)])
        for positions in (boxes[:, 0], points, boxes[:, 1])
    )
    places = (2 * at - low - high) / np.maximum(high - low, ROUNDING)
    form = rows[:, CENTRE] + (rows[:, SLOPES : SLOPES + 3] * places).sum(axis=1)
    doubt = rows[:, DOUBTS:].sum(axis=1) + 1e-12 * np.abs(rows[:, CENTRE])
    with np.errstate(all="ignore"):
        values = (plain or formula)(*at.T).astype(float)
    found = np.maximum(rows[:, LOW], form - doubt), values, np.minimum(rows[:, HIGH], form + doubt)
    return np.array(found)[:, np.abs(values) < 1e15]


def assert_enclosed(formula, plain=None):
    least, values, most = bounds_and_values(formula, plain)
    slack = 1e-10 * (1 + np.abs(values))
    assert np.all((least <= values + slack) & (values - slack <= most))
    assert np.mean(most - least < 0.2 * (1 + np.abs(values))) > 0.1, "bounds so wide would always hold"


@pytest.mark.parametrize("name", UFUNCS)
def test_each_ufunc_is_enclosed(name):
    for formula in one_of_each(name):
        assert_enclosed(formula)


@pytest.mark.parametrize("name", FORMULAS)
def test_each_other_step_is_enclosed(name):
    assert_enclosed(FORMULAS[name])


@pytest.mark.parametrize("function", [lambda a, b: np.sin(a) * b, lambda a, b: np.abs(a - 0.3 * b - 0.07)])
def test_a_mesh_covers_a_smooth_function_and_a_kink(function):
    def on_a_mesh(x, y, z):
        return sampled("it", lambda a, b: function(a, b)[:, np.newaxis], 1, [x, y], [48, 24])[0]

    assert_enclosed(on_a_mesh, lambda x, y, z: function(x, y))


def test_a_lower_bound_stays_below_its_value():
    least, values, _ = bounds_and_values(lambda x, y, z: at_least(x * y, z) + promise(z))
    assert np.all(least <= values + ROUNDING)


@pytest.mark.parametrize("step", [np.round, np.sort, float, bool, lambda x: x % 2, lambda x: GRIDS[0][x]])
def test_a_step_that_cannot_be_traced_raises(step):
    tape = Tape(GRIDS)
    with pytest.raises((TypeError, IndexError)):
        step(tracing.traced(tape, [tape.variable(0)]))
