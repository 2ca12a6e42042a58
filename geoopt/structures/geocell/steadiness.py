"""What a moment and a horizontal load add to a footing's checks: eccentricity, overturning and sliding."""

from collections.abc import Iterator
from functools import partial

from geoopt.ground.layers import CONCRETE_ON_SOIL, Layer
from geoopt.mechanics.pad import Contact
from geoopt.mechanics.values import Array, Values, as_array, tand
from geoopt.structures.checks import STATICS, AtMost, Check, Factor
from geoopt.structures.geocell.footing_steps import base_steps
from geoopt.structures.geocell.support import Support
from geoopt.structures.walls.foundation import SLIDING_DEPTH, UNDRAINED_ADHESION
from geoopt.text import joined, say


def checks(support: Support) -> Iterator[Check]:
    footing = support.subgrade.footing
    if footing.moment:
        yield _eccentricity(support)
        yield _overturning(support)
    if footing.horizontal:
        yield from _sliding(support)


def _eccentricity(support: Support) -> AtMost:
    contact = support.contact
    return AtMost(
        "eccentricity",
        contact.eccentricity,
        contact.kern,
        detailing=False,
        formula="Mf/Vf ≤ B/8" if contact.is_round else "Mf/Vf ≤ B/6",
        source=STATICS,
        working=partial(base_steps, support),
    )


def _overturning(support: Support) -> Factor:
    return Factor(
        "overturning",
        support.contact.vertical * support.width / 2,
        support.contact.moment,
        support.criteria.required("overturning"),
        formula="Vf·(B/2) / Mf",
        source=STATICS,
        working=partial(base_steps, support),
    )


def _sliding(support: Support) -> Iterator[Factor]:
    """Of the concrete on the soil or the infill, and of a mattress on its geotextile."""
    subgrade, mattress = support.subgrade, support.mattress
    on_infill = CONCRETE_ON_SOIL * mattress.friction_angle
    yield _by_friction(support, on_infill, say("on the mattress"), mattress.present)
    level = -subgrade.footing.depth - mattress.thickness
    for layer in subgrade.under_base.values():
        touched = layer.touches(level, level - SLIDING_DEPTH)
        for applies, contact, under_mattress in (
            (touched & ~mattress.present, support.contact, False),
            (touched & mattress.present, support.under_mattress, True),
        ):
            where = [say("under the mattress")] * under_mattress
            if layer.drains:
                case = joined([say("drained"), *where], ", ")
                yield _by_friction(support, _base_friction(layer, under_mattress), case, applies)
            if layer.soil.short_term_strength:
                case = joined([say("undrained"), *where], ", ")
                yield _by_adhesion(support, contact, layer.undrained_strength(level), case, applies)


def _base_friction(layer: Layer, under_mattress: bool) -> float:
    """A stated angle is the concrete's, so it may lower the geotextile's but not raise it."""
    usual, stated = CONCRETE_ON_SOIL * layer.soil.friction_angle, layer.soil.base_friction
    if stated is None:
        return usual
    return min(stated, usual) if under_mattress else stated


def _by_friction(support: Support, angle: float, case: str, applies: Array) -> Factor:
    contact = support.contact
    return Factor(
        "sliding",
        contact.vertical * tand(angle),
        contact.horizontal,
        support.criteria.required("sliding"),
        formula="Vf·tan(δ) / Hf",
        source=STATICS,
        terms={"δ": (angle, "°")},
        working=partial(base_steps, support),
        case=case,
        applies=applies,
    )


def _by_adhesion(support: Support, contact: Contact, strength: Values, case: str, applies: Array) -> Factor:
    area = "A′" if contact is support.contact else "A′₁"
    return Factor(
        "sliding",
        as_array(UNDRAINED_ADHESION * strength * contact.effective_area),
        contact.horizontal,
        support.criteria.required("sliding"),
        formula=f"0.5·su·{area} / Hf",
        source=STATICS,
        terms={"su": (strength, "kPa")},
        working=partial(base_steps, support),
        case=case,
        applies=applies,
    )
