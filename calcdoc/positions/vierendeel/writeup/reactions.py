"""The reactions, kept apart by action so that other positions can take them."""

from collections.abc import Mapping, Sequence

from calcdoc.chain.actions import PERMANENT, Action
from calcdoc.chain.numbers import NOISE
from calcdoc.chain.step import LoadPart, Step
from calcdoc.positions.vierendeel.analysis import Response
from calcdoc.positions.vierendeel.cases import Cases
from calcdoc.positions.vierendeel.placings import Placings
from calcdoc.rules.effects import Combination, SingleLoad
from calcdoc.stages.context import Context
from calcdoc.stages.forces.reactions import Reaction, extreme_sum, pass_on

_NAMES = "ABH"  # the rows of Response.reactions


def write_reactions(
    context: Context,
    cases: Cases,
    response: Response,
    singles: Mapping[Action, float],
    inputs: Sequence[Step],
) -> None:
    calc, noise = context.calc, NOISE * abs(response.reactions).max()
    variable = {option.action for option in cases.options if option.action}

    def parts(action: Action, single: SingleLoad | None = None) -> list[LoadPart]:
        """Of A, B and H."""
        alone = Combination("", Combination.characteristic([action]).factors, single)
        found = []
        for name, least, largest in zip(
            _NAMES, *Placings(cases, [alone]).extremes(response.reactions), strict=True
        ):
            symbol, label = (
                f"{name}_{action.tag}" + ("_k" if single else ""),
                f"Auflager {name}, {action.label}",
            )
            high = solved(symbol, largest, label)
            low = high if action == PERMANENT else solved(f"{symbol}_min", least, f"{label}, Kleinstwert")
            found.append(LoadPart(action, high, low))
        return found

    def solved(symbol: str, si: float, label: str) -> Step:
        return calc.solved(
            calc.free_symbol(symbol), float(si) if abs(si) > noise else 0.0, "kN", label, inputs=inputs
        )

    with calc.hidden():
        A, B, H = zip(
            *map(parts, sorted({PERMANENT, *variable}, key=lambda action: action.order)), strict=True
        )
        alone = [parts(action, SingleLoad(action, force)) for action, force in singles.items()]
        ends = [
            calc.step(f"H_{end}", extreme_sum(H, sign), "Waagerechte Auflagerkraft")
            for end, sign in (("links", 1), ("rechts", -1))
        ]
        thrust = calc.step("H", abs(max(ends, key=lambda end: abs(end.si))), "Waagerechte Auflagerkraft")
    reactions = [
        Reaction("A", A, singles=[each[0] for each in alone]),
        Reaction("B", B, singles=[each[1] for each in alone]),
        Reaction("H", H, thrust),
    ]
    pass_on(context, reactions if thrust.si else reactions[:2])
    if not thrust.si:
        calc.publish(thrust, parts=H)
    for name in "AB":
        least = calc.published.get(f"{name}_d_min") or calc.published[f"{name}_min"]
        if least.si < 0:
            calc.note(
                "Abhebende Kraft", f"Auflager {name} hebt ab ({least}) und ist zu verankern.", "warning"
            )
