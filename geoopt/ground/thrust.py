"""The thrust of the retained ground and its water on a wall."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial, reduce, wraps
from itertools import pairwise
from typing import Concatenate, ParamSpec

import numpy as np

from geoopt.ground.model import Ground
from geoopt.ground.shaken_thrust import ShakenThrust
from geoopt.ground.thrust_steps import Plane
from geoopt.ground.wedge import Back, Wedges, peak_pressure, pushes
from geoopt.mechanics.earth_pressure import (
    Push,
    active_cohesion,
    active_friction_angle,
    at_rest,
    coulomb_active,
    coulomb_surcharge,
    overburden_push,
    push_past,
    rankine_active,
    strip_push,
    uniform_push,
    water_push,
)
from geoopt.mechanics.rigid_block import Action, ActionWorking, Kind, uplift
from geoopt.mechanics.values import ROUNDING, WATER_UNIT_WEIGHT, Values, atand, cosd, positive, tand
from geoopt.mechanics.working import Steps
from geoopt.text import say

SOIL, SURCHARGE = say("thrust of the soil"), say("thrust of the surcharge")
STRIPS, WATER = say("thrust of the strip loads"), say("water behind")
LOST_COHESION = say("thrust that the cohesion holds")
PERMANENT, LIVE = say("thrust of the permanent loads"), say("thrust of the live loads")
Place = ParamSpec("Place")


class UnboundedThrustError(ArithmeticError):
    """The ground behind is an endless slope steeper than its friction angle, so no thrust holds it."""

    cause = "backslope"


@dataclass(frozen=True)
class Thrust:
    """On the plane behind a wall, with overturning moments about the plane's foot."""

    coefficient: Values
    actions: Sequence[Action]
    height: Values
    plane: Plane


def elastic_thrust(ground: Ground, height: Values, setback: Values = 0.0) -> Push:
    """Of the strip loads behind a plane that cannot move and stands `setback` behind the wall's top."""
    total = Push()
    for load in ground.strips:
        gap = positive(load.offset - setback)
        total += strip_push(load.pressure, gap, positive(load.offset + load.width - setback) - gap, height)
    return total


def _permanent_apart(
    thrust_of: Callable[Concatenate[Ground, Place], Thrust],
) -> Callable[Concatenate[Ground, Place], Thrust]:
    """`thrust_of` takes every load as live. What the permanent ones push by themselves joins the earth."""

    @wraps(thrust_of)
    def thrust(ground: Ground, /, *args: Place.args, **named: Place.kwargs) -> Thrust:
        if not ground.has_permanent_loads:
            return thrust_of(ground, *args, **named)
        loaded = replace(ground.with_live(ground.live_ratio), live_ratio=1.0)
        unloaded = replace(loaded.with_live_surcharge(0.0), strips=ground.permanent_strips)
        whole, lasting = (thrust_of(state, *args, **named) for state in (loaded, unloaded))
        permanent = sum((a for a in lasting.actions if a.kind == "live_thrust"), Action(PERMANENT, "earth"))
        loads = sum((a for a in whole.actions if a.kind == "live_thrust"), Action(LIVE, "live_thrust"))
        live = (loads + permanent.times(-1)).times(1 / ground.live_ratio)
        soil, *others = (action for action in whole.actions if action.kind != "live_thrust")
        bare = replace(unloaded, surcharge=0.0, strips=())
        permanent = permanent.explained(partial(whole.plane.whole_of_loads, unloaded, bare, 1.0))
        live = live.explained(partial(whole.plane.whole_of_loads, loaded, unloaded, ground.live_ratio))
        return replace(whole, actions=[soil, permanent, live, *others])

    return thrust


@_permanent_apart
def rankine_thrust(
    ground: Ground,
    embedment: Values,
    crest: Values,
    heel: Values,
    yields: bool = True,
    cohesion: float = 0.0,
    overconsolidation: float = 1.0,
) -> Thrust:
    """On a plumb plane at x = `heel`. Unless the wall `yields`, the ground stays at rest.

    A pressure that a soil report gives takes the place of Rankine's, and is level.
    """
    wall_height, setback, angle = ground.height + embedment, heel - crest, ground.backfill.friction_angle
    height, given = wall_height + ground.behind.rise(setback), ground.backfill.coefficient
    slope = 0.0 if given else mean_slope(ground, wall_height)
    ratio_of = rankine_active if yields else partial(at_rest, overconsolidation=overconsolidation)
    coefficient = given or ratio_of(angle, slope)
    horizontal, water_height = coefficient * cosd(slope), ground.water_level + embedment
    even = _overburden(ground, height, water_height).times(horizontal)
    # A load over the wall presses on the face, and one just behind the plane presses hardest on the plane.
    backs = [Back(height, slope, positive(setback)), *[Back(wall_height, slope)] * bool(np.any(setback))]

    def of_surcharge(pressure: float) -> Push:
        return uniform_push(pressure * horizontal, height)

    if given:
        soil, surcharge, strips = even, of_surcharge(ground.surcharge), _given_strips(ground, given, backs)
    else:
        endless = 0.0 if ground.behind.is_broken else ground.behind.angle
        scale = 1.0 if yields else ratio_of(angle, endless) / rankine_active(angle, endless)
        soil, surcharge, strips = _parts(ground, even, of_surcharge, backs, scale)
    held = partial(_held, ground, cohesion, horizontal, slope, height, water_height)
    bare, loaded, drag = held(0.0), held(ground.surcharge), tand(slope)
    actions = [
        _inclined(SOIL, "earth", soil - bare, drag, heel),
        _inclined(SURCHARGE, "live_thrust", surcharge - (loaded - bare), drag, heel),
    ]
    if cohesion:
        actions.append(_inclined(LOST_COHESION, "lost_cohesion", loaded, drag, heel))
    if ground.strips and yields:
        actions.append(_inclined(STRIPS, "live_thrust", strips, drag, heel))
    elif ground.strips:
        elastic = elastic_thrust(ground, wall_height).at_least(elastic_thrust(ground, height, setback))
        actions.append(_inclined(STRIPS, "live_thrust", strips.at_least(elastic)))
    if ground.is_wet:
        actions.append(_inclined(WATER, "water", water_push(water_height)))
    plane = Plane(ground, wall_height, crest, heel, cohesion, yields, overconsolidation)
    actions = _explained(actions, plane)
    if shaking := ground.shaking:
        more = ShakenThrust(ground, shaking, actions, backs[0], water_height, lambda _: heel, yields)
        plane = replace(plane, shaken_friction=more.friction)
        actions = [*actions, *more.actions(plane)]
    return Thrust(_raised(coefficient, even, soil), actions, height, plane)


@_permanent_apart
def coulomb_thrust(
    ground: Ground,
    height: Values,
    crest: Values,
    heel: Values,
    lean: Values,
    wall_friction: float,
    cohesion: float = 0.0,
) -> Thrust:
    """On a back that runs `lean` for each unit of fall, from the crest down to `height` below it."""
    # Limits of shape reject a face this flat; the cap only keeps the formula real.
    slope, tilt = mean_slope(ground, height), np.minimum(atand(lean), 85 - wall_friction)
    coefficient = coulomb_active(ground.backfill.friction_angle, wall_friction, slope, 90 - tilt)
    horizontal, drag = coefficient * cosd(wall_friction + tilt), tand(wall_friction + tilt)
    water_height = ground.water_level - ground.height + height

    def place(push: Push) -> Values:
        return np.minimum(crest + lean * (height - push.moment / np.maximum(push.force, ROUNDING)), heel)

    def on_back(name: str, kind: Kind, push: Push, drag: Values) -> Action:
        return _inclined(name, kind, push, drag, place(push))

    def of_surcharge(pressure: float) -> Push:
        return uniform_push(coulomb_surcharge(pressure, slope, 90 - tilt) * horizontal, height)

    even = _overburden(ground, height, water_height).times(horizontal)
    back = Back(height, wall_friction, tilt=tilt)
    soil, surcharge, strips = _parts(ground, even, of_surcharge, [back])
    held = partial(_held, ground, cohesion, horizontal, wall_friction + tilt, height, water_height)
    loaded = soil + surcharge - held(coulomb_surcharge(ground.surcharge, slope, 90 - tilt))
    totals = [on_back(SOIL, "earth", soil - held(0.0), drag), on_back(SURCHARGE, "live_thrust", loaded, drag)]
    if ground.strips:
        totals.append(on_back(STRIPS, "live_thrust", loaded + strips, drag))
    if cohesion:
        totals.append(on_back(LOST_COHESION, "lost_cohesion", soil + surcharge + strips, drag))
    # It is the resultant that must stay over the base, so each load gives what it adds to that.
    actions = [totals[0], *(more + less.times(-1) for less, more in pairwise(totals))]
    if ground.is_wet:
        actions.append(on_back(WATER, "water", water_push(water_height), lean))
    plane = Plane(ground, height, crest, heel, cohesion, wall_friction=wall_friction, lean=lean)
    actions = _explained(actions, plane)
    if shaking := ground.shaking:
        more = ShakenThrust(ground, shaking, actions, back, water_height, place)
        plane = replace(plane, shaken_friction=more.friction)
        actions = [*actions, *more.actions(plane)]
    return Thrust(_raised(coefficient, even, soil), actions, height, plane)


def mean_slope(ground: Ground, wall_height: Values) -> Values:
    """For ground that levels off, that of FHWA's line to 2H behind the wall, up to the friction angle."""
    slope, angle = ground.behind, ground.backfill.friction_angle
    if slope.is_broken:
        return np.minimum(min(slope.angle, angle), atand(slope.height / (2 * wall_height)))
    if slope.angle > angle:
        raise UnboundedThrustError
    return slope.angle


def water_heads(ground: Ground, embedment: Values) -> tuple[Values, Values]:
    """Above a base, in front and behind."""
    behind = positive(ground.water_level + embedment)
    return np.minimum(behind, positive(embedment - ground.overdig)), behind


def water_at_base(ground: Ground, width: Values, embedment: Values, flooded: bool = False) -> list[Action]:
    """The uplift, and the water in front, which stands no higher than the ground there.

    Under a `flooded` body of soil the full head reaches the toe; under concrete it falls linearly.
    """
    if not ground.is_wet:
        return []
    in_front, behind = water_heads(ground, embedment)
    resisting = _inclined(say("water in front"), "water", water_push(in_front).times(-1))
    steps: Steps = {"Fh": "−γw·hwf²/2", "y": "hwf/3", "γw": WATER_UNIT_WEIGHT, "hwf": in_front}
    return [uplift(width, behind if flooded else in_front, behind), resisting.explained(lambda *_: steps)]


def _explained(actions: Sequence[Action], plane: Plane) -> list[Action]:
    workings: dict[str, ActionWorking] = {SOIL: plane.soil, SURCHARGE: plane.surcharge, STRIPS: plane.strips}
    workings |= {LOST_COHESION: plane.lost_cohesion, WATER: plane.water}
    return [action.explained(workings[action.name]) for action in actions]


def _inclined(name: str, kind: Kind, push: Push, drag: Values = 0.0, x: Values = 0.0) -> Action:
    """`drag` is the downward force, at `x`, for each unit of the level one."""
    if not np.any(drag):
        return Action(name, kind, 0.0, 0.0, push.force, push.moment)
    downward = push.force * drag
    return Action(name, kind, downward, downward * x, push.force, push.moment)


def _overburden(ground: Ground, height: Values, water_height: Values) -> Push:
    soil = ground.backfill
    return overburden_push(height, soil.unit_weight, soil.saturated, water_height if ground.is_wet else 0.0)


def _held(
    ground: Ground,
    cohesion: float,
    horizontal: Values,
    inclination: Values,
    height: Values,
    water_height: Values,
    surcharge: Values,
) -> Push:
    """What cohesion takes from the level thrust of an even slope. The soil cracks, and never pulls."""
    if not cohesion:
        return Push()
    soil = ground.backfill
    cracking = cohesion * active_cohesion(soil.friction_angle, inclination) / horizontal
    whole, left = (
        push_past(stress - surcharge, height, soil.unit_weight, soil.saturated, positive(water_height))
        for stress in (0.0, cracking)
    )
    return (whole - left).times(horizontal)


def _given_strips(ground: Ground, coefficient: float, backs: Sequence[Back]) -> Push:
    """What the strip loads add to the worst wedge of level ground that has the given active pressure."""
    if not ground.strips:
        return Push()
    ratio = ground.live_ratio
    ground = ground.with_live(ratio)
    soil = replace(ground.backfill, friction_angle=active_friction_angle(coefficient))
    covered = Wedges(soil, water_depth=ground.height - ground.water_level, surcharge=ground.surcharge)
    pairs = (pushes(back, [covered, replace(covered, strips=ground.strips)]) for back in backs)
    return reduce(Push.at_least, (loaded - bare for bare, loaded in pairs)).times(1 / ratio)


def _parts(
    ground: Ground,
    soil: Push,
    of_surcharge: Callable[[float], Push],
    backs: Sequence[Back],
    scale: Values = 1.0,
) -> tuple[Push, Push, Push]:
    """The soil's push, what the surcharge adds to it, and what the strip loads add to both.

    `soil` and `of_surcharge` are by the formula for an even slope. No total is less than that, nor than
    `scale` times the worst wedge's. The first of the `backs` is the formula's; the rest are for strips.
    """
    # The formula would have the water table rise with the slope, and so lighten too much soil.
    is_uneven = ground.behind.is_broken or bool(ground.behind.angle and ground.is_wet)
    surcharge = of_surcharge(ground.surcharge)
    if not (is_uneven or ground.strips):
        return soil, surcharge, Push()
    if (ratio := ground.live_ratio) != 1:
        weighted = replace(ground.with_live(ratio), live_ratio=1.0)
        soil, surcharge, strips = _parts(weighted, soil, of_surcharge, backs, scale)
        return soil, surcharge.times(1 / ratio), strips.times(1 / ratio)
    bare = Wedges(ground.backfill, ground.behind, ground.height - ground.water_level)
    covered = replace(bare, surcharge=ground.surcharge)
    whole = replace(covered, strips=ground.strips)
    cases = ([bare, covered] if is_uneven else []) + ([whole] if ground.strips else [])
    wedges, loaded = [push.times(scale) for push in pushes(backs[0], cases)], soil + surcharge
    if is_uneven:
        soil, loaded = soil.at_least(wedges[0]), loaded.at_least(wedges[1])
    if not ground.strips:
        return soil, loaded - soil, Push()
    total = loaded.at_least(wedges[-1])
    for back in backs[1:]:
        total = total.at_least(pushes(back, [whole])[0].times(scale))
    strips = total - loaded
    if not is_uneven:
        # The wedge's moment is integrated, and so may pass the formula's by a hair.
        strips = strips.at_most(of_surcharge(peak_pressure(ground.strips)))
    return soil, loaded - soil, strips


def _raised(coefficient: Values, even: Push, soil: Push) -> Values:
    """The coefficient that gives `soil`, where the formula's gives `even`."""
    return coefficient if soil is even else coefficient * soil.force / np.maximum(even.force, ROUNDING)
