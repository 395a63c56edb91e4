"""The keys of project.toml."""

from typing import Literal

from pydantic import ConfigDict, Field

from calcdoc.chain.quantity import Quantity
from calcdoc.chain.record import Detail
from calcdoc.chain.unit_systems import SystemName
from calcdoc.project.document_settings import DocumentSettings
from calcdoc.project.values import Values
from calcdoc.stages.climate.location import Location
from calcdoc.stages.fields import AnyQuantity, Model, RulesName
from calcdoc.stages.loads.model import Buildup


class Conventions(Model):
    """What has to be known before the formulas in the other keys can be read."""

    model_config = ConfigDict(extra="ignore")

    rules: RulesName = "historic"
    units: SystemName | None = None

    @property
    def unit_system(self) -> SystemName:
        return self.units or ("kN-m" if self.rules == "eurocode" else "kg-cm")


class ProjectSettings(Conventions, DocumentSettings):
    model_config = ConfigDict(extra="forbid")

    format: Literal[1]
    detail: Detail | None = None
    values: Values = Field(default_factory=dict)
    buildups: dict[str, Buildup] = Field(default_factory=dict)
    location: Location | None = None
    sections: str | None = None
    parameters: dict[str, AnyQuantity] = Field(default_factory=dict)

    @property
    def national_parameters(self) -> dict[str, Quantity]:
        """With the location's altitude, on which the ψ and the load duration of snow depend."""
        altitude = self.location.altitude if self.location else None
        return ({"altitude": altitude} if altitude else {}) | self.parameters
