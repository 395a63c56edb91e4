"""`calcdoc sections`: the catalogue of sections, materials and loads."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcdoc.catalog.tables import KG_PER_CM2, N_PER_MM2, TO_SI
from calcdoc.chain.errors import InputError, Problems
from calcdoc.chain.numbers import format_full, format_number
from calcdoc.chain.quantity import Quantity
from calcdoc.commands.terminal import say, say_table

if TYPE_CHECKING:
    from calcdoc.catalog.section import Section
    from calcdoc.catalog.sections import Catalogue

_PROPERTIES = {
    "h": ("mm", "height"),
    "b": ("mm", "width"),
    "t_w": ("mm", "web thickness"),
    "t_f": ("mm", "flange thickness"),
    "r_1": ("mm", "root radius"),
    "r_2": ("mm", "toe radius"),
    "slope": ("%", "flange slope"),
    "A": ("cm2", "area"),
    "e_y": ("cm", "centroid from the left edge"),
    "z_top": ("cm", "centroid from the top"),
    "I_y": ("cm4", "second moment about the horizontal axis"),
    "W_y": ("cm3", "elastic modulus"),
    "W_pl_y": ("cm3", "plastic modulus"),
    "S_y": ("cm3", "first moment at the neutral axis"),
    "I_z": ("cm4", "second moment about the vertical axis"),
    "W_z": ("cm3", "elastic modulus"),
    "W_pl_z": ("cm3", "plastic modulus"),
    "I_u": ("cm4", "larger principal second moment"),
    "I_v": ("cm4", "smaller principal second moment"),
    "I_t": ("cm4", "torsion constant"),
    "I_w": ("cm6", "warping constant"),
    "weight": ("kg/m", "stated weight"),
}
_LISTED = ("h", "b", "t_w", "t_f", "A", "I_y", "W_y", "I_z", "W_z")


def sections(
    name: Annotated[
        list[str] | None,
        typer.Argument(metavar="[FAMILY or NAME]", help='Like IPE or "I 24"; or materials, or loads.'),
    ] = None,
    project: Annotated[
        Path | None, typer.Option("--project", metavar="DIR", help="Include this project's own sections.")
    ] = None,
) -> None:
    """Show the catalogue: the families, one family or one section."""
    catalogue, wanted = _catalogue(project), " ".join(name or ())
    if not wanted:
        _say_families(catalogue)
    elif wanted == "materials":
        _say_materials()
    elif wanted == "loads":
        _say_loads()
    elif catalogue.names_a_section(wanted):
        _say_section(catalogue.find(wanted))
    else:
        _say_family(catalogue, catalogue.family(wanted))


def _catalogue(project: Path | None) -> "Catalogue":
    from calcdoc.catalog.sections import Catalogue

    if project is None:
        return Catalogue()
    from calcdoc.project.folder import read_folder

    problems = Problems()
    catalogue = read_folder(project, problems).catalogue
    if catalogue is None:
        raise InputError.of(problems.found)
    return catalogue


def _figure(section: "Section", name: str) -> str:
    value = getattr(section, name)
    return format_number(value / TO_SI[_PROPERTIES[name][0]]) if value else ""


def _say_families(catalogue: "Catalogue") -> None:
    rows = []
    for family in catalogue.families():
        members = catalogue.family(family.name)
        rows.append([family.name, str(len(members)), members[0].name, members[-1].name, family.description])
    say_table(["Family", "Sizes", "Lightest", "Heaviest", "Description"], rows, [1])
    say("\nName a family or a section to see its values; `materials` and `loads` list those tables.")


def _say_family(catalogue: "Catalogue", members: Sequence["Section"]) -> None:
    listed = [name for name in _LISTED if any(getattr(section, name) for section in members)]
    heads = ["Name", *(f"{name} [{_PROPERTIES[name][0]}]" for name in listed)]
    rows = [[section.name, *(_figure(section, name) for name in listed)] for section in members]
    say_table(heads, rows, range(1, len(heads)))
    origin = next(family.origin for family in catalogue.families() if family.name == members[0].family)
    say(f"\nOrigin: {origin}.")


def _say_section(section: "Section") -> None:
    say(f"{section.name} (family {section.family}; {section.source})\n")
    rows = [[name, _figure(section, name), *about] for name, about in _PROPERTIES.items()]
    say_table(["Symbol", "Value", "Unit", "Meaning"], [row for row in rows if row[1]], [1])
    if derived := [name for name in _PROPERTIES if name in section.derived]:
        say(f"\nComputed from the outline: {', '.join(derived)}.")


def _say_materials() -> None:
    from calcdoc.catalog.materials import materials, supports

    kinds = ("bending", "compression", "tension", "shear")
    rows = [
        [m.name, *(format_full(getattr(m.allowable, kind).value / KG_PER_CM2) for kind in kinds)]
        for m in materials()
        if m.allowable
    ]
    say_table(["Allowable [kg/cm²]", *kinds], rows, range(1, 5))
    strengths = {m.name: m.steel.f_y(0) for m in materials() if m.steel}
    strengths |= {m.name: m.timber.f_m_k for m in materials() if m.timber}
    say()
    rows = [[name, format_full(strength / N_PER_MM2)] for name, strength in strengths.items()]
    say_table(["Eurocode", "f_y or f_m,k [N/mm²]"], rows, [1])
    say()
    rows = [[s.name, format_full(s.allowable.value / KG_PER_CM2), s.allowable.source] for s in supports()]
    say_table(["Support", "Allowable [kg/cm²]", "Source"], rows, [1])


def _say_loads() -> None:
    from calcdoc.catalog.loads import table_loads

    rows = [
        [
            load.name,
            load.table,
            " to ".join(
                format_full(Quantity.from_si(end, load.unit).value)
                for end in dict.fromkeys((load.low, load.high))
            ),
            load.unit,
            load.source,
        ]
        for load in table_loads()
    ]
    say_table(["Name", "Table", "Value", "Unit", "Source"], rows, [2])
