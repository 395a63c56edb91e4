"""A form for each input model: its JSON Schema, with the German words and hints of keys.toml.

templates/editor/types.d.ts has the shape of the result.
"""

from functools import cache
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema
from pydantic_core import core_schema

from calcdoc.stages.fields import PositionInput
from calcdoc.stages.german import KEYS, KEYWORDS, german
from calcdoc.stages.keys import Described, described, shared

Field = dict[str, Any]
Schema = dict[str, Any]


@cache
def model_form(model: type[BaseModel]) -> Field:
    schema, models = _schema_of(model)
    return _Reader(schema.get("$defs", {}), models).field(schema)


def models_within(model: type[BaseModel]) -> list[type[BaseModel]]:
    """It, and the models of all its tables."""
    return _schema_of(model)[1]


@cache
def _schema_of(model: type[BaseModel]) -> tuple[Schema, list[type[BaseModel]]]:
    """Each table in the schema names its `model` by its place in the list."""
    models: list[type[BaseModel]] = []

    class Naming(GenerateJsonSchema):
        def model_schema(self, schema: core_schema.ModelSchema) -> Schema:
            table = super().model_schema(schema)
            models.append(schema["cls"])
            return {**table, "model": len(models) - 1}

    return model.model_json_schema(schema_generator=Naming), models


class _Reader:
    def __init__(self, definitions: Schema, models: list[type[BaseModel]]) -> None:
        self._definitions, self._models = definitions, models

    def field(self, schema: Schema) -> Field:
        if "$ref" in schema:
            return self.field(self._definitions[schema["$ref"].rpartition("/")[2]])
        if variants := schema.get("anyOf") or schema.get("oneOf"):
            return self._union([self.field(each) for each in variants if each.get("type") != "null"])
        if "model" in schema:
            return self._group(schema)
        if values := schema.get("enum") or ([schema["const"]] if "const" in schema else None):
            return {"shape": "choice", "options": [_option(value) for value in values]}
        kind = schema.get("type", "string")
        if kind == "object":
            inner = schema.get("additionalProperties")
            return {"shape": "map", "item": self.field(inner if isinstance(inner, dict) else {})}
        if "array" in kind:
            fixed = schema.get("prefixItems")  # the one with the most choices stands for all
            item = self.field(
                max(fixed, key=lambda each: len(str(each))) if fixed else schema.get("items", {})
            )
            size = schema.get("maxItems") if schema.get("minItems") == schema.get("maxItems") else None
            return {"shape": "list", "item": item, "single": kind != "array", "size": size}
        if kind == "boolean":
            return {"shape": "flag"}
        examples = schema.get("examples", [])
        if len(examples) > 1:
            return {"shape": "text", "examples": [_option(each) for each in examples]}
        is_number = kind in ("integer", "number")
        text = {"shape": "text", "number": is_number, "formula": bool(examples or "number" in kind)}
        return text | ({"like": examples[0]} if examples else {})

    def _union(self, variants: list[Field]) -> Field:
        """The widest variant stands for all: a list may be its one entry, and a table its first key."""
        by_shape = {variant["shape"]: variant for variant in reversed(variants)}
        if len(variants) == 1:
            return variants[0]
        if "list" in by_shape:
            return {**by_shape["list"], "single": True}
        if "group" in by_shape:
            fields = by_shape["group"]["fields"]
            short = next((each for each in fields if each["required"]), fields[0])
            return {**by_shape["group"], "short": short["name"]}
        if "choice" in by_shape and "text" in by_shape:
            return {**by_shape["text"], "examples": by_shape["choice"]["options"]}
        return variants[0]

    def _group(self, schema: Schema) -> Field:
        model, properties = self._models[schema["model"]], schema["properties"]
        known = described(model)
        companions: dict[str, set[str]] = getattr(model, "COMPANIONS", {})
        fields = []
        for key in dict.fromkeys([*filter(properties.__contains__, known), *properties]):
            about = known.get(key) or shared(key) or Described(german(key, KEYS) or key, "", "", True, {})
            required, default = key in schema.get("required", ()), properties[key].get("default")
            field = self.field(properties[key]) | {
                "name": key,
                "label": about.label,
                "help": about.help,
                "required": required,
                "rare": about.rare and not required,
                "default": None if isinstance(default, dict) or default == [] else default,
            }
            if key in companions:
                field["either"] = "content"
            elif companions:
                field["when"] = [{kind: True} for kind, keys in companions.items() if key in keys]
            fields.append(_hinted(field, dict(about.hints)))
        if issubclass(model, PositionInput):
            # Among the rare keys, a type's own are sought more often than those of every position.
            fields.sort(key=lambda field: field["rare"] and field["name"] in PositionInput.model_fields)
        return {"shape": "group", "fields": fields}


def _hinted(field: Field, hints: dict[str, Any]) -> Field:
    """What is said of the values of a list or of named entries goes to the field of its entries."""
    of_values: dict[str, Any] = {
        key: hints.pop(key) for key in ("list", "like", "choices", "without", "within") if key in hints
    }
    if "item" in field:
        if "parts" in hints and not field.get("size"):
            of_values["parts"] = hints.pop("parts")
        return {**field, **hints, "item": _hinted(field["item"], of_values)}
    if words := of_values.pop("choices", None):
        key = "options" if "options" in field else "examples"
        values = [option["value"] for option in field.get(key, ())] or words
        field = {**field, key: [_option(value, words.get(str(value))) for value in values]}
    within = of_values.pop("within", {}) | {key: {"hidden": True} for key in of_values.pop("without", ())}
    if within:
        field = {**field, "fields": [_hinted(f, dict(within.get(f["name"], {}))) for f in field["fields"]]}
    if "short" in field:
        inner = [f | of_values if f["name"] == field["short"] else f for f in field["fields"]]
        return {**field, **hints, "fields": inner}
    return {**field, **hints, **of_values}


def _option(value: object, text: str | None = None) -> dict[str, object]:
    """`also` are the German words that a file may have for it."""
    also = KEYWORDS[str(value)].split(", ") if value in KEYWORDS else []
    return {"value": value, "text": text or german(str(value)) or str(value), "also": also}
