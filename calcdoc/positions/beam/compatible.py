"""Which of a beam's keys go together."""

from calcdoc.chain.errors import InputError
from calcdoc.stages.design.model import BeamSectionInput
from calcdoc.stages.design.section import Design
from calcdoc.stages.forces.beam import Beam

_TIMBER_ONLY = ("vibration",)
_EXCLUSIVE = {"strengthening": ("splices", "cover_plates", "stay_bolts")}


def require_compatible(section: BeamSectionInput, design: Design, fittings: list[str], beam: Beam) -> None:
    context = design.context
    for key in _TIMBER_ONLY:
        if getattr(section, key) and not (context.rules == "eurocode" and design.material.timber):
            raise InputError(
                f"{key} is checked for timber under Eurocode only",
                f"Remove {key}.",
                context.at("section", key),
            )
    asked = [*fittings, *(key for key in section.model_fields_set if getattr(section, key))]
    for key, others in _EXCLUSIVE.items():
        if key in asked and (other := next((other for other in others if other in asked), None)):
            raise InputError(f"{key} does not go with {other}", "Remove one of them.", context.at("section"))
