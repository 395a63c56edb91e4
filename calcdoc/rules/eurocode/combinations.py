"""The combinations of EN 1990, 6.4.3 and 6.5.3.

All imposed loads are one action: they lead together, and they accompany with the largest ψ of their
categories. Only the load on a roof (H) stands apart: it never accompanies, and never meets snow.
Cases that exclude each other get a combination each.
"""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from calcdoc.chain.actions import PERMANENT, Action, choices, worst_choice
from calcdoc.chain.expression import Expr, total
from calcdoc.chain.numbers import NOISE, format_full
from calcdoc.chain.step import LoadPart, Step
from calcdoc.rules.effects import Combination, Factors, SingleLoad
from calcdoc.rules.eurocode.annex import Annex
from calcdoc.rules.eurocode.standards import EC0

Situation = Literal["persistent", "accidental", "fire"]

_AS_IT_IS = Factors(1.0, 1.0)


@dataclass(frozen=True)
class DesignCase:
    """A combination for strength. `duration` is the class of its shortest action; 0 is permanent."""

    combination: Combination
    leading: str
    duration: int
    situation: Situation = "persistent"

    @property
    def source(self) -> str:
        return f"{EC0}, Gl. {'6.10' if self.situation == 'persistent' else '6.11b'}"

    @property
    def name(self) -> str:
        return self.combination.name

    @property
    def title(self) -> str:
        return f"{self.name}: {in_words(self.combination)}"

    def numbered(self, number: int) -> "DesignCase":
        return replace(self, combination=replace(self.combination, name=f"LK {number}"))


def psi_name(annex: Annex, what: str, action: Action, actions: Collection[Action]) -> str:
    """The parameter that gives the psi_0, psi_1 or psi_2 of `action` among `actions`."""
    floors = [other for other in actions if other.kind == "imposed" and not _is_on_roof(other)]
    peers = floors if action in floors else [action]
    return max((annex.name_for(what, peer) for peer in peers), key=annex.__getitem__)


def fundamental(annex: Annex, actions: Sequence[Action], *, by_duration: bool) -> list[DesignCase]:
    """Equation 6.10, then 6.11b for accidental snow if there is any.

    With `by_duration`, also without the shorter actions, which raise timber's strength.
    """
    ordinary = _ordinary(actions)
    classes = sorted({0, *map(annex.duration, ordinary)})
    cases = []
    for shortest in classes if by_duration else classes[-1:]:
        acting = [action for action in ordinary if annex.duration(action) <= shortest]
        for leading, shares in _alternatives(annex, acting):
            factors = {PERMANENT: Factors(annex["gamma_G"], annex["gamma_G_inf"])}
            factors |= {action: Factors(annex["gamma_Q"], 0.0, psi) for action, psi in shares.items()}
            duration = max(map(annex.duration, factors))
            for single in (None, *_single_loads(annex, shares)):
                cases.append(DesignCase(Combination("", factors, single), leading, duration))
    return _numbered([*cases, *_accidental(annex, actions)])


def _accidental(annex: Annex, actions: Sequence[Action]) -> Iterator[DesignCase]:
    """It takes the place of the ordinary snow. One other action has ψ_1, the rest ψ_2."""
    if not any(action.is_accidental for action in actions):
        return
    for chosen in choices(action for action in actions if action.kind != "snow" and not _is_on_roof(action)):
        snow = [action for action in chosen if action.is_accidental]
        others = [action for action in _ordinary(chosen) if action.is_variable]
        for frequent in dict.fromkeys(action.kind for action in others) or [""]:
            factors = {PERMANENT: _AS_IT_IS} | dict.fromkeys(snow, Factors(1.0, 0.0))
            factors |= _accompanying(annex, others, frequent)
            duration = max(map(annex.duration, factors))
            yield DesignCase(Combination("", factors), snow[0].label, duration, "accidental")


def fire(annex: Annex, actions: Sequence[Action]) -> list[DesignCase]:
    """Equation 6.11b with ψ_2, but with ψ_1 for the wind (DIN EN 1991-1-2/NA, 4.3.1)."""
    cases = []
    for chosen in choices(filter(_is_variable, _ordinary(actions))):
        factors = {PERMANENT: _AS_IT_IS} | _accompanying(annex, chosen, "wind")
        cases.append(DesignCase(Combination("", factors), "Brand", max(map(annex.duration, factors)), "fire"))
    return _numbered(cases)


def _accompanying(annex: Annex, actions: Sequence[Action], frequent: str) -> dict[Action, Factors]:
    names = {a: psi_name(annex, "psi_1" if a.kind == frequent else "psi_2", a, actions) for a in actions}
    return {action: Factors(1.0, 0.0, annex[name]) for action, name in names.items() if annex[name]}


def _numbered(cases: Sequence[DesignCase]) -> list[DesignCase]:
    """Each combination once."""
    found: dict[Combination, DesignCase] = {}
    for case in cases:
        found.setdefault(case.combination, case)
    return [case.numbered(number) for number, case in enumerate(found.values(), 1)]


def characteristic(annex: Annex, actions: Sequence[Action], k_def: float = 0.0) -> list[Combination]:
    """Equation 6.14b. With `k_def`, the quasi-permanent part of each action creeps."""
    combinations = []
    for chosen in choices(_ordinary(actions)):
        for _, shares in _alternatives(annex, chosen):
            factors = {PERMANENT: Factors(1 + k_def, 1 + k_def)}
            for action in filter(_is_variable, chosen):
                creep = k_def * annex[psi_name(annex, "psi_2", action, chosen)]
                if share := shares.get(action, 0.0) + creep:
                    factors[action] = Factors(round(share, 12), 0.0)
            combinations.append(_named(factors))
    return list(dict.fromkeys(combinations))


def quasi_permanent(annex: Annex, actions: Sequence[Action], k_def: float = 0.0) -> Combination:
    """Equation 6.16b, times 1 + k_def."""
    factors = {PERMANENT: Factors(1 + k_def, 1 + k_def)}
    for action in filter(_is_variable, _ordinary(actions)):
        if psi := annex[psi_name(annex, "psi_2", action, actions)]:
            factors[action] = Factors(1 + k_def, 0.0, psi)
    return _named(factors)


def lasting_part(annex: Annex, case: DesignCase) -> Combination:
    """The permanent and quasi-permanent part of a design combination."""
    factors = dict(case.combination.factors)
    for action in filter(_is_variable, case.combination.factors):
        psi = 0.0 if action.is_accidental else annex[psi_name(annex, "psi_2", action, factors)]
        factors[action] = factors[action]._replace(psi=psi)
    return Combination(case.name, factors)


def permanent_only() -> Combination:
    return _named({PERMANENT: _AS_IT_IS})


def factor_names(annex: Annex, cases: Sequence[DesignCase]) -> list[str]:
    """The parameters whose values stand in these combinations."""
    names = ["gamma_G", "gamma_G_inf"]
    for case in cases:
        actions = list(case.combination.factors)
        for action in filter(_is_variable, _ordinary(actions)):
            psi = case.combination.factors[action].psi
            kinds = ("psi_0",) if case.situation == "persistent" else ("psi_2", "psi_1")
            known = (psi_name(annex, kind, action, actions) for kind in kinds)
            names += ["gamma_Q", *(name for name in known if annex[name] == psi != 1)]
    return list(dict.fromkeys(names))


def combined(
    combination: Combination, ranges: Mapping[Action, tuple[float, float]], sign: float = 1.0
) -> float:
    """The largest value of a force that lies in these ranges by action; with sign -1 its least value."""
    effects = {}
    for action, ends in ranges.items():
        factors = combination.on_loads(action)
        effects[action] = max(sign * factor * end for factor in (factors.high, factors.low) for end in ends)
    if single := combination.single_load:
        effects[single.action] = max(0.0, sign * combination.factors[single.action].high * single.force)
    return sign * sum(effects[action] for action in worst_choice(effects))


def combined_formula(
    combination: Combination, parts: Sequence[LoadPart], sign: float = 1.0, single: Step | None = None
) -> Expr:
    """The same as a formula. `single` is the force from the combination's single load, if it has one."""
    terms: dict[Action, Expr] = {}
    effects: dict[Action, float] = {}
    for part in parts:
        end = max((part.largest, part.least), key=lambda step: sign * step.si)
        factors = combination.on_loads(part.action)
        if single and combination.single_load and combination.single_load.action == part.action:
            end, factors = single, combination.factors[part.action]
        partial = factors.unfavourable if sign * end.si >= 0 else factors.favourable
        if effect := sign * partial * factors.psi * end.si:
            term: Expr = end
            for factor in (factors.psi, partial):
                term = term if factor == 1 else factor * term
            terms[part.action], effects[part.action] = term, effect
    return total([terms[action] for action in worst_choice(effects)] or [0 * parts[0].largest])


def in_words(combination: Combination) -> str:
    """As the report prints it: 1,35·⟨G⟩ + 1,5·0,5·⟨S⟩."""
    terms = []
    for action, factors in combination.factors.items():
        is_single = combination.single_load and combination.single_load.action == action
        subscript = action.tag[1:].removeprefix("_")
        symbol = "_".join(filter(None, [action.letter.upper(), "k" if is_single else "", subscript]))
        numbers = [format_full(number) for number in (factors.unfavourable, factors.psi) if number != 1]
        terms.append("·".join([*numbers, f"⟨{symbol}⟩"]))
    return " + ".join(terms)


def governing(cases: Sequence[DesignCase], severity: Callable[[DesignCase], float]) -> DesignCase:
    """Of equally severe cases the first, so that rounding never decides."""
    values = [severity(case) for case in cases]
    threshold = max(values) - NOISE * abs(max(values))
    return next(case for case, value in zip(cases, values, strict=True) if value >= threshold)


def _is_variable(action: Action) -> bool:
    return action.is_variable


def _is_on_roof(action: Action) -> bool:
    return action.category == "H"


def _ordinary(actions: Sequence[Action]) -> list[Action]:
    return [action for action in actions if not action.is_accidental]


def _named(factors: Mapping[Action, Factors]) -> Combination:
    combination = Combination("", factors)
    return replace(combination, name=in_words(combination))


def _alternatives(annex: Annex, actions: Sequence[Action]) -> Iterator[tuple[str, dict[Action, float]]]:
    """For each leading action its label, and the share with which each variable action acts."""
    for variable in choices(filter(_is_variable, actions)):
        if not variable:
            yield "keine", {}
        for leading in _leading_groups(variable):
            shares = {
                action: 1.0 if action in leading else annex[psi_name(annex, "psi_0", action, variable)]
                for action in variable
                if not (action.kind == "snow" and any(map(_is_on_roof, leading)))
            }
            yield Action(leading[0].kind).label, {action: share for action, share in shares.items() if share}


def _leading_groups(variable: Sequence[Action]) -> list[list[Action]]:
    imposed, snow, wind = ([a for a in variable if a.kind == kind] for kind in ("imposed", "snow", "wind"))
    floors = [action for action in imposed if not _is_on_roof(action)]
    return [group for group in (floors, imposed if imposed != floors else [], snow, wind) if group]


def _single_loads(annex: Annex, actions: Collection[Action]) -> list[SingleLoad]:
    return [SingleLoad(action, annex[name]) for action in actions if (name := annex.single_load(action))]
