"""The interface that each structure type implements."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, ClassVar, Self

from geoopt.costs.bill import Quantity, total_cost
from geoopt.costs.book import PriceBook
from geoopt.errors import did_you_mean, refused
from geoopt.ground.model import Ground
from geoopt.mechanics.values import Array, Values
from geoopt.standards.criteria import Criteria
from geoopt.standards.reading import Standard
from geoopt.standards.schema import WallClass
from geoopt.structures.checks import Check
from geoopt.structures.exhibits import Figure, Figures, MethodOutcome, Notes
from geoopt.structures.outline import Outline
from geoopt.structures.scenes.scene import Scene
from geoopt.structures.scenes.slides import Slides
from geoopt.structures.slip_check import SlipCheck
from geoopt.structures.variables import Designs, Variable
from geoopt.study.inputs import Inputs, no_setting
from geoopt.study.schema import Table, shown, validated
from geoopt.text import say

Stage = Callable[[Designs], Iterable[Check]]


class NoSceneError(Exception):
    """Its argument says why the finite elements cannot take a structure."""


@dataclass(frozen=True)
class Brief:
    """All that a structure is built from. A stored search is known by its brief."""

    name: str
    table: Mapping[str, Any]
    book: PriceBook
    inputs: Inputs
    """Read for what `ground` and `criteria` do not hold, such as the room for the works."""
    ground: Ground
    criteria: Criteria
    origin: "Structure | None" = field(default=None, compare=False)
    """Of a twin in one combination of loads: the structure that it stands for."""
    memo: dict[Any, Any] = field(default_factory=dict, compare=False)
    """For slow work that no design table affects. Twins that differ only in theirs share it."""

    @classmethod
    def of(
        cls, name: str, table: Mapping[str, Any], inputs: Inputs, book: PriceBook, standard: Standard
    ) -> Self:
        return cls(name, table, book, inputs, Ground.of(inputs), Criteria.of(inputs.rules, standard))


class Structure(ABC):
    """One `[structure.NAME]` of a study.

    A method that takes `designs` works on arrays of any shape, and never raises for an impossible
    design. One that takes a `design` gets arrays of one value.
    """

    type_name: ClassVar[str]
    default_factors: Mapping[str, float]
    """What each check that `rules.required` can name asks for by default. `_build` may drop idle ones."""
    Options: ClassVar[type[Table]]
    Stated: ClassVar[type[Table]] = Table
    """The keys of the design table that state what is otherwise derived."""
    meanings: ClassVar[Mapping[str, str]]
    """The help of each design variable that a study may give."""
    is_wall: ClassVar[bool] = False
    """Whether it holds the retained soil. A study with no `[structure.*]` tries all that do."""
    needs_setting: ClassVar[bool] = True
    """Whether its study must have `[site]` or `[footing]`."""
    load_keys: ClassVar[Sequence[str]] = ()
    """The options that state its loads, which `sensitivity` moves with the site's."""
    unread_inputs: ClassVar[Sequence[str]] = ()
    """Patterns of the study's keys on which no design's checks or cost can depend."""
    wall_class: ClassVar[WallClass | None] = None
    """What standards call it. They have no factors for a type that is no wall."""
    check_groups: ClassVar[Mapping[str, str]] = {}
    """A standard's name for each check that it knows by another."""
    design_methods: ClassVar[Sequence[str]] = ()
    """The values of the option named by `method_key`, the default first."""
    method_key: ClassVar[str] = "method"
    cost_per = "m"
    """Or "each"."""

    def __init__(self, brief: Brief) -> None:
        self.brief, self.name, self.table, self.inputs = brief, brief.name, brief.table, brief.inputs
        self.key, self.ground = f"structure.{brief.name}", brief.ground
        if self.needs_setting and not (self.inputs.site or self.inputs.footing):
            raise no_setting()
        options = {key: value for key, value in self.table.items() if key not in ("type", "design")}
        self.options = validated(self.Options, options, self.key)
        self.method: str = getattr(self.options, self.method_key, "")
        design = self.table.get("design", {})
        if not isinstance(design, dict):
            raise refused(
                "wrong-type", "{path} = {value} must be a table.", f"{self.key}.design", value=shown(design)
            )
        stated = {key: value for key, value in design.items() if key in self.Stated.model_fields}
        self.stated = validated(self.Stated, stated, f"{self.key}.design")
        self.given = {key: value for key, value in design.items() if key not in stated}
        self.criteria = brief.criteria.for_type(self.wall_class, self._usual_factors(), self.check_groups)
        quoted = {one.item: one.price for one in getattr(self.options, "products", None) or () if one.price}
        self.book = brief.book
        if quoted:
            self.book = self.book.overridden(quoted, "products").overridden(self.inputs.prices_override)
        self._build()
        self._is_built = True

    def __setattr__(self, name: str, value: Any) -> None:
        if "_is_built" in vars(self):
            raise AttributeError(f"a structure is never altered; ask for a changed one, not a new {name}")
        super().__setattr__(name, value)

    def changed(self, **parts: Any) -> Self:
        """A twin with other parts of its brief, another `design` table or another `method`."""
        parts["memo"] = self.brief.memo if parts.keys() == {"design"} else {}
        keys = {"design": "design", "method": self.method_key}
        entries = {key: parts.pop(part) for part, key in keys.items() if part in parts}
        parts["table"] = {**parts.get("table", self.table), **entries}
        return type(self)(replace(self.brief, **parts))

    @cached_property
    def grids(self) -> dict[str, Array]:
        """The values that each variable is searched over."""
        variables = self.variables()
        known = [variable.name for variable in variables if not variable.derived]
        for key in self.given:
            if key not in known:
                hint = did_you_mean(key, [*known, *self.Stated.model_fields])
                raise refused(
                    "unknown-key", "unknown key {path}{hint}", f"{self.key}.design.{key}", hint=hint
                )
        return {
            variable.name: variable.grid(self.given.get(variable.name), f"{self.key}.design.{variable.name}")
            for variable in variables
        }

    def unsuitable(self) -> str | None:
        """Why the type cannot take this site, if it cannot. Only `variables` is then called."""
        return None

    @abstractmethod
    def variables(self) -> Sequence[Variable]:
        """The variables, with default grids for this site. Of equal costs, the earliest design wins."""

    @abstractmethod
    def stages(self) -> Sequence[Stage]:
        """The closed-form checks in groups, cheapest first. Each gets the survivors, as flat arrays."""

    @abstractmethod
    def quantities(self, designs: Designs) -> Iterable[Quantity]:
        """Everything that is paid for. The same items come each time, with an amount of 0 if unused."""

    def least_cost(self, designs: Designs) -> Values:
        """No valid design costs less. For a type whose quantities cannot be traced."""
        return total_cost(self.quantities(designs), self.book)

    def screens(self) -> Sequence[Stage]:
        """Checks that every valid design passes, which the search traces to rule out whole boxes."""
        return self.stages()

    @cached_property
    def last_screen(self) -> Stage | None:
        """One for the last stage, so slow to prepare that it waits until a design fails that stage."""
        return None

    def slip_checks(self) -> Sequence[SlipCheck]:
        return ()

    @abstractmethod
    def outline(self, design: Designs) -> Outline: ...

    def described(self, design: Designs) -> Figures:
        """The design as a study would state it, derived values included."""
        return {
            v.name: Figure(v.decoded(design[v.name].item()), v.unit)
            for v in self.variables()
            if not v.derived
        }

    @abstractmethod
    def details(self, design: Designs) -> Figures:
        """More numbers for the result."""

    @abstractmethod
    def notes(self, design: Designs) -> Notes: ...

    def alternatives(self) -> Mapping[str, Self]:
        """Narrower searches whose optima the result shows beside its own, by their JSON names."""
        return {}

    def published_methods(self, design: Designs) -> Iterator[MethodOutcome]:
        """The design under each method of the literature, for `geoopt methods`."""
        yield from ()

    def scene(self, design: Designs, undrained: bool, compaction: float | None, slides: Slides) -> Scene:
        """For `geoopt simulate`. `compaction` replaces the usual stress on each lift of fill."""
        raise NoSceneError(say("The finite elements have no model of this type."))

    @abstractmethod
    def _build(self) -> None:
        """Set the type's own attributes, and refuse a brief that makes no sense."""

    def _usual_factors(self) -> Mapping[str, float]:
        return self.default_factors
