"""A lattice girder from top to bottom: loads, design, bar forces, members, deflection."""

from collections.abc import Sequence
from dataclasses import replace

from calcdoc.chain.calculation import Calculation
from calcdoc.chain.numbers import format_fixed
from calcdoc.chain.step import Step
from calcdoc.positions.lattice import closing, figures
from calcdoc.positions.lattice.account import write_members
from calcdoc.positions.lattice.basis import record_basis
from calcdoc.positions.lattice.design import CONNECTIONS, Design, Task, design
from calcdoc.positions.lattice.force_steps import (
    BarForce,
    ForceWriter,
    force_tables,
    mirrored,
    record_node_loads,
)
from calcdoc.positions.lattice.forces import book_effects
from calcdoc.positions.lattice.geometry import AT_A_NODE, SIDES
from calcdoc.positions.lattice.girder import ART_315, Girder, Net, read_girder, record_net
from calcdoc.positions.lattice.loading import Bending, Loads, NodeLoads, chord_bending, in_panels, loads_of
from calcdoc.positions.lattice.members import Chords, members_of
from calcdoc.positions.lattice.model import Input
from calcdoc.stages.context import Context
from calcdoc.stages.forces.beam import Beam, BeamInput
from calcdoc.stages.trusses.combinations import Combinations
from calcdoc.stages.trusses.restraint import Holds

_NOTABLE_EXCESS = 0.05
_LARGEST = (
    ("bottom", "U_max", "im Untergurt"),
    ("top", "O_max", "im Obergurt"),
    ("diagonal", "D_max", "im Gitterwerk"),
)


def calculate(spec: Input, context: Context) -> None:
    calc, girder = context.calc, read_girder(spec, context)
    beam = Beam(context, BeamInput.model_construct(spans=[spec.span], loads=spec.loads), travelling=False)
    load_steps = list(calc.steps.values())
    combinations = Combinations.of(context, beam.analysis.actions)
    task = _task(girder, record_net(calc, girder), loads_of(beam.analysis), combinations)
    girder, lattice, net = task.girder, task.girder.lattice, task.net
    found = design(calc, task)
    weight = _self_weight(calc, task, found) if spec.self_weight else None
    beam.write(weight, diagrams=False)

    calc.heading("Stabkräfte")
    calc.figure(figures.net_figure(lattice, str(net.h)))
    factors = combinations.write(calc)
    with calc.detailed():
        node_loads = task.loads.with_weight(found.self_weight * lattice.span)
        node_steps = record_node_loads(calc, node_loads, [*load_steps, *filter(None, [weight])])
    writer = task.writer(calc, found, [*node_steps, *factors])
    forces = writer.record()
    _write_forces(calc, writer, forces)

    calc.heading("Grundlagen der Bemessung")
    basis, members = (
        record_basis(calc, girder, net, found.joints),
        members_of(girder, task.chords, writer, forces),
    )
    top, bottom = ([found.makes[member.tag] for member in members if member.role == side] for side in SIDES)
    with calc.detailed():
        calc.figure(figures.chords_figure(top, bottom, basis.gusset.si))
    closing.deflection(calc, task, writer, write_members(calc, basis, members, found))
    beam.finish()
    closing.name_the_rest(calc, task, members, found)
    closing.list_iron(calc, girder, members, found)
    calc.section, calc.material = closing.section_line(members, found), girder.material.name
    web = "einfaches" if spec.multiplicity == 1 else f"{spec.multiplicity}-faches"
    calc.summary = f"{web} Gitterwerk" + ("" if girder.steel else ", zulässige Spannungen")


def _task(girder: Girder, net: Net, loads: Loads, combinations: Combinations) -> Task:
    spec, lattice = girder.spec, girder.lattice
    between = (part for _, load in loads for part in in_panels(load, lattice.span, lattice.panels, AT_A_NODE))
    if not spec.cross_girders and any(between):
        lattice = replace(lattice, direct=True)
    points, holds = [lattice.x(column) for column, _ in lattice.load_points], {}
    for side, stated in zip(SIDES, (spec.lateral_restraint, spec.bottom_restraint), strict=True):
        own = [load for _, load in loads if side == lattice.loaded]
        holds[side] = Holds.of(points, own, stated, direct=not spec.cross_girders)
    bending = [Bending()] * (lattice.columns // 2)
    if lattice.direct:
        bending = chord_bending(loads, lattice, combinations.strength)
    node_loads = NodeLoads.of(loads, lattice, combinations.strength)
    chords = Chords(holds, bending)
    return Task(
        replace(girder, lattice=lattice), net, node_loads, combinations.use, chords, book_effects(lattice)
    )


def _self_weight(calc: Calculation, task: Task, found: Design) -> Step:
    label = f"Eigengewicht: Stäbe + {round(100 * (CONNECTIONS - 1))} %, aufgerundet"
    inputs = [task.net.l, task.net.h, task.net.pitch]
    return calc.solved(calc.free_symbol("g_E"), found.self_weight, "kg/m", label, inputs=inputs)


def _write_forces(calc: Calculation, writer: ForceWriter, forces: Sequence[BarForce]) -> None:
    lattice = writer.lattice
    shear, moment = figures.envelopes(lattice, writer.loads)
    symbols = ("Q", "M") if writer.by_book else ("V_Ed", "M_Ed")
    with calc.detailed():
        calc.figure(figures.envelopes_figure(calc, shear, moment, symbols))
    calc.text(_method(writer))
    half = lattice.columns > 8 and mirrored(lattice, forces)
    for canvas in figures.force_figures(lattice, forces, calc.amount(0.0, "kN").unit, half=half):
        calc.figure(canvas)
    with calc.detailed():
        if writer.by_book:
            listed = [force for force in forces if lattice.is_left(force.bar) or not half]
            force_tables(calc, listed, ", linke Hälfte" if half else "")
            _largest_by_the_book(calc, writer, forces)
            _compare(calc, forces)
            return
        for symbol, envelope, unit, label in zip(
            symbols, (shear, moment), ("kN", "kNm"), ("Querkraft", "Moment"), strict=True
        ):
            calc.publish(
                calc.solved(
                    symbol, abs(envelope.peak().value), unit, f"{label} des Trägers", inputs=writer.inputs
                )
            )
        for role, symbol, where in _LARGEST:
            size = max(force.size for force in forces if force.bar.role == role)
            calc.publish(calc.solved(symbol, size, "kN", f"Größte Kraft {where}", inputs=writer.inputs))


def _method(writer: ForceWriter) -> str:
    text = "Gerechnet als Gelenkfachwerk."
    if writer.by_book:
        h, m = writer.net.h.symbol, writer.net.m.symbol
        where = (
            "im gegenüberliegenden Knoten" if writer.net.m.si == 1 else "am stärker beanspruchten Stabende"
        )
        text = (
            f"Nach dem Handbuch trägt ein Gurtstab ⟨M⟩/⟨{h}⟩, mit dem Moment {where}, und ein Gitterstab den "
            f"⟨{m}⟩-ten Teil der Querkraft. Gibt das Gelenkfachwerk mehr, so gilt dessen Wert."
        )
    if writer.loads.pressing:
        text += " Veränderliche Last steht nur auf den Knoten, auf denen sie ungünstig wirkt."
    if writer.lattice.direct:
        text += " Für Lasten zwischen den Knoten ist der Lastgurt ein Durchlaufträger über seine Knoten."
    return text


def _largest_by_the_book(calc: Calculation, writer: ForceWriter, forces: Sequence[BarForce]) -> None:
    for role, symbol, where in _LARGEST:
        found = [(f.bar, f.effect, f.book) for f in forces if f.bar.role == role and f.effect and f.book]
        bar, effect, book = max(found, key=lambda each: round(abs(each[2].si), 3))
        formula = (abs(effect) if effect.si < 0 else effect) / writer.divisor(bar)
        calc.publish(calc.step(symbol, formula, f"Größte Kraft {where}, {bar.name}", source=book.source))


def _compare(calc: Calculation, forces: Sequence[BarForce]) -> None:
    strongest = max(force.size for force in forces if force.bar.role == "diagonal")
    notable = [force for force in forces if force.deviation and force.size > 0.25 * strongest]
    worst = max(notable, key=lambda force: force.deviation or 0.0, default=None)
    if worst and worst.deviation and worst.deviation > _NOTABLE_EXCESS:
        text = (
            "Die Querkraft verteilt sich nicht gleichmäßig auf die Stäbe: Im Gelenkfachwerk erhält "
            f"{worst.bar.name} um {format_fixed(100 * worst.deviation, 0)} % mehr als nach dem Handbuch."
        )
        calc.note("Näherung des Handbuchs", text, source=ART_315)
