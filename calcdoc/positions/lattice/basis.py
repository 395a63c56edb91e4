"""What all members share: the material's figures, the rivets and the gussets."""

from dataclasses import dataclass

from calcdoc.catalog.tables import Sourced
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.expression import maximum
from calcdoc.chain.step import Step
from calcdoc.positions.lattice.girder import Girder, Net
from calcdoc.rules.eurocode.standards import EC3_NA
from calcdoc.rules.eurocode.steel.rivets import JOINTS, EurocodeRivets
from calcdoc.rules.historic.euler import Euler
from calcdoc.rules.historic.rivets import SIDE_DISTANCE, SPLICE_PITCH, Rivets, allowable_stresses
from calcdoc.rules.historic.stresses import warn_if_far
from calcdoc.rules.member import look_up

_END_DISTANCE = 2  # diameters, under Eurocode
_GAMMA_M2 = 1.25
_USUAL_RIVET_STRENGTH = 320e6  # only to pick a diameter for the holes where the rivets are not given
_THICKEST_PLATE = 0.04  # m


@dataclass(frozen=True)
class Joints:
    """The sizes that the design picks unless they are stated, in m."""

    rivet: float
    gusset: float


@dataclass(frozen=True)
class Riveting:
    """`edge` and `pitch` are the distances along a bar."""

    rivets: Rivets
    edge: Step
    pitch: Step


@dataclass(frozen=True)
class Basis:
    """`k` and `euler` are those of historic rules. Under Eurocode, `riveting` needs the rivets' strength."""

    girder: Girder
    net: Net
    d: Step
    gusset: Step
    riveting: Riveting | None
    k: Step | None = None
    euler: Euler | None = None


def rivet_stresses(girder: Girder) -> tuple[float, float]:
    """Shear and bearing in floats, to pick the sizes."""
    spec = girder.spec
    if girder.steel:
        f_ur = spec.rivet_strength.si if spec.rivet_strength else _USUAL_RIVET_STRENGTH
        return 0.6 * f_ur / _GAMMA_M2, 2.5 * _END_DISTANCE / 3 * _plate_strength(girder).value / _GAMMA_M2
    shear, bearing = allowable_stresses(girder.material)
    return (
        spec.allowable_shear.si if spec.allowable_shear else shear,
        spec.allowable_bearing.si if spec.allowable_bearing else bearing,
    )


def record_basis(calc: Calculation, girder: Girder, net: Net, joints: Joints) -> Basis:
    spec, free = girder.spec, calc.free_symbol
    d = calc.given(
        free("d"), spec.rivet or f"{joints.rivet * 1000:g} mm", "Nietloch" + ", gewählt" * (not spec.rivet)
    )
    label = "Knotenbleche und Schlitz" + ", gewählt" * (not spec.gusset)
    gusset = calc.given(free("t_K"), spec.gusset or f"{joints.gusset * 1000:g} mm", label)
    if girder.steel:
        return Basis(girder, net, d, gusset, _eurocode_riveting(calc, girder, d))
    table, label = girder.material.historic(), f"zulässige Spannung der Stäbe, {girder.material.name}"
    symbol = "k" if "s'" in calc.steps else "s'"  # a snow load may have taken the Handbuch's letter
    if spec.allowable:
        k = calc.given(free(symbol), spec.allowable, label, unit="stress")
        warn_if_far(calc, k, table.truss.value, girder.material.name)
    else:
        k = look_up(calc, symbol, table.truss, label, "kg/cm2")
    euler = Euler.record(calc, table)
    rivets = Rivets.record(calc, d, girder.material, spec.allowable_shear, spec.allowable_bearing)
    edge, row = rivets.edge_distance(free("a'")), rivets.row_distance(free("e'"))
    pitch = calc.step(free("e_N"), maximum(row, SPLICE_PITCH[0] * d), "Nietteilung im Stab", unit="cm")
    return Basis(girder, net, d, gusset, Riveting(rivets, edge, pitch), k, euler)


def _eurocode_riveting(calc: Calculation, girder: Girder, d: Step) -> Riveting | None:
    if girder.spec.rivet_strength is None:
        return None
    f_ur = calc.given("f_ur", girder.spec.rivet_strength, "Zugfestigkeit der Niete", unit="stress")
    f_u = look_up(calc, "f_u_L", _plate_strength(girder), "Festigkeit für die Lochleibung", "N/mm2")
    gamma = calc.lookup(
        "gamma_M2_N", _GAMMA_M2, "Teilsicherheitsbeiwert, Niete", source=f"{EC3_NA}, zu 6.1(1)"
    )
    edge = calc.step(calc.free_symbol("e_1"), _END_DISTANCE * d, "Randabstand", unit="mm")
    pitch = calc.step(calc.free_symbol("p_1"), SPLICE_PITCH[0] * d, "Lochabstand", unit="mm")
    text = (
        f"In den Stäben sind mindestens ⟨{edge.symbol}⟩, ⟨{pitch.symbol}⟩ und seitlich 1,5·⟨d⟩ eingehalten."
    )
    calc.assume("Nietabstände", text, source=f"{JOINTS}, 3.5")
    return Riveting(
        EurocodeRivets.of(calc, d, f_ur, f_u, gamma, SIDE_DISTANCE * d).spaced(pitch, edge), edge, pitch
    )


def _plate_strength(girder: Girder) -> Sourced:
    """Of old iron only the yield strength is known."""
    if grade := girder.material.steel:
        return Sourced(grade.f_u(_THICKEST_PLATE), grade.source)
    assert girder.spec.strength is not None
    return Sourced(girder.spec.strength.si, "angegebene Streckgrenze")
