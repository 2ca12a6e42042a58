"""A whole study file. Each structure type validates its own table."""

from itertools import accumulate
from typing import Annotated, Any, Literal, get_args

from pydantic import BeforeValidator, Field

from geoopt.errors import InputError, Refusals, refused
from geoopt.study.footing import Footing
from geoopt.study.project import Project
from geoopt.study.schema import Table, rule
from geoopt.study.site import Site
from geoopt.study.soil import Soils, as_list
from geoopt.study.uncertainty import Uncertainty

MAX_STRUCTURES = 50
DEFAULT_STANDARD = "global-factors"

BearingName = Literal["vesic", "meyerhof-hansen", "annex-d", "aashto"]
Risk = Literal["high", "medium", "low"]
RISKS = get_args(Risk)


class Rules(Table):
    standard: Annotated[str, Field(min_length=1, max_length=500)] = Field(
        DEFAULT_STANDARD,
        title='`"nbr"`, `"aashto"`, `"ec7-da1"`, `"ec7-da2"`, `"ec7-da2-star"`, `"ec7-da3"`, or a '
        "path from this file. See [standards](standards.md).",
    )
    risk_to_life: Risk = Field("high", title="For `nbr` alone: with the next, it sets the factor of slips.")
    risk_to_property: Risk = Field("high", title="For `nbr` alone.")
    variable_ground: bool = Field(False, title="For `nbr` alone: it asks 10 % more of slip surfaces.")
    margin: float = Field(
        1.0, ge=0.7, le=10, title="Multiplies what each check requires, but not the factors inside a check."
    )
    bearing: BearingName | None = Field(
        None, title="One formula for every type. By default the standard's; Vesic's under global factors."
    )
    required: dict[str, Annotated[float, Field(ge=1, le=100)]] = Field(
        default_factory=dict, title="Factors of safety by check name; each type's are listed below."
    )
    settlement: bool | None = Field(
        None,
        title="Whether to check [settlement](settlement.md). A named standard does, given the data.",
    )

    @rule
    def _asks_for_equilibrium(self) -> Refusals:
        for name, factor in self.required.items():
            if factor * self.margin < 1:
                yield refused(
                    "conflict",
                    "{path} = {value:g} times rules.margin = {margin:g} is below 1, which would call a "
                    "failure valid.",
                    f"required.{name}",
                    value=factor,
                    margin=self.margin,
                )


def no_setting() -> InputError:
    return refused("missing", "{path} is missing; a study needs [site], or [footing] for a footing.", "site")


class Inputs(Table):
    format: int = Field(1, ge=1, le=1, title="The version of this format.")
    title: Annotated[str, Field(max_length=300)] | None = Field(None, title="By default the file's name.")
    project: Project | None = Field(None, title="For the cover and the page heads of reports.")
    prices: Annotated[list[str], Field(min_length=1, max_length=20), BeforeValidator(as_list)] = Field(
        default_factory=lambda: ["brazil"],
        title='Price books: `"brazil"` (the default), a path from this file, or a list of which the later '
        "override the earlier. See [prices](prices.md).",
    )
    overhead: Annotated[float, Field(ge=0, le=200, description="%")] = Field(
        0.0, title="BDI: a percentage of the direct cost, as the bill's last line."
    )
    site: Site | None = Field(None, title="For walls and embankments. A road needs none.")
    footing: Footing | None = Field(None, title="For a footing, in place of `site`.")
    soil: Soils = Field(title="The soils.")
    rules: Rules = Field(Rules(), title="What the checks require.")
    uncertainty: Uncertainty | None = Field(
        None, title="How widely inputs scatter, by path, for `geoopt sensitivity`."
    )
    prices_override: dict[str, Annotated[float, Field(ge=0, le=1e9)]] = Field(
        default_factory=dict, title="A price for each item named, in place of the book's."
    )
    structure: Annotated[dict[str, dict[str, Any]], Field(max_length=MAX_STRUCTURES)] = Field(
        default_factory=dict,
        title="A table for each alternative, under a name of your own. With none, every wall type is tried.",
    )

    @property
    def settlement_keys(self) -> list[str]:
        """Those that ask for settlement to be checked."""
        asking = {
            "site.max_settlement": self.site and self.site.max_settlement,
            "site.max_tilt": self.site and self.site.max_tilt,
            "footing.max_settlement": self.footing and self.footing.max_settlement,
            "rules.settlement": self.rules.settlement,
        }
        return [key for key, value in asking.items() if value]

    @rule
    def _limits_only_what_it_checks(self) -> Refusals:
        for key in self.settlement_keys if self.rules.settlement is False else ():
            yield refused("conflict", "{path} has no use, since rules.settlement = false.", key)

    @rule
    def _has_one_setting(self) -> Refusals:
        if self.site and self.footing:
            yield refused(
                "conflict", "{path} and footing are both given; a footing study has [footing] alone.", "site"
            )
        if not (self.site or self.footing or self.structure):
            yield no_setting()

    @rule
    def _slopes_stand(self) -> Refusals:
        soil, site = self.soil, self.site
        if site is None:
            return
        in_front = "foundation" if soil.foundation else "retained"
        for name, role in (("backslope", "retained"), ("toe_slope", in_front)):
            layers = getattr(soil, role)
            if not layers:
                continue
            depth = site.height if (name, role) == ("toe_slope", "retained") else 0.0
            index = sum(bottom <= depth for bottom in accumulate(layer.thickness for layer in layers[:-1]))
            layer, slope = layers[index], getattr(site, name)
            if 0 < layer.friction_angle < slope and not (layer.cohesion or layer.short_term_strength):
                yield refused(
                    "conflict",
                    "{path} = {value:g} is steeper than soil.{soil}.friction_angle = {friction_angle:g}, "
                    "so the slope cannot stand.",
                    f"site.{name}",
                    value=slope,
                    soil=soil.key(role, index),
                    friction_angle=layer.friction_angle,
                )
