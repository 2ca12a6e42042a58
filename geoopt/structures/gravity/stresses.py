"""Stresses inside a gravity wall, which has no steel to carry tension."""

from collections.abc import Iterator
from functools import partial, reduce
from typing import Any

import numpy as np

from geoopt.ground.model import Ground
from geoopt.ground.thrust import coulomb_thrust, rankine_thrust
from geoopt.ground.weights import on_top, over_heel, shaken, weight_of
from geoopt.mechanics.rigid_block import Block, uplift
from geoopt.mechanics.shapes import Band
from geoopt.mechanics.values import Array, Values, per_row, positive
from geoopt.mechanics.working import Found, Pick, Steps
from geoopt.standards.criteria import MIDDLE_THIRD, Criteria
from geoopt.structures.checks import STATICS, Check, Factor, Terms
from geoopt.structures.gravity.options import Stresses
from geoopt.structures.gravity.shape import GravityShape
from geoopt.structures.walls.foundation import eccentricity
from geoopt.structures.walls.loading import Loading, above_a_cut
from geoopt.text import say

# Shares of the stem's height. Closer near the top, where a surcharge acts on the least weight.
CUTS = np.union1d(np.arange(1, 41) / 40, np.arange(1, 16) / 160)
TELLING_CUTS = np.array([1, 4, 8, 16, 32, 56, 80, 104, 132, 160]) / 160
# A post passes its moment to the wall evenly over this depth, and so ties the joints above it.
FIXING_DEPTH = 0.5


def stem_cuts(
    ground: Ground,
    criteria: Criteria,
    shape: GravityShape,
    unit_weight: float,
    wall_friction: float,
    shares: Array,
) -> tuple[Array, Loading]:
    """The depth of each cut, and the stem above it as a wall of its own."""
    stem = shape.stem
    left, right = ((per_row(foot), per_row(top)) for foot, top in (stem.left, stem.right))
    depths = per_row(stem.height) * shares
    part = Band(per_row(stem.bottom), stem.top, left, right).above(stem.top - depths)
    toe, heel = part.left[0], part.right[0]
    actions = [weight_of(say("stem"), "structure", [part], unit_weight)]
    if ground.is_wet:
        # Water may enter a joint from behind, as it does under the base.
        actions.append(uplift(heel - toe, 0.0, ground.water_level - part.bottom))
    unfixed = ground.top_load.height * positive(1 - depths / FIXING_DEPTH)
    actions += on_top(ground, (left[1] + right[1]) / 2, depths - unfixed)
    if ground.backfill.coefficient:
        thrust = rankine_thrust(ground, depths - ground.height, right[1], heel)
        actions += over_heel(ground, [part.behind(heel)], right[1], heel)
    else:
        thrust = coulomb_thrust(ground, depths, right[1], heel, per_row(shape.back_lean), wall_friction)
    actions = shaken(ground, actions, part.bottom)
    return depths, Loading(criteria, toe, heel - toe, thrust, actions, place=partial(above_a_cut, depths))


def stem_checks(depths: Array, loading: Loading, allowable: Stresses) -> Iterator[Check]:
    stress = partial(_stress, loading.criteria, depths=depths)
    joints = loading.criteria.applied.limits.joints or MIDDLE_THIRD
    for _, cut in loading.for_check("stem"):
        yield eccentricity("no_tension", cut, depths=depths, share=joints)
        working = partial(_cut_steps, cut)
        yield stress("compression", allowable.compression, cut.edge_pressure, "σadm / σ", {}, working=working)
        push = {"Rh": (cut.horizontal, "kN/m")}
        yield stress("shear", allowable.shear, cut.horizontal / cut.width, "τadm / τ", push, working=working)
    for case, cut in loading.for_check("stem_unloaded"):
        yield eccentricity("no_tension", cut, case.name, depths, joints)


def slab_checks(
    ground: Ground, shape: GravityShape, loading: Loading, allowable: Stresses
) -> Iterator[Check]:
    """Each projection is a cantilever under the greatest pressure on one of its sides."""
    sizes, soil, check = shape.designs, ground.backfill, partial(_stress, loading.criteria)
    cover = shape.total_height + ground.behind.rise(shape.back_run + sizes["heel"])
    actions = loading.criteria.applied.actions
    loaded = ground.with_live(actions.live / actions.structure[0])
    loads = actions.structure[0] * (loaded.surcharge + sum(load.pressure for load in loaded.strips))
    on_heel = actions.soil[0] * (soil.saturated if ground.is_wet else soil.unit_weight) * cover + loads
    if ground.shaking:
        on_heel = ground.shaking.gravity * on_heel
    bases = [block for _, block in loading.for_check("slab")]
    under_toe = reduce(np.maximum, (base.edge_pressure + 2 * base.uplift / base.width for base in bases))

    def toe_steps(at: Pick) -> Steps:
        base = max(bases, key=lambda base: at(base.edge_pressure + 2 * base.uplift / base.width))
        steps = base.sums() | {"σ": base.pressure_step(True, at), "U": Found(base.uplift, body=base)}
        return steps | {"p": "σ + 2·U/B" if ground.is_wet else "σ", "σt": "3·p·(a/ts)²"}

    def heel_steps(at: Pick) -> Steps:
        pressure = "fS·γr·Ht + qd"
        return {
            **{"fS": actions.soil[0], "γr": soil.saturated if ground.is_wet else soil.unit_weight},
            **{"Ht": cover, "qd": loads, "kv": ground.shaking.kv if ground.shaking else 0.0},
            **{"p": f"(1 − kv)·({pressure})" if ground.shaking else pressure, "σt": "3·p·(a/ts)²"},
        }

    for case, pressure, length, working in (
        (say("toe"), under_toe, sizes["toe"], toe_steps),
        (say("heel"), on_heel, sizes["heel"], heel_steps),
    ):
        terms = {"p": (pressure, "kPa"), "a": (length, "m"), "ts": (shape.slab.height, "m")}
        stress = 3 * pressure * (length / shape.slab.height) ** 2
        yield check(
            "slab_bending", allowable.tension, stress, "σtadm / σt", terms, case=case, working=working
        )


def _cut_steps(cut: Block, at: Pick) -> Steps:
    return cut.sums() | {"σ": cut.pressure_step(True, at), "τ": "Rh/B"}


def _stress(
    criteria: Criteria, name: str, allowed: float, stress: Values, formula: str, terms: Terms, **more: Any
) -> Factor:
    """`formula` is the symbol of the allowable stress over that of the stress."""
    limit, acting = formula.split(" / ")
    terms, required = {limit: (allowed, "kPa"), acting: (stress, "kPa"), **terms}, criteria.required(name)
    return Factor(name, allowed, stress, required, True, formula=formula, source=STATICS, terms=terms, **more)
