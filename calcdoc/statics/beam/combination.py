"""Which actions act together and with which factors, and how they are placed on the beam."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from calcdoc.chain.actions import PERMANENT, Action
from calcdoc.statics.beam.loads import DOWN, BeamLoad, LineLoad, PointLoad, Sense, sense_of
from calcdoc.statics.beam.system import BeamSystem, Field
from calcdoc.statics.piecewise import SAME_PLACE


class Factors(NamedTuple):
    """An action enters with psi·unfavourable where it does harm, and with psi·favourable where it helps."""

    unfavourable: float
    favourable: float
    psi: float = 1.0

    @property
    def high(self) -> float:
        return self.psi * self.unfavourable

    @property
    def low(self) -> float:
        return self.psi * self.favourable


class SingleLoad(NamedTuple):
    """A force that stands in the worst place, instead of the loads of its action."""

    action: Action
    force: float


_ABSENT = Factors(0.0, 0.0)


@dataclass(frozen=True)
class Combination:
    """An action that `factors` leaves out does not act; of cases that exclude each other, the worst does.

    The name plays no part in comparisons.
    """

    name: str = field(compare=False)
    factors: Mapping[Action, Factors]
    single_load: SingleLoad | None = None

    def __hash__(self) -> int:
        return hash((frozenset(self.factors.items()), self.single_load))

    @staticmethod
    def characteristic(actions: Iterable[Action]) -> Combination:
        """All loads but the accidental ones, without factors; all but the permanent ones may be absent."""
        return Combination.unfactored(action for action in actions if not action.is_accidental)

    @staticmethod
    def unfactored(actions: Iterable[Action]) -> Combination:
        factors = {action: Factors(1.0, float(not action.is_variable)) for action in actions}
        return Combination("charakteristische Lasten", factors)

    def on_loads(self, action: Action) -> Factors:
        """The factors on the action's own loads, which a single load displaces."""
        if self.single_load and self.single_load.action == action:
            return _ABSENT
        return self.factors.get(action, _ABSENT)


class Loading(NamedTuple):
    """A load and its action. With `wheels`, a point load travels, repeated at these offsets."""

    action: Action
    load: BeamLoad
    wheels: tuple[float, ...] = ()


class LoadCase(NamedTuple):
    """Loads that come and go together. `field` is None for an action that is not placed field by field.

    `train` counts the travelling loads from 1; each is a case of its own.
    """

    action: Action
    field: int | None = None
    sense: Sense = DOWN
    train: int = 0

    @property
    def lifts(self) -> bool:
        return self.sense[0] == "up"


@dataclass(frozen=True)
class Pattern:
    """One definite loading: the factor on each load case that acts, and the single load with its factor.

    `places` holds where the first wheel of each train stands; by default that is the left tip.
    """

    factors: Mapping[LoadCase, float]
    single_load: PointLoad | None = None
    places: Mapping[LoadCase, float] = field(default_factory=dict)

    def __hash__(self) -> int:
        return hash((frozenset(self.factors.items()), self.single_load, frozenset(self.places.items())))


def case_of(action: Action, on: Field, sense: Sense = DOWN) -> LoadCase:
    if action.kind == "permanent":
        return LoadCase(PERMANENT)
    return LoadCase(action, on.index if action.kind == "imposed" else None, sense)


def _split_into_cases(system: BeamSystem, action: Action, load: BeamLoad) -> list[tuple[LoadCase, BeamLoad]]:
    """Imposed load is cut at the supports; every other action stays whole."""
    sense = sense_of(load)
    if not isinstance(load, LineLoad):
        return [(case_of(action, system.field_at(load.at), sense), load)]
    if action.kind != "imposed":
        return [(case_of(action, system.fields[0], sense), load)]
    shares = [(on, max(on.start, load.start), min(on.end, load.end)) for on in system.fields]
    return [
        (case_of(action, on, sense), load.between(start, end))
        for on, start, end in shares
        if end - start > SAME_PLACE
    ]


def load_cases(system: BeamSystem, loadings: Iterable[Loading]) -> dict[LoadCase, list[BeamLoad]]:
    """The permanent case comes first, even if it is empty."""
    cases: dict[LoadCase, list[BeamLoad]] = defaultdict(list, {LoadCase(PERMANENT): []})
    trains = count(1)
    for action, load, wheels in loadings:
        if wheels and isinstance(load, PointLoad):
            train = LoadCase(action, None, sense_of(load), next(trains))
            cases[train] = [PointLoad(offset, load.force) for offset in wheels]
            continue
        for case, part in _split_into_cases(system, action, load):
            cases[case].append(part)
    return dict(cases)
