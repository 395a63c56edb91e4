"""The same 40 steps in 200 positions, twice: through one worksheet, and written out in each."""

import random
from collections.abc import Iterator
from pathlib import Path

from benchmarks.processes import checks
from benchmarks.table import Row

USES = 200
STEPS = 40

_UNITS = {"p": "kN/m", "l": "m", "P": "kN"}
_STEPS = [
    *(f'symbol = "M_{n}", formula = "p*l^2/8 + P*l*{n}/{STEPS}*(1 - {n}/{STEPS})"' for n in range(1, STEPS)),
    'check = "M_20 <= 500 kNm", label = "Biegung"',
]
_STEP_LINES = "steps = [\n" + "".join(f"  {{ {step} }},\n" for step in _STEPS) + "]\n"


def rows(scratch: Path, repeats: int) -> Iterator[Row]:
    folders = scratch / "worksheet", scratch / "written-out"
    write_project(folders[0], written_out=False)
    write_project(folders[1], written_out=True)
    used, written = ([run.seconds for run in runs] for runs in checks(folders, scratch, repeats))
    yield Row(f"`check` of {USES} uses of a worksheet with {STEPS} steps", used, "written out", written, 1.5)


def write_project(folder: Path, *, written_out: bool) -> None:
    (folder / "positions").mkdir(parents=True)
    (folder / "project.toml").write_text('format = 1\ntitle = "Formeln"\nunits = "kN-m"\n', encoding="utf-8")
    if not written_out:
        inputs = "".join(f'{name} = {{ like = "1 {unit}" }}\n' for name, unit in _UNITS.items())
        (folder / "worksheets").mkdir()
        worksheet = f'title = "Momente"\n{_STEP_LINES}[inputs]\n{inputs}'
        (folder / "worksheets/momente.toml").write_text(worksheet, encoding="utf-8")
    for number in range(1, USES + 1):
        draw = random.Random(number)
        values = {name: f"{draw.uniform(2, 9):.2f} {unit}" for name, unit in _UNITS.items()}
        if written_out:
            givens = "".join(
                f'  {{ symbol = "{name}", value = "{text}" }},\n' for name, text in values.items()
            )
            keys = 'type = "calculation"\n' + _STEP_LINES.replace("[\n", f"[\n{givens}", 1)
        else:
            keys = 'type = "worksheet"\nuse = "momente"\n[inputs]\n'
            keys += "".join(f'{name} = "{text}"\n' for name, text in values.items())
        head = f'id = "{number}"\ntitle = "Position {number}"\n'
        (folder / "positions" / f"{number}.toml").write_text(head + keys, encoding="utf-8")
