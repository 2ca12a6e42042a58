"""What is laid under an embankment, as level ties: flat geogrids, or the walls of a mattress.

The walls that run across the embankment are its tie. The apparent cohesion of the literature is the same
tension by another name, so a slip surface gets the one and not the other.
"""

from dataclasses import dataclass, replace

import numpy as np

from geoopt.mechanics.values import ROUNDING, Array, Values, as_array, per_row, positive, tand
from geoopt.slip.model import Ties
from geoopt.structures.geocell.bank import APRON_CELLS, Bank, Profile

LEVELS = np.array([0.01, 0.8])
"""Of the flat layers. The first is bedded in the fill, so that a slide along the ground passes under it."""
GRIP = 0.8
"""The share of a soil's strength that it has on a geogrid."""
GREATEST_STRAIN = 0.05
"""The ground has failed before a softer sheet pulls harder."""
STATIONS = np.linspace(0, 1, 6)
"""From the end of a sheet to under the crest's edge."""


def working_tension(design_strength: Values, stiffness: Values) -> Values:
    return np.minimum(design_strength, GREATEST_STRAIN * stiffness)


@dataclass(frozen=True)
class Sheets:
    """The last axis counts them from the bottom. One that a design lacks has no tension."""

    bank: Bank
    profile: Profile
    level: Array
    tension: Array
    """For each metre of embankment, as is the stiffness."""
    stiffness: Array

    @property
    def present(self) -> Array:
        return self.tension > 0

    @property
    def start(self) -> Array:
        """The x of each one's left end."""
        slope, floor, apron = map(per_row, self.profile)
        return np.where(floor > 0, -apron, slope * self.level)

    @property
    def length(self) -> Array:
        return as_array(per_row(self.bank.toe_to_toe(self.profile.side_slope)) - 2 * self.start)

    @property
    def identity(self) -> list[Values]:
        """Designs that agree on these have the same section."""
        return [*self.profile, *np.moveaxis(self.tension, -1, 0)]

    def anchored(self, undrained: bool) -> Ties:
        """With the bond of both faces."""
        x, bond, _ = self._along(undrained)
        return self._ties(x, bond)

    def holding_the_ground(self, undrained: bool) -> Ties:
        """With no more pull than the fill's thrust and the ground's drag can put into them together.

        Past that, soft ground squeezes out from under a fill that stays whole, which slices cannot show.
        It does so under a crust too, so the drag is that of the weakest layer.
        """
        x, bond, drag = self._along(undrained)
        thrust = np.abs(np.diff(self.bank.thrust_of(self._fill_height(x))))
        ties = self._ties(x, np.minimum(bond, thrust + drag))
        # Each takes only what a crust, which is a tie too, and the sheets below it leave.
        taken = self.bank.crust_hold(undrained) + np.cumsum(self.tension, axis=-1) - self.tension
        return replace(ties, head=-taken)

    @property
    def is_idle(self) -> Array:
        """Whether there is none, or a crust leaves them nothing to hold under the crest's edge."""
        ties = self.holding_the_ground(True)
        left = ties.head + ties.pullout[..., len(STATIONS) - 1]
        return as_array(~(self.present & (left > 0))[..., 0])

    def pull_at_the_crest(self, undrained: bool) -> Array:
        """Of all together, on a slope that slides out. More of each lies behind the cut than in front."""
        in_front = self.anchored(undrained).pullout[..., len(STATIONS) - 1]
        return as_array(np.minimum(self.tension, in_front).sum(axis=-1))

    def _along(self, undrained: bool) -> tuple[Array, Array, Array]:
        """The x of each station; and between each two, the sheet's bond and the ground's drag."""
        bank, start = self.bank, per_row(self.start)
        run = per_row(per_row(self.profile.side_slope)) * bank.height
        near = start + positive(run - start) * STATIONS
        x = np.concatenate([near, 2 * run + bank.crest_width - near[..., ::-1]], axis=-1)
        height, weight = self._fill_height((x[..., 1:] + x[..., :-1]) / 2), bank.fill.unit_weight
        on_fill = weight * positive(height - per_row(self.level)) * tand(bank.fill.friction_angle)
        on_ground, weakest = (
            bank.least_strength(layers, weight * height, undrained)
            for layers in (bank.surface_layers, bank.near_layers)
        )
        is_lowest = per_row(np.arange(len(LEVELS)) == 0)
        grip = GRIP * np.diff(x)
        return x, grip * (on_fill + np.where(is_lowest, on_ground, on_fill)), grip * weakest

    def _fill_height(self, x: Array) -> Array:
        return as_array(self.bank.level_at(x, Profile(*(per_row(per_row(part)) for part in self.profile))))

    def _ties(self, x: Array, bond: Array) -> Ties:
        gathered = np.concatenate([np.zeros_like(bond[..., :1]), np.cumsum(bond, axis=-1)], axis=-1)
        return Ties(self.start, self.level, 0.0, self.tension, 0.0, x - x[..., :1], gathered, passive=True)


def sheets_of(bank: Bank, profile: Profile, layers: Values, tension: Values, stiffness: Values) -> Sheets:
    """Of one product. A mattress has a wall across the embankment in each cell, and no flat layers."""
    floor, order = per_row(profile.floor), np.arange(len(LEVELS))
    walls = floor / np.maximum(per_row(profile.apron) / APRON_CELLS, ROUNDING)
    amount = np.where(floor > 0, walls * (order == 0), (order < per_row(layers)) & (bank.height > LEVELS))
    level = np.where(floor > 0, floor / 2, np.minimum(LEVELS, bank.height))
    return Sheets(bank, profile, level, amount * per_row(tension), amount * per_row(stiffness))
