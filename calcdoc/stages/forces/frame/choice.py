"""The lightest sections that pass, group by group. The forces follow each change of stiffness and weight."""

import math
from collections.abc import Callable
from contextlib import suppress
from itertools import islice

from calcdoc.catalog.section import Section
from calcdoc.chain.numbers import NOISE
from calcdoc.stages.forces.frame.bounds import Bound, least_utilisation
from calcdoc.stages.forces.frame.demands import Demand, decisive
from calcdoc.stages.forces.frame.second_order import LEAST_FACTOR
from calcdoc.stages.forces.frame.structure import Structure
from calcdoc.stages.forces.frame.trial import LocalChecks, Trial
from calcdoc.statics.frame import UnstableError

_PASSES = 1 + NOISE
_LIGHTER_TRIED = 2
_STIFFER = 1.02
_LEAST_GAIN = 1e-6
_SHARPEST = 8  # demands that bound a group's sections


def _slack(now: Section, other: Section) -> float:
    """By how much forces and deflections may be too large when they are taken over for another section."""
    return 1.01 + 0.05 * min(abs(math.log(other.I_y / now.I_y)), 3.0)


def choose(structure: Structure, local: LocalChecks | None = None) -> Trial:
    """All start with their lightest candidate, and a group that fails moves on to the next that may pass.

    If none passes, it returns the attempt with the stiffest sections for the groups that ran out.
    """
    groups = structure.groups
    sections = {name: group.candidates[0] for name, group in groups.items()}
    free = [name for name, group in groups.items() if len(group.candidates) > 1]
    is_alone, trial = len(free) == 1, Trial(structure, dict(sections), local)
    while free:
        moves = _moves(trial, free)
        if not moves:
            return trial if is_alone or not passes(trial) else _lightened(trial)
        for name, section in moves.items():
            sections[name] = section or max(groups[name].candidates, key=lambda each: each.I_y)
            if section is None:
                free.remove(name)
        trial = trial.changed(sections)
    return trial


def passes(trial: Trial) -> bool:
    if trial.softness > _PASSES or any(
        _bound(trial, name)(now) > _PASSES for name, now in trial.sections.items()
    ):
        return False
    if not _is_steady(trial):
        return False
    return all(
        all(v.result.ok for v in trial.verdicts(name)) and trial.local(name).ok for name in trial.sections
    )


def _moves(trial: Trial, free: list[str]) -> dict[str, Section | None]:
    """The next section of each group that must change; None where there is none."""
    groups = trial.structure.groups
    bounds = {name: _bound(trial, name) for name in free}

    def onward(name: str, may_pass: Callable[[Section], bool] = lambda _: True) -> Section | None:
        later = groups[name].candidates[groups[name].candidates.index(trial.sections[name]) + 1 :]
        return next((each for each in later if bounds[name](each) <= _PASSES and may_pass(each)), None)

    if len(groups) == 1 and trial.softness > _PASSES:
        now = trial.sections[free[0]]
        return {
            free[0]: onward(
                free[0],
                lambda each: trial.softness <= _slack(now, each) * max(each.I_y / now.I_y, each.A / now.A),
            )
        }
    if moves := {name: onward(name) for name in free if bounds[name](trial.sections[name]) > _PASSES}:
        return moves
    plainly = {name: _plain_failure(trial, name) for name in free if trial.structure.sways}
    if moves := {name: onward(name, _may_carry(trial, demand)) for name, demand in plainly.items() if demand}:
        return moves
    if len(groups) == 1 and (failed := _swayed_failure(trial, free[0])):
        return {free[0]: onward(free[0], _may_carry(trial, failed))}
    if not (trial.swaying is None or trial.swaying.bears) or not trial.is_stable:
        return _stiffened(trial, free, _buckling)
    for name in free:
        failed = next((verdict.demand for verdict in trial.verdicts(name) if not verdict.result.ok), None)
        if failed:
            moves[name] = onward(name, _may_carry(trial, failed))
        elif not trial.local(name).ok:
            moves[name] = onward(name)
    if moves:
        return moves
    if trial.softness > _PASSES:
        return _stiffened(trial, free, _excess)
    if not _is_steady(trial):
        return _stiffened(trial, free, _buckling)
    # A given section may be relieved by stiffer neighbours, but only if it is they that hold it back.
    return _stiffened(trial, free, _given) if _given(trial) > _PASSES else {}


def _may_carry(trial: Trial, demand: Demand) -> Callable[[Section], bool]:
    """Forces of second order fall as the section gets stiffer, and then those of the first decide."""
    group, now = trial.structure.groups[demand.part.group], trial.sections[demand.part.group]
    plain = [each for each in trial.plain_demands[demand.part] if each.state is demand.state]
    relieved = decisive(plain, group, now) if demand.sways else [demand]
    return lambda section: all(
        trial.judge(each, section).distance <= _slack(now, section)
        for each in (relieved if section.I_y > now.I_y else [demand])
    )


def _plain_failure(trial: Trial, name: str) -> Demand | None:
    """What fails in first order needs no second."""
    return next(
        (demand for demand, _ in _sharpest(trial, name)[:2] if not trial.judge(demand).result.ok), None
    )


def _swayed_failure(trial: Trial, name: str) -> Demand | None:
    """Second order for the sharpest patterns alone often spares it for all the others."""
    if trial.swaying and trial.swaying.bears:
        group, now = trial.structure.groups[name], trial.sections[name]
        with suppress(UnstableError):
            for plain, _ in _sharpest(trial, name)[:2]:
                swayed = decisive(trial.under(plain.part, [plain.state], trial.swaying), group, now)
                if failed := next((demand for demand in swayed if not trial.judge(demand).result.ok), None):
                    return failed
    return None


def _sharpest(trial: Trial, name: str) -> list[tuple[Demand, Bound]]:
    group, now = trial.structure.groups[name], trial.sections[name]
    demands = [demand for part, own in trial.plain_demands.items() if part.group == name for demand in own]
    bounds = [(demand, least_utilisation(demand, group)) for demand in demands]
    return sorted(bounds, key=lambda pair: -round(pair[1](now), 9))[:_SHARPEST]


def _bound(trial: Trial, name: str) -> Bound:
    now, bounds = trial.sections[name], [bound for _, bound in _sharpest(trial, name)]
    return lambda section: max((each(section) for each in bounds), default=0.0) / _slack(now, section)


def _is_steady(trial: Trial) -> bool:
    swaying = trial.swaying
    if swaying and trial.structure.annex:
        return swaying.bears and trial.is_stable
    return _buckling(trial) <= _PASSES


def _buckling(trial: Trial) -> float:
    """Above 1 if the frame as a whole is not stable enough."""
    if trial.swaying is None:
        return 0.0
    needed = trial.euler_safety[0] if trial.euler_safety else LEAST_FACTOR
    return needed / trial.swaying.critical[0] + (not trial.is_stable)


def _excess(trial: Trial) -> float:
    """Of all movements together, so that mending one of two counts as a gain."""
    return sum(max(movement.utilisation - 1, 0.0) for movement in trial.movements)


def _given(trial: Trial) -> float:
    names = [name for name, group in trial.structure.groups.items() if len(group.candidates) == 1]
    return max((verdict.distance for name in names for verdict in trial.verdicts(name)), default=0.0)


def _stiffened(trial: Trial, free: list[str], measure: Callable[[Trial], float]) -> dict[str, Section | None]:
    """The one step to a stiffer section that lowers the measure most for its weight; none if none does."""
    structure, options = trial.structure, []
    for name in free:
        group, now = structure.groups[name], trial.sections[name]
        stiffer = next(
            (s for s in group.candidates[group.candidates.index(now) + 1 :] if s.I_y > _STIFFER * now.I_y),
            None,
        )
        if stiffer:
            gain = measure(trial) - measure(trial.changed({name: stiffer}))
            length = sum(structure.loaded.frame.axis(bar)[0] for bar in structure.loaded.bars_of(name))
            cost = (group.weight(stiffer) - group.weight(now)) * length + 1.0
            options += [(gain / cost, name, stiffer)] if gain > _LEAST_GAIN else []
    if not options:
        return {}
    _, name, stiffer = max(options, key=lambda option: option[0])
    return {name: stiffer}


def _lightened(trial: Trial) -> Trial:
    """A group may have grown under forces that it lost later."""
    structure = trial.structure
    for name, group in structure.groups.items():
        now, bound = trial.sections[name], _bound(trial, name)
        worst = max(trial.verdicts(name), key=lambda verdict: verdict.distance, default=None)
        hopeful = (
            section
            for section in reversed(group.candidates[: group.candidates.index(now)])
            if bound(section) <= _PASSES
            and not (worst and trial.judge(worst.demand, section).distance > _slack(now, section))
        )
        for section in list(islice(hopeful, _LIGHTER_TRIED)):
            if passes(lighter := trial.changed({name: section})):
                trial = lighter
    return trial
