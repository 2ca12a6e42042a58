"""The worked examples of Avesani Neto (2013)."""

import tomllib
from functools import cache
from pathlib import Path

import numpy as np

import geoopt
from geoopt.mechanics import geocell, soft_ground
from geoopt.mechanics.bearing import BEARING_FORMULAS, bearing_factors
from geoopt.mechanics.earth_pressure import at_rest, rankine_active
from geoopt.mechanics.pad import Contact, Pad, elastic_settlement
from geoopt.mechanics.soft_ground import Clay, CrestLoad, Embankment
from geoopt.structures.geocell.options import REDUCTION_FACTOR
from tests.structures.geocell.sites import fixed
from tests.support import ROOT, only_result, values
from tests.validation.cases import STANDINGS
from tests.validation.comparison import Comparison

TITLE = "Geocell footings and embankments"
INTRO = """
These show that the formulas of Avesani Neto (2013) are transcribed rightly, not that they are safe: the
[footing's page](../types/geocell-footing.md#bias-against-plate-tests) sets them against plate tests. The
thesis's three-dimensional finite-element models were not rerun. Its regression on 86 tests cannot be, since
those data are only in figures that were not available. Its spread angles are atan(d/h), which no check uses.
"""
SOURCE = "Avesani Neto (2013)"


def comparisons():
    text = (Path(__file__).parent / "data" / "geocell.toml").read_text(encoding="utf-8")
    for case in tomllib.loads(text)["case"]:
        inputs, each = case.get("inputs", {}), case.get("each")
        for index in range(len(inputs[each]) if each else 1):
            given = _entry(inputs, index)
            computed, label = globals()[case["run"]](**given), f", {each} {given[each]:g}" if each else ""
            for table, standing in STANDINGS.items():
                differs = case.get("differs", "") if standing == "published" else ""
                for quantity, figure in _entry(case.get(table, {}), index).items():
                    yield Comparison(
                        case["name"],
                        SOURCE,
                        quantity + label,
                        figure,
                        float(np.asarray(computed[quantity]).item()),
                        case.get("tolerance", 0.0),
                        case.get("absolute", 0.0),
                        differs or case.get("note", ""),
                        reproduces=not differs,
                        standing=standing,
                    )


def _entry(table, index):
    return {name: value[index] if isinstance(value, list) else value for name, value in table.items()}


def _share(width, squareness, height, angle):
    one_cell = geocell.spread_ratio(width, squareness, 0.2)
    return geocell.avesani_share(geocell.confinement(height / 0.2, angle), one_cell)


def strip_footing():
    nc, _, ngamma = bearing_factors(25.0)
    strip = Pad(BEARING_FORMULAS["vesic"], Contact(0.4, None, is_round=False, vertical=1.0))
    capacity, share = strip.drained(5, 25, 17, 0), _share(0.4, 0, 0.2, 38)
    allowable, plain = (geocell.allowable_pressure(capacity, part, 3) for part in (share, 0))
    return {
        "Nc": nc,
        "Nγ": ngamma,
        "pu": capacity,
        "e": geocell.spread_ratio(0.4, 0, 0.2),
        "IG": share,
        "allowable pressure": allowable,
        "allowable pressure without the geocell": plain,
        "gain (%)": 100 * (allowable / plain - 1),
    }


def strip_factors(pressure):
    """Through `geoopt check`."""
    cell = {"item": "cell", "cell_height": 0.2, "cell_size": 0.2, "strength": 18, "stiffness": 50, "price": 1}
    study = {
        "footing": {"shape": "strip", "load": 0.4 * pressure},
        "soil": {
            "foundation": {"unit_weight": 17, "friction_angle": 25, "cohesion": 5},
            "fill": {"unit_weight": 18, "friction_angle": 38},
        },
        "structure": {"it": {"type": "geocell-footing", "products": [cell]}},
    }

    def factor(**design):
        changes = {"structure.it.design": {"width": 0.4, **design}}
        return values(only_result(geoopt.check(geoopt.load(study, changes))))["bearing"]

    return {
        "unreinforced": factor(product="none"),
        "reinforced": factor(product="cell", layers=1, mattress_width=1.2),
    }


def wall_friction():
    products = geocell.confinement(1.0, np.arange(25, 46)) / 4
    return {"least": products.min(), "greatest": products.max(), "mean": products.mean()}


def relief(pressure, angle):
    shares = {
        "Ka·p": rankine_active(angle),
        "K0·p": at_rest(angle),
        "Koerner": geocell.koerner_share(angle),
        "Presto": geocell.presto_share(0.25, angle, 0.175, 0.0, 0.0),
        "Avesani Neto": _share(0.35, 1, 0.05, angle),
    }
    return {name: share * pressure for name, share in shares.items()}


def koerner(su):
    return {"pressure": geocell.allowable_pressure(5.7 * 1.3 * su, geocell.koerner_share(32), 1)}


def presto(height):
    share = geocell.presto_share(height / 0.2, 32, 0.175, 0.03, 0.03 + height)
    return {"stress": 62.4 * (geocell.circle_influence(0.175, 0.03 + height) - share)}


def plate_modulus():
    """The modulus at which a plate of 0.35 m takes 2430 kPa for each metre of settlement."""
    return {"modulus": elastic_settlement(2430, np.pi * 0.175**2, 1 / (1 - 0.49**2))}


def transmitted_stress():
    return {"stress on the subgrade": 50 * (1 - _share(1.0, 1, 0.2, 38))}


def design_strength():
    return {"strength": 70 / REDUCTION_FACTOR}


def pinto_trial(length):
    trial = soft_ground.pinto(Embankment(1, 20, 18, 5, 35), 2.0, Clay(0, 5, 15, 2), np.array([length]))
    return {"Nco": trial.bearing_factor, "load": trial.load, "factor": trial.factor}


def pinto_loaded(height):
    bank = Embankment(height, 20, 18, 5, 25, [CrestLoad(1, 2, 50)])
    trial = soft_ground.pinto(bank, 2.0, Clay(0, 5, 10, 1.15), np.array([2.0]))
    return {
        "b": trial.half_width,
        "pu": 10 * trial.bearing_factor,
        "load": trial.load,
        "factor": trial.factor,
    }


def low_from_charts(load, n1, n2, strength):
    return {"factor": soft_ground.low_factor(Embankment(1, 20, 18, 5, 25), (n1, n2, 0.23), strength, load)}


def gain(angle, slope):
    return {"gain": geocell.embankment_gain(slope, geocell.confinement(1.0, angle))}


def first_embankment(height):
    return _embankment(height, slope=2.0, angle=35, weight=16, strength=15, growth=2)


def second_embankment(height):
    factors = _embankment(height, slope=1.5, angle=25, weight=15, strength=10, growth=1.15)
    return factors | {"Pinto plus the gain": factors["Pinto"] + gain(25, 1.5)["gain"]}


def two_grids(height):
    study = geoopt.load(ROOT / "studies/avesani-comparison.toml", {"site.height": height})
    result = only_result(geoopt.check(study, only="two-grids"))
    return {"gain (%)": 100 * (values(result)["global"] / result["details"]["unreinforced_factor"] - 1)}


@cache
def _embankment(height, slope, angle, weight, strength, growth):
    """Through `geoopt check`. The crest's width and the firm ground under the clay are assumed."""
    clay = {
        "unit_weight": weight,
        "friction_angle": 0,
        "undrained_strength": strength,
        "strength_gain": growth,
    }
    firm = {"unit_weight": 20, "friction_angle": 38, "cohesion": 50}
    design = {"side_slope": slope, "cell_height": 0}
    study = {
        "site": {"height": height},
        "soil": {
            "fill": {"unit_weight": 18, "friction_angle": angle, "cohesion": 5},
            "foundation": [clay | {"thickness": 5}, firm],
        },
        "structure": {"it": {"type": "geocell-embankment", "crest_width": 20, "design": design}},
    }
    result = only_result(geoopt.check(geoopt.load(study)))
    details = result["details"]
    structure, sizes = fixed(geoopt.load(study))
    bishop = min(found.factor for check in structure.slope_checks if (found := check.critical(sizes)).circle)
    return {"Pinto": details["pinto_factor"], "Low": details["low_factor"], "Bishop": bishop}
