"""An embankment's closed forms, as a sheet derives them."""

from collections.abc import Sequence

from geoopt.ground.wedge_steps import WORST_TRIAL
from geoopt.mechanics.expressions import figure, summed
from geoopt.mechanics.soft_ground import MEAN_ARC_DEPTH, Clay, Embankment
from geoopt.mechanics.values import Values
from geoopt.mechanics.working import Found, Pick, Steps
from geoopt.structures.geocell.sheets import Sheets
from geoopt.text import say


def pinto_steps(
    bank: Embankment, side_slope: Values, clay: Clay, length: Values, half_width: Values, at: Pick
) -> Steps:
    weight, moment = "γf·He·(L′ + ms·He/2)", "γf·He·(L′² + L′·ms·He + (ms·He)²/3)/2"
    for load in bank.loads:
        far, near = (figure(max(at(length) - edge, 0.0)) for edge in (load.start, load.end))
        if load.pressure and far != near:
            weight += f" + {figure(load.pressure)}·({far} − {near})"
            moment += f" + {figure(load.pressure)}·({far}² − {near}²)/2"
    growth = clay.gain * at(half_width) / clay.strength
    deep = "6.1 + 2.1·rc" if growth <= 2 else "7 + 1.4·min(rc, 20)"
    thin = "1 + rc" + " + 1.5·bp/zb" * (clay.bottom < float("inf"))
    return _bank_steps(bank, side_slope) | {
        **{"L′": Found(length, how=WORST_TRIAL), "W": weight, "Mw": moment, "bp": "Mw/W", "qm": "W/(2·bp)"},
        **{"c1": clay.gain, "zb": clay.bottom, "rc": "c1·bp/c0"},
        "Nco": f"max({deep}, {thin})",
    }


def low_steps(bank: Embankment, side_slope: Values, clays: Sequence[Clay], depth: Values, at: Pick) -> Steps:
    layered = summed(_along_the_arc(clay, at(depth)) for clay in clays if clay.top < at(depth))
    return _bank_steps(bank, side_slope) | {
        **{"zL": Found(depth, how=WORST_TRIAL), "rz": "zL/He", "c0": clays[0].strength, "c1": clays[0].gain},
        "α1": "1.564·(rz + 0.5) + 0.1303·(ms² + 1)/(rz + 0.5)",
        "α2": "α1·(rz + 0.5) − (rz + 0.5)²/2 − (ms² + 1)/24",
        "N1": "3.06·rz^0.53·α1^1.47/α2",
        "N2": "1.53·((rz + 1)^0.53 − rz^0.53)·α1^1.47/α2",
        "λL": "0.19 + 0.02·ms/rz",
        "su": layered if len(clays) > 1 else f"c0 + {MEAN_ARC_DEPTH}·c1·zL",
    }


def _along_the_arc(clay: Clay, depth: float) -> str:
    upper, lower = (figure(max(1 - edge / depth, 0.0)) for edge in (clay.top, clay.bottom))
    power, lowest = 1 / MEAN_ARC_DEPTH - 1, figure(clay.strength + clay.gain * (depth - clay.top))
    even, gained = (f"({upper}^{figure(n)} − {lower}^{figure(n)})" for n in (power, power + 1))
    return f"{lowest}·{even}" + f" − {figure(clay.gain * (1 - MEAN_ARC_DEPTH))}·zL·{gained}" * bool(clay.gain)


def slope_steps(sheets: Sheets, height: float, thrust: Values, at: Pick) -> Steps:
    """Of the side slope over a level `height` below the crest, and of the `thrust` on it."""
    fill = sheets.bank.fill
    return {
        **{
            "γf": fill.unit_weight,
            "cf": fill.cohesion,
            "φf": fill.friction_angle,
            "q": sheets.bank.surcharge,
        },
        **{"He": height, "ms": sheets.profile.side_slope, "W": "γf·ms·He²/2", "Ka": "tan(45 − φf/2)²"},
        **{"σh₁": "max(Ka·q − 2·cf·√(Ka), 0)", "σh₂": "max(Ka·(q + γf·He) − 2·cf·√(Ka), 0)"},
        "Pa": Found(
            thrust, "(σh₂² − σh₁²)/(2·Ka·γf)", say("by the worst trial wedge under the loads"), "He γf φf"
        ),
    }


def _bank_steps(bank: Embankment, side_slope: Values) -> Steps:
    return {"γf": bank.unit_weight, "He": bank.height, "ms": side_slope}
