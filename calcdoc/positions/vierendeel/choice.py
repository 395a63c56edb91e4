"""Choosing the profiles. Each section changes the forces in all others, so every trial is a new analysis."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import permutations, product

from calcdoc.chain.numbers import NOISE
from calcdoc.positions.vierendeel.analysis import TIE
from calcdoc.positions.vierendeel.girder import Girder, Outline
from calcdoc.positions.vierendeel.judges import Judged
from calcdoc.positions.vierendeel.members import Member

_STRIDE = 1.25  # a growing group lowers its utilisation by about this factor before all is analysed again
_LOOK_BACK = 4  # the next lighter section of a family need not be the strongest of the lighter ones
_MOST_TRADING = 4  # groups; their pairs grow with the square
_KEPT_ANALYSES = 2  # each holds every force of every load case

Picks = tuple[int, ...]


@dataclass(frozen=True)
class Group:
    """Bars that share one section. The candidates are sorted by weight; a given section is the only one."""

    name: str
    bars: tuple[int, ...]
    candidates: Sequence[Member]


@dataclass(frozen=True)
class Trial:
    """`stressed` is each group's largest utilisation, which its bar in `critical` has."""

    picks: Picks
    girder: Girder
    stressed: tuple[float, ...]
    critical: tuple[int, ...]
    softness: float

    @property
    def utilisation(self) -> float:
        return max(*self.stressed, self.softness)


class Search:
    """Grows the groups from their lightest sections until all checks hold, then takes back what it can.

    In the result no single group can take its next lighter section. Another combination may be lighter.
    """

    def __init__(
        self, outline: Outline, groups: Sequence[Group], E: float, judge: Callable[[Girder], Judged]
    ) -> None:
        self._outline, self.groups, self._E = outline, groups, E
        self._judged = lru_cache(_KEPT_ANALYSES)(lambda picks: judge(self.girder(picks)))
        self._trials: dict[Picks, Trial] = {}
        self._failing: set[Picks] = set()

    def choose(self) -> Trial:
        best = self.grown_from((0,) * len(self.groups))
        while best.utilisation <= 1 and (lighter := self._shrunk(best)):
            best = lighter
        return best

    def grown_from(self, picks: Picks) -> Trial:
        best = self.trial(picks)
        while best.utilisation > 1 and (heavier := self._grown(best)):
            best = self.trial(heavier)
        return best

    def next_lighter(self, best: Trial, group: int) -> Trial | None:
        pick = best.picks[group]
        return self.trial(_with(best.picks, group, pick - 1)) if pick else None

    def trial(self, picks: Picks) -> Trial:
        if picks not in self._trials:
            judged = self._judged(picks)
            chosen = zip(self.groups, picks, strict=True)
            worst = [judged.worst_bar(group.bars, group.candidates[pick]) for group, pick in chosen]
            stressed, critical = zip(*worst, strict=True)
            self._trials[picks] = Trial(picks, judged.girder, stressed, critical, judged.softness)
        return self._trials[picks]

    def girder(self, picks: Picks) -> Girder:
        members = {b: g.candidates[pick] for g, pick in zip(self.groups, picks, strict=True) for b in g.bars}
        return Girder(self._outline, tuple(members[bar] for bar in sorted(members)), self._E)

    def _holds(self, picks: Picks, before: Trial) -> bool:
        """Most lighter girders fail in a bar that was critical `before`, which spares the other bars."""
        if picks in self._failing:
            return False
        judged = self._judged(picks)
        used = (judged.worst_bar([bar], judged.girder.members[bar])[0] for bar in before.critical)
        if all(each <= 1 for each in used) and judged.softness <= 1 and self.trial(picks).utilisation <= 1:
            return True
        self._failing.add(picks)
        return False

    def _grown(self, trial: Trial) -> Picks | None:
        """Strengthen the most overstressed groups; if there is none, the one that stiffens most cheaply."""
        open_groups = [i for i, g in enumerate(self.groups) if trial.picks[i] + 1 < len(g.candidates)]
        worst = max((trial.stressed[index] for index in open_groups), default=0.0)
        if worst > 1:
            picks = trial.picks
            target = max(1.0, worst / _STRIDE, worst**0.6) if math.isfinite(worst) else 1.0
            for index in open_groups:
                if trial.stressed[index] > target:
                    picks = _with(picks, index, self._sufficient(trial, index, target))
            return picks
        stiffer = [found for index in open_groups if (found := self._stiffer(trial, index))]
        if trial.softness <= 1 or not stiffer:
            return None

        def gain(picks: Picks) -> float:
            after = self._judged(picks)
            return (trial.softness - after.softness) / max(volume(after.girder) - volume(trial.girder), NOISE)

        return max(stiffer, key=gain)

    def _sufficient(self, trial: Trial, index: int, target: float) -> int:
        """The next heavier section that meets the target under the present forces, or else the heaviest."""
        candidates, judged = self.groups[index].candidates, self._judged(trial.picks)
        for pick in range(trial.picks[index] + 1, len(candidates)):
            if judged.worst_bar([trial.critical[index]], candidates[pick])[0] <= target:
                return pick
        return len(candidates) - 1

    def _stiffer(self, trial: Trial, index: int) -> Picks | None:
        candidates, pick = self.groups[index].candidates, trial.picks[index]
        wanted = candidates[pick].J * max(1.1, min(trial.softness, 2))
        later = range(pick + 1, len(candidates))
        found = next(
            (k for k in later if candidates[k].J >= wanted), max(later, key=lambda k: candidates[k].J)
        )
        return _with(trial.picks, index, found) if candidates[found].J > candidates[pick].J else None

    def _shrunk(self, best: Trial) -> Trial | None:
        lighter = [
            _with(best.picks, index, other)
            for index, pick in enumerate(best.picks)
            for other in range(max(pick - _LOOK_BACK, 0), pick)
        ]
        lighter += self._traded(best)
        for picks in sorted(lighter, key=lambda picks: volume(self.girder(picks))):
            if self._holds(picks, best):
                return self.trial(picks)
        return None

    def _traded(self, best: Trial) -> list[Picks]:
        """One group lighter and another heavier, where that saves weight."""
        chosen = [index for index, group in enumerate(self.groups) if len(group.candidates) > 1]
        pairs = permutations(chosen, 2) if len(chosen) <= _MOST_TRADING else ()
        traded = [
            _with(_with(best.picks, down, best.picks[down] - less), up, best.picks[up] + more)
            for down, up in pairs
            for less, more in product((1, 2), repeat=2)
            if best.picks[down] >= less and best.picks[up] + more < len(self.groups[up].candidates)
        ]
        return [picks for picks in traded if volume(self.girder(picks)) * TIE < volume(best.girder)]


def volume(girder: Girder) -> float:
    return sum(member.F * girder.outline.length(bar) for bar, member in enumerate(girder.members))


def _with(picks: Picks, index: int, pick: int) -> Picks:
    return (*picks[:index], pick, *picks[index + 1 :])
