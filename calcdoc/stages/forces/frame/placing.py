"""Recorded loads, put on the bars of a plane structure."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Generic, Literal, Self, TypeVar

from pydantic import model_validator

from calcdoc.chain.actions import PERMANENT, Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import InputError, Problems
from calcdoc.chain.expression import Expr
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.member import Member
from calcdoc.stages.context import Context
from calcdoc.stages.forces.frame.loading import DOWN, Force, Loading, Vector, direction, line_load, scaled
from calcdoc.stages.forces.frame.shares import Inputs
from calcdoc.stages.loads.load import Load
from calcdoc.stages.loads.model import LoadInput
from calcdoc.stages.loads.places import number_of_loads, require_on_member
from calcdoc.stages.loads.recording import record_loads
from calcdoc.statics.frame import Frame
from calcdoc.statics.frame_bars import BarPointLoad
from calcdoc.statics.piecewise import SAME_PLACE

Acts = Literal["vertical", "plan", "normal", "horizontal", "leftward"]

ACTS_IN_WORDS = {
    "vertical": "lotrecht, je Stablänge",
    "plan": "lotrecht, je Grundrisslänge",
    "normal": "senkrecht zum Stab",
    "horizontal": "nach rechts, je Höhe",
    "leftward": "nach links, je Höhe",
}


class PlacedInput(LoadInput):
    acts: Acts | None = None

    @model_validator(mode="after")
    def _points_one_way(self) -> Self:
        if self.acts and (self.angle or self.kind == "moment"):
            raise InputError("acts goes with neither angle nor a moment", "Remove it.")
        return self


Entry = TypeVar("Entry", bound=PlacedInput)


@dataclass(frozen=True)
class Placed(Generic[Entry]):
    """`angle` turns clockwise from the x axis, so that 90° is downward."""

    load: Load
    entry: Entry
    angle: Step | None

    @property
    def acts(self) -> Acts:
        """Unless stated: wind is normal, snow and people stand on the plan, and a reaction is vertical."""
        load, is_reaction = self.load, self.entry.ref is not None and self.entry.kind == "line"
        if self.entry.acts or load.kind != "line" or is_reaction or not load.action.is_variable:
            return self.entry.acts or "vertical"
        return "normal" if load.action.kind == "wind" else "plan"

    @property
    def way(self) -> Hashable:
        """Loads that point different ways come and go apart."""
        acts = "vertical" if self.acts == "plan" else self.acts
        return self.load.kind == "moment", acts, self.angle.si if self.angle else None


def record_placed(
    context: Context, entries: Sequence[Entry], length_of: Callable[[Entry], float | None], longest: Expr
) -> list[Placed[Entry]]:
    """`length_of` gives the length on which an entry's places are measured; None for a node."""
    calc, problems, plain = context.calc, Problems(), []
    for index, entry in enumerate(entries):
        with problems.gather(context.at("loads", index)):
            if (length := length_of(entry)) is not None:
                require_on_member(entry, length)
            plain.append(entry.model_copy(update={"angle": None, **_up_to_the_end(entry, length or 0.0)}))
    problems.raise_any()
    originals = {id(copy): entry for copy, entry in zip(plain, entries, strict=True)}
    angles: dict[int, Step | None] = {}
    placed = []
    for load in record_loads(context, plain, longest, lumped=True):
        entry = originals[id(load.entry)]
        if id(entry) not in angles:
            label = f"Richtung von ⟨{load.value.symbol}⟩, 0° nach rechts, 90° nach unten"
            with calc.detailed():
                angles[id(entry)] = (
                    calc.given(calc.free_symbol("beta"), entry.angle, label) if entry.angle else None
                )
        placed.append(Placed(load, entry, angles[id(entry)]))
    return placed


def _up_to_the_end(entry: LoadInput, length: float) -> dict[str, object]:
    """The loads are recorded on the longest bar, so those that depend on their own bar's length get it."""
    if entry.kind == "point" and entry.spacing and not (entry.count or entry.travels):
        return {"count": number_of_loads(entry, length)}
    if (entry.total or entry.triangle) and entry.end is None:
        return {"end": Quantity.from_si(length, "m")}
    return {}


@dataclass(frozen=True)
class Stretch:
    """A bar on the ruler that places are measured on: its start lies at `first` and its end at `last`."""

    bar: int
    first: float
    last: float

    def along(self, frame: Frame, place: float) -> float:
        return min(max((place - self.first) / (self.last - self.first), 0.0), 1.0) * frame.axis(self.bar)[0]

    @property
    def reach(self) -> Vector:
        return min(self.first, self.last), max(self.first, self.last)


def spread(frame: Frame, stretch: Stretch, reach: Vector, values: Vector, towards: Vector) -> list[Force]:
    """What falls on the bar of a line load that has `values` at the ends of `reach`."""
    start, end = max(reach[0], stretch.reach[0]), min(reach[1], stretch.reach[1])
    if end - start <= SAME_PLACE:
        return []
    slope = (values[1] - values[0]) / (reach[1] - reach[0])
    (a, first), (b, last) = sorted(
        (stretch.along(frame, x), values[0] + slope * (x - reach[0])) for x in (start, end)
    )
    return [line_load(stretch.bar, (a, b), (first, last), towards)]


def pointing(frame: Frame, bar: int | None, placed: Placed[Entry]) -> Vector:
    """Of a force."""
    acts = placed.acts
    if placed.angle:
        return round(math.cos(placed.angle.si), 15), -round(math.sin(placed.angle.si), 15)
    if acts == "normal" and bar is not None:
        return direction(frame, bar, acts)
    return {"horizontal": (1.0, 0.0), "leftward": (-1.0, 0.0)}.get(acts, DOWN)


def on_bars(frame: Frame, ruler: Sequence[Stretch], placed: Placed[Entry]) -> dict[int, list[Force]]:
    """By bar, for a `value` of 1; a load that varies comes with its own values."""
    load, acts = placed.load, placed.acts
    if load.kind != "line":
        assert load.at is not None
        place = load.at.si
        own = next(
            (each for each in ruler if each.reach[0] - SAME_PLACE <= place <= each.reach[1] + SAME_PLACE),
            ruler[-1],
        )
        x, y = (0.0, 0.0) if load.kind == "moment" else pointing(frame, own.bar, placed)
        return {
            own.bar: [BarPointLoad(own.bar, own.along(frame, place), x, y, -float(load.kind == "moment"))]
        }
    reach = (
        load.start.si if load.start else 0.0,
        load.end.si if load.end else max(each.reach[1] for each in ruler),
    )
    values = (load.value.si, load.value_end.si) if load.value_end else (1.0, 1.0)
    found = {each.bar: spread(frame, each, reach, values, direction(frame, each.bar, acts)) for each in ruler}
    return {bar: forces for bar, forces in found.items() if forces}


def add_load(loading: Loading, inputs: Inputs, load: Load, place: Hashable, unit: Sequence[Force]) -> None:
    """`unit` comes from `on_bars`. Loads of one action, place and sense come and go together."""
    inputs.add(load.action, load.value, load.value_end, load.least, load.start, load.end, load.at)
    if load.value_end:
        loading.add(load.action, (place, load.value.si + load.value_end.si > 0), unit)
    elif load.least and load.value.si:
        loading.add_either(
            load.action, ([scaled(each, end.si) for each in unit] for end in (load.value, load.least))
        )
    else:
        value = (load.least or load.value).si
        loading.add(load.action, (place, value > 0), (scaled(each, value) for each in unit))


def single_force(annex: Annex | None, load: Load) -> float | None:
    name = annex.single_load(load.action) if annex else None
    return annex[name] if annex and name else None


def record_single(calc: Calculation, annex: Annex | None, action: Action) -> Step:
    assert annex is not None
    symbol = f"Q_k_{''.join(filter(str.isalnum, action.category or ''))}"
    return annex.record(calc, annex.single_load(action) or "", symbol)


def own_weight(member: Member, inputs: Inputs) -> Load:
    with member.calc.detailed():
        weight = member.weight("g_E")
    inputs.add(PERMANENT, weight)
    return Load("line", PERMANENT, weight)
