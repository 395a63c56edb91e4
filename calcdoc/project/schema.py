"""The JSON Schema of project.toml, of the position files and of worksheets."""

from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from calcdoc.chain.errors import InputError, quoted, suggest
from calcdoc.positions import PACKAGES, position_type
from calcdoc.positions.worksheet.file_model import InputDeclaration, WorksheetFile
from calcdoc.positions.worksheet.worksheet import Worksheet
from calcdoc.project.settings import ProjectSettings
from calcdoc.stages.german import KEYWORDS

_OTHER_FILES: dict[str, type[BaseModel]] = {"project": ProjectSettings, "worksheet-file": WorksheetFile}

Schema = dict[str, Any]


def input_schema(only: str | None = None) -> Schema:
    """One schema for all input files, or for `only` "project", "worksheet-file" or one position type."""
    names = [*_OTHER_FILES, *PACKAGES]
    if only is not None and only not in names:
        raise InputError(f"there is no schema for {quoted(only)}", suggest(only, names))
    models = {
        name: _OTHER_FILES.get(name) or position_type(name).model for name in ([only] if only else names)
    }
    references, schema = models_json_schema([(model, "validation") for model in models.values()])
    for name, model in models.items():
        if name in PACKAGES:
            _resolved(schema, references[model, "validation"])["properties"]["type"] = {"enum": [name]}
    _admit_german(schema)
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "calcdoc input file",
        "oneOf": list(references.values()),
        **schema,
    }


def use_schema(worksheet: Worksheet) -> Schema:
    """That of a position that uses this worksheet."""
    schema = input_schema("worksheet")
    position, inputs = _resolved(schema, schema["oneOf"][0]), inputs_schema(worksheet)
    position["properties"] |= {"use": {"const": worksheet.use["name"]}, "inputs": inputs}
    position["required"] += ["inputs"] if inputs["required"] else []
    return schema | {"title": worksheet.file.title}


def inputs_schema(worksheet: Worksheet) -> Schema:
    """That of the position's `inputs` alone."""
    inputs = worksheet.file.inputs
    return {
        "type": "object",
        "properties": {name: _input(each) for name, each in inputs.items()},
        "required": [name for name, each in inputs.items() if each.is_required],
        "additionalProperties": False,
    }


def _input(declared: InputDeclaration) -> Schema:
    schema: Schema = {"type": "boolean" if declared.yes_no else "string"}
    if declared.like:
        kinds = "string" if declared.like.unit.text else ["string", "number"]
        schema = {"type": kinds, "examples": [str(declared.like).replace("\u00a0", " ")]}
    elif options := declared.options:
        numbers = [int(value) for value in options if value.isdecimal()]
        schema = {"enum": list(dict.fromkeys([*options, *numbers, *options.values()]))}
    described = {"title": declared.label, "description": declared.help}
    default = {} if declared.default is None else {"default": declared.default}
    return schema | {key: text for key, text in described.items() if text} | default


def _resolved(schema: Schema, reference: Schema) -> Schema:
    found: Schema = schema["$defs"][reference["$ref"].rpartition("/")[2]]
    return found


def _admit_german(node: Any) -> None:
    if isinstance(node, dict) and isinstance(node.get("enum"), list):
        words = (word for each in node["enum"] if each in KEYWORDS for word in KEYWORDS[each].split(", "))
        node["enum"] = list(dict.fromkeys([*node["enum"], *words]))
    elif isinstance(node, dict | list):
        for item in node.values() if isinstance(node, dict) else node:
            _admit_german(item)
