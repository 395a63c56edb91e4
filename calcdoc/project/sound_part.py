"""What is left of a position without its faulty entries, so that its other errors show in the same run."""

from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from calcdoc.chain.errors import Origin
from calcdoc.positions import PACKAGES, position_type
from calcdoc.project.toml_file import TomlFile
from calcdoc.stages.context import Key
from calcdoc.stages.fields import PositionInput

_ROUNDS = 4  # a key of the section goes, then the section, then the splices; the last round succeeds


@dataclass(frozen=True)
class _Remainder(TomlFile):
    """`written_at` holds the index in the file of each load that is left."""

    written_at: list[int]

    def locate(self, key: Key) -> Origin:
        if len(key) > 1 and key[0] == "loads" and isinstance(key[1], int):
            key = ("loads", self.written_at[key[1]], *key[2:])
        return super().locate(key)


def sound_part(file: TomlFile) -> tuple[PositionInput, TomlFile] | None:
    """None if a fault touches the system itself: whatever was checked against that would be guesswork."""
    data = {key: value for key, value in file.data.items() if key != "stated"}
    kind, loads = data.get("type"), data.get("loads", [])
    if not (isinstance(kind, str) and kind in PACKAGES and isinstance(loads, list)):
        return None
    model, left = position_type(kind).model, list(range(len(loads)))
    for _ in range(_ROUNDS):
        try:
            return model.model_validate(data), _Remainder(file.name, data, file.lines, left)
        except ValidationError as error:
            faults = error.errors()
        bad_loads = {fault["loc"][1] for fault in faults if _is_in_a_load(fault)}
        if not all(_drop(fault, data, model) for fault in faults if not _is_in_a_load(fault)):
            return None
        if bad_loads:
            left = [written for index, written in enumerate(left) if index not in bad_loads]
            data["loads"] = [loads[written] for written in left]
    return None


def _is_in_a_load(fault: ErrorDetails) -> bool:
    return len(fault["loc"]) > 1 and fault["loc"][0] == "loads"


def _drop(fault: ErrorDetails, data: dict[str, Any], model: type[PositionInput]) -> bool:
    """Take the faulty entry out of `data`, if the rest means the same without it."""
    key, *inner = fault["loc"] or ("",)
    if key == "section" and key in model.model_fields:
        section = data.get(key)
        if isinstance(section, dict) and inner and inner[0] in section:
            data[key] = {name: value for name, value in section.items() if name != inner[0]}
        else:
            data.pop(key, None)
            data.pop("splices", None)
        return True
    is_stray = fault["type"] == "extra_forbidden" and not inner
    if key == "splices" or (is_stray and not get_close_matches(str(key), model.model_fields.keys() - data)):
        data.pop(str(key), None)
        return True
    return False
