"""What walls of reinforced fill have in common: the block, its layers, and compound stability."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import ClassVar

import numpy as np

from geoopt.costs.bill import Quantity
from geoopt.costs.earthworks import BORROWED_SOIL, Occupation
from geoopt.ground.layers import named_after
from geoopt.ground.model import Ground
from geoopt.ground.soil_steps import angle_steps
from geoopt.ground.thrust import rankine_thrust, water_at_base
from geoopt.ground.weights import on_top, over_heel, shaken, soil_weight
from geoopt.mechanics.shapes import Band
from geoopt.mechanics.values import ROUNDING, Array, Values, per_row, tand
from geoopt.mechanics.working import Pick, Steps, Working
from geoopt.slip.model import LINE_LOAD_WIDTH, Material, Problem, Ties
from geoopt.standards.schema import Combination
from geoopt.structures.checks import AtLeast, Check, Factor
from geoopt.structures.exhibits import Figure, MethodOutcome, Notes
from geoopt.structures.outline import Dimension, Fitting, Outline, Schedule, Shape, Slope, Stroke, points
from geoopt.structures.slip_check import SlipCheck
from geoopt.structures.variables import Designs, Number
from geoopt.structures.walls import site_notes
from geoopt.structures.walls.fill import (
    GREATEST_FRICTION,
    SHORTEST_BLOCK,
    UNTESTED_FRICTION,
    Fill,
    Levels,
    seated,
)
from geoopt.structures.walls.foundation import friction_sliding, in_pattern
from geoopt.structures.walls.layer_inertia import LayerInertia
from geoopt.structures.walls.loading import Loading
from geoopt.structures.walls.scene import reinforced_scene
from geoopt.structures.walls.wall import FHWA, SectionOf, Wall
from geoopt.text import joined, say

STEP = 0.1
LEAST_LENGTH = 2.5
LEAST_ANCHORAGE = 1.0
LEAST_EMBEDMENT = 0.6
EMBEDDED_SHARE = 0.05
"""Of the whole height."""
LAYER_RULES = dict.fromkeys(("anchorage", "strain", "bond_length", "jewell_spacing"), "layers")
REINFORCED_FACTORS = {"sliding": 1.5, "overturning": 2.0, "bearing": 2.5, "global": 1.5, "compound": 1.5}


@dataclass(frozen=True)
class Anchorage:
    """The part of each layer behind the active zone."""

    length: Values
    stress: Values
    resistance: Values


class ReinforcedWall(Wall):
    """The facing is a line at x = 0: lengths count from its back, and its weight is left out."""

    has_concrete_base = False
    wall_class = "block"
    scene = reinforced_scene
    global_variables = ("length", "embedment")
    least_fill_friction: ClassVar[float]
    methods: ClassVar[Mapping[str, tuple[str, str]]]
    """The source and the definition of each."""
    batter = 0.0
    facing_thickness: float
    is_wrapped = False
    design_compaction: float | None = None
    """The stress of the plant, where the layers' loads allow for it."""

    def _build(self) -> None:
        super()._build()
        ground, static = self._static_loading()
        actions, is_as_soil = static.actions, static.layer_loads == "soil"
        self.layer_factor = actions.soil[0] if is_as_soil else actions.greatest_permanent
        """On the whole load in a layer, so the live loads in `fill` hold their excess over it."""
        loaded = ground.with_live(actions.live / self.layer_factor)
        loaded = loaded.with_live_surcharge(ground.live_surcharge) if is_as_soil else loaded
        self.fill = Fill(seated(loaded), 1.0 if is_as_soil else actions.live / self.layer_factor)
        share = max(EMBEDDED_SHARE, self.criteria.standard.settings.least_embedment)
        self.embedment_on_level_ground = max(LEAST_EMBEDMENT, self.site.height / round(1 / share - 1, 9))

    def _static_loading(self) -> tuple[Ground, Combination]:
        """Of the layers. An earthquake adds to their whole static load, which a standard may factor."""
        applied, origin = self.criteria.applied, self.brief.origin
        if not (origin and self.ground.shaking):
            return self.ground, applied
        named = (
            one for one in self.criteria.standard.combinations["block"] if one.name == applied.static_load
        )
        return origin.ground.weakened(self.ground.divisors), next(named, applied)

    @property
    def layer_inertia(self) -> LayerInertia | None:
        shaking = self.ground.shaking
        return LayerInertia(self.ground, shaking, self.facing_thickness) if shaking else None

    @abstractmethod
    def ties(self, designs: Designs) -> Ties:
        """The layers, with their unfactored long-term capacities."""

    @abstractmethod
    def layer_loads(self, designs: Designs) -> tuple[Levels, Values]:
        """By the structure's own method, for each metre of wall."""

    @abstractmethod
    def stiffness(self, designs: Designs) -> Values:
        """Of each layer in tension, for each metre of wall."""

    def loads_by_depth(self, design: Designs) -> list[tuple[float, float]]:
        levels, loads = self.layer_loads(design)
        return list(zip(levels.depth.ravel().tolist(), np.ravel(loads).tolist(), strict=True))

    def published_methods(self, design: Designs) -> Iterator[MethodOutcome]:
        for method, (source, definition) in self.methods.items():
            outcome = MethodOutcome(method, source, "layer_load", definition, None, "kN/m")
            twin = self.changed(method=method)
            if reason := twin.unsuitable():
                yield replace(outcome, note=reason)
                continue
            layers = twin.loads_by_depth(design)
            yield replace(outcome, value=max(load for _, load in layers), layers=layers)

    def unsuitable(self) -> str | None:
        if self.ground.behind.angle and self.method != "fhwa":
            return site_notes.unsuitable(self.ground, self.method)
        if not (self.ground.soils.fill or all(layer.soil.has_strength for layer in self.ground.retained)):
            return say(
                "The retained soil has no friction_angle, so it cannot serve as fill: state soil.fill."
            )
        if self.fill.friction_angle < self.least_fill_friction:
            return say(
                "The fill's friction angle of {angle:g}° is below the {least:g}° that this type needs; "
                "state a granular soil.fill.",
                angle=self.fill.friction_angle,
                least=self.least_fill_friction,
            )
        return super().unsuitable()

    @property
    def material(self) -> Material:
        material = Material(self.fill.unit_weight, 0.0, self.fill.friction_angle, self.fill.saturated)
        return named_after(self.ground.soils.fill, material)

    def least_length(self, total_height: Values) -> Values:
        return np.maximum(self._length_share * total_height, LEAST_LENGTH)

    @property
    def _length_share(self) -> float:
        return 0.8 if self.ground.behind.angle or self.ground.earthquake else SHORTEST_BLOCK

    def length_variable(self) -> Number:
        total_height = self.site.height + self.least_embedment
        shortest, longest = float(self.least_length(total_height)), max(3 * total_height, 12.0)
        return Number.every("length", shortest, longest, STEP, least=STEP)

    def total_height(self, designs: Designs) -> Array:
        return self.site.height + designs["embedment"]

    def occupation(self, designs: Designs) -> Occupation:
        bottom, top, length = -designs["embedment"], self.site.height, designs["length"]
        toe, crest = bottom * tand(self.batter), top * tand(self.batter)
        block = Band(bottom, top, (toe, crest), (toe + length, crest + length))
        item = (self.ground.soils.fill.item or BORROWED_SOIL) if self.ground.soils.fill else None
        return Occupation(
            [block],
            crest,
            own_fill=item or next(iter(self.earthworks.backfill)),
            facing=self.facing_thickness,
        )

    def loading(self, designs: Designs) -> Loading:
        """A battered block is taken as upright, which loses the help of its lean."""
        ground, fill, length, embedment = self.ground, self.fill, designs["length"], designs["embedment"]
        block = [Band(-embedment, ground.height, (0.0, 0.0), (length, length))]
        actions = [
            soil_weight(ground, say("reinforced fill"), "soil", block, fill.unit_weight, fill.saturated),
            *over_heel(ground, [], 0.0, length),
            *on_top(ground, LINE_LOAD_WIDTH / 2, self.total_height(designs)),
            *water_at_base(ground, length, embedment, flooded=True),
        ]
        thrust = rankine_thrust(ground, embedment, 0.0, length)
        return Loading(self.criteria, 0.0, length, thrust, shaken(ground, actions, -embedment))

    def loading_of(self, designs: Designs) -> Loading:
        return self.loading(designs)

    def external(self, designs: Designs, sliding_coefficient: Values) -> Iterator[Check]:
        """In the leading patterns of loads."""
        yield from self.combined.stage(partial(_stability, sliding_coefficient), "leading")(designs)
        yield from self.site_limits(self.occupation(designs))
        length, height = designs["length"], self.total_height(designs)
        yield AtLeast(
            "length",
            length,
            self.least_length(height),
            formula=f"L ≥ max({self._length_share}·Hw, {LEAST_LENGTH})",
            source=FHWA,
            terms={"L": (length, "m"), "Hw": (height, "m")},
        )

    def other_patterns(self, designs: Designs, sliding_coefficient: Values) -> Iterator[Check]:
        return self.remaining_checks(designs, partial(_stability, sliding_coefficient))

    def pullout(
        self, levels: Levels, anchorage: Anchorage, load: Values, unit: str, working: Working
    ) -> Iterator[Check]:
        yield Factor(
            "pullout",
            anchorage.resistance,
            load,
            self.criteria.required("pullout"),
            formula="Pr / T",
            source=FHWA,
            terms={
                "Pr": (anchorage.resistance, unit),
                "T": (load, unit),
                "σn": (anchorage.stress, "kPa"),
                "Le": (anchorage.length, "m"),
            },
            working=working,
            **levels.rows,
        )
        yield AtLeast(
            "anchorage",
            anchorage.length,
            LEAST_ANCHORAGE,
            formula="Le",
            working=working,
            source=FHWA,
            **levels.rows,
        )

    def layer_ties(
        self, designs: Designs, levels: Levels, strength: Values, head: Values, grip: Values
    ) -> Ties:
        """`grip` is the pullout resistance for each metre of length and each kPa of confinement."""
        pieces = 16 if self.ground.permanent_strips else 4 if self.ground.behind.angle or self.batter else 1
        stations = per_row(per_row(designs["length"])) * np.linspace(0, 1, pieces + 1)
        confinement = self.fill.confinement(per_row(levels.depth), 0.0, stations, self.batter)
        level = self.site.height - levels.depth
        return Ties(
            x=level * tand(self.batter),
            y=level,
            dip=0.0,
            strength=np.where(levels.present, strength, 0.0),
            head=head,
            stations=stations,
            pullout=per_row(grip) * confinement * stations,
            passive=True,
        )

    def banded_facing(self, family: str, area: Values, measured: str) -> Quantity:
        return Quantity(self.book.band(family, self.site.height)[0], area, "m2", "facing", measured=measured)

    def band_warnings(self, family: str) -> Iterator[str]:
        item, is_taller = self.book.band(family, self.site.height)
        if is_taller:
            yield say("The wall is taller than the book's last band: {item} is a stand-in price.", item=item)

    def face(self, wall: Occupation) -> Band:
        block = wall.bands[0]
        return Band(
            block.bottom, block.top, (block.left[0] - wall.facing, block.left[1] - wall.facing), block.left
        )

    def block_outline(
        self,
        design: Designs,
        facing: str,
        layers: Sequence[tuple[str, Mapping[str, Figure]]],
        fitting: Fitting,
    ) -> Outline:
        """`layers` has the label and the line of the schedule of each, from the top."""
        wall, lean = self.occupation(design), float(tand(self.batter))
        face, strokes, rows = points(self.face(wall).corners), [], []
        for count, (label, row) in enumerate(layers, 1):
            level = self.site.height - row["depth"].value
            ends = points([(level * lean, level), (level * lean + design["length"], level)])
            strokes.append(Stroke(label, ends, str(count)))
            rows.append({"layer": Figure(count), "level": Figure(level, "m"), **row})
        shapes = [
            Shape("fill", say("reinforced fill"), points(wall.bands[0].corners)),
            Shape("facing", facing, face),
            self.drain(wall),
        ]
        heads = [(x - wall.facing, y) for (x, y), _ in (stroke.points for stroke in reversed(strokes))]
        behind = [Dimension(say("facing"), face[:2]), Dimension(say("drain"), shapes[2].corners[:2])]
        outline = Outline(
            self.drawn_section(design),
            shapes,
            strokes,
            [*self.dimensions(wall), *behind],
            fittings=[fitting],
            slopes=[Slope(say("slope of the face"), (face[0], face[3]))] * bool(lean),
            chain=(face[0], *heads, face[3]),
            schedule=Schedule(say("Schedule of layers"), rows),
        )
        return self.in_the_ground(outline, wall)

    def notes(self, design: Designs) -> Notes:
        assumptions = [
            say("Lengths count from the back of the facing, and the site's limits from its front."),
            say("The block slides soil on soil, so the base_friction of concrete does not apply.")
            if all(layer.soil.has_strength for layer in self.ground.foundation)
            else say("On a soil with no friction_angle, the block slides at the base_friction of concrete."),
            say("On compound surfaces the factor divides the layers' forces as well as the soil's strength."),
        ]
        unchecked = [say("movement of the face"), say("strength of the facing units")]
        return super().notes(design) + Notes(self._fill_warnings(), assumptions, unchecked)

    def _fill_warnings(self) -> Iterator[str]:
        stated = self.ground.soils.fill
        if stated is None:
            yield say("No soil.fill is stated, so the retained soil is taken as fill, without its cohesion.")
        elif stated.cohesion:
            yield say("The fill's cohesion is not counted.")
        if self.fill.stated_friction > GREATEST_FRICTION:
            yield say("The fill's friction angle is taken as {most:g}°, its limit.", most=GREATEST_FRICTION)
        if self.fill.friction_angle > UNTESTED_FRICTION + ROUNDING:
            yield say(
                "Confirm the fill's friction angle by tests: it is above {angle:g}°.", angle=UNTESTED_FRICTION
            )

    def _circles(self) -> Iterator[SlipCheck]:
        yield from super()._circles()
        for case, section in self._sections() if self.criteria.asks("compound") else ():
            problem = partial(self._compound, section)
            yield SlipCheck(
                "compound", case, self.criteria.required("compound"), problem, tie_rule=self._tie_rule
            )

    def _tie_rule(self, design: Designs) -> Iterator[str]:
        yield say(
            "Tt is a layer's long-term strength, and Th what the face holds of it. tb and tf are g times the "
            "mean effective stress along that length, under no live load."
        )
        ties, length = self.ties(design), per_row(design["length"])
        stress = self.fill.confinement(self.site.height - ties.y, 0.0, length, self.batter)
        grips = (ties.pullout[..., -1] / np.maximum(stress * length, ROUNDING))[np.greater(ties.strength, 0)]
        figures = [say("{grip:.4g}", grip=grip) for grip in grips.tolist()]
        yield say(
            "g is 2·F*·α of the pullout check, or for strips 2·F* times their width in a metre of wall. "
            "From the top: {grips}.",
            grips=joined(figures, "; "),
        )

    def _compound(self, section: SectionOf, designs: Designs) -> Problem:
        return section(designs).compound_problem(self.ties(designs))


def _stability(sliding_coefficient: Values, wall: ReinforcedWall, designs: Designs) -> Iterator[Check]:
    if not wall.criteria.checks_the_ground:
        return
    loading, embedment, criteria = wall.loading(designs), designs["embedment"], wall.criteria
    in_fill = sliding_coefficient * tand(wall.fill.friction_angle)

    def working(at: Pick) -> Steps:
        steps = angle_steps(wall.ground, "φf", wall.fill.friction_angle)
        return steps | {"μ": "Cds·tan(φf)", "Cds": sliding_coefficient}

    for case, block in loading.for_check("sliding"):
        where = say("along the lowest layer")
        along = friction_sliding(block, in_fill, working, criteria.required("sliding"), where)
        for check in (*wall.foundation(embedment).sliding(block), along):
            yield in_pattern(criteria, case, check)
    yield from wall.tipping(loading)
    yield from wall.bearing(loading, embedment)
