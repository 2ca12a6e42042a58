"""What a wall's result shows and says about its settlement."""

from collections.abc import Iterator

import numpy as np

from geoopt.ground.layers import USUAL_POISSON
from geoopt.ground.subsoil import Subsoil
from geoopt.mechanics.values import ROUNDING, Array, number, per_row
from geoopt.standards.criteria import Criteria
from geoopt.structures.exhibits import Figure, Figures, Notes, rows_of
from geoopt.structures.variables import Designs
from geoopt.structures.walls.footprint import Bases
from geoopt.structures.walls.settlement import Settlement
from geoopt.text import say


def details(settlement: Settlement, design: Designs) -> Figures:
    bases, block = settlement.bases(design)[0], settlement.block(design)
    together, _ = settlement.movements(design, block)
    if not np.isfinite(total := number(together.settlement)):
        return {}
    from_fill = number(bases.movement(bases.from_fill()).settlement)
    own = bases.from_base(np.ravel(block.vertical / block.width), np.ravel(block.eccentricity / block.width))
    return {
        "settlement": Figure(total, "m"),
        "forward_tilt": Figure(together.tilt),
        "settlement_from_fill": Figure(from_fill, "m"),
        "fill_share": Figure(min(from_fill / max(total, ROUNDING), 1.0)),
        "transition_length": Figure(total / settlement.tolerance.along, "m"),
        "settlement_depth": Figure(settlement.subsoil.depth, "m"),
        "settlement_by_layer": _layer_table(bases, own + bases.from_behind),
        "settlement_by_slice": _slice_table(bases, own + bases.from_behind),
    }


def notes(settlement: Settlement, design: Designs) -> Notes:
    subsoil = settlement.subsoil
    unchecked = [
        say("creep, collapse on wetting, and the rate of settlement"),
        say("differential settlement along the wall"),
    ]
    advice = {
        "settlement": _way_out(settlement, design),
        "tilt": say("Improve or replace the ground under the base, or allow more site.max_tilt."),
    }
    return Notes(_warnings(subsoil), _assumptions(settlement), unchecked, advice)


def why_unchecked(subsoil: Subsoil, criteria: Criteria) -> Iterator[str]:
    """Where a standard would have checked it, and the study has some of the data."""
    has_data = any(layer.soil.modulus or layer.soil.compression_index for layer in subsoil.layers)
    if has_data and criteria.standard.settings.settlement and criteria.rules.settlement is None:
        for gap in subsoil.gaps():
            yield say("Settlement is not checked, for lack of {key}.", key=gap.faults[0].path)


def _layer_table(bases: Bases, stresses: Array) -> list[dict[str, Figure]]:
    """The stresses are means over each layer, and the settlements add up to s1 and s2."""
    slices, subsoil, base = bases.slices, bases.subsoil, number(bases.embedment)
    tops = np.array([max(-layer.top, base) for layer in subsoil.layers if -layer.bottom > base + ROUNDING])
    bottoms = np.append(tops[1:], subsoil.depth)
    within = (base + slices.depth >= per_row(tops)) & (base + slices.depth < per_row(bottoms))
    shares = within * slices.thickness / per_row(bottoms - tops)
    added, settled = (stresses[0] * shares).sum(axis=-1), (slices.shortening(stresses) * within).sum(axis=-1)
    return rows_of(
        {
            "from_depth": Figure(tops, "m"),
            "to_depth": Figure(bottoms, "m"),
            "old_stress": Figure((slices.old_stress * shares).sum(axis=-1), "kPa"),
            "added_in_front": Figure(added[0], "kPa"),
            "added_at_rear": Figure(added[1], "kPa"),
            "front_settlement": Figure(settled[0], "m"),
            "rear_settlement": Figure(settled[1], "m"),
        }
    )


def _slice_table(bases: Bases, stresses: Array) -> list[dict[str, Figure]]:
    slices = bases.slices
    strains = 100 * slices.shortening(stresses) / np.maximum(slices.thickness, ROUNDING)
    rows = rows_of(
        {
            "depth": Figure(number(bases.embedment) + slices.depth, "m"),
            "thickness": Figure(slices.thickness, "m"),
            "old_stress": Figure(slices.old_stress, "kPa"),
            "added_in_front": Figure(stresses[0, 0], "kPa"),
            "lateral_in_front": Figure(stresses[1, 0], "kPa"),
            "strain_in_front": Figure(strains[0], "%"),
            "added_at_rear": Figure(stresses[0, 1], "kPa"),
            "lateral_at_rear": Figure(stresses[1, 1], "kPa"),
            "strain_at_rear": Figure(strains[1], "%"),
        }
    )
    return sorted(
        (row for row in rows if row["thickness"].value > ROUNDING), key=lambda row: row["depth"].value
    )


def _assumptions(settlement: Settlement) -> Iterator[str]:
    subsoil, soils = settlement.subsoil, [layer.soil for layer in settlement.subsoil.layers]
    yield say(
        "Settlement is summed to {depth:.1f} m below the ground in front, under unfactored loads. s1 and s2 "
        "are at 0.13 B and 0.87 B from the toe, where a flexible base settles as a rigid one does.",
        depth=subsoil.depth,
    )
    yield (
        say("The new fill behind the heel goes on without end, and settles the wall too.")
        if subsoil.is_filled
        else say("The ground behind a cut is no new load, and digging earns no relief from settlement.")
    )
    yield say(
        "The transition length is that over which the settlement may die out along the wall, at 1/{run:g}.",
        run=round(1 / settlement.tolerance.along),
    )
    yield say(
        "Under the added σz and the lateral σx, a slice with a modulus E strains by {elastic}. One that "
        "consolidates from σ′v strains by {recompression} up to OCR·σ′v, and with Cc in place of Cr beyond.",
        elastic="(1 + ν)/E·max((1 − ν)·σz − ν·σx; (1 − 2·ν)/(1 − ν)·σz)",
        recompression="Cr/(1 + e0)·log(1 + σz/σ′v)",
    )
    if any(soil.poisson is None and not soil.compression_index for soil in soils):
        yield say("A soil with no poisson has {poisson:g}.", poisson=USUAL_POISSON)
    if any(soil.compression_index and soil.recompression_index is None and soil.ocr > 1 for soil in soils):
        yield say("A soil with no recompression_index has a fifth of its compression_index.")
    if any(soil.compression_index and soil.modulus for soil in soils):
        yield say("Beside compression_index, a modulus gives what settles at once, with no change of volume.")


def _warnings(subsoil: Subsoil) -> Iterator[str]:
    soils = subsoil.ground.soils
    for soil in soils.foundation or soils.retained or ():
        if soil.compression_index and not any(soil is layer.soil for layer in subsoil.layers):
            yield say(
                "{key} has no effect: settlement is summed from the base to a depth of {depth:.1f} m.",
                key=f"{subsoil.key(soil)}.compression_index",
                depth=subsoil.depth,
            )


def _way_out(settlement: Settlement, design: Designs) -> str:
    bases, _ = settlement.bases(design)
    from_fill = number(bases.movement(bases.from_fill()).settlement)
    if from_fill > settlement.tolerance.settlement:
        return say(
            "The new fill alone settles the wall by {settlement:.3f} m, so a wider base will hardly help: "
            "preload, improve or replace the ground, use a lighter fill, or allow more site.max_settlement.",
            settlement=from_fill,
        )
    return say("Improve or replace the ground, try a more flexible wall, or allow more site.max_settlement.")
