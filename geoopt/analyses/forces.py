"""The tables of forces that a design's checks draw on, and how each force follows from the inputs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, get_args

from geoopt.mechanics.rigid_block import Action, Block, GroundThrust, Loads
from geoopt.mechanics.values import ROUNDING
from geoopt.mechanics.working import AT_A_BOUND, Found, Pick, Solution, Step
from geoopt.text import joined, say

BY_WEDGES = say("integrated over the depth, from trial wedges or from elasticity where the wall cannot move")


@dataclass(frozen=True)
class Force:
    """Before any factor. The arms are from the toe of its body."""

    name: str
    vertical: float
    x: float | None
    horizontal: float
    y: float | None
    couple: float
    steps: Sequence[Step] = field(default=(), compare=False)
    centre: tuple[float, float] | None = field(default=None, compare=False)
    """Of a weight or its inertia: the distance from the toe, and the level."""


@dataclass(frozen=True)
class Row:
    """With its factor in each force and moment."""

    number: int
    """Of its `Force`, from 1."""
    factor: float
    vertical: float
    horizontal: float
    resisting_moment: float
    overturning_moment: float


@dataclass(frozen=True)
class Pressures:
    """For a sketch: each is linear, and has the resultant of the table's own forces."""

    toe: float
    width: float
    base: Sequence[tuple[float, float]]
    """The distance from the toe and the pressure, at each end of the contact."""
    earth: Sequence[tuple[float, float]]
    """The height over the base and the level pressure, at the foot and the top."""


@dataclass(frozen=True)
class ForceTable:
    combination: str
    case: str
    place: str
    """Empty for a whole wall on its base."""
    rows: Sequence[Row]
    steps: Sequence[Step] = field(default=(), compare=False)
    """From the sums to the pressure under the base."""
    pressures: Pressures | None = field(default=None, compare=False)

    def total(self, part: str) -> float:
        return float(sum(getattr(row, part) for row in self.rows))


@dataclass
class Forces:
    """Each force and each table is held once, however many checks share it."""

    is_rigid: bool = False
    forces: list[Force] = field(default_factory=list)
    tables: list[ForceTable] = field(default_factory=list)

    def number_of(self, combination: str, state: Sequence[str], at: Pick, body: Block) -> int | None:
        """Of the body's table, from 1."""
        if not (loads := body.loads):
            return None
        at, case = loads.at or at, joined([loads.case, *state], ", ")
        place, rows = (
            loads.place(at) if loads.place else "",
            sorted(self._rows(loads, at), key=lambda r: r.number),
        )
        table = ForceTable(combination, case, place, rows)
        if table not in self.tables:
            self.tables.append(table if loads.place else self._on_its_base(table, body, loads, at))
        return self.tables.index(table) + 1

    def rows_of_the_base(self) -> list[dict[str, Any]]:
        """As `details.forces` has them."""
        return [
            {"case": table.case, "combination": table.combination, "name": self.forces[row.number - 1].name}
            | {key: value for key, value in vars(row).items() if key != "number"}
            for table in self.tables
            for row in table.rows
            if not table.place
        ]

    def _rows(self, loads: Loads, at: Pick) -> Iterator[Row]:
        toe = at(loads.toe)
        for action, factor in loads.actions:
            weight, push, tipping = at(action.downward), at(action.horizontal), at(action.overturning_moment)
            parts = weight - at(action.uplift), push, at(action.resisting_moment) - weight * toe, tipping
            vertical, push, resisting, tipping = parts = _tidied(parts)
            if not any(parts):
                continue
            # The uplift tips the wall, so its moment counts with the pushes'.
            is_uplift = bool(at(action.uplift))
            x = (-tipping if is_uplift else resisting) / vertical if vertical else None
            couple = 0.0 if push or is_uplift else tipping
            force = Force(action.name, vertical, x, push, tipping / push if push else None, couple)
            if force not in self.forces:
                steps, centre = _derived(action, force, at, toe), _centre(action, at, toe)
                self.forces.append(replace(force, steps=steps, centre=centre))
            yield Row(self.forces.index(force) + 1, factor, *(factor * part + 0.0 for part in parts))

    def _on_its_base(self, table: ForceTable, body: Block, loads: Loads, at: Pick) -> ForceTable:
        steps = body.sums() | {"σ": body.pressure_step(self.is_rigid, at)}
        solved = Solution(steps, at, lambda _: None).towards("σ")
        base, earth = _base_pressure(body, self.is_rigid, at), _earth_pressure(loads, at)
        return replace(table, steps=solved, pressures=Pressures(at(loads.toe), at(body.width), base, earth))


def _tidied(parts: Sequence[float]) -> tuple[float, float, float, float]:
    first, second, third, fourth = (round(part, 10) if abs(part) > ROUNDING else 0.0 for part in parts)
    return first, second, third, fourth


def _derived(action: Action, force: Force, at: Pick, toe: float) -> list[Step]:
    steps = action.working(at, toe) if action.working else {}
    results = {"Fh": force.horizontal or None, "y": force.y, "Fv": force.vertical or None, "x": force.x}
    results["Mh"] = force.couple or None
    is_thrust = action.kind in get_args(GroundThrust)
    inputs = " ".join(symbol for symbol in ("Ht", "φr", "γr") if symbol in steps)
    how, needs = (BY_WEDGES, inputs) if is_thrust else (AT_A_BOUND, "")
    for symbol, value in results.items():
        entry = steps.get(symbol)
        if value is not None and isinstance(entry, str | None):
            steps[symbol] = Found(value, entry or "", how, needs)
    return Solution(steps, at, lambda _: None).towards(
        *(s for s, value in results.items() if value is not None)
    )


def _centre(action: Action, at: Pick, toe: float) -> tuple[float, float] | None:
    steps = action.working(at, toe) if action.working else {}
    if not {"x", "yG"} <= steps.keys():
        return None
    solved = Solution(steps, at, lambda _: None)
    return solved.value("x"), solved.value("yG")


def _base_pressure(body: Block, is_rigid: bool, at: Pick) -> list[tuple[float, float]]:
    width, offset, effective = at(body.width), at(body.eccentricity), at(body.effective_width)
    if not effective:
        return []
    if is_rigid:
        peak, contact = at(body.edge_pressure), min(1.5 * effective, width)
        ends = [(0.0, peak), (contact, 2 * at(body.vertical) / contact - peak)]
    else:
        ends = [(0.0, at(body.uniform_pressure)), (effective, at(body.uniform_pressure))]
    return ends if offset >= 0 else [(width - x, pressure) for x, pressure in reversed(ends)]


def _earth_pressure(loads: Loads, at: Pick) -> list[tuple[float, float]]:
    thrusts = [
        action.times(factor) for action, factor in loads.actions if action.kind in get_args(GroundThrust)
    ]
    force, moment = (
        sum(at(getattr(a, part)) for a in thrusts) for part in ("horizontal", "overturning_moment")
    )
    if force <= ROUNDING or moment <= ROUNDING:
        return []
    height = min(at(loads.thrust_height), 3 * moment / force)
    top = max(6 * moment / height**2 - 2 * force / height, 0.0)
    return [(0.0, 2 * force / height - top), (height, top)]
