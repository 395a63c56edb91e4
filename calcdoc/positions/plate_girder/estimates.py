"""Quick estimates in floats, by which the search for a section orders and narrows its candidates."""

from bisect import bisect_right
from collections.abc import Callable

from calcdoc.positions.plate_girder.basis import Basis, Eurocode
from calcdoc.positions.plate_girder.basis.historic import BUCKLING_SAFETY
from calcdoc.positions.plate_girder.buckling import EULER_PLATE, K_BENDING
from calcdoc.positions.plate_girder.parts import Girder
from calcdoc.rules.deflection import reference_length
from calcdoc.rules.historic.rivets import FLANGE_PITCH, SPLICE_PITCH, rivet_capacity
from calcdoc.rules.screening import least_deflection, least_moment, least_shear
from calcdoc.statics.piecewise import enclosing

_SAMPLES = 200


def utilisation_bound(basis: Basis) -> Callable[[Girder], float]:
    """A lower bound of the utilisation."""
    brief, analysis, k, E = basis.brief, basis.effects.analysis, basis.k.si, basis.E.si
    loads = max(basis.combinations, key=lambda each: abs(analysis.moment(each).peak().value))
    moment, shear = least_moment(analysis, loads), least_shear(analysis, loads)
    N, limit = analysis.normal_force(loads), basis.deflection_limit()
    reaction = max(analysis.reaction(loads, index).largest for index in range(len(analysis.system.supports)))
    sags = [
        (least_deflection(analysis, limit.combinations[0], field), reference_length(field) / limit.ratio)
        for field in analysis.system.fields
        if limit
    ]
    d = basis.calc.given("d_0", "2 cm")
    rivets = basis.rivets(d, 2 * d).spaced(FLANGE_PITCH[0] * d)
    tau, bearing = rivets.shear.si, rivets.bearing.si

    def bound(girder: Girder) -> float:
        p, n, weight = girder.parts, girder.count, brief.self_weight(girder)
        J, M, Q, b = girder.gross(n), moment(weight), shear(weight), p.h_0 - 2 * p.w
        found = (M / girder.modulus(n) + N / p.area(0)) / k
        for sag, allowed in sags:
            found = max(found, sag(weight) / (E * J * allowed))
        # The shear flow is least where the flange is weakest.
        bare = 1 if girder.is_box else 0
        flow = Q * girder.flange_moment(bare) / girder.gross(bare)
        capacity = rivet_capacity(p.d, min(p.delta, p.planes * p.delta_w), p.planes, tau, bearing)
        pitch = brief.spec.pitch.si if brief.spec.pitch else FLANGE_PITCH[0] * p.d
        found = max(found, flow * pitch / (p.webs * capacity))
        if isinstance(basis, Eurocode):
            return found
        buckling = BUCKLING_SAFETY * M * b**3 / (2 * J * K_BENDING * EULER_PLATE * E * p.delta**2)
        # Four stiffeners have four shear planes in each level of rivets, and the web two holes.
        level = 2 * rivet_capacity(p.d, p.web_thickness(), 2, tau, bearing) * (2 if brief.stiffener else 1)
        levels = brief.spec.stiffeners.rivets or b / (SPLICE_PITCH[0] * p.d) + 2
        return max(found, buckling, reaction / (level * levels), Q / (p.web_thickness() * p.height(n) * tau))

    return bound


def volume_estimate(basis: Basis) -> Callable[[Girder], float]:
    """With the plates ending where theory lets them, which is a little less than the true volume."""
    analysis, length, k = basis.effects.analysis, basis.brief.length, basis.k.si
    moment = enclosing([analysis.moment(loads) for loads in basis.combinations]).magnitude()
    samples = sorted(moment((index + 0.5) / _SAMPLES * length) for index in range(_SAMPLES))

    def volume(girder: Girder) -> float:
        p, first = girder.parts, 1 if girder.is_box else 0
        shares = (
            1 - bisect_right(samples, girder.modulus(n) * k) / _SAMPLES for n in range(first, girder.count)
        )
        # A plate that strength does not need is there for stiffness, and runs through.
        plates = first + sum(share or 1.0 for share in shares)
        return length * (p.area(0) + 2 * p.b * p.delta_1 * plates)

    return volume
