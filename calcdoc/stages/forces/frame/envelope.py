"""The worst pattern of lots, over many combinations, for effects that are linear in the loads."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from calcdoc.chain.actions import PERMANENT, Action, choices
from calcdoc.chain.numbers import NOISE, format_full
from calcdoc.rules.effects import Combination, Factors
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import DesignCase, fundamental
from calcdoc.stages.forces.frame.loading import Lot
from calcdoc.statics.frame_bars import Floats

_AGAINST_LIFTING = Factors(1.1, 0.9)  # of the permanent load


@dataclass(frozen=True)
class State:
    """One combination with one pattern: the factor of each lot."""

    case: DesignCase
    factors: Floats = field(repr=False)

    @property
    def key(self) -> bytes:
        return self.factors.tobytes()


def actions_of(lots: Sequence[Lot]) -> list[Action]:
    return sorted({lot.action for lot in lots}, key=lambda action: action.order)


def plain_cases(combinations: Sequence[Combination]) -> list[DesignCase]:
    return [DesignCase(combination, "", 0) for combination in combinations]


def unfactored(lots: Sequence[Lot]) -> list[DesignCase]:
    ordinary = [action for action in actions_of(lots) if not action.is_accidental]
    return plain_cases([Combination.characteristic(chosen) for chosen in choices(ordinary)])


def design_cases(annex: Annex | None, lots: Sequence[Lot], *, by_duration: bool) -> list[DesignCase]:
    """Historic rules have no `annex`."""
    return fundamental(annex, actions_of(lots), by_duration=by_duration) if annex else unfactored(lots)


def lifting_cases(annex: Annex | None, lots: Sequence[Lot]) -> list[DesignCase]:
    """Those of equilibrium, in which less of the permanent load holds a support down."""
    cases = design_cases(annex, lots, by_duration=False)
    if annex is None:
        return cases
    return [
        replace(
            case,
            combination=replace(
                case.combination, factors={**case.combination.factors, PERMANENT: _AGAINST_LIFTING}
            ),
        )
        for case in cases
    ]


def action_symbol(lot: Lot) -> str:
    """As the combinations name it: G, S_voll, Q_k_H."""
    action = lot.action
    subscripts = ["k" * lot.single, action.tag[1:].removeprefix("_")]
    return "_".join(filter(None, [action.letter.upper(), *subscripts]))


def acting(lots: Sequence[Lot], state: State) -> dict[str, tuple[list[float], list[int]]]:
    """For each action that acts, by its symbol: its factors other than 1, and the indices of its lots."""
    found: dict[str, tuple[list[float], list[int]]] = {}
    for index in sorted(np.flatnonzero(state.factors).tolist(), key=lambda index: lots[index].action.order):
        factors = state.case.combination.factors[lots[index].action]
        partial = factors.unfavourable if state.factors[index] == factors.high else factors.favourable
        numbers = [number for number in (partial, factors.psi) if number != 1]
        found.setdefault(action_symbol(lots[index]), (numbers, []))[1].append(index)
    return found


def in_words(lots: Sequence[Lot], state: State) -> str:
    terms = acting(lots, state).items()
    return " + ".join("·".join([*map(format_full, numbers), f"⟨{name}⟩"]) for name, (numbers, _) in terms)


class Envelope:
    """The permanent load has one factor as a whole. Each other slot acts where it does harm."""

    def __init__(self, lots: Sequence[Lot], cases: Sequence[DesignCase]) -> None:
        self.cases = cases
        self._starts = [
            index for index, lot in enumerate(lots) if not index or lot.slot != lots[index - 1].slot
        ]
        self._ends = [*self._starts[1:], len(lots)]
        slots = [lots[start] for start in self._starts]
        self._high = np.array([[_factor(case.combination, lot) for lot in slots] for case in cases])
        self._low = np.array([case.combination.factors[lots[0].action].low for case in cases])

    def totals(self, effects: Floats) -> Floats:
        """The largest value of each row, with a line for each combination."""
        harm = np.maximum(np.maximum.reduceat(effects, self._starts, axis=1), 0.0)
        totals: Floats = self._high @ harm.T + np.outer(self._low, np.minimum(effects[:, 0], 0.0))
        return totals

    def worst(self, effects: Floats) -> tuple[float, int, State]:
        """The largest value of all rows, its row, and its state."""
        totals = self.totals(effects)
        case, row = first_largest(totals)
        return float(totals[case, row]), row, self.state(case, effects[row])

    def state(self, case: int, effect: Floats) -> State:
        values, high = effect.tolist(), self._high[case].tolist()
        factors, noise = np.zeros(len(values)), NOISE * max(map(abs, values))
        factors[0] = high[0] if values[0] >= -noise else self._low[case]
        for start, end, factor in zip(self._starts[1:], self._ends[1:], high[1:], strict=True):
            if factor and (harm := max(values[start:end])) > noise:
                factors[values.index(harm, start)] = factor
        return State(self.cases[case], factors)


def neighbours(lots: Sequence[Lot], state: State) -> Iterator[State]:
    """The patterns that differ in one slot, apart from the place of a single load."""
    for index, lot in enumerate(lots):
        factors = state.case.combination.on_loads(lot.action)
        if lot.single or factors.high == factors.low:
            continue
        changed = np.where([other.slot == lot.slot for other in lots], 0.0, state.factors)
        changed[index] = factors.low if state.factors[index] == factors.high else factors.high
        yield State(state.case, changed)


def first_largest(totals: Floats) -> tuple[int, int]:
    """Line and column. Of equal values the first, so that rounding never decides."""
    top = totals.max()
    return divmod(int(np.argmax(totals >= top - NOISE * abs(top))), int(totals.shape[1]))


def _factor(combination: Combination, lot: Lot) -> float:
    if not lot.single:
        return combination.on_loads(lot.action).high
    single = combination.single_load
    return combination.factors[lot.action].high if single and single.action == lot.action else 0.0
