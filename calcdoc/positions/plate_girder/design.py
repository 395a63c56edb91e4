"""The search for a light section: estimates in floats narrow it, and the printed checks decide."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import NamedTuple

from calcdoc.chain.errors import InputError, Problems
from calcdoc.chain.numbers import NOISE, format_utilisation
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.tables import CellValue, utilisation_cell
from calcdoc.positions.plate_girder.basis import BASES, Basis
from calcdoc.positions.plate_girder.brief import Brief
from calcdoc.positions.plate_girder.candidates import Candidates
from calcdoc.positions.plate_girder.checks import check_girder, write_section
from calcdoc.positions.plate_girder.construction import OVERHANG, impossible, within
from calcdoc.positions.plate_girder.estimates import utilisation_bound, volume_estimate
from calcdoc.positions.plate_girder.lateral import WARNING_BELOW, safety
from calcdoc.positions.plate_girder.parts import Girder
from calcdoc.positions.plate_girder.splices import check_splices
from calcdoc.positions.plate_girder.torsion import tipping_estimate
from calcdoc.rules.historic.rivets import largest_in_leg
from calcdoc.stages.context import Context

_ONE_BY_ONE = 40
_SURELY = 0.92  # an estimate this far below a true volume belongs to a lighter girder
_NEARLY_STEADY = 0.95 * WARNING_BELOW


@dataclass(frozen=True)
class Trial:
    girder: Girder
    utilisation: float | None
    failed: tuple[str, ...]
    volume: float
    safety: Callable[[], float]  # against tipping; too slow to find for each trial


class Choice(NamedTuple):
    """`best` is the lightest that passes or, if none does, the closest. `shown` adds a few rivals."""

    best: Trial
    shown: list[Trial]


class _Estimate(NamedTuple):
    girder: Girder
    volume: float
    bound: float


def choose(context: Context, brief: Brief) -> tuple[Brief, Girder, Choice | None]:
    """Within Esselborn's limits of depth and thickness if a section there will do, and else beyond them.

    The brief comes back as that section was tried with.
    """
    buildable = _buildable(context, brief, brief.candidates)
    if not brief.designs_section:
        return brief, buildable[0], None
    choice, wider = _search(context, brief, buildable), replace(brief.candidates, beyond_rules=True)
    if choice.best.failed and any(wider.webs()):
        with suppress(InputError):  # nothing there can be built
            buildable = _buildable(context, brief, wider)
            other = _search(context, brief, buildable)
            choice = choice if other.best.failed else other
    may_tip = brief.rules == "historic" and not (brief.is_held_all_along or brief.exists)
    if may_tip and not choice.best.failed and choice.best.safety() < WARNING_BELOW:
        careful = replace(brief, avoids_tipping=True)
        if steady := _steady(context, careful, buildable, choice.best):
            brief, choice = careful, steady
    return brief, choice.best.girder, choice


def _steady(context: Context, brief: Brief, buildable: list[Girder], tipping: Trial) -> Choice | None:
    """The old rules only warn of tipping, but the lightest girder must not win by that."""
    length = min(brief.restraint_spacing or math.inf, brief.candidates.span)
    # With its plates as long as they need to be, it gauges the estimate for all others.
    scale = _attempt(context, brief, tipping.girder).safety() / tipping_estimate(tipping.girder, length)
    bound = utilisation_bound(_basis(context, brief))
    hopeful = [
        _Estimate(girder, girder.parts.area(girder.count), used)
        for girder in buildable
        if scale * tipping_estimate(girder, length) >= _NEARLY_STEADY and (used := bound(girder)) <= 1
    ]
    for estimate in _in_strides(sorted(hopeful, key=lambda each: (round(each.volume, 9), each.bound))):
        trial = _attempt(context, brief, estimate.girder)
        if not trial.failed and trial.safety() >= WARNING_BELOW:
            return Choice(trial, [replace(tipping, failed=("doppelte Kippsicherheit",)), trial])
    return None


def _basis(context: Context, brief: Brief) -> Basis:
    return BASES[brief.rules](scratch := context.calc.trial(), brief, brief.beam.trial(scratch, 0.0))


def _search(context: Context, brief: Brief, buildable: list[Girder]) -> Choice:
    basis = _basis(context, brief)
    bound, volume = utilisation_bound(basis), volume_estimate(basis)
    bounds = [bound(girder) for girder in buildable]
    hopeful = [_Estimate(g, volume(g), b) for g, b in zip(buildable, bounds, strict=True) if b <= 1 + NOISE]
    hopeful.sort(key=lambda estimate: (round(estimate.volume, 9), estimate.bound))
    trials = list(_try_in_turn(context, brief, hopeful))
    passing = sorted((trial for trial in trials if not trial.failed), key=lambda trial: trial.volume)
    if not passing:
        trials.append(_attempt(context, brief, buildable[bounds.index(min(bounds))]))
        best = min(trials, key=lambda trial: (bool(trial.failed), trial.utilisation or math.inf))
        return Choice(best, [best])
    best = passing[0]
    shown = [best, *passing[1:2]]
    lighter = [trial for trial in trials if trial.failed and trial.volume < best.volume]
    shown += lighter[-1:]
    nearly = sorted((bound, index) for index, bound in enumerate(bounds) if bound > 1 + NOISE)
    weaker = (buildable[index] for _, index in nearly if volume(buildable[index]) < _SURELY * best.volume)
    shown += [_attempt(context, brief, girder) for girder in islice(weaker, 1)]
    return Choice(best, sorted(shown, key=lambda trial: trial.volume))


def _buildable(context: Context, brief: Brief, candidates: Candidates) -> list[Girder]:
    """Those that also keep the rules of construction which the user's own sizes leave open, if any do."""
    limit = brief.spec.max_height
    every = [g for web in candidates.webs() for a in candidates.angles for g in candidates.around(*web, a)]
    possible = [girder for girder in every if not impossible(girder)]
    if not possible:
        problems = Problems()
        for key, problem in min(map(impossible, every), key=len):
            problems.add(problem.cause, problem.remedy, context.at("section", *key))
        problems.raise_any()
    low = [g for g in possible if not limit or g.parts.height(g.count) <= limit.si * (1 + NOISE)]
    if not low:
        lowest = min(girder.parts.height(girder.count) for girder in possible)
        remedy = f"Allow at least {lowest * 1000:g} mm, or use a lower web."
        raise InputError("no section fits under max_height", remedy, context.at("section", "max_height"))
    return [girder for girder in low if _is_regular(girder)] or low


def _is_regular(girder: Girder) -> bool:
    p = girder.parts
    has_room = p.d <= largest_in_leg(p.h_w, p.delta_w) + NOISE
    return has_room and (not girder.count or within(girder.overhang, OVERHANG))


def _in_strides(hopeful: list[_Estimate]) -> Iterator[_Estimate]:
    """The lightest one by one, then in growing strides, so that the heavy end is reached in few trials."""
    index = 0
    while index < len(hopeful):
        yield hopeful[index]
        index += 1 + index // _ONE_BY_ONE


def _try_in_turn(context: Context, brief: Brief, hopeful: list[_Estimate]) -> Iterator[Trial]:
    lightest = math.inf
    for estimate in _in_strides(hopeful):
        if estimate.volume >= lightest:
            return
        yield (trial := _attempt(context, brief, estimate.girder))
        if not trial.failed:
            lightest = min(lightest, trial.volume)


def _attempt(context: Context, brief: Brief, girder: Girder) -> Trial:
    calc = context.calc.trial()
    written = write_section(calc, brief, girder, lambda own: brief.beam.trial(calc, own.si if own else 0.0))
    checked = check_girder(calc, brief, written)
    if calc.ok:
        with suppress(InputError):  # a splice that does not suit the chosen girder is reported for that one
            check_splices(context, checked, drawn=False)
    checks = [*calc.checks, *calc.controls]
    failed = tuple(check.name for check in checks if not check.ok)
    utilisation = max((check.utilisation or 0.0 for check in checks), default=None)
    layout = checked.cover.layout
    against_tipping = partial(safety, checked.work, layout, brief.restraint_spacing)
    return Trial(girder, utilisation, failed, layout.volume(girder), against_tipping)


def account(context: Context, brief: Brief, choice: Choice) -> None:
    calc, best = context.calc, choice.best
    rows: list[list[CellValue]] = []
    for trial in choice.shown:
        verdict = f"nicht erfüllt: {', '.join(trial.failed)}" if trial.failed else "erfüllt"
        weight = calc.amount(trial.volume * brief.material.unit_weight.value, "kg")
        W = Quantity.from_si(trial.girder.modulus(trial.girder.count), "cm3")
        chosen = trial is best and not trial.failed
        rows.append(
            [
                trial.girder.name,
                weight,
                W,
                utilisation_cell(trial.utilisation),
                "gewählt" if chosen else verdict,
            ]
        )
    heads = ["Querschnitt", "Gewicht", "⟨W⟩", "⟨eta⟩", "Ergebnis"]
    title = "Auswahl: der leichteste der nachgerechneten Träger, der alle Nachweise erfüllt"
    with calc.detailed():
        calc.table(heads, rows, title, emphasised=[choice.shown.index(best)])
    if best.failed:
        calc.fail(
            "Querschnittswahl",
            "Mit den Vorgaben ist kein Querschnitt gefunden, der alle "
            f"Nachweise erfüllt. Der gezeigte hat die Ausnutzung {format_utilisation(best.utilisation)}.",
        )
