"""A weight and its place, as a sheet derives them from trapezoids."""

from collections.abc import Iterable, Iterator, Sequence

from geoopt.ground.model import Ground
from geoopt.mechanics.expressions import indexed, summed
from geoopt.mechanics.shapes import Band
from geoopt.mechanics.values import ROUNDING, Values
from geoopt.mechanics.working import Pick, Steps, numbered

Piece = tuple[Band, float, float]
"""With its unit weight, and the part of that which another piece already holds."""


def soaked(ground: Ground, bands: Sequence[Band], dry: float, wet: float) -> Iterator[Piece]:
    yield from ((band, dry, 0.0) for band in bands)
    if ground.is_wet and wet != dry:
        yield from ((band.below(ground.water_level), wet, dry) for band in bands)


def slope_piece(ground: Ground, crest: Values, heel: Values, unit_weight: float) -> Piece:
    run, rise = ground.behind.run(heel - crest), ground.behind.rise(heel - crest)
    return Band(ground.height, ground.height + rise, (crest, crest + run), (heel, heel)), unit_weight, 0.0


def piece_steps(pieces: Iterable[Piece], at: Pick, toe: float) -> Steps:
    """Of W, of x from the `toe`, and of the level yG."""
    each = [_trapezoid(*piece, at, toe) for piece in pieces if abs(at(piece[0].area)) > ROUNDING]
    if len(each) == 1:
        return each[0] | {"Fv": "W"}
    steps: Steps = {"Fv": "W"}
    numbers = range(1, len(each) + 1)
    for number, own in zip(numbers, each, strict=True):
        steps |= numbered(own, number)
    steps["W"] = summed(indexed("W", n) for n in numbers)
    for arm in ("x", "yG"):
        moments = summed(f"{indexed('W', n)}·{indexed(arm, n)}" for n in numbers)
        steps[arm] = f"({moments}) / W"
    return steps


def load_steps(pressure: float, start: Values, width: Values, at: Pick, toe: float) -> Steps:
    return {"W": "qs·bs", "Fv": "W", "x": "xs + bs/2", "qs": pressure, "bs": width, "xs": at(start) - toe}


def _trapezoid(band: Band, unit_weight: float, counted: float, at: Pick, toe: float) -> Steps:
    left, right = [*map(at, band.left)], [*map(at, band.right)]
    steps: Steps = {"hp": band.height, "yp": band.bottom, "γn": counted or unit_weight, "γsat": unit_weight}
    steps |= {"bb": right[0] - left[0], "bt": right[1] - left[1], "xb": left[0] - toe, "xt": left[1] - toe}
    steps["W"] = "(γsat − γn)·Ap" if counted else "γn·Ap"
    if abs(left[0] - left[1]) + abs(right[0] - right[1]) < ROUNDING:
        return steps | {"Ap": "bb·hp", "x": "xb + bb/2", "yG": "yp + hp/2"}
    return steps | {
        "Ap": "(bb + bt)·hp/2",
        "x": "(bb·(2·xb + xt) + bt·(xb + 2·xt) + bb² + bb·bt + bt²) / (3·(bb + bt))",
        "yG": "yp + hp·(bb + 2·bt) / (3·(bb + bt))",
    }
