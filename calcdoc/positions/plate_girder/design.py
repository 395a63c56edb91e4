"""The search for a light section: estimates in floats narrow it, and the printed checks decide."""

import math
from bisect import bisect_right
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

from calcdoc.chain.errors import InputError, Problems
from calcdoc.chain.numbers import NOISE, format_utilisation
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.tables import CellValue, utilisation_cell
from calcdoc.positions.plate_girder.basis import BASES, Basis, Eurocode
from calcdoc.positions.plate_girder.basis.historic import BUCKLING_SAFETY
from calcdoc.positions.plate_girder.brief import Brief
from calcdoc.positions.plate_girder.buckling import EULER_PLATE, K_BENDING
from calcdoc.positions.plate_girder.candidates import Candidates
from calcdoc.positions.plate_girder.checks import check_girder, write_section
from calcdoc.positions.plate_girder.construction import OVERHANG, impossible, within
from calcdoc.positions.plate_girder.parts import Girder
from calcdoc.positions.plate_girder.splices import check_splices
from calcdoc.rules.deflection import reference_length
from calcdoc.rules.historic.rivets import FLANGE_PITCH, SPLICE_PITCH, largest_in_leg, rivet_capacity
from calcdoc.rules.screening import least_deflection, least_moment, least_shear
from calcdoc.stages.context import Context
from calcdoc.statics.piecewise import enclosing

_SAMPLES = 200
_ONE_BY_ONE = 40
_SURELY = 0.92  # an estimate this far below a true volume belongs to a lighter girder


@dataclass(frozen=True)
class Trial:
    girder: Girder
    utilisation: float | None
    failed: tuple[str, ...]
    volume: float


class Choice(NamedTuple):
    """`best` is the lightest that passes or, if none does, the closest. `shown` adds a few rivals."""

    best: Trial
    shown: list[Trial]


class _Estimate(NamedTuple):
    girder: Girder
    volume: float
    bound: float


def choose(context: Context, brief: Brief) -> tuple[Girder, Choice | None]:
    """Within Esselborn's limits of depth and thickness if a section there will do, and else beyond them."""
    buildable = _buildable(context, brief, brief.candidates)
    if not brief.designs_section:
        return buildable[0], None
    choice, wider = _search(context, brief, buildable), replace(brief.candidates, beyond_rules=True)
    if choice.best.failed and any(wider.webs()):
        with suppress(InputError):  # nothing there can be built
            other = _search(context, brief, _buildable(context, brief, wider))
            choice = choice if other.best.failed else other
    return choice.best.girder, choice


def _search(context: Context, brief: Brief, buildable: list[Girder]) -> Choice:
    basis = BASES[brief.rules](scratch := context.calc.trial(), brief, brief.beam.trial(scratch, 0.0))
    bound, volume = _bound(basis), _volume(basis)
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


def _try_in_turn(context: Context, brief: Brief, hopeful: list[_Estimate]) -> Iterator[Trial]:
    """The lightest one by one, then in growing strides, so that the heavy end is reached in few trials."""
    lightest, index = math.inf, 0
    while index < len(hopeful) and hopeful[index].volume < lightest:
        yield (trial := _attempt(context, brief, hopeful[index].girder))
        if not trial.failed:
            lightest = min(lightest, trial.volume)
        index += 1 + index // _ONE_BY_ONE


def _attempt(context: Context, brief: Brief, girder: Girder) -> Trial:
    calc = context.calc.trial()
    written = write_section(calc, brief, girder, lambda own: brief.beam.trial(calc, own.si if own else 0.0))
    checked = check_girder(calc, brief, written)
    if calc.ok:
        with suppress(InputError):  # a splice that does not suit the chosen girder is reported for that one
            check_splices(context, checked.work, checked.cover.layout, drawn=False)
    checks = [*calc.checks, *calc.controls]
    failed = tuple(check.name for check in checks if not check.ok)
    utilisation = max((check.utilisation or 0.0 for check in checks), default=None)
    return Trial(girder, utilisation, failed, checked.cover.layout.volume(girder))


def _bound(basis: Basis) -> Callable[[Girder], float]:
    """A lower bound of the utilisation."""
    brief, analysis, k, E = basis.brief, basis.effects.analysis, basis.k.si, basis.E.si
    loads = max(basis.combinations, key=lambda each: abs(analysis.moment(each).peak().value))
    moment, shear = least_moment(analysis, loads), least_shear(analysis, loads)
    N, limit = analysis.normal_force(loads), basis.deflection_limit()
    reaction = max(analysis.reaction(loads, index).largest for index in range(len(analysis.system.supports)))
    sags = [
        (least_deflection(analysis, limit.combinations[0], field), reference_length(field) / limit.ratio)
        for field in analysis.system.fields
        if limit
    ]
    d = basis.calc.given("d_0", "2 cm")
    rivets = basis.rivets(d, 2 * d).spaced(FLANGE_PITCH[0] * d)
    tau, bearing = rivets.shear.si, rivets.bearing.si

    def bound(girder: Girder) -> float:
        p, n, weight = girder.parts, girder.count, brief.self_weight(girder)
        J, M, Q, b = girder.gross(n), moment(weight), shear(weight), p.h_0 - 2 * p.w
        found = (M / girder.modulus(n) + N / p.area(0)) / k
        for sag, allowed in sags:
            found = max(found, sag(weight) / (E * J * allowed))
        # The shear flow is least where the flange is weakest.
        bare = 1 if girder.is_box else 0
        flow = Q * girder.flange_moment(bare) / girder.gross(bare)
        capacity = rivet_capacity(p.d, min(p.delta, p.planes * p.delta_w), p.planes, tau, bearing)
        pitch = brief.spec.pitch.si if brief.spec.pitch else FLANGE_PITCH[0] * p.d
        found = max(found, flow * pitch / (p.webs * capacity))
        if isinstance(basis, Eurocode):
            return found
        buckling = BUCKLING_SAFETY * M * b**3 / (2 * J * K_BENDING * EULER_PLATE * E * p.delta**2)
        # Four stiffeners have four shear planes in each level of rivets, and the web two holes.
        level = 2 * rivet_capacity(p.d, p.web_thickness(), 2, tau, bearing) * (2 if brief.stiffener else 1)
        levels = brief.spec.stiffeners.rivets or b / (SPLICE_PITCH[0] * p.d) + 2
        return max(found, buckling, reaction / (level * levels), Q / (p.web_thickness() * p.height(n) * tau))

    return bound


def _volume(basis: Basis) -> Callable[[Girder], float]:
    """With the plates ending where theory lets them, which is a little less than the true volume."""
    analysis, length, k = basis.effects.analysis, basis.brief.length, basis.k.si
    moment = enclosing([analysis.moment(loads) for loads in basis.combinations]).magnitude()
    samples = sorted(moment((index + 0.5) / _SAMPLES * length) for index in range(_SAMPLES))

    def volume(girder: Girder) -> float:
        p, first = girder.parts, 1 if girder.is_box else 0
        shares = (
            1 - bisect_right(samples, girder.modulus(n) * k) / _SAMPLES for n in range(first, girder.count)
        )
        # A plate that strength does not need is there for stiffness, and runs through.
        plates = first + sum(share or 1.0 for share in shares)
        return length * (p.area(0) + 2 * p.b * p.delta_1 * plates)

    return volume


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
