"""What differs between the rule sets. All else of a girder's checks is elementary, and written once."""

from calcdoc.positions.plate_girder.basis.eurocode import Eurocode
from calcdoc.positions.plate_girder.basis.historic import Historic
from calcdoc.positions.plate_girder.basis.interface import Basis, Panel, Stresses
from calcdoc.stages.fields import RulesName

__all__ = ["BASES", "Basis", "Eurocode", "Panel", "Stresses"]

BASES: dict[RulesName, type[Historic | Eurocode]] = {"historic": Historic, "eurocode": Eurocode}
