"""The bolts that hand the side members their share, across the grain: EN 1995-1-1, 8.5 and NA.8.2."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from calcdoc.chain.expression import Expr, minimum, sqrt
from calcdoc.chain.quantity import quantity
from calcdoc.chain.step import Step
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode.combinations import DesignCase, governing
from calcdoc.rules.eurocode.standards import EC5, EC5_NA
from calcdoc.rules.eurocode.timber.material import k_mod, strength_of, timber_of
from calcdoc.rules.eurocode.timber.strengthened.sharing import SIDE, Pair, end_forces
from calcdoc.rules.eurocode.verification import Verification, at_most
from calcdoc.statics.beam import BeamAnalysis, BeamLoad, LineLoad, Pattern, PointLoad

_TO_TIMBER, _TO_STEEL = f"{EC5_NA}, NA.8.2.4", f"{EC5_NA}, NA.8.2.5"


class _Loads(NamedTuple):
    """A combination's loads by size, all present at once."""

    line: float  # the largest per length
    moving: float
    standing: float  # the largest sum of fixed point loads within one spacing
    at_end: float


class _Demand(NamedTuple):
    name: str
    case: DesignCase
    force: Step
    bolts: Step | None  # None: one


def check(pair: Pair, effects: BeamEffects, cases: Sequence[DesignCase]) -> None:
    v, calc = pair.joist, pair.joist.calc
    v.heading("Verbindungsmittel")
    demands = _demands(pair, effects, cases)
    if pair.fitting.bolt is None:
        forces = ", ".join(f"⟨{demand.force.symbol}⟩" for demand in demands)
        calc.unchecked("Verbindungsmittel", f"Sie sind für {forces} quer zur Faser zu bemessen.")
        return
    _require_room(pair)
    with calc.detailed():
        one, splitting = _capacity(pair), _splitting(pair)
        gamma = v.figure("gamma_M_v", 1.1, "Teilsicherheitsbeiwert, Bolzen", _TO_TIMBER)
    for name, case, force, bolts in demands:
        factor = k_mod(v.under(case))
        resistance = factor * one / gamma
        v.check(name, force <= (bolts * resistance if bolts else resistance), f"{EC5}, 8.2")
    strength = strength_of(v.annex, v.member.options)
    _, case, force, _ = max(demands, key=lambda demand: demand.force.si / strength(demand.case))
    limit = k_mod(v.under(case)) * splitting / v.parameter("gamma_M")
    v.check("Querzug", force <= limit, f"{EC5}, Gl. 8.2")


def _demands(pair: Pair, effects: BeamEffects, cases: Sequence[DesignCase]) -> list[_Demand]:
    v, calc, fitting, share = pair.joist, pair.joist.calc, pair.fitting, pair.final_share
    loads = {case.name: _loads(pair, effects.analysis, case) for case in cases}
    strength = strength_of(v.annex, v.member.options)
    with calc.detailed():
        e = calc.given(calc.free_symbol("e"), fitting.spacing, "Bolzenabstand", unit="cm")

    def worst(size: Callable[[_Loads], float]) -> tuple[DesignCase, _Loads]:
        case = governing(cases, lambda case: size(loads[case.name]) / strength(case))
        return case, loads[case.name]

    def solved(symbol: str, value: float, unit: str, label: str, case: DesignCase) -> Step:
        inputs = [calc.published["V_Ed"]]
        return calc.solved(calc.free_symbol(symbol), value, unit, f"{label}, {case.name}", inputs=inputs)

    def passed(symbol: str, label: str, point: Callable[[_Loads], float]) -> tuple[DesignCase, Step]:
        case, found = worst(lambda each: each.line * e.si + point(each))
        formula: Expr = solved("q_max", found.line, "kN/m", "Streckenlast", case) * e
        if point(found):
            formula += solved("P_max", point(found), "kN", "Einzellast mit Beiwert", case)
        return case, v.step(symbol, share * formula, label, "")

    demands = [_Demand("Bolzen", *passed("F_v_Ed", "Kraft je Bolzen", lambda each: each.moving), None)]
    calc.publish(demands[0].force, "F_bolt")
    has_points = any(each.standing for each in loads.values())
    layout = f"Abstand höchstens {fitting.spacing}"
    if has_points or fitting.is_short:
        with calc.detailed():
            n = calc.given(calc.free_symbol("n_G"), fitting.group, "Bolzen je Gruppe")
        places = ["an jedem freien Ende"] * fitting.is_short + ["an jeder Einzellast"] * has_points
        layout += f"; {' und '.join(places)} {fitting.group} im Abstand 5·⟨d⟩"
        layout += ", 7·⟨d⟩ und 80 mm vom Ende" * fitting.is_short
    if has_points:
        force = passed("F_P_Ed", "an Einzellasten", lambda each: each.moving + each.standing)
        demands.append(_Demand("Bolzen an Einzellasten", *force, n))
    if fitting.is_short:
        case, found = worst(lambda each: each.at_end)
        V = solved("V_a", found.at_end, "kN", "Last auf eine Endgruppe", case)
        end = calc.publish(v.step("F_a_Ed", share * V, "Kraft je Endgruppe", ""), "F_end")
        demands.append(_Demand("Endgruppe", case, end, n))
    calc.assume("Bolzen", f"{layout}.")
    return demands


def _loads(pair: Pair, analysis: BeamAnalysis, case: DesignCase) -> _Loads:
    combination, (start, end) = case.combination, pair.fitting.working(analysis.system.length)
    fixed: list[BeamLoad] = []
    single = combination.single_load
    moving = combination.factors[single.action].high * single.force if single else 0.0
    for each in analysis.cases:
        acting = analysis.loads(Pattern({each: combination.on_loads(each.action).high}))
        if each.train:
            moving += sum(abs(load.force) for load in acting if isinstance(load, PointLoad))
        else:
            fixed += map(_by_size, acting)
    lines = [load for load in fixed if isinstance(load, LineLoad)]
    # The sum is largest just after a load begins or just before one ends.
    sums = [sum(q.at(p.start) for q in lines if q.start <= p.start < q.end) for p in lines]
    sums += [sum(q.at(p.end) for q in lines if q.start < p.end <= q.end) for p in lines]
    points = [
        load
        for load in fixed
        if isinstance(load, PointLoad) and start <= load.at <= end and not analysis.system.support_at(load.at)
    ]
    reach = pair.fitting.spacing.si
    standing = max((sum(q.force for q in points if 0 <= q.at - p.at < reach) for p in points), default=0.0)
    left, right = end_forces(fixed, start, end)
    at_end = max(left * bool(pair.fitting.start), right * bool(pair.fitting.end)) + moving
    return _Loads(max(sums, default=0.0), moving, standing, at_end)


def _by_size(load: BeamLoad) -> BeamLoad:
    if isinstance(load, LineLoad):
        return LineLoad(load.start, load.end, abs(load.q_start), abs(load.q_end))
    return PointLoad(load.at, abs(load.force)) if isinstance(load, PointLoad) else load


def _timbers(pair: Pair) -> list[tuple[str, Verification]]:
    return [("", pair.joist), *([(SIDE, pair.side)] if pair.side.member.material.timber else [])]


def _require_room(pair: Pair) -> None:
    calc, source = pair.joist.calc, f"{EC5}, Tab. 8.4 und 8.5"
    lowest = min((v.value("h") for _, v in _timbers(pair)), key=lambda h: h.si)
    with calc.detailed(lowest.si >= 8 * pair.d.si):
        calc.require("Randabstand der Bolzen", lowest / 2 >= 4 * pair.d, source=source)


def _embedment(v: Verification, d: Step, k_90: Step) -> Step:
    timber = timber_of(v.member.material)
    rho = v.figure("rho_k", timber.rho_k, f"Rohdichte {v.member.material.name} in kg/m³", timber.source)
    return v.calc.step(
        "f_h",
        0.082 * (1 - 0.01 * d) * rho / k_90,
        "Lochleibung quer",
        source=f"{EC5}, Gl. 8.31",
        unit="N/mm2",
        empirical={d.symbol: "mm", rho.symbol: ""},
    )


def _capacity(pair: Pair) -> Step:
    """Of one bolt with all its shear planes, without the rope effect."""
    v, side, calc, d = pair.joist, pair.side, pair.joist.calc, pair.d
    thin: tuple[Expr, ...]
    is_double, t = side.member.count == 2, v.value("b")
    f_u = v.figure("f_u_k", 360e6, "Zugfestigkeit der Bolzen, mindestens", "", "N/mm2")
    calc.assume("Bolzengüte", f"Ø {pair.fitting.diameter}, mindestens S235 oder 4.6.")
    units = {f_u.symbol: "N/mm2", d.symbol: "mm"}
    M_y = calc.step(
        "M_y_Rk", 0.3 * f_u * d**2.6, "Fließmoment", source=f"{EC5}, Gl. 8.30", unit="N*mm", empirical=units
    )
    k_90 = v.step("k_90", 1.35 + 0.015 * d / quantity("1 mm"), "Beiwert", f"{EC5}, Gl. 8.33")
    f_h = _embedment(v, d, k_90)
    r = v.step("r_h", sqrt(M_y / (f_h * d)), "Hilfswert", "", "mm")
    if side.member.material.timber:
        with calc.suffixed(SIDE):
            f_side, t_side = _embedment(side, d, k_90), side.value("b")
        beta, source = v.step("beta", f_h / f_side, "Verhältnis", _TO_TIMBER), _TO_TIMBER
        plane = sqrt(2 * beta / (1 + beta)) * sqrt(2 * M_y * f_side * d)
        inner = 4 / sqrt(1 + beta) if is_double else 2 / sqrt(1 + beta) + 2
        outer = 1.15 * (2 * sqrt(beta / (1 + beta)) + 2) * r * sqrt(beta)
        thin = (
            t / v.step("t_req", 1.15 * inner * r, "volle Dicke", source, "mm"),
            t_side / v.step(f"t_req_{SIDE}", outer, "volle Dicke", source, "mm"),
        )
    else:
        with calc.suffixed(SIDE):
            t_s, source = side.value("t_w"), _TO_STEEL
        clamped = at_most(1 + 0.414 * (2 * t_s / d - 1), 1.414) if 2 * t_s.si > d.si else 1
        k_s = v.step("k_s", clamped, "Einspannung im Steg", source)
        plane = k_s * sqrt(2 * M_y * f_h * d)
        # A single plate is taken as a thick one here, which needs the most timber.
        full = 1.15 * 2 * sqrt(2) * k_s * r if is_double else 1.15 * 4 * r
        thin = (t / v.step("t_req", full, "volle Dicke", source, "mm"),)
    k_t = v.step("k_t", minimum(*thin, 1), "Holzdicke", source)
    one = v.step("F_v_Rk", side.member.times_number(k_t * plane), "ein Bolzen", source, calc.system.force)
    with calc.brief():
        steps = (f_u, M_y, f_h, k_t, one)
        calc.table([f"⟨{step.symbol}⟩" for step in steps], [steps], source=source)
    return one


def _splitting(pair: Pair) -> Step:
    """Of the weaker timber, with the bolts at half its height."""
    found = []
    for suffix, v in _timbers(pair):
        with v.calc.suffixed(suffix):
            b, h = v.value("b"), v.value("h")
            formula, units = v.member.times_number(14 * b * sqrt(h)), {b.symbol: "mm", h.symbol: "mm"}
            found.append(
                v.calc.step(
                    "F_90_Rk", formula, "Spalten", source=f"{EC5}, Gl. 8.4", unit="N", empirical=units
                )
            )
    return min(found, key=lambda step: step.si)
