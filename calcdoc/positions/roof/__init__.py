"""Rafters on purlins, the Sparrendach and the Kehlbalkendach."""

from collections.abc import Mapping

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.errors import Problems
from calcdoc.positions.roof.figure import draw_roof
from calcdoc.positions.roof.geometry import COLLAR, RAFTER, Roof
from calcdoc.positions.roof.loads import RoofLoads
from calcdoc.positions.roof.model import SYSTEMS, Input
from calcdoc.positions.roof.seats import Seats
from calcdoc.positions.roof.supports import check_uplift, pass_on_reactions
from calcdoc.rules.member import Member
from calcdoc.stages.context import Context
from calcdoc.stages.forces.frame import checks
from calcdoc.stages.forces.frame.analysis import Loaded
from calcdoc.stages.forces.frame.brevity import into_the_row
from calcdoc.stages.forces.frame.choice import choose
from calcdoc.stages.forces.frame.forces import write_forces
from calcdoc.stages.forces.frame.groups import Group
from calcdoc.stages.forces.frame.results import publish_as_a_beam, publish_forces
from calcdoc.stages.forces.frame.shares import Inputs
from calcdoc.stages.forces.frame.structure import Structure
from calcdoc.stages.forces.frame.trial import Trial

__all__ = ["Input", "calculate"]


def calculate(spec: Input, context: Context) -> None:
    calc, problems = context.calc, Problems()
    calc.heading("System und Lasten")
    top = len(calc.body)
    roof = Roof(spec, calc)
    with problems.gather():
        loads = RoofLoads(context, roof)
    with problems.gather():
        groups = _groups(spec, context)
    problems.raise_any()
    inputs, pieces = loads.inputs, [[each.bar for each in ruler] for ruler in roof.rulers.values()]
    seats = Seats(roof, inputs) if groups else None
    loaded = Loaded(roof.frame, roof.groups, loads.loading.lots)
    gauges = roof.gauges if groups else []
    trial = choose(
        Structure(context, loaded, groups, roof.parts, gauges, pieces), seats.check if seats else None
    )
    calc.summary = f"{SYSTEMS[spec.system]}, {roof.alpha}, ⟨e⟩ = {roof.spacing}"
    calc.figure(draw_roof(roof, loads), top)
    members = checks.present(trial, inputs, loads.typed, top + 1)
    into_the_row(calc, [step for step in roof.steps if step.formula] + loads.site_steps)
    write_forces(trial, inputs)
    for name, member in members.items():
        calc.heading(f"Tragfähigkeit {groups[name].title}".strip())
        with calc.suffixed(groups[name].tag):
            checks.check_group(trial, name, member, inputs)
    if seats:
        seats.check(trial, RAFTER, members[RAFTER])
        checks.check_movements(trial, members, inputs)
        publish_as_a_beam(trial, members[RAFTER])
        _assume_restraints(calc, members, roof)
    else:
        calc.unchecked("Bemessung", "Ohne Querschnitt sind nur die Schnittgrößen ermittelt.")
    check_uplift(trial, roof, loads)
    pass_on_reactions(trial, roof, inputs)
    _name_the_joints(trial, roof, inputs)


def _groups(spec: Input, context: Context) -> dict[str, Group]:
    if spec.section is None:
        return {}
    if spec.collar_section is None:
        return {RAFTER: Group(context, spec.section, ("section",))}
    return {
        RAFTER: Group(context, spec.section, ("section",), "Sparren"),
        COLLAR: Group(context, spec.collar_section, ("collar_section",), "Kehlbalken", "K"),
    }


def _assume_restraints(calc: Calculation, members: Mapping[str, Member], roof: Roof) -> None:
    spacing = members[RAFTER].options.lateral_restraint
    ends = "an den Füßen und am First" if roof.spec.is_pair else "an den Auflagern"
    between = f"{ends} und alle {calc.amount(spacing, 'm')}" if spacing else ends
    calc.assume(
        "Seitliche Halterung",
        f"Die Sparren sind {'durchgehend' if spacing == 0 else between} seitlich und gegen Kippen gehalten.",
    )
    if COLLAR in members and (own := members[COLLAR].options.lateral_restraint) is not None:
        held = f"alle {calc.amount(own, 'm')}" if own else "durchgehend"
        calc.assume("Kehlbalken", f"Er ist {held} seitlich gehalten.")


def _name_the_joints(trial: Trial, roof: Roof, inputs: Inputs) -> None:
    calc = roof.calc
    calc.unchecked("Längsaussteifung", "Windrispen oder Schalung sind nicht Gegenstand dieser Position.")
    thrust = calc.published["H_d" if trial.structure.annex else "H"]
    if not roof.spec.is_pair:
        if thrust.si:
            text = f"Auflager A hält waagerecht bis zu {thrust}; eine Kerve wirkt nur nach innen."
            calc.unchecked("Anschluss", text)
        return
    kinds = {"rafter": "Sparren", "collar": "Kehlbalken"}
    parts = {
        name: [part for part in roof.parts if part.name.startswith(word)] for name, word in kinds.items()
    }
    found = {
        name: publish_forces(trial, inputs, name, own, kinds[name]) for name, own in parts.items() if own
    }
    # The joints' positions take these forces, and the short form has no other place that states them.
    extremes = (
        f"{kinds[name]} ⟨N⟩ = {each.N_min} bis {each.N_max}, ⟨V⟩ = {each.V}, ⟨M⟩ = {each.M}"
        for name, each in found.items()
    )
    with calc.brief():
        calc.text(f"Größtwerte für die Anschlüsse: {'; '.join(extremes)}.")
    text = f"Fußpunkt und Zugband erhalten waagerecht {thrust}"
    if collar := found.get("collar"):
        text += f", der Kehlbalken ⟨N⟩ = {collar.N_min} bis {collar.N_max} und ⟨V⟩ = {collar.V}"
    calc.unchecked("Anschlüsse", f"{text}. Auch der First ist zu verbinden.")
    if roof.held:
        calc.assume("Kehlscheibe", "Die Kehlbalkenlage ist eine Scheibe, die ⟨K_H⟩ an Wände abgibt.")
    calc.assume("Fußpunkte", "Sie sind unverschieblich.")
