"""The same formulas twice: as a calcdoc project, and as a script for handcalcs with pint and pdflatex."""

import random
import re
import subprocess
import sys
from collections.abc import Iterator
from itertools import product
from pathlib import Path

from benchmarks.processes import CALCDOC, run
from benchmarks.table import Row

POSITIONS = 100

_FORMULAS = {
    f"M_{number}": f"p*l^2/8 + P_{load}*a_{place}*b_{place}/l"
    for number, (load, place) in enumerate(product(range(1, 7), range(1, 6)), 1)
}
_PEER_START = """\
import subprocess

import handcalcs
import pint
from handcalcs.decorator import handcalc

units = pint.UnitRegistry()
handcalcs.set_option("preferred_string_formatter", "~L")
kN, m = units.kN, units.m
latex = [r"\\documentclass[a4paper]{article}\\usepackage{amsmath}\\usepackage[margin=15mm]{geometry}"]
latex.append(r"\\allowdisplaybreaks\\begin{document}\\small")


def section(title, *cells):
    latex.append(rf"\\newpage\\section{{{title}}}")
    latex.extend(cell.replace("{aligned}", "{align*}").replace("$$", "").strip() for cell in cells)
"""
_PEER_POSITION = """

@handcalc(override="params")
def givens_{number}({symbols}):
{listed}


@handcalc(override="short")
def formulas_{number}({symbols}):
{formulas}


values = [{values}]
section("Position {number}", givens_{number}(*values)[0], formulas_{number}(*values)[0])
"""
_PEER_END = """
with open("peer.tex", "w", encoding="utf-8") as file:
    file.write("\\n".join([*latex, r"\\end{document}"]))
subprocess.run(["pdflatex", "-interaction=batchmode", "-halt-on-error", "peer.tex"], check=True)
"""


def rows(scratch: Path, repeats: int) -> Iterator[Row]:
    _in_turns(scratch, 1, 1)  # compiles the modules of both sides
    ours, peers = _in_turns(scratch, POSITIONS, repeats)
    yield Row(f"{POSITIONS * len(_FORMULAS)} formulas to PDF, no cache", ours, "handcalcs", peers, 0.15)


def _in_turns(scratch: Path, positions: int, repeats: int) -> tuple[list[float], list[float]]:
    folder = scratch / f"formulas-{positions}"
    write_project(folder, positions)
    write_peer(scratch, positions)
    ours, peers = [], []
    for _ in range(repeats):
        ours.append(run([*CALCDOC, "build", folder, "--no-cache"], scratch).seconds)
        peers.append(run([sys.executable, "peer.py"], scratch).seconds)
    for pdf in (folder / "build" / "statik.pdf", scratch / "peer.pdf"):
        text = subprocess.run(["pdftotext", "-raw", pdf, "-"], capture_output=True, check=True).stdout
        require_all_results(text.decode("utf-8", "replace"), positions)
    return ours, peers


def _givens(number: int) -> dict[str, tuple[float, str]]:
    draw = random.Random(number)
    span = round(draw.uniform(4, 8), 2)
    givens = {"p": (round(draw.uniform(2, 9), 2), "kN/m"), "l": (span, "m")}
    givens |= {f"P_{load}": (round(draw.uniform(5, 40), 1), "kN") for load in range(1, 7)}
    for place in range(1, 6):
        a = round(span * (place + draw.random()) / 7, 2)
        givens |= {f"a_{place}": (a, "m"), f"b_{place}": (round(span - a, 2), "m")}
    return givens


def write_project(folder: Path, positions: int) -> None:
    (folder / "positions").mkdir(parents=True)
    (folder / "project.toml").write_text('format = 1\ntitle = "Formeln"\nunits = "kN-m"\n', encoding="utf-8")
    for number in range(1, positions + 1):
        steps = [f'symbol = "{s}", value = "{value} {unit}"' for s, (value, unit) in _givens(number).items()]
        steps += [f'symbol = "{symbol}", formula = "{formula}"' for symbol, formula in _FORMULAS.items()]
        lines = [f'id = "{number}"', f'title = "Position {number}"', 'type = "calculation"', "steps = ["]
        lines += [*(f"  {{ {step} }}," for step in steps), "]\n"]
        (folder / "positions" / f"{number}.toml").write_text("\n".join(lines), encoding="utf-8")


def write_peer(folder: Path, positions: int) -> None:
    """peer.py, which writes peer.pdf into the working directory with one run of pdflatex."""
    script = [_PEER_START]
    for number in range(1, positions + 1):
        givens = _givens(number)
        script.append(
            _PEER_POSITION.format(
                number=number,
                symbols=", ".join(givens),
                listed="\n".join(f"    {symbol}" for symbol in givens),
                formulas="\n".join(f"    {s} = {text.replace('^', '**')}" for s, text in _FORMULAS.items()),
                values=", ".join(f"{value} * {unit}" for value, unit in givens.values()),
            )
        )
    (folder / "peer.py").write_text("".join([*script, _PEER_END]), encoding="utf-8")


def require_all_results(text: str, positions: int) -> None:
    """The text of a PDF must hold each formula's result, in order, to the four digits that both print."""
    printed = iter(re.findall(r"(\d+(?:[.,]\d+)?)\s*(?:kNm|kN\s*·\s*m|m\s*·\s*kN)", text))
    for number in range(1, positions + 1):
        v = {symbol: value for symbol, (value, _) in _givens(number).items()}
        for load, place in product(range(1, 7), range(1, 6)):
            moment = v["p"] * v["l"] ** 2 / 8 + v[f"P_{load}"] * v[f"a_{place}"] * v[f"b_{place}"] / v["l"]
            if not any(abs(float(found.replace(",", ".")) / moment - 1) < 6e-4 for found in printed):
                raise RuntimeError(f"the PDF lacks {moment:.2f} kNm of position {number}")
