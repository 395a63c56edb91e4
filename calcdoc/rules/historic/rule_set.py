"""The historic rules behind the interface of all rule sets."""

from types import MappingProxyType

from calcdoc.catalog.materials import Material
from calcdoc.rules.historic import bar, beam, column
from calcdoc.rules.member import Options


class HistoricRules:
    notation = MappingProxyType(
        {
            "A": "F",
            "I_y": "J",
            "I_z": "J_z",
            "I_yz": "J_yz",
            "I_v": "J_min",
            "W_y": "W",
            "S_y": "S",
            "t_shear": "delta",
        }
    )

    introduce = staticmethod(bar.record_material)
    check_bar = staticmethod(bar.check)
    beam_screen = staticmethod(beam.screen)
    size_beam = staticmethod(beam.size)
    column_screen = staticmethod(column.screen)
    size_column = staticmethod(column.size)

    def material(self, material: Material, options: Options) -> Material:
        if options.allowable is None:
            material.historic()
        return material
