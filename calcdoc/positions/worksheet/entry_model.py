"""The keys of an entry in a worksheet's `steps`, and in its `sketch`."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from calcdoc.chain.canvas import Align, Style
from calcdoc.chain.errors import InputError
from calcdoc.chain.limits import MAX_ENTRIES, MAX_SHAPES
from calcdoc.chain.record import Shown
from calcdoc.stages.fields import Flag, Model, Text
from calcdoc.stages.formulas.model import Entry

Situation = Literal["design", "characteristic", "quasi-permanent", "permanent", "equilibrium"]

_OWN_KINDS = {
    "property": {"symbol", "label", "unit", "thickness"},
    "parameter": {"symbol"},
    "combine": {"symbol", "label", "unit", "take", "by", "situation", "service_class", "with_"},
    "add": {"to", "factor", "label"},
    "assume": {"label", "source"},
    "warning": {"label", "source"},
    "unchecked": {"label", "source"},
    "item": {"material", "count", "length", "weight", "existing"},
    "steps": {"condense"},
}


class WorksheetEntry(Entry):
    COMPANIONS: ClassVar[dict[str, set[str]]] = {
        kind: {*keys, "when", "explain", "detail"} for kind, keys in (Entry.COMPANIONS | _OWN_KINDS).items()
    }

    when: str | None = None
    explain: Flag = True
    detail: Shown | None = None
    condense: Flag = False
    steps: Annotated[list["WorksheetEntry"], Field(max_length=MAX_ENTRIES)] | None = None
    property: str | None = None
    thickness: Text | None = None
    parameter: str | None = None
    combine: str | None = None
    take: Literal["largest", "least"] = "largest"
    by: str | None = None
    situation: Situation = "design"
    service_class: Text | None = None
    with_: str | None = Field(None, alias="with")
    add: str | None = None
    to: str | None = None
    factor: Text | None = None
    assume: str | None = None
    warning: str | None = None
    unchecked: str | None = None
    item: str | None = None
    material: str = ""
    count: Text = "1"
    length: Text | None = None
    weight: Text | None = None
    existing: Flag = False

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.kind in ("assume", "warning", "unchecked") and not self.label:
            raise InputError(f"{self.kind} needs a label", 'Add a short name, like label = "Kippen".')
        if self.add is not None and self.to is None:
            raise InputError("add needs to know which load it adds to", 'Name it, like to = "N".')
        if self.with_ and (stray := sorted(self.model_fields_set & {"by", "situation", "service_class"})):
            raise InputError(f"{stray[0]} has no meaning beside with", "The combination is chosen already.")
        if self.combine == "k_mod" and not self.with_:
            raise InputError("k_mod belongs to a combination", 'Name its step, like with = "F_Ed".')
        if self.service_class and self.situation != "design":
            raise InputError("only a design combination has a k_mod", "Remove service_class or situation.")
        return self


Point = tuple[Text, Text]
SHAPES = ("line", "polygon", "rectangle", "circle", "arc", "arrow", "force", "dimension", "text")


class SketchEntry(Model):
    """Coordinates are formulas for real lengths, with y upward; `offset` is in mm on paper."""

    line: Annotated[list[Point], Field(min_length=2, max_length=MAX_SHAPES)] | None = None
    polygon: Annotated[list[Point], Field(min_length=3, max_length=MAX_SHAPES)] | None = None
    rectangle: tuple[Point, Point] | None = None
    circle: Point | None = None
    arc: tuple[Point, Point, Point] | None = None
    arrow: tuple[Point, Point] | None = None
    force: Point | None = None
    dimension: tuple[Point, Point] | None = None
    text: Point | None = None
    diameter: Text | None = None
    angle: Text = "-90°"
    label: str = ""
    style: Style | None = None
    hatch: Flag = False
    align: Align = "center"
    offset: Annotated[float, Field(ge=-40, le=40)] = 0.0
    when: str | None = None
    repeat: dict[str, Text] = Field(default_factory=dict)

    def shape(self) -> tuple[str, list[Point]]:
        kind = next(kind for kind in SHAPES if kind in self.model_fields_set)
        points = getattr(self, kind)
        return kind, [points] if isinstance(points[0], str) else list(points)

    @model_validator(mode="after")
    def _is_one_shape(self) -> Self:
        if len(self.model_fields_set & set(SHAPES)) != 1:
            raise InputError("the entry needs exactly one shape", f"Give it one of: {', '.join(SHAPES)}.")
        if (self.circle is None) != (self.diameter is None):
            raise InputError("circle and diameter go together", 'Write circle = ["x", "y"], diameter = "d".')
        if self.text and not self.label:
            raise InputError("the text has no words", 'text is its place; add label = "…".')
        return self
