"""What a worksheet can read from a material or a section."""

from typing import NamedTuple

from calcdoc.catalog.materials import Material
from calcdoc.catalog.section import Section
from calcdoc.chain.errors import InputError, quoted
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.units import KILOPOND


class Property(NamedTuple):
    label: str
    unit: str


_STRESS = "N/mm²"
_TIMBER = {
    "f_m_k": Property("Biegefestigkeit", _STRESS),
    "f_t_0_k": Property("Zugfestigkeit längs", _STRESS),
    "f_t_90_k": Property("Zugfestigkeit quer", _STRESS),
    "f_c_0_k": Property("Druckfestigkeit längs", _STRESS),
    "f_c_90_k": Property("Druckfestigkeit quer", _STRESS),
    "f_v_k": Property("Schubfestigkeit", _STRESS),
    "E_0_mean": Property("Elastizitätsmodul", _STRESS),
    "E_0_05": Property("5-%-Quantil des Elastizitätsmoduls", _STRESS),
    "E_90_mean": Property("Elastizitätsmodul quer", _STRESS),
    "G_mean": Property("Schubmodul", _STRESS),
    "rho_k": Property("Rohdichte", "kg/m³"),
    "rho_mean": Property("mittlere Rohdichte", "kg/m³"),
}
BY_THICKNESS = {"f_y": Property("Streckgrenze", _STRESS), "f_u": Property("Zugfestigkeit", _STRESS)}
_ALLOWABLE = {
    "bending": Property("zulässige Biegespannung", "kg/cm²"),
    "tension": Property("zulässige Zugspannung", "kg/cm²"),
    "compression": Property("zulässige Druckspannung", "kg/cm²"),
    "shear": Property("zulässige Schubspannung", "kg/cm²"),
    "across": Property("zulässiger Querdruck", "kg/cm²"),
    "hole_bearing": Property("zulässiger Lochleibungsdruck", "kg/cm²"),
}
_OF_ANY = {"E": Property("Elastizitätsmodul", _STRESS), "unit_weight": Property("Wichte", "kN/m³")}
OF_A_MATERIAL = _TIMBER | BY_THICKNESS | _ALLOWABLE | _OF_ANY
OF_A_SECTION = {
    "h": Property("Höhe", "mm"),
    "b": Property("Breite", "mm"),
    "t_w": Property("Stegdicke", "mm"),
    "t_f": Property("Flanschdicke", "mm"),
    "r_1": Property("Ausrundung", "mm"),
    "A": Property("Fläche", "cm²"),
    "I_y": Property("Flächenmoment", "cm⁴"),
    "I_z": Property("Flächenmoment", "cm⁴"),
    "I_t": Property("Torsionsflächenmoment", "cm⁴"),
    "W_y": Property("Widerstandsmoment", "cm³"),
    "W_z": Property("Widerstandsmoment", "cm³"),
    "W_pl_y": Property("plastisches Widerstandsmoment", "cm³"),
    "W_pl_z": Property("plastisches Widerstandsmoment", "cm³"),
    "S_y": Property("statisches Moment", "cm³"),
}
MATERIAL_KINDS = {
    "softwood": "Nadelholz",
    "hardwood": "Laubholz",
    "glulam": "Brettschichtholz",
    "steel": "Stahl",
    "iron": "Schweiß- oder Flusseisen",
    "cast iron": "Gusseisen",
}


def kind_of(material: Material) -> str:
    if material.kind != "timber":
        return material.kind
    if material.timber and material.timber.glulam:
        return "glulam"
    return "hardwood" if material.name.startswith(("D", "Eiche")) else "softwood"


def property_of(thing: Material | Section, name: str, thickness: float) -> tuple[Quantity, str, str]:
    """Its value, label and source."""
    if isinstance(thing, Section):
        known, (si, source) = OF_A_SECTION[name], (thing.need(name), thing.source)
    else:
        known, (si, source) = OF_A_MATERIAL[name], _of_material(thing, name, thickness)
    return Quantity.from_si(si, known.unit), f"{known.label}, {thing.name}", source


def _of_material(material: Material, name: str, thickness: float) -> tuple[float, str]:
    if name in _TIMBER and material.timber:
        # A density keeps its number: kg is a force here.
        scale = KILOPOND if name.startswith("rho") else 1.0
        return getattr(material.timber, name) * scale, material.timber.source
    if name in BY_THICKNESS and material.steel:
        return getattr(material.steel, name)(thickness), material.steel.source
    if sourced := getattr(material if name in _OF_ANY else material.allowable, name, None):
        return sourced.value, sourced.source
    raise InputError(
        f"the catalogue has no {name} for {quoted(material.name)}", "Choose a material that has this value."
    )
