"""Curved surfaces through the toe, balanced as the comparison methods of Camargo (2005) do."""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geoopt.mechanics.nails import ShearEnvelope, plastic_moment, transfer_length
from geoopt.mechanics.values import ROUNDING, Array, Values, per_row
from geoopt.slip.equilibrium import LEAST_M
from geoopt.slip.model import Point
from geoopt.slip.soundings import Base, base, sounding
from geoopt.structures.nailed.cut import Cut
from geoopt.structures.nailed.families import Mechanisms, Surplus, grid
from geoopt.structures.nailed.nails import Nails

SLICES = 40
# How far behind the crest a circle enters, and where a parabola does, in heights of the cut.
CIRCLE_ENTRIES = (0.05, 3.5)
PARABOLA_ENTRIES = (0.2, 2.5)


class Arc:
    """From the toe to `entry`, round a centre."""

    def __init__(self, cut: Cut, centre: Point, entry: Point) -> None:
        self.cut, self.centre_x, self.centre_y = cut, per_row(centre[0]), per_row(centre[1])
        self.radius = np.hypot(self.centre_x, self.centre_y)
        start = np.arctan2(-self.centre_x, self.centre_y)
        stop = np.arctan2(per_row(entry[0]) - self.centre_x, self.centre_y - per_row(entry[1]))
        angles = start + (stop - start) * np.linspace(0, 1, SLICES + 1)
        self.x = self.centre_x + self.radius * np.sin(angles)
        self.y = self.centre_y - self.radius * np.cos(angles)

    @cached_property
    def slices(self) -> Base:
        return base(self.cut.section, self.x[..., :-1], self.y[..., :-1], self.x[..., 1:], self.y[..., 1:])

    def crossings(self, nails: Nails) -> tuple[Array, Array, Array, Array]:
        """For each nail: the distance from its head, the cosine and sine of its angle to the arc, tan φ."""
        right, up = nails.x - self.centre_x, nails.y - self.centre_y
        along, aside = right * nails.cos - up * nails.sin, -up * nails.cos - right * nails.sin
        cos = np.clip(aside / self.radius, -1, 1)
        sin = np.sqrt(1 - cos**2)
        distance = self.radius * sin - along
        # A nail that starts outside the arc has its friction taken at its head.
        at = np.maximum(distance, 0)
        return (
            distance,
            cos,
            sin,
            sounding(self.cut.section, nails.x + at * nails.cos, nails.y - at * nails.sin).tan,
        )


class Fellenius(Mechanisms):
    """The ordinary method of slices, in which the factor divides the nails' forces too."""

    steps = (1 / 20, 1 / 8)

    def seeds(self, nails: Nails) -> Array:
        return grid(np.linspace(0, 1, 21), np.linspace(0, 1, 9))

    def arc(self, places: Array) -> Arc:
        cut, (near, far) = self.cut, CIRCLE_ENTRIES
        x = cut.crest + cut.height * near * (far / near) ** places[:, 0]
        y = cut.level(x)
        chord = np.arctan2(y, x)
        half = np.maximum(places[:, 1] * (np.pi / 2 - chord), 1e-4)
        radius = np.hypot(x, y) / (2 * np.sin(half))
        return Arc(self.cut, (-radius * np.sin(chord - half), radius * np.cos(chord - half)), (x, y))

    def surplus(self, nails: Nails, places: Array) -> Surplus:
        return self.balance(nails, self.arc(places))

    def balance(self, nails: Nails, arc: Arc) -> Surplus:
        slices = arc.slices
        resisting = np.sum(slices.cohesion + np.maximum(slices.friction, 0), axis=-1)
        resisting = resisting + self.held(nails, *arc.crossings(nails)).sum(axis=-1)
        driving = np.sum(slices.weight * slices.sin, axis=-1)
        return lambda share: share * resisting - driving

    def held(self, nails: Nails, distance: Array, cos: Array, sin: Array, tan: Array) -> Array:
        return np.asarray(nails.force(distance) * np.maximum(cos + sin * tan, 0))

    def path(self, nails: Nails, place: Array) -> Array:
        arc = self.arc(place)
        return np.column_stack([arc.x[0], arc.y[0]])


class Multicriteria(Fellenius):
    """Each nail carries the tension and the shear that do most work, the friction that they raise included.

    Without that friction a nail square to the surface would carry no tension, and the search would find it.
    """

    def __init__(self, cut: Cut, pressure: float, reaction_modulus: float, stress: float) -> None:
        super().__init__(cut)
        self.pressure, self.reaction_modulus, self.stress = pressure, reaction_modulus, stress

    def envelope(self, nails: Nails) -> ShearEnvelope:
        length = transfer_length(nails.bar, nails.hole, self.reaction_modulus)
        hinge = plastic_moment(nails.bar, self.stress) / length
        strength = np.maximum(nails.strength, ROUNDING)
        return ShearEnvelope(strength, nails.hole / 1000 * length * self.pressure, hinge)

    def held(self, nails: Nails, distance: Array, cos: Array, sin: Array, tan: Array) -> Array:
        along, across = np.maximum(cos + sin * tan, 0), np.maximum(sin - cos * tan, 0)
        tension, shear = self.envelope(nails).most_work(nails.anchorage(distance), along, across)
        held = tension * along + shear * across
        return np.asarray(held * (distance < nails.length) / nails.spacing)


class Homogenisation(Fellenius):
    """Bishop's method in a soil whose cohesion holds the nails, smeared over the face."""

    def smeared(self, nails: Nails, arc: Arc) -> tuple[Array, Array]:
        """The nails' force across each slice's base, and what it adds to the slice's resistance."""
        slices, lean = arc.slices, self.cut.lean
        x, y = ((edges[..., 1:] + edges[..., :-1]) / 2 for edges in (arc.x, arc.y))
        square = nails.cos + nails.sin * lean
        distance = (x - y * lean) / square
        head = y + distance * nails.sin
        row = np.clip(np.round((nails.y[:, :1] - head) / nails.vertical_spacing), 0, per_row(nails.count) - 1)
        length = np.take_along_axis(nails.length, row.astype(int), axis=-1)
        smeared = replace(nails, x=head * lean, y=head, length=length * (head > 0) * (head < self.cut.height))
        cos = slices.cos * nails.cos - slices.sin * nails.sin
        sin = np.maximum(slices.sin * nails.cos + slices.cos * nails.sin, 0)
        force = smeared.force(distance) * slices.length * sin / (nails.vertical_spacing * square)
        return force, force * np.maximum(cos + sin * slices.tan, 0)

    def balance(self, nails: Nails, arc: Arc) -> Surplus:
        slices = arc.slices
        resisting = slices.cohesion + slices.friction + self.smeared(nails, arc)[1]

        def surplus(share: Values) -> Array:
            each = per_row(share)
            weights = slices.cos / np.maximum(slices.level_effect(each), LEAST_M * slices.cos)
            return np.asarray(np.sum(weights * (each * resisting - slices.weight * slices.sin), axis=-1))

        return surplus


class Blocks(NamedTuple):
    """The two of Davis's method: the front one, then the back one."""

    slopes: tuple[Array, Array]
    weights: tuple[Array, Array]
    cohesions: tuple[Array, Array]
    normal: Array
    """Between them."""

    def shear(self, share: Values, tan: Values) -> Array:
        """Between them. `tan` is the mobilised one."""
        cos, sin = np.cos(self.slopes[1]), np.sin(self.slopes[1])
        lift = np.maximum(sin - cos * tan, ROUNDING)
        resting = (share * self.cohesions[1] + self.normal * (cos + sin * tan)) / lift - self.weights[1]
        return np.asarray(np.minimum(self.normal * tan, resting))

    def on_bases(self, shear: Array) -> tuple[list[Array], list[Array]]:
        """The force across each base, and the force along it."""
        across, along = [], []
        for sign, slope, weight in zip((-1, 1), self.slopes, self.weights, strict=True):
            down, level = weight + sign * shear, sign * self.normal
            across.append(down * np.cos(slope) + level * np.sin(slope))
            along.append(down * np.sin(slope) - level * np.cos(slope))
        return across, along


class Davis(Mechanisms):
    """A parabola cut into two blocks, in one dry soil behind a plumb face. Shen et al. (1980), second-hand.

    The factor has a kink where the parabola enters at the farthest tip. A place's first number is -1 or 1
    for the two sides of that, and 0 where its second number sets the entry.
    """

    steps = (0, 1 / 60)

    def seeds(self, nails: Nails) -> Array:
        return np.vstack([grid([0], np.linspace(0, 1, 61)), grid([-1, 1], [0])])

    def entry(self, nails: Nails, places: Array) -> Array:
        free = self.cut.height * np.interp(places[:, 1], (0, 1), PARABOLA_ENTRIES)
        return np.where(places[:, 0] == 0, free, nails.tip_x.max(axis=-1) * (1 + 1e-6 * places[:, 0]))

    def reaches(self, nails: Nails, entry: Array) -> Array:
        return np.asarray(self._crossing(per_row(entry), nails.y, nails.sin / nails.cos) / nails.cos)

    def tension(self, nails: Nails, entry: Array, share: Values) -> Array:
        force = np.minimum(nails.anchorage(self.reaches(nails, entry)) * per_row(share), nails.strength)
        return np.asarray(np.sum(force / nails.spacing, axis=-1))

    def blocks(self, nails: Nails, entry: Array) -> Blocks:
        height, load, soil = self.cut.height, self.cut.ground.surcharge, self.cut.materials[0]
        tip, dip = nails.tip_x.max(axis=-1), np.radians(nails.dip[:, 0])
        x = np.where(entry > tip, tip, self._crossing(entry, height, np.tan(dip)))
        y = height * (x / entry) ** 2
        first, second = np.arctan2(y, x), np.arctan2(height - y, entry - x)
        front = (soil.unit_weight * (height - y / 3) + load) * x
        back = (soil.unit_weight * height * 2 / 3 + load) * entry - front
        lateral = 0.5 if soil.cohesion else 0.4
        normal = lateral * (soil.unit_weight * (height - y) / 2 + load) * (height - y)
        whole, near = (soil.cohesion * self._length(entry, end) for end in (entry, x))
        return Blocks((first, second), (front, back), (near, whole - near), normal)

    def surplus(self, nails: Nails, places: Array) -> Surplus:
        entry = self.entry(nails, places)
        blocks = self.blocks(nails, entry)
        angle = blocks.slopes[0] + np.radians(nails.dip[:, 0])

        def surplus(share: Values) -> Array:
            tan = share * np.tan(np.radians(self.cut.materials[0].friction_angle))
            across, along = blocks.on_bases(blocks.shear(share, tan))
            held = self.tension(nails, entry, share) * (np.sin(angle) * tan + np.cos(angle))
            return np.asarray(share * sum(blocks.cohesions) + sum(across) * tan + held - sum(along))

        return surplus

    def path(self, nails: Nails, place: Array) -> Array:
        along = np.linspace(0, 1, SLICES + 1)
        return np.column_stack([along * self.entry(nails, place), along**2 * self.cut.height])

    def _crossing(self, entry: Array, head: Values, slope: Array) -> Array:
        """The x at which a nail meets the parabola."""
        span = entry**2 / self.cut.height
        return np.asarray(span / 2 * (np.sqrt(slope**2 + 4 * np.maximum(head, 0) / span) - slope))

    def _length(self, entry: Array, x: Array) -> Array:
        span = entry**2 / self.cut.height
        slope = 2 * x / span
        return np.asarray(span / 4 * (slope * np.hypot(1, slope) + np.arcsinh(slope)))
