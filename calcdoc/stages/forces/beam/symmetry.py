"""Whether the right half of a beam only repeats the left one."""

from calcdoc.stages.forces.beam.model import same
from calcdoc.stages.forces.beam.ruler import coincide
from calcdoc.statics.beam import BeamSystem, Envelope, Response

_SHARES = (0.07, 0.23, 0.41, 0.59, 0.77, 0.93)  # of each field: more than a piece of a moment line has terms


def is_symmetric(system: BeamSystem, moments: Envelope) -> bool:
    length, scale = system.length, abs(moments.peak().value)
    if system.ends[0] != system.ends[1] or not coincide(system.overhang_left, system.overhang_right):
        return False
    if not all(map(coincide, system.nodes, (length - x for x in reversed(system.nodes)))):
        return False
    places = [field.start + share * field.length for field in system.fields for share in _SHARES]
    return all(
        same(curve(x, "right"), curve(length - x, "left"), scale)
        for curve in (moments.upper, moments.lower)
        for x in places
    )


def responds_symmetrically(system: BeamSystem, response: Response) -> bool:
    mirrored = all(map(same, response.reactions, reversed(response.reactions)))
    return mirrored and is_symmetric(system, Envelope(response.moment, response.moment))
