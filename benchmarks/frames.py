"""A collar roof and a frame of 30 bars against a two-span steel beam: CPU time of `calcdoc check`."""

import argparse
import resource
import statistics
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.processes import CALCDOC, run

TARGET = 3.0

_PROJECT = """
format = 1
title = "Messung"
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


def _cpu_seconds(folder: Path, scratch: Path) -> float:
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    run([*CALCDOC, "check", folder], scratch)
    return float(sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before)


def rows(scratch: Path, repeats: int) -> Iterator[str]:
    works = {
        "Two-span steel beam, chosen": _BEAM,
        "Collar roof, all cases, chosen": _ROOF,
        "Frame of 30 bars, second order": _storeys('profile = "HEB 200"'),
        "The same, chosen": _storeys('choose = "HEB"'),
    }
    times: dict[str, list[float]] = {name: [] for name in works}
    for repeat in range(repeats + 1):  # the first compiles the modules
        for number, (name, position) in enumerate(works.items()):
            folder = scratch / f"frames-{repeat}-{number}"
            (folder / "positions").mkdir(parents=True)
            (folder / "project.toml").write_text(_PROJECT, encoding="utf-8")
            (folder / "positions" / "1.toml").write_text(
                f'id = "1"\ntitle = "Probe"{position}', encoding="utf-8"
            )
            times[name].append(_cpu_seconds(folder, scratch))
    beam, *_ = medians = [statistics.median(own[1:]) for own in times.values()]
    for name, seconds in zip(works, medians, strict=True):
        verdict = "met" if seconds <= TARGET * beam else "missed"
        yield f"| {name} | {seconds:.2f} s | {seconds / beam:.2f} | {verdict} |"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.frames", description=__doc__)
    parser.add_argument("--repeats", type=int, default=3, help="runs of each command; default: 3")
    repeats = max(parser.parse_args().repeats, 1)
    print(f"| Work | CPU time | Ratio | At most {TARGET:g} |\n" + "| --- " * 4 + "|")
    with TemporaryDirectory(prefix="calcdoc-benchmark-") as name:
        for row in rows(Path(name), repeats):
            print(row)


if __name__ == "__main__":
    main()
