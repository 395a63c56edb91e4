"""Every way in which the variable loads can stand, and the one that makes an effect largest."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from calcdoc.chain.actions import PERMANENT
from calcdoc.positions.vierendeel.cases import FIXED, OWN_WEIGHT, Cases, Option
from calcdoc.rules.effects import Combination
from calcdoc.statics.frame_bars import Floats

Flags = NDArray[np.bool_]


@dataclass(frozen=True)
class Placing:
    """One definite loading: a row of `Placings`, and which of the options act in it."""

    row: int
    acting: tuple[bool, ...]


class Placings:
    """A row is a combination with one factor on the permanent loads and one direction of each push.

    Temperature and the lean of the posts belong to no action, and enter with the factor `others`.
    """

    def __init__(self, cases: Cases, combinations: Sequence[Combination], others: float = 0.0) -> None:
        self.cases = cases
        braking = (1, -1) if cases.braking else (0,)
        sideways = (1, -1) if any(option.kind == "horizontal" for option in cases.options) else (0,)
        self.combinations: list[Combination] = []
        always, options = [], []
        for combination, push, blow in product(combinations, braking, sideways):
            permanent = combination.on_loads(PERMANENT)
            factors = [_factor(option, combination, blow, others) for option in cases.options]
            for factor in dict.fromkeys((permanent.high, permanent.low)):
                self.combinations.append(combination)
                always.append(factor * cases.weights(OWN_WEIGHT, FIXED))
                options.append(cases.option_weights(push) * factors)
        self._always, self._options = np.array(always), np.array(options)
        self._singles = np.flatnonzero([option.kind == "single" for option in cases.options])

    def split(self, effects: Floats) -> tuple[Floats, Floats]:
        """From effects whose last axis is the case: by row, what acts always, and what each option adds."""
        flat, rows = effects.reshape(-1, effects.shape[-1]), (len(self._always), *effects.shape[:-1])
        return (self._always @ flat.T).reshape(rows), (flat @ self._options).reshape(
            *rows, len(self.cases.options)
        )

    def harmful(self, gains: Floats) -> Flags:
        """The options that add to an effect. A single load stands in its one worst place."""
        acting: Flags = gains > 0
        if self._singles.size:
            worst = gains[..., self._singles].argmax(axis=-1)[..., None]
            acting[..., self._singles] &= np.arange(self._singles.size) == worst
        return acting

    def extremes(self, effects: Floats) -> tuple[Floats, Floats]:
        """The least and the largest value of each effect."""
        always, gains = self.split(effects)
        least, largest = (always + (gains * self.harmful(sign * gains)).sum(axis=-1) for sign in (-1, 1))
        return least.min(axis=0), largest.max(axis=0)

    def worst(self, effect: Floats) -> Placing:
        """The placing that makes one effect largest."""
        always, gains = self.split(effect)
        acting = self.harmful(gains)
        row = int(np.argmax(always + (gains * acting).sum(axis=-1)))
        return Placing(row, tuple(acting[row].tolist()))

    def weights(self, placing: Placing) -> Floats:
        """The factor on each case."""
        weights: Floats = self._always[placing.row] + self._options[placing.row] @ np.array(placing.acting)
        return weights

    def acting(self, placing: Placing) -> list[Option]:
        return [option for option, acts in zip(self.cases.options, placing.acting, strict=True) if acts]


def _factor(option: Option, combination: Combination, direction: int, others: float) -> float:
    if option.action is None:
        return others
    if option.kind == "single":
        single = combination.single_load
        stands = single is not None and single.action == option.action
        return combination.factors[option.action].high if stands else 0.0
    return combination.on_loads(option.action).high * (direction if option.kind == "horizontal" else 1)
