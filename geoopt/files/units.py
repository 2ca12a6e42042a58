"""Numbers with units. pint sees only the names listed here, never a user's expression."""

import math
import re
import unicodedata
from functools import cache
from typing import Any

from geoopt.errors import refused
from geoopt.files.numbers import LONGEST_NUMBER, UNKNOWN_MARKS, Marks, split_number
from geoopt.text import quoted, say

MOST_FACTORS = 4

# A mass stands for its weight, as in t/m3 or kg/cm2. Case tells nothing: no one means millipascals.
_SPELLINGS = {
    "meter": "m metre metres meter meters metro metros",
    "centimeter": "cm",
    "decimeter": "dm",
    "millimeter": "mm",
    "micrometer": "μm um micron microns",
    "kilometer": "km",
    "inch": 'in inch inches pol "',
    "foot": "ft foot feet",
    "newton": "n",
    "kilonewton": "kn",
    "meganewton": "mn",
    "force_gram": "g gf",
    "force_kilogram": "kg kgf",
    "force_metric_ton": "t tf tonne tonnes",
    "force_pound": "lb lbf",
    "kip": "kip kips",
    "pascal": "pa",
    "kilopascal": "kpa",
    "megapascal": "mpa",
    "gigapascal": "gpa",
    "bar": "bar",
    "psi": "psi",
    "ksi": "ksi",
    "force_pound / foot ** 2": "psf",
    "kip / foot ** 2": "ksf",
    "force_pound / foot ** 3": "pcf",
    "degree": "° o deg degree degrees grau graus",
    "radian": "rad radian radians",
    "year": "yr year years ano anos",
    "month": "month months mes mês meses",
    "percent": "%",
    "count": "blows golpes",
}
_NAMES = {spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_FACTOR = re.compile(r"\s*([/*·.]?)\s*([^\s\d/*·.^-]+)(?:\^|\*\*)?(-?[1-4])?")
# 1V:2H, 2(H):1(V), 1:2 (V:H) and V:H = 1:2, once spaces and brackets are gone.
_GRADIENTS = (
    r"(?P<a>[\d.,]+)(?P<first>[vh])[:/](?P<b>[\d.,]+)(?P<second>[vh])",
    r"(?P<a>[\d.,]+)[:/](?P<b>[\d.,]+)(?P<first>[vh])[:/](?P<second>[vh])",
    r"(?P<first>[vh])[:/](?P<second>[vh])=?(?P<a>[\d.,]+)[:/](?P<b>[\d.,]+)",
)

Factors = tuple[tuple[str, int], ...]


def number_in(text: str, unit: str, marks: Marks = UNKNOWN_MARKS) -> float:
    """A text such as "60 cm" or "0,6" as a number of `unit`. An error's text is the cause."""
    value, written = split_number(text, marks)
    return converted(value, written, unit) if written else value


def inclination_in(text: str, from_vertical: bool = False) -> float:
    """In degrees, from an angle or from a gradient such as 1V:2H."""
    bare = re.sub(r"[\s()]", "", text.lower()) if len(text) <= LONGEST_NUMBER else ""
    match = next(filter(None, (re.fullmatch(form, bare) for form in _GRADIENTS)), None)
    if match and match["first"] != match["second"]:
        sides = {match["first"]: number_in(match["a"], ""), match["second"]: number_in(match["b"], "")}
        if any(sides.values()):
            along, across = (sides["v"], sides["h"]) if from_vertical else (sides["h"], sides["v"])
            return round(math.degrees(math.atan2(across, along)), 9)
    if re.fullmatch(r"[\d.,]+[:/][\d.,]+", bare):
        raise refused(
            "ambiguous-number",
            "does not say which side is vertical; write it as 1V:2H, or give it in degrees",
        )
    return number_in(text, "degrees")


def is_unit(text: str) -> bool:
    return bool(_factors(text))


def converted(value: float, written: str, unit: str) -> float:
    """`unit` is "1" for a share, which may be written in percent, and empty for any other pure number."""
    given, wanted = _factors(written), () if unit == "1" else _factors(unit) or None
    if wanted is None and unit:
        raise refused(
            "wrong-unit", "must be a number with no unit written; it is in {unit}", unit=quoted(unit)
        )
    if wanted is None:
        raise refused("wrong-unit", "must be a number with no unit")
    expected = (
        say("give it in {unit}", unit=quoted(unit)) if wanted else say("give a share, such as 0.5 or 50 %")
    )
    if not given:
        raise refused(
            "not-a-number",
            "must be a number, with at most a unit that geoopt knows; {expected}",
            expected=expected,
        )
    if given == wanted:
        return value
    (scale, base), (wanted_scale, wanted_base) = _in_base_units(given), _in_base_units(wanted)
    if base != wanted_base:
        raise refused("wrong-unit", "has a unit of the wrong kind; {expected}", expected=expected)
    return float(f"{value * scale / wanted_scale:.12g}")


def _factors(unit: str) -> Factors:
    """Empty for a text that is no unit."""
    text = unicodedata.normalize("NFKC", unit).lower().replace("−", "-").replace(" per ", "/").strip()
    factors: list[tuple[str, int]] = []
    position, is_below = 0, False
    while position < len(text):
        match = _FACTOR.match(text, position)
        if not match or match[2] not in _NAMES or len(factors) == MOST_FACTORS or (match[1] and not factors):
            return ()
        position, is_below = match.end(), is_below or match[1] == "/"
        factors.append((_NAMES[match[2]], int(match[3] or 1) * (-1 if is_below else 1)))
    return tuple(factors)


@cache
def _in_base_units(factors: Factors) -> tuple[float, Any]:
    """Base units keep the radian, so an angle is never taken for a gradient in percent."""
    quantity = _registry().Quantity(1.0)
    for name, power in factors:
        quantity = quantity * _registry().Quantity(1.0, name) ** power
    base = quantity.to_root_units()
    return base.magnitude, base.units


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
