"""The bare face of a lift, which can fall out from under the shotcrete of the lift above."""

from itertools import combinations

import numpy as np

from geoopt.mechanics.values import ROUNDING, Array, Values, tand
from geoopt.structures.checks import UNBOUNDED, Factor
from geoopt.structures.nailed.cut import Cut
from geoopt.structures.nailed.distinct import Tabulated
from geoopt.structures.nailed.stability import OVERDIG
from geoopt.text import joined, say


class OpenFace:
    """A wedge under its own dry weight alone: the nails above are trusted with the rest.

    It spans any run of the layers that a lift bares, and takes their mean strength.
    """

    def __init__(self, cut: Cut, drainage: str) -> None:
        self.cut, self.drainage = cut, drainage
        strata = [(min(top, cut.height), soil) for top, soil in reversed(cut.strata) if top > 0]
        self._levels = np.array([0.0, *(top for top, _ in strata)])
        self._spans = np.array(list(combinations(self._levels, 2))).T
        soils = [(soil.cohesion, tand(soil.friction_angle), soil.unit_weight) for _, soil in strata]
        self._gathered = [np.append(0, np.cumsum(each * np.diff(self._levels))) for each in np.array(soils).T]
        self._worst_span = Tabulated(self._weakest)

    def check(self, depths: Array, required: float) -> Factor:
        """`depths` has the rows along its last axis, where a row that a design lacks repeats its last."""
        height = self.cut.height
        floors = np.where(depths == depths[..., -1:], 0.0, np.maximum(height - depths - OVERDIG, 0)).round(9)
        tops = np.concatenate([np.full_like(floors[..., :1], height), floors[..., :-1]], axis=-1)
        low, high = np.clip(self._spans[:, self._worst_span(floors, tops)], floors, tops)
        worst = self._factor(low, high).argmin(axis=-1, keepdims=True)
        low, high = (np.take_along_axis(level, worst, axis=-1)[..., 0] for level in (low, high))
        cohesion, tan, unit_weight = self._means(low, high)
        return Factor(
            "stages",
            self._factor(low, high),
            1.0,
            required,
            formula="(mc·sin(ωf) + √(max(mc² − (tan(φ)·cos(ωf))², 0))) / cos(ωf)²",
            source="Culmann (1866)",
            terms={
                "hb": (high - low, "m"),
                "c": (cohesion, "kPa"),
                "φ": (np.degrees(np.arctan(tan)), "°"),
                "γ": (unit_weight, "kN/m³"),
                "ωf": (self.cut.batter, "°"),
            },
            working=lambda at: {"mc": "(4·c/(γ·hb) + tan(φ))·cos(ωf)"},
            case=joined([say("the bare face of a lift"), self.drainage], ", "),
        )

    def least(self, floor: float, top: float) -> float:
        return float(self._factor(*np.clip(self._spans, floor, top)).min())

    def _weakest(self, floor: float, top: float) -> int:
        return int(self._factor(*np.clip(self._spans, floor, top)).argmin())

    def _means(self, low: Array, high: Array) -> list[Values]:
        """Of c, tan φ and γ."""
        return [
            (np.interp(high, self._levels, sums) - np.interp(low, self._levels, sums))
            / np.maximum(high - low, ROUNDING)
            for sums in self._gathered
        ]

    def _factor(self, low: Array, high: Array) -> Array:
        cohesion, tan, unit_weight = self._means(low, high)
        sin, cos = np.sin(np.radians(self.cut.batter)), np.cos(np.radians(self.cut.batter))
        m = (4 * cohesion / np.maximum(unit_weight * (high - low), ROUNDING) + tan) * cos
        factor = (m * sin + np.sqrt(np.maximum(m**2 - (tan * cos) ** 2, 0))) / cos**2
        return np.where(high - low > ROUNDING, factor, UNBOUNDED)
