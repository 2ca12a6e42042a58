"""A structure in each combination of its standard: a twin with that combination's ground and criteria."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import product
from typing import Any, Generic, TypeVar

from geoopt.ground.layers import Divisors
from geoopt.ground.model import Ground
from geoopt.standards.criteria import Share
from geoopt.standards.schema import Combination
from geoopt.structures.base import Stage, Structure
from geoopt.structures.checks import Check
from geoopt.structures.shaken import instant, shaken_grounds
from geoopt.structures.slip_check import SlipCheck
from geoopt.structures.variables import Designs
from geoopt.text import joined, quoted, say

UNFACTORED = say("This comparison takes unfactored loads and strengths, and not the standard's combinations.")

AnyStructure = TypeVar("AnyStructure", bound=Structure)
ChecksOf = Callable[[AnyStructure, Designs], Iterable[Check]]
Tagged = TypeVar("Tagged", Check, SlipCheck)


class Combined(Generic[AnyStructure]):
    """A twin makes only the checks that its `criteria.asks`. The structure itself derives and bills."""

    def __init__(self, structure: AnyStructure) -> None:
        self._structure = structure
        self._twins: dict[Share, list[AnyStructure]] = {}

    def twins(self, share: Share = "all") -> list[AnyStructure]:
        if share not in self._twins:
            # Each of the usual patterns leads.
            kept = [one for one in self.combinations if share != "rest" or one.patterns == "all"]
            self._twins[share] = [
                twin
                for state, one in product(self.states, kept)
                if state is self._structure or one.is_static
                for twin in self._twins_in(one, share, state.ground)
            ]
        return self._twins[share]

    @cached_property
    def states(self) -> list[AnyStructure]:
        """Itself, then before any permanent loads: a backfill is finished before anything is built on it."""
        wall = self._structure
        if wall.brief.origin or wall.wall_class == "nails" or not wall.ground.has_permanent_loads:
            return [wall]
        return [wall, wall.changed(ground=wall.ground.before_permanent_loads(), origin=wall)]

    def in_each_state(self, checks: ChecksOf[AnyStructure], designs: Designs) -> Iterator[Check]:
        """Of `checks` that lie outside any combination."""
        return (named(state, check) for state in self.states for check in checks(state, designs))

    def asking(self, *checks: str) -> list[AnyStructure]:
        """The twins that make any of them. A twin gives its fellows, since a detail must suit them all."""
        origin: Any = self._structure.brief.origin
        twins: list[AnyStructure] = origin.combined.twins() if origin else self.twins()
        return [twin for twin in twins if any(asks(twin, check) for check in checks)]

    def selected(self, checks: ChecksOf[AnyStructure], *names: str) -> Stage:
        """Of `checks`, which gives these `names`, those that each twin makes."""
        return partial(self._selected, checks, names)

    def stage(self, checks: ChecksOf[AnyStructure], share: Share = "all") -> Stage:
        """The `checks` of each twin, which name its combination."""
        return partial(self._in_each, checks, share)

    def stages(self, checks: ChecksOf[AnyStructure], *names: str) -> list[Stage]:
        """One for the leading patterns of each twin that makes any of `names`, to thin the next."""
        asked = [(sum(asks(twin, name) for name in names), twin) for twin in self.twins("leading")]
        ordered = sorted((pair for pair in asked if pair[0]), key=lambda pair: -pair[0])
        return [partial(_of_twin, checks, twin) for _, twin in ordered]

    def slip_checks(self, checks: Callable[[AnyStructure], Iterable[SlipCheck]]) -> list[SlipCheck]:
        """Slip surfaces take all of an earthquake, so one pair of thrust and inertia stands for the rest."""
        twins = [twin for twin in self.twins() if _pair(twin) in (None, twin.criteria.applied.pairs[0])]
        return [named(twin, check, False) for twin in twins for check in checks(twin)]

    @cached_property
    def combinations(self) -> Sequence[Combination]:
        """Without an earthquake's on a quiet site, and without those that cannot govern."""
        structure = self._structure
        if structure.criteria.combination or not structure.wall_class:
            return [structure.criteria.applied]
        standard, wall = structure.criteria.standard, structure.wall_class
        every = standard.static(wall) + (standard.seismic(wall) if structure.ground.earthquake else [])
        return [one for one in every if not any(self._outdoes(other, one) for other in every)]

    @cached_property
    def overdig(self) -> float:
        structure = self._structure
        site, usual = structure.inputs.site, structure.criteria.standard.settings.overdig
        stated = site.overdig if site else None
        return usual.depth(structure.ground.height) if stated is None else stated

    @property
    def overall_factor(self) -> float:
        """What slip surfaces must have on the unfactored friction."""
        static = [twin.criteria for twin in self.asking("global") if twin.criteria.applied.is_static]
        return max(one.required("global") * one.applied.strength.friction for one in static)

    def _in_each(self, checks: ChecksOf[AnyStructure], share: Share, designs: Designs) -> Iterator[Check]:
        return (named(twin, check) for twin in self.twins(share) for check in checks(twin, designs))

    def _selected(
        self, checks: ChecksOf[AnyStructure], names: Sequence[str], designs: Designs
    ) -> Iterator[Check]:
        for twin in self.asking(*names):
            yield from (named(twin, check) for check in checks(twin, designs) if asks(twin, check.name))

    def _twins_in(self, combination: Combination, share: Share, ground: Ground) -> list[AnyStructure]:
        structure, actions = self._structure, combination.actions
        if structure.criteria.combination:
            return [structure]
        earth = actions.on_thrust(structure.criteria.yields)
        ground = replace(
            ground.weakened(Divisors(**combination.strength.model_dump())),
            overdig=self.overdig if combination.situation == "static" else 0.0,
            live_ratio=actions.live / earth[0] or 1.0,
        )
        # The structure itself asks the most that any static combination does.
        is_alone = sum(one.is_static for one in self.combinations) == 1
        if is_alone and combination == structure.criteria.applied and ground == structure.ground:
            return [structure]
        criteria = replace(structure.brief.criteria, combination=combination, share=share)
        grounds = shaken_grounds(ground, combination, criteria.standard.settings.kv_share)
        return [structure.changed(ground=one, criteria=criteria, origin=structure) for one in grounds]

    def _outdoes(self, other: Combination, one: Combination) -> bool:
        """Whether `one` has `global` alone, and `other` asks more of it in all the site's soils."""
        criteria, soils = self._structure.criteria, [layer.soil for layer in self._structure.ground.layers]
        alike = ("situation", "patterns", "nails", "usual_share")
        if (
            one.checks != {"global"}
            or "global" not in other.checks
            or any(getattr(one, key) != getattr(other, key) for key in alike)
        ):
            return False
        strengths = ["friction"] + ["cohesion"] * any(soil.lasting_cohesion for soil in soils)
        strengths += ["undrained"] * any(soil.short_term_strength for soil in soils)

        def asked(combination: Combination, strength: str) -> float:
            usual = self._structure.default_factors["global"] * combination.usual_share
            factor = criteria.asked_by(combination, "global") or usual
            return factor * float(getattr(combination.strength, strength))

        is_stricter = (asked(other, strength) > asked(one, strength) for strength in strengths)
        return other.actions.live >= one.actions.live and all(is_stricter)


def asks(twin: Structure, check: str) -> bool:
    return twin.criteria.asks(twin.check_groups.get(check, check))


def named(twin: Structure, check: Tagged, by_pair: bool = True) -> Tagged:
    if check.combination:
        return check
    applied, origin = twin.criteria.applied, twin.brief.origin
    words: list[str] = list(instant(twin.ground.shaking, by_pair and len(applied.pairs) > 1))
    if origin and origin.ground.has_permanent_loads and not twin.ground.has_permanent_loads:
        words.append(say("before the permanent loads"))
    case: str = joined([*filter(None, [check.case]), *words], ", ") if words else check.case
    state: dict[str, Any] = {"state": words} if isinstance(check, Check) else {}
    return replace(check, combination=quoted(applied.name), case=case, **state)


def _of_twin(checks: ChecksOf[AnyStructure], twin: AnyStructure, designs: Designs) -> Iterator[Check]:
    return (named(twin, check) for check in checks(twin, designs))


def _pair(twin: Structure) -> list[float] | None:
    shaking = twin.ground.shaking
    return [shaking.thrust_share, shaking.inertia_share] if shaking else None


def slip_grounds(twin: Structure, case: str) -> Iterator[tuple[str, Ground]]:
    """A twin's ground under each pattern of its live loads. No weight takes a factor."""
    applied = twin.criteria.applied
    ground = twin.ground if applied.actions.live == 1 else twin.ground.with_live(applied.actions.live)
    yield from ground.push_cases(case)
    if ground.permanent_strips != [*ground.strips] and applied.patterns == "all":
        yield (
            joined([case, say("with no live strip load")], ", "),
            replace(ground, strips=ground.permanent_strips),
        )


def unfactored(structure: AnyStructure) -> AnyStructure:
    """Under global factors and with no earthquake, for a comparison with the real strengths and loads."""
    if structure.ground.earthquake:
        structure = structure.changed(ground=replace(structure.ground, earthquake=None))
    if not structure.criteria.standard.is_named:
        return structure
    return structure.changed(criteria=structure.brief.criteria.unfactored())
