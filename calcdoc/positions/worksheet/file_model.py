"""The keys of a worksheet's own file."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, WithJsonSchema, model_validator

from calcdoc.catalog.materials import Kind
from calcdoc.chain.errors import InputError
from calcdoc.chain.limits import MAX_CANDIDATES, MAX_ENTRIES, MAX_SHAPES
from calcdoc.chain.step import plain_symbol
from calcdoc.positions.worksheet.entry_model import SketchEntry, WorksheetEntry
from calcdoc.stages.fields import AnyQuantity, Factor, Flag, Model, RulesName, Text
from calcdoc.stages.formulas.model import TableInput

Written = Annotated[Any, WithJsonSchema({"type": ["string", "number", "boolean"]})]
InputKind = Literal["like", "choice", "yes_no", "material", "section"]

_KINDS: tuple[InputKind, ...] = ("like", "choice", "yes_no", "material", "section")
_OF_A_QUANTITY = {"min", "max", "whole", "unit", "symbol"}


class Design(Model):
    """The values that are tried, in their order."""

    start: AnyQuantity | None = Field(None, alias="from")
    end: AnyQuantity | None = Field(None, alias="to")
    step: AnyQuantity | None = None
    values: Annotated[list[Written], Field(min_length=1, max_length=MAX_CANDIDATES)] | None = None

    @model_validator(mode="after")
    def _is_a_range_or_a_list(self) -> Self:
        if self.model_fields_set not in ({"start", "end", "step"}, {"values"}):
            raise InputError("the design is incomplete", "Give from, to and step, or else values.")
        return self


def _as_list(raw: object) -> object:
    return [raw] if isinstance(raw, str) else raw


class InputDeclaration(Model):
    """One of `like`, `choice`, `yes_no`, `material` and `section` says what it is."""

    like: AnyQuantity | None = None
    choice: Annotated[dict[str, str] | list[Text], Field(min_length=1)] | None = None
    yes_no: Literal[True] | None = None
    material: (
        Annotated[list[Kind], BeforeValidator(_as_list, json_schema_input_type=Kind | list[Kind])] | None
    ) = None
    section: Literal[True] | None = None
    symbol: str | None = None
    label: str = ""
    help: str = ""
    source: str = ""
    default: Written = None
    optional: Flag = False
    when: str | None = None
    design: Design | None = None
    min: AnyQuantity | None = None
    max: AnyQuantity | None = None
    whole: Flag = False
    unit: str | None = None

    @property
    def kind(self) -> InputKind:
        return next(kind for kind in _KINDS if kind in self.model_fields_set)

    @property
    def is_required(self) -> bool:
        """Whatever the other inputs are."""
        return self.default is None and not (self.optional or self.design or self.when)

    @property
    def options(self) -> dict[str, str]:
        """The values of a choice, each with the text that prints."""
        return self.choice if isinstance(self.choice, dict) else {word: word for word in self.choice or ()}

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        given = self.model_fields_set
        if len(given & set(_KINDS)) != 1:
            raise InputError("the input needs exactly one kind", f"Give it one of: {', '.join(_KINDS)}.")
        if self.like is None and (stray := sorted(given & _OF_A_QUANTITY)):
            raise InputError(f"{', '.join(stray)} has no meaning beside {self.kind}", "Remove it.")
        if self.like is None and self.design and not self.design.values:
            raise InputError("only a quantity can be designed in steps", "List the values to try.")
        if sum(("default" in given, self.optional, self.design is not None)) > 1:
            raise InputError("default, optional and design exclude each other", "Keep one of them.")
        return self


class LoadDeclaration(Model):
    """An `internal` one is made by `add` alone."""

    kind: Literal["point", "line", "area", "moment"]
    label: str = ""
    optional: Flag = False
    internal: Flag = False


class Example(Model):
    """A value of `expect` must be met to its last digit, or within `tolerance`."""

    title: str = ""
    source: Annotated[str, Field(min_length=1)]
    rules: RulesName | None = None
    inputs: dict[str, Written] = Field(default_factory=dict)
    loads: list[dict[str, Any]] = Field(default_factory=list)
    expect: dict[str, AnyQuantity] = Field(default_factory=dict)
    tolerance: Factor | None = None
    ok: Flag | None = None
    utilisation: AnyQuantity | None = None
    refused: str | None = None

    @model_validator(mode="after")
    def _expects_something(self) -> Self:
        if not (self.expect or self.utilisation or self.refused) and self.ok is None:
            raise InputError("the example expects nothing", "Add expect, ok, utilisation or refused.")
        return self


class WorksheetFile(Model):
    format: Literal[1] = 1
    title: Annotated[str, Field(min_length=1, max_length=300)]
    description: str = ""
    rules: RulesName | None = None
    section: str = ""
    material: str = ""
    summary: str = ""
    minimise: str | None = None
    inputs: Annotated[dict[str, InputDeclaration], Field(max_length=MAX_ENTRIES)] = Field(
        default_factory=dict
    )
    loads: Annotated[dict[str, LoadDeclaration], Field(max_length=8)] = Field(default_factory=dict)
    reactions: dict[str, str] | None = None
    tables: dict[str, TableInput] = Field(default_factory=dict)
    steps: Annotated[list[WorksheetEntry], Field(min_length=1, max_length=MAX_ENTRIES)]
    sketch: Annotated[list[SketchEntry], Field(max_length=MAX_SHAPES)] = Field(default_factory=list)
    examples: list[Example] = Field(default_factory=list)

    def symbol_of(self, key: str) -> str:
        """The name that an input has in formulas and on the sheet."""
        return plain_symbol(self.inputs[key].symbol or key)

    @property
    def passed_on(self) -> dict[str, str]:
        """Each reaction with the load that it passes on."""
        return dict(zip("A", self.loads, strict=False)) if self.reactions is None else self.reactions
