"""What the checks leave open, whatever the material."""

from collections.abc import Sequence

from calcdoc.chain.actions import PERMANENT, Action
from calcdoc.chain.calculation import Calculation
from calcdoc.chain.numbers import NOISE
from calcdoc.rules.eurocode.combinations import DesignCase
from calcdoc.rules.eurocode.standards import EC0
from calcdoc.rules.member import Member
from calcdoc.rules.restraints import assume_held
from calcdoc.statics.beam import BeamAnalysis, LoadCase, Loading, Pattern

_STABILISING, _DESTABILISING = 0.9, 1.1  # EQU, on the permanent load


def carries_a_floor(actions: Sequence[Action]) -> bool:
    """Whether people live or work on it, and so would feel it vibrate."""
    return any(a.category and a.category[0] in "ABCD" and a.category != "A1" for a in actions)


def name_the_rest_of_a_beam(
    calc: Calculation, analysis: BeamAnalysis, cases: Sequence[DesignCase], *, in_fire: bool = False
) -> None:
    if not calc.is_trial:
        _equilibrium(calc, analysis, cases)
    with calc.general():
        calc.unchecked("Anschlüsse", "Verbindungen und Unterbau sind nicht Gegenstand dieser Position.")
    _fire(calc, in_fire)


def _equilibrium(calc: Calculation, analysis: BeamAnalysis, cases: Sequence[DesignCase]) -> None:
    """Name the supports that lift, under the design loads or under the factors for EQU."""
    source, lifting = f"{EC0}, 6.4.2", []
    weights = analysis.loads(Pattern({LoadCase(PERMANENT): 1.0}))
    # As imposed loads of their own, the permanent ones come apart by load and by field.
    apart = BeamAnalysis(
        analysis.system, [Loading(Action("imposed", f"G{n}"), load) for n, load in enumerate(weights)]
    )
    for index, support in enumerate(analysis.system.supports):
        parts = apart.reaction(apart.characteristic, index)
        factors, weight = cases[0].combination.factors[PERMANENT], parts.largest + parts.least
        least = min(analysis.reaction(case.combination, index).least for case in cases)
        variable = least - min(factors.high * weight, factors.low * weight)
        balance = variable + _STABILISING * parts.largest + _DESTABILISING * parts.least
        if min(least, balance) < -NOISE * (parts.largest + abs(variable)):
            lifting.append(support.name)
    if lifting:
        reason = f"Unter Bemessungslasten hebt der Träger bei {', '.join(lifting)} ab; er ist zu verankern."
        calc.unchecked("Lagesicherheit", reason, source=source)
    elif len(analysis.system.fields) > 1:
        text = "Kein Auflager hebt ab, auch nicht, wenn ⟨G⟩ feldweise mit 0,9 oder 1,1 vervielfacht wird."
        with calc.detailed():
            calc.note("Lagesicherheit", text, source=source)


def name_the_rest_of_a_column(calc: Calculation, *, in_fire: bool = False) -> None:
    calc.unchecked("Kopf und Fuß", "Die Lasteinleitung ist nicht Gegenstand dieser Position.")
    _fire(calc, in_fire)


def _fire(calc: Calculation, is_checked: bool) -> None:
    with calc.general():
        if is_checked:
            calc.unchecked("Anprall", "Anprall und Erdbeben sind nicht untersucht.")
        else:
            calc.unchecked("Brandfall", "Brand, Anprall und Erdbeben sind nicht untersucht.")


def assume_continuous_restraint(member: Member, analysis: BeamAnalysis, cases: Sequence[DesignCase]) -> None:
    """A deck holds only the top, so a hogging design moment gets a warning."""
    assume_held(member)
    moments = [analysis.moment(case.combination) for case in cases]
    if any(moment.least().value < -NOISE * abs(moment.peak().value) for moment in moments):
        text = "Es treten negative Momente auf. Dort ist auch die Unterseite durchgehend seitlich zu halten."
        member.calc.note("Seitliche Halterung", text, "warning")
