"""The deflections of a beam in the serviceability limit state."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from calcdoc.catalog.materials import Material
from calcdoc.chain.actions import Action, worst_choice
from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import Expr, total
from calcdoc.chain.step import Step
from calcdoc.rules.deflection import Case, DeflectionLimit, check_limit, reference_length
from calcdoc.rules.effects import BeamEffects
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import characteristic, psi_name, quasi_permanent
from calcdoc.rules.eurocode.standards import EC0, EC5, EC5_NA
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.interface import Rigidity
from calcdoc.rules.member import Options
from calcdoc.rules.screening import least_deflection
from calcdoc.statics.beam import UNIFORM, BeamAnalysis, Combination, Stiffness

SHEAR_SHAPE = 1.2  # A over the shear area of a rectangle
_STATED = "vereinbarte Grenze"


def steel_limits(annex: Annex, options: Options, actions: Sequence[Action]) -> list[DeflectionLimit]:
    limit = DeflectionLimit(
        name="Durchbiegung",
        symbol="w_max",
        label="Durchbiegung",
        combinations=characteristic(annex, actions),
        ratio=options.deflection_limit or annex["limit_steel"],
        source=_STATED if options.deflection_limit else "angenommene Grenze",
        combination_source=f"{EC0}, Gl. 6.14b",
        brief=True,
    )
    return [limit] if math.isfinite(limit.ratio) else []


def timber_limits(
    annex: Annex,
    options: Options,
    actions: Sequence[Action],
    stiffness: Stiffness = UNIFORM,
) -> list[DeflectionLimit]:
    """A stated limit replaces those of w_inst and w_net,fin; that of w_fin is never the stricter."""
    stated, k_def = options.deflection_limit, annex[f"k_def_{options.service_class}"]
    if stated == math.inf:
        return []
    rows = (
        ("w_inst", "Anfangsdurchbiegung", characteristic(annex, actions), f"{EC0}, Gl. 6.14b"),
        ("w_fin", "Enddurchbiegung", characteristic(annex, actions, k_def), f"{EC5}, Gl. 2.2 bis 2.5"),
        (
            "w_net_fin",
            "Enddurchbiegung, quasi-ständig",
            [quasi_permanent(annex, actions, k_def)],
            f"{EC0}, Gl. 6.16b",
        ),
    )
    limits = []
    for symbol, label, combinations, source in rows:
        tabulated = annex[f"limit_{symbol}"]
        ratio = tabulated if stated is None else min(stated, tabulated) if symbol == "w_fin" else stated
        limits.append(
            DeflectionLimit(
                name=f"Durchbiegung ⟨{symbol}⟩",
                symbol=symbol,
                label=label,
                combinations=combinations,
                ratio=ratio,
                source=f"{EC5_NA}, zu 7.2(2)" if ratio == tabulated else _STATED,
                combination_source=source,
                stiffness=stiffness,
                brief=True,
            )
        )
    return limits


@contextmanager
def serviceability(v: Verification) -> Iterator[None]:
    v.heading("Gebrauchstauglichkeit")
    v.part("Gebrauchstauglichkeit")
    with v.calc.serviceability():
        yield


def check(
    v: Verification,
    effects: BeamEffects,
    E: Step,
    I: Step,
    limits: Sequence[DeflectionLimit],
    G: Step | None = None,
) -> None:
    """With `G`, a rectangle's shear deformation counts too."""
    if not limits:
        v.calc.unchecked("Durchbiegung", "Eine Grenze ist nicht festgelegt.")
    if len(limits) > 1 and len({limit.source for limit in limits}) == 1:
        v.calc.text(f"Grenzen nach {limits[0].source}")
        limits = [replace(limit, source_is_stated=True) for limit in limits]
    for limit in limits:
        if v.member.options.deflection_limit is None:
            v.annex.declare(v.calc, "limit_steel" if limit.symbol == "w_max" else f"limit_{limit.symbol}")

        def summed(loads: Combination, case: Case, limit: DeflectionLimit = limit) -> Expr:
            shares = shares_by_action(v, effects, Rigidity(E, I, limit.stiffness), G, loads, case)
            formula = total(_weighted(v, limit.symbol, loads, action, w) for action, w in shares.items())
            return (1 + v.k_def()) * formula if limit.symbol == "w_net_fin" else formula

        v.calc.publish(check_limit(v.calc, effects, E, I, limit, summed), limit.symbol)


def shares_by_action(
    v: Verification, effects: BeamEffects, beam: Rigidity, G: Step | None, loads: Combination, case: Case
) -> dict[Action, Step]:
    """w_G, w_Q and their kin. Under several uniform loads on one span the formula is written only once."""
    once, uniform = v.member.once, effects.uniform_loads()
    if uniform is None or (len(uniform) == 1 and G is None):
        GA = G and _shear_rigidity(v, G)
        return effects.deflection_shares(
            loads,
            beam.E,
            beam.J,
            within=case.field,
            direction=case.direction,
            stiffness=beam.stiffness,
            GA=GA,
        )
    l = effects.length(case.field)
    per_load = 5 * l**4 / (384 * bending_rigidity(v, beam.E, beam.J))
    if G:
        per_load += l**2 / (8 * _shear_rigidity(v, G))
    w_1 = once(
        "w_1", lambda: v.step("w_1", per_load, "Nachgiebigkeit", f"{EC5}, 2.2.3" if G else "", "mm2/N")
    )

    def share(action: Action) -> Step:
        is_alone = sum(other.letter == action.letter for other in uniform) == 1
        symbol = f"w_{action.letter.upper()}{'' if is_alone else action.tag[1:]}"
        unit = "mm" if v.calc.system.name == "kN-m" else "cm"
        return once(symbol, lambda: v.step(symbol, uniform[action] * w_1, action.label, "", unit))

    acting = worst_choice({a: f.high * si_of(uniform[a]) for a, f in loads.factors.items() if a in uniform})
    return {action: share(action) for action in acting}


def with_shear(v: Verification, E: Step, G: Step, I: Step) -> Stiffness:
    """Of a rectangle."""
    return Stiffness(shear=SHEAR_SHAPE * E.si * I.si / (G.si * v.value("A").si))


def bending_rigidity(v: Verification, E: Step, I: Step) -> Step:
    return v.derived("EI", E * I, "Biegesteifigkeit", unit=f"{v.calc.system.force}*m2")


def _shear_rigidity(v: Verification, G: Step) -> Step:
    return v.derived("GA", G * v.value("A") / SHEAR_SHAPE, "Schubsteifigkeit", unit=v.calc.system.force)


def _weighted(v: Verification, symbol: str, loads: Combination, action: Action, w: Step) -> Expr:
    """The factor is written in ψ and k_def. What is left of it after creep tells whether the action leads."""
    creeps = symbol == "w_fin"
    if not action.is_variable:
        return (1 + v.k_def()) * w if creeps else w
    psi_0, psi_2 = (psi_name(v.annex, name, action, loads.factors) for name in ("psi_0", "psi_2"))
    if symbol == "w_net_fin":
        return v.parameter(psi_2) * w
    lasting = [v.parameter(psi_2) * v.k_def()] if creeps and v.annex[psi_2] else []
    share = round(loads.factors[action].high - sum(map(si_of, lasting)), 9)
    if share == 1 and not lasting:
        return w
    at_once = v.parameter(psi_0) if share == v.annex[psi_0] not in (0, 1) else share
    return total([at_once, *lasting] if share else lasting) * w


def explain_creep(v: Verification) -> None:
    with v.calc.detailed():
        v.calc.text(
            "Es kriecht der quasi-ständige Anteil. Die Schubverformung ist enthalten, eine Überhöhung nicht."
        )


def screen(
    material: Material, analysis: BeamAnalysis, limits: Sequence[DeflectionLimit]
) -> Callable[[float], float]:
    """A lower bound of the I_y that bending alone requires, from the self weight."""
    sags = [
        (least_deflection(analysis, loads, field), reference_length(field) / limit.ratio)
        for limit in limits
        for loads in limit.combinations
        for field in analysis.system.fields
    ]
    return lambda weight: max(
        (sag(weight) / (material.E.value * allowed) for sag, allowed in sags), default=0
    )
