"""A collar roof and a frame of 30 bars against a two-span steel beam: CPU time of `calcdoc check`."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.processes import checks, write_position
from benchmarks.table import Row

_PROJECT = """
rules = "eurocode"
units = "kN-m"
location = { snow_zone = "2", lowlands = true, altitude = "50 m", wind_zone = 2, terrain = "inland", \
height = "9 m", length = "12 m" }
"""
_BEAM = """
type = "beam"
spans = ["5 m", "4 m"]
loads = [
  { kind = "line", action = "permanent", value = "12 kN/m" },
  { kind = "line", action = "imposed", category = "A2", value = "8 kN/m" },
]
section = { material = "S235", choose = "IPE" }
"""
_ROOF = """
type = "roof"
system = "collar"
pitch = "42°"
spans = ["9 m"]
collar_height = "2,50 m"
overhang = "0,50 m"
spacing = "0,80 m"
loads = [
  { kind = "area", action = "permanent", value = "0,9 kN/m²" },
  { kind = "area", action = "imposed", category = "A1", on = "collar" },
]
section = { material = "C24", choose = "Kantholz", lateral_restraint = "continuous" }
"""


def _storeys(section: str, storeys: int = 6, bays: int = 2) -> str:
    """Rigid joints, and so soft that it takes second order."""
    grid = [(i, k) for k in range(storeys + 1) for i in range(bays + 1)]
    nodes = ", ".join(f'K{k}{i} = ["{5 * i} m", "{3 * k} m"]' for i, k in grid)
    columns = {f"S{k}{i}": (f"K{k - 1}{i}", f"K{k}{i}") for i, k in grid if k}
    beams = {f"R{k}{i}": (f"K{k}{i - 1}", f"K{k}{i}") for i, k in grid if k and i}
    bars = ", ".join(
        f'{{ id = "{name}", from = "{a}", to = "{b}" }}' for name, (a, b) in (columns | beams).items()
    )
    windward = [name for name in columns if name.endswith("0")]
    return f"""
type = "frame"
held = "all"
nodes = {{ {nodes} }}
supports = {{ {", ".join(f'K0{i} = "fixed"' for i in range(bays + 1))} }}
bars = [{bars}]
loads = [
  {{ kind = "line", bar = {list(beams)}, action = "permanent", value = "15 kN/m" }},
  {{ kind = "line", bar = {list(beams)}, action = "imposed", category = "A2", value = "6 kN/m" }},
  {{ kind = "line", bar = {windward}, action = "wind", value = "1 kN/m" }},
]
sections = {{ all = {{ material = "S235", {section} }} }}
"""


def rows(scratch: Path, repeats: int) -> Iterator[Row]:
    works = {
        "a collar roof, all cases, section chosen": _ROOF,
        "a frame of 30 bars, second order": _storeys('profile = "HEB 200"'),
        "that frame, section chosen": _storeys('choose = "HEB"'),
    }
    folders = [
        write_position(scratch / f"frames-{number}", _PROJECT, position)
        for number, position in enumerate([_BEAM, *works.values()])
    ]
    checks(folders[1:3], scratch, 1)  # compiles the modules of roofs and frames
    beam, *others = ([run.cpu for run in runs] for runs in checks(folders, scratch, repeats))
    for work, seconds in zip(works, others, strict=True):
        yield Row(f"`check` of {work}, CPU time", seconds, "a two-span beam", beam, 3)
