"""What a bearing's sheets say about its making, and its entries in the list of materials."""

import math
from collections.abc import Mapping

from calcdoc.catalog.materials import find_material
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.numbers import NOISE
from calcdoc.positions.bearing.bearing import in_cm
from calcdoc.positions.bearing.setting import ESSELBORN, Setting
from calcdoc.positions.bearing.shape import layers_of
from calcdoc.positions.bearing.sizes import GROUT
from calcdoc.stages.design.sizes import mm
from calcdoc.stages.design.wall_ties import note_wall_ties

_BOLT_LENGTH = 15  # diameters


def describe_making(calc: Calculation, setting: Setting) -> None:
    spec = setting.spec
    calc.heading("Ausführung")
    with calc.general():
        text = "Lagerplatten werden auf Eisenkeilen mindestens 1,5 cm hohl gelegt und mit Zement vergossen."
        calc.note("Versetzen", text, source="Handbuch der Architektur, Art. 317")
        if not setting.under_column:
            text = "Über jedem Lager wird unter den Träger eine Platte genietet, mit versenkten Nieten."
            calc.note("Trägerplatte", text, source=ESSELBORN)
    held = "Steinschrauben halten" if spec.bolts else "Eine angegossene Rippe in vergossener Rille hält"
    calc.assume("Lagesicherung", f"{held} das Lager im Stein.", source=ESSELBORN)
    if not spec.moves:
        text = f"Ein Dorn, oben kegelig, hält den {'Stützenfuß' if setting.under_column else 'Träger'} fest."
        calc.assume(
            "Festes Lager", text + ("" if setting.horizontal else " Waagerechte Kräfte wirken nicht.")
        )
        if not setting.under_column:
            note_wall_ties(calc)
    elif setting.travel:
        play = math.ceil(setting.travel.si * 1000 / 2 * (1 - NOISE))
        text = "Das Lager steht bei mittlerer Wärme mittig; "
        text += f"das Trägerende hat beiderseits {play}\u00a0mm Spiel."
        calc.assume("Bewegliches Lager", text)
    if setting.uplift and spec.bolts:
        calc.assume(
            "Zuganker", "Die Steinschrauben fassen den Untergurt, am beweglichen Lager in Langlöchern."
        )
        text = f"An den Steinschrauben muss genug Mauerwerk hängen, um ⟨Z⟩ = {setting.uplift} zu halten."
        calc.unchecked("Verankerung im Mauerwerk", text)
    if setting.horizontal:
        calc.unchecked(
            "Mauer unter waagerechter Kraft", "Die Kraft ist nur bis in den Auflagerstein verfolgt."
        )


def list_parts(calc: Calculation, setting: Setting, sizes: Mapping[str, float]) -> None:
    spec, cast, wrought = setting.spec, setting.material, find_material("Flußeisen")
    for layer in layers_of(setting, sizes)[1:]:
        weight = layer.volume * cast.unit_weight.value
        calc.list_material(layer.part, cast.name, layer.count, weight=weight, existing=spec.existing)
    if not spec.bolts:
        rib = sizes["rib_thickness"], sizes["width"], sizes["rib_height"] + GROUT
        name, weight = (
            f"Rippe {' × '.join(map(in_cm, rib))} cm, angegossen",
            math.prod(rib) * cast.unit_weight.value,
        )
        calc.list_material(name, cast.name, weight=weight, existing=spec.existing)
    rods = [("Steinschraube", spec.bolts, sizes["bolt_diameter"], _BOLT_LENGTH * sizes["bolt_diameter"])]
    if not spec.moves:
        d = sizes["dowel_diameter"]
        rods.append(("Dorn", 1, d, 1.5 * d + sizes["sole_thickness"]))
    for name, count, d, length in rods:
        if count:
            weight = count * math.pi * d**2 / 4 * length * wrought.unit_weight.value
            calc.list_material(
                f"{name} Ø {mm(d)}", wrought.name, count, length, weight, existing=spec.existing
            )
    length = sizes["top_length" if spec.has_top_plate else "length"]
    width, thickness = setting.b_2.si, sizes["sole_thickness"]
    name = f"Trägerplatte {in_cm(length)} × {in_cm(width)} × {in_cm(thickness)} cm"
    weight = length * width * thickness * wrought.unit_weight.value
    calc.list_material(name, wrought.name, weight=weight, existing=spec.existing)
