"""The keys of project.toml."""

from typing import Literal

from pydantic import Field

from calcdoc.chain.record import Detail
from calcdoc.chain.unit_systems import SystemName
from calcdoc.project.document_settings import DocumentSettings
from calcdoc.stages.climate.location import Location
from calcdoc.stages.fields import AnyQuantity, RulesName
from calcdoc.stages.loads.model import Buildup


class ProjectSettings(DocumentSettings):
    format: Literal[1]
    rules: RulesName = "historic"
    units: SystemName | None = None
    detail: Detail | None = None
    buildups: dict[str, Buildup] = Field(default_factory=dict)
    location: Location | None = None
    sections: str | None = None
    parameters: dict[str, AnyQuantity] = Field(default_factory=dict)

    @property
    def unit_system(self) -> SystemName:
        return self.units or ("kN-m" if self.rules == "eurocode" else "kg-cm")
