"""Finding the lightest section that passes, by trying candidates with the very checks that are printed."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby

from calcdoc.catalog.section import Section
from calcdoc.chain.calculation import Calculation

_SLACK = 0.999  # the checks use section values cut to five digits, the bounds do not
_HEAVIER_TRIED = 12


@dataclass(frozen=True)
class Trial:
    section: Section
    ok: bool
    utilisation: float | None
    failed: tuple[str, ...]
    distance: float  # from passing: the utilisation, or infinite if a check fails without one

    @classmethod
    def of(cls, section: Section, calc: Calculation) -> "Trial":
        failed = [check for check in (*calc.checks, *calc.controls) if check.binding and not check.ok]
        hopeless = any(check.utilisation is None for check in failed)
        names = tuple(dict.fromkeys(check.name for check in failed))
        return cls(section, calc.ok, calc.utilisation, names, math.inf if hopeless else calc.utilisation or 0)


@dataclass(frozen=True)
class Choice:
    """`best` is the lightest that passes or, if none does, the closest. `shown` adds its neighbours."""

    best: Trial
    shown: tuple[Trial, ...]


class Search:
    """`bound` must never exceed the utilisation that `attempt` finds; it only spares trials."""

    def __init__(
        self,
        candidates: Sequence[Section],
        weight: Callable[[Section], float],
        bound: Callable[[Section], float],
        attempt: Callable[[Section], Calculation],
    ) -> None:
        self._weight: Callable[[Section], float] = lambda section: round(weight(section), 6)
        self._bound: Callable[[Section], float] = lambda section: _SLACK * bound(section)
        self._attempt = attempt
        self._candidates = sorted(candidates, key=self._weight)
        self._trials: dict[str, Trial] = {}

    def choose(self) -> Choice:
        best = self._lightest_passing() or self._closest()
        shown = {trial.section.name: trial for trial in (*self._neighbours(best), best)}
        return Choice(best, tuple(sorted(shown.values(), key=lambda trial: self._weight(trial.section))))

    def _try(self, section: Section) -> Trial:
        if section.name not in self._trials:
            self._trials[section.name] = Trial.of(section, self._attempt(section))
        return self._trials[section.name]

    def _lightest_passing(self) -> Trial | None:
        hopeful = (section for section in self._candidates if self._bound(section) <= 1)
        for _, equally_light in groupby(hopeful, key=self._weight):
            if passing := [trial for trial in map(self._try, equally_light) if trial.ok]:
                return min(passing, key=lambda trial: trial.distance)
        return None

    def _closest(self) -> Trial:
        first, *others = sorted(self._candidates, key=self._bound)
        best = self._try(first)
        for section in others:
            if self._bound(section) >= best.distance:
                break
            best = min(best, self._try(section), key=lambda trial: trial.distance)
        return best

    def _neighbours(self, best: Trial) -> list[Trial]:
        """The next lighter one, the most promising of all lighter ones, and the next that would also do."""
        limit = self._weight(best.section)
        lighter = [section for section in self._candidates if self._weight(section) < limit]
        found = [self._try(lighter[-1]), self._try(min(lighter[::-1], key=self._bound))] if lighter else []
        if best.ok:
            rest = (s for s in self._candidates[len(lighter) :] if s is not best.section)
            hopeful = zip(range(_HEAVIER_TRIED), (s for s in rest if self._bound(s) <= 1), strict=False)
            passing = next((trial for _, s in hopeful if (trial := self._try(s)).ok), None)
            found += [passing] if passing else []
        return found
