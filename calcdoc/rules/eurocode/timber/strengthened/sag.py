"""The deflections of a joist with side members: those of the joist alone, times the part that it carries."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from calcdoc.chain.actions import Action
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, as_expr, total
from calcdoc.chain.step import Step
from calcdoc.rules.deflection import Case, check_limit
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode import deflections
from calcdoc.rules.eurocode.combinations import characteristic as rare_combinations
from calcdoc.rules.eurocode.combinations import psi_name
from calcdoc.rules.eurocode.timber import floor
from calcdoc.rules.eurocode.timber.material import characteristic
from calcdoc.rules.eurocode.timber.strengthened.sharing import Pair, end_forces, on_stretch
from calcdoc.rules.interface import Rigidity
from calcdoc.statics.beam import BeamAnalysis, BeamLoad, Combination, Factors, Pattern, PointLoad, solve


class _Carried(NamedTuple):
    """The joist's part of what is loaded after fitting."""

    at_once: Step
    finally_: Step


def check(pair: Pair, effects: BeamEffects) -> Rigidity:
    v, calc, actions = pair.joist, pair.joist.calc, effects.analysis.actions
    E, G, I = characteristic(v, "E_0_mean"), characteristic(v, "G_mean"), v.value("I_y")
    beam = Rigidity(E, I, deflections.with_shear(v, E, G, I))
    carried = _carried(pair, effects)
    with calc.detailed():
        calc.text("⟨w_G⟩ und ⟨w_Q⟩ gelten für den Balken allein; ⟨r⟩ ist der Teil, den er behält.")
    limits = deflections.timber_limits(v.annex, v.member.options, actions, beam.stiffness)
    if not limits:
        calc.unchecked("Durchbiegung", "Eine Grenze ist nicht festgelegt.")
    rare = rare_combinations(v.annex, actions)
    for limit in limits:
        factor = partial(_factor, pair, carried, limit.symbol)
        bases = limit.combinations if limit.symbol == "w_net_fin" else rare
        # An action that only creeps is missing from its rare combination, so all are named.
        written = {}
        for base in bases:
            others = [a for a in actions if not (a.is_accidental or a.case or a in base.factors)]
            formulas = {a: f for a in (*base.factors, *others) if (f := factor(base, a))}
            factors = {a: Factors(si_of(f), si_of(f) * (not a.is_variable)) for a, f in formulas.items()}
            written[Combination(f"{base.name}, verstärkt", factors)] = formulas

        def summed(
            loads: Combination, case: Case, formulas: dict[Combination, dict[Action, Expr]] = written
        ) -> Expr:
            shares = deflections.shares_by_action(v, effects, beam, G, loads, case)
            return total(formulas[loads][action] * w for action, w in shares.items())

        if v.member.options.deflection_limit is None:
            v.annex.declare(calc, f"limit_{limit.symbol}")
        w = check_limit(calc, effects, E, I, replace(limit, combinations=list(written)), summed)
        calc.publish(w, limit.symbol)
    with calc.detailed():
        I_ef = v.step("I_ef", I / carried.at_once, "Balken mit Verstärkung", "", "cm4")
    floor.check(v, effects, E, I_ef)
    r, whole = carried.at_once.si, effects.analysis.characteristic
    own = pair.staying + (1 - pair.staying) * r
    factors = {a: Factors(r, 0.0) if a.is_variable else Factors(own, own) for a in whole.factors}
    return replace(beam, loads=Combination(whole.name, factors))


def _factor(pair: Pair, carried: _Carried, symbol: str, base: Combination, action: Action) -> Expr | None:
    """What the joist's own deflection under this action counts with."""
    v, (r_0, r_fin) = pair.joist, carried
    if not action.is_variable:
        r = r_0 if symbol == "w_inst" else r_fin
        kept = r if pair.fitting.jacked else pair.present + (1 - pair.present) * r if pair.present else None
        if symbol == "w_inst":
            return kept or as_expr(1)
        return (1 + v.k_def()) * kept if kept else 1 + v.k_def()
    psi_2 = psi_name(v.annex, "psi_2", action, [*base.factors, action])
    share = base.factors[action].high if action in base.factors else 0.0
    terms: list[Expr] = []
    if share and symbol != "w_net_fin":
        terms.append(r_0 if share == 1 else share * r_0)
    if v.annex[psi_2] and symbol != "w_inst":
        crept = (1 + v.k_def()) * r_fin
        terms.append(v.parameter(psi_2) * (crept if symbol == "w_net_fin" else crept - r_0))
    return total(terms) if terms else None


def _carried(pair: Pair, effects: BeamEffects) -> _Carried:
    v, reach = pair.joist, None
    if pair.fitting.is_short:
        label, l = "Wirkung der kürzeren Verstärkung", effects.length(effects.analysis.system.fields[0])
        reach = v.calc.solved("kappa", _reach(pair, effects.analysis), "", label, inputs=[l, pair.d])

    def left(symbol: str, share: Step, label: str) -> Step:
        return v.step(symbol, 1 - (reach * share if reach else share), label, "")

    r_0 = left("r_0", pair.share, "Anteil des Balkens")
    return _Carried(
        r_0, r_0 if pair.final_share is pair.share else left("r_fin", pair.final_share, "nach Kriechen")
    )


def _reach(pair: Pair, analysis: BeamAnalysis) -> float:
    """The least part of a load case's deflection in midspan that side members of this length act on."""
    system = analysis.system
    start, end = pair.fitting.working(system.length)
    middle: list[BeamLoad] = [PointLoad(system.length / 2, 1.0)]
    ratios = [1.0]
    for loads in (middle, *(analysis.loads(Pattern({c: 1.0})) for c in analysis.cases if not c.train)):
        left, right = end_forces(loads, start, end)
        taken = [*on_stretch(loads, start, end), PointLoad(start, -left), PointLoad(end, -right)]
        whole, relief = (solve(system, each).deflection(system.length / 2) for each in (loads, taken))
        ratios += [relief / whole] if whole else []
    return max(0.0, min(ratios))
