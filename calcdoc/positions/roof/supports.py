"""What a roof gives to its supports: reactions by action, the thrust, and the pull on its anchors."""

from calcdoc.chain.evaluation import si_of
from calcdoc.chain.expression import maximum
from calcdoc.chain.step import Step
from calcdoc.positions.roof.geometry import Roof
from calcdoc.positions.roof.loads import RoofLoads
from calcdoc.rules.eurocode.standards import EC0_NA
from calcdoc.stages.forces.frame.analysis import Analysis, Loaded
from calcdoc.stages.forces.frame.envelope import Envelope, lifting_cases
from calcdoc.stages.forces.frame.reactions import pass_on_briefly, publish_larger_end, reaction_of
from calcdoc.stages.forces.frame.shares import Inputs, Shares, Sum
from calcdoc.stages.forces.frame.trial import Trial
from calcdoc.stages.forces.reactions import pass_on


def check_uplift(trial: Trial, roof: Roof, loads: RoofLoads) -> None:
    """Publishes A_anchor and its kin: the pull for which each support's anchor is designed."""
    calc, annex, own = roof.calc, trial.structure.annex, loads.inputs
    calc.heading("Sogsicherung")
    inputs, analysis = (
        Inputs(own.system, {action: list(steps) for action, steps in own.loads.items()}),
        trial.analysis,
    )
    if loads.wind:
        least = min((seat.carried for seat in roof.seats), key=si_of)
        area = calc.step("A_w", roof.spacing * least, "Einzugsfläche", unit="m2")
        analysis = Analysis(
            Loaded(roof.frame, roof.groups, loads.with_wind(inputs, area).lots), analysis.rigid
        )
        with calc.detailed():
            loads.wind.tabulate(anchors=True)
    lots = analysis.loaded.lots
    envelope, shares, lifted = Envelope(lots, lifting_cases(annex, lots)), Shares(calc, lots, inputs), []
    cases: set[str | None] = set()
    source = f"{EC0_NA}, Tab. NA.A.1.2(A)" if annex else ""
    for seat in roof.seats:
        upward, symbol = -analysis.reactions[seat.support.node, 1:2], f"Z_{seat.name}{'_d' * bool(annex)}"
        value, _, state = envelope.worst(upward)
        if value > 0:
            step = shares.add(
                Sum(
                    symbol=symbol,
                    label="Ankerzug",
                    where=f"Zug an {seat.name}",
                    unit="kN",
                    effects=upward[0],
                    state=state,
                    source=source,
                )
            )
            cases |= {lot.action.case for lot, factor in zip(lots, state.factors, strict=True) if factor}
            lifted.append(f"⟨{step.symbol}⟩ = {step}")
        else:
            with calc.hidden():
                step = calc.solved(calc.free_symbol(symbol), 0.0, "kN", "Ankerzug", inputs=inputs.of())
        calc.publish(step, f"{seat.name}_anchor")
    if loads.wind:
        loads.wind.name_coefficients(cases)
    shares.write()
    if lifted:
        text = f"Jeder Sparren ist zu verankern für {', '.join(lifted)}."
        if loads.wind:
            text += " Für den Anschluss ist auch die waagerechte Windkraft mit ⟨c_pe⟩ für ⟨A_w⟩ anzusetzen."
        calc.unchecked("Sogsicherung", text)
    else:
        calc.text("Kein Auflager hebt ab.")


def pass_on_reactions(trial: Trial, roof: Roof, inputs: Inputs) -> None:
    context, calc, forces = trial.structure.context, roof.calc, trial.analysis.reactions
    sideways = {f"{seat.name}_H": forces[seat.support.node, 0] for seat in roof.seats if seat.support.x}
    sideways |= {"K_H": forces[roof.held.node, 0]} if roof.held else {}
    upward = {seat.name: forces[seat.support.node, 1] for seat in roof.seats}
    reactions = [reaction_of(trial, inputs, name, effects) for name, effects in (upward | sideways).items()]
    is_pushed = any(effects.any() for effects in sideways.values())
    pass_on_briefly(
        context, reactions if is_pushed else reactions[: len(upward)], "Lastweiterleitung, je Sparren"
    )
    with calc.hidden():
        if not is_pushed:
            pass_on(context, reactions[len(upward) :], "")
        ends = {name: publish_larger_end(calc, name) for name in sideways}
        # H is the force at the foot that has the larger, and positive in the sense of that extreme.
        name = max(
            (name for name in ends if name != "K_H"), key=lambda name: float(f"{abs(ends[name].si):.7g}")
        )
        pass_on(
            context, [reaction_of(trial, inputs, "H", sideways[name] * (-1 if ends[name].si < 0 else 1))], ""
        )
        if trial.structure.annex:
            design: list[Step] = [
                calc.published[f"{foot}_{end}"] for foot in ends if foot != "K_H" for end in ("d", "d_min")
            ]
            size = calc.step(calc.free_symbol("H_Ed"), maximum(*map(abs, design)), "Größte Horizontalkraft")
            calc.publish(size, "H_d")
    if is_pushed:
        with calc.detailed():
            calc.text("Die Auflagerkräfte wirken auf den Sparren und sind nach oben und nach rechts positiv.")
