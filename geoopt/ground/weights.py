"""The weights of a wall, and of the soil and the loads that rest on it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import get_args

import numpy as np

from geoopt.ground.model import Ground
from geoopt.ground.weight_steps import load_steps, piece_steps, slope_piece, soaked
from geoopt.mechanics.rigid_block import Action, Kind, Weight
from geoopt.mechanics.shaking import Shaking
from geoopt.mechanics.shapes import Band
from geoopt.mechanics.values import ROUNDING, Values, positive, total
from geoopt.mechanics.working import Pick, Steps
from geoopt.text import say


def weight_of(name: str, kind: Kind, bands: Sequence[Band], unit_weight: float) -> Action:
    area, moment = total(band.area for band in bands), total(band.moment for band in bands)

    def mass() -> tuple[Values, Values]:
        return unit_weight * area, unit_weight * total(band.level_moment for band in bands)

    working = partial(piece_steps, [(band, unit_weight, 0.0) for band in bands])
    return Action(name, kind, unit_weight * area, unit_weight * moment, masses=[mass], working=working)


def at_level(weight: Action, level: Callable[[], Values]) -> Action:
    """With inertia, about a centroid at that y."""
    return replace(weight, masses=[lambda: (weight.downward, weight.downward * level())])


def shaken(ground: Ground, actions: Iterable[Action], base: Values) -> list[Action]:
    """The weights under kv, and their inertia, with its moment about the level `base`.

    An inertia has its weight's kind, so the two come and go together.
    """
    if not (shaking := ground.shaking):
        return list(actions)
    found, kh = [], shaking.kh * shaking.inertia_share
    for action in actions:
        working, is_weight = partial(_shaken_steps, action, shaking, base), action.kind in get_args(Weight)
        found.append(action.times(shaking.gravity).explained(working) if is_weight else action)
        if masses := [mass() for mass in action.masses]:
            weight, moment = (total(parts) for parts in zip(*masses, strict=True))
            name = say("inertia: {weight}", weight=action.name)
            push = kh * weight, kh * (moment - weight * base)
            found.append(Action(name, action.kind, 0.0, 0.0, *push, working=working))
    return found


def _shaken_steps(weight: Action, shaking: Shaking, base: Values, at: Pick, toe: float) -> Steps:
    steps = weight.working(at, toe) if weight.working else {}
    if "yG" not in steps and weight.masses:
        force, moment = weight.masses[0]()
        steps["yG"] = at(moment) / max(at(force), ROUNDING)
    steps |= {"kh": shaking.kh, "kv": shaking.kv, "fI": shaking.inertia_share, "yb": base}
    return steps | {"Fv": "(1 − kv)·W" if shaking.kv else "W", "Fh": "fI·kh·W", "y": "yG − yb"}


def soil_weight(
    ground: Ground, name: str, kind: Kind, bands: Sequence[Band], dry: float, wet: float
) -> Action:
    weight = weight_of(name, kind, bands, dry)
    if not ground.is_wet:
        return weight
    weight += weight_of(name, kind, [band.below(ground.water_level) for band in bands], wet - dry)
    return weight.explained(lambda at, toe: piece_steps(soaked(ground, bands, dry, wet), at, toe))


def on_top(ground: Ground, x: Values, height: Values) -> Iterator[Action]:
    """The top load, standing at `x` on a wall of that `height`."""
    load = ground.top_load
    if load.vertical:
        weight = Action(say("load on the top"), "dead_load", load.vertical, load.vertical * x)
        weight = weight.explained(lambda at, toe: {"W": load.vertical, "Fv": "W", "x": at(x) - toe})
        yield at_level(weight, lambda: ground.height)
    if load.horizontal:
        moment = load.horizontal * (height + load.height)
        yield Action(
            say("push on the top"), "top_push", horizontal=load.horizontal, overturning_moment=moment
        ).explained(lambda at, toe: {"Fh": load.horizontal, "y": "Hw + hP", "Hw": height, "hP": load.height})


def over_toe(ground: Ground, stem: Band, toe: Values) -> Action:
    soil, bands, name = ground.backfill, [stem.below(0.0).before(toe)], say("soil on the toe")
    return soil_weight(ground, name, "doubtful_soil", bands, soil.unit_weight, soil.saturated)


def over_heel(ground: Ground, bands: Sequence[Band], crest: Values, heel: Values) -> Iterator[Action]:
    """The retained soil in `bands`, and the ground and the loads above them from `crest` to `heel`."""
    soil, span = ground.backfill, positive(heel - crest)

    def retained(name: str, kind: Kind, dry: float, wet: float) -> Action:
        weight = soil_weight(ground, name, kind, bands, dry, wet)
        if not ground.behind.angle:
            return weight
        area = ground.behind.area(span)
        slope = Action(name, kind, dry * area, dry * (ground.behind.moment(span) + area * crest))
        weight += at_level(
            slope, lambda: ground.height + ground.behind.level_moment(span) / np.maximum(area, ROUNDING)
        )
        return weight.explained(
            lambda at, toe: piece_steps(
                [*soaked(ground, bands, dry, wet), slope_piece(ground, crest, heel, dry)], at, toe
            )
        )

    def on_ground(load: Action) -> Action:
        def level() -> Values:
            middle = load.resisting_moment / np.maximum(load.downward, ROUNDING)
            return ground.height + ground.behind.rise(middle - crest)

        return at_level(load, level)

    def standing(name: str, kind: Kind, pressure: float, start: Values, width: Values) -> Action:
        load = Action(name, kind, pressure * width, pressure * width * (start + width / 2))
        return load.explained(partial(load_steps, pressure, start, width))

    yield retained(say("retained soil on the wall"), "soil", soil.light_unit_weight, soil.light_saturated)
    excess = soil.unit_weight - soil.light_unit_weight, soil.saturated - soil.light_saturated
    if any(excess):
        yield retained(say("excess of the heaviest retained soil"), "doubtful_soil", *excess)
    yield standing(say("surcharge on the wall"), "live_weight", ground.live_surcharge, crest, span)
    if ground.dead_surcharge:
        yield on_ground(
            standing(say("dead surcharge on the wall"), "dead_load", ground.dead_surcharge, crest, span)
        )
    for load in ground.strips:
        part = load.pressure, crest + load.offset, np.clip(span - load.offset, 0, load.width)
        if load.permanent:
            yield on_ground(standing(say("permanent strip load on the wall"), "dead_load", *part))
        else:
            yield on_ground(standing(say("strip load on the wall"), "live_weight", *part))
