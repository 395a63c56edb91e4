"""A column with loads across it, by allowable stresses."""

from calcdoc.chain.actions import choices
from calcdoc.chain.step import Step
from calcdoc.rules import across
from calcdoc.rules.across import BentColumn, Checks, State
from calcdoc.rules.historic import bar
from calcdoc.rules.member import Member, look_up
from calcdoc.statics.beam import Combination


def combinations(column: BentColumn) -> list[Combination]:
    """One for each choice of the cases that exclude each other, named after them."""
    return [
        Combination(
            ", ".join(action.label for action in chosen if action.case),
            Combination.characteristic(chosen).factors,
        )
        for chosen in choices(column.all_actions)
    ]


def check(member: Member, column: BentColumn) -> None:
    calc, loads, checks = member.calc, combinations(column), Checks(column, bar.check)
    states = [State(each) for each in loads]
    state = states[across.worst(checks.utilisations(member, states))] if states[1:] else states[0]
    if state.combination.name:
        calc.text(f"Maßgebend ist {state.combination.name}.")
    forces, result = checks.write(member, state)
    across.publish(calc, forces)
    if result.stress:
        calc.publish(result.stress, "sigma")
    # The less cast iron is pressed, the sooner its far edge tears.
    is_brittle = member.material.kind == "cast iron"
    least = [each._replace(sign=-1.0) for each in states]
    floor = state.normal_force(column) if is_brittle else 0.0
    checks.write_worst(
        member, [e for e in least if e.normal_force(column) < floor or (is_brittle and least[1:])]
    )
    unit = "kg/cm2" if member.material.allowable else "N/mm2"

    def E() -> Step:
        return member.once("E_w", lambda: look_up(calc, "E", member.material.E, "Elastizitätsmodul", unit))

    across.check_deflection(member, column, loads, E, "Ausbiegung")
    calc.unchecked("Kopf und Fuß", "Die Lasteinleitung ist nicht Gegenstand dieser Position.")
