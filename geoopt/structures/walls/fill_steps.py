"""The stresses in reinforced fill at one layer, as a sheet derives them."""

from geoopt.ground.soil_steps import angle_steps
from geoopt.mechanics.expressions import figure, summed
from geoopt.mechanics.values import WATER_UNIT_WEIGHT
from geoopt.mechanics.working import Found, Pick, Steps
from geoopt.slip.model import LINE_LOAD_WIDTH
from geoopt.structures.walls.fill import GREATEST_STRESS, SHORTEST_BLOCK, Fill, Levels
from geoopt.study.site import StripLoad
from geoopt.text import say


def loading_stress(fill: Fill, depth: str) -> str:
    """At the depth of that symbol."""
    return f"{_soil_stress(fill, 'γf', 'γsat', depth)} + qa"


def load_steps(fill: Fill, levels: Levels, coefficient: str, at: Pick) -> Steps:
    """Of a layer's share of the face, and of To, which water and loads put on it at that `coefficient`."""
    ground, soil = fill.ground, fill.heaviest
    steps = angle_steps(ground, "φf", fill.friction_angle) | {"Ka": "tan(45 − φf/2)²", "K0": "1 − sin(φf)"}
    steps |= {"z": levels.depth, "zt": levels.band[0], "zu": levels.band[1], "Sv": "zu − zt"}
    steps |= {"Hw": levels.height, "γf": soil.unit_weight, "γsat": soil.saturated, "γw": WATER_UNIT_WEIGHT}
    steps |= {"dw": fill.water_depth, "q": _surcharge(fill), "βs": ground.behind.angle, "qa": "q"}
    steps |= {"hs": ground.behind.height, "γs": max(soil.unit_weight, ground.backfill.unit_weight)}
    if ground.behind.angle:
        slope = "min(0.35·Hw·tan(βs), hs)" if ground.behind.is_broken else "0.35·Hw·tan(βs)"
        how = say("that which pushes the face as hard as the worst trial wedge does")
        steps["qa"] = Found(fill.loading_stress(0.0, levels.height), f"γs·{slope} + q", how, "βs hs q")
    parts = ["Tq"] * bool(ground.strips) + ["Th"] * bool(ground.top_load.horizontal) + ["Tw"] * ground.is_wet
    steps |= {"To": summed(parts), "Tw": "γw·(max(zu − dw, 0)² − max(zt − dw, 0)²)/2"}
    steps |= {"Hp": ground.top_load.horizontal, "hP": ground.top_load.height}
    steps["zp"] = f"min({LINE_LOAD_WIDTH:g}·tan(45 + φf/2), Hw)"
    steps["Th"] = "Hp·(max(1 − zt/zp, 0)² − max(1 − zu/zp, 0)²)"
    return steps | _strip_steps(fill, levels, coefficient, at)


def tilted_steps(fill: Fill, active: str, unit_weight: str) -> Steps:
    """Of σv by Meyerhof's distribution, under a thrust with those symbols."""
    push = " + Hp·(hP + z)" * bool(fill.ground.top_load.horizontal)
    return {
        "σ0": "γl·z + q",
        "γl": fill.unit_weight,
        "ez": f"({active}·({unit_weight}·z³/6 + q·z²/2){push}) / (σ0·L)",
        "σv": f"{loading_stress(fill, 'z')} + min(σ0·2·ez/max(L − 2·ez, 0.000001), {GREATEST_STRESS:.0f})",
    }


def confinement_steps(fill: Fill, start: str, end: str, batter: float) -> Steps:
    """Of σn, between the distances from a layer's head that those symbols or numbers give."""
    ground, length = fill.ground, f"({end} − {start})"
    crest = " − xf" * bool(batter)
    stress = _soil_stress(fill, "γl", "γlsat", "z")
    if batter:
        stress = f"({stress})·(1 − (max(xf − {start}, 0)² − max(xf − {end}, 0)²)/(2·xf·{length}))"
    if ground.behind.angle:
        far, near = (_slope_area(fill, f"max({x}{crest}, 0)") for x in (end, start))
        stress += (
            f" + {figure(min(fill.unit_weight, ground.backfill.light_unit_weight))}·({far} − {near})/{length}"
        )

    def share(near: str, far: str) -> str:
        shift = " + xf" * bool(batter)
        return f"max(min({end}, {far}{shift}) − max({start}, {near}{shift}), 0)/{length}"

    for load in ground.permanent_strips:
        below = f"(z + {figure(float(ground.behind.rise(load.offset + load.width / 2)))})"
        near, far, width = map(figure, (load.offset, load.offset + load.width, load.width))
        spread = f"{figure(load.pressure)}·{width}/({width} + {below})"
        stress += f" + {spread}·{share(f'{near} − {below}/2', f'{far} + {below}/2')}"
    if ground.dead_surcharge:
        stress += " + qg" + f"·{share('0', end)}" * bool(batter)
    steps: Steps = {"γl": fill.unit_weight, "γlsat": fill.saturated, "qg": ground.dead_surcharge}
    return steps | {"σn": stress, "xf": "z·tan(ωf)", "ωf": batter}


def _soil_stress(fill: Fill, dry: str, wet: str, depth: str) -> str:
    if not fill.ground.is_wet:
        return f"{dry}·{depth}"
    return f"{dry}·{depth} − ({dry} − {wet} + γw)·max({depth} − dw, 0)"


def _slope_area(fill: Fill, run: str) -> str:
    if not fill.ground.behind.is_broken:
        return f"tan(βs)·{run}²/2"
    return f"tan(βs)·({run}² − max({run} − hs/tan(βs), 0)²)/2"


def _surcharge(fill: Fill) -> float | str:
    ground, share = fill.ground, fill.live_share
    if share == 1 or not (share and ground.live_surcharge):
        return ground.surcharge
    live = f"{figure(share)}·{figure(ground.live_surcharge / share)}"
    return live + f" + {figure(ground.dead_surcharge)}" * bool(ground.dead_surcharge)


def _strip_steps(fill: Fill, levels: Levels, coefficient: str, at: Pick) -> Steps:
    """Each of the three is a load summed down to the foot of the layer's share, less that down to its top."""
    height, depths = at(levels.height), ("zu", "zt") if at(levels.band[0]) else ("zu",)

    def elastic(load: StripLoad, z: str) -> str:
        far, near = figure(load.offset + load.width), figure(load.offset)
        return f"{z}·(atan({far}/{z}) − atan({near}/{z}))/90"

    def spread(load: StripLoad, z: str) -> str:
        width, meeting = figure(load.width), figure(2 * load.offset)
        both_ways = f"ln(1 + min({z}, {meeting})/{width}) + " * (load.offset < SHORTEST_BLOCK * height)
        return f"{width}·({both_ways}2·ln(1 + max({z} − {meeting}, 0)/(2·({width} + {meeting}))))"

    def wedge(load: StripLoad, z: str) -> str:
        reach = f"min({figure(load.offset + load.width)}, √(Ka)·Hw)"
        return f"√(Ka)·max({reach} − {figure(load.offset)}, 0)·min(√(Ka)·{z}/{reach}, 1)"

    steps: Steps = {"Tq": f"max(Tq1, {coefficient}·Tq2, Tq3)"}
    for symbol, down_to in (("Tq1", elastic), ("Tq2", spread), ("Tq3", wedge)):
        steps[symbol] = summed(
            f"{figure(load.pressure)}·({' − '.join(down_to(load, z) for z in depths)})"
            for load in fill.ground.strips
        )
    return steps
