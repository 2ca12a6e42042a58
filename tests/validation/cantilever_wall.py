"""Published cantilever walls, and one worked through member by member."""

import tomllib
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy.optimize import brentq

import geoopt
from geoopt.mechanics.concrete import Concrete, key_lengthwise_steel
from geoopt.mechanics.earth_pressure import (
    overburden_push,
    rankine_active,
    strip_push,
    uniform_push,
    water_push,
)
from geoopt.mechanics.masonry import LEAST_STEEL, Masonry
from geoopt.mechanics.sections import Aashto
from tests.support import formula_terms, only_result, quantities, values
from tests.validation.cases import FOOT, POUND, compared

TITLE = "Cantilever walls"
INTRO = """
Burdzaki's (2021) stems use her own pressure coefficients and effective depths with geoopt's formulas. Every
whole wall goes through `geoopt check`.

Her factors of safety cannot be reproduced, so her eleven walls were recalculated with an assumed base
friction and with uplift. She gives her sand both 27° and 35°: none of the walls passes at 27°, and two pass
at 35°. Where geoopt departs from that recalculation, a test shows that it agrees once given the same
assumptions. She does not design the footing, and the two American examples stop at stability. So the members
by NBR 6118 are compared with no publication, only with an example that a model worked from the same formulas.
One published section tests AASHTO's formulas, and none those of EN 1992.
"""
CM2 = 1e-4
DATA = Path(__file__).parent / "data" / "cantilever_wall.toml"
CASES = {case["id"]: case for case in tomllib.loads(DATA.read_text(encoding="utf-8"))["case"]}
DEPARTURES = {
    "key": "The base cannot hold the thrust, so geoopt adds the couple of the key's force. It also takes the "
    "soil over the toe as saturated.",
    "toe": "geoopt weighs the soil over the toe as backfill, saturated below the water. The recalculation "
    "takes dry foundation soil.",
    "strip": "The recalculation puts twice Boussinesq's stress on the face. Under active pressure geoopt "
    "takes the strip load by trial wedges, on the face and on the plane through the heel.",
    "bars": "geoopt weighs secondary bars of real sizes and spacings (2.6 kg more than the area needed), "
    "and the key's skin steel (1.9 kg).",
}


def comparisons():
    formulas = (coefficient, masonry_stem, key_steel, distribution_steel, aashto_section)
    departs = {case["name"]: case.get("departs", {}) for case in CASES.values()}
    for figure in compared("cantilever_wall", *formulas, thrust, masonry_wall, concrete_wall, wall_in_feet):
        reason = departs[figure.case].get(figure.quantity.lower().replace(" ", "_"))
        yield replace(figure, note=DEPARTURES[reason], reproduces=False) if reason else figure


def coefficient(soil):
    return {"active_coefficient": rankine_active(soil.friction_angle, soil.backslope)}


def masonry_stem(stem):
    masonry, depth = Masonry(10.5), stem.depth

    def load(height):
        water = max(height - stem.water_depth, 0)
        soil = overburden_push(height, stem.unit_weight, stem.saturated, water).times(stem.on_soil)
        strip = strip_push(*getattr(stem, "strip", (0, 0, 0)), height)
        return soil + strip + water_push(water) + uniform_push(stem.surcharge * stem.on_surcharge, height)

    push, most = load(stem.stem_height), masonry.flexure(1.0, depth).value
    needed = brentq(lambda area: masonry.flexure(area, depth).value - 1.4 * push.moment, 0, 0.01)
    return {
        "shear": push.force,
        "moment": push.moment,
        "design_moment": 1.4 * push.moment,
        "steel": max(needed, LEAST_STEEL * depth) / CM2,
        "greatest_height": max(h for h in np.arange(1, 25) * 0.2 if 1.4 * load(h).moment <= most),
    }


def key_steel(key):
    return {"lengthwise_steel": key_lengthwise_steel(key.height, key.width) / CM2}


def distribution_steel(slab):
    return {"steel": Concrete(slab.fck).secondary_area(slab.slab_thickness, slab.main_steel * CM2) / CM2}


def aashto_section(strip):
    """In inches, ksi and kips, for a foot of wall."""
    inch, kip = FOOT / 12, 1000 * POUND
    ksi, area = kip / inch**2, strip.steel_area * inch**2 / FOOT
    code, depth = Aashto(strip.fc * ksi / 1000, strip.fy * ksi, strip.gamma_3), strip.depth * inch
    arm = code.shear_depth(area, depth, strip.thickness * inch)
    return {
        "nominal_moment": code.flexure(area, depth).value / code.resistance_factor / kip,
        "cracking_moment": code.cracking_moment(strip.thickness * inch) / kip,
        "shear_depth": arm / inch,
        "nominal_shear": code.nominal_shear(strip.beta, arm) * FOOT / kip,
    }


def thrust(wall):
    soil = {"unit_weight": wall.unit_weight, "friction_angle": wall.friction_angle}
    design = {"stem_thickness": 0.19, "toe": 0.3, "heel": wall.heel, "slab_thickness": wall.slab_thickness}
    study = {
        "site": {"height": wall.stem_height - 0.2, "surcharge": 0, "backslope": wall.backslope},
        "soil": {"retained": soil},
        "structure": {
            "it": {"type": "masonry-wall", "design": design | {"embedment": wall.slab_thickness + 0.2}}
        },
    }
    details = only_result(geoopt.check(study))["details"]
    return {"force": details["horizontal_force"], "moment": details["overturning_moment"]}


def study_of(wall, kind, design):
    embedment = round(wall.soil_over_toe + design["slab_thickness"], 9)
    structure = {"type": kind, "passive_share": wall.passive_share}
    return {
        "site": wall.site | {"height": round(wall.stem_height - wall.soil_over_toe, 9)},
        "soil": {"retained": wall.retained, "foundation": wall.foundation},
        "rules": {"bearing": "meyerhof-hansen"},
        "structure": {"it": structure | {"design": design | {"embedment": embedment}}},
    }


def masonry_study(wall):
    bars = dict(zip(("stem_bar", "stem_bar_spacing"), wall.stem_bars, strict=True))
    return study_of(wall, "masonry-wall", wall.design | bars)


def masonry_wall(wall):
    result, terms = _checked(masonry_study(wall))
    return _factors(result) | {
        "stem_moment": terms["stem_flexure"]["Mk"],
        "footing_concrete": quantities(result)["concrete-25"],
    }


def concrete_wall(wall):
    design = dict(wall.design)
    for member, bars in wall.bars.items():
        design[f"{member}_bar"], design[f"{member}_bar_spacing"] = bars
    result, terms = _checked(study_of(wall, "concrete-wall", design))
    bill, checks = quantities(result), values(result)
    figures = result["details"] | _factors(result)
    for member in ("stem", "toe", "heel"):
        figures[f"{member}_moment"] = terms[f"{member}_flexure"]["Mk"]
        figures[f"{member}_shear"] = terms[f"{member}_shear"]["Vk"]
    return figures | {
        "force_to_the_key": terms["sliding"]["Rh"],
        "passive_force": terms["sliding"]["Ep"],
        "eccentricity": checks["eccentricity"],
        "crack_width": checks["crack_width"],
        "stem_moment_capacity": terms["stem_flexure"]["MRd"],
        "stem_shear_capacity": terms["stem_shear"]["VRd"],
        "concrete": bill["concrete-25"],
        "formwork": bill["formwork-wall"] + bill["formwork-footing"],
        "valid": result["status"] == "valid",
    }


def wall_in_feet(wall):
    sizes = ("stem_thickness", "stem_top_thickness", "toe", "heel", "slab_thickness", "embedment")
    design = {size: getattr(wall, size) * FOOT for size in sizes}
    soil = {"unit_weight": wall.unit_weight * POUND / FOOT**3, "friction_angle": wall.friction_angle}
    height = (wall.stem_height + wall.slab_thickness - wall.embedment) * FOOT
    structure = {"type": "concrete-wall", "unit_weight": wall.concrete * POUND / FOOT**3, "design": design}
    study = {
        "site": {"height": height, "surcharge": 0, "backslope": wall.backslope},
        "soil": {"retained": soil, "foundation": soil | {"base_friction": wall.base_friction}},
        "structure": {"it": structure},
    }
    result = only_result(geoopt.check(study))
    details, width = result["details"], wall.toe + wall.stem_thickness + wall.heel
    figures = {name: details[name] * FOOT / POUND for name in ("vertical_force", "horizontal_force")}
    figures |= {name: details[name] / POUND for name in ("resisting_moment", "overturning_moment")}
    # The sources leave out the soil over the toe, as geoopt's lighter case does.
    arm = (figures["resisting_moment"] - figures["overturning_moment"]) / figures["vertical_force"]
    mean, tilt = figures["vertical_force"] / width, 6 * (width / 2 - arm) / width
    figures |= {"greatest_pressure": mean * (1 + tilt), "least_pressure": mean * (1 - tilt)}
    figures |= {"eccentricity": width / 2 - arm, "active_coefficient": details["thrust_coefficient"]}
    drag = figures["horizontal_force"] * np.tan(np.radians(wall.backslope))
    return figures | _factors(result) | {"weight": figures["vertical_force"] - drag}


def _checked(study):
    """The result, and the terms of each check's formula."""
    return only_result(geoopt.check(study)), formula_terms(geoopt.load(study))


def _factors(result):
    return {f"{name}_factor": values(result)[name] for name in ("sliding", "overturning", "bearing")}
