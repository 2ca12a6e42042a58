"""What a geosynthetic wall's result says about its options and products."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from geoopt.structures.geosynthetic.layout import COURSE, Layout
from geoopt.structures.geosynthetic.loads import SOURCES, LayerLoads
from geoopt.structures.geosynthetic.options import COMPACTION_KEYS, STIFFNESS_KEYS, GeosyntheticOptions
from geoopt.text import say


def warnings(
    options: GeosyntheticOptions, given: Mapping[str, Any], design: Mapping[str, Any], layout: Layout
) -> Iterator[str]:
    if options.method != "ehrlich-mitchell":
        for key in (*COMPACTION_KEYS, *STIFFNESS_KEYS):
            if key in options.model_fields_set:
                yield say("{key} has no effect: only the ehrlich-mitchell method reads it.", key=key)
    if options.facing == "wrapped" and any(e.connection for e in [options, *(options.products or [])]):
        yield say("connection has no effect: a wrapped face is held by its return length.")
    for key in ("upper_spacing", "upper_product"):
        if given.get("upper_depth") == 0 and given.get(key, design.get(key)) != design.get(key):
            yield say("{key} has no effect, since upper_depth is 0.", key=key)
    courses = np.diff(layout.levels.depth) / COURSE
    if options.facing == "block" and not np.allclose(courses, np.round(courses)):
        yield say("The layers are not whole courses of {course:g} m blocks apart.", course=COURSE)


def assumptions(loads: LayerLoads, layout: Layout) -> Iterator[str]:
    options, catalogue = loads.options, loads.catalogue
    yield say("The loads in the layers follow {source}.", source=SOURCES[options.method])
    if options.method == "ehrlich-mitchell":
        yield say(
            "Compaction applies {stress:.0f} kPa to a fill of modulus number {number:g} and exponent "
            "{exponent:g}.",
            stress=loads.compaction_stress,
            number=options.modulus_number,
            exponent=options.modulus_exponent,
        )
    alike: dict[tuple[float, ...], list[str]] = {}
    for index in sorted(set(layout.product[layout.levels.present].tolist())):
        item = catalogue.items[index]
        columns = (
            catalogue.reduction_factor,
            catalogue.stiffness / catalogue.strength,
            catalogue.connection,
            catalogue.pullout_ratio,
            catalogue.scale_factor,
            catalogue.sliding_coefficient,
        )
        alike.setdefault(tuple(round(float(column[index]), 6) for column in columns), []).append(item)
    for (reduction, stiffness, connection, pullout, scale, sliding), items in alike.items():
        yield say(
            "{items}: reduction factor {reduction:g}; stiffness {stiffness:.3g} × strength; connection "
            "{connection:g}; pullout ratio {pullout:.2f} with a scale factor of {scale:g}; sliding "
            "coefficient {sliding:.2f}. Confirm these with the supplier.",
            items=", ".join(items),
            reduction=reduction,
            stiffness=stiffness,
            connection=connection,
            pullout=pullout,
            scale=scale,
            sliding=sliding,
        )
