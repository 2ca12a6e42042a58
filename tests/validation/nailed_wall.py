"""Published soil-nailed walls."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
from scipy.optimize import brentq, least_squares

from geoopt.mechanics import nails as formulas
from geoopt.slip.circles import surface_on
from geoopt.slip.model import Problem
from geoopt.structures.nailed.arcs import Arc, Davis, Fellenius, Homogenisation, Multicriteria
from geoopt.structures.nailed.families import balancing_factors
from geoopt.structures.nailed.juran import Juran
from geoopt.structures.nailed.options import JuranReadings
from geoopt.structures.nailed.stability import finished_problem, lift_problem
from geoopt.structures.nailed.toe_wedges import Coulomb, Jewell
from geoopt.study.site import StripLoad
from tests.validation.cases import FOOT, POUND, compared
from tests.validation.nailed_cut import (
    cut_of,
    default_factors,
    lift_factor,
    nails_of,
    through_toe,
    with_strips,
    without_force,
)

TITLE = "Soil-nailed walls"
INTRO = """
Each case goes through the surfaces and nail forces that `geoopt check` and `geoopt methods` use, with its
source's own factors on bond and steel. [The methods](../methods.md) defines each factor of safety, and
[the example of FHWA's GEC 7](gec-7.md) has a page of its own.

The figures of Camargo (2005) are lost from the copy that was read. The depth of each first row is
back-figured from its tables, and the centre of each circle is fitted to the areas of its slices. Its
shortened bottom rows by Jewell's method are not compared, since geoopt does not shorten them that way.
The other sources are second-hand, read in the transcriptions of the geotech-references and xslope projects.
"""
KIP = 1000 * POUND


def comparisons():
    sizing = (jewell, davis, fellenius_table, fellenius_circle, fellenius_search, homogenisation, juran)
    shear = (nail_section, envelope, multicriteria)
    outside = (flexure, punching, gec7_surface, gec7_search, gec7_ultimate, toe_plane, cracked_circle)
    return compared("nailed_wall", *sizing, *shear, *outside)


def factor_of(surplus):
    return balancing_factors(surplus, 1).item()


def length_for(wall, shortfall):
    return brentq(lambda length: shortfall(nails_of(SimpleNamespace(**vars(wall), length=length))), 1, 30)


def jewell(wall):
    family = Jewell(cut_of(wall))
    mechanism, force = family.neediest(wall.dip, 1 / wall.factor)
    first = mechanism.first
    nails = nails_of(SimpleNamespace(**vars(wall), length=1))
    active = nails.distance_to(0.0, 0.0, first.cos, first.sin)[0, 0]
    length = length_for(
        wall, lambda nails: family.surplus(nails, family.seeds(nails))(1 / wall.factor).item()
    )
    return {
        "force": force,
        "angle": np.degrees(np.arcsin(first.sin)).item(),
        "active_length": active,
        "anchorage": length - active,
        "length": length,
    }


class _GivenParabola(Davis):
    def __init__(self, cut, reach):
        super().__init__(cut)
        self.reach = reach

    def entry(self, nails, places):
        return np.array([self.reach * self.cut.height])


def davis(wall):
    cut, nails = cut_of(wall), nails_of(wall)
    family = _GivenParabola(cut, wall.reach) if hasattr(wall, "reach") else Davis(cut)
    surface = family.critical(nails) if type(family) is Davis else None
    place = surface.place[np.newaxis] if surface else np.zeros((1, 2))
    factor, entry = family.factors(nails, place).item(), family.entry(nails, place)
    force = family.tension(nails, entry, 1 / factor).item()
    return {"factor": factor, "force": force, "reach": entry.item() / wall.height}


def fellenius_table(wall):
    """The nails' term, from the printed angle and anchorage at each crossing."""
    angle, behind = np.array(wall.crossings).T
    nails = nails_of(SimpleNamespace(**vars(wall) | {"depths": wall.depths[: len(angle)]}))
    between, tan = np.radians(angle + wall.dip), np.tan(np.radians(wall.friction_angle))
    held = Fellenius(cut_of(wall)).held(nails, nails.length - behind, np.cos(between), np.sin(between), tan)
    return {"nail_term": held.sum()}


def toe_arc(cut, centre):
    x, y = centre
    return Arc(cut, (x, y), (x + np.sqrt(x**2 + y**2 - (y - cut.height) ** 2), cut.height))


def fellenius_circle(wall):
    family, nails = Fellenius(cut_of(wall)), nails_of(wall)
    arc = toe_arc(family.cut, wall.centre)
    return {
        "factor": factor_of(family.balance(nails, arc)),
        "factor_without_nails": factor_of(family.balance(without_force(nails), arc)),
    }


def fellenius_search(wall):
    family, nails = Fellenius(cut_of(wall)), nails_of(wall)
    return {
        "factor": family.critical(nails).factor,
        "factor_without_nails": family.critical(without_force(nails)).factor,
    }


def homogenisation(wall):
    return {"factor": Homogenisation(cut_of(wall)).critical(nails_of(wall)).factor}


def juran(wall):
    cut, readings = cut_of(wall), JuranReadings(**wall.readings)

    def spare(nails):
        method = Juran(cut, nails, readings)
        return (method.anchorage - method.tension).item()

    return {"length": length_for(wall, spare)}


def nail_section(nail):
    return {
        "transfer_length": formulas.transfer_length(nail.bar, nail.hole, nail.reaction_modulus),
        "plastic_moment": formulas.plastic_moment(nail.bar, nail.stress),
    }


def printed_envelope(nail):
    """With the source's transfer length and plastic moment, mistakes included."""
    bearing = nail.hole / 1000 * nail.transfer_length * nail.pressure
    return formulas.ShearEnvelope(nail.shear_bar_force, bearing, nail.plastic_moment / nail.transfer_length)


def envelope(nail):
    limits, angle = printed_envelope(nail), np.radians(getattr(nail, "angle", 0.0))
    tension, shear = limits.most_work(np.inf, np.cos(angle), np.sin(angle))
    return {
        "shear_by_soil": limits.soil_limit,
        "shear_by_hinges": sum(limits.hinge_terms),
        "tension": tension,
        "shear": shear,
    }


def multicriteria(wall):
    family = Multicriteria(cut_of(wall), wall.pressure, np.nan, np.nan)
    family.envelope = lambda nails: printed_envelope(wall)
    return {"factor": family.critical(nails_of(wall)).factor}


def flexure(facing):
    steel = facing.head_steel + facing.midspan_steel
    return {"resistance": formulas.facing_flexure(facing.thickness, steel, facing.fy, 1.0, facing.arching)}


def punching(facing):
    return {"resistance": formulas.facing_punching(facing.thickness, facing.cone, facing.fck)}


def gec7_cut(wall):
    strips = [StripLoad(pressure=wall.load, offset=0, width=wall.load_width)] if wall.load else []
    return with_strips(cut_of(wall), strips)


def gec7_surface(wall):
    """On the circle through the toe that best fits the printed points at which the nails are cut."""
    nails, distances = nails_of(wall), FOOT * np.array(wall.crossings_in_feet)
    x, y = distances * nails.cos[0], nails.y[0] - distances * nails.sin[0]
    centre = least_squares(lambda c: np.hypot(x - c[0], y - c[1]) - np.hypot(*c), [-8.0, 12.0]).x
    section, circle = finished_problem(gec7_cut(wall), nails).section, (*centre, np.hypot(*centre))
    ultimate = replace(nails, bond_factor=1.0, strength=wall.bar_factor * nails.strength)
    divided = replace(section, ties=replace(ultimate.ties(), passive=True))
    return {
        "nail_forces_in_kips": nails.force(distances) * wall.spacing / KIP,
        "factor": surface_on(section, circle).factor,
        "factor_dividing_ultimate_forces": surface_on(divided, circle).factor,
    }


def gec7_search(wall):
    cut, nails = gec7_cut(wall), nails_of(wall)
    return default_factors(cut, nails) | {
        "factor_on_toe_circles": through_toe(finished_problem(cut, nails)).critical().factor,
        "first_lift": lift_factor(cut, nails, 0),
        "last_lift": lift_factor(cut, nails, len(wall.depths) - 1),
    }


def gec7_ultimate(wall):
    """On circles from the foot of the cut, with the factor dividing the nails' ultimate forces."""
    ultimate = replace(
        nails_of(wall), bond_factor=1.0, strength=np.full((1, 1), wall.bar_factor * wall.bar_force)
    )
    tapered = replace(ultimate, length=FOOT * np.array([wall.tapered_in_feet]))
    loaded, unloaded = gec7_cut(wall), cut_of(wall)

    def factor(problem):
        ties, foot = replace(problem.section.ties, passive=True), problem.section.ground[1]
        circles = replace(problem.family, exits=(foot, foot))
        return Problem(replace(problem.section, ties=ties), circles).critical().factor

    lifts = {
        f"lift_{lift + 1}": factor(lift_problem(unloaded, ultimate, np.array([lift]), slots=False))
        for lift in range(1, len(wall.depths))
    }
    return lifts | {
        "finished_without_surcharge": factor(finished_problem(unloaded, ultimate)),
        "finished": factor(finished_problem(loaded, ultimate)),
        "finished_with_tapered_nails": factor(finished_problem(loaded, tapered)),
    }


def toe_plane(wall):
    """The facing's weight is a narrow load at the crest."""
    facing = StripLoad(pressure=wall.facing_weight / 0.1, offset=0, width=0.1)
    factor = Coulomb(with_strips(cut_of(wall), [facing])).critical(nails_of(wall)).factor
    return {"authors_factor": factor, "slide2_factor": factor}


def cracked_circle(wall):
    """In feet and pounds, which the balance does not mind. The top nail is cut by the crack, and left out."""
    strips = [StripLoad.model_construct(pressure=load, offset=0, width=width) for load, width in wall.strips]
    cut, nails = with_strips(cut_of(wall), strips), nails_of(wall)
    problem = finished_problem(cut, nails)
    section = replace(problem.section, crack_depth=wall.crack, ties=replace(nails.ties(), passive=True))
    factor = surface_on(section, tuple(wall.circle)).factor
    return {"slide2_factor": factor, "utexas4_factor": factor}
