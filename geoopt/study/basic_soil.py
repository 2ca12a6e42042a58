"""The keys that every soil has, in a study or in a section."""

from pydantic import Field

from geoopt.errors import Refusals, refused
from geoopt.study.schema import Dilation, FrictionAngle, Modulus, Poisson, Strength, Table, UnitWeight, rule


class BasicSoil(Table):
    # Left out of the repr, by which a stored search knows its ground.
    name: str = Field("", max_length=60, repr=False, title="What legends and tables call the soil.")
    unit_weight: UnitWeight = Field(title="Total, above the water table.")
    friction_angle: FrictionAngle = Field(title="Effective. With 0, only the undrained checks are made.")
    cohesion: Strength = Field(0.0, title="Effective.")
    saturated_unit_weight: float | None = None
    modulus: Modulus | None = Field(None, title="Young's modulus, for settlement and finite elements.")
    poisson: Poisson | None = Field(
        None, title="Poisson's ratio. By default 0.3, and 0.49 in the finite elements' undrained clay."
    )
    dilation: Dilation = Field(0.0, title="For finite elements. At most the friction angle.")

    @rule
    def _is_heavier_when_saturated(self) -> Refusals:
        if self.saturated_unit_weight and self.saturated_unit_weight < self.unit_weight:
            yield refused(
                "conflict",
                "{path} = {value:g} is below unit_weight = {unit_weight:g}; give the total weight, not "
                "the buoyant one.",
                "saturated_unit_weight",
                value=self.saturated_unit_weight,
                unit_weight=self.unit_weight,
            )

    @rule
    def _dilates_within_its_friction(self) -> Refusals:
        if self.dilation > self.friction_angle:
            yield refused(
                "conflict",
                "{path} = {value:g} is above friction_angle = {friction_angle:g}.",
                "dilation",
                value=self.dilation,
                friction_angle=self.friction_angle,
            )
