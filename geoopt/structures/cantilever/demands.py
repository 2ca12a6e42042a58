"""The worst that the combinations of a standard and their patterns ask of a member."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Self, TypeVar, cast

import numpy as np

from geoopt.bounds.lookups import is_traced
from geoopt.mechanics.rigid_block import PARTS, Action, Block, Kind
from geoopt.mechanics.shaking import STILL
from geoopt.mechanics.values import Array, Values, as_array, total
from geoopt.mechanics.working import Pick, Steps
from geoopt.standards.cases import LoadCase
from geoopt.standards.criteria import Criteria
from geoopt.structures.base import Structure
from geoopt.structures.checks import Check
from geoopt.structures.combined import named
from geoopt.text import joined

AnyCheck = TypeVar("AnyCheck", bound=Check)
EffectWorking = Callable[[LoadCase, str, Pick], Steps]
"""In one load case: the steps to the moment Mk or to the shear Vk, whichever symbol it is given."""


@dataclass(frozen=True)
class Patterns(LoadCase):
    """Load cases of one combination, tried at once. Its blocks hold them along a new first axis."""

    twin: Structure = field(kw_only=True)
    cases: Sequence[LoadCase] = field(kw_only=True)
    _columns: dict[tuple[Kind, str], Array] = field(default_factory=dict, init=False)

    @classmethod
    def of(cls, twin: Structure, cases: Sequence[LoadCase]) -> Self:
        kinds = {kind: 1.0 for case in cases for kind in case.factors}
        return cls(repr([case.name for case in cases]), (), kinds, twin=twin, cases=cases)

    @property
    def criteria(self) -> Criteria:
        return self.twin.criteria

    @property
    def gravity(self) -> float:
        """What an earthquake multiplies each weight by."""
        return (self.twin.ground.shaking or STILL).gravity

    def block(self, actions: Iterable[Action], width: Values = 0.0, toe: Values = 0.0) -> Block:
        present = [action for action in actions if action.kind in self.factors]
        rank = max(np.ndim(v) for v in (width, *(getattr(a, part) for a in present for part in PARTS)))
        sums = (self._summed(present, part, rank) for part in PARTS)
        return Block.under([Action("", "structure", *sums)], width, toe)

    def multiplier(self, kind: Kind, part: str, rank: int) -> Array:
        """What each case multiplies that part of an action by, ahead of `rank` more axes."""
        if (kind, part) not in self._columns:
            unit = [Action("", kind, *(float(name == part) for name in PARTS))]
            self._columns[kind, part] = np.array(
                [getattr(case.block(unit), part) for case in self.cases], float
            )
        return self._columns[kind, part].reshape(-1, *[1] * rank)

    def _summed(self, actions: Sequence[Action], part: str, rank: int) -> Values:
        by_kind: dict[Kind, list[Values]] = {}
        for action in actions:
            if np.ndim(value := getattr(action, part)) or value:
                by_kind.setdefault(action.kind, []).append(value)
        terms = [self.multiplier(kind, part, rank) * total(values) for kind, values in by_kind.items()]
        return total(terms) if terms else np.zeros((len(self.cases), *[1] * rank))


@dataclass(frozen=True)
class Effects:
    """Under each pattern, along the first axis. `reverse` bends a member the unusual way."""

    patterns: Patterns
    shear: Array
    moment: Array
    reverse: Values = 0.0
    working: EffectWorking = field(kw_only=True)


@dataclass(frozen=True)
class Effect:
    """The worst of one force, at each design or cut."""

    value: Values = 0.0
    """With its pattern's factors, but not its combination's `load_factor`."""
    row: Array | int = 0
    """Its pattern's position among all of `sources`."""
    sources: Sequence[Patterns] = ()
    check: str = ""
    """The entry of `rules.required` that it is for. With none, it takes no further factor."""
    workings: Sequence[EffectWorking] = ()
    """One for each of `sources`."""

    @classmethod
    def worst(cls, values: Sequence[tuple[Patterns, Array]], check: str = "") -> Self:
        sources, arrays = zip(*values, strict=True)
        shape, effect = (
            np.broadcast_shapes(*(one.shape[1:] for one in arrays)),
            cls(sources=sources, check=check),
        )
        stacked = np.concatenate([np.broadcast_to(one, (len(one), *shape)) for one in arrays])
        weights = effect._by_row(_load_factor) * effect._by_row(effect._required) if check else np.ones(1)
        if is_traced(stacked):
            # No one row is the worst over a whole box, so each is scaled to the one that is asked most of.
            row = int(effect._by_row(effect._required).argmax()) if check else 0
            shares = (weights / weights[row]).reshape(-1, *[1] * (stacked.ndim - 1))
            return cls((stacked * shares).max(axis=0), row, sources, check)
        row = (stacked * weights.reshape(-1, *[1] * (stacked.ndim - 1))).argmax(axis=0)
        return cls(np.take_along_axis(stacked, row[np.newaxis], axis=0)[0], row, sources, check)

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """Of flat batches."""
        value, row = np.concatenate([p.value for p in parts]), np.concatenate([p.row for p in parts])
        return replace(parts[0], value=value, row=row)

    @property
    def at_foot(self) -> Self:
        value, row = as_array(self.value)[..., -1], as_array(self.row)[..., -1]
        return replace(self, value=value, row=row, workings=[partial(_at_foot, one) for one in self.workings])

    def steps(self, symbol: str, at: Pick) -> Steps:
        """In the pattern that governs."""
        pairs = zip(self.sources, self.workings, strict=True)
        case, working = [(case, working) for source, working in pairs for case in source.cases][
            int(at(self.row))
        ]
        return working(case, symbol, at)

    @cached_property
    def load_factor(self) -> Values:
        return self._at_row(_load_factor)

    @cached_property
    def required(self) -> Values:
        return self._at_row(self._required)

    @cached_property
    def is_characteristic(self) -> bool:
        return not any(source.criteria.applied.is_factored for source in self.sources)

    def named(self, check: AnyCheck) -> AnyCheck:
        """With the combination and the pattern that govern, if it is of one design."""
        rows = np.ravel(self.row)
        if not self.sources or rows.size > (1 if check.depths is None else check.depths.shape[-1]):
            return check
        row = rows[np.argmax(check.utilisation_by_row()) % rows.size] if np.ptp(rows) else rows[0]
        source, case = [(source, case) for source in self.sources for case in source.cases][row]
        if source.criteria.applied.patterns == "all":
            check = replace(check, case=joined([*filter(None, [check.case]), case.name], ", "))
        return cast(AnyCheck, named(source.twin, check))

    def _required(self, criteria: Criteria) -> float:
        return criteria.required(self.check)

    def _by_row(self, value: Callable[[Criteria], float]) -> Array:
        return np.repeat([value(s.criteria) for s in self.sources], [len(s.cases) for s in self.sources])

    def _at_row(self, value: Callable[[Criteria], float]) -> Values:
        by_row = self._by_row(value)
        return by_row[self.row] if np.ptp(by_row) else float(by_row[0])


@dataclass(frozen=True)
class Demand:
    """What a member must carry."""

    shear: Effect = Effect()
    moment: Effect = Effect()
    """Either way."""
    reverse: Effect = Effect()
    service: Effect = Effect()
    """The moment that opens cracks."""

    @classmethod
    def of(cls, member: str, strength: Sequence[Effects], service: Sequence[Effects]) -> Self:
        def moments(effects: Sequence[Effects]) -> list[tuple[Patterns, Array]]:
            return [(one.patterns, np.maximum(one.moment, one.reverse)) for one in effects]

        reverses = [(one.patterns, as_array(one.reverse)) for one in strength if np.ndim(one.reverse)]
        shear = Effect.worst([(one.patterns, one.shear) for one in strength], f"{member}_shear")
        workings = [one.working for one in strength]
        return cls(
            replace(shear, workings=workings),
            replace(Effect.worst(moments(strength), f"{member}_flexure"), workings=workings),
            Effect.worst(reverses, f"{member}_flexure") if reverses else Effect(),
            replace(Effect.worst(moments(service)), workings=[one.working for one in service])
            if service
            else Effect(),
        )

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """Of flat batches."""
        columns = zip(*((p.shear, p.moment, p.reverse, p.service) for p in parts), strict=True)
        return cls(*(Effect.joined(effects) if effects[0].sources else Effect() for effects in columns))


def _load_factor(criteria: Criteria) -> float:
    return criteria.partial(criteria.applied.load_factor)


def _at_foot(working: EffectWorking, case: LoadCase, symbol: str, at: Pick) -> Steps:
    """Of one design, whose last cut is the foot."""
    return working(case, symbol, lambda values: float(np.ravel(values)[-1]))
