"""`[values]`: what a project states once. They make a position of their own, which the others refer to."""

from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict, Field, WithJsonSchema

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Problems, quoted
from calcdoc.chain.formula_parser import parse_formula
from calcdoc.chain.limits import MAX_ENTRIES
from calcdoc.chain.record import PositionRecord
from calcdoc.chain.recording import position_record
from calcdoc.chain.step import plain_symbol
from calcdoc.chain.steps import VALUES
from calcdoc.project.formulas import words
from calcdoc.project.toml_file import TomlFile
from calcdoc.project.validation import validate
from calcdoc.stages.fields import Model, read_quantity
from calcdoc.stages.formulas.inputs import is_formula
from calcdoc.stages.formulas.recording import require_free_symbol

_Written = Annotated[Any, WithJsonSchema({"type": ["string", "number"]})]


class ProjectValue(Model):
    value: _Written
    label: str = ""
    source: str = ""
    unit: str | None = None


def _as_table(raw: object) -> object:
    return raw if isinstance(raw, dict) else {"value": raw}


Values = Annotated[
    dict[
        str,
        Annotated[
            ProjectValue, BeforeValidator(_as_table, json_schema_input_type=str | float | ProjectValue)
        ],
    ],
    Field(max_length=MAX_ENTRIES),
]


class _OnlyValues(Model):
    model_config = ConfigDict(extra="ignore")

    values: Values = Field(default_factory=dict)


def compute_values(file: TomlFile, units: str) -> Calculation:
    calc, problems = Calculation(VALUES, "Projektwerte", units), Problems()
    values = validate(_OnlyValues, file).values if "values" in file.data else {}
    names = {plain_symbol(name): name for name in values}
    needs = {
        name: [names[word] for word in _names_in(each.value) if word in names]
        for name, each in values.items()
    }
    for name in _in_order(needs, file):
        each, origin = values[name], file.locate(("values", name))
        if not all(plain_symbol(needed) in calc.steps for needed in needs[name]):
            continue
        with problems.gather(origin):
            require_free_symbol(name)
            if is_formula(each.value):
                formula = parse_formula(each.value, calc.steps)
                calc.step(name, formula, each.label, source=each.source, unit=each.unit, origin=origin)
            else:
                amount = replace(read_quantity(each.value), origin=origin)
                calc.given(name, amount, each.label, source=each.source, unit=each.unit)
    problems.raise_any()
    return calc


def values_record(values: Calculation, rules: str, file: str) -> PositionRecord:
    return position_record(values, type="values", rules=rules, file=file)


def _names_in(value: Any) -> list[str]:
    return words(value, "name") if is_formula(value) else []


def _in_order(needs: dict[str, list[str]], file: TomlFile) -> list[str]:
    """As they are written, but each after those that it uses."""
    try:
        ranks = {name: rank for rank, name in enumerate(TopologicalSorter(needs).static_order())}
    except CycleError as error:
        circle = error.args[1][::-1]
        raise InputError(
            f"the value {quoted(circle[0])} depends on itself: {' → '.join(circle)}",
            "Write one of them as a number.",
            file.locate(("values", circle[0])),
        ) from None
    written = {name: index for index, name in enumerate(needs)}
    is_in_order = all(written[needed] < written[name] for name in needs for needed in needs[name])
    return list(needs if is_in_order else ranks)
