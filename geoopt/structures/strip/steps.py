"""The load on the strips of one layer and their grip, as a sheet derives them."""

from dataclasses import replace

from geoopt.ground.soil_steps import angle_steps
from geoopt.mechanics.expressions import figure
from geoopt.mechanics.values import atand, tand
from geoopt.mechanics.working import Found, Pick, Steps
from geoopt.structures.strip.internal import PANEL, UNTESTED_SMOOTH_FRICTION, Strips
from geoopt.structures.walls.fill_steps import confinement_steps, load_steps, loading_stress, tilted_steps


def strip_steps(strips: Strips, at: Pick) -> Steps:
    options, factor = strips.options, "fT·" * (strips.load_factor != 1)
    steps = _load_steps(strips, at) | confinement_steps(strips.fill, "La", "L", 0.0) | _friction_steps(strips)
    steps |= {"fT": strips.load_factor, "T": f"{factor}Ts·Sh", "Sh": f"{PANEL}/ns", "ns": strips.count}
    steps |= {"La": _active_length(strips), "Le": "L − La", "bf": strips.width, "t0": strips.thickness}
    steps |= {"tc": "max(t0 − Δt, 0)", "Δt": "0.000024·max(td − tz, 0)", "td": options.design_life}
    steps |= {"tz": "min(ezn, 30)/15 + max(ezn − 30, 0)/4", "ezn": options.zinc}
    steps["Pr"] = "2·bf·F*·σn·max(Le, 0)"
    if inertia := strips.inertia:
        steps |= inertia.steps(strips.levels, strips.active_length, at)
        steps |= {"T": f"((1 − kv)·{factor}Ts + Td)·Sh"}
    return steps


def _load_steps(strips: Strips, at: Pick) -> Steps:
    fill = strips.fill
    if fill.ground.strips and at((covered := replace(strips, fill=fill.covered)).load) <= at(strips.load):
        return _load_steps(covered, at)
    steps = load_steps(fill, strips.levels, "Kr", at) | {"L": strips.length}
    steps["Ts"] = Found(strips.load, "σh·Sv" if steps["To"] == "0" else "σh·Sv + To")
    if strips.options.method == "fhwa":
        for index, depth in (("", "z"), ("₁", "zt"), ("₂", "zu")):
            steps[f"Kr{index}"] = f"Ka·(1.2 + 0.5·max(1 − {depth}/6, 0))"
            steps[f"σv{index}"] = loading_stress(fill, depth)
        return steps | {"σh": "(Kr₁·σv₁ + Kr₂·σv₂)/2"}
    behind = fill.ground.backfill
    steps |= tilted_steps(fill, "Kh", "γr") | angle_steps(fill.ground, "φr", behind.friction_angle)
    steps |= {"Kh": behind.coefficient or "tan(45 − φr/2)²", "γr": behind.unit_weight}
    return steps | {"Kr": "Ka + (K0 − Ka)·max(1 − z/6, 0)", "σh": "Kr·σv"}


def _friction_steps(strips: Strips) -> Steps:
    options, divisor = strips.options, strips.fill.ground.divisors.friction
    angle = "φf" if divisor == 1 else figure(float(atand(divisor * tand(strips.fill.friction_angle))))
    if options.surface == "ribbed":
        friction = f"tan({angle}) + (min(1.2 + log(Cu), 2) − tan({angle}))·max(1 − z/6, 0)"
    else:
        smooth = "tan(δs)" if options.strip_friction else UNTESTED_SMOOTH_FRICTION
        friction = f"min({smooth}, tan({angle}))"
    if strips.inertia or divisor != 1:
        friction = "fg·" * bool(strips.inertia) + f"({friction})" + "/γφ" * (divisor != 1)
    return {"F*": friction, "Cu": options.uniformity, "δs": options.strip_friction or 0.0}


def _active_length(strips: Strips) -> str:
    ground = strips.fill.ground
    length = "min(0.3·Hw − z/6, 0.5·(Hw − z))"
    if strips.options.method == "fhwa":
        length = f"min(0.3·Hw{'/(1 − 0.3·tan(βs))' * bool(ground.behind.angle)}, 0.6·(Hw − z))"
    near = [load for load in ground.strips if load.offset < 0.6 * strips.levels.height.item()]
    edge = max((load.offset + load.width for load in near), default=0.0)
    return f"max({length}, min({figure(edge)}, 0.6·(Hw − z)))" if near else length
