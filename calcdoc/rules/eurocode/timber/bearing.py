"""Compression across the grain at the supports and under point loads: EN 1995-1-1, 6.1.5."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

from calcdoc.catalog.materials import Material
from calcdoc.catalog.section import Section
from calcdoc.chain.expression import Expr, total
from calcdoc.chain.quantity import Quantity
from calcdoc.chain.step import Step
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode import account
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import DesignCase
from calcdoc.rules.eurocode.plain_span import all_loads
from calcdoc.rules.eurocode.standards import EC5
from calcdoc.rules.eurocode.timber.material import by_product, design_strength, strength_of, timber_of
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.member import Options
from calcdoc.rules.restraints import assume_bearing_length
from calcdoc.statics.beam import BeamAnalysis, Pattern, PointLoad
from calcdoc.statics.piecewise import distinct

_SPREAD = 0.03  # m, to each side on which the beam goes on
_LONGEST_FOR_GLULAM = 0.4


@dataclass(frozen=True)
class _Seat:
    """`spread` is what the contact length gains; `raised` tells whether k_c,90 exceeds 1."""

    index: int
    case: DesignCase
    force: float
    spread: float
    raised: bool


def screen(
    annex: Annex, made_of: Material, options: Options, analysis: BeamAnalysis, cases: Sequence[DesignCase]
) -> Callable[[Section, float], float]:
    """A lower bound of the utilisation of one section, from it and the self weight."""
    length, heavy = options.bearing_length, analysis.with_self_weight(1.0)
    if length is None:
        return lambda _section, _weight: 0.0
    strength, k_c_90 = timber_of(made_of).f_c_90_k / annex["gamma_M"], annex[by_product("k_c_90", made_of)]
    lines = []
    for index in range(len(analysis.system.supports)):
        contact, clear = (
            length + _spread(analysis, index, length),
            _clearance(made_of, analysis, index, length),
        )
        for case in cases:
            pattern = analysis.reaction_pattern(case.combination, index)
            resistance = strength_of(annex, options)(case) * strength * contact
            bare, loaded = (
                beam.response(pattern).reactions[index] / resistance for beam in (analysis, heavy)
            )
            lines.append((bare, loaded - bare, clear))
    return lambda section, weight: max(
        (bare + slope * weight) / (section.b * (k_c_90 if clear >= 2 * section.h else 1))
        for bare, slope, clear in lines
    )


def check(v: Verification, effects: BeamEffects, cases: Sequence[DesignCase]) -> None:
    _at_supports(v, effects, cases)
    _under_loads(v, effects.analysis, cases)


def _under_loads(v: Verification, analysis: BeamAnalysis, cases: Sequence[DesignCase]) -> None:
    """The contact length that the worst point load needs, with neither k_c,90 nor the spread."""
    calc, is_stated = v.calc, v.member.options.load_length is not None
    if not _point_loads(analysis) or (calc.is_trial and not is_stated):
        return
    strength = strength_of(v.annex, v.member.options)
    forces = [
        (max(map(abs, analysis.load_between(case.combination, x, x))), x, case)
        for x in distinct(_point_loads(analysis))
        for case in cases
        if not case.combination.single_load
    ]
    force, x, case = max(forces, key=lambda each: round(each[0] / strength(each[2]), 3))
    with calc.detailed(not is_stated):
        label = f"Einzellast bei {calc.amount(x, 'm')}, {case.name}"
        F = calc.solved(calc.free_symbol("P_Ed"), force, "kN", label, inputs=(), source=case.source)
        formula = F / (v.member.times_number(v.value("b")) * design_strength(v.under(case), "f_c_90_k"))
        least = v.step("l_F_erf", formula, "Aufstandslänge", f"{EC5}, Gl. 6.3", "cm")
    if is_stated:
        stated = v.member.stated("load_length", "l_F", "Aufstandslänge", "cm")
        calc.check("Lasteinleitung", least <= stated, source=f"{EC5}, Gl. 6.3")
    else:
        calc.assume(
            "Lasteinleitung",
            f"Einzellasten (⟨P_Ed⟩ = {F}) stehen in voller Breite auf mindestens {least} Länge.",
        )


def _at_supports(v: Verification, effects: BeamEffects, cases: Sequence[DesignCase]) -> None:
    calc, analysis, length = v.calc, effects.analysis, v.member.options.bearing_length
    if length is None:
        _least_length(v, effects, cases)
        return
    seat = _worst(v, analysis, cases, length)
    v.heading("Auflagerpressung")
    F, f_c_90_d = _force(v, effects, seat.index, seat.case), design_strength(v.under(seat.case), "f_c_90_k")
    limit: Expr = f_c_90_d
    if seat.raised:
        limit = v.parameter(by_product("k_c_90", v.member.material)) * f_c_90_d
    else:
        with calc.detailed():
            calc.text(f"Gerechnet wird mit ⟨k_c_90⟩ = 1 ({EC5}, 6.1.5(2)).")
    sigma = v.step("sigma_c_90_d", F / _area(v, seat), "Querdruckspannung", "", "stress")
    calc.check("Querdruck", sigma <= limit, source=f"{EC5}, Gl. 6.3")


def _force(v: Verification, effects: BeamEffects, index: int, case: DesignCase) -> Step:
    """The statics are not derived a second time for the single load, which stands beside the support."""
    name, single = effects.analysis.system.supports[index].name, case.combination.single_load
    if single is None:
        return effects.reaction(
            "F_c_90_d", case.combination, index, f"Auflager {name}, {case.name}", source=case.source
        )
    Q_k = account.single_load(v, single)
    label = f"Auflager {name}, {case.name}; ⟨k_c_90⟩\u00a0=\u00a01 wegen ⟨Q_k⟩"
    uniform = effects.uniform_loads()
    if uniform and {*uniform, single.action} >= case.combination.factors.keys():
        half = effects.length(effects.analysis.system.fields[0]) / 2
        terms = [
            factors.high * (Q_k if action == single.action else uniform[action] * half)
            for action, factors in case.combination.factors.items()
        ]
        return v.step("F_c_90_d", total(terms), label, "", v.calc.system.force)
    calc, analysis, terms = v.calc, effects.analysis, []
    pattern = analysis.reaction_pattern(case.combination, index)
    inputs = [effects.length(field) for field in analysis.system.fields]
    for action, factor in dict.fromkeys((each.action, factor) for each, factor in pattern.factors.items()):
        acting = {
            each: 1.0 for each, its in pattern.factors.items() if (each.action, its) == (action, factor)
        }
        places = {each: x for each, x in pattern.places.items() if each in acting}
        if force := analysis.response(Pattern(acting, places=places)).reactions[index]:
            symbol = calc.free_symbol(f"F_{action.tag}")
            terms.append(
                factor * calc.solved(symbol, force, "kN", f"Auflager {name}, {action.label}", inputs=inputs)
            )
    if placed := pattern.single_load:
        ordinate = analysis.response(Pattern({}, PointLoad(placed.at, 1.0))).reactions[index]
        term = case.combination.factors[single.action].high * Q_k
        if not math.isclose(ordinate, 1):
            term *= calc.solved(
                calc.free_symbol("eta_Q"), ordinate, "", "Einfluss der Einzellast", inputs=inputs
            )
        terms.append(term)
    return v.step("F_c_90_d", total(terms), label, case.source, calc.system.force)


def _least_length(v: Verification, effects: BeamEffects, cases: Sequence[DesignCase]) -> None:
    """Where none is given: the length that is enough with neither k_c,90 nor the spread."""
    index, case = _most_loaded(v, effects.analysis, cases)
    if effects.analysis.reaction(case.combination, index).largest <= 0:
        return
    v.heading("Auflagerpressung")
    F, f_c_90_d = _force(v, effects, index, case), design_strength(v.under(case), "f_c_90_k")
    formula = F / (v.member.times_number(v.value("b")) * f_c_90_d)
    assume_bearing_length(v.calc, v.step("l_A_erf", formula, "Auflagerlänge", f"{EC5}, Gl. 6.3", "cm"))


def assume_for_a_share(
    v: Verification, effects: BeamEffects, cases: Sequence[DesignCase], share: Step
) -> None:
    """The bearing length of members that take this share of the reactions."""
    index, case = _most_loaded(v, effects.analysis, cases)
    force = effects.analysis.reaction(case.combination, index).largest
    if force <= 0:
        return
    known = v.calc.steps.get("F_c_90_d")
    F = known if known and math.isclose(known.si, force) else _force(v, effects, index, case)
    formula = share * F / (v.member.times_number(v.value("b")) * design_strength(v.under(case), "f_c_90_k"))
    least = v.step("l_A_erf", formula, "Auflager der Verstärkung", f"{EC5}, Gl. 6.3", "cm")
    v.calc.assume("Auflagerlänge der Verstärkung", f"Mindestens ⟨{least.symbol}⟩ = {least}.")


def _most_loaded(
    v: Verification, analysis: BeamAnalysis, cases: Sequence[DesignCase]
) -> tuple[int, DesignCase]:
    strength = strength_of(v.annex, v.member.options)
    return max(
        product(range(len(analysis.system.supports)), cases),
        key=lambda seat: round(
            analysis.reaction(seat[1].combination, seat[0]).largest / strength(seat[1]), 3
        ),
    )


def _worst(v: Verification, analysis: BeamAnalysis, cases: Sequence[DesignCase], length: float) -> _Seat:
    seats = []
    for index in range(len(analysis.system.supports)):
        spread = _spread(analysis, index, length)
        is_clear = _clearance(v.member.material, analysis, index, length) >= 2 * v.member.section.h
        for case in cases:
            # The single load Q_k is worst right beside the support, and so is any load that travels.
            raised = is_clear and not (case.combination.single_load or analysis.travels)
            seats.append(
                _Seat(index, case, analysis.reaction(case.combination, index).largest, spread, raised)
            )
    k_mod, k_c_90 = strength_of(v.annex, v.member.options), v.annex[by_product("k_c_90", v.member.material)]
    return max(
        seats,
        key=lambda s: round(s.force / (k_mod(s.case) * (length + s.spread) * (k_c_90 if s.raised else 1)), 3),
    )


def _area(v: Verification, seat: _Seat) -> Expr:
    """The effective contact area, 6.1.5(1)."""
    length: Expr = v.member.stated("bearing_length", "l_A", "Auflagerlänge", "cm")
    if seat.spread:
        formula = length + Quantity.from_si(seat.spread, "cm")
        length = v.derived("l_ef_A", formula, "Wirksame Auflagerlänge", f"{EC5}, 6.1.5(1)", "cm")
    return v.member.times_number(v.value("b")) * length


def _spread(analysis: BeamAnalysis, index: int, length: float) -> float:
    x = analysis.system.supports[index].x
    beside = [field.length for field in analysis.system.fields if x in (field.start, field.end)]
    return sum(min(_SPREAD, length, max(0.0, (room - length) / 2)) for room in beside)


def _clearance(made_of: Material, analysis: BeamAnalysis, index: int, length: float) -> float:
    """To the nearest support or point load; k_c,90 is raised from 2·h on, but not on a long glulam seat."""
    if timber_of(made_of).glulam and length > _LONGEST_FOR_GLULAM:
        return 0.0
    supports = [support.x for support in analysis.system.supports]
    x = supports.pop(index)
    return min((abs(other - x) - length for other in (*supports, *_point_loads(analysis))), default=math.inf)


def _point_loads(analysis: BeamAnalysis) -> list[float]:
    return [load.at for load in all_loads(analysis) if isinstance(load, PointLoad) and load.force]
