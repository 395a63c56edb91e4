"""A project of beams that all differ and all choose their section.

They come in storeys of five kinds. The storeys follow historic rules and Eurocode in turn.
"""

import random
from collections.abc import Iterator
from pathlib import Path
from string import Template

from benchmarks.processes import CALCDOC, Run, run
from benchmarks.table import Row

FEW, MANY = 50, 500

_JOIST = """\
title = "Deckenbalken"
spans = ["$short m"]

[[loads]]
kind = "area"
action = "permanent"
label = "Deckenaufbau"
width = "$spacing m"
layers = [
  { label = "Dielen", material = "Kiefernholz", thickness = "3 cm" },
  { label = "Lehmschlag", material = "Lehm", thickness = "$fill cm", width = "0,45 m" },
  { name = "Deckenputz" },
]

[[loads]]
kind = "area"
action = "imposed"
category = "A"
value = "2 kN/m²"
width = "$spacing m"
"""
_GIRDER = """\
title = "Unterzug"
spans = ["$long m"]
loads = [
  { kind = "line", ref = "$previous.B", spacing = "$spacing m" },
  { kind = "point", value = "$point kN", at = "$near m", action = "permanent", label = "Pfosten" },
]
"""
_LINTEL = """\
title = "Sturz"
spans = ["$short m"]
loads = [
  { kind = "line", value = "$wall kN/m", action = "permanent", label = "Mauerwerk" },
  { kind = "line", value = "$light kN/m", action = "imposed", category = "A", label = "Decke" },
]
"""
_PURLIN = """\
title = "Pfette über zwei Felder"
spans = ["$short m", "$second m"]
loads = [
  { kind = "line", value = "$light kN/m", action = "permanent", label = "Dach" },
  { kind = "area", value = "0,68 kN/m²", width = "$near m", action = "snow" },
]
"""
_BALCONY = """\
title = "Träger mit Kragarm"
spans = ["$long m"]
overhang_right = "$near m"
loads = [
  { kind = "line", value = "$light kN/m", action = "permanent", label = "Decke" },
  { kind = "area", value = "4 kN/m²", width = "$spacing m", action = "imposed", category = "A" },
]
"""
_KINDS = ((_JOIST, "timber"), (_GIRDER, "iron"), (_LINTEL, "iron"), (_PURLIN, "timber"), (_BALCONY, "iron"))
_HELD = '\nlateral_restraint = "continuous"'
_SECTIONS = {
    ("historic", "timber"): 'material = "Nadelholz"\nchoose = "Kantholz"',
    ("historic", "iron"): 'material = "Flußeisen"\nchoose = "I"',
    ("eurocode", "timber"): 'material = "GL24h"\nchoose = "BSH"' + _HELD,
    ("eurocode", "iron"): 'material = "S235"\nchoose = "IPE"',
}
_RANGES = {
    "short": (3.0, 4.6),
    "second": (3.0, 4.6),
    "long": (4.0, 6.5),
    "near": (1.0, 2.0),
    "fill": (6, 12),
    "point": (8, 30),
    "wall": (6, 18),
    "light": (1.5, 4),
}


def rows(scratch: Path, repeats: int) -> Iterator[Row]:
    def cold_build(positions: int, turn: int) -> Run:
        folder = scratch / f"beams-{positions}-{turn}"
        write_project(folder, positions)
        return run([*CALCDOC, "build", folder], scratch, with_helpers=True)

    cold_build(2 * len(_KINDS), 0)  # compiles the modules
    few, many = [cold_build(FEW, turn) for turn in range(repeats)], cold_build(MANY, 0)
    work, other = f"Cold build of {MANY} beams", f"{FEW} beams"
    yield Row(work, [many.seconds], other, [each.seconds for each in few], 11)
    yield Row("Its peak memory", [many.megabytes], other, [each.megabytes for each in few], 2, "MB")


def write_project(folder: Path, positions: int) -> None:
    (folder / "positions").mkdir(parents=True)
    (folder / "project.toml").write_text('format = 1\ntitle = "Träger"\nunits = "kN-m"\n', encoding="utf-8")
    for number in range(1, positions + 1):
        _write_beam(folder, number, random.Random(number))


def _write_beam(folder: Path, number: int, draw: random.Random) -> None:
    storey, kind = divmod(number - 1, len(_KINDS))
    rules = "eurocode" if storey % 2 else "historic"
    template, material = _KINDS[kind]
    values = {name: f"{draw.uniform(*limits):.2f}".replace(".", ",") for name, limits in _RANGES.items()}
    values["spacing"] = f"0,{random.Random(storey).randint(60, 90)}"
    body = Template(template).substitute(values, previous=number - 1)
    head = f'id = "{number}"\ntype = "beam"\nrules = "{rules}"\n'
    text = f"{head}{body}\n[section]\n{_SECTIONS[rules, material]}\n"
    (folder / "positions" / f"{number}.toml").write_text(text, encoding="utf-8")
