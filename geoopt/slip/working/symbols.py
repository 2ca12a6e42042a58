"""The symbols of the tables of slices and ties. Forces are for each metre of wall or slope."""

from geoopt.slip.working.model import Symbol
from geoopt.text import say

FACTOR = Symbol("F", "", say("the factor of safety, which is tried until the sums return it"))
X = Symbol("x", "m", say("where on the slip surface the row is measured"))
Y = Symbol("y", "m", say("the level of the slip surface there"))
HEIGHT = Symbol("h", "m", say("the height of the ground over that point"))
WIDTH = Symbol("b", "m", say("the width of the slice"))
LENGTH = Symbol("l", "m", say("the length of its base"))
SLOPE = Symbol("α", "°", say("the slope of the surface, positive where it falls towards the exit"))
WEIGHT = Symbol("W", "kN/m", say("the weight, with the loads that stand on it"))
PUSH = Symbol(
    "H", "kN/m", say("the level force towards the exit, from earthquake, free water and line loads")
)
PORE = Symbol("u", "kPa", say("the pore pressure on the base"))
COHESION = Symbol(
    "c", "kPa", say("the cohesion or undrained strength on the surface, after any partial factor")
)
FRICTION = Symbol("φ", "°", say("the friction angle on the surface, after any partial factor"))
DIVISOR = Symbol("m", "", say("the divisor that the forces between slices bring"))
RESISTING = Symbol("R", "kN/m", say("the soil's resistance"))
DRIVING = Symbol("D", "kN/m", say("what drives the slide"))
COUPLE = Symbol(
    "M",
    "kN·m/m",
    say("the driving moment gained by the level forces and line loads, which act away from the points x, y"),
)
CENTRE_X = Symbol("xc", "m", say("the x of the circle's centre"))
CENTRE_Y = Symbol("yc", "m", say("the level of the circle's centre"))
RADIUS = Symbol("r", "m", say("the circle's radius"))
TILT = Symbol("θ", "°", say("the slope of the forces between slices"))
SHEAR = Symbol("ΔX", "kN/m", say("the net downward shear from the slice's neighbours"))
PIVOT_X = Symbol("xm", "m", say("the x of the point that moments are about"))
PIVOT_Y = Symbol("ym", "m", say("the level of that point"))
MOMENT = Symbol("Mq", "kN·m/m", say("the moment of the net force from the neighbouring slices"))

HEAD_LEVEL = Symbol("y0", "m", say("the level at which the nail or layer starts"))
DIP = Symbol("ψ", "°", say("its dip below the horizontal"))
TIE_LENGTH = Symbol("L", "m", say("the whole length of the nail or layer"))
REACH = Symbol("s", "m", say("its length from there to the surface"))
ANCHORED = Symbol("Le", "m", say("its length behind the surface, L − s"))
STRENGTH = Symbol("Tt", "kN/m", say("its usable strength in tension"))
HEAD = Symbol("Th", "kN/m", say("what its head holds"))
GRIP_BEHIND = Symbol("tb", "kN/m²", say("its mean usable pullout resistance a metre, behind the surface"))
GRIP_IN_FRONT = Symbol("tf", "kN/m²", say("the same, in front of the surface"))
BEHIND = Symbol("Tb", "kN/m", say("its usable pullout resistance behind the surface"))
IN_FRONT = Symbol(
    "Tf", "kN/m", say("what its head holds, with its pullout resistance in front of the surface")
)
TENSION = Symbol("T", "kN/m", say("its force on the surface"))
HOLD = Symbol("P", "kN/m", say("what that force adds to the balance, never below 0"))

LIMITS = {
    STRENGTH: say("strength"),
    BEHIND: say("pullout behind"),
    IN_FRONT: say("head and pullout in front"),
}
NOT_PULLED = say("not pulled")
SLICES, TIES = say("Slices, from the exit"), say("Nails or layers on the surface")
GRIPS = say("What holds each nail or layer")
