"""What a second axis adds to a beam's checks: both moments together, and the resultant deflection."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from calcdoc.chain.expression import Expr, sqrt
from calcdoc.chain.step import Step
from calcdoc.rules.bar import Axis, other
from calcdoc.rules.beam_as_bar import Planes, State, check_worst
from calcdoc.rules.deflection import Case, DeflectionLimit, cases
from calcdoc.rules.eurocode import deflections
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.combinations import factor_names, in_words
from calcdoc.rules.eurocode.scope import carries_a_floor
from calcdoc.rules.eurocode.verification import Verification
from calcdoc.rules.historic.deflection import span_ratio
from calcdoc.rules.interface import Rigidity, RuleSet
from calcdoc.rules.member import Member
from calcdoc.statics.beam import Combination, Stiffness


class _Sag(NamedTuple):
    """A field under a combination, with its worst case in each plane."""

    loads: Combination
    worst: dict[Axis, Case]
    severity: float


def check(rules: RuleSet, annex: Annex | None, member: Member, planes: Planes, beam: Rigidity) -> None:
    """`annex` is None under the historic rules; `beam` is what the checks about y returned."""
    calc, options, actions = member.calc, member.options, planes.actions
    calc.heading("Zweiachsige Biegung")
    calc.assume(
        "Zweiachsige Biegung", "Die Lasten verdrehen den Träger nicht; die Auflager halten ihn auch seitlich."
    )
    calc.unchecked("Seitliche Auflagerkräfte", "Ihre Ableitung ist gesondert nachzuweisen.")
    if annex is None:
        loads, ratio = Combination.characteristic(actions), span_ratio(member.material, options)
        result = check_worst(member, planes, [State(loads)], rules.check_bar, "Zweiachsig", "")
        if result.stress:
            calc.publish(result.stress, "sigma")
        limits = [DeflectionLimit(combinations=[loads], ratio=ratio)] if ratio else []
    else:
        v = Verification(member, annex)
        design = v.design_cases(actions)
        for name in factor_names(annex, design):
            v.parameter(name)
        states = [
            State(c.combination, c.duration, c.situation != "persistent", in_words(c.combination))
            for c in design
        ]
        check_worst(member, planes, states, rules.check_bar, "Zweiachsig", "_Ed")
        if planes.vertical["z"] and carries_a_floor(actions):
            calc.unchecked("Schwingungen", "Der geneigte Träger ist dafür nicht vollständig untersucht.")
        of_material = deflections.timber_limits if member.material.timber else deflections.steel_limits
        limits = of_material(annex, options, actions)
    with calc.serviceability():
        _deflections(member, planes, beam, limits)


def publish_deflection(member: Member, planes: Planes, beam: Rigidity) -> None:
    """f_max is the resultant of the largest deflections in the two planes, under all loads."""
    calc, loads = member.calc, Combination.characteristic(planes.actions)
    with calc.hidden():
        J = _inertias(member, beam)
        parts = [
            effects.deflection(
                f"f_max_{other(axis)}", loads, "Anteil", beam.E, J[axis], stiffness=_stiffness(beam, J[axis])
            )
            for axis, effects in planes.effects.items()
        ]
        formula = sqrt(parts[0] ** 2 + parts[1] ** 2)
        f_max = calc.step(calc.free_symbol("f_max"), formula, "Größte Durchbiegung", unit=parts[0].unit.text)
    calc.publish(f_max, "f_max")


def _inertias(member: Member, beam: Rigidity) -> dict[Axis, Step]:
    return {"y": beam.J, "z": member.value("I_z")}


def _stiffness(beam: Rigidity, J: Step) -> Stiffness:
    return Stiffness(shear=beam.stiffness.shear * (J.si / beam.J.si))


def _deflections(member: Member, planes: Planes, beam: Rigidity, limits: Sequence[DeflectionLimit]) -> None:
    if not limits:
        return
    calc, J = member.calc, _inertias(member, beam)
    stiffness = {axis: _stiffness(beam, J[axis]) for axis in J}
    for limit in limits:
        sags = []
        for loads, field in product(limit.combinations, planes.effects["y"].analysis.system.fields):
            worst: dict[Axis, Case] = {}
            for axis, effects in planes.effects.items():
                found = [c for c in cases(effects.analysis, loads, stiffness[axis]) if c.field == field]
                if any(case.severity for case in found):
                    worst[axis] = max(found, key=lambda case: case.severity)
            sags.append(_Sag(loads, worst, sum((case.severity / J[a].si) ** 2 for a, case in worst.items())))
        loads, worst, severity = max(sags, key=lambda sag: sag.severity)
        if not severity:
            continue
        # At an overhang the two parts may be measured by different lengths.
        lengths = {axis: _reference(planes, case) for axis, case in worst.items()}
        first, parts, shown = next(iter(worst)), [], []
        for axis, case in worst.items():
            with calc.detailed():
                w = planes.effects[axis].deflection(
                    f"{limit.symbol}_{other(axis)}",
                    loads,
                    f"in {other(axis)}" + f", aus {loads.name}" * bool(limit.combination_source),
                    beam.E,
                    J[axis],
                    within=case.field,
                    direction=case.direction,
                    stiffness=stiffness[axis],
                )
            shown.append(w)
            parts.append(w if case.measure == worst[first].measure else w * lengths[first] / lengths[axis])
        with calc.brief():
            under = loads.name if limit.combination_source else "allen Lasten"
            calc.table(["aus", *(f"⟨{w.symbol}⟩" for w in shown)], [[under, *shown]])
        formula = sqrt(parts[0] ** 2 + parts[1] ** 2) if parts[1:] else parts[0]
        whole = calc.step(calc.free_symbol(f"{limit.symbol}_res"), formula, "Resultierende", unit=w.unit.text)
        calc.publish(whole, limit.symbol if limit.combination_source else "f_res")
        calc.check(f"{limit.name}, resultierend", whole <= lengths[first] / limit.ratio, source=limit.source)


def _reference(planes: Planes, case: Case) -> Expr:
    length = planes.effects["y"].length(case.measure)
    return 2 * length if case.measure.cantilever else length
