"""Which of a beam's keys go together."""

from calcdoc.chain.errors import InputError, quoted
from calcdoc.rules.eurocode.plain_span import all_loads
from calcdoc.stages.design.model import BeamSectionInput
from calcdoc.stages.design.section import Design
from calcdoc.stages.forces.beam import Beam
from calcdoc.statics.beam import PointLoad

_SIDEWAYS, _INCLINED = 'direction = "y"', "inclined loads"
_FITTINGS = ("splices", "cover_plates", "stay_bolts")
_TIMBER_ONLY = ("vibration", "notch", "clamp_length")
_IN_ONE_PLANE = (*_FITTINGS, "strengthening", "compare_rules", _INCLINED)
_EXCLUSIVE = {
    "strengthening": (*_FITTINGS, "fire", "notch"),
    "tilt": (*_IN_ONE_PLANE, "notch", "vibration", "frequency_limit"),
    _SIDEWAYS: (*_IN_ONE_PLANE, "notch"),
    "fire": (_INCLINED, "notch"),
}


def require_compatible(section: BeamSectionInput, design: Design, fittings: list[str], beam: Beam) -> None:
    context = design.context
    for key in _TIMBER_ONLY:
        design.require_timber(key)
    asked = {*fittings, *(key for key in section.model_fields_set if getattr(section, key))} - {"tilt"}
    is_inclined = any(isinstance(load, PointLoad) and load.horizontal for load in all_loads(beam.analysis))
    asked |= {
        key for key, on in (("tilt", beam.tilt), (_SIDEWAYS, beam.sideways), (_INCLINED, is_inclined)) if on
    }
    for key, others in _EXCLUSIVE.items():
        if key in asked and (other := next((other for other in others if other in asked), None)):
            raise InputError(f"{key} does not go with {other}", "Remove one of them.", context.at("section"))
    skew = next((each for each in design.candidates if each.skew), None)
    if skew and beam.is_biaxial:
        raise InputError(
            f"{quoted(skew.name)} has no axis of symmetry and cannot be checked for bending about both axes",
            "Use an I, U, T, rectangular or hollow section.",
            context.at("section"),
        )
