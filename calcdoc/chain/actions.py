"""Actions (Einwirkungen): loads are kept apart by them along the whole load path."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Literal

ActionKind = Literal["permanent", "imposed", "snow", "wind", "accidental_snow"]

_GERMAN = {
    "permanent": "ständige Last",
    "imposed": "Nutzlast",
    "snow": "Schnee",
    "wind": "Wind",
    "accidental_snow": "außergewöhnlicher Schnee",
}
_LETTER = {"permanent": "g", "imposed": "q", "snow": "s", "wind": "w", "accidental_snow": "s"}
_SIGNS = str.maketrans("+-−", "pmm")


@dataclass(frozen=True, slots=True)
class Action:
    """Actions of one kind with different `case` names exclude each other; one without acts with each."""

    kind: ActionKind
    category: str | None = None
    case: str | None = None

    @property
    def is_variable(self) -> bool:
        return self.kind != "permanent"

    @property
    def is_accidental(self) -> bool:
        return self.kind == "accidental_snow"

    @property
    def label(self) -> str:
        category = f" Kat. {self.category}" if self.category else ""
        return _GERMAN[self.kind] + category + (f" „{self.case}“" if self.case else "")

    @property
    def letter(self) -> str:
        return _LETTER[self.kind]

    @property
    def tag(self) -> str:
        """A subscript that tells this action from every other: g, q, qA2, s, sAd, w, w_Sog."""
        own = self.letter + ("Ad" if self.is_accidental else _plain(self.category or ""))
        return f"{own}_{_plain(self.case.translate(_SIGNS))}" if self.case else own

    @property
    def order(self) -> tuple[int, str, str]:
        return list(_LETTER).index(self.kind), self.category or "", self.case or ""


PERMANENT = Action("permanent")


def _plain(text: str) -> str:
    return "".join(filter(str.isalnum, text))


def alternatives(actions: Iterable[Action]) -> list[list[list[Action]]]:
    """For each kind that has cases, the actions of each case."""
    kinds: dict[ActionKind, dict[str, list[Action]]] = {}
    for action in dict.fromkeys(actions):
        if action.case:
            kinds.setdefault(action.kind, {}).setdefault(action.case, []).append(action)
    return [list(cases.values()) for cases in kinds.values()]


def choices(actions: Iterable[Action]) -> list[tuple[Action, ...]]:
    """The sets of actions that can act together: one case of each kind, and all that has no case."""
    listed = list(dict.fromkeys(actions))
    return [
        tuple(action for action in listed if not action.case or any(action in case for case in chosen))
        for chosen in product(*alternatives(listed))
    ]


def worst_choice(effects: Mapping[Action, float]) -> tuple[Action, ...]:
    """The one of the choices whose effects have the largest sum."""
    chosen = [max(cases, key=lambda case: sum(effects[a] for a in case)) for cases in alternatives(effects)]
    return tuple(action for action in effects if not action.case or any(action in case for case in chosen))
