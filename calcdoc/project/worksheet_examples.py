"""Runs a worksheet's examples, which are its tests."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from calcdoc.catalog.sections import Catalogue
from calcdoc.chain.errors import InputError, Origin, suggest
from calcdoc.chain.numbers import NOISE, format_number
from calcdoc.chain.quantity import Quantity, with_unit
from calcdoc.chain.record import PositionRecord
from calcdoc.chain.step import plain_symbol
from calcdoc.positions.worksheet.file_model import Example
from calcdoc.positions.worksheet.model import WorksheetInput
from calcdoc.positions.worksheet.worksheet import Worksheet
from calcdoc.project.computer import Computer
from calcdoc.project.files import ProjectFiles
from calcdoc.project.folder import PositionFile
from calcdoc.project.settings import ProjectSettings
from calcdoc.project.toml_file import TomlFile
from calcdoc.project.validation import validate
from calcdoc.stages.context import Key


@dataclass(frozen=True)
class _ExampleFile(TomlFile):
    """An example as the file of a position, whose keys stand in the worksheet."""

    worksheet: Worksheet
    index: int

    def locate(self, key: Key) -> Origin:
        return self.worksheet.locate(("examples", self.index, *key))


def example_record(worksheet: Worksheet, index: int, catalogue: Catalogue | None = None) -> PositionRecord:
    """In a project of its own: no parameter or value of the user's project changes it."""
    example, file = worksheet.file.examples[index], worksheet.file
    data = {
        "id": "Beispiel",
        "title": example.title or file.title,
        "type": "worksheet",
        "use": worksheet.use["name"],
    }
    written: list[Key] = [("loads", number, key) for number, load in enumerate(example.loads) for key in load]
    lines = dict.fromkeys((key[:length] for key in written for length in (1, 2, 3)), 1)
    toml = _ExampleFile(
        "", {**data, "inputs": example.inputs, "loads": example.loads}, lines, worksheet, index
    )
    settings = ProjectSettings(format=1, title=file.title, rules=example.rules or file.rules or "eurocode")
    computer = Computer(settings, catalogue or Catalogue(), ProjectFiles(Path()), None)
    spec = validate(WorksheetInput, toml)
    return computer.position(PositionFile(spec.id, toml, spec, worksheet=worksheet))


def misses(worksheet: Worksheet, index: int, catalogue: Catalogue | None = None) -> list[str]:
    """What does not come out as the example expects."""
    example = worksheet.file.examples[index]
    try:
        record = example_record(worksheet, index, catalogue)
    except InputError as error:
        return [] if example.refused and example.refused in str(error) else [str(error)]
    return ["it was not refused"] if example.refused else list(_differences(example, record))


def _differences(example: Example, record: PositionRecord) -> Iterator[str]:
    if example.ok not in (None, record["ok"]):
        yield "it passes, but should fail" if record["ok"] else "it fails, but should pass"
    steps = {step["id"]: step for step in record["steps"]}
    if example.utilisation:
        yield from _compared("the utilisation", record["utilisation"], example.utilisation, example.tolerance)
    for name, expected in example.expect.items():
        result = record["results"].get(plain_symbol(name))
        if result is None:
            yield f"there is no result {name}. {suggest(name, record['results'])}"
        elif steps[result["step"]]["dimension"] != expected.dimension.recorded:
            yield f"{name} is {with_unit(result['text'], result['unit'])}, not {expected.dimension.name}"
        else:
            yield from _compared(name, result["si"], expected, example.tolerance)


def _compared(name: str, si: float | None, expected: Quantity, tolerance: Quantity | None) -> Iterator[str]:
    last_digit = 10.0 ** min(0, int(expected.written.as_tuple().exponent)) if expected.written else 0.0
    allowed = tolerance.si * abs(expected.si) if tolerance else last_digit / 2 * expected.unit.factor
    if si is None:
        yield f"{name} has no value, and {expected} is expected"
    elif abs(si - expected.si) > allowed + NOISE * abs(expected.si):
        found = with_unit(format_number(si / expected.unit.factor, 6), expected.unit.text)
        yield f"{name} is {found}, not {expected}"
